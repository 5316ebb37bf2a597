"""The inflection of one part of speech, as three independent choices of class: for a lemma's start, inside and end."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from math import log
from typing import Generic, NamedTuple

from ...guessing.analogy import views
from .classes import Classes
from .edits import Edge, Split
from .endings import prefixes, suffixes
from .expectations import Expectations
from .features import Cell
from .harmony import Harmony
from .letters import Row
from .sides import Edges, Insides, Side
from .zones import Choice, Value, Zones

_DEPTH = 3  # letters of a lemma that may predict a change inside it
_MOST_GUESSES = 15_000  # of a stem; beyond that, lemmas that are spelt alike share theirs
_LISTING = 2  # lines that a listed form counts as
_PRICE = 0.03  # paradigms that a line of the grammar must get right
_PRICE_SHARE = 0.0001  # and beyond that, the share of all of them


class Exponent(NamedTuple):
    """How a cell is made."""

    prefix: str
    start: int  # the three zones
    inside: int
    end: int
    suffix: str


class Changes(Generic[Value]):
    """All that happens on one side of the lemmas."""

    def __init__(
        self,
        side: Side[Value],
        choices: Mapping[Cell, Sequence[Choice[Value]]],
        contexts: Mapping[str, Sequence[str]],
        price: float,
    ) -> None:
        self.side, self._price = side, price
        zones = Zones(choices, contexts, side.cost)
        self.zone = zones.zone
        for number in set(self.zone.values()):
            cells = [cell for cell, zone in self.zone.items() if zone == number]
            zones.choice.update(zip(cells, side.lengthened([zones.choice[cell] for cell in cells]), strict=True))
        self.affix = {cell: choice.affix for cell, choice in zones.choice.items()}
        self._rows: dict[str, Counter[tuple[int, Value]]] = {lemma: Counter() for lemma in contexts}
        affixes: dict[int, Counter[str]] = {}
        for cell, choice in zones.choice.items():
            affixes.setdefault(self.zone[cell], Counter())[choice.affix] += len(choice.stems)
            for lemma, value in choice.stems:
                self._rows[lemma][self.zone[cell], value] += 1
        self.shown = {lemma: dict(pair for pair, _ in own.most_common()[::-1]) for lemma, own in self._rows.items()}
        total = sum(own.total() for own in affixes.values())
        self.shares = {zone: affixes[zone].total() / total for zone in sorted(affixes)}
        self.expected = Expectations(side, self.shown, {z: own.most_common(1)[0][0] for z, own in affixes.items()})

    @cached_property
    def classes(self) -> Classes[Value]:
        worths, kin = {}, self._kinship()
        is_small = len(self.shown) * len(self.shares) <= _MOST_GUESSES
        guessed: dict[object, dict[int, dict[Value, float]]] = {}
        for lemma, shown in self.shown.items():
            own = guessed.get(key := kin(lemma))
            if is_small or own and any(own[z].get(v, 0.0) < self.shares[z] / 2 for z, v in shown.items()):
                # What a lemma shows may tell against its spelling.
                own = self._worths(lemma, [zone for zone in self.shares if zone not in shown])
            elif own is None:
                own = guessed[key] = self._worths(lemma, self.shares)
            listing = _LISTING * self._price
            worths[lemma] = own | {z: {v: self.shares[z] + listing * self._rows[lemma][z, v]} for z, v in shown.items()}
        return Classes(self.shown, worths, self.side.fitter, self.side.nothing, self._price)

    def _kinship(self) -> Callable[[str], object]:
        edge = self.side.edge
        keys: list[Callable[[str], object]] = [
            lambda lemma: (edge(lemma)[:4], edge(lemma)[-1:]),
            lambda lemma: edge(lemma)[:4],
            lambda lemma: edge(lemma)[:3],
            lambda lemma: edge(lemma)[:2],
        ]
        return next((key for key in keys if len({*map(key, self.shown)}) * len(self.shares) <= _MOST_GUESSES), keys[-1])

    def _worths(self, lemma: str, zones: Iterable[int]) -> dict[int, dict[Value, float]]:
        found = self.expected.of(lemma, zones)
        return {
            zone: {value: chance * self.shares[zone] for value, chance in own.items()} for zone, own in found.items()
        }


class Paradigm:
    def __init__(
        self, rows: Sequence[Row], splits: Sequence[Split], abstract: Sequence[str], harmony: Harmony, vowels: str
    ) -> None:
        """`abstract` has the rows' forms with archiphonemes."""
        self.vowels = vowels
        self.lemmas = list(dict.fromkeys(row.lemma for row in rows))
        self.support = Counter(row.cell for row in rows)
        by_cell: dict[Cell, list[tuple[str, Split, str]]] = {}
        for row, split, form in zip(rows, splits, abstract, strict=True):
            by_cell.setdefault(row.cell, []).append((row.lemma, split, form))
        price = _PRICE + _PRICE_SHARE * len(self.lemmas)

        def edge(choices: Mapping[Cell, Sequence[Choice[Edge]]], by_start: bool) -> Changes[Edge]:
            side = Edges(vowels, harmony, (row.form for row in rows), by_start)
            return Changes(side, choices, {lemma: side.contexts(lemma)[1:5] for lemma in self.lemmas}, price)

        self.start, self.end = edge(prefixes(by_cell), True), edge(suffixes(by_cell, harmony.folded), False)
        changes = {cell: [Choice("", [(lemma, s.inside) for lemma, s, _ in own], 0)] for cell, own in by_cell.items()}
        spellings = ({lemma: view(lemma) for lemma in self.lemmas} for view in views(self.lemmas, set(vowels)))
        contexts = [{lemma: [text[: n + 1] for n in range(_DEPTH)] for lemma, text in own.items()} for own in spellings]
        self.inside = Changes(Insides(vowels), changes, min(contexts, key=lambda own: _surprise(changes, own)), price)
        self.cells = {
            cell: Exponent(
                self.start.affix[cell],
                self.start.zone[cell],
                self.inside.zone[cell],
                self.end.zone[cell],
                self.end.affix[cell],
            )
            for cell in by_cell
        }


def _surprise(choices: Mapping[Cell, Sequence[Choice[Value]]], contexts: Mapping[str, Sequence[str]]) -> float:
    """How badly these contexts predict the stems of each cell."""
    total = 0.0
    for own in choices.values():
        counts: dict[object, int] = {}
        for lemma, value in own[0].stems[:150]:
            chance = 0.01
            for context in ("", *contexts[lemma]):
                seen, alike = counts.get(context, 0), counts.get((context, value), 0)
                chance = (alike + 2 * chance) / (seen + 2)
                counts[context], counts[context, value] = seen + 1, alike + 1
            total -= log(chance)
    return total
