"""A rule's ratio over two inputs."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator
from numpy.typing import NDArray

from rfrules.errors import Problem, RfrulesError
from rfrules.plots.canvas import INK, Chart, add_footnotes, fitted, plain_log_ticks, save
from rfrules.text import figure

Numbers = NDArray[np.float64]
Variable = tuple[str, Numbers]

_NO_RULE = "#d5d8dc"
_MOST_DECADES = 3


def plot_ratio_map(
    path: Path,
    x: Variable,
    y: Variable,
    ratio: Numbers,
    title: str,
    footnotes: Sequence[str],
    log_x: bool,
    log_y: bool,
) -> None:
    """`ratio` has a row for each value of `y`, and is NaN where the rule does not apply."""
    for (name, values), is_log in ((x, log_x), (y, log_y)):
        if len(np.unique(values)) < 2:
            raise RfrulesError(Problem(f"a map needs at least two values of {name}"))
        if is_log and values.min() <= 0:
            raise RfrulesError(Problem(f"a logarithmic axis needs values of {name} above zero"))

    def draw(page: Figure) -> None:
        axes = page.add_subplot(facecolor=_NO_RULE, xlabel=fitted(x[0]), ylabel=fitted(y[0]))
        _draw_map(page, axes, x[1], y[1], ratio, log_x, log_y)
        axes.set_title(fitted(title, 72, lines=3))
        add_footnotes(page, footnotes)

    save(Chart(draw, 7.0, 4.8), path)


def _draw_map(page: Figure, axes: Axes, xs: Numbers, ys: Numbers, ratio: Numbers, log_x: bool, log_y: bool) -> None:
    (across, columns), (up, rows) = (np.unique(values, return_index=True) for values in (xs, ys))
    decades = np.ma.masked_invalid(np.log10(np.clip(ratio[np.ix_(rows, columns)], 1e-30, 1e30)))
    reach = min(float(np.abs(decades).max()), _MOST_DECADES) if decades.count() else 1.0
    scale = Normalize(-max(reach, 0.1), max(reach, 0.1))
    mesh = axes.pcolormesh(_edges(across, log_x), _edges(up, log_y), decades, cmap="RdBu_r", norm=scale)
    mesh.set_rasterized(True)
    if decades.count() and decades.min() < 0 < decades.max():
        axes.contour(across, up, decades, levels=[0], colors=INK, linewidths=1.4)
    bar = page.colorbar(mesh, extend="both", label="Ratio of value to limit", ticks=MaxNLocator(6, integer=True))
    bar.formatter = FuncFormatter(lambda exponent, _: figure(10**exponent, 2))
    bar.ax.axhline(0, color=INK, linewidth=1.4)
    if log_x:
        axes.set_xscale("log")
        plain_log_ticks(axes.xaxis)
    if log_y:
        axes.set_yscale("log")
        plain_log_ticks(axes.yaxis)
    legend = {
        "Met: ratio below 1": Patch(color=mesh.cmap(0.2)),
        "Ratio = 1": Line2D([], [], color=INK, linewidth=1.4),
        "Not met: ratio above 1": Patch(color=mesh.cmap(0.8)),
    }
    if decades.count() < decades.size:
        legend["The rule does not apply"] = Patch(color=_NO_RULE)
    axes.legend(legend.values(), legend, loc="upper center", bbox_to_anchor=(0.5, -0.12), ncols=4)


def _edges(centres: Numbers, is_log: bool) -> Numbers:
    """Each cell reaches half way to its neighbours, and no further than the values that were worked out."""
    between = np.sqrt(centres[:-1] * centres[1:]) if is_log else (centres[:-1] + centres[1:]) / 2
    return np.concatenate([centres[:1], between, centres[-1:]])
