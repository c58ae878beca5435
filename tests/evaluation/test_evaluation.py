import math

import pytest
from devices import alone, together

LIMIT = "limit only\n  require average_power <= bound\n"


def only(rulebook, **inputs):
    return rulebook.check(alone(**{"frequency": "100 MHz", "power": "1 mW", **inputs})).transmitters[0].rule("only")


@pytest.mark.parametrize("power", ["100 mW", "0.1 W", "20 dBm", "-10 dBW", "100000 uW"])
def test_equality_meets_a_bound_in_any_unit_but_not_a_strict_one(rulebook_from, power):
    assert only(rulebook_from("let bound = 100 mW\n" + LIMIT), power=power).status == "met"
    assert only(rulebook_from("let bound = 100 mW\n" + LIMIT.replace("<=", "<")), power=power).status == "not_met"


def test_just_over_is_over_and_prints_so(rulebook_from):
    rule = only(rulebook_from("let bound = 100 mW\n" + LIMIT), power="100.00001 mW")
    assert rule.reason == "100.00001 mW is over 100 mW"


def test_rows_that_disagree_clear_nothing(rulebook_from):
    rulebook = rulebook_from(
        "table bound in mW\n  with f = frequency in MHz\n  | 1 to 100 | 5 |\n  | 100 to 200 | 0.5 |\n" + LIMIT
    )
    assert "rows that disagree" in only(rulebook).reason
    assert only(rulebook, frequency="99 MHz").status == "met"


def test_otherwise_does_not_stand_in_for_a_missing_input(rulebook_from):
    rulebook = rulebook_from("let bound in mW\n  | distance < 5 cm | 0.1 |\n  | otherwise | 100 |\n" + LIMIT)
    assert only(rulebook).reason == "needs distance"
    assert only(rulebook, distance="5 cm").limit.value == 100


def test_a_name_that_cancels_out_is_still_needed(rulebook_from):
    assert only(rulebook_from("let bound = 5 mW * distance / distance\n" + LIMIT)).status == "missing_input"


@pytest.mark.parametrize(
    ("scope", "status"),
    [
        ("distance > 1 m or frequency = 100 MHz", "met"),
        ("distance > 1 m and frequency = 200 MHz", "not_applicable"),
        ("distance > 1 m and frequency = 100 MHz", "missing_input"),
        ("not distance > 1 m", "missing_input"),
    ],
)
def test_a_missing_input_matters_only_where_it_could(rulebook_from, scope, status):
    assert only(rulebook_from(f"let bound = 5 mW\n{LIMIT}  applies when {scope}\n")).status == status


def test_a_limit_below_zero_or_a_negative_value_clears_nothing(rulebook_from):
    assert only(rulebook_from("let bound = 1 mW - 2 mW\n" + LIMIT)).status == "not_applicable"
    assert only(rulebook_from("limit only\n  require average_power - 5 mW <= 1 mW\n")).status == "not_applicable"


def test_a_lower_bound(rulebook_from):
    rule = only(rulebook_from("limit only\n  require distance >= 30 cm\n"), distance="20 cm")
    assert (rule.status, rule.ratio) == ("not_met", pytest.approx(1.5))


def test_decibels_on_a_field_level_are_twenty_to_the_decade(rulebook_from):
    rulebook = rulebook_from("limit only\n  require field_strength + 20 dB <= 2 V/m\n")
    rule = only(rulebook, field_strength="100 dBuV/m @ 3 m")
    assert (rule.value.value, rule.margin_db) == pytest.approx((1, 20 * math.log10(2)))


def test_a_grid_does_not_reach_past_its_headings_unless_told_to(rulebook_from):
    grid = "grid bound in mW\n  with f = frequency in MHz\n  along f: {}\n  | 10 | 2 |\n  | 50 | 4 |\n"
    assert "covers f from 10 to 50" in only(rulebook_from(grid.format("interpolate") + LIMIT)).reason
    assert only(rulebook_from(grid.format("step, clamp above") + LIMIT)).limit.value == 4
    assert only(rulebook_from(grid.format("interpolate, extend above") + LIMIT)).limit.value == 6.5


def test_a_rulebook_without_sums_cannot_clear_a_combination(rulebook_from):
    result = rulebook_from("let bound = 5 mW\n" + LIMIT).check(together({}, {}, frequency="1 GHz", power="1 mW"))
    assert result.verdict == "evaluation_required"


def test_a_new_input_needs_no_python(rulebook_from):
    rulebook = rulebook_from("input panels\n  whole number\nlet bound = panels * 2 mW\n" + LIMIT)
    assert only(rulebook, panels=3).limit.value == 6
