"""Cutting text into declared multi-character symbols, longest first, a whole column of a lexicon at a time."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Mapping, Sequence
from functools import lru_cache
from unicodedata import category

from .._kernel import Replacer
from .model import DIACRITICS
from .notation import from_symbols

_MARKS = (chr(point) for low, high in DIACRITICS for point in range(low, high + 1))
_SPECIAL = {each: "\\" + each for each in (*"\\<^", *_MARKS)}  # would not stand for themselves


@lru_cache(maxsize=4096)
def is_label(symbol: str) -> bool:
    """Whether a symbol of a gloss is a tag, as `+Pl`, `<n>` and `Pl` are, and not a letter such as `ch` or `а̄`."""
    bases = [each for each in symbol if category(each) not in ("Mn", "Mc", "Me", "Lm") and each not in "'’"]
    if len(bases) < 2:
        return False
    return not all(each.isalpha() and not each.isupper() for each in bases)


def labels(symbols: Sequence[str], in_words: Container[str]) -> list[str]:
    """Those that are tags. `Ch` or `a:` looks like one, but is a letter if words are spelt with it, or if `ch` is."""
    small = {symbol for symbol in symbols if len(symbol) > 1 and not is_label(symbol)}

    def is_letter(symbol: str) -> bool:
        return symbol[0].isalpha() and (symbol in in_words or symbol.istitle() and symbol.lower() in small)

    return [symbol for symbol in symbols if is_label(symbol) and not is_letter(symbol)]


class Multichars:
    """With the symbol `+Pl`, the text `cat+Pl` has four symbols. They come out in the notation of glosses and forms.

    `spellings` gives further texts to match, each with what it is to become.
    """

    def __init__(self, symbols: Iterable[str], spellings: Mapping[str, str] | None = None) -> None:
        written = _SPECIAL | {symbol: from_symbols([symbol]) for symbol in symbols} | dict(spellings or {})
        self._replacer = Replacer(list(written.items()))

    def written(self, texts: Sequence[str]) -> list[str]:
        """Each line of each text."""
        return self._replacer.applied("\n".join(texts)).split("\n") if texts else []


def alternatives(texts: Iterable[str]) -> str:
    """A regular expression that matches the longest of the texts."""
    return "|".join(_branches(sorted(filter(None, texts)), 0)) or "(?!)"


def _branches(texts: Sequence[str], depth: int) -> list[str]:
    """The alternatives of a trie. Trying a thousand symbols one by one at each letter would take seconds."""
    if depth > 40:
        return [re.escape(text) for text in sorted(filter(None, texts), key=len, reverse=True)]
    rests: dict[str, list[str]] = {}
    for text in filter(None, texts):
        rests.setdefault(text[0], []).append(text[1:])
    branches = []
    for first, following in rests.items():
        if len(following) == 1:
            branches.append(re.escape(first + following[0]))
        else:
            inner = "|".join(_branches(following, depth + 1))
            branches.append(f"{re.escape(first)}(?:{inner}){'?' if '' in following else ''}")
    return branches
