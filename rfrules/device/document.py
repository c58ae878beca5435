"""A device as a tree of text, whatever format it came in, and the problems found in it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn, TypeAlias

from rfrules.device.limits import MAX_PROBLEMS
from rfrules.device.model import Product
from rfrules.errors import DeviceError, Place, Problem, did_you_mean

# Keys are folded, and every scalar is text, so that no format's typing can change a value.
Node: TypeAlias = "str | list[Node] | dict[str, Node]"
NodePath: TypeAlias = tuple[str | int, ...]
IsCleared: TypeAlias = Callable[[Product], bool]

SETTING = "--set"  # starts the path of a value from the command line; no folded key has a hyphen

_SUGGESTED_PROBLEMS = 25  # a suggestion compares against every known name, so only the first ones get one


class Fault(NamedTuple):
    """A problem whose place has not been looked up yet."""

    path: NodePath
    message: str
    fix: str = ""
    in_key: bool = False


@dataclass(eq=False, repr=False)
class Document:
    """Subclasses know where in their file each node stands."""

    root: Node
    file: str | None = None
    faults: list[Fault] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    unknown: list[Problem] = field(default_factory=list)  # problems unless unknown keys are allowed
    notices: list[str] = field(default_factory=list)
    grouping_notice: str = ""  # holds only while no setting says what transmits together
    grouping_doubt: str = ""  # the likely grouping and how to state it, if all rows together is only an assumption
    # Where a table can be read in two ways the worse was used. These ask which is meant, should it matter.
    questions: list[Problem] = field(default_factory=list)
    milder: "Callable[[], Document] | None" = None
    objections: list[Problem] = field(default_factory=list)  # printed failures, to raise if the device is cleared
    # Of a report: what a verdict on it does not cover, and the passages in it that are worse than its rows.
    caveat: str = ""
    worse_passages: "Callable[[Product, IsCleared | None], list[Problem]] | None" = None

    @property
    def caveat_and_notices(self) -> list[str]:
        return [self.caveat, *self.notices] if self.caveat else [*self.notices]

    def locate(self, fault: Fault) -> Problem:
        trail = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in fault.path)
        return Problem(fault.message, Place(f"device{trail}"), fault.fix)

    def start_of(self, mapping: "dict[str, Node]") -> Place | None:
        """Roughly where a mapping stands, at no cost."""
        return Place(self.file) if self.file else None


class Findings:
    """Collects what is wrong with a document, and what its reader should be told."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.faults = list(document.faults)
        self.problems = list(document.problems)
        self.notices = document.caveat_and_notices

    def refuse(self, path: NodePath, message: str, fix: str = "", *, in_key: bool = False) -> None:
        self.faults.append(Fault(path, message, fix, in_key))
        if len(self.faults) > MAX_PROBLEMS:
            self.raise_any()

    def suggest(self, word: str, known: Iterable[str]) -> str:
        return did_you_mean(word, known) if len(self.faults) < _SUGGESTED_PROBLEMS else ""

    def raise_any(self) -> None:
        if not self.faults and not self.problems:
            return
        located = map(self._locate, self.faults[: MAX_PROBLEMS + 1])
        problems = sorted(dict.fromkeys([*self.problems, *located]), key=_position)
        if len(problems) > MAX_PROBLEMS:
            place = Place(self.document.file) if self.document.file else None
            problems[MAX_PROBLEMS:] = [Problem(f"stopped after {MAX_PROBLEMS} problems", place)]
        raise DeviceError(problems)

    def _locate(self, fault: Fault) -> Problem:
        if fault.path[:1] == (SETTING,):
            return Problem(fault.message, Place(SETTING), fault.fix)
        return self.document.locate(fault)


def cause_and_fix(error: ValueError) -> tuple[str, str]:
    """The two halves of a value's message, which reads "cause; fix"."""
    cause, separator, fix = str(error).rpartition("; ")
    return (cause, fix) if separator and fix.count("'") % 2 == 0 else (str(error), "")


def refuse_file(file: str | None, message: str, fix: str = "") -> NoReturn:
    raise DeviceError(Problem(message, Place(file) if file else None, fix))


def _position(problem: Problem) -> tuple[int, int]:
    return (problem.place.line, problem.place.column) if problem.place else (0, 0)
