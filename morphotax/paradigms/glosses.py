"""The analyses of one lemma as an automaton. From it the cells are known without listing the forms."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from .._kernel import MARK, Fst, intersect, subtract
from ..machine.automata import Nfa, is_empty, limited
from ..machine.deferred import tighten
from ..machine.machine import DERIVES, LEMMA
from ..runtime.codebook import tag_name
from ..runtime.finder import Finder
from ..support import limits
from .categories import MARGINAL, MOST_MARGINAL, categories_of
from .shape import Part, Shape

_OVERT, _ZERO, _STEM = MARK, MARK + 1, MARK + 2  # the ends of morphemes; a stem's has its class's number added
_TIGHT_ARCS = 200_000
_LONGEST_RUN = 200  # letters; a gloss that is a regular expression may have no end


class Glosses:
    """`paths` is deterministic, and has glosses and marks. The deferred constraints have not yet been applied to it."""

    def __init__(self, finder: Finder, lemma: str, paths: Fst) -> None:
        self._finder, self._machine, self._codebook = finder, finder.machine, finder.codebook
        self._lemma, self._paths, self._subject = lemma, paths, f"the paradigm of {lemma[:40]}"
        self._classes: dict[str, int] = {}

    @cached_property
    def _allowed(self) -> Fst:
        deferred = sorted(self._machine.deferred, key=lambda each: each.fst.num_states)  # it grows as late as it can
        with limited(self._subject):
            return tighten(self._paths, deferred, self._machine.groups, _TIGHT_ARCS)[0].trim()

    def _tags_in(self, paths: Fst) -> dict[int, str]:
        names = {label: self._machine.names[label] for label, _ in paths.pairs() if label < MARK}
        return {label: tag_name(name) for label, name in names.items() if self._codebook.is_tag(name)}

    def tags(self) -> set[str]:
        return set(self._tags_in(self._allowed).values())

    def groups(self) -> set[int]:
        return {self._machine.groups[label - MARK] for label, _ in self._allowed.pairs() if label >= MARK}

    @cached_property
    def central(self) -> Glosses:
        """Those with the fewest tags of derivations, clitics and variants. The rest may be a hundred times larger."""
        categories = self._finder.part(categories_of)
        marginal = {label for label, name in self._tags_in(self._paths).items() if categories.of(name) in MARGINAL}
        steps = [(label, label in marginal) for label, _ in self._paths.pairs()]
        for most in range(MOST_MARGINAL + 1 if marginal else 0):
            counts = range(most + 1)
            arcs = [
                (count, label, 0, count + step) for count in counts for label, step in steps if count + step <= most
            ]
            with limited(self._subject):
                paths = intersect(self._paths, Fst(most + 1, arcs, counts), limits.ARCS.value).trim()
            if not is_empty((found := Glosses(self._finder, self._lemma, paths))._allowed):
                return found
        return self

    def is_within(self, other: Glosses) -> bool:
        with limited(self._subject):
            return other is self or is_empty(subtract(self._allowed, other._allowed, limits.ARCS.value).trim())

    @cached_property
    def _moves(self) -> tuple[list[dict[int, int]], list[int]]:
        """The moves and the final states of an automaton over the letters of glosses and the ends of morphemes."""
        ends = {pair: (self._end(pair[0] - MARK), 0) for pair in self._allowed.pairs() if pair[0] >= MARK}
        with limited(self._subject):
            paths = self._allowed.relabel(ends).optimize(limits.ARCS.value)
        moves: list[dict[int, int]] = [{} for _ in range(paths.num_states)]
        for source, upper, _, target in paths.arcs():
            moves[source][upper] = target
        return moves, paths.finals()

    def _end(self, mark: int) -> int:
        group = self._machine.groups[mark]
        if not self._codebook.ends_morpheme(mark):
            return 0
        if self._machine.flags[group] & (LEMMA | DERIVES):
            return _STEM + self._classes.setdefault(self._codebook.groups[group].cls, len(self._classes))
        cut, added = self._codebook.edits[mark]
        return _ZERO if cut > 0 and not added else _OVERT

    @cached_property
    def unmarked(self) -> frozenset[str]:
        """The tags that are the whole gloss of an affix without letters, as `<sg>` often is."""
        moves, names = self._moves[0], self._machine.names
        starts = {0, *(target for own in moves for label, target in own.items() if label >= MARK)}
        alone = {label for at in starts for label, to in moves[at].items() if label < MARK and _ZERO in moves[to]}
        return frozenset(tag_name(names[label]) for label in alone if self._codebook.is_tag(names[label]))

    @cached_property
    def shape(self) -> Shape:
        (moves, finals), nfa = self._moves, Nfa()
        nfa.states = len(moves)
        numbers: dict[Part | None, int] = {None: 0}
        reached, seen = [0], {0}
        for state in reached:
            for part, target in self._parts_from(state):
                nfa.add(state, numbers.setdefault(part, len(numbers)), 0, target)
                if target not in seen:
                    seen.add(target)
                    reached.append(target)
        with limited(self._subject):
            minimal, parts = nfa.minimal(finals), [part or Part("") for part in numbers]
        found: list[dict[Part, int]] = [{} for _ in range(minimal.num_states)]
        for source, number, _, target in minimal.arcs():
            found[source][parts[number]] = target
        return Shape(found, frozenset(minimal.finals()))

    def _parts_from(self, state: int) -> Iterator[tuple[Part | None, int]]:
        """Each tag, each end of a morpheme, and each run of letters up to one of those."""
        moves, names, classes = self._moves[0], self._machine.names, list(self._classes)
        runs = [("", state)]
        for letters, at in runs:
            stops = [label for label in moves[at] if label >= MARK or self._codebook.is_tag(names[label])]
            if letters and stops:
                yield Part(letters, "" if self._is_in_stem(at) else letters.strip()), at
            for label, target in moves[at].items():
                if label not in stops:
                    runs += [(letters + names[label], target)] * (len(letters) < _LONGEST_RUN and len(runs) < 10_000)
                elif letters:
                    continue
                elif label < MARK:
                    yield Part(names[label], tag_name(names[label])), target
                else:
                    yield Part("", cls=classes[label - _STEM]) if label >= _STEM else None, target

    def _is_in_stem(self, state: int) -> bool:
        moves, reached = self._moves[0], [state]
        for at in reached:
            if ends := [label for label in moves[at] if label >= MARK]:
                return max(ends) >= _STEM
            reached += [target for target in moves[at].values() if target not in reached]
        return True
