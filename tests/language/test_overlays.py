"""`margin` and `previous`. A margin must do to every ratio what that much more power does without it."""

from pathlib import Path

import pytest

import rfrules
from rfrules.authoring.lint.linter import lint_text

M = 10**0.3


def devices(k):
    """With `k` times the power."""
    far = {"frequency": "2437 MHz", "power": f"{0.1 * k} W", "gain": "3 dBi", "distance": "30 cm"}
    fields = {"measured_e_field": f"{5 * k**0.5} V/m", "measured_h_field": f"{0.02 * k**0.5} A/m", "distance": "30 cm"}
    sar = {"frequency": "1900 MHz", "distance": "5 mm", "measured_sar": f"{0.3 * k} W/kg"}
    small = {"frequency": "2440 MHz", "distance": "10 mm", "power": f"{0.2 * k} mW", "gain": "0 dBi"}
    density = {"frequency": "28 GHz", "distance": "30 cm", "measured_density": f"{k} W/m2"}
    low, middle = {"frequency": "5 MHz", **fields}, {"frequency": "100 MHz", **fields}
    for population in ("general", "occupational"):
        for rows in ([far, far], [sar, small], [small, small], [low, low], [middle, far, density], [sar, middle]):
            named = [{"name": f"T{n}", **row} for n, row in enumerate(rows)]
            yield rfrules.load_device({"population": population, "transmitters": named})


def figures(result):
    ratios = {(row.name, each.rule): each.ratio for row in result.transmitters for each in row.rules}
    return ratios | {each.sum: each.total for each in result.combinations[0].sums}


def assert_as_twice_the_power(overlay, base):
    for weak, strong in zip(devices(1), devices(M), strict=True):
        found, expected = overlay.check(weak), base.check(strong)
        assert figures(found) == pytest.approx(figures(expected))
        assert found.verdict == expected.verdict


def test_the_example_policy_is_short_and_right_in_every_sum(book, examples):
    path = examples / "fcc-3db.rules"
    assert len(path.read_text(encoding="utf-8").splitlines()) <= 10
    assert lint_text(path, path.read_text(encoding="utf-8")).problems == []
    assert_as_twice_the_power(rfrules.load_rulebook(path), book("kdb447498-d04"))


@pytest.mark.parametrize("name", ["eu-1999-519", "icnirp-2020", "rss102-i6"])
def test_a_margin_reaches_linear_terms_squared_terms_and_estimates(book, rulebook_from, name):
    overlay = rulebook_from(f'rulebook trial "Trial"\nuse {name}\namend {", ".join(book(name).rules)}\n  margin 3 dB')
    assert_as_twice_the_power(overlay, book(name))


@pytest.mark.parametrize(("rules", "total"), [("sar", 0.5 * M), ("sar, sar_exclusion", 0.5 * M), ("mpe", 0.5)])
def test_an_estimate_takes_the_margin_of_the_limit_that_it_stands_in_for(rulebook_from, rules, total):
    """Beyond 50 mm D01 estimates 0.4 W/kg, a quarter of the limit."""
    overlay = rulebook_from(f'rulebook trial "Trial"\nuse kdb447498-d01\namend {rules}\n  margin 3 dB')
    rows = [{"name": "A", "measured_sar": "0.4 W/kg"}, {"name": "B", "power": "1 mW"}]
    result = overlay.check(rfrules.load_device({"frequency": "2440 MHz", "distance": "60 mm", "transmitters": rows}))
    assert result.combinations[0].sum("sar_sum").total == pytest.approx(total)


def test_a_margin_raises_the_sar_in_a_pair(rulebook_from):
    overlay = rulebook_from("""
input local_sar in W/kg
input peak in mm
  list of 2
limit sar
  require local_sar <= 1.6 W/kg
pair splsr
  terms from sar
  with SAR1 = local_sar in W/kg, SAR2 = other(local_sar) in W/kg, R = separation(peak) in mm
  require (SAR1 + SAR2)^1.5 / R <= 0.04
limit sum total_sar
  each adds sar
  require total <= 1
  else each pair meets splsr
amend sar
  margin 3 dB
""")
    rows = [{"name": f"T{x}", "local_sar": "0.5 W/kg", "peak": [f"{x} mm", "0 mm"]} for x in (0, 50)]
    (pair,) = overlay.check(rfrules.load_device({"transmitters": rows})).combinations[0].sums[0].pairs
    assert (pair.value.value, pair.status, pair.citation) == (pytest.approx(M**1.5 / 50), "not_met", "trial.rules")


