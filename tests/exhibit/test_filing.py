"""The filing. Expected figures come from the filings behind the examples, or from arithmetic here."""

import io
import json
import math
import re

import pytest
from devices import EVERY_RULEBOOK, alone, rows, stated, together
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

import rfrules
from rfrules.exhibit.document import Heading
from rfrules.exhibit.filing.worksheet import Worksheet
from rfrules.exhibit.stationery import Stationery
from rfrules.exhibit.writers import pdf
from rfrules.units import find_unit

RADIO = {"frequency": "2402-2480 MHz", "power": "8 dBm", "gain": "2 dBi", "distance": "20 cm"}
IDENTIFIED = dict.fromkeys(("applicant", "model", "fcc_id", "ic_number", "report_number", "laboratory"), "Example")


@pytest.fixture(scope="module")
def filing(exhibit):
    return lambda device, *rulebooks, **options: exhibit(device, *rulebooks, filing=True, **options)


def pages(written, paper="letter"):
    return len(PdfReader(io.BytesIO(pdf.render(written.document, Stationery(paper), [].append))).pages)


def methods(written):
    headings = (each for each in written.document.blocks if isinstance(each, Heading))
    return [each.text for each in headings if "." in each.number and each.text != "Simultaneous transmission"]


@pytest.mark.parametrize("rulebook", EVERY_RULEBOOK)
@pytest.mark.parametrize("distance", ["20 cm", "25 mm"])
def test_one_radio_fits_on_two_pages(filing, rulebook, distance):
    radio = {**RADIO, "tolerance": "1 dB", "duty_cycle": "50 %", "distance": distance}
    assert pages(filing({**IDENTIFIED, **alone(**radio)}, rulebook)) <= 2


def test_a_dish_fits_on_two_pages(filing, examples):
    assert pages(filing(examples / "earth-station.yaml", "fcc-1.1310", settings=IDENTIFIED)) <= 2


def test_five_radios_under_two_rulebooks_fit_on_three_pages(filing, examples):
    assert pages(filing(examples / "gateway.yaml", "kdb447498-d04", "rss102-i6")) <= 3


def test_one_table_runs_from_inputs_to_result(filing, examples):
    written = filing(examples / "router.yaml", "fcc-1.1310")
    [band] = [each for each in written.records("exposure: results") if each["Mode"] == "LTE Band 12"]
    density = 10**2.25 / (4 * math.pi * 20**2)
    assert list(band.values())[1:] == [
        *("699", "24.00", "1.00", "2.50", "22.50", "177.8", "20"),
        *(f"{density:.5f}", "0.4660", f"{density / (699 / 1500):.5f}", "Pass"),
    ]
    assert "EIRP = P + G − L" in written.words
    assert "S = {EIRP} over {4πR^{2}}" in written.words
    assert "5 GHz Wi-Fi + LTE Band 12: 0.7920/1.000 + 0.03538/0.4660 = 0.8679 ≤ 1" in written.words


def test_a_column_appears_only_if_it_changes_something(filing):
    def headings(**inputs):
        return " ".join(filing(alone(**RADIO, **inputs), "fcc-1.1310").records("results")[0])

    assert not re.search("(?i)tolerance|loss|duty|reflection", headings(tolerance="0 dB", duty_cycle="100 %"))
    assert re.search("tolerance.*Duty cycle", headings(tolerance="1 dB", duty_cycle="50 %"))


@pytest.mark.parametrize("name", ["gateway", "lora-node", "phone", "router"])
def test_it_does_not_speak_of_the_tool(filing, examples, name):
    words = filing(examples / f"{name}.yaml", "kdb447498-d04", "rss102-i6").words
    assert not re.search(r"(?i)rule file|lacks an input|not implant|not met|does not apply|[a-z]_[a-z]", words)


def test_it_rests_on_one_method_where_one_clears_every_row(filing, book, examples):
    gateway = examples / "gateway.yaml"
    checked = book("kdb447498-d04").check(rfrules.load_device(gateway))
    assert len({row.decided_by for row in checked.transmitters}) > 1
    written = filing(gateway, "kdb447498-d04")
    assert methods(written) == ["Maximum permissible exposure"]
    # The filing has 0.336 and 0.426, from rounded terms.
    assert re.findall(r"= (0\.\d+) ≤ 1", written.words) == ["0.3322", "0.4292"]


@pytest.mark.parametrize(
    ("by", "method", "term"),
    [
        ((), "SAR-based exemption", "14.13/1867"),
        (["mpe"], "Maximum permissible exposure", "/0.6100"),
        (["mpe_exemption"], "MPE-based exemption", "/0.4685"),  # 0.0128 × 0.2² × 915 W
    ],
)
def test_by_chooses_the_method_and_the_sum_follows(filing, examples, by, method, term):
    written = filing(examples / "lora-node.yaml", "kdb447498-d04", by=by)
    assert methods(written) == [method]
    assert re.search(rf"LoRa \+ Wi-Fi: \S*{term} ", written.words)


