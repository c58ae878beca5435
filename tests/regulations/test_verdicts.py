"""Whole devices under the shipped rulebooks. The rule files' own examples cover their figures."""

import pytest
from devices import RULEBOOKS, alone, together

import rfrules

PORTABLE = {"frequency": "2450 MHz", "distance": "5 mm"}


@pytest.mark.parametrize("rulebook", RULEBOOKS)
@pytest.mark.parametrize("left_out", ["frequency", "distance", "power"])
def test_nothing_passes_without_an_input(book, rulebook, left_out):
    inputs = {"frequency": "2450 MHz", "distance": "20 cm", "power": "500 mW", "gain": "0 dBi"}
    del inputs[left_out]
    result = book(rulebook).check(alone(**inputs))
    assert result.verdict == "incomplete"
    assert left_out in result.transmitters[0].reason


def test_a_missing_gain_is_not_0_dbi_and_other_rules_still_run(book):
    row = book("kdb447498-d04").check(alone(**PORTABLE, power="0.5 mW")).transmitters[0]
    assert (row.verdict, row.decided_by) == ("exempt", "one_mw")
    assert row.rule("sar_exemption").status == "missing_input"
    assert row.rule("sar_exemption").reason.startswith("needs gain")


def test_needing_sar_testing_is_not_failing(book):
    row = book("kdb447498-d04").check(alone(**PORTABLE, power="1 W", gain="0 dBi")).transmitters[0]
    assert (row.verdict, row.nearest_miss) == ("evaluation_required", "sar_exemption")
    assert "SAR testing" in row.reason


def test_an_exemption_never_waives_a_limit(book):
    row = book("kdb447498-d04").check(alone(**PORTABLE, power="0.5 mW", measured_sar="1.7 W/kg")).transmitters[0]
    assert row.rule("one_mw").status == "met"
    assert (row.verdict, row.decided_by) == ("not_compliant", "sar")


def test_nor_one_that_covers_only_part_of_the_band(book):
    device = alone(frequency="5925-6425 MHz", distance="5 mm", power="0.5 mW", measured_sar="1.7 W/kg")
    row = book("kdb447498-d04").check(device).transmitters[0]
    assert row.rule("sar").status == "not_applicable"
    assert "split the row at 6000 MHz" in row.rule("sar").reason
    assert row.verdict == "evaluation_required"


def test_a_frequency_outside_a_table_is_said_plainly(book):
    row = book("fcc-1.1310").check(alone(frequency="125 kHz", distance="1 km", eirp="1 mW")).transmitters[0]
    assert row.verdict == "evaluation_required"
    assert "no row for frequency = 0.125 MHz" in row.rule("mpe").reason


def test_zero_distance_is_no_pass_by_calculation(book):
    result = book("fcc-1.1310").check(alone(frequency="28 GHz", distance="0 mm", eirp="1 uW", assume_far_field=True))
    assert result.verdict == "evaluation_required"
    assert "no finite value" in result.transmitters[0].rule("mpe").reason


def test_the_higher_eirp_counts_with_a_warning_past_a_tenth_of_a_decibel(book):
    def row(eirp):
        device = alone(frequency="2450 MHz", distance="20 cm", power="20 dBm", gain="3 dBi", eirp=eirp)
        return book("rss102-i6").check(device).transmitters[0]

    assert row("23.1 dBm").warnings == ()
    assert row("20 dBm").rule("eirp_exemption").value.value == pytest.approx(10**2.3 / 1000)
    assert "23 dBm" in row("20 dBm").warnings[0]


def test_a_measurement_decides_and_the_calculation_is_still_shown(book):
    device = alone(frequency="28 GHz", distance="1 cm", eirp="100 mW", measured_density="0.5 mW/cm2")
    mpe = book("fcc-1.1310").check(device).transmitters[0].rule("mpe")
    assert (mpe.status, mpe.ratio) == ("met", pytest.approx(0.5))
    assert dict(mpe.shown)["predicted_density"].value == pytest.approx(7.957747)


