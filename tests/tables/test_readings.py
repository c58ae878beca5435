"""Ordinary tables are read by the evidence that they carry, and no guess falls on the unsafe side."""

import re
import shlex

import pytest

FLAG = re.compile(r'--(?:column|set|sheet|encoding) (?:"[^"]*"|simultaneous=\w+|gbk|shift-jis)')


def table(headers, *rows):
    return "".join(f"{line}\n" for line in (f"Mode,{headers}", *(f"m{n},{row}" for n, row in enumerate(rows))))


# 100 mW at 20 cm gives 0.0397 mW/cm² with 3 dBi, and 0.0597 with a numeric 3; 6.3 mW and 1.5 give 2.664 V/m.
@pytest.mark.parametrize(
    ("headers", "cells", "values"),
    [
        ("Power (mW),Gain,Distance (cm),Pd (mW/cm2)", "100,3,20,0.0397", "100 mW,3 dBi,20 cm"),
        ("Power (mW),Gain,Distance (cm),Pd (mW/cm2)", "100,3,20,0.0597", "100 mW,3 numeric,20 cm"),
        ("Power,Gain,Distance,Power density (mW/cm2)", "20,3,20,0.0397", "20 dBm,3 dBi,20 cm"),
        ("Power (W),Gain (Nemeric),E-field at 20 cm (V/m)", "0.0063,1.5,2.664", "0.0063 W,1.5 numeric,20 cm"),
        ("Power (dBm),Gain (Linera) (dBi),EIRP (dBm)", "20,3,23", "20 dBm,3 dBi,23 dBm"),
        ("Power,Power (mW),Gain,Gain (numeric)", "20,100,3,2", "20 dBm,3 dBi"),
        ("EIRP (mW),Measurement distance (cm),Pd (mW/cm2)", "200,20,0.0398", "200 mW,20 cm"),
        ("Powre (dBm),Antena gain (dBi),Distanc e (cm)", "20,3,20", "20 dBm,3 dBi,20 cm"),
        ("Measured power (dBm),Tune-up range", "-1.2,-2dBm to 0dBm", "0 dBm"),
        ("Tune-up power (dBm)", "14~16", "16 dBm"),
        ("Measured power (dBm),Tune-up power (dBm),Max tune-up power (dBm)", "22.4,±1,23.4", "22.4 dBm,1 dB"),
        ("Measured power (dBm),Tune-up tolerance,Max tune-up power (dBm)", "7.6,8±1,9", "8 dBm,1 dB"),
        ("Measured power (dBm),Tolerance (dB),Maximum power (dBm)", "7.6,1,9", "9 dBm"),
        ("Measured power (dBm),Target power (dBm),Tolerance (dB)", "8,9,1", "9 dBm,1 dB"),
        ("Target power (dBm),Tolerance (dBm)", "13,1", "13 dBm,1 dB"),
        ("Target power (dBm),Tolerance (dBm)", "13,14", "14 dBm"),
        ("Measured power (dBm),Max tune-up power (dBm),EIRP (dBm)", "13,15,16", "13 dBm,16 dBm,2 dB"),
        ("Power (dBm),Tolerance (dB),Gain (dBi),EIRP (dBm)", "13,1,2,16", "13 dBm,1 dB,2 dBi"),
        ("Chain 0 (dBm),Chain 1 (dBm),Total (dBm),Directional gain (dBi)", "12,12,15.01,6", "15.01 dBm,6 dBi"),
        ("Power (W),Measured H-field (µT)", "5,0.377", "5 W,0.377 uT"),
        ("Power (dBm),Antenna gain (dBi),Directional gain (dBi)", "9,2,5", "9 dBm,5 dBi"),
        ("PEP power (W),Antenna gain (isotropic) (dBi),Feedline loss (dB)", "400,13.5,1", "400 W,13.5 dBi,1 dB"),
        ("Power,Duty factor,Population,Body", "100 W PEP,0.5,uncontrolled,limb", "100 W,50 %,general,extremity"),
        ("Power (mW),Exposure", "10,Controlled", "10 mW,occupational"),
        ("Power (mW),Implant,Limb-worn", "10,Yes,No", "10 mW,implant"),
    ],
)
def test_an_ordinary_table_is_read(written, headers, cells, values):
    assert list(written(table(headers, cells))[0].values()) == values.split(",")