def test_by_says_where_its_rule_does_not_clear(cli, examples, tmp_path):
    options = ("--style", "filing", "--by", "sar_exemption", "-o", tmp_path / "out.html")
    finished = cli("report", "-r", "kdb447498-d04", examples / "gateway.yaml", *options)
    assert finished.code == 0
    assert re.search(r"LoRa rests on \w+ instead \(sar_exemption: needs", finished.words)


def test_a_measurement_is_filed_or_named(filing):
    measured = {**RADIO, "power": "0 dBm", "distance": "10 mm", "measured_sar": "0.1 W/kg"}
    assert methods(filing(alone(**measured), "kdb447498-d01")) == ["Specific absorption rate"]
    other = filing(alone(**measured), "kdb447498-d01", by=["sar_exclusion"])
    assert "By its measured SAR, radio also meets" in other.words


def test_a_device_that_is_not_cleared_says_so_first_and_claims_nothing(filing, examples):
    words = filing(examples / "wearable.yaml", "rss102-i6").words
    assert words.startswith("Not cleared: evaluation required")
    assert "It needs SAR testing" in words
    assert not re.search("equipment complies|meets the RF|Exceeded", words)


def test_a_value_just_over_its_limit_does_not_print_as_equal(filing):
    [record] = filing(alone(frequency="2450 MHz", eirp="5026.6 mW", distance="20 cm"), "fcc-1.1310").records("results")
    assert [record[key] for key in ("Power density S (mW/cm²)", "Ratio", "Result")] == [
        "1.00001",
        "1.00001",
        "Exceeded",
    ]


@pytest.mark.parametrize("is_filing", [False, True])
def test_every_warning_and_unverified_item_is_stated(exhibit, book, is_filing):
    loop = {"frequency": "7 MHz", "power": "1 W", "gain": "0 dBi", "assume_far_field": "true"}
    close = {"frequency": "50 MHz", "power": "10 mW", "gain": ["0 dBi", "1 dBi"], "measured_peak_density": "1 W/m2"}
    device = together(loop, close, distance="50 cm")
    result, words = book("icnirp-2020").check(device), exhibit(device, "icnirp-2020", filing=is_filing).words
    warnings = [warning for row in result.transmitters for warning in row.warnings]
    assert re.search("assume_far_field says so.*near field.*is given, but", " ".join(warnings))
    assert [each for each in (*warnings, *result.unverified) if each not in words] == []


def test_field_strengths_stand_each_beside_its_limit(filing):
    station = alone(frequency="100 MHz", distance="1 m", measured_e_field="20 V/m", measured_h_field="0.06 A/m")
    [record] = filing(station, "fcc-1.1310").tables("results")[0].rows
    cells = [cell[0].spans[0] for cell in record.cells[3:-1]]
    assert cells == ["20", "27.5", "0.06", "0.073", f"{(0.06 / 0.073) ** 2:.4f}"]


@pytest.mark.parametrize("is_filing", [False, True])
def test_a_dish_has_a_row_for_each_region(exhibit, is_filing):
    dish = {"power": "12.6 W", "gain": "41.6 dBi", "dish_diameter": "2.4 m", "aperture_efficiency": "65 %"}
    written = exhibit(alone(frequency="6.1 GHz", distance="10 m", **dish), "fcc-1.1310", filing=is_filing)
    wavelength, area = 0.299792458 / 6.1, math.pi * 1.2**2
    near, far = 2.4**2 / 4 / wavelength, 0.6 * 2.4**2 / wavelength
    densities = [4 * 12.6 / area, *[4 * 0.65 * 12.6 / area] * 2, 12.6 * 10**4.16 / (4 * math.pi * far**2)]
    regions = written.records("the regions")
    assert [float(each["Highest value (mW/cm²)"]) * 10 for each in regions] == pytest.approx(densities, rel=1e-3)
    assert regions[2]["Extent (m)"] == f"{near:.4g} to {far:.4g}"
    assert [each["Result"] for each in regions] == ["Exceeded", "Pass", "Pass", "Pass"]


FUNCTIONS = {"sqrt": math.sqrt, "log10": math.log10, "max": max, "min": min, "linear": float, "decibels": float}
FUNCTIONS["round"] = lambda value, step: math.floor(value / step + 0.5 + 1e-9) * step


def redone(node, line):
    """A printed formula on a calculator: its value in base units, and whether that is a level."""
    if node.kind == "number":
        return find_unit(node.unit).to_base(float(node.text)), bool(find_unit(node.unit).decibels)
    if node.kind == "name":
        if not node.key:
            return math.pi, False
        value, unit = line[node.key][:2]
        return (find_unit(node.unit).from_base(value), False) if node.unit else (value, bool(unit.decibels))
    values, levels = zip(*(redone(each, line) for each in node.args), strict=True)
    if node.kind == "call":
        return FUNCTIONS[node.text](*values), node.text == "decibels"
    if len(values) == 1:
        return -values[0] if node.kind == "negative" else values[0], levels[0]
    a, b = values
    sign = {"+": "*", "-": "/"}[node.kind] if levels[0] and node.kind in "+-" else node.kind
    return {"+": lambda: a + b, "-": lambda: a - b, "*": lambda: a * b, "/": lambda: a / b, "^": lambda: a**b}[
        sign
    ](), levels[0]


