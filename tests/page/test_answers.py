"""What the server answers, without a browser."""

import csv
import json
import math
import re

import pytest
import yaml

import rfrules
from rfrules.page.app import create_app
from rfrules.page.catalog import example_files
from rfrules.page.choices import plain, with_choices
from rfrules.page.shelf import offered_rulebooks
from rfrules.render.prose import Prose

FCC = "fcc-1.1310"
# 40 dBm and 6 dBi make 39,811 mW. At 20 cm that is 7.92 mW/cm2, against a limit of 1.
STRONG = {"name": "Link", "frequency": "2450 MHz", "power": "40 dBm", "gain": "6 dBi"}


def about(client, route, rows, kind="rows", rulebook=FCC, **device):
    device = {"distance": "20 cm", "transmitters": rows, **device}
    return client.ask(route, device=device, rulebooks=[rulebook], rulebook=rulebook, kind=kind, index=0).json


@pytest.mark.parametrize("name", [name for name in example_files() if name.endswith(".yaml")])
def test_each_example_gives_the_same_results_through_the_page(client, cli, examples, tmp_path, name):
    ids = rfrules.list_rulebooks()
    device = client.upload(name, client.get(f"/secret/examples/{name}").data).json["device"]
    (tmp_path / name).write_bytes(client.ask("device-file", device=device).data)
    original, saved = (
        [
            {**each, "file": ""}
            for each in json.loads(cli("check", "-r", "all", file, "--format", "json").out)["results"]
        ]
        for file in (examples / name, tmp_path / name)
    )
    assert saved == original
    shown = client.ask("check", device=device, rulebooks=ids).json["results"]
    assert [each["verdict"] for each in shown] == [each["verdict"] for each in original]
    for result in shown:
        question = {"device": device, "rulebooks": ids, "rulebook": result["rulebook"], "index": 0}
        assert client.ask("plots", **question).status_code == 200
        for kind in filter(result.get, ("rows", "combinations")):
            assert client.ask("derivation", **question, kind=kind).json["verdict"] == result[kind][0]["verdict"]


@pytest.mark.parametrize("text", ["no", "1e3", "a: b #c", "[x]", "'\"", "a\nb\x85c\u2028d", "*x", " é字 ", "\x1b[2J"])
def test_the_device_file_keeps_any_text(client, text):
    device = {"name": text, "transmitters": [{"name": text, "gain": [text, text]}], "simultaneous": [[text]]}
    saved = client.ask("device-file", device=device, rulebooks=[text], notes=[text]).data
    assert yaml.safe_load(saved) == device


def test_a_problem_names_its_cell(client):
    problems = about(client, "check", [STRONG, {**STRONG, "name": "B", "gain": "2 dB"}], distance="far")["problems"]
    assert [(each["row"], each["key"]) for each in problems] == [(None, "distance"), (1, "gain")]


def test_a_device_file_opens_with_its_wrong_values_unless_something_would_be_lost(client):
    text = "transmitters: [{name: A, power: 20 dBx, gian: 2 dBi}]\n"
    assert client.upload("a.yaml", text).json["device"]["transmitters"] == [
        {"name": "A", "power": "20 dBx", "gian": "2 dBi"}
    ]
    for lost in ("simultaneous: [[A, B]]", "simultaneous: some", "distance: {a: b}", "name: a\nname: b"):
        answer = client.upload("a.yaml", text + lost).json
        assert answer["problems"] and "device" not in answer


def test_remedies_of_a_row(client):
    remedies = {each["key"]: each for each in about(client, "remedies", [STRONG])["remedies"]}
    # √(39811 / 4π) is 56.29 cm, and 7.92 is 8.987 dB.
    assert {key: each["value"] for key, each in remedies.items()} == {
        "distance": "56.3 cm",
        "power": "31.01 dBm",
        "gain": "-2.99 dBi",
    }
    assert all(each["canApply"] for each in remedies.values())


@pytest.mark.parametrize(("change", "key"), [({"gain": "3 dBi, 3 dBi"}, "gain"), ({"eirp": "46 dBm"}, "power")])
def test_a_bound_that_cannot_just_be_typed_in_is_not_applied(client, change, key):
    remedies = about(client, "remedies", [STRONG | change])["remedies"]
    assert [each["canApply"] for each in remedies if each["key"] == key] == [False]


def test_remedies_of_a_combination(client):
    rows = [{"name": name, "frequency": "2450 MHz", "eirp": eirp} for name, eirp in (("A", "3 W"), ("B", "4 W"))]
    remedies = about(client, "remedies", rows, "combinations")["remedies"]
    # √(7000 / 4π) is 23.6 cm. At 20 cm there is room for 5026.5 mW, which leaves B 33.07 dBm.
    assert [(each["key"], each["value"], each["rows"]) for each in remedies] == [
        ("distance", "23.7 cm", [0, 1]),
        ("eirp", "33.06 dBm", [1]),
    ]


def test_the_plot_has_each_row_s_own_limit(client):
    rows = [{**STRONG, "frequency": "900 MHz"}, {**STRONG, "name": "Mast", "population": "occupational"}]
    (plot,) = about(client, "plots", rows)["plots"]
    general, occupational = plot["curves"]
    for curve, divisor, flat in ((general, 1500, 1), (occupational, 300, 5)):
        assert curve["limits"] == pytest.approx([min(mhz / divisor, flat) for mhz in curve["mhz"]])
    assert plot["points"][0]["value"] == pytest.approx(10**4.6 / (4 * math.pi * 400))


