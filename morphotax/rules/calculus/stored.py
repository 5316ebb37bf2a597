"""Rules that took long to compile are kept in the cache, by the content of their trees."""

from __future__ import annotations

import json
from time import thread_time

from ..._kernel import Fst
from ...support import cache
from ...support.errors import Place
from . import operations
from .compile_replace import compile_replace
from .lexicons import lexicon
from .net import Net, net_of
from .tree import Evaluator, Node, bottom_up

_WORTH_KEEPING = 0.01  # seconds; a quicker rule is read back no faster


class CachingEvaluator(Evaluator):
    def __init__(self) -> None:
        super().__init__()
        self._digests: dict[Node, str | None] = {}

    def recalls(self, node: Node) -> bool:
        """Whether its value is known, or the cache has it."""
        digest = None if node in self.values else self._digest(node)
        if digest and (payload := cache.get(f"calculus {digest}")):
            self.values[node] = self._unpacked(payload)
        return node in self.values

    def rule(self, node: Node, place: Place) -> Net:
        digest = None if self.recalls(node) else self._digest(node)
        if digest is None:
            return self.net(node, place)
        started, net = thread_time(), self.net(node, place)
        if thread_time() - started > _WORTH_KEEPING:
            names = {label: self.alphabet.names[label] for label in net.sigma}
            cache.put(f"calculus {digest}", json.dumps(list(names.items())).encode() + b"\n" + net.fst.to_bytes())
        return net

    def _digest(self, root: Node) -> str | None:
        """None if the tree holds a lexicon, a weight or a `compile-replace`, which are not stored."""
        for node, _ in bottom_up(root, self._digests.__contains__):
            parts = [self._digests[operand] for operand in node.operands]
            if None in parts or node.operation in (lexicon, operations.weighted, compile_replace):
                self._digests[node] = None
            else:
                described = ascii((node.operation.__name__, node.options, parts))
                self._digests[node] = cache.digest([described.encode()]).hex()
        return self._digests[root]

    def _unpacked(self, payload: bytes) -> Net:
        head, _, body = payload.partition(b"\n")
        labels = {label: self.alphabet.label(name) for label, name in json.loads(head)}
        fst = Fst.from_bytes(body)
        pairs = {(above, below): (labels.get(above, above), labels.get(below, below)) for above, below in fst.pairs()}
        return net_of(fst.relabel(pairs), labels.values(), self.alphabet)
