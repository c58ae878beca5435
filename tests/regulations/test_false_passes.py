"""Devices a little off the usual path, one kind of false pass after another. The figures are separate arithmetic."""

import json

import pytest
from devices import EVERY_RULEBOOK, RULEBOOKS, alone, together

import rfrules

SMALL_LOOP = {"frequency": "7 MHz", "power": "1 W", "gain": "1.75 dBi", "distance": "20 cm"}
WIFI_SAR = {
    "frequency": "2437 MHz",
    "power": "17 dBm",
    "tolerance": "2 dB",
    "distance": "5 mm",
    "measured_sar": "1.4 W/kg",
}


@pytest.fixture
def row(book):
    return lambda rulebook, **inputs: book(rulebook).check(alone(**inputs)).transmitters[0]


def said(row):
    return " ".join([row.reason, *row.warnings, *row.readings])


# The terms that a sum has always count


def test_a_third_radio_without_a_term_does_not_rescue_two_measured_ones(book):
    measured = {"power": "20 mW", "measured_sar": "1 W/kg"}
    device = together(measured, measured, {"power": "0.5 mW"}, frequency="2450 MHz", gain="0 dBi", distance="25 mm")
    combination = book("kdb447498-d04").check(device).combinations[0]
    assert combination.sum("exemption_sum").status == "met"
    assert combination.sum("total_exposure_ratio").total == pytest.approx(2 / 1.6)
    assert combination.verdict == "evaluation_required"


def test_nor_does_one_that_lacks_an_input(book):
    link = {"frequency": "60 GHz", "power": "5 mW", "gain": "28 dBi"}
    result = book("eu-1999-519").check(
        together(link, link, {"frequency": "2450 MHz", "power": "1 mW"}, distance="20 cm")
    )
    assert result.combinations[0].sum("mpe_sum").total == pytest.approx(1.255, abs=1e-3)
    assert result.verdict == "not_compliant"


def test_a_workers_sar_enters_the_exemption_sum_over_the_general_limit(book):
    rows = (
        {"frequency": "460 MHz", "power": "4 W", "measured_sar": "4 W/kg"},
        {"frequency": "2450 MHz", "power": "5 mW"},
    )
    result = book("kdb447498-d04").check(together(*rows, gain="0 dBi", distance="25 mm", population="occupational"))
    assert result.combinations[0].sum("exemption_sum").total == pytest.approx(4 / 1.6 + 5 / 58.6, abs=1e-3)


# What a device states is used, or named as unused


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_reflection_counts_under_every_rulebook(row, rulebook):
    station = {"frequency": "145 MHz", "eirp": "50 W", "distance": "1.8 m"}
    reflected = row(rulebook, **station, reflection=2.56)
    assert reflected.rule("mpe").ratio == pytest.approx(2.56 * row(rulebook, **station).rule("mpe").ratio)
    assert reflected.verdict == "not_compliant"


def test_a_device_key_never_replaces_a_definition(rulebook_from):
    own = rulebook_from("let reflection = 2.56\nlimit mpe\n  require reflection * far_field_density <= 10 W/m2")
    found = own.check(alone(frequency="2440 MHz", eirp="3 W", distance="20 cm", reflection=1)).transmitters[0]
    assert found.rule("mpe").ratio == pytest.approx(1.528, abs=1e-3)
    assert found.unused == ("reflection",)


@pytest.mark.parametrize("flags", [[], ["-r", "icnirp-2020", "--summary"], ["--format", "json"], ["--format", "csv"]])
def test_every_output_names_a_duty_cycle_beside_measured_fields(cli, flags):
    fields = {"measured_e_field": "35 V/m", "measured_h_field": "0.09 A/m"}
    device = alone(frequency="150 MHz", distance="50 cm", duty_cycle="10 %", **fields)
    done = cli("check", "-r", "fcc-1.1310", "-", *flags, stdin=json.dumps(device))
    assert "duty_cycle is given, but no rule that applies here uses it" in done.words + done.err


