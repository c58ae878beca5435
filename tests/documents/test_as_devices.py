"""check, solve, report and init take a report as they take a table."""

import json

import pytest
import yaml
from report_files import FORMATS, table, write
from report_layouts import D01, FCC, LAYOUTS, LIMITS, density

import rfrules

PROSE = [
    FCC,
    "A mobile device is one that is designed to be used in other than fixed places and away from the body.",
    "The limits in the table below are those that apply to the general population at any time of day.",
    "The power density was worked out with the far field formula for each of the radios in turn.",
    "The applicant has declared the powers and the gains that are used in this report on exposure.",
]
ROWS = table(
    "Mode | Frequency (MHz) | Power (dBm) | Power density (mW/cm2) | Limit (mW/cm2)\nLoRa | 915 | 27 | 0.1 | 0.61"
)


def densities(result):
    return [row.rule("mpe").to_dict()["value"]["value"] for row in result.transmitters]


@pytest.mark.parametrize("kind", FORMATS)
def test_a_device_is_read_from_the_tables_and_the_text_around_them(saved, book, kind):
    front = ["Model: LR-1", "FCC ID: 2ABCD-LR1", "Report No.: R-17"]
    text = ["The separation distance is 20 cm.", "The antenna gain is 2 dBi, or 5 dBi with the whip."]
    device = rfrules.load_device(saved([*front, *PROSE, LIMITS, *text, ROWS], kind))
    assert densities(book("fcc-1.1310").check(device)) == [pytest.approx(density(32))]


def test_each_table_takes_the_gain_of_its_own_caption(saved, book):
    blocks = [*PROSE, "Separation distance: 20 cm", "Antenna gain: 1 dBi", ROWS, "Antenna gain: 4 dBi", ROWS]
    result = book("fcc-1.1310").check(rfrules.load_device(saved(blocks, "docx")))
    assert densities(result) == pytest.approx([density(28), density(31)])


def test_a_distance_that_a_quoted_rule_names_is_not_the_products(saved, book):
    rows = table("Mode | Frequency (MHz) | Power (mW) | Result | Limit\nBT | 2480 | 20 | 0.6 | 3.0")
    assert book("kdb447498-d01").check(rfrules.load_device(saved([D01, rows], "docx"))).verdict == "incomplete"


def test_a_tolerance_in_a_note_is_added_and_a_duty_cycle_is_not_taken_on_trust(saved, book):
    notes = ["Antenna gain: 0 dBi", "Distance: 20 cm", ROWS, "The tune-up tolerance is 2 dB.", "Duty cycle: 10 %"]
    result = book("fcc-1.1310").check(rfrules.load_device(saved([FCC, *notes], "docx")))
    assert densities(result) == [pytest.approx(density(29))]
    assert any("duty cycle" in notice and "--set" in notice for notice in result.to_dict()["notices"])


@pytest.mark.parametrize(
    ("line", "limit"),
    [
        ("Exposure category: occupational", 3.05),
        ("Test environment: controlled", 0.61),
        ("Product: Implantable pump", None),
    ],
)
def test_who_is_exposed_is_taken_only_from_a_label_that_says_so(saved, book, line, limit):
    device = rfrules.load_device(saved([line, FCC, "Antenna gain: 0 dBi", "Distance: 20 cm", ROWS], "docx"))
    found = book("fcc-1.1310").check(device).transmitters[0].rule("mpe").to_dict()["limit"]
    assert (found and found["value"]) == pytest.approx(limit)


def test_a_list_of_labels_is_a_device(saved, book):
    device = rfrules.load_device(saved(LAYOUTS["a list with decimal commas"], "ruled.pdf"))
    assert densities(book("fcc-1.1310").check(device)) == [pytest.approx(density(21.92), rel=1e-4)]


def test_a_list_that_goes_through_its_steps_gives_its_highest_power(saved, book):
    steps = ["Frequency: 2412 MHz", "Conducted power: 21 dBm", "Cable loss: 1 dB", "Power at the antenna: 20 dBm"]
    device = rfrules.load_device(
        saved([FCC, *steps, "Gain: 3 dBi", "Distance: 20 cm", "Power density: 0.0397 mW/cm2"], "docx")
    )
    assert densities(book("fcc-1.1310").check(device)) == [pytest.approx(density(23))]


