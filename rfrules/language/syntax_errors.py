"""Lark's errors, put into the author's words."""

import re

from lark import UnexpectedInput, UnexpectedToken

from rfrules.errors import Place, Problem, did_you_mean
from rfrules.text import listed

HEADING_WORDS = (
    *("rulebook", "library", "use", "input", "let", "table", "grid", "exemption", "limit"),
    *("pair", "requirement", "advice", "warning", "statement", "amend", "replace", "remove", "example"),
)

_DESCRIBED = {
    "NAME": "a name",
    "NUMBER": "a number",
    "UNIT": "a unit",
    "ID": "an id such as my-rules",
    "DATE": "a date such as 2024-12-31",
    "STRING": "text in double quotes",
    "VALUE": "a value",
    "SIGN": "a comparison such as <=",
    "CLOSE": "')'",
    "COMMA": "','",
    "COLON": "':'",
    "EQUAL": "'='",
    "VBAR": "'|'",
    "EXAMPLE_ROW": "a row between '|' marks",
    "_NL": "the end of the line",
}
SCALED_TERM = (
    "write the term out after 'as', as in: each adds fields as (measured_e_field / e_limit)^2;"
    " or put 'squared' after the rule's 'require'"
)
_TEXT_OR_COMMENT = re.compile(r'("(?:\\.|[^"\\])*")|#.*')
_OPERATORS = {"PLUS", "MINUS", "TIMES", "DIVIDE", "RAISE"}
_UNSAID = {*_OPERATORS, "OPEN", "BACKSLASH", "$END", "<END-OF-FILE>"}
# Words that only continue a formula; naming them all would bury the useful ones.
_CONNECTIVES = {"and", "or", "not", "is", "in", "to"}

# What the text at the fault looks like, and what its author probably meant.
_SLIPS = [
    (r'"[^"]*$', 'close the text with " on the same line; to go on, start the next line with "'),
    (r"[“”‘’']", 'put text in straight double quotes: "like this"'),
    (r"(?<=\*)\*", "write a power with ^, as in f^2"),
    (r"[²³](?=\) *\|)", "give a column its unit with 'in', as in: S in W/m2"),
    (r"[²³]", "write a power with ^, as in f^2"),
    (r"(?<==)=", "compare with a single ="),
    (r"(?<==)[<>]", "write <= or >="),
    (r"(?<=\d),\d", "write numbers with a decimal point and no thousands mark, as in 1500.5"),
    (r"(?<=\d )\d", "write numbers without spaces, as in 100000"),
    (r"[–—]", "write a range as '30 to 300', and a minus as -"),
    (r"&&?|\|\|", "join conditions with 'and' or 'or'"),
    (r"(?<=[a-z]{2})-[a-z]", "join the words of a name with _, as in low_power"),
    (r"(?:(?<=\| )|(?<=\|))[<>≤≥]", "name the variable in each row, as in: 2000 < f <= 300000"),
    (r"√", "write a root as sqrt(f)"),
]


def explain_syntax_error(error: UnexpectedInput, file: str, line: int, source: str, is_line_end: bool) -> Problem:
    start = min(max(error.column - 1, 0), len(source))
    if is_line_end:
        start = len(_TEXT_OR_COMMENT.sub(lambda match: match[1] or "", source).rstrip())
    found = None if is_line_end else re.match(r'"[^"]*"?|[\w.]+|\S', source[start:])
    word = found[0] if found else ""
    place = Place(file, line, start + 1, len(word), source)
    expected = _expected(error)
    keywords = sorted(name.lower() for name in expected if name not in _DESCRIBED and name not in _UNSAID)
    if not source[:start].strip() and "NAME" not in expected:
        return _bad_opening(word, place, keywords)
    message = f"'{word}' was not expected here" if word else "the line ends too soon"
    if "each adds" in source and word in ("^", "*", "/"):
        return Problem(message, place, SCALED_TERM, "syntax")
    fix = next((fix for pattern, fix in _SLIPS if re.compile(pattern).match(source, start)), "")
    fix = fix or _unclosed(source, word, expected) or (word.isalpha() and did_you_mean(word, keywords)) or ""
    return Problem(message, place, fix or f"write {_choices(expected, keywords)} here", "syntax")


def _expected(error: UnexpectedInput) -> set[str]:
    if isinstance(error, UnexpectedToken):
        return set(error.accepts or error.expected)
    return set(getattr(error, "allowed", None) or ())


def _bad_opening(word: str, place: Place, keywords: list[str]) -> Problem:
    suggestion = did_you_mean(word, [*keywords, *HEADING_WORDS])
    if "rulebook" in keywords:
        fix = f"start a declaration with {listed(HEADING_WORDS, 'or')}"
        if suggestion == "" and word.isalpha():
            fix += "; indent a clause under its declaration"
    elif "given" in keywords:
        fix = "start the lines of an example with given, transmitter or expect, or write a row between '|' marks"
    else:
        fix = "start a clause with a word such as cite, with, applies or require, and a comment with #"
    return Problem(f"a line cannot start with '{word}' here", place, suggestion or fix, "syntax")


def _unclosed(source: str, word: str, expected: set[str]) -> str:
    if word in ("", "|") and source.count("(") > source.count(")") and "CLOSE" in expected:
        return "close the bracket with ')'"
    if word == ")" and source.count(")") > source.count("("):
        return "this ')' has no '(' before it: remove it, or add one"
    if not word and "VBAR" in expected:
        return "end the row with '|'"
    if word == "|" and "NUMBER" in expected and source.lstrip().startswith("|"):
        return "finish the cell; write 'none' where the regulation gives no value"
    if "TIMES" in expected and re.fullmatch(r"[\w.]+|\(", word) and not did_you_mean(word, _CONNECTIVES | {"when"}):
        return "put an operator such as * between two values"
    return ""


def _choices(expected: set[str], keywords: list[str]) -> str:
    choices = [text for name, text in _DESCRIBED.items() if name in expected]
    if "TIMES" in expected:
        choices.insert(0, "an operator")
        keywords = [word for word in keywords if word not in _CONNECTIVES]
    return listed([*choices, *(f"'{word}'" for word in keywords)], "or") or "something else"
