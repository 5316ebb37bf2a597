"""A constraint as a small deterministic automaton that reads the role of each morpheme."""

from __future__ import annotations

from functools import lru_cache

from .. import limits
from .._kernel import MARK, Filter, Fst, compose
from ..automata import Nfa, compile_expression, limited
from ..cache import remembered
from ..errors import GrammarError, LimitError
from ..lowering.core import Constraint, Network
from ..lowering.restrictions import LETTERS


def constraint_filter(constraint: Constraint, signatures: int) -> Filter:
    try:
        with limited(f"the constraint that {constraint.statement}"):
            if constraint.network:
                return _network_filter(constraint.network, signatures)
            dfa = _over_roles(constraint.choices, constraint.restrictions)
    except LimitError as error:
        raise GrammarError(str(error), constraint.place) from None
    classes = [1] * signatures
    for signature, role in constraint.roles.items():
        classes[signature] = role + 1
    return Filter(dfa, [], 0, classes)


def any_sequence(signatures: int) -> Fst:
    """One or more marks."""
    return Fst(2, [(state, MARK + number, 0, 1) for state in (0, 1) for number in range(signatures)], [1])


def _restriction(expression: str) -> tuple[int, list[tuple[int, int, int, int]], list[int]]:
    dfa = compile_expression(expression, LETTERS, metered=False)  # our own, and bounded by the limit on counts
    arcs = [(source, letter + 1, 0, target) for source, row in enumerate(dfa.moves) for letter, target in row.items()]
    return len(dfa.moves), arcs, sorted(dfa.finals)


@lru_cache(maxsize=1024)
def _over_roles(choices: tuple[int, ...], restrictions: tuple[tuple[str, str], ...]) -> Fst:
    most = limits.ARCS.value // 10  # no larger automaton could be deferred at a profit
    fst = Fst(1, [(0, MARK + choice, 0, 0) for choice in range(len(choices))], [0])
    for expression, letters in restrictions:
        classes = [LETTERS.index(letter) + 1 for letter in letters]
        fst = compose(fst, Filter(Fst(*remembered(_restriction, expression)), [], 0, classes), [], most).optimize(most)
    return fst.relabel({(MARK + choice, 0): (role + 1, 0) for choice, role in enumerate(choices)}).optimize(most)


def _network_filter(network: Network, signatures: int) -> Filter:
    """Thompson's construction. Signatures that no part of the network tells apart share a role."""
    nfa = Nfa()
    leaves: list[tuple[int, frozenset[int], int]] = []
    most = limits.EXPANSION.value

    def add(node: Network, source: int) -> int:
        start, end = nfa.add(source, 0, 0), nfa.state()
        if nfa.states > 2 * most:
            raise limits.EXPANSION.error("this combination of tables")
        if node.operator == "any":
            leaves.append((start, node.signatures, end))
        elif node.operator == "sequence":
            for part in node.parts:
                start = add(part, start)
            nfa.add(start, 0, 0, end)
        else:
            for part in node.parts:
                last = add(part, start)
                nfa.add(last, 0, 0, end)
                if node.operator in "*+":
                    nfa.add(last, 0, 0, start)
            if node.operator in "*?":
                nfa.add(source, 0, 0, end)
        return end

    try:
        final = add(network, 0)
    except RecursionError:
        raise limits.NESTING.error("this combination of tables") from None
    sets = list(dict.fromkeys(members for _, members, _ in leaves))
    roles: dict[tuple[bool, ...], int] = {}
    classes = [roles.setdefault(tuple(n in each for each in sets), len(roles) + 1) for n in range(signatures)]
    for source, members, target in leaves:
        for role in {classes[signature] for signature in members}:
            nfa.add(source, role, 0, target)
    return Filter(nfa.minimal([final]), [], 0, classes)
