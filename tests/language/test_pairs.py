"""Sums that are met pair by pair. Each ratio is (SAR1 + SAR2)^1.5 / R, worked out by hand."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rfrules

RULES = """rulebook trial "Trial"
input position
  text
input local_sar in W/kg
input density in W/m2
input peak in mm
  list of 3
limit sar
  applies when given(local_sar)
  require local_sar <= 1.6 W/kg
limit mpe
  applies when given(density)
  require density <= 10 W/m2
pair splsr
  cite "§4"
  terms from sar
  reading "Rounded."
  with SAR1 = local_sar in W/kg, SAR2 = other(SAR1), R = separation(peak) in mm
  require round((SAR1 + SAR2)^1.5 / R, 0.01) <= 0.04
limit sum sar_sum
  inconclusive
  for each position
  take the highest
  each adds sar
  each adds mpe
  require total <= 1
  else each pair meets splsr
"""


@pytest.fixture(scope="module")
def trial(tmp_path_factory, private_cache):
    path = tmp_path_factory.mktemp("pairs") / "trial.rules"
    path.write_text(RULES, encoding="utf-8")
    return rfrules.load_rulebook(path)


def row(name, sar=None, x=None, position="back", **more):
    """The first letter of its name is its radio."""
    given = {"local_sar": sar and f"{sar} W/kg", "peak": None if x is None else [f"{x} mm", "0 mm", "0 mm"]}
    return {"name": name, "radio": name[0], "position": position, **given, **more}


def check(book, *rows):
    return book.check(rfrules.load_device({"transmitters": list(rows)}), explain=True)


def test_each_pair_has_a_result(trial):
    result = check(trial, row("A", 1.2, 0), row("B", 0.8, peak=["30 mm", "40 mm", "120 mm"]))
    (pair,) = result.combinations[0].sums[0].pairs
    assert (result.verdict, result.readings) == ("compliant", ("Rounded.",))
    assert (pair.transmitters, pair.position, pair.citation) == (("A", "B"), "back", "§4")
    assert (pair.value.value, pair.limit.value, *pair.separation) == (0.02, 0.04, pytest.approx(130), "mm")
    assert {name: amount.value for name, amount in pair.symbols} == pytest.approx({"SAR1": 1.2, "SAR2": 0.8, "R": 130})
    assert "sqrt((0 mm - 30 mm)^2 + (0 mm - 40 mm)^2 + (0 mm - 120 mm)^2)" in [step.substituted for step in pair.steps]
    assert not result.transmitters[0].unused


@pytest.mark.parametrize(("apart", "verdict"), [(63, "compliant"), (62.8, "evaluation_required")])
def test_rounding_decides(trial, apart, verdict):
    """2^1.5 / 0.045 is 62.85 mm."""
    assert check(trial, row("A", 1, 0), row("B", 1, apart)).verdict == verdict


def test_only_positions_that_are_over_need_pairs(trial):
    result = check(trial, row("A1", 1, 0), row("B1", 1, 100), row("A2", 0.5, None, "top"), row("B2", 0.5, None, "top"))
    assert (result.verdict, len(result.combinations[0].sums[0].pairs)) == ("compliant", 1)


@pytest.mark.parametrize(
    ("rows", "says"),
    [
        ([row("B2", 0.3, 10)], "the pair of A and B2 at 'back' does not meet splsr: 0.15 is over 0.04"),
        ([row("C", 0.1, 105)], "the pair of B and C at 'back'"),
        ([row("C", 0.1, 0)], "has no finite value"),
        ([row("C", 0.1)], "C needs peak"),
        ([row("B2", 0.1)], "B2 needs peak"),
        ([row("C", 0.1, 900, "top")], "the radio of C has no row at 'back'"),
        ([row("C", 0.1, 900, None)], "C gives no position"),
        ([row("C", None, 900, density="1 W/m2")], "C has a term from mpe"),
        ([row("C", 1, 900, density="6 W/m2"), row("D", 1, 1800, density="6 W/m2")], "C has a term from mpe"),
        ([row("C", 1.7, 900)], "C is over its own limit"),
        ([row("C", None, 900)], "even without a term for C"),
    ],
)
def test_what_keeps_pairs_from_clearing(trial, rows, says):
    combination = check(trial, row("A", 1, 0), row("B", 1, 100), *rows).combinations[0]
    assert (combination.verdict, combination.sums[0].status) == ("evaluation_required", "not_met")
    assert says in combination.sums[0].reason


ROWS = st.tuples(
    st.sampled_from("ABC"),
    st.sampled_from([0.1, 0.7, 1.0, 1.5]),
    st.sampled_from([None, 0, 40, 150, 300]),
    st.sampled_from(["back", "back", "top", None]),
)


@given(st.lists(ROWS, min_size=2, max_size=5), ROWS)
def test_a_further_radio_or_a_higher_result_never_clears(trial, cells, extra):
    rows = [row(f"{radio}{n}", *rest) for n, (radio, *rest) in enumerate(cells)]
    if not check(trial, *rows).cleared:
        assert not check(trial, *rows, row("Z", *extra[1:])).cleared
        assert not check(trial, rows[0] | {"local_sar": f"{cells[0][1] + 0.1} W/kg"}, *rows[1:]).cleared


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("  terms from sar\n", "", "which terms of a sum"),
        ("  each adds sar\n", "", "this sum has none"),
        ("meets splsr", "meets sar", "there is no pair 'sar'"),
        ("  list of 3", "  list", "declared as a 'list of'"),
        ("require density", "require other(density)", "needs two transmitters"),
        ("other(SAR1)", "other(other(SAR1))", "needs two transmitters"),
    ],
)
def test_refusals(rulebook_from, old, new, says):
    with pytest.raises(rfrules.RulebookError, match=says):
        rulebook_from(RULES.replace(old, new))
