"""What a transmitter states that its figures do not rest on, found from what the evaluation really read."""

from rfrules.evaluation.absent import OutOfScope
from rfrules.explanation.sources import keys_behind, open_checks, rule_keys, sources
from rfrules.verdicts.transmitters import TransmitterOutcome


def unused_inputs(row: TransmitterOutcome) -> list[str]:
    """Only those that could matter. A gain that no formula here calls for, or a default restated, cannot."""
    book, stated = row.frames.book, row.frames.transmitter.values
    measured = book.measured(stated)
    compared = _compared(row) if measured else set()
    unused = [key for key in measured if key not in compared]
    worked_out = [each.declared for each in row.rules.values() if each.comparison]
    if not worked_out:
        return unused
    unused += [key for key in stated if key not in book.usable_inputs and key not in measured]
    # An input with a default adjusts a calculation, so whoever changes it expects an effect.
    changed = [
        key for key in stated if key in book.usable_inputs and book.inputs[key].default not in (None, stated[key])
    ]
    if not compared:
        changed = [key for key in changed if any(key in book.read_by[rule.name] for rule in worked_out)]
    read = _read(row) if changed else set()
    return unused + [key for key in changed if key not in read]


def _compared(row: TransmitterOutcome) -> set[str]:
    """What goes into a value that is held against a limit, or will once another input is given."""
    book, found = row.frames.book, set[str]()
    for name, outcome in row.rules.items():
        if outcome.status == "missing_input":
            found |= book.compared_by[name]
        for frame in outcome.visited if outcome.comparison else ():
            keys = (key for check in open_checks(outcome.declared, frame) for key in check.value.keys)
            found.update(sources(keys, frame, book.definitions))
    return found.intersection(book.measured(row.frames.transmitter.values))


def _read(row: TransmitterOutcome) -> set[str]:
    found: set[str] = set()
    for outcome in row.rules.values():
        if isinstance(outcome.absent, OutOfScope):
            found.update(outcome.absent.scope.condition.keys)
        for frame in outcome.visited if outcome.comparison else ():
            rule = outcome.declared
            found |= keys_behind(rule_keys(rule, open_checks(rule, frame)), frame)
    return found
