"""The entries that an edit adds to a file and removes from it. Only the changed lines are read."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..grammar.imported import Block, Lexicons
from ..grammar.named_flags import named
from ..support.errors import Faults, MorphotaxError
from .hunks import Hunk, hunks

Row = tuple[int, int]  # the number of a block, and of an entry in it

_MOST_LINES = 2000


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


class EntryLines(ABC):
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
            gone, come = self._entries(old, hunk.old, as_read), self._entries(new, hunk.new, as_read)
            if gone or come:
                name = self._lexicon_at(path, old, hunk.old.start, as_read)
                edit.removed.update(row for line in gone for row in self._removed(path, line))
                edit.added.extend(self._added(path, name, come))
        return edit

    def _entries(self, lines: Sequence[str], numbers: range, as_read: Callable[[str], str]) -> dict[int, str]:
        """By line, from 1. Comments and empty lines are passed over."""
        found = {at + 1: line for at in numbers if self._code(line := as_read(lines[at]))}
        if not all(self._is_entry(self._code(line)) for line in found.values()):
            raise NeedsCompile
        return found

    def _lexicon_at(self, path: str, lines: Sequence[str], at: int, as_read: Callable[[str], str]) -> str:
        """The one that is open there, if no entry is."""
        for line in range(at, 0, -1):
            if code := self._code(as_read(lines[line - 1])):
                if self._is_entry(code) and (row := next(self.rows(path, line), None)):
                    return self._lexicon_of(self._lexicons.blocks[row[0]])
                return self._opened(lines[:line], code)
        raise NeedsCompile

    def _removed(self, path: str, line: int) -> list[Row]:
        rows = list(self.rows(path, line))
        if not rows or not all(_is_plain(self._lexicons.blocks[number]) for number, _ in rows):
            raise NeedsCompile
        return rows

    def _added(self, path: str, name: str, lines: dict[int, str]) -> Iterator[Added]:
        lexicons, numbers, faults = self._lexicons, list(lines), Faults()
        try:
            found = list(self._read(path, name, list(lines.values()), faults))
            faults.check()
        except MorphotaxError:
            raise NeedsCompile from None
        if len({line for block, _ in found for line in block.lines}) != len(lines):
            raise NeedsCompile
        for block, continuation in found:
            if not _is_plain(block) or continuation not in (None, *lexicons.states):
                raise NeedsCompile
            own = [numbers[line - 3] for line in block.lines]
            block = block._replace(lines=own, place=block.place._replace(line=own[0]))
            target = lexicons.finals[0] if continuation is None else lexicons.states[continuation]
            yield Added(lexicons.states[name], lexicons.arrange(block) if lexicons.arrange else block, target)

    @abstractmethod
    def _code(self, line: str) -> str:
        """Without its comment, and the spaces around it."""

    @abstractmethod
    def _is_entry(self, code: str) -> bool:
        """Just one, and whole."""

    @abstractmethod
    def _opened(self, lines: Sequence[str], code: str) -> str:
        """The lexicon that the last of these lines opens. `code` is that line's."""

    def _lexicon_of(self, block: Block) -> str:
        return block.cls

    @abstractmethod
    def _read(self, path: str, name: str, lines: list[str], faults: Faults) -> Iterator[tuple[Block, str | None]]:
        """They are lines 3 and on of a small file. Each block comes with its continuation, if it has one."""


def _is_plain(block: Block) -> bool:
    """The others have a say in how the whole lexicon is read."""
    return not block.transducer and not named(block.flags) and not (block.flags and block.direction)
