"""Made-up reports in the layouts that laboratories use. Each result is worked out here, and stands in «»."""

# A row of a table stays on one line.
# ruff: noqa: E501

from math import log10, pi, sqrt

from report_files import table


def mw(dbm):
    return 10 ** (dbm / 10)


def density(eirp_dbm, cm=20):
    """In mW/cm2."""
    return mw(eirp_dbm) / (4 * pi * cm**2)


def field(eirp_dbm, m=0.2):
    return sqrt(30 * mw(eirp_dbm) / 1000) / m


def fcc(mhz):
    return min(mhz / 1500, 1.0)


def ised(mhz):
    """In W/m2."""
    return 0.02619 * mhz**0.6834


def p_th(mhz, cm):
    at_20 = min(2040 * mhz / 1000, 3060)
    return at_20 * (cm / 20) ** -log10(60 / (at_20 * sqrt(mhz / 1000)))


def rows(header, line, data, footer=""):
    return table("\n".join([header, *(line(*each) for each in data), footer]))


RADIOS = [("LTE B12", 699, 24.5, 1.3), ("LTE B5", 824, 23.5, 2.1), ("WLAN", 2437, 18.27, 3.4), ("BLE", 2480, 9.62, 2.6)]
SMALL = [("GFSK", 2402, 3.21), ("GFSK", 2441, 4.07), ("8DPSK", 2480, 2.36)]
FCC = "The product is evaluated under 47 CFR 1.1310 and 2.1091 for RF exposure."
D01 = "SAR test exclusion under KDB 447498 D01 v06 holds up to 50 mm if the result is at most 3.0, or 7.5 for 10 g."
D04 = "RF exposure exemption under 47 CFR 1.1307(b)(3) and KDB 447498 D04."
ISED = "RF exposure is evaluated under RSS-102 Issue 5."
EU = "Human exposure is assessed to EN IEC 62311:2020 and Recommendation 1999/519/EC."
LIMITS = table("""
    Frequency range (MHz) | Electric field (V/m) | Magnetic field (A/m) | Power density (mW/cm²) | Averaging time (min)
    Limits for Occupational/Controlled Exposure | < | < | < | <
    30-300 | 61.4 | 0.163 | 1.0 | 6
    300-1500 | - | - | f/300 | 6
    Limits for General Population/Uncontrolled Exposure | < | < | < | <
    30-300 | 27.5 | 0.073 | 0.2 | 30
    300-1500 | - | - | f/1500 | 30
""")
RATIOS = [density(p + g) / fcc(f) for _, f, p, g in RADIOS]

