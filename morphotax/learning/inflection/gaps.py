"""Cells that no row has, as by proportion: the essive plural is to its singular as another plural is to its own."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from heapq import nlargest
from itertools import combinations, islice, product
from math import log
from os.path import commonprefix

from .edits import Edge
from .features import Cell, Features
from .markers import Markers, Tags
from .paradigm import Changes, Exponent, Paradigm
from .sides import Edges

_COMPLETE = 0.004  # share of the rows that are alone in their cell, below which the table is taken to have no gaps
_EXPECTED = 3.0  # rows that two values would share by chance; if they share none, they exclude each other
_MOST_CELLS = 2000
_PAIRS = 8
_ALIKE = 0.3  # the share of pairs in which a feature must make no difference, for a cell to be copied
_KIN = 0.4  # what is left of the likeness of two cells for each tag in which they differ
_PROPORTIONS = 2.0  # their say, beside that of the markers


def possible_cells(support: Mapping[Cell, int], features: Features) -> list[Cell]:
    """The cells that no row has, but that have the features of one that a row has."""
    rows = sum(support.values())
    if sum(count == 1 for count in support.values()) < _COMPLETE * rows:
        return []
    counts: Counter[object] = Counter()
    for cell, count in support.items():
        for a, b in combinations(cell, 2):
            one, other = features.feature[a], features.feature[b]
            counts.update(dict.fromkeys(((a, b), (a, other), (one, b), (one, other)), count))
    seen = {value for cell in support for value in cell}

    def may_meet(a: str, b: str) -> bool:
        one, other = features.feature[a], features.feature[b]
        return counts[a, b] > 0 or 0 < counts[a, other] * counts[one, b] < _EXPECTED * counts[one, other]

    found: list[Cell] = []
    for shape in dict.fromkeys(map(features.shape, support)):
        cells: list[Cell] = [()]
        for name in shape:
            longer = product(cells, (value for value in features.values[name] if value in seen))
            cells = list(islice(((*c, v) for c, v in longer if all(may_meet(a, v) for a in c)), _MOST_CELLS))
        found += (cell for cell in cells if cell not in support)
    return found[:_MOST_CELLS]


def filled(paradigm: Paradigm, features: Features) -> dict[Cell, Exponent]:
    """Proportions and markers both propose affixes, and both judge them."""
    cells = paradigm.cells
    if not (wanted := possible_cells(paradigm.support, features)):
        return {}
    names = list(dict.fromkeys(name for cell in cells for name in features.shape(cell)))
    tags = {
        cell: (*cell, *(f"no {name}" for name in names if name not in features.shape(cell)))
        for cell in (*cells, *wanted)
    }
    start, end = (_Edge(own, step, tags) for own, step in ((paradigm.start, -1), (paradigm.end, 1)))
    found = {}
    for cell, votes in _proportions(cells, wanted, features):
        kin = {other: _KIN ** len({*cell} ^ {*other}) * size**0.5 for other, size in paradigm.support.items()}
        before = start.guess(tags[cell], [(each.start, each.prefix, vote) for each, vote in votes.items()], kin)
        after = end.guess(tags[cell], [(each.end, each.suffix, vote) for each, vote in votes.items()], kin)
        insides = _zones(paradigm.inside.zone, kin)
        found[cell] = Exponent(before[1], before[0], max(insides, key=insides.__getitem__), *after)
    return found


def _zones(zone: Mapping[Cell, int], kin: Mapping[Cell, float]) -> dict[int, float]:
    found: dict[int, float] = defaultdict(float)
    for cell, nearness in kin.items():
        found[zone[cell]] += nearness
    return found


class _Edge:
    """Cells may be cut differently into stem and affix, so they are compared by the forms of a typical lemma."""

    def __init__(self, changes: Changes[Edge], step: int, tags: Mapping[Cell, Tags]) -> None:
        side, self._step, self._zone = changes.side, step, changes.zone
        assert isinstance(side, Edges)
        counts = Counter(context for lemma in changes.shown for context in side.contexts(lemma)[:5])
        lemma = max(changes.shown, key=lambda each: sum(counts[context] for context in side.contexts(each)[:5]))
        expected = changes.expected.of(lemma, changes.shares)
        self._stems = side.edges(lemma, {zone: max(own, key=own.__getitem__) for zone, own in expected.items()})
        self._markers = Markers(
            {tags[cell]: self._text(zone, changes.affix[cell]) for cell, zone in self._zone.items()}
        )

    def _text(self, zone: int, affix: str) -> str:
        return self._stems[zone] + affix[:: self._step]

    def guess(self, tags: Tags, votes: Iterable[tuple[int, str, float]], kin: Mapping[Cell, float]) -> tuple[int, str]:
        """A zone and an affix."""
        voted: dict[str, float] = defaultdict(float)
        for zone, affix, vote in votes:
            voted[self._text(zone, affix)] += vote
        merits = self._markers.merits(tags, nlargest(4, voted, key=voted.__getitem__))
        stems = tuple(self._stems.values())
        text = max(
            (each for each in merits if each.startswith(stems)),
            key=lambda each: merits[each] + _PROPORTIONS * log(voted[each] + 0.1),
        )
        near = _zones(self._zone, kin)
        zone = max(
            (z for z in near if text.startswith(self._stems[z])), key=lambda z: log(near[z]) + 0.5 * len(self._stems[z])
        )
        return zone, text[len(self._stems[zone]) :][:: self._step]


def _proportions(
    cells: Mapping[Cell, Exponent], wanted: Iterable[Cell], features: Features
) -> Iterator[tuple[Cell, dict[Exponent, float]]]:
    known = {frozenset(cell): exponent for cell, exponent in cells.items()}
    pairs: dict[object, list[tuple[frozenset[str], Exponent, Exponent]]] = {}
    alike: Counter[object] = Counter()
    for (a, one), (b, other) in product(known.items(), repeat=2) if len(known) < _MOST_CELLS // 2 else ():
        if 0 < len(a ^ b) <= 4:
            pairs.setdefault((a - b, b - a), []).append((a, one, other))
            alike[frozenset(map(features.feature.__getitem__, a ^ b)), one == other] += 1
    for cell in wanted:
        own = frozenset(cell)
        votes: defaultdict[Exponent, float] = defaultdict(float)
        for near, exponent in known.items() if pairs else ():
            if len(differing := near ^ own) > 4:
                continue
            models = sorted(pairs.get((near - own, own - near), ()), key=lambda pair: len(pair[0] ^ near))
            for model, before, after in models[:_PAIRS]:
                for made in _proportion(before, after, exponent):
                    votes[made] += 1 / len(differing) / len(model ^ near) if model != near else 0
            names = frozenset(map(features.feature.__getitem__, differing))
            if (share := (alike[names, True] + 0.5) / (alike[names, True] + alike[names, False] + 1.5)) >= _ALIKE:
                votes[exponent] += share / len(differing) ** 3
        yield cell, votes


def _proportion(before: Exponent, after: Exponent, third: Exponent) -> Iterator[Exponent]:
    start, inside, end = (third[at] if before[at] == after[at] else after[at] for at in (1, 2, 3))
    for prefix in _solved(before.prefix, after.prefix, third.prefix):
        for suffix in _solved(before.suffix, after.suffix, third.suffix):
            yield Exponent(prefix, start, inside, end, suffix)  # type: ignore[arg-type]


def _solved(before: str, after: str, third: str) -> list[str]:
    """What is to `third` as `after` is to `before`."""
    if before in (after, third):
        return [third if before == after else after]
    left = len(commonprefix([before, after]))
    right = len(commonprefix([before[left:][::-1], after[left:][::-1]]))
    old, new = before[left : len(before) - right], after[left : len(after) - right]
    found = []
    if third.endswith(before[left:]) and (left or old):
        found.append(third[: len(third) - len(before) + left] + after[left:])
    if third.startswith(before[: len(before) - right]) and (right or old):
        found.append(after[: len(after) - right] + third[len(before) - right :])
    if not found and old and third.count(old) == 1:
        found.append(third.replace(old, new))
    return list(dict.fromkeys(found))
