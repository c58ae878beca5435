import math

import pytest
from devices import (
    CLEARED,
    EVERY_RULEBOOK,
    EXTRAS,
    alone,
    distances_mm,
    frequencies_mhz,
    gains_dbi,
    log_uniform,
    powers_mw,
    rows,
    stated,
    together,
)
from hypothesis import given
from hypothesis import strategies as st

import rfrules

pytestmark = pytest.mark.parametrize("rulebook", EVERY_RULEBOOK)


def checked(rulebook, frequency, d, power, gain=0):
    device = alone(frequency=f"{frequency} MHz", distance=f"{d} mm", power=f"{power} mW", gain=f"{gain} dBi")
    return rulebook.check(device).transmitters[0]


@given(frequencies_mhz, distances_mm, powers_mw, gains_dbi)
def test_other_units_give_the_same_result(book, rulebook, f, d, power, gain):
    plain = checked(book(rulebook), f, d, power, gain)
    other = alone(
        frequency=f"{f / 1000!r} GHz",
        distance=f"{d / 25.4!r} inch",
        power=f"{10 * math.log10(power) - 30!r} dBW",
        gain=f"{gain - 2.15!r} dBd",
    )
    converted = book(rulebook).check(other).transmitters[0]
    assert converted.verdict == plain.verdict
    assert [rule.status for rule in converted.rules] == [rule.status for rule in plain.rules]
    assert [r.ratio or 0 for r in converted.rules] == pytest.approx([r.ratio or 0 for r in plain.rules], rel=1e-9)


@given(frequencies_mhz, distances_mm, powers_mw, st.floats(1, 100))
def test_more_power_never_lowers_a_ratio(book, rulebook, f, d, power, factor):
    weak, strong = (checked(book(rulebook), f"{f}-{f * 1.1}", d, each) for each in (power, power * factor))
    for before, after in zip(weak.rules, strong.rules, strict=True):
        assert (before.ratio is None) == (after.ratio is None)
        assert (after.ratio or 0) >= (before.ratio or 0) * (1 - 1e-12)
    assert weak.verdict in CLEARED or strong.verdict not in CLEARED


@given(frequencies_mhz, st.floats(1.01, 5), st.floats(0, 1), distances_mm, powers_mw)
def test_a_band_is_never_better_than_a_frequency_inside_it(book, rulebook, low, width, share, d, power):
    band = checked(book(rulebook), f"{low}-{low * width}", d, power)
    point = checked(book(rulebook), low + low * (width - 1) * share, d, power)
    for over_band, at_point in zip(band.rules, point.rules, strict=True):
        assert over_band.ratio is None or over_band.ratio >= at_point.ratio * (1 - 1e-9)
    assert point.verdict in CLEARED or band.verdict not in CLEARED


def cleared_rows(rulebook, candidates):
    """Only among these does a sum decide."""
    return [row for row in candidates if rulebook.check(together(stated(row))).cleared]


@given(st.lists(rows(), min_size=4, max_size=8))
def test_adding_a_radio_never_clears_a_device(book, rulebook, candidates):
    radios = list(map(stated, cleared_rows(book(rulebook), candidates)))
    cleared = [book(rulebook).check(together(*radios[:count])).cleared for count in range(1, len(radios) + 1)]
    assert cleared == sorted(cleared, reverse=True)


@given(st.lists(rows(), min_size=1, max_size=3), st.floats(1, 30))
def test_raising_a_power_never_clears_a_device(book, rulebook, radios, factor):
    first, *others = radios
    weak, strong = (book(rulebook).check(together(stated(first, each), *map(stated, others))) for each in (1, factor))
    assert weak.cleared or not strong.cleared


def figures(row):
    return [(rule.status, rule.ratio) for rule in row.rules]


@given(rows(), st.sampled_from([key for key in EXTRAS if key.startswith("measured")]), st.data())
def test_a_measurement_changes_a_figure_or_is_named(book, rulebook, row, key, data):
    bare = {name: value for name, value in stated(row).items() if not name.startswith("measured")}
    without = book(rulebook).check(together(bare)).transmitters[0]
    found = book(rulebook).check(together({**bare, key: data.draw(EXTRAS[key])})).transmitters[0]
    assert figures(found) != figures(without) or key in found.unused


@given(rows())
def test_what_is_named_as_unused_changes_no_figure(book, rulebook, row):
    found = book(rulebook).check(together(stated(row))).transmitters[0]
    kept = {key: value for key, value in stated(row).items() if key.startswith("measured") or key not in found.unused}
    ratios = [rule.ratio for rule in book(rulebook).check(together(kept)).transmitters[0].rules]
    assert ratios == [rule.ratio for rule in found.rules]


@given(log_uniform(-1, 1.47), st.floats(0.001, 0.999), powers_mw, gains_dbi)
def test_below_30_mhz_no_calculation_decides_in_the_near_field(book, rulebook, f, share, power, gain):
    row = checked(book(rulebook), f, share * 299792.458 / f / (2 * math.pi), power, gain)
    assert [rule.rule for rule in row.rules if rule.kind == "limit" and rule.ratio is not None] == []


@given(rows(), EXTRAS["measured_sar"], EXTRAS["measured_density"], st.floats(0.05, 0.99))
def test_closer_than_tested_a_measurement_clears_nothing(book, rulebook, row, sar, density, share):
    bare = {key: value for key, value in stated(row).items() if key != "distance" and not key.startswith("measured")}
    closer = f"{float(row['distance'].split()[0]) * share} mm"
    tested = together({**bare, "measured_sar": sar, "measured_density": density}, distance=row["distance"])
    moved = book(rulebook).check(rfrules.load_device(tested, settings={"distance": closer}))
    assert not moved.cleared or book(rulebook).check(together(bare, distance=closer)).cleared
