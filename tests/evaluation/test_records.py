"""A Record must pass for a frozen dataclass wherever the code treats it as one."""

import dataclasses
import pickle

import pytest

from rfrules.model.records import Record


class Antenna(Record):
    name: str
    gain: float = 2.15


def test_fields_and_defaults_are_those_declared():
    declared = [(each.name, each.default) for each in dataclasses.fields(Antenna)]
    assert declared == [("name", dataclasses.MISSING), ("gain", 2.15)]


def test_replace_changes_a_copy():
    dipole = Antenna("dipole")
    assert repr(dataclasses.replace(dipole, gain=5.0)) == "Antenna(name='dipole', gain=5.0)"
    assert dipole.gain == 2.15
    with pytest.raises(dataclasses.FrozenInstanceError):
        dipole.gain = 5.0


def test_it_matches_by_position_after_pickling():
    match pickle.loads(pickle.dumps(Antenna("patch", 6.0))):
        case Antenna(name, gain):
            assert (name, gain) == ("patch", 6.0)
        case _:
            pytest.fail("no match")