@pytest.mark.parametrize(
    ("inputs", "unused"),
    [
        ({"eirp": "1 W", "cable_loss": "3 dB"}, ("cable_loss",)),
        ({"measured_density": "1 W/m2", "reflection": 4}, ("reflection",)),
        ({"eirp": "1 W", "antenna_spacing": "3 cm"}, ("antenna_spacing",)),
        ({"eirp": "1 W", "gain": "2 dBi", "cable_loss": "0 dB", "body": "head"}, ()),
        ({"power": "1 W", "gain": "2 dBi", "correlated": False, "duty_cycle": "50 %"}, ()),
        ({"power": "1 mW", "gain": "0 dBi", "distance": "5 mm", "reflection": 4}, ()),
    ],
)
def test_only_what_could_matter_is_named(row, inputs, unused):
    assert row("rss102-i6", **{"frequency": "2450 MHz", "distance": "30 cm", **inputs}).unused == unused


def test_an_input_that_no_rule_of_a_users_file_reads_is_named(rulebook_from):
    own = rulebook_from("use exposure\nlimit sar\n  require measured_sar <= 2 W/kg")
    assert own.check(alone(measured_sar="1 W/kg", tested_power="1 W")).transmitters[0].unused == ("tested_power",)


def test_whole_body_sar_holds_to_300_ghz(row):
    found = row("icnirp-2020", frequency="28 GHz", eirp="2 W", distance="20 cm", measured_whole_body_sar="0.2 W/kg")
    assert found.verdict == "not_compliant"


@pytest.mark.parametrize(
    ("rulebook", "rule"), [("kdb447498-d01", "sar_exclusion"), ("eu-1999-519", "low_power_exclusion")]
)
def test_a_stated_eirp_raises_the_conducted_power(row, rulebook, rule):
    place = {"frequency": "2450 MHz", "gain": "0 dBi", "distance": "5 mm"}
    found = row(rulebook, **place, power="0 dBm", eirp="20 dBm")
    assert found.rule(rule).ratio == pytest.approx(row(rulebook, **place, power="100 mW").rule(rule).ratio)
    assert found.verdict == "evaluation_required"
    assert "raised" in said(found)


# A formula decides only where it holds


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_the_near_field_of_a_loop_is_shown_and_decides_nothing(row, rulebook):
    found = row(rulebook, **SMALL_LOOP)
    assert (found.verdict, found.rule("mpe").status) == ("evaluation_required", "not_applicable")
    assert "near field" in found.reason
    assert found.rule("mpe").shown


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_unless_the_user_assumes_it_which_is_repeated(row, rulebook):
    found = row(rulebook, **{**SMALL_LOOP, "power": "0.1 W"}, assume_far_field=True)
    assert found.verdict == "compliant"
    assert "assume_far_field" in " ".join(found.warnings)


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_from_30_mhz_it_decides_with_a_warning(row, rulebook):
    found = row(rulebook, frequency="169 MHz", power="27 dBm", gain="0 dBi", duty_cycle="10 %", distance="20 cm")
    assert found.rule("mpe").status == "met"
    assert "near field" in " ".join(found.warnings)


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_hf_is_cleared_in_the_far_field(book, rulebook):
    assert book(rulebook).check(alone(frequency="3.5-3.8 MHz", power="100 W", gain="0 dBd", distance="1 km")).cleared


@pytest.mark.parametrize("rulebook", EVERY_RULEBOOK)
def test_local_sar_alone_does_not_clear_a_station_in_its_near_field(row, rulebook):
    found = row(rulebook, frequency="27 MHz", power="500 W", gain="0 dBi", distance="1 m", measured_sar="0.5 W/kg")
    assert found.verdict == "incomplete"
    assert "measured_whole_body_sar" in found.reason


