"""The SAR-based ratio of KDB 447498 D04, by hand in NumPy and in OpenFisca. MHz, cm and mW; the gain is 0 dBi."""

import numpy as np

PERIOD = "2026"


def numpy_threshold(mhz, cm):
    ghz = mhz / 1000
    at_20_cm = np.where(ghz < 1.5, 2040 * ghz, 3060.0)
    exponent = -np.log10(60 / (at_20_cm * np.sqrt(ghz)))
    return np.where(cm <= 20, at_20_cm * (cm / 20) ** exponent, at_20_cm)


def numpy_ratio(mhz, cm, milliwatts):
    """As lean as it gets: no units, no ranges and no test of whether the rule applies."""
    return milliwatts / numpy_threshold(mhz, cm)


def openfisca_simulator():
    """Gives a function that sets up a simulation of some rows."""
    from openfisca_core.entities import build_entity
    from openfisca_core.periods import DateUnit
    from openfisca_core.simulations import SimulationBuilder
    from openfisca_core.taxbenefitsystems import TaxBenefitSystem
    from openfisca_core.variables import Variable

    transmitter = build_entity("transmitter", "transmitters", "Transmitter", is_person=True)
    system = TaxBenefitSystem([transmitter])

    def formula(rows, period):
        return numpy_ratio(*(rows(name, period) for name in ("mhz", "cm", "milliwatts")))

    common = {"value_type": float, "entity": transmitter, "definition_period": DateUnit.YEAR}
    for name in ("mhz", "cm", "milliwatts"):
        system.add_variable(type(name, (Variable,), dict(common)))
    system.add_variable(type("ratio", (Variable,), {**common, "formula": formula}))

    def simulation(mhz, cm, milliwatts):
        made = SimulationBuilder().build_default_simulation(system, len(mhz))
        for name, values in (("mhz", mhz), ("cm", cm), ("milliwatts", milliwatts)):
            made.set_input(name, PERIOD, values)
        return made

    return simulation
