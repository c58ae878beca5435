"""The Python API. `rfrules` exports its public names."""

import math
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from rfrules.catalog.finder import rulebook_files
from rfrules.catalog.loaded import LoadedBook, load_books, load_one, shipped_vocabulary
from rfrules.device.binding import Device
from rfrules.errors import Problem, RfrulesError, did_you_mean
from rfrules.explanation.results import Result
from rfrules.reader import read_device, report_of

if TYPE_CHECKING:
    from rfrules.sweeping.sweep import Sweep

DeviceLike = Device | Mapping[str, object]
_Item = TypeVar("_Item")


class Rulebook:
    """A regulation, ready to check devices. Get one from `load_rulebook`."""

    def __init__(self, loaded: LoadedBook) -> None:
        self._loaded = loaded

    @property
    def id(self) -> str:
        return self._loaded.book.id

    @property
    def title(self) -> str:
        return self._loaded.book.title

    @property
    def authority(self) -> str:
        return self._loaded.book.authority

    @property
    def inputs(self) -> dict[str, dict[str, Any]]:
        """What a device may state, by key, with what it takes to build a form."""
        from rfrules.device.forms import form_fields

        return form_fields(self._loaded.book.inputs)

    @property
    def rules(self) -> tuple[str, ...]:
        return tuple(self._loaded.book.rules)

    @property
    def sums(self) -> tuple[str, ...]:
        return tuple(self._loaded.book.sums)

    def check(self, device: DeviceLike, *, explain: bool = False) -> Result:
        """The verdict on a device, or on a dict shaped like a device file. `explain` fills in the steps."""
        return self._loaded.check(_as_device(device), explain)

    def sweep(self, rule: str, /, **inputs: object) -> "Sweep":
        """One rule over NumPy arrays, which broadcast against each other.

        An input is `(numbers, "unit")`, or anything that a device file takes, such as "20 cm" or "occupational".
        """
        from rfrules.sweeping.sweep import Sweep

        return Sweep(self._loaded.interpreter, rule, inputs)

    def solve(self, device: DeviceLike, target: Literal["distance", "gain", "power"]) -> dict[str, Any]:
        """The bound that keeps a device cleared, as one of the results of `rfrules solve --format json`."""
        from rfrules.solving.solve import solve

        if target not in ("distance", "gain", "power"):
            raise RfrulesError(Problem(f"cannot solve for '{target}'", fix="choose distance, gain or power"))
        return solve(self._loaded, self._loaded.read(_as_device(device)), target).to_dict()

    def limit_curves(
        self, device: DeviceLike, transmitter: str, rule: str, low_mhz: float, high_mhz: float
    ) -> list[dict[str, Any]]:
        """A rule's limit against frequency, with one transmitter's other inputs. Each unbroken stretch is a curve."""
        from rfrules.curves import limit_curve
        from rfrules.units import UNITS

        loaded, mhz = self._loaded, UNITS["MHz"]
        row = _named(
            "transmitter", transmitter, {row.name: row for row in loaded.read(_as_device(device)).transmitters}
        )
        if not 0 < low_mhz < high_mhz < math.inf:
            raise RfrulesError(Problem("the frequencies must be above zero, the lower one first"))
        declared = _named("rule", rule, loaded.book.rules)
        return [
            {
                "mhz": [*map(mhz.from_base, each.frequencies)],
                "limits": [*map(each.unit.from_base, each.limits)],
                "unit": each.unit.name,
            }
            for each in limit_curve(loaded.interpreter, declared, row, mhz.to_base(low_mhz), mhz.to_base(high_mhz))
        ]

    def __repr__(self) -> str:
        return f"<Rulebook {self.id}>"


def load_rulebook(name: str | os.PathLike[str]) -> Rulebook:
    """By id, such as "rss102-i6", or by the path of a rule file. Raises RulebookError."""
    return Rulebook(load_one(name))


def load_rulebooks(names: Iterable[str | os.PathLike[str]]) -> list[Rulebook]:
    """As several `--rulebook` do: "all" works, and each accepts a device that holds the inputs of the others."""
    return [Rulebook(loaded) for loaded in load_books(names)]


def list_rulebooks() -> list[str]:
    """The ids of the shipped rulebooks, and of those in the folders of RFRULES_PATH."""
    return [path.stem for path in rulebook_files()]


def load_device(
    source: str | os.PathLike[str] | Mapping[str, object],
    *,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    settings: Mapping[str, str] | None = None,
    rulebook: Rulebook | None = None,
    encoding: str | None = None,
    pages: str | None = None,
    content: bytes | None = None,
) -> Device:
    """Reads a device file, a table or a laboratory's report. Raises DeviceError.

    `encoding` is that of a text file which is not UTF-8, such as "gbk". `pages` are those of a report, such as "5-9".
    With `content` nothing is opened, and `source` is only the file's name.
    Without `rulebook`, a key that no shipped rulebook declares is left for `check` to accept or refuse.
    """
    device = read_device(
        source, sheet=sheet, columns=columns, settings=settings, encoding=encoding, pages=pages, content=content
    )
    report = report_of(device)
    if report and report.may_be_report:
        report.content  # noqa: B018  (it can be audited even if its tables make no device)
    else:
        device.bind(rulebook._loaded.vocabulary if rulebook else shipped_vocabulary(), allow_unknown=rulebook is None)
    return device


def audit(device: DeviceLike, rulebooks: Iterable[Rulebook] = ()) -> list[dict[str, Any]]:
    """The findings of `rfrules audit --format json`. `rulebooks` are your own, or replace those that a report cites."""
    from rfrules.auditing.audit import audit as audit_device

    return [each.to_dict() for each in audit_device(_as_device(device), _as_companions(rulebooks)).findings]


def write_report(
    device: DeviceLike,
    rulebooks: Iterable[Rulebook],
    path: str | os.PathLike[str],
    *,
    style: Literal["full", "filing"] = "full",
    paper: Literal["a4", "letter"] = "a4",
    by: str | Iterable[str] = (),
    template: str | os.PathLike[str] | None = None,
    logo: str | os.PathLike[str] | None = None,
) -> list[Result]:
    """Writes the exhibit as .pdf, .docx or .html, and gives the results in it. Needs the `report` extra.

    The options are those of `rfrules report`. What that warns of in the file itself is a UserWarning here.
    """
    from warnings import warn

    from rfrules.exhibit.writing import Options, write_exhibit

    files = (Path(each) if each else None for each in (template, logo))
    options = Options(style, paper, (by,) if isinstance(by, str) else tuple(by), *files)
    results, warnings = write_exhibit(_as_companions(rulebooks), _as_device(device), Path(path), options)
    for warning in warnings:
        warn(warning, stacklevel=2)
    return results


def _as_companions(rulebooks: Iterable[Rulebook]) -> list[LoadedBook]:
    """Each accepts the inputs of the others."""
    books = [rulebook._loaded.book for rulebook in rulebooks]
    return [LoadedBook(book, books) for book in books]


def _as_device(device: DeviceLike) -> Device:
    return device if isinstance(device, Device) else read_device(device)


def _named(what: str, name: str, known: Mapping[str, _Item]) -> _Item:
    if name not in known:
        raise RfrulesError(Problem(f"there is no {what} '{name}'", fix=did_you_mean(name, known)))
    return known[name]
