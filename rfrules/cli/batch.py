"""Runs `check` over any number of files, and writes each result as it arrives."""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from rfrules.catalog.loaded import LoadedBook
from rfrules.cli.options import BAD_INPUT, CLEARED, FINDING, DeviceOptions
from rfrules.cli.workers import each_done
from rfrules.errors import DeviceError, Place, Problem
from rfrules.explanation.results import Result
from rfrules.progress import tracked
from rfrules.reader import DEVICE_SUFFIXES
from rfrules.render.check_text import print_result, print_verdict
from rfrules.render.matrix import FEW_RULEBOOKS, Portfolio, print_side_by_side
from rfrules.render.screen import Screen
from rfrules.strays import is_stray
from rfrules.text import counted, distinct, printable

if TYPE_CHECKING:
    from rfrules.render.machine import CsvResults, JsonResults

# With more, text output is a line for each.
_FEW_FILES = 5
_NAMES_SHOWN = 50


def _results(
    books: Sequence[LoadedBook], devices: DeviceOptions, explain: bool, file: str | None
) -> list[Result] | DeviceError:
    try:
        device = devices.read(file)
        return [book.check(device, explain) for book in books]
    except DeviceError as error:
        return error


class Batch:
    def __init__(
        self,
        books: Sequence[LoadedBook],
        devices: DeviceOptions,
        paths: Sequence[str],
        output_format: str,
        explain: bool,
        detail: bool | None,
    ) -> None:
        self._check, self._explain = partial(_results, books, devices, explain), explain
        self._problems: list[Problem] = []
        self._portfolio = Portfolio([each.book.id for each in books])
        self._files: list[str | None] = [file for path in paths for file in self._files_at(path)] if paths else [None]
        self._is_many = len(self._files) > 1 or any(map(os.path.isdir, paths))
        self._each_in_full = explain or (len(self._files) <= _FEW_FILES if detail is None else detail)
        self._figures = len(books) <= FEW_RULEBOOKS if detail is None else detail
        self._screen = Screen()
        self._is_csv = output_format == "csv"
        self._writer: JsonResults | CsvResults | None = None
        if output_format != "text":
            from rfrules.render import machine

            out, indented = sys.stdout, not self._is_many
            self._writer = machine.CsvResults(out) if self._is_csv else machine.JsonResults(out, indented=indented)

    def run(self) -> int:
        files = self._files
        # Standard input and pipes are open to this process alone.
        can_share = all(file and os.path.isfile(file) for file in files)  # noqa: PTH113
        checked = (each_done if can_share else map)(self._check, files)
        for _, results in zip(self._with_progress(files), checked, strict=True):
            if isinstance(results, DeviceError):
                self._refuse(results)
            else:
                self._portfolio.count(results)
                self._write(results)
        self._finish()
        return BAD_INPUT if self._problems else CLEARED if self._portfolio.all_cleared else FINDING

    def _files_at(self, path: str) -> Iterator[str]:
        if not os.path.isdir(path):  # noqa: PTH112  (Path.is_dir raises for an over-long name)
            yield path
            return
        files = sorted(self._walk(path))
        found = [file for file in files if Path(file).suffix.lower() in DEVICE_SUFFIXES and Path(file).name[0] != "."]
        if skipped := [os.path.relpath(file, path) for file in sorted(set(files) - set(found))]:
            names = ", ".join(skipped[:_NAMES_SHOWN]) + (", ..." if len(skipped) > _NAMES_SHOWN else "")
            note = f"{counted(len(skipped), 'file')} of other kinds not checked: {names}. Name one to check it."
            print(printable(f"{path}: note: {note}"), file=sys.stderr)
        if not found:
            fix = f"device files end in {', '.join(sorted(DEVICE_SUFFIXES))}"
            self._refuse(DeviceError(Problem("this folder holds no device file", Place(path), fix)))
        yield from found

    def _walk(self, top: str) -> Iterator[str]:
        def unreadable(error: OSError) -> None:
            self._refuse(DeviceError(Problem(f"cannot read the folder: {error.strerror}", Place(str(error.filename)))))

        for folder, subfolders, names in os.walk(top, onerror=unreadable):
            subfolders[:] = [name for name in subfolders if not name.startswith(".")]
            yield from (str(Path(folder, name)) for name in names if not is_stray(Path(folder, name)))

    def _refuse(self, error: DeviceError) -> None:
        print(error, file=sys.stderr)
        self._problems += error.problems
        self._portfolio.refused += 1

    def _with_progress(self, files: Sequence[str | None]) -> Iterable[str | None]:
        writes_to_terminal = sys.stdout.isatty() and (self._writer or self._each_in_full)
        return files if writes_to_terminal else tracked(files, "Checking")

    def _write(self, results: Sequence[Result]) -> None:
        screen = self._screen
        if self._writer:
            for result in results:
                self._writer.add(result)
            if self._is_csv:
                warnings = (f"{t.name}: {text}" for r in results for t in r.transmitters for text in t.warnings)
                for remark in distinct([*results[0].notices, *warnings]):
                    print(printable(f"{results[0].file}: note: {remark}"), file=sys.stderr)
        elif self._each_in_full:
            if self._is_many:
                screen.heading(f"File: {results[0].file}")
            if len(results) > 1:
                print_side_by_side(screen, results, self._figures)
            else:
                print_result(screen, results[0])
            for result in results if self._explain else ():
                from rfrules.render.explain_text import print_derivations

                if len(results) > 1:
                    screen.line()
                    print_verdict(screen, result)
                print_derivations(screen, result)
        else:
            self._portfolio.add_line(results)

    def _finish(self) -> None:
        if self._writer:
            self._writer.close(self._problems)
        elif not self._each_in_full:
            self._portfolio.print_devices(self._screen)
        if self._is_many:
            self._portfolio.print_summary(Screen(sys.stderr) if self._writer else self._screen)
