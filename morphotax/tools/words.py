"""The words of a grammar, shortest first or at random.

The search walks the surface side alone. Each word that it finds is then analysed, as a user's word would be.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from random import Random

from .. import limits
from .._kernel import MARK, READ, Filter, Fst
from ..automata import limited
from ..language import Language
from ..machine import ANALYSIS_ONLY
from ..runtime.analysis import Analysis, make_analysis
from ..runtime.inflection import Features
from .monitors import Tracker, tighten
from .selection import Selection
from .sides import Arc, arcs_by_state, distances, minimal_if_cheap

_STEP = 5  # a step in Python counts as so many of the kernel's
_ANALYSIS = 4 * _STEP
_MOST_DEAD_ENDS = 30  # before a random walk starts anew
_STOP = (0, 0, -1)


def words(
    language: Language, lemma: str | None, features: Features, seed: int | None
) -> Iterator[tuple[str, Analysis]]:
    """Not a generator itself, so that a wrong lemma or feature is refused at the call."""
    if seed is not None and not isinstance(seed, int):
        raise TypeError(f"the seed must be a whole number, not {type(seed).__name__}")
    return _analysed(language, Selection(language.engine, lemma, features), seed)


def _analysed(language: Language, selection: Selection, seed: int | None) -> Iterator[tuple[str, Analysis]]:
    engine, machine = language.engine, language.engine.machine
    with limited("listing the words"):
        surface = _Surface(*selection.narrowed(), machine.groups, machine.names, segmented=seed is not None)
    lookup = engine.lookup(engine.by_surface, modes=machine.flagged(ANALYSIS_ONLY, 0, READ), paths=True)
    for word in _shortest_first(surface) if seed is None else _Sampler(surface, Random(seed)).words():
        for text, weight, path, *_ in engine.ask(lookup.rows, word):
            surface.spend(_ANALYSIS)
            if selection.admits(path):
                surface.spent = 0
                yield word, make_analysis(engine, text, weight, path, "exact")


class _Surface:
    """The lower side, with a mark for each group where constraints are left or morphemes are to be told apart."""

    def __init__(
        self, fst: Fst, constraints: Sequence[Filter], groups: Sequence[int], names: Sequence[str], segmented: bool
    ) -> None:
        fst = fst.relabel({(up, low): (MARK + groups[up - MARK] if up >= MARK else 0, low) for up, low in fst.pairs()})
        fst, left = tighten(fst, constraints, [], 30_000 + 3 * fst.num_arcs)
        if not left and not segmented:
            fst = fst.relabel({pair: (0, pair[1]) for pair in fst.pairs()})
        fst = minimal_if_cheap(fst)
        self.leaving, self.finals, self.names = arcs_by_state(fst), set(fst.finals()), names
        self.tracker = Tracker(left)
        self.spent, self._most = 0, limits.SEARCH_STEPS.value

    def spend(self, steps: int) -> None:
        self.spent += steps
        if self.spent > self._most:
            raise limits.SEARCH_STEPS.error("the search for a further word")


def _shortest_first(surface: _Surface) -> Iterator[str]:
    """A* search. No path makes its least length or its text smaller, so words come by length and then by text."""
    leaving, names, tracker = surface.leaving, surface.names, surface.tracker
    remaining = distances(leaving, list(surface.finals), names)
    queue = [(remaining[0], "", 0, 0)] if 0 in remaining else []
    current, last = (0, ""), None
    seen: set[tuple[int, int]] = set()
    while queue:
        length, text, state, standing = heappop(queue)
        if (length, text) != current:
            current, seen = (length, text), set()
        if (state, standing) in seen:
            continue
        seen.add((state, standing))
        surface.spend(_STEP + len(leaving[state]) + len(text) // 16)
        if state in surface.finals and text != last and tracker.accepts(standing):
            yield (last := text)
        for upper, lower, target in leaving[state]:
            moved = tracker.step(standing, upper - MARK) if upper else standing
            if moved is not None:
                longer = text + names[lower]
                heappush(queue, (len(longer) + remaining[target], longer, target, moved))


class _Prefix:
    """A node of the tree of walks. It keeps only the choices that may still lead to a new word."""

    __slots__ = ("children", "choices", "standing", "text", "weights")

    def __init__(self, text: str, standing: int, choices: list[Arc], weights: list[float]) -> None:
        self.text, self.standing, self.choices, self.weights = text, standing, choices, weights
        self.children: dict[Arc, _Prefix] = {}

    def drop(self, choice: Arc) -> None:
        place = self.choices.index(choice)
        del self.choices[place], self.weights[place]
        self.children.pop(choice, None)


class _Sampler:
    """Random walks, none of them twice. Each morpheme that may come next is about as likely as any other.

    To make every word as likely would give almost only the longest, and cannot be done in an endless language.
    """

    def __init__(self, surface: _Surface, random: Random) -> None:
        self.surface, self.random = surface, random
        self.ways, self.looping = _ways_to_a_mark(surface.leaving)

    def prefix(self, text: str, state: int, standing: int) -> _Prefix:
        choices = list(self.surface.leaving[state])
        ending = max(1.0, sum(self.ways[arc[2]] for arc in choices if not arc[0]) / 2) if state in self.looping else 1.0
        weights = [ending if upper else self.ways[target] for upper, _, target in choices]
        if state in self.surface.finals and self.surface.tracker.accepts(standing):
            choices.append(_STOP)
            weights.append(max(1.0, sum(weights) / 2))
        return _Prefix(text, standing, choices, weights)

    def words(self) -> Iterator[str]:
        root, seen = self.prefix("", 0, 0), set()
        while root.choices:
            word = self.walk(root)
            if word is not None and word not in seen:
                seen.add(word)
                yield word

    def walk(self, node: _Prefix) -> str | None:
        trail: list[tuple[_Prefix, Arc]] = []
        word, dead_ends = None, 0
        # A walk may enter a cycle from which the constraints allow no way out, so most walks are cut short.
        for _ in range(int(200 / (1.001 - self.random.random()))):
            self.surface.spend(_STEP + len(node.choices))
            upper, lower, target = choice = self.random.choices(node.choices, node.weights)[0]
            standing = self.surface.tracker.step(node.standing, upper - MARK) if upper else node.standing
            if choice == _STOP or standing is None:
                word = node.text if choice == _STOP else None
                dead_ends += 1
                node.drop(choice)
            else:
                if choice not in node.children:
                    node.children[choice] = self.prefix(node.text + self.surface.names[lower], target, standing)
                trail.append((node, choice))
                node = node.children[choice]
            while trail and not node.choices:
                node, choice = trail.pop()
                node.drop(choice)
            if word is not None or dead_ends > _MOST_DEAD_ENDS or not node.choices:
                break
        return word


def _ways_to_a_mark(leaving: Sequence[Sequence[Arc]]) -> tuple[list[float], set[int]]:
    """In how many ways the present morpheme can end; and the states, counted as 1, where a `Regex` has no end."""
    ways, entered, looping = [0.0] * len(leaving), bytearray(len(leaving)), set()
    todo = [(state, False) for state in reversed(range(len(leaving)))]
    while todo:
        state, ready = todo.pop()
        if ready:
            onward = [1.0 if upper else ways[target] for upper, _, target in leaving[state]]
            if not all(onward) or any(target in looping for upper, _, target in leaving[state] if not upper):
                looping.add(state)
            ways[state] = 1.0 if state in looping else min(max(sum(onward), 1.0), 1e9)
        elif not entered[state]:
            entered[state] = True
            todo.append((state, True))
            todo += [(target, False) for upper, _, target in leaving[state] if not upper and not entered[target]]
    return ways, looping
