"""A reader's wildcard comes to match the letters that only the grammar's other files name."""

from __future__ import annotations

from unicodedata import combining

from ..._kernel import expand
from ...grammar.imported import Transducer
from ...grammar.wildcard import STAND_INS
from ...support import limits
from ..lexicon import Lexicon


def widened(transducer: Transducer, lexicon: Lexicon) -> Transducer:
    fst, names, _ = transducer
    if STAND_INS[0] not in names:
        return transducer
    rewriters = (rule.rewriter for _, rule in lexicon.grammar.imported_rules)
    named = {name for each in rewriters if hasattr(each, "symbols") for name in each.symbols()[0]}
    letters = (each for each in lexicon.repertoire.letters() if len(each) == 1 and not combining(each))
    new = sorted(set("".join((*named, *letters))).difference(names, "\n"))
    first, labels = names.index(STAND_INS[0]), range(len(names), len(names) + len(new))
    pairs = {
        pair: [
            pair,
            *((each if pair[0] == first else pair[0], each if pair[1] == first else pair[1]) for each in labels),
        ]
        for pair in fst.pairs()
        if first in pair
    }
    return transducer._replace(fst=expand(fst, pairs, limits.ARCS.value), names=[*names, *new])
