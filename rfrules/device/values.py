"""The value of one input, from the text that a person typed."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from rfrules.device.figures import (
    DECIBEL,
    NUMERIC,
    PERCENT,
    UNIT_TEXT,
    Figure,
    is_fraction,
    is_gain,
    parse_figure,
    reconcile,
    require_unit,
)
from rfrules.device.limits import MAX_VALUE_LENGTH
from rfrules.device.numerals import NUMERAL, DecimalMark, last_digit
from rfrules.device.roles import CHAIN_POWER, POWER, POWERS, TOLERANCE, worse_direction
from rfrules.device.spelling import fold_key, is_empty, quoted, tidy
from rfrules.errors import did_you_mean
from rfrules.installation import is_shipped
from rfrules.model.inputs import FREQUENCY, Band, Input, Value
from rfrules.text import listed
from rfrules.units import FLUX_DENSITY, MAGNETIC_FIELD, NOISE, NUMBER, PERMEABILITY, Unit, usual_unit

# Patterns that few files need are left as text, for `re` to compile when it meets them.
_PLAIN = re.compile(r"-?[0-9]+(?:\.[0-9]+)? ?[A-Za-z]+")  # the usual form, which needs none of the tests below
_SYMBOL = re.compile(r"^[A-Za-z]{1,4} ?= ?")  # the "d=" of d=0.2m
_AT = r"(?i) ?\((?:@|at) ?([^()]*)\)$| ?(?:@| at ) ?(.*)$"
_PLUS_MINUS = r"\+ ?/? ?-"
_UP_AND_DOWN = r"\+ ?([0-9.,]+)(?: ?(?:dB|%))? ?/ ?- ?[0-9.,]+"  # +1/-2
_BOUND = r"([<>])=? ?(.*)"
_BAND = rf"(?i)({NUMERAL} ?(?:{UNIT_TEXT})??) ?(?:-+|~|\.\.+|to) ?({NUMERAL}.*)"
_RESTATED = r"(?i)([^()]*?) ?\( ?(numeric(?:al)?(?: gain)? ?[:=]? ?)?([-+.0-9][^()]*?) ?\)"
_RATIO = r"([0-9]+(?:\.[0-9]+)?) ?/ ?([0-9]+(?:\.[0-9]+)?)"
_BARE_GIGA = re.compile(r"(\.[0-9]+) ?G\b")
_LOST_DASH = re.compile(r"([0-9]{3}) ([0-9]{3}) ?[A-Za-z]*")  # copying from a PDF can drop the dash
_LIST_SEPARATOR = re.compile(r" ?; ?|, ")
_TRUTH = {"yes": "true", "y": "true", "on": "true", "no": "false", "n": "false", "off": "false"}
_ENVELOPE = re.compile(r" ?\(?\bPEP\)?$", re.IGNORECASE)  # peak envelope power is the highest, so it says no more


@dataclass(eq=False, repr=False)
class Reading:
    """What one text says, for each input that it speaks of. Readings are shared: do not change one."""

    values: dict[str, Value | Band] = field(default_factory=dict)
    written: dict[str, str] = field(default_factory=dict)  # in a form that reads back to the same value
    figures: dict[str, tuple[Figure, ...]] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)


def read_input(declared: Input, raw: object, inputs: Mapping[str, Input]) -> dict[str, Value | Band]:
    """The values that `raw` gives: none if it is empty, several for `@` and `±`. Raises ValueError."""
    text = [as_text(item) for item in raw] if isinstance(raw, list | tuple) else as_text(raw)
    return read_value(declared, text, inputs).values


@lru_cache(maxsize=4096)
def read_figure(text: str) -> tuple[float, Unit, float]:
    """The number, the unit and the size of the last digit of a printed figure. Raises ValueError."""
    figure = parse_figure(_tidy_value(text))
    figure.value()  # refuses an overflow
    return float(figure.numeral), figure.unit, last_digit(figure.numeral)


def read_value(
    declared: Input,
    raw: str | Sequence[str],
    inputs: Mapping[str, Input],
    unit: Unit = NUMBER,
    mark: DecimalMark = "",
) -> Reading:
    """`unit` and `mark` are what a table's column says about its bare numbers. Raises ValueError."""
    parser = _ValueParser(inputs, mark)
    if isinstance(raw, str):
        parser.read(declared, _tidy_value(raw), unit)
    elif not declared.is_list and not parser.takes_chains(declared):
        advice = "write a band as 2402-2480 MHz" if declared.name == FREQUENCY else "give each its own row"
        raise ValueError(f"it takes one value, not a list; {advice}")
    elif raw:
        parser.read_list(declared, [_tidy_value(item) for item in raw], unit)
    return parser.reading


