"""How a word is built from entries and rules, or which of their lines keep a non-word out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice
from threading import Lock
from typing import Any
from unicodedata import normalize

from ...lowering.core import ANALYSIS_ONLY
from ...machine.automata import limited
from ...project import Project
from ...support import limits
from ...support.errors import LimitError, Place
from ..findings import Finding, finding, listing
from ..hidden_words import hiding_remarks
from .blame import Judge
from .derivation import Deriver
from .entries import Entries, analysis_of
from .lexicons import LexiconJudge
from .ranking import Judged, best, distance, first_difference, one_tag_apart, progress, reading, strange_letters
from .results import Explanation, Origin, Reading
from .rules import Cascade
from .search.lattice import Candidate, Lattice
from .search.stock import Stock

_LONGEST = 200  # letters; a longer string can be cut up in too many ways to try
_BEGINNING = 40  # letters of such a string that are read
_SHORT = 4  # letters; two edits make any such word of another
_MOST_NEAR, _NEAR_STEPS = 200, 400_000
_MOST_JUDGED, _MOST_ALIGNED, _FEW_ALIGNED = 100, 20, 6
_MOST_MISTAKES = 2
_MOST_JUMPS = 3  # as many as two affixes in the wrong order make
_MOST_DISTANT = 2
_MOST_DOUBTFUL = 2  # readings that are shown, of those that may be chance
_OPAQUE = "What {} gives is one finished transducer, so the entries and rules that went into it cannot be named."
_TOO_MANY = "The search for its entries passed a limit, so some readings may be missing."


class Explainer:
    def __init__(self, project: Project) -> None:
        # Where symbols are changed after the rules, a path cannot be cut back into entries.
        self._traceable = not project.core.raw_symbols
        self.project = project.recompiled if self._traceable else project
        self.entries = Entries(self.project)
        self.speller = Deriver(self.project, self.entries.core)
        self._lock = Lock()

    @cached_property
    def stock(self) -> Stock:
        with limited("the grammar"):
            return Stock(self.entries.core, self.speller.symbols, self.speller.filters)

    @cached_property
    def judge(self) -> Judge:
        return Judge(self.entries, self.stock.filters)

    @cached_property
    def lexicons(self) -> LexiconJudge:
        return LexiconJudge(self.stock, self.project.grammar.imported)

    @cached_property
    def cascade(self) -> Cascade:
        return Cascade(self.stock, self.speller)

    def explain(self, word: str, analysis: str | None = None) -> Explanation:
        """With an `analysis`, only of that reading."""
        with self._lock:  # the searches share their tables
            explanation = self._explained(word, analysis)
        whole = (each.blocks[0] for each in self.project.grammar.imported if len(each.blocks) == 1 and not each.states)
        notes = (_OPAQUE.format(block.place) for block in whole if block.transducer)
        return replace(explanation, _remarks=(*explanation._remarks, *notes))

    def _explained(self, word: str, analysis: str | None) -> Explanation:
        finder = self.project.finder
        texts = [normalize("NFC", text) for text in finder.ask(finder.analysis_texts.texts, word)]
        word, analysis = normalize("NFC", word), analysis and normalize("NFC", analysis)
        meant = [text for text in dict.fromkeys(texts) if analysis in (None, text)]
        try:
            with limited("this word"):
                if meant:
                    return self._word(word, meant, analysis)
                if len(word) > _LONGEST:
                    return replace(self._read_in_part(word, self._lattice(word[:_BEGINNING])), _wanted=analysis)
                return self._non_word(word) if analysis is None else self._not_as(word, analysis, texts)
        except LimitError:
            readings = tuple(Reading(text, (), (), (), ()) for text in meant)
            return Explanation(word, bool(meant), readings, _wanted=analysis, _remarks=(_TOO_MANY,))

    def _lattice(self, word: str | None, analysis: str | None = None) -> Lattice:
        return Lattice(self.stock, self.entries.lines, word, analysis)

    def _faults(self, candidate: Candidate, typed: str) -> list[Finding]:
        return [*self.lexicons.faults(candidate.entries), *self.judge.faults(candidate.word, typed)]

    def _word(self, word: str, texts: list[str], wanted: str | None) -> Explanation:
        if self._traceable:
            return Explanation(word, True, tuple(self._traced(word, texts)), _wanted=wanted)
        readings, remarks = [], {}
        for text in texts:
            lawful = self._lattice(word, text).lawful()
            candidate = next((each for each in lawful if not self._faults(each, word)), None)
            if candidate is None:
                readings.append(Reading(text, (), (), (), ()))
                continue
            steps = self.cascade.steps(candidate, word, text)
            made = reading(Judged(candidate.word, ()), steps, self._origins(candidate))
            readings.append(replace(made, analysis=text))
            for entry in candidate.word:
                if ANALYSIS_ONLY in entry.signature.tags and not self._generates(text, word):
                    remarks[text] = f"As {text} it is analysed and not generated, because of {entry.place}."
        return Explanation(word, True, tuple(readings), _wanted=wanted, _remarks=tuple(remarks.values()))

    def _traced(self, typed: str, texts: list[str]) -> Iterator[Reading]:
        finder = self.project.finder
        for _, _, path, *_ in finder.ask(finder.analyses.rows, typed):
            word = self.entries.real(segments := finder.codebook.segments(path))
            if analysis_of(word) in texts:
                derivation = next((each for each in self.speller.derive(word) if each.spelling == typed), None)
                steps = self.speller.steps(derivation) if derivation else ()
                yield reading(Judged(word, ()), steps, self.entries.origins(word, finder.codebook.values(segments)))

    def _origins(self, candidate: Candidate) -> Iterator[Origin]:
        yield from self.lexicons.origins(candidate.entries)
        if self.project.grammar.entries:  # native morphemes may have features
            values = self.project.recompiled.finder.codebook.values(self.entries.own_numbering(candidate.word))
            yield from self.entries.origins(candidate.word, values)

    def _generates(self, analysis: str, word: str) -> bool:
        finder = self.project.finder
        return word in finder.ask(finder.words.texts, analysis, glosses=True)

    def _non_word(self, word: str) -> Explanation:
        if hidden := hiding_remarks(self.project.finder.machine, word):
            return Explanation(word, False, (), _remarks=hidden)
        lattice = self._lattice(word)
        chosen = [] if strange_letters(word, self.project.finder.machine) else best(self._judged(lattice, word))
        if chosen and _is_sure(chosen[0]):
            return Explanation(word, False, self._readings(filter(_is_sure, chosen)))
        if chosen and self._traceable and sum(each.kind in ("count", "shape") for each in chosen[0].faults) < 2:
            return Explanation(word, False, self._readings(chosen), near=self._near(word))
        readings = self._readings(chosen[:_MOST_DOUBTFUL])
        return replace(self._read_in_part(word, lattice), readings=readings, near=self._near(word))

    def _read_in_part(self, word: str, lattice: Lattice) -> Explanation:
        read, entries = lattice.beginning()
        remarks = progress(word, read, [each.segment for each in entries if each.written], self.project.finder.machine)
        return Explanation(word, False, (), read, _remarks=remarks)

    def _not_as(self, word: str, analysis: str, others: list[str]) -> Explanation:
        """A reading that the word does have, and that differs in one tag, comes first."""
        real = self._nearly_as(word, analysis, others)
        judged = [] if real else self._judged(self._lattice(word, analysis), word)
        if not any(map(_is_sure, judged)):
            by_glosses = self._judged(self._lattice(None, analysis), word, widely=not real)
            by_glosses.sort(key=Judged.rank)
            judged += (self._as_spelt(each, word) for each in by_glosses[:_MOST_ALIGNED] if each.word)
        readings = (*real, *self._readings(best(judged)[: 1 if real else None]))
        remarks = [f"No sequence of morphemes has the glosses {analysis}."] * (len(readings) == len(real))
        if others:
            remarks.append(f"It is read as {listing(list(dict.fromkeys(others)))}.")
        elif not readings:
            other = self._non_word(word)
            return replace(other, _wanted=analysis, _remarks=(*remarks, *other._remarks))
        return Explanation(word, False, readings, _wanted=analysis, _remarks=tuple(remarks))

    def _nearly_as(self, word: str, analysis: str, others: list[str]) -> list[Reading]:
        pieces = self.project.finder.codebook.pieces
        differences = {text: one_tag_apart(pieces(analysis), pieces(text)) for text in others}
        near = [text for text, difference in differences.items() if difference][:_MOST_DOUBTFUL]
        found = []
        for real in self._word(word, near, None).readings if near else ():
            wanted, has = differences[real.analysis] or ("", "")
            how = (
                f"with {has} in place of {wanted}" if has and wanted else f"with {has}" if has else f"without {wanted}"
            )
            for part in [each for each in real.morphemes if (has, True) in pieces(each.gloss)] or real.morphemes[-1:]:
                place = self.entries.lines.moved(Place(part.path, 0, 1, ""), part.line)
                fault = finding("tag", place, f"it is read as {real.analysis}, {how}")
                found.append(replace(real, features=(), steps=(), faults=(fault,)))
                break
        return found

    def _judged(self, lattice: Lattice, typed: str, widely: bool = True) -> list[Judged]:
        """The wider searches are made only while there is no likely reading."""
        skipping = self._traceable and lattice.word is not None
        found = self._faulted(lattice.skipping() if skipping else lattice.lawful(), typed)
        joined = any(each.faults and _discounted(each).distance < _MOST_DISTANT for each in found)
        if lattice.word is None and found:
            return found
        found += self._blamed(lattice, lattice.misglossed(), typed)
        # Those that are spelt nearly right have to be tried first, since loose rules let very many through.
        for edits in (1, 2) if self._traceable else (1, 2, None):
            if edits == 1 or not any(map(_is_likely if self._traceable else _is_sure, map(_discounted, found))):
                found += self._misspelt(lattice, typed, edits)
        if self.stock.core.continuations is not None and not lattice.analysis:
            found = [each for each in found if each.mistakes <= _MOST_MISTAKES]
        if widely and self.stock.frame:
            found += self._out_of_frame(lattice, typed, found, joined)
        return list(map(_discounted, found))

    def _misspelt(self, lattice: Lattice, typed: str, edits: int | None) -> Iterator[Judged]:
        """Words that are spelt nearly so. The grammar's own transducer finds them faster, if it tells their entries."""
        if not self._traceable:
            yield from self._blamed(lattice, lattice.misspelt(edits), typed)
        elif lattice.word and self.stock.core.rules and edits and (edits == 1 or len(typed) > _SHORT):
            segments = self.project.finder.codebook.segments
            words = (self.entries.real(segments(row[2])) for row in self._within(typed, edits, paths=True))
            meant = [Judged(word, ()) for word in words if lattice.analysis in (None, analysis_of(word))]
            for each in sorted(meant, key=Judged.rank)[:_MOST_ALIGNED]:
                yield from self.cascade.of_near_word(each.word, typed)

    def _out_of_frame(self, lattice: Lattice, typed: str, found: list[Judged], joined: bool) -> list[Judged]:
        if self.stock.core.continuations is None:
            return [] if any(map(_is_likely, found)) else self._faulted(lattice.shapeless(), typed)
        # Where entries do spell it in their order, to cut it up otherwise would only distract.
        may_jump = not joined and len(self.stock.network) > 1 and not any(map(_is_sure, map(_discounted, found)))
        more: list[Judged] = []
        for jumps in range(1, _MOST_JUMPS + 1) if may_jump else ():
            near = (each for each in (*found, *more) if each.faults and _discounted(each).distance < _MOST_DISTANT)
            if jumps == 1 or not any(near) and not lattice.is_large:
                more += self._disjointed(lattice.disjointed(jumps), lattice.analysis is not None)
        return more

    def _faulted(self, candidates: Iterable[Candidate], typed: str) -> list[Judged]:
        found = []
        for each in islice(candidates, _MOST_JUDGED):
            derivation = self.cascade.derivation(each.word, typed) if each.skipped else None
            skips = self.cascade.objections(each.skipped, derivation) if derivation else []
            found.append(Judged(each.word, [*self._faults(each, typed), *skips], derivation))
        return found

    def _blamed(self, lattice: Lattice, candidates: Iterable[Candidate], typed: str) -> Iterator[Judged]:
        for candidate in islice(candidates, _FEW_ALIGNED if lattice.is_large else _MOST_ALIGNED):
            if judged := self.cascade.blame(candidate, candidate.loose or 0, typed, lattice.analysis):
                yield judged._replace(faults=[*self._faults(candidate, typed), *judged.faults])

    def _disjointed(self, candidates: Iterable[Candidate], glosses: bool) -> Iterator[Judged]:
        for candidate in candidates:
            # Any string may fall apart into stems, or into affixes.
            odd = abs(sum(each.signature.lemma for each in candidate.word) - 1)
            if odd and len(candidate.jumps) > 1:
                continue
            if faults := self.lexicons.broken_links(candidate.word, candidate.jumps, glosses):
                yield Judged(candidate.word, faults, distance=1.5 * odd)

    def _as_spelt(self, judged: Judged, typed: str) -> Judged:
        """Of morphemes that were found by their glosses alone."""
        derivation = self.cascade.derivation(judged.word, typed)
        if derivation and derivation.spelling == typed:
            return judged
        place = first_difference(judged.word, typed).place
        if derivation is None:
            fault = finding("form", place, "the rules allow these morphemes no spelling")
            return judged._replace(faults=[*judged.faults, fault], distance=judged.distance + len(typed))
        what = f"these morphemes are spelt {derivation.spelling}, and no rule makes that {typed}"
        fault = finding("form", place, what)
        far = judged.distance + distance(derivation, typed)
        return judged._replace(faults=[*judged.faults, fault], derivation=derivation, distance=far)

    def _readings(self, chosen: Iterable[Judged]) -> tuple[Reading, ...]:
        return tuple(reading(each, self.cascade.changes(each.derivation)) for each in chosen)

    def _near(self, word: str) -> tuple[str, ...]:
        return tuple(sorted({row[4] for row in self._within(word, 1, echo=True)}))

    def _within(self, word: str, edits: int, **options: Any) -> list[tuple[str, float, bytes, int, str]]:
        finder, steps = self.project.finder, min(_NEAR_STEPS, limits.SEARCH_STEPS.value)
        lookup = finder.lookup(finder.by_surface, _MOST_NEAR, steps, edits=edits, truncate=True, **options)
        try:
            return finder.ask(lookup.rows, word)
        except LimitError:
            return []


def _discounted(judged: Judged) -> Judged:
    """A regular expression may spell any word at all, so each of its letters counts as a morpheme does."""
    if len(judged.word) == 1:
        return judged
    letters = sum(len(each.segment.form) for each in judged.word if each.block.embedded or each.block.shape)
    return judged._replace(distance=judged.distance + letters)


def _is_likely(judged: Judged) -> bool:
    return _is_sure(judged) or [fault.kind for fault in judged.faults] == ["context"]


def _is_sure(judged: Judged) -> bool:
    """Whether it is unlikely to be chance: the entries do follow each other, and just one thing is wrong."""
    if judged.mistakes != 1 or judged.distance >= _MOST_DISTANT:
        return False
    return judged.faults[0].kind not in ("continuation", "pattern", "context", "shape", "count", "empty")
