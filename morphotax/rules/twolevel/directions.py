"""Applying two-level rules from the start of the words, or else from their end.

Where a suffix triggers changes in the stem, going forwards means guessing each change that any suffix could ask for.
Going backwards, the trigger comes first.
"""

from __future__ import annotations

import marshal
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property

from ..._kernel import Filter, Fst, Overflow, compose_twolevel, reverse
from ...support import cache, limits
from .merging import Acceptor, merged
from .model import EDGE, OTHER

_GROWTH, _SPARE_ARCS = 6, 5_000_000  # what going forwards may take, before the other way is tried
_LARGE = 100_000  # arcs


class Directions:
    def __init__(self, acceptors: Sequence[Acceptor]) -> None:
        self._acceptors = acceptors

    def apply(self, fst: Fst, moves: Mapping[int, Sequence[tuple[int, int]]]) -> Fst:
        """A large result is kept in the cache, since a language's targets all begin with it."""
        if fst.num_arcs < _LARGE:
            return self._apply(fst, moves)
        marks = fst.labels()[2]  # targets may number them differently
        ranks = [0] * (1 + max(marks, default=0))
        for rank, mark in enumerate(marks):
            ranks[mark] = rank
        fst = fst.renamed([], [], ranks)
        key, content = f"two-level {self._digest}", cache.digest([fst.to_bytes(), repr(moves).encode()])
        if stored := cache.get_version(key, content):
            result = Fst.from_bytes(stored)
        else:
            result = self._apply(fst, moves)
            cache.put_version(key, content, result.to_bytes())
        return result.renamed([], [], marks)

    def guided(self, fst: Fst, moves: Mapping[int, Sequence[tuple[int, int]]], guide: Filter, most: int) -> Fst:
        """Only what one more acceptor allows. That may be very little of a large lexicon, and costs as little."""
        return compose_twolevel(fst, [guide, *self._forwards], moves, OTHER, EDGE, most)

    def _apply(self, fst: Fst, moves: Mapping[int, Sequence[tuple[int, int]]]) -> Fst:
        most = limits.ARCS.value
        with suppress(Overflow):
            return compose_twolevel(
                fst, self._forwards, moves, OTHER, EDGE, min(most, _SPARE_ARCS + _GROWTH * fst.num_arcs)
            )
        with suppress(Overflow):
            return reverse(
                compose_twolevel(reverse(fst, most), self._backwards, moves, OTHER, EDGE, most), most
            ).optimize(most)
        return compose_twolevel(fst, self._forwards, moves, OTHER, EDGE, most)

    @cached_property
    def _forwards(self) -> list[Filter]:
        return _filters(merged(self._acceptors))

    @cached_property
    def _backwards(self) -> list[Filter]:
        """Turning the rules round takes longer than compiling them."""
        key, most = f"two-level backwards {self._digest}", limits.ARCS.value
        if stored := cache.get(key):
            return _filters([Acceptor(Fst.from_bytes(data), labels) for data, labels in marshal.loads(stored)])
        turned = merged([Acceptor(reverse(fst, most).optimize(most), labels) for fst, labels in self._acceptors])
        cache.put(key, marshal.dumps([(fst.to_bytes(), list(labels)) for fst, labels in turned]))
        return _filters(turned)

    @cached_property
    def _digest(self) -> str:
        return cache.digest(each.fst.to_bytes() + repr(each.labels).encode() for each in self._acceptors).hex()


def _filters(acceptors: Sequence[Acceptor]) -> list[Filter]:
    return [Filter(fst, labels, 0, []) for fst, labels in acceptors]