def choice_named(declared: Input, text: str) -> str | None:
    """By its own name or another word for it, or by several that agree: "General population/Uncontrolled"."""
    choices = {fold_key(word): choice for word, choice in declared.synonyms}
    choices |= {fold_key(choice): choice for choice in declared.choices}
    words = [fold_key(part).removesuffix("_exposure").removesuffix("_environment") for part in text.split("/")]
    named = {choices.get(word) or choices.get(_TRUTH.get(word, "")) for word in words}
    return choices.get(fold_key(text)) or (named.pop() if len(named) == 1 else None)


def is_same_value(first: object, second: object) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second)
    return first == second


def as_text(raw: object) -> str:
    """A Python scalar as a person would type it."""
    if isinstance(raw, bool):
        return str(raw).lower()
    return "" if raw is None else str(raw)


def _tidy_value(text: str) -> str:
    if len(text) > MAX_VALUE_LENGTH and len(text := text.strip()) > MAX_VALUE_LENGTH:
        raise ValueError(f"the value is longer than the limit of {MAX_VALUE_LENGTH} characters")
    return tidy(text)


class _ValueParser:
    def __init__(self, inputs: Mapping[str, Input], mark: DecimalMark) -> None:
        self.inputs = inputs
        self.mark = mark
        self.reading = Reading()
        self._as_written: dict[Figure, Figure] = {}  # for a field that was given as a flux density

    def read(self, declared: Input, text: str, unit: Unit) -> None:
        if declared.choices:
            self._read_choice(declared, text)
        elif is_empty(text):
            return
        elif declared.is_text:
            self._keep(declared, text, text, ())
        elif declared.name == FREQUENCY:
            self._read_band(declared, _SYMBOL.sub("", text), unit)
        elif declared.is_list or (_LIST_SEPARATOR.search(text) and self.takes_chains(declared)):
            inner = text[1:-1].strip() if text[0] + text[-1] == "[]" else text
            self.read_list(declared, _LIST_SEPARATOR.split(inner), unit)
        else:
            self._read_quantity(declared, _ENVELOPE.sub("", text) if declared.name in POWERS else text, unit)

    def read_list(self, declared: Input, items: list[str], unit: Unit) -> None:
        if any(map(is_empty, items)):
            raise ValueError("the list has an empty entry; give every value")
        if declared.length and len(items) != declared.length:
            raise ValueError(
                f"it takes {declared.length} values, not {len(items)}; write them in [ ], each with its unit"
            )
        if self.takes_chains(declared):
            self._read_chains(declared, items, unit)
            return
        figures = tuple(self._bounded_figure(declared, item, unit) for item in items)
        values = tuple(_checked_value(figure, declared) for figure in figures)
        self._keep(declared, values, ", ".join(map(str, figures)), figures)
        if (
            declared.name == CHAIN_POWER
            and is_shipped(declared.place.file)
            and self.takes_chains(power := self.inputs[POWER])
        ):
            self._keep_figure(power, Figure(f"{power.unit.from_base(sum(values)):.15g}", power.unit))

    def takes_chains(self, declared: Input) -> bool:
        chains = self.inputs.get(CHAIN_POWER)
        return declared.name == POWER and not declared.is_list and chains is not None and is_shipped(chains.place.file)

    def _read_chains(self, declared: Input, items: list[str], unit: Unit) -> None:
        """A power for each chain is kept as it is, and as their total."""
        if len(items) == 1:
            self._read_quantity(declared, items[0], unit)
        else:
            self.read_list(self.inputs[CHAIN_POWER], items, unit)

    def _keep(self, declared: Input, value: Value | Band, text: str, figures: tuple[Figure, ...]) -> None:
        self.reading.values[declared.name] = value
        self.reading.written[declared.name] = text
        self.reading.figures[declared.name] = figures

    def _keep_figure(self, declared: Input, figure: Figure) -> None:
        self._keep(declared, _checked_value(figure, declared), str(self._as_written.get(figure, figure)), (figure,))

    def _read_choice(self, declared: Input, text: str) -> None:
        if choice := choice_named(declared, text):
            self._keep(declared, choice, choice, ())
        elif not is_empty(text):
            advice = did_you_mean(text, declared.choices) or "write one of those"
            raise ValueError(f"{quoted(text)} is not {listed(declared.choices, 'or')}; {advice}")

    def _read_band(self, declared: Input, text: str, unit: Unit) -> None:
        if (lost := _LOST_DASH.fullmatch(text)) and lost[1] < lost[2]:
            low_end, high_end = lost.groups()
            raise ValueError(f"'{text}' may be a band; write {low_end}-{high_end} or {low_end}{high_end}")
        spelt_out = _BARE_GIGA.sub(r"\1 GHz", text)
        if spelt_out != text:
            self.reading.notices.append(
                f"The frequency '{text}' was read as exactly {spelt_out}. If it names a band, give its edges."
            )
        is_single = _PLAIN.fullmatch(spelt_out) or re.fullmatch(rf"{NUMERAL} ?[A-Za-z]*", spelt_out)
        ends = None if is_single else re.fullmatch(_BAND, spelt_out)
        if ends:
            high = parse_figure(ends[2], unit, self.mark)
            low = parse_figure(ends[1].strip(), high.unit, self.mark)
        else:
            low = high = self._figure(declared, spelt_out, unit)
        band = Band(_checked_value(low, declared), _checked_value(high, declared))
        if band.low > band.high * (1 + NOISE):
            raise ValueError(f"the band {quoted(text)} is reversed; write the lower frequency first")
        written = str(high) if low == high else f"{low.numeral if low.unit == high.unit else low}-{high}"
        self._keep(declared, Band(min(band), band.high), written, (low, high))

    def _read_quantity(self, declared: Input, text: str, unit: Unit) -> None:
        if _PLAIN.fullmatch(text):
            self._keep_figure(declared, self._converted(declared, parse_figure(text, unit, self.mark)))
            return
        if declared.at in self.inputs and (at := re.search(_AT, text)):
            place = self.inputs[declared.at]
            self._keep_figure(place, parse_figure((at[1] or at[2] or "").strip(), NUMBER, self.mark))
            text = text[: at.start()]
        target, sign, spread = re.sub(_PLUS_MINUS, "±", re.sub(_UP_AND_DOWN, r"±\1", text)).partition("±")
        if not sign:
            self._keep_figure(declared, self._bounded_figure(declared, text, unit))
        elif declared.name == TOLERANCE and not target:
            self._keep_figure(declared, self._figure(declared, spread.strip(), unit))
        elif declared.name in POWERS and TOLERANCE in self.inputs and target:
            if target.endswith("("):
                target, spread = target[:-1], spread.replace(")", "", 1)
            self._read_target(declared, target.strip(), spread.strip(), unit)
        else:
            raise ValueError(f"{quoted(text)} is not one value; give the worst case")

    def _read_target(self, declared: Input, target_text: str, spread_text: str, unit: Unit) -> None:
        """Such as 8±1 dBm, 8 dBm ± 1 dB, 25 W ± 20 % or 100±10 mW."""
        spread = parse_figure(spread_text, NUMBER, self.mark)
        shares_unit = spread.unit.dimension == declared.unit.dimension
        target = parse_figure(target_text, spread.unit if shares_unit else unit, self.mark)
        self._keep_figure(declared, target)
        if target.unit.decibels and spread.unit in (NUMBER, target.unit):
            spread = Figure(parse_figure(spread_text, DECIBEL, self.mark).numeral, DECIBEL)
        elif shares_unit and not spread.unit.decibels and target.value() > 0:
            spread = Figure(f"{100 * spread.value() / target.value():.15g}", PERCENT)
        elif spread.unit == NUMBER:
            raise ValueError(f"the tolerance ±{spread} has no unit; add dB, % or {target.unit.name}")
        self._keep_figure(self.inputs[TOLERANCE], spread)

    def _bounded_figure(self, declared: Input, text: str, unit: Unit) -> Figure:
        """Reads <5 or >20 as the worst value that it allows."""
        bound = re.fullmatch(_BOUND, text := _SYMBOL.sub("", text))
        if not bound:
            return self._figure(declared, text, unit)
        figure = self._figure(declared, bound[2], unit)
        _checked_value(figure, declared)
        direction = worse_direction(declared)
        if direction < 0 and bound[1] == "<":
            figure = Figure("0", figure.unit)
        elif direction != (1 if bound[1] == "<" else -1):
            raise ValueError(f"{quoted(text)} does not give the worst case; write the value itself")
        self.reading.notices.append(
            f"The {declared.name} '{text}' was read as {figure}, the worst case that it allows."
        )
        return figure

    def _figure(self, declared: Input, text: str, unit: Unit) -> Figure:
        if (is_fraction(declared) or declared.unit == NUMBER) and (ratio := re.fullmatch(_RATIO, text)):
            if not float(ratio[2]):
                raise ValueError(f"'{text}' divides by zero; correct it")
            share = float(ratio[1]) / float(ratio[2])
            return Figure(f"{share / declared.unit.scale:.15g}", declared.unit)
        restated = "(" in text and re.fullmatch(_RESTATED, text)
        if not restated:
            return self._converted(declared, parse_figure(text, unit, self.mark))
        figures = [parse_figure(restated[1], unit, self.mark)] if restated[1] else []
        figures.append(parse_figure(restated[3], NUMERIC if restated[2] else NUMBER, self.mark))
        if is_gain(declared) and figures[0].unit == NUMBER and figures[-1].unit.decibels:
            figures[0] = Figure(figures[0].numeral, NUMERIC)
        if figures[-1].unit == NUMBER:
            raise ValueError(f"{quoted(text)} has a bare number in brackets; give one value with its unit")
        for figure in figures:
            _checked_value(figure, declared)
        return reconcile(figures, declared)

    def _converted(self, declared: Input, figure: Figure) -> Figure:
        """A share as a percentage, and a flux density as the field that gives it in air."""
        if figure.unit.dimension == FLUX_DENSITY and declared.unit.dimension == MAGNETIC_FIELD:
            field_strength = Figure(f"{figure.value() / PERMEABILITY:.15g}", usual_unit(MAGNETIC_FIELD))
            self.reading.notices.append(f"A {declared.name} in {figure.unit.name} was read as H = B/µ0.")
            self._as_written[field_strength] = figure
            return field_strength
        if figure.unit in (NUMBER, NUMERIC) and is_fraction(declared) and float(figure.numeral) <= 1:
            return Figure(f"{100 * figure.value():.15g}", PERCENT)
        return figure


def _checked_value(figure: Figure, declared: Input) -> float:
    require_unit(figure, declared)
    value = figure.value()
    if figure.unit == PERCENT and declared.unit == DECIBEL:
        value += 1
    if (low := declared.minimum) and not _is_beyond(value, low.value, low.inclusive):
        raise ValueError(f"'{figure}' must be {'at least' if low.inclusive else 'above'} {low.text}")
    if (high := declared.maximum) and not _is_beyond(-value, -high.value, high.inclusive):
        raise ValueError(f"'{figure}' must be {'at most' if high.inclusive else 'below'} {high.text}")
    if declared.unit.decibels and value <= 0:
        raise ValueError(f"'{figure}' must be above zero; only decibels can be zero or negative")
    if declared.whole and not declared.unit.from_base(value).is_integer():
        raise ValueError(f"'{figure}' must be a whole number")
    return value


def _is_beyond(value: float, bound: float, inclusive: bool) -> bool:
    noise = abs(bound) * NOISE
    return value >= bound - noise if inclusive else value > bound + noise
