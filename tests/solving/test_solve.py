import json
import math

import pytest
from devices import CLEARED, RULEBOOKS, alone, distances_mm, gains_dbi, log_uniform, powers_mw, together
from hypothesis import given, settings
from hypothesis import strategies as st


@pytest.mark.parametrize("rulebook", RULEBOOKS)
@settings(max_examples=9)
@given(st.sampled_from(["distance", "gain", "power"]), log_uniform(1.5, 4.3), distances_mm, powers_mw, gains_dbi)
def test_check_passes_at_the_bound_and_fails_just_past_it(book, rulebook, target, f, d, power, gain):
    first = {"frequency": f"{f}-{f * 1.04} MHz", "distance": f"{d} mm", "power": f"{power} mW", "gain": f"{gain} dBi"}
    second = {"frequency": "2450 MHz", "distance": "25 cm", "power": "15 mW", "gain": "0 dBi"}

    def is_cleared(text):
        return book(rulebook).check(together({**first, target: text}, second)).verdict in CLEARED

    row = book(rulebook).solve(together(first, second), target)["transmitters"][0]
    if row["solution"] is None:
        extreme = {"distance": "50 km", "gain": "-90 dBi", "power": "-90 dBm"}[target]
        assert is_cleared(first[target] if row["printed"] == "any" else extreme) == (row["printed"] == "any")
        return
    number, unit = row["solution"]["value"], row["solution"]["unit"]
    assert is_cleared(f"{number!r} {unit}")
    assert is_cleared(row["printed"])
    if number or target != "distance":
        assert not is_cleared(f"{number * (1 - 1e-7) if target == 'distance' else number + 1e-6!r} {unit}")


def test_the_formula_gives_5_3_cm_where_only_20_cm_clears(cli):
    device = json.dumps(alone(frequency="698 MHz", power="100 mW", gain="2.15 dBi"))
    (result,) = json.loads(
        cli("solve", "--for", "distance", "-r", "fcc-1.1310", "-", "--format", "json", stdin=device).out
    )["results"]
    assert result["solution"] == result["transmitters"][0]["solution"] == {"value": 20, "unit": "cm"}
    assert result["transmitters"][0]["rules"][0]["solution"]["value"] == pytest.approx(5.29679, rel=1e-5)
    text = cli("solve", "--for", "distance", "-r", "fcc-1.1310", "-", stdin=device).words
    assert "20 cm the range of mpe (its limit is reached at 5.3 cm)" in text
    text = cli("solve", "--for", "distance", "-r", "fcc-1.1310", "-", "--explain", stdin=device).words
    assert "mpe reaches its limit at 5.3 cm and 698 MHz" in text
    assert "this figure clears nothing" in text


def test_one_bound_meets_several_rulebooks(cli):
    device = json.dumps(alone(frequency="150-174 MHz", power="25 W", tolerance="20 %", gain="8 dBi"))
    done = cli("solve", "--for", "distance", "-r", "fcc-1.1310", "-r", "rss102-i5", "-", stdin=device)
    assert "under 2 rulebooks: 342 cm" in done.words
    assert "fcc-1.1310 275 cm mpe" in done.words


def test_a_sum_can_bind(book):
    solved = book("fcc-1.1310").solve(together({}, {}, frequency="2450 MHz", eirp="10 W"), "distance")
    assert solved["binds"] == "mpe_sum"
    assert solved["solution"]["value"] == pytest.approx(math.sqrt(20000 / (4 * math.pi)))


def test_a_narrow_gap_between_two_rules_is_not_stepped_over(rulebook_from):
    rulebook = rulebook_from(
        "exemption near\n  require distance <= 3 m\nexemption far\n  applies when distance > 3.0001 m\n"
        "  require average_power <= 1 W\n"
    )
    solved = rulebook.solve(alone(frequency="1 GHz", power="1 mW"), "distance")
    assert solved["solution"]["value"] == pytest.approx(300.01)
    assert solved["printed"] == "301 cm"


def test_a_measurement_does_not_vouch_for_more_power_or_less_distance(book):
    device = alone(frequency="1900 MHz", distance="10 mm", power="23 dBm", gain="0 dBi", measured_sar="0.4 W/kg")
    assert book("rss102-i6").solve(device, "power")["transmitters"][0]["printed"] == "23.00 dBm"
    assert book("rss102-i6").solve(device, "distance")["printed"] == "1 cm"


def test_a_stated_eirp_moves_with_the_power(book):
    device = alone(frequency="7 GHz", distance="20 cm", power="20 dBm", gain="0 dBi", eirp="23 dBm")
    rules = book("rss102-i6").solve(device, "power")["transmitters"][0]["rules"]
    solution = next(each["solution"] for each in rules if each["rule"] == "eirp_exemption")
    assert solution["value"] == pytest.approx(10 * math.log10(5000) - 3)


def test_no_bound_says_why(book):
    solved = book("fcc-1.1310").solve(alone(frequency="2450 MHz", power="1 W"), "distance")
    assert solved["solution"] is None
    assert "needs gain" in solved["reason"]


@pytest.mark.parametrize(
    ("target", "inputs"), [("gain", {"distance": "1 m", "gain": ["2 dBi", "2 dBi"]}), ("distance", {"gain": "0 dBi"})]
)
def test_a_failing_measurement_leaves_no_bound(book, target, inputs):
    device = alone(frequency="2450 MHz", power="20 dBm", measured_density="3 mW/cm2", **inputs)
    assert book("fcc-1.1310").solve(device, target)["transmitters"][0]["printed"] == "none"


