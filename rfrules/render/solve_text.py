"""What `solve` prints: the answer, what sets it, and the caveats."""

from collections.abc import Iterator, Sequence
from itertools import chain

from rfrules.explanation.steps import rule_steps
from rfrules.render.caveats import NOTICES, READINGS, doubts_of, print_doubts
from rfrules.render.explain_text import print_steps
from rfrules.render.screen import Cell, Screen
from rfrules.solving.solve import Bound, RowBounds, Solution, strictest
from rfrules.text import distinct, grouped, listed, with_full_stop
from rfrules.units import UNITS
from rfrules.verdicts.rules import judge_rule

_HEADINGS = {"distance": "Minimum separation", "gain": "Maximum gain", "power": "Maximum power"}
_REMARKS = {
    "distance": [],
    "gain": ["This is RF exposure only. EIRP and ERP caps in the radio rules are not considered, and may be lower."],
    "power": [
        "Power is the total of all chains, before tune-up.",
        "Power and EIRP caps in the radio rules are not considered, and may be lower.",
    ],
}
_MOST_NAMES = 3


def print_solutions(screen: Screen, solutions: Sequence[Solution], explain: bool) -> None:
    first, is_several = solutions[0], len(solutions) > 1
    under = f"{len(solutions)} rulebooks" if is_several else first.loaded.book.id
    heading = f"{_HEADINGS[first.target]} for {first.product.name} under {under}"
    if first.target == "distance":
        whole = strictest([each.device for each in solutions])
        screen.paragraph(f"{heading}: {whole.shown}", style="bold")
        source = next(each.loaded.book.id for each in solutions if each.device is whole)
        screen.paragraph(with_full_stop(f"Under {source}, {whole.reason}" if is_several else f"Why: {whole.reason}"))
        if is_several:
            rulebooks = [[s.loaded.book.id, s.device.shown, _limited_by(s.device)] for s in solutions]
            screen.line()
            screen.table(["Rulebook", "Whole device", "Limited by"], rulebooks, "wrw")
    else:
        screen.paragraph(heading, style="bold")
    rows = [_strictest_row(each) for each in zip(*(solution.rows for solution in solutions), strict=True)]
    screen.line()
    _print_rows(screen, rows, _HEADINGS[first.target], is_several)
    screen.bullets("Remarks", [*_row_remarks(solutions, rows, is_several), *_REMARKS[first.target]])
    bounds = [bound for each in solutions for bound in each.bounds]
    screen.bullets("Warnings", _warnings(solutions))
    doubts = (doubts_of(bound.unverified, each.loaded.confirmed) for each in solutions for bound in each.bounds)
    print_doubts(screen, "Unverified, behind these bounds", chain(*doubts))
    screen.bullets(NOTICES, distinct(text for each in solutions for text in each.product.notices))
    if not explain:
        screen.line()
        screen.paragraph("Add --explain for each rule's own figure, its working, and the readings taken.")
        return
    screen.bullets(READINGS, distinct(text for bound in bounds for text in bound.readings))
    for row in (row for solution in solutions for row in solution.rows):
        _print_working(screen, row)


def _strictest_row(rows: Sequence[RowBounds]) -> RowBounds:
    bound = strictest([row.bound for row in rows])
    return next(row for row in rows if row.bound is bound)


def _print_rows(screen: Screen, rows: Sequence[RowBounds], heading: str, is_several: bool) -> None:
    table: list[list[Cell]] = []
    for row in rows:
        rule = row.frames.book.rules.get(row.bound.binds or "")
        limited_by = _limited_by(row.bound)
        if is_several:
            limited_by = f"{row.frames.book.id}: {limited_by}"
        elif rule and row.bound.variable and row.bound.cause == "range" and (amount := row.solution_of(rule)):
            limited_by += f" (its limit is reached at {row.bound.variable.shown(amount)})"
        table.append([row.name, _amount(row.bound), limited_by])
    if len(table) > _MOST_NAMES and all(cells[1:] == table[0][1:] for cells in table):
        table = [[f"Each of the {len(table)}", *table[0][1:]]]
    screen.table(["Transmitter", heading, "Limited by"], table, "wrw")
    each_alone = "Each row is varied alone, with the others as they are and sums included. " * (len(rows) > 1)
    screen.paragraph(f"{each_alone}Figures are rounded to the safe side.")


