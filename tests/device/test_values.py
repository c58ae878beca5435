"""Numbers, units and choices as people type them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rfrules.device.values import read_figure, read_input, read_value
from rfrules.model.inputs import Band, Input
from rfrules.units import UNITS


@pytest.mark.parametrize(
    ("key", "text", "expected"),
    [
        ("power", "20dBm", 0.1),
        ("power", "20 DBM", 0.1),
        ("power", "20 ㏈m", 0.1),
        ("power", "−10 dBm", 1e-4),
        ("power", "– 10 dBm", 1e-4),
        ("power", "20,37 dBm", 10**2.037 / 1000),
        ("power", "1,474 dBm", 10**0.1474 / 1000),
        ("power", "1,25E-06 W", 1.25e-6),
        ("power", "7.82 x 10-7 W", 7.82e-7),
        ("power", "7.82×10⁻⁷ W", 7.82e-7),
        ("power", "1e3 mw", 1),
        ("power", "1,321.3 mW", 1.3213),
        ("power", "1.321,3 mW", 1.3213),
        ("power", "0,125 W", 0.125),
        ("power", ".5 Watts", 0.5),
        ("power", "２０ ㎽", 0.02),
        ("power", "010 mW", 0.01),
        ("power", "406.4 mW( 26.09dBm)", 10**2.609 / 1000),
        ("power", "27 dBm (1 W)", 1),
        ("power", "<5 mW", 0.005),
        ("tolerance", "±1 dB", 10**0.1),
        ("tolerance", "20 %", 1.2),
        ("gain", "3 dbi", (10**0.3,)),
        ("gain", "0 dBd", (10**0.215,)),
        ("gain", "1.58 Numerical", (1.58,)),
        ("gain", "1.995(3dBi)", (10**0.3,)),
        ("gain", "3.0dBi(Numeric gain:2)", (10**0.3,)),
        ("gain", "2dBi(-0.15dBd)", (10**0.2,)),
        ("gain", "(1.2dBi)", (10**0.12,)),
        ("gain", ["0 dBi", "10 dBi"], (1, 10)),
        ("gain", "[0 dBi, 10 dBi]", (1, 10)),
        ("duty_cycle", "1/4", 0.25),
        ("duty_cycle", "0.5", 0.5),
        ("duty_cycle", 1, 1),
        ("duty_cycle", "0.5 %", 0.005),
        ("distance", "d=0.2m", 0.2),
        ("distance", "20 Cm", 0.2),
        ("distance", '8"', 0.2032),
        ("distance", "2 feet", 0.6096),
        ("distance", "0 mm", 0),
        ("distance", "≥ 20 cm", 0.2),
        ("measured_density", "0.2 mW/cm ²", 2),
        ("measured_density", "200 µW/ cm^2", 2),
        ("reflection", 2.56, 2.56),
        ("frequency", "2 480 ㎒", (2480e6, 2480e6)),
        ("frequency", "2402~2480 MHZ", (2402e6, 2480e6)),
        ("frequency", "2412—2462MHz", (2412e6, 2462e6)),
        ("frequency", "2402 to 2480 MHz", (2402e6, 2480e6)),
        ("frequency", "2.412 GHz – 2.462 GHz", (2412e6, 2462e6)),
        ("frequency", "900 MHz-2.4 GHz", (900e6, 2400e6)),
        ("frequency", "1e-1 GHz", (1e8, 1e8)),
        ("frequency", "2.4G", (2.4e9, 2.4e9)),
    ],
)
def test_a_quantity_is_read_in_base_units(inputs, key, text, expected):
    assert read_input(inputs[key], text, inputs) == {key: pytest.approx(expected)}


@pytest.mark.parametrize(
    ("text", "watts", "factor"),
    [
        ("10±1 dBm", 0.01, 10**0.1),
        ("-10 ± 1,5 dBm", 1e-4, 10**0.15),
        ("10 dBm +/- 2 dB", 0.01, 10**0.2),
        ("10 dBm (±2 dB)", 0.01, 10**0.2),
        ("10 +1/-3 dBm", 0.01, 10**0.1),
        ("25 W ± 20 %", 25, 1.2),
        ("200±50 mW", 0.2, 1.25),
    ],
)
def test_a_target_with_its_tolerance_gives_both(inputs, text, watts, factor):
    assert read_input(inputs["power"], text, inputs) == pytest.approx({"power": watts, "tolerance": factor})


@pytest.mark.parametrize("text", ["120 dBuV/m @3m", "120 dBµV/m at 3 meters", "120 dB(μV/m) (@ 300 cm)"])
def test_a_field_strength_gives_its_distance(inputs, text):
    values = read_input(inputs["field_strength"], text, inputs)
    assert values == pytest.approx({"field_strength": 1, "field_distance": 3})


@pytest.mark.parametrize(
    ("key", "text", "cause"),
    [
        ("power", "20", "no unit"),
        ("power", 20, "no unit"),
        ("power", "20 dB", "wrong unit"),
        ("power", "20 cm", "a length"),
        ("power", "20 dbx", "not a known unit"),
        ("power", "5 MW", "a million W"),
        ("power", "1,250 mW", "may mean 1250 or 1.250"),
        ("power", "1,2,3 mW", "not a number"),
        ("power", "20¹ dBm", "not one number"),
        ("power", "1½ W", "not one number"),
        ("power", "10-20 dBm", "not one number"),
        ("power", "nan dBm", "not one number"),
        ("power", float("inf"), "not one number"),
        ("power", "1e999 W", "too large"),
        ("power", "4000 dBm", "too large"),
        ("power", "-5 mW", "must be above"),
        ("power", ">5 mW", "worst case"),
        ("power", "25 W ± 1", "no unit"),
        ("power", "20 dBm (10 mW)", "disagrees"),
        ("distance", ["1 cm", "2 cm"], "not a list"),
        ("power", "1" * 300, "longer than"),
        ("gain", "2 dB", "measured against"),
        ("gain", "2", "no unit"),
        ("gain", "0 numeric", "above zero"),
        ("gain", "-9999 dBi", "too small"),
        ("gain", "2±1 dBi", "not one number"),
        ("gain", ["2 dBi", "N/A"], "empty entry"),
        ("tolerance", "1 dBm", "a power"),
        ("tolerance", "-1 dB", "at least 0 dB"),
        ("cable_loss", "10 %", "wrong unit"),
        ("cable_loss", "1 dBi", "wrong unit"),
        ("cable_loss", "-1 dB", "at least 0 dB"),
        ("duty_cycle", "50", "no unit"),
        ("duty_cycle", "101 %", "at most 100 %"),
        ("duty_cycle", "5/4", "at most 100 %"),
        ("duty_cycle", "1/0", "divides by zero"),
        ("duty_cycle", "0 %", "above 0 %"),
        ("distance", "-1 cm", "at least 0 cm"),
        ("distance", "0", "no unit"),
        ("field_distance", ">3 m", "worst case"),
        ("frequency", "2,412 MHz", "may mean 2412 or 2.412"),
        ("frequency", "2480-2402 MHz", "reversed"),
        ("frequency", "0-100 MHz", "must be above"),
        ("frequency", "2402/2480 MHz", "not one number"),
        ("frequency", "5G", "a mass"),
        ("frequency", "150 174 MHz", "may be a band"),
        ("reflection", "2 dB", "plain number"),
        ("population", "ocupational", "did you mean 'occupational'"),
    ],
)
def test_a_doubtful_value_is_refused_with_its_cause(inputs, key, text, cause):
    with pytest.raises(ValueError, match=cause):
        read_input(inputs[key], text, inputs)


@pytest.mark.parametrize("text", ["", "-", "–", "--", "/", "-/-", "N/A", "na", None, []])
def test_an_empty_value_gives_nothing(inputs, text):
    assert read_input(inputs["gain"], text, inputs) == {}


@pytest.mark.parametrize(
    ("key", "text", "choice"),
    [("population", "OCCUPATIONAL", "occupational"), ("correlated", "No", "false"), ("correlated", True, "true")],
)
def test_a_choice_is_read_in_any_case(inputs, key, text, choice):
    assert read_input(inputs[key], text, inputs) == {key: choice}


def test_less_than_a_distance_is_read_as_touching_and_says_so(inputs):
    reading = read_value(inputs["distance"], "<25 cm", inputs)
    assert reading.values == {"distance": 0}
    assert "'<25 cm' was read as 0 cm" in reading.notices[0]


def test_a_count_must_be_whole():
    turns = Input("turns", whole=True)
    assert read_input(turns, "1e1", {}) == {"turns": 10}
    with pytest.raises(ValueError, match="whole number"):
        read_input(turns, "2.5", {})


def test_a_bound_is_refused_for_an_input_whose_worse_side_is_unknown():
    with pytest.raises(ValueError, match="worst case"):
        read_input(Input("aperture", unit=UNITS["cm"]), "<5 cm", {})


@pytest.mark.parametrize(
    ("text", "number", "unit", "last_digit"),
    [
        ("2.70 W", 2.7, "W", 0.01),
        ("3060 mW", 3060, "mW", 1),
        ("0,336", 0.336, "", 0.001),
        ("1.2E-3 %", 0.0012, "%", 1e-4),
    ],
)
def test_a_figure_keeps_its_last_digit(text, number, unit, last_digit):
    read_number, read_unit, read_digit = read_figure(text)
    assert (read_number, read_unit.name, read_digit) == (number, unit, last_digit)


@settings(derandomize=True, database=None, deadline=None, max_examples=400)
@given(
    key=st.sampled_from(["power", "frequency", "gain", "duty_cycle", "distance", "field_strength", "tolerance"]),
    pieces=st.lists(st.sampled_from([*"0159.,-±/<()@ e;²", "12", "000", "dBm", "mW", "MHz", "dBi", "%", "m"])),
)
def test_any_text_is_refused_or_reads_back_from_its_written_form(inputs, key, pieces):
    try:
        reading = read_value(inputs[key], "".join(pieces), inputs)
    except ValueError as error:
        assert "float" not in str(error) and "math" not in str(error)
        return
    for name, written in reading.written.items():
        assert read_input(inputs[name], written, inputs) == {name: reading.values[name]}


@settings(derandomize=True, database=None, deadline=None)
@given(low=st.integers(1, 5999), width=st.integers(0, 999), dash=st.sampled_from(["-", " – ", "~", " to "]))
def test_a_band_is_the_same_in_megahertz_and_gigahertz(inputs, low, width, dash):
    expected = {"frequency": pytest.approx(Band(low * 1e6, (low + width) * 1e6))}
    for text in (f"{low}{dash}{low + width} MHz", f"{low / 1000}GHz{dash}{(low + width) / 1000}GHz"):
        assert read_input(inputs["frequency"], text, inputs) == expected


def test_a_power_for_each_chain_gives_their_total(inputs):
    inputs = {"chain_power": Input("chain_power", unit=UNITS["dBm"], is_list=True), **inputs}
    for raw in (["100 mW", "23.0103 dBm"], "[100 mW, 200 mW]"):
        values = read_input(inputs["power"], raw, inputs)
        assert values == {"chain_power": pytest.approx((0.1, 0.2)), "power": pytest.approx(0.3)}
    assert read_input(inputs["power"], ["100 mW"], inputs) == {"power": pytest.approx(0.1)}


def test_a_list_of_fixed_length():
    place = Input("place", unit=UNITS["mm"], is_list=True, length=3)
    with pytest.raises(ValueError, match="takes 3 values, not 2"):
        read_input(place, ["1 mm", "2 mm"], {})
