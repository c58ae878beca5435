"""The dates between which a rulebook is accepted."""

import pytest

import rfrules

DATED = """rulebook dated "Dated"
  accepted from 2015-03-19 until 2024-12-04 cite "Notice 1"
input level
limit low
  require level <= 1
"""


def warnings(book, dated):
    result = book.check(rfrules.load_device({"date": dated, "transmitters": [{"name": "A", "level": "0.5"}]}))
    assert result.verdict == "compliant"
    return " ".join(result.transmitters[0].warnings)


@pytest.mark.parametrize(
    ("says", "dates"),
    [
        ("", ["", "2015-03-19", "2024-12-04", "4th of Dec. 2024", "03/04/2020", "2023", "2020年3月4日", "20200304"]),
        ("is dated", ["2015-03-18", "2024/12/5", "December 5, 2024", "13.12.2024", "March 2026", "2025-01-01 10:30"]),
        ("for certain", ["05/12/2024", "Dec 2024", "2024", "last week", "03/04/20", "2020-13-01", "2020 or 2026"]),
    ],
)
def test_a_date_is_inside_outside_or_in_doubt(rulebook_from, says, dates):
    book = rulebook_from(DATED)
    for dated in dates:
        found = warnings(book, dated)
        assert (says in found, bool(found)) == (True, bool(says)), dated
        assert not found or "dated is accepted from 2015-03-19 until 2024-12-04" in found


def test_an_overlay_inherits_the_dates_unless_it_has_its_own(rulebook_from, tmp_path, cli):
    (tmp_path / "dated.rules").write_text(DATED, encoding="utf-8")
    assert "[Notice 1]" in warnings(rulebook_from('rulebook trial "Trial"\nuse dated\n'), "2026-01-01")
    assert "until 2024-12-04" in cli("show", tmp_path / "trial.rules").words
    assert not warnings(rulebook_from('rulebook trial "Trial"\n  accepted from 2020-01-01\nuse dated\n'), "2026-01-01")


@pytest.mark.parametrize(
    ("new", "says"), [("2015-02-30", "no day"), ("2025-01-01", "end before"), ("19.3.2015", "a date")]
)
def test_refusals(rulebook_from, new, says):
    with pytest.raises(rfrules.RulebookError, match=says):
        rulebook_from(DATED.replace("2015-03-19", new))
