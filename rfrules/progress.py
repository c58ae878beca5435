"""A progress bar for work that turns out to be long. Only the command line shows it, and only on a terminal."""

import sys
import time
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

_Item = TypeVar("_Item")

_QUIET_SECONDS = 1.0
# When the command started. None outside the command line, and within work that has a bar already.
_started: ContextVar[float | None] = ContextVar("started", default=None)


@contextmanager
def shown_on_terminal() -> Iterator[None]:
    with _clock_set(time.monotonic() if sys.stderr.isatty() else None):
        yield


def tracked(items: Collection[_Item], doing: str) -> Iterator[_Item]:
    """The items, one by one. Print nothing to the terminal until the last is done."""
    started, rest = _started.get(), iter(items)
    for done, item in enumerate(rest):
        if started is not None and time.monotonic() - started > _QUIET_SECONDS:
            yield from _with_bar([item, *rest], done, doing)
            return
        yield item


def _with_bar(items: list[_Item], done: int, doing: str) -> Iterator[_Item]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

    columns = (TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn())
    bar = Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
    with _clock_set(None), bar:
        task = bar.add_task(doing, total=done + len(items), completed=done)
        for item in items:
            yield item
            bar.advance(task)


@contextmanager
def _clock_set(started: float | None) -> Iterator[None]:
    before = _started.get()
    _started.set(started)
    try:
        yield
    finally:
        _started.set(before)
