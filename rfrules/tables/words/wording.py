"""The words that laboratories put in column headers. An input's own names come from its rule file."""

import re

from rfrules.device.roles import POWER, RADIATED, TOLERANCE
from rfrules.model.inputs import FREQUENCY

CABLE_LOSS, DUTY_CYCLE, MEASURED_SAR = "cable_loss", "duty_cycle", "measured_sar"
POSITION = "position"
MILDER_CHOICES = frozenset({"occupational", "extremity"})  # than their inputs' defaults


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


def is_over_ten_grams(words: frozenset[str]) -> bool:
    return "10g" in words or {"10", "g"} <= words


SAME_WORD = {
    spelling: word
    for word, spellings in {
        "frequency": "freq frequencies",
        "antenna": "ant",
        "max": "maximum",
        "min": "minimum",
        "power": "pwr powers",
        "distance": "dist distances",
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
        "including": "incl inc with",
        "loss": "losses",
        "note": "notes",
        "remark": "remarks",
        "comment": "comments",
        "gain": "gains",
        "separation": "sep",
        "conducted": "cond",
    }.items()
    for spelling in spellings.split()
}

LONG_WORDS = word_set("frequency distance separation tolerance antenna conducted maximum minimum numeric modulation")

# Words that leave the meaning of an input's name as it is.
FILLER = word_set(
    "the of at to in for and rf tx transmit transmitter transmitting operating operation nominal rated "
    "declared typical total system radio value level test evaluation evaluated prediction predication "
    "exposure worst case used source based"
)
FILLER_IF_MORE_IS_WORSE = word_set("max highest peak measured calculated")
FILLER_IF_LESS_IS_WORSE = word_set("min closest")
FILLER_OF = {
    FREQUENCY: word_set("channel center carrier range band fundamental uplink f"),
    POWER: word_set("output conducted target tuneup tolerance including produce antenna input terminal port")
    | word_set("average burst time available pep envelope upper p"),
    TOLERANCE: word_set("power tuneup production manufacturing"),
    "eirp": word_set("power output radiated tuneup tolerance including target average time"),
    "erp": word_set("power output radiated tuneup tolerance including target average time"),
    "field_strength": word_set("radiated fundamental average"),
    "gain": word_set("antenna directional effective net numeric power isotropic g"),
    "distance": word_set("separation antenna user body human use person d r"),
    "cable_loss": word_set("feedline feed line coax feeder l"),
    "reflection": word_set("ground factor"),
    "population": word_set("category environment type"),
    "measured_density": word_set("power"),
    "measured_sar": word_set("1g 1 g reported scaled"),  # never less than over 10 g, so it is safe for any rule
    POSITION: word_set("eut dut device"),
    "measured_h_field": word_set("strength"),
    "measured_e_field": word_set("strength"),
}

# Headers that name an input only when their unit says so.
NAMES_BY_UNIT = {
    FREQUENCY: ("channel", "band", "uplink", "f"),
    POWER: ("tuneup", "tuneup limit", "tuneup range", "measured", "target", "conducted", "max", "p", "po", "pout"),
    TOLERANCE: ("tuneup",),
    "field_strength": ("power",),
    "gain": ("antenna", "g"),
    "distance": ("d", "r"),
    "measured_h_field": ("measured b field", "measured magnetic flux density"),
}

LOW_EDGE = word_set("low lower lowest min start from")
HIGH_EDGE = word_set("high upper highest max stop end")

# A header with one of the words already allows for the input, which must then not be applied again.
ALREADY_APPLIED = {
    "cable_loss": {"gain": word_set("effective net minus"), POWER: word_set("antenna terminal")},
    "duty_cycle": {name: word_set("average") for name in (POWER, *RADIATED)},
}

LABELS = word_set("mode band technology modulation protocol standard transmitter radio type description service")
MINOR_LABELS = word_set("channel antenna configuration port")
LABEL_FILLER = word_set("operating operation test tx rf and name no number id wireless")

