"""The statement for the user manual. Whatever distance it gives, `check` clears the device there and beyond."""

import re

import pytest
from devices import EVERY_RULEBOOK, alone, distances_mm, rows, stated, together
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import rfrules
from rfrules.exhibit.document import Callout

STYLES = pytest.mark.parametrize("filing", [False, True], ids=["full", "filing"])
LINK = alone(frequency="60 GHz", power="12 dBm", gain="36 dBi")
RADIO = {"frequency": "2450 MHz", "power": "20 dBm", "gain": "0 dBi"}
FARTHER_MM = [5, 10, 25, 50, 50.4, 51, 100, 199.9, 200, 201, 400, 401, 1000, 1e4, 1e6]


def statements(written):
    blocks = written.document.blocks
    callouts = [each for each in blocks if isinstance(each, Callout) and each.title.startswith("Proposed statement")]
    return [paragraph.spans[0].replace("\xa0", " ") for each in callouts for paragraph in each.paragraphs]


@settings(max_examples=70)
@given(st.lists(rows(), min_size=1, max_size=2), st.sampled_from(EVERY_RULEBOOK), distances_mm, st.booleans())
def test_a_statement_put_back_into_check_is_cleared_there_and_beyond(exhibit, book, drawn, rulebook, beyond, is_weak):
    device = together(*(stated(row, 0.01 if is_weak else 1) for row in drawn))
    assume(book(rulebook).check(device).cleared)
    for statement in statements(exhibit(device, rulebook, filing=True)):
        least = float(re.search(r"(?:at least|au moins) ([\d.,]+) mm", statement)[1].replace(",", "."))
        for distance in (least, least + beyond, *(each for each in FARTHER_MM if each > least)):
            moved = {"transmitters": [{**row, "distance": f"{distance} mm"} for row in device["transmitters"]]}
            assert book(rulebook).check(moved).cleared, distance
        assert least >= max(float(row["distance"].split()[0]) for row in drawn)


@STYLES
@pytest.mark.parametrize("distance", [{"distance": "10 cm"}, {}])
def test_none_is_proposed_where_a_greater_distance_fails(exhibit, book, filing, distance):
    assert book("eu-1999-519").check({**LINK, **distance}).cleared
    assert not book("eu-1999-519").check({**LINK, "distance": "20 cm"}).cleared
    written = exhibit({**LINK, **distance}, "eu-1999-519", filing=filing)
    assert statements(written) == []
    # sqrt(63.1 W / (4π × 10 W/m²)) = 70.86 cm, rounded up
    assert "It is cleared from 70.9 cm on" in written.words


@STYLES
def test_a_measurement_is_not_carried_closer(exhibit, filing):
    station = alone(frequency="150 MHz", power="25 W", gain="2 dBi", measured_density="0.18 mW/cm2")
    station["distance"] = "100 cm"
    assert "at least 100 cm" in statements(exhibit(station, "fcc-1.1310", filing=filing))[0]
    assert statements(exhibit(station, "fcc-1.1310", settings={"distance": "20 cm"}, filing=filing)) == []


def test_canada_gets_english_and_french_and_the_fcc_english_alone(exhibit):
    fcc, english, french = statements(
        exhibit(alone(**RADIO, distance="22.5 cm"), "fcc-1.1310", "rss102-i6", filing=True)
    )
    assert re.search("FCC.*uncontrolled.*at least 22.5 cm", fcc)
    assert re.search("RSS-102.*uncontrolled.*at least 22.5 cm", english)
    assert re.search("CNR-102.*non contrôlé.*au moins 22,5 cm", french)


def test_radios_that_never_work_together_each_keep_their_distance_and_restriction(exhibit):
    device = together({**RADIO, "distance": "25 cm"}, {**RADIO, "distance": "2 m", "population": "occupational"})
    near, far = statements(exhibit({**device, "simultaneous": "none"}, "fcc-1.1310", filing=True))
    assert re.match("row 1: .*uncontrolled.*at least 25 cm", near)
    assert re.match("row 2: .*occupational use only.*at least 2 m", far)
    joined = " ".join(statements(exhibit(device, "fcc-1.1310", filing=True)))
    assert re.findall(r"at least (\S+ \w+)", joined) == ["2 m", "2 m"]


def test_a_rule_file_gives_its_own_words_or_gets_plain_ones(exhibit, rulebook_from, tmp_path):
    rule = 'limit dense "Density"\n  cite "§1"\n  require far_field_density <= 10 W/m2\n'
    device = alone(**RADIO, distance="1 m", body="extremity")
    rulebook_from(rule)
    [plain] = statements(exhibit(device, tmp_path / "trial.rules", filing=True))
    assert re.search("“Trial”.*at least 1 m.*only for body: extremity", plain)
    rulebook_from(rule + 'statement own "Stay {distance} away."\n  translation de "Halten Sie {distance} Abstand."\n')
    assert statements(exhibit(device, tmp_path / "trial.rules")) == ["Stay 1 m away.", "Halten Sie 1 m Abstand."]


@pytest.mark.parametrize("rulebook", EVERY_RULEBOOK)
def test_every_shipped_rulebook_has_words_of_its_own(exhibit, rulebook):
    assert rulebook in rfrules.list_rulebooks()
    assert (
        "This equipment complies with" in statements(exhibit(alone(**RADIO, distance="1 m"), rulebook, filing=True))[0]
    )


def test_the_user_is_told_what_a_statement_lacks(cli, examples, tmp_path):
    finished = cli("report", "-r", "kdb447498-d01", examples / "key-fob.yaml", "-o", tmp_path / "out.html")
    assert finished.code == 0
    assert re.search("no statement for the user manual.*Farther away.*needs gain", finished.words)
