"""Each fix that is suggested for a file of faults/, once applied, ends its error and starts no other."""

import re
from pathlib import Path

import pytest

FAULTS = Path(__file__).parent / "faults"
END = None  # in place of the text to change: add to the end of the file
# For each: the words of the fix that are followed, the text to change, and what it becomes.
EDITS = {
    "arguments": ("max(a, b, ...)", "max(max_power)", "max(max_power, max_eirp)"),
    "arithmetic": ("root or logarithm of a negative", "1 - 2", "2 - 1"),
    "bad-example": ("write it in mW", "= 1000", "= 1000 mW"),
    "bad-input": ("change one of them", "50 cm", "2 m"),
    "bad-rule": ("require value <= limit", " = 1 W", " <= 1 W"),
    "bad-table": ("remove what is too much", " 3 |", ""),
    "cycle": ("from the inputs alone", "far = near", "far = distance"),
    "decibel": ("linear(a) + linear(b)", "max_power + max_eirp", "linear(max_power) + linear(max_eirp)"),
    "dimension": ("divided by an area", "average_eirp", "average_eirp / 1 cm2"),
    "dimension.bare": ("20 cm", ">= 20", ">= 20 cm"),
    "dimension.replaced": ("W/kg", "1 W", "1 W/kg"),
    "duplicate": ("another name", "mast_height in cm", "roof_height in cm"),
    "example": ("check the example", "30 cm", "20 cm"),
    "gap": ("a row that says none", END, "  | 300 <= f < 400 | none |"),
    "gap.choice": ("a row that says none", END, "  | body is implant | none |"),
    "gap.edge": ("a row that says none", END, "  | f = 300 | none |"),
    "identity": ("8.945 / f^0.5", "8.944 / f", "8.945 / f^0.5"),
    "incomplete": ("require average_eirp <= 1 W", END, "  require average_eirp <= 1 W"),
    "incomplete.amended": ("take the highest", END, "  take the highest"),
    "limit-not-positive": ("'applies when'", END, "  applies when d < 60"),
    "misplaced": ("put it under", "  require", 'limit low\n  cite "§1"\n  require'),
    "name-clash": ("replace input tested_power in dBm", "input tested_power in W", "replace input tested_power in dBm"),
    "never-applies": ("check its conditions", "300 MHz", "300 GHz"),
    "no-citation": ('cite "§4.2, Table 1"', END, '  cite "§4.2, Table 1"'),
    "no-heading": ('rulebook my-rules "My rules"', "use", 'rulebook my-rules "My rules"\nuse'),
    "no-step": ("remove it", "  step at 300\n", ""),
    "not-a-condition": ("distance >= 20 cm", "when distance", "when distance >= 20 cm"),
    "not-a-condition.range": ("write 3 to 30", "3 - 30", "3 to 30"),
    "not-a-condition.units": ("write 300 to 3000", "0.3-3 GHz", "300 to 3000"),
    "not-a-value": ("| body is trunk | 1 |", " = 2 * body", "\n  | body is trunk | 1 |\n  | otherwise | 2 |"),
    "not-constant": ("1 m", "default distance", "default 1 m"),
    "odd-cell": ("step at 10", END, "  step at 10"),
    "overlap": ("take the lowest", END, "  take the lowest"),
    "overlap.sliver": ("check both figures", "303", "300"),
    "raw-input": ("write average_power", "require power", "require average_power"),
    "step": ("step at 300 by 10", END, "  step at 300 by 10"),
    "sum-disagrees": ("'amend mpe' with", "replace let density_limit = previous / 2", "amend mpe\n  margin 3 dB"),
    "syntax": ("close the bracket", "150 |", "150) |"),
    "syntax.heading": (
        "'table'",
        "tabel levels in W",
        'table levels in W\n  cite "§1"\n  with f = distance\n  | f > 0 m | 1 |',
    ),
    "syntax.quotes": ("straight double quotes", "“Height”", '"Height"'),
    "syntax.thousands": ("no thousands mark", "100,000", "100000"),
    "syntax.unfinished": ("a name or a number", "2 *", '2 * 3\n  cite "§1"'),
    "too-deep": ("name its parts", "let level = 2^2^2^2^2", 'let part = 2^2\n  cite "§1"\nlet level = 2^2^part'),
    "too-large": ("check the formula", "2^1000", "2^10"),
    "unknown-file": ("'physics'", "phisics", "physics"),
    "unknown-name": ("'average_eirp'", "avarage", "average"),
    "unknown-name.choice": ("extremity", "limb", "extremity"),
    "unknown-unit": ("'MHz'", "Mhz", "MHz"),
    "unknown-unit.product": ("* f", " f^", " * f^"),
    "unreached": ("add an example", END, 'example "one"\n  given eirp = 2 W\n  expect mpe = not met'),
    "unused": ("use it in a rule", END, 'limit low\n  cite "§1"\n  require average_eirp <= level'),
}
# Their fixes are no edit of a few words.
OTHERS = {"cannot-format", "format", "unchecked", "unreadable", "use-cycle"}


def test_every_fault_has_its_edit():
    assert {*EDITS, *OTHERS} == {fault.stem for fault in FAULTS.glob("*.rules")}


@pytest.mark.parametrize("name", EDITS)
def test_a_fix_ends_its_error(name, cli, tmp_path):
    words, old, new = EDITS[name]
    said, text = ((FAULTS / f"{name}{suffix}").read_text(encoding="utf-8") for suffix in (".txt", ".rules"))
    assert words in re.search("  fix: (.*)", said)[1]
    assert said.startswith(f"{name}.rules:")
    path = tmp_path / "fault.rules"
    path.write_text(f"{text}{new}\n" if old is END else text.replace(old, new), encoding="utf-8")
    done = cli("test" if name in ("example", "bad-example", "unreached") else "lint", path)
    assert done.code == 0, done.out
