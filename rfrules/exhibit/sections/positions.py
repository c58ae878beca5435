"""A sum at each test position, and the pairs that clear a position whose total is over its bound."""

from rfrules.exhibit.document import Cell, Strong, row, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.wording import NOTHING, result_words, significant, symbols_note
from rfrules.explanation.results import CombinationResult, Quantity, SumResult
from rfrules.model.rules import Sum
from rfrules.render.maths import symbol, trees, typeset
from rfrules.render.typography import as_written, label, title_of, with_unit
from rfrules.text import digits_to_tell_apart, figure


def sum_result_words(combination: CombinationResult, status: str) -> Strong:
    """A sum that is not met is a breach only if the verdict says so."""
    return result_words(status, "limit" if status == "met" or combination.verdict == "not_compliant" else "exemption")


def add_positions(draft: Draft, evidence: Evidence, combination: CombinationResult, total: SumResult) -> None:
    """Where all terms have one limit, they are given in its unit, as SAR reports have them."""
    if not total.positions:
        return
    terms = [term for each in total.positions for term in each.terms]
    limits = {evidence.limit_behind(term) for term in terms}
    scale, unit = (limits.pop() if len(limits) == 1 else None) or Quantity(1.0, "")
    rows = []
    for each in total.positions:
        digits = digits_to_tell_apart(each.total, total.bound)
        by_pairs = each.status == "met" and any(pair.position == each.position for pair in total.pairs)
        rows.append(
            row(
                each.position,
                *(_amount(term.ratio * scale) + "*" * term.borrowed for term in each.terms),
                _amount(each.total * scale, digits),
                figure(total.bound * scale),
                Strong("Pass, by pairs", "cleared") if by_pairs else sum_result_words(combination, each.status),
            )
        )
    radios = [evidence.use_behind(term).transmitter.radio or term.transmitter for term in total.positions[0].terms]
    header = ["Position", *(with_unit(each, unit) for each in (*radios, "Sum", "Limit")), "Result"]
    notes = ["Each term is a fraction of its own limit."] * (not unit)
    notes += ["* No result is given for this position, so the radio’s highest counts."] * any(t.borrowed for t in terms)
    caption = f"{combination.name}: the sum at each position"
    draft.table(caption, header, rows, "lc", " ".join(notes))


def _amount(number: float, digits: int = 4) -> str:
    """Aligned on the decimal point, unless that would lose it."""
    return f"{number:.{digits - 1}f}" if number >= 0.001 else significant(number, 2)


def _figure(number: float) -> str:
    return figure(number) if figure(number) == figure(number, 9) else significant(number)


def add_pairs(draft: Draft, evidence: Evidence, declared: Sum) -> None:
    """Combinations may share a pair."""
    found = (pair for _, total in evidence.sums[declared] for pair in total.pairs)
    pairs = {(each.position, frozenset(each.transmitters)): each for each in found}.values()
    if not pairs or not declared.pair:
        return
    rule, judged = declared.pair.rule, [each for each in pairs if each.steps]
    opening = f"Under {rule.citation}, a" if rule.citation else "A"
    for formula in dict.fromkeys(trees(each.steps[-1])[0] for each in judged):
        draft.lead_in(f"{opening} sum over its limit is accepted if each pair has ", typeset(formula, True), ".")
    symbols = {name: quantity.unit for each in pairs for name, quantity in each.symbols}
    units: dict[str, str] = {}
    for name, _, written in rule.bindings:  # what is taken from the other row is in the same unit
        units[name] = next(filter(None, (each.unit or units.get(each.text) for each in written.walk())), "")
    heads: list[str | Cell] = ["Position", "First", "Second"]
    heads += (
        [text(symbol(name), Strong(with_unit("", unit or units.get(name, ""))))] for name, unit in symbols.items()
    )
    rows = [
        row(
            each.position or NOTHING,
            *each.transmitters,
            *(_figure(own.value) if (own := dict(each.symbols).get(name)) else NOTHING for name in symbols),
            *(_figure(side.value) if side else NOTHING for side in (each.value, each.limit)),
            result_words("met", "limit") if each.status == "met" else Strong("Not met", "open"),
        )
        for each in pairs
    ]
    header = [*heads, label(rule.name), "Limit", "Result"]
    names = {name for each in pairs for name in each.transmitters}
    paired = [each for each in evidence.product.transmitters if each.name in names]
    note = [f"{symbols_note(evidence, rule.bindings)} "]
    for key in declared.pair.points.values():
        where = "; ".join(f"{each.name} ({as_written(each.written[key])})" for each in paired)
        note.append(f"They are at: {where}. ")
    draft.table(title_of(rule), header, rows, "lllc", note)
