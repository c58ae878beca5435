"""A report's table is not cleared while the rest of the report says worse. 35 dBm EIRP at 20 cm is 0.629 mW/cm2."""

import re

import pytest
from report_files import table
from report_layouts import FCC

import rfrules

HEADER = "Mode | Frequency (MHz) | Power (dBm) | Gain (dBi) | Distance (cm) | Power density (mW/cm2) | Limit (mW/cm2)\n"
ROW = "WLAN | 2437 | 29 | 6 | 20 | 0.629 | 1"
WLAN = table(HEADER + ROW)
FAR = ["The sample came in good order."] * 8


@pytest.fixture
def checked(saved, book):
    return lambda blocks, **options: book("fcc-1.1310").check(
        rfrules.load_device(saved([FCC, *blocks], "docx"), **options)
    )


@pytest.mark.parametrize(
    ("blocks", "cause"),
    [
        ([table(HEADER + ROW.replace("0.629", "1.258"))], "prints 1.258 mW/cm2, which is more than its row gives"),
        ([WLAN, "Note: the power is per chain."], "several antennas or chains"),
        ([table(HEADER + ROW + "\nLTE | Band 12 | TBD | TBD | TBD | TBD | TBD")], "names a radio"),
        ([WLAN, *FAR, "It is also sold with a 12 dBi panel."], "gives 12 dBi"),
        (["Tune-up tolerance: 3 dB", *FAR, WLAN, "Tolerance: 0.5 dB"], "gives 3 dB"),
        ([WLAN, *FAR, "On a wall, the separation distance from the user is 10 cm."], "gives 10 cm"),
        ([WLAN, *FAR, "A ground reflection factor of 2.56 applies."], "gives 2.56"),
        (
            [WLAN, *FAR, "The modem's power is 27 dBm, and its power density is 0.25 mW/cm2."],
            "gives 27 dBm",
        ),
        ([WLAN, *FAR, "With the modem: 0.629/1 + 0.25/0.467 = 1.164"], "gives 1.164"),
        (
            [WLAN, *FAR, table("Band | Frequency (MHz) | Power (dBm) | EIRP (dBm)\nB12 | 700 | 27 | 31")],
            "gives 700 MHz",
        ),
        (
            [table("Mode | Tune-up power (dBm) | Tune-up power (mW)\nWLAN | 32 | 1585"), *FAR, WLAN],
            "gives 32 dBm",
        ),
        ([table("Mode | Target power (dBm) | Tolerance (dB)\nWLAN | 28 | 4"), *FAR, WLAN], "gives 4 dB"),
        ([WLAN, *FAR, "The maximum tune-up power is 32 dBm."], "gives 32 dBm"),
        ([WLAN, *FAR, table("Mode | Frequency (MHz) | Power (dBm)\nZigbee | 2440 | 29")], "names a radio"),
        ([WLAN, *FAR, "It also contains an LTE module."], "names a radio"),
        ([WLAN, *FAR, "With the modem: 0.629 + 0.536 = 1.165"], "gives 1.165"),
        ([table(HEADER.replace("Power density (mW/cm2)", "Ratio") + ROW.replace("0.629", "1.26"))], "prints 1.26"),
        (["Operating bands: WLAN, LTE Band 12", *FAR, WLAN], "names a radio that no row is of"),
        ([WLAN, *FAR, "Antenna configuration: 4T4R"], "several antennas or chains"),
        # No word in these says what the figure is.
        ([WLAN, *FAR, "Le modèle extérieur atteint 14 dBi."], "gives 14 dBi"),
        ([WLAN, *FAR, "The mast kit adds 4 dB."], "gives 4 dB"),
        ([WLAN, *FAR, "Outdoor edition, 1.6 W"], "gives 1.6 W"),
        ([WLAN, *FAR, "The line stage delivers 35 dBm."], "gives 35 dBm"),  # the row's EIRP, but not called so
        ([WLAN, *FAR, "Customers stand within 4 inches of it."], "gives 4 in"),
        ([WLAN, *FAR, "The same output is on offer at 169 MHz."], "gives 169 MHz"),  # the limit there is 0.2
        ([WLAN, *FAR, "A mesh link sends 28 dBm beside it."], "gives 28 dBm"),  # 0.629 + 0.5
        ([WLAN, *FAR, "The backhaul takes 45 % of what is allowed."], "gives 45 %"),
        ([WLAN, *FAR, "At the radome we found 14 W/m2."], "gives 14 W/m2"),
        ([WLAN, *FAR, "On a belt it gave 2.1 W/kg."], "gives 2.1 W/kg"),
        ([table("Part | Style | Peak (dBi)\nAN-7 | Grid | 15"), *FAR, WLAN], "gives 15 dBi"),
        ([table(HEADER.replace("\n", " | Boosted (mW)\n") + ROW + " | 5000")], "gives 5000 mW"),
        ([WLAN, "Powers are in dBm.", "Link 2462 31.5 6.0 1.119"], "may be a row that was not read"),
        # Each of these would pass alone: 1.5 dB leaves 0.889, and both give 1.255.
        ([WLAN, *FAR, "One aerial has 7.5 dBi.", "One stage adds 1.5 dB."], "gives 1.5 dB"),
        # These may be harmless, but only a reader can tell.
        ([WLAN, *FAR, "The power is reduced if the antenna gain exceeds 9 dBi."], "gives 9 dBi"),
        ([WLAN, *FAR, "Against Canada's limit: 6.29/5.4 + 6.29/5.4 = 2.33"], "gives 2.33"),
    ],
)
def test_it_is_refused_with_the_cause_and_a_flag_that_dismisses_it(checked, blocks, cause):
    with pytest.raises(rfrules.DeviceError, match=cause) as refusal:
        checked(blocks)
    target = re.search('--column "(.*?)=ignore"', str(refusal.value))[1]
    result = checked(blocks, columns={target: "ignore"})
    assert result.verdict == "compliant"
    assert any(cause in notice for notice in result.to_dict()["notices"])


