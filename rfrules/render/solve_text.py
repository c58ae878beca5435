"""What `solve` prints."""

import math
from collections.abc import Sequence

from rfrules.device.model import Transmitter
from rfrules.evaluation.band import Frames
from rfrules.explanation.steps import rule_steps
from rfrules.explanation.substitution import DIGITS
from rfrules.render.explain_text import print_steps
from rfrules.render.labels import distinct
from rfrules.render.screen import Row, Screen
from rfrules.solving.closed_form import closed_form
from rfrules.solving.solve import Bound, RowBounds, Solution, strictest
from rfrules.text import figure
from rfrules.units import UNITS, Unit, usual_unit
from rfrules.verdicts.rules import judge_rule

_HEADINGS = {
    "distance": "Least separation",
    "gain": "Greatest antenna gain",
    "power": "Greatest power (before tune-up)",
}
# Without --explain, the derivations of this many rows are shown: those nearest their bound.
_FEW_DERIVATIONS = 1


def print_solutions(screen: Screen, solutions: Sequence[Solution], explain: bool) -> None:
    if len(solutions) > 1:
        _print_combined(screen, solutions)
    for index, solution in enumerate(solutions):
        if index or len(solutions) > 1:
            screen.line()
            screen.line("=" * screen.width)
        _print_solution(screen, solution, explain)
    screen.bullets("How the input was read", distinct(n for each in solutions for n in each.product.notices))


def _print_combined(screen: Screen, solutions: Sequence[Solution]) -> None:
    first = solutions[0]
    heading = f"{_HEADINGS[first.target]} for {first.product.name} under {len(solutions)} rulebooks"
    whole = strictest([each.device for each in solutions])
    screen.paragraph(f"{heading}: {whole.printed}" if first.target == "distance" else heading, style="bold")
    screen.line()
    named = [(rows[0].name, [row.bound for row in rows]) for rows in zip(*(s.rows for s in solutions), strict=True)]
    if first.target == "distance":
        named.append(("The whole device", [each.device for each in solutions]))
    table: list[Row] = []
    for name, bounds in named:
        bound = strictest(bounds)
        source = next(each for each, own in zip(solutions, bounds, strict=True) if own is bound)
        table.append([name, _printed(bound), source.loaded.book.id, bound.binds or "-"])
    screen.table(["Transmitter", "Meets all", "Set by", "Binds"], table, "wrll")


def _printed(bound: Bound) -> str:
    variable = bound.variable
    is_radiated = variable and variable.key != variable.target and bound.solution is not None
    return f"{bound.printed} {variable.key}" if variable and is_radiated else bound.printed


def _print_solution(screen: Screen, solution: Solution, explain: bool) -> None:
    heading = f"{_HEADINGS[solution.target]} for {solution.product.name} under {solution.loaded.book.id}"
    if solution.target == "distance":
        screen.paragraph(f"{heading}: {solution.printed}", style="bold")
        screen.paragraph(f"Why: {_sentence(solution.device.reason)}")
    else:
        screen.paragraph(heading, style="bold")
    screen.line()
    table: list[Row] = []
    for row in solution.rows:
        opening = [row.name, _printed(row.bound), row.bound.binds or "-"]
        for cells in _solved(row) or [("-", "-")]:
            table.append([*opening, *cells])
            opening = ["", "", ""]
    screen.table(["Transmitter", "Cleared\nto", "Binds", "Rule", "Its formula\ngives"], table, "wrllr")
    screen.paragraph("Each row is varied alone, sums included. Bounds are rounded to the safe side.")
    if any(rule.is_relevant and not rule.is_usable for row in solution.rows for rule in row.rules):
        screen.paragraph("In brackets: the rule does not apply there, so that figure clears nothing.")
    remarks = [f"{row.name}: {_sentence(row.bound.reason)}" for row in solution.rows if not _is_plain(row.bound)]
    screen.bullets("Remarks", remarks)
    pairs = [pair for pair in zip(solution.rows, solution.product.transmitters, strict=True) if _solved(pair[0])]
    for row, transmitter in pairs if explain else sorted(pairs, key=lambda pair: _room(pair[0]))[:_FEW_DERIVATIONS]:
        for name, amount, _, is_relevant in row.rules:
            if amount is not None and is_relevant and (explain or name == _leading_rule(row)):
                _print_derivation(screen, solution, row, transmitter, name, amount, explain)
    if not explain and pairs:
        screen.line()
        screen.paragraph("Add --explain for every derivation, with all its steps.")
    bounds = [solution.device, *(row.bound for row in solution.rows)]
    unverified = distinct(text for bound in bounds for text in bound.unverified)
    screen.bullets("These bounds rest on unverified figures; check them in the regulation", unverified)
    screen.bullets("Readings, where the text is silent", distinct(text for bound in bounds for text in bound.readings))