def test_the_unrounded_figure_is_that_of_the_worst_channel(book):
    device = alone(frequency="2402-2480 MHz", distance="5 mm", power="2.2 mW")
    rule = book("kdb447498-d01").check(device).transmitters[0].rule("sar_exclusion")
    assert (rule.value.value, rule.frequency.value) == (0.6, 2480)
    assert dict(rule.shown)["unrounded_value"].value == pytest.approx(2.2 / 5 * 2.48**0.5)


def test_unverified_figures_are_named_only_where_they_count(book):
    def unverified(body):
        return book("kdb447498-d04").check(alone(**PORTABLE, power="2 mW", gain="0 dBi", body=body)).unverified

    assert unverified("head") == ()
    assert "2.5" in unverified("extremity")[0]


def test_heating_alone_does_not_clear_a_coil(book):
    coil = {"frequency": "128 kHz", "distance": "10 mm", "power": "10 mW", "gain": "0 dBi"}
    shape = {"coil_turns": 10, "coil_size": "40 mm", "coil_shape": "square"}
    assert book("rss102-i6").check(alone(**coil)).verdict == "evaluation_required"
    assert book("rss102-i6").check(alone(**coil, **shape)).verdict == "incomplete"
    assert book("rss102-i6").check(alone(**coil, **shape, coil_current="1.6 A")).verdict == "exempt"
    assert book("rss102-i6").check(alone(**coil, **shape, coil_current="1.61 A")).verdict == "evaluation_required"


def test_exempt_alone_is_not_exempt_together(book):
    result = book("kdb447498-d04").check(together({}, {}, **PORTABLE, power="2 mW", gain="0 dBi"))
    assert [row.verdict for row in result.transmitters] == ["exempt", "exempt"]
    assert result.combinations[0].sum("exemption_sum").total == pytest.approx(4 / 2.7438, rel=1e-4)
    assert result.verdict == "evaluation_required"


def test_each_radio_counts_once_by_its_worst_row(book):
    rows = [{"radio": "a", "eirp": "1 W"}, {"radio": "a", "eirp": "2 W"}, {"eirp": "0.5 W"}]
    total = book("rss102-i6").check(together(*rows, frequency="7 GHz", distance="1 m")).combinations[0]
    terms = total.sum("exemption_sum").terms
    assert [(term.transmitter, term.ratio) for term in terms] == [("row 2", 0.4), ("row 3", 0.1)]


def test_a_sum_does_not_apply_if_any_mode_has_no_term(book):
    rows = [{"radio": "a"}, {"radio": "a", "frequency": "100 MHz"}, {}]
    result = book("kdb447498-d04").check(together(*rows, **PORTABLE, power="0.9 mW", gain="0 dBi"))
    assert result.combinations[0].sum("exemption_sum").status == "not_applicable"
    assert result.verdict == "evaluation_required"


@pytest.mark.parametrize("rulebook", ["rss102-i5", "rss102-i6", "kdb447498-d01", "kdb447498-d04"])
def test_sar_that_adds_up_to_too_much_needs_further_evaluation(book, rulebook):
    def verdict(second):
        return book(rulebook).check(together({"measured_sar": "1.5 W/kg"}, second, **PORTABLE)).combinations[0]

    for second in ({"measured_sar": "0.2 W/kg"}, {"power": "2.7 mW", "gain": "0 dBi"}):
        assert verdict(second).verdict == "evaluation_required"
        assert "SPLSR" in verdict(second).reason


def test_an_exceeded_sum_outranks_an_exemption_sum(book):
    device = together({}, {}, frequency="2450 MHz", distance="20 cm", power="700 mW", gain="0 dBi", reflection=4)
    combination = book("kdb447498-d04").check(device).combinations[0]
    assert combination.sum("exemption_sum").status == "met"
    assert combination.verdict == "not_compliant"


def test_twenty_radios_of_ten_modes(book):
    rows = [{"radio": f"r{radio}", "eirp": f"{mode + 1} mW"} for radio in range(20) for mode in range(10)]
    result = book("rss102-i6").check(together(*rows, frequency="7 GHz", distance="1 m"))
    assert result.combinations[0].sum("exemption_sum").total == pytest.approx(20 * 10 / 5000)


