"""What a rule file holds for the exhibit alone."""

from pathlib import Path

from rfrules.language.compiler import compile_text

TEXT = """rulebook trial "Trial"
input gap in cm
  symbol d "Separation"
let twice = 2 * gap
amend twice
  symbol D
statement keep_away "Keep {gap} away."
  translation fr "Restez à {gap}."
"""


def test_symbols_and_statements_reach_the_rulebook():
    book, _, errors = compile_text(Path("trial.rules"), TEXT)
    assert not errors
    assert [(each.symbol, each.heading) for each in book.definitions.values()] == [("d", "Separation"), ("D", "")]
    assert [(s.text, s.translations) for s in book.statements] == [("Keep {gap} away.", (("fr", "Restez à {gap}."),))]


def test_a_statement_quotes_only_inputs():
    errors = compile_text(Path("trial.rules"), TEXT.replace("à {gap}", "à {twice}")).errors
    assert [(each.message, each.place.line) for each in errors] == [("there is no input 'twice'", 8)]
