"""Numbers and users' text, made fit to show."""

import re
from collections.abc import Iterable
from typing import TypeVar

_Key = TypeVar("_Key")
_Item = TypeVar("_Item")

_CONTROL = "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


def printable(text: str) -> str:
    """One line of text with its control characters spelt out, so that none can steer a terminal."""
    if text.isprintable():
        return text
    return re.sub(_CONTROL, lambda match: match[0].encode("unicode_escape").decode(), text)


def figure(number: float, digits: int = 4) -> str:
    """A number to `digits` significant digits. Whole digits are never rounded away."""
    text = f"{number + 0.0:.{digits}g}"
    if "e" not in text or not 1e-5 <= abs(number) < 1e12:
        return text
    if abs(number) > 1:
        return f"{number:.0f}"
    return f"{number:.{digits + 4}f}".rstrip("0")  # from 0.00001, where `g` has turned to an exponent


def digits_to_tell_apart(first: float, second: float) -> int:
    """So that a value just over its limit never prints as equal to it."""
    return next((digits for digits in range(4, 13) if figure(first, digits) != figure(second, digits)), 4)


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """Such as "a, b and c"."""
    words = list(items)
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}" if len(words) > 1 else "".join(words)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def capitalized(words: str) -> str:
    return words[:1].upper() + words[1:]


def with_full_stop(text: str) -> str:
    return text if text.endswith((".", '."', "]")) else f"{text}."


def cited(text: str, citation: str) -> str:
    return f"{text} [{citation}]" if citation else text


def distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(texts))


def grouped(pairs: Iterable[tuple[_Key, _Item]]) -> dict[_Key, list[_Item]]:
    """The items that come with each key, in the order in which they come."""
    groups: dict[_Key, list[_Item]] = {}
    for key, item in pairs:
        groups.setdefault(key, []).append(item)
    return groups