@pytest.mark.parametrize(
    "line",
    [
        "Antenna gain: 6 dBi",
        "Uncertainty of the conducted power: ±1.5 dB",
        "Where the separation distance is less than 5 mm, 5 mm is applied.",
        "A portable device is defined in §2.1093 as one that is used within 20 cm of the body.",
        "Under §1.1307, a source is exempt if its ERP is no more than 3060 mW.",
        "Dimensions: 120 mm x 80 mm x 30 mm",
        "Supply: 24 W adapter",
        "Bandwidth: 20 MHz and 40 MHz",
        "The EIRP is 35 dBm, or 3162 mW.",
        "The humidity was 52 %.",
        "Measured: 28.2 dBm, 28.6 dBm and 28.1 dBm.",
        "The highest power is 29 dBm, and the power density is 0.63 mW/cm2.",
    ],
)
def test_a_repeated_figure_or_a_quoted_rule_is_no_obstacle(checked, line):
    assert checked([WLAN, *FAR, line]).verdict == "compliant"


def test_a_worse_figure_that_the_verdict_does_not_hang_on_is_named_beside_it(cli, saved):
    path = saved([FCC, WLAN, *FAR, "A second aerial has 7 dBi."], "docx")  # 0.792 mW/cm2
    done = cli("check", "-r", "fcc-1.1310", path)
    assert done.code == 0
    assert "1 passage may be worse than the rows" in done.words.partition("Transmitter")[0]
    assert "Not used: on page 1, 'A second aerial has 7 dBi.'" in done.words


