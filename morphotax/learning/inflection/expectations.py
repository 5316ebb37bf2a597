"""The stem that a lemma is likely to have in each zone, by its spelling and by the stems that it shows in others.

Counts by the lemma's edge give a first estimate. A log-linear model then learns what they miss.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping
from functools import cache
from itertools import islice
from math import log
from typing import Generic

from .loglinear import Keys, Lesson, Weights, chances, summed
from .sides import Side
from .zones import Value

_OTHERS = 6  # stems of a lemma that are cues for another
_MOST_CANDIDATES = 16
_LEAST_CHANCE = 0.02
_MOST_LESSONS = 4000
_EPOCHS = 3
_STEP = 0.08
_MANY = 8  # lemmas that agree, and so leave no doubt
_FEW = 4  # lemmas like this one, below which other zones are asked
_OWN_COUNTS = 0.7  # the say of a zone's own counts
_ALL_COUNTS = 0.2  # and of those of all zones
_SHOWN_RATE = 2.0  # how fast a shown stem is learnt as a cue, beside the spelling
_SHARED_RATE = 0.8  # and how fast what holds for all zones


class Expectations(Generic[Value]):
    def __init__(self, side: Side[Value], shown: Mapping[str, Mapping[int, Value]], after: Mapping[int, str]) -> None:
        """`shown` has each lemma's stems by zone, and `after` the usual affix of each zone."""
        self._side, self._shown, self._after = side, shown, after
        self._counts: dict[int | None, dict[str, Counter[Value]]] = {z: {"": Counter()} for z in (None, *sorted(after))}
        for lemma, stems in shown.items():
            for zone, value in stems.items():
                for counts in (self._counts[zone], self._counts[None]):
                    for context in side.contexts(lemma):
                        (counts.get(context) or counts.setdefault(context, Counter()))[value] += 1
        self._ranked, self._foreign = cache(self._commonest), cache(self._elsewhere)
        self._weights: dict[int | None, dict[Hashable, Weights]] = {zone: defaultdict(dict) for zone in self._counts}
        lessons = list(islice((lesson for lemma in shown for lesson in self._lessons(lemma)), _MOST_LESSONS))
        for epoch in range(_EPOCHS):
            for lesson in lessons:
                lesson.learn(_STEP / (1 + epoch) ** 0.5)

    def _undoubted(self, lemma: str, zone: int) -> list[Value]:
        """The stem, if there are many lemmas like this one and all have the same."""
        alike = None
        for context in self._side.contexts(lemma)[2:]:
            if (there := self._counts[zone].get(context)) is None or there.total() < _MANY:
                break
            alike = there
        return self._side.fitting(lemma, alike) if alike and len(alike) == 1 else []

    def _commonest(self, zone: int | None, context: str) -> list[Value]:
        return [value for value, _ in self._counts[zone].get(context, Counter()).most_common(3 * _MOST_CANDIDATES)]

    def _elsewhere(self, lemma: str) -> list[Value]:
        """The stems that lemmas like this one have in any zone."""
        near = (value for context in self._side.contexts(lemma)[:1:-1] for value in self._ranked(None, context)[:4])
        return self._side.fitting(lemma, dict.fromkeys(near))[:8]

    def _candidates(self, lemma: str, zone: int) -> list[Value]:
        """The zone's own stems; and if few of its lemmas are like this one, what such lemmas have in other zones."""
        side, counts, contexts = self._side, self._counts[zone], self._side.contexts(lemma)
        own = dict.fromkeys(value for each in contexts[::-1] if each in counts for value in self._ranked(zone, each))
        values = side.fitting(lemma, own)[:_MOST_CANDIDATES]
        if (alike := counts.get(contexts[3])) is None or alike.total() < _FEW:
            others = self._foreign(lemma)
            values += [*others, *side.crossed(self._ranked(zone, "")[:4], others)]
        return list(dict.fromkeys((*values, side.nothing)))

    def _estimate(
        self, lemma: str, zone: int | None, values: list[Value], general: list[float], own: Value | None
    ) -> list[float]:
        """Each context is smoothed by the one before (Witten and Bell). `own` is left out."""
        counts = self._counts[zone]
        for context in self._side.contexts(lemma):
            if not (there := counts.get(context)):
                break
            seen = [there.get(value, 0) - (value == own) for value in values]
            if total := sum(seen):
                doubt = len(seen) - seen.count(0)
                general = [
                    (count + doubt * chance) / (total + doubt) for count, chance in zip(seen, general, strict=True)
                ]
        return general

    def _choice(self, lemma: str, zone: int, own: Value | None = None) -> tuple[list[Value], list[Keys], list[float]]:
        side, values = self._side, self._undoubted(lemma, zone) or self._candidates(lemma, zone)
        if len(values) == 1:
            return values, [()], [0.0]
        even = [1 / len(values)] * len(values)
        anywhere = self._estimate(lemma, None, values, even, own)
        here = self._estimate(lemma, zone, values, even, own)
        biases = [
            _OWN_COUNTS * log(one) + _ALL_COUNTS * log(other) + side.bias(lemma, value, self._after[zone])
            for value, one, other in zip(values, here, anywhere, strict=True)
        ]
        return values, list(map(side.keys, values)), biases

    def _cues(self, lemma: str, zone: int | None = None) -> list[tuple[Hashable, float]]:
        others = [pair for pair in self._shown.get(lemma, {}).items() if pair[0] != zone][:_OTHERS]
        rate = _SHOWN_RATE
        return [*self._side.cues(lemma), *((cue, rate) for z, v in others for cue in ((z, v), *self._side.keys(v)[1:]))]

    def _lessons(self, lemma: str) -> Iterable[Lesson]:
        for zone, value in self._shown[lemma].items():
            values, keys, biases = self._choice(lemma, zone, value)
            if value in values and len(values) > 1:
                cues = self._cues(lemma, zone)
                own = [(self._weights[zone][cue], rate) for cue, rate in cues]
                own += [(self._weights[None][cue], _SHARED_RATE * rate) for cue, rate in cues]
                yield Lesson(own, keys, biases, values.index(value))

    def of(self, lemma: str, zones: Iterable[int]) -> dict[int, dict[Value, float]]:
        cues = [cue for cue, _ in self._cues(lemma)]
        choices = {zone: self._choice(lemma, zone) for zone in zones}
        zeros = {key: 0.0 for _, own, _ in choices.values() for keys in own for key in keys}
        shared = summed(filter(None, map(self._weights[None].get, cues)), zeros)
        found = {}
        for zone, (values, own, biases) in choices.items():
            start = {key: shared[key] for keys in own for key in keys}
            totals = summed(filter(None, map(self._weights[zone].get, cues)), start) if start else start
            likely = zip(values, chances(totals, own, biases), strict=True)
            found[zone] = {value: chance for value, chance in likely if chance > _LEAST_CHANCE}
        return found
