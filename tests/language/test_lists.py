"""`sum` over several lists in step."""

import pytest

import rfrules

RULES = 'rulebook trial "Trial"\ninput a\n  list\ninput b\n  list\nlimit rule\n  require sum(a * b) <= 100\n'


def rule(book, a, b):
    return (
        book.check(rfrules.load_device({"transmitters": [{"name": "T", "a": a, "b": b}]}), explain=True)
        .transmitters[0]
        .rules[0]
    )


@pytest.mark.parametrize(
    ("a", "b", "value", "working"),
    [
        ([2, 3], [5, 7], 31, "(2 * 5 + 3 * 7)"),
        ([2], [5, 7], 24, "(2 * 5 + 2 * 7)"),
        ([2, 3], [5], 25, "(2 * 5 + 3 * 5)"),
    ],
)
def test_lists_go_in_step_and_one_value_goes_with_all(rulebook_from, a, b, value, working):
    result = rule(rulebook_from(RULES), a, b)
    assert result.value.value == value
    assert working in [step.substituted for step in result.steps]


def test_unequal_lists_give_no_value(rulebook_from):
    result = rule(rulebook_from(RULES), [1, 2], [1, 2, 3])
    assert (result.status, result.reason.endswith("2 for a and 3 for b")) == ("not_applicable", True)
