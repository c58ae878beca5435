"""What a caption or a note says about inputs: "Tune-up: ±2 dB", or "For BT the antenna gain is 2 dBi"."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from rfrules.device.figures import PERCENT
from rfrules.device.numerals import DecimalMark
from rfrules.device.roles import DISTANCE, GAIN, POWER, POWERS, TOLERANCE
from rfrules.device.spelling import tidy
from rfrules.device.values import Reading, read_value
from rfrules.device.vocabulary import Vocabulary
from rfrules.model.inputs import FREQUENCY, Band, Input, Value
from rfrules.tables.layout.lines import label_and_value, without_mark
from rfrules.tables.model.grid import Cell, Stored, Unreadable, looks_like_value
from rfrules.tables.model.table import LONGEST_NOTE
from rfrules.tables.words import prose, wording
from rfrules.tables.words.headers import parse_header, words_of
from rfrules.tables.words.meanings import Kind, filler_of, meaning_of, names_of, takes_unit
from rfrules.tables.words.quantities import AMOUNT_UNIT, NUMERAL, unit_of
from rfrules.tables.words.radios import without_radios
from rfrules.units import LENGTH, NUMBER, PURE, UNITS, Unit

# Decibels of any kind, such as dBic, but not 4 cm2 or 10 dBm/MHz.
_UNIT = rf"(?:{AMOUNT_UNIT}|dB[A-Za-z]{{1,2}}\b)(?![0-9]|/[A-Za-z])"
_FIGURE = rf"[-+]?{NUMERAL} ?{_UNIT}"
_QUANTITY = re.compile(
    rf"(?:(?:[<>]=?|±|\+ ?/? ?-) ?|(?<![\w.,^]))(?:(?<![\w)])[-+])?"
    rf"(?:{NUMERAL} ?(?:{_UNIT} ?)?(?:±|\+ ?/ ?-|~|to|-) ?[-+]?)?{NUMERAL}[ -]?(?P<unit>{_UNIT})"
    rf"(?: ?\( ?(?:{_FIGURE}|(?i:numeric)[a-z :=]*{NUMERAL}) ?\))?(?:(?<=V/m) ?(?:@|at) ?{_FIGURE})?"
)
_UNIT_FIRST = re.compile(rf"[(\[]({_UNIT})[)\]] ?(?:[:=]|is)? ?((?:±|[-+])? ?{NUMERAL})(?![0-9^*/]| ?(?:log|x ))")
_BARE = re.compile(
    rf"(?:[:=(]|\b(?:is|are|of|by)\b|(?<=[a-z] )) ?(?:±|[-+x])? ?{NUMERAL}(?![\w^*/]|[.,][0-9]| ?(?:log|x ))"
)
_SENTENCE_END = re.compile(r";|(?<![Mm]ax)(?<![Mm]in)(?<![Aa]nt)(?<!i\.e)(?<!ncl)(?<!xcl)\. (?=[A-Z0-9])")
_CONSEQUENCE = re.compile(r"\b(?:so|therefore|hence|thus|which (?:is less|complies|meets))\b")
_BETWEEN_ANTENNAS = re.compile(r"(?i)between (?:the |two |both )*antennas|antenna.to.antenna")
_OF_A_RULE = frozenset({"exclusion", "exemption", "threshold", "kdb", "required"})
_CONDITION = re.compile(r"(?i)\b(?:(?:when|if) the (?:(?!the |is )[\w-]+ ){1,5}(?:is |are )?|thresholds? for [^,]*)$")
_FOR_WHAT = re.compile(r" ?(?:(?:for|on|in)\b.*?(?:,|\band\b|$)|\([^()]*\))")


class Statement(NamedTuple):
    """A quantity or a choice in a note, with the input that it gives if that is known."""

    text: str
    declared: Input | None = None
    reading: Reading | None = None
    unit: Unit = NUMBER
    subject: str = ""  # the words around it, which may say what it is for
    is_labelled: bool = False  # as "label: value"
    doubt: str = ""  # why it cannot be taken as it stands

    @property
    def name(self) -> str:
        return self.declared.name if self.declared else ""

    @property
    def value(self) -> Value | Band | None:
        return self.reading.values.get(self.name) if self.reading else None


def statements_in(cells: list[Cell], vocabulary: Vocabulary) -> list[Statement]:
    if labelled := _labelled(cells, vocabulary):
        return [labelled]
    text = tidy(", ".join(cell.text for cell in cells))
    if len(text) > LONGEST_NOTE:
        return [Statement(text[:40], doubt=f"it is longer than the limit of {LONGEST_NOTE:,} characters")]
    text = re.sub(rf"(?<=[0-9]), (?={_UNIT}(?:,|$))", " ", without_mark(text))  # a unit in the next cell
    text = _UNIT_FIRST.sub(r"= \2 \1", re.sub(r"(?:π|\bpi) ?= ?3[.,]14[0-9]*", "", text))
    sentences = _SENTENCE_END.split(text)
    others = [each for part in sentences for each in (*_bare(part, vocabulary), *_choices(part, vocabulary))]
    return [*_quantities(sentences, vocabulary), *others]


def unexplained_words(statement: Statement) -> frozenset[str]:
    """Those of its subject that are no part of stating its input, nor a radio's name."""
    declared = statement.declared
    own = filler_of(declared).union(*names_of(declared)) if declared else frozenset()
    words = words_of(without_radios(statement.subject)) - prose.NEUTRAL - own
    return frozenset(word for word in words if len(word) > 1 or word.isdigit())


