"""What is said about a figure, and when doubt keeps an alarm back. 20 dBm EIRP at 20 cm is 0.01989 mW/cm2."""

# A row of a table stays on one line.
# ruff: noqa: E501

import json

import pytest
from report_files import table
from report_layouts import D01, EU, FCC, ISED, LIMITS

import rfrules

HEADER = "Mode | Frequency (MHz) | Power (dBm) | Gain (dBi) | Distance (cm) | Power density (mW/cm2) | Limit (mW/cm2)\n"
RIGHT = "A | 2412 | 17 | 3 | 20 | 0.0199 | 1.0\nB | 2437 | 20 | 3 | 20 | 0.0397 | 1.0\n"


def unconfirmed(findings):
    return [each for each in findings if each["finding"] in ("differs", "not_checked")]


@pytest.mark.parametrize(
    ("row", "printed", "exact", "slip", "unsafe", "changes"),
    [
        ("C | 2462 | 24 | 6 | 20 | 0.0500 | 1.0", "0.0500 mW/cm2", 0.19894, "antenna gain left out", True, False),
        ("C | 2462 | 24 | 6 | 20 | 1.9894 | 1.0", "1.9894 mW/cm2", 0.19894, "a factor of ten", False, True),
        (
            "C | 2462 | 24 | 6 | 20 | 0.2998 | 1.0",
            "0.2998 mW/cm2",
            0.19894,
            "6 dBi taken as a plain figure",
            False,
            False,
        ),
        ("C | 2462 | 24 | 6 | 20 | 0.0397 | 1.0", "0.0397 mW/cm2", 0.19894, "the figure of another row", True, False),
        ("C | 915 | 24 | 6 | 20 | 0.1989 | 3.05", "3.05 mW/cm2", 0.61, "the other population's limit", True, False),
        ("C | 915 | 30 | 6 | 20 | 0.7920 | 1", "1 mW/cm2", 0.61, None, True, True),
    ],
)
def test_a_wrong_figure_has_its_place_its_slip_and_its_side(audited, row, printed, exact, slip, unsafe, changes):
    (found,) = unconfirmed(audited([FCC, LIMITS, "Results:", table(HEADER + RIGHT + row)]))
    assert (found["finding"], found["printed"], found["slip"]) == ("differs", printed, slip)
    assert (found["unsafe"], found["verdict_changes"]) == (unsafe, changes)
    assert (found["page"], found["table"], found["row"], found["subject"]) == (1, 1, 3, "C")
    assert (found["rulebook"], found["rule"]) == ("fcc-1.1310", "mpe")
    assert found["exact"]["value"] == pytest.approx(exact, rel=1e-4)


def test_an_error_is_followed_through_the_row_and_into_the_sum(audited):
    rows = table("""
        Mode | Frequency (MHz) | EIRP (dBm) | EIRP (mW) | Density at 20 cm (mW/cm2) | Limit (mW/cm2) | Ratio
        A | 2412 | 20 | 100.00 | 0.0199 | 1.0 | 0.0199
        B | 900 | 30 | 794.33 | 0.1580 | 0.6 | 0.2634
    """)
    wrong = unconfirmed(audited([FCC, rows, "Sum: 0.0199 + 0.2634 = 0.2833 < 1"]))
    assert [(each["field"], each["finding"]) for each in wrong] == [
        (field, "differs") for field in ("eirp", "value", "ratio", "total")
    ]
    assert [each["exact"]["value"] for each in wrong] == pytest.approx([1000, 0.19894, 0.33157, 0.35147], rel=1e-4)
    assert all("carried on" in each["slip"] for each in wrong[1:])


def test_a_sum_that_is_within_the_limit_only_by_rounding_fails_the_audit(cli, saved):
    rows = table(HEADER + "A | 2412 | 34.03 | 0 | 20 | 0.50 | 1.0\nB | 5500 | 34.04 | 0 | 20 | 0.50 | 1.0")
    done = cli("audit", saved([FCC, rows, "Together: 0.50/1.0 + 0.50/1.0 = 1.00 <= 1"]))  # truly 1.0075
    assert (done.code, "EXCEEDED" in done.out, "exactly 1.00" in done.words) == (1, True, True)


