"""Formulas that no shipped rulebook has. Each rule must still find its own worst frequency."""

import math

import pytest
from devices import alone


@pytest.fixture
def worst(rulebook_from):
    def rule(formula, band, scope="frequency > 0 MHz"):
        rulebook = rulebook_from(
            f"let bound in mW = {formula}\n  with f = frequency in MHz\n"
            f"limit only\n  with f = frequency in MHz\n  applies when {scope}\n  require average_power <= bound\n"
        )
        return rulebook.check(alone(frequency=f"{band} MHz", power="1 mW")).transmitters[0].rule("only")

    return rule


@pytest.mark.parametrize(
    ("formula", "frequency", "limit"),
    [
        ("(f - 1234.5)^2 + 0.5", 1234.5, 0.5),
        ("f / 100 + 4900 / f", 700, 14),
        ("2 - 1.5 * exp(-((f - 2001.003) / 0.001)^2)", 2001.003, 0.5),
        ("abs(f - 777.7) + 3", 777.7, 3),
        ("max(3000 / f, f / 750)", 1500, 2),
        ("ln(f / 900)^2 + 1", 900, 1),
        ("10 + min((f - 400)^2 + 1, (f - 4000)^2)", 4000, 10),
        ("(f / 1000)^(f / 1000)", 1000 / math.e, math.exp(-1 / math.e)),
        ("sqrt(f - 100) + 1", 100, 1),
    ],
)
def test_the_least_limit_inside_a_row_is_found(worst, formula, frequency, limit):
    rule = worst(formula, "100-6000")
    assert rule.limit.value == pytest.approx(limit, rel=1e-8)
    assert rule.frequency.value == pytest.approx(frequency, rel=1e-4)


def test_a_sawtooth(worst):
    assert worst("1 + f - floor(f, 100)", "150-290").limit.value == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize("formula", ["1 / (f - 1234.5)^2", "abs(f - 1234.5) - 0.001", "sqrt((f - 1234.5)^2 - 1) + 5"])
def test_a_limit_without_a_value_somewhere_in_the_band_clears_nothing(worst, formula):
    assert worst(formula, "100-6000").status == "not_applicable"


@pytest.mark.parametrize("scope", ["f != 2400", "f < 2400 or f > 2400.001", "(f - 2400)^2 > 0.01"])
def test_a_narrow_hole_in_the_scope_is_found(worst, scope):
    rule = worst("5", "100-6000", scope)
    assert rule.status == "not_applicable"
    assert "split the row" in rule.reason


def test_the_open_end_of_a_row(rulebook_from):
    rulebook = rulebook_from(
        "table bound in mW\n  with f = frequency in MHz\n  | f < 500 | 1000 / f |\n  | f >= 500 | 9 |\n"
        "limit only\n  require average_power <= bound\n"
    )
    rule = rulebook.check(alone(frequency="400-600 MHz", power="1 mW")).transmitters[0].rule("only")
    assert (rule.frequency.value, rule.limit.value) == pytest.approx((500, 2))
