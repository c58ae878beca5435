"""What `amend` and `replace` make of a declaration that a file uses, and how its results then cite that file."""

from collections.abc import Container
from pathlib import Path

from rfrules.language.clauses import ONCE, SUM_KINDS, check_clauses
from rfrules.language.ordering import references
from rfrules.language.problems import Fault, Problems
from rfrules.language.syntax import Clause, Declaration
from rfrules.model.formulas import Node

PREVIOUS = "previous"


def amended(old: Declaration, amendment: Declaration, problems: Problems) -> Declaration:
    """The amendment's clauses are added. Its citation takes over, as does any clause that can stand only once.

    With a margin, its citation is the margin's, and stands beside the regulation's.
    """
    added = amendment.clauses
    if amendment.one("margin"):
        cites = _cites(amendment)
        added = tuple(c._replace(parts=cites) if c.kind == "margin" else c for c in added if c.kind != "cite")
    restated = {each.kind for each in added if each.kind in ONCE or (each.kind == "cite" and not each.names)}
    restated |= {"require"} if old.kind in SUM_KINDS and amendment.one("require") else set()
    kept = [clause for clause in old.clauses if clause.kind not in restated]
    return check_clauses(old._replace(clauses=(*kept, *added)), problems)


def _cites(change: Declaration) -> tuple[Clause, ...]:
    """The file's name serves, so that no result passes for the regulation's own."""
    return tuple(change.all("cite")) or (Clause("cite", change.place, texts=(Path(change.place.file).name,)),)


def names_previous(declaration: Declaration) -> bool:
    return any(node.text.partition(".")[0] == PREVIOUS for node in references(declaration))


def built_on(old: Declaration, new: Declaration, taken: Container[str]) -> tuple[Declaration, Declaration]:
    """The old one under another name, and the new one with that name for `previous`."""
    if old.kind not in ("let", "table", "grid", "broken"):
        fix = "write 'amend' with 'margin' or further clauses" if old.kind != "input" else "declare a 'let' beside it"
        raise Fault(
            "not-a-value", f"'previous' is for a 'let', a table or a grid, not for '{old.kind}'", new.place, fix
        )
    name = f"{PREVIOUS}_{old.name}"
    while name in taken:
        name = f"{PREVIOUS}_{name}"
    meant = {node for node in references(new) if node.text.partition(".")[0] == PREVIOUS}
    new = new.with_nodes(lambda node: node._replace(text=name + node.text[len(PREVIOUS) :]) if node in meant else None)
    symbol = () if new.one("symbol") or new.kind != old.kind else old.all("symbol")
    kept = old._replace(name=name, clauses=tuple(each for each in old.clauses if each.kind != "symbol"))
    return kept, new._replace(title=new.title or old.title, clauses=(*new.clauses, *symbol))


def with_column_replaced(table: Declaration, new: Declaration, has_own_previous: bool) -> Declaration:
    """`replace let table.column = ...`, kept as a clause that the table's compiler applies to each cell."""
    if table.kind == "broken":
        return table
    column = new.name.partition(".")[2]
    if table.kind != "table" or new.kind != "let" or not new.formula or new.all("row", "with", "take", "warn past"):
        fix = "write: replace let table.column = previous / 2"
        raise Fault("misplaced", "only a table's column can be replaced so, and only by one formula", new.place, fix)
    name = Node("name", new.place, column, unit=new.unit.text if new.unit else "")
    flags = () if has_own_previous else (PREVIOUS,)
    change = Clause("column", new.place, (name,), (new.formula,), flags=flags, parts=_cites(new))
    notes = (each._replace(names=(name,)) for each in new.clauses if each.kind not in ("cite", "symbol"))
    return table._replace(clauses=(*table.clauses, change, *notes))


def overlay_citation(change: Declaration) -> str:
    return "; ".join(clause.texts[0] for clause in _cites(change))
