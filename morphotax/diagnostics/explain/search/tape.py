"""The rules of one side, surface or analysis, applied strictly or loosely to the paths of one word.

Loosely, a rule pairs its letters without regard to context: `{A}` may be a or e anywhere. That tells which entries
could be in a word at all, and finds the readings that only this rule rejects.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple
from unicodedata import normalize

from ...._kernel import COPY, MARK, SEPARATOR, Filter, Fst, Overflow, Symbols, compose, concatenate, union
from ....grammar.imported import flag_of
from ....machine.automata import is_empty
from ....machine.sides import arcs_by_state, minimal_if_cheap
from ....rules.cascade import ImportedStep, Step, apply_step, apply_steps
from ....rules.twolevel.rewriter import TwoLevelRules
from ....support import limits

NOTHING = Fst(1, [], [])
_MOST_ARCS = 3_000_000
_MOST_OUTPUTS = 6
_PASS = 6
_CHANGES = (None, 3, 2, 1)
_SEARCHED = 15  # arcs that may be tried for each that is kept

Outcomes = dict[int, set[int]]  # what each letter may become; under 0, what may be inserted


class Goal(NamedTuple):
    text: str | None  # None if any will do
    whole: bool = True  # or else a beginning of it will do
    edits: int = 0  # letters that may differ
    changes: int | None = None  # how many plain letters the rules may change, drop or add; None is any number
    anywhere: bool = False  # any part of the text will do


def most_arcs() -> int:
    return min(limits.ARCS.value, _MOST_ARCS)


def two_level(step: Step) -> TwoLevelRules | None:
    rewriter = step.rule.rewriter if isinstance(step, ImportedStep) else None
    return rewriter if isinstance(rewriter, TwoLevelRules) else None


class Tape:
    def __init__(self, steps: dict[int, Step], symbols: Symbols, alphabet: Iterable[int], signatures: int) -> None:
        """`steps` are by their numbers in the core, and all rewrite the lower side."""
        self.numbers, self.steps, self.symbols = list(steps), list(steps.values()), symbols
        self._outcomes: list[Outcomes] = []
        self.viable = lru_cache(maxsize=2)(self._viable)
        self.spelling = lru_cache(maxsize=4 * len(steps) + 16)(self._spelling_filter)
        letters = {*alphabet, SEPARATOR} - {0}
        for step in self.steps:
            self._outcomes.append(self._outcomes_of(step, letters, signatures))
            letters = set().union(*self._outcomes[-1].values()) - {0}
        # Before each step, and after the last: the texts that each letter may end up as.
        self._ahead = [{0: set[str]()} | {letter: {self._printed(letter)} for letter in letters}]
        for outcomes in reversed(self._outcomes):
            later = {**self._ahead[0], 0: {""}}
            own = {letter: set().union(*(later[each] for each in results)) for letter, results in outcomes.items()}
            own[0] |= self._ahead[0][0]
            self._ahead.insert(0, own)

    def _outcomes_of(self, step: Step, letters: set[int], signatures: int) -> Outcomes:
        if isinstance(step, ImportedStep) and (rules := two_level(step)):
            return self._feasible(rules, letters, step.boundary)
        arcs = [(0, letter, letter, 0) for letter in letters]
        if isinstance(step, Filter):  # its conditions may ask for any morpheme
            arcs += [(0, MARK + signature, 0, 0) for signature in range(signatures)]
        outcomes: Outcomes = {0: set(), **{letter: {letter} for letter in letters}}
        for upper, lower in apply_step(Fst(1, arcs, [0]), step, ()).pairs():
            outcomes[upper if upper < MARK else 0].add(lower)
        return outcomes

    def _feasible(self, rules: TwoLevelRules, letters: set[int], boundary: bool) -> Outcomes:
        written: dict[str, set[int]] = {}
        for lexical, surface in rules.pairs:
            label = SEPARATOR if boundary and surface == "^" else self.symbols.label(surface)
            written.setdefault(lexical, set()).add(label)
        outcomes = {letter: written.get(self.symbols.name(letter), {letter}) for letter in letters}
        if not boundary:
            outcomes[SEPARATOR] = {SEPARATOR}
        return outcomes | {0: written.get("", set())}

    def _printed(self, letter: int) -> str:
        name = self.symbols.name(letter)
        return "" if letter == SEPARATOR or flag_of(name) else normalize("NFD", name)

    def _viable(self, text: str) -> set[int]:
        """The letters that an entry may have, to be part of this text."""
        text = normalize("NFD", text)
        return {letter for letter, texts in self._ahead[0].items() if any(each in text for each in texts)}

    def signs(self) -> set[int]:
        """The letters that may vanish and never become another, as boundaries and triggers do."""
        ahead = self._ahead[0].items()
        return {letter for letter, texts in ahead if "" in texts and texts <= {"", self._printed(letter)}}

    def fitting(self, fst: Fst, at: int, goal: Goal, groups: Sequence[int], most: int | None = None) -> Fst:
        """The paths that the steps from `at` on could bring to the goal."""
        if goal.text is None or is_empty(fst):
            return fst
        return compose(fst, self.spelling(at, goal), groups, most or most_arcs())

    def strings(self, at: int, goal: Goal) -> Fst:
        """On its lower side, all that the steps from `at` on could bring to the goal."""
        return self.fitting(Fst(1, [(0, 0, letter, 0) for letter in self._ahead[at] if letter], [0]), at, goal, ())

    def narrowest(self, fst: Fst, goal: Goal, groups: Sequence[int], most: int) -> Fst:
        """The paths that fit the goal, in about `most` arcs: the rules may change as many letters as that allows."""
        tried = _CHANGES if fst.num_arcs < _SEARCHED * most else _CHANGES[2:]
        for changes in tried if goal.text is not None and self.steps else ():
            with suppress(Overflow):
                found = self.fitting(fst, 0, goal._replace(changes=changes), groups, _SEARCHED * most)
                if found.num_arcs <= most:
                    return found
        return self.fitting(fst, 0, goal._replace(changes=0), groups)

    def _spelling_filter(self, at: int, goal: Goal) -> Filter:
        """A state is a position in the text, in one layer for each edit or change that has been made."""
        text, ahead = normalize("NFD", goal.text or ""), self._ahead[at]
        kinds: dict[frozenset[tuple[str, bool]], int] = {frozenset(): 1}
        classes = [1] * (max(ahead) + 1)
        counted = goal.changes is not None
        for letter, texts in ahead.items():
            own = frozenset((each, counted and self._is_change(letter, each)) for each in texts if each in text)
            classes[letter] = kinds.setdefault(own, len(kinds) + 1)
        moves = [(kind, COPY, *each) for own, kind in kinds.items() for each in own]
        moves += [(0, 0, each, counted and each.isalpha()) for each in ahead[0]]
        size = len(text) + 1
        layers = range(0, size * (goal.edits + (goal.changes or 0) + 1), size)
        layer = [
            (n, kind, written, n + len(each) + size * costs)
            for kind, written, each, costs in moves
            for n in range(size)
            if text.startswith(each, n)
        ]
        arcs = [(to + a, kind, out, to + b) for to in layers for a, kind, out, b in layer if to + b < layers.stop]
        for state in range(size * goal.edits):
            onward = [state + size, state + size + 1] if (state + 1) % size else [state + size]
            arcs += [(state, kind, COPY, target) for kind in kinds.values() for target in onward]
            arcs.append((state, 0, 0, onward[-1]))
        arcs += [(0, 0, 0, state) for state in range(1, size) if goal.anywhere]
        whole = goal.whole and not goal.anywhere
        finals = [start + size - 1 for start in layers] if whole else list(range(layers.stop))
        return Filter(minimal_if_cheap(Fst(layers.stop, arcs, finals).trim()), classes, 1, [])

    def _is_change(self, letter: int, text: str) -> bool:
        """An archiphoneme or a trigger is there to be changed, and case does not count."""
        own = self._printed(letter)
        is_plain = len(normalize("NFC", own)) == 1 and own[0].isalpha() and own in self._ahead[0].get(letter, ())
        return is_plain and text.casefold() != own.casefold()

    def strictly(
        self, fst: Fst, goal: Goal, groups: Sequence[int], start: int = 0, steps: Sequence[Step] | None = None
    ) -> Fst:
        """The paths that the steps from `start` on bring to the goal. Other `steps` may stand in for the tape's own."""
        fst = self.fitting(fst, start, goal, groups)
        steps = self.steps if steps is None else steps
        while start < len(steps) and not is_empty(fst):
            # Our own rules are small, and go several in a pass.
            run = [*takewhile(lambda step: isinstance(step, Filter), steps[start : start + _PASS])] or [steps[start]]
            start += len(run)
            fst = minimal_if_cheap(self.fitting(apply_steps(fst, run, groups), start, goal, groups))
        return fst

    def _stepped(self, fst: Fst, at: int, goal: Goal, groups: Sequence[int]) -> Fst:
        if is_empty(fst):
            return fst
        return minimal_if_cheap(self.fitting(apply_step(fst, self.steps[at], groups), at + 1, goal, groups))

    def all_but_one(self, fst: Fst, goal: Goal, groups: Sequence[int], first_note: int) -> Fst:
        """As `strictly`, with one step loose. Each path begins with the mark `first_note` plus that step's number."""
        relaxed = NOTHING
        for at, number in enumerate(self.numbers):
            loose = self.fitting(compose(fst, self._loose(at), groups, most_arcs()), at + 1, goal, groups)
            noted = concatenate([Fst(2, [(0, MARK + first_note + number, 0, 1)], [1]), loose], most_arcs())
            relaxed = union([self._stepped(relaxed, at, goal, groups), noted], most_arcs()).trim()
            fst = self._stepped(fst, at, goal, groups)
        return relaxed

    def outputs(self, labels: Sequence[int], at: int, text: str | None) -> list[tuple[int, ...]]:
        """A few of the shortest strings that a step could loosely write for these, so that the text comes of it."""
        arcs = [(n, label, 0, n + 1) if label >= MARK else (n, 0, label, n + 1) for n, label in enumerate(labels)]
        fst = compose(Fst(len(labels) + 1, arcs, [len(labels)]), self._loose(at), (), most_arcs())
        fst = fst.relabel({(0, lower): (lower, lower) for upper, lower in fst.pairs() if not upper})
        fst = self.strictly(fst, Goal(text), (), start=at + 1)
        fst = fst.relabel({(up, low): (up if up < MARK else 0, 0) for up, low in fst.pairs()}).optimize(most_arcs())
        leaving, finals = arcs_by_state(fst), set(fst.finals())
        visits = [0] * fst.num_states
        found: list[tuple[int, ...]] = []
        todo: list[tuple[int, tuple[int, ...]]] = [(0, ())]
        for state, string in todo:
            visits[state] += 1
            if visits[state] <= _MOST_OUTPUTS:
                found += [string] if state in finals else []
                todo += ((target, (*string, label)) for label, _, target in leaving[state])
        return found[:_MOST_OUTPUTS]

    def _loose(self, at: int) -> Filter:
        outcomes = self._outcomes[at]
        arcs = [(0, letter, each, 0) for letter, results in outcomes.items() for each in results if letter or each]
        return Filter(Fst(1, arcs, [0]), range(max(outcomes) + 1), 0, [])
