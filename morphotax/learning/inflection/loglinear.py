"""A log-linear choice among candidates, with sparse weights.

A situation is a list of *cues*, and a candidate a list of *keys*. A weight belongs to a cue and a key, and exists only
if a right candidate has had the key in a situation with the cue.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from math import exp

Weights = dict[Hashable, float]  # of one cue, by key
Keys = Sequence[Hashable]
_SURE = 0.97  # a chance from which there is nothing left to learn


def summed(cues: Iterable[Weights], start: Weights) -> Weights:
    """The weight of each key that `start` has."""
    totals = dict(start)
    for weights in cues:
        if len(weights) < len(totals):
            for key, weight in weights.items():
                if key in totals:
                    totals[key] += weight
        else:
            for key in totals:
                if key in weights:
                    totals[key] += weights[key]
    return totals


def chances(totals: Weights, candidates: Sequence[Keys], biases: Sequence[float]) -> list[float]:
    scores = [bias + sum(map(totals.__getitem__, keys)) for keys, bias in zip(candidates, biases, strict=True)]
    best = max(scores)
    shares = [exp(score - best) for score in scores]
    total = sum(shares)
    return [share / total for share in shares]


class Lesson:
    """One situation, with the number of the right candidate."""

    def __init__(
        self, cues: Sequence[tuple[Weights, float]], candidates: Sequence[Keys], biases: Sequence[float], right: int
    ) -> None:
        """Each cue comes with the rate at which it learns."""
        self._cues, self._candidates, self._biases, self._right = cues, candidates, biases, right

    def learn(self, step: float) -> None:
        """One step of gradient descent."""
        zeros = {key: 0.0 for keys in self._candidates for key in keys}
        found = chances(summed([weights for weights, _ in self._cues], zeros), self._candidates, self._biases)
        if found[self._right] > _SURE:
            return
        wanted = self._candidates[self._right]
        errors = dict.fromkeys(wanted, 1.0)
        for keys, chance in zip(self._candidates, found, strict=True):
            for key in keys if chance > 0.01 else ():
                errors[key] = errors.get(key, 0.0) - chance
        for weights, rate in self._cues:
            for key, error in errors.items():
                weights[key] = weights.get(key, 0.0) + step * rate * error
