"""Reads a document's values against a vocabulary, giving a product or all of its problems."""

import re
from collections.abc import Callable, Container, Mapping
from pathlib import PurePath

from rfrules.device.combinations import Radios, read_simultaneous
from rfrules.device.document import SETTING, Document, Findings, Node, NodePath, cause_and_fix, refuse_file
from rfrules.device.limits import MAX_ROWS
from rfrules.device.model import Product, Transmitter
from rfrules.device.reported import read_reported
from rfrules.device.roles import CHAIN_POWER, GAIN, goes_beyond_test
from rfrules.device.source import STANDARD_INPUT
from rfrules.device.spelling import fold_key, is_empty, quoted
from rfrules.device.structure import check_structure
from rfrules.device.values import Reading, is_same_value
from rfrules.device.vocabulary import Vocabulary
from rfrules.model.inputs import FREQUENCY, IDENTIFICATION, Band, Input, Value
from rfrules.text import counted

ROW_KEYS = frozenset({"name", "radio", "notes"})
SETTABLE_KEYS = frozenset({"name", "notes", "simultaneous", *IDENTIFICATION})
_DEVICE_KEYS = SETTABLE_KEYS | {"transmitters", "reported", "$schema"}


class Device:
    """A device as it was written. Its values get their meaning from the rulebook that checks it."""

    def __init__(
        self, file: str | None, document_for: Callable[[Vocabulary], Document], settings: Mapping[str, str]
    ) -> None:
        self.file = file
        self._document_for = document_for  # a table's columns depend on the vocabulary too
        self._settings = dict(settings)
        self._products: dict[tuple[Vocabulary, bool], Product] = {}

    def __repr__(self) -> str:
        return f"Device(file={self.file!r})"

    def bind(self, vocabulary: Vocabulary, *, allow_unknown: bool = False) -> Product:
        """Raises DeviceError with all of the problems. `allow_unknown` skips undeclared keys."""
        key = (vocabulary, allow_unknown)
        if key not in self._products:
            document = self._document_for(vocabulary)
            self._products[key] = _Binder(document, vocabulary, self._settings, allow_unknown).product()
        return self._products[key]


