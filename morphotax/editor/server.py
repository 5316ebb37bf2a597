"""The Language Server Protocol, on pygls. Grammars compile in other processes, so that typing never waits."""

from __future__ import annotations

import asyncio
import os
import re
import sys
from bisect import bisect_left
from contextlib import suppress
from pathlib import Path

from lsprotocol import types
from pygls import uris
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from .checker import Checker
from .checking import Problem
from .naming import Names
from .scanning import Span
from .workspace import File, Roots, Workspace

_LOOK_AGAIN = 1.0  # seconds between looks at the files on disk, for editors that report no changes
_WATCHED = "**/*.{morph,toml,lexc,lexd,twol,twolc,twoc,foma,xfst,xfscript,regex,att,tsv,csv,tab,xlsx,lift,sfm,mdf,db}"
_MOST_PROBLEMS = 500  # in one file
_COLOURS = {
    "keyword": "keyword",
    "comment": "comment",
    "string": "string",
    "file": "string",
    "number": "number",
    "class": "class",
    "tag": "decorator",
    "symbol": "decorator",
    "feature": "property",
    "value": "enumMember",
    "variable": "variable",
    "rule": "function",
}
_LEGEND = types.SemanticTokensLegend(list(dict.fromkeys(_COLOURS.values())), ["definition"])
_OUTLINE = {
    "keyword": types.SymbolKind.Namespace,
    "class": types.SymbolKind.Class,
    "feature": types.SymbolKind.Enum,
    "variable": types.SymbolKind.Variable,
    "rule": types.SymbolKind.Function,
}
_COMPLETIONS = {
    "keyword": types.CompletionItemKind.Keyword,
    "class": types.CompletionItemKind.Class,
    "feature": types.CompletionItemKind.Property,
    "value": types.CompletionItemKind.EnumMember,
    "variable": types.CompletionItemKind.Variable,
}

_At = types.DefinitionParams | types.ReferenceParams | types.HoverParams | types.CompletionParams


class Server(LanguageServer):
    def __init__(self, version: str) -> None:
        # pygls would apply a partial change to lines that it also ends at U+2028.
        super().__init__("morphotax", version, text_document_sync_kind=types.TextDocumentSyncKind.Full)
        self.files = Workspace()
        self.checker = Checker(self.files, self._publish)
        self.was_shut_down = False
        self.watching: asyncio.Task[None] | None = None
        self._uris: dict[str, str] = {}  # as the editor spells them
        self._marked: dict[Roots, set[str]] = {}  # the files in which each grammar has shown problems
        self._roots: dict[str, Roots] = {}

    def path(self, uri: str) -> str:
        path = os.path.realpath(uris.to_fs_path(uri) or uri)
        self._uris[path] = uri
        return path

    def uri(self, path: str) -> str:
        return self._uris.get(path) or Path(path).as_uri()

    def range(self, file: File, line: int, start: int, end: int) -> types.Range:
        units, text = self.workspace.position_codec.client_num_units, file.line(line)
        return types.Range(types.Position(line, units(text[:start])), types.Position(line, units(text[:end])))

    def location(self, file: File, span: Span) -> types.Location:
        return types.Location(self.uri(file.path), self.range(file, span.line, span.start, span.end))

    def cursor(self, params: _At) -> tuple[File, int, int]:
        file, line = self.files.file(self.path(params.text_document.uri)), params.position.line
        units, text = self.workspace.position_codec.client_num_units, file.line(line)
        return file, line, bisect_left(range(len(text)), params.position.character, key=lambda end: units(text[:end]))

    def names(self, file: File) -> Names:
        return Names(self.files.files(self.files.roots(file.path)))

    def changed(self, uri: str, text: str | None) -> None:
        """`text` is None for a file that the editor does not hold."""
        path = self.path(uri)
        if text is None:
            self.files.opened.pop(path, None)
        else:
            self.files.opened[path] = File(path, text)
        self.refresh([path])

    def refresh(self, changed: list[str]) -> None:
        """A change may also put an open file into another grammar."""
        self._roots = {path: self.files.compiled_roots(path) for path in self.files.opened}
        self.checker.update(set(self._roots.values()), changed)

    async def watch(self) -> None:
        while True:
            await asyncio.sleep(_LOOK_AGAIN)
            if changed := self.checker.changed_on_disk():
                self.refresh(changed)

    def _publish(self, roots: Roots, problems: list[Problem]) -> None:
        opened = (path for path, own in self._roots.items() if own == roots)
        found: dict[str, list[types.Diagnostic]] = {path: [] for path in (*self._marked.get(roots, ()), *opened)}
        for problem in problems:
            path = os.path.realpath(problem.path)
            if path not in self.files.opened and not os.path.isfile(path):  # such as a file inside a .mtax file
                path, message = roots[0], f"{problem.path}:{problem.line}: {problem.message}"
                problem = problem._replace(line=1, column=1, message=message)
            if len(found.setdefault(path, [])) < _MOST_PROBLEMS:
                found[path].append(self._diagnostic(self.files.file(path), problem))
        self._marked[roots] = {path for path, diagnostics in found.items() if diagnostics}
        for path, diagnostics in found.items():
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(self.uri(path), diagnostics))

    def _diagnostic(self, file: File, problem: Problem) -> types.Diagnostic:
        line = problem.line - 1
        start, text = file.column(line, problem.column), file.line(line)
        marked = re.compile(r".*" if problem.kind == "example" else r"\s*\S*").match(text, start)
        severity = types.DiagnosticSeverity.Warning if problem.kind == "warning" else types.DiagnosticSeverity.Error
        where = self.range(file, line, start, marked.end() if marked else start)
        return types.Diagnostic(where, problem.message, severity, code=problem.kind, source="morphotax")

    async def forms(self, file: File, line: int) -> list[tuple[str, str]]:
        return await self.checker.forms(self._roots.get(file.path, ()), file.path, line + 1, file.line(line))


