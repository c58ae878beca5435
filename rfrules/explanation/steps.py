"""The derivation of a rule's result, read from the frame that gave the result."""

from collections.abc import Iterable

from rfrules.device.model import Transmitter
from rfrules.evaluation.absent import Absent
from rfrules.evaluation.comparisons import Comparison, compare
from rfrules.evaluation.frame import Choice, Frame
from rfrules.evaluation.resolvers import list_values
from rfrules.explanation.facts import decisive, facts
from rfrules.explanation.grid_steps import grid_working
from rfrules.explanation.results import Quantity, Step
from rfrules.explanation.sources import shown_keys
from rfrules.explanation.substitution import DIGITS, number_node, substituted
from rfrules.model.definitions import Binding, Branch, Cases, Grid, needs
from rfrules.model.formulas import Condition, IsGiven, Node, keys_of
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.model.notation import in_words, notation
from rfrules.model.rules import Rule
from rfrules.text import figure
from rfrules.units import usual_unit
from rfrules.verdicts.rules import RuleOutcome


def rule_steps(transmitter: Transmitter, outcome: RuleOutcome) -> tuple[Step, ...]:
    rule, frame, worst = outcome.declared, outcome.frame, outcome.comparison
    if worst is None:
        return ()
    derivation = Derivation(transmitter, frame, rule.citation)
    for scope in rule.scopes:
        derivation.add_condition(scope.condition, scope.because)
    derivation.add_values(shown_keys(rule, frame))
    found = compare(rule, frame)
    others = () if isinstance(found, Absent) else [each for each in found if each.check is not worst.check]
    for comparison in (*others, worst):
        derivation.add_comparison(rule, comparison)
    return derivation.steps


def share_steps(transmitter: Transmitter, share: RuleOutcome) -> tuple[Step, ...]:
    """For a term of a sum that is a formula of its own."""
    formula, citation = share.declared.checks[0].value, share.declared.citation
    derivation = Derivation(transmitter, share.frame, citation)
    derivation.add_values(formula.keys)
    derivation.add_formula("term", "", formula.written, Quantity(share.ratio, ""), citation)
    return derivation.steps