@pytest.mark.parametrize(
    ("blocks", "doubt"),
    [
        ([table(HEADER + RIGHT + "GPRS 850 | 824 | 33 | 0 | 20 | 0.0496 | 0.549")], "duty cycle"),
        ([table(HEADER + RIGHT + "802.11n MIMO | 2462 | 20 | 0 | 20 | 0.0398 | 1.0")], "more antennas"),
        ([table(HEADER + "A | 2412 | 20 | 0 | 20 | 0.0250 | 1.0")], "tune-up"),
        ([table(HEADER + "A | 2412 | 20 | 0 | 20 | 0.0199 | 0.2")], "stricter"),
        ([table(HEADER + "A | 2412 | 20 | 0 | 20 | 0.07 | 1\nB | 2412 | 23 | 0 | 20 | 0.013 | 1")], "misread"),
        ([table("Mode | EIRP (dBm) | K | Density at 20 cm (mW/cm2)\nA | 20 | 1 | 0.0199\nB | 20 | 3 | 0.0066")], "'K'"),
        ([table("Mode | Power (dBm) | Density at 20 cm (mW/cm2)\nA | 20 | 0.0315")], "no antenna gain"),
        ([table("Mode | EIRP (dBm) | Density (mW/cm2)\nA | 20 | 0.0088")], "states no distance"),
        (["S = 100 * 2 / (4 * π * 202) = 0.0398"], "raised digit"),
    ],
)
def test_a_figure_whose_reading_is_in_doubt_is_not_checked(audited, blocks, doubt):
    found = unconfirmed(audited([FCC, *blocks]))
    assert {(each["finding"], each["exact"]) for each in found} == {("not_checked", None)}
    assert doubt in found[0]["note"]
    assert found[0]["expected"]["value"] > 0


@pytest.mark.parametrize(
    "rows",
    [
        # The limit at the band's lower edge; a bound; truncation; a result beside the worst of its rows.
        HEADER + "A | 836.6 | 20 | 0 | 20 | 0.0199 | 0.549",
        HEADER + RIGHT + "C | 2480 | -10 | 0 | 20 | <0.001 | 1.0",
        HEADER + "A | 2412 | 20 | 0 | 20 | 0.019 | 1.0",
        HEADER + "A | 2412 | 17 | 3 | 20 | 0.0397 | 1.0\n^ | 2437 | 20 | ^ | ^ | ^ | ^",
        "Mode | EIRP (dBm) | Reflection | Density at 20 cm (mW/cm2)\nA | 20 | 1 | 0.0199\nB | 20 | 2.56 | 0.0509",
        # A density from a power that was rounded to one digit.
        "Mode | Power (W) | Gain (numeric) | Distance (m) | Density (W/m2)\nA | 0.002 | 1.74 | 0.2 | 0.00645",
        # Headers that are swapped, and a unit that is misprinted throughout.
        "Mode | Frequency (MHz) | EIRP (dBm) | Limit (mW/cm2) | Density at 20 cm (mW/cm2)\nA | 2412 | 20 | 0.0199 | 1.0",
        "Mode | Frequency (MHz) | EIRP (dBm) | Density at 20 cm (mW/cm2) | Limit (mW/cm2)\nA | 2412 | 20 | 0.199 | 10",
        # A declared tune-up power is no calculation, and equal powers are no rule.
        "Mode | Measured (dBm) | Tune-up (dBm) | Gain (dBi) | Density at 20 cm (mW/cm2)\n"
        + "A | 20.00 | 20 | 0 | 0.0199\nB | 19.98 | 20 | 0 | 0.0199\nC | 20.01 | 20 | 0 | 0.0199\nD | 18.2 | 20 | 0 | 0.0199",
    ],
)
def test_what_laboratories_do_on_purpose_raises_no_alarm(audited, rows):
    assert unconfirmed(audited([FCC, table(rows)])) == []


def test_a_density_in_the_wrong_unit_beside_a_right_limit_is_a_slip_by_ten(audited):
    (found,) = unconfirmed(audited([FCC, table(HEADER + "A | 2412 | 20 | 0 | 20 | 0.199 | 1.0")]))
    assert (found["finding"], found["slip"]) == ("differs", "a factor of ten")


def test_a_figure_that_leaves_out_the_tune_up_of_its_row_is_noted_and_fails_if_that_matters(audited):
    header = "Mode | Frequency (MHz) | Measured (dBm) | Max tune-up (dBm) | Gain (dBi) | S at 20 cm (mW/cm2) | Limit\n"
    rows = table(header + "A | 2412 | 20 | 22 | 0 | 0.0199 | 1.0\nB | 2412 | 36 | 38 | 0 | 0.7920 | 1.0")
    low, high = (each for each in audited([FCC, rows]) if each["field"] == "value")
    assert "higher 22 dBm" in low["note"]
    assert (low["hides_excess"], high["hides_excess"]) == (False, True)


def test_an_exemption_that_is_met_only_without_the_gain_fails(audited):
    rows = table("Mode | Frequency (MHz) | Power (W) | Gain (dBi) | Exemption limit (W)\nA | 2412 | 1.0 | 6 | 2.68")
    (limit,) = audited([ISED, rows])
    assert (limit["finding"], limit["hides_excess"], "3.981 W" in limit["note"]) == ("agrees", True, True)