def _span_at(file: File, line: int, column: int) -> Span | None:
    return next((span for span in file.spans if span.line == line and span.start <= column <= span.end), None)


async def initialized(ls: Server, params: object) -> None:
    ls.watching = asyncio.ensure_future(ls.watch())
    workspace = ls.client_capabilities.workspace
    if workspace and workspace.did_change_watched_files and workspace.did_change_watched_files.dynamic_registration:
        options = types.DidChangeWatchedFilesRegistrationOptions([types.FileSystemWatcher(_WATCHED)])
        wanted = types.Registration("files", types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)
        with suppress(JsonRpcException):
            await ls.client_register_capability_async(types.RegistrationParams([wanted]))


def shut_down(ls: Server, params: object) -> None:
    ls.was_shut_down = True
    ls.checker.close()


def opened(ls: Server, params: types.DidOpenTextDocumentParams) -> None:
    ls.changed(params.text_document.uri, params.text_document.text)


def edited(ls: Server, params: types.DidChangeTextDocumentParams) -> None:
    ls.changed(params.text_document.uri, ls.workspace.get_text_document(params.text_document.uri).source)


def closed(ls: Server, params: types.DidCloseTextDocumentParams) -> None:
    ls.changed(params.text_document.uri, None)


def saved(ls: Server, params: types.DidSaveTextDocumentParams) -> None:
    """Its text is known already. But a new file may be one that a grammar has been missing."""
    ls.refresh([])


def changed_on_disk(ls: Server, params: types.DidChangeWatchedFilesParams) -> None:
    paths = (os.path.realpath(uris.to_fs_path(each.uri) or each.uri) for each in params.changes)
    ls.refresh([path for path in paths if path not in ls.files.opened])


def definition(ls: Server, params: types.DefinitionParams) -> list[types.Location]:
    file, line, column = ls.cursor(params)
    span = _span_at(file, line, column)
    if span and span.kind == "file" and (path := file.resolve(span.name)):
        return [ls.location(ls.files.file(path), Span("file", "", 0, 0, 0))]
    names = ls.names(file)
    name = span and names.meaning(span)
    return [ls.location(*each) for each in names.definitions(name)] if name else []


