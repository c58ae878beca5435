"""What a header means: an input, a label for the row, a result, or something unknown."""

from collections.abc import Mapping
from difflib import get_close_matches
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from rfrules.device.figures import NUMERIC, is_fraction, suits
from rfrules.device.roles import DISTANCE, GAIN, POWER, TOLERANCE, worse_direction
from rfrules.device.vocabulary import Vocabulary
from rfrules.installation import is_shipped
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.tables.words import wording
from rfrules.tables.words.headers import Header, words_of
from rfrules.units import ELECTRIC_FIELD, FLUX_DENSITY, LENGTH, MAGNETIC_FIELD, NUMBER, Unit, product
from rfrules.units import POWER as POWER_DIMENSION


class Kind(Enum):
    INPUT = "input"
    LOW_EDGE = "frequency_low"
    HIGH_EDGE = "frequency_high"
    NAME = "name"
    RADIO = "radio"
    LABEL = "label"  # Mode, Band and the like, which may repeat
    MINOR_LABEL = "minor label"  # used only to tell rows apart
    ADDED = "added"  # decibels to add to the power, beside the tolerance
    CHAINS = "chains"  # the number of MIMO chains, each with the row's gain
    SCALING = "scaling"  # a factor on the measured SAR
    CHOICE = "choice"  # yes or no under a choice, such as Implant
    IGNORED = "ignore"
    UNKNOWN = "unknown"


class Result(Enum):
    """What a column of printed results holds."""

    DENSITY = "density"
    E_FIELD = "electric field"
    H_FIELD = "magnetic field"
    LIMIT = "limit"
    RATIO = "ratio"
    SUM = "sum"
    MARGIN = "margin"
    MIN_DISTANCE = "least distance"
    MAX_GAIN = "greatest gain"
    VALUE = "value"  # of a rule, which the header does not name
    VERDICT = "verdict"


RESULT_BY_DIMENSION = {
    ELECTRIC_FIELD: Result.E_FIELD,
    MAGNETIC_FIELD: Result.H_FIELD,
    FLUX_DENSITY: Result.H_FIELD,
    product(POWER_DIMENSION, LENGTH, -2): Result.DENSITY,
}
NAMING = frozenset({Kind.NAME, Kind.RADIO, Kind.LABEL, Kind.MINOR_LABEL})


class Meaning(NamedTuple):
    kind: Kind
    declared: Input | None = None

    def holds(self, *names: str) -> bool:
        return self.declared is not None and self.declared.name in names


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
    if _is_result(header, inputs):
        return Meaning(Kind.IGNORED)
    # A slip of the pen, where the unit bears the word out.
    declared = _named_input(respelt(header, inputs), inputs) if header.unit != NUMBER else None
    return Meaning(Kind.INPUT, declared) if declared else Meaning(Kind.UNKNOWN)


def result_of(header: Header) -> Result | None:
    """For a column that is no input: what it prints, if anything."""
    words, unit = header.words, header.unit
    by_word = {
        Result.MARGIN: "margin" in words,
        Result.SUM: "sum" in words or {"total", "ratio"} <= words,
        Result.RATIO: bool(
            words & {"ratio", "quotient", "fraction"} or (unit.name == "%" and words & {"limit", "mpe"})
        ),
        Result.MIN_DISTANCE: unit.dimension == LENGTH and bool(words & {"safe", "boundary", "compliance"}),
        Result.MAX_GAIN: "gain" in words,
        Result.VALUE: {"calculated", "threshold"} <= words and unit == NUMBER,
        Result.LIMIT: bool(words & {"limit", "threshold", "pth", "erpth", "allowable", "allowed", "permissible"}),
    }
    if words & wording.IRRELEVANT:
        return None
    if found := next((result for result, is_it in by_word.items() if is_it), RESULT_BY_DIMENSION.get(unit.dimension)):
        return found
    if words & {"density", "pd"}:
        return Result.DENSITY
    if words & wording.LIKELY_RESULTS - {"status"} or "answer" in words:
        return Result.VALUE
    return Result.VERDICT if words & wording.RESULTS else None


