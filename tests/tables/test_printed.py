"""What a table prints or hints at beside its inputs must not be passed over on the way to a pass."""

import math

import pytest

FCC = "fcc-1.1310"
START = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)"
ONE_ANTENNA = 10**3.6 / (4 * math.pi * 20**2)  # 30 dBm and 6 dBi at 20 cm, in mW/cm2: 0.792


def table(headers, cells, power=30):
    return f"{START},{headers}\nWi-Fi,2437,{power},6,20,{cells}\n"


def flags(options):
    return [part for option in options for part in ("--column", option)]


@pytest.fixture
def ratio(result):
    def ratio(text, *options):
        return pytest.approx(result(text, FCC, *flags(options))["transmitters"][0]["rules"][0]["ratio"], rel=1e-3)

    return ratio


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Power density (mW/cm2),Limit (mW/cm2),Result", "2.376,1,FAIL"),
        ("Power density (W/m2),Limit (mW/cm2)", "23.76,1"),
        ("Result,Limit (mW/cm2)", "2.376,1"),
        ("Power density (mW/cm2)", "1.584"),
        ("MPE ratio", "1.58"),
        ("MPE ratio (%)", "158"),
        ("Verdict", "Not compliant"),
        ("Compliant", "No"),
        ("% of limit", "158"),
        ("Fraction of limit", "1.58"),
        ("Exposure quotient", "1.58"),
        ("Result", "NG"),
        ("Pass/Fail", "F"),
        ("Remarks", "Fails"),
        ("Assessment", "Over limit"),
        ("Meets limit", "No"),
        ("Exceeds limit?", "Yes"),
        ("Minimum safe distance (cm)", "25.2"),
        ("Ratio", "0.79\n,Total,,,,1.58"),
        ("Ratio", "0.79\n,,,,,1.58"),
    ],
)
def test_a_printed_failure_stops_a_pass_and_nothing_else(offered, result, headers, cells):
    text = table(headers, cells)
    assert result(text, FCC, *flags(offered(text, FCC)))["verdict"] == "compliant"
    assert result(table(headers, cells, power=33), FCC)["verdict"] == "not_compliant"


def test_a_printed_pass_or_a_failure_against_another_limit_is_no_error(result):
    assert result(table("Power density (W/m2),Limit (mW/cm2),Ratio (%)", "7.92,1,79.2"), FCC)["verdict"] == "compliant"
    assert result(table("Power density (W/m2),Limit (W/m2),Result", "7.92,5.4,FAIL"), FCC)["verdict"] == "compliant"


def test_a_higher_printed_density_within_its_limit_is_pointed_out(check):
    run = check(table("Power density (mW/cm2),Limit (mW/cm2)", "0.792,1", power=27), FCC)
    assert run.code == 0
    assert "'0.792', more than the figures of its row give" in " ".join(run.out.split())


def test_a_header_may_hold_the_symbol_of_its_input(ratio):
    headers = 'Mode,"Frequency, f (MHz)",Conducted power P (dBm),Cable loss L (dB),Gain G (dBi),Distance R (cm)'
    assert ratio(f"{headers}\nWi-Fi,2437,31,1,6,20\nNo ground reflection is added.\n") == ONE_ANTENNA


def test_a_total_of_sar_above_that_of_the_rows_stops_a_pass(offered):
    headers = "Radio,Frequency (MHz),Distance (mm),Reported SAR (W/kg),Sum (W/kg)"
    assert offered(f"{headers}\nLTE,1880,5,1.0,1.9\nWi-Fi,2437,5,0.5,\n", "kdb447498-d01") == ["E=ignore"]


def test_a_field_is_a_measurement_only_if_the_power_does_not_account_for_it(written, offered):
    headers = "E-field (V/m),E limit (V/m)"  # the power gives 54.6 V/m
    assert "measured_e_field" not in written(table(headers, "54.6,61.4"))[0]
    assert "measured_e_field" not in written(table(headers, "20,61.4"))[0]
    assert written(table(headers, "60,61.4"))[0]["measured_e_field"] == "60 V/m"
    assert "F=measured_e_field" in offered(table(headers, "60,61.4\nBT,2440,30,6,20,20,61.4"), FCC)
    charger = "Name,Frequency (kHz),Power (W),E-field (V/m),H-field (A/m)\nCoil,127,15,2,0.3\n"
    assert written(charger)[0]["measured_h_field"] == "0.3 A/m"
    assert "D=measured_e_field" in offered("Name,Frequency (MHz),Power (W),E-field (V/m)\nA,900,15,2\n", FCC)


