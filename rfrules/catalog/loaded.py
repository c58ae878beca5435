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
from rfrules.installation import is_shipped, original_names
from rfrules.model.book import Book
from rfrules.model.inputs import Input
from rfrules.model.notes import Confirmation
from rfrules.reader import bound, objections, other_reading
from rfrules.text import listed
from rfrules.verdicts.decision import CLEARED
from rfrules.verdicts.devices import DeviceOutcome, judge_device


class LoadedBook:
    def __init__(self, book: Book, companions: Sequence[Book] = ()) -> None:
        """A device may also hold the inputs of `companions` and of the shipped rulebooks."""
        self.book, self._companions = book, companions
        self._claimed = _claimed_inputs(book, companions)
        self.vocabulary = Vocabulary(
            {**book.inputs, **self._claimed}, lambda: {**shipped_inputs(), **inputs_of(companions)}
        )

    def __reduce__(self) -> tuple[object, ...]:
        """For another process, which compiles its own functions."""
        return LoadedBook, (self.book, self._companions)

    @cached_property
    def interpreter(self) -> Interpreter:
        return Interpreter(self.book)

    @cached_property
    def _rechecker(self) -> Rechecker:
        return Rechecker(self.interpreter)

    @cached_property
    def confirmed(self) -> dict[str, Confirmation]:
        return confirmed_in(self.book)

    def read(self, device: Device, *, for_verdict_only: bool = False) -> Product:
        """Raises DeviceError also for a table that can be read in two ways with different verdicts."""
        product = self._unclaimed(bound(device, self.vocabulary, self._is_cleared if for_verdict_only else None))
        if doubt := other_reading(device, self.vocabulary):
            verdict = judge_device(self.interpreter, product).verdict
            if (
                verdict not in CLEARED
                and judge_device(self.interpreter, self._unclaimed(doubt.milder)).verdict != verdict
            ):
                raise DeviceError(doubt.questions)
        printed = objections(device, self.vocabulary)
        if printed and self._is_cleared(product):
            raise DeviceError(printed)
        return product

    def _is_cleared(self, product: Product) -> bool:
        return judge_device(self.interpreter, self._unclaimed(product)).verdict in CLEARED

    def _unclaimed(self, product: Product) -> Product:
        keys = [key for key in self._claimed if any(key in row.values for row in product.transmitters)]
        if not keys:
            return product
        rows = tuple(row.without(keys) for row in product.transmitters)
        notice = f"{self.book.id} does not use {listed(keys)}, which another rule file of this run declares as its own."
        return replace(product, transmitters=rows, notices=(*product.notices, notice))

    def check(self, device: Device, explain: bool = False) -> Result:
        product = self.read(device, for_verdict_only=True)
        if explain:
            return self.result(judge_device(self.interpreter, product), explain)
        return self._with_confirmations(self._rechecker.check(product))

    def result(self, outcome: DeviceOutcome, explain: bool = False) -> Result:
        return self._with_confirmations(device_result(self.book, outcome, explain))

    def _with_confirmations(self, result: Result) -> Result:
        result._confirmations = self.confirmed
        return result


def _claimed_inputs(book: Book, companions: Sequence[Book]) -> dict[str, Input]:
    """A device key that a user's rule file had before a shipped one took the name stays the user's."""
    return {
        name: own
        for other in companions
        for name, own in other.inputs.items()
        if (added := book.inputs.get(name)) and (added.title, added.unit) != (own.title, own.unit)
        if is_shipped(added.place.file) and not is_shipped(own.place.file)
        if name not in original_names(added.place.file)
    }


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