def test_a_table_of_sums_is_held_against_the_rows_that_it_repeats(audited):
    first = table(HEADER.replace("\n", " | Ratio (%)\n") + "LTE 12 | 699 | 24 | -1.5 | 20 | 0.035 | 0.466 | 7.592")
    sums = table("""
        Radio | EIRP (dBm) | Distance (cm) | Density (mW/cm2) | Limit (mW/cm2) | Ratio | Sum of ratios
        Wi-Fi | 30 | 20 | 0.199 | 1.0 | 19.89% | 27.48%
        LTE 12 | 25 | 20 | 0.063 | 0.466 | 7.592% | ^
    """)
    wrong = [each for each in audited([FCC, first, "Together:", sums]) if each["finding"] == "differs"]
    assert [(each["printed"], round(each["exact"]["value"], 4)) for each in wrong] == [("0.063 mW/cm2", 0.0354)]


def test_fields_with_no_frequency_are_checked_and_their_limits_are_not(audited):
    rows = table(
        "Type | EIRP (dBm) | r (m) | E-field (V/m) | Limit\nLoRa | 14 | 0.2 | 4.34 | 40.4\nNR | 23 | 0.2 | 12.23 | 61"
    )
    assert [(each["field"], each["finding"]) for each in audited([EU, rows])] == [
        ("value", "agrees"),
        ("limit", "not_checked"),
    ] * 2


@pytest.mark.parametrize(
    ("citation", "limit", "rulebook", "finding"),
    [
        ("RF exposure under RSS-102 Issue 6", "5.37", "rss102-i6", "agrees"),
        ("RF exposure under RSS 102, Issue 5", "10", "rss102-i5", "differs"),
        ("RF exposure under EN 62311, by a laboratory that the FCC lists", "10", "eu-1999-519", "agrees"),
        ("RF exposure under FCC Part 2.1091", "10", "fcc-1.1310", "agrees"),
        ("RF exposure under RSS-102 Issue 4", "8", "", "not_checked"),
    ],
)
def test_the_rulebook_is_the_one_that_is_cited(audited, citation, limit, rulebook, finding):
    rows = table(
        f"Mode | Frequency (MHz) | EIRP (mW) | S at 20 cm (W/m2) | Limit (W/m2)\nA | 2412 | 100 | 0.199 | {limit}"
    )
    found = audited([citation, rows])[-1]
    assert (found["rulebook"], found["finding"]) == (rulebook, finding)


def test_options_settle_what_the_report_leaves_open(cli, saved):
    path = saved(["RF exposure", table("Mode | Freq (MHz) | X | Result (mW/cm2) | Limit\nA | 915 | 20 | 0.0100 | 1.0")])
    assert cli("audit", path).code == 2
    options = ("--column", "X=eirp dBm", "--set", "distance=30 cm", "-r", "fcc-1.1310", "--format", "json")
    done = cli("audit", path, *options)
    assert done.code == 1
    assert [each["exact"]["value"] for each in json.loads(done.out)["findings"][1:]] == [pytest.approx(0.61)]
    assert json.loads(done.out)["findings"][0]["expected"]["value"] == pytest.approx(0.008842, rel=1e-3)


@pytest.mark.parametrize(
    ("option", "message"),
    [
        (("--column", "Pwoer (dBm)=power dBm"), "did you mean 'Power (dBm)'"),
        (("--column", "Power (dBm)=power cm"), "names no quantity and unit"),
        (("--set", "distnce=20 cm"), "did you mean 'distance'"),
        (("--set", "distance=20"), "has no unit"),
        (("--pages", "2"), "there is no page 2"),
        (("--pages", "3-1"), "not a list of pages"),
    ],
)
def test_a_bad_option_is_refused(cli, saved, option, message):
    done = cli("audit", saved([FCC, table(HEADER + RIGHT)]), *option)
    assert (done.code, message in done.err) == (2, True)


@pytest.mark.parametrize(
    ("text", "finding"),
    [
        ("Sum = 0.112/0.466 + 0.033/0.602 = 0.295", "agrees"),
        ("Sum = 0.112/0.466 + 0.033/0.602 = 0.145", "differs"),
        ("Sum: (0.112/0.466) + (0.033/0.602) = 29.5 %", "agrees"),
        ("BT = (0.003/5.409) x 100 = 0.05%", "rounding"),
        ("EIRP = 7.5 dBm + 3.2 dBi = 11.7 dBm", "differs"),
        ("Total = 20.0 dBm + 20.0 dBm = 23.01 dBm", "agrees"),
        ("(1.41 mW / 5 mm) x √2.48 = 0.3", "agrees"),
        ("(9.41 mW / 5 mm) x √2.48 = 1.9", "differs"),
        (r"$$\frac{0.25}{0.5} + \frac{0.1}{1.0} = 0.35$$", "differs"),
    ],
)
def test_arithmetic_in_the_text(audited, text, finding):
    assert [each["finding"] for each in audited([D01, text], "md")] == [finding]