class Derivation:
    """Collects steps so that each value comes after those that it is made from."""

    def __init__(self, transmitter: Transmitter, frame: Frame, citation: str = "") -> None:
        self._book, self._transmitter, self._frame, self._citation = frame.book, transmitter, frame, citation
        self._steps: list[Step] = []
        self._seen: set[str] = set()

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(sorted(self._steps, key=lambda step: step.kind != "input"))

    def add_values(self, keys: Iterable[str]) -> None:
        for key in keys:
            if key in self._seen:
                continue
            self._seen.add(key)
            definition = self._book.definitions[key]
            if isinstance(definition, Input):
                self._add_input(definition)
            elif isinstance(self._frame[key], Absent):
                continue
            elif isinstance(definition, Cases) and not definition.hidden:
                self._add_cases(definition)
            else:
                self.add_values(needs(definition))
                if isinstance(definition, Grid):
                    self._add_grid(definition)

    def add_condition(self, condition: Condition, because: str) -> None:
        self._add_tested(condition)
        found = facts(condition, self._frame)
        self._steps.append(Step("applies", "condition", in_words(condition), found, None, self._citation, because))

    def add_formula(
        self,
        name: str,
        title: str,
        formula: Node,
        value: Quantity,
        citation: str,
        details: Iterable[str] = (),
        filled: Node | None = None,
    ) -> None:
        filled = filled or substituted(formula, self._frame)
        texts = notation(formula), notation(filled)
        cited = citation or self._citation
        self._steps.append(Step(name, "formula", *texts, value, cited, title, tuple(details), formula, filled))

    def add_comparison(self, rule: Rule, comparison: Comparison) -> None:
        check, unit = comparison.check, comparison.check.unit
        details = self._symbols(rule.bindings, check.written)
        if check.when:
            self._add_tested(check.when)
        self.add_values(keys_of(check.value, check.limit))
        for formula, value in ((check.value, comparison.value), (check.limit, comparison.limit)):
            if formula.written.kind not in ("name", "number"):
                name = "value" if formula is check.value else "limit"
                self.add_formula(name, "", formula.written, Quantity.of(value, unit), check.citation)
        if unit.decibels:
            unit = usual_unit(unit.dimension)
        amounts = [
            number_node(check.written, unit.from_base(x), unit.name) for x in (comparison.value, comparison.limit)
        ]
        quotient = notation(Node("/", check.written.place, args=tuple(amounts)))
        details.append(
            f"ratio = {f'({quotient})^2' if check.squared else quotient} = {figure(comparison.ratio, DIGITS)}"
        )
        filled = check.written._replace(args=tuple(amounts if check.written.text.startswith("<") else amounts[::-1]))
        texts = notation(check.written), notation(filled)
        outcome = "met" if comparison.met else "not met"
        ratio, cited = Quantity(comparison.ratio, ""), check.citation or rule.citation
        self._steps.append(
            Step(rule.name, "comparison", *texts, ratio, cited, outcome, tuple(details), check.written, filled)
        )

    def _add_tested(self, condition: Condition | None) -> None:
        if condition:
            atoms = decisive(condition, self._frame)
            self.add_values(keys_of(*(atom for atom in atoms if not isinstance(atom, IsGiven))))

    def _add_input(self, declared: Input) -> None:
        name, value = declared.name, self._frame[declared.name]
        values = list_values(declared, self._frame) if declared.is_list else value
        if isinstance(values, Absent):
            return
        written = self._transmitter.written.get(name)
        quantity = Quantity.of(value, declared.unit) if isinstance(value, float) else None
        band, details = self._transmitter.band, []
        if name == FREQUENCY and band and band.low < band.high:
            details.append("the worst frequency of the band for this rule")
        text = written or (quantity.text(DIGITS) if quantity else str(value))
        source = "device" if written else "default"
        citation = "the device's data" if written else declared.citation or "the rulebook's default"
        self._steps.append(Step(name, "input", source, text, quantity, citation, declared.title, tuple(details)))

    def _add_cases(self, cases: Cases) -> None:
        value = self._frame[cases.name]
        choice: Choice = self._frame.choice(cases.name) or Choice(0, ((0, value),))
        taken = cases.branches[choice.taken]
        for row in cases.branches if taken.otherwise else (cases.branches[index] for index, _ in choice.held):
            self._add_tested(row.condition)
        for index, _ in choice.held:
            self.add_values(keys_of(cases.branches[index].formula))
        assert taken.formula
        details = self._symbols(cases.bindings, taken.formula.written, taken.condition)
        if taken.condition or taken.otherwise:
            details.append(f"row: {_label(taken)}")
        for index, other in choice.held:
            if index != choice.taken:
                details.append(
                    f"{_label(cases.branches[index])} gives {cases.unit.show(other, DIGITS)}; the {cases.pick} counts"
                )
        citation = taken.citation or cases.citation
        self.add_formula(
            cases.name, cases.title, taken.formula.written, Quantity.of(value, cases.unit), citation, details
        )

    def _add_grid(self, grid: Grid) -> None:
        formula, arithmetic, details = grid_working(grid, self._frame)
        details = [*self._symbols([axis.binding for axis in grid.axes], formula), *details]
        value = Quantity.of(self._frame[grid.name], grid.unit)
        self.add_formula(grid.name, grid.title, formula, value, grid.citation, details, arithmetic)

    def _symbols(self, bindings: Iterable[Binding], formula: Node, condition: Condition | None = None) -> list[str]:
        """Such as "f = frequency in MHz = 2437", for each symbol that is used."""
        used = {node.text for root in (formula, condition and condition.written) if root for node in root.walk()}
        tested, bindings = keys_of(condition), tuple(bindings)
        for binding in reversed(bindings):
            if binding.symbol in used:
                used.update(node.text for node in binding.written.walk() if node.key != node.text)
        lines = []
        for binding in bindings:
            value = self._frame[binding.key]
            if (binding.symbol in used or binding.key in tested) and isinstance(value, float):
                unit = self._book.definitions[binding.key].unit
                lines.append(f"{binding.symbol} = {notation(binding.written)} = {unit.show(value, DIGITS)}")
        return lines


def _label(row: Branch) -> str:
    if row.condition:
        return in_words(row.condition)
    return notation(row.formula.written) if row.formula and not row.otherwise else "otherwise"
