"""What a figure stands for, going by its unit and the words of its label.

It serves for the figures in sentences, and for the columns that the reader of tables leaves open.
"""

import re
from functools import lru_cache

from rfrules.device.figures import DECIBEL, NUMERIC, PERCENT
from rfrules.documents.cells import DENSITY
from rfrules.documents.sheets import Column, Role
from rfrules.documents.wrapping import whole_words
from rfrules.tables.words.headers import Header, parse_header
from rfrules.tables.words.quantities import UNIT, unit_of
from rfrules.tables.words.wording import word_set
from rfrules.units import ELECTRIC_FIELD, FREQUENCY, LENGTH, MAGNETIC_FIELD, NUMBER, POWER, PURE, UNITS, Unit

_SAR = unit_of("W/kg").dimension

LIMITS = word_set("limit limited threshold pth erpth th allowable allowed requirement criteria criterion reference lpd")
CALCULATED = word_set("calculated result value evaluation answer estimated")
_EXEMPT = word_set("exemption exclusion exempt")
_SUMS = word_set("sum total simultaneous combined σ ter summation")
_RATIOS = word_set("ratio fraction fractional percentage percent quotient contribution er")
_SAFE = word_set("safe safety mpe calculated compliance boundary estimated limit")
_LOSSES = word_set("loss attenuation cable")
_SPREADS = word_set("tolerance tuneup accuracy")
_NAMES = word_set("mode band technology modulation protocol transmitter radio type description function name operation")
_UNRELATED = word_set(
    "bandwidth bw rbw vbw spacing wavelength λ 2π lambda margin humidity temperature uncertainty drift deviation rate "
    "date page size dimension dimensions height length diameter chamber sensitivity no number channel"
)
TUNE_UP = re.compile(r"(?i)t[u][nr][en]\W?up|tolerance")  # often misspelt
_SPECTRAL = re.compile(r"(?i)dBm ?/ ?[0-9]* ?[kM]?Hz")
_LINEAR = re.compile(r"\b(?:n[ue]m[a-z]*|lin[ea]+r[a-z]*|lin|ratio)\b", re.IGNORECASE)
_UNIT_IN_LABEL = re.compile(rf"(?<![A-Za-z0-9.])(?<![0-9] )(?:{UNIT})")


@lru_cache(maxsize=2048)
def header_of(text: str) -> Header:
    """Without footnotes, and with its unit even where that is misspelt or stands among the words."""
    text = re.sub(r"(?<![mM])(?<![mM] )\^[(\[]?[\w#*]+[)\]]?|[#*]+[0-9]?", " ", whole_words(text))
    text = re.sub(r"(?i)\b([mu]?W) ?/ ?(c?m) ?(?:\^ ?)?2?(?![A-Za-z])", r"\1/\g<2>2", text).replace("MW", "mW")
    header = parse_header(re.sub(r"(?i)\be\. ?(i\. ?)?r\. ?p\b\.?", lambda found: "EIRP" if found[1] else "ERP", text))
    if header.unit == NUMBER and (units := _UNIT_IN_LABEL.findall(text)):
        header = header._replace(unit=unit_of(units[-1]))
    return header


def column_for(header: Header, cell_unit: Unit = NUMBER, known: Role | None = None) -> Column:
    unit = header.unit if header.unit != NUMBER else cell_unit
    role = known if known and (unit == NUMBER or takes(known, unit)) else _role(header, unit)
    if role in (Role.GAIN, Role.MAX_GAIN):
        is_linear = bool(_LINEAR.search(header.text))
        if unit in (NUMBER, DECIBEL) or (is_linear and unit.decibels):
            doubt = "" if is_linear == (unit == NUMBER) else f"'{header.text}' may be in dBi or a plain number"
            return Column(header, role, NUMERIC if is_linear else UNITS["dBi"], doubt)
    if role is Role.POWER and unit == DECIBEL:
        return Column(header, role, UNITS["dBm"], f"'{header.text}' is in dB, which is no power")
    if unit == NUMBER and (usual := _USUAL_UNITS.get(role)):
        return Column(header, role, UNITS[usual], f"'{header.text}' has no unit")
    return Column(header, role, unit)


def takes(role: Role, unit: Unit) -> bool:
    return role not in _DIMENSIONS or unit.dimension == _DIMENSIONS[role]