def test_a_report_with_nothing_to_check_exits_2(cli, saved):
    quoted = cli("audit", saved([FCC, LIMITS]))
    assert (quoted.code, "no printed result" in quoted.err) == (2, True)
    sar = table("Mode | Frequency (MHz) | Reported SAR (W/kg)\nA | 2412 | 0.81\nB | 5180 | 1.02")
    measured = cli("audit", saved(["SAR report", sar]))
    assert (measured.code, "2 not checked" in measured.out, "a measurement" in measured.words) == (2, True, True)
    with pytest.raises(rfrules.DeviceError, match="no printed result"):
        rfrules.audit(rfrules.load_device(saved([FCC, LIMITS], "docx")))


def test_a_sar_report_has_its_scaling_confirmed_and_its_system_tables_passed_over(audited):
    system = table(
        "Frequency (MHz) | Target SAR (W/kg) | Normalized SAR (W/kg) | Deviation (%)\n2450 | 52.4 | 53.1 | 1.3"
    )
    results = table("""
        Position | Frequency (MHz) | Measured SAR (W/kg) | Tune-up (dBm) | Measured power (dBm) | Scaled SAR (W/kg) | Limit (W/kg)
        Test mode | 2437 | < | < | < | < | <
        Back | 2437 | 0.500 | 18.00 | 17.00 | 0.629 | 1.6
    """)
    findings = audited([FCC, system, "SAR results:", results], "docx")
    assert [(each["printed"], each["finding"]) for each in findings] == [
        ("0.500 W/kg", "not_checked"),
        ("0.629 W/kg", "agrees"),
        ("1.6 W/kg", "agrees"),
    ]


def test_a_right_figure_that_is_over_its_limit_is_pointed_out(cli, saved):
    done = cli("audit", saved([FCC, table(HEADER + RIGHT + "C | 915 | 30 | 6 | 20 | 0.7920 | 0.61")]))
    assert (done.code, "exactly 0.79201 mW/cm2. Note: it does not meet its limit" in done.words) == (0, True)


def test_limits_alone_do_not_pass_a_report_whose_results_could_not_be_checked(cli, saved):
    rows = table("Mode | Frequency (MHz) | Power density (mW/cm2) | Limit (mW/cm2)\nA | 2412 | 0.31 | 1.0")
    done = cli("audit", saved([FCC, rows]))
    assert (done.code, "1 right, 1 not checked" in done.out) == (2, True)


def test_each_chapter_of_a_report_for_two_authorities_has_its_own_limits(audited):
    def rows(*limits):
        lines = (f"A | {mhz} | 100 | 0.199 | {limit}" for mhz, limit in zip((900, 2412, 5180), limits, strict=True))
        return table("Mode | Frequency (MHz) | EIRP (mW) | S at 20 cm (W/m2) | Limit (W/m2)\n" + "\n".join(lines))

    findings = audited([EU, rows("4.50", "10", "10"), ISED, rows("2.74", "5.37", "10")])
    assert [(each["rulebook"], each["finding"]) for each in findings if each["field"] == "limit"] == [
        *[("eu-1999-519", "agrees")] * 3,
        *[("rss102-i5", "agrees")] * 2,
        ("rss102-i5", "differs"),
    ]


def test_emission_limits_in_a_radio_report_are_not_taken_for_exposure(cli, saved):
    rows = table(
        "Channel | Frequency (MHz) | Peak power (dBm) | Limit (dBm)\n1 | 2412 | 17.2 | 30\n6 | 2437 | 18.1 | 30"
    )
    assert "no printed result" in cli("audit", saved(["Output power under 47 CFR 15.247", rows])).err


def test_an_item_that_was_confirmed_is_no_longer_called_unverified(cli, saved, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("RFRULES_CONFIRMATIONS", raising=False)
    (tmp_path / "trial.rules").write_text(
        'rulebook trial "Trial"\nuse physics\nlet level "Level" in W/m2 = 10 W/m2\n  cite "§2"\n'
        '  unverified "Ten is not checked."\nlimit dense "Density"\n  cite "§1"\n  require far_field_density <= level\n',
        encoding="utf-8",
    )
    command = ("audit", saved([FCC, table(HEADER + RIGHT)]), "-r", "trial.rules")
    assert "rest on unverified figures" in cli(*command).words
    assert cli("confirm", "-r", "trial.rules", "--by", "Tester", stdin="y\n" * 9).code == 0
    words = cli(*command).words
    assert "Tester on" in words
    assert "rest on unverified figures" not in words
