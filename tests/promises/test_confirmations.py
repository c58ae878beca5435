"""A confirmation that was recorded once still counts, as long as its rule file is unchanged."""

from pathlib import Path

import rfrules

HERE = Path(__file__).parent


def test_confirmations_of_format_1(monkeypatch):
    monkeypatch.setenv("RFRULES_CONFIRMATIONS", str(HERE / "confirmations-1.toml"))
    rows = [{"name": name, "frequency": "900 MHz", "power": "2 mW"} for name in "AB"]
    result = rfrules.load_rulebook(HERE / "confirmations-1.rules").check({"transmitters": rows})
    assert [each.by for each in result.confirmed] == ["A. Name"] * 4
    assert result.unconfirmed == ()
