"""Tries a device with the worse figures that its report states, to see which of them the verdict hangs on."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from rfrules.device.document import IsCleared
from rfrules.device.figures import Figure
from rfrules.device.model import Product, Transmitter
from rfrules.device.roles import DISTANCE, TOLERANCE
from rfrules.device.vocabulary import Vocabulary
from rfrules.documents.cells import ONE_BAND
from rfrules.errors import Place, Problem
from rfrules.model.inputs import Band
from rfrules.text import counted, listed
from rfrules.units import LENGTH, POWER

DISMISSAL = re.compile(r"(?i)passages? ([0-9]{1,7}(?:, ?[0-9]{1,7})*)=ignore")
_MOST_SHOWN = 20


class Aspect(Enum):
    """Figures of one aspect are alternatives, and those of different aspects add up."""

    POWER = auto()
    GAIN = auto()
    DECIBELS = auto()
    LESS_LOSS = auto()
    DUTY_CYCLE = auto()
    RESULT = auto()
    OTHER_TRANSMITTER = auto()
    NEARER = auto()
    LOWER_FREQUENCY = auto()
    HIGHER_FREQUENCY = auto()


_EDGES = (Aspect.LOWER_FREQUENCY, Aspect.HIGHER_FREQUENCY)
Factors = Mapping[tuple[int, Aspect], float]  # by how much each row, by its index, would be worse


class Omission(NamedTuple):
    """Something in the report that the rows do not account for."""

    position: int
    page: int
    message: str
    factors: Factors | None = None  # None if there is no telling how much worse it is
    excused: Figure | None = None  # its figure, if that is taken for a rule's or for something else's

    @property
    def is_slight(self) -> bool:
        """Reports often give one channel's results for a whole band, and list powers below those of their rows."""
        return bool(self.factors) and all(
            aspect is Aspect.OTHER_TRANSMITTER or (aspect in _EDGES and factor < ONE_BAND)
            for (_, aspect), factor in (self.factors or {}).items()
        )


class Trial:
    def __init__(self, omissions: Iterable[Omission], dismissed: set[int], file: str, vocabulary: Vocabulary) -> None:
        """`dismissed` are the positions that --column sets aside."""
        ordered = sorted(omissions, key=lambda each: (each.position, bool(each.factors)))
        self._all = [each for each in ordered if not each.excused]
        self._excused = [each for each in ordered if each.excused and each.excused.unit.dimension in (POWER, LENGTH)]
        self._open = [each for each in self._all if each.position not in dismissed]
        self._dismissed, self._file, self._vocabulary = dismissed, file, vocabulary
        self.passages = len({each.position for each in self._all})

    @property
    def notices(self) -> list[str]:
        notices = [
            f"{'Left out by --column' if each.position in self._dismissed else 'Not used'}: "
            f"on page {each.page}, {each.message}."
            for each in _first_of_each_passage(self._all)
        ]
        if more := self.passages - len(notices):
            notices.append(f"Not used either: {counted(more, 'more passage')}.")
        if figures := list(dict.fromkeys(f"{each.excused} on page {each.page}" for each in self._excused)):
            shown = listed(figures[:_MOST_SHOWN] + ["more"] * (len(figures) > _MOST_SHOWN))
            notices.append(f"Taken for figures of a rule, or of something else than the radio: {shown}.")
        return notices

    def problems(self, product: Product, is_cleared: IsCleared | None) -> list[Problem]:
        """With no verdict to try, all but the slight ones are in the way. The last has one flag for them all."""
        if is_cleared is None:
            found = _first_of_each_passage(each for each in self._open if not each.is_slight)
        else:
            found = _first_of_each_passage(self._decisive(product, is_cleared)) if is_cleared(product) else []
        numbers = ",".join(map(str, sorted({*self._dismissed, *(each.position for each in found)})))
        fix = (
            f'if that changes nothing, pass --column "passage {numbers}=ignore"; '
            "to allow for it, use --set, or pass that flag to 'rfrules init --from' and edit the device file"
        )
        return [
            Problem(f"page {each.page}: {each.message}", Place(self._file), fix if each is found[-1] else "")
            for each in found
        ]

    def _decisive(self, product: Product, is_cleared: IsCleared) -> Iterator[Omission]:
        """The device is still cleared with all the others at once."""
        harmless: list[Omission] = []

        def sifted(tried: list[Omission]) -> Iterator[Omission]:
            if not tried or is_cleared(_with_factors(product, harmless + tried, self._vocabulary)):
                harmless.extend(tried)
            elif half := len(tried) // 2:
                yield from sifted(tried[:half])
                yield from sifted(tried[half:])
            else:
                yield tried[0]._replace(message=f"{tried[0].message}, and with which the device is not cleared")

        yield from (each for each in self._open if not each.factors)
        yield from sifted([each for each in self._open if each.factors])


def _first_of_each_passage(omissions: Iterable[Omission]) -> list[Omission]:
    found: dict[int, Omission] = {}
    for each in omissions:
        found.setdefault(each.position, each)
        if len(found) == _MOST_SHOWN:
            break
    return list(found.values())


def _with_factors(product: Product, omissions: Sequence[Omission], vocabulary: Vocabulary) -> Product:
    worst: list[dict[Aspect, float]] = [{} for _ in product.transmitters]
    for omission in omissions:
        for (index, aspect), factor in (omission.factors or {}).items():
            worst[index][aspect] = max(factor, worst[index].get(aspect, 1.0))
    rows = (_worse(row, own, vocabulary) if own else row for row, own in zip(product.transmitters, worst, strict=True))
    return replace(product, transmitters=tuple(rows))


def _worse(row: Transmitter, factors: dict[Aspect, float], vocabulary: Vocabulary) -> Transmitter:
    """All that raises the exposure goes into the tolerance, which every kind of power takes."""
    nearer, lower, higher = (
        factors.pop(aspect, 1.0) for aspect in (Aspect.NEARER, Aspect.LOWER_FREQUENCY, Aspect.HIGHER_FREQUENCY)
    )
    measured = [name for name in row.values if (declared := vocabulary.find(name)) and declared.measured]
    values = {TOLERANCE: 1.0, **(row.without(measured) if nearer > 1 else row).values}
    changes = {DISTANCE: 1 / nearer} | dict.fromkeys([TOLERANCE, *measured], math.prod(factors.values()))
    values |= {name: own * factor for name, factor in changes.items() if isinstance(own := values.get(name), float)}
    return replace(row, values=values, band=row.band and Band(row.band.low / lower, row.band.high * higher))
