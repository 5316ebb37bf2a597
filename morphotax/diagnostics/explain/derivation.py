"""One sequence of morphemes taken through the rules, a rule at a time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from functools import cached_property
from heapq import nsmallest
from itertools import chain
from typing import NamedTuple
from unicodedata import normalize

from ..._kernel import MARK, SEPARATOR, Filter, Fst
from ...compiler.spelling import rule_filters
from ...grammar.imported import flag_of
from ...grammar.notation import unescape
from ...lowering.core import Core
from ...machine.machine import SPELT_TAGS
from ...project import Project
from ...rules import cascade
from ...rules.cascade import rewrite_string
from ...rules.rewrite.expansion import Case, Pieces
from ...rules.rewrite.filters import form_of, new_symbols, rule_filter
from ...support.errors import Faults, GrammarError, LimitError
from ..findings import Finding, cited, finding, listing
from .entries import Entry
from .results import Step

Labels = tuple[int, ...]
_MOST_DERIVATIONS = 2000  # optional rules multiply them; those with the fewest changes are kept
_FEW_DERIVATIONS = 6
_FEW_LETTERS = 6
_IDLE = Filter(Fst(1, [], [0]), [], 0, [])


class Derivation(NamedTuple):
    spelling: str
    changes: tuple[tuple[int, Labels, Labels], ...]  # each a rule's number, with the letters before and after


class Deriver:
    def __init__(self, project: Project, core: Core) -> None:
        self.project, self.core = project, core
        self.symbols = new_symbols()
        self.filters = rule_filters(self.core, self.symbols, Faults())
        self._variants: dict[tuple[int, bool], Filter | None] = {}

    def labels(self, word: Sequence[Entry]) -> Labels:
        labels: list[int] = []
        spoken = False
        for entry in word:
            if entry.written and spoken and self.core.has_boundaries:
                labels.append(SEPARATOR)
            labels += self.symbols.split(entry.flagged or entry.written, True)
            spoken = spoken or bool(entry.written)
            labels.append(MARK + entry.segment.group)
        return tuple(labels)

    def derive(
        self, word: Sequence[Entry], filters: Sequence[cascade.Step] | None = None, towards: str = ""
    ) -> list[Derivation]:
        """One for each spelling, those with the fewest changes first.

        Relaxed spelling makes hundreds. So of what another tool's rule gives, only the closest `towards` a word go on.
        """
        found: dict[Labels, tuple[tuple[int, Labels, Labels], ...]] = {self.labels(word): ()}
        for number, rule in enumerate(filters or self.filters):
            following = []
            for labels, changes in found.items():
                for result in map(tuple, rewrite_string([rule], labels)):
                    changed = result != labels and _letters(result) != _letters(labels)
                    change = [(number, _letters(labels), _letters(result))] if changed else []
                    following.append((result, (*changes, *change)))
            found = {}
            following.sort(key=lambda each: len(each[1]))
            if towards and self.core.rules[number].rewriter and len(following) > _FEW_DERIVATIONS:
                following[1:] = nsmallest(_FEW_DERIVATIONS, following[1:], lambda each: self._far(each[0], towards))
            for labels, changes in following[:_MOST_DERIVATIONS]:
                found.setdefault(labels, changes)
        spelt: dict[str, Derivation] = {}
        for labels, changes in found.items():
            spelling = self.spelling(labels)
            spelt.setdefault(spelling, Derivation(spelling, changes))
        return list(spelt.values())

    def _far(self, labels: Labels, word: str) -> float:
        spelling, word = normalize("NFD", self.spelling(labels)), normalize("NFD", word)
        return -SequenceMatcher(None, spelling, word, autojunk=False).ratio()

    def spelling(self, labels: Sequence[int]) -> str:
        return normalize("NFC", "".join(self._names(_letters(labels))))

    def _names(self, letters: Labels) -> list[str]:
        names = ("" if label == SEPARATOR else self.symbols.name(label) for label in letters)
        return ["" if flag_of(name) else name for name in names]

    def steps(self, derivation: Derivation) -> tuple[Step, ...]:
        return tuple(
            Step(self.form(before), self.form(after), self._text(number), *self.core.rules[number].place[:2])
            for number, before, after in self.shown(derivation)
        )

    def shown(self, derivation: Derivation) -> list[tuple[int, Labels, Labels]]:
        """Taking letters apart, or removing flags, is no change to the eye."""
        changes = (each for each in derivation.changes if not self.core.rules[each[0]].spec.decomposes)
        return [each for each in changes if self.form(each[1]) != self.form(each[2])]

    def form(self, letters: Sequence[int]) -> str:
        written = form_of(
            self.symbols, [each for each in letters if each >= MARK or not flag_of(self.symbols.name(each))]
        )
        return normalize("NFC", unescape(written) if SPELT_TAGS in self.core.properties else written) or "∅"

    def _text(self, number: int) -> str:
        return self.project.finder.codebook.rules[number]

    def writers(self, derivation: Derivation, typed: str) -> list[int]:
        """The rules that wrote the letters in which `typed` differs; none if it differs anywhere else."""
        if not derivation.changes:
            return []
        authors: list[int | None] = [None] * len(derivation.changes[0][1])
        for number, before, after in derivation.changes:
            authors = [
                authors[start + at] if operation == "equal" else number
                for operation, start, _, first, last in _differences(before, after)
                for at in range(last - first)
            ]
        names = self._names(derivation.changes[-1][2])
        by_character = [(author, name) for author, name in zip(authors, names, strict=True) for _ in name]
        blamed: list[int | None] = []
        for operation, start, end, first, last in _differences("".join(names), typed):
            if operation != "equal":
                if end - start != last - first:
                    return []
                pairs = zip(by_character[start:end], typed[first:last], strict=True)
                blamed += [n if letter in self._rivals.get((n, name), ()) else None for (n, name), letter in pairs]
        return [] if None in blamed else sorted({number for number in blamed if number is not None})

    @cached_property
    def _rivals(self) -> dict[tuple[int | None, str], set[str]]:
        """For a rule and a letter that it writes: what its target becomes by any rule. Any other letter is a typo."""
        cases = [[(_named(c.target), _named(c.replacement)) for c in rule.spec.cases] for rule in self.core.rules]
        becomes: dict[str, set[str]] = {}
        for targets, written in chain(*cases):
            for target in targets:
                becomes.setdefault(target, {target}).update(written)
        rivals: dict[tuple[int | None, str], set[str]] = {}
        for number, own in enumerate(cases):
            for targets, written in own:
                for letter in written:
                    rivals.setdefault((number, letter), set()).update(*(becomes[target] for target in targets))
        return rivals

    def _freed(self, number: int, contexts: bool) -> Filter | None:
        """One of our own rules, free to apply or not. It loses its conditions, or else its `contexts`."""
        if (number, contexts) not in self._variants:
            rule, made = self.core.rules[number], None
            cases = tuple(case._replace(optional=True) for case in rule.spec.cases)
            spec = rule.spec._replace(cases=cases, gate=None)
            if contexts:
                spec = rule.spec._replace(cases=tuple(case._replace(contexts=(((), ()),)) for case in cases))
            with suppress(GrammarError):  # too large; the hint can be spared
                roles = rule.roles if contexts else ()
                made = rule_filter(spec, rule.place, self.symbols, roles) if cases else None
            self._variants[number, contexts] = made
        return self._variants[number, contexts]

    def _gives(self, word: Sequence[Entry], typed: str, number: int, variant: Filter) -> Derivation | None:
        """How `typed` comes about with a variant in the place of this rule."""
        filters = [*self.filters[:number], variant, *self.filters[number + 1 :]]
        try:
            if typed not in map(self.spelling, rewrite_string(filters, self.labels(word))):
                return None
            return next((each for each in self.derive(word, filters) if each.spelling == typed), None)
        except LimitError:
            return None

    def is_skipped(self, word: Sequence[Entry], typed: str, number: int) -> bool:
        """Whether leaving this rule out gives `typed`."""
        return self._gives(word, typed, number, _IDLE) is not None

    def suspects(self, spelling: str, typed: str) -> list[int]:
        """Our own rules that write a letter which only `typed` has; or if it just lacks some, those that remove any."""
        gained = set(Counter(typed) - Counter(spelling)) or {""}
        written = (
            {letter for case in rule.spec.cases for letter in _named(case.replacement)} for rule in self.core.rules
        )
        return [number for number, letters in enumerate(written) if letters & gained]

    def overreaches(self, word: Sequence[Entry], typed: str, spelling: str, number: int, contexts: bool) -> bool:
        """Whether this rule gives `typed` if it loses its conditions, or else its `contexts`.

        It must itself write a letter that `typed` has more, or else only remove some. A change that merely sets off
        other rules is chance.
        """
        if not (contexts or self.core.rules[number].spec.gate) or not (free := self._freed(number, contexts)):
            return False
        derivation = self._gives(word, typed, number, free)
        own = [change[1:] for change in derivation.changes if change[0] == number] if derivation else []
        if not own:
            return False
        before, after = (Counter(self._names(each)) for each in own[0])
        gained = Counter(typed) - Counter(spelling)
        return bool((after - before) & gained) if gained else not after - before

    def unmet(self, number: int, word: Sequence[Entry], typed: str, spelling: str) -> Finding:
        """Of a rule that would give `typed`, if only the morphemes met its conditions."""
        place = self.core.rules[number].place
        conditions = next(rule.conditions for rule in self.project.grammar.rules if rule.place == place)
        asks = [f"{each.relation} {' '.join(map(str, each.selector))}" for each in conditions]
        if all(each.startswith("not ") for each in asks):
            limit = f"does not apply {' or '.join(each.removeprefix('not ') for each in asks)}"
        else:
            limit = f"applies only {' '.join(sorted(asks, key=lambda each: each.startswith('not ')))}"
        stems = listing([f"{each} ({cited(each.place, place)})" for each in word if each.signature.lemma])
        what = f"this rule would give {typed}, but {limit}; so {stems or 'it'} gives {spelling}"
        return finding("condition", place, what)


def is_specific(case: Case) -> bool:
    """Whether its target is one of a few letters."""
    return "" not in _named(case.target) and len(_named(case.target)) <= _FEW_LETTERS


def _named(pieces: Pieces) -> set[str]:
    """The letters of an expression; for one without any, as an insertion's target, the empty string."""
    return {letter for piece in pieces if piece.kind == "letters" for letter in piece.value} or {""}


def _letters(labels: Sequence[int]) -> Labels:
    return tuple(label for label in labels if label < MARK)


def _differences(first: Sequence[object], second: Sequence[object]) -> Sequence[tuple[str, int, int, int, int]]:
    """As difflib's opcodes. Strings of one length are compared in place, so that a changed vowel stays one change."""
    if len(first) == len(second):
        pairs = enumerate(zip(first, second, strict=True))
        return [("equal" if a == b else "replace", at, at + 1, at, at + 1) for at, (a, b) in pairs]
    return SequenceMatcher(None, first, second, autojunk=False).get_opcodes()
