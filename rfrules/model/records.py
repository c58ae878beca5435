"""Data classes that cost little to define. `@dataclass` compiles each method anew for each class, at every start."""

from dataclasses import Field, FrozenInstanceError, dataclass, fields
from typing import Any, ClassVar, dataclass_transform


class _Shown:
    __slots__ = ()
    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    def __repr__(self) -> str:
        shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
        return f"{type(self).__qualname__}({', '.join(shown)})"


class Comparable(_Shown):
    """Gives a `@dataclass(eq=False, repr=False)` the usual equality and repr."""

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        mine, theirs = ([getattr(side, each.name) for each in fields(self)] for side in (self, other))
        return mine == theirs


@dataclass_transform(eq_default=False, frozen_default=True)
class Record(_Shown):
    """A subclass is as under `@dataclass(frozen=True, eq=False)`, but only mypy checks its arguments."""

    _fields: ClassVar[tuple[str, ...]]

    def __init_subclass__(cls) -> None:
        cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made from its signature
        cls._fields = tuple(each.name for each in fields(dataclass(cls, init=False, repr=False, eq=False)))

    def __init__(self, *values: Any, **named: Any) -> None:
        """A field that is left out is read from the class, which holds the defaults."""
        self.__dict__.update(zip(self._fields, values), **named)  # noqa: B905

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(name)
