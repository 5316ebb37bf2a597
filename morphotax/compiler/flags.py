"""Flags that rules write. They are symbols while the rules apply, and then become marks for lookup to step."""

from __future__ import annotations

from collections.abc import Sequence

from .._kernel import COPY, MARK, Filter, Fst, Symbols, compose
from ..grammar.imported import flag_of
from ..lowering.core import Core, LateFlag
from ..machine.automata import Nfa, swapped
from ..support import limits

_OTHER = 1


def flags_as_marks(fst: Fst, core: Core, symbols: Symbols, groups: Sequence[int]) -> Fst:
    above = [flag for flag in core.late_flags if flag.above]
    below = [flag for flag in core.late_flags if flag.below]
    if both := {symbols.label(flag.name) for flag in above if flag.below}:  # or it would act twice
        fst = fst.relabel({(label, label): (label, 0) for label in both})
    if above:
        fst = swapped(compose(swapped(fst), _marker(above, symbols), groups, limits.ARCS.value))
    return compose(fst, _marker(below, symbols), groups, limits.ARCS.value) if below else fst


def _marker(flags: Sequence[LateFlag], symbols: Symbols) -> Filter:
    nfa = Nfa()
    nfa.add(0, _OTHER, COPY, 0)
    classes = {symbols.label(flag.name): number for number, flag in enumerate(flags, _OTHER + 1)}
    for flag, number in zip(flags, classes.values(), strict=True):
        nfa.add(nfa.add(0, number, 0), 0, MARK + flag.signature, 0)
    letter_classes = [classes.get(label, _OTHER) for label in range(max(classes) + 1)]
    return Filter(Fst(nfa.states, nfa.arcs, [0]), letter_classes, _OTHER, [])


def without_lower_flags(fst: Fst, symbols: Symbols) -> Fst:
    return fst.renamed([], [0 if flag_of(name) else label for label, name in enumerate(symbols.names())], [])
