"""Why a figure that does not follow from its row may be right all the same."""

import re

from rfrules.auditing.findings import CEILINGS
from rfrules.auditing.reports.candidates import digits_of
from rfrules.auditing.reports.context import Context
from rfrules.auditing.reports.judging import Evidence, Miss
from rfrules.auditing.reports.rows import Row
from rfrules.documents.cells import GROUPED
from rfrules.documents.roles import TUNE_UP
from rfrules.documents.sheets import EXPOSURES, POWERS, Role
from rfrules.text import figure
from rfrules.units import NUMBER, POWER

_LOWERING = re.compile(r"(?i)duty|slots?\b|\b(?:GSM|E?GPRS|EDGE|DCS|PCS|TDD|TDMA|DECT)|frame.averag|push.to.talk|PTT")
_RAISING = re.compile(
    r"(?i)MIMO|beam.?form|\bchains?\b|array gain|directional gain|\b[234] ?[xT] ?[234X]|(?<!no ground )reflecti"
)
_IN_PIECES = re.compile(r"^(?![0-9.,]+ - [0-9.,]+$)[-0-9.,]+( [-0-9.,]+)+$")
_SAME = 0.03  # two factors within this share are one


def doubt_about(miss: Miss, evidence: Evidence, row: Row, context: Context) -> str:
    """Empty if the figure is wrong."""
    printed = miss.attempt.printed
    if broken := in_pieces(row, evidence.is_supported):
        return broken
    if "carried on" in (miss.slip or ""):
        return ""
    # A slip that gives the figure shows that the sentence's inputs were read as they were meant.
    is_shown = row.record.is_passage and "left out" in (miss.slip or "") and digits_of(printed) > 1
    is_shown = is_shown and all(len(row.having(role)) == 1 for role in (printed.role, Role.DISTANCE))
    if not evidence.is_supported and (unsure := row.sheet.doubt * (not is_shown) or printed.column.doubt):
        return unsure
    if unread := _unread_factor(miss, row):
        return unread
    rests_on = (*POWERS, *EXPOSURES, Role.LIMIT) if printed.role is Role.RATIO else POWERS
    if any(each.candidate and not each.is_checked for own, each in row.outcomes.items() if own.role in rests_on):
        return "it rests on a figure that is in doubt"
    if row.sheet.doubt and row.sheet.columns.index(printed.column) in row.sheet.with_gaps:
        return "its column has empty cells, so it may stand for several rows"
    if row.record.is_passage and printed.unit == NUMBER and not evidence.is_supported and printed.role is Role.LIMIT:
        return "its label does not say what it is the limit of"
    if printed.role is Role.MAX_GAIN and miss.factor < 1:
        return "another limit, such as one on EIRP, may allow less"
    is_round = float(printed.figure.numeral).is_integer()
    if printed.role is Role.MIN_DISTANCE and miss.factor > 1 and (is_round or not evidence.is_supported):
        return "it may be a distance with a margin"
    if printed.role is Role.LIMIT:
        return _about_limit(miss, evidence, row)
    if printed.role in (*EXPOSURES, *POWERS, Role.MIN_DISTANCE) and (
        unstated := _unstated(miss, evidence, row, context)
    ):
        return unstated
    return "" if evidence.is_supported else _unsupported(miss, evidence, row)


def in_pieces(row: Row, is_supported: bool = False) -> str:
    texts = (each.span.source.text for each in row.figures)
    is_broken = any(_IN_PIECES.search(text) and not (is_supported and GROUPED.fullmatch(text)) for text in texts)
    return "a cell of its row holds several figures, or one that is broken over two lines" * is_broken


def _unread_factor(miss: Miss, row: Row) -> str:
    for each in row.having(Role.UNKNOWN):
        number = abs(float(each.figure.numeral))
        factors = (number, number / 100, 10 ** (min(number, 99) / 10)) if number else ()
        if any(_is_same(miss.factor, factor**power) for factor in factors for power in (1, -1, 0.5, -0.5)):
            return f"it may allow for the column '{each.column.title}', which was not read; name that with --column"
    return ""


