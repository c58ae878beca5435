"""Every printed bound, put back into `check`, is cleared: there, and at safer values."""

import math
import random

import pytest
from devices import CLEARED, RULEBOOKS

DEVICES_PER_CASE = 5
SAFER_BY_DB = (0, 0.02, 1, 4, 20)


def some_row(chance, name):
    low = chance.choice([7, 13.56, 27, 146, 900, 1900, 2440, 5500, 5900, 9000, 28000, 60000])
    row = {"name": name, "frequency": chance.choice([f"{low} MHz", f"{low}-{low * 1.05} MHz"])}
    row |= {"distance": chance.choice([0.5, 1, 4, 20, 25, 100, 900]), "power": chance.uniform(-8, 38)}
    row["gain"] = [chance.uniform(-3, 12) for _ in range(chance.choice([1, 1, 2, 3]))]
    if chance.random() < 0.3:
        row["eirp"] = row["power"] + chance.uniform(-2, 12)
    if chance.random() < 0.4:
        fields = {"measured_e_field": "9 V/m", "measured_h_field": "0.02 A/m"}
        row |= chance.choice([{"measured_sar": "0.5 W/kg"}, {"measured_density": "0.1 mW/cm2"}, fields])
        row |= {"tested_power": f"{row['power'] - 1} dBm"} if chance.random() < 0.5 else {}
    if low > 5000 and chance.random() < 0.3:
        row |= {"dish_diameter": "60 cm", "gain": [20 * math.log10(low / 210)]}  # an efficiency of 57 %
    row |= {"assume_far_field": "true"} if chance.random() < 0.2 else {}
    return row | ({"duty_cycle": "30 %", "tolerance": "1 dB"} if chance.random() < 0.3 else {})


def as_device(rows):
    def written(row):
        units = {"distance": "cm", "power": "dBm", "eirp": "dBm"}
        texts = {key: f"{row[key]!r} {unit}" for key, unit in units.items() if key in row}
        return {**row, **texts, "gain": [f"{gain!r} dBi" for gain in row["gain"]]}

    return {"transmitters": [written(row) for row in rows], "simultaneous": "all"}


def directional_gain(row):
    return 10 * math.log10(sum(10 ** (gain / 20) for gain in row["gain"]) ** 2 / len(row["gain"]))


def moved(row, target, number, trusts_measurements):
    """As a user would edit it. Beyond its test, it must be cleared without its measurements too."""
    rise = number - (directional_gain(row) if target == "gain" else row[target])
    changed = {**row, target: [gain + rise for gain in row["gain"]] if target == "gain" else number}
    if "eirp" in row and target != "distance":
        changed["eirp"] += rise
    is_beyond = rise < 0 if target == "distance" else rise > 1e-9 and (target == "gain" or "tested_power" not in row)
    is_dropped = is_beyond and not trusts_measurements
    return {key: value for key, value in changed.items() if not (is_dropped and key.startswith("measured_"))}


def safe_numbers(bound, target):
    if bound["printed"] == "none":
        return []
    number = 60.0 if bound["printed"] == "any" else float(bound["printed"].split()[0])
    if target == "distance":
        return [number, *((number or 0.1) * 10 ** (db / 10) for db in SAFER_BY_DB[1:])]
    return [number - db for db in SAFER_BY_DB if number - db > -40]


@pytest.mark.parametrize("target", ["distance", "gain", "power"])
@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_every_bound_is_cleared_by_check(book, rulebook, target):
    chance, tried = random.Random(f"{rulebook} {target}"), 0
    for _ in range(DEVICES_PER_CASE):
        rows = [some_row(chance, name) for name in "AB"[: chance.choice([1, 1, 2])]]
        solved = book(rulebook).solve(as_device(rows), target)
        bounds = [(bound, [bound["name"]]) for bound in solved["transmitters"]]
        for bound, names in bounds + [(solved, ["A", "B"])] * (target == "distance"):
            for number in safe_numbers(bound, target):
                for trusts in {True, "measured_" not in str(rows)}:
                    there = [moved(row, target, number, trusts) if row["name"] in names else row for row in rows]
                    result = book(rulebook).check(as_device(there))
                    parts = [*(row for row in result.transmitters if row.name in names), *result.combinations]
                    assert all(part.verdict in CLEARED for part in parts), (rows, bound["printed"], number)
                    tried += 1
    assert tried
