"""Whether a device is dated within the time in which its rulebook is accepted."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from rfrules.model.book import Book, Period

_MONTHS = "january february march april may june july august september october november december"
_TIME = r"[T ]\d\d?:\d\d(:\d\d)?Z?$"
_ORDINAL = r"(?<=\d)(st|nd|rd|th)\b|\bof\b|[年月日]"


def date_warnings(book: Book, dated: str) -> Iterator[str]:
    """`dated` is the device's date, as it was typed."""
    if not dated or not book.periods:
        return
    spans = [(first.isoformat(), last.isoformat()) for first, last in _readings(dated)]
    for period in book.periods:
        first, last = period.first, period.last or date.max.isoformat()
        if spans and all(first <= start and end <= last for start, end in spans):
            continue
        if spans and all(end < first or last < start for start, end in spans):
            finding = f"The device is dated {dated}, but {period_in_words(period)}."
        else:
            finding = f"The device's date, '{dated}', cannot be read for certain, and {period_in_words(period)}."
            finding += " Write it as year-month-day."
        yield " ".join([finding, *(note.text for note in period.notes)]) + f" [{period.citation}]" * bool(
            period.citation
        )


def period_in_words(period: Period) -> str:
    return f"{period.rulebook} is accepted {period.span}"


def _readings(text: str) -> Iterator[tuple[date, date]]:
    """The first and last day of each thing that it may mean: 03/04/2025 has two readings, and a month is a span."""
    import calendar

    words = re.findall(r"[0-9]+|[^\W\d_]+", re.sub(_ORDINAL, " ", re.sub(_TIME, "", text.strip()).lower()))
    if len(words) == 1 and re.fullmatch(r"(19|20)[0-9]{6}", words[0]):
        words = [words[0][:4], words[0][4:6], words[0][6:]]
    years = [word for word in words if re.fullmatch(r"(19|20)[0-9]{2}", word)]
    months = [n for word in words for n, name in enumerate(_MONTHS.split(), 1) if word[2:] and name.startswith(word)]
    numbers = [int(word) for word in words if re.fullmatch(r"[0-9]{1,2}", word)]
    if len(years) != 1 or len(months) > 1 or 1 + len(months) + len(numbers) != len(words) or len(words) > 3:
        return
    year = int(years[0])
    is_ordered = months or words[0] == years[0]
    for parts in [(*months, *numbers)] if is_ordered else [tuple(numbers), tuple(reversed(numbers))]:
        with suppress(ValueError):
            if len(parts) == 2:
                yield date(year, *parts), date(year, *parts)
            elif parts:
                yield date(year, parts[0], 1), date(year, parts[0], calendar.monthrange(year, parts[0])[1])
            else:
                yield date(year, 1, 1), date(year, 12, 31)
