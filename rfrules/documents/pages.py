"""What `--pages` says."""

import re
from collections.abc import Iterable
from itertools import groupby

from rfrules.device.document import refuse_file
from rfrules.documents.sizes import CHOOSE_PAGES, MAX_PAGES
from rfrules.text import counted

_MOST_RUNS = 12
_RANGE = re.compile(r"\s*([0-9]{1,6})\s*(?:([-–])\s*([0-9]{1,6})?)?\s*")


def chosen_pages(choice: str | None, count: int, file: str) -> list[int]:
    """The pages to read, from 1."""
    pages = set(range(1, count + 1)) if choice is None else set()
    for part in [] if choice is None else choice.split(","):
        found = _RANGE.fullmatch(part)
        if not found or not 0 < int(found[1]) <= int(found[3] or found[1]):
            refuse_file("--pages", f"'{choice}' is not a list of pages", "write it like 7, 5-9 or 1,5-")
        first, last = int(found[1]), int(found[3] or (count if found[2] else found[1]))
        if max(first, last) > count:
            refuse_file(file, f"there is no page {max(first, last)}: the report has {counted(count, 'page')}")
        pages.update(range(first, last + 1))
    if len(pages) > MAX_PAGES:
        refuse_file(file, f"{len(pages):,} pages are more than the limit of {MAX_PAGES:,}", CHOOSE_PAGES)
    return sorted(pages)


def pages_in_words(pages: Iterable[int]) -> str:
    """Such as "pages 2, 5-9"."""
    ordered = sorted(set(pages))
    runs = [[page for _, page in run] for _, run in groupby(enumerate(ordered), lambda pair: pair[1] - pair[0])]
    if len(runs) > _MOST_RUNS:
        return f"{len(ordered)} pages from {ordered[0]} to {ordered[-1]}"
    ranges = ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs)
    return f"page{'s' * (len(ordered) > 1)} {ranges}"
