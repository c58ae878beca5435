"""A transmitter's own values, stated in words: what made a condition come out as it did."""

from collections.abc import Iterable, Iterator, Mapping

from rfrules.evaluation.absent import Absent
from rfrules.evaluation.frame import Frame
from rfrules.model.definitions import Cases, needs
from rfrules.model.formulas import Condition, IsGiven, Logic, Relation
from rfrules.text import listed
from rfrules.units import Unit

_DIGITS = 7


def stated_values(keys: Iterable[str], frame: Frame) -> str:
    """Such as "frequency = 50 MHz and body = head"."""
    return listed(f"{key} = {text}" for key, text in dict(_stated(keys, frame, {})).items())


def facts(condition: Condition, frame: Frame, in_own_units: bool = False) -> str:
    """Such as "distance is 5 cm"."""
    found: dict[str, str] = {}
    for atom in decisive(condition, frame):
        if isinstance(atom, IsGiven):
            found.setdefault(atom.key, "given" if frame.truth(atom) else "not given")
        else:
            found.update(_stated(atom.keys, frame, {} if in_own_units else _compared_in(atom)))
    return listed(f"{key} is {text}" for key, text in found.items())


def decisive(condition: Condition, frame: Frame) -> Iterator[Condition]:
    """The simple tests that settled a condition."""
    if not isinstance(condition, Logic):
        yield condition
        return
    settles = condition.operator == "or"
    first = next((part for part in condition.parts if frame.truth(part) is settles), None)
    for part in [first] if first else condition.parts:
        yield from decisive(part, frame)


def _stated(keys: Iterable[str], frame: Frame, units: Mapping[str, Unit]) -> Iterator[tuple[str, str]]:
    for key in keys:
        definition, value = frame.book.definitions[key], frame[key]
        if isinstance(definition, Cases) and definition.hidden:
            yield from _stated(needs(definition), frame, units)
        elif isinstance(value, str):
            yield key, value
        elif not isinstance(value, Absent):
            fits = key in units and 0.1 <= units[key].from_base(value) < 1e4
            yield key, (units[key] if fits else definition.unit).show(value, _DIGITS)


def _compared_in(atom: Condition) -> dict[str, Unit]:
    """A value that is held against "5 mm" reads best in mm."""
    if isinstance(atom, Relation):
        for side, other in ((atom.left, atom.right), (atom.right, atom.left)):
            if side.written.kind == "name" and side.keys and other.written.unit:
                return {side.keys[0]: other.unit}
    return {}