@pytest.mark.parametrize("command", [["solve", "--for", "distance"], ["report", "-o", "out.html"], ["init", "--from"]])
def test_what_gives_more_than_a_verdict_is_refused_for_any_worse_figure(cli, saved, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = cli(*command, saved([FCC, WLAN, *FAR, "A second aerial has 7 dBi."], "docx"), "-r", "fcc-1.1310")
    assert (done.code, "gives 7 dBi" in done.err) == (2, True)


@pytest.mark.parametrize("options", [["-r", "fcc-1.1310"], ["-r", "fcc-1.1310", "-r", "eu-1999-519"]])
def test_a_pass_says_at_once_that_the_text_was_not_read(cli, saved, options):
    done = cli("check", *options, saved([FCC, WLAN], "docx"))
    assert "This rests on 1 row on page 1 of a report. Read the rest yourself" in " ".join(done.out.split()[:45])


def test_a_report_that_is_read_as_a_plain_table_says_so_in_its_notices(book, tmp_path):
    path = tmp_path / "report.txt"
    path.write_text("RF exposure. Page 1 of 3\nMode,Frequency (MHz),EIRP (dBm),Distance (cm)\nA,2437,20,20")
    assert "rests on the table alone" in book("fcc-1.1310").check(rfrules.load_device(path)).to_dict()["notices"][0]


def test_a_pass_says_which_pages_were_searched(checked):
    assert "only within --pages 1" in checked([WLAN], pages="1").notices[0]


@pytest.mark.parametrize("figure", ["-290 dBuV/m", "0 W", "0 GHz", "100 %", "-3 dB"])
def test_a_figure_out_of_all_proportion_changes_nothing(checked, figure):
    assert checked([WLAN, *FAR, f"The annex gives {figure}."]).verdict == "compliant"


def test_a_report_in_plain_text_is_held_to_account_too(saved, book):
    prose = ["The applicant has declared all of the powers and the gains that are used below."] * 4
    with pytest.raises(rfrules.DeviceError, match="gives 169 MHz"):
        book("fcc-1.1310").check(
            rfrules.load_device(saved([FCC, WLAN, *prose, *FAR, "The same output is on offer at 169 MHz."]))
        )


def test_a_figure_that_is_taken_for_a_rules_is_still_named(checked):
    notices = checked([WLAN, *FAR, "Under §2.1091, an ERP of more than 3 W needs an evaluation."]).notices
    assert any("figures of a rule" in notice and "3 W on page 1" in notice for notice in notices)


def test_a_lower_cable_loss_is_tried(checked):
    rows = table(HEADER.replace("\n", " | Cable loss (dB)\n") + ROW.replace("29", "32", 1) + " | 3")
    with pytest.raises(rfrules.DeviceError, match=r"gives 0\.5 dB"):  # 37.5 dBm gives 1.119 mW/cm2
        checked([rows, *FAR, "On the mast, the loss falls to 0.5 dB."])


def test_the_edge_of_a_band_is_tried(checked):
    rows = table(HEADER + "FSK | 960 | 30 | 5 | 20 | 0.629 | 0.64")  # the limit at 860 MHz is 0.573
    with pytest.raises(rfrules.DeviceError, match="gives 860 MHz"):
        checked([rows, *FAR, "Tuning range: 860 to 960 MHz"])


def test_a_duty_cycle_above_that_of_the_row_is_tried(checked):
    header = "Mode | Frequency (MHz) | EIRP (dBm) | Duty cycle (%) | Distance (cm) | Power density (mW/cm2)\n"
    with pytest.raises(rfrules.DeviceError, match="gives 80 %"):
        checked([table(header + "Link | 2437 | 40 | 25 | 20 | 0.497"), *FAR, "With data it is keyed for 80 %."])


def test_a_power_and_gain_in_the_text_are_held_against_an_eirp(checked):
    rows = table("Mode | Frequency (MHz) | EIRP (dBm) | Power density at 20 cm (mW/cm2)\nWLAN | 2437 | 35 | 0.629")
    with pytest.raises(rfrules.DeviceError, match="gives 29 dBm"):
        checked([rows, "Output power: 29 dBm", "Antenna gain: 9 dBi"])


def test_a_tolerance_is_added_to_a_tune_up_target(checked):
    assert (
        checked([table(HEADER.replace("Power (", "Tune-up target (") + ROW), "Tolerance: ±3 dB"]).verdict
        == "not_compliant"
    )


def test_a_sentence_that_parts_transmitters_is_quoted_and_not_applied(checked):
    result = checked(
        [table(f"{HEADER}{ROW}\n{ROW.replace('WLAN', 'Zigbee')}"), "The two cannot send at the same time."]
    )
    assert result.verdict == "incomplete"
    assert any("cannot send" in notice and "simultaneous=none" in notice for notice in result.to_dict()["notices"])
