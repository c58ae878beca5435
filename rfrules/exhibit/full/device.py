"""The device as it was declared, and the defaults that filled in the rest."""

from collections.abc import Iterator, Mapping, Sequence

from rfrules.catalog.loaded import inputs_of
from rfrules.device.model import Product
from rfrules.exhibit.document import Bullets, Row, row, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.sections.frame import POPULATION, add_notes, add_notices
from rfrules.exhibit.wording import NOTHING
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.render.typography import as_written, label
from rfrules.text import counted, distinct, grouped, listed

_INPUTS_PER_TABLE = 5


def add_device(draft: Draft, evidences: Sequence[Evidence]) -> None:
    product = evidences[0].product
    inputs = inputs_of(each.book for each in evidences)
    declared: list[dict[str, str]] = [{} for _ in product.transmitters]
    for each in evidences:
        for values, transmitter in zip(declared, each.product.transmitters, strict=True):
            values |= {key: written for key, written in transmitter.written.items() if key in inputs}
    keys = [key for key in inputs if any(key in values for values in declared)]
    shared = [key for key in keys if key != FREQUENCY and len({values.get(key) for values in declared}) == 1]

    draft.heading(1, "Device")
    add_notes(draft, product)
    _add_transmitters(draft, product, declared, [key for key in keys if key not in shared])
    rows = [_input_row(inputs[key], declared[0][key], "Declared") for key in shared]
    rows += _defaults(evidences, inputs, keys)
    draft.table("Inputs common to the transmitters", ("Input", "Meaning", "Value", "Origin"), rows)
    _add_combinations(draft, product)
    add_notices(draft, evidences)


def _add_transmitters(draft: Draft, product: Product, declared: Sequence[Mapping[str, str]], keys: list[str]) -> None:
    has_radios = any(each.radio for each in product.transmitters)
    for start in range(0, len(keys) or 1, _INPUTS_PER_TABLE):
        columns = keys[start : start + _INPUTS_PER_TABLE]
        with_radio = has_radios and not start
        rows = [
            row(
                str(number),
                each.name,
                *([each.radio or NOTHING] if with_radio else []),
                *(as_written(values.get(key, NOTHING)) for key in columns),
            )
            for number, (each, values) in enumerate(zip(product.transmitters, declared, strict=True), 1)
        ]
        names = ["No.", "Transmitter", *(["Radio"] if with_radio else [])]
        notes = ["Modes of one radio never transmit together."] if with_radio else []
        if any(key not in values for key in columns for values in declared):
            notes.append("A dash marks an input that was not declared.")
        caption = "Transmitters, as declared" + (" (continued)" if start else "")
        draft.table(caption, [*names, *map(label, columns)], rows, "l" * len(names) + "r", " ".join(notes))


def _input_row(declared: Input, value: str, origin: str) -> Row:
    return row(label(declared.name), declared.title, as_written(value), origin)


def _defaults(evidences: Sequence[Evidence], inputs: Mapping[str, Input], declared: Sequence[str]) -> Iterator[Row]:
    """Only those that a figure in this report rests on, and the population, which every filing states."""
    taken: list[tuple[str, tuple[str, str]]] = []  # each input, with its default and whose that is
    for each in evidences:
        population = each.book.inputs.get(POPULATION)
        if population and population.default and any(POPULATION not in row.values for row in each.product.transmitters):
            taken.append((POPULATION, (str(population.default), each.book.id)))
        steps = (step for use in each.workings for step in use.steps if step.kind == "input")
        taken += ((step.name, (step.substituted, each.book.id)) for step in steps if step.formula == "default")
    by_input = grouped(taken)
    for key in inputs:
        defaults = grouped(by_input.get(key, ()))
        for value, books in defaults.items():
            origin = f"Default of {listed(distinct(books))}" if len(defaults) > 1 else "Default"
            yield _input_row(inputs[key], value, f"{origin}, if not declared" if key in declared else origin)


def _add_combinations(draft: Draft, product: Product) -> None:
    if product.combinations:
        count = counted(len(product.combinations), "combination")
        draft.paragraph(f"Simultaneous transmission is evaluated for {count}:")
        numbered = enumerate(product.combinations, 1)
        draft.add(Bullets([text(f"Combination {n}: {' + '.join(each.members)}") for n, each in numbered]))
    elif len(product.transmitters) > 1:
        draft.paragraph("As declared, no two of these transmitters work at the same time, so no sum is taken.")
    else:
        draft.paragraph("The device has one transmitter, so no sum is taken.")
