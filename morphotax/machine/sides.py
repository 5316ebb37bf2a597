"""Operations on a machine's transducer that `words`, `diff` and the exports share."""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence
from heapq import heappop, heappush

from .._kernel import MARK, SEPARATOR, Filter, Fst, Overflow, Symbols, compose, expand
from ..grammar.wildcard import STAND_INS
from ..support import limits
from .automata import swapped
from .machine import ANALYSIS_ONLY, GENERATION_ONLY, Machine

Arc = tuple[int, int, int]  # upper, lower, target


def without(fst: Fst, groups: Sequence[int], closed: Container[int]) -> Fst:
    """The paths that have no mark of a closed group."""
    classes = [int(group in closed) for group in range(max(groups, default=0) + 1)]
    return compose(fst, Filter(Fst(1, [], [0]), [], 0, classes), groups, limits.ARCS.value) if any(classes) else fst


def without_stand_ins(machine: Machine) -> Fst:
    """A wildcard then matches only the letters that have names."""
    labels = {label for label, name in enumerate(machine.names) if name in STAND_INS}
    pairs = [pair for pair in machine.fst.pairs() if not labels.isdisjoint(pair)] if labels else []
    return expand(machine.fst, dict.fromkeys(pairs, ()), limits.ARCS.value) if pairs else machine.fst


def having(members: Iterable[bool]) -> Filter:
    """Accepts the paths with a mark of one of these groups."""
    return Filter(Fst(2, [(0, 1, 0, 1), (1, 1, 0, 1)], [1]), [], 0, list(map(int, members)))


def lower_side(fst: Fst, groups: Sequence[int]) -> Fst:
    """Without the glosses, and with one mark a group, stems share far more."""
    return fst.relabel({(up, low): (MARK + groups[up - MARK] if up >= MARK else 0, low) for up, low in fst.pairs()})


def analysis_only(machine: Machine) -> set[int]:
    return {group for group, flags in enumerate(machine.flags) if flags & ANALYSIS_ONLY}


def generation_only(machine: Machine) -> set[int]:
    return {group for group, flags in enumerate(machine.flags) if flags & GENERATION_ONLY}


def in_whole_letters(fst: Fst, machine: Machine, joining: Sequence[tuple[int, int]]) -> tuple[Fst, list[str]]:
    """Both sides in NFC, and a letter with its `joining` diacritics one symbol. The names grow by the new symbols."""
    from .normal_form import composed

    symbols = Symbols(joining)
    for name in machine.names[SEPARATOR + 1 :]:
        symbols.label(name)
    fst = composed(fst, symbols, machine.groups)
    return swapped(composed(swapped(fst), symbols, machine.groups)), symbols.names()


def minimal_if_cheap(fst: Fst) -> Fst:
    """With marks or letters erased, a transducer may have no small deterministic form. Then it stays as it is."""
    try:
        return fst.optimize(min(limits.ARCS.value, 100_000 + 10 * fst.num_arcs))
    except Overflow:
        return fst


def arcs_by_state(fst: Fst) -> list[list[Arc]]:
    leaving: list[list[Arc]] = [[] for _ in range(fst.num_states)]
    for arc in fst.arcs():
        leaving[arc[0]].append(arc[1:])
    return leaving


def distances(leaving: Sequence[Sequence[Arc]], finals: Sequence[int], names: Sequence[str]) -> dict[int, int]:
    """The fewest characters of the lower side from each state to a final one, for the states that lead to one."""
    lengths = [len(name) for name in names]
    entering: list[list[tuple[int, int]]] = [[] for _ in leaving]
    for source, arcs in enumerate(leaving):
        for _, lower, target in arcs:
            entering[target].append((lengths[lower], source))
    found = dict.fromkeys(finals, 0)
    queue = sorted((0, state) for state in found)
    while queue:
        distance, state = heappop(queue)
        if distance == found[state]:
            for length, source in entering[state]:
                if source not in found or distance + length < found[source]:
                    found[source] = distance + length
                    heappush(queue, (distance + length, source))
    return found