LAYOUTS = {
    "plain": [
        FCC,
        LIMITS,
        "Results:",
        rows(
            "Mode | Frequency Band (MHz) | Max Power (dBm) | Antenna Gain (dBi) | Distance (cm) | Power Density (mW/cm²)"
            " | Limit (mW/cm²)",
            lambda n, f, p, g: f"{n} | {f}-{f + 17} | {p} | {g} | 20 | «{density(p + g):.4f}» | «{fcc(f):.3f}»",
            RADIOS,
        ),
        f"WWAN + WLAN = {density(25.8):.4f} / 0.466 + {density(21.67):.4f} / 1 = «{RATIOS[0] + RATIOS[2]:.3f}»",
    ],
    "parents over units": [
        FCC,
        rows(
            "Mode | Frequency (MHz) | Antenna Gain | < | Tune-up Power | < | Evaluation Distance (cm)"
            " | Power Density (mW/cm²) | MPE Limit (mW/cm²)\n^ | ^ | (dBi) | (numeric) | (dBm) | (mW) | ^ | ^ | ^",
            lambda n, f, p, g: (
                f"{n} | {f} | {g} | «{mw(g):.2f}» | {p} | «{mw(p):.2f}» | 20 | «{density(p + g):.4f}» | «{fcc(f):.2f}»"
            ),
            RADIOS,
        ),
    ],
    "EIRP and ratios, then a table of sums": [
        FCC,
        rows(
            "Band | Frequency (MHz) | Antenna Gain (dBi) | Maximum Power (dBm) | Maximum EIRP (dBm) | Maximum EIRP (W)"
            " | Average EIRP (mW) | Power Density at 20cm (mW/cm^2) | Limit (mW/cm^2) | Power Density / Limit",
            lambda n, f, p, g: (
                f"{n} | {f}.0 | {g} | {p} | «{p + g:.3f}» | «{mw(p + g) / 1000:.3f}» | «{mw(p + g):.3f}»"
                f" | «{density(p + g):.4f}» | «{fcc(f):.3f}» | «{density(p + g) / fcc(f):.4f}»"
            ),
            RADIOS,
        ),
        "Collocated radios:",
        table(f"""
            WWAN Power Density / Limit | WLAN Power Density / Limit | Bluetooth Power Density / Limit | Σ (Power Density / Limit) of WWAN + WLAN + Bluetooth
            {RATIOS[0]:.4f} | {RATIOS[2]:.4f} | {RATIOS[3]:.4f} | «{RATIOS[0] + RATIOS[2] + RATIOS[3]:.4f}»
        """),
    ],
    "directional gain and tolerance": [
        FCC,
        rows(
            "Mode | DG (dBi) | Power (dBm) | EIRP (dBm) | Tolerance (dB) | Tune-up EIRP (dBm) | Tune-up EIRP (W)"
            " | Distance (cm) | S (mW/cm²) | S Limit (mW/cm²)",
            lambda n, f, p, g: (
                f"{n};D1D | {g} | {p} | «{p + g:.2f}» | 0.50 | «{p + g + 0.5:.2f}»"
                f" | «{mw(p + g + 0.5) / 1000:.5f}» | 25 | «{density(p + g + 0.5, 25):.5f}» | 1.00000"
            ),
            RADIOS[2:],
        ),
    ],
    "gain in the caption": [
        FCC,
        "People stay at least 20 cm from the antenna.",
        "Antenna Gain: the highest gain is 2.5 dBi or 1.78 in linear scale.",
        rows(
            "Test Mode | Channel | Channel Frequency (MHz) | Output Power to Antenna (mW)"
            " | Power Density at R = 20 cm (mW/cm2)",
            lambda n, c, f, p: f"{n} | {c} | {f} | {mw(p):.4f} | «{density(p + 2.5):.6f}»",
            [("802.11b", 1, 2412, 17.2), ("^", 6, 2437, 18.1), ("^", 11, 2462, 16.9)],
        ),
        "Antenna Gain: the highest gain is 4 dBi or 2.51 in linear scale.",
        rows(
            "Test Mode | Channel | Channel Frequency (MHz) | Output Power to Antenna (mW)"
            " | Power Density at R = 20 cm (mW/cm2)",
            lambda n, c, f, p: f"{n} | {c} | {f} | {mw(p):.4f} | «{density(p + 4):.6f}»",
            [("802.11a", 36, 5180, 14.2), ("^", 149, 5745, 15.6)],
        ),
    ],
    "target and tolerance in one cell": [
        FCC,
        "The separation distance is 20 cm.",
        rows(
            "Mode | Peak output power (dBm) | Target power (dBm) | Max. tune up power (mW) | Antenna gain | <"
            " | Power Density (S) (mW /cm2) | Limited of Power Density (S) (mW /cm2) | Test Result"
            "\n^ | ^ | ^ | ^ | (dBi) | (Linear) | ^ | ^ | ^",
            lambda n, f, p, g: (
                f"{n} | {p} | {round(p)}±1 | «{mw(round(p) + 1):.2f}» | {g} | «{mw(g):.3f}»"
                f" | «{density(round(p) + 1 + g):.5f}» | 1 | Complies"
            ),
            RADIOS[2:],
        ),
    ],
    "duty cycle and loss": [
        FCC,
        rows(
            "Technology | Freq. [MHz] | Peak Power [dBm] | Duty Cycle [%] | Cable Loss [dB] | Gain [dBi]"
            " | Avg. EIRP [mW] | R [cm] | S [W/m²] | Limit [W/m²] | % of Limit",
            lambda n, f, p, d: (
                f"{n} | {f} | {p} | {d} | 0.8 | 3 | «{mw(p + 2.2) * d / 100:.1f}» | 30"
                f" | «{density(p + 2.2, 30) * d / 10:.3f}» | «{10 * fcc(f):.2f}» | «{density(p + 2.2, 30) * d / fcc(f):.2f}»"
            ),
            [("GSM 850", 824.2, 33.5, 12.5), ("GPRS 850", 824.2, 31.0, 50), ("PCS 1900", 1850.2, 30.5, 25)],
        ),
    ],
    "two regulators side by side": [
        FCC + " " + ISED,
        rows(
            "Band | Frequency (MHz) | Separation Distance (m) | Output Power (dBm) | Antenna Gain (dBi)"
            " | IC Power Density (W/m^2) | IC Limit (W/m^2) | FCC Power Density (mW/cm^2) | FCC Limit (mW/cm^2)",
            lambda n, f, p, g: (
                f"{n} | {f} | 0.20 | {p} | {g} | «{10 * density(p + g):.3f}» | «{ised(f):.2f}»"
                f" | «{density(p + g):.4f}» | «{fcc(f):.3f}»"
            ),
            RADIOS,
        ),
    ],
    "a total under the ratios": [
        FCC,
        rows(
            "Radio | Frequency (MHz) | EIRP (dBm) | Distance (cm) | Result (mW/cm2) | Limit (mW/cm2) | MPE Ratio",
            lambda n, f, p, g: (
                f"{n} | {f} | {p + g:.2f} | 20 | «{density(p + g):.4f}» | «{fcc(f):.3f}»"
                f" | «{density(p + g) / fcc(f):.4f}»"
            ),
            RADIOS[1:],
            f"Total | < | < | < | < | < | «{sum(RATIOS[1:]):.4f}»",
        ),
    ],
    "a sum merged down": [
        FCC,
        rows(
            "Radio | Frequency (MHz) | EIRP (mW) | Power density at 20 cm (mW/cm2) | Limit (mW/cm2) | Ratio"
            " | Sum of ratios | Limit",
            lambda n, f, p, g: (
                f"{n} | {f} | {mw(p + g):.2f} | «{density(p + g):.4f}» | «{fcc(f):.3f}»"
                f" | «{density(p + g) / fcc(f):.2%}» | " + (f"«{sum(RATIOS[1:]):.2%}» | 100%" if f == 824 else "^ | ^")
            ),
            RADIOS[1:],
        ),
    ],
    "safe distance": [
        FCC,
        "Exposure category: occupational",
        rows(
            "Frequency (MHz) | Conducted Power (W) | Duty Factor | Antenna Gain (dBd) | MPE Limit (mW/cm2)"
            " | Minimum Safe Distance (cm)",
            lambda f, w, s: f"{f} | {w} | 0.5 | 3 | «{s:.3f}» | «{sqrt(w * 500 * mw(5.15) / (4 * pi * s)):.1f}»",
            [(156.8, 25, 1.0), (450, 40, 1.5), (806, 30, 806 / 300)],
        ),
    ],
    "a column for each radio": [
        FCC,
        table(f"""
            Parameter | Unit | LoRa | Wi-Fi
            Frequency | MHz | 903 | 2412
            Conducted power | dBm | 21.4 | 17.8
            Antenna gain | dBi | 1.2 | 3.1
            EIRP | mW | «{mw(22.6):.1f}» | «{mw(20.9):.1f}»
            Distance | cm | 20 | 20
            Power density | mW/cm2 | «{density(22.6):.4f}» | «{density(20.9):.4f}»
            Limit | mW/cm2 | «0.602» | «1.000»
        """),
    ],
    "a list with decimal commas": [
        "Prediction of MPE at a given distance, FCC 1.1310",
        "Peak output power at the antenna terminal: 19,42 (dBm)",
        f"Peak output power at the antenna terminal: «{mw(19.42):.4f}» (mW)".replace(".", ","),
        "Antenna gain (typical): 2,5 (dBi)",
        f"Maximum antenna gain: «{mw(2.5):.4f}» (numeric)".replace(".", ","),
        "Prediction distance: 20 (cm)",
        "Prediction frequency: 915 (MHz)",
        "MPE limit for uncontrolled exposure at prediction frequency: «0,61» (mW/cm^2)",
        f"Power density at prediction frequency: «{density(21.92):.6f}» (mW/cm^2)".replace(".", ","),
        f"Maximum allowable antenna gain: «{10 * log10(0.61 / density(19.42)):.2f}» (dBi)".replace(".", ","),
    ],
    "exclusion values": [
        D01,
        rows(
            "Modulation | Channel Freq. (GHz) | Conducted power (dBm) | Tune-up power (dBm) | Max tune-up power (dBm)"
            " | Max tune-up power (mW) | Distance (mm) | Result calculation | SAR Exclusion threshold | SAR test exclusion",
            lambda n, f, p: (
                f"{n} | {f / 1000} | {p} | {round(p)}±1 | «{round(p) + 1:.2f}» | «{mw(round(p) + 1):.2f}» | <5"
                f" | «{mw(round(p) + 1) / 5 * sqrt(f / 1000):.5f}» | «3.00» | YES"
            ),
            SMALL,
        ),
    ],
    "exclusion values, rounded as the rule says": [
        D01,
        "The test separation distance is 5 mm.",
        rows(
            "Channel | Frequency (MHz) | Maximum Power (dBm) | Maximum Power (mW) | Calculated value | Threshold (1-g SAR)",
            lambda n, f, p: (
                f"{n} | {f} | {p + 4:.2f} | «{mw(p + 4):.2f}» | «{round(mw(p + 4)) / 5 * sqrt(f / 1000):.1f}» | «3.0»"
            ),
            SMALL,
        ),
    ],
    "exclusion as a power": [
        D01,
        rows(
            "Mode | Frequency (MHz) | Max. Power (mW) | Separation (mm) | SAR Test Exclusion Threshold (mW) | Excluded",
            lambda n, f, p: f"{n} | {f} | {mw(p):.2f} | 10 | «{30 / sqrt(f / 1000):.2f}» | Yes",
            SMALL,
        ),
    ],
    "exclusion from a field strength": [
        D01,
        table(f"""
            Frequency (MHz) | Field strength (dBµV/m) @ 3 m | EIRP (dBm) | EIRP (mW) | Min. distance (mm) | Calc. thresholds | Limit
            2440 | 96.31 | «{96.31 - 95.2:.2f}» | «{mw(1.11):.3f}» | 5 | «{mw(1.11) / 5 * sqrt(2.44):.3f}» | «3.0»
        """),
    ],
    "exclusion in a sentence": [
        D01,
        f"The highest power with tune-up is 6.5 dBm («{mw(6.5):.2f}» mW), at 2480 MHz.",
        f"Result: ({mw(6.5):.2f} mW / 5 mm) x √2.48 GHz = «{mw(6.5) / 5 * sqrt(2.48):.2f}» < 3.0",
    ],
    "SAR-based exemption": [
        D04,
        rows(
            "Mode | Frequency (MHz) | Distance (mm) | Conducted Power (dBm) | Gain (dBi) | ERP (dBm) | ERP (mW) | Pth (mW)"
            " | Ratio",
            lambda n, f, p: (
                f"{n} | {f} | 15 | {p} | 3.2 | «{p + 1.05:.2f}» | «{mw(p + 1.05):.2f}» | «{p_th(f, 1.5):.2f}»"
                f" | «{mw(p + 1.05) / p_th(f, 1.5):.3f}»"
            ),
            SMALL,
        ),
    ],
    "MPE-based exemption": [
        D04,
        rows(
            "Mode | Frequency (MHz) | Tune up conducted power (dBm) | Antenna Gain | < | ERP | < | Evaluation Distance (m)"
            " | ERP Limit (W)\n^ | ^ | ^ | (dBi) | (dBd) | (dBm) | (W) | ^ | ^",
            lambda n, f, p, g: (
                f"{n} | {f} | {p} | {g} | «{g - 2.15:.2f}» | «{p + g - 2.15:.2f}»"
                f" | «{mw(p + g - 2.15) / 1000:.3f}» | 0.2 | «{min(0.0128 * f, 19.2) * 0.04:.3f}»"
            ),
            RADIOS,
        ),
    ],
    "e.i.r.p. exemption": [
        ISED,
        rows(
            "Operating Mode | Frequency Range (MHz) | Max. Conducted Power (dBm) | Gain (dBi) | Max. e.i.r.p. (W)"
            " | Exemption limit (W)",
            lambda n, f, p, g: (
                f"{n} | {f} ~ {f + 17} | {p} | {g} | «{mw(p + g) / 1000:.4f}» | «{0.0131 * f**0.6834:.3f}»"
            ),
            RADIOS,
        ),
    ],
    "fields": [
        EU,
        "The user keeps a distance of 0.2 m.",
        rows(
            "Band | Frequency (MHz) | EIRP (dBm) | S (W/m²) | < | E (V/m) | < | H (A/m) | <"
            "\n^ | ^ | ^ | Result | Limit | Result | Limit | Result | Limit",
            lambda n, f, p, g: (
                f"{n} | {f} | {p} | «{10 * density(p):.3f}» | «{min(f / 200, 10):.2f}» | «{field(p):.2f}»"
                f" | «{min(1.375 * sqrt(f), 61):.2f}» | «{field(p) / 377:.4f}» | «{min(0.0037 * sqrt(f), 0.16):.4f}»"
            ),
            RADIOS,
        ),
    ],
    "low power": [
        "Exposure is assessed to EN 62479:2010.",
        rows(
            "Mode | Frequency (MHz) | EIRP (dBm) | EIRP (mW) | Pmax (mW) | Verdict",
            lambda n, f, p: f"{n} | {f} | {p} | «{mw(p):.2f}» | «20» | Pass",
            SMALL,
        ),
    ],
    "one row, each value in two units": [
        FCC,
        "With d = 0.2 m:",
        table(f"""
            Antenna Gain (Numeric) | Peak Output Power (mW) | Power Density (S) (mW/cm2) | Limit of Power Density (S) (mW/cm2) | Test Result
            {mw(3):.3f}(3dBi) | {mw(24.13):.1f}(24.13dBm) | «{density(27.13):.3f}» | 1 | Complies
        """),
    ],
    "two chains": [
        FCC,
        rows(
            "Mode | Frequency (MHz) | Chain 0 (dBm) | Chain 1 (dBm) | Total Power (dBm) | Directional Gain (dBi)"
            " | Distance (cm) | PD (mW/cm2) | Limit (mW/cm2)",
            lambda f, a, b: (
                f"802.11n | {f} | {a} | {b} | «{10 * log10(mw(a) + mw(b)):.2f}» | 5.21 | 20"
                f" | «{density(10 * log10(mw(a) + mw(b)) + 5.21):.4f}» | «1.0»"
            ),
            [(2412, 17.21, 16.48), (2437, 19.02, 18.77), (5180, 14.13, 15.36), (5745, 16.4, 16.9)],
        ),
    ],
}

