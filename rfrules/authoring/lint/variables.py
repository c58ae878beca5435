"""What some formulas and conditions depend on, and the values at which that changes their course."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice, product

from rfrules.authoring.lint.edges import crossings
from rfrules.authoring.lint.probe import Part, Probe, parts_of
from rfrules.evaluation.absent import among
from rfrules.model.definitions import Aggregate, Cases, Grid, needs
from rfrules.model.formulas import Formula, IsGiven, Operation, Relation, atoms, keys_of
from rfrules.model.inputs import Input

_MOST_CHOICES = 32


class Variables:
    """The variables are inputs. But a tested value that many numbers go into, such as a power, is one itself."""

    def __init__(self, probe: Probe, parts: Iterable[Part]) -> None:
        self._probe, self._definitions = probe, probe.book.definitions
        self._cuts: set[str] = set()
        self._behind: dict[str, tuple[str, ...]] = {}
        self.edges: dict[str, set[float]] = defaultdict(set)
        self.optional: set[str] = set()  # those that a `given` asks about
        self.entangled: set[str] = set()  # those with edges that are not known
        parts = list(parts)
        for part in parts:
            for atom in () if isinstance(part, Formula) else atoms(part):
                if isinstance(atom, Relation):
                    self._cuts.update(filter(None, map(self._cut, keys_of(atom))))
        self._behind.clear()
        self.keys = self.behind(keys_of(*parts))
        for part in parts:
            self._survey(part)
        for key in [key for key, found in self._behind.items() if found != (key,)]:
            self._survey_definition(key)

    def behind(self, keys: Iterable[str], cuts: bool = True) -> tuple[str, ...]:
        """The variables that these definitions depend on."""
        found: list[str] = []
        for key in keys:
            if key not in self._behind:
                definition = self._definitions[key]
                is_count = isinstance(definition, Aggregate) and definition.formula is None
                is_variable = isinstance(definition, Input) or is_count or (cuts and key in self._cuts)
                self._behind[key] = (key,) if is_variable else self.behind(needs(definition), cuts)
            found += self._behind[key]
        self._probe.spend(1 + len(found))
        return tuple(dict.fromkeys(found))

    def choices(self, key: str) -> tuple[str, ...]:
        definition = self._definitions[key]
        return definition.choices if isinstance(definition, Input) else ()

    def numbers(self, keys: Iterable[str]) -> list[str]:
        return [key for key in keys if not self.choices(key)]

    def _cut(self, key: str) -> str | None:
        definition = self._definitions[key]
        if len(self.numbers(self.behind([key], cuts=False))) <= 1:
            return None
        is_alias = isinstance(definition, Cases) and definition.hidden and len(needs(definition)) == 1
        return self._cut(needs(definition)[0]) if is_alias else key

    def _survey_definition(self, key: str) -> None:
        definition = self._definitions[key]
        for part in parts_of(definition):
            self._survey(part)
        for axis in definition.axes if isinstance(definition, Grid) else ():
            position = Formula(axis.binding.written, ("value", axis.binding.key), (axis.binding.key,), definition.unit)
            for heading in axis.headings:
                self._add_edges(position, _piece(position, ("number", heading)))

    def _survey(self, part: Part) -> None:
        if isinstance(part, Formula):
            # A formula can only change its sign where a difference within it does.
            for difference in _differences(part.operation):
                self._add_edges(_piece(part, difference), _piece(part, ("number", 0.0)), is_test=False)
            return
        for atom in atoms(part):
            if isinstance(atom, Relation):
                self._add_edges(atom.left, atom.right)
            elif isinstance(atom, IsGiven):
                self.optional.update(self.behind([atom.key]))

    def _add_edges(self, left: Formula, right: Formula, is_test: bool = True) -> None:
        probe, behind = self._probe, self.behind(keys_of(left, right))
        numbers = self.numbers(behind)
        if len(numbers) != 1:
            self.entangled.update(numbers if is_test else ())
            return
        key, chosen = numbers[0], [key for key in behind if self.choices(key)]
        for index, choices in enumerate(islice(product(*map(self.choices, chosen)), _MOST_CHOICES)):
            fixed = dict(zip(chosen, choices, strict=True))

            def sides(at: float, fixed: dict[str, str] = fixed) -> tuple[float, float] | None:
                frame = probe.frame({**fixed, key: at})
                values = probe.value(left, frame), probe.value(right, frame)
                return None if among(*values) else values

            found = crossings(sides, self._definitions[key].unit.scale)
            self.edges[key].update(found.edges)
            if is_test and (not found.are_all or index == _MOST_CHOICES - 1):
                self.entangled.add(key)


def _subexpressions(operation: Operation) -> Iterator[Operation]:
    yield operation
    for operand in operation[1:]:
        if isinstance(operand, tuple):
            yield from _subexpressions(operand)


def _differences(operation: Operation) -> Iterator[Operation]:
    return (each for each in _subexpressions(operation) if each[0] == "add")


def _piece(whole: Formula, operation: Operation) -> Formula:
    keys = tuple(dict.fromkeys(each[1] for each in _subexpressions(operation) if each[0] == "value"))
    return Formula(whole.written, operation, keys, whole.unit)