def test_chain_powers_count_under_either_key(book):
    place = {"frequency": "5500 MHz", "gain": "3 dBi", "distance": "20 cm"}
    for key in ("power", "chain_power"):
        mpe = book("fcc-1.1310").check(alone(**place, **{key: ["0.5 W"] * 4})).transmitters[0].rule("mpe")
        assert mpe.ratio == pytest.approx(2000 * 4 * 10**0.3 / 5026.548)
    with pytest.raises(rfrules.DeviceError, match="given twice"):
        book("fcc-1.1310").check(alone(**place, power="1 mW", chain_power=["5 W", "5 W"]))


COIL = {"coil_turns": 50, "coil_current": "0.4 A", "coil_size": "20 mm", "coil_shape": "circular"}


@pytest.mark.parametrize(
    ("rulebook", "frequency", "distance", "inputs", "verdict"),
    [
        ("eu-1999-519", "13.56 MHz", "20 cm", {"field_strength": "93.5 dBuV/m @ 10 m"}, "incomplete"),
        ("kdb447498-d04", "127.7 kHz", "0 mm", {"field_strength": "80 dBuV/m @ 3 m", "gain": "0 dBi"}, "incomplete"),
        ("kdb447498-d04", "6105-7125 MHz", "5 mm", {"power": "13 dBm", "gain": "-8.5 dBi"}, "evaluation_required"),
        ("kdb447498-d04", "60 GHz", "5 mm", {"power": "1 mW", "gain": "6 dBi"}, "exempt"),
        ("kdb447498-d04", "2450 MHz", "30 cm", {"power": "7 W", "gain": "0 dBi", "body": "extremity"}, "compliant"),
        ("eu-1999-519", "60 GHz", "2 mm", {"power": "39 mW", "body": "extremity"}, "evaluation_required"),
        ("rss102-i6", "64 kHz", "20 mm", {"power": "2 W", "body": "implant", **COIL}, "evaluation_required"),
    ],
)
def test_rules_outside_their_range(row, rulebook, frequency, distance, inputs, verdict):
    assert row(rulebook, frequency=frequency, distance=distance, **inputs).verdict == verdict


@pytest.mark.parametrize("rulebook", ["eu-1999-519", "rss102-i5", "rss102-i6"])
def test_a_pulse_has_a_peak_level(row, rulebook):
    found = row(rulebook, frequency="9410 MHz", power="4 kW", gain="24 dBi", duty_cycle="0.001007 %", distance="1 m")
    assert (found.verdict, found.rule("mpe").ratio) == ("not_compliant", pytest.approx(79_956 / 10_000, rel=1e-4))


@pytest.mark.parametrize(
    ("rulebook", "inputs", "words"),
    [
        ("fcc-1.1310", {"frequency": "5500 MHz", "population": "occupational"}, "U-NII"),
        ("kdb447498-d01", {"frequency": "127 kHz", "distance": "5 mm"}, "680106"),
        ("eu-1999-519", {"frequency": "60 GHz", "gain": "36 dBi", "distance": "10 cm"}, "dish"),
        ("eu-1999-519", {"population": "occupational"}, "eu-2013-35"),
        ("eu-1999-519", {"frequency": "50 MHz", "power": "1 W"}, "limb currents"),
        ("eu-1999-519", {"power": "1 kW", "duty_cycle": "0.001 %", "distance": "5 cm"}, "pulses"),
        ("kdb447498-d01", {"power": "1 W", "gain": "15 dBi", "distance": "19 cm"}, "over the limit at 20 cm"),
        ("eu-1999-519", {"frequency": "60 GHz", "gain": "28 dBi", "distance": "19 cm"}, "over the limit at 20 cm"),
        ("fcc-1.1310", {"frequency": "7 MHz", "measured_density": "0.1 mW/cm2"}, "E and H are independent"),
        ("fcc-1.1310", {"frequency": "14 GHz", "gain": "43 dBi", "dish_diameter": "1.2 m", "distance": "0 m"}, "feed"),
        ("rss102-i6", {"transmit_time": "1 %", "population": "occupational", "distance": "5 mm"}, "transmit_time"),
        ("icnirp-2020", {"power": "10 kW", "duty_cycle": "0.01 %"}, "shorter than 6 minutes"),
    ],
)
def test_what_is_left_out_is_said_beside_a_pass(book, rulebook, inputs, words):
    device = alone(**{"frequency": "2450 MHz", "power": "10 mW", "gain": "0 dBi", "distance": "1 m", **inputs})
    result = book(rulebook).check(device)
    assert result.cleared
    assert words in " ".join(result.transmitters[0].warnings)


