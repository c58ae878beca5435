"""The regulations as plain arithmetic, sharing no code or data with rfrules.

Frequencies are in MHz, distances in mm, powers in mW and densities in W/m², unless a name says otherwise.
"""

from math import floor, log10, pi, sqrt

N = None


def _lowest(rows, f):
    """E, H, S and time: for each, the lowest among the rows that cover f."""
    covering = [values for low, high, *values in rows if low <= f <= high]
    columns = zip(*covering, strict=True) if covering else [()] * 4
    return tuple(min((value for value in column if value is not None), default=None) for column in columns)


def fcc_levels(f, occupational):
    if occupational:
        rows = [
            (0.3, 3, 614, 1.63, 1000, 6),
            (3, 30, 1842 / f, 4.89 / f, 9000 / f**2, 6),
            (30, 300, 61.4, 0.163, 10, 6),
        ]
        return _lowest([*rows, (300, 1500, N, N, f / 30, 6), (1500, 1e5, N, N, 50, 6)], f)
    rows = [(0.3, 1.34, 614, 1.63, 1000, 30), (1.34, 30, 824 / f, 2.19 / f, 1800 / f**2, 30)]
    return _lowest([*rows, (30, 300, 27.5, 0.073, 2, 30), (300, 1500, N, N, f / 150, 30), (1500, 1e5, N, N, 10, 30)], f)


def rss_levels(f, occupational):
    t, root, fourth = 616000 / f**1.2, f**0.5, f**0.25
    controlled = [
        (0.1, 10, N, 1.6 / f, N, 6),
        (1.29, 10, 193 / root, N, N, 6),
        (10, 20, 61.4, 0.163, 10, 6),
        (20, 48, 129.8 / fourth, 0.3444 / fourth, 44.72 / root, 6),
        (48, 100, 49.33, 0.1309, 6.455, 6),
        (100, 6e3, 15.6 * fourth, 0.04138 * fourth, 0.6455 * root, 6),
        (6e3, 15e3, 137, 0.364, 50, 6),
        (15e3, 15e4, 137, 0.364, 50, t),
        (15e4, 3e5, 0.354 * root, 0.00094 * root, 0.000333 * f, t),
    ]
    uncontrolled = [
        (0.1, 10, N, 0.73 / f, N, 6),
        (1.1, 10, 87 / root, N, N, 6),
        (10, 20, 27.46, 0.0728, 2, 6),
        (20, 48, 58.07 / fourth, 0.154 / fourth, 8.944 / root, 6),
        (48, 300, 22.06, 0.05852, 1.291, 6),
        (300, 6e3, 3.142 * f**0.3417, 0.008335 * f**0.3417, 0.02619 * f**0.6834, 6),
        (6e3, 15e3, 61.4, 0.163, 10, 6),
        (15e3, 15e4, 61.4, 0.163, 10, t),
        (15e4, 3e5, 0.158 * root, 0.000421 * root, 0.0000667 * f, t),
    ]
    return _lowest(controlled if occupational else uncontrolled, f)


def eu_levels(f):
    rows = [(0.003, 0.15, 87, 5, N, N), (0.15, 1, 87, 0.73 / f, N, N), (1, 10, 87 / sqrt(f), 0.73 / f, N, N)]
    rows += [(10, 400, 28, 0.073, 2, N), (400, 2000, 1.375 * sqrt(f), 0.0037 * sqrt(f), f / 200, N)]
    return _lowest([*rows, (2000, 3e5, 61, 0.16, 10, N)], f)


