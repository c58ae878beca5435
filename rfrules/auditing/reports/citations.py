"""Which rulebooks a report cites, going by the designations in their own headings."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence

from rfrules.documents.results import Line
from rfrules.model.book import Book

# Such as 1.1310, RSS-102, 447498, 1999/519 or D04; a year alone names nothing.
_DESIGNATION = re.compile(r"\b(?:[A-Z]+-?[0-9]{2,}|[0-9]+\.[0-9]{4}|[0-9]{4}/[0-9]+|[0-9]{5,})\b")
_EDITION = re.compile(r"\b([A-Z][A-Za-z]{3,}) ([0-9]{1,2}|[0-9]{4})\b(?![./])")


class Cited:
    def __init__(self, chosen: Sequence[Book], known: Sequence[Book], text: str, lines: Sequence[Line]) -> None:
        """The `chosen` rulebooks, or else those of the `known` that the text names."""
        scores = {} if chosen else {book: score for book in known if (score := _score(book, text)) is not None}
        ranked = sorted(scores, key=lambda book: -scores[book])
        # Reports name the authorities that list their laboratory too, so a name alone counts only for want of better.
        named = [book for book in ranked if scores[book]] or [book for book in ranked if names_authority(book, text)]
        by_path = {book.path: book for book in ranked}
        with_bases = (by_path[each.path] for book in named for each in book.sources if each.path in by_path)
        self.books = list(chosen or dict.fromkeys(with_bases))  # the best fit first, after those that it builds on
        authorities = {book.authority for book in self.books}
        self.related = [book for book in ranked if book.authority in authorities and book not in self.books]
        self._chapters = list(_chapters(self.books, lines)) if len(authorities) > 1 else []

    def authority_at(self, position: int) -> str | None:
        """In a report for several: the one that was last named."""
        index = bisect(self._chapters, position, key=lambda chapter: chapter[0])
        return self._chapters[index - 1][1] if index else None


def _chapters(books: Sequence[Book], lines: Sequence[Line]) -> Iterator[tuple[int, str]]:
    signs = {book: "|".join([*map(_pattern, _DESIGNATION.findall(book.title)), *_acronyms(book)]) for book in books}
    for line in lines:
        named = {book.authority for book, sign in signs.items() if sign and re.search(sign, line.source.text)}
        if len(named) == 1:
            yield line.position, named.pop()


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
    return any(re.search(acronym, text) for acronym in _acronyms(book))


def _acronyms(book: Book) -> list[str]:
    return [rf"\b{word}\b" for word in re.findall(r"\b[A-Z]{2,}\b", book.authority)]
