"""Twelve channels of one radio are not twelve radios."""

import json
import re
import shlex

import pytest

HEADER = "Mode,Frequency (MHz),EIRP (W),Distance (cm)\n"
# Each row is 12 % of the limit at 20 cm.
CHANNELS = "".join(f"802.11{mode},{at},0.6,20\n" for mode in ("b", "g", "n20", "n40") for at in (2412, 2437, 2462))


@pytest.fixture
def verdict(check):
    def verdict(text, *flags):
        return json.loads(check(text, "fcc-1.1310", "--format", "json", *flags).out)["results"][0]["verdict"]

    return verdict


def test_only_the_assumption_fails_the_sum(check, verdict):
    assert verdict(HEADER + CHANNELS) == "incomplete"
    assert "one radio, 'Wi-Fi 2.4 GHz'" in check(HEADER + CHANNELS, "fcc-1.1310").words
    assert verdict(HEADER + CHANNELS, "--set", "simultaneous=none") == "compliant"
    assert verdict(HEADER + CHANNELS, "--set", "simultaneous=all") == "not_compliant"
    assert verdict(f"Simultaneous: all\n{HEADER}{CHANNELS}") == "not_compliant"
    assert verdict(f"{HEADER}{CHANNELS}LTE,1900,6,20\n") == "not_compliant"


def test_the_likely_grouping_can_be_stated_as_it_is_shown(check, verdict):
    text = f"{HEADER}{CHANNELS}LTE B2,1900,1,20\nBLE,2402,0.01,20\nLTE B4,1710,1,20\n"
    flags = list(dict.fromkeys(re.findall(r'--column "[^"]*"', check(text, "fcc-1.1310").words)))
    assert flags == ['--column "rows 2-13=radio Wi-Fi 2.4 GHz"', '--column "rows 14,16=radio cellular"']
    assert verdict(text, *shlex.split(" ".join(flags))) == "compliant"
