"""In every layout each right figure is confirmed, each wrong one is found, and no alarm is false."""

from collections import Counter
from itertools import cycle

import pytest
from report_files import FORMATS, as_printed, printed_results
from report_layouts import LAYOUTS, MORE_LAYOUTS

# Each layout in two of the formats, by turns.
CASES = [(layout, FORMATS[(index + step) % len(FORMATS)]) for index, layout in enumerate(LAYOUTS) for step in (0, 2)]
CASES += zip(MORE_LAYOUTS, cycle(FORMATS))


@pytest.mark.parametrize(("layout", "kind"), CASES)
def test_right_figures_are_confirmed(audited, layout, kind):
    blocks = (LAYOUTS | MORE_LAYOUTS)[layout]
    findings = audited(blocks, kind)
    confirmed = Counter(each["reported"]["value"] for each in findings if each["finding"] in ("agrees", "rounding"))
    assert Counter(printed_results(blocks)) - confirmed == Counter()
    assert [each for each in findings if each["finding"] == "differs" or each["hides_excess"]] == []


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_wrong_figure_is_found_and_no_other(audited, layout):
    blocks = LAYOUTS[layout]
    right = printed_results(blocks)
    index = len(right) // 2
    factor = 1.4 if right[index] in (0.61, 3.0) else 0.7
    wrong = [each for each in audited(as_printed(blocks, index, factor)) if each["finding"] == "differs"]
    assert [each["reported"]["value"] for each in wrong] == [pytest.approx(right[index] * factor, rel=0.05)]
    assert wrong[0]["exact"]["value"] == pytest.approx(right[index], rel=0.05)
