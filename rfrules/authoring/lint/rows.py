"""Gaps and overlaps among the rows of a table or a `let`, and rows that never hold."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, groupby

from rfrules.authoring.lint.findings import finding
from rfrules.authoring.lint.probe import Point, Probe
from rfrules.authoring.lint.space import Space
from rfrules.errors import Problem
from rfrules.evaluation.absent import Absent
from rfrules.evaluation.frame import Frame
from rfrules.model.definitions import Cases
from rfrules.text import grouped
from rfrules.units import NOISE

# Rows under `take` may overlap, but hardly by so little on purpose.
_SLIVER = 0.05

# The rows that hold at a point, by index. None if a missing input leaves that open.
Held = tuple[int, ...] | None


def rows_holding(probe: Probe, cases: Cases, frame: Frame) -> Held:
    truths = [probe.value(row.condition, frame) if row.condition else not row.otherwise for row in cases.branches]
    held = tuple(index for index, truth in enumerate(truths) if truth is True)
    if held or any(isinstance(truth, Absent) for truth in truths):
        return held or None
    return (len(truths) - 1,) if cases.branches[-1].otherwise else ()


def check_rows(probe: Probe, name: str, cases: Cases) -> Iterator[Problem]:
    if not any(row.condition for row in cases.branches):
        return
    space = Space(probe, (row.condition for row in cases.branches))
    if not space.is_exact and cases.branches[-1].otherwise and (cases.pick == "first" or len(cases.branches) == 2):
        return  # such rows can have neither a gap nor an overlap
    found = space.explore(lambda frame: rows_holding(probe, cases, frame))
    points = [(point, held) for point, held in found if held is not None]
    yield from _gaps(space, name, cases, points)
    yield from _overlaps(space, name, cases, points)
    if space.is_exact:
        yield from _idle_rows(name, cases, points)


def _gaps(space: Space, name: str, cases: Cases, points: list[tuple[Point, tuple[int, ...]]]) -> Iterator[Problem]:
    """Points without a row, unless a number there lies beyond all that the rows cover."""
    covered: dict[str, list[float]] = defaultdict(list)
    for point, held in points:
        for key in space.variables.numbers(space.variables.keys) if held else ():
            covered[key] += [point[key]] if key in point else space.samples(key)
    spans = {key: _span(values) for key, values in covered.items()}

    def is_within(point: Point) -> bool:
        numbers = ((spans.get(key), value) for key, value in point.items() if not isinstance(value, str))
        return all(span and isinstance(value, float) and span[0] <= value <= span[1] for span, value in numbers)

    if not any(held for _, held in points) or (len(cases.branches) == 1 and not space.is_exact):
        return
    reported = set()
    before = next(held for _, held in points if held)
    for is_gap, run in groupby(points, lambda found: not found[1] and is_within(found[0])):
        stretch = list(run)
        if not is_gap:
            before = next((held for _, held in reversed(stretch) if held), before)
        elif (row := cases.branches[before[-1]]) not in reported:
            reported.add(row)
            message = f"'{name}' has no row{space.where(stretch[len(stretch) // 2][0])}"
            fix = "check the conditions; where the regulation gives no value, add a row that says none"
            yield finding("gap", message, row.place, fix)


def _span(values: Sequence[object]) -> tuple[float, float] | None:
    numbers = [value for value in values if isinstance(value, float)]
    return (min(numbers), max(numbers)) if numbers else None


def _overlaps(space: Space, name: str, cases: Cases, points: list[tuple[Point, tuple[int, ...]]]) -> Iterator[Problem]:
    space.probe.spend(sum(len(held) ** 2 for _, held in points))
    shared = grouped((pair, point) for point, held in points for pair in combinations(held, 2))
    reported = set()
    for (first, second), both in shared.items():
        if cases.pick == "only":
            fix = "make the conditions exclude each other, or say which row counts, as in: take the lowest"
        elif _is_sliver(space, both):
            fix = "these rows almost share an edge: check both figures against the regulation"
        else:
            continue
        if second not in reported:
            reported.add(second)
            line, where = cases.branches[first].place.line, space.where(both[len(both) // 2])
            message = f"this row of '{name}' and the row on line {line} both hold{where}"
            yield finding("overlap", message, cases.branches[second].place, fix)


def _is_sliver(space: Space, points: list[Point]) -> bool:
    numbers = space.variables.numbers(space.variables.keys)
    span = _span([point.get(numbers[0]) for point in points]) if len(numbers) == 1 else None
    if span is None:
        return False
    # One value alone is a shared edge if a condition names it; otherwise it stands for a whole stretch.
    edges = space.variables.edges[numbers[0]]
    low = max((edge for edge in edges if edge <= span[0] + abs(span[0]) * NOISE), default=None)
    high = min((edge for edge in edges if edge >= span[1] - abs(span[1]) * NOISE), default=None)
    return low is not None and high is not None and 1e-9 * abs(high) < high - low < _SLIVER * abs(high)


def _idle_rows(name: str, cases: Cases, points: list[tuple[Point, tuple[int, ...]]]) -> Iterator[Problem]:
    first_only = cases.pick == "first" and not cases.available_only
    counted = {index for _, held in points for index in (held[:1] if first_only else held)}
    for index, row in enumerate(cases.branches):
        if index not in counted and not (row.otherwise and row.formula is None):
            fix = "check its condition against the ranges of the inputs, and against the rows above it"
            yield finding("never-applies", f"this row of '{name}' never counts", row.place, fix)
