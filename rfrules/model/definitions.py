"""Named values that a rulebook works out from a device's inputs."""

from functools import cached_property
from typing import Literal, NamedTuple

from rfrules.errors import Place
from rfrules.model.formulas import Condition, Formula, Node, keys_of
from rfrules.model.inputs import Input
from rfrules.model.notes import Note
from rfrules.model.records import Record
from rfrules.units import Unit


class Binding(NamedTuple):
    """`with f = frequency in MHz`: a regulation's own symbol, and the definition behind it."""

    symbol: str
    key: str
    written: Node


class Branch(Record):
    place: Place
    formula: Formula | None  # None where the table says `none`
    condition: Condition | None = None
    otherwise: bool = False
    citation: str = ""
    notes: tuple[Note, ...] = ()

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return keys_of(self.condition, self.formula)


# Which value counts when several rows hold. With "only", that is a fault of the rule file.
Pick = Literal["only", "first", "lowest", "highest"]


class Cases(Record):
    """A `let`, or one column of a `table`. A plain formula is a single branch."""

    name: str
    title: str
    unit: Unit
    branches: tuple[Branch, ...]
    place: Place
    bindings: tuple[Binding, ...] = ()
    citation: str = ""
    notes: tuple[Note, ...] = ()
    pick: Pick = "only"
    available_only: bool = False  # a row that lacks an input is passed over
    pick_notes: tuple[Note, ...] = ()  # for when the rows that hold disagree
    warn_past: float | None = None  # as a factor
    hidden: bool = False  # a binding: shown within the steps that use it
    symbol: str = ""  # as a filing prints it
    heading: str = ""  # of its column there

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return keys_of(*(part for row in self.branches for part in (row.condition, row.formula)))

    @cached_property
    def tested(self) -> tuple[str, ...]:
        """What its rows' conditions name."""
        return keys_of(*(row.condition for row in self.branches))


class Axis(Record):
    binding: Binding
    headings: tuple[float, ...]  # rising, in the binding's unit
    interpolate: Condition | bool  # otherwise the heading at or below is taken
    below: Literal["clamp", "extend"] | None
    above: Literal["clamp", "extend"] | None


class Grid(Record):
    """A table of numbers that is read between its headings, one-way or two-way."""

    name: str
    title: str
    unit: Unit
    axes: tuple[Axis, ...]  # rows, then columns if there are any
    cells: tuple[tuple[float, ...], ...]  # in `unit`
    row_places: tuple[Place, ...]
    place: Place
    citation: str = ""
    notes: tuple[Note, ...] = ()
    symbol: str = ""  # as a filing prints it
    heading: str = ""  # of its column there


class Aggregate(Record):
    """`count(gain)`, or `sum(...)` of a formula, over the values of a list input."""

    name: str
    unit: Unit
    over: str
    formula: Formula | None  # None counts
    beside: tuple[str, ...] = ()  # further lists, which go in step with the first
    notes: tuple[Note, ...] = ()  # always empty

    @property
    def lists(self) -> tuple[str, ...]:
        return (self.over, *self.beside)


Definition = Input | Cases | Grid | Aggregate


class Identity(NamedTuple):
    """A relation between a table's columns that every row should keep."""

    left: Formula
    right: Formula
    tolerance: float  # relative
    place: Place


class DeclaredStep(NamedTuple):
    """An edge at which the regulation's rows really do not meet."""

    edge: float  # of the table's first variable
    columns: tuple[str, ...]  # their keys
    place: Place
    factor: float | None = None  # the larger value over the smaller, if the file states it


class Table(Record):
    """A `table` as printed. Its columns are definitions that share their rows' conditions."""

    name: str
    title: str
    columns: tuple[Cases, ...]
    identities: tuple[Identity, ...]
    steps: tuple[DeclaredStep, ...]
    place: Place


def needs(definition: Definition) -> tuple[str, ...]:
    """The definitions that working this one out may call for."""
    if isinstance(definition, Input):
        return ()
    if isinstance(definition, Aggregate):
        return (definition.over, *keys_of(definition.formula))
    if isinstance(definition, Grid):
        conditions = [axis.interpolate for axis in definition.axes if not isinstance(axis.interpolate, bool)]
        return (*(axis.binding.key for axis in definition.axes), *keys_of(*conditions))
    return definition.keys


def declared_notes(definition: Definition) -> tuple[Note, ...]:
    """Every note on a definition or its rows, whether or not a given result meets it."""
    if isinstance(definition, Cases):
        return (
            *definition.notes,
            *definition.pick_notes,
            *(n for row in definition.branches for n in row.notes),
        )
    return definition.notes
