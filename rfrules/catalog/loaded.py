"""A compiled rulebook with what it takes to read and check devices."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache, cached_property

from rfrules.catalog.confirmations import confirmed_in
from rfrules.catalog.finder import EVERY_RULEBOOK, find_rule_files, load_book, rulebook_files
from rfrules.catalog.rechecking import Rechecker
from rfrules.device.binding import Device
from rfrules.device.model import Product
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError, Place, Problem, RulebookError
from rfrules.evaluation.interpreter import Interpreter
from rfrules.explanation.outcomes import device_result
from rfrules.explanation.results import Result
from rfrules.model.book import Book
from rfrules.model.inputs import Input
from rfrules.model.notes import Confirmation
from rfrules.reader import other_reading
from rfrules.verdicts.decision import CLEARED
from rfrules.verdicts.devices import DeviceOutcome, judge_device


class LoadedBook:
    def __init__(self, book: Book, companions: Sequence[Book] = ()) -> None:
        """A device may also hold the inputs of `companions` and of the shipped rulebooks."""
        self.book = book
        self.vocabulary = Vocabulary(book.inputs, lambda: {**shipped_inputs(), **inputs_of(companions)})

    @cached_property
    def interpreter(self) -> Interpreter:
        return Interpreter(self.book)

    @cached_property
    def _rechecker(self) -> Rechecker:
        return Rechecker(self.interpreter)

    @cached_property
    def confirmed(self) -> dict[str, Confirmation]:
        return confirmed_in(self.book)

    def read(self, device: Device) -> Product:
        """Raises DeviceError also for a table that can be read in two ways with different verdicts."""
        product = device.bind(self.vocabulary)
        if doubt := other_reading(device, self.vocabulary):
            verdict = judge_device(self.interpreter, product).verdict
            if verdict not in CLEARED and judge_device(self.interpreter, doubt.milder).verdict != verdict:
                raise DeviceError(doubt.questions)
        return product

    def check(self, device: Device, explain: bool = False) -> Result:
        if explain:
            return self.result(judge_device(self.interpreter, self.read(device)), explain)
        return replace(self._rechecker.check(self.read(device)), _confirmations=self.confirmed)

    def result(self, outcome: DeviceOutcome, explain: bool = False) -> Result:
        result = device_result(self.book, outcome, explain)
        result._confirmations = self.confirmed
        return result


def load_books(names: Iterable[str | os.PathLike[str]]) -> list[LoadedBook]:
    """By id or path, each once, in the order given."""
    books = [load_book(path) for path in find_rule_files(names)]
    for book in books:
        if book.is_library:
            message = f"'{book.id}' is a library for other rule files to use, and cannot check a device"
            raise RulebookError(Problem(message, Place(book.path), "choose a rulebook; 'rfrules list' shows them"))
    return [LoadedBook(book, books) for book in books]


def load_one(name: str | os.PathLike[str]) -> LoadedBook:
    if name == EVERY_RULEBOOK:
        raise RulebookError(Problem("one rulebook is needed here, not 'all'", fix="'rfrules list' shows them"))
    return load_books([name])[0]


def inputs_of(books: Iterable[Book]) -> dict[str, Input]:
    return {name: declared for book in books for name, declared in book.inputs.items()}


@cache
def shipped_inputs() -> dict[str, Input]:
    return inputs_of(map(load_book, rulebook_files(shipped_only=True)))


@cache
def shipped_vocabulary() -> Vocabulary:
    return Vocabulary(shipped_inputs())
