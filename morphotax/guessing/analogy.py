"""Words that end alike, or begin alike, inflect alike: how likely each behaviour is for a new lemma."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import log

Example = tuple[str, Mapping[int, float]]  # a lemma, and how far it shows each behaviour

_LONGEST = 10  # letters of an ending
_UNSEEN = 1e-3  # the chance of a behaviour that nothing shows
_UNSEEN_LETTER = log(16)
_SAMPLE = 300


class _Ending:
    __slots__ = ("counts", "kinds", "known", "shorter", "surprise", "total")

    def __init__(self, shorter: _Ending | None) -> None:
        self.counts: dict[int, float] = {}
        self.total = 0.0
        self.shorter = shorter
        self.kinds: float | None = None
        self.surprise: float | None = None
        self.known: dict[int, float] = {}

    def doubt(self, total: float) -> float:
        """The weight of the next shorter ending, as a number of examples: more, the more kinds there are here."""
        if self.kinds is None:
            self.kinds = sum(min(count, 1.0) for count in self.counts.values()) if len(self.counts) < 8 else 8.0
        return min(self.kinds, total)

    def chance(self, behaviour: int) -> float:
        chance = self.known.get(behaviour)
        if chance is None:
            chance, doubt = self.shorter.chance(behaviour) if self.shorter else _UNSEEN, self.doubt(self.total)
            if self.total:
                chance = (self.counts.get(behaviour, 0.0) + doubt * chance) / (self.total + doubt)
            self.known[behaviour] = chance
        return chance


class Endings:
    """Counts by ending, each smoothed by the next shorter one (Witten and Bell's interpolation)."""

    def __init__(self, examples: Iterable[Example]) -> None:
        self.endings = endings = {"": _Ending(None)}
        for lemma, behaviours in examples:
            word, ending = "\0" + lemma, endings[""]
            for length in range(min(len(word), _LONGEST) + 1):
                if length:
                    ending = endings.get(word[-length:]) or endings.setdefault(word[-length:], _Ending(ending))
                ending.total += 1
                for behaviour, share in behaviours.items():
                    ending.counts[behaviour] = ending.counts.get(behaviour, 0.0) + share

    def longest(self, lemma: str) -> tuple[_Ending, int]:
        endings, word = self.endings, "\0" + lemma
        found, length = endings[""], 0
        while length < len(word) and (longer := endings.get(word[~length:])):
            found, length = longer, length + 1
        return found, length

    def chances(self, lemma: str, behaviours: Sequence[int], own: Mapping[int, float] | None = None) -> list[float]:
        """`own` is what the lemma itself contributed, to be left out."""
        return self.chances_at(self.longest(lemma)[0], behaviours, own)

    @staticmethod
    def chances_at(start: _Ending, behaviours: Sequence[int], own: Mapping[int, float] | None = None) -> list[float]:
        chances, left = [0.0] * len(behaviours), 1.0
        ending: _Ending | None = start
        while ending:
            counts, total = ending.counts, ending.total - (own is not None)
            if total > 0:
                share = left / (total + ending.doubt(total))
                left -= share * total
                for at, behaviour in enumerate(behaviours):
                    if behaviour in counts:
                        chances[at] += share * (counts[behaviour] - (own.get(behaviour, 0.0) if own else 0.0))
            ending = ending.shorter
        return [max(chance, 0.0) + left * _UNSEEN + 1e-12 for chance in chances]

    def surprise(self, ending: _Ending) -> float:
        """How unlikely it is, in nats, that a lemma ends so."""
        if ending.surprise is None:
            shorter = ending.shorter
            ending.surprise = (
                self.surprise(shorter) - log((ending.total + 0.5) / (shorter.total + 8)) if shorter else 0.0
            )
        return ending.surprise


class Analogy:
    def __init__(self, examples: Sequence[Example], mix: tuple[float, float] | None = None) -> None:
        """`mix` weighs the ends and the beginnings. By default it is what best predicts the examples themselves."""
        self.ends = Endings(examples)
        if mix is None or mix[1]:
            self.starts = Endings((lemma[::-1], behaviours) for lemma, behaviours in examples)
        self.mix = mix or self._best_mix(examples)
        self._costs: dict[_Ending, _Costs] = {}

    def _best_mix(self, examples: Sequence[Example]) -> tuple[float, float]:
        behaviours = list(self.ends.endings[""].counts)
        mixes = {(1.0, 0.0): 0.02, (1.0, 0.3): 0.0, (1.0, 1.0): 0.0, (0.0, 1.0): 0.0}  # a tie goes to the ends
        sample = examples[:: len(examples) // _SAMPLE + 1]
        for lemma, own in sample:
            evidence = self._evidence(lemma, behaviours, own)
            for mix in mixes:
                scores = _mixed(*evidence, mix)
                right = sum(score for behaviour, score in zip(behaviours, scores, strict=True) if behaviour in own)
                mixes[mix] += log(right / sum(scores) + 1e-3) / len(sample)
        return max(mixes, key=mixes.__getitem__)

    def _evidence(
        self, lemma: str, behaviours: Sequence[int], own: Mapping[int, float] | None
    ) -> tuple[list[float], list[float], list[float]]:
        prior = self.ends.chances_at(self.ends.endings[""], behaviours, own)
        return prior, self.ends.chances(lemma, behaviours, own), self.starts.chances(lemma[::-1], behaviours, own)

    def chances(self, lemma: str, behaviours: Sequence[int], own: Mapping[int, float] | None = None) -> list[float]:
        """Given that the lemma has one of these behaviours."""
        if self.mix[1]:
            scores = _mixed(*self._evidence(lemma, behaviours, own), self.mix)
        else:
            scores = self.ends.chances(lemma, behaviours, own)
        total = sum(scores)
        return [score / total for score in scores]

    def costs(self, lemma: str) -> tuple[float, Mapping[int, float]]:
        """How unlikely it is, in nats, that this is a lemma; and then, that it has each behaviour."""
        endings = self.ends if self.mix[0] else self.starts
        ending, length = endings.longest(lemma if self.mix[0] else lemma[::-1])
        surprise = endings.surprise(ending) + _UNSEEN_LETTER * (len(lemma) + 1 - length)
        if all(self.mix):
            start, anywhere = self.starts.longest(lemma[::-1])[0], self.ends.endings[""]
            return surprise, _Costs(lambda b: ending.chance(b) * (start.chance(b) / anywhere.chance(b)) ** self.mix[1])
        if ending not in self._costs:
            self._costs[ending] = _Costs(ending.chance)
        return surprise, self._costs[ending]


class _Costs(dict[int, float]):
    def __init__(self, chance: Callable[[int], float]) -> None:
        self.chance = chance

    def __missing__(self, behaviour: int) -> float:
        self[behaviour] = cost = -log(self.chance(behaviour))
        return cost


def _mixed(prior: list[float], ends: list[float], starts: list[float], mix: tuple[float, float]) -> list[float]:
    return [p * (end / p) ** mix[0] * (start / p) ** mix[1] for p, end, start in zip(prior, ends, starts, strict=True)]
