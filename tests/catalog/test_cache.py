import dataclasses
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from devices import alone

import rfrules

BOOK = 'rulebook mine "Mine"\nuse physics\nuse bounds\nlimit only\n  require average_power <= bound\n'


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("RFRULES_CACHE", str(tmp_path / "cache"))
    (tmp_path / "books").mkdir()
    (tmp_path / "books/mine.rules").write_text(BOOK)
    write_bound(tmp_path / "books", 5)
    return tmp_path


def write_bound(folder, milliwatts):
    (folder / "bounds.rules").write_text(f'library bounds "Bounds"\nlet bound = {milliwatts} mW\n')


def limit(folder):
    result = rfrules.load_rulebook(folder / "books/mine.rules").check(alone(power="1 mW"))
    return result.transmitters[0].rule("only").limit.value


def test_an_edit_to_a_used_file_is_seen_even_with_its_size_and_time_unchanged(folder):
    assert limit(folder) == 5
    before = (folder / "books/bounds.rules").stat()
    write_bound(folder / "books", 7)
    os.utime(folder / "books/bounds.rules", ns=(before.st_atime_ns, before.st_mtime_ns))
    assert limit(folder) == 7


def test_a_new_neighbour_takes_over_from_the_search_path(folder, monkeypatch):
    (folder / "books/bounds.rules").rename(folder / "bounds.rules")
    monkeypatch.setenv("RFRULES_PATH", str(folder))
    assert limit(folder) == 5
    write_bound(folder / "books", 9)
    assert limit(folder) == 9


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:-9], lambda data: data[:900] + b"\xff" + data[901:], pickle.dumps]
)
def test_a_damaged_cache_changes_nothing(folder, damage):
    limit(folder)
    (entry,) = (folder / "cache").iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert limit(folder) == 5


def test_a_cache_that_cannot_be_written_changes_nothing(folder):
    (folder / "cache").write_text("a file where the folder should be")
    assert (limit(folder), limit(folder)) == (5, 5)


def test_nothing_is_kept_beside_the_rule_file(folder):
    limit(folder)
    assert sorted(path.name for path in (folder / "books").iterdir()) == ["bounds.rules", "mine.rules"]


def test_concurrent_first_runs_agree_and_a_later_one_needs_neither_sympy_nor_lark(folder, examples):
    def run(_):
        command = [sys.executable, "-X", "importtime", "-m", "rfrules", "check", "-r", "rss102-i6"]
        return subprocess.run([*command, examples / "gateway.yaml"], capture_output=True, text=True, check=True)

    with ThreadPoolExecutor(3) as pool:
        first_runs = list(pool.map(run, range(3)))
    later = run(None)
    assert {each.stdout for each in first_runs} == {later.stdout}
    imported = {line.rpartition("|")[2].strip() for line in later.stderr.splitlines()}
    assert "yaml" in imported
    assert not imported & {"sympy", "lark", "numpy", "jsonschema", "hashlib", "rfrules.documents", "rfrules.tables"}


def test_an_own_rulebook_cannot_pass_for_a_shipped_one(folder, monkeypatch):
    (folder / "books/rss102-i6.rules").write_text(BOOK)
    monkeypatch.setenv("RFRULES_PATH", str(folder / "books"))
    assert "mine" in rfrules.list_rulebooks()
    with pytest.raises(rfrules.RulebookError, match="could mean"):
        rfrules.load_rulebook("rss102-i6")


@pytest.mark.skipif(sys.platform != "linux", reason="each system has its own place")
@pytest.mark.parametrize(("named", "place"), [("", ".cache"), ("relative", ".cache"), ("{}/other", "other")])
def test_the_cache_is_in_the_users_cache_folder(folder, monkeypatch, named, place):
    monkeypatch.delenv("RFRULES_CACHE")
    monkeypatch.setenv("HOME", str(folder))
    monkeypatch.setenv("XDG_CACHE_HOME", named.format(folder))
    limit(folder)
    assert len(list((folder / place / "rfrules").iterdir())) == 1


def test_results_from_a_compiled_and_a_cached_rulebook_are_equal_data_classes(folder):
    first, second, other = (
        rfrules.load_rulebook(folder / "books/mine.rules").check(alone(power=power))
        for power in ("1 mW", "1 mW", "2 mW")
    )
    assert first == second != other
    assert dataclasses.replace(first) == first != first.transmitters[0]
    assert repr(first).startswith("Result(file=None, device=")
    assert "_cause" not in repr(first)
    with pytest.raises(TypeError):
        hash(first)
