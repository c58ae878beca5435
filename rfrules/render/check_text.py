"""What `check` prints for one device under one rulebook."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from rfrules.explanation.results import CombinationResult, Result, RuleResult, SumResult, TransmitterResult
from rfrules.render.caveats import NOTICES, READINGS, print_doubts, warning_lines
from rfrules.render.labels import (
    STATUS_WORDS,
    VERDICT_MEANINGS,
    VERDICT_WORDS,
    Part,
    least_margin,
    margin_text,
    own_margin,
    pair_name,
    ratio_text,
    results_of,
    sum_margin,
    sums_behind,
    term_name,
    value_and_limit,
)
from rfrules.render.screen import VERDICT_STYLES, Row, Screen, Styled
from rfrules.text import distinct, figure, grouped, listed
from rfrules.verdicts.decision import CLEARED, WORST_FIRST

_Part = TypeVar("_Part", bound=Part)


def print_result(screen: Screen, result: Result, with_notices: bool = True) -> None:
    print_verdict(screen, result)
    screen.line()
    header = ["Transmitter", "Rule", "MHz", "Value", "Limit", "Unit", "Ratio", "Margin\ndB"]
    screen.table(header, _by_verdict(result, result.transmitters, _transmitter_rows), "wlrrrlrr")
    if result.combinations:
        screen.line()
        rows = _by_verdict(result, result.combinations, _combination_rows)
        screen.table(["Transmitting together", "Sum", "Total", "Limit", "Margin dB"], rows, "wlrrr")
    for combination, total in sums_behind(result):
        _print_positions(screen, combination, total)
    screen.bullets("Also calculated", _shown_figures(result))
    print_obstacles(screen, result)
    screen.heading("Clauses")
    screen.table([], _clauses(result), "lw", indent=2)
    print_caveats(screen, result)
    screen.bullets(READINGS, result.readings)
    if with_notices:
        screen.bullets(NOTICES, result.notices)


def print_verdict(screen: Screen, result: Result) -> None:
    words = VERDICT_WORDS[result.verdict].upper()
    screen.paragraph(f"{words}: {result.device}", hang=2, style=VERDICT_STYLES[result.verdict])
    margin = least_margin(result) if result.cleared else None
    ending = "." if margin is None else f"; the least margin is {margin_text(margin).lstrip('+')} dB."
    screen.paragraph(f"Under {result.rulebook} ({result.rulebook_title}), {VERDICT_MEANINGS[result.verdict]}{ending}")
    if result._caveat:
        screen.paragraph(result._caveat, style="bold")


def print_caveats(screen: Screen, result: Result) -> None:
    screen.bullets("Warnings", warning_lines([result]))
    heading = "This result rests on unverified figures; check them in the regulation"
    print_doubts(screen, heading, (*result.unconfirmed, *result.confirmed))


def print_obstacles(screen: Screen, result: Result, heading: str = "Why it is not cleared") -> None:
    """Parts that are held up for the same reasons are listed together."""
    held_up = grouped(((p.reason, *_particulars(p)), p.name) for p in result.parts if p.verdict not in CLEARED)
    if held_up:
        screen.heading(heading)
    for (reason, *particulars), names in held_up.items():
        screen.paragraph(f"- {'; '.join(names)}: {reason}", 2, hang=2)
        for line in particulars:
            screen.paragraph(line, 4, hang=2)


def _particulars(part: Part) -> Iterator[str]:
    if part.verdict == "not_compliant":
        return
    nothing_near = part.nearest_miss is None and part.verdict == "evaluation_required"
    for name, result in results_of(part).items():
        is_surprise = isinstance(result, RuleResult) and result._cause == "no value"
        if name == part.nearest_miss:
            reason = "" if result.reason in part.reason else f": {result.reason}"
            yield f"Nearest miss: {name}, by {margin_text(own_margin(result)).lstrip('+-') or 0} dB{reason}."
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
            for index, line in enumerate(rows_of(part)):
                rows.append(["" if index else name, *line])
    return rows


def _transmitter_rows(transmitter: TransmitterResult) -> Iterator[list[str]]:
    if not (transmitter.decided_by or transmitter.nearest_miss):
        yield ["-"] * 7
    for rule in map(transmitter.rule, transmitter.rests_on):
        assert rule.limit and rule.ratio is not None
        frequency = figure(rule.frequency.value, 6) if rule.frequency else "-"
        figures = [*value_and_limit(rule), rule.limit.unit, ratio_text(rule.ratio), margin_text(rule.margin_db)]
        yield [rule.rule, frequency, *figures]


def _combination_rows(combination: CombinationResult) -> Iterator[list[str]]:
    if not (combination.decided_by or combination.nearest_miss):
        yield ["none needed" if combination.verdict in CLEARED else "-", "-", "-", "-"]
    for each in map(combination.sum, combination.rests_on):
        assert each.total is not None
        margin = sum_margin(each)
        by_terms = margin is None and each.total > each.bound
        limit = figure(each.bound) if not by_terms else "by pair" if each.pairs else "by term"
        yield [each.sum, ratio_text(each.total, each.bound), limit, margin_text(margin)]


def _print_positions(screen: Screen, combination: CombinationResult, total: SumResult) -> None:
    if len(total.positions) > 1:
        screen.heading(f"{total.sum} at each position, for {combination.name}")
        rows = [
            [
                at.position,
                " + ".join(map(term_name, at.terms)),
                ratio_text(at.total, total.bound),
                STATUS_WORDS[at.status],
            ]
            for at in total.positions
        ]
        screen.table(["Position", "Rows", "Total", ""], rows, "wwrl", indent=2)
    if total.pairs:
        screen.heading(f"{total.pairs[0].title or total.pairs[0].pair}, for {combination.name}")
        rows = [
            [pair_name(p), *(str(each or "-") for each in (p.separation, p.value, p.limit)), STATUS_WORDS[p.status]]
            for p in total.pairs
        ]
        screen.table(["Pair", "Apart", "Value", "Limit", ""], rows, "wrrrl", indent=2)


def _shown_figures(result: Result) -> Iterator[str]:
    for transmitter in result.transmitters:
        rules = (rule for rule in transmitter.rules if rule.rule in transmitter.rests_on or rule.ratio is None)
        shown = [f"{name} = {value}" for rule in rules for name, value in rule.shown]
        if shown:
            yield f"{transmitter.name}: {listed(shown)}"


def _clauses(result: Result) -> list[tuple[str, str]]:
    rules = [(name, row.rule(name).citation) for row in result.transmitters for name in row.rests_on]
    sums = [(total.sum, total.citation) for _, total in sums_behind(result)]
    sums += [(pair.pair, pair.citation) for _, total in sums_behind(result) for pair in total.pairs]
    considered = [(rule.rule, rule.citation) for rule in result.transmitters[0].rules]
    return list(dict.fromkeys(rules + sums or considered))


def print_shared_notices(screen: Screen, results: Sequence[Result]) -> None:
    screen.bullets(NOTICES, distinct(notice for result in results for notice in result.notices))
