"""The entries that an edit adds to a lexc file and removes from it. Only the changed lines are read."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple
from unicodedata import normalize

from ..grammar.imported import Block, Lexicons
from ..grammar.named_flags import named
from ..readers.lexc import read_lexc
from ..support.errors import Faults, MorphotaxError
from .hunks import Hunk, hunks

Row = tuple[int, int]  # the number of a block, and of an entry in it

_MOST_LINES = 2000
_CODE = re.compile(r"(?:%.|[^%!])*")
_ENTRY = re.compile(
    r'(?!(?i:lexicon|multichar_symbols|alphabets|definitions|declarations|noflags|end)\s)(?:%.|"[^"]*"|[^%;"])+;'
)


class NeedsCompile(Exception):
    """The edit is not one of plain entries alone."""


class Added(NamedTuple):
    source: int  # the states that it joins
    block: Block
    target: int


class Edit(NamedTuple):
    """Of one file."""

    hunks: list[Hunk]
    removed: set[Row]
    added: list[Added]


def _code(line: str) -> str:
    found = _CODE.match(line)
    return found[0].strip(" \t") if found else ""


class EntryLines:
    def __init__(self, lexicons: Lexicons) -> None:
        self._lexicons = lexicons
        self._blocks: dict[str, list[int]] = {}
        for number, block in enumerate(lexicons.blocks):
            self._blocks.setdefault(block.place.path, []).append(number)

    def rows(self, path: str, line: int) -> Iterator[Row]:
        for number in self._blocks.get(path, ()):
            if line in (lines := self._lexicons.blocks[number].lines):
                yield from ((number, row) for row, each in enumerate(lines) if each == line)

    def edit(self, path: str, before: str, after: str) -> Edit:
        line_edits = self._lexicons.line_edits
        if line_edits is not None and path not in line_edits:
            raise NeedsCompile
        as_read = line_edits[path] if line_edits else str
        old, new = before.split("\n"), after.split("\n")
        edit, size = Edit([], set(), []), 0
        for hunk in hunks(old, new):
            if (size := size + len(hunk.old) + len(hunk.new)) > _MOST_LINES:
                raise NeedsCompile
            edit.hunks.append(hunk)
            gone, come = _entries(old, hunk.old, as_read), _entries(new, hunk.new, as_read)
            if gone or come:
                name = self._lexicon_at(path, old, hunk.old.start, as_read)
                edit.removed.update(row for line in gone for row in self._removed(path, line))
                edit.added.extend(self._added(path, name, come))
        return edit

    def _lexicon_at(self, path: str, lines: Sequence[str], at: int, as_read: Callable[[str], str]) -> str:
        """The one that is open there, if no entry is."""
        for line in range(at, 0, -1):
            if not (code := _code(as_read(lines[line - 1]))):
                continue
            if _ENTRY.fullmatch(code) and (row := next(self.rows(path, line), None)):
                return self._lexicons.blocks[row[0]].cls
            heading = re.fullmatch(r"(?:LEXICON|Lexicon)\s+(\S+)", code)
            if heading and heading[1] in self._lexicons.states and not any(map(_ends_file, lines[:at])):
                return heading[1]
            break
        raise NeedsCompile

    def _removed(self, path: str, line: int) -> list[Row]:
        rows = list(self.rows(path, line))
        if not rows or not all(_is_plain(self._lexicons.blocks[number]) for number, _ in rows):
            raise NeedsCompile
        return rows

    def _added(self, path: str, name: str, lines: dict[int, str]) -> Iterator[Added]:
        lexicons, numbers, texts = self._lexicons, list(lines), list(lines.values())
        for block in self._read(path, name, texts):
            (continuation,) = block.tags
            if not _is_plain(block) or continuation not in ("#", *lexicons.states):
                raise NeedsCompile
            own = [numbers[line - 3] for line in block.lines]
            block = block._replace(lines=own, place=block.place._replace(line=own[0]))
            target = lexicons.finals[0] if continuation == "#" else lexicons.states[continuation]
            yield Added(lexicons.states[name], lexicons.arrange(block) if lexicons.arrange else block, target)

    def _read(self, path: str, name: str, lines: list[str]) -> Sequence[Block]:
        """They are lines 3 and on of a small file, which declares only the symbols that they may have."""
        lexicons, faults = self._lexicons, Faults()
        plain = normalize("NFD", re.sub("%(.)", r"\1", "\n".join(lines)))
        symbols = (re.sub(r"[\W0]", r"%\g<0>", each) for each in lexicons.symbols if normalize("NFD", each) in plain)
        text = "\n".join((f"Multichar_Symbols {' '.join(symbols)}", f"LEXICON {name}", *lines))
        try:
            blocks = read_lexc([(path, text)], faults, lexicons.dialect, keep_flags=bool(lexicons.arrange)).blocks
            faults.check()
        except MorphotaxError:
            raise NeedsCompile from None
        if len({line for block in blocks for line in block.lines}) != len(lines):
            raise NeedsCompile
        return blocks


def _ends_file(line: str) -> bool:
    return "END" in line and "END" in _code(line).split()


def _entries(lines: Sequence[str], numbers: range, as_read: Callable[[str], str]) -> dict[int, str]:
    """By line, from 1. Comments and empty lines are passed over."""
    found = {at + 1: line for at in numbers if _code(line := as_read(lines[at]))}
    if not all(_ENTRY.fullmatch(_code(line)) for line in found.values()):
        raise NeedsCompile
    return found


def _is_plain(block: Block) -> bool:
    """The others have a say in how the whole lexicon is read."""
    return not block.transducer and not named(block.flags) and not (block.flags and block.direction)
