"""From what a user calls a rulebook to the compiled rulebook."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from rfrules.catalog.cache import cached_book, store_book
from rfrules.errors import Problem, RulebookError, did_you_mean
from rfrules.installation import SHIPPED_RULES, is_shipped, original_names
from rfrules.model.book import Book
from rfrules.rule_files import SUFFIX, is_rule_file, read_rule_file, rule_files_in, search_folders

EVERY_RULEBOOK = "all"
_LIBRARY_HEADING = re.compile(r"^\s*library\s", re.MULTILINE)


def load_book(path: Path) -> Book:
    if book := cached_book(path):
        return book
    # Lark and sympy take half a second to import, which a cached rulebook spares.
    from rfrules.language.compiler import compile_file

    book = compile_file(path)
    store_book(path, book)
    return book


def rulebook_files(shipped_only: bool = False) -> list[Path]:
    """Every rulebook on the search path, the shipped ones first. Libraries are left out."""
    folders = [SHIPPED_RULES] if shipped_only else [SHIPPED_RULES, *search_folders()]
    files = dict.fromkeys(path.resolve() for folder in folders for path in rule_files_in(folder))
    return [path for path in _without_displaced(list(files)) if not _LIBRARY_HEADING.search(read_rule_file(path))]


def _without_displaced(files: list[Path]) -> list[Path]:
    """A shipped file gives way to a user's of the same name, unless it has been shipped from the start."""
    own = {path.stem for path in files if not is_shipped(str(path))}
    return [path for path in files if path.stem not in own or not is_shipped(str(path)) or original_names(str(path))]


def find_rule_files(names: Iterable[str | os.PathLike[str]]) -> list[Path]:
    """Each once, in the order given."""
    found = (rulebook_files() if name == EVERY_RULEBOOK else [find_rule_file(name)] for name in names)
    return distinct_files(path for paths in found for path in paths)


def distinct_files(paths: Iterable[Path]) -> list[Path]:
    return list({os.path.realpath(path): path for path in paths}.values())


def find_rule_file(name: str | os.PathLike[str]) -> Path:
    """`name` is a path, or the id of a file on the search path or in the current folder."""
    if not isinstance(name, str) or name.endswith(SUFFIX) or Path(name).name != name:
        return Path(name)
    for file_name in dict.fromkeys([name + SUFFIX, name.lower() + SUFFIX]):
        on_path = (folder / file_name for folder in search_folders())
        found = list(dict.fromkeys(path.resolve() for path in on_path if is_rule_file(path)))
        here = [Path(file_name)] if is_rule_file(Path(file_name)) else []
        standing = _without_displaced([*found, *map(Path.resolve, here)])
        found = [path for path in found if path in standing]
        if len(found) > 1:
            message = f"'{name}' could mean {' or '.join(map(str, found))}"
            raise RulebookError(Problem(message, fix="give the path of the one that you mean, or rename yours"))
        if found or here:
            return (found or here)[0]
    if os.path.isfile(name):  # noqa: PTH113  (Path.is_file raises for an over-long name)
        return Path(name)
    known = [path.stem for path in rulebook_files()]
    fix = f"{did_you_mean(name, known)} The rulebooks are {', '.join(known)}; a path to a {SUFFIX} file works too"
    raise RulebookError(Problem(f"there is no rulebook '{name}'", fix=fix.strip()))
