"""Which rulebooks a report cites, going by the designations in their own headings."""

import re
from collections.abc import Sequence

from rfrules.model.book import Book

# Such as 1.1310, RSS-102, 447498, 1999/519 or D04; a year alone names nothing.
_DESIGNATION = re.compile(r"\b(?:[A-Z]+-?[0-9]{2,}|[0-9]+\.[0-9]{4}|[0-9]{4}/[0-9]+|[0-9]{5,})\b")
_EDITION = re.compile(r"\b([A-Z][A-Za-z]{3,}) ([0-9]{1,2}|[0-9]{4})\b(?![./])")


def cited(books: Sequence[Book], text: str) -> list[Book]:
    """Those of the authorities that the text cites, the best fit first, but each after those that it builds on."""
    scores = {book: score for book in books if (score := _score(book, text)) is not None}
    authorities = {book.authority for book, score in scores.items() if score > 0}
    # Reports name the authorities that list their laboratory too, so a name alone counts only for want of better.
    authorities = authorities or {book.authority for book in scores if names_authority(book, text)}
    ranked = sorted((book for book in scores if book.authority in authorities), key=lambda book: -scores[book])
    by_path = {book.path: book for book in ranked}
    return list(dict.fromkeys(by_path[each.path] for book in ranked for each in book.sources if each.path in by_path))


def _score(book: Book, text: str) -> float | None:
    """None if the text names only other editions of it."""
    own = set(_DESIGNATION.findall(book.title))
    citations = [*(rule.citation for rule in book.rules.values()), *(advice.citation for advice in book.advice)]
    clauses = set(_DESIGNATION.findall(" ".join(citations)))
    score = sum(_is_named(each, text) for each in own) + any(_is_named(each, text) for each in clauses - own) / 2
    for word, number in _EDITION.findall(book.title):
        # An edition counts only beside the name that it is an edition of.
        names = "|".join(map(_pattern, own))
        lead = rf"(?:{names}).{{0,30}}?{word}" if names else word
        numbers = re.findall(rf"{lead}\W{{0,3}}([0-9]{{{len(number)}}})\b", text, re.IGNORECASE)
        if (numbers or not own) and number not in numbers:
            return None
        score += bool(numbers)
    return score


def _pattern(designation: str) -> str:
    return r"[- ]?".join(map(re.escape, re.findall(r"[0-9]{3}(?=[0-9]{3}$)|[^-]", designation)))


def _is_named(designation: str, text: str) -> bool:
    return bool(re.search(rf"(?<![0-9]){_pattern(designation)}(?![0-9])", text))


def names_authority(book: Book, text: str) -> bool:
    """Such as the FCC of "FCC limit"."""
    return any(re.search(rf"\b{word}\b", text) for word in re.findall(r"\b[A-Z]{2,}\b", book.authority))
