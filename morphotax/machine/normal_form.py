"""Bringing the surface to NFC, where a combining mark comes from another morpheme or from a rule than its letter."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import product, zip_longest
from unicodedata import category, combining, normalize

from .._kernel import Filter, Fst, Overflow, Symbols, compose, letter_runs
from ..grammar.notation import DIACRITIC, is_tag
from ..support import limits
from .automata import Nfa

_MOST_JOINED = 3  # separate marks after one letter; a further one stays as it is
_LARGE = 300_000  # arcs
_FEW_RUNS = 20_000


def joins_backward(text: str) -> bool:
    """Whether NFC may merge or reorder the first character with what precedes: a mark, or a Hangul vowel or coda."""
    return text >= "\u0300" and (combining(text[0]) > 0 or category(text[0])[0] == "M" or "\u1160" <= text < "\u1200")


def composed(fst: Fst, symbols: Symbols, groups: Sequence[int]) -> Fst:
    names = symbols.names()
    joiners = {label for label, name in enumerate(names) if joins_backward(name)}
    letters = set(fst.labels()[1]) if joiners else set()
    if fst.num_arcs > _LARGE:
        joiners = _changing(joiners & letters, letters, names)
    if joiners.isdisjoint(letters):
        return fst
    joins = bytes(label in joiners for label in range(len(names)))
    for joined in range(_MOST_JOINED, 0, -1):  # `Regex /$Arabic+/` allows each three marks after each letter
        with suppress(Overflow):
            found = letter_runs(
                fst, joins, joined, limits.ARCS.value // 50 if joined in (1, _MOST_JOINED) else _FEW_RUNS
            )
            break
    else:
        raise limits.ARCS.error("putting letters and combining marks together")
    runs = {run: _normal(run, names, symbols) for run in map(tuple, found)}
    if all(list(run) == normal for run, normal in runs.items()):
        return fst
    # Each run that occurs is one loop, so a word is cut into them in one way only.
    nfa = Nfa()
    between, overfull = nfa.add(0, 0, 0), nfa.state()
    for run, normal in runs.items():
        state = 0 if run[0] in joiners else between
        *pairs, last = zip_longest(run, normal, fillvalue=0)
        for seen, written in pairs:
            state = nfa.add(state, seen, written)
        nfa.add(state, *last, overfull if sum(label in joiners for label in run) == joined else between)
    nfa.add(overfull, 0, 0, between)
    for joiner in joiners:
        nfa.add(overfull, joiner, joiner, overfull)
    return compose(fst, Filter(nfa.minimal([between]), range(len(names)), 0, []), groups, limits.ARCS.value)


def _changing(joiners: set[int], letters: set[int], names: list[str]) -> set[int]:
    """The joiners that can change anything among these letters. Most vowel signs of India cannot."""
    texts = {names[letter] for letter in letters}
    changing = {joiner for joiner in joiners if re.match(DIACRITIC, names[joiner])}
    for _ in range(_MOST_JOINED):
        for joiner, text in product(joiners, list(texts)):
            if (normal := normalize("NFC", text + names[joiner])) != text + names[joiner]:
                changing.add(joiner)
                texts.update([normal] if len(normal) == len(text) else ())
    marks = {joiner for joiner in joiners if combining(names[joiner][0])}
    return changing if marks.isdisjoint(changing) else changing | marks  # one may be moved past another


def _normal(run: tuple[int, ...], names: list[str], symbols: Symbols) -> list[int]:
    if len(run) == 1 or is_tag(names[run[0]]):
        return list(run)
    return symbols.split("\\" + normalize("NFC", "".join(names[label] for label in run)), True)
