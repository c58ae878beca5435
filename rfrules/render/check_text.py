"""What `check` prints for one device under one rulebook."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from rfrules.explanation.results import CombinationResult, Result, RuleResult, SumResult, TransmitterResult
from rfrules.render.doubts import print_doubts
from rfrules.render.labels import (
    VERDICT_MEANINGS,
    VERDICT_WORDS,
    distinct,
    leading_rule,
    leading_sum,
    least_margin,
    margin_text,
    ratio_text,
    sum_margin,
    value_and_limit,
    warning_lines,
)
from rfrules.render.positions_text import print_positions
from rfrules.render.screen import VERDICT_STYLES, Row, Screen, Styled
from rfrules.text import figure, listed
from rfrules.verdicts.decision import CLEARED, WORST_FIRST

_Part = TypeVar("_Part", TransmitterResult, CombinationResult)


def print_result(screen: Screen, result: Result, with_notices: bool = True) -> None:
    print_verdict(screen, result)
    screen.line()
    header = ["Transmitter", "Rule", "MHz", "Value", "Limit", "Unit", "Ratio", "Margin\ndB"]
    screen.table(header, _by_verdict(result, result.transmitters, _transmitter_rows), "wlrrrlrr")
    if result.combinations:
        screen.line()
        rows = _by_verdict(result, result.combinations, _combination_rows)
        screen.table(["Transmitting together", "Sum", "Total", "Limit", "Margin dB"], rows, "wlrrr")
        print_positions(screen, result)
    screen.bullets("Also calculated", list(_shown_figures(result)))
    print_obstacles(screen, result)
    screen.heading("Clauses")
    screen.table([], [[name, citation] for name, citation in _clauses(result)], "lw", indent=2)
    print_caveats(screen, result)
    screen.bullets("Readings, where the text is silent", result.readings)
    if with_notices:
        screen.bullets("How the input was read", result.notices)


def print_verdict(screen: Screen, result: Result) -> None:
    words = VERDICT_WORDS[result.verdict].upper()
    screen.paragraph(f"{words}: {result.device}", hang=2, style=VERDICT_STYLES[result.verdict])
    margin = least_margin(result) if result.cleared else None
    ending = "." if margin is None else f"; the least margin is {margin_text(margin).lstrip('+')} dB."
    screen.paragraph(f"Under {result.rulebook} ({result.rulebook_title}), {VERDICT_MEANINGS[result.verdict]}{ending}")


def print_caveats(screen: Screen, result: Result) -> None:
    screen.bullets("Warnings", warning_lines([result]))
    heading = "This result rests on unverified figures; check them in the regulation"
    print_doubts(screen, heading, (*result.unconfirmed, *result.confirmed))


def print_obstacles(screen: Screen, result: Result, heading: str = "Why it is not cleared") -> None:
    """Parts that are held up for the same reasons are listed together."""
    held_up: dict[tuple[str, ...], list[str]] = {}
    for part in result.parts:
        if part.verdict not in CLEARED:
            held_up.setdefault((part.reason, *_particulars(part)), []).append(part.name)
    if held_up:
        screen.heading(heading)
    for (reason, *particulars), names in held_up.items():
        screen.paragraph(f"- {'; '.join(names)}: {reason}", 2, hang=2)
        for line in particulars:
            screen.paragraph(line, 4, hang=2)


def _particulars(part: TransmitterResult | CombinationResult) -> Iterator[str]:
    if part.verdict == "not_compliant":
        return
    results: dict[str, RuleResult | SumResult] = (
        {rule.rule: rule for rule in part.rules}
        if isinstance(part, TransmitterResult)
        else {each.sum: each for each in part.sums}
    )
    nothing_near = part.nearest_miss is None and part.verdict == "evaluation_required"
    for name, result in results.items():
        is_surprise = isinstance(result, RuleResult) and result._cause == "no value"
        if name == part.nearest_miss:
            margin = result.margin_db if isinstance(result, RuleResult) else sum_margin(result)
            reason = "" if result.reason in part.reason else f": {result.reason}"
            yield f"Nearest miss: {name}, by {margin_text(margin).lstrip('+-') or 0} dB{reason}."
        # An absent measurement is no news beside the advice to take one.
        elif is_surprise or (nothing_near and result._cause in ("out of scope", "no value")):
            yield f"{name} does not apply: {result.reason}."


def _by_verdict(result: Result, parts: Sequence[_Part], rows_of: Callable[[_Part], Iterator[list[str]]]) -> list[Row]:
    """Worst first, under headings, unless all share the device's verdict."""
    rows: list[Row] = []
    uniform = all(part.verdict == result.verdict for part in result.parts)
    for verdict in WORST_FIRST:
        group = [part for part in parts if part.verdict == verdict]
        if group and not uniform:
            rows.append(Styled(f"{VERDICT_WORDS[verdict].capitalize()}:", VERDICT_STYLES[verdict]))
        for part in group:
            name = part.name if uniform else f" {part.name}"
            rows += _named(name, rows_of(part))
    return rows


def _named(name: str, lines: Iterator[list[str]]) -> list[Row]:
    return [["" if index else name, *line] for index, line in enumerate(lines)]


def _transmitter_rows(transmitter: TransmitterResult) -> Iterator[list[str]]:
    if leading_rule(transmitter) is None:
        yield ["-"] * 7
    for rule in map(transmitter.rule, transmitter.rests_on):
        assert rule.limit and rule.ratio is not None
        frequency = figure(rule.frequency.value, 6) if rule.frequency else "-"
        figures = [*value_and_limit(rule), rule.limit.unit, ratio_text(rule.ratio), margin_text(rule.margin_db)]
        yield [rule.rule, frequency, *figures]


def _combination_rows(combination: CombinationResult) -> Iterator[list[str]]:
    if leading_sum(combination) is None:
        yield ["none needed" if combination.verdict in CLEARED else "-", "-", "-", "-"]
    for each in map(combination.sum, combination.rests_on):
        assert each.total is not None
        margin = sum_margin(each)
        by_terms = margin is None and each.total > each.bound
        limit = figure(each.bound) if not by_terms else "by pair" if each.pairs else "by term"
        yield [each.sum, ratio_text(each.total, each.bound), limit, margin_text(margin)]


def _shown_figures(result: Result) -> Iterator[str]:
    for transmitter in result.transmitters:
        rules = (rule for rule in transmitter.rules if rule.rule in transmitter.rests_on or rule.ratio is None)
        shown = [f"{name} = {value}" for rule in rules for name, value in rule.shown]
        if shown:
            yield f"{transmitter.name}: {listed(shown)}"


def _clauses(result: Result) -> list[tuple[str, str]]:
    rules = [(name, row.rule(name).citation) for row in result.transmitters for name in row.rests_on]
    sums = [(name, each.sum(name).citation) for each in result.combinations for name in each.rests_on]
    totals = (each.sum(name) for each in result.combinations for name in each.rests_on)
    sums += [(pair.pair, pair.citation) for total in totals for pair in total.pairs]
    considered = [(rule.rule, rule.citation) for rule in result.transmitters[0].rules]
    return list(dict.fromkeys(rules + sums or considered))


def print_shared_notices(screen: Screen, results: Sequence[Result]) -> None:
    screen.bullets("How the input was read", distinct(notice for result in results for notice in result.notices))
