import csv
import io

import numpy as np
import pytest
from by_hand import d04_sar_threshold
from devices import BREAKS_MHZ, RULEBOOKS, alone

import rfrules

CASES = [
    {},
    {"population": "occupational", "body": "extremity", "duty_cycle": "30 %", "cable_loss": "1 dB"},
    {"body": "implant", "eirp": "5 mW", "measured_sar": "1 W/kg", "measured_density": "3 W/m2"},
    {"measured_e_field": "20 V/m", "measured_h_field": "0.2 A/m"},
    {"assume_far_field": "true", "reflection": 2.56, "duty_cycle": "0.01 %", "field_strength": "110 dBuV/m @ 3 m"},
    {"dish_diameter": "10 cm", "transmit_time": "50 %"},
    {"tested_power": "15 dBm", "measured_sar": "1 W/kg", "measured_density": "3 W/m2"},
]
OWN_INPUTS = {
    "rss102-i5": {"interpolate_distance": "true", "measured_peak_density": "9 W/m2"},
    "rss102-i6": {
        "coil_turns": 9,
        "coil_current": "1 A",
        "coil_size": "3 cm",
        "coil_shape": "square",
        "measured_apd": "4 W/m2",
    },
}


def points(seed, count=100):
    random = np.random.default_rng(seed)
    frequency = np.where(
        random.random(count) < 0.3, random.choice(BREAKS_MHZ, count), 10 ** random.uniform(-2, 5.6, count)
    )
    distance = np.where(
        random.random(count) < 0.3, random.choice([0, 5, 10, 50, 200, 400], count), 10 ** random.uniform(0, 3.5, count)
    )
    power, gain = random.uniform(-10, 40, count), random.uniform(-6, 12, count)
    return {
        "frequency": (frequency, "MHz"),
        "distance": (distance, "mm"),
        "power": (power, "dBm"),
        "gain": (gain, "dBi"),
    }


def assert_equal_to_check(rulebook, arrays, fixed):
    count = len(next(iter(arrays.values()))[0])
    rows = [
        {key: f"{float(numbers[index])!r} {unit}" for key, (numbers, unit) in arrays.items()} for index in range(count)
    ]
    results = [rulebook.check(alone(**row, **fixed)).transmitters[0] for row in rows]
    for name in rulebook.rules:
        swept, rules = rulebook.sweep(name, **arrays, **fixed), [result.rule(name) for result in results]
        np.testing.assert_allclose(swept.ratio, [np.nan if r.ratio is None else r.ratio for r in rules], rtol=1e-9)
        np.testing.assert_allclose(swept.limit, [r.limit.value if r.limit else np.nan for r in rules], rtol=1e-9)
        np.testing.assert_allclose(
            swept.value, [r.value.value if r.value else np.nan for r in rules], rtol=1e-9, atol=1e-12
        )
        assert swept.met.tolist() == [rule.status == "met" for rule in rules]
        assert swept.unit.tolist() == [rule.limit.unit if rule.limit else "" for rule in rules]
        assert {text for rule in rules if rule.ratio for text in rule.unverified} <= set(swept.unverified)


@pytest.mark.parametrize("rulebook", RULEBOOKS)
@pytest.mark.parametrize("case", range(len(CASES)))
def test_every_rule_sweeps_to_what_check_gives(book, rulebook, case):
    fixed = {**CASES[case], **(OWN_INPUTS.get(rulebook, {}) if case == 3 else {})}
    assert_equal_to_check(book(rulebook), points(case), fixed)


@pytest.mark.parametrize("rulebook", RULEBOOKS)
@pytest.mark.parametrize("varied", ["frequency", "distance", "power", "gain"])
def test_with_one_array_alone(book, rulebook, varied):
    fixed = {"frequency": "2450 MHz", "distance": "20 cm", "power": "30 mW", "gain": ["1 dBi", "3 dBi"]}
    del fixed[varied]
    assert_equal_to_check(book(rulebook), {varied: points(9, 40)[varied]}, fixed)


@pytest.mark.parametrize(
    "definition",
    [
        "= abs(f - 500) * (d - 20)^3 / -7",
        "= 1 / (1 / (f - 300)) + sqrt(d - 10)",
        "= (d - 10)^(f / f) + (d / 10)^ln(f - 300)",
        "= min(ceil(f, 7), floor(d), 90) - max(-f, -d) + (average_power in dBm)",
        "\n  | f <= 450 | d |\n  | f >= 450 | 2 * d |",
        "\n  take the first\n  | not sqrt(d - 20) > 4 | 3 |\n  | f != 300 | none |\n  | otherwise | 9 |",
        "\n  take the highest available\n  | eirp in mW |\n  | f - 100 |\n  | -1 / (d - 50) |",
    ],
)
def test_awkward_formulas_too(rulebook_from, definition):
    symbols = "  with f = frequency in MHz, d = distance in mm\n"
    rulebook = rulebook_from(f"let bound in mW {definition}\n{symbols}limit only\n  require average_power < bound\n")
    arrays = points(4, 300)
    arrays["power"] = (10 ** (arrays["power"][0] / 10), "mW")
    assert_equal_to_check(rulebook, arrays, {})