class _Binder:
    def __init__(
        self, document: Document, vocabulary: Vocabulary, settings: Mapping[str, str], allow_unknown: bool
    ) -> None:
        self.document = document
        self.vocabulary = vocabulary
        self.allow_unknown = allow_unknown
        self.findings = Findings(document)
        self.findings.problems += [] if allow_unknown else document.unknown
        self.settings: dict[str, Node] = {fold_key(key): str(value) for key, value in settings.items()}

    def product(self) -> Product:
        findings = self.findings
        root = self.document.root if isinstance(self.document.root, dict) else {}
        rows = root.get("transmitters")
        if isinstance(rows, list) and len(rows) > MAX_ROWS:
            message = f"there are more than the limit of {MAX_ROWS:,} transmitters"
            refuse_file(self.document.file, message, "keep one device in each file")
        check_structure(self.document.root, findings)
        transmitters = self._transmitters(root, rows if isinstance(rows, list) else [])
        radios = Radios(transmitters)
        top = root | self.settings
        path = (SETTING, "simultaneous") if "simultaneous" in self.settings else ("simultaneous",)
        combinations = read_simultaneous(top.get("simultaneous", ""), path, radios, findings)
        if self.document.grouping_notice and len(transmitters) > 1 and "simultaneous" not in self.settings:
            findings.notices.append(self.document.grouping_notice)
        if self.document.grouping_doubt and "simultaneous" not in self.settings:
            combinations = tuple(each._replace(doubt=self.document.grouping_doubt) for each in combinations)
        reported = read_reported(root.get("reported", ""), radios, findings)
        findings.raise_any()
        file = self.document.file
        return Product(
            name=_text(top, "name") or (PurePath(file).stem if file and file != STANDARD_INPUT else "Device"),
            file=file,
            transmitters=transmitters,
            combinations=combinations,
            notes=_filled(top, "notes"),
            identification={key: text for key in IDENTIFICATION if key in top and (text := _filled(top, key))},
            reported=reported,
            notices=tuple(dict.fromkeys(findings.notices)),
            caveat=self.document.caveat,
        )

    def _transmitters(self, root: dict[str, Node], rows: list[Node]) -> tuple[Transmitter, ...]:
        in_file = self._inputs(root, (), _DEVICE_KEYS)
        in_settings = self._inputs(self.settings, (SETTING,), SETTABLE_KEYS)
        shared_values, shared_texts = (
            in_file.values | in_settings.values,
            in_file.written | in_settings.written,
        )
        transmitters: list[Transmitter] = []
        names: set[str] = set()
        overriding_rows = dict.fromkeys(in_settings.values, 0)
        for index, row in enumerate(rows):
            if not isinstance(row, dict):
                continue
            path = ("transmitters", index)
            own = self._inputs(row, path, ROW_KEYS)
            for key in overriding_rows:
                overriding_rows[key] += key in own.values
            values = shared_values | own.values
            self._check_chains(values, path)
            band = values.pop(FREQUENCY, None)
            transmitters.append(
                Transmitter(
                    name=self._row_name(row, path, names),
                    radio=_filled(row, "radio") or None,
                    band=band if isinstance(band, Band) else None,
                    values=values,
                    written=shared_texts | own.written,
                    outdated=self._outdated(in_file, in_settings, own),
                )
            )
        for key, count in overriding_rows.items():
            if count:
                self.findings.notices.append(
                    f"--set {key}={in_settings.written[key]} does not apply to {counted(count, 'row')} "
                    f"of {len(rows):,}, because a row's own {key} wins."
                )
        return tuple(transmitters)

    def _check_chains(self, values: Mapping[str, Value | Band], path: NodePath) -> None:
        powers, gains = values.get(CHAIN_POWER), values.get(GAIN)
        if isinstance(powers, tuple) and isinstance(gains, tuple) and len(gains) not in (1, len(powers)):
            message = f"there are {counted(len(powers), 'power')} for its chains, but {len(gains)} gains"
            self.findings.refuse(path, message, "give one gain for each chain")

    def _outdated(self, in_file: Reading, in_settings: Reading, own: Reading) -> tuple[str, ...]:
        """A row's measured results, if a setting takes it beyond the conditions that the file states."""
        given = {*in_file.values, *in_settings.values, *own.values}
        changed = [
            key
            for key, now in in_settings.values.items()
            if key not in own.values and goes_beyond_test(self._declared(key), in_file.values.get(key), now, given)
        ]
        stated = [*own.values, *(key for key in in_file.values if key not in in_settings.values)] if changed else []
        outdated = tuple(key for key in stated if self._declared(key).measured)
        self.findings.notices += [
            f"The file's measured results are for the device as the file states it. With --set "
            f"{key}={in_settings.written[key]} they can still fail the device, but cannot clear it."
            for key in (changed if outdated else ())
        ]
        return outdated

    def _declared(self, name: str) -> Input:
        return self.vocabulary.inputs.get(name) or self.vocabulary.every_input[name]

    def _row_name(self, row: dict[str, Node], path: NodePath, taken: set[str]) -> str:
        name = _text(row, "name")
        if name and name in taken:
            fix = "give each row its own name; modes of one radio share 'radio' instead"
            self.findings.refuse((*path, "name"), f"the name {quoted(name)} is repeated", fix)
        elif not name and isinstance(row.get("name"), str):
            self.findings.refuse((*path, "name"), "the name is empty", "name this row", in_key=True)
        taken.add(name)
        return name

    def _inputs(self, mapping: dict[str, Node], path: NodePath, structural: Container[str]) -> Reading:
        found = Reading()
        for key, node in mapping.items():
            if key in structural:
                continue
            try:
                reading = self.vocabulary.read(key, node if isinstance(node, str) else self._items(key, node))
            except ValueError as error:
                cause, fix = cause_and_fix(error)
                self.findings.refuse((*path, key), f"{key}: {cause}", fix)
                continue
            if reading is None:
                self._unknown_key(key, path)
                continue
            for name, value in reading.values.items():
                if name in found.values and not is_same_value(value, found.values[name]):
                    message = f"{name} is given twice, as {found.written[name]} and {reading.written[name]}"
                    self.findings.refuse((*path, key), message, "keep one")
                found.values[name] = value
            found.written |= reading.written
            self.findings.notices += reading.notices
        return found

    def _items(self, key: str, node: list[Node] | dict[str, Node]) -> tuple[str, ...]:
        items = tuple(item for item in node if isinstance(item, str))
        if (isinstance(node, dict) or len(items) < len(node)) and self.vocabulary.find(key):
            raise ValueError("expected a value, but found more keys or lists under it; check the indentation")
        return items

    def _unknown_key(self, key: str, path: NodePath) -> None:
        in_row = path[:1] == ("transmitters",)
        if re.match("[0-9]", key):
            fix = "inside { } a comma ends the value: write a decimal point, or put the value in quotes"
        elif self.allow_unknown:
            return
        elif in_row and key in _DEVICE_KEYS:
            fix = "it belongs at the top of the file, with no indentation"
        elif key in ROW_KEYS:
            fix = "it belongs to a transmitter"
        else:
            structural = ROW_KEYS if in_row else SETTABLE_KEYS if path else _DEVICE_KEYS
            fix = self._closest_key(key, structural)
        self.findings.refuse((*path, key), f"unknown key {quoted(key)}", fix, in_key=True)

    def _closest_key(self, key: str, structural: frozenset[str]) -> str:
        inputs = self.vocabulary.every_input
        for name, declared in inputs.items():
            if key in map(fold_key, declared.headers):
                return f"did you mean '{name}'?"
        suggestion = self.findings.suggest(key, [*inputs, *sorted(structural)])
        return suggestion or "put free text under 'notes'; 'rfrules show ID' lists the inputs of a rulebook"


def _text(mapping: dict[str, Node], key: str) -> str:
    node = mapping.get(key)
    return node.strip() if isinstance(node, str) else ""


def _filled(mapping: dict[str, Node], key: str) -> str:
    text = _text(mapping, key)
    return text if text and not is_empty(text) else ""
