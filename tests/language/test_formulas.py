"""What formulas come to, against figures worked out by hand, and which are refused."""

from pathlib import Path

import pytest

import rfrules
from rfrules.evaluation.interpreter import Interpreter
from rfrules.language.compiler import compile_text


def compiled(text):
    return compile_text(Path("trial.rules"), f'library trial "Trial"\n{text}\n')


@pytest.mark.parametrize(
    ("formula", "in_base_units"),
    [
        ("2 + 3 * 4^2", 50),
        ("2^3^2", 512),
        ("-2^2", -4),
        ("12 / 3 / 2", 2),
        ("8 − 2 × 3", 2),
        ("4^-0.5", 0.5),
        ("1 mW/cm2", 10),
        ("1 inch + 1 cm", 0.0354),
        ("2.4 GHz in MHz", 2400),
        ("1 W in dBm", 30),
        ("-30 dBm", 1e-6),
        ("20 dBm + 10 dBi", 1),
        ("30 dBm - 20 dBm", 10),
        ("0 dBd", 1.64059),
        ("120 dBuV/m + 20 dB", 10),
        ("linear(0 dBm) + linear(0 dBm)", 0.002),
        ("(3 V/m)^2 / 30 ohm", 0.3),
        ("sqrt(4 m2)", 2),
        ("log10(1000) + ln(exp(2))", 5),
        ("max(1 W, 20 dBm, 2000 mW)", 2),
        ("round(2.5 mW, 1 mW)", 0.003),
        ("round(3.05, 0.1)", 3.1),
        ("floor(7, 5) + ceil(7, 5)", 15),
        ("50 % * 2 min", 60),
    ],
)
def test_value(formula, in_base_units):
    book, _, errors = compiled(f"let x = {formula}")
    assert errors == []
    assert Interpreter(book).frame({})["x"] == pytest.approx(in_base_units, rel=1e-5)


@pytest.mark.parametrize(
    ("declaration", "code"),
    [
        ("let x = 1 W + 1 cm", "dimension"),
        ("let x in mW = 1 mW/cm2", "dimension"),
        ("let x = log10(1 GHz)", "dimension"),
        ("let x = round(1 mW)", "dimension"),
        ("let x = 1 GHz in cm", "dimension"),
        ("let x = 10 dBm + 10 dBm", "decibel"),
        ("let x = 10 dBm + 3", "decibel"),
        ("let x = 2 * 3 dB", "decibel"),
        ("let x in dB = 50 %", "decibel"),
        ("let x = 1 MW", "unknown-unit"),
        ("let x = log(2)", "unknown-name"),
        ("let x = 1 / 0", "arithmetic"),
        ("input x in m\n  range 2 m < x < 10 cm", "bad-input"),
        ("let pi = 3", "duplicate"),
    ],
)
def test_refusal(declaration, code):
    assert [error.code for error in compiled(declaration).errors] == [code]


def test_every_faulty_line_is_reported_and_nothing_that_follows_from_one():
    text = 'let a = 1\n  cite §1\n  reading why\nlet b = a\nlet c = 1 W + 1 m\nlet d = c\nlet e = "1"'
    assert [error.place.line for error in compiled(text).errors] == [3, 4, 6, 8]


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        ("exemption low-power\n  require average_power <= 1 mW", "low_power"),
        ("table t\n  with f = frequency in MHz\n  | f | S (W/m²) |\n  | 1 to 2 | 3 |", "S in W/m2"),
        ("table t\n  with f = frequency in MHz\n  | >2000 to 3000 | 3 |", "2000 < f <= 300000"),
        ("table t\n  with f = frequency in GHz\n  | f <= 6 GHz | 3 |", "already a number of GHz"),
        ("limit a\n  require mean_power <= 1 mW", "average_power"),
        ("limit a\n  require max_power <= 1 mW\nlimit sum s\n  each adds a^2\n  require total <= 1", "squared"),
        (
            "limit a\n  require max_power <= 1 mW\nlimit sum s\n  each adds a as a.ratio^2\n  require total <= 1",
            "squared",
        ),
    ],
)
def test_a_newcomers_slips_get_the_right_fix(rulebook_from, text, fix):
    with pytest.raises(rfrules.RulebookError) as refusal:
        rulebook_from(text + "\n")
    assert fix in refusal.value.problems[0].fix
