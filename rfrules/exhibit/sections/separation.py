"""The separation that a user manual may state: one that clears the device, as does every greater one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.device.model import Product, Transmitter
from rfrules.device.roles import DISTANCE
from rfrules.evaluation.arithmetic import holds
from rfrules.exhibit.evidence import Evidence
from rfrules.solving.solve import Bound, solve, strictest


class Separation(NamedTuple):
    """For transmitters that the manual gives one distance."""

    rows: list[int]
    farthest: Transmitter  # of them, the one that was evaluated at that distance
    least: Bound  # from which on they are cleared, under every rulebook

    @property
    def holds_beyond(self) -> bool:
        """Rules start and stop applying, so being cleared at one distance says nothing of a greater one."""
        return self.least.solution is not None and holds(distance_of(self.farthest), ">=", self.least.solution)


def distance_of(transmitter: Transmitter) -> float:
    """Where none is declared, nothing keeps people away."""
    distance = transmitter.values.get(DISTANCE)
    return distance if isinstance(distance, float) else 0.0


def separations(evidences: Sequence[Evidence]) -> list[Separation]:
    """None if no rulebook knows of a distance."""
    spaced = [each for each in evidences if DISTANCE in each.book.inputs]
    return [
        Separation(
            rows,
            max((spaced[0].product.transmitters[row] for row in rows), key=distance_of),
            strictest([bound for each in spaced for bound in _bounds(each, rows)]),
        )
        for rows in (_groups(spaced[0].product) if spaced else ())
    ]


def _groups(product: Product) -> list[list[int]]:
    """Rows at one distance, or in one sum. A sum is shown to hold only while its rows move away together."""
    distances = list(map(distance_of, product.transmitters))
    groups = [{row for row, own in enumerate(distances) if own == each} for each in dict.fromkeys(distances)]
    for combination in product.combinations:
        linked = {row for radio in combination.radios for row in radio}
        joined = linked.union(*(group for group in groups if group & linked))
        groups = [*(group for group in groups if not group & linked), joined]
    return sorted(map(sorted, groups))


def _bounds(evidence: Evidence, rows: list[int]) -> Iterator[Bound]:
    product, places = evidence.product, {row: place for place, row in enumerate(rows)}
    combinations = tuple(
        each._replace(radios=tuple(tuple(map(places.__getitem__, radio)) for radio in each.radios))
        for each in product.combinations
        if each.radios[0][0] in places
    )
    stated = tuple(product.transmitters[row] for row in rows)
    untested = [tuple(row.as_untested() for row in stated)] if any(row.outdated for row in stated) else []
    for transmitters in (stated, *untested):
        part = replace(product, transmitters=transmitters, combinations=combinations)
        yield solve(evidence.loaded, part, "distance", each_row=False).device
