"""The words that laboratories put in column headers. An input's own names come from its rule file."""

from rfrules.device.roles import POWER, RADIATED, TOLERANCE
from rfrules.model.inputs import FREQUENCY


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


SAME_WORD = {
    spelling: word
    for word, spellings in {
        "frequency": "freq frequencies",
        "antenna": "ant",
        "max": "maximum",
        "min": "minimum",
        "power": "pwr",
        "distance": "dist",
        "tolerance": "tol",
        "channel": "ch chan channels",
        "center": "centre",
        "mode": "modes",
        "band": "bands",
        "average": "avg averaged",
        "calculated": "calc calculation computed",
        "limit": "limits limitation",
        "threshold": "thresholds",
        "ratio": "ratios",
        "result": "results",
        "including": "incl with",
        "loss": "losses",
        "note": "notes",
        "remark": "remarks",
        "comment": "comments",
    }.items()
    for spelling in spellings.split()
}

# Words that leave the meaning of an input's name as it is.
FILLER = _words(
    "the of at to in for and rf tx transmit transmitter transmitting operating operation nominal rated "
    "declared typical total system radio value level test evaluation evaluated prediction predication "
    "exposure worst case used source based"
)
FILLER_IF_MORE_IS_WORSE = _words("max highest peak measured calculated")
FILLER_IF_LESS_IS_WORSE = _words("min closest")
FILLER_OF = {
    FREQUENCY: _words("channel center carrier range band fundamental"),
    POWER: _words("output conducted target tuneup tolerance including produce antenna input terminal port")
    | _words("average burst time available"),
    TOLERANCE: _words("power tuneup production manufacturing"),
    "eirp": _words("power output radiated tuneup tolerance including target average time"),
    "erp": _words("power output radiated tuneup tolerance including target average time"),
    "field_strength": _words("radiated fundamental average"),
    "gain": _words("antenna directional effective net numeric power"),
    "distance": _words("separation antenna user body human"),
    "measured_density": _words("power"),
}

# Headers that name an input only when their unit says so.
NAMES_BY_UNIT = {
    FREQUENCY: ("channel", "band", "f"),
    POWER: ("tuneup", "tuneup limit", "target", "conducted", "max", "p", "po", "pout"),
    TOLERANCE: ("tuneup",),
    "field_strength": ("power",),
    "gain": ("antenna", "g"),
    "distance": ("d", "r"),
}

LOW_EDGE = _words("low lower lowest min start from")
HIGH_EDGE = _words("high upper highest max stop end")

# A header with one of the words already allows for the input, which must then not be applied again.
ALREADY_APPLIED = {
    "cable_loss": {"gain": _words("effective net minus"), POWER: _words("antenna terminal")},
    "duty_cycle": {name: _words("average") for name in (POWER, *RADIATED)},
}

LABELS = _words("mode band technology modulation protocol standard transmitter radio type description service")
MINOR_LABELS = _words("channel antenna configuration port")
LABEL_FILLER = _words("operating operation test tx rf and name no number id wireless")

# A column with one of these words is a result or a limit, whatever else its header says.
RESULTS = _words(
    "limit threshold ratio margin pth erpth allowable allowed permissible safe boundary verdict "
    "exclusion exemption exempt pass passed fail compliance compliant complies answer conclusion"
)
# These mark a result unless the header also names an input.
LIKELY_RESULTS = _words("density pd mpe exposure result calculated s status sum")
EXPOSURE = _words("density pd mpe exposure sar threshold pth s")
IRRELEVANT = _words("bandwidth bw rate note remark comment wavelength temperature date")
# A column of numbers under one of these probably bears on the result.
SUSPECT = _words(
    "tuneup tolerance loss attenuation antennas chain chains mimo ntx beamforming uncertainty correction "
    "offset factor duty separation sar"
)
