"""Every figure must lead to a clause."""

from collections.abc import Iterable, Iterator

from rfrules.authoring.lint.findings import finding
from rfrules.errors import Problem
from rfrules.language.clauses import RULE_KINDS, SUM_KINDS
from rfrules.language.syntax import Clause, Declaration
from rfrules.model.formulas import Node

_FIX = 'add a line such as: cite "§4.2, Table 1"'


def check_citation(declaration: Declaration) -> Iterator[Problem]:
    """A declaration is cited as a whole, or in each of its columns, rows or `require` lines."""
    kind, name = declaration.kind, declaration.name
    if kind not in ("let", "table", "grid", "pair", *RULE_KINDS, *SUM_KINDS) or _is_cited(declaration.clauses):
        return
    rows = declaration.all("row")
    if kind == "table" and rows and rows[0].formulas[0].kind == "name" and rows[0].formulas[0].text != "otherwise":
        headings = {(cell.args[0] if cell.kind == "in" else cell).text for cell in rows.pop(0).formulas[1:]}
        if headings <= {column.text for clause in declaration.all("cite") for column in clause.names}:
            return
    is_rule = kind in ("pair", *RULE_KINDS)
    parts = declaration.all("require") if is_rule else rows if kind in ("let", "table") else []
    if kind == "let":
        bound = [formula for clause in declaration.all("with") for formula in clause.formulas]
        if not _has_constant([declaration.formula, *bound]):
            parts = [row for row in parts if _has_constant(row.formulas)]
            if not parts:
                return
    uncited = [part for part in parts if not _is_cited(part.parts) and not _says_none(part)]
    if len(uncited) == len(parts):
        yield finding("no-citation", f"'{name}' does not say which clause it comes from", declaration.place, _FIX)
        return
    for part in uncited:
        message = f"this line of '{name}' does not say which clause it comes from"
        yield finding("no-citation", message, part.place, 'end it with a citation, such as: cite "§4.2"')


def _is_cited(clauses: Iterable[Clause]) -> bool:
    return any(clause.kind == "cite" and clause.texts[0].strip() and not clause.names for clause in clauses)


def _says_none(row: Clause) -> bool:
    return len(row.formulas) > 1 and all(cell.text == "none" for cell in row.formulas[1:])


def _has_constant(roots: Iterable[Node | None]) -> bool:
    return any(node.kind == "number" for root in roots if root for node in root.walk())
