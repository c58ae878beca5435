"""One transmitter against every rule of a rulebook."""

from typing import NamedTuple

from rfrules.device.model import Transmitter
from rfrules.evaluation.band import Frames
from rfrules.evaluation.interpreter import Interpreter
from rfrules.model.book import Book
from rfrules.verdicts.decision import Decision, decide
from rfrules.verdicts.rules import RuleOutcome, judge_rule


class TransmitterOutcome(NamedTuple):
    frames: Frames
    rules: dict[str, RuleOutcome]
    requirements: list[str]  # those that apply to it, or may
    decision: Decision

    @property
    def name(self) -> str:
        return self.frames.transmitter.name


def judge_transmitter(interpreter: Interpreter, transmitter: Transmitter) -> TransmitterOutcome:
    book, frames = interpreter.book, Frames(interpreter, transmitter)
    rules = {name: judge_rule(rule, frames) for name, rule in book.rules.items()}
    applies = {name: frames.applies_somewhere(each.scopes) for name, each in book.requirements.items()}
    requirements = [name for name in applies if applies[name]]
    decision = decide(list(rules.values()), requirements, [name for name in requirements if applies[name] is not True])
    if decision.cleared and any(each.is_exceeded for each in rules.values()):
        # An exemption never waives a limit, even one that covers only part of the band.
        decision = Decision("evaluation_required")
    if decision.cleared and (waiting := _waiting_measurement(book, transmitter, rules)):
        decision = Decision("incomplete", unanswered=waiting.declared.answers)
    return TransmitterOutcome(frames, rules, requirements, decision)


def _waiting_measurement(book: Book, transmitter: Transmitter, rules: dict[str, RuleOutcome]) -> RuleOutcome | None:
    """A limit that would judge a measured result, but lacks another input. The result may be over it."""
    measured = book.measured(transmitter.values)
    for name, each in rules.items():
        if each.status == "missing_input" and each.declared.kind == "limit" and book.compared_by[name] & {*measured}:
            return each
    return None
