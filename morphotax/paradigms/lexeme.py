"""The part of the transducer that belongs to one lemma."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from functools import cached_property
from unicodedata import normalize

from .._kernel import READ, SKIP, Fst, Lookup, union
from ..machine.automata import limited
from ..machine.machine import ANALYSIS_ONLY, DERIVES, FORGIVEN, LEMMA
from ..runtime.finder import Finder
from ..runtime.inflection import Form
from ..support import limits
from .glosses import Glosses
from .shape import Part


class Lexemes:
    """For `finder.part`."""

    def __init__(self, finder: Finder) -> None:
        self._finder, self._flags = finder, finder.machine.flags
        self._derives = any(flags & DERIVES for flags in self._flags)

    @cached_property
    def _of_stems(self) -> Lookup:
        finder = self._finder
        bare = dict(zip(finder.machine.names, finder.codebook.bare_names, strict=True))
        index = finder.index(reads_surface=False, spell=bare.__getitem__, skippable=True)
        return finder.lookup(index, modes=self._modes(closed=DERIVES), segments=True)

    @cached_property
    def _of_derived(self) -> Lookup:
        """Tags are read too, since a derivational affix may have no letters in its gloss."""
        index = self._finder.index(reads_surface=False, skippable=True)
        return self._finder.lookup(index, modes=self._modes(closed=0), segments=True)

    def _modes(self, closed: int) -> bytes:
        closed |= ANALYSIS_ONLY | FORGIVEN
        return bytes(0 if flags & closed else READ if flags & (LEMMA | DERIVES) else SKIP for flags in self._flags)

    def _derivations(self, lemma: str) -> set[str]:
        """The glosses of the lexical morphemes, for each way to derive it."""
        codebook, found = self._finder.codebook, set()
        for analysis in self._finder.analyze(lemma) if self._derives else ():
            lexical = codebook.lexical(codebook.segments(analysis._path))
            if any(self._flags[each.group] & DERIVES for each in lexical) and analysis.lemma == normalize("NFC", lemma):
                found.add("".join(each.gloss for each in lexical))
        return found

    def of(self, lemma: str) -> Lexeme:
        derivations = sorted(self._derivations(lemma))
        paths = self._finder.ask(lambda text: [self._of_stems.lattice(text)], lemma, glosses=True)
        for glosses in derivations:
            paths += self._finder.ask(lambda text: [self._of_derived.lattice(text)], glosses, glosses=True)
        with limited(repr(lemma[:40])):
            joined = union(paths, limits.ARCS.value) if paths else Fst(1, [], [])
        return Lexeme(self._finder, lemma, joined, bool(derivations))


class Lexeme:
    """With its homonyms."""

    def __init__(self, finder: Finder, lemma: str, paths: Fst, derived: bool) -> None:
        self._finder, self._machine, self._codebook = finder, finder.machine, finder.codebook
        self.lemma, self._paths, self.derived = lemma, paths, derived

    def pattern(self) -> Hashable:
        """Its central cells without the lemma, and their features. Lemmas that agree in these have the same tables."""
        central, groups = self.glosses.central, self._codebook.groups
        moves = (
            frozenset((part if part.text != self.lemma else None, target) for part, target in own.items())
            for own in central.shape.moves
        )
        claims = frozenset(tuple(groups[group].claims) for group in central.groups())
        return tuple(moves), central.shape.finals, central.unmarked, claims

    def forms(self, cells: Iterable[tuple[Part, ...]]) -> list[Form]:
        own = Finder(self._machine._replace(fst=self._paths), self._finder.name)
        rows = own.lookup(own.by_gloss, paths=True).rows
        analyses = dict.fromkeys("".join(part.text for part in cell) for cell in cells)
        found = (row for analysis in analyses for row in own.ask(rows, analysis, glosses=True))
        return [Form(text, weight, self._codebook.segments(path)) for text, weight, path, *_ in found]

    @cached_property
    def glosses(self) -> Glosses:
        with limited(f"the paradigm of {self.lemma[:40]}"):
            uppers = self._paths.relabel({pair: (pair[0], 0) for pair in self._paths.pairs()})
            return Glosses(self._finder, self.lemma, uppers.optimize(limits.ARCS.value))
