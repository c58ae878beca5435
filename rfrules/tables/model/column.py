"""One column of a table, and how it is read."""

import re
from dataclasses import dataclass
from enum import IntEnum

from rfrules.device.figures import Figure, parse_figure
from rfrules.device.numerals import DecimalMark
from rfrules.device.roles import TOLERANCE
from rfrules.device.spelling import quoted, tidy
from rfrules.device.values import choice_named
from rfrules.model.inputs import Input
from rfrules.tables.model.grid import Cell, Stored
from rfrules.tables.model.options import flag
from rfrules.tables.words import wording
from rfrules.tables.words.headers import Header
from rfrules.tables.words.meanings import Kind, Result
from rfrules.units import NUMBER, Unit


class Stage(IntEnum):
    """How far a power has come from what one sample gave to the most that any unit may give."""

    MEASURED = 1
    PLAIN = 2
    HIGHEST = 3  # a maximum, which may or may not allow for tune-up
    TARGET = 4
    TUNED_UP = 5


@dataclass(eq=False)
class Column:
    index: int
    key: str
    target: str  # what --column calls it, so that no other column can be meant
    header: Header
    cell: Cell
    kind: Kind
    declared: Input | None
    unit: Unit
    texts: list[str]  # its different cells, without the empty ones
    is_chosen: bool = False  # by --column
    is_unit_chosen: bool = False
    is_confirmed: bool = False  # by the table's other figures
    is_refused: bool = False
    mark: DecimalMark = ""
    is_mark_chosen: bool = False
    result: Result | None = None

    @property
    def title(self) -> str:
        return quoted(self.header.text) if self.header.text else f"column {self.key}"

    @property
    def words(self) -> frozenset[str]:
        return self.header.words

    @property
    def meaning(self) -> str:
        """Such as "power", "name" or "frequency_low"."""
        if self.declared and self.kind in (Kind.INPUT, Kind.CHOICE):
            return self.declared.name
        return Kind.NAME.value if self.kind is Kind.LABEL else self.kind.value

    @property
    def reading(self) -> str:
        """As --column would say it; empty if it is unclear."""
        if self.is_ignored:
            return "" if self.is_refused else Kind.IGNORED.value
        return f"{self.meaning} {self.unit.name if self.declared else ''}".strip()

    @property
    def is_settled(self) -> bool:
        return self.is_chosen or self.is_confirmed

    @property
    def is_ignored(self) -> bool:
        return self.kind in (Kind.IGNORED, Kind.UNKNOWN, Kind.MINOR_LABEL)

    @property
    def is_bare(self) -> bool:
        """Whether no cell has a unit of its own."""
        return all(wording.BARE_NUMBER.fullmatch(tidy(text)) for text in self.texts)

    @property
    def has_targets(self) -> bool:
        """Such as 8±1, as opposed to ±1."""
        return any(sign.start() for text in self.texts if (sign := wording.PLUS_MINUS.search(tidy(text))))

    @property
    def joins_chains(self) -> bool:
        """Such as "1+2" under Antenna."""
        is_named = self.unit == NUMBER and bool(self.words & wording.CHAINS)
        lists = (text for text in map(tidy, self.texts) if re.fullmatch(r"[\w .]+(?:[+&,][\w .]+)*", text))
        return is_named and any(wording.chains_named(text) != 1 for text in lists)

    @property
    def stage(self) -> Stage:
        words = self.words
        is_tuned = words & {"tuneup", TOLERANCE}
        if (is_tuned and words & {"max", "limit", "upper", "including"}) or TOLERANCE in words:
            return Stage.TUNED_UP
        if is_tuned or words & {"target", "nominal", "rated", "declared"}:
            return Stage.TARGET
        if words & {"measured", "test"}:
            return Stage.MEASURED
        return Stage.HIGHEST if words & {"max", "peak", "highest", "pep"} else Stage.PLAIN

    def holds(self, *names: str) -> bool:
        return self.declared is not None and self.declared.name in names

    def allows_for(self, name: str) -> bool:
        """Whether its header says that this input has been applied, as an average power does of the duty cycle."""
        words = wording.ALREADY_APPLIED.get(name, {}).get(self.meaning, frozenset())
        return bool(self.texts and self.words & words) and not self.is_chosen

    def choice_in_header(self, declared: Input) -> str | None:
        """Such as "implant", for "Implanted device"."""
        word = " ".join(self.words - wording.BESIDE_CHOICE)
        return choice_named(declared, word) or choice_named(declared, word.removesuffix("ed").removesuffix("able"))

    def option(self, value: str) -> str:
        return flag(self.target, value)

    def read_as(self, declared: Input, unit: Unit) -> None:
        self.kind, self.declared, self.unit, self.result = Kind.INPUT, declared, unit, None

    def drop(self, result: Result | None = None, *, is_refused: bool = False) -> None:
        self.kind, self.declared, self.result, self.is_refused = Kind.IGNORED, None, result, is_refused

    def mark_of(self, text: str) -> DecimalMark:
        if isinstance(text, Stored):
            return "."
        if self.is_mark_chosen or "." not in text or "," in text or self.mark not in (",", "?"):
            return self.mark
        # Among decimal commas 2.412 may be either, since typed tables mix their marks; but not in GHz.
        return "" if self.unit.name == "GHz" else "?"

    def figure(self, text: str) -> Figure | None:
        """The cell as one number, in its own unit or else the column's."""
        try:
            figure = parse_figure(tidy(text[:200]), self.unit, self.mark_of(text))
            figure.value()
        except ValueError:
            return None
        return figure

    def numbers(self) -> list[float]:
        """Its cells as they are written, if each is a bare number."""
        figures = [self.figure(text) for text in self.texts]
        bare = [float(figure.numeral) for figure in figures if figure and figure.unit == self.unit]
        return bare if len(bare) == len(figures) else []
