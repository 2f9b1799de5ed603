"""The log likelihood ratio of a window (Kulldorff 1997), and a quick test that it can't be a record.

A window is its `cases` and its `share` of the expected count (Poisson) or of the people (binomial).
"""

from __future__ import annotations

import math
from enum import IntEnum
from typing import NamedTuple

from ...compiled import inlined, kernel


class Model(IntEnum):
    """What the cases are set against: expected counts (Poisson), or the people at risk (binomial)."""

    POISSON = 0
    BINOMIAL = 1


class Direction(IntEnum):
    """The rates that a scan looks for."""

    HIGH = 0
    LOW = 1
    BOTH = 2


class Likelihood(NamedTuple):
    """All that a window's score depends on, besides its own cases and share."""

    total: float
    people: float  # 0 under the Poisson model
    high: bool
    low: bool
    min_cases: float  # for high rates only
    min_risk: float = 0.0  # the least relative risk of a high window
    max_risk: float = math.inf  # the greatest of a low one
    against_expected: bool = False  # those two limit observed over expected instead, as in the permutation model


def make_likelihood(total: float, people: float, direction: Direction, min_cases: float) -> Likelihood:
    """With plain floats and flags, so that numba compiles each kernel once."""
    high = direction != Direction.LOW
    low = direction != Direction.HIGH
    return Likelihood(float(total), float(people), bool(high), bool(low), float(min_cases))


@inlined
def set_against(total: float, share: float, model: Likelihood) -> tuple[float, Likelihood]:
    """From a cylinder's share of all cases, its share of the `total` that it is set against, and their likelihood."""
    if total != model.total:
        share = share * model.total / total if total > 0 else 0.0
    return share, Likelihood(
        total,
        model.people,
        model.high,
        model.low,
        model.min_cases,
        model.min_risk,
        model.max_risk,
        model.against_expected,
    )


@kernel
def window_llr(cases: float, share: float, model: Likelihood) -> float:
    """The window's score: 0 unless it lies on a side that is scanned for. See docs/methods/scans.md, "Score"."""
    excess = cases - share * model.total
    if abs(excess) <= 1e-12 * model.total or not 0.0 < share < 1.0 - 1e-12:
        return 0.0
    if (model.high and cases >= model.min_cases) if excess > 0 else model.low:
        return two_sided_llr(cases, share, model) if risk_allowed(cases, share, excess, model) else 0.0
    return 0.0


@inlined
def risk_allowed(cases: float, share: float, side: float, model: Likelihood) -> bool:
    """Whether a window's relative risk passes the limit of its side, which is positive for high rates."""
    if model.against_expected:
        inside = cases
        outside = share * model.total
    else:
        inside = cases * (1 - share)
        outside = (model.total - cases) * share
    # A risk that equals the limit passes, however its shares were summed.
    if side > 0:
        return inside * (1 + 1e-12) >= model.min_risk * outside
    return model.max_risk >= 1 or inside <= model.max_risk * outside * (1 + 1e-12)


@kernel
def two_sided_llr(cases: float, share: float, model: Likelihood) -> float:
    """The LLR whether the window is high or low. See docs/methods/scans.md, "Score"."""
    llr = _divergence(cases, share, model.total)
    if model.people > 0:  # the binomial ratio is the Poisson one of the cases plus that of everyone else
        llr += _divergence(share * model.people - cases, share, model.people - model.total)
    return llr


@inlined
def _divergence(count: float, share: float, total: float) -> float:
    """c·log(c/e) + (C − c)·log((C − c)/(C − e)), for a count c of a total C, where e = share·C."""
    if total <= 0:
        return 0.0
    inside = count * math.log(count / (share * total)) if count > 0 else 0.0
    rest = total - count
    return inside + (rest * math.log(rest / ((1 - share) * total)) if rest > 0 else 0.0)


@inlined
def falls_short(excess: float, share: float, llr: float, model: Likelihood) -> bool:
    """Whether a window surely scores less than `llr`, by the first bound of `safe_spread`. It takes no logarithm."""
    if not (model.high if excess > 0 else model.low):
        return True
    part = share + excess / model.total
    variance = model.total * min(share * (1 - share), part * (1 - part))
    others = model.people - model.total
    if others > 0 and variance > 0:
        part = share - excess / others
        rest = others * min(share * (1 - share), part * (1 - part))
        variance = variance * rest / (variance + rest) if rest > 0 else 0.0
    rounding = 1e-13 * (model.total + model.people)
    return variance > 0 and excess * excess < 2 * variance * (llr * (1 - 1e-6) - rounding)


@inlined
def safe_spread(least: float, most: float, side: float, highest: float, model: Likelihood) -> float:
    """A number s such that a window within s·√llr of its expected count scores at most llr, for any llr ≤ `highest`.

    It holds for every share from `least` to `most`. `side` is 1 above the expected count and -1 below. The divergence
    of p from q is at most (p − q)² / 2v, where v is the least t(1 − t) between them, and it is always at most
    (p − q)² / q(1 − q).
    """
    variance = max(min(least * (1 - least), most * (1 - most)), 0.0)
    reach = side * math.sqrt(2 * variance * model.total * highest)
    spread = model.total * _least_variance((most if side > 0 else least) + reach / model.total, variance)
    others = model.people - model.total
    if others > 0 and spread > 0:
        rest = others * _least_variance((least if side > 0 else most) - reach / others, variance)
        spread = spread * rest / (spread + rest)
    return math.sqrt(2 * spread)


@inlined
def _least_variance(farthest: float, variance: float) -> float:
    """The least t(1 − t) out to `farthest`, but at least half of `variance`: see `safe_spread`."""
    return max(min(variance, farthest * (1 - farthest)), variance / 2)
