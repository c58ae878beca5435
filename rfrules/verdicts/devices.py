"""A whole device against one rulebook."""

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


def judge_device(interpreter: Interpreter, product: Product, earlier: DeviceOutcome | None = None) -> DeviceOutcome:
    """A measurement that was made in milder conditions can still fail a device, but can no longer clear it."""
    as_stated = judge_as_stated(interpreter, product, earlier)
    if not any(row.outdated for row in product.transmitters):
        return as_stated
    untested = tuple(row.as_untested() for row in product.transmitters)
    unmeasured = judge_as_stated(interpreter, replace(product, transmitters=untested))
    fails_worse = (
        as_stated.verdict not in CLEARED and worst([unmeasured.verdict, as_stated.verdict]) != unmeasured.verdict
    )
    return as_stated if fails_worse else unmeasured


def judge_as_stated(interpreter: Interpreter, product: Product, earlier: DeviceOutcome | None = None) -> DeviceOutcome:
    """The very rows and radios that an `earlier` device had are not judged again."""
    known = dict(zip(earlier.product.transmitters, earlier.transmitters, strict=True)) if earlier else {}
    radios = [radio for each in earlier.combinations for radio in each.radios] if earlier else []
    rows = [known.get(each) or judge_transmitter(interpreter, each) for each in product.transmitters]
    return DeviceOutcome(product, rows, judge_combinations(interpreter.book, product.combinations, rows, radios))
