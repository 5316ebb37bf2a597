"""Networks as a step of a grammar's cascade."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from unicodedata import normalize

from ..._kernel import MARK, SEPARATOR, Filter, Fst, Symbols
from ...grammar.imported import Flag, flag_of
from ..cascade import apply_steps
from .composition import as_filter
from .net import IDENTITY, UNKNOWN, WEIGHT, Net, is_writable


class NetRewriter:
    """Networks that apply one after another. The flags that are `hidden` pass them unseen."""

    def __init__(self, nets: Sequence[Net], hidden: Callable[[Flag], bool]) -> None:
        self._nets = [net.relabelled({(each, each): [(0, each)] for each in net.weights}) for net in nets]
        self._hidden = hidden
        self._made: tuple[object, list[Filter]] = (None, [])  # with what they were made for

    def mentions(self, symbol: str) -> bool:
        return any(net.alphabet.names[label] == symbol for net in self._nets for label in net.letters)

    def symbols(self) -> tuple[set[str], set[str]]:
        """Those that the networks name, and those that they write in place of others."""
        names = self._nets[0].alphabet.names
        written = {names[below] for net in self._nets for above, below in net.fst.pairs() if above != below < WEIGHT}
        return {names[label] for net in self._nets for label in net.letters}, written

    def parts(self) -> list[tuple[NetRewriter, Net]]:
        return [(NetRewriter([net], self._hidden), net) for net in self._nets]

    def writing(self, symbols: Mapping[tuple[str, str], str]) -> NetRewriter:
        """The same networks, where these pairs write other symbols."""
        label = self._nets[0].alphabet.label
        pairs = {(label(above), label(below)): (label(above), label(new)) for (above, below), new in symbols.items()}
        return NetRewriter([net._replace(fst=net.fst.relabel(pairs)) for net in self._nets], self._hidden)

    def apply(self, fst: Fst, symbols: Symbols, groups: Sequence[int], boundary: bool) -> Fst:
        return apply_steps(fst, self.filters(symbols, boundary), groups)

    def filters(self, symbols: Symbols, boundary: bool, toll: Callable[[float], int] | None = None) -> list[Filter]:
        """`toll` gives the mark that carries a weight. Without it, the weights are left out."""
        made, weights = self._made, self._nets[0].alphabet.weights
        tolls = {at: [MARK + toll(weights[at - WEIGHT]) if toll else 0] for net in self._nets for at in net.weights}
        if made[0] != (symbols.names(), boundary, tolls):
            written = self._written(symbols, boundary) | tolls
            names = symbols.names()
            flags = {label: flag for label, name in enumerate(names) if name[:1] == "@" and (flag := flag_of(name))}
            unseen = [label for label, flag in flags.items() if self._hidden(flag)]
            unseen += [0] if boundary else [0, SEPARATOR]
            filters = []
            for net in self._nets:
                classes = _classes(net, names, unseen)
                unknown = [label for label, kind in enumerate(classes) if kind == IDENTITY and label not in flags]
                filters.append(as_filter(net, classes, {**written, UNKNOWN: unknown}))
            made = self._made = (names, boundary, tolls), filters
        return made[1]

    def _written(self, symbols: Symbols, boundary: bool) -> dict[int, list[int]]:
        """For each symbol that a network writes, its label in the grammar."""
        names = self._nets[0].alphabet.names
        labels = {below for net in self._nets for above, below in net.fst.pairs() if above != below > UNKNOWN}
        written: dict[int, list[int]] = {}
        for label in sorted((label for label in labels if label < WEIGHT), key=names.__getitem__):
            if boundary and names[label] == "^":
                written[label] = [SEPARATOR]
            else:
                written[label] = [symbols.label(names[label])] if is_writable(names[label]) else []
        return written


def _classes(net: Net, names: list[str], unseen: list[int]) -> list[int]:
    known = {net.alphabet.names[label]: label for label in net.letters}
    # A native lexicon is in NFC, whatever the script is in.
    known = {normalize("NFC", name): label for name, label in known.items() if len(name) > 1} | known
    classes = [known.get(name, IDENTITY) for name in names]
    for label in unseen:
        classes[label] = 0
    return classes