def test_a_duty_cycle_under_percent_that_never_passes_one(offered, ratio):
    text = table("Duty cycle (%)", "0.9", power=33)
    shares = [0.9 * 10**0.3 * ONE_ANTENNA, 0.009 * 10**0.3 * ONE_ANTENNA]
    assert [ratio(text, option) for option in offered(text, FCC)] == shares
    assert ratio(text, "F=%") == shares[1]
    assert ratio(table("Duty cycle (%),Power density (mW/cm2)", "0.9,0.01422", power=33)) == shares[1]
    assert ratio(table("Duty cycle (%)", "0.9\nBT,2440,0,0,20,77", power=33)) == shares[1]


@pytest.mark.parametrize(
    ("headers", "cells", "times"),
    [
        ("Chain 0 (mW),Chain 1 (mW),Total power (dBm),Gain (dBi)", "500,500,30,6", 2),
        ("Ant A power (mW),Ant B power (mW),Gain (dBi)", "500,500,6", 2),
        ("Chain 0 (mW),Chain 1 (mW),Total (dBm),Directional gain (dBi)", "500,500,30,6", 1),
        ("Chain 0 (mW),Chain 1 (mW),Gain (dBi)", "1000,-,6", 1),
        ("Chain 0 (mW),Chain 1 (mW),Total power (mW),Max tune-up power (mW),Gain (dBi)", "400,400,800,1000,6", 2),
    ],
)
def test_each_chain_counts_with_the_gain(ratio, headers, cells, times):
    assert ratio(f"Mode,Frequency (MHz),Distance (cm),{headers}\nWi-Fi,2437,20,{cells}\n") == times * ONE_ANTENNA


def test_a_tune_up_beside_chains_with_no_total_is_not_guessed_at(offered):
    assert offered("Mode,Frequency (MHz),Ant 1 (dBm),Ant 2 (dBm),Tune-up power (dBm)\na,2437,16,16,20\n", FCC)


def test_other_signs_of_mimo(offered, ratio, result):
    text = table("Antenna", "1+2")
    assert [ratio(text, option) for option in offered(text, FCC)] == [2 * ONE_ANTENNA, ONE_ANTENNA]
    text = f"{START}\nWi-Fi 2x2,2437,30,6,20\n"
    assert '"row 2=gain 6 dBi, 6 dBi"' in " ".join(result(text, FCC)["notices"])
    assert ratio(text, "row 2=gain 6 dBi, 6 dBi") == 2 * ONE_ANTENNA


@pytest.mark.parametrize("antennas", ["Both", "both antennas", "Dual"])
def test_both_antennas_are_two_chains(offered, ratio, antennas):
    text = table("Antenna", antennas)
    assert [ratio(text, option) for option in offered(text, FCC)] == [2 * ONE_ANTENNA, ONE_ANTENNA]


def test_all_antennas_are_no_number_of_chains(offered):
    assert offered(table("Antenna", "All"), FCC) == ["F=ignore"]


def test_margins_of_both_signs_show_a_failure(offered, result):
    def with_margins(*margins):
        return "\n".join([f"{START},Margin (dB)", *(f"r{n},2437,10,0,20,{each}" for n, each in enumerate(margins))])

    assert offered(with_margins(3, -0.8, 2), FCC) == ["F=ignore"]
    assert result(with_margins(-27, -27), FCC)["verdict"] == "compliant"


def test_a_unit_that_settles_a_column_is_offered(offered):
    assert offered(table("SAR (W/kg)", "2.5"), FCC) == ["F=measured_sar", "F=ignore"]


@pytest.mark.parametrize(
    "note",
    [
        "All gains are relative to a dipole",
        "Note: gain is referenced to a half-wave dipole",
        "External amplifier: x4",
        "Note: sold with a booster",
        "Note: the output is 4 times this in burst mode",
        "Duty cycle (%): 0.98",
    ],
)
def test_a_note_that_may_raise_the_exposure_is_an_error(offered, note):
    assert "row 3=ignore" in offered(f"{START}\nWi-Fi,2437,30,6,20\n{note}\n", FCC)


@pytest.mark.parametrize(
    "note", ["Note: the antenna is a dipole", "Note: gains are relative to isotropic", "Note: no amplifier is fitted"]
)
def test_a_note_that_changes_nothing_is_quiet(ratio, note):
    assert ratio(f"Signal booster X4\n{START}\nWi-Fi,2437,30,6,20\n{note}\n") == ONE_ANTENNA


