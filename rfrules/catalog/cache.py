"""Compiled rulebooks in the user's cache folder. Whatever goes wrong here, the caller just compiles."""

import io
import os
import pickle
import sys
from binascii import crc32
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import Any

from rfrules.errors import RfrulesError
from rfrules.files import write_atomically
from rfrules.installation import GRAMMAR, PACKAGE, VERSION
from rfrules.model.book import Book
from rfrules.rule_files import digest, find_used, read_rule_file

CACHE_VARIABLE = "RFRULES_CACHE"
_END_OF_HEADING = b"\0\0"
_DATA_CLASSES = {("rfrules.errors", "Place"), ("rfrules.units", "Unit")}


def cache_folder() -> Path:
    if chosen := os.environ.get(CACHE_VARIABLE):
        return Path(chosen)
    # Where platformdirs would put it, whose import alone takes a tenth of a `check`.
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local", "rfrules", "Cache")
    usual = "Library/Caches" if sys.platform == "darwin" else ".cache"
    named = Path(os.environ.get("XDG_CACHE_HOME", ""))
    return (named if named.is_absolute() else Path.home() / usual) / "rfrules"


def cached_book(path: Path) -> Book | None:
    """The rulebook at `path`, if it was compiled from exactly the files that it would use now."""
    try:
        heading, _, payload = _entry(path).read_bytes().partition(_END_OF_HEADING)
        if heading != _heading(path, payload):
            return None
        book, texts = _ModelUnpickler(io.BytesIO(payload)).load()
        return book if isinstance(book, Book) and texts == _texts(book) and _uses_the_same_files(book) else None
    except (OSError, RuntimeError, pickle.UnpicklingError, RfrulesError):
        return None


def store_book(path: Path, book: Book) -> None:
    with suppress(OSError, RuntimeError, RfrulesError):
        texts = _texts(book)
        if [*map(digest, texts)] == [source.sha256 for source in book.sources]:  # none was edited meanwhile
            # Every check asks for these. Once worked out, they are stored with the book.
            _ = book.varies_with_frequency, book.has_notes_behind, book.usable_inputs
            stream = io.BytesIO()
            _ModelPickler(stream).dump((book, texts))
            payload = stream.getvalue()
            _entry(path).parent.mkdir(parents=True, exist_ok=True, mode=0o700)
            write_atomically(_entry(path), _heading(path, payload) + _END_OF_HEADING + payload)


def _identity(path: Path) -> bytes:
    # The path as given stands in messages; the resolved one says which file it is.
    return os.fsencode(f"{path}\0{path.resolve()}\0{PACKAGE}")


def _entry(path: Path) -> Path:
    """One entry for each rule file, so that edits do not pile up."""
    return cache_folder() / f"{crc32(_identity(path)):08x}.book"


def _heading(path: Path, payload: bytes) -> bytes:
    """Whose entry it is, what compiled it, and a check against damage."""
    return _identity(path) + f" {VERSION} {sys.version} {_compiler_checksum()} {crc32(payload)}".encode()


@cache
def _compiler_checksum() -> int:
    """The compiler's own source counts too, for a checkout that changes between versions."""
    stages = (each for name in ("language", "model") for each in os.scandir(PACKAGE / name) if each.is_file())
    files = [each.stat() for each in (GRAMMAR, PACKAGE / "units.py", PACKAGE / "errors.py")]
    files += (each.stat() for each in stages)
    return crc32(repr(sorted((each.st_size, each.st_mtime_ns) for each in files)).encode())


def _texts(book: Book) -> list[str]:
    return [read_rule_file(Path(source.path)) for source in book.sources]


def _uses_the_same_files(book: Book) -> bool:
    return all(find_used(name, Path(each.path)) == Path(found) for each in book.sources for name, found in each.uses)


class _ModelPickler(pickle.Pickler):
    def reducer_override(self, part: Any) -> Any:
        """A named tuple is stored as its class and a plain tuple, from which it is built in half the time."""
        return (type(part), (tuple(part),)) if isinstance(part, tuple) else NotImplemented


class _ModelUnpickler(pickle.Unpickler):
    """Builds the model's own data classes and nothing else."""

    def find_class(self, module: str, name: str) -> Any:
        if (module.startswith("rfrules.model.") and "." not in name) or (module, name) in _DATA_CLASSES:
            found = getattr(sys.modules.get(module), name, None)
            if isinstance(found, type) and found.__module__ == module:
                return partial(tuple.__new__, found) if issubclass(found, tuple) else found
        raise pickle.UnpicklingError(name)
