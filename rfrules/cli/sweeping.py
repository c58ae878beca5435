"""`sweep`."""

import io
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from rfrules.cli.options import pairs
from rfrules.text import listed, printable

if TYPE_CHECKING:
    from rfrules.catalog.loaded import LoadedBook
    from rfrules.sweeping.axes import GridSweep

_PLOT_SUFFIXES = (".png", ".svg", ".pdf")
_MOST_PLOTTED_POINTS = 4_000_000


@click.command(
    epilog="""\b
Examples:
  rfrules sweep -r kdb447498-d04 --rule sar_exemption \\
      --vary "distance=5 to 50 mm" --vary "power=0 to 25 dBm" \\
      --set "frequency=2450 MHz" --set "gain=0 dBi" -o exempt.png
  rfrules sweep -r rss102-i6 --rule eirp_exemption --set "eirp=1 W" \\
      --set "distance=20 cm" --vary "frequency=10 to 10000 MHz, 500 points, log"
"""
)
@click.option("-r", "--rulebook", metavar="ID", required=True, help="An id from 'rfrules list', or a rule file's path.")
@click.option("--rule", required=True, help="An exemption or limit of the rulebook.")
@click.option(
    "--vary",
    "ranges",
    metavar="KEY=RANGE",
    multiple=True,
    required=True,
    help='As "distance=5 to 50 mm, step 5" or "power=1, 2, 5 mW". May be repeated.',
)
@click.option("--set", "settings", metavar="KEY=VALUE", multiple=True, help='A fixed input, as "gain=0 dBi".')
@click.option("-o", "--output", type=Path, metavar="FILE", help="A .csv, or a heat map as .png, .svg or .pdf.")
def sweep(rulebook: str, rule: str, ranges: tuple[str, ...], settings: tuple[str, ...], output: Path | None) -> None:
    """Work out one rule over a grid of inputs, as CSV or a heat map."""
    from rfrules.catalog.loaded import load_one
    from rfrules.files import replacing
    from rfrules.sweeping.axes import GridSweep, read_axis

    axes = [read_axis(name.casefold(), text) for name, text in pairs("--vary", ranges).items()]
    fixed = {name.casefold(): text for name, text in pairs("--set", settings).items()}
    if len({*fixed, *(axis.name for axis in axes)}) < len(fixed) + len(axes):
        raise click.UsageError("An input can be set or varied only once.")
    if output and output.suffix.lower() not in (".csv", *_PLOT_SUFFIXES):
        raise click.UsageError(f"The output's name must end in .csv, {', '.join(_PLOT_SUFFIXES)}.")
    loaded = load_one(rulebook)
    grid = GridSweep(loaded.interpreter, rule, axes, fixed)
    if output is None:
        grid.write_csv(sys.stdout)
    elif output.suffix.lower() == ".csv":
        with replacing(output) as stream, io.TextIOWrapper(stream, encoding="utf-8", newline="") as text:
            grid.write_csv(text)
    else:
        conditions = ", ".join(f"{name} {text}" for name, text in fixed.items()) or "the default inputs"
        _draw(grid, output, loaded, rule, conditions)
    unused = [f"{key} is given, but {rule} does not use it here" for key in grid.unused]
    unverified = [text for text in grid.unverified if text not in loaded.confirmed]
    confirmed = [str(loaded.confirmed[text]) for text in grid.unverified if text in loaded.confirmed]
    remarks = {"warning": unused, "unverified": unverified, "confirmed": confirmed, "reading": list(grid.readings)}
    for label, texts in remarks.items():
        for note in texts:
            print(printable(f"{label}: {note}"), file=sys.stderr)


def _draw(grid: "GridSweep", path: Path, loaded: "LoadedBook", rule: str, conditions: str) -> None:
    import numpy as np

    from rfrules.extras import require_extra

    if len(grid.axes) != 2 or grid.size > _MOST_PLOTTED_POINTS or min(axis.points for axis in grid.axes) < 2:
        raise click.UsageError(f"A heat map takes two --vary ranges, and at most {_MOST_PLOTTED_POINTS:,} points.")
    require_extra("plot")
    from rfrules.plots.heatmap import plot_ratio_map
    from rfrules.render.caveats import doubt_line

    across, up = grid.axes
    ratio = np.concatenate([swept.ratio for _, swept in grid.pieces()]).reshape(across.points, up.points).T
    x, y = ((axis.label, axis.at(np.arange(axis.points))) for axis in grid.axes)
    footnotes = [f"{loaded.book.rules[rule].citation}. For {conditions}."]
    footnotes += [doubt_line(text, loaded.confirmed) for text in grid.unverified]
    footnotes += [f"Given, but not used: {listed(grid.unused)}."] if grid.unused else []
    plot_ratio_map(path, x, y, ratio, f"{rule} under {loaded.book.id}", footnotes, across.is_log, up.is_log)


COMMANDS = (sweep,)
