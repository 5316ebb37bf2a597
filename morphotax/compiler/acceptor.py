"""Intersecting the constraints that are cheap, and deferring the rest to lookup."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import groupby

from .._kernel import Filter, Fst, Index, Lookup, Overflow, compose, intersect_all, substituted_size
from ..lowering.core import INNER, Core
from ..machine.automata import is_empty
from ..support import limits
from ..support.errors import GrammarError
from .constraints import any_sequence, constraint_filter, ignoring, sequences

_MOST_MISSES = 8  # after so many refusals the acceptor is full, and further tries would only cost time
_MOST_WORK = 3_000_000  # arcs, over all tries
_SMALL_ACCEPTOR = 50_000  # arcs
_EARLY_COUNTS = 3
_MANY = 8  # constraints of one kind in a row, which are first tried all at once
_SEARCH_STEPS = 300_000


def constraint_filters(core: Core) -> list[Filter]:
    signatures = len(core.signatures)

    @cache
    def context() -> Fst:
        shape = [constraint_filter(each, signatures) for each in core.constraints if not each.feature]
        return intersect(shape, [0] * signatures, default_budget(()))[0]

    filters = [constraint_filter(each, signatures, context if each.feature else None) for each in core.constraints]
    if inner := inner_signatures(core):
        return [
            made if each.kind == "flag" else ignoring(made, inner)
            for each, made in zip(core.constraints, filters, strict=True)
        ]
    return filters


def inner_signatures(core: Core) -> set[int]:
    return {number for number, signature in enumerate(core.signatures) if INNER in signature.tags}


def divide(core: Core, filters: Sequence[Filter], sizes: Sequence[int], budget: float | None) -> tuple[Fst, list[int]]:
    """The acceptor over signatures, and the numbers of the constraints that are deferred.

    Continuations are never deferred: they are what makes the lexicon small. Flags inside a ready-made transducer
    always are, since the acceptor does not reach there.
    """
    # Flags and features are cheap to step, so by default they get no copies of a large lexicon.
    for_features = default_budget(()) if budget is None else budget
    first = core.continuations
    if budget is None:
        budget = default_budget(sizes) if first is None else for_features
    order = _in_order(core, filters)
    frame, late = None, []
    if first is not None:
        inner = inner_signatures(core)
        frame = sequences(filters[first], (number for number in range(len(sizes)) if number not in inner))
        flags = (number for number in order if core.constraints[number].kind == "flag")
        late = [number for number in flags if not inner.isdisjoint(core.constraints[number].roles)]
        order = [number for number in order if number != first and number not in late]
    acceptor = _Acceptor(sizes, budget, frame)
    deferred: list[int] = []
    for kind, alike in groupby(order, lambda n: "feature" if core.constraints[n].feature else core.constraints[n].kind):
        run = list(alike)
        if kind == "feature":
            acceptor.allow_at_most(for_features)
        if len(run) < _MANY or not acceptor.take_all([filters[number] for number in run]):
            deferred += [number for number in run if not acceptor.take(filters[number])]
    if len(deferred) < _MOST_MISSES:  # later constraints may have made room
        deferred = [number for number in deferred if not acceptor.take(filters[number])]
    elif acceptor.take_regardless([filters[number] for number in deferred]):
        deferred = []
    return acceptor.fst, sorted(deferred + late)


def _in_order(core: Core, filters: Sequence[Filter]) -> list[int]:
    """`Stem = 1` at most doubles the acceptor. Without it, each of a hundred tables would need to foresee a further
    stem of each other one. So the widest few such counts go first."""
    numbers = range(len(filters))
    once = [n for n in numbers if core.constraints[n].kind == "count" and filters[n].fst.num_states <= 2]
    first = sorted(once, key=lambda number: -len(core.constraints[number].roles))[:_EARLY_COUNTS]
    return first + [number for number in numbers if number not in first]


def default_budget(sizes: Sequence[int]) -> int:
    """Enough to keep the order of a rich grammar, and for two more copies of the lexicon."""
    return 50_000 + 2 * sum(sizes)


def intersect(filters: Sequence[Filter], sizes: Sequence[int], budget: float) -> tuple[Fst, list[int]]:
    """The acceptor over signatures, and the numbers of the filters left out of it. They are tried as they come."""
    acceptor = _Acceptor(sizes, budget)
    deferred = [number for number, constraint in enumerate(filters) if not acceptor.take(constraint)]
    return acceptor.fst, deferred


class _Acceptor:
    """`sizes` are the arcs of each signature's morphemes, and `budget` the arcs that the acceptor, with a copy of
    those for every place that needs its own, may add to them."""

    def __init__(self, sizes: Sequence[int], budget: float, frame: Fst | None = None) -> None:
        self.fst = frame or any_sequence(len(sizes))
        self._sizes, self._budget, self._most = sizes, budget, limits.ARCS.value
        self._size = substituted_size(self.fst, sizes)
        self._allowed = (self._size if frame else sum(sizes)) + budget
        self._misses = self._work = 0

    def allow_at_most(self, further_arcs: float) -> None:
        self._allowed = min(self._allowed, max(self._size, sum(self._sizes)) + further_arcs)

    def _is_full(self) -> bool:
        if self._budget == float("inf"):
            return False
        return self._budget == 0 or self._misses >= _MOST_MISSES or self._work > _MOST_WORK + 10 * self._budget

    def take(self, constraint: Filter) -> bool:
        """Intersects the constraint, if it fits."""
        if self._is_full():
            return False
        try:
            most = int(min(self._most, 8 * (self._budget + self.fst.num_arcs)))
            taken = self._keep(compose(self.fst, constraint, [], most))
        except Overflow:
            if self._budget == float("inf"):
                raise
            taken = False
        if not taken:
            self._misses += 1
        return taken

    def take_all(self, constraints: Sequence[Filter]) -> bool:
        """Half of 300 tables' constraints can need a hundred times the arcs that all of them need."""
        if self._is_full():
            return False
        try:
            most = min(self._most, 50_000 + 4 * self.fst.num_arcs)
            return self._keep(intersect_all(self.fst, constraints, most))
        except Overflow:
            return False

    def take_regardless(self, constraints: Sequence[Filter]) -> bool:
        """Where the first few would copy the lexicon too often, the later ones may take those copies away again."""
        if self._budget == 0:
            return False
        fst, work = self.fst, 0
        try:
            for constraint in constraints:
                fst = compose(fst, constraint, [], min(self._most, _SMALL_ACCEPTOR)).optimize(self._most)
                work += fst.num_arcs
                if work > _MOST_WORK:
                    return False
        except Overflow:
            return False
        return self._keep(fst)

    def _keep(self, product: Fst) -> bool:
        self._work += product.num_arcs
        product = product.optimize(self._most)
        size = substituted_size(product, self._sizes)
        if size > max(self._size, self._allowed):
            return False
        self.fst, self._size = product, size
        return True


