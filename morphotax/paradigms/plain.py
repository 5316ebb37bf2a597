"""Which cells a textbook would print.

A cell is plain if it is not another cell with something added. `gel<neg><pst><1sg>` is `gel<pst><1sg>` with `<neg>`
added. Number, gender, one tense or mood, and one person or case do not count as additions: they make the table.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from .categories import (
    CASE,
    GENDER,
    MARGINAL,
    MOST_MARGINAL,
    NUMBER,
    PERSON,
    POSSESSOR,
    TENSE,
    WORD_CLASS,
    Categories,
    rank,
)
from .shape import Part, Shape

_SMALL = 120  # cells; of such a paradigm only derivations, clitics and variants are left out
_FEW, _MANY, _MOST = 4, 200, 3000
_SLOTS = {CASE: "row", PERSON: "row", NUMBER: NUMBER, GENDER: GENDER, TENSE: TENSE}


class Labelled(NamedTuple):
    cls: str  # of its stem
    labels: tuple[str, ...]


class _Memory(NamedTuple):
    shorter: frozenset[int]  # the states that the path would have reached without some of its additions
    filled: frozenset[str]  # slots
    marginal: int  # how many such labels may still come


def _labelled(cell: Sequence[Part]) -> Labelled:
    return Labelled("".join([part.cls for part in cell if part.cls][-1:]), tuple(p.label for p in cell if p.label))


class Plain:
    """`wanted` labels are in every cell, and `free` ones may vary. An `unmarked` one is the default of its feature."""

    def __init__(
        self, categories: Categories, unmarked: Collection[str], wanted: Collection[str], free: Collection[str]
    ) -> None:
        self._categories, self._wanted, self._free = categories, wanted, free
        self._defaults = {label: feature for label in unmarked if (feature := categories.feature(label))}

    def _slot(self, label: str) -> str:
        """Of a label that is no addition, if it is the first in this slot."""
        if label in self._wanted:
            return _SLOTS.get(self._categories.of(label), f"wanted {label}")
        if label in self._free:
            return f"free {self._categories.heading(label)}"
        return _SLOTS.get(self._categories.of(label), "")

    def _is_marginal(self, label: str, kinds: Collection[str] = (*MARGINAL, POSSESSOR)) -> bool:
        return self._categories.of(label) in kinds and label not in self._wanted and label not in self._free

    def is_silent(self, label: str) -> bool:
        """Whether it goes without saying, where no other value of its feature is shown."""
        is_row = self._categories.of(label) in (CASE, NUMBER, PERSON)
        return label in self._defaults and label not in self._wanted and not is_row

    def is_small(self, shape: Shape) -> bool:
        return 0 < len(self._central(shape).cells(_SMALL + 1)) <= _SMALL

    def _central(self, shape: Shape) -> Shape:
        return shape.without({label for label in shape.labels() if self._is_marginal(label, MARGINAL)})

    def cells(self, shape: Shape, small: bool) -> list[tuple[Part, ...]]:
        """Those to show. If the whole paradigm is `small`, these are all but the marginal ones."""
        if small and (found := self._central(shape).cells(_MOST)):
            return found
        for marginal in range(MOST_MARGINAL + 1):
            if found := self._without_additions(shape, marginal).cells(_MOST):
                break
        # Where the bare stem is a word and no label is known to us, everything is an addition.
        if not found or len(found) < _FEW and not self._wanted:
            return self._central(shape).cells(_SMALL // 2) or shape.cells(_SMALL // 2)
        chosen = self.chosen(list(map(_labelled, found)))
        return [cell for cell in found if _labelled(cell) in chosen]

    def _without_additions(self, shape: Shape, marginal: int) -> Shape:
        moves, defaults = shape.moves, self._defaults

        def step(memory: _Memory, state: int, part: Part) -> _Memory | None:
            label, (shorter, filled, marginal) = part.label, memory
            if label and self._is_marginal(label) and (marginal := marginal - 1) < 0:
                return None
            reached = {moves[at][part] for at in shorter if part in moves[at]}
            slot = label and self._slot(label)
            if slot and slot not in filled:
                filled |= {slot}
            elif label:
                reached.update(shorter, [state])
                if label not in defaults and (feature := self._categories.feature(label)):
                    others = (move for at in (*shorter, state) for move in moves[at].items())
                    reached.update(target for other, target in others if defaults.get(other.label) == feature)
            return None if moves[state][part] in reached else _Memory(frozenset(reached), filled, marginal)

        start = _Memory(frozenset(), frozenset(), marginal)
        return shape.narrowed(start, step, lambda memory: memory.shorter.isdisjoint(shape.finals))

    def chosen(self, cells: Sequence[Labelled]) -> set[Labelled]:
        """The plain ones, in whatever order their labels stand."""
        lexemes: dict[tuple[str, str], list[Labelled]] = {}
        for cell in dict.fromkeys(cells):
            word_class = next((label for label in cell.labels if self._categories.of(label) == WORD_CLASS), "")
            lexemes.setdefault((cell.cls, word_class), []).append(cell)
        marginal = {cell: sum(map(self._is_marginal, cell.labels)) for cell in cells}
        fewest = min(marginal.values(), default=0)
        central = ([cell for cell in own if marginal[cell] == fewest] for own in lexemes.values())
        least = [list(self._least(own)) for own in central]
        found = {cell for own in least for cell in self._simplest(self._of_main_kind(own))}
        missing = set(self._free).difference(*(cell.labels for cell in found))
        return found.union(self._simplest([cell for own in least for cell in own if missing.intersection(cell.labels)]))

    def _simplest(self, cells: Sequence[Labelled]) -> list[Labelled]:
        """Where there are many even so, whole series are left out, from those with the most labels."""
        sizes = {cell: len(self._series(cell)) for cell in cells}
        in_order = sorted(sizes.values())
        if len(in_order) <= _MANY:
            return list(cells)
        longest = max(in_order[_MANY] - 1, in_order[0])
        return [cell for cell in cells if sizes[cell] <= longest]

    def _least(self, cells: Sequence[Labelled]) -> Iterator[Labelled]:
        """Of two tenses or moods, either may be the addition."""
        alike: dict[frozenset[str], list[Labelled]] = {}
        for cell in cells:
            slots: dict[str, str] = {}
            for label in cell.labels:
                slots.setdefault(self._slot(label), label)
            core = {label for slot, label in slots.items() if slot not in ("", TENSE)}
            core.update({TENSE}.intersection(map(self._categories.of, cell.labels)))
            alike.setdefault(frozenset(core), []).append(cell)
        return (cell for own in alike.values() for cell in self._smallest(own))

    def _smallest(self, cells: Sequence[Labelled]) -> list[Labelled]:
        """Those that do not have all the labels of another, and more."""
        marked = {cell: self._marked(cell) for cell in cells}
        least: set[frozenset[str]] = set()
        for labels in sorted(set(marked.values()), key=len):
            if not any(other < labels for other in least):
                least.add(labels)
        return [cell for cell in cells if marked[cell] in least]

    def _marked(self, cell: Labelled) -> frozenset[str]:
        """Its labels less the defaults. The first tense or mood counts even if it has no affix."""
        tenses = [label for label in cell.labels if self._slot(label) == TENSE]
        return frozenset(cell.labels).difference(self._defaults).union(tenses[:1])

    def _kind(self, cell: Labelled) -> str:
        return next((each for each in map(self._categories.of, cell.labels) if each in (CASE, PERSON)), "")

    def _series(self, cell: Labelled) -> frozenset[str]:
        """The labels that it shares with the other cells of its column."""
        apart = (self._kind(cell) or CASE, NUMBER, GENDER, WORD_CLASS)
        return frozenset(label for label in self._marked(cell) if self._categories.of(label) not in apart)

    def _of_main_kind(self, cells: Sequence[Labelled]) -> list[Labelled]:
        """A noun is declined, though it may be a predicate. A verb is conjugated, with one form of each participle."""
        of = self._categories.of
        declined, conjugated = ([cell for cell in cells if self._kind(cell) == kind] for kind in (CASE, PERSON))
        if not conjugated or not declined:
            return list(cells)
        fewest = min(len(self._series(cell)) for cell in declined)
        if not fewest or fewest < min(len(self._series(cell)) for cell in conjugated):
            if PERSON in map(of, self._free):
                return list(cells)
            return [cell for cell in cells if {TENSE, PERSON}.isdisjoint(map(of, cell.labels))] or list(cells)
        if CASE in map(of, self._free):
            return list(cells)
        others = self._smallest([cell for cell in cells if self._kind(cell) != PERSON])
        first_case = min(rank(label) for cell in declined for label in cell.labels if of(label) == CASE)
        citations: dict[frozenset[str], Labelled] = {}
        for cell in sorted(others, key=lambda cell: (len(cell.labels), sum(map(rank, cell.labels)))):
            if first_case in map(rank, (label for label in cell.labels if of(label) == CASE)):
                citations.setdefault(self._series(cell), cell)
        return [*conjugated, *(cell for cell in others if not self._kind(cell)), *citations.values()]
