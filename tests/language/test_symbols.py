"""A `with` symbol that uses an earlier one."""

from pathlib import Path

import pytest

import rfrules
from rfrules.authoring.lint.linter import lint_text

DEVICE = {"transmitters": [{"name": "A", "frequency": "900 MHz", "distance": "4 cm"}]}
RULE = "limit {}\n  with {}\n  require k <= 100\n"


def results(book):
    return book.check(rfrules.load_device(DEVICE), explain=True).transmitters[0].rules


def test_the_same_words_mean_what_each_declaration_says(rulebook_from):
    text = RULE.format("a", "f = frequency in MHz, k = sqrt(f)") + RULE.format("b", "f = distance in cm, k = sqrt(f)")
    first, second = results(rulebook_from(text))
    assert (first.value.value, second.value.value) == pytest.approx((30, 2))
    assert first.steps[-1].details[:2] == ("f = frequency in MHz = 900", "k = sqrt(f) = 30")


def test_a_declaration_of_the_same_name_keeps_its_meaning(rulebook_from):
    text = "let f = 49\n" + RULE.format("a", "f = frequency in MHz, k = sqrt(f)")
    assert results(rulebook_from(text))[0].value.value == pytest.approx(7)
    problems = lint_text(Path("trial.rules"), f'library trial "Trial"\nuse physics\n{text}').problems
    assert "name-clash" in [problem.code for problem in problems]


@pytest.mark.parametrize(
    ("symbols", "says"),
    [("k = sqrt(f), f = frequency in MHz", "'f' is not declared"), ("a = 1, b = a, c = b, d = c, k = d", "a chain")],
)
def test_refusals(rulebook_from, symbols, says):
    with pytest.raises(rfrules.RulebookError, match=says):
        rulebook_from(RULE.format("r", symbols))