def accepts_any(acceptor: Fst, filters: Sequence[Filter], signatures: int) -> bool | None:
    """None if the search cannot tell in good time: the question is NP-hard."""
    if not signatures or is_empty(acceptor):
        return False
    if not filters:
        return True
    weights, flags = [0.0] * signatures, bytes(signatures)
    index = Index(acceptor, True, [""], [""], range(signatures), weights, flags, filters, b"", limits.ARCS.value)
    try:
        return bool(Lookup(index, 1, _SEARCH_STEPS, 1, first_only=True).texts(""))
    except Overflow:
        return None


def conflict(core: Core, filters: Sequence[Filter]) -> GrammarError:
    """For a grammar without words: constraints that leave none, of which each is needed for that."""
    signatures = len(core.signatures)
    if not signatures:
        advice = "Add a line such as Class Stem, and below it one morpheme a line."
        if any(rule.imported for rule in core.rules):
            advice = "This file has only rules. Name a lexicon before it, as in: morphotax compile words.lexc RULES"
        return GrammarError(f"the grammar accepts no word, because it has no morphemes\n{advice}", core.place)
    free = any_sequence(signatures)
    kept = list(range(len(filters)))
    size = len(kept)
    while size > 1:
        size = (size + 1) // 2
        for chunk in [kept[start : start + size] for start in range(0, len(kept), size)][:100]:
            rest = [number for number in kept if number not in set(chunk)]
            if accepts_any(free, [filters[number] for number in rest], signatures) is False:
                kept = rest
    culprits = sorted((core.constraints[number] for number in kept), key=lambda constraint: constraint.place)
    lines = list(
        dict.fromkeys(f"  {each.place}: {each.place.text.strip()[:100] or each.statement}" for each in culprits)
    )
    listing = "\n".join(lines[:20] + [f"  and {len(lines) - 20} more"] * (len(lines) > 20))
    unfilled = any(each.kind == "count" and not each.roles for each in culprits)
    advice = "No morpheme is of the class that is counted. Add one." if unfilled else "Relax one of them."
    message = f"the grammar accepts no word\nNo sequence of morphemes meets all of these:\n{listing}\n{advice}"
    return GrammarError(message, culprits[-1].place)