MORE_LAYOUTS = {
    "two densities and a combined row": [
        FCC,
        "Single Chain and non-colocated transmitters",
        table(f"""
            Band | Mode | Separ. Distance (cm) | Output AVG Power (dBm) | Ant. Gain (dBi) | Duty Cycle (%) | EIRP (mW) | FCC PD (mW/cm^2) | IC PD (W/m^2) | FCC PD Limit (mW/cm^2) | IC PD Limit (W/m^2)
            2.4 GHz | WLAN | 20 | 19.5 | 2.3 | 100.0 | «{mw(21.8):.1f}» | «{density(21.8):.3f}» | «{10 * density(21.8):.2f}» | 1.00 | 5.37
            2.4 GHz | BT | 20 | 11.0 | 2.3 | 77.0 | «{mw(13.3) * 0.77:.1f}» | «{density(13.3) * 0.77:.4f}» | «{7.7 * density(13.3):.3f}» | 1.00 | 5.35
            Combined | < | < | < | < | < | < | «{density(21.8) + density(13.3) * 0.77:.3f}» | «{10 * density(21.8) + 7.7 * density(13.3):.2f}» | |
        """),
    ],
    "gains that other limits allow": [
        FCC,
        "Test distance 20cm",
        table(f"""
            Operating Band | Frequency (MHz) | Antenna Gain (dBi) | Max Conducted Average Output Power (dBm) | Output Power to Antenna (dBm) | EIRP(ERP) Limit (dBm) | Output Power to Antenna (mw) | Power Density at R = 20 cm (mW/cm2) | Limit (mW/cm2) | Gain according to EIRP (dBi) | Gain according to Pd (dBi) | Max Gain Allowed (dBi) | conclusion
            LTE B2 | 1850.7 | 1.59 | 25.00 | «26.59» | 33.00 | «{mw(25):.4f}» | «{density(26.59):.4f}» | «1.0000» | 8.00 | 12.01 | 8.00 | Pass
            LTE B5 | 824.7 | 2.53 | 25.00 | 25.38 | 38.45 | «{mw(25):.4f}» | «{density(27.53):.4f}» | «0.5498» | 15.60 | 9.41 | 9.41 | Pass
            LTE B12 | 699.7 | 3.95 | 25.00 | 26.80 | 34.77 | «{mw(25):.4f}» | «{density(28.95):.4f}» | «0.4665» | 11.92 | 8.70 | 8.70 | Pass
        """),
    ],
    "symbols beside a column for each radio": [
        FCC,
        ISED,
        table(f"""
            | | WLAN | SRD
            Frequency (MHz) | f | 2450 | 915
            Declared max power (dBm) | P | 18.0 | 14.0
            Antenna gain (dBi) | G | 2.0 | 1.0
            Distance (cm) | R | 20 | 20
            Calculated power density (mW/cm²) | S | «{density(20):.4f}» | «{density(15):.4f}»
            MPE limit for uncontrolled exposure (mW/cm²) | S | «1» | «0.61»
            Collocation (%) | | «{100 * density(20):.2f}» | «{100 * density(15) / 0.61:.2f}»
        """),
    ],
    "symbols, values and units": [
        FCC,
        table(f"""
            Symbol | Description | Value | Unit
            P | Output power | 21.3 | dBm
            P | Output power | «{mw(21.3):.1f}» | mW
            G | Antenna gain | 2.15 | dBi
            f | Frequency | 868 | MHz
            R | Distance | 0.2 | m
            S | Power density | «{10 * density(23.45):.3f}» | W/m²
            L | Limit | «5.79» | W/m²
        """),
    ],
    "a table for each mode": [
        FCC,
        "S = 0.000199 × P × G, where d = 20 cm",
        "IEEE 802.11b mode:",
        table(f"""
            Ch. | Frq.(MHz) | P (mW) | Gain (num.) | D (cm) | Power density in mW / cm2 | Limit (mW/cm2)
            6 | 2437 | 79.433 | 1.58 | 20 | «{0.000199 * 79.433 * 1.58:.4f}» | «1»
        """),
        "IEEE 802.11g mode:",
        table(f"""
            Ch. | Frq.(MHz) | P (mW) | Gain (num.) | D (cm) | Power density in mW / cm2 | Limit (mW/cm2)
            6 | 2437 | 50.119 | 1.58 | 20 | «{0.000199 * 50.119 * 1.58:.4f}» | «1»
        """),
    ],
    "frequencies in the names": [
        D01,
        table(f"""
            GFSK mode | < | < | < | <
            Test channel | Peak Output Power (dBm) | Tune up tolerance (dBm) | Maximum tune-up Power | <
            ^ | ^ | ^ | (dBm) | (mW)
            Lowest(2402MHz) | 1.21 | 1.5±1 | «2.5» | «{mw(2.5):.3f}»
            Highest(2480MHz) | 2.10 | 2.0±1 | «3.0» | «{mw(3):.3f}»
        """),
        "The separation is 5 mm.",
        table(f"""
            Channel | Maximum Peak Conducted Output Power (dBm) | Tune up tolerance (dBm) | Maximum tune-up Power | < | Calculated value | Exclusion threshold
            ^ | ^ | ^ | (dBm) | (mW) | ^ | ^
            Lowest (2402MHz) | 1.21 | 1.5±1 | 2.5 | {mw(2.5):.3f} | «{mw(2.5) / 5 * sqrt(2.402):.3f}» | «3.0»
            Highest (2480MHz) | 2.10 | 2.0±1 | 3.0 | {mw(3):.3f} | «{mw(3) / 5 * sqrt(2.48):.3f}» | ^
        """),
    ],
    "a value and its limit in one cell": [
        D01,
        table(f"""
            Band/Mode | f (GHz) | Antenna Distance (mm) | RF output power | < | SAR Test Exclusion Threshold | SAR Test Exclusion
            ^ | ^ | ^ | dBm | mW | ^ | ^
            BT LE | 2.480 | 5 | 4.0 | «{mw(4):.4f}» | «{mw(4) / 5 * sqrt(2.48):.2f}» < 3.0 | Yes
            WIFI | 2.462 | 5 | 9.0 | «{mw(9):.4f}» | «{mw(9) / 5 * sqrt(2.462):.2f}» < 3.0 | Yes
        """),
    ],
    "a calculation in steps": [
        FCC,
        "The maximum conducted output power is 17.4 dBm with a tolerance of ±1 dB, and the antenna gain is 1.5 dBi.",
        f"The maximum EIRP = 18.4 dBm + 1.5 dBi = «19.9» dBm = «{mw(19.9):.1f}» mW",
        f"The power density at 20 cm = {mw(19.9):.1f} / 4πR² = «{density(19.9):.4f}» mW/cm2",
        "The MPE limit is 1.0 mW/cm2 for general population.",
    ],
    "one sentence": [
        FCC,
        f"The device transmits at 915 MHz with a maximum power of 27.0 dBm into an antenna with a gain of 2.0 dBi. At a distance of 20 cm the power density is «{density(29):.3f}» mW/cm², which is below the limit of «0.61» mW/cm².",
    ],
    "powers of ten": [
        FCC,
        table(f"""
            Mode | Freq (MHz) | E (dBµV/m) | Measurement distance (m) | EIRP (mW) | Separation (cm) | Power Density (mW/cm2) | Limit (mW/cm2)
            NFC | 13.56 | 62.4 | 3 | «{mw(62.4 - 95.23):.2E}» | 20 | «{density(62.4 - 95.23):.2E}» | «0.979»
            Remote | 433.92 | 78.1 | 3 | «{mw(78.1 - 95.23):.2E}» | 20 | «{density(78.1 - 95.23):.2E}» | «0.289»
        """),
    ],
    "a sum for each pair of antennas": [
        FCC,
        "Minimum separation distance 20 cm",
        table(f"""
            Mode | Antenna | Power (dBm) | Gain (dBi) | MPE (mW/cm2) | Σ MPE ratios | Limit
            802.11n HT20 | Ant 1 | 17.2 | 3.0 | «{density(20.2):.4f}» | «{density(20.2) + density(19.1):.4f}» | 1.0
            ^ | Ant 2 | 16.6 | 2.5 | «{density(19.1):.4f}» | ^ | ^
            802.11n HT40 | Ant 1 | 15.2 | 3.0 | «{density(18.2):.4f}» | «{density(18.2) + density(17.4):.4f}» | 1.0
            ^ | Ant 2 | 14.9 | 2.5 | «{density(17.4):.4f}» | ^ | ^
        """),
    ],
    "units in the cells": [
        FCC,
        table(f"""
            Mode | Frequency | Output power | Antenna gain | Distance | Power density | Limit
            Zigbee | 2405 MHz | 19.2 dBm | 2 dBi | 20 cm | «{density(21.2):.4f}» mW/cm² | «1.0» mW/cm²
            Z-Wave | 908.4 MHz | 4.1 dBm | 0 dBi | 20 cm | «{density(4.1):.5f}» mW/cm² | «0.606» mW/cm²
        """),
    ],
    "gains in a table of their own": [
        FCC,
        table("Antenna | Band | Peak gain (dBi)\nPIFA | 2.4 GHz | 2.6\nPIFA | 5 GHz | 4.1"),
        "A distance of 20 cm is kept.",
        table(f"""
            Mode | Frequency (MHz) | Tune-up power (dBm) | Power density (mW/cm2) | Limit (mW/cm2)
            2.4G | 2412 | 19 | «{density(21.6):.4f}» | «1»
            5G | 5180 | 16 | «{density(20.1):.4f}» | «1»
            5G | 5745 | 17 | «{density(21.1):.4f}» | «1»
        """),
    ],
    "an interpolated threshold": [
        ISED,
        table(f"""
            Frequency (MHz) | Conducted power (dBm) | Antenna gain (dBi) | e.i.r.p. (mW) | Separation distance (mm) | Exemption limit (mW)
            2402 | 2.1 | 1.5 | «{mw(3.6):.2f}» | ≤5 | «4.26»
            2480 | 2.6 | 1.5 | «{mw(4.1):.2f}» | ≤5 | «3.94»
        """),
    ],
    "greatest gain, with a duty cycle as a fraction": [
        FCC,
        table(f"""
            Band | Frequency (MHz) | Power (dBm) | Duty cycle | Distance (cm) | Limit (mW/cm2) | Max. allowed antenna gain (dBi)
            GSM850 | 824.2 | 33.5 | 1/8 | 20 | «0.549» | «{10 * log10(0.5495 / density(33.5) * 8):.2f}»
            LTE 2 | 1850 | 24 | 1/1 | 20 | «1.000» | «{10 * log10(1 / density(24)):.2f}»
        """),
    ],
    "power at the antenna": [
        FCC,
        table(f"""
            Freq. (MHz) | EUT Power | < | Cable Loss | Ant Gain | Power at Ant | EIRP | Power Density (S) at 20 cm | MPE Limit at 20 cm | Distance where S > Limit
            ^ | dBm | mW* | dB | dBi | dBm | mW | mW/cm^2 | mW/cm^2 | cm
            2412 | 20.4 | «{mw(20.4):.1f}» | 0.5 | 5 | «19.9» | «{mw(24.9):.2f}» | «{density(24.9):.3f}» | «1.000» | «{sqrt(mw(24.9) / 4 / pi):.1f}»
            2437 | 22.1 | «{mw(22.1):.1f}» | 0.5 | 5 | «21.6» | «{mw(26.6):.2f}» | «{density(26.6):.3f}» | «1.000» | «{sqrt(mw(26.6) / 4 / pi):.1f}»
        """),
    ],
    "a sum over three lines": [
        D04,
        table(f"""
            Radio | Frequency (MHz) | λ/2π (mm) | Distance (mm) | Exemption ERP (mW) | Maximum Conducted Power including Tune-up Tolerance (dBm) | Antenna Gain (dBi) | ERP | < | MPE-Based Exemption
            ^ | ^ | ^ | ^ | ^ | ^ | ^ | dBm | mW | ^
            WiFi | 2412-2462 | 19.80 | 200 | «768» | 21 | 3.1 | «21.95» | «{mw(21.95):.2f}» | Compliant
            LoRa | 902-928 | 52.93 | 200 | «462» | 20 | 1.0 | «18.85» | «{mw(18.85):.2f}» | Compliant
        """),
        f"= {mw(21.95):.2f}/768 + {mw(18.85):.2f}/462",
        f"= «{mw(21.95) / 768 + mw(18.85) / 462:.3f}»",
        "< 1.0",
    ],
}
