"""Data classes that cost little to define. `@dataclass` compiles each method anew for each class, at every start."""

from dataclasses import MISSING, Field, FrozenInstanceError, field, fields, make_dataclass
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


class _FieldsOnDemand:
    """What `dataclasses.replace` and `fields` look for. Few classes are ever asked."""

    def __get__(self, instance: object, owner: type["Record"]) -> dict[str, Field[Any]]:
        declared = [(name, Any, field(default=owner._defaults.get(name, MISSING))) for name in owner._fields]
        twin = make_dataclass(owner.__name__, declared, namespace={"__doc__": "."}, init=False, repr=False, eq=False)
        owner.__dataclass_fields__ = {each.name: each for each in fields(twin)}
        return owner.__dataclass_fields__


@dataclass_transform(eq_default=False, frozen_default=True)
class Record(_Shown):
    """A subclass is as under `@dataclass(frozen=True, eq=False)`, but only mypy checks its arguments."""

    _fields: ClassVar[tuple[str, ...]]
    _defaults: ClassVar[dict[str, Any]]

    def __init_subclass__(cls) -> None:
        cls._fields = cls.__match_args__ = tuple(cls.__annotations__)  # type: ignore[attr-defined,misc]
        cls._defaults = {name: vars(cls)[name] for name in cls._fields if name in vars(cls)}
        cls.__dataclass_fields__ = _FieldsOnDemand()  # type: ignore[assignment]
        for name in cls._defaults:
            delattr(cls, name)  # Python reads a field more slowly if its class has one of the same name

    def __init__(self, *values: Any, **named: Any) -> None:
        self.__dict__.update(self._defaults)
        self.__dict__.update(zip(self._fields, values), **named)  # noqa: B905

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(name)
