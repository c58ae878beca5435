"""What an exhibit says. Expected figures come from the filings behind the examples, or from arithmetic here."""

import hashlib
import math

import pytest

import rfrules

CLAIM = "meets the RF exposure requirements"


def radio(name="Radio", **inputs):
    return {"name": name, "frequency": "2450 MHz", "power": "20 dBm", "gain": "0 dBi", **inputs}


def device(*transmitters, **others):
    return {"name": "Trial", "transmitters": list(transmitters), **others}


@pytest.fixture(scope="module")
def router(exhibit, examples):
    return exhibit(examples / "router.yaml", "fcc-1.1310")


@pytest.fixture(scope="module")
def wearable(exhibit, examples):
    return exhibit(examples / "wearable.yaml", "rss102-i6")


def test_results_match_the_filing(router):
    rows = {row[1]: row for row in router.rows("Maximum permissible exposure [47 CFR §1.1310(e)(1)]")}
    assert len(rows) == 12
    *_, density, limit, ratio, _, outcome = rows["LTE Band 12"]
    assert (round(float(density), 3), limit, ratio, outcome) == (0.035, "0.466", "0.0759", "Met")


def test_a_sum_takes_the_worst_mode_of_each_radio(router):
    rows = router.rows("5 GHz Wi-Fi + cellular")
    assert [(row[1], row[-1]) for row in rows] == [
        ("5 GHz Wi-Fi", "0.792"),
        ("LTE Band 12", "0.0759"),
        ("Total", "0.8679"),
    ]


def test_only_the_tables_in_use_appear_with_their_rows_marked(router):
    marked = [(row[0], row[-1]) for row in router.marked("Limits for general population")]
    assert marked == [("300 ≤ f ≤ 1500", "4, 6–8, 11"), ("1500 ≤ f ≤ 100000", "1–3, 5, 9, 10, 12")]
    assert not router.tables("occupational")
    assert not router.tables("SAR limit")


def test_the_cells_of_an_interpolation_are_marked(exhibit):
    near = exhibit(device(radio(frequency="2000 MHz", power="1 mW"), distance="12 mm"), "rss102-i6")
    assert near.marked("Table 11") == [["10", "18"], ["7", "16"]]


def test_the_worst_case_is_worked_with_its_clauses(router):
    steps = {row[1]: row[2] for row in router.rows("5 GHz Wi-Fi: Maximum permissible exposure")}
    eirp = 10**3.6
    density = eirp / 1000 / (4 * math.pi * 0.2**2)
    working = steps["Far-field power density OET Bulletin 65, equation (3)"]
    assert f"{{{eirp:.6g} mW}} over {{4 × π × (20 cm)^{{2}}}} = {density:.6g} W/m²" in working


def test_a_term_with_its_own_formula_is_worked(exhibit, examples):
    phone = exhibit(examples / "phone.yaml", "kdb447498-d01")
    term = 10**0.4 / 10 * math.sqrt(2.48) / 7.5 / 1.6
    assert phone.rows("Bluetooth: its term")[-1][-1].endswith(f"= {term:.6g}")


def test_the_manual_gives_the_distance_evaluated_and_the_least_stands_beside_it(exhibit):
    mast = exhibit(device(radio(power="40 dBm"), distance="1 m"), "fcc-1.1310")
    # sqrt(10 000 mW / (4π × 1 mW/cm²)) = 28.21 cm, rounded up
    assert mast.rows("Separation from the body")[0][2:4] == ["1 m", "28.3 cm"]
    assert "at least 1 m between the radiator" in mast.words


def test_needing_a_test_is_neither_a_pass_nor_a_failure(wearable):
    assert wearable.words.startswith("Summary Not cleared: evaluation required")
    assert "It needs SAR testing" in wearable.words.partition("Table E1.")[0]
    assert "No statement is proposed" in wearable.words
    for wrong in (CLAIM, "Not compliant", "Exceeded", "fail"):
        assert wrong not in wearable.words


def test_an_exceeded_limit_is_said_plainly(exhibit):
    # 10 000 mW / (4π × 400 cm²) = 1.98944 mW/cm²
    words = exhibit(device(radio(power="40 dBm"), distance="20 cm"), "fcc-1.1310").words
    assert words.startswith("Summary Not compliant")
    assert "= 1.98944 > 1 Exceeded" in words
    assert CLAIM not in words


def test_a_missing_input_is_named(exhibit):
    words = exhibit(device(radio()), "fcc-1.1310").words
    assert words.startswith("Summary Not cleared: incomplete")
    assert "needs distance" in words
    assert CLAIM not in words


def test_one_rulebook_that_does_not_clear_it_withholds_the_statement(exhibit, examples):
    words = exhibit(examples / "wireless-charger.yaml", "rss102-i6", "fcc-1.1310").words
    assert words.startswith("Summary Not cleared")
    assert "Proposed statement" not in words


def test_every_caveat_appears(exhibit, book):
    given = device(radio(eirp="23 dBm", duty_cycle="1 %"), distance="12 mm")
    result, words = book("rss102-i6").check(given), exhibit(given, "rss102-i6").words
    for caveats in (result.unverified, result.readings, result.transmitters[0].warnings):
        assert caveats
        assert [caveat for caveat in caveats if caveat not in words] == []
    assert "SAR and field measurement itself" in words


def test_how_a_table_was_read_appears_without_its_folder(exhibit, book, tmp_path):
    table = tmp_path / "radios.csv"
    table.write_text("Name,Frequency (MHz),Power (dBm),Gain (dBi)\nBLE,2402,0,0\n", encoding="utf-8")
    notices = book("fcc-1.1310").check(rfrules.load_device(table)).notices
    words = exhibit(table, "fcc-1.1310").words
    assert notices
    assert [notice for notice in notices if " ".join(notice.split()) not in words] == []
    assert str(tmp_path) not in words


def test_the_record_has_versions_and_hashes_but_no_paths(router, root):
    digest = hashlib.sha256((root / "rules" / "physics.rules").read_bytes()).hexdigest()
    assert ["physics.rules", digest] in router.rows("Rule files")
    assert f"rfrules {rfrules.__version__}" in router.words
    assert "85 FR 18145" in router.words
    assert str(root) not in router.words


def test_a_rulebook_without_frequency_or_distance(exhibit, tmp_path):
    rules = tmp_path / "bare.rules"
    rules.write_text(
        'rulebook bare "Bare"\ninput current "Current" in A\nlimit heat\n  cite "§2"\n  require 2 A > current\n',
        encoding="utf-8",
    )
    words = exhibit(device({"name": "Coil", "current": "0.5 A"}), rules).words
    assert "{0.5 A} over {2 A} = 0.25 < 1 Met" in words
    assert "Keep" not in words


@pytest.mark.parametrize("name", ["gateway", "phone", "uwb-tag", "wireless-charger"])
def test_every_rulebook_has_its_section(exhibit, examples, name):
    everywhere = exhibit(examples / f"{name}.yaml", "all")
    assert len(everywhere.tables("Verdicts under")) == len(rfrules.list_rulebooks())