def icnirp_levels(f, occupational, local):
    if not 0.1 <= f <= 3e5:
        return N, N, N
    whole_body = [
        (30, (300 / f**0.7, 2.2 / f, N), (660 / f**0.7, 4.9 / f, N)),
        (400, (27.7, 0.073, 2), (61, 0.16, 10)),
        (2000, (1.375 * sqrt(f), 0.0037 * sqrt(f), f / 200), (3 * sqrt(f), 0.008 * sqrt(f), f / 40)),
        (3e5, (N, N, 10), (N, N, 50)),
    ]
    g, top = f**0.43, (f / 1000) ** -0.177 if f < 3e5 else 20 / 55
    near = [
        (30, (671 / f**0.7, 4.9 / f, N), (1504 / f**0.7, 10.8 / f, N)),
        (400, (62, 0.163, 10), (139, 0.36, 50)),
        (2000, (4.72 * g, 0.0123 * g, 0.058 * g * g), (10.58 * g, 0.0274 * g, 0.29 * g * g)),
        (6000, (N, N, 40), (N, N, 200)),
        (3e5, (N, N, 55 * top), (N, N, 275 * top)),
    ]
    return next(row[1 + occupational] for row in (near if local else whole_body) if f <= row[0])


def d04_sar_threshold(f, d):
    if not 300 <= f <= 6000 or d > 400:
        return None
    at_20_cm = 2.04 * f if f < 1500 else 3060
    return at_20_cm * (min(max(d, 5), 200) / 200) ** log10(at_20_cm * sqrt(f / 1000) / 60)


def d04_erp_threshold(f, d):
    """Without the condition on the wavelength."""
    rows = [(0.3, 1.34, 1920), (1.34, 30, 3450 / f**2), (30, 300, 3.83), (300, 1500, 0.0128 * f), (1500, 1e5, 19.2)]
    factors = [factor for low, high, factor in rows if low <= f <= high]
    return min(factors) * d * d / 1000 if factors else None


def half_up(number, places=0):
    return floor(number * 10**places + 0.5 + 1e-9) / 10**places


def d01_exclusion(f, d, power, extremity):
    """The value and its limit."""
    threshold = 7.5 if extremity else 3.0
    if f > 6000 or d > 200 or (f < 100 and d == 200):
        return None
    by_a = half_up(half_up(power) / max(half_up(d), 5) * sqrt(f / 1000), 1), threshold
    if f >= 100 and d <= 50:
        return by_a
    at = max(f, 100)
    beyond_50_mm = threshold * 50 / sqrt(at / 1000) + max(d - 50, 0) * min(at / 150, 10)
    if f >= 100:
        return max([(power, beyond_50_mm), *[by_a] * (d < 50.5)], key=lambda pair: pair[0] / pair[1])
    return power, beyond_50_mm * (1 + log10(100 / f)) / (2 if d <= 50 else 1)


def rss_eirp_threshold(f):
    return 1000 * (
        1 if f < 20 else 4.49 / sqrt(f) if f < 48 else 0.6 if f < 300 else 0.0131 * f**0.6834 if f < 6000 else 5
    )


def _table(text):
    return [[float(number) for number in line.split()] for line in text.split(";")]


RSS_TABLES = {
    "rss102-i5": _table(
        "300 71 101 132 162 193 223 254 284 315 345; 450 52 70 88 106 123 141 159 177 195 213;"
        "835 17 30 42 55 67 80 92 105 117 130; 1900 7 10 18 34 60 99 153 225 316 431;"
        "2450 4 7 15 30 52 83 123 173 235 309; 3500 2 6 16 32 55 86 124 170 225 290; 5800 1 6 15 27 41 56 71 85 97 106"
    ),
    "rss102-i6": _table(
        "300 45 116 139 163 189 216 246 280 319 362; 450 32 71 87 104 124 147 175 208 248 296;"
        "835 21 32 41 54 72 96 129 172 228 298; 1900 6 10 18 33 57 92 138 194 257 323;"
        "2450 3 7 16 32 56 89 128 170 209 245; 3500 2 6 15 29 50 72 94 114 134 158; 5800 1 5 13 23 32 41 54 74 102 128"
    ),
    "apd": _table(
        "7000 3 13 26 40 57 82 117 161 201 240; 9000 3 13 21 35 57 80 108 146 186 229;"
        "20000 3 9 15 24 36 49 65 85 106 131; 30000 3 14 24 38 56 78 105 137 173 214"
    ),
}


