"""What the headers of real filings mean."""

import pytest

from rfrules.device.vocabulary import Vocabulary
from rfrules.model.inputs import Input
from rfrules.tables.words.headers import parse_header
from rfrules.tables.words.meanings import Kind, meaning_of
from rfrules.units import UNITS

INPUTS = {
    ("frequency", "MHz"): "Frequency(MHz); Channel (MHz); Tx Frequency [㎒]; frequency_mhz; Freq. / MHz",
    ("frequency", ""): "Tx frequency range; Predication frequency; RF channel transmit frequency; Center Frequency",
    ("power", "dBm"): "Max Conducted Power(dBm); Tune up tolerance (dBm); POWER IN DBM; Tune-up limit (dBm)",
    ("power", "mW"): "Output power to antenna (mW); Max. tune-up tolerance(㎽); Peak Output Power (mw)",
    ("power", "W"): "Po (W); Maximum (Watts)",
    ("power", ""): "Highest Power Output (P); Tune up Produce power; Peak output power at antenna input terminal",
    ("tolerance", "dB"): "Tune-up (dB); Tolerance (±dB); Tune up tolerance (db)",
    ("eirp", "dBm"): "Radiated (EIRP) dBm; Max EIRP Power (dBm); E.I.R.P. (dBm)",
    ("erp", "mW"): "Calculated ERP (mw)",
    ("field_strength", "dBuV/m"): "Maximum measured power (dBµV/m); Field strength @3m (dB(μV/m))",
    ("gain", "dBi"): "Antenna¹ Gain (dBi); Antenna minus cable (dBi); Effective Antenna Gain (dBi); Ant. (dBi)",
    ("gain", "numeric"): "Directional AntennaGain (Numeric); Antenna Gain (mW eq.); Gain (G) (linear)",
    ("cable_loss", "dB"): "Antenna Cable Loss (dB)",
    ("duty_cycle", "%"): "Duty Cycle (%); duty cycle %",
    ("distance", "mm"): "Min. Distance (mm); Min. test separation distance (㎜)",
    ("measured_density", "mW/cm2"): "Measured Power Density (mW/cm ²)",
    ("measured_sar", "W/kg"): "Measured SAR (W/kg)",
}
OTHERS = {
    Kind.LABEL: "Mode; Band; Technology; Operating Mode; Radio Type; Modes& Channel",
    Kind.IGNORED: "Power Density (S) (mW/cm2); Pd at 20cm; Worst-Case Exposure; Calc. thresholds; Calculation value; "
    "MPE Ratio (%); Maximum allowable antenna gain; Minimum Safe Distance (Meters); Compliance Boundary (m); "
    "P_th (mW); SAR Limitation (mW); EIRP limit (W); Bandwidth (MHz)",
    Kind.UNKNOWN: "Max distance (cm); Min power (dBm); Chain 1 power (dBm); Gain (dB); SAR result (W/kg); "
    "Measured PD (W/m2); Sum power (dBm); MPE distance (cm)",
}


@pytest.mark.parametrize(
    ("text", "key", "unit"), [(text, *meant) for meant, texts in INPUTS.items() for text in texts.split("; ")]
)
def test_a_header_names_an_input_and_its_unit(vocabulary, text, key, unit):
    header = parse_header(text)
    kind, declared = meaning_of(header, vocabulary)
    assert (kind, declared and declared.name, header.unit.name) == (Kind.INPUT, key, unit)


@pytest.mark.parametrize(("text", "kind"), [(text, kind) for kind, all in OTHERS.items() for text in all.split("; ")])
def test_a_header_that_is_no_input(vocabulary, text, kind):
    assert meaning_of(parse_header(text), vocabulary).kind is kind


def test_a_rule_file_brings_its_own_headers():
    aperture = Input("aperture", unit=UNITS["cm"], headers=("dish diameter",))
    vocabulary = Vocabulary({}, lambda: {"aperture": aperture})
    assert meaning_of(parse_header("Dish Diameter (m)"), vocabulary).declared is aperture