def _labelled(cells: list[Cell], vocabulary: Vocabulary) -> Statement | None:
    pair = label_and_value(cells)
    if not pair:
        return None
    header, written = parse_header(pair[0]), pair[1].text
    text = re.sub(r"(?<=[0-9]) ?\(([A-Za-z%]+)\)$", r" \1", tidy(written).rstrip("."))
    quantity = _QUANTITY.fullmatch(text)
    kind, declared = meaning_of(header, vocabulary, ask_others=False)
    if kind is not Kind.INPUT and quantity and header.unit == NUMBER:
        kind, declared = meaning_of(header._replace(unit=unit_of(quantity["unit"])), vocabulary, ask_others=False)
    if kind is not Kind.INPUT or not declared:
        return None
    if declared.name == POWER and TOLERANCE in vocabulary.inputs and wording.PLUS_MINUS.match(text):
        declared = vocabulary.inputs[TOLERANCE]
    if isinstance(written, Unreadable):
        return Statement(text, declared, doubt=written.cause.partition(";")[0])
    try:
        if header.unit_problem:
            raise ValueError(header.unit_problem)
        mark: DecimalMark = "." if isinstance(written, Stored) else ""
        reading = read_value(declared, text, vocabulary.peers(declared), header.unit, mark)
    except ValueError as error:
        if not quantity and _QUANTITY.search(text):
            return None  # it goes on, as a sentence does
        is_value = looks_like_value(text) or wording.PLACEHOLDER.search(text)
        is_answer = re.search(r"[0-9]|\bnone\b", text, re.I) or prose.INCLUDED.search(text)
        is_needed = declared.default is not None and not declared.choices and not is_answer
        return Statement(text, declared, doubt=str(error).partition(";")[0]) if is_value or is_needed else None
    doubt = _distance_doubt(header.words, reading) if declared.name == DISTANCE else ""
    if "factor" in header.words and header.unit == NUMBER and re.fullmatch(r"0?[.,][0-9]+", text):
        doubt = "a duty factor with no unit may be a share of the time, or decibels to add"
    if declared.unit == header.unit == PERCENT and wording.SHARE_OF_ONE.fullmatch(text):
        doubt = "with no % beside it, it may be a share of 1"
    return Statement(text, declared, reading, header.unit, is_labelled=True, doubt=doubt)


def _quantities(sentences: list[str], vocabulary: Vocabulary) -> Iterator[Statement]:
    last: Statement | None = None
    for sentence in sentences:
        matches = list(_QUANTITY.finditer(sentence))
        start, bounds = 0, _bounds_of_a_rule(sentence, matches)
        for match, following in zip(matches, [*matches[1:], None], strict=False):
            before = sentence[start : match.start()]
            after = sentence[match.end() : following.start() if following else None]
            if following:  # what follows belongs to the next quantity, but for "2 dBi for BT and ..."
                tail = _FOR_WHAT.match(after)
                after = tail[0] if tail else _trailing_name(before, after)
            start = match.end() + len(after)
            after = _CONSEQUENCE.split(after)[0]
            unit = unit_of(match["unit"])
            if match[0].lstrip("<>= ") not in bounds and not _is_beside_the_point(before, after, unit, sentence):
                yield (last := _statement(match[0], unit, before, after, last, vocabulary))


