"""The rulebooks on offer. A request picks among them by id, and so can name no file."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from rfrules.api import Rulebook, load_rulebook, load_rulebooks
from rfrules.catalog.finder import find_rule_files, rulebook_files
from rfrules.catalog.loaded import inputs_of
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import Place, Problem, RfrulesError, RulebookError
from rfrules.installation import SHIPPED_RULES


class Offer(NamedTuple):
    path: Path
    rulebook: Rulebook


def offered_rulebooks(own: Sequence[str]) -> tuple[dict[str, Offer], list[Problem]]:
    """By id, and what is wrong with the others of the search path. A fault in one of `own` is raised."""
    named = find_rule_files(own)
    offered: dict[str, Offer] = {}
    problems: list[Problem] = []
    for path in find_rule_files([*rulebook_files(), *named]):
        try:
            rulebook = load_rulebook(path)
            if rulebook.id in offered:
                message = f"another rulebook has the id '{rulebook.id}'"
                raise RulebookError(Problem(message, Place(str(path)), "give this one its own"))
            offered[rulebook.id] = Offer(path, rulebook)
        except RulebookError as error:
            if path in named:
                raise
            problems += error.problems
    return offered, problems


def vocabulary_of(rulebooks: Sequence[Rulebook]) -> Vocabulary:
    return Vocabulary(inputs_of(each._loaded.book for each in rulebooks))


class Shelf:
    """Rulebooks remember as they work, so each shelf has its own, and lends them to one request at a time."""

    def __init__(self, offered: Mapping[str, Offer]) -> None:
        self._lock = threading.Lock()
        self._paths = {name: each.path for name, each in offered.items()}
        self._loaded = lru_cache(maxsize=2 * len(offered))(lambda paths: load_rulebooks(paths)[0])

    @contextmanager
    def lending(self, ids: Sequence[str] | None = None) -> Iterator[list[Rulebook]]:
        """All of them, unless `ids` chooses."""
        if unknown := [each for each in ids or () if each not in self._paths]:
            raise RfrulesError(Problem(f"the rulebook '{unknown[0]}' is not on offer here"))
        paths = [self._paths[each] for each in dict.fromkeys(self._paths if ids is None else ids)]
        # As on the command line, a device may hold the inputs of the shipped rulebooks and of the other chosen ones.
        own = [path for path in paths if path.parent != SHIPPED_RULES]
        with self._lock:
            yield [self._loaded((path, *own)) for path in paths]
