"""A product as the text of a device file."""

import json
import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import zip_longest

from rfrules.device.combinations import Radios
from rfrules.device.model import Product, ReportedFigure, Transmitter
from rfrules.model.inputs import Input
from rfrules.text import printable

STARTER = """\
# A device for rfrules. Replace the values, then run:
#   rfrules check --rulebook fcc-1.1310
# Every quantity needs its unit.
name: My device

# These hold for every transmitter that does not give its own.
distance: 20 cm        # the least separation between an antenna and a person
population: general    # or occupational
body: trunk            # or head, extremity, implant

transmitters:
  - name: LoRa
    frequency: 902-928 MHz    # one frequency, or a band
    power: 20 dBm             # conducted; or give eirp, erp or field_strength
    tolerance: 1 dB           # tune-up; or 20 %
    gain: 2 dBi               # or dBd
    cable_loss: 0.5 dB
    duty_cycle: 100 %

  - name: Wi-Fi
    radio: combo              # rows of one radio never transmit together
    frequency: 2412-2462 MHz
    power: 17 dBm
    gain: [2 dBi, 3 dBi]      # one for each MIMO chain; power is their total

  - name: BLE
    radio: combo
    frequency: 2402-2480 MHz
    eirp: 8 dBm               # or field_strength: 103.2 dBuV/m @ 3 m
    gain: 2 dBi

# Which radios or rows transmit together: all, none, or a list.
simultaneous:
  - [LoRa, combo]
"""

_PLAIN = re.compile(r"(?:\w|-(?=[0-9]))[\w .+/()%-]*(?<! )")
# Other programs that open the file would take these for numbers, dates, truth values or nothing.
_TYPED = re.compile(r"[-+0-9._:eE]+|0[xob]\w+|y|n|yes|no|on|off|true|false|null", re.IGNORECASE)


def device_file_text(product: Product, inputs: Mapping[str, Input], sources: Sequence[str] = ()) -> str:
    """YAML that reads back to the same values. The notices, and the source of each row, become comments."""
    lines = [line for notice in product.notices for line in _comment(notice)]
    lines.append(f"name: {_scalar(product.name)}")
    texts = {"notes": product.notes, **product.identification}
    lines += [f"{key}: {_scalar(text)}" for key, text in texts.items() if text]
    shared = _shared_inputs(product.transmitters)
    lines += _input_lines(shared, inputs)
    lines.append("transmitters:")
    for row, source in zip_longest(product.transmitters, sources):
        lines += [f"  {line}" for line in _comment(f"From {source}")] if source else []
        lines.append(f"  - name: {_scalar(row.name)}")
        lines += [f"    radio: {_scalar(row.radio)}"] if row.radio else []
        own = {key: text for key, text in row.written.items() if key not in shared}
        lines += [f"    {line}" for line in _input_lines(own, inputs)]
    lines += _simultaneous_lines(product)
    lines += ["reported:", *map(_reported_line, product.reported)] if product.reported else []
    return "\n".join(lines) + "\n"


def _shared_inputs(rows: tuple[Transmitter, ...]) -> dict[str, str]:
    """The conditions of use that every row has in common; a radio's own figures stay with it."""
    return {
        key: text
        for key, text in rows[0].written.items()
        if key in ("distance", "population", "body") and all(row.written.get(key) == text for row in rows)
    }


def _input_lines(written: Mapping[str, str], inputs: Mapping[str, Input]) -> Iterator[str]:
    for key in dict.fromkeys([*(name for name in inputs if name in written), *written]):
        items = written[key].split(", ")
        yield f"{key}: {_list(items) if len(items) > 1 else _value(written[key])}"


def _simultaneous_lines(product: Product) -> list[str]:
    if product.combinations == Radios(product.transmitters).all_together():
        return ["simultaneous: all    # or none, or below it lines such as - [first radio, second radio]"]
    if not product.combinations:
        return ["simultaneous: none"]
    return ["simultaneous:", *(f"  - {_list(combination.members)}" for combination in product.combinations)]


def _reported_line(figure: ReportedFigure) -> str:
    if figure.combination:
        subject = f"combination: {_list(figure.combination.members)}, sum: {_scalar(figure.rule)}"
    else:
        subject = f"transmitter: {_scalar(figure.transmitter or '')}, rule: {_scalar(figure.rule)}"
    return f"  - {{rulebook: {_scalar(figure.rulebook)}, {subject}, {figure.field}: {_scalar(figure.text)}}}"


def _comment(text: str) -> list[str]:
    return textwrap.wrap(printable(text), 100, initial_indent="# ", subsequent_indent="#   ")


def _list(items: Iterable[str]) -> str:
    return f"[{', '.join(map(_scalar, items))}]"


def _value(text: str) -> str:
    return text if _PLAIN.fullmatch(text) else _scalar(text)


def _scalar(text: str) -> str:
    if _PLAIN.fullmatch(text) and not _TYPED.fullmatch(text):
        return text
    return "".join(map(_escaped, json.dumps(text, ensure_ascii=False)))


def _escaped(character: str) -> str:
    if character.isprintable():
        return character
    return f"\\u{ord(character):04x}" if ord(character) <= 0xFFFF else f"\\U{ord(character):08x}"