@pytest.mark.parametrize(
    ("example", "verdicts"),
    [
        ("gateway", "compliant exempt compliant exempt exempt compliant compliant"),
        ("wearable", " ".join(["evaluation_required"] * 7)),
        ("phone", "evaluation_required compliant compliant compliant compliant compliant evaluation_required"),
        ("uwb-tag", "evaluation_required " * 3 + "compliant compliant exempt evaluation_required"),
        ("wireless-charger", "evaluation_required " * 3 + "compliant " * 4),
    ],
)
def test_the_example_devices(book, examples, example, verdicts):
    device = rfrules.load_device(examples / f"{example}.yaml")
    assert [book(rulebook).check(device).verdict for rulebook in RULEBOOKS] == verdicts.split()


@pytest.mark.parametrize(
    ("rulebook", "row", "total"),
    [
        ("rss102-i6", {"frequency": "60 GHz", "measured_apd": "19 W/m2", "measured_peak_density": "1 W/m2"}, 1.45),
        (
            "rss102-i5",
            {
                "frequency": "60 GHz",
                "distance": "25 cm",
                "measured_density": "9 W/m2",
                "measured_peak_density": "1 W/m2",
            },
            1.4,
        ),
        ("fcc-1.1310", {"distance": "25 cm", "measured_sar": "0.1 W/kg", "measured_density": "0.9 mW/cm2"}, 1.4),
        (
            "icnirp-2020",
            {"frequency": "28 GHz", "measured_apd": "2 W/m2", "distance": "25 cm", "measured_density": "9 W/m2"},
            1.3,
        ),
        ("eu-1999-519", {"distance": "25 cm", "measured_sar": "0.1 W/kg", "measured_density": "9 W/m2"}, 1.3),
    ],
)
def test_one_measurement_of_a_row_never_hides_a_higher_one(book, rulebook, row, total):
    combination = book(rulebook).check(together(row, {"measured_sar": "0.8 W/kg"}, **PORTABLE)).combinations[0]
    assert combination.sum("total_exposure_ratio").total == pytest.approx(total)
    assert combination.verdict == "evaluation_required"


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_whole_body_sar_counts_by_itself(book, rulebook):
    device = alone(**PORTABLE, power="0.5 mW", gain="0 dBi", measured_whole_body_sar="0.5 W/kg")
    assert book(rulebook).check(device).verdict == "not_compliant"


def test_a_measurement_is_never_passed_over_in_silence(book):
    tiny = {"frequency": "8 GHz", "power": "0.5 mW", "gain": "0 dBi"}
    waiting = book("rss102-i6").check(alone(**tiny, measured_density="500 W/m2")).transmitters[0]
    assert waiting.verdict == "incomplete"
    assert "needs distance" in waiting.reason
    unused = book("rss102-i6").check(alone(**tiny, distance="1 cm", measured_e_field="500 V/m")).transmitters[0]
    assert unused.warnings == ("measured_e_field is given, but no rule that applies here compares it",)


@pytest.mark.parametrize(("power", "verdict"), [("20 dBm", "compliant"), ("34.5 dBm", "not_compliant")])
def test_splsr_holds_beside_calculated_densities_that_are_within_their_sum(book, power, verdict):
    near, far = ({"measured_sar": "1 W/kg", "peak_location": [x, "0 mm", "0 mm"]} for x in ("0 mm", "100 mm"))
    device = together(near, far, frequency="2450 MHz", distance="20 cm", power=power, gain="0 dBi")
    assert book("kdb447498-d01").check(device).verdict == verdict


def test_chains_need_as_many_gains_as_powers(book):
    with pytest.raises(rfrules.DeviceError, match="3 powers for its chains, but 2 gains"):
        book("fcc-1.1310").check(alone(**PORTABLE, power=["1 mW"] * 3, gain=["0 dBi"] * 2))


def test_an_overlay_can_tighten_the_bound_of_a_sum(rulebook_from):
    stricter = rulebook_from("use fcc-1.1310\namend mpe_sum\n  require total <= 0.5")
    device = together({}, {}, frequency="2450 MHz", distance="20 cm", measured_density="0.3 mW/cm2")
    assert stricter.check(device).verdict == "not_compliant"
