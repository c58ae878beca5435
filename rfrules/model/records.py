"""Data classes that cost little to define. `@dataclass` compiles each method anew for each class, at every start."""

from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, fields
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
    _defaults: ClassVar[dict[str, Any]]

    def __init_subclass__(cls) -> None:
        cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made from its signature
        declared = fields(dataclass(cls, init=False, repr=False, eq=False))
        cls._fields = tuple(each.name for each in declared)
        cls._defaults = {each.name: each.default for each in declared if each.default is not MISSING}
        for name in cls._defaults.keys() & vars(cls).keys():
            delattr(cls, name)  # Python reads a field more slowly if its class has one of the same name

    def __init__(self, *values: Any, **named: Any) -> None:
        self.__dict__.update(self._defaults)
        self.__dict__.update(zip(self._fields, values), **named)  # noqa: B905

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(name)
