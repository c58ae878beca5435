"""Device files in YAML and JSON, and mappings."""

import io
import json

import pytest
import yaml

from rfrules.device import yaml_text
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError
from rfrules.model.inputs import Input
from rfrules.reader import read_device
from rfrules.units import UNITS

TRACKER = """\
name: Tracker
fcc_id: ABC-123
distance: 20 cm
transmitters:
  - {name: LoRa, frequency: 902-928 MHz, power: 20 dBm, gain: 0 dBi}
  - {name: Wi-Fi, radio: combo, frequency: 2412 MHz, power: 10±3 dBm}
  - {name: BLE, radio: combo, frequency: 2402 MHz, eirp: 1 mW, distance: 5 mm}
"""


def test_rows_take_device_wide_inputs_unless_they_have_their_own(read):
    product = read(TRACKER)
    lora, wifi, ble = product.transmitters
    assert (product.name, product.identification) == ("Tracker", {"fcc_id": "ABC-123"})
    assert (lora.band, lora.values) == ((902e6, 928e6), {"distance": 0.2, "power": 0.1, "gain": (1,)})
    assert wifi.written == {"distance": "20 cm", "frequency": "2412 MHz", "power": "10 dBm", "tolerance": "3 dB"}
    assert ble.values["distance"] == 0.005


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_change_nothing(read, facts, encoding, line_end):
    assert facts(read(TRACKER.replace("\n", line_end).encode(encoding))) == facts(read(TRACKER))


def test_json_a_mapping_and_other_spellings_of_keys_give_the_same_product(read, facts):
    mapping = yaml.safe_load(TRACKER)
    assert facts(read(mapping)) == facts(read(TRACKER))
    assert facts(read(json.dumps(mapping, indent="\t"), ".json")) == facts(read(TRACKER))
    assert facts(read(TRACKER.replace("power", "POWER").replace("  -", "\u00a0\u00a0-"))) == facts(read(TRACKER))


def test_the_pure_python_parser_gives_the_same_product(read, facts, monkeypatch):
    expected = facts(read(TRACKER))
    monkeypatch.setattr(yaml_text, "LOADER", yaml.BaseLoader)
    assert facts(read(TRACKER)) == expected


@pytest.mark.parametrize("text", [TRACKER, json.dumps(yaml.safe_load(TRACKER)), "Mode\tEIRP (W)\nLoRa\t1\n"])
def test_standard_input_is_told_apart_by_its_content(vocabulary, monkeypatch, text):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    product = read_device("-").bind(vocabulary)
    assert (product.file, product.transmitters[0].name) == ("<stdin>", "LoRa")


@pytest.mark.parametrize("name", ["no", "802.10", "1e3", "007", "null", "12:30", "2024-01-02", "NA"])
def test_yaml_does_not_type_a_name(read, name):
    product = read(f"transmitters:\n  - name: {name}\n  - name: b\nsimultaneous:\n  - - {name}\n    - b\n")
    assert product.transmitters[0].name == product.combinations[0].members[0] == name


@pytest.mark.parametrize("empty", ["", "N/A", "-", "/", "~", "null"])
def test_an_empty_value_is_absent(read, empty):
    (row,) = read(f"transmitters:\n  - name: a\n    gain: {empty}\n    radio: {empty}\n").transmitters
    assert (row.radio, row.band, row.values) == (None, None, {})


def test_anchors_and_merges_are_followed(read):
    text = "transmitters:\n  - &a {name: a, eirp: &p 1 W, distance: 1 m}\n  - {<<: *a, name: b, erp: *p}\n"
    assert read(text).transmitters[1].values == {"eirp": 1, "erp": 1, "distance": 1}


