"""A word that the language has gained since format 1 was released stays usable as a name."""

import re
from pathlib import Path

import pytest

from rfrules.authoring.examples import run_examples
from rfrules.authoring.formatter import format_text
from rfrules.installation import GRAMMAR
from rfrules.language.compiler import compile_text
from rfrules.language.expressions import PAIR_FUNCTIONS

RELEASED = """
above adds advice allow along amend and answers any applies as at authority available because below by caution cite
clamp combinations default each edition else example exemption expect extend first for format given grid has headers
highest identity if in input interpolate is let library limit list lowest met not number of omits one or past
percent range reading replace require requirement rulebook show squared step sum table take the to transmitter
unverified use warn when whole with within
"""
NEW = sorted(
    {*re.findall(r'"([a-z]+)"', GRAMMAR.read_text(encoding="utf-8")), *PAIR_FUNCTIONS, "previous"}
    - set(RELEASED.split())
)

AS_VALUE = """
limit rule
  applies when given(WORD) and WORD > 0
    and WORD < 9
  require WORD * 2 <= 8 when WORD > 1 cite "§1"
  show WORD when WORD > 1

limit sum together
  each adds rule as WORD / 4, WORD / 8
  require total <= 1

example "one"
  transmitter one_more = 1
  expect WORD = 2, rule.ratio = 0.5, together.total = 0.5
"""
ROLES = {
    "input": f"input one_more\n\ninput WORD\n  range 0 < WORD < 9\n  default 2\n{AS_VALUE}",
    "let": f'input one_more\n\nlet WORD = 2\n\namend WORD\n  cite "§1"\n{AS_VALUE}',
    "symbol": """table levels
  with WORD = 3
  cite for WORD "§1"
  | WORD     | WORD     |
  | WORD < 9 | WORD + 1 |

example "one"
  expect levels.WORD = 4
""",
    "choice": """input site
  one of WORD, elsewhere
  default WORD

let level
  | site is WORD     | 1 |
  | site is not WORD | 2 |

example "one"
  given site = WORD
  expect level = 1
""",
    "rule": """limit WORD
  require 1 <= 2

limit sum together
  each adds WORD if met
  require total <= 1

example "one"
  expect WORD = met, together.total = 0.5
""",
}


@pytest.mark.parametrize("word", NEW)
def test_a_new_word_is_still_a_name(word):
    for role, body in ROLES.items():
        text = f'library trial "Trial"\n\n{body}'.replace("WORD", word)
        book, _, errors = compile_text(Path("trial.rules"), text)
        assert errors == [], role
        assert run_examples(book)[:2] == (1, []), role
        assert format_text(text, "trial.rules").split() == text.split(), role
