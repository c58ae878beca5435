"""The constructs that came after the first release of format 1. Add to these; never take away."""

from pathlib import Path


def test_a_rule_file_with_an_overlays_changes_and_pairs(cli):
    assert "2 of 2 cases passed" in cli("test", Path(__file__).with_name("overlays-and-pairs.rules")).out
