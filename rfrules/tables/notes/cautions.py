"""Notes that hold no quantity to read, and may still change the result."""

import re
from collections.abc import Sequence

from rfrules.device.roles import CHAIN_POWER, DISTANCE, GAIN, POWER, POWERS, TOLERANCE
from rfrules.device.spelling import known_unit, read_unit
from rfrules.model.inputs import FREQUENCY, Band
from rfrules.tables.model.column import Stage
from rfrules.tables.model.table import Note, Row, Table
from rfrules.tables.words import prose, wording
from rfrules.tables.words.headers import words_of
from rfrules.tables.words.meanings import Kind, names_of
from rfrules.tables.words.radios import bands_in, is_near, kinds_in, without_radios
from rfrules.tables.words.wording import CABLE_LOSS, DUTY_CYCLE

_IN_UNIT = re.compile(
    r"(?:\b(?:in|are|is)|[Uu]nits? ?[:=]) (dB[mWid]|[mk]?W|[Ww]atts|[cm]m|m|met(?:er|re)s|inches|feet)\b(?!/)"
)
_REFERENCE = re.compile(r"(?i)\b(?:to|over|above|against|re|vs\.?|ref\w*:) (?:[\w/-]+ ){0,3}(dipole|isotrop)")
_ON_THE_BODY = 0.05  # m
_RADIO_WORDS = wording.word_set("transmit transmits transmitter radio operates module supports frequency output")
_ELSEWHERE = wording.word_set("annex separately later available offered")
_NO_TRANSMITTER = wording.word_set("limit threshold bandwidth bw rbw spacing receiver receive")


def caution_about(note: Note, home: Table, tables: Sequence[Table]) -> str:
    """What the note may mean, or "" if it is harmless."""
    text = note.tidy_text
    words = words_of(text)
    is_title = note.rows is None and note.row_number < tables[0].first_row
    names = [name for declared in home.vocabulary.inputs.values() for name in names_of(declared)]
    names_input = "tuneup" in words or any(name <= words for name in names)
    if prose.PER_CHAIN.search(text) and not _allows_for_chains(text, home):
        return "speaks of several antennas or chains, which raise the gain or the power"
    if names_input and (wording.PLACEHOLDER.search(text) or prose.MORE.search(text)):
        return "speaks of an input, and gives no value to read"
    if prose.MULTIPLIER.search(text) and "=" not in text and not words & (prose.UNRELATED | prose.LIMITS):
        return "holds a factor, which may raise the power"
    is_fitted = prose.affirms(prose.AMPLIFIER, text) and not prose.INCLUDED.search(text)
    if is_fitted and (words & {"external"} or (note.rows is None and not is_title)):
        return "speaks of an amplifier, which may raise the power"
    if prose.IN_WORDS.search(text):
        return "holds a quantity in words"
    if prose.affirms(prose.TOUCHING, text) and _are_all_far(note, home):
        return "speaks of use on the body, but the table's distance is not that"
    if _lacks_tune_up(text, words, home):
        return "says that the tune-up tolerance is still to be added"
    is_reflected = words & {"reflection", "reflections"} and not re.search(r"(?i)[0-9]|\b(?:no|not|without)\b", text)
    if (
        is_reflected
        and "reflection" in home.vocabulary.inputs
        and not any("reflection" in row.inputs for row in home.rows)
    ):
        return "speaks of reflection, and gives no factor"
    if _changes_powers(text, words, home):
        return "may change what the column of power means"
    if _names_other_unit(text, words, home):
        return "names another unit than the table does"
    if note.rows is not None and not prose.ANOTHER.search(text) and not prose.TOGETHER.search(text):
        return ""
    rows = [row for table in tables for row in table.rows]
    if _joins_one_radio(text, rows):
        return "says that rows of one radio transmit together, but such rows are taken to take turns"
    if _names_other_radio(text, rows, is_title):
        return "may name a transmitter that is not in the table"
    return ""