def _bounds_of_a_rule(sentence: str, matches: list[re.Match[str]]) -> set[str]:
    """The 5 mm of "when the distance is < 5 mm, 5 mm is used for the exclusion" says nothing of the device."""
    bounds = [each for each in matches if each[0][0] in "<>" and words_of(sentence) & _OF_A_RULE]
    return {each[0].lstrip("<>= ") for each in bounds if _CONDITION.search(sentence[: each.start()])}


def _trailing_name(before: str, after: str) -> str:
    """In "2 dB tune-up and 50 % duty cycle" each name follows its quantity."""
    return "" if before.rstrip().endswith((":", "=", " is", " of")) else re.split(r",|\band\b|\bwith\b|$", after)[0]


def _is_beside_the_point(before: str, after: str, unit: Unit, sentence: str) -> bool:
    near = words_of(re.split(r",(?! i\.e)|\bso\b|\bbut\b|\band\b", before.rstrip(", "))[-1])
    is_radio = unit.decibels or (near | words_of(" ".join(after.split()[:3]))) & prose.OF_THE_RADIO
    if (near & prose.UNRELATED and not is_radio) or "sensitivity" in near:
        return True
    if near & {"tuneup", "add", "added"} or ("sum" in near and unit.dimension == UNITS["W"].dimension):
        return False
    if unit.dimension != LENGTH and "measured" in near and not near & prose.LIMITS - {"density"}:
        return False
    if unit.dimension == LENGTH:
        is_size = before.rstrip().endswith(" x") or after.lstrip().startswith(("x ", "band"))
        is_size = is_size or (unit.name == "mm" and near - {"mm"} in ({"height"}, {"depth"}))
        is_site = unit.name == "m" and re.match(r" ?(?:semi-?)?(?:anechoic )?(?:chamber|site|test site)", after)
        return is_size or bool(is_site or near & {"safe", "boundary"})
    if near & prose.LIMITS or (words_of(after) & {"limit", "threshold"} and not near):
        return "duty" not in near
    if unit == PERCENT:
        is_sum = re.search(r"[0-9%)] ?[=<>+/x] ?\(?[0-9]", sentence) or near & {"total", "result", "mpe"}
        return bool(is_sum) and "duty" not in near
    is_exposure = unit.dimension not in (PURE, UNITS["W"].dimension) and not unit.decibels
    return is_exposure and "g" not in unit.name and not words_of(sentence) & prose.TESTED - {"test"}


def _statement(
    text: str, unit: Unit, before: str, after: str, last: Statement | None, vocabulary: Vocabulary
) -> Statement:
    subject = f"{before} {after}"
    words = words_of(subject)
    declared = _input_named(before, after, unit, vocabulary)
    if not declared and last and last.unit == unit and not words_of(without_radios(subject)) - prose.NEUTRAL:
        declared = last.declared
    if not declared:
        declared = vocabulary.inputs.get(_implied(text, unit, before, words))
    if not declared:
        return Statement(text, unit=unit, subject=subject)
    try:
        value = re.sub(r"(?<=[0-9])-(?=[A-Za-z])", " ", text)
        reading = read_value(declared, value, vocabulary.peers(declared))
    except ValueError as error:
        return Statement(text, declared, None, unit, subject, doubt=str(error).partition(";")[0])
    doubt = _distance_doubt(words, reading) if declared.name == DISTANCE else ""
    if declared.name == DISTANCE and _BETWEEN_ANTENNAS.search(subject):
        doubt = "it may be the spacing of the antennas"
    return Statement(text, declared, reading, unit, subject, doubt=doubt)


