"""JSON and Python mappings into a tree of text."""

import json
from collections.abc import Iterable, Mapping

from rfrules.device.document import Document, Fault, Node, NodePath, refuse_file
from rfrules.device.limits import MAX_DEPTH, MAX_VALUES, TOO_DEEP
from rfrules.device.spelling import fold_key, quoted
from rfrules.device.values import as_text
from rfrules.device.yaml_text import TextDocument
from rfrules.errors import DeviceError, Problem

_TOO_MANY = f"the device has more than the limit of {MAX_VALUES:,} values"


class _Pairs(list[tuple[str, object]]):
    """A JSON object, with its repeated keys still in it."""


def parse_json(text: str, file: str) -> Document:
    document = TextDocument(text, file)
    if text.count(",") > MAX_VALUES:
        refuse_file(file, _TOO_MANY)
    try:
        parsed = json.loads(text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_Pairs)
    except json.JSONDecodeError as error:
        place = document.place(error.lineno - 1, error.colno - 1)
        fix = "check the commas, quotes and brackets"
        raise DeviceError(Problem(f"this is not valid JSON: {error.msg}", place, fix)) from None
    except RecursionError:
        refuse_file(file, TOO_DEEP)
    document.root = _Converter(document).node(parsed, ())
    return document


def from_mapping(mapping: Mapping[str, object]) -> Document:
    document = Document("")
    document.root = _Converter(document).node(mapping, ())
    return document


class _Converter:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.size = 0

    def node(self, value: object, path: NodePath) -> Node:
        self.size += 1
        if self.size > MAX_VALUES or len(path) > MAX_DEPTH:
            refuse_file(self.document.file, _TOO_MANY if self.size > MAX_VALUES else TOO_DEEP)
        if isinstance(value, str):
            return value
        if isinstance(value, _Pairs):
            return self._mapping(value, path)
        if isinstance(value, Mapping):
            return self._mapping(value.items(), path)
        if isinstance(value, list | tuple):
            return [self.node(item, (*path, index)) for index, item in enumerate(value)]
        return as_text(value)

    def _mapping(self, pairs: Iterable[tuple[object, object]], path: NodePath) -> Node:
        mapping: dict[str, Node] = {}
        for written, value in pairs:
            self.size += 1
            key = fold_key(str(written))
            if key in mapping:
                message = f"the key {quoted(str(written))} is repeated"
                self.document.faults.append(Fault((*path, key), message, "keep one", in_key=True))
            mapping[key] = self.node(value, (*path, key))
        return mapping
