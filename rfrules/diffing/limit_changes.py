"""Where, over frequency and distance, one rule is stricter or looser than another of the same name."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, islice, product
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rfrules.catalog.loaded import LoadedBook
from rfrules.curves import WHOLE_SPECTRUM, limits_only, log_spaced, reference_transmitter
from rfrules.device.roles import RADIATED
from rfrules.errors import DeviceError
from rfrules.evaluation.band import Frames
from rfrules.evaluation.comparisons import compare
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.interpreter import Interpreter
from rfrules.evaluation.interval import spanning
from rfrules.evaluation.search import BESIDE, search
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.model.notes import Confirmation
from rfrules.sweeping.sweep import Floats, Sweep

NEAREST, FARTHEST = 1e-4, 1e3  # m
_NOISE_DB = 1e-6
_MOST_CASES = 64
_FINE, _COARSE = 240, 40  # frequencies for each decade
# Enough power that a regulation's rounding does not hide a change; the gain tells conducted from radiated.
_SOURCE = {"power": "1 W", "gain": "0 dBi"}
_OTHER_GAINS = ("6 dBi", "-6 dBi")
_DERIVED = (*RADIATED, "field_distance")

Direction = Literal["stricter", "looser", "starts to apply", "stops applying"]
Case = Mapping[str, str]


class Change(NamedTuple):
    direction: Direction
    frequencies: list[tuple[float, float]]  # Hz
    most_db: float | None = None
    at: tuple[float, float] | None = None  # frequency and distance of the most


class Zone(NamedTuple):
    """A stretch of distances, in m. Its frequencies are those that change anywhere within it."""

    nearest: float
    farthest: float
    is_open: tuple[bool, bool]
    changes: list[Change]


class CaseChanges(NamedTuple):
    inputs: Case  # beyond the defaults
    zones: list[Zone]
    overall: list[Change]
    note: str = ""
    doubts: tuple[str | Confirmation, ...] = ()  # each unverified item, or else its confirmation


def compare_rule(old: LoadedBook, new: LoadedBook, rule: str) -> list[CaseChanges]:
    """For the default inputs first, then for each other case that differs in some other way."""
    distinct: dict[object, CaseChanges] = {}
    for case in islice(_cases(old, new, rule), _MOST_CASES):
        changes = _compare_case(old, new, rule, case, _COARSE)
        distinct.setdefault(_summary(changes), changes)
    found = [_compare_case(old, new, rule, {}, _FINE), *(each for each in distinct.values() if each.inputs)]
    return [each for each in found if each.overall or each.note]


def _summary(changes: CaseChanges) -> object:
    amounts = ((each.direction, round(each.most_db or 0, 3) or tuple(each.frequencies)) for each in changes.overall)
    return changes.note, *amounts


def _cases(old: LoadedBook, new: LoadedBook, rule: str) -> Iterator[Case]:
    """Every combination of the rule's choices, with and without each input that has no default. Simplest first."""
    used: dict[str, Input] = {}
    for book in (old.book, new.book):
        used |= {key: book.inputs[key] for key in book.reachable(book.rules[rule].keys) if key in book.inputs}
    skipped = (FREQUENCY, "distance", *_SOURCE, *_DERIVED)
    trial = {key: _trial_value(item) for key, item in used.items() if item.default is None and key not in skipped}
    extras: list[Case] = [{}, trial, *({key: text} for key, text in trial.items())]
    extras += [{"gain": gain} for gain in _OTHER_GAINS if "gain" in used]
    choices = [
        [(key, choice) for choice in item.choices if choice != item.default]
        for key, item in used.items()
        if item.choices and item.default and key != "correlated" and _same_default(old, new, key)
    ]
    changed = (inputs for count in range(len(choices) + 1) for inputs in combinations(choices, count))
    for chosen in (dict(each) for inputs in changed for each in product(*inputs)):
        yield from map(
            dict, dict.fromkeys(tuple({**extra, **chosen}.items()) for extra in extras[: 2 if chosen else None])
        )


def _same_default(old: LoadedBook, new: LoadedBook, key: str) -> bool:
    return len({each.book.inputs[key].default for each in (old, new) if key in each.book.inputs}) == 1


def _trial_value(declared: Input) -> str:
    if declared.choices:
        return declared.choices[0]
    low = declared.minimum.value if declared.minimum else 0.0
    high = declared.maximum.value if declared.maximum else max(low, 0.0) + 2 * declared.unit.to_base(1.0)
    number = declared.unit.from_base((low + high) / 2)
    return f"{round(number) if declared.whole else number:g} {declared.unit.name}".strip()


def _compare_case(old: LoadedBook, new: LoadedBook, rule: str, case: Case, per_decade: int) -> CaseChanges:
    edges = [_edges(each.interpreter, rule, _known_to(each, {**_SOURCE, **case})) for each in (old, new)]
    frequency_edges, distance_edges = (sorted(set().union(*found)) for found in zip(*edges, strict=True))
    frequencies = _points(frequency_edges, *WHOLE_SPECTRUM, per_decade)
    distances = _points(distance_edges, NEAREST, FARTHEST, per_decade=6)
    axes = {FREQUENCY: (frequencies[None, :], "Hz"), "distance": (distances[:, None], "m")}
    ratios, lacking, doubts = [], [], []
    for each in (old, new):
        try:
            swept = Sweep(each.interpreter, rule, _known_to(each, {**_SOURCE, **case, **axes}))
            ratios.append(np.broadcast_to(swept.ratio, (len(distances), len(frequencies))))
            doubts += [each.confirmed.get(text, text) for text in swept.unverified]
        except DeviceError as error:
            lacking.append(f"under {each.book.id}, {error.problems[0].message}")
    if lacking:
        return CaseChanges(case, [], [], lacking[0] if len(lacking) == 1 else "")
    grid = _Grid(frequencies, distances, *ratios)
    return CaseChanges(case, grid.zones(distance_edges), grid.changes(slice(None)), "", tuple(doubts))


