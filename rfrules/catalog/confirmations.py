"""The file in which people record that they checked an unverified item against the regulation."""

import os
from datetime import date
from pathlib import Path
from typing import NamedTuple, NoReturn

from rfrules.errors import Place, Problem, RfrulesError, did_you_mean
from rfrules.files import write_atomically
from rfrules.model.book import Book
from rfrules.model.notes import Confirmation
from rfrules.text import listed, printable

FILE_VARIABLE = "RFRULES_CONFIRMATIONS"
DEFAULT_FILE = "confirmations.toml"
_TABLE = "confirmed"
_REQUIRED, _OPTIONAL = ("item", "fingerprint", "by", "date"), ("clause", "against")
_OPENING = """\
# Unverified items of rfrules' rule files that a person checked against the regulation's own text.
# An entry counts only while the figures keep its fingerprint. To withdraw one, delete it.
"""


class Entry(NamedTuple):
    confirmation: Confirmation
    fingerprint: str
    clause: str = ""  # for whoever reviews the file


def confirmations_file() -> Path:
    return Path(os.environ.get(FILE_VARIABLE) or DEFAULT_FILE)


def confirmed_in(book: Book) -> dict[str, Confirmation]:
    """By the text of the item: the latest entry that still fits the book's figures."""
    if not (entries := read_entries()):
        return {}
    from rfrules.catalog.marks import marks_of

    current = {(mark.text, mark.fingerprint) for mark in marks_of(book).values()}
    return {each.item: each for each, fingerprint, _ in entries if (each.item, fingerprint) in current}


def read_entries() -> list[Entry]:
    path = confirmations_file()
    if not (text := _text(path)):
        return []
    import tomllib

    try:
        content = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        _refuse(path, str(error))
    tables = content.pop(_TABLE, [])
    if content or not isinstance(tables, list) or not all(isinstance(each, dict) for each in tables):
        _refuse(path, f"it may hold only entries that start with [[{_TABLE}]]")
    return [_entry(path, number, fields) for number, fields in enumerate(tables, 1)]


def record(entry: Entry) -> None:
    """At the end of the file, which keeps its comments."""
    import json

    path, ((item, by, day, against), fingerprint, clause) = confirmations_file(), entry
    fields = {"item": item, "clause": clause, "fingerprint": fingerprint, "by": by, "against": against}
    # A string of JSON is one of TOML too, but for this one character.
    lines = (
        f"{key} = {json.dumps(value, ensure_ascii=False)}".replace("\x7f", "\\u007f")
        for key, value in fields.items()
        if value
    )
    earlier = (_text(path) or _OPENING).rstrip("\n")
    write_atomically(path, "\n".join([earlier, "", f"[[{_TABLE}]]", *lines, f"date = {day}", ""]).encode())


def _entry(path: Path, number: int, fields: dict[str, object]) -> Entry:
    known = (*_REQUIRED, *_OPTIONAL)
    if unknown := next((key for key in fields if key not in known), None):
        _refuse(path, f"entry {number} has the unknown key '{unknown}'", did_you_mean(unknown, known))
    words = {key: str(value) for key, value in fields.items() if isinstance(value, str | date)}
    if lacking := [key for key in _REQUIRED if not words.get(key, "").strip()]:
        _refuse(path, f"entry {number} lacks {listed(lacking)}")
    try:
        day = date.fromisoformat(words["date"])
    except ValueError:
        _refuse(path, f"the date of entry {number} is not like 2026-03-01")
    confirmation = Confirmation(words["item"], printable(words["by"]), str(day), printable(words.get("against", "")))
    return Entry(confirmation, words["fingerprint"], words.get("clause", ""))


def _text(path: Path) -> str:
    """A file that was named must be there: a team's drive may be offline."""
    try:
        return path.read_text(encoding="utf-8-sig")
    except OSError as error:
        if not os.environ.get(FILE_VARIABLE) and isinstance(error, FileNotFoundError):
            return ""
        _refuse(
            path, str(error.strerror), f"check the path in {FILE_VARIABLE}; to start a new record, make an empty file"
        )
    except UnicodeDecodeError:
        _refuse(path, "it is not UTF-8")


def _refuse(path: Path, cause: str, fix: str = "") -> NoReturn:
    raise RfrulesError(Problem(f"cannot read the confirmations: {cause}", Place(str(path)), fix))
