"""Wildcards, which the shells of Windows leave for the program to expand."""

import glob
import os
from pathlib import Path

from rfrules.strays import is_stray


def expanded(arguments: list[str]) -> list[str]:
    """As a POSIX shell would: in order, and a pattern that matches nothing stays."""
    return [each for argument in arguments for each in _matches(argument) or [argument]]


def _matches(argument: str) -> list[str]:
    if argument.startswith("-") or not {"*", "?"} & set(argument):
        return []
    # Brackets are ordinary in the names of Windows files.
    pattern = os.path.expanduser(argument).replace("[", "[[]")  # noqa: PTH111  (a pattern is no path)
    return sorted(name for name in glob.glob(pattern, recursive=True) if not is_stray(Path(name)))  # noqa: PTH207
