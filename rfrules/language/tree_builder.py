"""Lark's parse tree to our syntax tree. Each method is named after a rule of the grammar."""

import re
from collections.abc import Iterable
from typing import Any

from lark import Token, Tree

from rfrules.errors import Place
from rfrules.language.limits import MAX_FORMULA_DEPTH
from rfrules.language.problems import Fault
from rfrules.language.syntax import Clause, Declaration
from rfrules.model.formulas import Node

_PLAIN_SIGNS = str.maketrans({"−": "-", "×": "*", "·": "*", "≤": "<=", "≥": ">=", "≠": "!="})
_DATE = re.compile(r"(?:(?:19|20)\d\d([-−/])[0-3]?\d\1[0-3]?\d|[0-3]?\d([-−/])[0-3]?\d\2(?:19|20)\d\d)(?![\d.])")
_OPERATIONS = {"or_", "and_", "not_", "compare", "is_", "in_", "binary", "negative", "call", "group"}


class TreeBuilder:
    def __init__(self, file: str, lines: list[str], first_line: int) -> None:
        self._file, self._lines, self._first_line = file, lines, first_line
        self._latest = Place(file, first_line + 1, source=lines[first_line])

    def build(self, tree: Any, depth: int = 0) -> Any:
        if isinstance(tree, Token):
            self._latest = self._place(tree)
            return Node("name", self._latest, str(tree))
        if not isinstance(tree, Tree):
            return tree
        depth += tree.data in _OPERATIONS
        if depth > MAX_FORMULA_DEPTH:
            message = f"this formula is more than {MAX_FORMULA_DEPTH} operations deep"
            raise Fault("too-deep", message, self._latest, "give its parts names with 'let'")
        children = [self.build(child, depth) for child in tree.children]
        return getattr(self, f"_{tree.data}")(*children)

    def _place(self, token: Token) -> Place:
        line = self._first_line + (token.line or 1)
        return Place(self._file, line, token.column or 0, len(token), self._lines[line - 1])

    # Headings

    def _declaration(self, heading: Declaration, *clauses: Clause) -> Declaration:
        return heading._replace(clauses=clauses)

    def _file_heading(self, kind: Node, name: Node, title: Node) -> Declaration:
        return Declaration(kind.text, name.text, name.place, title.text)

    def _use_heading(self, name: Node) -> Declaration:
        return Declaration("use", name.text.strip('"'), name.place)

    def _amend_heading(self, names: tuple[Node, ...]) -> Declaration:
        return Declaration("amend", "", names[0].place, amended=names)

    def _remove_heading(self, names: tuple[Node, ...]) -> Declaration:
        return Declaration("remove", "", names[0].place, amended=names)

    def _remove_omits(self, words: Node) -> Declaration:
        return Declaration("remove omits", "", words.place, words.text)

    def _heading(
        self, replace: Node | None, kind: Node, name: Node, title: Node | None, unit: Node, formula: Node
    ) -> Declaration:
        return Declaration(kind.text, name.text, name.place, title.text if title else "", unit, formula, bool(replace))

    def _example_heading(self, title: Node) -> Declaration:
        return Declaration("example", "", title.place, title.text)

    def _words(self, *words: Node) -> Node:
        return Node("name", _span(words), " ".join(word.text for word in words))

    _file_kind = _kind = _note_kind = _pick = _if_met = _policy_word = _example_kind = _words

    def _tuple(self, *items: Any) -> tuple[Any, ...]:
        return items

    _names = _expressions = _trailing = _binding = _setting = _tuple

    def _text(self, *strings: Node) -> Node:
        pieces = (re.sub(r'\\(["\\])', r"\1", string.text[1:-1]).strip() for string in strings)
        return Node("name", strings[0].place, " ".join(pieces))

    # Clauses

    def _clause(self, kind: str, anchor: Node, **fields: Any) -> Clause:
        source = anchor.place.source
        start = len(source) - len(source.lstrip())
        return Clause(kind, anchor.place._replace(column=start + 1, length=len(source.strip())), **fields)

    def _note(self, kind: Node, names: tuple[Node, ...] | None, when: Node | None, text: Node) -> Clause:
        return self._clause(kind.text, kind, names=names or (), when=when, texts=(text.text,))

    def _trailing_note(self, kind: Node, text: Node) -> Clause:
        return Clause(kind.text, kind.place, texts=(text.text,))

    def _format(self, number: Node) -> Clause:
        return self._clause("format", number, texts=(number.text,))

    def _authority(self, text: Node) -> Clause:
        return self._clause("authority", text, texts=(text.text,))

    def _edition(self, text: Node) -> Clause:
        return self._clause("edition", text, texts=(text.text,))

    def _omits(self, text: Node) -> Clause:
        return self._clause("omits", text, texts=(text.text,))

    def _accepted(self, first: Node, last: Node | None, notes: tuple[Clause, ...]) -> Clause:
        return self._clause("accepted", first, texts=(first.text, last.text if last else ""), parts=notes)

    def _accepted_until(self, last: Node, notes: tuple[Clause, ...]) -> Clause:
        return self._clause("accepted", last, texts=("", last.text), parts=notes)

    def _one_of(self, names: tuple[Node, ...]) -> Clause:
        return self._clause("one of", names[0], names=names)

    def _list_of(self, length: Node) -> Clause:
        return self._clause("list", length, texts=(length.text,))

    def _default(self, value: Node) -> Clause:
        return self._clause("default", value, formulas=(value,))

    def _range(self, bounds: Node) -> Clause:
        return self._clause("range", bounds, formulas=(bounds,))

    def _switch(self, *words: Node) -> Clause:
        return self._clause(self._words(*words).text, words[0])

    def _at(self, name: Node) -> Clause:
        return self._clause("at", name, names=(name,))

    def _symbol(self, symbol: Node, heading: Node | None) -> Clause:
        return self._clause("symbol", symbol, texts=(symbol.text, heading.text if heading else ""))

    def _translation(self, language: Node, text: Node) -> Clause:
        return self._clause("translation", language, texts=(language.text, text.text))

    def _caution(self, text: Node) -> Clause:
        return self._clause("caution", text, texts=(text.text,))

    def _headers(self, *texts: Node) -> Clause:
        return self._clause("headers", texts[0], texts=tuple(text.text for text in texts))

    def _words_for(self, *parts: Node) -> Clause:
        return self._clause("words", parts[0], names=parts[-1:], texts=tuple(text.text for text in parts[:-1]))

    def _with_(self, *bindings: tuple[Node, Node]) -> Clause:
        names, formulas = zip(*bindings, strict=True)
        return self._clause("with", names[0], names=names, formulas=formulas)

    def _row(self, *children: Any) -> Clause:
        return self._clause("row", children[0], formulas=children[:-1], parts=children[-1])

    def _take(self, pick: Node, available: Node | None, notes: tuple[Clause, ...]) -> Clause:
        return self._clause("take", pick, flags=_flags(pick, available), parts=notes)

    def _warn_past(self, amount: Node) -> Clause:
        return self._clause("warn past", amount, formulas=(amount,))

    def _step_at(self, edges: tuple[Node, ...], columns: tuple[Node, ...] | None, factor: Node | None) -> Clause:
        return self._clause("step at", edges[0], formulas=edges, names=columns or (), texts=_flags(factor))

    def _identity(self, equation: Node, tolerance: Node) -> Clause:
        return self._clause("identity", equation, formulas=(equation, tolerance))

    def _along(self, name: Node, *policies: Clause) -> Clause:
        return self._clause("along", name, names=(name,), parts=policies)

    def _policy(self, word: Node, when: Node | None) -> Clause:
        return Clause(word.text, word.place, when=when)

    def _applies_when(self, when: Node, because: Node | None) -> Clause:
        return self._clause("applies when", when, when=when, texts=_flags(because))

    def _applies_if_any(self, when: Node, because: Node | None) -> Clause:
        return self._clause("applies if any has", when, when=when, texts=_flags(because))

    def _require(self, test: Node, squared: Node | None, when: Node | None, notes: tuple[Clause, ...]) -> Clause:
        return self._clause("require", test, formulas=(test,), flags=_flags(squared), when=when, parts=notes)

    def _allow(self, test: Node, when: Node | None, notes: tuple[Clause, ...]) -> Clause:
        return self._clause("allow", test, formulas=(test,), when=when, parts=notes)

    def _overstates(self, word: Node, when: Node | None, because: Node | None) -> Clause:
        return self._clause("overstates", word, when=when, texts=_flags(because))

    def _show(self, name: Node, anyway: Node | None, when: Node | None) -> Clause:
        return self._clause("show", name, names=(name,), flags=_flags(anyway), when=when)

    def _margin(self, amount: Node) -> Clause:
        return self._clause("margin", amount, formulas=(amount,))

    def _answers(self, names: tuple[Node, ...]) -> Clause:
        return self._clause("answers", names[0], names=names)

    def _for_each(self, name: Node, notes: tuple[Clause, ...]) -> Clause:
        return self._clause("for each", name, names=(name,), parts=notes)

    def _terms_from(self, rule: Node) -> Clause:
        return self._clause("terms from", rule, names=(rule,))

    def _each_pair(self, word: Node, pair: Node) -> Clause:
        return self._clause("else each pair meets", word, names=(pair,))

    def _each_adds(
        self,
        fallback: Node | None,
        rule: Node,
        if_met: Node | None,
        shares: tuple[Node, ...],
        when: Node,
        notes: tuple[Clause, ...],
    ) -> Clause:
        return self._clause(
            "each adds",
            rule,
            names=(rule,),
            flags=_flags(fallback, if_met),
            formulas=shares or (),
            when=when,
            parts=notes,
        )

    def _example_line(self, kind: Node, *settings: tuple[Node, Node]) -> Clause:
        names, values = zip(*settings, strict=True)
        return self._clause(kind.text, kind, names=names, formulas=values)

    def _example_row(self, row: Node) -> Clause:
        cells = []
        for match in re.finditer(r"(?<=\|)\s*([^|]*?)\s*(?=\|)", row.text):
            place = row.place._replace(column=row.place.column + match.start(1), length=len(match[1]))
            cells.append(Node("name", place, match[1]))
        return self._clause("row", row, formulas=tuple(cells))

    # Expressions

    def _joined(self, kind: str, *operands: Node) -> Node:
        return Node(kind, _span(operands), args=operands)

    def _span(self, low: Node, high: Node) -> Node:
        return self._joined("to", low, high)

    def _corner(self, rows: Node, columns: Node) -> Node:
        return self._joined("corner", rows, columns)

    def _or_(self, left: Node, right: Node) -> Node:
        return self._joined("or", left, right)

    def _and_(self, left: Node, right: Node) -> Node:
        return self._joined("and", left, right)

    def _not_(self, operand: Node) -> Node:
        return self._joined("not", operand)

    def _compare(self, *chain: Node) -> Node:
        signs = " ".join(sign.text.translate(_PLAIN_SIGNS) for sign in chain[1::2])
        return Node("compare", _span(chain), signs, chain[::2])

    def _is_(self, subject: Node, negated: Node | None, choice: Node) -> Node:
        return Node("is", _span([subject, choice]), "is not" if negated else "is", (subject, choice))

    def _in_(self, operand: Node, unit: Node) -> Node:
        return Node("in", _span([operand, unit]), args=(operand,), unit=unit.text)

    def _binary(self, left: Node, operator: Node, right: Node) -> Node:
        return self._joined(operator.text.translate(_PLAIN_SIGNS), left, right)

    def _negative(self, minus: Node, operand: Node) -> Node:
        place = _span([minus, operand])
        # The sign of "-3 dBm" belongs to the number: the level is below 1 mW, not a negated power.
        if operand.kind == "number" and not operand.text.startswith("-"):
            return operand._replace(text=f"-{operand.text}", place=place)
        return Node("negative", place, args=(operand,))

    def _number(self, digits: Node, unit: Node | None) -> Node:
        if date := _DATE.match(digits.place.source, digits.place.column - 1):
            fix = "a formula cannot hold a date; if this is arithmetic, put spaces around its signs"
            raise Fault("syntax", f"'{date[0]}' looks like a date", digits.place._replace(length=len(date[0])), fix)
        return Node("number", _span([digits, unit or digits]), digits.text, unit=unit.text if unit else "")

    def _name(self, name: Node) -> Node:
        return name

    def _call(self, function: Node, arguments: tuple[Node, ...], close: Node) -> Node:
        return Node("call", _span([function, close]), function.text, arguments)

    def _group(self, opening: Node, inner: Node, close: Node) -> Node:
        return Node("group", _span([opening, close]), args=(inner,))


def _flags(*words: Node | None) -> tuple[str, ...]:
    return tuple(word.text for word in words if word)


def _span(nodes: Iterable[Node]) -> Place:
    """From the first node to the last, or to the end of the line if the last is on a later one."""
    places = [node.place for node in nodes]
    first, last = places[0], places[-1]
    end = last.column + last.length if last.line == first.line else len(first.source) + 1
    return first._replace(length=end - first.column)
