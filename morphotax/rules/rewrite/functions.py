"""`$^eq` and `$^shuffle`, which pyfoma has only from 1.1. Our calculus works them out."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ..._kernel import Fst, Overflow
from ...support import limits
from ..calculus import functions
from ..calculus import operations as op
from ..calculus.net import Alphabet, Net, net_of


def later_functions(letters: Sequence[str]) -> list[Callable[..., Any]]:
    """They take and give pyfoma's automata. pyfoma knows them by their names."""

    def applied(operation: Callable[..., Net], *operands: Any) -> Any:
        alphabet = Alphabet()
        try:
            return _for_pyfoma(operation(*(_from_pyfoma(each, letters, alphabet) for each in operands)))
        except Overflow:
            raise limits.EXPRESSION_STEPS.error("this expression") from None

    def eq(whole: Any, left: Any, right: Any, max_iter: str = "", stabilize: str = "") -> Any:
        return applied(functions.equal_parts, whole, left, right)

    def shuffle(one: Any, other: Any) -> Any:
        return applied(op.shuffle, one, other)

    return [eq, shuffle]


def _from_pyfoma(fst: Any, letters: Sequence[str], alphabet: Alphabet) -> Net:
    from pyfoma import FST

    anything = FST.re("(" + "|".join(f"'{name}'" for name in letters) + ")*")
    fst = FST.re("$s @ $x @ $s", {"s": anything, "x": fst})  # so that no wildcard is left
    numbers = {state: at for at, state in enumerate(dict.fromkeys((fst.initialstate, *fst.states)))}
    arcs = [
        (source, alphabet.label(pair[0]), alphabet.label(pair[-1]), numbers[arc.targetstate])
        for state, source in numbers.items()
        for pair, arc in state.all_transitions()
    ]
    finals = [at for state, at in numbers.items() if state in fst.finalstates]
    return net_of(Fst(len(numbers), arcs, finals).trim(), map(alphabet.label, letters), alphabet)


def _for_pyfoma(net: Net) -> Any:
    from pyfoma import FST, State

    names = net.alphabet.names
    made = FST(alphabet={names[label] for label in net.sigma})
    states = [made.initialstate, *(State() for _ in range(net.fst.num_states - 1))]
    for source, upper, lower, target in net.fst.arcs():
        states[source].add_transition(states[target], tuple(dict.fromkeys((names[upper], names[lower]))), 0.0)
    for final in net.fst.finals():
        states[final].finalweight = 0.0
        made.finalstates.add(states[final])
    made.states = set(states)
    return made