def _about_limit(miss: Miss, evidence: Evidence, row: Row) -> str:
    printed = miss.attempt.printed
    if not 0.02 < miss.factor < 50:
        return "it is so far from the limit that it may be something else"
    frequencies = [each.figure.numeral for each in row.having(Role.FREQUENCY)]
    if (
        len(frequencies) == 1
        and re.fullmatch(r"[0-9]+[05]0|[0-9]\.[0-9]", frequencies[0])
        and 0.85 < miss.factor < 1.15
    ):
        return "its frequency may be only the name of a band"
    is_power = printed.unit.dimension == POWER
    if is_power and not miss.slip and not evidence.is_supported:
        is_threshold = printed.words & {"exemption", "exempt", "threshold", "pth", "erpth"}
        if not (is_threshold and 1 < miss.factor < 2):
            return "it may be the threshold of another rule"
    if miss.factor < 1 and not evidence.is_supported and miss.slip in (None, "the other population's limit"):
        return "it is stricter than the regulation's, which may be deliberate"
    if miss.factor < 1 and len({each.attempt.printed.value for each in evidence.misses}) < len(evidence.misses):
        return "it is stricter than the regulation's, as in other rows, which may be deliberate"
    return ""


def _unstated(miss: Miss, evidence: Evidence, row: Row, context: Context) -> str:
    """What reports often allow for without a column."""
    is_field = miss.attempt.printed.role in (Role.E_FIELD, Role.H_FIELD, Role.MIN_DISTANCE)
    factor, nearby = miss.factor ** (2 if is_field else 1), context.nearby(row.record)
    is_slotted = any(_is_same(factor, slots / frame) for slots in (1, 2, 3, 4) for frame in (8, 8.3))
    if factor < 1 and not row.having(Role.DUTY_CYCLE) and (found := _LOWERING.search(nearby)):
        is_own = _LOWERING.search(row.record.name) or found[0].lower() == "duty"
        if is_slotted or (is_own and not miss.slip and not evidence.is_supported):
            return f"it may allow for a duty cycle that its row does not give (the text says '{found[0]}')"
    is_multiple = any(_is_same(factor, multiple) for multiple in (2, 2.56, 3, 4, 8))
    chains = [
        each for each in row.having(*POWERS) if re.search(r"(?i)\b(?:ant\w*|chain|port) ?[0-9A-D]\b", each.column.title)
    ]
    if 1 < factor < 4.1 and len(chains) > 1 and len(chains) == len(row.having(*POWERS)):
        return "it may be for the row's antennas together"
    is_multiple = is_multiple or bool(_RAISING.search(row.record.name))
    if factor > 1 and (found := _RAISING.search(nearby)) and (is_multiple or not evidence.is_supported):
        return f"it may allow for more antennas or a reflection (the text says '{found[0]}')"
    is_included = any(TUNE_UP.search(column.title) for column in row.sheet.columns)
    is_likely = TUNE_UP.search(nearby) or any(_is_same(factor, 10 ** (halves / 20), 0.012) for halves in range(1, 7))
    if 1 < factor < 2.1 and is_likely and not evidence.is_supported and not is_included and not miss.slip:
        return "it may allow for a tune-up tolerance that its row does not give"
    return ""


def _unsupported(miss: Miss, evidence: Evidence, row: Row) -> str:
    """No other row shows that the column was read as its author meant it."""
    printed, misses = miss.attempt.printed, evidence.misses
    if "measured" in printed.words:
        return "it may be a measurement"
    is_compared = any(each.is_confirmed and own.unit == NUMBER for own, each in row.outcomes.items())
    if printed.role is Role.VALUE and not (is_compared and (miss.slip or 0.2 < miss.factor < 2.5)):
        return "its header does not say what it is"
    slips = [each.slip for each in misses if each.slip]
    if set(slips) == {miss.slip} and 2 * len(slips) > len(misses):
        return ""
    if unread := [each for each in row.having(Role.UNKNOWN) if each.column is not row.sheet.columns[0]]:
        return f"the column '{unread[0].column.title}' was not read; name it with --column"
    is_unsafe = (miss.factor > 1) == (printed.role in CEILINGS)
    if not all(_is_same(each.factor, miss.factor) for each in misses):
        return "hardly a figure in this column follows from its row, so the table may have been misread"
    if (len(misses) > 1 and not is_unsafe) or not 0.02 < miss.factor < 50:
        return f"it is {figure(miss.factor, 3)} times the value from its row, so an input may not have been read"
    return ""


def _is_same(first: float, second: float, share: float = _SAME) -> bool:
    return abs(first - second) <= share * second
