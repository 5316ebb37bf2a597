"""The two ways down to automata: pyfoma for small expressions, and the kernel under the stated limits."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import Any, NamedTuple

from .._kernel import Fst, Overflow
from ..support import limits
from ..support.errors import MorphotaxError


class Dfa(NamedTuple):
    """State 0 starts. A letter is a position in the alphabet that the automaton was compiled over."""

    moves: list[dict[int, int]]
    finals: frozenset[int]


def compile_expression(
    expression: str, alphabet: Sequence[str], functions: Sequence[Callable[..., Any]] = (), metered: bool = True
) -> Dfa:
    """The acceptor of a pyfoma expression. Only names of our own making may reach it, never a user's text."""
    import pyfoma  # noqa: F401  before its steps are counted

    from .pyfoma_release import compiled

    try:
        with _metered() if metered else nullcontext():
            fst = compiled(expression, functions)
    except MorphotaxError:
        raise
    except Exception as error:  # pyfoma reports a wrong call of one of its functions in many ways
        reason = error.args[0] if error.args else type(error).__name__
        raise ValueError(f"pyfoma cannot compile this expression: {reason}") from None
    numbers = {name: number for number, name in enumerate(alphabet)}
    unnamed = [number for name, number in numbers.items() if name not in fst.alphabet]
    states, seen, moves = [fst.initialstate], {fst.initialstate: 0}, []
    for state in states:
        row = {}
        for label, transitions in sorted(state.transitions.items()):
            if label != (".",) and (len(set(label)) > 1 or label[0] not in numbers):
                raise ValueError("this expression pairs letters with a colon\nWrite a colon that is a letter as \\:")
            for transition in transitions:
                if transition.targetstate not in seen:
                    seen[transition.targetstate] = len(states)
                    states.append(transition.targetstate)
                row.update(
                    dict.fromkeys(unnamed if label == (".",) else [numbers[label[0]]], seen[transition.targetstate])
                )
        moves.append(row)
    return Dfa(moves, frozenset(seen[state] for state in fst.finalstates if state in seen))


@contextmanager
def _metered() -> Iterator[None]:
    """pyfoma has no limit on size, and a short expression can need 2^30 states. So its calls are counted."""
    left = limits.EXPRESSION_STEPS.value

    def count(*_: object) -> None:
        nonlocal left
        left -= 1
        if left < 0:
            raise limits.EXPRESSION_STEPS.error("this expression")

    if sys.getprofile() is not None:  # someone is profiling
        yield
        return
    sys.setprofile(count)
    try:
        yield
    finally:
        sys.setprofile(None)


_KERNEL_LIMITS = {
    "arcs": limits.ARCS,
    "steps": limits.SEARCH_STEPS,
    "results": limits.RESULTS,
    "length": limits.WORD_LENGTH,
}


def limit_named(overflow: object) -> limits.Limit:
    return _KERNEL_LIMITS[str(overflow)]


@contextmanager
def limited(subject: str) -> Iterator[None]:
    """Turns the kernel's `Overflow` into the error that names the limit."""
    try:
        yield
    except Overflow as overflow:
        raise limit_named(overflow).error(subject) from None


def is_empty(fst: Fst) -> bool:
    """Of a trim automaton."""
    return fst.num_arcs == 0 and not fst.finals()


def swapped(fst: Fst) -> Fst:
    """With the letters of its two sides exchanged. Marks stay on the upper side."""
    return fst.swapped()


class Nfa:
    """Collects states and arcs for the kernel."""

    def __init__(self) -> None:
        self.states = 1
        self.arcs: list[tuple[int, int, int, int]] = []

    def state(self) -> int:
        self.states += 1
        return self.states - 1

    def add(self, source: int, upper: int, lower: int, target: int | None = None) -> int:
        """Adds an arc, to a new state unless one is given, and returns its target."""
        target = self.state() if target is None else target
        self.arcs.append((source, upper, lower, target))
        return target

    def minimal(self, finals: Sequence[int]) -> Fst:
        return Fst(self.states, self.arcs, finals).trim().optimize(limits.ARCS.value)
