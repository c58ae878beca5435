"""JSON and CSV, written as results arrive."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TextIO

from rfrules.errors import Problem
from rfrules.explanation.results import CombinationResult, Result, SumResult
from rfrules.render.labels import sum_margin, term_name
from rfrules.text import printable

SCHEMA = 1
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")

CSV_COLUMNS = (
    *("file", "device", "rulebook", "device_verdict", "kind", "name", "verdict", "rule", "decides", "status"),
    *("frequency_mhz", "value", "limit", "unit", "ratio", "margin_db", "citation", "reason", "unverified", "readings"),
)


def write_json(stream: TextIO, **fields: Any) -> None:
    stream.write(json_text({"schema": SCHEMA, **fields}, indented=True) + "\n")


def json_text(data: object, indented: bool = False) -> str:
    """In ASCII, so that it reads the same under any console encoding."""
    import orjson

    try:
        text = orjson.dumps(data, option=orjson.OPT_INDENT_2 if indented else 0).decode()
    except orjson.JSONEncodeError:  # half a surrogate pair, from a file name that is not Unicode
        return json.dumps(data, indent=2 if indented else None)
    text = text.replace("§", "\\u00a7")
    return text if text.isascii() else _NOT_ASCII.sub(lambda match: json.dumps(match[0])[1:-1], text)


class JsonResults:
    """Indented for one file; one result a line for many, so that none is held back."""

    def __init__(self, stream: TextIO, indented: bool) -> None:
        self._stream, self._indented = stream, indented
        self._held: list[Mapping[str, Any]] = []
        self._opened = False

    def add(self, result: Result) -> None:
        if self._indented:
            self._held.append(result.to_dict())
        else:
            self._open_or_continue()
            self._stream.write(json_text(result.to_dict()))

    def close(self, problems: Sequence[Problem]) -> None:
        errors = [{"file": p.place.file if p.place else None, "message": str(p)} for p in problems]
        if self._held:
            write_json(self._stream, results=self._held, errors=errors)
        elif not self._indented:
            if not self._opened:
                self._open_or_continue()
            self._stream.write(f'\n], "errors": {json_text(errors)}}}\n')

    def _open_or_continue(self) -> None:
        self._stream.write(",\n" if self._opened else f'{{"schema": {SCHEMA}, "results": [\n')
        self._opened = True


class CsvResults:
    """A row for each rule of each transmitter, and for each sum of each combination."""

    def __init__(self, stream: TextIO) -> None:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8")  # data, not a message: no name may lose a letter
        self._writer = csv.writer(stream, lineterminator="\n")
        self._has_header = False

    def add(self, result: Result) -> None:
        if not self._has_header:
            self._writer.writerow(CSV_COLUMNS)
            self._has_header = True
        device = (result.file, result.device, result.rulebook, result.verdict)
        self._writer.writerows(map(inert, (*device, *row)) for row in _csv_rows(result))

    def close(self, problems: Sequence[Problem]) -> None:
        """Problems have no place in the table; they went to standard error."""


def csv_for_excel(results: Iterable[Result]) -> bytes:
    stream = io.StringIO()
    writer = CsvResults(stream)
    for result in results:
        writer.add(result)
    return marked_for_excel(stream.getvalue())


def marked_for_excel(table: str) -> bytes:
    """Without the byte-order mark, Excel reads UTF-8 in the system's code page, and § becomes Â§."""
    return table.encode("utf-8-sig")


def inert(cell: object) -> object:
    """Text that a spreadsheet will not run as a formula."""
    if not isinstance(cell, str):
        return cell
    text = printable(cell)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _csv_rows(result: Result) -> Iterator[tuple[object, ...]]:
    for row in result.transmitters:
        for rule in row.rules:
            yield (
                *("transmitter", row.name, row.verdict, rule.rule, _yes(rule.rule == row.decided_by), rule.status),
                *(quantity and quantity.value for quantity in (rule.frequency, rule.value, rule.limit)),
                *(rule.limit and rule.limit.unit, rule.ratio, rule.margin_db, rule.citation, rule.reason),
                *(_doubts(result, rule.unverified), " ".join(rule.readings)),
            )
    for group in result.combinations:
        for each in group.sums:
            figures = (None, None, None, None) if each.total is None else (each.total, each.bound, "", each.total)
            yield (
                *("combination", group.name, group.verdict, each.sum, _yes(each.sum == group.decided_by), each.status),
                *(None, *figures, sum_margin(each), each.citation, each.reason),
                *(_doubts(result, each.unverified), " ".join(each.readings)),
            )
            yield from _position_and_pair_rows(group, each)


def _position_and_pair_rows(group: CombinationResult, total: SumResult) -> Iterator[tuple[object, ...]]:
    for at in total.positions:
        yield (
            *("position", f"{group.name} at {at.position}", group.verdict, total.sum, "no", at.status),
            *(None, at.total, total.bound, "", at.total, None, total.citation),
            *(" + ".join(map(term_name, at.terms)), "", ""),
        )
    for pair in total.pairs:
        name = " + ".join(pair.transmitters) + (f" at {pair.position}" if pair.position else "")
        yield (
            *("pair", name, group.verdict, pair.pair, "no", pair.status, None),
            *(quantity and quantity.value for quantity in (pair.value, pair.limit)),
            *(pair.limit and pair.limit.unit, pair.ratio, None, pair.citation, pair.reason, "", ""),
        )


def _doubts(result: Result, unverified: Sequence[str]) -> str:
    """An item that someone has confirmed says who did."""
    return " ".join(str(result._confirmations.get(text, text)) for text in unverified)


def _yes(truth: bool) -> str:
    return "yes" if truth else "no"
