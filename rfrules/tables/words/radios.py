"""The kind of radio, and the band, that a name speaks of. It is a hint, and never lowers a sum."""

import re
from functools import lru_cache

from rfrules.model.inputs import Band
from rfrules.tables.words.headers import words_of

_KINDS = {
    name: re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])", re.IGNORECASE)
    for name, pattern in {
        "Wi-Fi": r"(?:(?<=[0-9])G)?wi-? ?fi|wlan|802\.?11[a-z/]*|11(?:a[cx]?|be?|g|n)|u-?nii|(?:v?ht|he)[0-9]{2,3}",
        "Bluetooth": r"bluetooth|bt|ble|btle|edr",
        "cellular": r"cellular|wwan|lte|gsm|e?gprs|w?cdma|umts|hs[du]?pa|nb-?iot|cat[- ]?m|nr|[ft]dd|pcs|dcs",
        "LoRa": r"lora(?:wan)?",
        "Sigfox": r"sigfox",
        "Zigbee": r"zigbee|802\.15\.4",
        "Z-Wave": r"z-?wave",
        "UWB": r"uwb",
        "NFC": r"nfc",
        "RFID": r"rfid",
        "DECT": r"dect",
        "radar": r"radar",
        "UHF": r"uhf",
        "VHF": r"vhf",
        "satellite": r"satellite|iridium",
    }.items()
}
FREQUENCY_NAME = re.compile(
    r"(?<![\w.])([0-9]+(?:\.[0-9]+)?) ?(?:(?:-|~|to) ?([0-9]+(?:\.[0-9]+)?) ?)?"
    r"([kMG]Hz\b|(?<=\.[0-9])G\b|(?<=\b[56])G\b)",
    re.IGNORECASE,
)
_CONDITIONS = frozenset({"head", "body", "hotspot", "limb", "limbs", "extremity", "trunk", "torso", "phablet"})
_BESIDE_CONDITION = words_of("worn sar exposure condition mode accessory test result reported table w kg g 1g 10g")
_SCALES = {"k": 1e3, "m": 1e6, "g": 1e9}
_NEAR = 1.2  # "5 GHz" stands for 5.9 GHz too


@lru_cache(maxsize=4096)
def kinds_in(text: str) -> frozenset[str]:
    return frozenset(name for name, pattern in _KINDS.items() if pattern.search(text))


def is_condition(text: str) -> bool:
    """Such as "Body-worn SAR", which says where a device is held and not which radio transmits."""
    words = {word for word in words_of(text) - _BESIDE_CONDITION if not word.isdigit()}
    return bool(words) and words <= _CONDITIONS


def bands_in(text: str) -> list[Band]:
    found = ((low, high or low, _SCALES[unit[0].lower()]) for low, high, unit in FREQUENCY_NAME.findall(text))
    return [Band(float(low) * scale, float(high) * scale) for low, high, scale in found]


def is_near(named: Band, band: Band) -> bool:
    return named.low <= band.high * _NEAR and band.low <= named.high * _NEAR


def without_radios(text: str) -> str:
    for pattern in (FREQUENCY_NAME, *_KINDS.values()):
        text = pattern.sub(" ", text)
    return text
