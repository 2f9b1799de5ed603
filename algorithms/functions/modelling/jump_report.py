"""Report sections that the reversible-jump models share."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...arrays import Array, Floats
from ...messages import tr
from ...report.content import Section, Table


def number_section(title: str, draws: Array, prior: Floats) -> Section:
    """`prior` holds the probabilities of 0, 1, 2…"""
    from ...report.plots import chains as chain_plots

    posterior = np.bincount(draws.ravel().astype(np.int64)) / draws.size
    text = tr("Where the posterior differs little from the prior, the data say little about the number.")
    return Section(title, text, chain_plots.prior_and_posterior(prior, posterior, title))


def acceptance_section(acceptance: Mapping[str, float]) -> Section:
    """How often each kind of move was accepted. One without a rate is left out."""
    names = {
        "birth": tr("Birth"),
        "death": tr("Death"),
        "shift": tr("Shift"),
        "switch": tr("Switch of order"),
        "height": tr("Risk level"),
        "hyper": tr("Prior's parameters"),
        "reorder": tr("New place in the order"),
        "relocate": tr("Jump"),
        "size": tr("Size and excess"),
        "split": tr("Split"),
        "merge": tr("Merge"),
        "jump": tr("Jump"),
        "kind": tr("Change of kind"),
        "recall": tr("Redraw from earlier centres"),
        "variance": tr("Variance of the area effects"),
        "shape": tr("Shape"),
        "focus": tr("Known focus"),
        "coefficients": tr("Coefficients"),
        "background": tr("Bandwidth"),
        "swap": tr("Swap between temperatures"),
    }
    rows = [(names[move], f"{100 * rate:.1f}%") for move, rate in acceptance.items() if np.isfinite(rate)]
    return Section(tr("Acceptance rates"), table=Table((tr("Move"), tr("Accepted")), rows))
