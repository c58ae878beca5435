"""`count` and `sum` over list inputs. Several lists go in step, and a list of one value goes with every element."""

from typing import Any

from rfrules.evaluation.absent import Absent, Inapplicable, among
from rfrules.evaluation.codegen import Evaluator
from rfrules.evaluation.frame import Frame, Resolver
from rfrules.evaluation.resolvers import list_values
from rfrules.model.definitions import Aggregate
from rfrules.model.records import Record


class UnequalLists(Inapplicable, Record):
    lengths: dict[str, int]


def element_frames(aggregate: Aggregate, frame: Frame) -> list[Frame] | Absent:
    found = {name: list_values(frame.book.inputs[name], frame) for name in aggregate.lists}
    if absent := among(*found.values()):
        return absent
    several = {name: values for name, values in found.items() if isinstance(values, tuple) and len(values) > 1}
    if len(set(map(len, several.values()))) > 1:
        return UnequalLists({name: len(values) for name, values in several.items()})
    frames = []
    for element in zip(*several.values(), strict=True):
        varied = frame
        for name, value in zip(several, element, strict=True):
            varied = varied.varied(name, value, frozenset([name]))
        frames.append(varied)
    return frames or [frame]


def aggregate_resolver(aggregate: Aggregate, formula: Evaluator | None) -> Resolver:
    def resolve(frame: Frame) -> Any:
        frames = element_frames(aggregate, frame)
        if isinstance(frames, Absent):
            return frames
        terms = [formula(each) if formula else 1.0 for each in frames]
        return among(*terms) or sum(terms, 0.0)

    return resolve
