"""The distance, gain or power that would clear a transmitter or a combination."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, get_args

from rfrules.api import Rulebook
from rfrules.explanation.results import CombinationResult
from rfrules.page.verdicts import View
from rfrules.verdicts.decision import CLEARED

Fields = Mapping[str, Any]
_Target = Literal["distance", "power", "gain"]

# Solving takes time with the square of the rows.
_MOST_ROWS = 24


def row_remedies(rulebook: Rulebook, device: Fields, row: int) -> list[View]:
    """For the row on its own: with its sums too, two rows that both fail would each have no remedy."""
    alone = with_only(device, [row])
    return [remedy for target in _targets(rulebook) for remedy in _for_row(rulebook, alone, target, 0, row)]


def combination_remedies(rulebook: Rulebook, device: Fields, combination: CombinationResult) -> list[View]:
    """One distance for all of its rows, or else less of the row with the largest term."""
    rows = device["transmitters"]
    members = set(combination.members)
    numbers = [n for n, row in enumerate(rows) if not members.isdisjoint(map(_name, (row["name"], row.get("radio"))))]
    if len(numbers) > _MOST_ROWS:
        return []
    together = with_only(device, numbers, [list(combination.members)])
    terms = [term for name in combination.rests_on for term in combination.sum(name).terms]
    largest = max(terms, key=lambda term: term.ratio).transmitter if terms else None
    place = next((place for place, n in enumerate(numbers) if _name(rows[n]["name"]) == largest), None)
    remedies: list[View] = []
    for target in _targets(rulebook):
        if target == "distance":
            bound = rulebook.solve(together, target)
            remedies += _remedy(rulebook, together, {**bound, "input": target}, dict(enumerate(numbers)), target)
        elif place is not None:
            remedies += (
                {**each, "name": largest} for each in _for_row(rulebook, together, target, place, numbers[place])
            )
    return remedies


def _targets(rulebook: Rulebook) -> list[_Target]:
    return [target for target in get_args(_Target) if target in rulebook.inputs]


def _name(text: object) -> str:
    return text.strip() if isinstance(text, str) else ""


def with_only(device: Fields, numbers: Sequence[int], simultaneous: object = "none") -> Fields:
    """The device with just these rows."""
    rows = [device["transmitters"][number] for number in numbers]
    return {**device, "transmitters": rows, "simultaneous": simultaneous, "reported": ""}


def _for_row(rulebook: Rulebook, device: Fields, target: _Target, place: int, number: int) -> Iterator[View]:
    return _remedy(rulebook, device, rulebook.solve(device, target)["transmitters"][place], {place: number}, target)


def _remedy(rulebook: Rulebook, device: Fields, bound: Fields, rows: Mapping[int, int], target: str) -> Iterator[View]:
    """`rows` leads from the places in `device` to those on the page."""
    if not bound["solution"]:
        return
    key, value = bound["input"], bound["printed"]
    stated = [device["transmitters"][place].get(key) or device.get(key, "") for place in rows]
    has_chains = any(isinstance(text, list) or ", " in text or ";" in text for text in stated)
    changed = [{**row, key: value} if place in rows else row for place, row in enumerate(device["transmitters"])]
    result = rulebook.check({**device, "transmitters": changed})
    verdicts = {result.transmitters[place].verdict for place in rows} | {each.verdict for each in result.combinations}
    yield {
        "key": key,
        "value": value,
        "isLeast": target == "distance",
        "rows": list(rows.values()),
        "ofChains": has_chains,
        # A stated EIRP moves with the bound, and chains share it, so typing in the figure is not always enough.
        "canApply": not has_chains and verdicts.issubset(CLEARED),
        "isUnverified": any(text not in result._confirmations for text in bound["unverified"]),
    }