@settings(max_examples=80)
@given(st.lists(rows(), min_size=1, max_size=3), st.sampled_from(EVERY_RULEBOOK), st.booleans())
def test_the_verdict_is_that_of_check_and_each_shortened_formula_gives_its_figure(filing, book, drawn, rulebook, weak):
    device = together(*(stated(row, 0.01 if weak else 1) for row in drawn))
    [evidence], checked = filing(device, rulebook).evidences, book(rulebook).check(device)
    assert evidence.result.verdict == checked.verdict or (evidence.result.cleared and checked.cleared)
    for check, uses in evidence.by_check.items():
        assert all(check in use.checks for use in uses)
        sheet = Worksheet(evidence.book, uses, [check])
        for quantity in sheet.quantities:
            for number in quantity.rows:
                line, formula = sheet.calculation.lines[number], sheet.calculation.formula(number, quantity.key)
                last = line[sheet.calculation.chain(number, quantity.key)[-1]]
                if last.value is None:  # a list of gains, or a choice
                    continue
                assert line[quantity.key].value == pytest.approx(last.value, rel=1e-5)
                if formula and not any(node.text in ("table", "sum") for node in formula.walk()):
                    value = redone(formula, line)[0]
                    assert last.value in (
                        pytest.approx(value, rel=1e-5),
                        pytest.approx(last.unit.scale * value, rel=1e-5),
                    )


@pytest.mark.parametrize("is_filing", [False, True])
def test_sar_is_added_at_each_position_and_pairs_clear_the_one_that_is_over(exhibit, examples, is_filing):
    written = exhibit(examples / "hotspot.yaml", "kdb447498-d01", filing=is_filing)
    assert written.rows("the sum at each position") == [
        ["front", "0.610", "0.350", "0.960", "1.6", "Pass"],
        ["bottom", "1.210", "0.040", "1.250", "1.6", "Pass"],
        ["back", "1.050", "0.780", "1.830", "1.6", "Pass, by pairs"],
    ]
    [pair], apart = written.records("(SPLSR)"), math.dist((5, -52, -1.2), (-21, 48, -0.8))
    assert [pair[key] for key in ("SAR2 (W/kg)", "R (mm)", "SPLSR")] == [
        "0.78",
        f"{apart:.1f}",
        f"{1.83**1.5 / apart:.2f}",
    ]


@pytest.mark.parametrize("ending", ["pdf", "docx"])
@pytest.mark.parametrize(
    ("name", "rulebooks", "least"),
    [
        ("gateway", ["kdb447498-d04", "rss102-i6"], 47),
        ("router", ["fcc-1.1310", "eu-1999-519"], 134),
        ("lora-node", ["kdb447498-d04"], 22),
        ("earth-station", ["eu-1999-519"], 13),
        ("wearable", ["kdb447498-d04"], 16),
        ("uwb-tag", ["rss102-i6"], 22),
    ],
)
def test_audit_agrees_with_every_figure(cli, examples, tmp_path, name, rulebooks, least, ending):
    chosen, path = (f"--rulebook={each}" for each in rulebooks), tmp_path / f"exhibit.{ending}"
    assert cli("report", *chosen, examples / f"{name}.yaml", "--style", "filing", "-o", path).code in (0, 1)
    findings = json.loads(cli("audit", path, "--format", "json").out)["findings"]
    assert {each["finding"] for each in findings} == {"agrees"}
    assert len(findings) >= least


def test_the_inputs_behind_a_total_or_a_choice_of_formula_are_shown(filing):
    mimo = {**RADIO, "power": ["20 dBm", "17 dBm"], "gain": ["2 dBi", "4 dBi"], "correlated": "false"}
    words = filing(alone(**mimo), "fcc-1.1310").words
    total, gain = 10 * math.log10(100 + 10**1.7), 10 * math.log10((10**0.2 + 10**0.4) / 2)
    assert re.search(f"20.00, 17.00.*{total:.2f}.*2.00, 4.00.*{gain:.2f}.*Correlated: no", words)
    fob = alone(frequency="434 MHz", power="10 dBm", distance="5 mm", antenna_length="3.5 cm")
    assert re.search("Antenna length.*3.5", filing(fob, "kdb447498-d04").words)


def test_audit_finds_no_fault_in_the_full_exhibit(cli, examples, tmp_path):
    assert cli("report", "-r", "kdb447498-d04", examples / "gateway.yaml", "-o", tmp_path / "full.pdf").code == 0
    assert cli("audit", tmp_path / "full.pdf").code == 0


@pytest.mark.parametrize("is_filing", [False, True])
def test_a_rulebook_that_is_out_of_date_says_so(exhibit, book, is_filing):
    device = {**alone(**RADIO), "date": "2026-03-01"}
    [warning] = book("rss102-i5").check(device).transmitters[0].warnings
    assert "2024" in warning
    assert warning in exhibit(device, "rss102-i5", filing=is_filing).words
