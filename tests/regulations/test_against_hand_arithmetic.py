import pytest
from by_hand import figures
from devices import BREAKS_MHZ, RULEBOOKS, alone, distances_mm, frequencies_mhz, gains_dbi, powers_mw
from hypothesis import given, settings
from hypothesis import strategies as st


def ratios(result):
    return {rule.rule: rule.ratio for rule in result.transmitters[0].rules if rule.ratio is not None}


@pytest.mark.parametrize("rulebook", RULEBOOKS)
@settings(max_examples=200)
@given(frequencies_mhz, distances_mm, powers_mw, gains_dbi, st.booleans(), st.booleans())
def test_one_frequency(book, rulebook, f, d, power, gain, occupational, extremity):
    device = alone(
        frequency=f"{f} MHz",
        distance=f"{d} mm",
        power=f"{power} mW",
        gain=f"{gain} dBi",
        tolerance="1 dB",
        cable_loss="0.5 dB",
        duty_cycle="40 %",
        population="occupational" if occupational else "general",
        body="extremity" if extremity else "head",
    )
    average = power * 10**0.1 * 0.4
    by_hand = figures(rulebook, f, d, average, average * 10 ** ((gain - 0.5) / 10), occupational, extremity, 0.4)
    result = book(rulebook).check(device)
    expected = {rule: value / limit for rule, (value, limit) in by_hand.items()}
    assert ratios(result) == pytest.approx(expected, rel=1e-9)

    exempt = any(ratio <= 1 for rule, ratio in expected.items() if rule not in ("mpe", "ns_fields"))
    stimulation_rule = {"rss": "ns_fields", "icn": "ns_fields", "eu-": "mpe"}.get(rulebook[:3])
    needs_more = stimulation_rule == "ns_fields" and f > 30000 and d < 200
    needs_more |= bool(stimulation_rule) and f <= 10 and stimulation_rule not in expected
    if d >= 200 and max(expected.get("mpe", 0), expected.get("ns_fields", 0)) > 1:
        assert result.verdict == "not_compliant"
    elif needs_more or not (exempt or expected.get("mpe", 2) <= 1):
        assert result.verdict == "evaluation_required"
    elif f > 10:
        assert result.verdict == ("exempt" if exempt else "compliant")
    else:
        assert result.cleared


@pytest.mark.parametrize("rulebook", RULEBOOKS)
@given(frequencies_mhz, st.sampled_from([1.03, 1.3, 4]), distances_mm, powers_mw)
def test_a_band_is_judged_at_its_worst_frequency(book, rulebook, low, width, d, power):
    high = float(f"{low * width:.6g}")
    inside = [low + (high - low) * step / 400 for step in range(400)] + [high]
    inside += [f for edge in BREAKS_MHZ for f in (edge * (1 - 1e-9), edge, edge * (1 + 1e-9)) if low <= f <= high]
    samples = [figures(rulebook, f, d, power, power) for f in inside]
    everywhere = [rule for rule in samples[0] if all(rule in sample for sample in samples)]
    expected = {rule: max(sample[rule][0] / sample[rule][1] for sample in samples) for rule in everywhere}
    device = alone(frequency=f"{low}-{high} MHz", distance=f"{d} mm", power=f"{power} mW", gain="0 dBi")
    assert ratios(book(rulebook).check(device)) == pytest.approx(expected, rel=1e-7)
