"""A whole device against one rulebook."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.device.model import Product
from rfrules.evaluation.interpreter import Interpreter
from rfrules.verdicts.combinations import CombinationOutcome, judge_combinations
from rfrules.verdicts.decision import CLEARED, Verdict, worst
from rfrules.verdicts.transmitters import TransmitterOutcome, judge_transmitter


class DeviceOutcome(NamedTuple):
    product: Product
    transmitters: list[TransmitterOutcome]
    combinations: list[CombinationOutcome]

    @property
    def verdict(self) -> Verdict:
        return worst(each.decision.verdict for parts in (self.transmitters, self.combinations) for each in parts)


def judge_device(
    interpreter: Interpreter, product: Product, judged: Sequence[TransmitterOutcome] = ()
) -> DeviceOutcome:
    """A measurement that was made in milder conditions can still fail a device, but can no longer clear it.

    `judged` has the outcomes of rows that are known already.
    """
    as_stated = _judge(interpreter, product, judged)
    if not any(row.outdated for row in product.transmitters):
        return as_stated
    unmeasured = _judge(
        interpreter, replace(product, transmitters=tuple(row.as_untested() for row in product.transmitters))
    )
    fails_worse = (
        as_stated.verdict not in CLEARED and worst([unmeasured.verdict, as_stated.verdict]) != unmeasured.verdict
    )
    return as_stated if fails_worse else unmeasured


def _judge(interpreter: Interpreter, product: Product, judged: Sequence[TransmitterOutcome] = ()) -> DeviceOutcome:
    known = {row.frames.transmitter: row for row in judged}
    rows = [known.get(each) or judge_transmitter(interpreter, each) for each in product.transmitters]
    return DeviceOutcome(product, rows, judge_combinations(interpreter.book, product.combinations, rows))