AP = {"frequency": "2437 MHz", "distance": "20 cm", "transmitters": [{"name": n, "eirp": "1 W"} for n in "AB"]}
AP_RATIO = 1000 / (4 * 3.14159265 * 400)


@pytest.mark.parametrize(
    ("change", "factor"),
    [
        ("amend mpe\n  margin 3 dB", M),
        ("amend mpe\n  margin 1 dB\n  margin 2 dB", M),
        ("replace let density_limit = previous / 2", 2),
        ("replace let general_limits.S = previous / 2", 2),
        ("replace let general_limits.S = min(previous, 2.5 W/m2)", 4),
        ("replace let general_limits.S in W/m2 = 2", 5),
    ],
)
def test_results_sums_and_sweeps_follow_and_cite_the_overlay(rulebook_from, book, change, factor):
    overlay = rulebook_from(f'rulebook trial "Trial"\nuse fcc-1.1310\n{change}\n  cite "Policy §1"')
    result, base = (each.check(rfrules.load_device(AP), explain=True) for each in (overlay, book("fcc-1.1310")))
    rule, total = result.transmitters[0].rule("mpe"), result.combinations[0].sum("mpe_sum")
    assert (rule.ratio, total.total) == pytest.approx((AP_RATIO * factor, 2 * AP_RATIO * factor))
    assert rule.citation == base.transmitters[0].rule("mpe").citation + "; Policy §1"
    assert total.citation == base.combinations[0].sum("mpe_sum").citation + "; Policy §1"
    swept = overlay.sweep("mpe", frequency="2437 MHz", eirp="1 W", distance=([20, 40], "cm"))
    assert list(swept.ratio) == pytest.approx([AP_RATIO * factor, AP_RATIO * factor / 4])


def test_previous_builds_on_the_overlay_before(rulebook_from, tmp_path):
    half = "replace let density_limit = previous / 2\n"
    (tmp_path / "half.rules").write_text(f'library half "Half"\nuse fcc-1.1310\n{half}', encoding="utf-8")
    result = rulebook_from(f'rulebook trial "Trial"\nuse half\n{half}').check(rfrules.load_device(AP))
    assert result.transmitters[0].rule("mpe").limit.value == pytest.approx(0.25)


def test_a_users_own_previous_keeps_its_meaning(rulebook_from):
    text = 'rulebook trial "Trial"\nuse fcc-1.1310\nlet previous = 3 mW/cm2\nreplace let density_limit = previous / 2'
    assert rulebook_from(text).check(rfrules.load_device(AP)).transmitters[0].rule("mpe").limit.value == 1.5


@pytest.mark.parametrize(
    ("text", "code", "says"),
    [
        ("amend mpe\n  margin 3", "bad-rule", "a number of dB"),
        ("amend mpe\n  margin -3 dB", "bad-rule", "not below zero"),
        ("amend mpe_sum\n  margin 3 dB", "misplaced", "does not belong"),
        ("let mine = previous / 2", "unknown-name", "not declared"),
        ("replace let distance = previous / 2", "not-a-value", "not for 'input'"),
        ("replace let general_limits.T = previous / 2", "unknown-name", "no column 'T'"),
        ("replace let sar_limit.S = previous / 2", "misplaced", "only a table's column"),
        ("amend mpe\n  require predicted_density <= 1 W/m2", "sum-disagrees", "exemption_sum and mixed_sum"),
        ("limit site\n  require far_field_density <= 5 W/m2", "sum-disagrees", "no sum draws on site"),
    ],
)
def test_what_lint_says(text, code, says):
    problems = lint_text(Path("trial.rules"), f'library trial "Trial"\nuse kdb447498-d04\n{text}').problems
    (problem,) = [each for each in problems if each.code != "no-citation"]
    assert (problem.code, problem.place.file, says in problem.message) == (code, "trial.rules", True)


@pytest.mark.parametrize("uses", ["use own\nuse kdb447498-d04", "use kdb447498-d04\nuse own"])
def test_a_users_change_follows_those_of_a_shipped_file_beside_it(rulebook_from, tmp_path, uses):
    own = 'library own "Own"\nuse fcc-1.1310\namend total_exposure_ratio\n  cite "Policy §1"\n'
    (tmp_path / "own.rules").write_text(own, encoding="utf-8")
    result = rulebook_from(f'rulebook trial "Trial"\n{uses}').check(rfrules.load_device(AP))
    assert result.combinations[0].sum("total_exposure_ratio").citation == "Policy §1"
