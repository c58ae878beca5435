"""Messages for people who see no command line: each flag that one suggests becomes a choice to click."""

import re
from collections.abc import Mapping
from typing import Any

from rfrules.errors import Problem
from rfrules.render.typography import name_in_words
from rfrules.text import capitalized

Choice = dict[str, Any]

# A flag with its argument: in quotes, or one word that is not the next of the sentence.
_FLAG = re.compile(
    r'--(column|set|sheet|encoding|pages|rulebook) (?:"([^"]*)"|((?:(?<=encoding )|(?=[^\s"]*[=0-9]))[^\s"]*\w))'
)
_BARE_FLAG = re.compile(r"(?:(give|with) )?--(column|set|sheet|encoding|pages|rulebook)\b")
_READINGS = {"added": "decibels to add", "chains": "the number of chains", "scaling": "a factor on the SAR"}
_PLACEHOLDER = re.compile(r"\b(?:KEY|UNIT|NAME|VALUE|HEADER)\b")
_COMMAND = re.compile(r"(?:^|[;,] )[^;]*\brfrules [a-z]+[^;]*")
_PATH_IN_DEVICE = re.compile(r"device(?:\.transmitters\[(\d+)\])?(?:\.(\w+))?")


def with_choices(text: str) -> list[str | Choice]:
    """The text in pieces, with each flag that it suggests as a choice. Flags side by side are one choice."""
    text = _COMMAND.sub("", text).lstrip(";, ")
    if _FLAG.search(text):
        text = re.sub(
            r"\b(p|P)ass(?=(?: for example)? --)", lambda each: "choose" if each[1] == "p" else "Choose", text
        )
    pieces: list[str | Choice] = []
    end = 0
    for flag in _FLAG.finditer(text):
        choice = _choice(flag[1], flag[2] or flag[3] or "")
        between = text[end : flag.start()]
        if between == " " and pieces and isinstance(first := pieces[-1], dict):
            first["also"].append(choice)
            first["label"] += f"; {choice['label'][0].lower()}{choice['label'][1:]}"
        else:
            pieces += [between, "what it holds" if _PLACEHOLDER.search(flag[0]) else choice]
        end = flag.end()
    return [
        _BARE_FLAG.sub(_in_place_of_flag, each) if isinstance(each, str) else each
        for each in [*pieces, text[end:]]
        if each
    ]


def _in_place_of_flag(flag: re.Match[str]) -> str:
    """For one that is named without an argument."""
    if flag[1]:
        return "choose" if flag[1] == "give" else "below" if flag[2] == "column" else "on the command line"
    return "your choice" if flag.start() else "Your choice"


def plain(text: str) -> str:
    if "--" not in text and "rfrules " not in text:
        return text
    return "".join(each if isinstance(each, str) else f"“{each['label']}”" for each in with_choices(text))


def _choice(option: str, argument: str) -> Choice:
    key, value = "", argument
    if option == "column":
        key, _, value = argument.rpartition("=")
        target = "every column" if key == "*" else f"column {key}" if re.fullmatch("[A-Z]{1,3}", key) else key
        words = (
            f"Leave out {target}"
            if value == "ignore"
            else f"Read {target} as {_READINGS.get(value) or name_in_words(value)}"
        )
    elif option == "set":
        key, _, value = argument.partition("=")
        together = {"all": "All transmit together", "none": "None transmit together"} if key == "simultaneous" else {}
        words = together.get(value) or f"Set {name_in_words(key)} to {value}"
    else:
        words = {"encoding": "Read as", "rulebook": "Use"}.get(option, f"Read {option}") + f" {value}"
    return {"option": option, "key": key, "value": value, "label": words, "also": []}


def problem_view(problem: Problem) -> dict[str, Any]:
    """With the row and key of a device that came from the page, or the line of a file."""
    place, message = problem.place, plain(problem.message)
    view: Mapping[str, object] = {"row": None, "key": None}
    if place and not place.line and (path := _PATH_IN_DEVICE.match(place.file)):
        view = {"row": path[1] and int(path[1]), "key": path[2]}
        message = message.removeprefix(f"{path[2]}: ")
    return {
        **view,
        "message": capitalized(message),
        "fix": with_choices(capitalized(problem.fix)),
        "line": place.line if place else 0,
        "source": place.source[:200] if place else "",
    }
