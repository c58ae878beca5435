"""Users' rule files survive the names that later releases add. format-1/ holds rulebooks as first released."""

import json
import shutil
from pathlib import Path

import pytest
from devices import alone

import rfrules
from rfrules.catalog.finder import load_book
from rfrules.installation import ORIGINAL_NAMES, SHIPPED_RULES

RELEASED = sorted((Path(__file__).parent / "format-1").glob("*.rules"))
ORIGINAL = [line.split() for line in ORIGINAL_NAMES.read_text(encoding="utf-8").splitlines() if line[0] != "#"]
ACCESS_POINT = {"frequency": "2437 MHz", "power": "1 W", "gain": "3 dBi", "distance": "20 cm"}


def added_names(stem):
    book = load_book(SHIPPED_RULES / f"{stem}.rules")
    declared = [*book.tables.values(), *book.rules.values(), *book.sums.values(), *book.advice, *book.warnings]
    declared += [each for each in book.definitions.values() if each.name.isidentifier()]
    used = {Path(source.path).stem for source in book.sources}
    original = {name for owner, *names in ORIGINAL if owner in used for name in names}
    return [each.name for each in declared if each.name not in original]


@pytest.mark.parametrize("released", RELEASED, ids=lambda path: path.stem)
def test_a_copy_of_a_released_rulebook_works_on_todays_libraries(book, released, tmp_path):
    copy = rfrules.load_rulebook(shutil.copy(released, tmp_path)).check(alone(**ACCESS_POINT))
    today = book(released.stem).check(alone(**ACCESS_POINT))
    assert copy.verdict == today.verdict
    assert copy.transmitters[0].rule("mpe").ratio == pytest.approx(today.transmitters[0].rule("mpe").ratio)


@pytest.mark.parametrize("stem", sorted({owner for owner, *_ in ORIGINAL}))
@pytest.mark.parametrize("kind", ["input", "let"])
def test_an_overlay_may_declare_every_name_added_since(book, rulebook_from, stem, kind):
    names = added_names(stem) if kind == "let" else [name for name in added_names(stem) if name.islower()]
    lines = [f'rulebook own "Own"\nuse {stem}', "use physics"]
    lines += [f"input {name} in kg" if kind == "input" else f"let {name} = 2 kg" for name in names]
    lines += ["limit weight", f"  require {' + '.join(['0 kg', *names[:30]])} <= 100 kg"]
    own = {name: "2 kg" for name in names if kind == "input"}
    row = rulebook_from("\n".join(lines)).check(alone(**ACCESS_POINT, **own)).transmitters[0]
    assert row.rule("weight").ratio == pytest.approx(len(names[:30]) * 0.02)
    if stem in rfrules.list_rulebooks():
        shipped = book(stem).check(alone(**ACCESS_POINT)).transmitters[0]
        assert [rule.ratio for rule in row.rules[:-1]] == [rule.ratio for rule in shipped.rules]


def test_an_original_name_declared_again_is_still_an_error(rulebook_from):
    with pytest.raises(rfrules.RulebookError, match="write 'replace let"):
        rulebook_from("use fcc-1.1310\nlet density_limit = 0.1 mW/cm2")


def test_a_users_key_stays_theirs_beside_a_shipped_rulebook(cli, tmp_path):
    own = tmp_path / "own.rules"
    own.write_text('rulebook own "Own"\ninput transmit_time in min\nlimit brief\n  require transmit_time <= 6 min')
    device = json.dumps(alone(**ACCESS_POINT, transmit_time="3 min"))
    done = cli("check", "-r", own, "-r", "rss102-i6", "-", stdin=device)
    assert done.code == 0
    assert "rss102-i6 does not use transmit_time" in done.words


def test_a_replaced_eirp_still_reaches_the_conducted_power(rulebook_from):
    own = rulebook_from("use kdb447498-d04\nreplace let nominal_eirp in dBm = eirp + 3 dB")
    row = own.check(alone(frequency="2450 MHz", eirp="0.9 mW", gain="0 dBi", distance="5 mm")).transmitters[0]
    assert row.rule("one_mw").ratio == pytest.approx(0.9 * 10**0.3)
