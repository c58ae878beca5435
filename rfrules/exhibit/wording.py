"""Words and figures that only an exhibit has. Those that it shares with other outputs are in render/."""

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby

from rfrules.exhibit.document import Paragraph, Strong, Tone, small, text
from rfrules.exhibit.evidence import Evidence
from rfrules.model.definitions import Binding, Cases
from rfrules.model.formulas import Node
from rfrules.model.notation import notation
from rfrules.model.rules import Ceiling, Rule
from rfrules.render.labels import VERDICT_WORDS
from rfrules.render.typography import unit_text
from rfrules.text import capitalized, figure
from rfrules.units import Unit, describe
from rfrules.verdicts.decision import Verdict

NOTHING = "–"
TONES: dict[Verdict, Tone] = {
    "exempt": "cleared",
    "compliant": "cleared",
    "incomplete": "open",
    "evaluation_required": "open",
    "not_compliant": "exceeded",
}
_OF_A_PAIR = {"other": "as {}, for the second", "separation": "the distance from one {} to the other"}


def verdict_words(verdict: Verdict) -> Strong:
    words, tone = VERDICT_WORDS[verdict], TONES[verdict]
    return Strong(f"Not cleared: {words}" if tone == "open" else capitalized(words), tone)


def outcome_words(status: str, is_breach: bool) -> Strong:
    """An exemption that is not met is no breach."""
    if status == "met":
        return Strong("Met", "cleared")
    return Strong("Exceeded", "exceeded") if is_breach else Strong("Not met", "open")


def result_words(status: str, kind: str) -> Strong:
    """As a filing has it, for a limit or an exemption."""
    if status == "met":
        return Strong("Pass" if kind == "limit" else "Exempt", "cleared")
    return outcome_words(status, is_breach=kind == "limit")


def significant(number: float, digits: int = 4) -> str:
    """With its trailing zeros, so that the figures of a column look alike. Ties go up, as on a calculator."""
    if not 1e-5 <= abs(number) < 10 ** (digits - 1):
        return figure(number, digits)
    exact = Decimal(f"{number:.13g}")
    return f"{exact.quantize(Decimal(1).scaleb(exact.adjusted() + 1 - digits), ROUND_HALF_UP):f}"


def in_a_sentence(words: str) -> str:
    """Without its capital, unless it opens with an abbreviation or a symbol."""
    return words[0].lower() + words[1:] if re.match(r"[A-Z]\.?[a-z]", words) else words


def kind_of(unit: Unit) -> str:
    """Such as "Power density"."""
    return capitalized(describe(unit.dimension).partition(" ")[2])


def number_ranges(numbers: Iterable[int]) -> str:
    """Such as "1, 3–5"."""
    runs = groupby(enumerate(sorted(set(numbers))), key=lambda pair: pair[1] - pair[0])
    spans = ([number for _, number in members] for _, members in runs)
    return ", ".join(f"{span[0]}–{span[-1]}" if len(span) > 2 else ", ".join(map(str, span)) for span in spans)


def symbols_note(evidence: Evidence, bindings: Iterable[Binding]) -> str:
    def meaning(written: Node) -> str:
        if (inner := written.args[0] if written.kind == "in" else written).text in _OF_A_PAIR and inner.kind == "call":
            return _OF_A_PAIR[inner.text].format(evidence.prose(notation(inner.args[0])))
        named = evidence.book.definitions.get(written.args[0].key) if written.kind == "in" else None
        if isinstance(named, Cases) and named.title and named.name[0].isupper():  # a symbol, which words cannot spell
            return f"{in_a_sentence(named.title)}, in {unit_text(written.unit)}"
        return evidence.prose(notation(written))

    meanings = "; ".join(f"{each.symbol} = {meaning(each.written)}" for each in bindings)
    return f"{meanings}." if meanings else ""


def with_clause(title: str | Strong, citation: str) -> list[Paragraph]:
    return [text(title), *([small(capitalized(citation))] if citation else [])]


def bound_words(ceiling: Ceiling) -> str:
    return f"{'below' if ceiling.strict else 'at most'}\xa0{figure(ceiling.value, 9)}"


def limit_noun(rule: Rule) -> str:
    return "Limit" if rule.kind == "limit" else "Threshold"
