"""One device under several rulebooks, and many devices at a glance."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from rfrules.explanation.results import Result
from rfrules.model.notes import Confirmation
from rfrules.render.caveats import print_doubts, warning_lines
from rfrules.render.check_text import print_obstacles, print_result, print_shared_notices
from rfrules.render.labels import VERDICT_MEANINGS, VERDICT_WORDS, least_margin, margin_of, margin_text
from rfrules.render.screen import VERDICT_STYLES, Cell, Row, Screen, Styled
from rfrules.text import counted, grouped
from rfrules.verdicts.decision import CLEARED, WORST_FIRST, Verdict, worst

_SHORT_WORDS: dict[Verdict, str] = {
    "exempt": "exempt",
    "compliant": "complies",
    "incomplete": "input?",
    "evaluation_required": "evaluate",
    "not_compliant": "EXCEEDS",
}
# With more, only the short words fit side by side in 80 columns.
FEW_RULEBOOKS = 3
_MOST_WARNINGS = 30
_COLUMN_WIDTH = 10
_ROOM_FOR_NAMES = 20


def print_side_by_side(screen: Screen, results: Sequence[Result], detail: bool) -> None:
    cleared = sum(result.cleared for result in results)
    headline = f"{results[0].device}: cleared under {cleared} of {len(results)} rulebooks"
    screen.paragraph(headline, hang=2, style=VERDICT_STYLES[worst(result.verdict for result in results)])
    if results[0]._caveat:
        screen.paragraph(results[0]._caveat, style="bold")
    screen.line()
    verdicts: list[Row] = [
        [r.rulebook, _verdict_cell(r.verdict), margin_text(least_margin(r)), "yes" if r.unconfirmed else "no"]
        for r in results
    ]
    screen.table(["Rulebook", "Verdict", "Least margin dB", "Rests on unverified figures"], verdicts, "wlrl")
    screen.line()
    roomy = len(results) <= FEW_RULEBOOKS
    rows: list[list[Cell]] = [
        [parts[0].name, *(_cell(part.verdict, margin_of(part) if roomy else None) for part in parts)]
        for parts in zip(*(result.parts for result in results), strict=False)
    ]
    heads = _heads([result.rulebook for result in results])
    for part in _parts_that_fit(screen, len(heads)):
        cells: list[Row] = [[row[0], *row[1:][part]] for row in rows]
        screen.table(["", *heads[part]], cells, "w" + "l" * len(heads[part]), gap="  " if roomy else " ")
    _print_legend(screen, {part.verdict for result in results for part in result.parts})
    if detail:
        for result in results:
            screen.divider()
            print_result(screen, result, with_notices=False)
    else:
        for result in results:
            print_obstacles(screen, result, f"Why it is not cleared under {result.rulebook}")
        unconfirmed = [(text, result.rulebook) for result in results for text in result.unconfirmed]
        _print_unverified(screen, unconfirmed, (each for result in results for each in result.confirmed))
        screen.bullets("Warnings", warning_lines(results))
        screen.line()
        screen.paragraph("Add --detail for each rulebook's figures and readings.")
    print_shared_notices(screen, results)


def _print_unverified(screen: Screen, pairs: Iterable[tuple[str, str]], confirmed: Iterable[Confirmation]) -> None:
    """`pairs` holds an unverified figure and its rulebook."""
    lines = [f"{', '.join(rulebooks)}: {text}" for text, rulebooks in grouped(pairs).items()]
    print_doubts(screen, "Results rest on unverified figures; check them in the regulations", (*lines, *confirmed))


def _heads(rulebooks: Sequence[str]) -> list[str]:
    return [name if len(rulebooks) <= FEW_RULEBOOKS else name.replace("-", "\n-", 1) for name in rulebooks]


def _parts_that_fit(screen: Screen, columns: int) -> Iterator[slice]:
    """Many rulebooks are shared evenly among several tables, with a blank line between them."""
    tables = math.ceil(columns / max(FEW_RULEBOOKS, (screen.width - _ROOM_FOR_NAMES) // _COLUMN_WIDTH))
    size = math.ceil(columns / tables)
    for start in range(0, columns, size):
        if start:
            screen.line()
        yield slice(start, start + size)


def _print_legend(screen: Screen, verdicts: set[Verdict]) -> None:
    for verdict in WORST_FIRST:
        if verdict in verdicts and verdict not in CLEARED:
            screen.paragraph(f"{_SHORT_WORDS[verdict]}: {VERDICT_MEANINGS[verdict]}.", 2)


def _verdict_cell(verdict: Verdict) -> Styled:
    return Styled(VERDICT_WORDS[verdict], VERDICT_STYLES[verdict])


def _cell(verdict: Verdict, margin: float | None, mark: str = "") -> Styled:
    text = _SHORT_WORDS[verdict] + mark
    return Styled(text if margin is None else f"{text:<9}{margin_text(margin):>6} dB", VERDICT_STYLES[verdict])


class Portfolio:
    """Keeps a line for each device, never its results, so that memory stays flat."""

    def __init__(self, rulebooks: Sequence[str]) -> None:
        self._rulebooks = rulebooks
        self._rows: list[list[Cell]] = []
        self._counts: list[Counter[Verdict]] = [Counter() for _ in rulebooks]
        self._unverified: dict[tuple[str, str], None] = {}
        self._confirmed: dict[Confirmation, None] = {}
        self._warnings: Counter[str] = Counter()
        self._with_remarks = 0
        self._checked = 0
        self.refused = 0

    def count(self, results: Sequence[Result]) -> None:
        self._checked += 1
        for counts, result in zip(self._counts, results, strict=True):
            counts[result.verdict] += 1

    def add_line(self, results: Sequence[Result]) -> None:
        roomy = len(results) <= FEW_RULEBOOKS
        row: list[Cell] = []
        for result in results:
            unverified = result.unconfirmed
            row.append(_cell(result.verdict, least_margin(result) if roomy else None, "*" if unverified else ""))
            self._confirmed.update(dict.fromkeys(result.confirmed))
            self._unverified.update(dict.fromkeys((text, result.rulebook) for text in unverified))
        warnings = (text for r in results for row in r.transmitters for text in row.warnings)
        for text in dict.fromkeys(filter(None, [results[0]._caveat, *warnings])):
            if text in self._warnings or len(self._warnings) < _MOST_WARNINGS:
                self._warnings[text] += 1
        self._with_remarks += any(r.notices or any(t.warnings for t in r.transmitters) for r in results)
        self._rows.append([*row, results[0].file or results[0].device])

    @property
    def all_cleared(self) -> bool:
        return all(verdict in CLEARED for counts in self._counts for verdict in counts)

    def print_devices(self, screen: Screen) -> None:
        # The file comes last and whole, so that it can be copied.
        heads, gap = _heads(self._rulebooks), "  " if len(self._rulebooks) <= FEW_RULEBOOKS else " "
        for part in _parts_that_fit(screen, len(heads)):
            cells: list[Row] = [[*row[:-1][part], row[-1]] for row in self._rows]
            screen.table([*heads[part], "File"], cells, "l" * (len(heads[part]) + 1), gap=gap)
        _print_legend(screen, {verdict for counts in self._counts for verdict in counts})
        if self._unverified:
            screen.paragraph("*: rests on unverified figures.", 2)
        _print_unverified(screen, self._unverified, self._confirmed)
        screen.bullets("Warnings", [f"In {counted(n, 'file')}: {text}" for text, n in self._warnings.items()])
        if self._with_remarks:
            screen.line()
            screen.paragraph(f"--detail shows warnings or reading notes for {counted(self._with_remarks, 'file')}.")

    def print_summary(self, screen: Screen) -> None:
        refused = f"; {counted(self.refused, 'file')} could not be read" if self.refused else ""
        screen.heading(f"Summary: {counted(self._checked, 'device')} checked{refused}")
        for rulebook, counts in zip(self._rulebooks, self._counts, strict=True):
            tally = [f"{counts[verdict]:,} {VERDICT_WORDS[verdict]}" for verdict in WORST_FIRST if counts[verdict]]
            screen.paragraph(f"{rulebook}: {', '.join(tally) or 'none'}", 2, hang=2)
