"""The device as it was declared, and the defaults that filled in the rest."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePath

from rfrules.catalog.loaded import inputs_of
from rfrules.device.model import Product
from rfrules.device.roles import DISTANCE
from rfrules.exhibit.document import Bullets, Row, row, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.wording import NOTHING
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.render.labels import distinct
from rfrules.render.typography import as_written, label
from rfrules.text import counted, listed

_INPUTS_PER_TABLE = 5
_POPULATION = "population"
_CATEGORIES = {"general": "general population/uncontrolled", "occupational": "occupational/controlled"}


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


def add_notes(draft: Draft, product: Product) -> None:
    for paragraph in filter(str.strip, product.notes.splitlines()):
        draft.paragraph(paragraph)


def add_conditions(draft: Draft, evidence: Evidence) -> None:
    """In a sentence or two: who is exposed, from how far, and what transmits together."""
    product, population = evidence.product, evidence.book.inputs.get(_POPULATION)
    rows = product.transmitters
    exposed = distinct(str(row.values.get(_POPULATION, population.default)) for row in rows) if population else []
    distances = distinct(as_written(row.written.get(DISTANCE, "")) for row in rows)
    whom = f" for {listed(_CATEGORIES.get(each, each) for each in exposed)} exposure" if exposed else ""
    where = f" at a separation of {distances[0]}" if len(distances) == 1 and distances[0] else ""
    sentences = [f"The device is evaluated{whom}{where}."] if whom or where else []
    radios = distinct(row.radio for row in rows if row.radio) if product.combinations else []
    groups = ([row.name for row in rows if row.radio == radio] for radio in radios)
    if modes := [listed(names, "or") for names in groups if len(names) > 1]:
        sentences.append(f"A radio transmits in one mode at a time: {'; '.join(modes)}.")
    elif len(rows) > 1 and not product.combinations:
        sentences.append("As declared, no two of its modes transmit at the same time.")
    if sentences:
        draft.paragraph(" ".join(sentences))


def add_notices(draft: Draft, evidences: Sequence[Evidence]) -> None:
    product = evidences[0].product
    notices = distinct(notice for each in evidences for notice in each.result.notices)
    if product.file:
        notices = [notice.replace(product.file, PurePath(product.file).name) for notice in notices]
    draft.bullets("How the device’s data was read", notices)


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
        alignment = "l" * len(names) + "r" * len(columns)
        draft.table(caption, [*names, *map(label, columns)], rows, alignment, " ".join(notes))


def _input_row(declared: Input, value: str, origin: str) -> Row:
    return row(label(declared.name), declared.title, as_written(value), origin)


def _defaults(evidences: Sequence[Evidence], inputs: Mapping[str, Input], declared: Sequence[str]) -> Iterator[Row]:
    """Only those that a figure in this report rests on, and the population, which every filing states."""
    taken: dict[str, dict[str, list[str]]] = {}
    for each in evidences:
        population = each.book.inputs.get(_POPULATION)
        if (
            population
            and any(_POPULATION not in row.values for row in each.product.transmitters)
            and population.default
        ):
            taken.setdefault(_POPULATION, {}).setdefault(str(population.default), []).append(each.book.id)
        for step in (step for working in each.workings() for step in working.steps):
            if step.kind == "input" and step.formula == "default":
                taken.setdefault(step.name, {}).setdefault(step.substituted, []).append(each.book.id)
    for key in filter(taken.__contains__, inputs):
        for value, books in taken[key].items():
            origin = f"Default of {listed(distinct(books))}" if len(taken[key]) > 1 else "Default"
            yield _input_row(inputs[key], value, f"{origin}, if not declared" if key in declared else origin)


def _add_combinations(draft: Draft, product: Product) -> None:
    if product.combinations:
        draft.paragraph(
            f"Simultaneous transmission is evaluated for {counted(len(product.combinations), 'combination')}:"
        )
        draft.add(
            Bullets(
                [text(f"Combination {n}: {' + '.join(each.members)}") for n, each in enumerate(product.combinations, 1)]
            )
        )
    elif len(product.transmitters) > 1:
        draft.paragraph("As declared, no two of these transmitters work at the same time, so no sum is taken.")
    else:
        draft.paragraph("The device has one transmitter, so no sum is taken.")
