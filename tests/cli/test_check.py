import csv
import io
import json
import os
import shutil
import signal
import subprocess
import sys

import pytest
from devices import EVERY_RULEBOOK, RULEBOOKS, alone

import rfrules

EXAMPLES = ["gateway", "router", "wearable", "phone", "uwb-tag", "wireless-charger"]
MOBILE = {"frequency": "2450 MHz", "distance": "20 cm", "eirp": "100 mW"}


def test_the_verdict_comes_first_then_the_figures(cli, examples):
    done = cli("check", "--rulebook", "rss102-i6", examples / "gateway.yaml")
    assert (done.code, done.out.splitlines()[0]) == (0, "EXEMPT: Five-radio gateway")
    assert "LTE eirp_exemption 1710 0.7943 2.122 W 0.3744 +4.3" in done.words
    assert "LoRa + BT + 2.4 GHz Wi-Fi + LTE exemption_sum 0.6985 1 +1.6" in done.words


def test_a_device_that_is_not_cleared_says_why_and_how_near(cli, examples):
    done = cli("check", "-r", "rss102-i6", examples / "wearable.yaml")
    assert done.code == 1
    assert "Nearest miss: sar_exemption, by 9.2 dB" in done.words
    assert "not a failure to comply" in done.words


@pytest.mark.parametrize("example", EXAMPLES)
@pytest.mark.parametrize("command", [["check"], ["check", "--detail"], ["explain"]])
def test_everything_fits_80_columns(cli, examples, example, command):
    done = cli(*command, "-r", "all", examples / f"{example}.yaml")
    assert max(map(len, done.out.splitlines())) <= 80
    assert all(rulebook in done.out for rulebook in RULEBOOKS)


@pytest.mark.parametrize(
    "command",
    [
        ["check"],
        ["check", "--summary"],
        ["check", "-r", "all"],
        ["check", "--format", "json"],
        ["check", "--format", "csv"],
        ["explain"],
        ["solve", "--for", "power"],
        ["solve", "--for", "distance", "--format", "json"],
    ],
)
def test_every_output_names_the_unverified_figures(cli, examples, command):
    assert (
        "and its interpolation are not checked against the regulation's text"
        in cli(*command, "-r", "rss102-i6", examples / "wearable.yaml").words
    )


def test_json_has_the_promised_shape_and_equals_the_api(cli, book, examples):
    file = examples / "gateway.yaml"
    document = json.loads(
        cli("check", "-r", "fcc-1.1310", "-r", "rss102-i6", file, "--format", "json", "--explain").out
    )
    assert (document["schema"], [each["rulebook"] for each in document["results"]]) == (1, ["fcc-1.1310", "rss102-i6"])
    result = document["results"][0]
    assert result == book("fcc-1.1310").check(rfrules.load_device(file), explain=True).to_dict()
    mpe, sar = result["transmitters"][0]["rules"]
    assert {"file", "device", "rulebook", "verdict", "transmitters", "combinations"} <= set(result)
    assert {"rule", "status", "citation", "reason", "ratio", "unverified", "readings"} <= set(mpe)
    assert {"name", "formula", "substituted", "value", "citation"} <= set(mpe["steps"][0])
    assert (mpe["frequency"], mpe["value"]["unit"]) == ({"value": 925, "unit": "MHz"}, "mW/cm2")
    assert [sar[key] for key in ("status", "frequency", "value", "limit", "ratio")] == ["not_applicable", *[None] * 4]
    assert result["combinations"][0]["members"] == ["LoRa", "BT", "2.4 GHz Wi-Fi", "LTE"]
    assert set(result["combinations"][0]["sums"][0]["terms"][0]) == {"transmitter", "rule", "ratio"}


def test_set_changes_a_device_wide_input(cli, examples):
    assert cli("check", "-r", "fcc-1.1310", examples / "gateway.yaml", "--set", "distance=19 cm").code == 1


@pytest.mark.parametrize("name", ["=1+1", "+cmd", "-2+3", "@SUM(A1)"])
def test_names_stay_text_in_csv(cli, name):
    done = cli("check", "-r", "fcc-1.1310", "-", "--format", "csv", stdin=json.dumps(alone(**MOBILE, name=name)))
    assert next(csv.DictReader(io.StringIO(done.out)))["name"] == f"'{name}"


@pytest.mark.parametrize("command", [["check"], ["check", "-r", "all"], ["explain"], ["solve", "--for", "distance"]])
def test_names_stay_text_in_the_terminal(cli, command):
    device = {"name": "\x1b]0;x\x07", **alone(**MOBILE, name="[red]\x1b[2J")}
    done = cli(*command, "-r", "fcc-1.1310", "-", stdin=json.dumps(device))
    assert "[red]" in done.out
    assert not {"\x1b", "\x07"} & set(done.out + done.err)


def test_a_bad_file_is_reported_and_the_others_are_still_checked(cli, examples, tmp_path):
    (tmp_path / "bad.yaml").write_text("transmitters:\n  - {name: a, power: 20}\n")
    done = cli("check", "-r", "rss102-i6", tmp_path / "bad.yaml", examples / "gateway.yaml", "--format", "json")
    document = json.loads(done.out)
    assert (done.code, [each["verdict"] for each in document["results"]]) == (2, ["exempt"])
    assert "bad.yaml:2" in done.err and "bad.yaml:2" in document["errors"][0]["message"]