def _input_named(before: str, after: str, unit: Unit, vocabulary: Vocabulary) -> Input | None:
    """The input that takes this unit and whose name is nearest: the last one before, or else the first after."""
    fitting = [declared for declared in vocabulary.inputs.values() if takes_unit(declared, unit)]
    earlier, later = before.split()[-30:], after.split()[:6]
    stretches = [earlier[-count:] for count in (4, 8, 30)]
    for stretch in (later[:2], *stretches, later):
        words = words_of(" ".join(stretch))
        named = [
            ((len(name), declared.name != POWER), declared)
            for declared in fitting
            for name in (*names_of(declared), *([{"tuneup"}] if declared.name in (POWER, TOLERANCE) else []))
            if name and name <= words
        ]
        if named:
            return max(named, key=lambda each: each[0])[1]
    return None


def _implied(text: str, unit: Unit, before: str, words: frozenset[str]) -> str:
    if unit.name in ("dBi", "dBd"):
        return GAIN
    if unit.name == "dB" and wording.PLUS_MINUS.match(text) and POWER in words:
        return TOLERANCE
    is_at = re.search(r"(?:\bat|@|\b[dR] ?=) ?$", before) and (words & prose.EVALUATED or before.rstrip().endswith("="))
    return DISTANCE if unit.dimension == LENGTH and (is_at or words & prose.PEOPLE) else ""


def _distance_doubt(words: frozenset[str], reading: Reading) -> str:
    value = reading.values.get(DISTANCE)
    is_far = isinstance(value, float) and value >= wording.TEST_SITE
    is_site = is_far and words & prose.TESTED and "separation" not in words
    is_other = words & prose.OTHER_DISTANCE - ({"antennas", "eirp", "erp"} if words & prose.PEOPLE else set())
    return "it may not be the separation from a person" if is_site or is_other else ""


def _bare(sentence: str, vocabulary: Vocabulary) -> Iterator[Statement]:
    """A number with no unit, straight after an input's name."""
    rest = without_radios(_QUANTITY.sub(" _ ", sentence))
    for match in _BARE.finditer(rest):
        earlier = re.findall(r"[^\s,:=()]+", rest[: match.start()])
        last, words = words_of(" ".join(earlier[-1:])), words_of(" ".join(earlier[-3:]))
        last = words_of(" ".join(earlier[-2:])) if last & {"numeric", "linear", "factor", "up"} else last
        declared = _counted_input(words, last, vocabulary)
        if not declared or words & prose.LIMITS:
            continue
        number = re.sub(r"^[^-+±0-9]*", "", match[0])
        unit = UNITS["numeric"] if words & {"numeric", "linear"} else NUMBER
        reading = None
        with suppress(ValueError):
            reading = read_value(declared, number, vocabulary.peers(declared), unit)
        is_clear = reading and declared.name not in POWERS and (declared.unit != PERCENT or "cycle" in words)
        doubt = "" if is_clear else "it has no unit"
        yield Statement(number, declared, reading, unit, rest.replace(match[0], " "), doubt=doubt)


def _counted_input(words: frozenset[str], last: frozenset[str], vocabulary: Vocabulary) -> Input | None:
    """The first that takes a number, and whose name is among `words` and reaches into the `last` of them."""
    for declared in vocabulary.inputs.values():
        names = (*names_of(declared), *([{"tuneup"}, {"loss"}] if declared.name == TOLERANCE else []))
        is_amount = not (declared.choices or declared.is_text or declared.name == FREQUENCY)
        if is_amount and any(name <= words and name & last for name in names):
            return declared
    return None


def _choices(sentence: str, vocabulary: Vocabulary) -> Iterator[Statement]:
    words, lowered = words_of(sentence), sentence.lower()
    for declared in vocabulary.inputs.values():
        if not declared.choices or declared.default is None or "true" in declared.choices:
            continue
        is_named = any(name <= words for name in names_of(declared))
        for word, choice in (*zip(declared.choices, declared.choices, strict=True), *declared.synonyms):
            if word.lower() not in lowered:
                continue
            found = re.search(rf"(?<![a-z]){re.escape(word)}(?:s|ed|able|-worn)?(?![a-z])", sentence, re.IGNORECASE)
            is_common = word in ("head", "general", "public", "controlled", "other")
            if found and (is_named or not is_common or prose.ON_THE_BODY.search(sentence) or len(words) <= 2):
                reading = read_value(declared, choice, vocabulary.peers(declared))
                yield Statement(found[0], declared, reading, subject=sentence.replace(found[0], " "))
