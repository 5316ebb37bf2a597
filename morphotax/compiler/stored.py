"""A large lexicon of continuations is spliced once for all its targets, and kept in the cache.

Targets have different numbers of rules, and so of groups. The marks after those of the groups move up or down.
"""

from __future__ import annotations

import marshal
from array import array
from collections.abc import Iterator, Sequence

from .._kernel import Filter, Fst, Symbols
from ..lowering.core import Core
from ..support import cache
from .splice import Marks

_LARGE = 20_000  # entries


class StoredLexicon:
    """To be made before the sublexicons number their symbols and marks."""

    def __init__(
        self, core: Core, filters: Sequence[Filter], budget: float | None, symbols: Symbols, marks: Marks
    ) -> None:
        self._symbols, self._marks, self._groups = symbols, marks, len(marks.keys)
        self._key, self._content = f"spliced {core.lexicon_place.path}", b""
        self._key += " with late flags" * bool(core.late_flags)
        plain = not core.has_boundaries and not any(each.shape for each in core.morphemes)
        if plain and sum(len(each.forms) for each in core.morphemes) >= _LARGE:
            self._content = cache.digest(_inputs(core, filters, budget))

    def load(self) -> tuple[Fst, list[int]] | None:
        """The lexicon and the numbers of the deferred constraints. The symbols and marks then have all of its."""
        stored = self._content and cache.get_version(self._key, self._content)
        if not stored:
            return None
        data, deferred, groups, names, keys, (marks, glosses, meanings) = marshal.loads(stored)
        shift = self._groups - groups
        for name in names[len(self._symbols.names()) :]:
            self._symbols.label(name)
        self._marks.keys += keys  # only rules ask for marks from now on, and theirs are of another group
        self._marks.meanings.add([mark + shift * (mark >= groups) for mark in marks], glosses, meanings)
        moved = [*range(groups), *range(self._groups, self._groups + len(keys))]
        return Fst.from_bytes(data).renamed([], [], moved), deferred

    def save(self, lexicon: Fst, deferred: list[int]) -> None:
        if self._content:
            keys, meanings = self._marks.keys[self._groups :], self._marks.meanings
            columns = meanings.marks, meanings.glosses, meanings.meanings
            stored = lexicon.to_bytes(), deferred, self._groups, self._symbols.names(), keys, columns
            cache.put_version(self._key, self._content, marshal.dumps(stored, 2))


def _inputs(core: Core, filters: Sequence[Filter], budget: float | None) -> Iterator[bytes]:
    """All that the spliced lexicon depends on."""
    kinds = [(each.kind, bool(each.feature)) for each in core.constraints]
    yield repr((budget, core.rewrites_glosses, len(core.signatures), kinds)).encode()
    for each in filters:
        yield each.fst.to_bytes() + repr(each.group_classes).encode()
    for entries in core.morphemes:
        columns = *(entries.flagged or ()), entries.glosses, entries.forms, entries.meanings
        yield b"%d %d " % (entries.signature, len(columns)) + array("d", entries.weights).tobytes()
        yield "\0".join(map("\n".join, columns)).encode(errors="surrogatepass")
        if entries.embedded:
            yield entries.embedded.fst.to_bytes() + repr(entries.embedded[1:]).encode()
