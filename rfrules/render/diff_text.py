"""What `diff` prints."""

from collections.abc import Sequence

from rfrules.curves import WHOLE_SPECTRUM
from rfrules.diffing.diff import Difference
from rfrules.diffing.limit_changes import FARTHEST, CaseChanges, Change, Zone
from rfrules.evaluation.search import BESIDE
from rfrules.explanation.results import Result
from rfrules.model.book import Book
from rfrules.model.rules import Advice
from rfrules.render.caveats import NOTICES, Doubt, print_doubts
from rfrules.render.labels import VERDICT_WORDS, margin_of, margin_text
from rfrules.render.screen import VERDICT_STYLES, Row, Screen, Styled
from rfrules.text import capitalized, cited, distinct, figure, listed, with_full_stop
from rfrules.units import UNITS


def print_differences(screen: Screen, old: Book, new: Book, differences: Sequence[Difference]) -> None:
    screen.paragraph(f"From {old.id} ({old.title}) to {new.id} ({new.title})", style="bold")
    for state in ("added", "removed"):
        screen.bullets(state.capitalize(), [_described(each) for each in differences if each.state == state])
    if not any(each.kind == "rule" and each.state in ("changed", "equal") for each in differences):
        screen.line()
        screen.paragraph("No limits were compared, since no two rules share a name. Match them with --pair OLD=NEW.")
    if equal := [d.name for d in differences if d.state == "equal" and not isinstance(d.declared[0], Advice)]:
        screen.heading("Equal in meaning")
        screen.paragraph(listed(equal), 2)
    for each in differences:
        if each.state == "changed":
            citations = distinct(item.citation for item in each.declared if item.citation)
            screen.heading(cited(f"Changed: {each.name} ({each.kind})", " -> ".join(citations)))
            for remark in each.remarks:
                screen.paragraph(with_full_stop(capitalized(remark)), 2, hang=2)
            for index, case in enumerate(each.cases):
                _print_case(screen, case, with_zones=index == 0)
    heading = "The changes may rest on unverified figures; check them in the regulations"
    print_doubts(screen, heading, (doubt for each in differences for doubt in each.doubts))


def _described(difference: Difference) -> str:
    (item,) = difference.declared
    words = item.text if isinstance(item, Advice) else item.title
    return cited(f"{difference.name} ({difference.kind}): {words}", item.citation)


def _print_case(screen: Screen, case: CaseChanges, with_zones: bool) -> None:
    opening = f"With {listed(f'{key} = {text}' for key, text in case.inputs.items())}" if case.inputs else "By default"
    sentences = [case.note] if case.note else [_overall(change) for change in case.overall]
    screen.paragraph(f"{opening}: {'; '.join(sentences)}.", 2, hang=2)
    if with_zones and case.zones:
        rows: list[Row] = [
            ["" if index else _distances(zone), change.direction, _spans(change), _amount(change)]
            for zone in case.zones
            for index, change in enumerate(zone.changes)
        ]
        screen.line()
        screen.table(["Distance", "It is", "At MHz (edges within 1 %)", "By up to"], rows, "llwr", indent=2)
        screen.paragraph("A frequency is listed if it changes anywhere within the stretch of distances.", 2)
        screen.line()


def _overall(change: Change) -> str:
    if change.at is None:
        return f"it {change.direction} at {_spans(change)} MHz"
    frequency, distance = change.at
    places = [_beside(frequency) + UNITS["MHz"].show(frequency, 6)] if frequency < WHOLE_SPECTRUM.high else []
    places += [_beside(distance) + _length(distance)] if distance < FARTHEST else []
    return f"{change.direction} by up to {_amount(change)}" + (f", at {' and '.join(places)}" if places else "")


def _beside(amount: float) -> str:
    """For a sample on one side of a break."""
    offset = amount / float(f"{amount:.7g}") - 1
    return "just above " if offset > BESIDE / 2 else "just below " if offset < -BESIDE / 2 else ""


def _amount(change: Change) -> str:
    return "" if change.most_db is None else f"{figure(change.most_db, 3)} dB"


def _spans(change: Change) -> str:
    def span(low: float, high: float) -> str:
        start, end = (figure(edge / 1e6, 6) for edge in (low, high))
        if low <= WHOLE_SPECTRUM.low:
            return "all" if high >= WHOLE_SPECTRUM.high else f"{'<' if _beside(high) else '<='} {end}"
        if high >= WHOLE_SPECTRUM.high:
            return f"{'>' if _beside(low) else '>='} {start}"
        return start if start == end else f"{start}-{end}"

    return ", ".join(span(*each) for each in change.frequencies)


def _length(metres: float) -> str:
    return UNITS["mm" if metres < 0.1 else "cm" if metres < 1 else "m"].show(metres)


def _distances(zone: Zone) -> str:
    if zone.nearest == zone.farthest:
        return _length(zone.nearest)
    lower = f"{'>' if zone.is_open[0] else '>='} {_length(zone.nearest)}" if zone.nearest else ""
    upper = f"{'<' if zone.is_open[1] else '<='} {_length(zone.farthest)}" if zone.farthest <= FARTHEST else ""
    return ", ".join(filter(None, (lower, upper))) or "any"


def print_device_changes(screen: Screen, old: Result, new: Result) -> None:
    words = VERDICT_WORDS[old.verdict], VERDICT_WORDS[new.verdict]
    change = f"stays {words[1]}" if old.verdict == new.verdict else f"goes from {words[0]} to {words[1]}"
    screen.paragraph(f"{new.device} {change}, from {old.rulebook} to {new.rulebook}", style=VERDICT_STYLES[new.verdict])
    rows: list[Row] = []
    for before, after in zip(old.parts, new.parts, strict=True):
        margins = margin_of(before), margin_of(after)
        shift = margin_text(margins[1] - margins[0]) if margins[0] is not None and margins[1] is not None else ""
        verdicts = distinct(VERDICT_WORDS[part.verdict] for part in (before, after))
        verdict = Styled(" -> ".join(verdicts), VERDICT_STYLES[after.verdict] if len(verdicts) > 1 else "")
        rows.append([after.name, verdict, *map(margin_text, margins), shift])
    screen.line()
    screen.table(["", "Verdict", "Margin dB\nbefore", "\nafter", "\nchange"], rows, "wwrrr")
    doubts: list[Doubt] = [*old.unconfirmed, *new.unconfirmed, *old.confirmed, *new.confirmed]
    print_doubts(screen, "These results rest on unverified figures", doubts)
    screen.bullets(NOTICES, new.notices)
    screen.line()
