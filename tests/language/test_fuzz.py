"""Any text gives a rulebook or a diagnostic. Set FUZZ_CASES for a longer run, and FUZZ_SEED for another one."""

import os
import random
import re
from pathlib import Path

import pytest

from rfrules.authoring.examples import run_examples
from rfrules.authoring.formatter import format_text
from rfrules.authoring.lint.linter import lint_text
from rfrules.authoring.lsp.completion import completions
from rfrules.authoring.lsp.symbols import symbol_at
from rfrules.catalog.loaded import LoadedBook
from rfrules.errors import DeviceError, RulebookError
from rfrules.installation import GRAMMAR, SHIPPED_RULES
from rfrules.reader import read_device
from rfrules.verdicts.decision import WORST_FIRST

CASES = int(os.environ.get("FUZZ_CASES", "15"))
SEED = os.environ.get("FUZZ_SEED", "0")
SHIPPED = [path.read_text(encoding="utf-8") for path in sorted(SHIPPED_RULES.glob("*.rules"))]
HEADING = 'rulebook fuzz "Fuzz"\nuse physics\n'
PIECE = re.compile(r'"[^"\n]*"|[\w.]+|\s+|.')
NUMBERS = ["0", "1", "2", "-1", "0.5", "99", "-99", "1e308", "1e-308", "1e999", "3000", "1e-9"]
UNITS = ["mW", "dBm", "dB", "cm", "MHz", "%", "W/m2", "dBuV/m"]
NAMES = ["frequency", "distance", "gain", "body", "average_eirp", "power", "f", "d", "x", "pi", "none", "otherwise"]
WORDS = [
    *sorted(set(re.findall(r'"([a-z]+)"', GRAMMAR.read_text(encoding="utf-8")))),
    *NUMBERS,
    *UNITS,
    *NAMES,
    *"|()+-*/^=<,:\\#[].²é😀\0\x0c\u2028\r\t\n\n\n",
    *("<=", ">=", '"', '"text"', "x.y", "total"),
]
DEVICE = {
    "distance": "20 cm",
    "transmitters": [
        {"name": "band", "frequency": "902-928 MHz", "power": "20 dBm", "gain": ["2 dBi", "3 dBi"]},
        {"name": "near", "frequency": "2440 MHz", "eirp": "0 dBm", "distance": "0 mm"},
        {"name": "bare", "frequency": "1 MHz"},
    ],
}


def mutated_file(chance):
    text = chance.choice(SHIPPED)
    pieces = PIECE.findall(text)
    rules_end = len(PIECE.findall(text.partition("\nexample")[0]))
    for _ in range(chance.choice([1, 1, 2, 6])):
        at = chance.randrange(chance.choice([rules_end, rules_end, len(pieces)]))
        alike = [piece for piece in pieces if piece[:1].isdigit() == pieces[at][:1].isdigit() and piece.strip()]
        pieces[at] = chance.choice(["", chance.choice(WORDS), chance.choice(alike), pieces[at] * 2])
    return "".join(pieces)


def shuffled_lines(chance):
    lines = chance.choice(SHIPPED).split("\n")
    for _ in range(chance.choice([1, 1, 3])):
        at = chance.randrange(len(lines))
        lines[at : at + chance.choice([0, 1])] = chance.choice([[], [chance.choice(lines)], [lines[at - 1]]])
    return "\n".join(lines)


def token_soup(chance):
    words = (chance.choice(WORDS) + chance.choice(["", " ", " ", " "]) for _ in range(chance.randrange(60)))
    return chance.choice(["", HEADING, HEADING + "let x = ", HEADING + "table x\n  "]) + "".join(words)


def formula(chance, depth=4):
    if depth <= 0 or chance.random() < 0.25:
        rare = [f"{chance.choice(NUMBERS)} {chance.choice(UNITS)}", chance.choice(NAMES), "count(gain)"]
        return chance.choice([*NUMBERS[:6], "f", "f", "d", "d", "f", chance.choice([*NUMBERS, *rare])])
    a, b = formula(chance, depth - 1), formula(chance, depth - 2)
    one = chance.choice(["sqrt", "ln", "log10", "exp", "abs", "round", "floor", "ceil", "-", "linear"])
    two = chance.choice(["min", "max", "round"])
    return chance.choice(
        [f"({a} {chance.choice('+-*/')} {b})"] * 3 + [f"({a})^({b})", f"{one}({a})", f"{two}({a}, {b})"]
    )


def odd_arithmetic(chance):
    def test():
        return f"{formula(chance, 2)} {chance.choice(['<', '<=', '=', '!=', '>'])} {formula(chance, 1)}"

    symbols = "  with f = frequency in MHz, d = distance in cm\n"
    unit, edge = chance.choice(["mW", "mW", "dBm"]), chance.choice(NUMBERS)
    value = chance.choice(
        [
            f"let x in {unit} = {formula(chance)}\n{symbols}",
            f"table x in {unit}\n{symbols}  step at {edge}\n  | {test()} | {formula(chance)} |\n"
            f"  | {chance.choice([test(), 'otherwise'])} | {formula(chance)} |\n",
            f"table t in {unit}\n{symbols}  identity a = b within {edge} %\n  | f | a | b |\n"
            f"  | f < 910 | {formula(chance, 2)} | {formula(chance, 2)} |\n  | f >= 910 | 1 | 1 |\nlet x = t.a\n",
            f"grid x in {unit}\n  with g = {formula(chance, 0).replace('f', '(frequency in MHz)')}\n"
            f"  along g: interpolate, extend above, extend below\n  | {edge} | {chance.choice(NUMBERS)} |\n"
            f"  | {chance.choice(NUMBERS)} | {chance.choice(NUMBERS)} |\n",
        ]
    )
    rule = f"limit rule\n{symbols}  applies when {test()} or f > 0\n  require average_eirp <= x\n"
    total = "limit sum all\n  each adds rule\n  require total <= 1\n"
    return f'{HEADING}{value}{rule}{total}example "e"\n  given frequency = 1 GHz, distance = 1 m\n  expect x = 1 mW\n'


@pytest.mark.parametrize("make", [mutated_file, shuffled_lines, token_soup, odd_arithmetic])
@pytest.mark.parametrize("case", range(CASES))
def test_any_text_gives_a_rulebook_or_a_diagnostic(make, case):
    chance = random.Random(f"{SEED} {case}")
    text = make(chance)
    compilation, problems = lint_text(Path("fuzz.rules"), text)
    assert all(problem.code and problem.fix and problem.place.line and str(problem) for problem in problems)

    line, source = chance.choice(list(enumerate(text.split("\n"), 1)))
    column = chance.randint(0, len(source))
    symbol_at(compilation, source, line, column + 1)
    completions(compilation, source[:column], line)

    try:
        formatted = format_text(text, "fuzz.rules")
    except RulebookError as error:
        assert compilation.errors and error.problems[0].code != "cannot-format"
    else:
        assert format_text(formatted, "fuzz.rules") == formatted

    if not compilation.errors:
        run = run_examples(compilation.book)
        assert run.passed == len(compilation.book.examples) or run.failures
        try:
            assert LoadedBook(compilation.book).check(read_device(DEVICE), explain=True).verdict in WORST_FIRST
        except DeviceError as error:  # the mutation changed an input
            assert error.problems
