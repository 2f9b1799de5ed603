"""The parameters, outputs and report sections of every method that samples."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ..algorithms.limits import MAX_CHAINS, MAX_DRAWS
from ..algorithms.messages import tr
from . import common, settings
from . import parameters as p
from .outcome import Column, Kind, NewLayer
from .report.content import Section, Table, interval_text, number_text
from .run import Run

if TYPE_CHECKING:
    from ..algorithms.sampling.chains import Posterior, Sampling
    from ..algorithms.sampling.summary import Summary

_MOST_TRACES = 8


def parameters() -> list[Any]:
    return p.advanced(
        p.integer("CHAINS", tr("Chains"), 4, 1, MAX_CHAINS),
        p.integer("DRAWS", tr("Draws kept from each chain (default: until converged)"), None, 20, MAX_DRAWS),
        common.seed(),
    )


def read_sampling(run: Run) -> Sampling:
    from ..algorithms.sampling.chains import Sampling

    return Sampling(run.integer("CHAINS"), run.optional_integer("DRAWS"), run.integer("SEED"), settings.engine())


def figures() -> list[Any]:
    return [p.figure("MAX_RHAT", tr("Largest R-hat")), p.figure("MIN_ESS", tr("Smallest effective sample size"))]


def numbers(posterior: Posterior) -> dict[str, float]:
    return {"MAX_RHAT": posterior.max_rhat, "MIN_ESS": posterior.min_ess}


def qualified(finding: str, posterior: Posterior) -> str:
    """A run that has not converged says so before anything else."""
    return f"{posterior.failure()} {finding}".strip()


def parameters_output() -> Any:
    return p.extra_layer("PARAMETERS", tr("Model parameters"), p.TABLE, by_default=False)


def parameters_layer(names: Sequence[str], summary: Summary) -> NewLayer:
    return NewLayer(
        [
            Column("name", tr("Parameter"), names, Kind.TEXT),
            Column("mean", tr("Mean"), summary.mean),
            Column("sd", tr("Standard deviation"), summary.sd),
            Column("lo", tr("Lower 95% limit"), summary.lower),
            Column("median", tr("Median"), summary.median),
            Column("hi", tr("Upper 95% limit"), summary.upper),
            Column("rhat", tr("R-hat"), summary.rhat),
            Column("ess", tr("Effective sample size"), summary.ess),
        ]
    )


def parameters_section(labels: Sequence[str], summary: Summary) -> Section:
    header = (tr("Parameter"), tr("Median"), tr("95% interval"), tr("R-hat"), tr("Effective sample size"))
    rows = [
        (label, number_text(median), interval_text(number_text(low), number_text(high)), f"{rhat:.3f}", f"{ess:,.0f}")
        for label, _, _, low, median, high, rhat, ess in zip(labels, *summary)
    ]
    return Section(tr("Model parameters"), table=Table(header, rows))


def convergence_section(posterior: Posterior, traced: Mapping[str, int]) -> Section:
    """`traced` gives the label and column of each quantity to plot. The slowest of all is added if it is absent."""
    from .report import chain_plots

    shown = dict(list(traced.items())[:_MOST_TRACES])
    if (slowest := int(posterior.summary.ess.argmin())) not in shown.values():
        shown[tr("The slowest quantity")] = slowest
    text = tr(
        "{chains} chains ran for {sweeps} sweeps, and {draws} draws of each were kept. Over all risks and parameters "
        "the largest R-hat is {rhat} (aim: below {rhat_limit}) and the smallest effective sample size is {ess} (aim: "
        "above {ess_limit}). The traces should overlap without drifting, and the autocorrelations fall to zero.",
        chains=len(posterior.chains),
        sweeps=f"{posterior.sweeps:,}",
        draws=f"{len(posterior.chains[0]):,}",
        rhat=f"{posterior.max_rhat:.3f}",
        rhat_limit=posterior.plan.rhat,
        ess=f"{posterior.min_ess:,.0f}",
        ess_limit=f"{posterior.plan.ess:g}",
    )
    plot = chain_plots.traces({label: posterior.draws(column) for label, column in shown.items()})
    return Section(tr("Convergence"), text, plot)
