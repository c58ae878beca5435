"""Lines that hold no quantity to read, and may still change the result."""

import re
from collections.abc import Sequence

from rfrules.device.roles import CHAIN_POWER, DISTANCE, GAIN, POWER, POWERS, TOLERANCE
from rfrules.device.spelling import known_unit, read_unit, tidy
from rfrules.device.vocabulary import Vocabulary
from rfrules.model.inputs import FREQUENCY, Band
from rfrules.tables import prose, wording
from rfrules.tables.chains import is_directional
from rfrules.tables.column import Stage
from rfrules.tables.headers import words_of
from rfrules.tables.meanings import names_of
from rfrules.tables.radios import bands_in, is_near, kinds_in, without_radios
from rfrules.tables.reach import label_of, value_of
from rfrules.tables.rows import ReadRow, ReadTable
from rfrules.tables.table import Line
from rfrules.tables.wording import DUTY_CYCLE

_IN_UNIT = re.compile(
    r"(?:\b(?:in|are|is)|[Uu]nits? ?[:=]) (dB[mWid]|[mk]?W|[Ww]atts|[cm]m|m|met(?:er|re)s|inches|feet)\b(?!/)"
)
_REFERENCE = re.compile(r"(?i)\b(?:to|over|above|against|re|vs\.?|ref\w*:) (?:[\w/-]+ ){0,3}(dipole|isotrop)")
_ON_THE_BODY = 0.05  # m
_RADIO_WORDS = frozenset(
    {"transmit", "transmits", "transmitter", "radio", "operates", "module", "supports", "frequency"}
)


def caution_about(line: Line, home: ReadTable, tables: Sequence[ReadTable], vocabulary: Vocabulary) -> str:
    """What the line may mean, or "" if it is harmless."""
    text = tidy(line.text[:5000])
    words = words_of(text)
    is_title = line.records is None and line.row < tables[0].table.first_row
    names = [name for declared in vocabulary.inputs.values() for name in names_of(declared)]
    names_input = "tuneup" in words or any(name <= words for name in names)
    if prose.PER_CHAIN.search(text) and not _allows_for_chains(text, home):
        return "speaks of several antennas or chains, which raise the gain or the power"
    if names_input and (wording.PLACEHOLDER.search(text) or prose.MORE.search(text)):
        return "speaks of an input, and gives no value to read"
    if prose.MULTIPLIER.search(text) and "=" not in text and not words & (prose.UNRELATED | prose.LIMITS):
        return "holds a factor, which may raise the power"
    is_fitted = prose.AMPLIFIER.search(text) and not prose.NEGATED.search(text) and not prose.INCLUDED.search(text)
    if is_fitted and (words & {"external"} or (line.records is None and not is_title)):
        return "speaks of an amplifier, which may raise the power"
    if prose.IN_WORDS.search(text):
        return "holds a quantity in words"
    if prose.TOUCHING.search(text) and not prose.NEGATED.search(text) and _are_all_far(line, home, vocabulary):
        return "speaks of use on the body, but the table's distance is not that"
    if _lacks_tune_up(text, words, home):
        return "says that the tune-up tolerance is still to be added"
    is_reflected = words & {"reflection", "reflections"} and not re.search(r"(?i)[0-9]|\b(?:no|not|without)\b", text)
    if is_reflected and "reflection" in vocabulary.inputs and not any("reflection" in row.inputs for row in home.rows):
        return "speaks of reflection, and gives no factor"
    if _changes_powers(text, words, home):
        return "may change what the column of power means"
    if _names_other_unit(text, words, home):
        return "names another unit than the table does"
    if line.records is not None and not prose.ANOTHER.search(text) and not prose.TOGETHER.search(text):
        return ""
    rows = [row for table in tables for row in table.rows]
    if _joins_one_radio(text, rows):
        return "says that rows of one radio transmit together, but such rows are taken to take turns"
    if _names_other_radio(text, rows, is_title, vocabulary):
        return "may name a transmitter that is not in the table"
    return ""


def _are_all_far(line: Line, table: ReadTable, vocabulary: Vocabulary) -> bool:
    rows = table.rows if line.records is None else [table.rows[index] for index in line.records]
    distances = [value_of(row, DISTANCE, vocabulary) for row in rows]
    return bool(rows) and all(isinstance(distance, float) and distance > _ON_THE_BODY for distance in distances)


def _allows_for_chains(text: str, table: ReadTable) -> bool:
    if prose.ALL_CHAINS.search(text) and not prose.NEGATED.search(text):
        return True
    if re.search(r"\b(?:per|each)\b", text, re.IGNORECASE):
        return False
    is_listed = any("," in row.inputs.get(GAIN, "") or CHAIN_POWER in row.inputs for row in table.rows)
    is_denied = re.search(r"\b(?:no|not|without)\b[\w ]{0,20}beam|beam-?forming\W+(?:no|not|is not|off)\b", text, re.I)
    return (
        is_directional(table.columns)
        or is_listed
        or bool(is_denied)
        or not any(POWER in row.inputs for row in table.rows)
    )


