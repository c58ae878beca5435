"""YAML into a tree of text. It is built from the parser's events, so YAML never types a value."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NoReturn

import yaml

from rfrules.device.document import Document, Fault, Node, NodePath
from rfrules.device.limits import MAX_DEPTH, MAX_PROBLEMS, MAX_VALUES, TOO_DEEP
from rfrules.device.spelling import fold_key, quoted
from rfrules.errors import DeviceError, Place, Problem

LOADER: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)

_MERGE = "<<"
_HARMLESS_TAG = "!|tag:yaml.org,2002:(str|int|float|bool|null|map|seq|timestamp)"
_ODD_SPACES = str.maketrans(dict.fromkeys("\u00a0\u2007\u202f\u3000", " "))
_ODD_BREAKS = "[\x85\u2028\u2029]"
_LONE_DASH = r"(?m)(\w: +)-(?= *(?:$|#|[,}]))"
_SYNTAX_FIX = "check the indentation and brackets, and put text that holds : or # in quotes"


class TextDocument(Document):
    """YAML or JSON. Places are worked out by a second parse, and only when there is a fault."""

    def __init__(self, text: str, file: str) -> None:
        super().__init__("", file)
        self.text = text
        self.start_lines: dict[int, int] = {}  # by the id of a mapping

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def place(self, line: int, column: int, length: int = 1) -> Place:
        """From a line and a column that count from 0."""
        source = self.lines[line] if line < len(self.lines) else ""
        return Place(self.file or "", line + 1, column + 1, length, source)

    def start_of(self, mapping: dict[str, Node]) -> Place | None:
        return Place(self.file or "", self.start_lines.get(id(mapping), -1) + 1)

    def locate(self, fault: Fault) -> Problem:
        path, in_key = fault.path, fault.in_key
        while path and (path, in_key) not in self._spans:  # reached through an alias, or missing
            path, in_key = path[:-1], False
        span = self._spans.get((path, in_key))
        return Problem(fault.message, self.place(*span) if span else Place(self.file or ""), fault.fix)

    @cached_property
    def _spans(self) -> dict[tuple[NodePath, bool], tuple[int, int, int]]:
        spans: dict[tuple[NodePath, bool], tuple[int, int, int]] = {}
        # JSON allows tabs and surrogate pairs where YAML does not.
        text = re.sub(r"\\u[dD]", r"\\u0", self.text.replace("\t", " "))
        try:
            for path, in_key, event in _walk(text):
                start, end = event.start_mark, event.end_mark
                length = end.column - start.column if end.line == start.line else 1
                spans[path, in_key] = (start.line, start.column, length)
        except yaml.YAMLError:
            return spans
        return spans


def _walk(text: str) -> Iterator[tuple[NodePath, bool, Any]]:
    """Each node's path, whether it is a key, and its event."""
    steps: list[str | int | None] = []  # None: a mapping that waits for a key
    for event in yaml.parse(text, LOADER):
        if isinstance(event, yaml.CollectionEndEvent):
            steps.pop()
        elif not isinstance(event, yaml.NodeEvent):
            continue
        elif steps and steps[-1] is None:
            steps[-1] = fold_key(getattr(event, "value", ""))
            yield tuple(step for step in steps if step is not None), True, event
            continue
        else:
            yield tuple(step for step in steps if step is not None), False, event
            if isinstance(event, yaml.CollectionStartEvent):
                steps.append(None if isinstance(event, yaml.MappingStartEvent) else 0)
                continue
        if steps:
            steps[-1] = steps[-1] + 1 if isinstance(steps[-1], int) else None


def parse_yaml(text: str, file: str) -> TextDocument:
    if not text.isascii():  # pasted text is often indented with no-break spaces
        text = re.sub(_ODD_BREAKS, " ", text.translate(_ODD_SPACES))
    document = TextDocument(text, file)
    try:
        _TreeBuilder(document).build()
    except yaml.MarkedYAMLError as error:
        if re.search(_LONE_DASH, text):  # people write - for no value, which to YAML starts a list
            return parse_yaml(re.sub(_LONE_DASH, r"\1~", text), file)
        raise DeviceError(_syntax_problem(error, document)) from None
    except yaml.YAMLError:
        odd = yaml.reader.Reader.NON_PRINTABLE.search(text)
        lines = text[: odd.start() if odd else 0].split("\n")
        place = document.place(len(lines) - 1, len(lines[-1]))
        raise DeviceError(Problem("a control character stands in the text", place, "delete it")) from None
    return document


