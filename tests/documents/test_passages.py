"""Lists, sentences and odd cells. 20 dBm EIRP at 20 cm is 0.01989 mW/cm2."""

# A table stays on one line.
# ruff: noqa: E501

import pytest
from report_files import table
from report_layouts import D01, FCC

HEADER = "Mode | Frequency (MHz) | Power (dBm) | Gain (dBi) | Distance (cm) | Power density (mW/cm2) | Limit (mW/cm2)\n"
TUNED = "Mode | Power (dBm) | Tune-up power (dBm) | Gain (dBi) | Power density at 20 cm (mW/cm2)\n"
CHAINS = (
    "Mode | Ant 1 power (dBm) | Ant 2 power (dBm) | Total power (dBm) | Gain (dBi) | Power density at 20 cm (mW/cm2)\n"
)
RATIOS = table(HEADER + "A | 2412 | 17 | 3 | 20 | 0.0199 | 1\nB | 900 | 20 | 3 | 20 | 0.0397 | 0.6")
# Each with a figure that is right, and a wrong one to put in its place.
CASES = {
    "powers in one table and densities in the next": (
        [
            FCC,
            table(
                "Mode | Frequency (MHz) | Power (dBm) | Gain (dBi) | EIRP (dBm)\nA | 2412 | 17 | 3 | 20\nB | 5500 | 20 | 3 | 23"
            ),
            "Results:",
            table(
                "Mode | Frequency (MHz) | Distance (cm) | Power density (mW/cm2) | Limit (mW/cm2)\nA | 2412 | 20 | 0.0199 | 1\nB | 5500 | 20 | {} | 1"
            ),
        ],
        "0.0397",
        "0.0250",
    ),
    "one row without the caption's gain": (
        [
            FCC,
            "Antenna gain: 3 dBi",
            table(
                "Mode | Power (dBm) | Power density at 20 cm (mW/cm2)\nA | 17 | 0.0199\nB | 20 | 0.0397\nC | 21 | {}"
            ),
        ],
        "0.0500",
        "0.0250",
    ),
    "a band with spaces": ([FCC, table(HEADER + "A | 2402 - 2480 | 17 | 3 | 20 | {} | 1")], "0.0199", "0.0100"),
    "a sentence": (
        [
            FCC,
            "The power is 17 dBm with a gain of 3 dBi. The EIRP is 20 dBm. At a distance of 20 cm the power density is {} mW/cm2.",
        ],
        "0.0199",
        "0.0100",
    ),
    "a density beside an EIRP": (
        [
            FCC,
            table(
                "Mode | Power (dBm) | EIRP (mW) | Power density at 20 cm (mW/cm2)\nA | 20 | 200 | 0.0398\nB | 17 | 100 | {}"
            ),
        ],
        "0.0199",
        "0.00997",
    ),
    "a duty cycle that counts once": (
        [
            FCC,
            table(
                "Peak EIRP (dBm) | Duty cycle (%) | Average EIRP (mW) | Power density at 20 cm (mW/cm2)\n23 | 50 | 99.8 | 0.0198\n26 | 25 | 99.5 | {}"
            ),
        ],
        "0.0198",
        "0.00495",
    ),
    "an ERP from an EIRP": (
        [
            FCC,
            table(
                "Mode | EIRP (dBm) | ERP (dBm) | Power density at 20 cm (mW/cm2)\nA | 23 | 20.85 | 0.0397\nB | 20 | {} | 0.0199"
            ),
        ],
        "17.85",
        "15.70",
    ),
    "one row from a single chain": (
        [
            FCC,
            table(
                CHAINS
                + "A | 14 | 14 | 17.01 | 5 | 0.0316\nB | 17 | 17 | 20.01 | 5 | 0.0631\nC | 18 | 18 | 21.01 | 5 | {}"
            ),
        ],
        "0.0794",
        "0.0397",
    ),
    "a sum named by its rows": (
        [FCC, RATIOS, "Together:", table("Combination | Sum of ratios | Result\nA + B | {} | Pass")],
        "0.0861",
        "0.0596",
    ),
    "a sum with its result in the next cell": (
        [FCC, table("Case | Calculation | Result | Limit\nBoth | 0.0199/1 + 0.0397/0.6 | {} | 1")],
        "0.0861",
        "0.0596",
    ),
    "a distance under a root": ([FCC, "R = √(891.3/(4π x 0.602)) = {} cm"], "10.85", "8.42"),
    "a limit for limbs that the report never names": (
        [
            "KDB 447498 D04",
            table(
                "Mode | Frequency (MHz) | Power (mW) | Distance (cm) | Pth (mW)\nA | 450 | 9 | 1 | 44.4\nB | 2480 | 2 | 0.5 | {}"
            ),
        ],
        "2.72",
        "6.79",
    ),
    "a greatest gain under any header": (
        [
            FCC,
            "R = 20 cm",
            table(
                "Band | Frequency (MHz) | Power (dBm) | Limit (mW/cm2) | Gain by density (dBi)\nA | 1850 | 25 | 1 | 12.01\nB | 825 | 25 | 0.55 | {}"
            ),
        ],
        "9.42",
        "12.01",
    ),
    "a directional gain": (
        [
            FCC,
            table(
                "Power (dBm) | Gain (dBi) | Directional gain (dBi) | Power density at 20 cm (mW/cm2)\n14 | 3 | {} | 0.0199"
            ),
        ],
        "6.01",
        None,
    ),
    "a flux density": (
        [FCC, table("EIRP (dBm) | Distance (cm) | H (A/m) | B (uT)\n20 | 20 | 0.0230 | {}")],
        "0.0289",
        None,
    ),
    "a dish": (
        [
            FCC,
            table(
                "Frequency (GHz) | Power (W) | Dish diameter (m) | Aperture efficiency (%) | Power density (mW/cm2)\n6.1 | 12.6 | 2.4 | 65 | {}"
            ),
        ],
        "0.724",
        None,
    ),
    "a power at a frequency": (
        [FCC, "The power is 17 dBm at 2412 MHz.", "S = (50.12 x 1.995) / (4 x π x 20^2) = {} mW/cm2"],
        "0.0199",
        "0.0100",
    ),
    "a divisor with no brackets": ([FCC, "S = 50.12*1.995/4*π*20^2 = {} mW/cm2"], "0.0199", None),
    "a unit after a root": ([D01, "Threshold = 3.0 * 5 / sqrt (2.480) mW = {} mW"], "9.53", "12.50"),
    "named terms": ([FCC, "Sum = 200/3060 (2.4G) + 100/3060 (BT) = {} < 1"], "0.0980", "0.0654"),
    "two units on one line": ([D01, "Max power = 5 dBm ({} mW)"], "3.162", "2.512"),
    "wrapped labels": (
        [
            FCC,
            "Highest output power at the antenna 17.00",
            "terminal (dBm):",
            "Gain: 3 dBi",
            "Margin: 17 dB",
            "Distance: 20 cm",
            "Power density at that distance {}",
            "(mW/cm2):",
        ],
        "0.0199",
        "0.0100",
    ),
    "a list with a column of units": (
        [
            FCC,
            table(
                "Frequency | 915 | MHz\nLimit | 0.61 | mW/cm2\nDistance (cm) | 20 | cm\nPower (dBm) | 27 | dBm\n"
                "Gain (dBi) | 3 | dBi\nMinimum distance | {} | cm"
            ),
        ],
        "11.4",
        "8.9",
    ),
    "digits in threes": (
        [FCC, table(HEADER + "A | 2 412 | 17 | 3 | 20 | 0.019 89 | 1\nB | 2 437 | 20 | 3 | 20 | {} | 1")],
        "0.039 69",
        "0.029 69",
    ),
    "numbered columns": (
        [FCC, table(HEADER + "(1) | (2) | (3) | (4) | (5) | (6) | (7)\nA | 2412 | 17 | 3 | 20 | {} | 1")],
        "0.0199",
        "0.0100",
    ),
    "a declared EIRP after the measured one": (
        [
            D01,
            table(
                "Frequency (MHz) | Field strength (dBuV/m) | EIRP (dBm) | Tune-up EIRP (dBm) | Power (mW) | "
                "Distance (mm) | Result | Limit\n2480 | 94.4 | -0.83 | 0 | 1.00 | 5 | {} | 3.0"
            ),
        ],
        "0.315",
        "0.0315",
    ),
    "one row without its tune-up": (
        [FCC, table(TUNED + "A | 16.2 | 17 | 3 | 0.0199\nB | 19.1 | 20 | 3 | 0.0397\nC | 20 | 21 | 3 | {}")],
        "0.0500",
        "0.0397",
    ),
}


def filled(block, figure):
    return (
        block.replace("{}", figure) if isinstance(block, str) else type(block)(filled(each, figure) for each in block)
    )


@pytest.mark.parametrize("case", CASES)
def test_the_right_figure_is_confirmed_and_the_wrong_one_found(audited, case):
    blocks, right, wrong = CASES[case]
    findings = audited(filled(blocks, right), "docx")
    assert {each["finding"] for each in findings} <= {"agrees", "rounding"}
    assert float(right.replace(" ", "")) in [each["reported"]["value"] for each in findings]
    if wrong:
        (found,) = (each for each in audited(filled(blocks, wrong), "docx") if each["finding"] == "differs")
        assert found["reported"]["value"] == float(wrong.replace(" ", ""))
        assert found["exact"]["value"] == pytest.approx(float(right.replace(" ", "")), rel=0.01)
