"""A sequence of entries taken through the cascade on both sides, and the rule that is to blame where it fails."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from ..._kernel import MARK, SEPARATOR
from ...grammar.imported import flag_of
from ...rules.cascade import ImportedStep, rewrite_string
from ...rules.twolevel.alignments import Alignment
from ...rules.twolevel.rewriter import TwoLevelRules
from ...support.errors import Place
from ..findings import Finding, finding
from .derivation import Derivation, Deriver, is_specific
from .ranking import Judged, Word, closest, distance
from .results import Step
from .search.lattice import Candidate
from .search.stock import Stock
from .search.tape import Tape, two_level
from .twolevel import licensed, objections

_ALIGNING = 400  # rules times spellings, for one reading
_MOST_INPUTS = 4  # of one step, where earlier rules are optional
_FAR = 4  # letters by which a word may differ, for a rule that did not apply to be named

Labels = Sequence[int]


class Cascade:
    def __init__(self, stock: Stock, speller: Deriver) -> None:
        self.stock, self.speller = stock, speller
        self._aligned: dict[tuple[int, tuple[str, ...], str], list[Alignment]] = {}
        self._derived: dict[object, list[Derivation]] = {}

    def _gloss_labels(self, candidate: Candidate) -> list[int]:
        return [label for gloss in candidate.glosses for label in self.stock.symbols.split(gloss, False)]

    def derivation(self, word: Word, typed: str) -> Derivation | None:
        key = typed, *((each.segment.group, each.flagged or each.written) for each in word)
        if key not in self._derived:
            if len(self._derived) > 1000:
                self._derived = {}
            self._derived[key] = self.speller.derive(word, towards=typed)
        return closest(self._derived[key], typed) if self._derived[key] else None

    def changes(self, derivation: Derivation | None) -> Iterator[Step]:
        if derivation:
            for step, (number, _, _) in zip(
                self.speller.steps(derivation), self.speller.shown(derivation), strict=True
            ):
                yield step._replace(rule="two-level rules", line=1) if two_level(self.speller.filters[number]) else step

    def steps(self, candidate: Candidate, typed: str, analysis: str) -> Iterator[Step]:
        """A file of two-level rules is one step, and then one for each pair that a rule accounts for."""
        if derivation := self.derivation(candidate.word, typed):
            for step, (number, before, after) in zip(
                self.changes(derivation), self.speller.shown(derivation), strict=True
            ):
                yield step
                if rules := two_level(self.speller.filters[number]):
                    for alignment in self._alignments(rules, number, before, after):
                        yield from licensed(rules, alignment)
        glosses = self.speller.spelling(self._gloss_labels(candidate))
        if glosses != analysis and self.stock.analysis.numbers:
            own = [self.stock.core.rules[number] for number in self.stock.analysis.numbers]
            names = ", ".join(rule.name for rule in own)
            yield Step(glosses, analysis, f"{names}, on analysis", *own[0].place[:2])

    def _names(self, number: int, labels: Labels) -> tuple[str, ...]:
        """The symbols that a rule sees."""
        step = self.speller.filters[number]
        boundary = isinstance(step, ImportedStep) and step.boundary
        seen = (label for label in labels if label < MARK and (boundary or label != SEPARATOR))
        return tuple(name for name in map(self.stock.symbols.name, seen) if not flag_of(name))

    def _alignments(self, rules: TwoLevelRules, number: int, before: Labels, after: Labels) -> list[Alignment]:
        key = number, self._names(number, before), "".join(self._names(number, after))
        if key not in self._aligned:
            if len(self._aligned) > 1000:
                self._aligned = {}
            self._aligned[key] = rules.alignments(*key[1:], most=1)
        return self._aligned[key]

    def blame(self, candidate: Candidate, number: int, typed: str, analysis: str | None) -> Judged | None:
        """Of a candidate for which this rule was loose. None if it holds after all, or is too far from holding."""
        word, on_surface = candidate.word, number in self.stock.surface.numbers
        tape = self.stock.surface if on_surface else self.stock.analysis
        at = tape.numbers.index(number)
        labels = self.speller.labels(word) if on_surface else self._gloss_labels(candidate)
        derivation = self.derivation(word, typed) if on_surface else None
        if derivation and derivation.spelling == typed:
            return None
        if derivation and not two_level(tape.steps[at]):
            return self._misspelt(word, number, derivation, typed)
        if not (inputs := rewrite_string(tape.steps[:at], labels)[:_MOST_INPUTS]):
            return None
        if rules := two_level(tape.steps[at]):
            judged = self._misaligned(rules, tape, at, inputs, typed if on_surface else analysis)
            return judged and judged._replace(word=word, derivation=derivation)
        made = [self.speller.spelling(each) for each in rewrite_string(tape.steps, labels)]
        if made and analysis in (None, *made):
            return None
        if made:
            what = f"would give the analysis {made[0]}"
        elif any(rewrite_string([tape.steps[at]], each) for each in inputs):
            return Judged(word, [finding("rule", *self._about(number, "gives what a later rule rejects"))], None, 1)
        else:
            what = f"rejects {self.speller.form(inputs[0])}"
        return Judged(word, [finding("rule", *self._about(number, what))])

    def _misaligned(
        self, rules: TwoLevelRules, tape: Tape, at: int, inputs: Sequence[Labels], text: str | None
    ) -> Judged | None:
        number = tape.numbers[at]
        if unpaired := [name for name in self._names(number, inputs[0]) if rules.feasible.get(name) == []]:
            what = f"the alphabet has no pair with the lexical symbol {unpaired[0]}, so no word can have it"
            return Judged((), [finding("alphabet", self.stock.core.rules[number].place, what)])
        pairs = ((before, after) for before in inputs for after in tape.outputs(before, at, text))
        tried = islice(pairs, max(1, _ALIGNING // (len(rules.rules) + 1)))
        alignments = [each for before, after in tried for each in self._alignments(rules, number, before, after)]
        places = [{breach.position for breach in each.breaches} for each in alignments]
        if not alignments or not all(places):
            return None
        count, alignment = min(zip(map(len, places), alignments, strict=True), key=lambda each: each[0])
        faults = objections(alignment)
        return Judged((), faults, distance=len(faults) / 10, echoes=len(faults) - count)

    def _misspelt(self, word: Word, number: int, derivation: Derivation, typed: str) -> Judged | None:
        """A rule that was left out is the likeliest mistake. Next is one that was applied where it should not be."""
        far = distance(derivation, typed)
        if any(change[0] == number for change in derivation.changes):
            fault = self._objection(number, derivation)
            return Judged(word, [fault], derivation, 0 if self.speller.is_skipped(word, typed, number) else far / 5)
        if self.stock.core.rules[number].spec.cases:
            return self._overreaching(word, number, derivation, typed)
        return Judged(word, [self._out_of_context(number, derivation)], derivation, far / 2) if far <= _FAR else None

    def of_near_word(self, word: Word, typed: str) -> Iterator[Judged]:
        """Where our own rules account for the whole difference between a real word and `typed`."""
        if not (derivation := self.derivation(word, typed)):
            return
        if writers := self.speller.writers(derivation, typed):
            yield Judged(word, self.objections(writers, derivation), derivation, 0.1)
        else:
            suspects = self.speller.suspects(derivation.spelling, typed)
            yield from filter(None, (self._overreaching(word, number, derivation, typed) for number in suspects))

    def _overreaching(self, word: Word, number: int, derivation: Derivation, typed: str) -> Judged | None:
        far, spelling = distance(derivation, typed) / 10, derivation.spelling
        if self.speller.overreaches(word, typed, spelling, number, contexts=False):
            return Judged(word, [self.speller.unmet(number, word, typed, spelling)], derivation, far)
        cases = self.stock.core.rules[number].spec.cases
        # Without its context, a rule that inserts letters or drops any would account for every typo.
        if all(map(is_specific, cases)) and self.speller.overreaches(word, typed, spelling, number, contexts=True):
            return Judged(word, [self._out_of_context(number, derivation)], derivation, far)
        return None

    def objections(self, numbers: Sequence[int], derivation: Derivation) -> list[Finding]:
        """A rule that would only step in once another is left out is no second fault."""
        applied = [number for number in numbers if any(change[0] == number for change in derivation.changes)]
        return [self._objection(number, derivation) for number in applied or numbers]

    def _objection(self, number: int, derivation: Derivation) -> Finding:
        return finding("rule", *self._about(number, f"would spell it {derivation.spelling}"))

    def _out_of_context(self, number: int, derivation: Derivation) -> Finding:
        what = f"makes such changes, but does not apply here; so it is spelt {derivation.spelling}"
        return finding("context", *self._about(number, what))

    def _about(self, number: int, predicate: str) -> tuple[Place, str]:
        rule = self.stock.core.rules[number]
        if re.fullmatch(r"[\w./-]+", rule.name):
            return rule.place, f"the rule {rule.name} {predicate}"
        return rule.place, f"this rule {predicate}"
