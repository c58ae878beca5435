"""What stands between a user, often on Windows, and a first result."""

import json
import subprocess
import sys
from unittest.mock import Mock

import pytest

import rfrules
from rfrules import cli as command_line
from rfrules.cli.wildcards import expanded
from rfrules.extras import require_extra
from rfrules.strays import is_stray

DEVICE = "distance: 20 cm\ntransmitters: [{name: A, frequency: 915 MHz, eirp: 0 dBm}]\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("b.yaml", "a [2].yaml", "~$b.yaml", "._b.yaml"):
        (tmp_path / name).write_text(DEVICE)
    return tmp_path


@pytest.mark.parametrize(
    ("argument", "meant"),
    [
        ("*.yaml", ["a [2].yaml", "b.yaml"]),
        ("?.yaml", ["b.yaml"]),
        ("a [2].*", ["a [2].yaml"]),
        ("*.xlsx", ["*.xlsx"]),
        ("*=decimal-comma", ["*=decimal-comma"]),
        ("~$b.yaml", ["~$b.yaml"]),
    ],
)
def test_wildcards(folder, argument, meant):
    assert expanded(["check", argument]) == ["check", *meant]


def test_the_command_expands_wildcards_on_windows(folder, monkeypatch):
    seen = []
    monkeypatch.setattr(command_line, "run", seen.extend)
    monkeypatch.setattr(command_line, "gc", Mock())
    monkeypatch.setattr(sys, "argv", ["rfrules", "check", "?.yaml"])
    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(SystemExit):
        command_line.main()
    assert seen == ["check", "b.yaml"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_our_own_output_is_no_device_whatever_its_name(cli, folder, encoding):
    (folder / "any.json").write_text(cli("schema").out, encoding)
    (folder / "any.csv").write_text(cli("check", "-r", "fcc-1.1310", "b.yaml", "--format", "csv").out, encoding)
    (folder / "device.schema.json").write_text('{"$schema": "any.json", "transmitters": []}', encoding)
    assert is_stray(folder / "any.json") and is_stray(folder / "any.csv")
    assert not is_stray(folder / "device.schema.json")


def test_results_for_excel_are_the_same_table_behind_a_byte_order_mark(cli, folder):
    printed = cli("check", "-r", "fcc-1.1310", ".", "--format", "csv")
    assert printed.out.startswith("file,") and "§" in printed.out
    for _ in range(2):  # the second run finds the results of the first in its folder
        saved = cli("check", "-r", "fcc-1.1310", ".", "-o", "results.csv")
        assert (saved.code, saved.out) == (0, "")
        assert (folder / "results.csv").read_bytes() == b"\xef\xbb\xbf" + printed.out.encode()


def test_results_never_replace_a_table(cli, folder):
    (folder / "radios.csv").write_text("Name,Frequency (MHz)\n")
    assert cli("check", "-r", "fcc-1.1310", "b.yaml", "-o", "radios.csv").code == 2
    assert (folder / "radios.csv").read_text() == "Name,Frequency (MHz)\n"


def test_strays_on_the_rule_path_are_passed_over(cli, tmp_path, monkeypatch):
    shipped = rfrules.list_rulebooks()
    for name in ("._own.rules", "~$own.rules"):
        (tmp_path / name).write_bytes(b"\x00\x05\x16\x07\xff")
    monkeypatch.setenv("RFRULES_PATH", str(tmp_path))
    assert rfrules.list_rulebooks() == shipped
    assert "there is no .rules file" in cli("lint", tmp_path).err


def test_the_language_server_ends_cleanly():
    start = {"id": 1, "method": "initialize", "params": {"capabilities": {}, "processId": None, "rootUri": None}}
    bodies = [
        json.dumps({"jsonrpc": "2.0", **each}) for each in (start, {"id": 2, "method": "shutdown"}, {"method": "exit"})
    ]
    messages = "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies)
    done = subprocess.run([sys.executable, "-m", "rfrules", "lsp"], input=messages.encode(), capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b'"id": 2' in done.stdout


@pytest.mark.parametrize(
    ("file", "text", "command"),
    [
        ("pipx_metadata.json", "{}", "pipx inject rfrules matplotlib typst"),
        ("pyvenv.cfg", "home = /usr\nuv = 0.9\n", 'uv pip install --python "/my tools/python" matplotlib typst'),
        ("pyvenv.cfg", "home = /usr\n", '"/my tools/python" -m pip install matplotlib typst'),
    ],
)
def test_advice_on_an_extra_fits_the_installation(tmp_path, monkeypatch, file, text, command):
    (tmp_path / "rfrules").mkdir()
    (tmp_path / "rfrules" / file).write_text(text)
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "rfrules"))
    monkeypatch.setattr(sys, "executable", "/my tools/python")
    monkeypatch.setattr("rfrules.extras.find_spec", lambda name: None)
    with pytest.raises(rfrules.RfrulesError) as raised:
        require_extra("report")
    assert raised.value.problems[0].fix == f"run: {command}"
