"""In a table of SAR by position, tells what was measured from the sums and maxima that were worked out from it."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, combinations, islice
from typing import NamedTuple

from rfrules.device.numerals import last_digit
from rfrules.device.spelling import tidy
from rfrules.tables.model.grid import Cell
from rfrules.tables.words.headers import words_of

SUMS = words_of("sum summed total combined simultaneous result Σ ∑")
MAXIMA = words_of("max highest worst")
_FILLER = words_of("case of all and value sar")
_SAR = re.compile(r"<?=? ?([0-9]{1,6}(?:[.,][0-9]{1,20})?(?:[eE][-+]?[0-9]{1,2})?)(?: ?W/kg)?(?: ?[*^†(].*)?")
_MOST_SUBSETS = 2000


class Term(NamedTuple):
    value: float = 0.0
    digit: float = 0.0  # the size of its last one; 0 if the cell holds no figure


def term_of(cell: Cell) -> Term:
    match = _SAR.fullmatch(tidy(cell.text[:60]))
    numeral = match[1].lower().replace(",", ".") if match else ""
    return Term(float(numeral), last_digit(numeral)) if match else Term()


def speaks_of_summary(text: str) -> bool:
    return bool(words_of(text) & (SUMS | MAXIMA) or re.search(r"\S ?\+ ?\S|[Σ∑]", text))


def is_only_summary(name: str) -> bool:
    """Such as "Worst case" or "1+2", which name no radio and no position."""
    words = words_of(name) - SUMS - MAXIMA - _FILLER
    return not words or (speaks_of_summary(name) and all(map(str.isdigit, words)))


def excess(total: Term, terms: Sequence[Term]) -> float:
    """How far a printed total is from their sum, beyond rounding. A workbook's 1 is 1.00, not a rounding of 1.4."""
    slack = (min(total.digit, 0.1) + sum(min(each.digit, 0.01) for each in terms)) / 2 + 1e-9
    difference = total.value - sum(each.value for each in terms)
    return difference if abs(difference) > slack else 0.0


def is_sum(total: Term, terms: Sequence[Term]) -> bool:
    """Of any of them."""
    return any(_sums_that_give(total, terms, least=1))


def is_highest(total: Term, terms: Sequence[Term]) -> bool:
    return not excess(total, [max(terms, default=Term())])


def _sums_that_give(total: Term, terms: Sequence[Term], least: int) -> Iterator[tuple[int, ...]]:
    """The indexes of each set of `least` terms or more that adds up to the total."""
    sizes = dict.fromkeys(size for size in (len(terms), *range(least, len(terms))) if size >= least)
    subsets = chain.from_iterable(combinations(range(len(terms)), size) for size in sizes)
    return (each for each in islice(subsets, _MOST_SUBSETS) if not excess(total, [terms[index] for index in each]))


def is_worked_out(totals: Sequence[Term], rows: Sequence[Sequence[Term]], *, may_be_highest: bool) -> bool:
    """Whether each total is the sum of the same two or more terms of its row, or else each is its row's highest."""
    pairs = [(total, terms) for total, terms in zip(totals, rows, strict=True) if total.digit]
    if not pairs or len(rows[0]) < 2:
        return False
    return (may_be_highest and all(is_highest(*pair) for pair in pairs)) or any(
        not any(excess(total, [terms[index] for index in subset]) for total, terms in pairs)
        for subset in _sums_that_give(*pairs[0], least=2)
    )