@pytest.mark.parametrize(
    ("gains", "correlated", "times"),
    [("6, 6", "true", 2), ("6, 6", "false", 1), ("6, 0", "true", (10**0.3 + 1) ** 2 / 2 / 10**0.6)],
)
def test_a_printed_density_is_held_against_the_directional_gain(result, offered, gains, correlated, times):
    def printing(density):
        return f'{START},Correlated,Power density (mW/cm2)\nWi-Fi,2437,20,"{gains}",20,{correlated},{density:.5f}\n'

    assert result(printing(times * ONE_ANTENNA / 10), FCC)["verdict"] == "compliant"
    assert offered(printing(1.08 * times * ONE_ANTENNA / 10), FCC) == ["G=ignore"]


def test_a_printed_failure_is_not_explained_by_leaving_out_the_transmit_time(offered):
    text = table("Transmit time (%),Power density (mW/cm2),Limit (mW/cm2)", "50,1.58,1", power=33)
    assert offered(text, FCC) == ["G=ignore"]


def test_a_stated_reflection_has_a_part_in_settling_a_unit(written):
    headers = "Mode,Frequency (MHz),Power (mW),Gain,Distance (cm),Reflection,Power density (mW/cm2)"
    assert written(f"{headers}\nA,146,100,3,20,2.56,0.1528\n")[0]["gain"] == "3 numeric"  # 2.56 x 300 / 5027


@pytest.mark.parametrize("note", ["Optional antennas 9 dBi/2 dBi", "Note: may be used .5 cm from the user"])
def test_a_quantity_is_seen_before_a_slash_and_with_no_leading_zero(offered, note):
    assert "row 3=ignore" in offered(f"{START}\nWi-Fi,2437,30,6,20\n{note}\n", FCC)


def test_a_tolerance_from_a_note_or_an_option_comes_on_top_of_added_decibels(ratio, offered):
    text, both = table("Duty factor (dB)", "3", power=26), ONE_ANTENNA  # 26 + 3 + 1 dBm
    assert ratio(f"{text}Note: add 1 dB for tune-up tolerance.\n") == both
    assert offered(text, FCC, "--set", "tolerance=1 dB") == ["row 2=tolerance 1 dB"]
    assert ratio(text, "row 2=tolerance 1 dB") == both


def test_chains_count_wherever_the_gain_comes_from(ratio, result, offered):
    text = "Mode,Frequency (MHz),Power (dBm),Distance (cm),Antenna\nWi-Fi,2437,27,20,1+2\n"
    both = 2 * 10**-0.3 * ONE_ANTENNA
    assert ratio(text, "row 2=gain 6 dBi") == both
    assert ratio(f"Antenna gain: 6 dBi\n{text}") == both
    assert offered(text, FCC, "--set", "gain=6 dBi") == ["E=ignore"]
    listed = result(text, FCC, "--set", "gain=6 dBi, 6 dBi")
    assert listed["transmitters"][0]["rules"][0]["ratio"] == pytest.approx(both)


def test_a_header_may_hold_the_symbol_from_the_rule_file(ratio):
    assert ratio(table("Tune-up tolerance T (dB),Duty cycle DC (%),Transmit time t (%)", "10,20,50")) == ONE_ANTENNA


@pytest.mark.parametrize(
    "lines",
    [
        "The reader is shipped with a 12 dBic circular patch.",
        "At the front of the radome 14.2 W/m2 was found.",
        '"Power density is 1.4 mW/cm², against a limit of 1 mW/cm²."',
        "Total exposure ratio of the host: 1.14",
        "Sum of MPE = 0.79 + 0.35 = 114 %",
        "Result: FAIL",
        "Conclusion: the device does not comply.",
        "Conclusion: the MPE limit is exceeded.",
        "The device does not meet the MPE limit.",
        "Overall: FAIL",
        "Result: FAIL when the limit for the public is used",
        '"Sum of MPE ratios = 0.72 + 0.55 = 1.27, limit = 1"',
        "Simultaneous transmission: 0.72/1 + 0.55/1 = 1.27 > 1",
        "Limit: 1 mW/cm2; calculated power density: 1.4 mW/cm2",
        "Minimum safe distance: 45 cm",
        "Power is per carrier.",
        "Both antennas transmit the power shown.",
        "The host holds two of these modules.",
        "The device is used on the lap.",
        '"Per KDB 447498, when worn the distance is < 5 mm."',
        "The same output is available at 169 MHz for European meters.",
        "Part number,Style,Peak (dBi)\nANT-1,Yagi,15",
        "Part number,ANT-1,ANT-2\nPeak (dBi),2,15",
    ],
)
def test_a_worse_figure_or_result_in_a_note_stops_a_pass(offered, lines):
    rows = f"{START}\nWi-Fi,2437,30,6,20\n"
    assert offered(f"{lines}\n\n{rows}", FCC)
    assert offered(f"{rows}\n{lines}\n", FCC)


