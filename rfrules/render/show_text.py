"""A rulebook, for reading."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from rfrules.catalog.confirmations import confirmed_in
from rfrules.device.forms import default_text
from rfrules.explanation.dates import period_in_words
from rfrules.model.book import Book
from rfrules.model.definitions import Axis, Binding, Cases, Grid
from rfrules.model.formulas import Condition
from rfrules.model.inputs import Input
from rfrules.model.notation import in_words, notation
from rfrules.model.rules import Ceiling, Overstatement, Rule, Scope, Sum
from rfrules.render.caveats import CONFIRMED, READINGS
from rfrules.render.outline import cell_text, notes_by_text, table_grid
from rfrules.render.screen import Screen
from rfrules.text import cited, distinct, figure, listed

_NOTE_HEADINGS = {
    "reading": READINGS,
    "unverified": "Unverified",
    "unverified clause": "Unverified clause numbers",
}


def print_rulebook(screen: Screen, book: Book) -> None:
    confirmed = confirmed_in(book)
    screen.paragraph(f"{book.id}: {book.title}", style="bold")
    for line in filter(None, (book.authority, book.edition)):
        screen.paragraph(line)
    for period in book.periods:
        screen.paragraph(cited(period_in_words(period), period.citation))
    sections = {
        "Rules": [*book.rules],
        "Sums over transmitters that work together": [*book.sums, *book.pairs],
        "Requirements: each that applies must be cleared by one rule": [*book.requirements]
        * (len(book.requirements) > 1),
        "Warnings beside a verdict": [each.name for each in book.warnings],
        "Statements for the user manual": [each.name for each in book.statements],
        "Tables and formulas": _definitions(book),
    }
    for title, names in sections.items():
        if names:
            _section(screen, title)
        for name in names:
            print_declaration(screen, book, name)
    _section(screen, "Inputs")
    screen.line()
    screen.table([], [[item.name, _input_text(item)] for item in book.inputs.values()], "lw")
    for kind, heading in _NOTE_HEADINGS.items():
        notes = notes_by_text(book, kind).items()
        screen.bullets(heading, [f"{', '.join(names)}: {text}" for text, names in notes if text not in confirmed])
    screen.bullets(CONFIRMED, map(str, confirmed.values()))
    screen.bullets("Left out", book.omissions)
    screen.bullets("Files", [f"{Path(s.path).name}, SHA-256 {s.sha256[:16]}" for s in reversed(book.sources)])


def _definitions(book: Book) -> list[str]:
    """As they are written, those of its own file first."""
    own_first = [source.path for source in reversed(book.sources)]
    printed = [d for d in book.definitions.values() if isinstance(d, Grid) or (isinstance(d, Cases) and not d.hidden)]
    printed.sort(key=lambda item: (own_first.index(item.place.file), item.place.line))
    return distinct(item.name.partition(".")[0] for item in printed)


def print_declaration(screen: Screen, book: Book, name: str) -> None:
    if rule := book.rules.get(name):
        lines = [*_answer_lines(book, rule.answers), *_rule_lines(rule)]
        _entry(screen, f"{name} ({rule.kind})", rule.title, rule.citation, lines)
    elif total := book.sums.get(name):
        _entry(screen, f"{name} ({total.kind})", total.title, total.citation, _sum_lines(book, total))
    elif pair := book.pairs.get(name):
        lines = [f"for two rows with terms from {pair.terms_from}", *_rule_lines(pair.rule)]
        _entry(screen, f"{name} (pair)", pair.rule.title, pair.rule.citation, lines)
    elif item := book.requirements.get(name):
        _entry(screen, name, "", item.citation, _scope_lines(item.scopes))
    elif advice := next((each for each in (*book.warnings, *book.advice, *book.statements) if each.name == name), None):
        translations = (f"{language}: {text}" for language, text in advice.translations)
        _entry(screen, name, "", advice.citation, [advice.text, *translations, *_scope_lines(advice.scopes)])
    elif declared := book.inputs.get(name):
        _entry(screen, name, "", declared.citation, [_input_text(declared)])
    else:
        _print_definition(screen, book, name)


def _section(screen: Screen, title: str) -> None:
    screen.heading(title)
    screen.line("=" * min(len(title), screen.width))


def _entry(screen: Screen, name: str, title: str, citation: str, lines: Iterable[str]) -> None:
    screen.line()
    screen.paragraph(cited(f"{name}: {title}" if title else name, citation), hang=4, style="bold")
    for line in lines:
        screen.paragraph(line, 2, hang=2)


def _when(condition: Condition | None) -> str:
    return f" when {in_words(condition)}" if condition else ""


def _scope_lines(scopes: Iterable[Scope], opening: str = "applies when") -> Iterator[str]:
    for scope in scopes:
        yield f"{opening} {in_words(scope.condition)}" + (f" ({scope.because})" if scope.because else "")


def _symbol_lines(bindings: Iterable[Binding]) -> Iterator[str]:
    if symbols := [f"{binding.symbol} = {notation(binding.written)}" for binding in bindings]:
        yield f"with {', '.join(symbols)}"


def _answer_lines(book: Book, answers: tuple[str, ...]) -> Iterator[str]:
    if len(book.requirements) > 1:
        yield f"answers {listed(answers)}"


def _rule_lines(rule: Rule) -> Iterator[str]:
    yield from (*_scope_lines(rule.scopes), *_symbol_lines(rule.bindings))
    for check in rule.checks:
        squared = ", with the ratio squared," if check.squared else ""
        yield cited(f"requires {notation(check.written)}{squared}{_when(check.when)}".rstrip(","), check.citation)
    yield from _overstatement_lines(rule.overstates)


def _overstatement_lines(stated: Overstatement | None) -> Iterator[str]:
    if stated:
        yield f"can clear but shows no breach{_when(stated.when)}" + (f" ({stated.because})" if stated.because else "")


def _sum_lines(book: Book, total: Sum) -> Iterator[str]:
    yield from (*_answer_lines(book, total.answers), *_scope_lines(total.scopes))
    yield from _scope_lines(total.any_scopes, "applies if any has")
    if total.grouping:
        yield cited(f"has a total for each {total.grouping.key}", total.grouping.citation)
    yield "each radio adds" + (f" the {total.pick} of" if len(total.terms) > 1 else "")
    for term in total.terms:
        shares = listed(notation(share.checks[0].written) for share in term.shares)
        amount = f"{shares}, from {term.rule}" if shares else f"the ratio of {term.rule}"
        amount = f"or else {amount}" if term.is_fallback else amount
        yield cited(f"- {amount}{' if met' if term.if_met else ''}{_when(term.when)}", term.citation)
    yield f"requires total {_bound(total.total)}"
    if total.each:
        yield f"or each term {_bound(total.each)}"
    if total.pair:
        yield f"or, where it is over, that each term is within it and each pair meets {total.pair.rule.name}"
    yield from _overstatement_lines(total.overstates)
    if total.is_inconclusive:
        yield "if evaluated results exceed it, further evaluation is required, whatever other sum is met"


def _bound(ceiling: Ceiling) -> str:
    return f"{'<' if ceiling.strict else '<='} {figure(ceiling.value, 9)}{_when(ceiling.when)}"


def _print_definition(screen: Screen, book: Book, name: str) -> None:
    item = book.tables[name].columns[0] if name in book.tables else book.definitions[name]
    if isinstance(item, Cases) and len(item.branches) == 1 and name not in book.tables:
        branch = item.branches[0]
        if branch.formula and not branch.condition:
            formula = f"= {notation(branch.formula.written)}" + (f", in {item.unit.name}" if item.unit.name else "")
            _entry(screen, name, item.title, item.citation, [formula, *_symbol_lines(item.bindings)])
            return
    printed = table_grid(book, name)
    lines = list(_symbol_lines(printed.bindings))
    if isinstance(item, Grid):
        lines += map(_axis_text, item.axes)
    elif isinstance(item, Cases):
        lines += [f"where several rows hold, the {item.pick} counts"] if item.pick != "only" else []
        lines += (f"row {n}: {row.citation}" for n, row in enumerate(item.branches, 1) if row.citation)
    _entry(screen, name, printed.title, printed.citation, lines)
    layout = ("r" if isinstance(item, Grid) else "w") * len(printed.header)
    screen.table(printed.header, [[cell_text(cell) for cell in row] for row in printed.rows], layout, indent=2)


def _axis_text(axis: Axis) -> str:
    if isinstance(axis.interpolate, bool):
        how = "interpolated" if axis.interpolate else "the heading at or below"
    else:
        how = f"interpolated{_when(axis.interpolate)}, else the heading at or below"
    beyond = {"clamp": "the end value", "extend": "the line continued", None: "no value"}
    return f"along {axis.binding.symbol}: {how}; below, {beyond[axis.below]}; above, {beyond[axis.above]}"


def _input_text(declared: Input) -> str:
    facts = [listed(declared.choices, "or") if declared.choices else declared.unit.name or "a number"]
    if declared.is_text or declared.length:
        facts = ["a text" if declared.is_text else f"{declared.length} values, {facts[0]}"]
    if default := default_text(declared):
        facts.append(f"default {default}")
    return f"{declared.title} ({'; '.join(facts)})".strip()
