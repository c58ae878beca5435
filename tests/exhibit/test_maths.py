import pytest

from rfrules.catalog.loaded import load_one
from rfrules.exhibit.layout import equalities, width
from rfrules.render.maths import amount, joined, shape, symbol, typeset


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("(a + b) / (a * b)", "{a + b} over {a × b}"),
        ("a / b * a", "{a} over {b} × a"),
        ("a / (b / (a + b))", "{a} over {b / (a + b)}"),
        ("a - (b - a)", "a − (b − a)"),
        ("(a / b)^(1 / 2)", "({a} over {b})^{1 / 2}"),
        ("1.31e-2 * a^0.5", "1.31 × 10^{−2} × a^{0.5}"),
        ("a / (b / 1e3)", "{a} over {b / (1 × 10^{3})}"),
        ("-log10(sqrt(a)) + abs(b)", "−log_{10}(√{a}) + |b|"),
    ],
)
def test_a_formula_keeps_its_meaning(tmp_path, spell, written, expected):
    rules = tmp_path / "trial.rules"
    rules.write_text(
        f'rulebook trial "Trial"\ninput a "A"\ninput b "B"\nlimit small\n  cite "§1"\n  require {written} <= 1\n',
        encoding="utf-8",
    )
    assert spell(typeset(load_one(rules).book.rules["small"].checks[0].value.written)) == expected


@pytest.mark.parametrize(
    ("name", "expected"),
    [("average_eirp", "average EIRP"), ("P_th", "P_{th}"), ("general_limits.S", "S_{general limits}"), ("pi", "π")],
)
def test_names_are_readable(spell, name, expected):
    assert spell(symbol(name)) == expected


def test_a_long_formula_is_broken_before_operators(spell):
    lines = equalities([symbol("total"), joined("+", [amount("1234.5", "mW")] * 12)], room=50)
    assert len(lines) > 1
    assert all(width(line.maths) <= 50 for line in lines)
    assert "".join(map(spell, lines)) == "total = " + " + ".join(["1234.5 mW"] * 12)


def test_a_quotient_wider_than_a_line_is_spelt_out(spell):
    quotient = shape("fraction", joined("+", [amount("1234.5")] * 9), joined("*", [amount("2"), amount("3")]))
    lines = equalities([quotient], room=50)
    assert all(width(line.maths) <= 50 for line in lines)
    assert "".join(map(spell, lines)) == f"({' + '.join(['1234.5'] * 9)}) / (2 × 3)"
