"""Terms to minimal automata. Their letters are classes of pairs: those that none of the terms tells apart."""

from __future__ import annotations

import marshal
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ..._kernel import Fst, Overflow
from ...support import cache, limits
from ..calculus import kernel
from ..calculus import operations as op
from ..calculus.net import Net
from ..calculus.tree import Evaluator, Node, in_order
from .model import UNSEEN, members
from .terms import HOLE, members_of

_WORTH_CACHING = 10_000  # arcs made on the way; fewer take less time than writing a file


class Program:
    """Some terms that are compiled together, over the same classes."""

    def __init__(self, roots: Sequence[Node], pairs: int) -> None:
        self._roots, self._nodes, self._pairs = roots, in_order(roots), pairs
        sets = {node: found for node in self._nodes if (found := members_of(node)) is not None}
        classes = [(1 << pairs) - 1]
        for own in sets.values():
            classes = [part for each in classes for part in (each & own, each & ~own) if part]
        self.classes = dict(enumerate(classes, HOLE + 1))  # the set of pairs behind each label
        self._leaves = {node: [n for n, each in self.classes.items() if each & own] for node, own in sets.items()}

    def labels(self, unseen: int) -> list[int]:
        """The label of each pair, and 0 for those in the set `unseen`."""
        largest = max(self.classes, key=lambda label: self.classes[label].bit_count())
        labels = [largest] * self._pairs
        for label, each in (*self.classes.items(), (0, unseen | 1 << UNSEEN)):
            for pair in () if label == largest else members(each & (1 << self._pairs) - 1):
                labels[pair] = label
        return labels

    def run(self) -> list[Fst]:
        """The automaton of each root, with nothing on its lower side. Those that take long to make are cached."""
        most = limits.EXPRESSION_STEPS.value
        key = f"two-level {most} {self._description()}"
        kept = cache.get(key)
        if kept is not None:
            return [Fst.from_bytes(each) for each in marshal.loads(kept)]
        evaluator = Evaluator()
        evaluator.values.update({node: op.labelled(evaluator.alphabet, *own) for node, own in self._leaves.items()})
        with kernel.at_most(most):
            made = [evaluator.evaluate(root).fst for root in self._roots]
        fsts = [fst.relabel({pair: (pair[0], 0) for pair in fst.pairs()}) for fst in made]
        if sum(net.fst.num_arcs for net in evaluator.values.values() if isinstance(net, Net)) > _WORTH_CACHING:
            cache.put(key, marshal.dumps([fst.to_bytes() for fst in fsts]))
        return fsts

    def _description(self) -> str:
        """It says nothing of the alphabet, so it stays the same when other rules change."""
        numbers = {node: number for number, node in enumerate(self._nodes)}
        steps = [
            (node.operation.__name__, self._leaves.get(node) or [numbers[each] for each in node.operands])
            for node in self._nodes
        ]
        return f"{steps} {[numbers[root] for root in self._roots]}"


@contextmanager
def compiling(subject: str) -> Iterator[None]:
    """Turns the kernel's `Overflow` into the error that names the limit."""
    try:
        yield
    except Overflow:
        raise limits.EXPRESSION_STEPS.error(subject) from None
