"""Regular expressions in pyfoma's syntax."""

import re
from typing import NamedTuple

from ...grammar.model import BOUNDARY, EDGE, Expression, Piece
from ...grammar.notation import DIACRITIC, TAG, letters
from ...support import limits
from ...support.errors import GrammarError, Place
from .scanner import Scanner
from .traits import NUMBER

_LETTER = rf"(?:\\.|[^\\]){DIACRITIC}*"
_PIECE = (
    r"(?P<space>\s+)|(?P<arrow>\(->\)|->)|(?P<function>\$\^\w+(?=\s*\())|(?P<variable>\$\w+)"
    rf"|(?P<tag>{TAG})|(?P<set>\[(?:\\.|[^\]\\])+\])|(?P<quoted>QUOTED)|(?P<weight>WEIGHT)"
    r"|(?P<setting>,\s*\w+\s*=\s*[+-]?\w+(?=\s*[,)]))|(?P<repeat>\{(?:[0-9]+,[0-9]*|,?[0-9]+)\})"
    rf"|(?P<operator>//|:\?|,,|[|\-&*+()?:@,/_~])|(?P<letter>[0∅^#.]|{_LETTER})|(?P<stray>.)"
)
_QUOTED = r"'(?:\\.|[^'\\])*'"
_QUOTED_APART = r"(?<![\w\]>])'(?:\w+|[^\w\s'\\]+)'(?!\w)"  # where other apostrophes are letters
_WEIGHT = rf"@{NUMBER}(?=\s*(?:$|,,|/|\\[\\/]))"
_SPECIAL = {
    "0": Piece("empty"),
    "∅": Piece("empty"),
    "^": Piece("letters", (BOUNDARY,)),
    "#": Piece("letters", (EDGE,)),
    ".": Piece("except", ()),
}
_BINARY = ("|", "-", "&", ":", ":?", "@")
ARROWS = ("->", "(->)")


class PlacedPiece(NamedTuple):
    piece: Piece
    column: int
    written: str  # with the spaces after it. Of the pieces of a quotation, the first has it all


Run = list[PlacedPiece]


def tokens(text: str, weights: bool = False) -> list[re.Match[str]]:
    """Each match's `lastgroup` is its kind. With `weights`, `@1` may end a rule."""
    pattern = _PIECE.replace("WEIGHT", _WEIGHT if weights and "@" in text else "(?!)")
    found = list(re.finditer(pattern.replace("QUOTED", _QUOTED), text))
    if "'" in text and any(map(_is_misquoted, found)):
        return list(re.finditer(pattern.replace("QUOTED", _QUOTED_APART), text))
    return found


def _is_misquoted(token: re.Match[str]) -> bool:
    """In `k' | t'` and in `k' -> k` the apostrophes are letters, and quote nothing."""
    if token.lastgroup != "quoted":
        return token[0] == "'"
    inside, text = token[0][1:-1], token.string
    touching = text[token.start() - 1 : token.start()].isalpha() or text[token.end() :][:1].isalpha()
    return touching and bool(re.search(r"[|_/,]|->", inside) and re.search(r"[^\W_]|\s", inside))


def pieces_of(text: str, place: Place, weights: bool = False) -> Run:
    run: Run = []
    for match in tokens(text, weights):
        kind, written = match.lastgroup, match[0]
        if kind == "space":
            if run:
                run[-1] = PlacedPiece(run[-1].piece, run[-1].column, run[-1].written + written)
            continue
        here = place.shifted(match.start())
        if kind == "stray" or written == "[":
            raise GrammarError(f"a stray {written}\nIf it is a letter, write it as \\{written}", here)
        if kind == "quoted":
            inside = [Piece("letters", (letter,)) for letter in letters(written[1:-1].replace("^", "\\^"))]
            found = [Piece("operator", "("), *(inside or [Piece("empty")]), Piece("operator", ")")]
        elif written in ("\\\\", "\\/"):
            found = [Piece("slash", written)]
        elif kind in ("letter", "tag"):
            found = [_SPECIAL.get(written) or Piece("letters", tuple(letters(written)))]
        elif kind == "set":
            found = [_letter_set(written[1:-1], here)]
        elif kind in ("function", "variable", "weight"):
            found = [Piece(kind, written.lstrip("$^@"))]
        else:
            for digits in re.findall("[0-9]+", written) if kind == "repeat" else ():
                limits.COUNT.check(int(digits[:16]), f"the repetition {written[:20]}")
            found = [Piece("operator", written)]
        run += [PlacedPiece(piece, here.column, "" if at else written) for at, piece in enumerate(found)]
    return run


