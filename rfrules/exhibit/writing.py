"""From a device and rulebooks to an exhibit on disk."""

from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Literal, NamedTuple, get_args

from rfrules.catalog.loaded import LoadedBook
from rfrules.device.binding import Device
from rfrules.errors import Place, Problem, RfrulesError, did_you_mean
from rfrules.exhibit.stationery import Paper, Stationery, read_logo, read_template
from rfrules.explanation.results import Result
from rfrules.extras import require_extra
from rfrules.files import write_atomically
from rfrules.text import listed

Style = Literal["full", "filing"]

# Each is imported only when wanted, since their libraries are optional and slow to load.
_WRITERS = {".pdf": "pdf", ".docx": "word", ".html": "html", ".htm": "html"}


class Options(NamedTuple):
    style: Style = "full"
    paper: Paper = "a4"
    by: Sequence[str] = ()  # the rules to rest on where several clear, the most wanted first
    template: Path | None = None
    logo: Path | None = None


class Written(NamedTuple):
    results: list[Result]
    warnings: list[str]  # about the file; those about the device are in the results


def write_exhibit(books: Sequence[LoadedBook], device: Device, path: Path, options: Options) -> Written:
    """In the format that `path` ends in, whether or not the device is cleared."""
    rule_files = (source.path for loaded in books for source in loaded.book.sources)
    _refuse_inputs(path, [device.file, options.template, options.logo, *rule_files])
    if (writer := _WRITERS.get(path.suffix.lower())) is None:
        fix = "end its name in .pdf, .docx or .html"
        raise RfrulesError(Problem("cannot tell which kind of document to write", Place(str(path)), fix))
    if options.template and writer != "word":
        fix = "write a .docx and save it as PDF from Word, or give a logo in place of the template"
        raise RfrulesError(Problem("a template serves only for a Word document", Place(str(path)), fix))
    content, written = render_exhibit(books, device, path.suffix.lower(), options)
    write_atomically(path, content)
    return written


def render_exhibit(books: Sequence[LoadedBook], device: Device, suffix: str, options: Options) -> tuple[bytes, Written]:
    _refuse_options(books, options)
    require_extra("report")
    from rfrules.exhibit.composition import compose
    from rfrules.exhibit.evidence import Evidence
    from rfrules.exhibit.method import passed_over

    logo = read_logo(options.logo) if options.logo else None
    stationery = Stationery(options.paper, logo, read_template(options.template) if options.template else None)
    is_filing = options.style == "filing"
    evidences = [Evidence(loaded, device, options.by, one_method=is_filing) for loaded in books]
    document = compose(evidences, is_filing)
    warnings = [*(line for each in evidences for line in passed_over(each.result, options.by)), *document.warnings]
    writer = import_module(f"rfrules.exhibit.writers.{_WRITERS[suffix]}")
    content = writer.render(document, stationery, warnings.append)
    return content, Written([each.result for each in evidences], warnings)


def _refuse_options(books: Sequence[LoadedBook], options: Options) -> None:
    if not books:
        raise RfrulesError(Problem("an exhibit needs at least one rulebook"))
    rules = dict.fromkeys(name for loaded in books for name in loaded.book.rules)
    chosen = [("style", options.style, get_args(Style)), ("paper", options.paper, get_args(Paper))]
    for noun, name, known in [*chosen, *(("rule", name, tuple(rules)) for name in options.by)]:
        if name not in known:
            fix = did_you_mean(str(name), known) or f"choose {listed(known, 'or')}"
            raise RfrulesError(Problem(f"there is no {noun} '{name}' for this exhibit", fix=fix))


def _refuse_inputs(path: Path, inputs: Sequence[str | Path | None]) -> None:
    for file in filter(None, inputs):
        with suppress(OSError):  # one of the two is not there
            if path.samefile(file):
                fix = "name another file"
                raise RfrulesError(Problem("the exhibit would replace its own input", Place(str(path)), fix))
