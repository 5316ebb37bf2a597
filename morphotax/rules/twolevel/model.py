"""A file of two-level rules, once its sets, definitions and variables are worked out."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...support.errors import Place
from ..calculus.tree import Node
from .terms import Terms

# The first pairs of every alphabet: what no rule sees, any symbol that the file never names, and the word's edge.
UNSEEN, OTHER, EDGE = range(3)
RESERVED = (("\0", "\0"), ("\0?", "\0?"), ("\0#", "\0#"))

Pair = tuple[str, str]  # lexical and surface; a zero is the empty string


class Rule(NamedTuple):
    name: str
    place: Place


class Case(NamedTuple):
    """One arrow of a rule, for one centre and one choice of its variables."""

    rule: Rule
    arrow: str  # "=>": only there. "<=": always there. "/<=": never there
    centre: Node
    pair: int | None  # the centre's one pair, unless it was written as an expression
    context: Node  # with a hole
    diacritics: int  # the set of those that it names, and so sees


class RuleSet(NamedTuple):
    pairs: Sequence[Pair]  # the feasible ones, after RESERVED
    diacritics: int  # a set of pairs
    terms: Terms
    rules: Sequence[Rule]
    cases: Sequence[Case]


def members(pairs: int) -> Iterator[int]:
    """The numbers in a finite set of pairs."""
    return (found.start() for found in re.finditer("1", f"{pairs:b}"[::-1]))


def spelt(pair: Pair) -> str:
    """As a rule would have it, less the escapes: `a:0`, or just `a` for `a:a`."""
    if pair in RESERVED:
        return ".#." if pair == RESERVED[EDGE] else "?"
    lexical, surface = (side or "0" for side in pair)
    return lexical if pair[0] == pair[1] else f"{lexical}:{surface}"
