"""Small devices, and Hypothesis strategies for random ones."""

from hypothesis import strategies as st

RULEBOOKS = ["fcc-1.1310", "kdb447498-d04", "kdb447498-d01", "rss102-i5", "rss102-i6", "eu-1999-519", "icnirp-2020"]
EVERY_RULEBOOK = [*RULEBOOKS, "eu-2013-35"]
CLEARED = ("exempt", "compliant")
BREAKS_MHZ = [0.1, 0.3, 1.34, 3, 10, 20, 30, 48, 100, 300, 400, 450, 835, 1500, 1900, 2000, 2450, 3500, 5800, 6000]
BREAKS_MHZ += [7000, 9000, 20000, 30000, 100000, 150000, 300000]


def alone(**inputs):
    return {"transmitters": [{"name": "radio", **inputs}]}


def together(*rows, **shared):
    return {**shared, "transmitters": [{"name": f"row {index}", **row} for index, row in enumerate(rows, 1)]}


def log_uniform(low_exponent, high_exponent):
    return st.integers(int(low_exponent * 1000), int(high_exponent * 1000)).map(
        lambda n: float(f"{10 ** (n / 1000):.5g}")
    )


frequencies_mhz = st.sampled_from(BREAKS_MHZ) | log_uniform(-1.2, 5.6) | log_uniform(2.4, 3.9)
distances_mm = st.sampled_from([5, 10, 50, 200, 400]) | log_uniform(0, 3.5)
powers_mw = log_uniform(-1, 4)
gains_dbi = st.integers(-60, 120).map(lambda tenths: tenths / 10)


def _amounts(numbers, unit):
    return numbers.map(lambda number: f"{number} {unit}")


def _mostly_absent(**inputs):
    """A few of these inputs."""
    return st.lists(st.sampled_from(sorted(inputs)), max_size=3, unique=True).flatmap(
        lambda keys: st.fixed_dictionaries({key: inputs[key] for key in keys})
    )


EXTRAS = {
    "eirp": _amounts(powers_mw, "mW"),
    "tolerance": st.just("2 dB"),
    "cable_loss": st.just("3 dB"),
    "duty_cycle": _amounts(log_uniform(-3, 1.9), "%"),
    "reflection": st.just(2.56),
    "population": st.just("occupational"),
    "body": st.sampled_from(["extremity", "implant"]),
    "tested_power": _amounts(powers_mw, "mW"),
    "measured_sar": _amounts(log_uniform(-0.5, 0.3), "W/kg"),
    "measured_whole_body_sar": _amounts(log_uniform(-2, -1), "W/kg"),
    "measured_density": _amounts(log_uniform(-0.5, 1), "W/m2"),
}


@st.composite
def rows(draw):
    """A transmitter of any kind, with its power as a number of mW under "power"."""
    low = draw(st.sampled_from([13.56, 2450, 28000]) | frequencies_mhz)
    row = {
        "frequency": f"{low}-{low * draw(st.sampled_from([1, 1, 1.1]))} MHz",
        "distance": f"{draw(st.sampled_from([25, 200]) | distances_mm)} mm",
        "power": draw(powers_mw),
    }
    gains = _amounts(gains_dbi, "dBi")
    gain = draw(gains | st.lists(gains, min_size=2, max_size=2) | st.none())
    return row | ({"gain": gain} if gain else {}) | draw(_mostly_absent(**EXTRAS))


def stated(row, power_factor=1):
    """One of `rows`, as a device file has it."""
    return {**row, "power": f"{row['power'] * power_factor} mW"}
