"""Device files that we write."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import rfrules
from rfrules.device.writer import STARTER, device_file_text
from rfrules.reader import read_device


@pytest.mark.parametrize("rulebook", ["fcc-1.1310", "kdb447498-d04", "rss102-i5", "rss102-i6"])
def test_the_starter_is_cleared(tmp_path, rulebook):
    (path := tmp_path / "device.yaml").write_text(STARTER)
    assert rfrules.load_rulebook(rulebook).check(read_device(path)).verdict in ("exempt", "compliant")


def test_a_table_reads_back_with_its_notices_as_comments(read, facts, inputs):
    table = "Mode;Freq. (MHz);Power (dBm);Gain (dBi);Pd at 20 cm\nno;902,3-928;23±1;-2, 3;1\n802.11;2412;-3;1,5;1\n"
    text = device_file_text(read(table, ".csv"), inputs)
    assert facts(read(text)) == facts(read(table, ".csv"))
    assert "# Columns ignored: E 'Pd at 20 cm'." in text
    assert "\ndistance: 20 cm\n" in text


@pytest.mark.parametrize("simultaneous", ["all", "none", [["a", "x"], ["c", "a"]]])
def test_a_device_reads_back_with_all_that_it_holds(read, facts, inputs, simultaneous):
    rows = [
        {"name": "a", "field_strength": "90 dBuV/m @ 3 m", "frequency": "900 MHz to 1.1 GHz", "correlated": False},
        {"name": "b", "radio": "x", "power": "300±100 mW", "duty_cycle": "1/3"},
        {"name": "c", "radio": "x", "distance": "<5 mm"},
    ]
    reported = [{"rulebook": "r", "combination": ["a", "b"], "sum": "s", "total": "0.10"}]
    extras = {"notes": "One\nTwo: #3", "date": "2024-01-02", "simultaneous": simultaneous, "reported": reported}
    product = read({"name": "Hub", "transmitters": rows, **extras})
    again = read(device_file_text(product, inputs))
    assert facts(again) == facts(product)
    assert (again.name, again.notes, again.identification) == ("Hub", "One\nTwo: #3", {"date": "2024-01-02"})
    assert [figure[:-1] for figure in again.reported] == [figure[:-1] for figure in product.reported]


@settings(derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.text(st.characters(codec="utf-8") | st.sampled_from(":#-[]'\" \n\u00a0"), min_size=1).filter(str.strip))
def test_any_name_reads_back(read, facts, inputs, name):
    product = read({"transmitters": [{"name": name}], "simultaneous": [[name]]})
    assert facts(read(device_file_text(product, inputs))) == facts(product)
