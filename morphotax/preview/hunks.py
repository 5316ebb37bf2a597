"""The lines in which two versions of a long file differ. difflib alone would take seconds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

_STRIDE, _WINDOWS = 500, (30, 300, 3000)  # lines


class Hunk(NamedTuple):
    """The numbers of its lines, from 0."""

    old: range
    new: range


def hunks(old: Sequence[str], new: Sequence[str]) -> Iterator[Hunk]:
    a = b = 0
    while a < len(old) or b < len(new):
        if old[a : a + _STRIDE] == new[b : b + _STRIDE]:
            a, b = a + _STRIDE, b + _STRIDE
            continue
        while a < len(old) and b < len(new) and old[a] == new[b]:
            a, b = a + 1, b + 1
        for window in _WINDOWS:
            matcher = SequenceMatcher(None, old[a : a + window], new[b : b + window])
            removed, added, same = matcher.get_matching_blocks()[0]
            if same:
                break
        yield Hunk(range(a, a + removed), range(b, b + added))
        a, b = a + removed, b + added


def moved(line: int, changes: Sequence[Hunk]) -> int:
    """Where an unchanged line, counted from 1, has come to stand."""
    return line + sum(len(new) - len(old) for old, new in changes if old.stop < line)
