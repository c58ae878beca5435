"""A worksheet as one table, from inputs to result, with digits enough to redo any row on a calculator."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rfrules.exhibit.document import Cell, Row, Span, Strong, row, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Use
from rfrules.exhibit.filing.formulas import as_declared, side_symbol, symbol_of
from rfrules.exhibit.filing.worksheet import SheetQuantity, Worksheet, side_keys
from rfrules.exhibit.layout import fits
from rfrules.exhibit.wording import NOTHING, result_words, significant
from rfrules.model.inputs import FREQUENCY
from rfrules.render.typography import as_written, signed, unit_text
from rfrules.text import digits_to_tell_apart, figure
from rfrules.units import PURE, UNITS, Unit, find_unit

_BAND = "Band"
_MODES_ACROSS = 5
_YES_OR_NO = {"true": "yes", "false": "no"}


class _Column(NamedTuple):
    heading: str
    cells: Sequence[str | Strong]
    unit: str = ""
    symbol: Span | None = None
    is_input: bool = False
    is_a_step: bool = False  # between the inputs and the comparison

    def head(self, is_terse: bool) -> Cell:
        unit = f"({unit_text(self.unit)})" if self.unit else None
        heading = "" if is_terse and self.is_a_step and self.symbol else self.heading
        return [text(each) for each in (heading, self.symbol, unit) if each]


def add_worksheet(draft: Draft, sheet: Worksheet, caption: str) -> None:
    """To fit the page, it gives up in turn: the words over its steps, its bands, the levels that it also has as
    amounts, and the inputs that many rows share. Bands and inputs go to its note. At last it turns on its side.
    """
    uses = sheet.uses
    modes = _Column("Mode", [use.transmitter.name for use in uses])
    order = dict.fromkeys([*(each for each in sheet.quantities if each not in sheet.sides), *sheet.sides])
    columns = [column for quantity in order for column in _columns(sheet, quantity)]
    if sheet.checks:
        columns.append(_Column("Ratio", [significant(use.ratio, digits_to_tell_apart(use.ratio, 1)) for use in uses]))
        columns.append(_Column("Result", [result_words(use.result.status, use.result.kind) for use in uses]))
    shared = [each for each in columns if each.is_input and len(set(each.cells)) == 1]
    words = [each for each in shared if not each.unit and not each.symbol]
    bands = [each for each in columns if each.heading == _BAND]
    levels = [
        a
        for a, b in pairwise(columns)
        if a.is_a_step and a.unit != b.unit and (a.heading, a.symbol) == (b.heading, b.symbol)
    ]
    trials = [(False, words, []), (True, words, []), (True, words + bands, []), (True, words + bands, levels)]
    trials += [(True, shared + bands, levels)] * (len(uses) > _MODES_ACROSS)
    for is_terse, moved, dropped in trials:
        kept = [modes, *(each for each in columns if each not in moved + dropped)]
        header = [each.head(is_terse) for each in kept]
        rows = [row(*cells) for cells in zip(*(each.cells for each in kept), strict=True)]
        if fits(header, rows, is_dense=True):
            draft.table(caption, header, rows, "lc", _note(sheet, moved, bool(bands)))
            return
    for start in range(0, len(uses), _MODES_ACROSS):
        part = slice(start, start + _MODES_ACROSS)
        names = [[text(name)] for name in modes.cells[part]]
        turned = [_turned(each, part) for each in columns if each not in words]
        title = caption + " (continued)" * bool(start)
        shares = [0.36, *[0.64 / len(names)] * len(names)]
        draft.table(title, ["Mode", *names], turned, "lc", _note(sheet, words, bool(bands)), shares)


def inputs_beyond(sheet: Worksheet, other: Worksheet) -> str:
    """The inputs of one transmitter that the other table does not have."""
    known = {each.key for each in other.quantities}
    extra = (each for each in sheet.quantities if each.key in sheet.book.inputs and each.key not in known)
    columns = (column for each in extra for column in _columns(sheet, each))
    return " ".join(f"{c.heading}: {_amount(next(x for x in c.cells if x != NOTHING), c)}." for c in columns)


def _turned(column: _Column, part: slice) -> Row:
    symbol = [", ", column.symbol] if column.symbol else []
    return row([text(column.heading, *symbol, f" ({unit_text(column.unit)})" * bool(column.unit))], *column.cells[part])


def _amount(cell: str | Strong, column: _Column) -> str:
    return as_written(f"{cell} {column.unit}".strip())


def _note(sheet: Worksheet, moved: Sequence[_Column], has_bands: bool) -> str:
    notes = []
    for column in moved:
        pairs = zip((use.transmitter.name for use in sheet.uses), column.cells, strict=True)
        each_row = "; ".join(f"{name}, {_amount(cell, column)}" for name, cell in pairs if cell != NOTHING)
        notes.append(
            f"{column.heading}: {each_row if len(set(column.cells)) > 1 else _amount(column.cells[0], column)}."
        )
    notes += ["Each band is evaluated at its worst frequency."] * has_bands
    notes += as_declared(sheet)
    notes += ["The ratio of a field strength to its limit is squared."] * any(check.squared for check in sheet.checks)
    notes += ["The highest ratio is given."] * (len(sheet.checks) > 1)
    return " ".join(notes)


def _columns(sheet: Worksheet, quantity: SheetQuantity) -> Iterator[_Column]:
    uses, declared = sheet.uses, sheet.book.inputs.get(quantity.key)
    is_said = quantity.symbol in quantity.heading.split() or (declared and quantity not in sheet.used)
    shape = symbol_of(quantity) if quantity.symbol and not is_said else None
    if quantity.key in (side_keys(index)[0] for index in range(len(sheet.checks))):
        shape = side_symbol(sheet, quantity.key)
    if quantity.key == FREQUENCY and sheet.checks and any("–" in _band(use) for use in uses):
        yield _Column(_BAND if quantity in sheet.used else quantity.heading, list(map(_band, uses)), "MHz")
        if quantity not in sheet.used:
            return
    given = [use.transmitter.values.get(quantity.key, declared and declared.default) for use in uses]
    if any(isinstance(each, str) for each in given):
        cells = [_YES_OR_NO.get(str(x), str(x)) if n in quantity.rows else NOTHING for n, x in enumerate(given)]
        yield _Column(quantity.heading, cells, is_input=True)
        return
    for index, unit in enumerate(_units(sheet, quantity)):
        amounts = [_amounts(sheet, quantity, number, unit) for number in range(len(uses))]
        is_side = quantity in sheet.sides and unit == quantity.linear
        digits = [_digits(use) if is_side else 4 for use in uses]
        is_given = declared is not None and not index
        cells = _numbers(amounts, digits, unit, is_given, is_side)
        yield _Column(quantity.heading, cells, unit.name, shape, is_given, not is_given and not is_side)


def _units(sheet: Worksheet, quantity: SheetQuantity) -> list[Unit]:
    """Those that the formulas take it in. An input comes first as the device gives it, if all rows agree."""
    wanted = [each for each in (quantity.level, quantity.linear) if each]
    if not (declared := sheet.book.inputs.get(quantity.key)) or quantity.key == FREQUENCY:
        return wanted
    written = (use.transmitter.written.get(quantity.key, "") for use in sheet.uses)
    units = {each.rpartition(" ")[2] for each in written if each}
    own = find_unit(units.pop()) if len(units) == 1 else None
    if not own or own.decibels or own.dimension == PURE or own.dimension != declared.unit.dimension:
        return list(dict.fromkeys([declared.unit] * bool(declared.unit.decibels) + wanted))
    if quantity not in sheet.used:
        return [own]
    if not quantity.linear or not own.name.endswith(quantity.linear.name[-1:]):
        return [own, *wanted]
    # It differs only by a prefix. A distance keeps the unit that suits its formula, and a value that of its limit.
    is_free = declared.unit.decibels and quantity not in sheet.sides
    return [own if is_free else quantity.linear, *wanted[:-1]]


def _amounts(sheet: Worksheet, quantity: SheetQuantity, number: int, unit: Unit) -> list[float]:
    """One, or one for each chain, or none."""
    if number not in quantity.rows:
        return []
    value = sheet.calculation.lines[number][quantity.key].value
    given = sheet.uses[number].transmitter.values.get(quantity.key)
    values = given if isinstance(given, tuple) else () if value is None else (value,)
    return list(map(unit.from_base, values))


def _digits(use: Use) -> int:
    """A value just over its limit must not print as equal to it."""
    value, limit = use.result.value, use.result.limit
    return digits_to_tell_apart(value.value, limit.value) if value and limit and use.ratio > 1 else 4


def _numbers(
    amounts: Sequence[Sequence[float]], digits: Sequence[int], unit: Unit, is_given: bool, is_side: bool
) -> list[str]:
    """Levels have two decimals. Other figures are as given, or exact, or to four digits."""
    is_exact = all(figure(each, 4) == figure(each, 9) for cell in amounts for each in cell)

    def printed(number: float, digits: int) -> str:
        if unit.decibels:
            places = 3 if is_given and round(number, 2) != round(number, 3) == round(number, 9) else digits - 2
            return f"{round(number, places) + 0.0:.{places}f}"
        if is_given and figure(number, 7) == figure(number, 10):
            return figure(number, 7)
        exact = figure(number)
        return (
            (exact + ".0" * (is_side and exact.isdigit() and number < 10)) if is_exact else significant(number, digits)
        )

    cells = (", ".join(printed(each, n) for each in cell) for cell, n in zip(amounts, digits, strict=True))
    return [signed(each) or NOTHING for each in cells]


def _band(use: Use) -> str:
    band = dict.fromkeys(use.transmitter.band or ())
    return "–".join(figure(UNITS["MHz"].from_base(edge), 7) for edge in band)
