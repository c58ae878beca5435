"""What a header means: an input, a label for the row, a result, or something unknown."""

from collections.abc import Mapping
from difflib import get_close_matches
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from rfrules.device.figures import NUMERIC, is_fraction, suits
from rfrules.device.roles import POWER, TOLERANCE, worse_direction
from rfrules.device.vocabulary import Vocabulary
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.tables import wording
from rfrules.tables.headers import Header, words_of
from rfrules.units import NUMBER, PURE
from rfrules.units import POWER as POWER_DIMENSION


class Kind(Enum):
    INPUT = "input"
    LOW_EDGE = "frequency_low"
    HIGH_EDGE = "frequency_high"
    NAME = "name"
    RADIO = "radio"
    LABEL = "label"  # Mode, Band and the like, which may repeat
    MINOR_LABEL = "minor label"  # used only to tell rows apart
    IGNORED = "ignore"
    UNKNOWN = "unknown"


NAMING = frozenset({Kind.NAME, Kind.RADIO, Kind.LABEL, Kind.MINOR_LABEL})


class Meaning(NamedTuple):
    kind: Kind
    declared: Input | None = None


def meaning_of(header: Header, vocabulary: Vocabulary, *, ask_others: bool = True) -> Meaning:
    meaning = _meaning(header, vocabulary, False)
    return _meaning(header, vocabulary, True) if ask_others and meaning.kind is Kind.UNKNOWN else meaning


@lru_cache(maxsize=4096)
def _meaning(header: Header, vocabulary: Vocabulary, among_all: bool) -> Meaning:
    inputs = vocabulary.every_input if among_all else vocabulary.inputs
    words = header.words
    if declared := _named_input(header, inputs):
        return Meaning(Kind.INPUT, declared)
    for kind, edge in ((Kind.LOW_EDGE, wording.LOW_EDGE), (Kind.HIGH_EDGE, wording.HIGH_EDGE)):
        declared = _named_input(header._replace(words=words - edge - {"edge"}), inputs) if words & edge else None
        if declared and declared.name == FREQUENCY:
            return Meaning(kind, declared)
    if header.unit == NUMBER and (naming := _naming_kind(words)):
        return Meaning(naming)
    return Meaning(Kind.IGNORED if _is_result(header, inputs) else Kind.UNKNOWN)


def _named_input(header: Header, inputs: Mapping[str, Input]) -> Input | None:
    """The input whose name covers most of the header, the rest being filler."""
    has_unit = header.unit != NUMBER
    best: dict[int, list[Input]] = {}
    for declared in inputs.values():
        if has_unit and not takes_unit(declared, header):
            continue
        names = [declared.name, *declared.headers]
        names += wording.NAMES_BY_UNIT.get(declared.name, ()) if has_unit else ()
        for words in map(words_of, names):
            if words and words <= header.words and header.words - words <= _filler(declared):
                best.setdefault(2 * len(words) + (words == words_of(declared.name)), []).append(declared)
    if not best:
        # A "tolerance" in dBm holds the power itself.
        power = inputs.get(POWER)
        is_power = power and has_unit and suits(header.unit, power) and TOLERANCE in header.words
        return power if power and is_power and header.words <= _filler(power) else None
    closest = list(dict.fromkeys(best[max(best)]))
    if {declared.name for declared in closest} == {POWER, TOLERANCE}:
        return inputs[TOLERANCE]
    return closest[0] if len(closest) == 1 else None


def takes_unit(declared: Input, header: Header) -> bool:
    if declared.choices:
        return False
    return suits(header.unit, declared) or (header.unit == NUMERIC and is_fraction(declared))


@lru_cache(maxsize=1024)
def _filler(declared: Input) -> frozenset[str]:
    by_direction = {1: wording.FILLER_IF_MORE_IS_WORSE, -1: wording.FILLER_IF_LESS_IS_WORSE}
    # "Max distance" and "Min power" are not the worst case, so they do not name the input.
    safe = by_direction.get(worse_direction(declared), frozenset())
    return wording.FILLER | safe | wording.FILLER_OF.get(declared.name, frozenset())


def _naming_kind(words: frozenset[str]) -> Kind | None:
    if words in ({"name"}, {"transmitter", "name"}):
        return Kind.NAME
    core = words - wording.LABEL_FILLER
    if core == {"radio"}:
        return Kind.RADIO
    if not core or not core <= wording.LABELS | wording.MINOR_LABELS:
        return None
    return Kind.LABEL if core & wording.LABELS and "antenna" not in core else Kind.MINOR_LABEL


def _is_result(header: Header, inputs: Mapping[str, Input]) -> bool:
    words = header.words
    if words & {"tuneup", TOLERANCE, "measured"} and not words & {"ratio", "margin", "threshold"}:
        return False
    if "upper" in words and header.unit.dimension == POWER_DIMENSION:
        return False  # the "upper limit" of a tune-up range
    if words & wording.RESULTS:
        return True
    names_an_input = any(
        words & words_of(declared.name) and header.unit != NUMBER and takes_unit(declared, header)
        for declared in inputs.values()
    )
    if words & {"density", "pd"} or (words & wording.IRRELEVANT and not names_an_input):
        return True
    return bool(words & wording.LIKELY_RESULTS) and not names_an_input and not words & wording.SUSPECT


def resembled_input(header: Header, inputs: Mapping[str, Input]) -> Input | None:
    """The input that an unknown header most probably stands for."""

    def likeness(declared: Input) -> int:
        names = {word for name in (declared.name, *declared.headers) for word in words_of(name)}
        names -= wording.FILLER | wording.MINOR_LABELS | wording.LABELS
        alike = sum(bool(get_close_matches(word, names, cutoff=0.75)) for word in header.words)
        has_unit = header.unit != NUMBER and takes_unit(declared, header)
        is_ratio = header.unit != NUMBER and header.unit.dimension == declared.unit.dimension == PURE
        return 4 * alike + 3 * has_unit + (is_ratio and not declared.choices)

    closest = max(inputs.values(), key=likeness, default=None)
    return closest if closest and likeness(closest) else None
