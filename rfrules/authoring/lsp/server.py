"""The protocol: turns requests into calls on lint, the formatter and the symbols, and places into ranges."""

import asyncio
import sys
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from rfrules.authoring.formatter import format_text
from rfrules.authoring.lint.linter import lint_text
from rfrules.authoring.lsp.completion import completions
from rfrules.authoring.lsp.symbols import Symbol, symbol_at
from rfrules.errors import Place, Problem, RulebookError
from rfrules.installation import VERSION
from rfrules.language.compiler import Compilation, compile_text
from rfrules.language.parser import source_lines

# Seconds without a keystroke before a file is linted.
_PAUSE = 0.2
_KINDS = {
    "keyword": types.CompletionItemKind.Keyword,
    "unit": types.CompletionItemKind.Unit,
    "choice": types.CompletionItemKind.EnumMember,
    "function": types.CompletionItemKind.Function,
    "file": types.CompletionItemKind.Module,
}


class _Server(LanguageServer):
    def start_io(self, stdin: BinaryIO | None = None, stdout: BinaryIO | None = None) -> None:
        """pygls closes its stream when the editor says exit, so it gets one that is not sys.stdout's."""
        with open(sys.stdout.fileno(), "wb", closefd=False) as own:
            super().start_io(stdin, stdout or own)


# Whole texts, because pygls would apply a partial change by other line ends than the protocol's.
server = _Server("rfrules", VERSION, types.TextDocumentSyncKind.Full)


@server.feature(types.TEXT_DOCUMENT_DID_OPEN)
def opened(params: types.DidOpenTextDocumentParams) -> None:
    _publish(params.text_document.uri)


@server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
async def changed(params: types.DidChangeTextDocumentParams) -> None:
    await asyncio.sleep(_PAUSE)
    for document in list(server.workspace.text_documents.values()):
        if (document.uri, document.version) == (params.text_document.uri, params.text_document.version):
            _publish(document.uri)


@server.feature(types.TEXT_DOCUMENT_DID_SAVE)
def saved(params: types.DidSaveTextDocumentParams) -> None:
    """Any open file may use the one that was saved."""
    _compiled.cache_clear()
    for document in list(server.workspace.text_documents.values()):
        _publish(document.uri)


@server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
def closed(params: types.DidCloseTextDocumentParams) -> None:
    server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(params.text_document.uri, []))


@server.feature(types.TEXT_DOCUMENT_HOVER)
def hover(params: types.HoverParams) -> types.Hover | None:
    symbol = _symbol(params.text_document.uri, params.position)
    # Plain text: a title in a rule file must not become a link or an image.
    text = "\n".join([symbol.summary, *symbol.details]) if symbol else ""
    return types.Hover(types.MarkupContent(types.MarkupKind.PlainText, text)) if text else None


@server.feature(types.TEXT_DOCUMENT_DEFINITION)
def definition(params: types.DefinitionParams) -> types.Location | None:
    symbol = _symbol(params.text_document.uri, params.position)
    return _location(params.text_document.uri, symbol.place) if symbol and symbol.place else None


@server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=["."]))
def complete(params: types.CompletionParams) -> list[types.CompletionItem]:
    uri = params.text_document.uri
    source, offset = _cursor(uri, params.position)
    return [
        types.CompletionItem(
            each.name, kind=_KINDS.get(each.kind, types.CompletionItemKind.Variable), detail=each.summary
        )
        for each in completions(_compiled(_path(uri), _text(uri)), source[:offset], params.position.line + 1)
    ]


@server.feature(types.TEXT_DOCUMENT_FORMATTING)
def lay_out(params: types.DocumentFormattingParams) -> list[types.TextEdit]:
    text = _text(params.text_document.uri)
    try:
        formatted = format_text(text, "")
    except RulebookError:
        return []
    lines = source_lines(text)
    whole = types.Range(types.Position(0, 0), types.Position(len(lines) - 1, _units(lines[-1])))
    return [types.TextEdit(whole, formatted)] if formatted != text else []


@lru_cache(maxsize=8)
def _compiled(path: Path, text: str) -> Compilation:
    return compile_text(path, text)


def _path(uri: str) -> Path:
    return Path(to_fs_path(uri) or "untitled.rules")


def _text(uri: str) -> str:
    return server.workspace.get_text_document(uri).source


def _units(text: str) -> int:
    """A length as the editor counts it: in UTF-16 units, unless it asked for others."""
    return int(server.workspace.position_codec.client_num_units(text))


def _cursor(uri: str, position: types.Position) -> tuple[str, int]:
    """The line, and how many of its characters are before the position."""
    source = "".join(source_lines(_text(uri))[position.line : position.line + 1])
    units = 0
    for offset, character in enumerate(source):
        if units >= position.character:
            return source, offset
        units += _units(character)
    return source, len(source)


def _symbol(uri: str, position: types.Position) -> Symbol | None:
    source, offset = _cursor(uri, position)
    return symbol_at(_compiled(_path(uri), _text(uri)), source, position.line + 1, offset + 1)


def _range(place: Place) -> types.Range:
    line, start = max(place.line - 1, 0), max(place.column - 1, 0)
    end = start + max(place.length, 1) if place.column else len(place.source)
    return types.Range(*(types.Position(line, _units(place.source[:offset])) for offset in (start, end)))


def _location(uri: str, place: Place) -> types.Location:
    return types.Location(uri if place.file == str(_path(uri)) else Path(place.file).as_uri(), _range(place))


def _publish(uri: str) -> None:
    compilation, problems = lint_text(_path(uri), _text(uri))
    diagnostics = [_diagnostic(uri, compilation, problem) for problem in problems]
    version = server.workspace.get_text_document(uri).version
    server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, diagnostics, version))


def _diagnostic(uri: str, compilation: Compilation, problem: Problem) -> types.Diagnostic:
    """A fault in a used file is shown at the first `use`, with a link to its own place."""
    own = compilation.book.path
    place, message, related = problem.place or Place(own), problem.message, None
    if place.file != own:
        message = f"{Path(place.file).name}, line {place.line}: {message}"
        related = [types.DiagnosticRelatedInformation(_location(uri, place), problem.message)]
        place = next((item.place for item in compilation.linked.own if item.kind == "use"), Place(own))
    return types.Diagnostic(
        _range(place),
        f"{message}\nfix: {problem.fix}" if problem.fix else message,
        types.DiagnosticSeverity.Error if problem.severity == "error" else types.DiagnosticSeverity.Warning,
        problem.code,
        source="rfrules",
        related_information=related,
    )