def test_a_folder_gives_a_line_for_each_device_and_a_summary(cli, examples, tmp_path):
    for index in range(6):
        shutil.copy(examples / ("gateway.yaml" if index else "wearable.yaml"), tmp_path / f"{index}.yaml")
    done = cli("check", "-r", "rss102-i5", "-r", "rss102-i6", tmp_path)
    assert done.code == 1
    assert done.words.endswith("rss102-i6: 1 evaluation required, 5 exempt")
    assert f"evaluate* -8.0 dB evaluate* -9.2 dB {tmp_path / '0.yaml'}" in done.words


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["check"], "Choose a rulebook"),
        (["check", "-r", "rss102-6"], "did you mean 'rss102-i6'"),
        (["check", "-r", "physics"], "is a library"),
        (["check", "-r", "nowhere.rules"], "no such file"),
        (["check", "-r", "all"], "rfrules init"),
        (["check", "-r", "all", "."], "holds no device file"),
        (["check", "-r", "all", "--set", "distance"], "KEY=VALUE"),
    ],
)
def test_bad_usage_exits_2_with_the_cause(cli, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    done = cli(*arguments)
    assert done.code == 2
    assert message in done.err


def test_explain_can_be_narrowed(cli, examples):
    command = ["explain", "-r", "rss102-i6", examples / "gateway.yaml"]
    done = cli(*command, "--transmitter", "lte", "--rule", "eirp_exemption")
    assert "= 1.31e-2 * 1710^0.6834" in done.words
    assert "2437" not in done.out
    assert "did you mean 'LoRa'" in cli(*command, "--transmitter", "Lorra").err


def test_init_writes_a_device_that_checks_and_never_overwrites(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("init").code == 0
    assert cli("check", "--rulebook", "rss102-i6").code == 0
    (tmp_path / "device.yaml").write_text("mine")
    assert (cli("init").code, (tmp_path / "device.yaml").read_text()) == (2, "mine")


def test_list_show_and_version(cli):
    assert sorted(each["id"] for each in json.loads(cli("list", "--format", "json").out)["rulebooks"]) == sorted(
        EVERY_RULEBOOK
    )
    assert cli("--version").out == f"rfrules {rfrules.__version__}\n"
    shown = cli("show", "rss102-i6").words
    for part in (
        "20 <= f < 48 4.49 / f^0.5",
        "2450 3 7 16 32 56 89",
        "coil_turns",
        "RSS-102 Issue 6 §6.6",
        "Unverified",
    ):
        assert part in shown


def process(*arguments, **options):
    command = [sys.executable, "-m", "rfrules", *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)


def test_a_console_that_is_not_utf_8(examples):
    running = process(
        "check", "-r", "rss102-i6", examples / "gateway.yaml", env={**os.environ, "PYTHONIOENCODING": "ascii"}
    )
    out, err = running.communicate()
    assert (running.returncode, err) == (0, b"")
    assert out.startswith(b"EXEMPT")


@pytest.mark.skipif(os.name != "posix", reason="signals")
@pytest.mark.parametrize(
    ("stop", "code"), [(lambda p: p.stdout.close(), 141), (lambda p: p.send_signal(signal.SIGINT), 130)]
)
def test_a_closed_pipe_and_ctrl_c_leave_no_traceback(examples, stop, code):
    def default_signals():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with process(
        "check", "-r", "all", "--explain", *[examples / "router.yaml"] * 50, preexec_fn=default_signals
    ) as running:
        running.stdout.read(100)
        stop(running)
        if not running.stdout.closed:
            running.stdout.read()
        assert b"Traceback" not in running.stderr.read()
    assert running.returncode == code


def test_a_frequency_outside_a_table_is_named_beside_the_nearest_miss(cli):
    device = json.dumps(alone(frequency="350 GHz", distance="1 m", power="30 mW", gain="0 dBi"))
    assert "has no row for frequency = 350000 MHz" in cli("check", "-r", "eu-1999-519", "-", stdin=device).words
    device = json.dumps(alone(frequency="200 kHz", distance="1 km", power="30 mW", gain="0 dBi"))
    text = cli("check", "-r", "kdb447498-d04", "-", stdin=device).words
    assert "Nearest miss: one_mw" in text and "has no row for frequency = 0.2 MHz" in text


def test_csv_and_json_keep_every_letter_on_a_console_that_is_not_utf_8(tmp_path):
    (tmp_path / "device.json").write_text(json.dumps(alone(**MOBILE, name="Funk–ü")))
    command, environment = (
        ["check", "-r", "fcc-1.1310", tmp_path / "device.json"],
        {**os.environ, "PYTHONIOENCODING": "ascii"},
    )
    assert "Funk–ü" in process(*command, "--format", "csv", env=environment).communicate()[0].decode()
    document = json.loads(process(*command, "--format", "json", env=environment).communicate()[0].decode("ascii"))
    assert document["results"][0]["transmitters"][0]["name"] == "Funk–ü"