def test_a_flux_density_is_the_field_that_gives_it(read):
    from_table = read(table("Frequency (kHz),Measured H-field (µT)", "127,1.256637"), ".csv")
    from_file = read("transmitters: [{name: a, measured_h_field: 1256.637 nT}]")
    for product in (from_table, from_file):
        assert product.transmitters[0].values["measured_h_field"] == pytest.approx(1, rel=1e-6)


# At 2480 MHz and 5 mm the threshold of the SAR-based exemption is 2.72 mW, or 4.3 dBm.
NEAR = "Frequency (MHz),Gain (dBi),Distance (mm),"
TWO_READINGS = {
    "duty factor": (NEAR + "Measured power (dBm),Duty factor", "2480,0,5,{},0.05", (2, 12, 25), "tolerance", "0.05 dB"),
    "tolerance": (NEAR + "Target power (dBm),Tolerance (dBm)", "2480,0,5,{0},{0}", (1, 3, 5), "tolerance", "1 dB"),
    "tuned up": (NEAR + "Max tune-up power (dBm),Tolerance (dB)", "2480,0,5,{},1", (2, 4, 9), "tolerance", "1 dB"),
    "gain": (
        "Frequency (MHz),Distance (mm),Power (dBm),Gain (Nemeric)",
        "2480,5,{},3",
        (0, 2.5, 9),
        "gain",
        "3 numeric",
    ),
}


@pytest.mark.parametrize("kind", TWO_READINGS)
def test_of_two_readings_the_worse_is_used_unless_the_verdicts_differ(check, written, kind):
    headers, cells, powers, key, worse = TWO_READINGS[kind]
    low, between, high = (check(table(headers, cells.format(power)), "kdb447498-d04") for power in powers)
    assert (low.code, between.code, high.code) == (0, 2, 1)
    assert written(table(headers, cells.format(powers[0])))[0][key] == worse
    assert "the worse of two readings" in low.words
    assert "the verdict hangs on it" in between.err


def test_a_radio_called_none_joins_nothing(read):
    product = read("Radio,Mode,EIRP (W)\nnone,Wi-Fi,3\nnone,LTE,3\nTBD,a,1\nTBD,b,1\n", ".csv")
    assert len(product.combinations[0].radios) == 4


def test_a_count_of_antennas_can_be_read_as_chains(written):
    text = table("Power (dBm),Gain (dBi),No. of Ant.", "27,8,2")
    assert written(text, columns={"D": "chains"})[0]["gain"] == "8 dBi, 8 dBi"