def rss_table(name, f, d, interpolate):
    rows = RSS_TABLES[name]
    f, position = max(f, rows[0][0]), min(max(d, 5), 50) / 5
    upper = next((index for index in range(1, len(rows)) if f <= rows[index][0]), len(rows) - 1)
    share = (f - rows[upper - 1][0]) / (rows[upper][0] - rows[upper - 1][0])
    line = [(1 - share) * a + share * b for a, b in zip(rows[upper - 1], rows[upper], strict=True)]
    column = floor(position)
    rest = position - column if interpolate else 0
    return (1 - rest) * line[column] + rest * line[min(column + 1, 10)]


def worst_pair(*pairs):
    return max((pair for pair in pairs if pair[1]), key=lambda pair: pair[0] / pair[1], default=(0, None))


def plane_wave(density, levels):
    """The density against the one that would bring E or H to its level."""
    e, h = levels[:2]
    return worst_pair((density, e and e * e / 377), (density, h and h * h * 377))


def figures(rulebook, f, d, power, eirp, occupational=False, extremity=False, duty=1):
    """Value and limit of each rule that applies without a measurement. The powers are time-averaged."""
    density = eirp / 1000 / (4 * pi * (d / 1000) ** 2)
    erp, higher = eirp / 10**0.215, max(power, eirp)
    is_far = d >= 299792.458 / f / (2 * pi)
    formula_holds = d >= 200 and (is_far or f >= 30)
    stimulation = sqrt(377 * density / duty), 170 if occupational else 83
    found = {}
    if rulebook.startswith(("fcc", "kdb")) and (formula_holds or (is_far and f > 6000)):
        found["mpe"] = density, fcc_levels(f, occupational)[2]
    if rulebook == "kdb447498-d04":
        found["one_mw"] = power, 1 if 0.1 <= f <= 1e5 else None
        threshold = d04_sar_threshold(f, d)
        found["sar_exemption"] = max(power, erp), threshold and threshold * (2.5 if extremity and d <= 200 else 1)
        found["mpe_exemption"] = erp, d04_erp_threshold(f, d) if is_far else None
    if rulebook == "kdb447498-d01":
        found["sar_exclusion"] = d01_exclusion(f, d, power, extremity) or (power, None)
    if rulebook.startswith("rss"):
        is_six = rulebook == "rss102-i6"
        if formula_holds:
            levels = rss_levels(f, occupational)
            found["mpe"] = plane_wave(density, levels) if f < 10 else (density, levels[2])
        if formula_holds and 0.003 <= f <= 10:
            found["ns_fields"] = stimulation
        if d >= 200:
            found["eirp_exemption"] = eirp, rss_eirp_threshold(f) if f <= 3e5 else None
        if d <= 200 and 0.1 <= f <= 6000:
            factor = 5 if occupational else 2.5 if extremity else 1
            found["sar_exemption"] = higher, factor * rss_table(rulebook, f, d, is_six)
        if 6000 <= f <= 30000:
            found["ipd_exemption"] = higher, 1
        if is_six and d <= 200 and 7000 <= f <= 30000:
            found["apd_exemption"] = higher, (5 if occupational else 1) * rss_table("apd", f, d, True)
    if rulebook == "eu-1999-519":
        if formula_holds and not occupational:
            heating = plane_wave(density, eu_levels(f)) if f < 10 else (density, eu_levels(f)[2])
            found["mpe"] = worst_pair(heating, (density / duty, 87**2 / 377 if f <= 10 else None))
        if 10 <= f <= 3e5:
            found["low_power_exclusion"] = power, 20 * (5 if occupational else 1) * (2 if extremity and f <= 1e4 else 1)
    if rulebook == "icnirp-2020" and formula_holds:
        levels = icnirp_levels(f, occupational, local=False)
        found["mpe"] = plane_wave(density, levels) if f <= 30 else (density, levels[2])
        if 0.1 <= f <= 10:
            found["ns_fields"] = stimulation
    return {rule: pair for rule, pair in found.items() if pair[1] is not None}
