"""Lexicon files. A line is an entry, in which only `:`, `\\` and `<symbols>` are special."""

from __future__ import annotations

import re
from itertools import filterfalse
from typing import NamedTuple

from ..._kernel import MARK, Symbols, strings
from ...grammar.imported import Block
from ...grammar.multichar import Multichars
from ...grammar.notation import from_symbols
from ...rules.calculus import kernel
from ...rules.calculus.net import Alphabet, Net, net_of
from ...support.errors import Faults, Place
from ..characters import warn_of_odd_characters

_NOTHING = "\x05"  # holds the place of `<>`, so that the two sides stay aligned
_SYMBOL = r"<(?:[^>\\]|\\.)*>|\\?."
_SPECIAL = re.compile(r"[:<\\]")
_PAIR = re.compile(f"({_SYMBOL})(?:(:)({_SYMBOL})?)?")


class Lexicon(NamedTuple):
    place: Place
    uppers: list[str]  # in the notation of glosses and forms
    lowers: list[str]
    symbols: list[str]

    def block(self, name: str) -> Block:
        glosses, forms = ("\n".join(side).replace(_NOTHING, "").split("\n") for side in (self.uppers, self.lowers))
        return Block(name, glosses, forms, range(1, len(forms) + 1), self.place)


def read_lexicon(path: str, text: str, faults: Faults) -> Lexicon:
    warn_of_odd_characters(path, text, "sfst lexicon", faults)
    if re.search(r"[ \t]\n", text + "\n"):
        text = re.sub(r"(?m)(?<![\\ \t])[ \t]+$|(?<=\\[ \t])[ \t]+$", "", text)
    lines = text.split("\n")
    lines = lines if lines[-1] else lines[:-1]
    if "" in lines:
        advice = "SFST reads it so too. Delete the line, unless you mean that."
        faults.warn(f"an empty line is an entry, for the empty string\n{advice}", Place(path, lines.index("") + 1))
    uppers = Multichars(()).written(lines)
    lowers = list(uppers)
    is_plain = not _SPECIAL.search(text)
    symbols = set("".join(lines if is_plain else filterfalse(_SPECIAL.search, lines)))
    for number, line in enumerate(() if is_plain else lines):
        if _SPECIAL.search(line):
            above, below = [], []
            for found in _PAIR.finditer(line):
                if found[2] and not found[3]:
                    place = Place(path, number + 1, found.end(), line)
                    faults.add("no symbol follows this colon\nWrite <> for nothing, or \\: for the sign itself.", place)
                above.append(_name(found[1]))
                below.append(_name(found[3]) if found[3] else above[-1])
            symbols.update(above, below)
            uppers[number], lowers[number] = (
                from_symbols(side).replace("\\" + _NOTHING, _NOTHING) for side in (above, below)
            )
    return Lexicon(Place(path, 1, 1, lines[0] if lines else ""), uppers, lowers, sorted(symbols - {_NOTHING}))


def _name(written: str) -> str:
    if written == "<>":
        return _NOTHING
    return re.sub(r"\\(.)", r"\1", written) if len(written) > 1 and "\\" in written else written


def entries(alphabet: Alphabet, lexicon: Lexicon) -> Net:
    symbols = Symbols([])
    fst = strings(symbols, lexicon.uppers, lexicon.lowers, [0] * len(lexicon.uppers), kernel.most())
    labels = [alphabet.label("" if name == _NOTHING else name) for name in symbols.names()]
    pairs = {pair: (0, 0) if pair[0] >= MARK else (labels[pair[0]], labels[pair[1]]) for pair in fst.pairs()}
    return net_of(fst.relabel(pairs), {label for pair in pairs.values() for label in pair} - {0}, alphabet)
