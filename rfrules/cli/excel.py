"""Results as a CSV file that Excel opens. It is written directly, because PowerShell re-encodes what it redirects."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path

from rfrules.errors import Place, Problem, RfrulesError
from rfrules.files import write_atomically
from rfrules.render.machine import marked_for_excel
from rfrules.strays import is_own_output


@contextmanager
def output_saved_for_excel(name: str) -> Iterator[None]:
    path = Path(name)
    if path.suffix.lower() != ".csv":
        raise RfrulesError(Problem("results are written as CSV", Place(name), "end the name in .csv"))
    # A table of transmitters ends in .csv too, and may be the only copy.
    if os.path.lexists(path) and not is_own_output(path):
        raise RfrulesError(Problem("this file exists, and does not hold results", Place(name), "choose another name"))
    with redirect_stdout(io.StringIO()) as table:
        yield
    if table.getvalue():
        write_atomically(path, marked_for_excel(table.getvalue()))