def test_all_problems_come_at_once_each_with_its_place(refusal):
    error = refusal(
        "distanse: 20 cm\n"
        "transmitters:\n"
        "  - {name: a, power: 20, gain: [2 dBi, [3 dBi]]}\n"
        "  - name: a\n"
        "    eirp: 1 W\n"
        "    EIRP: 2 W\n"
        "  - frequency: 1 MHz\n"
        "simultaneous: [[a, bb]]\n"
    )
    assert [(problem.place.line, problem.place.column, problem.message) for problem in error.problems] == [
        (1, 1, "unknown key 'distanse'"),
        (3, 22, "power: '20' has no unit"),
        (3, 32, "gain: expected a value, but found more keys or lists under it"),
        (4, 11, "the name 'a' is repeated"),
        (6, 5, "the key 'EIRP' is repeated"),
        (7, 5, "this entry of 'transmitters' has no 'name'"),
        (8, 20, "simultaneous: no radio or row is named 'bb'"),
    ]
    assert (error.problems[0].fix, error.problems[0].place.source) == ("did you mean 'distance'?", "distanse: 20 cm")


@pytest.mark.parametrize(
    ("content", "suffix", "cause"),
    [
        ("", ".yaml", "is empty"),
        (" \n", ".csv", "is empty"),
        (bytes(range(256)), ".yaml", "binary"),
        (b"%PDF-1.7", ".pdf", "PDF"),
        ("name: x\n", ".yaml", "no transmitters"),
        ("transmitters: []\n", ".yaml", "no transmitters"),
        ("- a\n", ".yaml", "expected a device"),
        ("transmitters: {name: a}\n", ".yaml", "expected a list of transmitters"),
        ("transmitters: [{name: a\n", ".yaml", "not valid YAML"),
        ("transmitters:\n\t- name: a\n", ".yaml", "spaces, not tabs"),
        ("name: a\x1b\n", ".yaml", "control character"),
        ("name: !!python/object:os.system x\n", ".yaml", "tag"),
        (TRACKER + "---\n" + TRACKER, ".yaml", "second document"),
        ("transmitters: [{name: a, reflection: 2,56}]", ".yaml", "a comma ends the value"),
        ("transmitters: [{name: a, power: 8±1 dBm, tolerance: 2 dB}]", ".yaml", "tolerance is given twice"),
        ("transmitters: [{name: a, antenna gain: 2 dBi}]", ".yaml", "did you mean 'gain'"),
        ("transmitters: [{name: a, simultaneous: none}]", ".yaml", "top of the file"),
        (TRACKER + "simultaneous: [LoRa, combo]", ".yaml", "a combination in brackets"),
        (TRACKER + "simultaneous: no", ".yaml", "not all, none or a list"),
        (TRACKER + "simultaneous: [[LoRa, LoRa]]", ".yaml", "named twice"),
        (TRACKER + "reported: [{rulebook: x, transmitter: Lora, rule: r}]", ".yaml", "did you mean 'LoRa'"),
        (TRACKER + "reported: [{rulebook: x, transmitter: LoRa, value: 1}]", ".yaml", "what its figures are for"),
        (TRACKER + "reported: [{rulebook: x, transmitter: LoRa, rule: r, valu: 1}]", ".yaml", "mean 'value'"),
        (TRACKER + "reported: [{rulebook: x, transmitter: LoRa, rule: r, value: x}]", ".yaml", "not one number"),
        ('{"transmitters": [}', ".json", "not valid JSON"),
        ('{"transmitters": [{"name": "a", "name": "b"}]}', ".json", "'name' is repeated"),
        ('{"transmitters": [{"name": "a", "reflection": NaN}]}', ".json", "not one number"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(refusal, content, suffix, cause):
    assert cause in str(refusal(content, suffix))


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(DeviceError, match="no such file"):
        read_device(tmp_path / "absent.yaml")
    with pytest.raises(DeviceError, match="cannot read the file"):
        read_device(tmp_path)


def test_a_problem_in_a_mapping_names_its_path(refusal):
    error = refusal({"transmitters": [{"name": "a", "power": 20}]})
    assert str(error.problems[0].place) == "device.transmitters[0].power"


@pytest.mark.parametrize(
    ("simultaneous", "radios"),
    [
        ("", [((0,), (1, 2))]),
        ("ALL", [((0,), (1, 2))]),
        ("none", []),
        ("[[LoRa, BLE], [combo, LoRa]]", [((0,), (2,)), ((1, 2), (0,))]),
        ("[[BLE, LoRa, Wi-Fi]]", [((1, 2), (0,))]),
    ],
)
def test_combinations_hold_the_rows_of_each_radio(read, simultaneous, radios):
    assert [each.radios for each in read(f"{TRACKER}simultaneous: {simultaneous}").combinations] == radios


def test_a_name_that_is_a_radio_and_a_row_means_both(read):
    rows = [{"name": "x"}, {"name": "a", "radio": "x"}, {"name": "b", "radio": "x"}]
    (combination,) = read({"transmitters": rows, "simultaneous": [["x"]]}).combinations
    assert sorted(combination.radios) == [(0,), (1, 2)]


def test_one_radio_is_no_combination(read):
    assert read({"transmitters": [{"name": "a", "radio": "x"}, {"name": "b", "radio": "x"}]}).combinations == ()


def test_notices_say_what_is_left_out_of_the_sums(read):
    left_out, alternatives = read(TRACKER + "simultaneous: [[Wi-Fi, BLE]]").notices
    assert "judged only alone: 'LoRa'" in left_out
    assert "'Wi-Fi' and 'BLE' are in one combination" in alternatives


def test_a_setting_replaces_the_device_wide_value_but_not_a_rows(read):
    product = read(TRACKER, settings={"Distance": "1 m", "simultaneous": "none"})
    assert [row.values["distance"] for row in product.transmitters] == [1, 1, 0.005]
    assert product.combinations == ()
    assert product.notices == ("--set distance=1 m does not apply to 1 row of 3, because a row's own distance wins.",)


def test_a_bad_setting_is_placed_at_the_option(refusal):
    assert str(refusal(TRACKER, settings={"distance": "25"})).startswith("--set: error: distance: '25' has no unit")


def test_reported_figures_come_in_file_order(read):
    product = read(
        TRACKER + "simultaneous: none\nreported:\n"
        "  - {rulebook: x, transmitter: BLE, rule: r, limit: 2.70 W, value: 1 mW}\n"
        "  - {rulebook: x, combination: [LoRa, combo], sum: s, total: 0.10}\n"
    )
    figures = [(each.rule, each.field, each.number, each.last_digit, each.place.line) for each in product.reported]
    assert figures == [("r", "limit", 2.7, 0.01, 10), ("r", "value", 1, 1, 10), ("s", "total", 0.1, 0.01, 11)]
    assert product.reported[2].combination.radios == ((0,), (1, 2))


def test_other_rulebooks_are_asked_only_for_a_key_that_this_one_lacks(inputs):
    asked = []

    def others():
        asked.append(True)
        return {"aperture": Input("aperture", unit=UNITS["cm"])}

    vocabulary = Vocabulary(inputs, others)
    read_device(yaml.safe_load(TRACKER)).bind(vocabulary)
    assert not asked
    product = read_device({"transmitters": [{"name": "a", "aperture": "50 cm"}]}).bind(vocabulary)
    assert product.transmitters[0].values == {"aperture": 0.5}
    with pytest.raises(DeviceError, match="aperture: '50' has no unit"):
        read_device({"transmitters": [{"name": "a", "aperture": 50}]}).bind(vocabulary)


def test_an_unknown_key_that_was_allowed_is_refused_by_a_later_bind(vocabulary):
    device = read_device({"aperture": "1 m", "transmitters": [{"name": "a"}]})
    assert device.bind(vocabulary, allow_unknown=True) is device.bind(vocabulary, allow_unknown=True)
    with pytest.raises(DeviceError, match="unknown key 'aperture'"):
        device.bind(vocabulary)
