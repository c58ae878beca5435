"""The engine's words and figures, spelt for a printed page."""

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby

from rfrules.exhibit.document import Strong, Tone
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.maths import SIGNS
from rfrules.explanation.results import Quantity, RuleResult, SumResult
from rfrules.model.definitions import Binding, Cases
from rfrules.model.formulas import Node
from rfrules.model.notation import notation
from rfrules.model.rules import Rule, Sum
from rfrules.plots.typography import name_in_words, unit_text
from rfrules.render.labels import margin_text
from rfrules.text import figure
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
_VERDICTS: dict[Verdict, str] = {
    "exempt": "Exempt",
    "compliant": "Compliant",
    "incomplete": "Not cleared: incomplete",
    "evaluation_required": "Not cleared: evaluation required",
    "not_compliant": "Not compliant",
}
_OF_A_PAIR = {"other": "as {}, for the second", "separation": "the distance from one {} to the other"}
_NOTATION = r"[<>!]=|(?<= )\*(?= )|(?<=\d )[A-Za-z/]+[23]?\b|[^\W\d]\w*"


def verdict_words(verdict: Verdict) -> Strong:
    return Strong(_VERDICTS[verdict], TONES[verdict])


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


def capitalized(words: str) -> str:
    return words[:1].upper() + words[1:]


def kind_of(unit: Unit) -> str:
    """Such as "Power density"."""
    return capitalized(describe(unit.dimension).partition(" ")[2])


def title_of(item: Rule | Sum | RuleResult | SumResult) -> str:
    name = item.rule if isinstance(item, RuleResult) else item.sum if isinstance(item, SumResult) else item.name
    return item.title or capitalized(name_in_words(name))


def signed(number: str) -> str:
    return re.sub(r"(?<![\w.])-(?=\d)", "−", number).replace("-inf", "−∞")


def margin_words(margin_db: float | None) -> str:
    return signed(margin_text(margin_db)) or NOTHING


def quantity_words(quantity: Quantity | None) -> str:
    return as_written(str(quantity)) if quantity else NOTHING


def as_written(value: str) -> str:
    """A value from a device file, with proper signs, and its number and unit kept together."""
    return re.sub(r"(?<=\d) (?=[^\W\d]|%)", "\xa0", re.sub(r"(?<=\d)-(?=\d)", "–", unit_text(signed(value))))


def number_ranges(numbers: Iterable[int]) -> str:
    """Such as "1, 3–5"."""
    runs = groupby(enumerate(sorted(set(numbers))), key=lambda pair: pair[1] - pair[0])
    spans = ([number for _, number in members] for _, members in runs)
    return ", ".join(f"{span[0]}–{span[-1]}" if len(span) > 2 else ", ".join(map(str, span)) for span in spans)


def prose(evidence: Evidence, sentence: str, keep_inputs: bool = False) -> str:
    """With words for a rule file's names. `keep_inputs` is for advice that says which key to fill in."""
    book = evidence.book
    own_names = {each.name for each in evidence.product.transmitters if each.name in sentence}

    def respelt(match: re.Match[str]) -> str:
        word = match[0]
        if word in own_names or (keep_inputs and word in book.inputs):
            return word
        # A name such as "limit" may be an ordinary word of the sentence.
        if word[0].islower() and (in_words := name_in_words(word)) != word:
            item = book.rules.get(word) or book.sums.get(word)
            if item or word in book.definitions or word in book.tables or word in book.requirements:
                return f"“{title_of(item)}”" if item else in_words
        return SIGNS.get(word) or unit_text(word)

    kept = (rf"(?<!\w){re.escape(name)}(?!\w)" for name in sorted(own_names, key=len, reverse=True))
    return re.sub("|".join([*kept, _NOTATION]), respelt, sentence)


def symbols_note(evidence: Evidence, bindings: Iterable[Binding]) -> str:
    def meaning(written: Node) -> str:
        if (inner := written.args[0] if written.kind == "in" else written).text in _OF_A_PAIR and inner.kind == "call":
            return _OF_A_PAIR[inner.text].format(prose(evidence, notation(inner.args[0])))
        named = evidence.book.definitions.get(written.args[0].key) if written.kind == "in" else None
        if isinstance(named, Cases) and named.title and named.name[0].isupper():  # a symbol, which words cannot spell
            return f"{in_a_sentence(named.title)}, in {unit_text(written.unit)}"
        return prose(evidence, notation(written))

    meanings = "; ".join(f"{each.symbol} = {meaning(each.written)}" for each in bindings)
    return f"{meanings}." if meanings else ""
