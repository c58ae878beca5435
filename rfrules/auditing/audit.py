"""Recomputes the figures that a filing printed, and classes each."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache

from rfrules.auditing.findings import CEILINGS, ROUNDING_SHARE, ROUNDING_SHARE_OF_SUM, SLIP_SHARE, Audit, Finding
from rfrules.auditing.recompute import Exact, recompute
from rfrules.auditing.slips import Slip, skipped_roundings, slips
from rfrules.catalog.confirmations import confirmed_in
from rfrules.catalog.finder import load_book, rulebook_files
from rfrules.catalog.loaded import LoadedBook, load_one, shipped_vocabulary
from rfrules.device.binding import Device
from rfrules.device.document import Document
from rfrules.device.model import Product, ReportedFigure
from rfrules.device.vocabulary import Vocabulary
from rfrules.documents.reading import ReportFile
from rfrules.errors import DeviceError, Place, Problem, RulebookError, did_you_mean
from rfrules.evaluation.arithmetic import holds
from rfrules.evaluation.interpreter import Interpreter
from rfrules.explanation.results import Quantity
from rfrules.model.book import Book
from rfrules.reader import report_of
from rfrules.units import describe


def audit(device: Device, own_books: Sequence[LoadedBook] = ()) -> Audit:
    """One finding for each printed figure, in the file's order. `own_books` take the place of others of their id."""
    vocabulary = own_books[0].vocabulary if own_books else shipped_vocabulary()
    if report := report_of(device):
        return _of_report(report, own_books, vocabulary)
    figures = device.bind(vocabulary, allow_unknown=True).reported
    if not figures:
        fix = (
            "list them under 'reported:', as in: - {rulebook: fcc-1.1310, transmitter: BT, rule: mpe, limit: 1 mW/cm2}"
        )
        raise DeviceError(Problem("there are no printed figures to audit", Place(device.file or "device"), fix))
    books = _books_for(figures, {each.book.id: each for each in own_books})
    products = {name: each.read(device) for name, each in books.items()}
    findings = []
    problems: list[Problem] = []
    for figure in figures:
        try:
            findings.append(_finding(books[figure.rulebook], products[figure.rulebook], figure))
        except DeviceError as error:
            problems += error.problems
    if problems:
        raise DeviceError(dict.fromkeys(problems))
    return _with_confirmations(Audit(findings), [each.book for each in books.values()])


def _of_report(source: ReportFile, own_books: Sequence[LoadedBook], vocabulary: Vocabulary) -> Audit:
    from rfrules.auditing.reports.audit import audit_report

    # A device with no inputs of its own, so that settings are read and refused as for any other.
    blank = Device(source.file, lambda _: Document({"transmitters": [{"name": "any"}]}), source.settings)
    settings = blank.bind(vocabulary).transmitters[0].written
    report = source.report(vocabulary)
    if report.column_problems:
        raise DeviceError(report.column_problems)
    done = audit_report(report, settings, [each.book for each in own_books], _shipped_books())
    if not done.findings:
        message = " ".join(["found no printed result to audit.", *report.notices]).rstrip(".")
        fix = "if a table was missed, name its columns with --column; docs/audit.md lists the names"
        raise DeviceError(Problem(message, Place(source.file), fix))
    return _with_confirmations(done, [each.book for each in own_books] or _shipped_books())


def _with_confirmations(done: Audit, books: Iterable[Book]) -> Audit:
    used = {each.rulebook for each in done.findings if each.unverified}
    return replace(
        done, confirmed={text: by for book in books if book.id in used for text, by in confirmed_in(book).items()}
    )


@cache
def _shipped_books() -> list[Book]:
    return [load_book(path) for path in rulebook_files(shipped_only=True)]


