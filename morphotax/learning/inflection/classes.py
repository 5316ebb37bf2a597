"""Inflection classes: lemmas that make their stems in the same way in every zone.

Most lemmas are seen in a zone or two, and have expectations for the others. They start in classes that give each its
likeliest stems. Two classes are then joined if the lines that this saves are worth more than the forms that it loses.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from heapq import nsmallest
from typing import Generic

from .zones import Value

Votes = dict[int, dict[int, float]]  # by zone and by the number of a stem: what it is worth, in whole paradigms
_RIVALS = 6  # classes that are compared with one
_STEPS = (0.05, 0.25, 1.0, 1.0)  # the price of a line rises, so that small classes find each other before a large one


class Class(Generic[Value]):
    def __init__(self, members: list[str], stems: dict[int, Value], shown: set[int]) -> None:
        self.members, self.stems = members, stems
        self.shown = shown  # the zones in which a row shows its stem
        self.parent: Class[Value] | None = None


class _Group:
    def __init__(self, members: list[str], votes: Votes, fitting: int) -> None:
        """`fitting` has a bit for each stem that can be made of all the members."""
        self.members, self.votes, self.fitting = members, votes, fitting
        self.stems = {zone: self.best(own, fitting) for zone, own in votes.items()}
        self.bits = 0  # one for each zone and its stem

    @staticmethod
    def best(votes: Mapping[int, float], fitting: int) -> int:
        """Stem 0 is the lemma as it is."""
        return max((stem for stem in votes if fitting >> stem & 1), key=votes.__getitem__, default=0)

    def worth(self, stems: Mapping[int, int]) -> float:
        return sum([own.get(stems[zone], 0.0) for zone, own in self.votes.items()])

    def following(self, parent: _Group, price: float) -> _Group:
        """With the parent's stems wherever its own are not worth a line."""
        for zone, stem in parent.stems.items():
            votes = self.votes[zone]
            if self.fitting >> stem & 1 and votes.get(self.stems[zone], 0.0) - votes.get(stem, 0.0) < price:
                self.stems[zone] = stem
        return self

    def loss(self, other: _Group) -> float:
        """If the two had one stem in each zone."""
        total, fitting = 0.0, self.fitting & other.fitting
        for zone, stem in self.stems.items():
            if stem != other.stems[zone]:
                mine, theirs = self.votes[zone], other.votes[zone]
                shared = (mine.get(s, 0.0) + theirs.get(s, 0.0) for s in (*mine, other.stems[zone]) if fitting >> s & 1)
                total += mine.get(stem, 0.0) + theirs.get(other.stems[zone], 0.0) - max(shared, default=0.0)
        return total


def _joined(groups: Sequence[_Group]) -> _Group:
    votes = {zone: dict(own) for zone, own in groups[0].votes.items()}
    fitting = groups[0].fitting
    for group in groups[1:]:
        fitting &= group.fitting
        for zone, own in group.votes.items():
            totals = votes[zone]
            for stem, vote in own.items():
                totals[stem] = totals.get(stem, 0.0) + vote
    return _Group([lemma for group in groups for lemma in group.members], votes, fitting)


class Classes(Generic[Value]):
    def __init__(
        self,
        shown: Mapping[str, Mapping[int, Value]],
        worths: Mapping[str, Mapping[int, Mapping[Value, float]]],
        fitting: Callable[[Sequence[Value]], Callable[[str], int]],
        nothing: Value,
        price: float,
    ) -> None:
        """`worths` says what each stem is worth to a lemma in each zone, and `price` what a line must be worth."""
        numbers = {nothing: 0}
        votes = {
            lemma: {z: {numbers.setdefault(v, len(numbers)): n for v, n in own.items()} for z, own in zones.items()}
            for lemma, zones in worths.items()
        }
        values = list(numbers)
        fits = fitting(values)
        self._bits: dict[tuple[int, int], int] = {}
        alike: dict[object, list[_Group]] = {}
        for lemma, own in votes.items():
            group = _Group([lemma], own, fits(lemma) | sum({1 << numbers[each] for each in shown[lemma].values()}))
            alike.setdefault(self._marked(group).bits, []).append(group)
        groups = [self._marked(_joined(own)) for own in alike.values()]
        for step in _STEPS:
            groups = self._merged(groups, step * price)
        groups = list(map(self._marked, self._settled(list(alike.values()), groups)))
        self.all: list[Class[Value]] = []
        for at, group in enumerate(groups):
            parent = groups.index(_nearest(group, groups[:at], 1)[0]) if at else None
            if parent is not None:
                self._marked(group.following(groups[parent], price))
            stems = {zone: values[stem] for zone, stem in sorted(group.stems.items())}
            zones = {zone for lemma in group.members for zone, value in shown[lemma].items() if stems[zone] == value}
            self.all.append(cls := Class(group.members, stems, zones))
            cls.parent = None if parent is None else self.all[parent]
        self.of = {lemma: cls for cls in self.all for lemma in cls.members}

    def _marked(self, group: _Group) -> _Group:
        group.bits = sum(self._bits.setdefault(pair, 1 << len(self._bits)) for pair in group.stems.items())
        return group

    def _merged(self, groups: Iterable[_Group], price: float) -> list[_Group]:
        kept: list[_Group] = []
        for group in sorted(groups, key=lambda each: -len(each.members)):
            if rivals := _nearest(group, kept, _RIVALS):
                lines = 1 + (group.bits ^ rivals[0].bits).bit_count() / 2
                losses = [group.loss(each) for each in rivals]
                if min(losses) < price * lines:
                    at = kept.index(rivals[losses.index(min(losses))])
                    kept[at] = self._marked(_joined([kept[at], group]))
                    continue
            kept.append(group)
        return kept

    def _settled(self, alike: Sequence[Sequence[_Group]], groups: Sequence[_Group]) -> list[_Group]:
        """Each lemma takes the class that is worth most to it, now that all are known. The largest comes first."""
        home = {lemma: group for group in groups for lemma in group.members}
        needs = {group: sum({1 << stem for stem in group.stems.values()}) for group in groups}
        members: dict[int, list[_Group]] = {group.bits: [] for group in groups}
        for lemmas in alike:
            rivals = _nearest(lemmas[0], groups, 2 * _RIVALS)
            for lemma in lemmas:
                fitting = (each for each in rivals if lemma.fitting & needs[each] == needs[each])
                best = max((home[lemma.members[0]], *fitting), key=lambda each: lemma.worth(each.stems))
                members[best.bits].append(lemma)
        return sorted((_joined(own) for own in members.values() if own), key=lambda each: -len(each.members))


def _nearest(group: _Group, others: Sequence[_Group], count: int) -> list[_Group]:
    bits = group.bits
    return nsmallest(count, others, key=lambda other: (bits ^ other.bits).bit_count())