def _solved(row: RowBounds) -> list[tuple[str, str]]:
    variable = row.bound.variable
    return [
        (name, variable.printed(amount) if is_usable else f"({variable.printed(amount)})")
        for name, amount, is_usable, is_relevant in row.rules
        if variable and amount is not None and is_relevant
    ]


def _is_plain(bound: Bound) -> bool:
    return bound.reason.startswith(f"{bound.binds} reaches its limit")


def _sentence(text: str) -> str:
    return text if text.endswith(".") else f"{text}."


def _leading_rule(row: RowBounds) -> str:
    """The rule that binds, or else the one whose own figure is nearest the bound."""
    solved = {rule.rule: rule.solution for rule in row.rules if rule.is_relevant and rule.solution}
    if row.bound.binds in solved:
        return row.bound.binds
    return min(solved, key=lambda name: abs(math.log(solved[name] / (row.bound.solution or solved[name]))))


def _room(row: RowBounds) -> float:
    """Less for a row that is nearer its bound."""
    variable, amount = row.bound.variable, {rule.rule: rule.solution for rule in row.rules}[_leading_rule(row)]
    assert variable and amount
    return -amount if variable.is_least else amount / (variable.now or 1.0)


def _print_derivation(
    screen: Screen, solution: Solution, row: RowBounds, transmitter: Transmitter, name: str, amount: float, full: bool
) -> None:
    book, variable = solution.loaded.book, row.bound.variable
    assert variable
    rule, key = book.rules[name], variable.key
    frames = variable.frames_at(Frames(solution.loaded.interpreter, transmitter), amount)
    outcome = judge_rule(rule.unscoped, frames)
    assert outcome.comparison
    at = f", at {UNITS['MHz'].show(outcome.frequency, 7)}" if outcome.frequency else ""
    screen.heading(
        f"{row.name}: where {name} reaches its limit{at} [{outcome.comparison.check.citation or rule.citation}]"
    )
    form = closed_form(book, outcome.frame, outcome.comparison, key, amount)
    if form is None:
        screen.paragraph(f"A bracketed search gives {key} = {variable.unit.show(amount, DIGITS)}.", 2)
    else:
        base = _base_unit(variable.unit)
        screen.paragraph(form.equation, 2, hang=2)
        for each in form.keys:
            unit = book.definitions[each].unit
            shown = dict.fromkeys(u.show(outcome.frame[each], DIGITS) for u in (unit, _base_unit(unit)))
            screen.paragraph(f"with {each} = {' = '.join(shown)}", 4, style="dim")
        screen.paragraph(f"{key} = {form.formula}", 2, hang=len(key) + 3)
        for line in dict.fromkeys(
            [form.substituted, base.show(form.value, DIGITS), variable.unit.show(amount, DIGITS)]
        ):
            screen.paragraph(f"= {line}", 3 + len(key), hang=2)
    if full:
        screen.paragraph(
            f"Check, at {key} = {figure(variable.unit.from_base(amount), DIGITS)} {variable.unit.name}:", 2
        )
        print_steps(screen, [step for step in rule_steps(frames.transmitter, outcome) if step.kind != "condition"])


def _base_unit(unit: Unit) -> Unit:
    usual = usual_unit(unit.dimension).name
    name = {"mW": "W", "cm": "m", "MHz": "Hz", "cm2": "m2", "g": "kg", "uT": "T"}.get(usual, usual)
    return Unit(name, unit.dimension)