def _syntax_problem(error: yaml.MarkedYAMLError, document: TextDocument) -> Problem:
    mark = error.problem_mark
    if error.context_mark and (not mark or not "".join(document.lines[mark.line :]).strip()):
        mark = error.context_mark  # the end of the file says less than where the open bracket is
    place = document.place(mark.line, mark.column) if mark else Place(document.file or "")
    if "nesting depth" in (error.problem or ""):  # libyaml looks ahead, and may meet its own limit first
        return Problem(TOO_DEEP, place)
    fix = _SYNTAX_FIX
    if "\t" in place.source:
        fix = "indent with spaces, not tabs"
    elif re.search(r": +[->@%]", place.source):
        fix = "put a value that starts with a sign such as > in quotes"
    return Problem(f"this is not valid YAML: {error.problem}", place, fix)


class _TreeBuilder:
    def __init__(self, document: TextDocument) -> None:
        self.document = document
        self.next_event = LOADER(document.text).get_event
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.size = 0

    def build(self) -> None:
        self.next_event()
        if isinstance(self.next_event(), yaml.StreamEndEvent):
            return
        self.document.root = self._node(self.next_event(), 0)
        self.next_event()
        if isinstance(second := self.next_event(), yaml.StreamEndEvent):
            return
        is_blank = getattr(self.next_event(), "value", None) == ""  # a closing --- is harmless
        if not (is_blank and self.next_event() and isinstance(self.next_event(), yaml.StreamEndEvent)):
            self._stop(second, "a second document starts here", "keep one device in each file")

    def _node(self, event: Any, depth: int) -> Node:
        kind, size_before = type(event), self.size
        self.size += 1
        node: Node
        if kind is yaml.AliasEvent:
            return self._aliased(event)
        if self.size > MAX_VALUES:
            self._stop(event, f"the file has more than the limit of {MAX_VALUES:,} values", "split it")
        if event.tag and not re.fullmatch(_HARMLESS_TAG, event.tag):
            self._stop(event, f"the YAML tag {quoted(event.tag)} is not allowed", "put the text in quotes")
        if kind is yaml.ScalarEvent:
            node = event.value
        elif depth >= MAX_DEPTH:
            self._stop(event, TOO_DEEP)
        elif kind is yaml.MappingStartEvent:
            node = self._mapping(depth + 1)
            self.document.start_lines[id(node)] = event.start_mark.line
        else:
            node = []
            while type(item := self.next_event()) is not yaml.SequenceEndEvent:
                node.append(self._node(item, depth + 1))
        if event.anchor:
            self.anchors[event.anchor] = (node, self.size - size_before)
        return node

    def _mapping(self, depth: int) -> dict[str, Node]:
        mapping: dict[str, Node] = {}
        next_event, scalar = self.next_event, yaml.ScalarEvent
        while type(key_event := next_event()) is scalar:
            key, event = fold_key(key_event.value), next_event()
            if key in mapping:
                self._repeated(key_event)
            # Most values are plain text, and a call for each would cost a fifth of the time.
            if type(event) is scalar and not event.anchor and not event.tag and self.size < MAX_VALUES:
                mapping[key] = event.value
                self.size += 2
            else:
                mapping[key] = self._node(event, depth)
        if type(key_event) is not yaml.MappingEndEvent:
            self._stop(key_event, "a key must be a word, not a list or an alias")
        return self._merged(mapping, key_event) if _MERGE in mapping else mapping

    def _merged(self, mapping: dict[str, Node], event: Any) -> dict[str, Node]:
        sources = mapping.pop(_MERGE)
        for source in sources if isinstance(sources, list) else [sources]:
            if not isinstance(source, dict):
                self._stop(event, "'<<' must name a set of keys", "write it as <<: *name")
            mapping = source | mapping
        return mapping

    def _aliased(self, event: Any) -> Node:
        if event.anchor not in self.anchors:
            message = f"the alias {quoted('*' + event.anchor)} names nothing that ends above it"
            self._stop(event, message, "put text that starts with * in quotes")
        node, size = self.anchors[event.anchor]
        self.size += size
        if self.size > MAX_VALUES:
            self._stop(event, f"the aliases expand to more than the limit of {MAX_VALUES:,} values")
        return node

    def _repeated(self, event: Any) -> None:
        if len(self.document.problems) > MAX_PROBLEMS:
            return
        place = self.document.place(event.start_mark.line, event.start_mark.column, len(event.value))
        fix = "keep one; if a new transmitter starts here, put '- ' before its first key"
        self.document.problems.append(Problem(f"the key {quoted(event.value)} is repeated", place, fix))

    def _stop(self, event: Any, message: str, fix: str = "") -> NoReturn:
        place = self.document.place(event.start_mark.line, event.start_mark.column)
        raise DeviceError([*self.document.problems[:20], Problem(message, place, fix)])
