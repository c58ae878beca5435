"""Shares a long list of files among the processor's cores. What comes of them stays in order."""

import gc
import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextvars import Context
from typing import Any, TypeVar

from rfrules.installation import usable_cores

_Item = TypeVar("_Item")
_Done = TypeVar("_Done")

_FILES_WORTH_A_PROCESS = 30
_MOST_PROCESSES = 8
_CHUNK = 5

_job: Callable[[Any], Any]  # in a worker


def each_done(job: Callable[[_Item], _Done], files: Sequence[_Item]) -> Iterator[_Done]:
    """As `map`. The job and what it gives must be fit to pickle."""
    processes, done = min(usable_cores(), _MOST_PROCESSES, len(files) // _FILES_WORTH_A_PROCESS), 0
    if processes > 1:
        from concurrent.futures import BrokenExecutor

        try:
            for each in _shared(job, files, processes):
                done += 1
                yield each
        except (BrokenExecutor, NotImplementedError, OSError):
            pass  # a machine that refuses or ends a worker only costs time
    yield from map(job, files[done:])


def _shared(job: Callable[[_Item], _Done], files: Sequence[_Item], processes: int) -> Iterator[_Done]:
    from concurrent.futures import Future, ProcessPoolExecutor

    waiting: deque[Future[list[_Done]]] = deque()
    with ProcessPoolExecutor(processes, initializer=_start, initargs=(job, gc.get_threshold())) as pool:
        for start in range(0, len(files), _CHUNK):
            waiting.append(pool.submit(_work, files[start : start + _CHUNK]))
            if len(waiting) > 3 * processes:  # so that memory stays flat under a slow reader
                yield from waiting.popleft().result()
        for chunk in waiting:
            yield from chunk.result()


def _start(job: Callable[[Any], Any], collect_after: tuple[int, ...]) -> None:
    import signal
    from multiprocessing import parent_process
    from threading import Thread

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    global _job
    _job = job
    gc.set_threshold(*collect_after)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # the parent alone says "Interrupted."
    Thread(target=end_with_parent, daemon=True).start()


def _work(files: Sequence[Any]) -> list[Any]:
    """In an empty context, so that no worker draws a progress bar."""
    return [Context().run(_job, file) for file in files]
