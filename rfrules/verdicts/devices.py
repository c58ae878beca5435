"""A whole device against one rulebook."""

from typing import NamedTuple

from rfrules.device.model import Product
from rfrules.evaluation.interpreter import Interpreter
from rfrules.verdicts.combinations import CombinationOutcome, judge_combinations
from rfrules.verdicts.decision import Verdict, worst
from rfrules.verdicts.transmitters import TransmitterOutcome, judge_transmitter


class DeviceOutcome(NamedTuple):
    product: Product
    transmitters: list[TransmitterOutcome]
    combinations: list[CombinationOutcome]

    @property
    def verdict(self) -> Verdict:
        return worst(each.decision.verdict for parts in (self.transmitters, self.combinations) for each in parts)


def judge_device(interpreter: Interpreter, product: Product) -> DeviceOutcome:
    rows = [judge_transmitter(interpreter, each) for each in product.transmitters]
    return DeviceOutcome(product, rows, judge_combinations(interpreter.book, product.combinations, rows))