def _books_for(figures: Iterable[ReportedFigure], own: Mapping[str, LoadedBook]) -> dict[str, LoadedBook]:
    books = {}
    problems: list[Problem] = []
    for name, figure in {figure.rulebook: figure for figure in figures}.items():
        try:
            books[name] = (own.get(name) or load_one(name)).book
        except RulebookError as error:
            problems += (replace(problem, place=problem.place or figure.place) for problem in error.problems)
    if problems:
        raise DeviceError(problems)
    return {name: LoadedBook(book, list(books.values())) for name, book in books.items()}


def _finding(loaded: LoadedBook, product: Product, figure: ReportedFigure) -> Finding:
    book = loaded.book
    known, noun = (book.sums, "sum") if figure.combination else (book.rules, "rule")
    if figure.rule not in known:
        fix = did_you_mean(figure.rule, known) or f"its {noun}s are {', '.join(known)}"
        raise DeviceError(Problem(f"{book.id} has no {noun} '{figure.rule}'", figure.place, fix))
    exact = recompute(loaded.interpreter, product.transmitters, figure)
    subject = " + ".join(figure.combination.members) if figure.combination else figure.transmitter or ""
    reported = Quantity(figure.number, figure.unit.name)
    found = Finding(figure.rulebook, subject, figure.rule, figure.field, figure.text, reported, None, "not_checked")
    if exact.value is None:
        return replace(found, note=exact.note)
    if exact.unit.dimension != figure.unit.dimension:
        message = f"the {figure.field} of {figure.rule} is {describe(exact.unit.dimension)}, and '{figure.text}' is not"
        raise DeviceError(Problem(message, figure.place, f"write it in {exact.unit.name or 'plain numbers'}"))
    found = replace(found, exact=Quantity.of(exact.value, figure.unit), note=exact.note, unverified=exact.unverified)
    return _classed(found, exact, loaded, product, figure)


def _classed(found: Finding, exact: Exact, loaded: LoadedBook, product: Product, figure: ReportedFigure) -> Finding:
    assert exact.value is not None
    share = ROUNDING_SHARE_OF_SUM if figure.combination else ROUNDING_SHARE

    def reproducing(candidates: Iterable[Slip], digits: float, share: float) -> Iterable[str]:
        for slip in candidates:
            interpreter = Interpreter(loaded.book, slip.formulas) if slip.formulas else loaded.interpreter
            value = recompute(interpreter, [slip.applied(row) for row in product.transmitters], figure).value
            if value is not None and _is_near(figure, value * slip.factor, digits, share):
                yield slip.name

    printed = figure.unit.to_base(figure.number)
    flatters = ">" if figure.field in CEILINGS else "<"
    passes = ">=" if figure.field in CEILINGS else "<="
    pivot = exact.pivot
    if pivot is not None and pivot == exact.value:
        changes = holds(printed, flatters, pivot)
    else:
        changes = pivot is not None and holds(printed, passes, pivot) != holds(exact.value, passes, pivot)
        found = replace(found, hides_excess=changes and pivot is not None and holds(printed, passes, pivot))
    if _is_near(figure, exact.value, 0.5, 0.0):
        return replace(found, finding="agrees", verdict_changes=changes and pivot != exact.value)
    found = replace(found, finding="rounding", unsafe=holds(printed, flatters, exact.value), verdict_changes=changes)
    if _is_near(figure, exact.value, 1.0, share):
        return found
    if skipped := next(iter(reproducing(skipped_roundings(loaded.book), 1.0, share)), None):
        return replace(found, note="; ".join(filter(None, [skipped, found.note])))
    named = dict.fromkeys(reproducing(slips(loaded.book), 0.5, SLIP_SHARE))
    return replace(found, finding="differs", slip=", or ".join(named) or None)


def _is_near(figure: ReportedFigure, value: float, digits: float, share: float) -> bool:
    """Within so many units of the last printed digit, or within a share of the value."""
    number = figure.unit.from_base(value)
    allowed = max(digits * figure.last_digit, share * abs(number)) * (1 + 1e-9)
    return abs(figure.number - number) <= allowed < float("inf")
