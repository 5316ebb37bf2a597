"""The three places in which a lemma can change: its start, its inside and its end."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cache
from math import log
from os.path import commonprefix
from typing import Generic

from .edits import LETTER, Change, Edge, Inside, has_place
from .harmony import Harmony
from .loglinear import Keys
from .zones import Choice, Value

NO_EDGE = Edge("", "")
_KEPT = 1.2  # nats, for a letter that is taken off and put back
_SEAM = 0.3  # the say of the letters that meet at a seam
_USUAL = 0.5  # nats, from which a run of letters is as good as any


class Side(Generic[Value]):
    nothing: Value
    by_start = False

    def __init__(self, vowels: str) -> None:
        self.vowels = vowels
        self.cues, self.contexts = cache(self._cues), cache(self._contexts)

    def edge(self, lemma: str) -> str:
        """Its letters, those that matter most first."""
        return lemma[::-1]

    def fitting(self, lemma: str, values: Iterable[Value]) -> list[Value]:
        return [value for value in values if self.fits(lemma, value)]

    def fits(self, lemma: str, value: Value) -> bool:
        raise NotImplementedError

    def fitter(self, values: Sequence[Value]) -> Callable[[str], int]:
        """Gives a bit for each of the values that fits a lemma."""
        raise NotImplementedError

    def cost(self, value: Value) -> float:
        """Of writing it down, in nats."""
        raise NotImplementedError

    def keys(self, value: Value) -> Keys:
        """The value, and the parts that it may share with others."""
        raise NotImplementedError

    def crossed(self, own: Sequence[Value], near: Sequence[Value]) -> list[Value]:
        """New values from those of a zone, and those that similar lemmas have in other zones."""
        return []

    def bias(self, lemma: str, value: Value, affix: str) -> float:
        """How well the stem goes with the affix, in nats."""
        return 0.0

    def lengthened(self, choices: Sequence[Choice[Value]]) -> Sequence[Choice[Value]]:
        """Those of one zone, with the letters that all their stems add moved into the affixes."""
        return choices

    def shape(self, text: str) -> str:
        return "".join(["\2" if letter in self.vowels else "\1" if letter.isalpha() else letter for letter in text])

    def _contexts(self, lemma: str) -> list[str]:
        """What may predict its stem, from the general to the particular."""
        edge = self.edge(lemma) + "\0"
        return ["", self.shape(edge[0]) + "\3", *(edge[:n].ljust(n, "\0") for n in range(1, 7))]

    def _chain(self, text: str, depth: int) -> list[str]:
        text += "\0"
        shape = self.shape(text[:3])
        return [shape[0], *(text[:n] for n in range(1, min(len(text), depth) + 1)), text[0] + shape[1:2] + "\3"]

    def _cues(self, lemma: str) -> list[tuple[Hashable, float]]:
        """Each with the rate at which it is learnt: this edge, the other, the vowels, the consonants, the shape."""
        edge = self.edge(lemma)
        other = lemma[::-1] if self.by_start else lemma
        shape = self.shape(lemma)
        sounding = "".join([letter for letter in edge if letter in self.vowels])
        bare = edge.lstrip(self.vowels)
        groups = [
            (["", *self._chain(edge, 6)], 1.0),
            (self._chain(other, 3)[1:-1], 0.3),
            ([sounding[:1], sounding[:2], sounding[1:2] + "\3"], 0.4),
            ([bare[:1], bare[:2], edge[1:3] + "\3", edge[2:4] + "\4"], 0.4),
            ([shape, str(len(sounding)), str(" " in lemma), shape[-4:] + "\3"], 0.5),
        ]
        return [(f"{number}{cue}", rate) for number, (cues, rate) in enumerate(groups) for cue in cues]


class Insides(Side[Inside]):
    nothing: Inside = ()

    def __init__(self, vowels: str) -> None:
        super().__init__(vowels)
        self._has_place = cache(lambda lemma, change: has_place(lemma, (change,), vowels))

    def edge(self, lemma: str) -> str:
        return lemma[::-1].lstrip(self.vowels)

    def fits(self, lemma: str, value: Inside) -> bool:
        return all(change.old in lemma and self._has_place(lemma, change) for change in value)

    def fitter(self, values: Sequence[Inside]) -> Callable[[str], int]:
        needing: dict[Change, int] = {}
        for at, value in enumerate(values):
            for change in value:
                needing[change] = needing.get(change, 0) | 1 << at

        def fitting(lemma: str) -> int:
            unfit = 0
            for change, bits in needing.items():
                if change.old not in lemma or not self._has_place(lemma, change):
                    unfit |= bits
            return (1 << len(values)) - 1 & ~unfit

        return fitting

    def cost(self, value: Inside) -> float:
        return 0.1 + sum(3 + LETTER * len(each.new) for each in value)

    def keys(self, value: Inside) -> Keys:
        return value, ("changes", bool(value)), *value[: len(value) * (len(value) > 1)]


class Edges(Side[Edge]):
    """The end of a word, or its start."""

    nothing = NO_EDGE

    def __init__(self, vowels: str, harmony: Harmony, forms: Iterable[str], by_start: bool) -> None:
        super().__init__(vowels)
        self.by_start = by_start
        self._step = -1 if by_start else 1  # to read towards this edge
        self._folded = cache(lambda text: (text if by_start else harmony.folded(text))[:: self._step])
        self._runs: Counter[str] = Counter()
        self._followers: Counter[str] = Counter()
        for text in (f"\0\0{self._folded(form)}\0"[-14:] for form in forms):
            self._runs.update(text[at : at + n] for n in (1, 2, 3) for at in range(len(text) - n + 1))
        self._kinds = Counter(run[:-1] for run in self._runs)
        for run, count in self._runs.items():
            self._followers[run[:-1]] += count
        self._gain, self._seam = cache(self._likelier), cache(self._seam_merit)

    def edge(self, lemma: str) -> str:
        return lemma if self.by_start else lemma[::-1]

    def fits(self, lemma: str, value: Edge) -> bool:
        return self._folded(lemma).endswith(value.cut[:: self._step]) and len(value.cut) <= len(lemma)

    def fitter(self, values: Sequence[Edge]) -> Callable[[str], int]:
        cutting: Counter[str] = Counter()
        for at, value in enumerate(values):
            cutting[value.cut[:: self._step]] |= 1 << at
        return lambda lemma: sum(cutting[self._folded(lemma)[at:]] for at in range(len(lemma) + 1))

    def lengthened(self, choices: Sequence[Choice[Edge]]) -> Sequence[Choice[Edge]]:
        step = -self._step
        shared = commonprefix([value.add[::step] for each in choices for _, value in each.stems])
        return [
            Choice(
                (each.affix[::step] + shared)[::step],
                [(lemma, Edge(cut, add[::step][len(shared) :][::step])) for lemma, (cut, add) in each.stems],
                each.lacking,
            )
            for each in choices
        ]

    def edges(self, lemma: str, stems: Mapping[int, Edge]) -> dict[int, str]:
        """The stems, read towards this edge from the last letter that all of them have."""
        text, most = self._folded(lemma), max(len(each.cut) for each in stems.values())
        return {
            z: text[len(text) - most : len(text) - len(cut)] + add[:: self._step] for z, (cut, add) in stems.items()
        }

    def cost(self, value: Edge) -> float:
        return 0.7 + 0.8 * len(value.cut) + sum(_KEPT if letter in value.cut else LETTER for letter in value.add)

    def keys(self, value: Edge) -> Keys:
        return value, ("cut", value.cut), ("add", value.add)

    def crossed(self, own: Sequence[Edge], near: Sequence[Edge]) -> list[Edge]:
        return [Edge(one.cut, other.add) for one in near[:4] for other in own]

    def bias(self, lemma: str, value: Edge, affix: str) -> float:
        """How usual the letters are that meet at the seam."""
        end = len(lemma) - len(value.cut)
        return self._seam(self._folded(lemma)[max(end - 2, 0) : end], value.add, affix)

    def _seam_merit(self, kept: str, add: str, affix: str) -> float:
        text = kept.rjust(2, "\0") + self._folded(add) + (self._folded(affix) + "\0")[:2]
        return _SEAM * sum(self._gain(text[at : at + 3]) for at in range(len(text) - 2))

    def _likelier(self, run: str) -> float:
        """How much the first two letters speak against the third, in nats."""
        anywhere = chance = (self._runs[run[2]] + 0.5) / (self._followers[""] + 1)
        for before in (run[1], run[:2]):
            doubt = self._kinds[before] + 1
            chance = (self._runs[before + run[2]] + doubt * chance) / (self._followers[before] + doubt)
        return min(log(chance / anywhere), _USUAL) - _USUAL
