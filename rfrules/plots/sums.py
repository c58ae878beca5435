"""Sums over transmitters, as stacked bars against their bound."""

from collections.abc import Sequence
from functools import partial
from itertools import cycle, product
from typing import NamedTuple

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from rfrules.plots.canvas import ALERT, COLOURS, Chart, fitted
from rfrules.text import figure

_MOST_NAMED = 18


class Stack(NamedTuple):
    name: str
    terms: Sequence[tuple[str, float]]
    total: str  # as the table prints it


def stacked_sums(stacks: Sequence[Stack], bound: float) -> Chart:
    names = list(dict.fromkeys(name for stack in stacks for name, _ in stack.terms))
    legend_rows = min(len(names), _MOST_NAMED) // 3 + 1
    return Chart(partial(_draw, stacks, names, bound), 6.6, 0.7 + 0.32 * len(stacks) + 0.18 * legend_rows)


def _draw(stacks: Sequence[Stack], names: Sequence[str], bound: float, page: Figure) -> None:
    axes = page.add_subplot()
    fills = dict(zip(names, cycle(product(("", "////"), COLOURS)), strict=False))
    widest = max(bound, *(sum(term for _, term in stack.terms) for stack in stacks))
    for row, stack in enumerate(stacks):
        reached = 0.0
        for name, term in stack.terms:
            hatch, colour = fills[name]
            axes.barh(row, term, 0.6, reached, color=colour, hatch=hatch, edgecolor="white", linewidth=0.4)
            reached += term
        axes.text(1.01, row, stack.total, transform=axes.get_yaxis_transform(), va="center", weight="bold")
    axes.axvline(bound, color=ALERT, linestyle="--", linewidth=1.2)
    axes.set_yticks(range(len(stacks)), [fitted(stack.name, 30) for stack in stacks])
    axes.set(xlim=(0, widest * 1.03), ylim=(len(stacks) - 0.4, -0.6), xlabel="Sum of the terms")
    axes.grid(visible=True, axis="x")
    named = names[:_MOST_NAMED]
    handles = [Patch(facecolor=fills[name][1], hatch=fills[name][0], edgecolor="white") for name in named]
    page.legend(
        [*handles, Line2D([], [], color=ALERT, linestyle="--", linewidth=1.2)],
        [*(fitted(name, 28) for name in named), f"Bound: {figure(bound)}"],
        loc="outside lower center",
        ncols=3,
    )
