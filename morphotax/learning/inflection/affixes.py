"""Affixes as rules of realisation: the words with these features have these letters, at this place among the others.

The best rule is taken first, and its letters are struck from the rows. Sets of rows are numbers, with a bit for each.
"""

from __future__ import annotations

import re
from bisect import bisect, insort
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from itertools import accumulate
from math import log
from typing import NamedTuple

_CANDIDATES = 70
_LONGEST = 14
_TRIED = 2  # old slots, for each rule
_WRONG = 5  # rows that a rule must get right for each that it gets wrong
_CONDITION = 0.15  # and for each of its conditions
_ROWS_FOR_ONE = 400  # with many rows a rule must be more exact: one more right row for so many
_CHANCE = 0.5  # letters that a row has by chance
_MOST_CONDITIONS = 7
_MOST_RULES = 700
_KEPT = 0.6  # of the best score in a round, down to which rules are taken before candidates are sought again


class Test(NamedTuple):
    feature: Hashable
    value: Hashable
    holds: bool


class Rule(NamedTuple):
    text: str
    tests: tuple[Test, ...]
    rows: int  # how many have it


class Slot:
    """Of its rules, the first that fits a word gives the affix."""

    def __init__(self, place: float) -> None:
        self.place = place
        self.rules: list[Rule] = []
        self.filled = 0
        self.features: set[Hashable] = set()


class _Candidate(NamedTuple):
    score: float
    tests: tuple[Test, ...]
    covered: int
    slot: Slot | None


def _members(rows: int) -> list[int]:
    return [found.start() for found in re.finditer("1", bin(rows)[:1:-1])]


