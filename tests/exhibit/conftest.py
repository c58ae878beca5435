from functools import cache

import pytest

from rfrules.catalog.loaded import load_books
from rfrules.exhibit.composition import compose
from rfrules.exhibit.document import Bullets, Callout, Code, Equation, Heading, Paragraph, Strong, Table
from rfrules.exhibit.evidence import Evidence
from rfrules.reader import read_device
from rfrules.render.maths import Maths

SHAPES = {
    "operator": " {} ",
    "unit": " {}",
    "fraction": "{{{}}} over {{{}}}",
    "raised": "{}^{{{}}}",
    "lowered": "{}_{{{}}}",
    "root": "√{{{}}}",
}


def spelt(part):
    """Any piece of a document as one line, with braces where a formula is stacked."""
    match part:
        case str():
            return part.replace("\xa0", " ")
        case Strong() | Code() | Heading():
            return spelt(part.text)
        case Paragraph():
            return "".join(map(spelt, part.spans))
        case Equation():
            return spelt(part.maths)
        case Maths(kind="run"):
            return "".join(map(spelt, part.parts))
        case Maths(kind="fenced"):
            return spelt(part.parts[0]).join(part.text)
        case Maths():
            return SHAPES.get(part.kind, "{}").format(*[*map(spelt, part.parts)] or [part.text])
        case Bullets():
            return spelt(part.items)
        case Callout():
            return spelt([part.title, *part.paragraphs])
        case Table():
            return spelt([part.caption, *part.header, *(row.cells for row in part.rows), part.note])
        case list():
            return " ".join(" ".join(map(spelt, part)).split())
    return ""


def _loaded(rulebooks):
    return _shipped(rulebooks) if all(isinstance(each, str) for each in rulebooks) else load_books(rulebooks)


_shipped = cache(load_books)


class Exhibit:
    def __init__(self, device, *rulebooks, settings=None, filing=False, by=()):
        read = read_device(device, settings=settings)
        self.evidences = [Evidence(loaded, read, by, one_method=filing) for loaded in _loaded(rulebooks)]
        self.document = compose(self.evidences, filing)
        self.words = spelt(list(self.document.blocks))

    def tables(self, caption):
        return [each for each in self.document.blocks if isinstance(each, Table) and caption in spelt(each.caption)]

    def rows(self, caption):
        return [list(map(spelt, row.cells)) for table in self.tables(caption) for row in table.rows]

    def records(self, caption):
        """Each row by the headings of its columns."""
        return [
            dict(zip(map(spelt, table.header), map(spelt, row.cells), strict=True))
            for table in self.tables(caption)
            for row in table.rows
        ]

    def marked(self, caption):
        """The shaded cells of each row that has any."""
        rows = (row for table in self.tables(caption) for row in table.rows if row.marked)
        return [[spelt(row.cells[column]) for column in sorted(row.marked)] for row in rows]


@pytest.fixture(scope="session")
def exhibit(private_cache):
    return Exhibit


@pytest.fixture(scope="session")
def spell():
    return spelt