def _lacks_tune_up(text: str, words: frozenset[str], table: ReadTable) -> bool:
    is_open = prose.NEGATED.search(text) or words & {"must", "should", "add", "added", "applies", "plus"}
    if not words & {"tuneup", TOLERANCE}:
        return False
    is_tuned = any(column.holds(*POWERS) and column.stage is Stage.TUNED_UP for column in table.columns)
    has_it = is_tuned or all(TOLERANCE in row.inputs for row in table.rows) or re.search(r"[0-9] ?(?:dB|%)", text)
    return bool(is_open and not has_it and "already" not in words)


def _changes_powers(text: str, words: frozenset[str], table: ReadTable) -> bool:
    """Such as "Powers are ERP", or "Power is averaged" beside a duty cycle."""
    said = re.search(
        r"\b(?:powers?|values?|figures?)\b(?: \w+){0,2} (?:is|are)(?: \w+){0,2}[- ](eirp|erp|average)", text, re.I
    )
    if said and said[1].lower() != "average":
        return not any(column.holds(said[1].lower()) for column in table.columns)
    is_averaged = said or ("duty" in words and prose.INCLUDED.search(text) and not prose.NEGATED.search(text))
    is_net = "loss" in words and prose.INCLUDED.search(text) and not prose.NEGATED.search(text)
    reduced = {name for row in table.rows for name in row.inputs} if is_averaged or is_net else set()
    return bool((is_averaged and DUTY_CYCLE in reduced) or (is_net and "cable_loss" in reduced))


def _names_other_unit(text: str, words: frozenset[str], table: ReadTable) -> bool:
    references = ["dBd" if word.lower() == "dipole" else "dBi" for word in _REFERENCE.findall(text)]
    for spelling in (*_IN_UNIT.findall(text), *(references if GAIN in words and not words & {"erp", "eirp"} else ())):
        unit = read_unit(spelling) if known_unit(spelling) else None
        alike = [
            column
            for column in table.columns
            if unit and column.declared and column.unit.name and column.declared.unit.dimension == unit.dimension
            if words & {column.declared.name, "all", "unit", "units", "values"}
            and (column.holds(GAIN) or unit.name[:2] != "dB" or column.holds(*POWERS))
        ]
        is_legend = re.match(r"(?:[Ww]here:? )?[A-Za-z]{1,4} ?(?:=|is the)", text)  # of a formula
        if spelling == "dBi":  # which is what a numeric gain is measured against too
            alike = [column for column in alike if column.unit.name != "numeric" or spelling not in references]
        if alike and not is_legend and all(column.unit != unit for column in alike):
            return True
    return False


def _joins_one_radio(text: str, rows: list[ReadRow]) -> bool:
    for clause in re.split(r"[.;,] |\bbut\b", text) if prose.NEGATED.search(text) else [text]:
        if prose.TOGETHER.search(clause) and not prose.NEGATED.search(clause) and " or " not in clause:
            kinds, bands = kinds_in(clause), bands_in(clause)
            is_all = words_of(clause) & {"all", "radios"} == {"all"}
            named: dict[str, set[object]] = {}
            for row in (row for row in rows if row.radio):
                own = kinds_in(row.name) & kinds
                if is_all or row.mode.lower() in clause.lower() or (len(bands) > 1 and bands_in(row.name)):
                    named.setdefault(row.radio, set()).add(row.mode if is_all or not own or len(kinds) < 2 else own)
                elif own:
                    named.setdefault(row.radio, set()).add(own)
            if any(len(members) > 1 for members in named.values()):
                return True
    return False


def _names_other_radio(text: str, rows: list[ReadRow], is_title: bool, vocabulary: Vocabulary) -> bool:
    rest = words_of(without_radios(text))
    is_open = wording.PLACEHOLDER.search(text) or prose.ANOTHER.search(text) or rest & {"annex", "separately", "later"}
    is_name = not is_title and all(word == "band" or re.fullmatch("[bn]?[0-9]+", word) for word in rest)
    if not (is_open or is_name or rest & _RADIO_WORDS) or rest & {
        "limit",
        "threshold",
        "bandwidth",
        "receiver",
        "receive",
    }:
        return False
    if wording.PLACEHOLDER.search(text) and kinds_in(text):
        return True
    known = kinds_in(" ".join(dict.fromkeys(map(label_of, rows))))
    is_caption = is_name and not known  # of rows that have no names of their own
    if kinds_in(text) - known and (is_open or is_name) and not is_caption:
        return True
    own = {band for row in rows if isinstance(band := value_of(row, FREQUENCY, vocabulary), Band)}
    bands = [band for band in bands_in(text) if own and not rest & {"above", "below"}]
    return any(not any(is_near(band, each) for each in own) for band in bands) and bool(is_open or not is_title)
