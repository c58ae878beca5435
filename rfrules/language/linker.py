"""Follows `use`, and applies `replace`, `amend` and `remove`, to give one set of declarations."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from rfrules.errors import Place, RulebookError
from rfrules.installation import is_shipped
from rfrules.language.clashes import (
    Clash,
    declares,
    find_clashes,
    lasting_names,
    renamed,
    with_hidden_symbols,
)
from rfrules.language.clauses import CHANGE_KINDS, FILE_KINDS, UNNAMED_KINDS, check_clauses
from rfrules.language.limits import FORMAT, MAX_CHARACTERS, MAX_FILES
from rfrules.language.overlays import (
    PREVIOUS,
    amended,
    built_on,
    names_previous,
    overlay_citation,
    with_column_replaced,
)
from rfrules.language.parser import parse
from rfrules.language.problems import Fault, Problems
from rfrules.language.removal import remove_declaration, remove_omission
from rfrules.language.syntax import Declaration
from rfrules.model.book import Source
from rfrules.rule_files import SUFFIX, digest, find_used, read_rule_file, rule_files_in, search_folders


class Change(NamedTuple):
    place: Place
    before: Declaration


@dataclass
class Linked:
    named: dict[str, Declaration] = field(default_factory=dict)
    own: list[Declaration] = field(default_factory=list)  # of the first file, as written
    headings: list[Declaration] = field(default_factory=list)  # of every file
    sources: list[Source] = field(default_factory=list)
    clashes: list[Clash] = field(default_factory=list)
    visible: dict[str, set[str]] = field(default_factory=dict)  # for each file, all that it uses, at any remove
    overlaid: dict[str, str] = field(default_factory=dict)  # what a user's file replaces, with how it is cited
    changes: dict[str, Change] = field(default_factory=dict)  # the last that a user's file made to each declaration
    complete: bool = True  # False if a used file is missing, so that unknown names prove nothing


def link(path: Path, text: str, problems: Problems) -> Linked:
    linker = _Linker(problems)
    linker.linked.own = linker.add_file(path, text, ())
    linker.declare_all()
    return linker.linked


def usable_names(path: Path) -> list[str]:
    """What can follow `use` in the file at `path`."""
    names = {item.stem for folder in (path.parent, *search_folders()) for item in rule_files_in(folder)}
    return sorted(names - {path.stem})


class _Linker:
    def __init__(self, problems: Problems) -> None:
        self.linked = Linked()
        self._problems = problems
        self._visible = self.linked.visible
        self._files: dict[str, list[Declaration]] = {}  # each after those that it uses
        self._last_changed_in: dict[str, str] = {}
        self._names: set[str] = set()  # that any file declares
        self._changeable_from: dict[str, set[str]] = {}  # for each file, those whose declarations it may change
        self._files_opened = 0
        self._characters = 0

    def add_file(self, path: Path, text: str, users: tuple[Path, ...]) -> list[Declaration]:
        self._files_opened += 1
        self._characters += len(text)
        file = str(path)
        declarations = [check_clauses(item, self._problems) for item in parse(text, file, self._problems)]
        self._check_heading(declarations, file)
        visible: set[str] = set()
        uses = []
        for declaration in declarations:
            if declaration.kind == "use":
                failures = self._problems.failures
                with self._problems.collected():
                    used = self._use(declaration, path, (*users, path.resolve()))
                    visible |= {used, *self._visible[used]}
                    uses.append((declaration.name, used))
                self.linked.complete &= self._problems.failures == failures
        self._visible[file] = visible
        self._files[file] = declarations
        self.linked.sources.append(Source(file, digest(text), tuple(uses)))
        return declarations

    def declare_all(self) -> None:
        # The last is the rulebook's own file, which a user may have put among the shipped ones.
        shipped = {file: self._files[file] for file in list(self._files)[:-1] if is_shipped(file)}
        own = (items for file, items in self._files.items() if file not in shipped)
        self.linked.clashes = find_clashes(own, shipped.values())
        new_names = {clash.own.name: clash.new_name for clash in self.linked.clashes}
        self._names = {item.name for items in self._files.values() for item in items if declares(item)}
        lasting = lasting_names(self._files, shipped)
        # A user's change follows all shipped ones, so that a release can add to those without coming in its way.
        for file in sorted(self._files, key=lambda file: file not in shipped):
            self._changeable_from[file] = self._visible[file] | (set() if file in shipped else set(shipped))
            for written in sorted(self._files[file], key=lambda each: each.kind == "remove"):
                if file in shipped:
                    item = renamed(written, new_names) if new_names else written
                else:
                    item = with_hidden_symbols(written, lasting)
                for single in [item._replace(name=name.text, place=name.place) for name in item.amended] or [item]:
                    with self._problems.collected():
                        self._declare(single, file)
        named = self.linked.named
        as_written = (
            new_names.get(item.name, item.name) if file in shipped else item.name
            for file, items in self._files.items()
            for item in items
            if declares(item)
        )
        self.linked.named = {name: named[name] for name in (*as_written, *named) if name in named}

    def _check_heading(self, declarations: list[Declaration], file: str) -> None:
        headings = [item for item in declarations if item.kind in FILE_KINDS]
        if not declarations or declarations[0].kind not in (*FILE_KINDS, "broken"):
            place = declarations[0].place if declarations else Place(file, 1)
            fix = 'start the file with a line such as: rulebook my-rules "My rules"'
            self._problems.add("no-heading", "the file does not say what it is", place, fix)
        for extra in headings[1:]:
            self._problems.add("duplicate", "a file has one heading", extra.place, "move this to a file of its own")
        for heading in headings[:1]:
            self.linked.headings.append(heading)
            if (stated := heading.one("format")) and stated.texts[0] != str(FORMAT):
                message = f"this file is in format {stated.texts[0]}, and this rfrules reads format {FORMAT}"
                self._problems.add("format", message, stated.place, "upgrade rfrules")

    def _use(self, use: Declaration, path: Path, users: tuple[Path, ...]) -> str:
        found = find_used(use.name, path)
        if found is None:
            fix = (
                self._problems.suggestion(use.name, usable_names(path))
                or f"put the {SUFFIX} file beside this one, or on RFRULES_PATH"
            )
            raise Fault("unknown-file", f"there is no rule file '{use.name}'", use.place, fix)
        if found in users:
            ring = " -> ".join(item.stem for item in (*users[users.index(found) :], found))
            fix = "move what they share to a library that both use"
            raise Fault("use-cycle", f"these files use each other: {ring}", use.place, fix)
        if str(found) not in self._visible:
            if self._files_opened >= MAX_FILES:
                raise Fault("too-large", f"a rulebook may have {MAX_FILES} files", use.place, "merge some of them")
            try:
                text = read_rule_file(found)
            except RulebookError as error:
                cause = error.problems[0]
                raise Fault(cause.code, f"{found.name}: {cause.message}", use.place, cause.fix) from error
            if self._characters + len(text) > MAX_CHARACTERS:
                message = f"the files of a rulebook may have {MAX_CHARACTERS:,} characters in all"
                raise Fault("too-large", message, use.place, "use fewer or shorter files")
            self.add_file(found, text, users)
        return str(found)

    def _declare(self, new: Declaration, file: str) -> None:
        named = self.linked.named
        if new.kind == "broken":
            self.linked.complete &= new.title != "use"
            if new.title not in (*UNNAMED_KINDS, *CHANGE_KINDS):
                named[new.name] = new
            return
        if new.kind == "remove omits" and self.linked.complete:
            remove_omission(self.linked.headings, new, self._visible[file])
        if new.kind in UNNAMED_KINDS:
            return
        if new.replaces and "." in new.name:
            self._replace_column(new, file)
            return
        old = named.get(new.name)
        if new.kind in CHANGE_KINDS or new.replaces:
            is_removed_already = new.kind == "remove" and new.name in self._last_changed_in
            if old is None and (is_removed_already or not self.linked.complete):
                return
            old = self._changeable(new, old, file)
            if not is_shipped(file):
                self.linked.changes[new.name] = Change(new.place, old)
            if new.kind == "remove":
                remove_declaration(named, new, self._changeable_from[file])
            elif new.kind == "amend":
                named[new.name] = amended(old, new, self._problems)
            else:
                self._replace(old, new, file)
        elif old is None:
            named[new.name] = new
        else:
            fix = "choose another name" + ("" if old.place.file == file else f", or write 'replace {new.kind} ...'")
            where = f"{Path(old.place.file).name}, line {old.place.line}"
            raise Fault("duplicate", f"'{new.name}' is already declared in {where}", new.place, fix)
        self._last_changed_in[new.name] = file

    def _replace(self, old: Declaration, new: Declaration, file: str) -> None:
        named = self.linked.named
        if PREVIOUS not in self._names and names_previous(new):
            # Broken until it is known to be sound, so that `previous` is not reported as unknown too.
            named[new.name] = Declaration("broken", new.name, new.place)
            kept, new = built_on(old, new, {*self._names, *named})
            named[kept.name] = kept
        named[new.name] = new
        if not is_shipped(file):
            self.linked.overlaid[new.name] = overlay_citation(new)

    def _replace_column(self, new: Declaration, file: str) -> None:
        table = new._replace(name=new.name.partition(".")[0])
        if table.name in self.linked.named or self.linked.complete:
            old = self.linked.named.get(table.name)
            # One file may replace several columns.
            old = self._changeable(table._replace(kind="amend") if old else table, old, file)
            self.linked.named[table.name] = with_column_replaced(old, new, PREVIOUS in self._names)
            if not is_shipped(file):
                self.linked.overlaid[new.name] = overlay_citation(new)
                self.linked.changes[table.name] = Change(new.place, old)
            self._last_changed_in[table.name] = file

    def _changeable(self, new: Declaration, old: Declaration | None, file: str) -> Declaration:
        verb = new.kind if new.kind in CHANGE_KINDS else "replace"
        if old is None:
            fix = (
                self._problems.suggestion(new.name, self.linked.named)
                or f"add the 'use' that declares it, or drop '{verb}'"
            )
            raise Fault("unknown-name", f"there is no '{new.name}' to {verb}", new.place, fix)
        owner = self._last_changed_in.get(new.name, file)
        if old.kind != "broken" and owner == file and verb != "amend":
            message = f"'{new.name}' is declared or changed earlier in this file"
            raise Fault("duplicate", message, new.place, f"keep one, or put '{verb}' first")
        if old.kind != "broken" and owner not in (file, *self._changeable_from[file]):
            message = f"'{new.name}' was last set in {Path(owner).name}, which this file does not use"
            raise Fault("duplicate", message, new.place, f"{verb} it once, in a file that uses the other")
        return old
