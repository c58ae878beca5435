import pytest

import rfrules


@pytest.fixture
def own(tmp_path):
    for name in ("eu-2013-35", "fcc-1.1310"):
        text = f'rulebook {name} "Mine"\nuse physics\nlimit only\n  require average_power <= 1 mW\n'
        (tmp_path / f"{name}.rules").write_text(text)
    return tmp_path


def test_a_later_shipped_id_gives_way_to_a_file_on_the_path(own, monkeypatch):
    monkeypatch.setenv("RFRULES_PATH", str(own))
    assert rfrules.load_rulebook("eu-2013-35").title == "Mine"
    assert rfrules.list_rulebooks().count("eu-2013-35") == 1
    with pytest.raises(rfrules.RulebookError, match="could mean"):
        rfrules.load_rulebook("fcc-1.1310")


def test_and_to_one_in_the_current_folder(own, monkeypatch):
    assert rfrules.load_rulebook("eu-2013-35").title != "Mine"
    monkeypatch.chdir(own)
    assert rfrules.load_rulebook("eu-2013-35").title == "Mine"
    assert rfrules.load_rulebook("fcc-1.1310").title != "Mine"
