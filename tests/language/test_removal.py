"""An overlay that removes what it uses."""

import pytest

import rfrules

BASE = """rulebook base "Base"
  omits "Contact currents."
  omits "Contact burns."
input a
input b
input c
input spot in mm
  list of 2
limit by_a
  applies when given(a)
  require a <= 1
limit by_b
  applies when given(b)
  require b <= 1
limit by_c
  applies when given(c)
  require c <= 1
pair apart
  terms from by_a
  require separation(spot) >= 5 mm
limit sum only_a
  each adds by_a
  require total <= 1
limit sum ranked
  take the lowest
  each adds by_a
  else each adds by_b
  each adds by_c
  require total <= 1
  else each pair meets apart
advice measure "Measure it."
warning careful "Be careful."
"""


@pytest.fixture
def overlay(rulebook_from, tmp_path):
    (tmp_path / "base.rules").write_text(BASE, encoding="utf-8")
    return lambda text: rulebook_from(f'rulebook trial "Trial"\nuse base\n{text}\n')


def check(book, *rows):
    return book.check(rfrules.load_device({"transmitters": [{"name": f"T{n}", **row} for n, row in enumerate(rows)]}))


@pytest.mark.parametrize("names", ["by_a", "by_a, only_a, apart"])
def test_a_rule_takes_its_terms_and_pairs_and_an_emptied_sum_with_it(overlay, names):
    book = overlay(f"remove {names}")
    assert (book.rules, book.sums) == (("by_b", "by_c"), ("ranked",))
    assert check(book, {"a": "0.1"}, {"b": "0.1"}).combinations[0].verdict == "evaluation_required"


def test_the_terms_after_a_removed_else_stay_held_back(overlay):
    result = check(overlay("remove by_b"), {"a": "0.6", "c": "0.1"}, {"a": "0.3"})
    assert result.combinations[0].sum("ranked").total == pytest.approx(0.9)


def test_advice_warnings_sums_and_omissions(overlay, cli, tmp_path):
    book = overlay('remove measure, careful, only_a, apart\nremove omits "contact currents"')
    row = check(book, {}).transmitters[0]
    assert (book.sums, row.warnings, "Measure" in row.reason) == (("ranked",), (), False)
    shown = cli("show", tmp_path / "trial.rules").words
    assert ("Contact burns." in shown, "Contact currents." in shown) == (True, False)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("remove by_d", "there is no 'by_d' to remove"),
        ("remove a", "others may rest on it"),
        ('remove omits "Contact"', "several of"),
        ('remove omits "Pulses"', "none of"),
        ('remove by_a\n  cite "§1"', "does not belong"),
        ("limit sum own\n  each adds by_c\n  require total <= 1\nremove by_c", "there is no exemption or limit 'by_c'"),
    ],
)
def test_refusals(overlay, text, says):
    with pytest.raises(rfrules.RulebookError, match=says):
        overlay(text)