_DIMENSIONS = {
    Role.FREQUENCY: FREQUENCY,
    Role.DENSITY: DENSITY,
    Role.H_FIELD: MAGNETIC_FIELD,
    **dict.fromkeys((Role.POWER, Role.EIRP, Role.ERP), POWER),
    **dict.fromkeys((Role.E_FIELD, Role.FIELD_STRENGTH), ELECTRIC_FIELD),
    **dict.fromkeys((Role.DISTANCE, Role.FIELD_DISTANCE, Role.MIN_DISTANCE), LENGTH),
    **dict.fromkeys((Role.TOLERANCE, Role.GAIN, Role.MAX_GAIN, Role.CABLE_LOSS, Role.DUTY_CYCLE), PURE),
    **dict.fromkeys((Role.VALUE, Role.RATIO), PURE),
}
_USUAL_UNITS = {
    Role.FREQUENCY: "MHz",
    Role.POWER: "dBm",
    Role.EIRP: "dBm",
    Role.ERP: "dBm",
    Role.DISTANCE: "cm",
    Role.TOLERANCE: "dB",
    Role.CABLE_LOSS: "dB",
}


def _role(header: Header, unit: Unit) -> Role:
    words, dimension = header.words, unit.dimension
    if dimension == LENGTH and "diameter" in words and words & {"dish", "reflector"}:
        return Role.DISH_DIAMETER
    if unit == PERCENT and {"aperture", "efficiency"} <= words:
        return Role.APERTURE_EFFICIENCY
    if _SPECTRAL.search(header.text):
        return Role.IGNORED
    if "drift" in words or (
        words & (_UNRELATED - {"channel", "no", "number"}) and not words & {"density", "gain", "power"}
    ):
        return Role.IGNORED
    if dimension == FREQUENCY:
        return Role.IGNORED if words & {"separation", "offset", "step"} else Role.FREQUENCY
    if dimension == LENGTH:
        is_given = "separation" in words or "calculation distance" in header.text.lower()
        return Role.MIN_DISTANCE if words & _SAFE and not is_given else Role.DISTANCE
    if unit.name in ("dBi", "dBd", "numeric") or (dimension == PURE and "gain" in words and unit != PERCENT):
        return Role.MAX_GAIN if words & (LIMITS | {"permissible", "permitted"}) else Role.GAIN
    if dimension == PURE:
        return _role_of_number(header, unit)
    if _is_limit(words, unit):
        return Role.IGNORED if unit.name in ("dBuV/m", "dBuA/m", "uV/m", "mV/m") else Role.LIMIT
    if dimension == POWER:
        return Role.ERP if "erp" in words and "eirp" not in words else _power_role(words)
    if dimension == DENSITY:
        return Role.TOTAL if words & _SUMS else Role.DENSITY
    if dimension == ELECTRIC_FIELD:
        return Role.FIELD_STRENGTH if unit.name != "V/m" else Role.E_FIELD
    if dimension == MAGNETIC_FIELD and not unit.decibels:
        return Role.H_FIELD
    if dimension == _SAR and not words & {"target", "normalized", "normalised"}:  # those check the test system
        return Role.SAR
    return Role.OTHER_RESULT if unit.name == "uT" else Role.IGNORED


def _power_role(words: frozenset[str]) -> Role:
    if "margin" in words:
        return Role.IGNORED
    return Role.EIRP if words & {"eirp", "radiated"} else Role.POWER


def _is_limit(words: frozenset[str], unit: Unit) -> bool:
    if "tuneup" in words:
        return False
    return bool(words & LIMITS) or (unit.dimension == POWER and bool(words & _EXEMPT) and not words & CALCULATED)


def _role_of_number(header: Header, unit: Unit) -> Role:
    words = header.words
    if "duty" in words:
        return Role.DUTY_CYCLE
    if words & _SPREADS and not (unit == NUMBER and "power" in words and "tolerance" not in words):
        return Role.TOLERANCE
    if words & _LOSSES:
        return Role.CABLE_LOSS
    if unit == DECIBEL:
        return Role.POWER if "power" in words else Role.UNKNOWN
    is_share = bool(re.search(r"(?i)(?:/|\bof(?: the)?) ?(?:\w+ )?(?:limit|threshold|pth)", header.text))
    if words & {"limit"} and not is_share:
        return Role.LIMIT
    if (words & _SUMS or " + " in header.text) and (
        is_share or words & _RATIOS or not words & {"power", "eirp", "erp"}
    ):
        return Role.TOTAL
    if words & _RATIOS or is_share or (unit == PERCENT and words & (CALCULATED | {"mpe", "exposure"})):
        return Role.RATIO
    if unit == PERCENT:
        return Role.UNKNOWN
    if words & (LIMITS | _EXEMPT | CALCULATED):
        return Role.LIMIT if words & LIMITS and not words & CALCULATED else Role.VALUE
    if words & {"density", "mpe", "pd"}:
        return Role.VALUE
    for role, named in _BY_NAME.items():
        if words & named:
            return role
    return Role.NAME if words & _NAMES else Role.IGNORED if words & _UNRELATED else Role.UNKNOWN


_BY_NAME = {
    Role.FREQUENCY: {"frequency"},
    Role.EIRP: {"eirp"},
    Role.ERP: {"erp"},
    Role.POWER: {"power"},
    Role.DISTANCE: {"distance", "separation"},
}
