"""The look that all charts share, and turning one into an image."""

import io
import math
import textwrap
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib.style
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.font_manager import get_font
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from rfrules.errors import Place, Problem, RfrulesError
from rfrules.files import write_atomically
from rfrules.text import figure, listed, printable

INK, MUTED, ALERT = "#1b2430", "#5b6573", "#a32a1f"
# Paul Tol's palettes, which readers with colour blindness can tell apart.
COLOURS = ("#4477aa", "#ee7733", "#228833", "#aa3377", "#33bbee", "#ccbb44", "#332288", "#009988", "#cc6677")
LINE_STYLES = ("-", "--", "-.", ":")

_STYLE: dict[str, Any] = {
    "font.size": 8,
    "text.parse_math": False,  # a $ in a name is a $
    "text.color": INK,
    "axes.edgecolor": MUTED,
    "axes.linewidth": 0.6,
    "axes.titlesize": 9,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "#dde2e8",
    "grid.linewidth": 0.5,
    "legend.frameon": False,
    "legend.fontsize": 7.5,
    "svg.hashsalt": "rfrules",  # else its ids are random
}
# Without a date, so that the same chart gives the same bytes.
_METADATA: dict[str, dict[str, None]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_DOTS_PER_INCH = 200
_FOOTNOTE_LETTERS_PER_INCH = 17


class Chart(NamedTuple):
    draw: Callable[[Figure], None]
    width: float  # inches
    height: float


def image(chart: Chart, image_format: str) -> bytes:
    """Whatever the user's matplotlibrc says."""
    stream = io.BytesIO()
    with matplotlib.style.context(["default", _STYLE]):
        page = Figure(figsize=(chart.width, chart.height), layout="constrained")
        chart.draw(page)
        page.savefig(stream, format=image_format, dpi=_DOTS_PER_INCH, metadata=_METADATA[image_format])
    return stream.getvalue()


def save(chart: Chart, path: Path) -> None:
    image_format = path.suffix.lower().removeprefix(".")
    if image_format not in _METADATA:
        fix = f"end its name in {listed((f'.{known}' for known in _METADATA), 'or')}"
        raise RfrulesError(Problem("cannot tell which kind of picture to write", Place(str(path)), fix))
    write_atomically(path, image(chart, image_format))


@cache
def _glyphs() -> frozenset[int]:
    return frozenset(get_font(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")).get_charmap())


def can_draw(text: str) -> bool:
    return _glyphs().issuperset(map(ord, printable(text)))


def fitted(text: str, width: int = 60, lines: int = 1) -> str:
    """Anyone's text, cut to fit, with the code of each character that the font lacks."""
    drawn = "".join(letter if can_draw(letter) else f"\\u{ord(letter):04x}" for letter in printable(text))
    wrapped = textwrap.wrap(drawn, width) if lines > 1 else [drawn[:width], drawn[width:]]
    return "\n".join(wrapped[:lines]) + ("…" if any(wrapped[lines:]) else "")


def add_footnotes(page: Figure, footnotes: Iterable[str]) -> None:
    """Below the axes; the page grows to hold them."""
    width = int(page.get_figwidth() * _FOOTNOTE_LETTERS_PER_INCH)
    if text := "\n".join(fitted(footnote, width, lines=8) for footnote in footnotes):
        page.set_figheight(page.get_figheight() + 0.12 * len(text.splitlines()))
        page.supxlabel(text, x=0.01, ha="left", fontsize=7, color=MUTED)


def plain_log_ticks(axis: Axis) -> None:
    """0.1, 1, 10 rather than powers of ten. Call it once the axis has its range."""
    low, high = axis.get_view_interval()
    decades = math.log10(high / low)
    if decades < 0.7:
        axis.set_major_locator(MaxNLocator(6, steps=(1, 2, 5, 10)))
    else:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if decades < 2.5 else (1,), numticks=8))
    axis.set_major_formatter(FuncFormatter(lambda number, _: figure(number, 6)))
    axis.set_minor_formatter(NullFormatter())