def _amount(bound: Bound) -> str:
    variable = bound.variable
    is_radiated = variable and variable.key != variable.target and bound.solution is not None
    return f"{bound.shown} {variable.key}" if variable and is_radiated else bound.shown


def _limited_by(bound: Bound) -> str:
    if bound.cause == "test":
        return "what was tested"
    if bound.binds:
        return f"the range of {bound.binds}" if bound.cause == "range" else bound.binds
    return "nothing" if bound.is_unbounded else "see the remarks"


def _row_remarks(solutions: Sequence[Solution], rows: Sequence[RowBounds], is_several: bool) -> list[str]:
    """Each once, after the names of the rows that it is about."""
    remarks = [(remark, row.name) for row in rows for remark in _on_row(row.bound)]
    devices = [(each.loaded.book.id, each.device) for each in solutions if is_several and each.device.variable]
    for name, bound in (*devices, *((row.name, row.bound) for row in rows)):
        if not (bound.binds or bound.is_unbounded or bound.cause == "test"):
            remarks.append((with_full_stop(bound.reason), name))
    return [f"{listed(names)}: {remark}" for remark, names in grouped(remarks).items()]


def _warnings(solutions: Sequence[Solution]) -> Iterator[str]:
    """Each once, after the rows and rulebooks that it is about."""
    bounds = ((bound, each.loaded.book.id) for each in solutions for bound in each.bounds)
    for text, rows in grouped((text, (name, book)) for bound, book in bounds for name, text in bound.warnings).items():
        names, rulebooks = map(distinct, zip(*rows, strict=True))
        who = listed(names) if len(names) <= _MOST_NAMES else f"{names[0]} and {len(names) - 1} more"
        yield f"{who}{f', under {listed(rulebooks)}' * (len(rulebooks) < len(solutions))}: {with_full_stop(text)}"


def _on_row(bound: Bound) -> Iterator[str]:
    if not (variable := bound.variable):
        return
    safer = "greater" if variable.is_least else "lower"
    if bound.is_cleared_beyond:
        yield f"it is cleared at the {variable.key} in the file, but not at every {safer} one."
    if bound.solution is None:
        return
    if variable.has_chains:
        yield "the figure is the directional gain of all chains, not the gain of one antenna."
    if variable.followers:
        stated = listed(variable.followers)
        yield f"the stated {stated} is taken to move with the {variable.key}, so change both."
    if variable.book.measured(variable.row.values) and variable.row_at(variable.ends[1]).outdated:
        yield f"measured results can clear it only at the {variable.target} that was tested, or a {safer} one."


def _print_working(screen: Screen, row: RowBounds) -> None:
    """Each rule that matters to a row, worked out where it reaches its limit."""
    variable, book = row.bound.variable, row.frames.book
    screen.divider()
    screen.paragraph(f"{row.name} under {book.id}: {_amount(row.bound)}", style="bold")
    screen.paragraph(with_full_stop(f"Why: {row.bound.reason}"))
    for rule in book.rules.values():
        amount = row.solution_of(rule)
        if variable is None or amount is None:
            continue
        places = (amount, row.bound.solution or amount, variable.ends[0])
        applies = [not judge_rule(rule, variable.frames_at(row.frames, each)).absent for each in places]
        if any(applies):
            frames = variable.frames_at(row.frames, amount)
            outcome = judge_rule(rule.unscoped, frames)
            at = f" and {UNITS['MHz'].show(outcome.frequency, 7)}" if outcome.frequency else ""
            screen.heading(f"{rule.name} reaches its limit at {variable.shown(amount)}{at} [{rule.citation}]")
            if not applies[0]:
                screen.paragraph("The rule does not apply there, so this figure clears nothing.", 2)
            print_steps(screen, [step for step in rule_steps(frames.transmitter, outcome) if step.kind != "condition"])