def _known_to(loaded: LoadedBook, inputs: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in inputs.items() if key in loaded.book.inputs}


def _edges(interpreter: Interpreter, name: str, settings: Case) -> tuple[set[float], set[float]]:
    """The frequencies and distances at which the rule's tables and conditions break."""
    row = reference_transmitter(interpreter.book, settings)
    rule = limits_only(interpreter.book.rules[name])
    frequencies: set[float] = set()
    for distance in (0.005, 0.2, FARTHEST):
        placed = replace(row, band=WHOLE_SPECTRUM, values={**row.values, "distance": distance})
        frequencies |= _exact(sorted(Frames(interpreter, placed).comparisons(rule)))
    distances: set[float] = set()
    for frequency in islice(log_spaced(*WHOLE_SPECTRUM, 2), 20):

        def frames(start: float, end: float, frequency: float = frequency) -> Frame:
            distance: Any = spanning(start, end)
            return interpreter.frame({**row.values, FREQUENCY: frequency, "distance": distance})

        distances |= _exact(sorted(search(partial(compare, rule), frames, NEAREST, FARTHEST)))
    return frequencies, distances


def _exact(points: list[float]) -> set[float]:
    """A break is a short number with a sample close on each side."""
    trios = zip(points, points[1:], points[2:], strict=False)
    return {edge for a, edge, b in trios if b - a < 3 * BESIDE * edge and float(f"{edge:.6g}") == edge}


def _points(edges: Sequence[float], low: float, high: float, per_decade: int) -> Floats:
    beside = (edge * (1 + side * BESIDE) for edge in edges for side in (-1, 0, 1))
    return np.array(sorted({low, high, *beside, *(float(f"{x:.3g}") for x in log_spaced(low, high, per_decade))}))


class _Grid:
    def __init__(self, frequencies: Floats, distances: Floats, old: Floats, new: Floats) -> None:
        self._frequencies, self._distances = frequencies, distances
        with np.errstate(all="ignore"):
            self._decibels = np.nan_to_num(10 * np.log10(new / old), nan=0.0, posinf=0.0, neginf=0.0)
        self._masks: dict[Direction, NDArray[np.bool_]] = {
            "stricter": self._decibels > _NOISE_DB,
            "looser": self._decibels < -_NOISE_DB,
            "starts to apply": np.isnan(old) & ~np.isnan(new),
            "stops applying": ~np.isnan(old) & np.isnan(new),
        }

    def zones(self, edges: Sequence[float]) -> list[Zone]:
        """One for each break and each stretch between two, with alike neighbours merged."""
        position = np.searchsorted(edges, self._distances, "left") + np.searchsorted(edges, self._distances, "right")
        ends = [0.0, *edges, float("inf")]
        zones: list[Zone] = []
        for place in map(int, np.unique(position)):
            rows = np.flatnonzero(position == place)
            is_between = place % 2 == 0
            changes = self.changes(slice(rows[0], rows[-1] + 1))
            zone = Zone(ends[(place + 1) // 2], ends[place // 2 + 1], (is_between, is_between), changes)
            if zones and [c[:2] for c in zones[-1].changes] == [c[:2] for c in changes]:
                before = zones.pop()
                most = [max(pair, key=lambda c: c.most_db or 0) for pair in zip(before.changes, changes, strict=True)]
                zone = Zone(before.nearest, zone.farthest, (before.is_open[0], is_between), most)
            zones.append(zone)
        return [zone for zone in zones if zone.changes]

    def changes(self, rows: slice) -> list[Change]:
        changes = []
        for direction, mask in self._masks.items():
            if not mask[rows].any():
                continue
            flips = np.flatnonzero(np.diff(mask[rows].any(axis=0), prepend=False, append=False))
            ends = self._frequencies[flips[::2]].tolist(), self._frequencies[flips[1::2] - 1].tolist()
            change = Change(direction, list(zip(*ends, strict=True)))
            if direction in ("stricter", "looser"):
                amounts = np.round(np.abs(self._decibels[rows]) * mask[rows], 6)
                row, column = self._plainest(amounts == amounts.max(), rows)
                at = float(self._frequencies[column]), float(self._distances[rows][row])
                change = change._replace(most_db=float(amounts[row, column]), at=at)
            changes.append(change)
        return changes

    def _plainest(self, tied: NDArray[np.bool_], rows: slice) -> tuple[int, int]:
        """Of points that tie, one on a break rather than beside it; and the last, since the first is no edge."""
        is_round = [
            np.array([float(f"{x:.7g}") == x for x in axis]) for axis in (self._distances[rows], self._frequencies)
        ]
        merit = tied * (1 + is_round[0][:, None].astype(int) + is_round[1])
        row, column = np.argwhere(merit == merit.max())[-1]
        return int(row), int(column)
