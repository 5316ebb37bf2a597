"""Zones: sets of cells in which every lemma has the same stem, once each cell's own affix is taken off.

What a lemma shows in one cell of a zone then holds for all of them. Cells join zones as in a Chinese restaurant
process: a zone suits a cell if it predicts the cell's stems, and has cells with similar tags.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from math import exp, log
from typing import Generic, TypeVar

from .features import Cell

Value = TypeVar("Value", bound=Hashable)  # how a stem is made of its lemma
_MOST_ROWS = 150  # of a cell, that are scored
_STRAY = 0.03  # the chance that a lemma has two stems in one zone
_PASSES = 3
_TRIED = 5  # pairs of a zone and an affix that are scored in full for a cell
_AFFIX = 2.0  # nats for each letter; less than in a stem, so that what all rows share is the cell's


@dataclass
class Choice(Generic[Value]):
    """An affix that a cell may have, and each row's lemma and stem if it does. A row that lacks it is left out."""

    affix: str
    stems: list[tuple[str, Value]]
    lacking: float  # what those rows cost, in nats


class _Zone:
    def __init__(self) -> None:
        self.counts: dict[int, int] = {}  # of contexts, and of stems in them
        self.tags: Counter[str] = Counter()
        self.cells = 0


_Row = tuple[float, list[tuple[int, int]], int, int]  # a stem's chance by itself; its contexts; its lemma


class _Option(Generic[Value]):
    """A choice, with numbers for its contexts and for its stems in them."""

    def __init__(self, choice: Choice[Value], rows: list[_Row]) -> None:
        self.choice, self.rows = choice, rows
        self.counts = Counter(key for _, pairs, *own in rows for pair in (*pairs, own) for key in pair)
        # A quick test goes by one context of middling length.
        self.usual = Counter(
            (base, *pairs[0], *pairs[min(2, len(pairs) - 1)]) for base, pairs, _, _ in rows
        ).most_common(10)
        self.cost = _AFFIX * len(choice.affix) + choice.lacking
        self.alone = _surprise(_Zone(), rows)