def test_a_rulebook_describes_its_inputs(book):
    inputs = book(FCC).inputs
    assert (inputs["gain"]["units"], inputs["gain"]["list"], inputs["gain"]["default"]) == (["dBi", "dBd"], True, "")
    assert (inputs["duty_cycle"]["default"], inputs["population"]["default"]) == ("100 %", "general")
    assert inputs["population"]["choices"] == ["general", "occupational"] and inputs["measured_sar"]["measured"]


def test_an_unclear_column_comes_with_choices_that_end_the_problem(client):
    table = "Name,Frequency (MHz),EIRP (dBm),Test distance (m)\nA,915,20,3\n"
    refused = client.upload("a.csv", table).json
    assert [each["reading"] for each in refused["sheets"][0]["columns"]] == ["name", "frequency MHz", "eirp dBm", ""]
    choices = [piece for piece in refused["problems"][0]["fix"] if isinstance(piece, dict)]
    opened = [client.upload("a.csv", table, column={each["key"]: each["value"]}).json for each in choices]
    assert {each["device"].get("distance") for each in opened} == {None, "3 m"}
    assert not re.search(r"--\w", json.dumps([refused, opened]))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            'pass --column "D=power dBm" or --column "row 3=ignore"',
            "choose “Read column D as power dBm” or “Leave out row 3”",
        ),
        ("If not, pass --set simultaneous=none.", "If not, choose “None transmit together”."),
        ('choose one: --sheet "Rev B"', "choose one: “Read sheet Rev B”"),
        ("pass --encoding gbk or --encoding shift-jis", "choose “Read as gbk” or “Read as shift-jis”"),
        ("Left out by --column: row 3.", "Left out by your choice: row 3."),
        ("--column gives row 2 the radio A.", "Your choice gives row 2 the radio A."),
        ("list the transmitters; 'rfrules init' writes an example", "list the transmitters"),
    ],
)
def test_flags_become_words(text, words):
    assert plain(text) == words


def test_flags_side_by_side_are_one_choice():
    _, choice = with_choices('pass --column "rows 2-3=radio A" --column "rows 4-5=radio B"')
    assert [(each["key"], each["value"]) for each in (choice, *choice["also"])] == [
        ("rows 2-3", "radio A"),
        ("rows 4-5", "radio B"),
    ]


def test_the_results_for_excel_have_positions_and_pairs(client, examples):
    device = yaml.safe_load((examples / "hotspot.yaml").read_text("utf-8"))
    table = client.ask("results", device=device, rulebooks=["kdb447498-d01"]).data.decode("utf-8-sig")
    kinds = {row["kind"] for row in csv.DictReader(table.splitlines())}
    assert kinds == {"transmitter", "combination", "position", "pair"}


def test_only_units_get_their_signs_and_the_users_names_stay(book):
    result = book(FCC).check({"distance": "20 cm", "transmitters": [{**STRONG, "name": "my_link"}]})
    prose = Prose(book(FCC)._loaded.book, result)
    assert prose("2 users in use at 3 uT and 1 W/m2") == "2 users in use at 3 µT and 1 W/m²"
    assert prose("my_link lacks measured_sar") == "my_link lacks measured SAR"


def test_a_report_is_audited_and_its_page_is_drawn(client, examples):
    report = (examples / "lab-report.pdf").read_bytes()
    assert client.upload("r.pdf", report).json["audit"]
    audit = client.upload("r.pdf", report, "audit").json
    wrong = next(each for each in audit["findings"] if each["isError"])
    # The limit at 902 MHz is 902/1500.
    assert (wrong["subject"], wrong["printed"], wrong["exact"]) == ("LoRa", "1.000 mW/cm²", "0.60133 mW/cm²")
    assert client.upload("r.pdf", report, "picture", index=0).data.startswith(b"\x89PNG")
    assert client.upload("r.pdf", report, "picture", index=len(audit["pages"])).status_code == 400


@pytest.mark.parametrize("route", ["audit", "marked", "picture"])
def test_a_damaged_report_is_refused_in_words(client, route):
    assert client.upload("r.pdf", b"%PDF-1.7 and no more", route, index=0).json["problems"]


def test_reasons_use_titles_but_leave_the_user_s_names(client):
    rows = [{**STRONG, "name": "my_link"}, {"name": "no_gain", "frequency": "915 MHz", "power": "30 dBm"}]
    (result,) = about(client, "check", rows)["results"]
    assert "mpe" not in result["rows"][0]["reason"] and "mW/cm²" in result["rows"][0]["reason"]
    assert "gain" in result["rows"][1]["asks"]
    sums = about(client, "derivation", rows, "combinations")["items"]
    assert any("no_gain" in each["reason"] for each in sums)


def test_an_audit_names_who_confirmed_an_item(cli, tmp_path, monkeypatch, client):
    rules = tmp_path / "trial.rules"
    rules.write_text(
        'rulebook trial "Trial"\nuse physics\nlimit low\n  unverified "Unsure."\n  require average_power <= 2 W\n'
    )
    monkeypatch.chdir(tmp_path)
    cli("confirm", "-r", rules, "--by", "Ann", stdin="y\n" * 9)
    device = {
        "transmitters": [{"name": "A", "frequency": "1 GHz", "power": "1 W"}],
        "reported": [{"rulebook": "trial", "transmitter": "A", "rule": "low", "limit": "2 W"}],
    }
    own = type(client)(create_app(offered_rulebooks([str(rules)])[0], "secret", 7310))
    audit = own.upload("a.json", json.dumps(device), "audit").json
    assert audit["unverified"] == [] and "Confirmed by Ann" in audit["confirmed"][0]