def _are_all_far(note: Note, table: Table) -> bool:
    rows = table.rows if note.rows is None else note.rows
    return bool(rows) and all(row.number(DISTANCE) > _ON_THE_BODY for row in rows)


def _allows_for_chains(text: str, table: Table) -> bool:
    if prose.affirms(prose.ALL_CHAINS, text):
        return True
    if re.search(r"\b(?:per|each)\b", text, re.IGNORECASE):
        return False
    is_listed = any("," in row.inputs.get(GAIN, "") or CHAIN_POWER in row.inputs for row in table.rows)
    is_denied = re.search(r"\b(?:no|not|without)\b[\w ]{0,20}beam|beam-?forming\W+(?:no|not|is not|off)\b", text, re.I)
    is_counted = is_listed or table.has_directional_gain or table.of_kind(Kind.CHAINS)
    return bool(is_counted or is_denied) or not any(POWER in row.inputs for row in table.rows)


def _lacks_tune_up(text: str, words: frozenset[str], table: Table) -> bool:
    is_open = prose.NEGATED.search(text) or words & {"must", "should", "add", "added", "applies", "plus"}
    if not words & {"tuneup", TOLERANCE}:
        return False
    is_tuned = any(column.holds(*POWERS) and column.stage is Stage.TUNED_UP for column in table.columns)
    has_it = is_tuned or all(TOLERANCE in row.inputs for row in table.rows) or re.search(r"[0-9] ?(?:dB|%)", text)
    return bool(is_open and not has_it and "already" not in words)


def _changes_powers(text: str, words: frozenset[str], table: Table) -> bool:
    """Such as "Powers are ERP", "Power is per carrier", or "Power is averaged" beside a duty cycle."""
    if POWER in words and "limit" not in words and re.search(r"\bper (?:carrier|tone|polari|[0-9 ]*[kM]Hz)", text):
        return True
    said = re.search(
        r"\b(?:powers?|values?|figures?)\b(?: \w+){0,2} (?:is|are)(?: \w+){0,2}[- ](eirp|erp|average)", text, re.I
    )
    if said and said[1].lower() != "average":
        return not any(column.holds(said[1].lower()) for column in table.columns)
    included = words if prose.affirms(prose.INCLUDED, text) else frozenset()
    counted = {DUTY_CYCLE: said or "duty" in included, CABLE_LOSS: "loss" in included}
    return any(name in row.inputs for name, is_counted in counted.items() if is_counted for row in table.rows)


def _names_other_unit(text: str, words: frozenset[str], table: Table) -> bool:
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


def _joins_one_radio(text: str, rows: list[Row]) -> bool:
    for clause in re.split(r"[.;,] |\bbut\b", text) if prose.NEGATED.search(text) else [text]:
        if prose.affirms(prose.TOGETHER, clause) and " or " not in clause:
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


def _names_other_radio(text: str, rows: list[Row], is_title: bool) -> bool:
    rest = words_of(without_radios(text))
    is_open = wording.PLACEHOLDER.search(text) or prose.ANOTHER.search(text) or rest & _ELSEWHERE
    is_name = not is_title and all(word == "band" or re.fullmatch("[bn]?[0-9]+", word) for word in rest)
    if not (is_open or is_name or rest & _RADIO_WORDS) or rest & _NO_TRANSMITTER:
        return False
    if wording.PLACEHOLDER.search(text) and kinds_in(text):
        return True
    known = kinds_in(" ".join(dict.fromkeys(row.label for row in rows)))
    is_caption = is_name and not known  # of rows that have no names of their own
    if kinds_in(text) - known and (is_open or is_name) and not is_caption:
        return True
    own = {band for row in rows if isinstance(band := row.value(FREQUENCY), Band)}
    bands = [band for band in bands_in(text) if own and not rest & {"above", "below"}]
    return any(not any(is_near(band, each) for each in own) for band in bands) and bool(is_open or not is_title)
