"""What `check` prints of the sums behind a verdict: their total at each position, and their pairs."""

from collections.abc import Sequence

from rfrules.explanation.reasons import at_position
from rfrules.explanation.results import PairResult, Result, SumResult
from rfrules.render.labels import STATUS_WORDS, ratio_text, term_name
from rfrules.render.screen import Row, Screen


def print_positions(screen: Screen, result: Result) -> None:
    for combination in result.combinations:
        for each in map(combination.sum, combination.rests_on):
            if len(each.positions) > 1:
                screen.heading(f"{each.sum} at each position, for {combination.name}")
                screen.table(["Position", "Rows", "Total", ""], _position_rows(each), "wwrl", indent=2)
            if each.pairs:
                first = each.pairs[0]
                screen.heading(f"{first.title or first.pair}, for {combination.name}")
                print_pairs(screen, each.pairs)


def print_pairs(screen: Screen, pairs: Sequence[PairResult]) -> None:
    rows: list[Row] = [
        [
            " + ".join(pair.transmitters) + at_position(pair.position),
            str(pair.separation or "-"),
            *(str(amount or "-") for amount in (pair.value, pair.limit)),
            STATUS_WORDS[pair.status],
        ]
        for pair in pairs
    ]
    screen.table(["Pair", "Apart", "Value", "Limit", ""], rows, "wrrrl", indent=2)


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
