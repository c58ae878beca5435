"""The one memo: the device that was checked last. On the page, the next one differs by a keystroke."""

from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

from rfrules.device.model import Product, Transmitter
from rfrules.evaluation.interpreter import Interpreter
from rfrules.explanation.outcomes import device_result
from rfrules.explanation.results import Result, TransmitterResult
from rfrules.verdicts.devices import DeviceOutcome, judge_device

# An outcome holds every value that was worked out for it, so a longer device is not kept.
_MOST_ROWS = 2_000


class _Row(NamedTuple):
    transmitter: Transmitter
    result: TransmitterResult


class Rechecker:
    def __init__(self, interpreter: Interpreter) -> None:
        self._interpreter = interpreter
        self._last: tuple[DeviceOutcome | None, dict[Hashable, _Row]] = None, {}

    def check(self, product: Product) -> Result:
        # An outdated measurement in one row changes how the others are judged.
        if len(product.transmitters) > _MOST_ROWS or any(row.outdated for row in product.transmitters):
            return device_result(self._interpreter.book, judge_device(self._interpreter, product))
        earlier, known = self._last
        identification = tuple(product.identification.items())
        keys = [(identification, _content(row)) for row in product.transmitters]
        # The engine knows a row by its identity, so one that is unchanged is put back as the object that was judged.
        rows = tuple(
            known[key].transmitter if key in known else row for key, row in zip(keys, product.transmitters, strict=True)
        )
        outcome = judge_device(self._interpreter, replace(product, transmitters=rows), earlier)
        worded = {known[key].result.name: known[key].result for key in keys if key in known}
        result = device_result(self._interpreter.book, outcome, worded=worded)
        self._last = outcome, dict(zip(keys, map(_Row, rows, result.transmitters), strict=True))
        return result


def _content(row: Transmitter) -> Hashable:
    values = (getattr(row, name) for name in row._fields)
    return tuple(tuple(each.items()) if isinstance(each, dict) else each for each in values)