# A column with one of these words is a result or a limit, whatever else its header says.
RESULTS = word_set(
    "limit threshold ratio splsr margin pth erpth allowable allowed permissible safe boundary verdict "
    "exclusion exemption exempt pass passed fail compliance compliant complies answer conclusion"
)
# These mark a result unless the header also names an input.
LIKELY_RESULTS = word_set("density pd mpe exposure result calculated s status sum")
EXPOSURE = word_set("density pd mpe exposure sar threshold pth s")
REMARKS = word_set("note remark comment")
IRRELEVANT = REMARKS | word_set("bandwidth bw rate wavelength temperature date")
# Bare numbers under these identify something, or describe what has no bearing on exposure.
IDENTIFYING = word_set(
    "id index item serial sn sample version ver revision rev firmware fw software sw hardware hw model part report "
    "page plot figure table section clause ref reference year day lot batch job project order phone tel price cost "
    "weight humidity voltage supply battery mcs rb ru sf spreading arfcn earfcn uarfcn setting case fcc ic standard "
    "rule line row seq engineer operator tester by pi π speed code"
)
NUMBERING = word_set("no nr num number n sl sr s test")
CHAINS = word_set("antenna antennas chain chains port ports tx path paths")
COUNTS = word_set("antennas chains streams ntx nant nss elements paths ports")
# A column of numbers under one of these probably bears on the result.
SUSPECT = word_set(
    "tuneup tolerance loss attenuation antennas chain chains mimo ntx beamforming uncertainty correction "
    "offset factor duty separation sar array additional extra amplifier"
)

# What people write in place of a value that is still to come.
PLACEHOLDER = re.compile(
    r"\bt\.? ?b\.? ?[dcam]\b|\bto be (?:de|co|me|ad|an|sp)|\b(?:pending|unknown|todo|xx+)\b|\bnot yet\b|^\?+$|: ?\?",
    re.IGNORECASE,
)
# In a Radio column these name no radio, so rows that share one do not take turns.
NO_RADIO = word_set(
    "none no yes nil null not_applicable not_used no_radio other others all any both various multiple separate "
    "standalone single own"
)
BESIDE_CHOICE = FILLER | word_set("device use medical worn")  # in a header such as "Implanted device"

SCALED = word_set("reported scaled")  # of a SAR that already allows for tune-up
TRUTH = {"true": True, "yes": True, "y": True, "x": True, "✓": True, "false": False, "no": False, "n": False}

TEST_SITE = 0.5  # m; a "test distance" of this or more is seldom a person's
WIDEST_TOLERANCE = 6  # dB; a larger number is a power

_CHAIN_JOINT = re.compile(r"[+&]|(?<=[0-9])(?:,| and) ?(?=(?:[A-Za-z.]+ ?)?[0-9](?:$|,| and))")  # "1+2", "1, 2"
SHARE_OF_ONE = re.compile(r"1|0?[.,][0-9]+")  # a bare number that may be a fraction, not a percentage
PLUS_MINUS = re.compile(r"±|\+ ?/? ?-")
BARE_NUMBER = re.compile(r"[^A-Za-z%\"']*(?:(?:[eEx]|to)[^A-Za-z%\"']+)?")
_END = r"[-+−]?[0-9]+(?:[.,][0-9]+)? ?(?:dBm|dBW|[mk]?W)?"
POWER_RANGE = re.compile(rf"(?P<low>{_END}) ?(?:to|[-~–—～]|\.\.+) ?(?P<high>{_END})", re.IGNORECASE)


def chains_named(text: str) -> int:
    """Under Antenna: 2 for "1+2" or "Both", and 0 for "All", which does not say how many."""
    if several := re.fullmatch(r"(?i)(both|dual|all)(?: (?:ant\w*|chains|ports))?", text):
        return 0 if several[1].lower() == "all" else 2
    return len(_CHAIN_JOINT.split(text))
