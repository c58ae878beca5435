"""The engine's sentences, with words in place of a rule file's names."""

import re

from rfrules.explanation.results import Result
from rfrules.model.book import Book
from rfrules.render.typography import SIGNS, name_in_words, title_of, unit_text

_NOTATION = r"[<>!]=|(?<= )\*(?= )|(?<=\d )[A-Za-z/]+[23]?\b|[^\W\d]\w*"


class Prose:
    def __init__(self, book: Book, result: Result) -> None:
        """The user's own names, of transmitters, radios and positions, are left alone."""
        radios = (name for each in result.combinations for name in each.members)
        positions = (at.position for each in result.combinations for total in each.sums for at in total.positions)
        own_names = {*(row.name for row in result.transmitters), *radios, *filter(None, positions)}
        self._book, self._own_names = book, sorted(own_names, key=len, reverse=True)
        self._said: dict[tuple[str, bool], str] = {}  # the rows of a long table mostly say the same

    def __call__(self, sentence: str, keep_inputs: bool = False) -> str:
        """`keep_inputs` is for advice that says which key to fill in."""
        if (sentence, keep_inputs) not in self._said:
            names = [name for name in self._own_names if name in sentence]
            pattern = "|".join([*(rf"(?<!\w){re.escape(name)}(?!\w)" for name in names), _NOTATION])
            kept = {*names, *(self._book.inputs if keep_inputs else ())}
            words = re.sub(pattern, lambda each: each[0] if each[0] in kept else self._respelt(each[0]), sentence)
            self._said[sentence, keep_inputs] = words
        return self._said[sentence, keep_inputs]

    def _respelt(self, word: str) -> str:
        # A name such as "limit" may be an ordinary word of the sentence, and a single letter is a symbol.
        if word[0].islower() and word[1:] and (in_words := name_in_words(word)) != word:
            item = self._book.rules.get(word) or self._book.sums.get(word)
            return f"“{title_of(item)}”" if item else in_words
        return SIGNS.get(word) or unit_text(word)
