"""What the page asks, checked for its shape. What the values mean is for the API to judge."""

import json
from collections.abc import Collection, Sequence
from typing import Any, TypeVar

from rfrules.device.limits import MAX_FILE_BYTES
from rfrules.errors import Problem, RfrulesError

_Item = TypeVar("_Item")


class MalformedError(RfrulesError):
    """The page's own scripts never ask this."""

    def __init__(self, what: str) -> None:
        super().__init__(Problem(f"the request is malformed: {what}"))


class Question:
    def __init__(self, text: str | bytes) -> None:
        if len(text) > MAX_FILE_BYTES:
            raise RfrulesError(Problem(f"the device is larger than the limit of {MAX_FILE_BYTES // 1_000_000} MB"))
        try:
            self._fields = json.loads(text)
        except (ValueError, RecursionError):
            raise MalformedError("it is not JSON") from None
        if not isinstance(self._fields, dict):
            raise MalformedError("it is not an object")

    @property
    def device(self) -> dict[str, Any]:
        """Never text, which the API would take for the path of a file."""
        return self._field("device", dict, None)

    def text(self, key: str) -> str:
        return self._field(key, str, "")

    def texts(self, key: str) -> list[str]:
        return list(self._all_text(key, self._field(key, list, [])))

    def pairs(self, key: str) -> dict[str, str]:
        pairs: dict[str, str] = self._field(key, dict, {})
        self._all_text(key, pairs.values())
        return pairs

    def choice(self, key: str, known: Sequence[_Item]) -> _Item:
        if (chosen := next((each for each in known if each == self.text(key)), None)) is None:
            raise MalformedError(f"'{key}' is not one of {', '.join(map(str, known))}")
        return chosen

    def index(self, key: str, count: int) -> int:
        if (index := self._field(key, int, None)) not in range(count):
            raise MalformedError(f"'{key}' is out of range")
        return index

    def _field(self, key: str, kind: type[_Item], default: _Item | None) -> _Item:
        if not isinstance(value := self._fields.get(key, default), kind):
            raise MalformedError(f"'{key}' is missing, or of the wrong kind")
        return value

    @staticmethod
    def _all_text(key: str, values: Collection[Any]) -> Collection[str]:
        if not all(isinstance(each, str) for each in values):
            raise MalformedError(f"'{key}' holds something that is not text")
        return values
