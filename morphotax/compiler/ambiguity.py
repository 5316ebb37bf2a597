"""Refusing a grammar that gives a word infinitely many analyses, or an analysis infinitely many words.

Either is a cycle with no letter on one side. A deferred constraint may forbid a cycle that the transducer has.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from .._kernel import MARK, Filter, Fst, Overflow, bounded, compose, silent_cycles
from ..grammar.notation import unescape
from ..lowering.core import ANALYSIS_ONLY, GENERATION_ONLY, Core
from ..machine.machine import SPELT_TAGS
from ..support import limits
from ..support.errors import Faults, GrammarError, Place
from .splice import Marks, edit

_PROOF_ARCS = 3_000_000
_WARNING_ARCS = 50_000  # a warning is worth less time than an error


def check_finite(
    fst: Fst,
    core: Core,
    marks: Marks,
    deferred: Sequence[Filter],
    stages: Callable[[], Iterator[tuple[Fst, Place | None]]],
) -> None:
    """`stages` gives the transducer before the rules and after each, to find the one that made a cycle."""
    for lower in (True, False):
        cycles = _Cycles(core, marks.groups, deferred, lower)
        if not cycles.of(fst):
            continue
        pairs, rule = next(
            ((pairs, rule) for each, rule in stages() if (pairs := cycles.of(each))), (cycles.of(fst), None)
        )
        what = "a word has infinitely many analyses" if lower else "an analysis has infinitely many words"
        what = what if cycles.proven else f"it cannot be ruled out that {what}"
        repeating = _morphemes(core, marks, pairs)
        names = _listed(repeating)
        if rule:
            does = "deletes" if lower else "writes"
            cause = f"this rule {does} without bound" + (f", as these morphemes repeat: {names}" if names else "")
            advice = "Give their classes a count, or narrow the rule." if names else "Bound the * or + in it."
            raise GrammarError(f"{what}: {cause}\n{advice}", rule)
        side = "form" if lower else "gloss"
        advice = "Give their classes a count, such as 0..1."
        place = repeating[0][1] if repeating else core.place
        raise GrammarError(f"{what}: morphemes with no {side} can repeat without end: {names}\n{advice}", place)


def warn_of_cycles(fst: Fst, core: Core, marks: Marks, deferred: Sequence[Filter], faults: Faults) -> None:
    """HFST builds such a grammar, so we do. Lookup does not go round the cycle."""
    for lower in (True, False):
        cycles = _Cycles(core, marks.groups, deferred, lower, _WARNING_ARCS)
        if (pairs := cycles.of(fst)) and cycles.proven:
            repeating = _morphemes(core, marks, pairs)
            cause = f"entries with no {'form' if lower else 'gloss'} can repeat without end"
            message = f"{cause}: {_listed(repeating)}" if repeating else cause
            advice = "Lookup gives only the answers that do not repeat them. Break the cycle, or limit it by a count."
            faults.warn(f"{message}\n{advice}", repeating[0][1] if repeating else core.lexicon_place)


def _listed(morphemes: Sequence[tuple[str, Place]]) -> str:
    names = ", ".join(f"{name} ({place})" for name, place in morphemes[:8])
    return f"{names}, ..." if len(morphemes) > 8 else names


class _Cycles:
    def __init__(
        self, core: Core, groups: list[int], deferred: Sequence[Filter], lower: bool, proof_arcs: int | None = None
    ) -> None:
        self.groups, self.deferred, self.lower, self.proof_arcs = groups, deferred, lower, proof_arcs
        never_generated = [ANALYSIS_ONLY in each.tags for each in core.signatures] + [
            r.analysis_only for r in core.rules
        ]
        never_analysed = [GENERATION_ONLY in each.tags for each in core.signatures] + [False] * len(core.rules)
        self.closed = bytes(never_analysed if lower else never_generated)
        self.proven = True

    def of(self, fst: Fst) -> list[tuple[int, int]]:
        """First the cheap test: a group is on no cycle if some deferred constraint has none with it."""
        closed = bytearray(self.closed)
        if any(closed) and silent_cycles(fst, self.lower, self.groups, self.closed):
            # A cycle that only a variant leads to, as in `analysis-only: 0 -> ـ+`, generates nothing.
            fst = compose(fst, Filter(Fst(1, [], [0]), [], 0, list(closed)), self.groups, limits.ARCS.value)
        while pairs := silent_cycles(fst, self.lower, self.groups, bytes(closed)):
            suspects = {self.groups[upper - MARK] for upper, _ in pairs if upper >= MARK}
            cleared = {group for constraint in self.deferred for group in bounded(constraint, list(suspects))}
            if not cleared:
                return self._exactly(fst, pairs, bytes(closed))
            for group in cleared:
                closed[group] = 1
        return []

    def _exactly(self, fst: Fst, pairs: list[tuple[int, int]], closed: bytes) -> list[tuple[int, int]]:
        most = min(limits.ARCS.value, self.proof_arcs or _PROOF_ARCS + 4 * fst.num_arcs)
        for constraint in self.deferred:
            try:
                fst = compose(fst, constraint, self.groups, most).optimize(most)
            except Overflow:
                self.proven = False
                break
            if not (pairs := silent_cycles(fst, self.lower, self.groups, closed)):
                break
        return pairs


def _morphemes(core: Core, marks: Marks, pairs: Sequence[tuple[int, int]]) -> list[tuple[str, Place]]:
    """Stems share their marks, so of those with a wanted mark, the shortest are the ones on the cycle."""
    wanted = {upper - MARK for upper, _ in pairs if upper >= MARK}
    keys = {key for number, key in enumerate(marks.keys) if number in wanted}
    groups = {key[0] for key in keys}
    found: dict[tuple[int, float, int, str], list[tuple[int, str, Place]]] = {}
    for each in core.morphemes:
        rows = zip(each.glosses, each.forms, each.weights, each.lines, strict=True) if each.signature in groups else ()
        for gloss, form, weight, line in rows:
            if (key := (each.signature, weight, *edit(unescape(gloss), unescape(form)))) in keys:
                name = (gloss if gloss == form else f"{gloss}:{form}") or "0"
                name = unescape(name) if SPELT_TAGS in core.properties else name
                place = each.place if line == each.place.line else Place(each.place.path, line, 1, name)
                found.setdefault(key, []).append((len(form), "Regex" if each.shape else name, place))
    repeating = []
    for candidates in found.values():
        shortest = min(candidates)[0]
        repeating += [(name, place) for length, name, place in candidates if length == shortest]
    return repeating