def test_a_text_in_pages_is_a_report_however_few_its_sentences(saved, book):
    blocks = ["RF exposure report", "Humidity was 48 % all day.", "Page 1 of 2", "Gain: 0 dBi", "Distance: 20 cm", ROWS]
    assert densities(book("fcc-1.1310").check(rfrules.load_device(saved(blocks)))) == [pytest.approx(density(27))]


def test_a_band_in_a_name_is_judged_at_both_edges(saved, book):
    rows = table("Mode | EIRP (dBm) | Power density at 20 cm (mW/cm2)\nLTE 699-716MHz | 20 | 0.0199")
    result = book("fcc-1.1310").check(rfrules.load_device(saved([FCC, rows], "docx")))
    assert result.transmitters[0].rule("mpe").to_dict()["limit"]["value"] == pytest.approx(699 / 1500)


@pytest.mark.parametrize(
    ("example", "rulebook"),
    [("amateur-station", "kdb447498-d04"), ("lora-node", "kdb447498-d04"), ("key-fob", "eu-1999-519")],
)
def test_an_exhibit_is_read_back_with_the_verdict_of_its_device(cli, examples, tmp_path, book, example, rulebook):
    device, exhibit = examples / f"{example}.yaml", tmp_path / "exhibit.docx"
    cli("report", "-r", rulebook, device, "--style", "filing", "-o", exhibit)
    verdicts = [book(rulebook).check(rfrules.load_device(each)).verdict for each in (device, exhibit)]
    assert verdicts == ["exempt", "exempt"]


def test_a_table_of_measured_sar_is_read(saved, book):
    rows = table(
        "Mode | Frequency (MHz) | Distance (mm) | Measured SAR (W/kg) | Limit (W/kg)\nLTE | 1880 | 5 | 1.7 | 1.6"
    )
    assert book("fcc-1.1310").check(rfrules.load_device(saved([FCC, rows], "docx"))).verdict == "not_compliant"


def test_solve_and_report(cli, examples, tmp_path):
    report = examples / "lab-report.pdf"
    solved = cli("solve", "--for", "gain", "-r", "fcc-1.1310", report, "--set", "simultaneous=none", "--format", "json")
    lora = json.loads(solved.out)["results"][0]["transmitters"][0]
    assert lora["solution"]["value"] == pytest.approx(12.80, abs=0.01)  # 902/1500 × 4π × 400 / 158.49 mW
    assert cli("report", "-r", "fcc-1.1310", report, "-o", tmp_path / "exhibit.html").code == 0
    assert "Example Sensors Ltd" in (tmp_path / "exhibit.html").read_text(encoding="utf-8")


def test_two_modules_become_one_host(cli, examples, tmp_path, book):
    module = write(tmp_path, ["Product name: Radio", FCC, "Gain: 2 dBi", "Distance: 20 cm", ROWS], "docx")
    (tmp_path / "pair.yaml").write_text(
        "simultaneous: none\ndistance: 20 cm\ntransmitters:\n"
        "- {name: A, frequency: 2412 MHz, eirp: 20 dBm}\n- {name: B, frequency: 5500 MHz, eirp: 23 dBm}\n"
    )
    host = tmp_path / "host.yaml"
    assert cli("init", host, "--from", module, "--from", tmp_path / "pair.yaml").code == 0
    text = host.read_text(encoding="utf-8")
    assert yaml.safe_load(text)["simultaneous"] == [["Radio: LoRa", "pair: A"], ["Radio: LoRa", "pair: B"]]
    assert "report.docx, page 1, table 1, row 1" in " ".join(text.replace("#", "").split())
    assert densities(book("fcc-1.1310").check(rfrules.load_device(host))) == pytest.approx(
        list(map(density, (29, 20, 23)))
    )


def test_the_example(cli, examples):
    done = cli("audit", examples / "lab-report.pdf")
    assert (done.code, "3 wrong beyond rounding" in done.out) == (1, True)
    assert (
        "Page 1, table 1, row 3 (Wi-Fi), 'Power density (mW/cm2)': printed 0.0223 mW/cm2, exactly 0.058712"
        in done.words
    )


def test_the_manual_shows_real_output_and_names_every_key(cli, root, examples):
    page = (root / "docs/audit.md").read_text(encoding="utf-8")
    assert cli("audit", examples / "lab-report.pdf").out.startswith(page.split("```text\n")[1].split("```")[0])
    finding = rfrules.audit(rfrules.load_device(examples / "lab-report.pdf"))[0]
    assert [key for key in finding if f"`{key}`" not in page] == []
