"""Reusing the rows of the last device changes no result."""

import random

import pytest
import yaml

import rfrules

ROW_EDITS = [
    {"power": "31 dBm"},
    {"gain": "9 dBi"},
    {"distance": "3 mm"},
    {"radio": "shared"},
    {"frequency": "2402-2480 MHz"},
    {"measured_sar": "1.5 W/kg"},
    {"position": "edge"},
]
DEVICE_EDITS = [{"date": "2020-01-01"}, {"date": "2030-01-01"}, {"distance": "30 cm"}, {"body": "extremity"}]


@pytest.mark.parametrize("name", ["kdb447498-d01", "rss102-i5", "eu-1999-519"])
@pytest.mark.parametrize("example", ["gateway.yaml", "hotspot.yaml"])
def test_after_any_edit_the_result_is_that_of_a_fresh_check(examples, name, example):
    chance, kept = random.Random(name + example), rfrules.load_rulebook(name)
    device = yaml.safe_load((examples / example).read_text("utf-8")) | {"simultaneous": "all"}
    for _ in range(12):
        chance.shuffle(device["transmitters"])
        if chance.random() < 0.3:
            device.update(chance.choice(DEVICE_EDITS))
        else:
            device["transmitters"][0].update(chance.choice(ROW_EDITS))
        edited = rfrules.load_device(device, settings={"distance": "1 mm"} if chance.random() < 0.2 else None)
        assert kept.check(edited) == rfrules.load_rulebook(name).check(edited)


def test_a_row_that_is_unchanged_is_not_judged_again(examples):
    book, device = rfrules.load_rulebook("fcc-1.1310"), yaml.safe_load((examples / "gateway.yaml").read_text("utf-8"))
    before = book.check(device).transmitters
    device["transmitters"][1]["power"] = "13 dBm"
    reused = [new is old for new, old in zip(book.check(device).transmitters, before, strict=True)]
    assert reused == [True, False, True, True, True]
