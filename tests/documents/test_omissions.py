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
        ([table(HEADER + ROW.replace("0.629", "1.258"))], "prints 1.258 mW/cm2, and its row gives only 0.629"),
        ([WLAN, "Note: the power is per chain."], "several antennas or chains"),
        ([table(HEADER + ROW + "\nLTE | Band 12 | TBD | TBD | TBD | TBD | TBD")], "may name a transmitter"),
        ([WLAN, *FAR, "It is also sold with a 12 dBi panel."], "the gain 12 dBi"),
        (["Tune-up tolerance: 3 dB", *FAR, WLAN, "Tolerance: 0.5 dB"], "the tolerance 3 dB"),
        ([WLAN, *FAR, "On a wall, the separation distance from the user is 10 cm."], "the distance 10 cm"),
        ([WLAN, *FAR, "A ground reflection factor of 2.56 applies."], "the reflection 2.56"),
        (
            [WLAN, *FAR, "The modem's power is 27 dBm, and its power density is 0.25 mW/cm2."],
            "0.25 mW/cm2 is that of no",
        ),
        ([WLAN, *FAR, "With the modem: 0.629/1 + 0.25/0.467 = 1.164"], "the sum 1.164"),
        ([WLAN, *FAR, table("Band | Frequency (MHz) | Power (dBm) | EIRP (dBm)\nB12 | 700 | 27 | 31")], "at 700 MHz"),
        (
            [table("Mode | Tune-up power (dBm) | Tune-up power (mW)\nWLAN | 32 | 1585"), *FAR, WLAN],
            "power 32 dBm is above",
        ),
        ([table("Mode | Target power (dBm) | Tolerance (dB)\nWLAN | 28 | 4"), *FAR, WLAN], "with its tolerance"),
        ([WLAN, *FAR, "The maximum tune-up power is 32 dBm."], "power 32 dBm is above"),
        ([WLAN, *FAR, table("Mode | Frequency (MHz) | Power (dBm)\nZigbee | 2440 | 29")], "a power for 'Zigbee'"),
        ([WLAN, *FAR, "It also contains an LTE module."], "may name a transmitter"),
        ([WLAN, *FAR, "With the modem: 0.629 + 0.536 = 1.165"], "the sum 1.165"),
        ([table(HEADER.replace("Power density (mW/cm2)", "Ratio") + ROW.replace("0.629", "1.26"))], "prints 1.26"),
        (["Operating bands: WLAN, LTE Band 12", *FAR, WLAN], "names a radio that no row is of"),
        ([WLAN, *FAR, "Antenna configuration: 4T4R"], "several antennas or chains"),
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
        "The power is reduced if the antenna gain exceeds 9 dBi.",
        "The highest power is 29 dBm, and the power density is 0.63 mW/cm2.",
        "Against Canada's limit: 6.29/5.4 + 6.29/5.4 = 2.33",
    ],
)
def test_a_repeated_figure_or_a_quoted_rule_is_no_obstacle(checked, line):
    assert checked([WLAN, *FAR, line]).verdict == "compliant"


def test_a_power_and_gain_in_the_text_are_held_against_an_eirp(checked):
    rows = table("Mode | Frequency (MHz) | EIRP (dBm) | Power density at 20 cm (mW/cm2)\nWLAN | 2437 | 35 | 0.629")
    with pytest.raises(rfrules.DeviceError, match="29 dBm is above that of any row"):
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