def _named_input(header: Header, inputs: Mapping[str, Input]) -> Input | None:
    """The input whose name covers most of the header, the rest being filler."""
    has_unit = header.unit != NUMBER
    best: dict[tuple[int, bool, int], list[Input]] = {}
    for declared in inputs.values():
        if has_unit and not takes_unit(declared, header.unit):
            continue
        symbol = words_of(declared.symbol)
        filler = filler_of(declared) | symbol if symbol <= header.words else filler_of(declared)
        for words in names_of(declared, has_unit):
            if words and words <= header.words and header.words - words <= filler:
                # A header that a shipped rule file gains must not take a column from a user's own input.
                rank = (len(words), words == words_of(declared.name), not is_shipped(declared.place.file))
                best.setdefault(rank, []).append(declared)
    if not best:
        # A "tolerance" in dBm holds the power itself.
        power = inputs.get(POWER)
        is_power = power and has_unit and suits(header.unit, power) and TOLERANCE in header.words
        return power if power and is_power and header.words <= filler_of(power) else None
    closest = list(dict.fromkeys(best[max(best)]))
    if {declared.name for declared in closest} == {POWER, TOLERANCE}:
        return inputs[TOLERANCE]
    return closest[0] if len(closest) == 1 else None


@lru_cache(maxsize=1024)
def names_of(declared: Input, has_unit: bool = False) -> tuple[frozenset[str], ...]:
    by_unit = wording.NAMES_BY_UNIT.get(declared.name, ()) if has_unit else ()
    return tuple(map(words_of, (declared.name, *declared.headers, *by_unit)))


def takes_unit(declared: Input, unit: Unit) -> bool:
    """False for a plain number, which says nothing about the input."""
    if declared.choices or unit == NUMBER:
        return False
    is_flux = unit.dimension == FLUX_DENSITY and declared.unit.dimension == MAGNETIC_FIELD
    return is_flux or suits(unit, declared) or (unit == NUMERIC and is_fraction(declared))


@lru_cache(maxsize=1024)
def filler_of(declared: Input) -> frozenset[str]:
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
    if words & {"tuneup", TOLERANCE, "measured", "uncertainty"} and not words & {"ratio", "margin", "threshold"}:
        return False
    if words & {"add", "added"}:
        return False
    if "upper" in words and header.unit.dimension == POWER_DIMENSION:
        return False  # the "upper limit" of a tune-up range
    if words & wording.RESULTS and not (words & wording.RESULTS == {"ratio"} and words & wording.SUSPECT - {"sar"}):
        return True
    names_an_input = any(words & words_of(each.name) and takes_unit(each, header.unit) for each in inputs.values())
    if words & {"density", "pd"} or (words & wording.IRRELEVANT and not names_an_input):
        return True
    return bool(words & wording.LIKELY_RESULTS) and not names_an_input and not words & wording.SUSPECT


def respelt(header: Header, inputs: Mapping[str, Input]) -> Header:
    """With each unknown word that is nearly one of an input's put right."""
    known = {word for declared in inputs.values() for name in names_of(declared) for word in name}
    known |= {word for declared in inputs.values() for word in filler_of(declared)} | {"linear"}

    def corrected(word: str) -> str:
        if len(word) < 4 or word in known or word in wording.SUSPECT:
            return word
        alike = sorted(other for other in known if other[0] == word[0] and abs(len(other) - len(word)) < 2)
        anagrams = [other for other in alike if sorted(other) == sorted(word)]
        return next(iter(anagrams or get_close_matches(word, alike, n=1, cutoff=0.82)), word)

    return header._replace(words=frozenset(map(corrected, header.words)))


def resembled_input(header: Header, inputs: Mapping[str, Input]) -> Input | None:
    """The input that a header names but for its spelling and its unit, or that its unit alone settles."""
    words = respelt(header, inputs).words - {"linear"}
    if named := _named_input(Header("", words), inputs):
        return named if header.unit.dimension == named.unit.dimension or header.unit == NUMBER else None
    measured = [each for each in inputs.values() if each.measured and takes_unit(each, header.unit)]
    if measured and not words & {"sum", "summed", "total"}:
        return max(measured, key=lambda each: (len(words & words_of(each.name)), -len(words_of(each.name))))
    if words & wording.SUSPECT or any(map(str.isdigit, words)):
        return None
    if header.unit.name in ("dBi", "dBd") or words == {"g"}:
        return inputs.get(GAIN)
    if header.unit.dimension == LENGTH and words & {"closest", "nearest", "person", "access"}:
        return inputs.get(DISTANCE)
    return None
