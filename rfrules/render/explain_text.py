"""Derivations for a terminal: from inputs to verdict, so that each step can be redone on a calculator."""

from collections.abc import Sequence

from rfrules.explanation.reasons import at_position
from rfrules.explanation.results import Result, RuleResult, Step, SumResult, TransmitterResult
from rfrules.explanation.substitution import DIGITS
from rfrules.render.caveats import doubt_line
from rfrules.render.labels import (
    STATUS_WORDS,
    VERDICT_WORDS,
    Part,
    input_note,
    margin_text,
    pair_name,
    term_name,
    terms_of,
    totals_of,
)
from rfrules.render.screen import VERDICT_STYLES, Row, Screen
from rfrules.text import figure


def print_derivations(screen: Screen, result: Result, transmitter: str | None = None, rule: str | None = None) -> None:
    """`transmitter` and `rule` (or sum) narrow it down."""
    for row in result.transmitters:
        rules = [each for each in row.rules if rule in (None, each.rule)]
        if rules and transmitter in (None, row.name):
            _print_part(screen, row)
            _print_rules(screen, sorted(rules, key=lambda each: each.rule not in row.rests_on), result)
    for combination in result.combinations:
        sums = [each for each in combination.sums if rule in (None, each.sum)]
        names = {*combination.members, *(term.transmitter for each in sums for term in terms_of(each))}
        if sums and (transmitter is None or transmitter in names):
            _print_part(screen, combination)
            for each in sorted(sums, key=lambda each: (each.sum not in combination.rests_on, each.total is None)):
                _print_sum(screen, each, result)


def print_steps(screen: Screen, steps: Sequence[Step], shown: dict[tuple[str, str, str], int] | None = None) -> None:
    """`shown` numbers the steps printed so far; those are not repeated."""
    shown = {} if shown is None else shown
    inputs = [_input_row(step) for step in steps if step.kind == "input"]
    if inputs:
        screen.line("  Inputs")
        screen.table([], inputs, "lww", indent=4)
    conditions = [step for step in steps if step.kind == "condition"]
    if conditions:
        screen.line("  It applies")
    for step in conditions:
        fact = f": here {step.substituted}" if step.substituted and step.substituted != step.formula else ""
        screen.paragraph(f"when {step.formula}{fact}", 4, hang=2)
    for step in steps:
        if step.kind in ("formula", "comparison"):
            identity = (step.name, step.formula, step.substituted)
            if identity in shown:
                screen.paragraph(f"{step.name} = {_value(step)}, as in step {shown[identity]}", 6, hang=2)
            else:
                shown[identity] = len(shown) + 1
                _print_step(screen, step, len(shown))


def _print_part(screen: Screen, part: Part) -> None:
    screen.divider()
    decided = f", by {part.decided_by}" if part.decided_by else ""
    screen.paragraph(f"{part.name}: {VERDICT_WORDS[part.verdict]}{decided}", style=VERDICT_STYLES[part.verdict])
    if part.reason:
        screen.paragraph(part.reason)
    for warning in part.warnings if isinstance(part, TransmitterResult) else ():
        screen.paragraph(f"Warning: {warning}", hang=2)


def _print_rules(screen: Screen, rules: Sequence[RuleResult], whole: Result) -> None:
    shown: dict[tuple[str, str, str], int] = {}
    for rule in rules:
        if rule.steps:
            screen.heading(f"{rule.rule}: {rule.title or rule.kind} [{rule.citation}]")
            print_steps(screen, rule.steps, shown)
            margin = f"; the margin is {margin_text(rule.margin_db)} dB" if rule.margin_db is not None else ""
            screen.paragraph(f"{STATUS_WORDS[rule.status].capitalize()}: {rule.reason}{margin}.", 2, style="bold")
            _print_notes(screen, rule, whole)
    others = [rule for rule in rules if not rule.steps]
    if others:
        screen.heading("Other rules" if len(others) < len(rules) else "Rules")
    for rule in others:
        screen.paragraph(f"{rule.rule} {STATUS_WORDS[rule.status]}: {rule.reason}. [{rule.citation}]", 2, hang=4)
        _print_notes(screen, rule, whole)


def _input_row(step: Step) -> Row:
    source = input_note(step)
    if step.value and not step.details and not step.substituted.endswith(step.value.unit):
        source = f"= {step.value.text(DIGITS)}"
    return [step.name, step.substituted, source]


def _print_step(screen: Screen, step: Step, number: int) -> None:
    title = "Comparison" if step.kind == "comparison" else step.title or step.name
    screen.paragraph(f"{number:>2}. {title} [{step.citation}]", 2, hang=4)
    if step.kind == "comparison":
        for line in (step.formula, step.substituted, *step.details):
            screen.paragraph(line, 6, hang=2)
        return
    for detail in step.details:
        screen.paragraph(detail, 6, hang=2, style="dim")
    first, *later = dict.fromkeys([step.formula, step.substituted, _value(step)])
    screen.paragraph(f"{step.name} = {first}", 6, hang=len(step.name) + 3)
    for line in later:
        screen.paragraph(f"= {line}", 7 + len(step.name), hang=2)


def _value(step: Step) -> str:
    return step.value.text(DIGITS) if step.value else ""


def _print_sum(screen: Screen, result: SumResult, whole: Result) -> None:
    if result.total is None:
        screen.line()
        screen.paragraph(f"{result.sum} {STATUS_WORDS[result.status]}: {result.reason}. [{result.citation}]", hang=4)
        return
    screen.heading(f"{result.sum}: {result.title or 'sum'} [{result.citation}]")
    for term in {term.transmitter: term for term in terms_of(result)}.values():
        if term.steps:
            screen.paragraph(f"The term of {term.transmitter}, from {term.rule}", 2)
            print_steps(screen, [step for step in term.steps if step.kind == "formula"][-2:])
    for position in totals_of(result):
        rows = [[term_name(term), term.rule, figure(term.ratio, DIGITS)] for term in position.terms]
        rows.append(["Total", "", figure(position.total, DIGITS)])
        screen.table(
            [f"Worst row of each radio{at_position(position.position)}", "From", "Term"], rows, "wll", indent=2
        )
        if len(result.positions) > 1:
            screen.line()
    for pair in result.pairs:
        screen.heading(f"{pair.pair}, for {pair_name(pair, ' and ')} [{pair.citation}]")
        print_steps(screen, pair.steps)
        screen.paragraph(f"{STATUS_WORDS[pair.status].capitalize()}: {pair.reason}.", 2)
    if result.pairs:
        screen.heading(f"{result.sum}, with its pairs")
    screen.paragraph(f"{STATUS_WORDS[result.status].capitalize()}: {result.reason}.", 2, style="bold")
    _print_notes(screen, result, whole)


def _print_notes(screen: Screen, result: RuleResult | SumResult, whole: Result) -> None:
    doubts = (doubt_line(text, whole._confirmations) for text in (*result.unverified, *result.unverified_clauses))
    for line in (*doubts, *(f"Reading: {text}" for text in result.readings)):
        screen.paragraph(line, 2, hang=2)
