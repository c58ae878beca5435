"""Sums for each test position. The totals are worked out by hand."""

import pytest

import rfrules

RULES = """rulebook trial "Trial"
input position
  text
input local_sar in W/kg
limit sar
  require local_sar <= 1.6 W/kg
limit sum sar_sum
  for each position reading "By position."
  each adds sar
  require total <= 1
"""


@pytest.fixture
def check(rulebook_from):
    def result(*rows, rules=RULES):
        """Each row is "radio:position:SAR"."""
        cells = [row.split(":") for row in rows]
        transmitters = [
            {"name": f"{radio}{n}", "radio": radio, "position": at, "local_sar": sar and f"{sar} W/kg"}
            for n, (radio, at, sar) in enumerate(cells)
        ]
        return rulebook_from(rules).check(rfrules.load_device({"transmitters": transmitters}))

    return result


def totals(result):
    return {each.position: round(each.total * 1.6, 6) for each in result.combinations[0].sums[0].positions}


def test_each_position_has_its_total_and_the_worst_is_the_sums(check):
    result = check("A:back:0.727", "A:bottom:1.167", "B:back:0.522", "B:bottom:0.001")
    total = result.combinations[0].sums[0]
    assert totals(result) == {"back": 1.249, "bottom": 1.168}
    assert (result.verdict, total.position, total.total) == ("compliant", "back", pytest.approx(1.249 / 1.6))
    assert result.readings == ("By position.",)
    assert [each["position"] for each in total.to_dict()["positions"]] == ["back", "bottom"]
    assert not result.transmitters[0].unused


def test_case_and_spacing_do_not_part_a_position(check):
    result = check("A:Left cheek:1", "A:top:0.1", "B:LEFT  Cheek:0.7", "B:leftcheek:0.2", "B:Top:0.1")
    assert (totals(result), result.verdict) == ({"Left cheek": 1.7, "top": 0.2}, "not_compliant")


def test_a_row_without_a_position_counts_at_every_one(check):
    assert totals(check("A:back:1", "A:top:0.5", "B::0.3", "B:back:0.1", "B:top:0.4")) == {"back": 1.3, "top": 0.9}


def test_a_radio_that_is_not_measured_somewhere_counts_by_its_worst_and_shows_no_breach(check):
    result = check("A:back:1", "A:top:0.1", "B::0.1", "B:top:0.7")
    assert (totals(result), result.verdict) == ({"back": 1.7, "top": 0.8}, "evaluation_required")
    assert [term.borrowed for term in result.combinations[0].sums[0].terms] == [False, True]


def test_without_positions_there_is_one_total(check):
    result = check("A::1", "A::0.5", "B::0.4")
    assert (totals(result), result.combinations[0].sums[0].total, result.readings) == ({}, pytest.approx(0.875), ())


def test_a_row_without_a_term_keeps_the_sum_from_being_met(check):
    assert check("A:back:0.1", "A:top:", "B:back:0.1").combinations[0].sums[0].status == "missing_input"


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [("for each position", "for each local_sar", "cannot have a total"), ("local_sar <=", "position <=", "is a text")],
)
def test_a_text_and_a_number_do_not_stand_for_each_other(rulebook_from, old, new, says):
    with pytest.raises(rfrules.RulebookError, match=says):
        rulebook_from(RULES.replace(old, new))
