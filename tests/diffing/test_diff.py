import json
import math

import pytest

HEADING = 'rulebook {} "Trial"\nuse physics\n'
OLD = """
table bound in mW
  with f = frequency in MHz
  | f < 1000  | 10      |
  | f >= 1000 | f / 100 |
exemption low
  applies when distance >= 5 cm
  require average_power <= bound
"""


@pytest.fixture
def differences(cli, tmp_path):
    def compare(new):
        for name, text in (("old", OLD), ("new", new)):
            (tmp_path / f"{name}.rules").write_text(HEADING.format(name) + text)
        done = cli("diff", tmp_path / "old.rules", tmp_path / "new.rules", "--format", "json")
        return {each["name"]: each for each in json.loads(done.out)["differences"]}

    return compare


def test_other_names_units_and_citations_are_no_difference(differences):
    renamed = OLD.replace("bound", "ceiling").replace("5 cm", "50 mm").replace("f / 100", "0.01 * f")
    assert differences(renamed + '  cite "elsewhere"\n')["low"]["state"] == "equal"


def test_where_and_by_how_much_a_limit_moves(differences):
    (case,) = differences(OLD.replace("| 10 ", "| 5 ").replace("f / 100", "f / 25"))["low"]["cases"]
    stricter, looser = case["changes"]
    assert (stricter["direction"], looser["direction"]) == ("stricter", "looser")
    assert (stricter["most_db"], looser["most_db"]) == pytest.approx((10 * math.log10(2), 10 * math.log10(4)))
    assert stricter["frequencies"][0]["to"]["value"] == pytest.approx(1000)
    assert looser["frequencies"][0]["from"]["value"] == 1000


def test_a_narrower_scope_and_another_power(differences):
    assert differences(OLD.replace("5 cm", "6 cm"))["low"]["cases"][0]["changes"][0]["direction"] == "stops applying"
    cases = differences(OLD.replace("average_power", "average_eirp"))["low"]["cases"]
    assert (cases[0]["inputs"], cases[0]["changes"][0]["most_db"]) == ({"gain": "6 dBi"}, pytest.approx(6))


def test_the_two_issues_of_rss_102(cli, examples):
    text = cli("diff", "rss102-i5", "rss102-i6", examples / "wearable.yaml").words
    added, _, rest = text.partition("Equal in meaning")
    assert "apd_exemption" in added and "ns_exemption" in added
    assert "eirp_exemption" in rest.partition("Changed")[0]
    # 290 mW falls to 158 mW; at 2480 MHz and 5 mm, 3.943 mW falls to 2.971 mW.
    assert "stricter by up to 2.64 dB, at 3500 MHz" in text
    assert "BLE exempt +3.0 +1.7 -1.2" in text


def test_rules_of_different_names_can_be_paired(cli, tmp_path):
    files = [tmp_path / "old.rules", tmp_path / "new.rules"]
    files[0].write_text(HEADING.format("old") + OLD)
    files[1].write_text(HEADING.format("new") + OLD.replace("low", "small").replace("| 10 ", "| 5 "))
    assert "No limits were compared" in cli("diff", *files).words
    assert "stricter by up to 3.01 dB" in cli("diff", *files, "--pair", "low=small").words


def test_changed_dates_are_reported(cli, tmp_path):
    files = [tmp_path / f"{name}.rules" for name in ("open", "early", "late")]
    for file, dates in zip(files, ("", "until 2024-12-14", "from 2020-01-01 until 2025-06-30"), strict=True):
        clause = dates and f"  accepted {dates}\n"
        file.write_text(f'rulebook {file.stem} "Trial"\n{clause}use physics\n{OLD}')
    assert "accepted until 2024-12-14, instead of at any date." in cli("diff", *files[:2]).words
    assert "accepted from 2020-01-01 until 2025-06-30, instead of until 2024-12-14." in cli("diff", *files[1:]).words
    (tmp_path / "overlay.rules").write_text('rulebook overlay "Overlay"\nuse late\n')
    assert cli("diff", files[2], tmp_path / "overlay.rules").words.endswith("Equal in meaning low")


@pytest.mark.parametrize("kind", ["statement", "warning", "advice"])
def test_changed_words_and_their_conditions_are_reported(cli, tmp_path, kind):
    def compared(old, new):
        for name, text in (("old", old), ("new", new)):
            (tmp_path / f"{name}.rules").write_text(HEADING.format(name) + OLD + text)
        return cli("diff", tmp_path / "old.rules", tmp_path / "new.rules").words

    away = f'{kind} away "Keep away."\n  applies when distance > 1 cm\n'
    assert compared(away, away.replace("1 cm", "10 mm")).endswith("Equal in meaning low")
    assert f"Added - away ({kind}): Keep away." in compared("", away)
    assert f"Removed - away ({kind}): Keep away." in compared(away, "")
    assert 'It says "Stay away." instead of "Keep away."' in compared(away, away.replace("Keep", "Stay"))
    assert f"Changed: away ({kind}) It applies under other conditions." in compared(away, away.replace("1 cm", "2 cm"))
    if kind == "statement":
        french = away + '  translation fr "Loin."\n'
        assert """In 'fr', it says "Loin." instead of nothing.""" in compared(away, french)