class Affixes:
    def __init__(self, texts: Sequence[str | None], tests: Mapping[Test, int]) -> None:
        """`texts` has what follows the stem in each row, if it has the stem. `tests` has the rows that pass each."""
        self._tests = tests
        self._wrong = max(_WRONG, len(texts) // _ROWS_FOR_ONE)
        self.slots: list[Slot] = []
        # Of each row: the places of its affixes, and the letters before, between and after them.
        self._found: list[list[float]] = [[] for _ in texts]
        self._gaps = [[text or ""] for text in texts]
        self._having: dict[str, int] = {}  # the rows with such a gap
        self._alive = 0  # the rows that no rule has got wrong
        for row, text in enumerate(texts):
            if text is not None:
                self._alive |= 1 << row
                self._having[text] = self._having.get(text, 0) | 1 << row
        self._failed: dict[str, int] = {}  # by text: how many rows had it when no rule could be made
        self._best: dict[str, tuple[int, _Candidate]] = {}  # by text: the rows that had it, and the rule for them
        while sum(len(slot.rules) for slot in self.slots) < _MOST_RULES and self._round():
            pass

    def _round(self) -> bool:
        counts: Counter[str] = Counter()
        for gap, rows in list(self._having.items()):
            if count := (rows & self._alive).bit_count():
                ends = (part for n in range(1, min(len(gap), _LONGEST) + 1) for part in (gap[:n], gap[-n:]))
                inner = (gap[at : at + n] for n in range(3, 8) for at in range(1, len(gap) - n))
                counts.update(dict.fromkeys((*ends, *inner), count))
            else:
                del self._having[gap]
        texts = [text for text, n in counts.items() if text not in self._failed or n < 0.8 * self._failed[text]]
        texts = sorted(texts, key=lambda text: -(counts[text] - 0.9) * (len(text) - _CHANCE))[:_CANDIDATES]
        scores = {text: self._rule_for(text, fresh=False).score for text in texts}
        self._failed.update({text: counts[text] for text in texts if scores[text] <= 0})
        least = _KEPT * max(0.0, *scores.values(), 0.0)
        while scores and scores[text := max(scores, key=scores.__getitem__)] > least:
            candidate = self._rule_for(text, fresh=True)
            if candidate.score < scores[text]:
                scores[text] = candidate.score
            elif not self._take(text, candidate):
                scores[text], self._failed[text] = 0.0, counts[text]
        return bool(texts)

    def _rule_for(self, text: str, fresh: bool) -> _Candidate:
        """In a slot of its own, or for the words that an old slot leaves empty."""
        having = 0
        for gap, own in self._having.items():
            # A short stretch may be found anywhere by chance, so it counts only at the edge of a gap.
            if text in gap and (len(text) > 2 or gap.startswith(text) or gap.endswith(text)):
                having |= own
        having &= self._alive
        if (
            not fresh
            and text in self._best
            and 0 <= self._best[text][0] - having.bit_count() < 0.1 * self._best[text][0]
        ):
            return self._best[text][1]
        best = self._candidate(text, having, None)
        sure, features = best.covered & having, {test.feature for test in best.tests}
        counts = self._counts(text, _members(sure), 40)
        free = (s for s, n in zip(self.slots, counts, strict=False) if n >= 0.8 * max(counts) and not s.filled & sure)
        kin = [slot for slot in free if slot.features & features]
        kin.sort(key=lambda slot: (all(rule.text != text for rule in slot.rules), -slot.filled.bit_count()))
        for slot in kin[:_TRIED]:
            if (other := self._candidate(text, having, slot)).score > best.score - 1e-6 * (not best.slot):
                best = other
        self._best[text] = having.bit_count(), best
        return best

    def _candidate(self, text: str, having: int, slot: Slot | None) -> _Candidate:
        """The conditions are added one at a time, by Quinlan's gain; then those that have become needless go."""
        tests: list[Test] = []
        covered, useful = self._alive & ~slot.filled if slot else self._alive, self._tests
        while len(tests) < _MOST_CONDITIONS and (wanted := covered & having) and wanted != covered:
            before = log(wanted.bit_count() / covered.bit_count())
            best, most, kept = None, 0.0, {}
            for test, rows in useful.items():
                if (right := (wanted & rows).bit_count()) and (left := covered & rows) != covered:
                    kept[test] = rows
                    gain = right * (log(right / left.bit_count()) - before) * (1 if test.holds else 0.9)
                    if gain > most:
                        best, most = test, gain
            if not best:
                break
            tests.append(best)
            covered, useful = covered & kept[best], kept
        found = self._scored(text, having, tests, slot)
        for test in tests[::-1]:
            fewer = self._scored(text, having, [each for each in found.tests if each != test], slot)
            found = fewer if fewer.score > found.score and fewer.score > 0 else found
        return found

    def _scored(self, text: str, having: int, tests: Sequence[Test], slot: Slot | None) -> _Candidate:
        covered = self._alive & ~slot.filled if slot else self._alive
        for test in tests:
            covered &= self._tests[test]
        right, wrong = (covered & having).bit_count(), (covered & ~having).bit_count()
        merit = right - self._wrong * wrong - _CONDITION * (len(tests) + 1)
        return _Candidate(merit * (len(text) - _CHANCE) / (1 + len(tests)), tuple(tests), covered, slot)

    def _take(self, text: str, candidate: _Candidate) -> bool:
        slot = candidate.slot or Slot(self._place(text, candidate))

        def there(rows: int) -> int:
            return sum(1 << row for row in _members(rows) if text in self._gap(row, slot.place))

        having = there(candidate.covered)
        if self._scored(text, having, candidate.tests, slot).score < _KEPT * candidate.score:
            candidate = self._candidate(text, having := there(self._alive & ~slot.filled), slot)
            if candidate.score <= 0:
                return False
        rows = _members(candidate.covered & having)
        gaps = [self._gap(row, slot.place) for row in rows]
        from_end = sum(gap.endswith(text) - gap.startswith(text) for gap in gaps) >= 0
        for row, gap in zip(rows, gaps, strict=True):
            at, own = bisect(self._found[row], slot.place), self._gaps[row]
            own[at : at + 1] = (gap.rpartition(text) if from_end else gap.partition(text))[::2]
            self._found[row].insert(at, slot.place)
            self._having[gap] &= ~(1 << row)
            for each in filter(None, own):
                self._having[each] = self._having.get(each, 0) | 1 << row
        self._alive &= ~candidate.covered | having
        if not slot.rules:
            insort(self.slots, slot, key=lambda each: each.place)
        slot.rules.append(Rule(text, candidate.tests, len(rows)))
        slot.filled |= candidate.covered
        slot.features.update(test.feature for test in candidate.tests)
        del self._best[text]
        return True

    def _gap(self, row: int, place: float) -> str:
        return self._gaps[row][bisect(self._found[row], place)]

    def _counts(self, text: str, rows: Sequence[int], most: int) -> list[int]:
        """For the place before each slot, and after the last: how well these rows have the letters there."""
        numbers = {slot.place: number for number, slot in enumerate(self.slots, 1)}
        steps = [0] * (len(self.slots) + 2)
        for row in rows[:: len(rows) // most + 1]:
            found = self._found[row]
            for at, gap in enumerate(self._gaps[row]):
                if text in gap:
                    worth = 8 + gap.startswith(text) + gap.endswith(text)
                    steps[numbers[found[at - 1]] if at else 0] += worth
                    steps[numbers[found[at]] if at < len(found) else -1] -= worth
        return list(accumulate(steps))[:-1]

    def _place(self, text: str, candidate: _Candidate) -> float:
        """Where most rows have the letters; and of such places, beside a slot for the same features."""
        counts = self._counts(text, _members(candidate.covered), 2000)
        own = {test.feature for test in candidate.tests}
        kin = [len(own & slot.features) / (len(own | slot.features) or 1) for slot in self.slots]
        at = max(range(len(counts)), key=lambda at: (counts[at], max(kin[max(at - 1, 0) : at + 1], default=0), at))
        places = [slot.place for slot in self.slots] or [0.0]
        before, after = [places[0] - 1, *places, places[-1] + 1][at : at + 2]
        if after - before > 1e-6:
            return (before + after) / 2
        numbers = {place: float(number) for number, place in enumerate(places)}
        self._found = [[numbers[place] for place in found] for found in self._found]
        for slot in self.slots:
            slot.place = numbers[slot.place]
        return at - 0.5
