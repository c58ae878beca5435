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
    assert "20 cm mpe mpe (5.3 cm)" in text
    assert "distance = sqrt(average_eirp)" in text


def test_one_bound_meets_several_rulebooks(cli):
    device = json.dumps(alone(frequency="150-174 MHz", power="25 W", tolerance="20 %", gain="8 dBi"))
    done = cli("solve", "--for", "distance", "-r", "fcc-1.1310", "-r", "rss102-i5", "-", stdin=device)
    assert "under 2 rulebooks: 342 cm" in done.words
    assert "under fcc-1.1310: 275 cm" in done.words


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
