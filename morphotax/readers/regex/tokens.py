"""Cutting an expression into symbols, strings and operators."""

from __future__ import annotations

import re
from bisect import bisect_right
from functools import cache, cached_property
from typing import NamedTuple

from ...support.errors import Faults, GrammarError, Place

ARROWS = ("->", "<-", "<->", "@->", "@>", "->@", ">@", "<-@", "<@", "@<-", "@<")
_SIGNS = r"""
    .o. .O. .x. .P. .p. .-u. .-l. .m>. .<m. .#. ./. ... [..] .] .u .l .1 .2 .i .r .f
    => <= <=> <> || // \\ \/ /// \\\ /\/ ,, $. $? $ ~ \ / | & - + * ? : , _ ( ) [ ] < > ` ;
"""
_OPERATORS = (*ARROWS, *(f"({arrow})" for arrow in ARROWS), *_SIGNS.split())
# foma's other spellings. In HFST's dialect the two Greek letters are letters.
_VARIANTS = {
    **{"¬": "~", "×": ".x.", "∘": ".o.", "∥": "<>", "∧": "&", "∩": "&", "∨": "|", "∪": "|", "₁": ".u", "₂": ".l"},  # noqa: RUF001
    **{"⁻¹": ".i", "Σ": "?", "ε": "0"},
    **{sign: sign for sign in "∅→↔∀∃∈≤≥≺≻≠"},
}
_RESERVED = r"""\s!"$%&()*+,\-./:;<>?@\[\\\]^_`{|}~"""
_BUILT_IN = (
    "isunambiguous|isidentity|isfunctional|notid|lm|loweruniqeps|loweruniq|allfinal|unambpart|ambpart|ambdom|eq|"
    "flatten|addloop|addfinalloop|addnonfinalloop|addsink|leftrewr|marktail|closeu|close|sublabel"
)


class RegexToken(NamedTuple):
    kind: str  # an operator itself, or: word, quoted, braces, call, file, weight, power, end
    text: str
    start: int


class Source:
    """A text, and the place of its first character."""

    def __init__(self, text: str, origin: Place) -> None:
        self.text = text
        self.origin = origin

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.text))]

    def place(self, offset: int) -> Place:
        row = bisect_right(self._starts, offset) - 1
        if row == 0 and self.origin.text:
            return self.origin.shifted(offset)
        start, end = self._starts[row], self.text.find("\n", offset)
        line = self.text[start : end if end >= 0 else None]
        return Place(self.origin.path, self.origin.line + row, offset - start + 1, line)

    def error(self, message: str, offset: int) -> GrammarError:
        return GrammarError(message, self.place(offset))


@cache
def _pattern(dialect: str) -> re.Pattern[str]:
    foma = dialect == "foma"
    operators = sorted((*_OPERATORS, *(_VARIANTS if foma else ())), key=len, reverse=True)
    reserved = _RESERVED + ("#" + "".join(sign[0] for sign in _VARIANTS) if foma else "")
    quoted = r'"""|"[^"\n]*"' if foma else r'"(?:[^"\\\n]|\\.)*"|"\\"'
    comment = r"[!#].*" if foma else r"!.*|#.*\n"  # at the end of an entry of lexc, # is a symbol
    return re.compile(
        rf"(?:\s+|{comment})*(?:"
        rf"(?P<built_in>_(?:{_BUILT_IN})\()"
        r'|(?P<file>@(?:bin|txt|stxt|re|pl)?"[^"\n]*")'
        r"|(?P<weight>::\s*-?\d+(?:\.\d*)?(?:[eE]-?\d+)?)"
        r"|(?P<power>\^(?:" + ("" if foma else r"\d+,\d+|\{\d+\}|") + r"[<>]?\d+|\{\s*\d+\s*,\s*\d+\s*\}))"
        r"|(?P<dots>\[\.(?!#\.|\.\]))"
        rf"|(?P<operator>{'|'.join(map(re.escape, operators))})"
        rf"|(?P<word>(?:%[\s\S]|[^{reserved}])+)"
        rf"|(?P<quoted>{quoted})"
        r"|(?P<braces>\{[^}]*\})"
        r"|(?P<stray>[\s\S])|(?P<end>\Z))"
    )


def tokens(source: Source, start: int, dialect: str, faults: Faults) -> list[RegexToken]:
    """Those up to the next `;` or the end of the text, which is the last."""
    found: list[RegexToken] = []
    for match in _pattern(dialect).finditer(source.text, start):
        kind = str(match.lastgroup)
        text, at = match[kind], match.start(kind)
        if kind == "operator":
            kind = _VARIANTS.get(text, text)
        elif kind == "dots":
            kind = text
        elif kind == "word" and text == "0":
            kind = "0"
        elif kind == "stray":
            _stray(text, source.place(at), dialect, faults)
            continue
        found.append(RegexToken(kind, text, at))
        if kind in (";", "end"):
            break
    return found


def _stray(sign: str, place: Place, dialect: str, faults: Faults) -> None:
    if sign in '"{':
        raise GrammarError(f"this {sign} is never closed\nFor the character itself, write %{sign}", place)
    advice = f"For the character itself, write %{sign}"
    if sign == "^":
        advice += " and for a repetition, ^2 or ^{2,3}"
    if dialect != "foma" or sign in "}%":
        raise GrammarError(f"{sign} means nothing here\n{advice}", place)
    faults.warn(f"{sign} means nothing here, and is passed over as in foma\n{advice}", place)


def unescaped(word: str) -> str:
    return "".join(re.split(r"%([\s\S])", word)) if "%" in word else word


def unquoted(quoted: str, dialect: str) -> str:
    def character(found: re.Match[str]) -> str:
        code = found[1]
        if len(code) == 1:
            return {"n": "\n", "t": "\t", "r": "\r"}.get(code, code)
        point = int(code[1:], 16)
        return found[0] if point < 9 or 0xD800 <= point < 0xE000 else chr(point)

    escape = r"\\(u[0-9a-fA-F]{4})" if dialect == "foma" else r"\\(u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|.)"
    name = re.sub(escape, character, quoted[1:-1]) if "\\" in quoted else quoted[1:-1]
    return "" if name in ("@_EPSILON_SYMBOL_@", "@0@") else name