@pytest.mark.parametrize(
    "lines",
    [
        "Power density: 0.79 mW/cm2 < 1 mW/cm2",
        "This meets the 1 mW/cm2 limit.",
        "Total exposure ratio: 0.79 <= 1",
        "Sum of ratios = 1.58/2 = 79 %",
        "Table 2: 2.4 GHz exposure ratios",
        "Peak to average ratio: 3",
        "Pass/Fail criteria follow the rule",
        "Verdict: FAIL if the ratio is above 1",
        "Pass: The EUT complies with the standard.\nFail: The EUT does not comply with the standard.",
        "The safe distance is the distance at which the MPE limit is exceeded.",
        "Minimum safe distance: 17.8 cm",
        "FCC general population MPE: 1 mW/cm2",
        "1.0 mW/cm2 is the general population limit.",
        "The device complies with the 1.0 mW/cm2 requirement.",
        "ICNIRP reference level: 10 W/m2",
        '"The MPE ratio is S / limit, with pi = 3.14"',
        "Height (mm),30",
        "Antenna type,PCB\nModulation,OFDM",
        "The SAR test exclusion thresholds for 100 MHz to 6 GHz at test separation distances ≤ 50 mm are these.",
        '"When the minimum test separation distance is < 5 mm, 5 mm is applied to determine SAR test exclusion."',
        "Other channels are not required when the reported SAR is ≤ 0.8 W/kg.",
        "Part number,Style,Peak (dBi)\nANT-1,Whip,2",
    ],
)
def test_a_figure_or_result_in_a_note_that_is_no_worse_is_quiet(ratio, lines):
    assert ratio(f"{lines}\n\n{START}\nWi-Fi,2437,30,6,20\n") == ONE_ANTENNA


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("% of limit", "79.2"),
        ("Safe distance (cm)", "17.8"),
        ("Exceeds limit?", "No"),
        ("Revision", "F"),
        ("Peak power density (mW/cm2),Average power density (mW/cm2),Limit (mW/cm2)", "1.58,0.79,1"),
    ],
)
def test_a_printed_column_that_is_no_failure_is_quiet(ratio, headers, cells):
    assert ratio(table(headers, cells)) == ONE_ANTENNA


def test_a_small_printed_density_may_be_rounded_up(ratio, offered):
    assert ratio(table("Power density (mW/cm2)", "0.001", power=-6)) == ONE_ANTENNA / 10**3.6  # 0.0002
    assert offered(table("Power density (mW/cm2)", "1", power=27), FCC) == ["F=ignore"]  # 0.4


@pytest.mark.parametrize("antennas", ["1,2", "Ant 1 and 2", "Ant 0, Ant 1"])
def test_a_list_of_antennas_may_be_chains(ratio, offered, antennas):
    assert ratio(table("Antenna", f'"{antennas}"', power=20)) == 2 * ONE_ANTENNA / 10
    assert offered(table("Antenna", f'"{antennas}"'), FCC) == ["F=chains", "F=ignore"]
    assert ratio(table("Antenna", '"PCB, internal"')) == ONE_ANTENNA


def test_a_table_of_sums_is_dismissed_by_one_option(ratio, offered):
    text = f"{START}\nWi-Fi,2437,30,6,20\n\nCombination,Sum of ratios,Limit,Result,\nWi-Fi + LTE,0.9,1,Pass,\n"
    assert ratio(text, *offered(text, FCC)) == ONE_ANTENNA


def test_the_tolerance_of_a_note_is_offered_as_a_flag_that_keeps_added_decibels(offered):
    headers = "Mode,Frequency (MHz),Max tune-up power (dBm),Duty factor (dB),Gain (dBi),Distance (cm)"
    assert "row 2=tolerance 2 dB" in offered(f"{headers}\nWi-Fi,2437,29,0.4,6,20\nTune-up tolerance: ±2 dB\n", FCC)


def test_headers_of_a_cellular_table_are_read(ratio):
    assert ratio("Band,Uplink (MHz),Cond. power (dBm),Gain (dBi),Distance (cm)\nB2,1850-1910,30,6,20\n") == ONE_ANTENNA
