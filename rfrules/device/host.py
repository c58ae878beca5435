"""Several modules as one host product."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product as every_choice
from math import prod
from pathlib import PurePath

from rfrules.device.combinations import Radios
from rfrules.device.limits import MAX_ROWS
from rfrules.device.model import Combination, Product, Transmitter
from rfrules.model.inputs import IDENTIFICATION


def host_of(modules: Sequence[Product]) -> Product:
    """Each module transmits as it does alone, and all of them at once."""
    rows: list[Transmitter] = []
    choices: list[list[Combination]] = []
    notices = ["Each row has the distance and antenna gain of its source. Give those of the host where they differ."]
    for label, module in zip(_labels(modules), modules, strict=True):
        choices.append([_moved(each, label, len(rows)) for each in _ways_to_transmit(module)])
        rows += (
            replace(row, name=f"{label}: {row.name}", radio=row.radio and f"{label}: {row.radio}")
            for row in module.transmitters
        )
        known = "".join(f"; {IDENTIFICATION[key]} {text}" for key, text in module.identification.items())
        notices += [
            f"{label} is from {module.file}{known.rstrip('.')}.",
            *(f"{label}: {notice}" for notice in module.notices),
        ]
    combinations = Radios(tuple(rows)).all_together()
    if 1 < prod(map(len, choices)) <= MAX_ROWS:
        combinations = tuple(
            Combination(sum((each.members for each in chosen), ()), sum((each.radios for each in chosen), ()))
            for chosen in every_choice(*choices)
        )
    return Product("Host", None, tuple(rows), combinations, {}, notices=tuple(notices))


def _labels(modules: Sequence[Product]) -> list[str]:
    for labels in ([each.name for each in modules], [PurePath(each.file or "").stem for each in modules]):
        if len(set(labels)) == len(labels):
            return labels
    return [f"{each.name} {number}" for number, each in enumerate(modules, 1)]


def _ways_to_transmit(module: Product) -> Iterator[Combination]:
    yield from module.combinations
    together = {row for each in module.combinations for radio in each.radios for row in radio}
    alone: dict[str, list[int]] = {}
    for index, row in enumerate(module.transmitters):
        alone.setdefault(row.radio or row.name, []).append(index)
    yield from (Combination((name,), (tuple(own),)) for name, own in alone.items() if not together.issuperset(own))


def _moved(combination: Combination, label: str, offset: int) -> Combination:
    radios = tuple(tuple(row + offset for row in radio) for radio in combination.radios)
    return Combination(tuple(f"{label}: {member}" for member in combination.members), radios)
