"""The files as the editor has them, saved or not, and the grammar that each belongs to."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from unicodedata import normalize

from ..readers.sources import CHECKOUT, Sources, kind_of, locate
from ..support.errors import MorphotaxError
from ..support.files import file_stamp, read_bytes
from ..support.text import decode
from .scanning import Span, scan

_INCLUDES = {
    "morph": r"""(?m)^\s*Include\s+["“'«]([^"”'»\n]+)""",
    "toml": r'"([^"\n]+\.(?:morph|toml|lexc|lexd|twol|twolc|twoc))"',
    "script": r'(?m)^\s*(?:source|read\s+lexc)\s+<?\s*"?([^\s";]+)',
}
_FOLDERS_ABOVE = 3
_MOST_NEIGHBOURS = 200
_CHECKOUT_DEPTH = 6
_OF_A_LANGUAGE = ("src/fst/morphology/root.lexc", "src/fst/root.lexc", "src/morphology/root.lexc", "modes.xml")

Roots = tuple[str, ...]  # the files that `morphotax compile` would be given


class File:
    def __init__(self, path: str, text: str) -> None:
        self.path, self.text, self.kind = path, text, kind_of(path)

    @cached_property
    def lines(self) -> list[str]:
        return re.split(r"\r\n?|\n", self.text)

    @cached_property
    def spans(self) -> list[Span]:
        return scan(self.kind, self.lines)

    @cached_property
    def includes(self) -> list[str]:
        written = re.findall(_INCLUDES[self.kind], self.text) if self.kind in _INCLUDES else ()
        return list(filter(None, map(self.resolve, written)))

    @cached_property
    def opens_root(self) -> bool:
        return bool(re.search(r"LEXICON\s+Root\b", self.text))

    def resolve(self, written: str) -> str | None:
        with suppress(MorphotaxError):
            return os.path.realpath(locate(written, os.path.dirname(self.path)))
        return None

    def line(self, number: int) -> str:
        return self.lines[number] if 0 <= number < len(self.lines) else ""

    def column(self, line: int, reported: int) -> int:
        """Where a column of the compiler's stands here, from 0. It reads native files in NFC, and skips U+FEFF."""
        text = self.line(line)
        start = len(text) - len(text.lstrip("\ufeff"))
        if self.kind in ("morph", "toml") and normalize("NFC", text) != text:
            fitting = (end for end in range(start, len(text) + 1) if len(normalize("NFC", text[start:end])) < reported)
            return max(fitting, default=start)
        return min(start + reported - 1, len(text))


class Workspace:
    """All paths are real ones, so that a file has one name."""

    def __init__(self) -> None:
        self.opened: dict[str, File] = {}
        self._saved: dict[str, tuple[object, File]] = {}

    def file(self, path: str) -> File:
        """A file that cannot be read is empty here. Compiling says what is wrong with it."""
        if opened := self.opened.get(path):
            return opened
        try:
            stamp = file_stamp(path)
            if path not in self._saved or self._saved[path][0] != stamp:
                text = decode(read_bytes(path), path, normalise=False) if os.path.isfile(path) else ""
                self._saved[path] = stamp, File(path, text)
            return self._saved[path][1]
        except (ValueError, MorphotaxError):
            return File(path, "")

    def files(self, roots: Roots) -> list[File]:
        """Those of a grammar."""
        paths = list(roots)
        for path in paths:
            paths += [each for each in dict.fromkeys(self.file(path).includes) if each not in paths]
        return list(map(self.file, paths))

    def roots(self, path: str) -> Roots:
        """The nearest grammar that includes this file.

        A lexicon and its rules that nothing includes go together if their names differ only in the extension.
        """
        folder = os.path.dirname(path)
        for _ in range(_FOLDERS_ABOVE + 1):
            reach = {each: {file.path for file in self.files((each,))} for each in _grammars_in(folder)}
            if including := [each for each in reach if each != path and path in reach[each]]:
                return (max(including, key=lambda each: (_is_main(each), len(reach[each]))),)
            if _is_main(path):
                break
            folder = os.path.dirname(folder)
        stem = os.path.splitext(path)[0]
        lexicons, rules = (
            [stem + each for each in extensions if os.path.isfile(stem + each)][:1]
            for extensions in ((".lexc", ".lexd"), (".twol", ".twolc"))
        )
        return (*lexicons, *rules) if path in lexicons + rules else (path,)

    def compiled_roots(self, path: str) -> Roots:
        """As `roots`, but a part of a lexicon that nothing includes belongs to the checkout around it."""
        roots, file, folder = self.roots(path), self.file(path), path
        if roots != (path,) or file.kind != "lexc" or file.opens_root and os.path.basename(path) != "root.lexc":
            return roots
        for _ in range(_CHECKOUT_DEPTH):
            folder = os.path.dirname(folder)
            if os.path.isfile(configure := os.path.join(folder, CHECKOUT)):
                is_language = any(os.path.isfile(os.path.join(folder, each)) for each in _OF_A_LANGUAGE)
                return (os.path.realpath(configure),) if is_language else roots
        return roots


def sources_of(roots: Roots, unsaved: Mapping[str, str]) -> Sources:
    held = {path: text.encode(errors="replace") for path, text in unsaved.items()}
    if len(roots) > 1:
        sources = Sources.several(roots, None)
    else:
        sources = Sources.of(roots[0], held[roots[0]] if roots[0] in held else read_bytes(roots[0]), None)
    sources.unsaved = held
    return sources


def _is_main(path: str) -> bool:
    return os.path.basename(path) in ("grammar.morph", "grammar.toml")


def _grammars_in(folder: str) -> list[str]:
    try:
        names = sorted(name for name in os.listdir(folder) if name.endswith((".morph", ".foma", ".xfst", ".xfscript")))
    except OSError:
        return []
    paths = (os.path.join(folder, name) for name in ("grammar.morph", "grammar.toml", *names[:_MOST_NEIGHBOURS]))
    return [os.path.realpath(path) for path in dict.fromkeys(paths) if os.path.isfile(path)]