class Zones(Generic[Value]):
    def __init__(
        self,
        choices: Mapping[Cell, Sequence[Choice[Value]]],
        contexts: Mapping[str, Sequence[str]],
        cost: Callable[[Value], float],
    ) -> None:
        """`contexts` has for each lemma what may predict its stem, from the general to the particular."""
        self._contexts, self._cost = contexts, cost
        self._numbers: dict[object, int] = {}
        self._rows: dict[tuple[str, Value], _Row] = {}
        self._zones: list[_Zone] = []
        self._shares = {tag: n / len(choices) for tag, n in Counter(tag for cell in choices for tag in cell).items()}
        self._affixes: dict[str, dict[Cell, None]] = {}
        self._chosen: dict[Cell, tuple[_Zone, _Option[Value]]] = {}
        options = {
            cell: [_Option(each, list(map(self._row, each.stems))) for each in own] for cell, own in choices.items()
        }
        order = sorted(choices, key=lambda cell: -len(choices[cell][0].stems))
        for _ in range(_PASSES):
            for cell in order:
                self._leave(cell)
                self._join(cell, *self._best(cell, options[cell]))
            self._merge()
        numbers = {zone: number for number, zone in enumerate(sorted(self._zones, key=lambda zone: -zone.cells))}
        self.zone = {cell: numbers[zone] for cell, (zone, _) in self._chosen.items()}
        self.choice = {cell: option.choice for cell, (_, option) in self._chosen.items()}

    def _row(self, stem: tuple[str, Value]) -> _Row:
        if stem not in self._rows:
            (lemma, value), numbers = stem, self._numbers
            *pairs, own = (
                (
                    numbers.setdefault((at, context), len(numbers)),
                    numbers.setdefault((at, context, value), len(numbers)),
                )
                for at, context in (*enumerate(("", *self._contexts[lemma])), (-1, lemma))
            )
            self._rows[stem] = exp(-self._cost(value)) + 1e-30, pairs, own[0], own[1]
        return self._rows[stem]

    def _join(self, cell: Cell, zone: _Zone, option: _Option[Value]) -> None:
        self._chosen[cell] = zone, option
        self._affixes.setdefault(option.choice.affix, {})[cell] = None
        if not zone.cells:
            self._zones.append(zone)
        self._count(cell, zone, option, 1)

    def _leave(self, cell: Cell) -> None:
        if cell in self._chosen:
            zone, option = self._chosen.pop(cell)
            del self._affixes[option.choice.affix][cell]
            self._count(cell, zone, option, -1)
            if not zone.cells:
                self._zones.remove(zone)

    @staticmethod
    def _count(cell: Cell, zone: _Zone, option: _Option[Value], step: int) -> None:
        counts = zone.counts
        for key, count in option.counts.items():
            counts[key] = counts.get(key, 0) + step * count
        for tag in cell:
            zone.tags[tag] += step
        zone.cells += step

    def _merge(self) -> None:
        """Cells move one at a time, so two zones that are really one would both stay."""
        for zone in sorted(self._zones, key=lambda each: each.counts.get(0, 0)):
            cells = {cell: option for cell, (own, option) in self._chosen.items() if own is zone}
            larger = [each for each in self._zones if each is not zone and each.counts[0] >= zone.counts[0]]
            if len(cells) > 1 and larger:
                rows = [row for option in cells.values() for row in option.rows]
                whole = _Option(Choice[Value]("", [], 0), rows[:: len(rows) // (3 * _MOST_ROWS) + 1])
                larger.sort(key=lambda each: _rough(each, whole))
                costs = {each: _surprise(each, whole.rows, len(rows)) for each in larger[:4]}
                alone = _surprise(_Zone(), whole.rows, len(rows)) + _new(len(rows))
                if costs[best := min(costs, key=costs.__getitem__)] < alone:
                    for cell, option in cells.items():
                        self._leave(cell)
                        self._join(cell, best, option)

    def _affinity(self, cell: Cell, zone: _Zone) -> float:
        """In nats: by the zone's size, and by how much likelier the cell's tags are in it."""
        gains = (log((zone.tags[tag] / self._shares[tag] + 2) / (zone.cells + 2)) for tag in cell)
        return (log(zone.cells) + sum(gains)) / 2

    def _best(self, cell: Cell, options: Sequence[_Option[Value]]) -> tuple[_Zone, _Option[Value]]:
        affinities = {zone: self._affinity(cell, zone) for zone in self._zones}
        rough, costs = [], []
        for option in options:
            affix, cost = option.choice.affix, option.cost
            if any(len(set(cell).symmetric_difference(other)) <= 4 for other in self._affixes.get(affix, ())):
                cost -= _AFFIX * max(len(affix) - 1, 0)
            costs.append((cost + option.alone + _new(len(option.rows)), _Zone(), option))
            rough += [(cost - own + _rough(zone, option), cost - own, zone, option) for zone, own in affinities.items()]
        rough.sort(key=lambda each: each[0])
        costs += [(cost + _surprise(zone, each.rows), zone, each) for _, cost, zone, each in rough[:_TRIED]]
        return min(costs, key=lambda each: each[0])[1:]


def _new(rows: int) -> float:
    """What a zone costs. With many rows there are many classes, and each has a line for it."""
    return 0.1 * rows - 1


def _rough(zone: _Zone, option: _Option[Value]) -> float:
    get, total, size = zone.counts.get, 0.0, 0
    for (base, anywhere, stem, context, there), count in option.usual:
        chance = (get(stem, 0) + base) / (get(anywhere, 0) + 1)
        total -= count * log((get(there, 0) + chance) / (get(context, 0) + 1))
        size += count
    return total * len(option.rows) / size


def _surprise(zone: _Zone, rows: Sequence[_Row], size: int = 0) -> float:
    """Of the stems in turn, given the zone's and those before them. With `size`, they are a sample of so many."""
    get, total = zone.counts.get, 0.0
    own: dict[int, int] = {}
    scored = rows if size else rows[:_MOST_ROWS]
    for chance, pairs, lemma, its_stem in scored:
        for context, stem in pairs:
            seen = own.get(context) or get(context, 0)
            alike = own.get(stem) or get(stem, 0)
            chance = (alike + chance) / (seen + 1)
            own[context], own[stem] = seen + 1, alike + 1
        seen, alike = own.get(lemma) or get(lemma, 0), own.get(its_stem) or get(its_stem, 0)
        own[lemma], own[its_stem] = seen + 1, alike + 1
        total -= log((1 - _STRAY) * alike / seen + _STRAY * chance if seen else chance)
    return total * (size or len(rows)) / len(scored)