UNCLEAR = {
    "no unit": table("Power,Gain (dBi)", "20,2"),
    "gain in dB": table("EIRP (W),Gain (dB)", "1,2"),
    "mega": table("Power (MW),Gain (dBi)", "20,2"),
    "misspelt": table("EIRP (W),Tolerence", "1,2"),
    "a choice": table("EIRP (W),Use", "1,Implant"),
    "no header": "Mode\tEIRP (W)\na\t1\t3\n",
    "antennas": table("Power (dBm),Gain (dBi),No. of Ant.", "27,8,4"),
    "attenuation": table("Power (W),Off-axis attenuation (dB),Closest public access (m)", "400,10,20"),
    "test site": table("EIRP (dBm),Test distance (m)", "20,3"),
    "field": table("Field strength (dBuV/m),Distance (m)", "90,3"),
    "twice": table("Average power (dBm),Duty cycle (%)", "1,20"),
    "twice in a caption": "Duty cycle: 10 %\n" + table("Average power (dBm)", "10"),
    "disagreeing": table("Power (dBm),Power (mW)", "20,10"),
    "one edge": table("EIRP (W),Max frequency (MHz)", "1,928"),
    "comma": table("Frequency (MHz),EIRP (W)", '"2,412",1'),
    "letters": table("Tx (W),P (W),x,G,S (W/m2),d (m),R (m)", "0.3,0.3,,141,10,0.62,2"),
    "a list": "Frequency,28,MHz\nPower,400,W\nAmplifier,10,dB\nGain,3\n",
    "beside a list": "Frequency,28,MHz\nPower,400,W,,amplifier 1500 W\n",
    "a note": table("EIRP (W)", "1") + "Note: duty cycle is 10 % in beacon mode.\n",
    "a remark": table("EIRP (W),Remarks", "1,2 dB"),
    "alone": table("EIRP (W),Gain (dBi)", "1,2") + "Modem\n",
    "second table": table("EIRP (W),Gain (dBi)", "1,2") + "\n" + table("Power,Gain (dBi)", "1,2"),
    "table of gains": table("EIRP (W)", "1") + "\nAntenna,Gain (dBi)\nYagi,12\n",
    "side by side": "Mode,Power (dBm),,Mode,Power (W)\na,20,,b,25\n",
    "two readings": table(TWO_READINGS["duty factor"][0], "2480,0,5,12,0.05"),
    "a caption's reach": table(NEAR + "Power (dBm)", "2480,0,5,9") + "Duty cycle: 10 %\nb,2480,0,5,-9\n",
    "gbk": table("Power (dBm),备注", "8±1,蓝牙").encode("gbk"),
    "shift-jis": table("Power (dBm),備考", "8±1,むせん").encode("shift_jis"),
}


@pytest.mark.parametrize("kind", UNCLEAR)
def test_each_suggested_flag_ends_its_error(check, kind):
    def problems(*flags):
        finished = check(UNCLEAR[kind], "kdb447498-d04", "--format", "json", *flags)
        return re.findall(r"(\S+: error: .*)(?:\n  +[0-9]* \|.*)*(?:\n  fix: (.*))?", finished.err)

    found = [(message, FLAG.findall(fix)) for message, fix in problems()]
    assert found
    assert found[0][1]
    for message, flags in found:
        for flag in flags[: 1 if kind in ("gbk", "shift-jis") else None]:
            remaining = [other for other, _ in problems(*shlex.split(flag))]
            assert message not in remaining
            assert len(remaining) < len(found), flag


@pytest.mark.parametrize("header", ["Off-axis attenuation (dB)", "Antenna height (m)", "Chain 1 power (dBm)"])
def test_an_input_is_suggested_only_on_good_evidence(refusal, header):
    assert FLAG.findall(str(refusal(table(f"EIRP (W),{header}", "1,10"), ".csv"))) == ['--column "C=ignore"']


def test_a_header_that_is_another_columns_letter(written, refusal):
    text = table("Power (W),G,x,y,z,d (m)", "1,141,,,,2")
    assert written(text, columns={"G": "gain numeric"})[0]["gain"] == "141 numeric"
    assert "distance" not in written(text, columns={"C": "gain numeric", "column G": "ignore"})[0]
    assert "one column's header and another's letter" in str(refusal(text, ".csv", columns={"G": "ignore"}))


def test_a_letter_does_not_reach_into_a_table_with_other_headers(written):
    text = table("Power,Gain (dBi)", "20,2") + "\n" + table("Power (W),Gain (dBi)", "25,2")
    assert [row["power"] for row in written(text, columns={"B": "power dBm"})] == ["20 dBm", "25 W"]


def test_german_text_is_not_taken_for_chinese(read):
    assert "GBK" not in str(read(table("EIRP (µW),Größe", "1,groß").encode("cp1252"), ".csv").notices)


@pytest.mark.parametrize(("header", "code"), [("Measured SAR (W/kg)", 1), ("Reported SAR (W/kg)", 0)])
def test_a_measured_sar_is_scaled_to_tune_up(check, header, code):
    """1.4 W/kg and 2 dB are 2.22 W/kg, against a limit of 1.6."""
    text = table(
        f"Frequency (MHz),Measured power (dBm),Tune-up tolerance (dB),Distance (mm),{header}", "2437,17,2,5,1.4"
    )
    assert check(text, "kdb447498-d04").code == code
