"""A name and a radio for each row of a table."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from rfrules.device.spelling import is_empty
from rfrules.tables.columns import Column, ColumnPlan
from rfrules.tables.grid import Cell
from rfrules.tables.meanings import Kind


class Identity(NamedTuple):
    name: str
    radio: str
    cell: Cell  # where the name stands
    continues: bool  # its name is merged down from the row above


def identify(plan: ColumnPlan, frequencies: Sequence[str]) -> list[Identity]:
    records = plan.table.records
    radio_columns, minor = plan.of_kind(Kind.RADIO), plan.of_kind(Kind.MINOR_LABEL)
    labels = plan.of_kind(Kind.NAME) or plan.of_kind(Kind.LABEL) or radio_columns
    merged = plan.table.grid.copies
    continues = [
        index > 0 and bool(labels) and all(not record[c.index].text or record[c.index][1:] in merged for c in labels)
        for index, record in enumerate(records)
    ]
    radios = _radios(records, radio_columns, continues)
    names = [" ".join(filter(None, parts)) for parts in zip(*(_filled_down(records, c) for c in labels), strict=True)]
    names = [name or f"Transmitter {index + 1}" for index, name in enumerate(names or [""] * len(records))]
    # A mode may well repeat, for each channel. A column that says "Name" may not.
    is_strict = any(column.kind is Kind.NAME and not column.is_chosen for column in labels)
    for details in [radios, *(_filled_down(records, column) for column in minor), frequencies]:
        names = _told_apart(names, details, continues if is_strict else None)
    first = labels[0].index if labels else 0
    return [
        Identity(name, radio, record[first], is_continued)
        for name, radio, record, is_continued in zip(names, radios, records, continues, strict=True)
    ]


def _filled_down(records: list[list[Cell]], column: Column) -> list[str]:
    texts = [""]
    for record in records:
        text = " ".join(record[column.index].text.split())
        texts.append(texts[-1] if not text else "" if is_empty(text) and not text.isalpha() else text)
    return texts[1:]


def _radios(records: list[list[Cell]], columns: list[Column], continues: list[bool]) -> list[str]:
    """An empty cell joins the radio above only for a further row of the same mode: joining lowers a sum."""
    radios: list[str] = []
    for record, is_continued in zip(records, continues, strict=True):
        text = " ".join(record[columns[0].index].text.split()) if columns else ""
        radios.append(radios[-1] if is_continued and not text else "" if is_empty(text) else text)
    return radios


def _told_apart(names: list[str], details: Sequence[str], only_merged: list[bool] | None) -> list[str]:
    """Adds a detail to each repeated name among whose rows it differs."""
    variety = Counter(name for name, _ in set(zip(names, details, strict=True)))
    allowed = (
        set(names) if only_merged is None else {n for n, is_merged in zip(names, only_merged, strict=True) if is_merged}
    )
    return [
        f"{name} ({detail})" if detail and variety[name] > 1 and name in allowed else name
        for name, detail in zip(names, details, strict=True)
    ]
