"""What a rule file asks a device for."""

from typing import NamedTuple

from rfrules.errors import Place
from rfrules.model.notes import Note
from rfrules.model.records import Record
from rfrules.units import NUMBER, Unit

# The one input that may be a band, which every rule then searches.
FREQUENCY = "frequency"

_NOWHERE = Place("")

# What names a device and its report, each with its label.
IDENTIFICATION = {
    "applicant": "Applicant",
    "model": "Model",
    "fcc_id": "FCC ID",
    "ic_number": "IC number",
    "report_number": "Report number",
    "revision": "Revision",
    "date": "Date",
    "laboratory": "Laboratory",
}
# What a device file says besides its inputs.
DEVICE_KEYS = frozenset({"name", "notes", "radio", "transmitters", "simultaneous", "reported", *IDENTIFICATION})


class Band(NamedTuple):
    """In Hz. A single frequency has equal ends."""

    low: float
    high: float


# A quantity in base units, a choice, a text, or the values of a `list` input.
Value = float | str | tuple[float, ...]


class Bound(NamedTuple):
    value: float
    inclusive: bool
    text: str  # as the rule file writes it, such as "100 %"


class Input(Record):
    name: str
    title: str = ""
    unit: Unit = NUMBER
    choices: tuple[str, ...] = ()  # empty for a quantity
    default: Value | None = None
    minimum: Bound | None = None
    maximum: Bound | None = None
    whole: bool = False
    measured: bool = False  # the result of a test, which holds only for the device as it was tested
    synonyms: tuple[tuple[str, str], ...] = ()  # other words for its choices, each with the choice
    is_list: bool = False  # its value is always a tuple, of one or more
    percent_adds: bool = False  # a decibel ratio that may be written as an increase: 20 % is 1.2
    at: str = ""  # the input that takes what follows "@"
    headers: tuple[str, ...] = ()  # other names for its column in a table
    citation: str = ""
    notes: tuple[Note, ...] = ()
    place: Place = _NOWHERE
    is_text: bool = False  # its value is a label in the user's own words
    length: int | None = None  # of a list that must have just so many values
    symbol: str = ""  # as a filing prints it
    heading: str = ""  # of its column there