def references(ls: Server, params: types.ReferenceParams) -> list[types.Location]:
    file, line, column = ls.cursor(params)
    span, names = _span_at(file, line, column), ls.names(file)
    name = span and names.meaning(span)
    found = names.references(name) if name else ()
    return [ls.location(where, each) for where, each in found if params.context.include_declaration or not each.defines]


def completion(ls: Server, params: types.CompletionParams) -> list[types.CompletionItem]:
    file, line, column = ls.cursor(params)
    start, names = ls.names(file).completions(file, line, column)
    typed, other = ls.range(file, line, start, column), types.CompletionItemKind.Constant
    return [
        types.CompletionItem(
            text, kind=_COMPLETIONS.get(kind, other), detail=kind, text_edit=types.TextEdit(typed, text)
        )
        for kind, text in names
    ]


def outline(ls: Server, params: types.DocumentSymbolParams) -> list[types.DocumentSymbol]:
    """A heading's range reaches to the next."""
    file = ls.files.file(ls.path(params.text_document.uri))
    spans = [span for span in file.spans if span.defines and span.kind in _OUTLINE]
    spans = [span for span in spans if span.kind != "feature" or file.kind == "morph"]  # lexc sets flags everywhere
    symbols = []
    for span, following in zip(spans, [*(each.line for each in spans[1:]), len(file.lines)], strict=False):
        last = max(span.line, following - 1)
        whole = types.Range(types.Position(span.line, 0), ls.range(file, last, 0, len(file.line(last))).end)
        name = span.name.strip('"').strip() or span.name
        symbols.append(types.DocumentSymbol(name, _OUTLINE[span.kind], whole, ls.location(file, span).range))
    return symbols


def colours(ls: Server, params: types.SemanticTokensParams) -> types.SemanticTokens:
    file = ls.files.file(ls.path(params.text_document.uri))
    names, data, last = ls.names(file), [], types.Position(0, 0)
    for span in file.spans:
        name = names.meaning(span) if span.kind == "word" else (span.kind, "")
        if name:
            where = ls.range(file, span.line, span.start, span.end)
            start = where.start
            step = start.character - last.character if start.line == last.line else start.character
            colour = _LEGEND.token_types.index(_COLOURS[name[0]])
            data += [start.line - last.line, step, where.end.character - start.character, colour, int(span.defines)]
            last = start
    return types.SemanticTokens(data)


async def hover(ls: Server, params: types.HoverParams) -> types.Hover | None:
    """In plain text, since a gloss such as <b> must stay as it is."""
    file, line, _ = ls.cursor(params)
    forms = await ls.forms(file, line)
    text = "\n".join(f"{word}  {analysis}" for word, analysis in forms)
    return types.Hover(types.MarkupContent(types.MarkupKind.PlainText, text)) if forms else None


def serve(version: str) -> int:
    """On standard input and output, until the editor ends it. Returns the exit status that the protocol asks for."""
    server = Server(version)
    server.feature(types.INITIALIZED)(initialized)
    server.feature(types.SHUTDOWN)(shut_down)
    server.feature(types.TEXT_DOCUMENT_DID_OPEN)(opened)
    server.feature(types.TEXT_DOCUMENT_DID_CHANGE)(edited)
    server.feature(types.TEXT_DOCUMENT_DID_CLOSE)(closed)
    server.feature(types.TEXT_DOCUMENT_DID_SAVE)(saved)
    server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)(changed_on_disk)
    server.feature(types.TEXT_DOCUMENT_DEFINITION)(definition)
    server.feature(types.TEXT_DOCUMENT_REFERENCES)(references)
    server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=list("{[$+")))(completion)
    server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)(outline)
    server.feature(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, _LEGEND)(colours)
    server.feature(types.TEXT_DOCUMENT_HOVER)(hover)
    try:
        server.start_io(stdout=open(os.dup(sys.stdout.fileno()), "wb"))  # noqa: SIM115 (pygls closes it)
    finally:
        server.checker.close()
    return 0 if server.was_shut_down else 1
