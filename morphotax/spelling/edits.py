"""Learning what each edit costs, from typos and their corrections.

An edit's rate is how often it was made, over how often it could have been. Few edits are seen often, so a rate is a
product: that of the edit's kind, a factor for the edit itself, and a factor for each context that it stands in. Each
factor compares the count with what the factors before it would expect, and stays near 1 where both are small.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import exp, log

from .._kernel import USUAL_COSTS
from .alignment import EDGE, SAME, Edit, Step, aligned, kind_of
from .pairs import Pair

NAT = 10  # the runtime's cost of a factor of e
_LONGEST_EDIT = 4
_CONTEXTS = ((1, 0), (0, 1), (2, 0), (0, 2), (1, 1))  # letters to the left and right, narrow ones first
# The smaller these are, the sooner a count is believed.
_KIND_DOUBT, _EDIT_DOUBT, _CONTEXT_DOUBT, _WIDE_DOUBT = 3.0, 0.4, 1.2, 2.5
_NARROW_POWER, _WIDE_POWER = 0.9, 0.6  # contexts overlap, so each counts for less than it would alone
_DISCOUNT, _UNSEEN_CHANCES = 0.7, 30  # for an edit of several letters, which has no kind to fall back on
_RAREST_OMISSION = 1 / 100  # of several letters; the search must try each of these at every place
_LEAST_COST = 3  # a smaller factor is not worth storing

Context = tuple[str, str]
Rule = tuple[str, str, str, str, int]  # left, typed, right, meant, cost


class Lessons:
    """The counts of edits and of the chances to make them. The words are in small letters."""

    def __init__(self, pairs: Sequence[Pair]) -> None:
        self.made: dict[Edit, Counter[Context]] = defaultdict(Counter)
        self.letters = sorted({letter for pair in pairs for letter in pair.typo + pair.correction})
        corrections: Counter[str] = Counter()
        for pair in pairs:
            meant, typed = EDGE + pair.correction + EDGE, EDGE + pair.typo + EDGE
            steps = aligned(meant, typed)
            if len(steps) <= 1 + len(pair.correction) // 2:  # otherwise it is another word
                corrections[meant] += 1
                for step in (*steps, *_joined(steps, meant, typed)):
                    self._count(step, typed)
        self.words = corrections.total()
        self._strings: Counter[str] = Counter()
        for word, times in corrections.items():
            for start in range(len(word)):
                for end in range(start + 1, min(start + _LONGEST_EDIT + 2, len(word)) + 1):
                    self._strings[word[start:end]] += times
        self._pairs = [each for each in self._strings if len(each) == 2]

    def _count(self, step: Step, typed: str) -> None:
        start, stop = step.typed.start, step.typed.stop
        for left, right in ((0, 0), *_CONTEXTS):
            if left <= start and stop + right <= len(typed):
                self.made[step.edit][typed[start - left : start], typed[stop : stop + right]] += 1

    def chances(self, edit: Edit, left: str = "", right: str = "") -> int:
        if SAME in edit and not left:
            return sum(self.chances(edit, letter, right) for letter in self.letters)
        text = left + (left[-1] if edit.meant == SAME else edit.meant) + right
        if text.strip():
            return self._strings[text]
        return self.words if text else sum(self._strings[each] for each in self._pairs)

    def single_edits(self) -> Iterator[Edit]:
        yield from (Edit(SAME, ""), Edit("", SAME))
        yield from (Edit(pair, pair[::-1]) for pair in self._pairs if EDGE not in pair and pair[0] != pair[1])
        letters = ("", *(letter for letter in self.letters if letter != EDGE))
        yield from (Edit(meant, typed) for meant in letters for typed in letters if meant != typed)

    def count(self, edit: Edit, left: str = "", right: str = "") -> int:
        return self.made[edit][left, right] if edit in self.made else 0


def _joined(steps: Sequence[Step], meant: str, typed: str) -> Iterator[Step]:
    """Neighbouring edits as one, such as f for ph."""
    for at, first in enumerate(steps):
        for last in steps[at + 1 :]:
            ours, theirs = range(first.meant.start, last.meant.stop), range(first.typed.start, last.typed.stop)
            edit = Edit(meant[ours.start : ours.stop], typed[theirs.start : theirs.stop])
            if 1 < max(len(ours), len(theirs)) <= _LONGEST_EDIT and not kind_of(edit):
                yield Step(edit, ours, theirs)


def _cost(rate: float) -> int:
    return round(-NAT * log(rate))


def _factor(count: float, expected: float, doubt: float) -> float:
    return (count + doubt) / (expected + doubt)


def learn_edits(pairs: Sequence[Pair]) -> tuple[dict[str, int], list[Rule]]:
    """The costs of the kinds of mistake, and the rules that adjust them."""
    lessons = Lessons(pairs)
    singles = {edit: kind_of(edit) or "" for edit in lessons.single_edits()}
    kinds = _kind_rates(lessons, singles)
    rules: list[Rule] = []
    for edit in sorted({*singles, *lessons.made}):
        count, chances = lessons.count(edit), lessons.chances(edit)
        if kind := kind_of(edit):
            factor = _factor(count, chances * kinds[kind], _EDIT_DOUBT)
            rate = kinds[kind] * factor
        else:
            rate = factor = (count - _DISCOUNT) / (chances + _UNSEEN_CHANCES)
            if not edit.typed and rate < _RAREST_OMISSION:
                continue
        if abs(_cost(factor)) >= _LEAST_COST:
            rules.append(("", edit.typed, "", edit.meant, _cost(factor)))
        if count:
            rules += _context_rules(lessons, edit, rate, kinds["initial"])
    return {kind: _cost(rate) for kind, rate in kinds.items()}, rules


def _kind_rates(lessons: Lessons, singles: dict[Edit, str]) -> dict[str, float]:
    counts: Counter[str] = Counter()
    chances: Counter[str] = Counter()
    for edit, kind in singles.items():
        counts[kind] += lessons.count(edit)
        chances[kind] += lessons.chances(edit)
    rates = {}
    for kind in chances:
        usual = exp(-USUAL_COSTS[kind] / NAT)
        rates[kind] = usual * _factor(counts[kind], chances[kind] * usual, _KIND_DOUBT)
    usual = exp(-USUAL_COSTS["initial"] / NAT)
    expected = sum(lessons.chances(edit, EDGE) * rates[kind] for edit, kind in singles.items() if SAME not in edit)
    count = sum(lessons.count(edit, EDGE) for edit in singles)
    rates["initial"] = min(1.0, usual * _factor(count, expected * usual, _KIND_DOUBT))
    return rates


def _context_rules(lessons: Lessons, edit: Edit, rate: float, initial: float) -> Iterator[Rule]:
    """That an edit is never made beside a letter tells something too; of wider contexts, only those that were seen."""
    contexts = set(lessons.made[edit]) - {("", "")}
    if lessons.count(edit) > 1:
        contexts.update(each for letter in (EDGE, *lessons.letters) for each in ((letter, ""), ("", letter)))
    factors: dict[Context, float] = {}
    for left, right in sorted(contexts, key=lambda each: (len(each[0] + each[1]), each)):
        count, wide = lessons.count(edit, left, right), len(left + right) > 1
        expected = max(count, lessons.chances(edit, left, right)) * rate * (initial if left == EDGE else 1)
        if wide:
            expected *= factors.get((left[-1:], ""), 1) * factors.get(("", right[:1]), 1)
        doubt, power = (_WIDE_DOUBT, _WIDE_POWER) if wide else (_CONTEXT_DOUBT, _NARROW_POWER)
        factor = _factor(count, expected, doubt) ** power
        if abs(_cost(factor)) >= _LEAST_COST:
            factors[left, right] = factor
            yield left, edit.typed, right, edit.meant, _cost(factor)
