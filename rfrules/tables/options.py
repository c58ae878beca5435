"""What `--column "HEADER or letter=KEY [unit] [decimal-comma]"` says."""

from collections.abc import Mapping
from typing import NamedTuple

from rfrules.device.figures import unit_advice
from rfrules.device.numerals import DecimalMark
from rfrules.device.spelling import fold_key, known_unit, quoted, read_unit, tidy
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError, Place, Problem, did_you_mean
from rfrules.model.inputs import FREQUENCY
from rfrules.tables.headers import Header, parse_header
from rfrules.tables.meanings import Kind, Meaning, takes_unit
from rfrules.units import NUMBER, Unit

EVERY_COLUMN = "*"
OPTION = Place("--column")

_MARKS: dict[str, DecimalMark] = {"decimal_comma": ",", "decimal_point": "."}
_KINDS = {kind.value: kind for kind in (Kind.NAME, Kind.RADIO, Kind.IGNORED, Kind.LOW_EDGE, Kind.HIGH_EDGE)}


class _UnknownKeyError(ValueError):
    pass


class ColumnOption(NamedTuple):
    """Each part may be left out, and is then taken from the table."""

    meaning: Meaning | None = None
    unit: Unit = NUMBER
    mark: DecimalMark = ""


class ColumnOptions:
    def __init__(self, columns: Mapping[str, str], vocabulary: Vocabulary) -> None:
        self.by_target: dict[str, ColumnOption] = {}
        self.unknown: list[Problem] = []  # keys that some other rulebook may declare
        problems: list[Problem] = []
        for target, text in columns.items():
            try:
                option = self.by_target[target.strip()] = _parse(text, vocabulary)
                if target.strip() == EVERY_COLUMN and option != ColumnOption(mark=option.mark):
                    raise ValueError("* takes only decimal-comma or decimal-point")
            except ValueError as error:
                fix = 'write it like "D=power dBm", "Remarks=ignore" or "*=decimal-comma"'
                problem = Problem(f"{quoted(f'{target}={text}')}: {error}", OPTION, fix)
                (self.unknown if isinstance(error, _UnknownKeyError) else problems).append(problem)
                self.by_target[target.strip()] = ColumnOption(Meaning(Kind.IGNORED))
        if problems:
            raise DeviceError(problems)
        self.mark = self.by_target.pop(EVERY_COLUMN, ColumnOption()).mark

    def targets(self, headers: Mapping[str, Header]) -> dict[str, list[str]]:
        """The columns, by letter, that each option is for. A header wins over a letter."""
        found = {}
        for target in self.by_target:
            wanted = parse_header(target)
            same_words = [key for key, header in headers.items() if wanted.words and header.words == wanted.words]
            same_text = [key for key, header in headers.items() if header.text.lower() == wanted.text.lower()]
            found[target] = (
                same_text
                or [key for key in headers if key == target.upper()]
                or [key for key in same_words if wanted.unit in (NUMBER, headers[key].unit)]
            )
        return found


def _parse(text: str, vocabulary: Vocabulary) -> ColumnOption:
    words = tidy(text).split()
    if not words:
        raise ValueError("nothing follows the =")
    mark = _MARKS[fold_key(words.pop())] if fold_key(words[-1]) in _MARKS else ""
    meaning = _meaning(fold_key(words[0]), vocabulary) if words else None
    spelling = " ".join(words[1:] if meaning else words).strip("[]")
    if not meaning and spelling and not known_unit(spelling):
        suggestion = did_you_mean(words[0], [*vocabulary.every_input, *_KINDS])
        raise _UnknownKeyError(f"{quoted(words[0])} is not a key or a unit" + (suggestion and f"; {suggestion}"))
    unit = read_unit(spelling)
    if unit is None:
        raise ValueError(f"{quoted(spelling)} is not a known unit")
    if meaning and unit != NUMBER:
        declared = meaning.declared
        if not declared or not takes_unit(declared, Header("", frozenset(), unit)):
            advice = unit_advice(declared) if declared and declared.unit != NUMBER else "no unit"
            raise ValueError(f"{words[0]} takes {advice}")
    return ColumnOption(meaning, unit, mark)


def _meaning(key: str, vocabulary: Vocabulary) -> Meaning | None:
    if kind := _KINDS.get(key):
        return Meaning(kind, vocabulary.find(FREQUENCY) if kind in (Kind.LOW_EDGE, Kind.HIGH_EDGE) else None)
    declared = vocabulary.find(key)
    return Meaning(Kind.INPUT, declared) if declared else None