def _letter_set(text: str, place: Place) -> Piece:
    """The inside of `[a-z<A>]` or `[^aeiou]`. Members keep their order, which paired sets rely on."""
    negated = text[0] == "^" and len(text) > 1
    members: list[str] = []
    for match in re.finditer(rf"({TAG})|({_LETTER})(?:-({_LETTER}))?", text[negated:]):
        first = match[1] or match[2]
        if match[3] is None:
            members += [EDGE] if first == "#" else [] if first.isspace() else letters(first)
            continue
        low, high = (end.removeprefix("\\") for end in (first, match[3]))
        if len(low) != 1 or len(high) != 1 or low > high:
            raise GrammarError(f"{match[0]} is not a range of letters\nWrite a hyphen that is a letter as \\-", place)
        limits.EXPANSION.check(len(members) + ord(high) - ord(low), f"the range {match[0]}")
        members += [chr(point) for point in range(ord(low), ord(high) + 1) if not 0xD800 <= point <= 0xDFFF]
    return Piece("except" if negated else "letters", tuple(dict.fromkeys(members)))


def at_column(place: Place, column: int) -> Place:
    return place._replace(column=column)


def checked(run: Run, place: Place) -> Expression:
    """Checks the syntax here, since pyfoma could not say where in the grammar a fault is."""
    opened: list[tuple[int, bool]] = []  # for each open bracket: its column, and whether a function's
    after_operand, previous, previous_column = False, Piece("empty"), 0
    for piece, column, _ in run:
        text = piece.value if piece.kind == "operator" else ""
        assert isinstance(text, str)
        fits = True
        if text == "(":
            opened.append((column, previous.kind == "function"))
            limits.NESTING.check(len(opened), "this expression")
        elif text == ")":
            fits = bool(opened) and (after_operand or previous.value == "_" or str(previous.value)[:1] == ",")
            del opened[-1:]
        elif text in _BINARY or text in ("*", "+", "?") or text[:1] == "{":
            fits = after_operand
        elif text not in ("", "~"):
            fits = bool(opened) and opened[-1][1] and text not in ARROWS
        if not fits:
            if text == "|" and previous == piece and column == previous_column + 1:
                raise GrammarError(
                    "|| cannot stand here\nA context follows a slash: a -> b / c _", at_column(place, column - 1)
                )
            if previous == Piece("operator", ":"):  # as in `a: | e:`
                text, column = ":", previous_column
            raise GrammarError(
                f"{text} cannot stand here\nIf it is a letter, write it as \\{text[0]}", at_column(place, column)
            )
        after_operand = text in (")", "*", "+", "?") or text[:1] == "{" or not text and piece.kind != "function"
        previous, previous_column = piece, column
    if opened:
        raise GrammarError(
            "this ( is never closed\nAdd the ), or write a letter as \\(", at_column(place, opened[-1][0])
        )
    if run and not after_operand:
        message = f"nothing follows {previous.value}\nIf it is a letter, put a backslash before it."
        raise GrammarError(message, at_column(place, run[-1].column))
    start = at_column(place, run[0].column) if run else place
    written = re.sub(r"(?<!\\)\s+$", "", "".join(each.written for each in run))
    pieces = (Piece("letters", (piece.value[1],)) if piece.kind == "slash" else piece for piece, _, _ in run)
    return Expression(tuple(pieces), tuple(each.column for each in run), start, written=written)


def read_expression(text: str, place: Place) -> Expression:
    if not text.strip():
        raise GrammarError("an expression is missing\nWrite 0 for nothing.", place)
    return checked(pieces_of(text, place), place)


def read_slashed(line: Scanner) -> Expression:
    """`/[a-z]+/`"""
    token = line.token(r"/(?:\\.|[^/\\])*/", "a regular expression between slashes\nWrite it as /[a-z]+/.")
    return read_expression(token.text[1:-1], token.place.shifted(1))
