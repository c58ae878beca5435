"""The way in for reports. Nothing heavy is imported until one is read."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from rfrules.device.document import Document
from rfrules.device.source import is_pdf
from rfrules.device.vocabulary import Vocabulary

if TYPE_CHECKING:
    from rfrules.documents.content import Content
    from rfrules.documents.report import Report

_SENTENCES_OF_REPORT, _WORDS_OF_SENTENCE = 4, 7
_ON_EXPOSURE = r"(?im)^[^\t|;\n]{0,400}(?:exposure|\bMPE\b|\bSAR\b)[^\t|;\n]*$"
_IN_PAGES = r"\S\s{0,99}\f\s{0,99}\S|(?i:\bpage [0-9]+ of (?:[2-9]|[0-9]{2}))"


class ReportFile:
    def __init__(
        self, file: str, source: bytes | str, columns: Mapping[str, str], settings: Mapping[str, str], pages: str | None
    ) -> None:
        """`source` is a PDF, a Word file, or text."""
        self.file, self.columns, self.settings = file, dict(columns), dict(settings)
        self.pdf = source if isinstance(source, bytes) and is_pdf(source) else None
        self._source, self._pages = source, pages

    @cached_property
    def may_be_report(self) -> bool:
        """A text may as well be a table of transmitters."""
        return isinstance(self._source, bytes) or bool(re.search(_ON_EXPOSURE, self._source[:200_000]))

    @cached_property
    def is_report(self) -> bool:
        """As opposed to a table with a few notes, every line of which is held to account."""
        if isinstance(self._source, bytes) or self._pages:
            return True
        lines = (line for line in self._source[:200_000].split("\n") if not re.match(r"(?i)\W*(?:note|remark)", line))
        sentences = sum(len(re.findall(r"(?<= )[a-z]{2,}(?= )", line)) >= _WORDS_OF_SENTENCE for line in lines)
        return self.may_be_report and (sentences >= _SENTENCES_OF_REPORT or bool(re.search(_IN_PAGES, self._source)))

    @cached_property
    def content(self) -> Content:
        if self.pdf:
            from rfrules.documents.formats.pdf import read_pdf

            return read_pdf(self.pdf, self.file, self._pages)
        if isinstance(self._source, bytes):
            from rfrules.documents.formats.word import read_word

            return read_word(self._source, self.file, self._pages)
        from rfrules.documents.formats.text import read_text

        return read_text(self._source, self.file, self._pages)

    def report(self, vocabulary: Vocabulary) -> Report:
        from rfrules.documents.report import read_report

        return read_report(self.content, self.file, self.columns, vocabulary)

    def document(self, vocabulary: Vocabulary) -> Document:
        """The device that it describes."""
        from rfrules.documents.devices.document import device_document

        return device_document(self.report(vocabulary), self.columns, self.settings, self._pages, vocabulary)
