import math
import re

import pytest
from devices import RULEBOOKS, alone

import rfrules

SCALES = {"": 1, "%": 0.01, "W": 1, "mW": 1e-3, "m": 1, "cm": 1e-2, "mm": 1e-3, "MHz": 1e6, "m/s": 1, "ohm": 1}
SCALES |= {"W/m2": 1, "mW/cm2": 10, "W/kg": 1, "V/m": 1, "A/m": 1, "A": 1, "dBm": 1, "dBi": 1, "dB": 1}
QUANTITY = re.compile(
    rf"(\d) ({'|'.join(sorted(map(re.escape, filter(None, SCALES)), key=len, reverse=True))})(?![\w/])"
)
KEYS = {"sqrt": math.sqrt, "log10": math.log10, "pi": math.pi, "decibels": lambda x: 10 * math.log10(x), "max": max}
KEYS["round"] = lambda x, step: math.floor(x / step + 0.5) * step


def on_a_calculator(step):
    """What the printed numbers come to, in the unit of the printed result."""
    arithmetic = re.sub(
        r"[\d.e]+ \* [\d.e-]+#",
        lambda m: f"({m[0][:-1]})",
        QUANTITY.sub(lambda match: f"{match[1]} * {SCALES[match[2]]}#", step.substituted),
    )
    result = eval(arithmetic.replace("^", "**"), {"__builtins__": {}}, KEYS)
    return result / SCALES[step.value.unit] if QUANTITY.search(step.substituted) else result


@pytest.mark.parametrize("rulebook", RULEBOOKS)
@pytest.mark.parametrize("example", ["gateway", "router", "wearable", "phone", "uwb-tag", "wireless-charger"])
def test_every_step_has_a_clause_and_can_be_redone_on_a_calculator(book, examples, rulebook, example):
    result = book(rulebook).check(rfrules.load_device(examples / f"{example}.yaml"), explain=True)
    rules = [rule for row in result.transmitters for rule in row.rules]
    terms = [term for each in result.combinations for total in each.sums for term in total.terms]
    for step in (step for part in (*rules, *terms) for step in part.steps):
        assert step.citation
        if step.kind == "formula":
            assert on_a_calculator(step) == pytest.approx(step.value.value, rel=2e-4, abs=1e-9), step
    for rule in rules:
        assert rule.reason and rule.citation
        assert (rule.steps[-1].value.value if rule.steps else None) == rule.ratio


def test_formulas_read_as_the_regulation_writes_them(book):
    device = alone(frequency="2402-2480 MHz", distance="20 cm", eirp="1 W")
    steps = book("rss102-i6").check(device, explain=True).transmitters[0].rule("eirp_exemption").steps
    threshold = next(step for step in steps if step.name == "eirp_threshold")
    assert (threshold.formula, threshold.substituted) == ("1.31e-2 * f^0.6834", "1.31e-2 * 2402^0.6834")
    assert "row: 300 <= f < 6000" in threshold.details
    assert threshold.citation == "RSS-102 Issue 6 §6.6"


def test_the_cells_of_a_two_way_table_are_named(book):
    device = alone(frequency="2975 MHz", distance="7.5 mm", power="1 mW", gain="0 dBi")
    steps = book("rss102-i6").check(device, explain=True).transmitters[0].rule("sar_exemption").steps
    table = next(step for step in steps if step.name == "sar_table")
    assert "cells: 3 at (2450, 5), 2 at (3500, 5), 7 at (2450, 10) and 6 at (3500, 10)" in table.details
    assert table.value.value == pytest.approx(4.5)
