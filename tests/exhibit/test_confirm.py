"""`rfrules confirm`, and what a confirmation does to the other outputs."""

import json
import re
from datetime import date

import pytest

DOUBT = "The level of 10 is not checked."
RULES = f"""rulebook trial "Trial"
use physics
let factor "Factor" = 2.5
  cite "§3"
let level "Level" in W/m2 = factor * 4 W/m2
  cite "§2"
  unverified "{DOUBT}"
let other "Other" in mW = 7
  cite "§9"
  unverified "Seven is not checked."
limit dense "Density"
  cite "§1"
  require far_field_density <= level
"""
DEVICE = "distance: 20 cm\ntransmitters:\n  - {name: A, frequency: 915 MHz, eirp: 1 W}\n"
WHO = 'Zoë "Z" O\\Neil'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("RFRULES_CONFIRMATIONS", raising=False)
    (tmp_path / "trial.rules").write_text(RULES, encoding="utf-8")
    (tmp_path / "device.yaml").write_text(DEVICE, encoding="utf-8")
    return tmp_path


@pytest.fixture
def confirmed(cli):
    [item] = re.findall(r"Item (\w+),", cli("confirm", "-r", "trial", "device.yaml").out)
    assert cli("confirm", "-r", "trial", "--item", item, "--by", WHO, "--against", "2nd edition").code == 0
    return item


def result_of(cli, rulebook="trial"):
    return json.loads(cli("check", "-r", rulebook, "--format", "json").out)["results"][0]


def test_it_shows_figures_and_clauses_and_records_nothing_by_itself(cli, folder):
    shown = cli("confirm", "-r", "trial").words
    assert re.search(f"{DOUBT}.*§2.*factor \\* 4 W/m2.*2.5", shown)
    assert "Seven is not checked" in shown
    assert "Seven" not in cli("confirm", "-r", "trial", "device.yaml").words
    assert not (folder / "confirmations.toml").exists()
    assert result_of(cli)["confirmed"] == []


@pytest.mark.parametrize(("answer", "code", "count"), [("y\n", 0, 1), ("\n", 0, 0), ("n\n", 0, 0), ("", 2, 0)])
def test_only_a_yes_confirms(cli, answer, code, count):
    assert cli("confirm", "-r", "trial", "device.yaml", "--by", "Ann", stdin=answer).code == code
    assert len(result_of(cli)["confirmed"]) == count


@pytest.mark.parametrize("options", [["--item", "abc123"], ["--item", "abc123", "--by", "Ann"], ["--by", " "]])
def test_it_takes_a_name_and_an_item_that_exists(cli, folder, options):
    assert cli("confirm", "-r", "trial", *options).code == 2
    assert not (folder / "confirmations.toml").exists()


def test_the_json_keeps_both(cli, confirmed):
    result = result_of(cli)
    assert result["unverified"] == [DOUBT]
    assert result["confirmed"] == [{"item": DOUBT, "by": WHO, "date": str(date.today()), "against": "2nd edition"}]


@pytest.mark.parametrize(
    "command", [["check"], ["explain"], ["solve", "--for", "distance"], ["check", "-r", "fcc-1.1310", "--detail"]]
)
def test_outputs_say_who_confirmed_it_in_place_of_the_warning(cli, confirmed, command):
    words = cli(*command, "-r", "trial", "device.yaml").words
    assert f"{WHO} on {date.today()}" in words
    assert not re.search("(?i)rests? on unverified figures;|Unverified:", words)


@pytest.mark.parametrize("filing", [False, True])
def test_so_does_the_exhibit(exhibit, folder, confirmed, filing):
    words = exhibit(folder / "device.yaml", folder / "trial.rules", filing=filing).words
    assert f"{WHO} on {date.today()}" in words
    assert not re.search("Unverified:|not verified", words)


