"""What the reader of a table has to say about it."""

from dataclasses import dataclass, field, replace

from rfrules.errors import Problem


@dataclass
class Remarks:
    is_mild: bool = False  # take the milder of two readings, to see whether the verdict hangs on it
    problems: list[Problem] = field(default_factory=list)
    unknown: list[Problem] = field(default_factory=list)  # columns that may be inputs of some other rulebook
    notices: dict[str, None] = field(default_factory=dict)
    questions: dict[str, Problem] = field(default_factory=dict)  # one for each fix

    def say(self, *notices: str) -> None:
        self.notices |= dict.fromkeys(notices)

    def takes_milder(self, question: Problem, worse: str) -> bool:
        """For something with two readings. `worse` says what is done otherwise; the fix settles it either way."""
        if question.fix not in self.questions:
            self.questions[question.fix] = replace(question, message=f"{question.message}, and the verdict hangs on it")
            self.say(f"{worse}, the worse of two readings. To settle it, {question.fix}.")
        return self.is_mild
