"""The values of the calculus: transducers over an open alphabet.

A network knows some symbols, its `sigma`, and has two wildcards for all the others. `a -> b` knows a and b, and is one
state with the arcs a:b, b:b and IDENTITY. Before it meets a network that knows c, it is widened by the arc c:c.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ..._kernel import Fst
from ...grammar.imported import Flag, Transducer, flag_of
from ...grammar.wildcard import STAND_INS
from ...support import limits
from . import kernel

Pair = tuple[int, int]

IDENTITY = 1  # on both sides of an arc: an unknown symbol, copied
UNKNOWN = 2  # an unknown symbol; on both sides, two different ones
EDGE = 3  # `.#.`, which no wildcard matches
WEIGHT = 1 << 28  # labels from here up add a weight. They stand on both sides, and no wildcard matches them
SCRATCH = 1 << 29  # labels from here up exist only while one operation runs


class Alphabet:
    """Numbers the symbols and weights of the networks that will meet."""

    def __init__(self) -> None:
        self.names = ["", "?", "?", ".#."]
        self.flags: dict[int, Flag] = {}
        self.weights: list[float] = []
        self._labels = {"": 0, ".#.": EDGE}
        self._weight_labels: dict[float, int] = {}

    def label(self, name: str) -> int:
        if name not in self._labels:
            if flag := flag_of(name):
                self.flags[len(self.names)] = flag
            self._labels[name] = len(self.names)
            self.names.append(name)
        return self._labels[name]

    def weight_label(self, weight: float) -> int:
        if weight not in self._weight_labels:
            self._weight_labels[weight] = WEIGHT + len(self.weights)
            self.weights.append(weight)
        return self._weight_labels[weight]


class Net(NamedTuple):
    fst: Fst  # minimal
    sigma: frozenset[int]
    wild: tuple[Pair, ...]  # the pairs of its arcs that have a wildcard
    alphabet: Alphabet

    @property
    def letters(self) -> list[int]:
        """The known symbols that a wildcard would match."""
        return sorted(label for label in self.sigma if EDGE < label < WEIGHT)

    @property
    def weights(self) -> list[int]:
        return sorted(label for label in self.sigma if label >= WEIGHT) if self.alphabet.weights else []

    @property
    def flags(self) -> list[int]:
        return sorted(self.sigma & self.alphabet.flags.keys())

    def having(self, fst: Fst) -> Net:
        """The network of a trim automaton over the same symbols."""
        return net_of(fst, self.sigma, self.alphabet)

    def relabelled(self, pairs: Mapping[Pair, Sequence[Pair]]) -> Net:
        return self.having(kernel.expand(self.fst, pairs)) if pairs else self


def net_of(fst: Fst, sigma: Iterable[int], alphabet: Alphabet) -> Net:
    return _described(fst.optimize(kernel.most()), frozenset(sigma), alphabet)


def _described(fst: Fst, sigma: frozenset[int], alphabet: Alphabet) -> Net:
    wild = tuple(pair for pair in fst.pairs() if pair[0] == IDENTITY or UNKNOWN in pair)
    return Net(fst, sigma, wild, alphabet)


def one_of(pairs: Iterable[Pair]) -> Fst:
    return Fst(2, [(0, upper, lower, 1) for upper, lower in pairs], [1])


def any_of(pairs: Iterable[Pair]) -> Fst:
    """Any number of these."""
    return Fst(1, [(0, upper, lower, 0) for upper, lower in pairs], [0])


def copies(labels: Iterable[int]) -> list[Pair]:
    return [(label, label) for label in labels]


def instances(pair: Pair, symbols: Sequence[int]) -> list[Pair]:
    """The pairs of these symbols for which a pair with a wildcard stands."""
    upper, lower = pair
    if upper == IDENTITY:
        return copies(symbols)
    if lower != UNKNOWN:
        return [(symbol, lower) for symbol in symbols]
    if upper != UNKNOWN:
        return [(upper, symbol) for symbol in symbols]
    limits.ARCS.check(10 * len(symbols) ** 2, "pairing every symbol with every other")
    return [(above, below) for above in symbols for below in symbols if above != below]


def widened(net: Net, sigma: frozenset[int]) -> Net:
    """The same relation, knowing all of `sigma`."""
    new = [label for label in sigma - net.sigma if EDGE < label < WEIGHT] if net.wild else []
    if not new:
        return Net(net.fst, sigma, net.wild, net.alphabet)
    pairs = {pair: [pair, *instances(pair, new)] for pair in net.wild}
    if (UNKNOWN, UNKNOWN) in pairs:
        pairs[UNKNOWN, UNKNOWN] += [pair for label in new for pair in ((label, UNKNOWN), (UNKNOWN, label))]
    return _described(kernel.expand(net.fst, pairs), sigma, net.alphabet)


def harmonized(*nets: Net) -> list[Net]:
    sigma = frozenset[int]().union(*(net.sigma for net in nets))
    if not sigma:
        return list(nets)
    return [widened(net, sigma) for net in nets]


def closed(net: Net, names: Iterable[str] = ()) -> Net:
    """Without wildcards: they stand for the symbols that it knows and for these."""
    if not net.wild:
        return net
    net = widened(net, net.sigma | {net.alphabet.label(name) for name in names if name})
    return net.relabelled(dict.fromkeys(net.wild, ()))


def is_writable(name: str) -> bool:
    """No word holds a line end or NUL, so a path that would is dropped."""
    return "\n" not in name and "\r" not in name and "\0" not in name


def to_transducer(net: Net) -> Transducer:
    """Of a network without wildcards. Its labels are renumbered in the order of their names."""
    unwritable = {label for label in net.letters if not is_writable(net.alphabet.names[label])}
    if unwritable:
        net = net.relabelled({pair: [] for pair in net.fst.pairs() if not unwritable.isdisjoint(pair)})
    pairs, alphabet = net.fst.pairs(), net.alphabet
    used = {label for pair in pairs for label in pair}
    if any(alphabet.names[label] == STAND_INS[0] for label in net.letters):  # a letter with no arc is ruled out
        used.update(set(net.letters) - unwritable)
    symbols = sorted((label for label in used if 0 < label < WEIGHT), key=alphabet.names.__getitem__)
    weights = sorted(label for label in used if label >= WEIGHT)
    number = {label: index for index, label in enumerate([0, *symbols, *weights])}
    renumbered = {(upper, lower): [(number[upper], number[lower] if lower < WEIGHT else 0)] for upper, lower in pairs}
    return Transducer(
        kernel.expand(net.fst, renumbered),
        ["", *(alphabet.names[label] for label in symbols), *("" for _ in weights)],
        {number[label]: alphabet.weights[label - WEIGHT] for label in weights},
    )


def from_transducer(alphabet: Alphabet, transducer: Transducer) -> Net:
    labels = [alphabet.label(name) for name in transducer.names]
    pairs: dict[Pair, list[Pair]] = {}
    for upper, lower in transducer.fst.pairs():
        if upper in transducer.weights:
            pairs[upper, lower] = copies([alphabet.weight_label(transducer.weights[upper])])
        else:
            pairs[upper, lower] = [(labels[upper], labels[lower])]
    sigma = {label for ((upper, lower),) in pairs.values() for label in (upper, lower) if label}
    return net_of(kernel.expand(transducer.fst, pairs).trim(), sigma, alphabet)