@pytest.mark.parametrize(
    ("old", "new", "stands"),
    [
        ("4 W/m2", "5 W/m2", False),
        ("4 W/m2", "4 mW/cm2", False),
        ("2.5", "2.6", False),
        ("§2", "§22", False),
        ("= 7", "= 8", True),
        ('let level "Level"', '# A remark\n\nlet   level "The level"', True),
    ],
)
def test_a_change_to_its_figures_voids_it_and_no_other_does(cli, folder, confirmed, old, new, stands):
    (folder / "trial.rules").write_text(RULES.replace(old, new), encoding="utf-8")
    assert bool(result_of(cli)["confirmed"]) == stands
    assert ("confirmed other figures" in cli("confirm", "-r", "trial").words) != stands


def test_an_overlay_that_replaces_a_figure_is_not_confirmed(cli, folder, confirmed):
    overlay = 'rulebook ours "Ours"\nuse trial\n'
    (folder / "ours.rules").write_text(overlay, encoding="utf-8")
    assert result_of(cli, "ours")["confirmed"]
    (folder / "ours.rules").write_text(overlay + 'replace let factor = 3\n  cite "§3"\n', encoding="utf-8")
    assert result_of(cli, "ours")["confirmed"] == []


def test_a_team_shares_one_file_and_its_comments_stay(cli, folder, monkeypatch):
    shared = folder / "team.toml"
    shared.write_text("# Kept by the RF group\n", encoding="utf-8")
    monkeypatch.setenv("RFRULES_CONFIRMATIONS", str(shared))
    assert cli("confirm", "-r", "trial", "device.yaml", "--by", "Ann", stdin="y\n").code == 0
    assert shared.read_text(encoding="utf-8").startswith("# Kept by the RF group\n")
    assert shared.read_text(encoding="utf-8").count("[[confirmed]]") == 1
    shared.unlink()
    assert "RFRULES_CONFIRMATIONS" in cli("check", "-r", "trial").err


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("<<<<<<< HEAD", "line 1"),
        ("confirmed = true", "only entries"),
        ('[[confirmed]]\nitem = "x"\nfingerprint = "0"\ndate = 2026-01-01', "lacks by"),
        ('[[confirmed]]\nitem = "x"\nfingerprint = "0"\nby = "A"\ndate = "soon"', "date of entry 1"),
    ],
)
def test_a_damaged_file_is_refused_and_left_alone(cli, folder, content, message):
    (folder / "confirmations.toml").write_text(content, encoding="utf-8")
    for finished in (cli("check", "-r", "trial"), cli("confirm", "-r", "trial", "--by", "Ann", stdin="y\ny\n")):
        assert finished.code == 2
        assert message in finished.err
    assert (folder / "confirmations.toml").read_text(encoding="utf-8") == content


@pytest.mark.parametrize("rulebook", ["kdb447498-d01", "rss102-i6", "eu-1999-519"])
def test_every_item_of_a_shipped_rulebook_can_be_confirmed(cli, examples, rulebook):
    assert cli("confirm", "-r", rulebook, "--by", "Ann", stdin="y\n" * 99).words.endswith(" 0 not confirmed.")
    result = json.loads(cli("check", "-r", rulebook, examples / "phone.yaml", "--format", "json").out)["results"][0]
    assert [each["item"] for each in result["confirmed"]] == result["unverified"] != []


def test_diff_names_who_confirmed_an_item_in_each_rulebook_whose_figures_they_checked(cli, folder, confirmed):
    halved, other = RULES.replace("<= level", "<= level / 2"), RULES.replace("2.5", "2")
    for name, text in (("halved", halved), ("other", other)):
        (folder / f"{name}.rules").write_text(text.replace("rulebook trial", f"rulebook {name}"), encoding="utf-8")
    words = cli("diff", "trial", "halved").words
    assert f"Confirmed by {WHO}" in words and "unverified" not in words
    assert f"check them in the regulations - {DOUBT} Confirmed against" in cli("diff", "trial", "other").words
    found = json.loads(cli("diff", "trial", "halved", "--format", "json").out)["differences"][0]
    assert (found["unverified"], [each["by"] for each in found["confirmed"]]) == ([DOUBT], [WHO])