def test_arrays_broadcast_over_many_blocks(book):
    frequency, distance = np.linspace(300, 6000, 601), np.linspace(0.5, 40, 399)
    swept = book("kdb447498-d04").sweep(
        "sar_exemption",
        frequency=(frequency[:, None], "MHz"),
        distance=(distance, "cm"),
        power=(1, "mW"),
        gain=(0, "dBi"),
    )
    np.testing.assert_allclose(swept.ratio, [[1 / d04_sar_threshold(f, d * 10) for d in distance] for f in frequency])


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_ordinary_rows_stay_off_the_slow_path(book, rulebook):
    for name in book(rulebook).rules:
        assert len(book(rulebook).sweep(name, **points(1))._interpreted) < 15, name


def test_inputs_that_no_figure_rests_on_are_named(book, cli):
    inputs = {"frequency": ([900, 2450], "MHz"), "distance": "1 cm", "power": "1 mW", "tolerance": "1 dB"}
    idle = {"gain": ([0, 3], "dBi"), "cable_loss": "1 dB", "measured_sar": "1 W/kg"}
    assert set(book("kdb447498-d01").sweep("sar_exclusion", **inputs, **idle).unused) == set(idle)
    assert book("kdb447498-d04").sweep("sar_exemption", **inputs, **idle).unused == ("measured_sar",)
    done = cli(*COMMAND, "--set", "reflection=4", "--set", "power=1 mW", "--vary", "distance=5, 10 mm")
    assert done.err.count("warning") == 1
    assert "reflection is given, but sar_exemption does not use it" in done.err


def test_a_band_a_percentage_and_an_empty_array(book):
    fixed = {"frequency": "2402-2480 MHz", "distance": "5 mm", "gain": "0 dBi"}
    swept = book("kdb447498-d04").sweep("sar_exemption", **fixed, power="1 mW", tolerance=([0, 50], "%"))
    np.testing.assert_allclose(swept.ratio, np.array([1, 1.5]) / 2.7172, rtol=1e-4)
    assert book("kdb447498-d04").sweep("sar_exemption", **fixed, power=([], "mW")).ratio.shape == (0,)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"distance": ([1, -1], "cm")}, "distance"),
        ({"distance": ([1, 2], "mW")}, "distance"),
        ({"power": ([1, 2], "MW")}, "power"),
        ({"power": np.array([1.0, 2.0])}, "unit"),
        ({"power": ([1, np.nan], "mW")}, "finite"),
        ({"power": ([1, 2, 3], "mW")}, "do not fit"),
        ({"powr": "1 mW"}, "did you mean 'power'"),
        ({"gain": None}, "needs gain"),
    ],
)
def test_bad_input_is_refused(book, change, message):
    inputs = {"frequency": ([900, 2450], "MHz"), "distance": "1 cm", "power": "1 mW", "gain": "0 dBi"}
    with pytest.raises(rfrules.DeviceError, match=message):
        book("kdb447498-d04").sweep("sar_exemption", **{**inputs, **change})


@pytest.mark.parametrize("index", [0, 99_999, 100_000, 250_000])
@pytest.mark.parametrize(("bad", "message"), [(-1, "distance"), (np.nan, "finite"), (np.inf, "finite")])
def test_one_bad_number_is_found_in_any_block(book, index, bad, message):
    cm = np.ones(250_001)
    cm[index] = bad
    with pytest.raises(rfrules.DeviceError, match=message):
        book("kdb447498-d04").sweep("sar_exemption", frequency="1 GHz", distance=(cm, "cm"), power="1 mW", gain="0 dBi")


COMMAND = ["sweep", "-r", "rss102-i6", "--rule", "sar_exemption", "--set", "frequency=2450 MHz", "--set", "gain=0 dBi"]


def test_the_command_writes_csv(cli):
    done = cli(*COMMAND, "--vary", "distance=5 to 10 mm, step 5", "--vary", "power=3, 5 mW")
    rows = [[row["limit"], row["status"]] for row in csv.DictReader(io.StringIO(done.out))]
    assert rows == [["3", "met"], ["3", "not_met"], ["7", "met"], ["7", "met"]]
    assert "unverified: Issue 6's Table 11" in done.err


def test_the_command_draws_a_heat_map(cli, tmp_path):
    done = cli(
        *COMMAND, "--vary", "distance=5 to 50 mm", "--vary", "power=1 to 500 mW, log", "-o", tmp_path / "map.png"
    )
    assert done.code == 0
    assert (tmp_path / "map.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "vary", ["power=5 to 1 mW", "power=1 to 5", "power=1,5 mW", "power=0 to 5 mW, log", "power=1 mW to 5 W"]
)
def test_a_bad_range_leaves_the_output_untouched(cli, tmp_path, vary):
    (tmp_path / "out.csv").write_text("kept")
    done = cli(*COMMAND, "--set", "distance=5 mm", "--vary", vary, "-o", tmp_path / "out.csv")
    assert (done.code, (tmp_path / "out.csv").read_text()) == (2, "kept")
    assert "power" in done.err


def test_a_slow_branch_that_no_element_of_a_block_takes(book):
    cm = np.repeat([30.0, 10.0, 30.0], 100_000)
    swept = book("kdb447498-d04").sweep(
        "sar_exemption", frequency="2450 MHz", distance=(cm, "cm"), eirp="1 mW", gain="0 dBi"
    )
    np.testing.assert_allclose(swept.limit, np.where(cm > 20, 3060, d04_sar_threshold(2450, 100)))
