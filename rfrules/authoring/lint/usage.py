"""Signs of a rule that compares the wrong thing: names unused or declared twice, and inputs named directly."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from rfrules.authoring.lint.findings import finding
from rfrules.errors import Problem
from rfrules.language.clauses import VALUE_KINDS
from rfrules.language.compiler import Compilation
from rfrules.language.ordering import names_in_bindings, references
from rfrules.language.syntax import Declaration
from rfrules.model.formulas import Node
from rfrules.model.inputs import FREQUENCY


def check_usage(compilation: Compilation, text: str) -> Iterator[Problem]:
    book, linked, errors = compilation
    if book.is_library or not linked.complete:
        return
    named = [node for declaration in linked.named.values() for node in references(declaration)]
    for declaration in linked.named.values():
        named += [node for clause in declaration.all("identity") for node in clause.formulas[0].walk()]
    expected = [setting.name for example in book.examples for setting in example.expected]
    used = {FREQUENCY, *(name.partition(".")[0] for name in (*(node.text for node in named), *expected))}
    if errors:
        # What did not compile may name it, or try to.
        used.update(word for word, count in Counter(re.findall(r"\w+", text)).items() if count > 1)
        used.update(name for error in errors for name in re.findall(r"did you mean '(\w+)", error.fix))
    for declaration in linked.own:
        if declaration.kind in VALUE_KINDS and declaration.name.partition(".")[0] not in used:
            fix = "use it in a rule, or remove it"
            if declaration.kind != "input":
                fix += "; if it is only for reference, expect it in an example"
            yield finding("unused", f"nothing uses '{declaration.name}'", declaration.place, fix)
        elif declaration.kind == "pair" and declaration.name not in used:
            fix = f"under a sum, write: else each pair meets {declaration.name}"
            yield finding("unused", f"no sum uses '{declaration.name}'", declaration.place, fix)


def check_clashes(compilation: Compilation) -> Iterator[Problem]:
    for own, shipped, new_name in compilation.linked.clashes:
        file = Path(shipped.place.file).name
        message = f"{file} declares '{own.name}' too; yours keeps the name, and the other becomes '{new_name}'"
        heading = f"{own.kind} {own.name}" + (f" in {shipped.unit.text}" if shipped.unit else "")
        fix = f"rename yours; or, if the rules of {file} should use it, write 'replace {heading}'"
        yield finding("name-clash", message, own.place, fix)


def check_hidden_symbols(declaration: Declaration) -> Iterator[Problem]:
    as_if_free = declaration._replace(clauses=tuple(each._replace(flags=()) for each in declaration.clauses))
    for (name, is_symbol), (_, could_be) in zip(*map(names_in_bindings, (declaration, as_if_free)), strict=True):
        if could_be and not is_symbol:
            message = f"'{name.text}' means the declaration of that name here, not the earlier symbol"
            yield finding("name-clash", message, name.place, "give the symbol another name")


def check_cautions(compilation: Compilation) -> Iterator[Problem]:
    book, linked, _ = compilation
    for declaration in linked.own:
        only_asked = set(_asked_whether_given(declaration))
        for node in references(declaration):
            target = linked.named.get(node.text)
            caution = target.one("caution") if target and target.place.file != book.path else None
            if caution and node not in only_asked:
                message = f"'{node.text}' is only what a device file states, and could pass a device that should fail"
                yield finding("raw-input", message, node.place, caution.texts[0])


def _asked_whether_given(declaration: Declaration) -> Iterator[Node]:
    roots = [declaration.formula, *(node for clause in declaration.clauses for node in (*clause.formulas, clause.when))]
    calls = (node for root in roots if root for node in root.walk() if node.kind == "call")
    return (call.args[0] for call in calls if call.text == "given")
