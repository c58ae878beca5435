"""Runs a rule file's examples, and finds what none of them reaches."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple, get_args

from rfrules.device.model import Combination, Product, Transmitter
from rfrules.device.values import read_figure, read_input
from rfrules.errors import Place, Problem, RulebookError, did_you_mean
from rfrules.evaluation.absent import Absent
from rfrules.evaluation.band import Frames
from rfrules.evaluation.interpreter import Interpreter
from rfrules.explanation.reasons import sum_in_words, why_absent
from rfrules.explanation.results import Step
from rfrules.explanation.steps import Derivation, rule_steps
from rfrules.model.book import Book, Example, Setting
from rfrules.model.definitions import Cases, Grid
from rfrules.model.inputs import FREQUENCY, Band, Value
from rfrules.text import listed
from rfrules.units import NUMBER, UNITS, Unit, describe
from rfrules.verdicts.decision import WORST_FIRST, Outcome, Status
from rfrules.verdicts.devices import DeviceOutcome, judge_device
from rfrules.verdicts.rules import judge_rule

_STATUSES = get_args(Status)
_RULE_FIGURES = ("value", "limit", "ratio", "frequency")
# "1 W" means 1.00 W, not anything from 0.5 to 1.5.
_FEWEST_DIGITS = 3


class Actual(NamedTuple):
    value: float | str | None
    unit: Unit = NUMBER
    words: Sequence[str] = ()  # what may be expected, if it is not a number
    why: str = ""
    derive: Callable[[], Sequence[Step]] = tuple  # called on a failure only, as it would reach more rows


class Failure(NamedTuple):
    problem: Problem
    steps: Sequence[Step] = ()


class ExampleRun(NamedTuple):
    passed: int
    failures: list[Failure]
    unreached: list[Problem]


def run_examples(book: Book) -> ExampleRun:
    interpreter = Interpreter(book)
    reached: set[Place] = set()
    passed, failures = 0, []
    for example in book.examples:
        try:
            found = list(_Case(interpreter, example, reached).failures())
        except RulebookError as error:
            found = [Failure(problem) for problem in error.problems]
        passed += not found
        failures += found
    unreached = [
        Problem(f"no example reaches {what}", place, "add an example that does", "unreached", "warning")
        for place, what in sorted(dict(_reachable(book)).items())
        if place.file == book.path and place not in reached
    ]
    return ExampleRun(passed, list({failure.problem: failure for failure in failures}.values()), unreached)


def _reachable(book: Book) -> Iterator[tuple[Place, str]]:
    for item in book.definitions.values():
        what = f"this row of {item.name.partition('.')[0]}"
        if isinstance(item, Grid):
            yield from ((place, what) for place in item.row_places)
        elif isinstance(item, Cases) and len(item.branches) > 1:
            yield from ((row.place, what) for row in item.branches if row.formula)
    for rule in (*book.rules.values(), *(pair.rule for pair in book.pairs.values())):
        for check in rule.checks:
            yield check.written.place, f"the rule {rule.name}" if len(rule.checks) == 1 else f"this part of {rule.name}"
    for declared in book.sums.values():
        yield from ((term.place, f"this term of {declared.name}") for term in declared.terms)


def _refusal(message: str, setting: Setting, fix: str) -> RulebookError:
    return RulebookError(Problem(message, setting.place, fix, "bad-example"))


def _refuse_repeats(settings: Sequence[Setting]) -> None:
    seen = set()
    for setting in settings:
        if setting.name in seen:
            raise _refusal(f"'{setting.name}' is given twice", setting, "keep one of them")
        seen.add(setting.name)


class _Case:
    """Works out only what the example expects, so that only that counts as reached."""

    def __init__(self, interpreter: Interpreter, example: Example, reached: set[Place]) -> None:
        self._interpreter, self._book, self._example, self._reached = interpreter, interpreter.book, example, reached
        for settings in (example.given, *example.transmitters):
            _refuse_repeats(settings)
        rows = enumerate(example.transmitters or [()], 1)
        transmitters = [self._transmitter(f"transmitter {n}", (*example.given, *own)) for n, own in rows]
        self._frames = [Frames(interpreter, transmitter) for transmitter in transmitters]

    def _transmitter(self, name: str, settings: Sequence[Setting]) -> Transmitter:
        inputs = self._book.inputs
        values: dict[str, Value | Band] = {}
        for setting in settings:
            if setting.name not in inputs:
                fix = did_you_mean(setting.name, inputs) or "give inputs, and 'expect' everything else"
                raise _refusal(f"'{setting.name}' is not an input", setting, fix)
            is_list = setting.text.startswith("[")
            try:
                raw = [item.strip() for item in setting.text.strip("[]").split(",")] if is_list else setting.text
                values |= read_input(inputs[setting.name], raw, inputs)
            except ValueError as error:
                raise _refusal(f"{setting.name}: {error}", setting, "write it as in a device file") from error
        band = values.pop(FREQUENCY, None)
        written = {setting.name: setting.text for setting in settings}
        return Transmitter(name, None, band if isinstance(band, Band) else None, values, written)

    def failures(self) -> Iterator[Failure]:
        actuals = [(expected, self._actual(expected)) for expected in self._example.expected]
        for frames in self._frames:
            self._note_rows(frames)
        for expected, actual in actuals:
            if shown := _mismatch(expected, actual):
                why = f" ({actual.why})" if actual.why else ""
                message = f"{self._example.title}: expected {expected.name} = {expected.text}, and got {shown}{why}"
                fix = "check the example and the rule against the regulation"
                yield Failure(Problem(message, expected.place, fix, "example"), actual.derive())

    def _actual(self, expected: Setting) -> Actual:
        book, name = self._book, expected.name
        owner, _, figure = name.partition(".")
        if name in book.definitions:
            return self._definition(expected)
        if name == "verdict":
            return self._verdict()
        if owner in book.rules and figure in ("", *_RULE_FIGURES):
            return self._rule(owner, figure)
        if owner in book.sums and figure in ("", "total", "pair"):
            return self._sum(owner, figure)
        figures = [f"{rule}.{each}" for rule in book.rules for each in _RULE_FIGURES]
        known = ["verdict", *book.definitions, *book.rules, *book.sums, *figures, *(f"{s}.total" for s in book.sums)]
        fix = (
            did_you_mean(name, known) or "expect a definition, a rule, a figure such as mpe.limit, a sum or the verdict"
        )
        raise _refusal(f"there is no '{name}' to expect", expected, fix)

    def _definition(self, expected: Setting) -> Actual:
        frames, key = self._frames[0], expected.name
        frame, upper_edge = frames.edges()
        if frame[key] != upper_edge[key] and not isinstance(frame[key], Absent):
            raise _refusal(f"'{key}' varies within the band", expected, "give one frequency, or expect a rule's figure")
        definition, value = self._book.definitions[key], frame[key]
        choices = self._book.inputs[key].choices if key in self._book.inputs else ()
        if isinstance(value, Absent):
            return Actual(None, definition.unit, choices, why_absent(value))

        def derive() -> Sequence[Step]:
            derivation = Derivation(frames.transmitter, frame)
            derivation.add_values([key])
            return derivation.steps

        return Actual(value, definition.unit, choices, derive=derive)

    def _rule(self, name: str, figure: str) -> Actual:
        frames, rule = self._frames[0], self._book.rules[name]
        outcome = judge_rule(rule, frames)
        worst, derive = outcome.comparison, partial(rule_steps, frames.transmitter, outcome)
        why = why_absent(outcome.absent) if outcome.absent else ""
        if worst:
            self._reached.add(worst.check.written.place)
        if not figure:
            return Actual(outcome.status, words=_STATUSES, why=why, derive=derive)
        if figure == "frequency":
            return Actual(outcome.frequency, UNITS["MHz"], why=why, derive=derive)
        unit = NUMBER if figure == "ratio" else (worst.check if worst else rule.checks[0]).unit
        return Actual(getattr(worst, figure) if worst else None, unit, why=why, derive=derive)

    def _sum(self, name: str, figure: str) -> Actual:
        outcome = self._device(together=True).combinations[0].sums[name]
        self._reached.update(term.declared.place for each in outcome.positions for term in each.terms)
        pairs = [pair.outcome for each in outcome.positions if each.pairing for pair in each.pairing.pairs]
        compared = [each.comparison for each in pairs if each.comparison]
        self._reached.update(each.check.written.place for each in compared)
        why = sum_in_words(outcome)
        if figure == "pair":
            worst = max(compared, key=lambda each: each.ratio, default=None)
            return Actual(worst.value, worst.check.unit, why=why) if worst else Actual(None, why=why)
        return Actual(outcome.total, why=why) if figure else Actual(outcome.status, words=_STATUSES, why=why)

    def _verdict(self) -> Actual:
        device = self._device(together=len(self._frames) > 1)
        first = device.transmitters[0]
        deciding = [self._rule(name, "") for name in first.decision.rests_on]
        outcomes: list[Outcome] = [*first.rules.values(), *(s for c in device.combinations for s in c.sums.values())]
        why = ", ".join(f"{each.declared.name}: {each.status}" for each in outcomes if each.status != "not_applicable")
        return Actual(
            device.verdict, words=WORST_FIRST, why=why, derive=lambda: [s for r in deciding for s in r.derive()]
        )

    def _device(self, together: bool) -> DeviceOutcome:
        """In frames of its own, which count as reaching nothing."""
        rows = tuple(frames.transmitter for frames in self._frames)
        combination = Combination((), tuple((index,) for index in range(len(rows))))
        return judge_device(self._interpreter, Product("example", None, rows, (combination,) if together else (), {}))

    def _note_rows(self, frames: Frames) -> None:
        for frame in frames.by_stretch.values():
            for key, choice in {**(frame if frame.parent is None else frame.parent).choices, **frame.choices}.items():
                definition = self._book.definitions[key]
                if isinstance(definition, Grid):
                    self._reached.update(definition.row_places[index] for index in choice[0].indexes)
                elif isinstance(definition, Cases):
                    self._reached.update(definition.branches[index].place for index, _ in choice.held)


def _mismatch(expected: Setting, actual: Actual) -> str:
    """The actual value as text if it is not the expected one, else ""."""
    text, value = expected.text, actual.value
    if actual.words and text != "none":
        word = text.replace(" ", "_")
        if word not in actual.words:
            raise _refusal(f"{expected.name} is never '{text}'", expected, f"write {listed(actual.words, 'or')}")
        return "" if word == value else str(value or "none")
    if not isinstance(value, float):
        return "" if text == "none" and value is None else value or "none"
    if text == "none":
        return actual.unit.show(value, 6)
    number, unit, tolerance = _expected_figure(expected, actual.unit)
    return "" if abs(unit.from_base(value) - number) <= tolerance * (1 + 1e-9) else unit.show(value, 7)


def _expected_figure(expected: Setting, kind: Unit) -> tuple[float, Unit, float]:
    try:
        number, unit, last_digit = read_figure(expected.text.removeprefix("about ").strip())
    except ValueError as error:
        raise _refusal(f"{expected.name}: {error}", expected, "write a number with its unit, or none") from error
    if unit.dimension != kind.dimension or (kind.name and not unit.name):
        message = f"{expected.name} is {describe(kind.dimension)}, and '{expected.text}' does not match that"
        raise _refusal(message, expected, f"write it in {kind.name}" if kind.name else "write a plain number")
    if not expected.text.startswith("about "):
        leading_digit = 10.0 ** int(f"{number:e}".partition("e")[2])
        last_digit = min(last_digit, leading_digit / 10 ** (_FEWEST_DIGITS - 1)) if number or unit.decibels else 0.0
    return number, unit, last_digit / 2
