"""What `check` prints of the sums behind a verdict: their total at each position."""

from rfrules.explanation.results import Result, SumResult
from rfrules.render.labels import STATUS_WORDS, ratio_text, term_name
from rfrules.render.screen import Row, Screen


def print_positions(screen: Screen, result: Result) -> None:
    for combination in result.combinations:
        for each in map(combination.sum, combination.rests_on):
            if len(each.positions) > 1:
                screen.heading(f"{each.sum} at each position, for {combination.name}")
                screen.table(["Position", "Rows", "Total", ""], _position_rows(each), "wwrl", indent=2)


def _position_rows(result: SumResult) -> list[Row]:
    return [
        [
            each.position,
            " + ".join(map(term_name, each.terms)),
            ratio_text(each.total, result.bound),
            STATUS_WORDS[each.status],
        ]
        for each in result.positions
    ]
