"""From a device and rulebooks to an exhibit on disk."""

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from rfrules.catalog.loaded import LoadedBook
from rfrules.device.binding import Device
from rfrules.errors import Place, Problem, RfrulesError
from rfrules.explanation.results import Result
from rfrules.extras import require_extra
from rfrules.files import write_atomically

# Each is imported only when wanted, since their libraries are optional and slow to load.
_WRITERS = {".pdf": "pdf", ".docx": "word", ".html": "html", ".htm": "html"}


def write_exhibit(books: Sequence[LoadedBook], device: Device, path: Path) -> list[Result]:
    """In the format that `path` ends in, whether or not the device is cleared."""
    _refuse_inputs(path, [device.file, *(source.path for loaded in books for source in loaded.book.sources)])
    if (writer := _WRITERS.get(path.suffix.lower())) is None:
        fix = "end its name in .pdf, .docx or .html"
        raise RfrulesError(Problem("cannot tell which kind of document to write", Place(str(path)), fix))
    if not books:
        raise RfrulesError(Problem("an exhibit needs at least one rulebook"))
    require_extra("report")
    from rfrules.exhibit.composition import compose
    from rfrules.exhibit.evidence import Evidence

    evidences = [Evidence(loaded, device) for loaded in books]
    write_atomically(path, import_module(f"rfrules.exhibit.writers.{writer}").render(compose(evidences)))
    return [each.result for each in evidences]


def _refuse_inputs(path: Path, inputs: Sequence[str | None]) -> None:
    for file in filter(None, inputs):
        try:
            is_input = path.samefile(file)
        except OSError:
            continue
        if is_input:
            raise RfrulesError(
                Problem("the exhibit would replace its own input", Place(str(path)), "name another file")
            )
