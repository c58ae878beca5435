"""Takes a declaration or an `omits` line out of what a file uses, and with it all that has no meaning alone."""

from collections.abc import Container, Iterator

from rfrules.language.clauses import RULE_KINDS, SUM_KINDS
from rfrules.language.problems import Fault
from rfrules.language.syntax import Clause, Declaration
from rfrules.text import listed

_REMOVABLE = (*RULE_KINDS, *SUM_KINDS, "pair", "advice", "warning", "statement", "broken")


def remove_declaration(named: dict[str, Declaration], removal: Declaration, files: Container[str]) -> None:
    """Lines that name it go too, if they stand in one of `files`. Elsewhere they are their author's slip."""
    if (kind := named[removal.name].kind) not in _REMOVABLE:
        message = f"'{removal.name}' is declared with '{kind}', and others may rest on it"
        raise Fault("misplaced", message, removal.place, f"write 'replace {kind} {removal.name}' instead")
    del named[removal.name]
    gone = {removal.name}
    for name, item in list(named.items()):
        if any(_is_gone(clause, gone, files) for clause in item.all("terms from")):
            gone.add(named.pop(name).name)
    for name, item in list(named.items()):
        if item.kind in SUM_KINDS:
            named[name] = item._replace(clauses=tuple(_remaining(item, gone, files)))
            if item.one("each adds") and not named[name].one("each adds"):
                del named[name]


def _is_gone(clause: Clause, gone: Container[str], files: Container[str]) -> bool:
    is_reference = clause.kind in ("each adds", "terms from", "else each pair meets")
    return is_reference and clause.names[0].text in gone and clause.place.file in files


def _remaining(declared: Declaration, gone: Container[str], files: Container[str]) -> Iterator[Clause]:
    """An `else` also holds back the terms after it, so it passes to the next."""
    is_held_back = False
    for clause in declared.clauses:
        if _is_gone(clause, gone, files):
            is_held_back |= "else" in clause.flags
        elif clause.kind == "each adds" and is_held_back:
            is_held_back = False
            yield clause._replace(flags=(*clause.flags, "else"))
        else:
            yield clause


def remove_omission(headings: list[Declaration], removal: Declaration, files: Container[str]) -> None:
    lines = [line for heading in headings if heading.place.file in files for line in heading.all("omits")]
    meant = {line.texts[0] for line in lines if removal.title.casefold() in line.texts[0].casefold()}
    meant = meant & {removal.title} or meant
    if len(meant) != 1 or not removal.title:
        message = f"{'several' if meant else 'none'} of the 'omits' lines that this file uses have these words"
        known = listed((f'"{text}"' for text in sorted(meant or {line.texts[0] for line in lines})), "or")
        raise Fault("unknown-name", message, removal.place, f"quote from {known}" if known else "delete this line")
    dropped = [line for line in lines if line.texts[0] in meant]
    headings[:] = [each._replace(clauses=tuple(c for c in each.clauses if c not in dropped)) for each in headings]
