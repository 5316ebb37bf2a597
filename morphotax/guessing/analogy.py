"""Words that are spelt alike inflect alike: how likely each behaviour is for a new lemma.

A lemma is seen in several *views*: from its end, from its start, without its last letter, and as a pattern of vowels.
Each view counts for as much as it predicts the lexicon's own entries.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from math import exp, log
from operator import mul

from .sounds import vowels

Example = tuple[str, Mapping[int, float]]  # a lemma, and how far it shows each behaviour
View = Callable[[str], str]  # a lemma's letters, those that matter most first

_LONGEST = 10  # letters of an ending
_UNSEEN = 1e-3  # the chance of a behaviour that nothing shows
_SAMPLE = 300
_RIVALS = 3  # behaviours that each view puts forward when the views are weighed
_WEIGHTS = (0.0, 0.25, 0.5, 0.75, 1.0, 1.3)
_COMMON = 0.05  # a consonant with this share of all letters is part of patterns, as one that marks long vowels is


def from_end(lemma: str) -> str:
    return lemma[::-1] + "\0"


def from_start(lemma: str) -> str:
    return lemma + "\0"


def views(lemmas: Sequence[str], known_vowels: Collection[str] | None = None) -> list[View]:
    sample = lemmas[:: len(lemmas) // 2000 + 1]
    counts = Counter("".join(sample))
    sounding = vowels(sample) if known_vowels is None else known_vowels
    consonants = [letter for letter in counts if letter not in sounding and letter.isalpha()]
    pattern = {ord(letter): "\1" for letter in consonants if counts[letter] < _COMMON * counts.total()}
    shape = dict.fromkeys(map(ord, consonants), "\1")
    merged = dict.fromkeys(map(ord, filter(lambda letter: len(letter) == 1, sounding)), "\2")

    def outline(lemma: str) -> str:
        return chr(32 + min(len(lemma), 90)) + lemma[0:1].translate(pattern) + from_end(lemma.translate(shape))

    return [
        from_end,
        from_start,
        lambda lemma: from_end(lemma[:-2] + lemma[-2:].translate(merged))[lemma[-1:] in sounding :],
        lambda lemma: from_end(lemma.translate(shape)),
        outline,
    ]


class _Ending:
    """The examples that share so many letters. Longer endings are counted when they are first asked for."""

    __slots__ = ("counts", "kinds", "length", "longer", "members", "shorter", "total")

    def __init__(self, members: list[tuple[str, Mapping[int, float]]], shorter: _Ending | None) -> None:
        self.members, self.shorter, self.total = members, shorter, len(members)
        self.length: int = shorter.length + 1 if shorter else 0
        self.longer: dict[str, _Ending | list[tuple[str, Mapping[int, float]]]] | None = None
        self.counts: dict[int, float] = {}
        counts = self.counts
        for _, behaviours in members:
            for behaviour, share in behaviours.items():
                counts[behaviour] = counts.get(behaviour, 0.0) + share
        self.kinds = sum(min(count, 1.0) for count in counts.values()) if len(counts) < 8 else 8.0

    def after(self, letter: str) -> _Ending | None:
        if self.longer is None:
            parts: dict[str, list[tuple[str, Mapping[int, float]]]] = {}
            for member in self.members if self.length < _LONGEST else ():
                parts.setdefault(member[0][self.length : self.length + 1], []).append(member)
            self.longer = dict(parts)
        found = self.longer.get(letter)
        if isinstance(found, list):
            found = self.longer[letter] = _Ending(found, self)
        return found

    def chances(self, behaviours: Sequence[int], own: Mapping[int, float] | None = None) -> list[float]:
        """`own` is what the lemma itself contributed, to be left out.

        The next shorter ending counts as some examples: more, the more kinds there are here.
        """
        chances, left = dict.fromkeys(behaviours, 0.0), 1.0
        ending: _Ending | None = self
        while ending:
            counts, total = ending.counts, ending.total - (own is not None)
            if total > 0:
                share = left / (total + min(ending.kinds, total))
                left -= share * total
                for behaviour in counts if len(counts) < len(chances) else chances:
                    if behaviour in counts and behaviour in chances:
                        chances[behaviour] += share * (counts[behaviour] - (own.get(behaviour, 0.0) if own else 0.0))
            ending = ending.shorter
        return [max(chances[behaviour], 0.0) + left * _UNSEEN + 1e-12 for behaviour in behaviours]


class Endings:
    """Counts by ending in one view, each smoothed by the next shorter one (Witten and Bell's interpolation)."""

    def __init__(self, examples: Sequence[Example], view: View = from_end) -> None:
        self.view = view
        self.root = _Ending([(view(lemma), behaviours) for lemma, behaviours in examples], None)

    def longest(self, lemma: str) -> _Ending:
        found = self.root
        for letter in self.view(lemma):
            if not (longer := found.after(letter)):
                break
            found = longer
        return found


class Analogy:
    def __init__(
        self,
        examples: Sequence[Example],
        mix: Sequence[float] | None = None,
        most_views: int = 5,
        family: Callable[[int], object] = lambda behaviour: None,
        margin: float = 0.0,
    ) -> None:
        """`mix` weighs the views. By default it is what best predicts the examples themselves.

        Only behaviours of one `family` compete in that. A view that tells nouns from verbs is of no use for a verb.
        A view other than the ends must gain `margin` nats for each example.
        """
        seen = views([lemma for lemma, _ in examples])[:most_views]
        self._views = [
            Endings(examples if mix is None or mix[at] or not at else (), view) for at, view in enumerate(seen)
        ]
        self._root = self._views[0].root
        self.mix = mix or self._best_mix(examples, family, margin)

    def _best_mix(self, examples: Sequence[Example], family: Callable[[int], object], margin: float) -> list[float]:
        families: dict[object, list[int]] = {}
        for behaviour in self._root.counts:
            families.setdefault(family(behaviour), []).append(behaviour)
        mix = [1.0] + [0.0] * (len(self._views) - 1)
        trials = []
        for lemma, own in examples[:: len(examples) // _SAMPLE + 1]:
            if not own or len(behaviours := families[family(next(iter(own)))]) < 2:
                continue
            columns = self._evidence(lemma, behaviours, own, range(len(mix)))
            ranked = (sorted(range(len(behaviours)), key=column.__getitem__)[-_RIVALS:] for column in columns)
            rivals = sorted({at for best in ranked for at in best})
            trials.append([(behaviours[at] in own, *_gains([column[at] for column in columns])) for at in rivals])

        def merit(weights: list[float]) -> float:
            total = -(0.5 + margin * len(trials)) * sum(map(bool, weights[1:])) - abs(1 - weights[0])
            for rivals in trials:
                scores = [(right, exp(prior + sum(map(mul, weights, gains)))) for right, prior, gains in rivals]
                total += log(sum([score for right, score in scores if right]) / sum([s for _, s in scores]) + 0.02)
            return total

        best, improved = merit(mix), bool(trials)
        while improved:
            improved = False
            for at in (*range(1, len(mix)), 0):
                for step in (1, -1):
                    if 0 <= (rank := _WEIGHTS.index(mix[at]) + step) < len(_WEIGHTS):
                        other = [*mix[:at], _WEIGHTS[rank], *mix[at + 1 :]]
                        # The ends or the beginnings count in full, or a long likeness to one rare word would not tell.
                        if max(other[:2]) >= 1 and (value := merit(other)) > best:
                            best, mix, improved = value, other, True
                            break
        return mix

    def _evidence(
        self, lemma: str, behaviours: Sequence[int], own: Mapping[int, float] | None, numbers: Collection[int]
    ) -> list[list[float]]:
        """The behaviours' chances for any lemma, and then for this one in each of these views."""
        endings = (self._root, *(self._views[at].longest(lemma) for at in numbers))
        return [ending.chances(behaviours, own) for ending in endings]

    def chances(self, lemma: str, behaviours: Sequence[int], own: Mapping[int, float] | None = None) -> list[float]:
        """Given that the lemma has one of these behaviours."""
        used = {at: weight for at, weight in enumerate(self.mix) if weight}
        priors, *columns = self._evidence(lemma, behaviours, own, used)
        scores = priors
        for column, weight in zip(columns, used.values(), strict=True):
            scores = [s * (seen / prior) ** weight for s, seen, prior in zip(scores, column, priors, strict=True)]
        total = sum(scores)
        return [score / total for score in scores]


def _gains(chances: list[float]) -> tuple[float, list[float]]:
    prior = log(chances[0])
    return prior, [log(chance) - prior for chance in chances[1:]]
