import json
import math

import pytest
from devices import alone

import rfrules

RADIO = {"frequency": "900 MHz", "distance": "20 cm", "power": "30 dBm", "gain": "5 dBi"}
RADIO |= {"tolerance": "1 dB", "cable_loss": "3 dB"}


def density(dbm):
    return f"{10 ** (dbm / 10) / (4 * math.pi * 400):.4f} mW/cm2"


def finding(inputs=RADIO, rulebook="fcc-1.1310", rule="mpe", **figure):
    reported = [{"rulebook": rulebook, "transmitter": "radio", "rule": rule, **figure}]
    return rfrules.audit({**alone(**inputs), "reported": reported})[0]


@pytest.mark.parametrize(
    ("figure", "slip", "unsafe", "verdict_changes"),
    [
        ({"value": density(28)}, "antenna gain left out", True, False),
        ({"value": density(32)}, "tune-up tolerance left out", True, False),
        ({"value": density(36)}, "cable loss left out", False, True),
        ({"value": density(30.85)}, "ERP taken as EIRP", True, False),
        ({"value": density(23)}, "a factor of ten", True, False),
        ({"limit": "3.0 mW/cm2"}, "the other population's limit", True, False),
        ({"value": density(31.5)}, None, True, False),
    ],
)
def test_a_wrong_figure_is_classed_and_its_slip_named(figure, slip, unsafe, verdict_changes):
    found = finding(**figure)
    assert found["finding"] == "differs"
    assert (found["slip"], found["unsafe"], found["verdict_changes"]) == (slip, unsafe, verdict_changes)


def test_the_lower_of_conducted_and_radiated_power():
    inputs = {"frequency": "2480 MHz", "distance": "5 mm", "power": "5 dBm", "gain": "-0.68 dBi"}
    found = finding(inputs, "kdb447498-d04", "sar_exemption", value="1.65 mW")
    assert found["slip"] == "the lower of conducted and radiated power"
    assert found["verdict_changes"]


def test_without_a_distance_only_the_figures_that_need_none_are_checked():
    inputs = {"frequency": "900 MHz", "eirp": "1 W"}
    assert finding(inputs, limit="0.6 mW/cm2")["finding"] == "agrees"
    unchecked = finding(inputs, value="0.2 mW/cm2")
    assert (unchecked["finding"], unchecked["exact"]) == ("not_checked", None)
    assert "distance" in unchecked["note"]


def test_a_right_figure_from_a_rule_that_does_not_apply_says_so():
    found = finding({"frequency": "900 MHz", "distance": "10 cm", "eirp": "1 W"}, value="0.796 mW/cm2")
    assert found["finding"] == "agrees"
    assert "does not apply" in found["note"]


@pytest.mark.parametrize(
    ("figure", "message"),
    [
        ({"rule": "mpee", "value": "1 mW/cm2"}, "did you mean 'mpe'"),
        ({"rulebook": "fcc", "value": "1 mW/cm2"}, "no rulebook 'fcc'"),
        ({"value": "1 mW"}, "a power density"),
    ],
)
def test_a_figure_that_cannot_be_placed_is_bad_input(figure, message):
    with pytest.raises(rfrules.DeviceError, match=message):
        finding(**figure)


def test_the_command_exits_1_only_if_a_figure_differs(cli, root, examples):
    filings = root / "tests/regulations/filings"
    wrong = cli("audit", filings / "f36-rss5-vhf-uhf-base-station.yaml")
    assert wrong.code == 1
    assert "printed 2.75 m, exactly 3.4158 m. The error is on the UNSAFE side" in wrong.words
    right = cli("audit", filings / "c-lora-wifi-node.yaml", "--format", "json")
    assert (right.code, len(json.loads(right.out)["findings"])) == (0, 7)
    assert cli("audit", examples / "gateway.yaml").code == 2


@pytest.mark.parametrize(
    ("eirp", "figure", "kind", "code"),
    [
        ("2550 mW", {"combination": ["A", "B"], "sum": "mpe_sum", "total": "0.996"}, "rounding", 1),  # truly 1.0146
        ("2550 mW", {"combination": ["A", "B"], "sum": "mpe_sum", "total": "1.0"}, "agrees", 1),
        ("2550 mW", {"combination": ["A", "B"], "sum": "mpe_sum", "total": "1.01"}, "agrees", 0),
        ("2500 mW", {"combination": ["A", "B"], "sum": "mpe_sum", "total": "1.01"}, "rounding", 0),  # truly 0.9947
        ("5050 mW", {"transmitter": "A", "rule": "mpe", "value": "1.00 mW/cm2"}, "agrees", 1),  # truly 1.0047
        ("5050 mW", {"transmitter": "A", "rule": "mpe", "ratio": "100 %"}, "agrees", 1),
        ("5050 mW", {"transmitter": "A", "rule": "mpe", "min_distance": "20 cm"}, "agrees", 1),
    ],
)
def test_rounding_that_hides_an_exceeded_limit_is_an_error(cli, tmp_path, eirp, figure, kind, code):
    rows = [{"name": name, "frequency": "2450 MHz", "eirp": eirp} for name in "AB"]
    device = {"distance": "20 cm", "transmitters": rows, "reported": [{"rulebook": "fcc-1.1310", **figure}]}
    (tmp_path / "filing.json").write_text(json.dumps(device))
    found = rfrules.audit(device)[0]
    assert (found["finding"], found["hides_excess"]) == (kind, bool(code))
    done = cli("audit", tmp_path / "filing.json")
    assert (done.code, "EXCEEDED" in done.out) == (code, bool(code))
