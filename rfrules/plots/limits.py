"""Limits against frequency: of whole rulebooks, or of one rule with a device's transmitters on it."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from rfrules.catalog.loaded import LoadedBook
from rfrules.curves import WHOLE_SPECTRUM, Curve, limit_curve, reference_transmitter
from rfrules.device.forms import default_text
from rfrules.device.model import Transmitter
from rfrules.errors import Problem, RfrulesError, did_you_mean
from rfrules.model.book import Book
from rfrules.model.formulas import keys_of
from rfrules.model.inputs import FREQUENCY, Band
from rfrules.model.notation import notation
from rfrules.model.rules import Rule
from rfrules.plots.canvas import COLOURS, INK, LINE_STYLES, Chart, add_footnotes, fitted, plain_log_ticks, save
from rfrules.render.typography import name_in_words, with_unit
from rfrules.text import distinct, listed
from rfrules.units import UNITS, Dimension, Unit, usual_unit

_MHZ = UNITS["MHz"].scale
_MARKERS = "osD^vP<>Xph*"


class Limit(NamedTuple):
    name: str
    curves: Sequence[Curve]


class Point(NamedTuple):
    """A transmitter at its worst frequency, in Hz and base units."""

    name: str
    band: Band
    frequency: float
    value: float


class _Panel(NamedTuple):
    rule: str
    titles: set[str]
    unit: Unit
    limits: list[Limit]


def transmitters_on_limit(limits: Sequence[Limit], points: Sequence[Point], quantity: str, unit: Unit) -> Chart:
    """Past a dozen, points share one mark, so put the worst first."""
    entries = len(limits) + min(len(points), len(_MARKERS) + 1)
    return Chart(partial(_draw_device, limits, points, quantity, _linear(unit)), 6.6, max(2.4, 0.17 * entries + 0.4))


def plot_rulebooks(books: Sequence[LoadedBook], path: Path, rule: str | None, settings: Mapping[str, str]) -> None:
    """A panel for each rule; rulebooks that have a rule of the same name share its axes."""
    known = distinct(name for loaded in books for name in loaded.book.rules)
    if rule is not None and rule not in known:
        fix = did_you_mean(rule, known) or f"choose from {', '.join(known)}"
        raise RfrulesError(Problem(f"there is no rule '{rule}'", fix=fix))
    panels: dict[tuple[str, Dimension], _Panel] = {}
    assumed: dict[str, dict[str, list[str]]] = {}  # for each input and value, the rulebooks drawn with it
    for loaded in books:
        transmitter = reference_transmitter(loaded.book, _settings_for(loaded.book, books, settings))
        for each in loaded.book.rules.values():
            for compared, curves in _curves(loaded, each, transmitter) if rule in (None, each.name) else ():
                unit = _linear(curves[0].unit)
                panel = panels.setdefault((each.name, unit.dimension), _Panel(each.name, set(), unit, []))
                panel.titles.add(each.title or each.kind)
                _add_limit(panel.limits, Limit(f"{loaded.book.id}, on {compared}", curves))
                for key, text in _assumptions(loaded.book, each, transmitter):
                    assumed.setdefault(key, {}).setdefault(text, []).append(loaded.book.id)
    if not panels:
        fix = 'give the inputs that bring a rule into scope, such as --set "distance=5 mm"'
        raise RfrulesError(Problem("there is no limit to draw against frequency with these inputs", fix=fix))
    drawn = {name for name, _ in panels}
    stated = [
        f"{key} = {text}" + (f" ({', '.join(distinct(ids))})" if len(values) > 1 else "")
        for key, values in assumed.items()
        for text, ids in values.items()
    ]
    footnotes = [f"Drawn for {listed(stated)}."] if stated else []
    if rule is None and (others := [name for name in known if name not in drawn]):
        footnotes.append(f"Not drawn, as they do not apply with these inputs: {listed(others)}.")
    footnotes.append("'rfrules show' gives the clause of each limit, and says which figures are unverified.")
    columns = 1 if len(panels) == 1 else 2 if len(panels) < 7 else 3
    draw = partial(_draw_panels, list(panels.values()), columns, footnotes)
    save(Chart(draw, max(7.0, 4.8 * columns), max(4.2, 3.4 * math.ceil(len(panels) / columns))), path)


def _settings_for(book: Book, books: Sequence[LoadedBook], settings: Mapping[str, str]) -> dict[str, str]:
    """Without those meant for the other rulebooks. One that none knows stays, to be refused."""
    others = {name for loaded in books for name in loaded.book.inputs} - set(book.inputs)
    return {key.casefold(): text for key, text in settings.items() if key.casefold() not in others}


def _curves(loaded: LoadedBook, rule: Rule, transmitter: Transmitter) -> Iterator[tuple[str, list[Curve]]]:
    for check in rule.checks:
        alone = replace(rule, checks=(check,))
        if curves := limit_curve(loaded.interpreter, alone, transmitter, *WHOLE_SPECTRUM):
            yield name_in_words(notation(check.value.written)), curves


def _add_limit(limits: list[Limit], new: Limit) -> None:
    """One line for rulebooks with the very same limit, since one would hide the other."""
    for index, old in enumerate(limits):
        if old.curves == new.curves:
            limits[index] = Limit(f"{old.name}\n{new.name}", old.curves)
            return
    limits.append(new)


def _assumptions(book: Book, rule: Rule, transmitter: Transmitter) -> Iterator[tuple[str, str]]:
    conditions = (*(scope.condition for scope in rule.scopes), *(check.when for check in rule.checks))
    for key in book.reachable(keys_of(*conditions, *(check.limit for check in rule.checks))):
        declared = book.inputs.get(key) if key != FREQUENCY else None
        if declared and (text := transmitter.written.get(key, default_text(declared))):
            yield key, text


def _linear(unit: Unit) -> Unit:
    return usual_unit(unit.dimension) if unit.decibels else unit


def _draw_panels(panels: Sequence[_Panel], columns: int, footnotes: Sequence[str], page: Figure) -> None:
    for index, panel in enumerate(panels, 1):
        axes = page.add_subplot(math.ceil(len(panels) / columns), columns, index)
        styles = zip(panel.limits, cycle(COLOURS), cycle(LINE_STYLES), strict=False)
        lines = [_draw_limit(axes, limit, panel.unit, colour, style) for limit, colour, style in styles]
        _finish_axes(axes, "Limit", panel.unit)
        axes.set_title(
            fitted(": ".join([panel.rule, *panel.titles]) if len(panel.titles) == 1 else panel.rule, 52, lines=2)
        )
        names = ["\n".join(map(fitted, limit.name.split("\n"))) for limit in panel.limits]
        axes.legend(lines, names, loc="upper left", bbox_to_anchor=(0, -0.2), handlelength=3, borderpad=0)
    legend_lines = max(sum(limit.name.count("\n") + 1 for limit in panel.limits) for panel in panels)
    page.set_figheight(page.get_figheight() + 0.16 * legend_lines)
    add_footnotes(page, footnotes)


def _draw_device(limits: Sequence[Limit], points: Sequence[Point], quantity: str, unit: Unit, page: Figure) -> None:
    axes = page.add_subplot()
    styles = zip(limits, cycle(LINE_STYLES), strict=False)
    legend = [(_draw_limit(axes, limit, unit, INK, style), limit.name) for limit, style in styles]
    named, others = points[: len(_MARKERS)], points[len(_MARKERS) :]
    if others:
        legend.append((_draw_points(axes, others, unit, "#9aa3ad", "."), f"{len(others)} more"))
    marks = zip(named, cycle(COLOURS), _MARKERS, strict=False)
    legend[len(limits) : len(limits)] = [(_draw_points(axes, [p], unit, *mark), p.name) for p, *mark in marks]
    _finish_axes(axes, quantity, unit)
    page.legend([line for line, _ in legend], [fitted(name, 28) for _, name in legend], loc="outside right upper")


def _draw_limit(axes: Axes, limit: Limit, unit: Unit, colour: str, style: str) -> Line2D:
    across: list[float] = []
    up: list[float] = []
    for curve in limit.curves:
        across += [*(frequency / _MHZ for frequency in curve.frequencies), math.nan]
        up += [*map(unit.from_base, curve.limits), math.nan]
    return axes.plot(across, up, color=colour, linestyle=style, linewidth=1.4)[0]


def _draw_points(axes: Axes, points: Sequence[Point], unit: Unit, colour: str, marker: str) -> Line2D:
    """Hollow, so that points at the same place all show."""
    values = [unit.from_base(point.value) for point in points]
    lows, highs = ([point.band[end] / _MHZ for point in points] for end in (0, 1))
    axes.hlines(values, lows, highs, color=colour, linewidth=1)
    across = [point.frequency / _MHZ for point in points]
    return axes.plot(across, values, linestyle="", marker=marker, color=colour, fillstyle="none", mew=1.2, ms=6)[0]


def _finish_axes(axes: Axes, quantity: str, unit: Unit) -> None:
    axes.set(xscale="log", yscale="log", xlabel="Frequency (MHz)")
    axes.set_ylabel(fitted(with_unit(quantity, unit.name), 34, lines=2))
    axes.set_ylim(*_with_room(axes.dataLim.intervaly))
    axes.grid(visible=True)
    plain_log_ticks(axes.xaxis)
    plain_log_ticks(axes.yaxis)


def _with_room(interval: Iterable[float]) -> tuple[float, float]:
    low, high = interval
    room = max(1.6, (high / low) ** 0.07)
    return low / room, high * room