def solved_text(cli, target, device, rulebook="fcc-1.1310"):
    return cli("solve", "--for", target, "-r", rulebook, "-", stdin=json.dumps(device)).words


def test_a_mimo_bound_is_on_directional_gain_and_a_stated_eirp_moves_with_it(book, cli):
    # 1 mW/cm² at 20 cm allows 37.013 dBm. The chains give 6.0103 dBi, so 38 dBm must fall by 0.987 dB.
    device = alone(frequency="5500 MHz", distance="20 cm", power="27 dBm", gain=["3 dBi", "3 dBi"], eirp="38 dBm")
    assert book("fcc-1.1310").solve(device, "gain")["transmitters"][0]["printed"] == "5.02 dBi"
    text = solved_text(cli, "gain", device)
    assert "directional gain of all chains" in text
    assert "stated eirp is taken to move with the gain" in text
    assert "caps in the radio rules are not considered" in text


def test_with_a_tested_power_a_measurement_is_scaled_to_the_limit(book):
    device = alone(frequency="1900 MHz", distance="10 mm", power="23 dBm", gain="0 dBi", measured_sar="0.4 W/kg")
    row = book("rss102-i6").solve({**device, "tested_power": "22 dBm"}, "power")["transmitters"][0]
    assert row["solution"]["value"] == pytest.approx(22 + 10 * math.log10(1.6 / 0.4))


@pytest.mark.parametrize(
    ("target", "inputs", "shown"),
    [
        ("distance", {"power": "100 kW", "distance": "20 cm"}, "28.3 m"),  # √(100 kW / 4π / 10 W/m²) = 28.21 m
        ("distance", {"power": "100 W", "distance": "10 ft"}, "2.93 ft"),
        ("power", {"power": "1 W", "distance": "1 m"}, "125 W"),
        ("power", {"power": "1 mW", "distance": "1 m"}, "125 W"),
        ("power", {"power": "0 dBW", "distance": "1 m"}, "20.99 dBW"),
        ("gain", {"power": "1 W", "distance": "1 m", "gain": "0 dBd"}, "18.84 dBd"),
    ],
)
def test_text_is_in_the_users_unit_or_at_a_sensible_size(cli, target, inputs, shown):
    assert f" {shown} mpe" in solved_text(cli, target, alone(**{"frequency": "2450 MHz", "gain": "0 dBi", **inputs}))


def test_the_answer_for_every_rulebook_fits_on_a_page(cli):
    done = cli("solve", "--for", "distance", "-r", "all", "examples/router.yaml")
    assert len(done.out.splitlines()) <= 60
    assert "not checked against the regulation's text" in done.words


def test_an_unused_input_is_named(cli):
    device = alone(frequency="2450 MHz", eirp="100 W", measured_apd="1 W/m2")
    assert "measured_apd is given, but" in solved_text(cli, "distance", device)


def test_a_step_up_with_distance_is_respected(rulebook_from):
    rulebook = rulebook_from(
        "let density in W/m2\n  | distance < 10 m | 0.5 * far_field_density |\n"
        "  | distance >= 10 m | far_field_density |\nlimit mpe\n  require density <= 1 W/m2\n"
    )
    # Met from 7.07 m to the step at 10 m, and then again only from 10.001 m.
    device = alone(frequency="1 GHz", eirp=f"{4 * math.pi * 10.001**2} W")
    assert rulebook.solve(device, "distance")["solution"]["value"] == pytest.approx(1000.1)


def test_a_narrow_peak_within_one_formula_is_found(rulebook_from):
    rulebook = rulebook_from("limit peak\n  require 1.0001 m2 <= 1 m2 + (distance - 7 m)^2\n")
    assert rulebook.solve(alone(frequency="1 GHz"), "distance")["solution"]["value"] == pytest.approx(701)


def test_a_sum_that_peaks_where_no_rule_changes_is_found(rulebook_from):
    rulebook = rulebook_from(
        "limit hump\n  require 0.6 m2 <= 1 m2 + (distance - 7 m)^2\n"
        "limit sum both\n  each adds hump\n  require total <= 1\n"
    )
    solved = rulebook.solve(together({}, {}, frequency="1 GHz"), "distance")
    assert solved["solution"]["value"] == pytest.approx(700 + 100 * math.sqrt(0.2))


def test_a_dish_is_not_cleared_just_before_its_far_field(book, cli):
    # By OET 65, a 3 m dish at 6 GHz with 45 dBi: the far field starts at 0.6 D² / λ = 108.07 m, where 50 W give
    # 10.77 W/m². That falls to 10 W/m² at 112.17 m. Just inside, the transition region gives only 10.48 W/m².
    dish = {"frequency": "6 GHz", "gain": "45 dBi", "dish_diameter": "3 m"}
    solved = book("fcc-1.1310").solve(alone(**dish, power="50 W"), "distance")
    assert solved["solution"]["value"] == pytest.approx(100 * math.sqrt(50 * 10**4.5 / (40 * math.pi)))
    # With 47 W the transition region is cleared from 106.4 m, and the far field only from 108.75 m.
    text = solved_text(cli, "distance", alone(**dish, power="47 W", distance="107 m"))
    assert "under fcc-1.1310: 109 m" in text
    assert "cleared at the distance in the file, but not at every greater one" in text
