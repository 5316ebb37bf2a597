"""The tokens of a twolc file."""

from __future__ import annotations

import re
from bisect import bisect_right
from typing import NamedTuple

from ...support.errors import GrammarError, Place

SECTIONS = ("Alphabet", "Diacritics", "Rule-variables", "Sets", "Definitions", "Rules")
_KEYWORDS = frozenset((*SECTIONS, "where", "except", "in", "and", "matched", "mixed", "freely"))
_WORD = r"""(?:%[\s\S]|[^ \t\n\r!"$%&()*+\-/:;=?\[\\\]^_{|}~])+"""
_GAP = r"(?:[ \t\n\r]+|![^\n]*)*"
_OPERATOR = r"<==?>|/?<==?|==?>|<\[|\]>|\$\.|Rule-variables"
_TOKEN = rf'("[^"\n]*")|({_OPERATOR})|({_WORD}|\?)?(:({_WORD}|\?)?)?'


class RuleToken(NamedTuple):
    """`kind` is "pair", "name" (of a rule), "end", or the keyword or operator itself. Sides keep their escapes."""

    kind: str
    at: int
    text: str
    lexical: str = ""
    surface: str = ""

    @property
    def bare(self) -> bool:
        """Whether it is a pair written without a colon."""
        return self.kind == "pair" and self.text == self.lexical


def symbol(written: str) -> str:
    """`%{A%}` is the symbol {A}, and `0` is none."""
    if "%" in written:
        return "".join(re.split(r"%([\s\S])", written))
    return "" if written == "0" else written


class Source:
    def __init__(self, path: str, text: str) -> None:
        self.path, self.text = path, text
        self._starts = [0, *(found.end() for found in re.finditer("\n", text))]

    def place(self, at: int) -> Place:
        line = bisect_right(self._starts, at)
        start = self._starts[line - 1]
        end = self._starts[line] - 1 if line < len(self._starts) else len(self.text)
        return Place(self.path, line, at - start + 1, self.text[start:end])

    def error(self, message: str, token: RuleToken) -> GrammarError:
        return GrammarError(message, self.place(token.at))

    def tokens(self) -> list[RuleToken]:
        tokens, at, text = [], 0, self.text
        gap, match = re.compile(_GAP).match, re.compile(_TOKEN).match
        while (at := gap(text, at).end()) < len(text):  # type: ignore[union-attr]
            found = match(text, at)
            assert found
            name, operator, lexical, colon, surface = found.groups()
            if name:
                token = RuleToken("name", at, name)
            elif operator:
                token = RuleToken(operator, at, operator)
            elif lexical == ".#.":  # it takes no colon: `.#.:a` is the edge and then `:a`
                token = RuleToken("pair", at, lexical, lexical, lexical)
            elif lexical in _KEYWORDS:
                token = RuleToken(lexical, at, lexical)
            elif colon:
                token = RuleToken("pair", at, found[0], lexical or "?", surface or "?")
            elif lexical:
                token = RuleToken("pair", at, lexical, lexical, lexical)
            else:
                token = RuleToken(text[at], at, text[at])
            tokens.append(token)
            at += len(token.text)
        return [*tokens, RuleToken("end", len(text.rstrip()), "")]