# A measurement holds for what was measured


@pytest.mark.parametrize(
    ("setting", "verdict"),
    [
        ({"distance": "20 cm"}, "not_compliant"),
        ({"distance": "2 m"}, "compliant"),
        ({"power": "26 W"}, "not_compliant"),
        ({"power": "26 W", "tested_power": "25 W"}, "compliant"),
        ({"tolerance": "1 dB"}, "not_compliant"),
        ({"eirp": "100 W"}, "not_compliant"),
        ({"frequency": "160 MHz"}, "not_compliant"),
        ({"distance": "20 cm", "measured_density": "0.1 mW/cm2"}, "compliant"),
        ({"population": "occupational"}, "compliant"),
    ],
)
def test_a_setting_does_not_carry_a_measurement_beyond_its_test(book, setting, verdict):
    tested = {"distance": "100 cm", "frequency": "150 MHz", "power": "25 W", "measured_density": "0.18 mW/cm2"}
    device = rfrules.load_device(together({"gain": "2 dBi"}, **tested), settings=setting)
    assert book("fcc-1.1310").check(device).verdict == verdict


def test_beyond_its_test_a_measurement_can_still_fail_a_device(book):
    stated = together({"frequency": "2450 MHz", "eirp": "1 mW", "measured_density": "2 mW/cm2"}, distance="1 m")
    result = book("fcc-1.1310").check(rfrules.load_device(stated, settings={"distance": "50 cm"}))
    assert result.verdict == "not_compliant"
    assert "cannot clear it" in result.notices[0]


def test_a_measurement_is_scaled_up_from_the_tested_power_and_never_down(row):
    def ratio(tested):
        return row("fcc-1.1310", **WIFI_SAR, tested_power=tested).rule("sar").ratio

    assert ratio("17 dBm") == pytest.approx(1.4 * 10**0.2 / 1.6)
    assert ratio("25 dBm") == pytest.approx(1.4 / 1.6)
    assert "already scaled" in said(row("fcc-1.1310", **WIFI_SAR))


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_local_and_whole_body_sar_decide_over_the_reference_level(row, rulebook):
    sar = {"measured_sar": "0.4 W/kg", "measured_whole_body_sar": "0.02 W/kg"}
    assert row(rulebook, frequency="900 MHz", power="5 W", gain="2 dBi", distance="20 cm", **sar).verdict == "compliant"


@pytest.mark.parametrize("declaration", ["input probe in W/m2\n  measured", "input measured_probe in W/m2"])
def test_a_users_measured_input_holds_for_its_test_alone(rulebook_from, declaration):
    name = declaration.split()[1]
    own = rulebook_from(f"{declaration}\nlimit level\n  require {name} <= 10 W/m2")
    stated = together({name: "1 W/m2"}, distance="1 m")
    assert own.check(stated).verdict == "compliant"
    assert own.check(rfrules.load_device(stated, settings={"distance": "20 cm"})).verdict == "incomplete"


# Caveats


def test_only_unconfirmed_figures_and_methods_stand_beside_a_verdict(book, examples):
    result = book("rss102-i5").check(rfrules.load_device(examples / "phone.yaml"))
    assert "table numbers" in result.transmitters[0].rule("sar").unverified_clauses[0]
    assert [text for text in result.unverified if "number" in text or "Table 1" in text] == []


def test_a_date_in_a_formula_is_no_subtraction(rulebook_from):
    with pytest.raises(rfrules.RulebookError, match="'2025-07-01' looks like a date"):
        rulebook_from("input filed\nlimit level\n  applies when filed < 2025-07-01\n  require average_power <= 1 W")
