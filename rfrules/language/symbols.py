"""Compiles `with`: a regulation's own symbols, known within one declaration."""

from dataclasses import replace

from rfrules.language.expressions import RESERVED_NAMES, Context, compile_value, spelt_out, to_formula
from rfrules.language.limits import MAX_SYMBOL_DEPTH
from rfrules.language.problems import AlreadyReported, Fault
from rfrules.language.syntax import Declaration
from rfrules.model.definitions import Binding, Branch, Cases
from rfrules.model.notation import notation


def bind_symbols(declaration: Declaration, context: Context) -> tuple[Context, tuple[Binding, ...]]:
    """The context within a declaration, where its `with` symbols are known."""
    bindings = []
    symbols: dict[str, str] = {}
    depths: dict[str, int] = {}
    for clause in declaration.all("with"):
        for symbol, node in zip(clause.names, clause.formulas, strict=True):
            if symbol.text in symbols or symbol.text in RESERVED_NAMES:
                context.problems.add("duplicate", f"'{symbol.text}' is taken", symbol.place, "choose another symbol")
                continue
            visible = {name: key for name, key in symbols.items() if name not in clause.flags}
            symbols[symbol.text] = ""
            depths[symbol.text] = 1 + max((depths[n.text] for n in node.walk() if n.text in visible), default=0)
            if depths[symbol.text] > MAX_SYMBOL_DEPTH:
                message = f"'{symbol.text}' ends a chain of more than {MAX_SYMBOL_DEPTH} symbols"
                raise Fault("too-deep", message, symbol.place, "merge some of them, or give them a 'let'")
            with context.problems.collected():
                value = compile_value(node, replace(context, symbols=visible))
                key = value.node.key or notation(spelt_out(value.node, visible))
                if key not in context.definitions:
                    branch = Branch(node.place, to_formula(value))
                    context.define(Cases(key, "", value.type.unit, (branch,), node.place, hidden=True), value.type)
                symbols[symbol.text] = key
                bindings.append(Binding(symbol.text, key, value.node))
    if len(bindings) < len(symbols):
        raise AlreadyReported
    return replace(context, symbols=symbols), tuple(bindings)
