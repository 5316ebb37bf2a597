"""The classes of letters that some expressions tell apart, and the expressions as automata over those classes.

A rule about 21 consonants sees one class, so it compiles as fast as a rule about one, and no letter of a
grammar ever reaches pyfoma's syntax.
"""

from __future__ import annotations

from collections.abc import Iterable

from ...grammar.model import EDGE, Piece
from ...machine.automata import Dfa, compile_expression
from .expansion import Pieces
from .regular import compile_regular, is_regular

OTHER, EDGE_CLASS = 1, 2  # 0 is the kernel's class for what is not seen at all


class LetterClasses:
    def __init__(self, expressions: Iterable[Pieces]) -> None:
        every = [piece for pieces in expressions for piece in pieces]
        sets = dict.fromkeys(piece.value for piece in every if piece.kind in ("letters", "except"))
        if Piece("function", "eq") in every:  # it tells all letters apart
            sets = dict.fromkeys((letter,) for members in sets for letter in members)
        memberships: dict[str, list[int]] = {}
        for number, members in enumerate(sets):
            for letter in members:
                memberships.setdefault(letter, []).append(number)
        memberships.pop(EDGE, None)
        classes: dict[tuple[int, ...], list[str]] = {}
        for letter, membership in memberships.items():
            classes.setdefault(tuple(membership), []).append(letter)
        self.members: list[list[str]] = [[], [], [EDGE], *classes.values()]
        self.classes = {letter: number for number, members in enumerate(self.members) for letter in members}
        self.letter_classes = [OTHER, *range(EDGE_CLASS + 1, len(self.members))]
        self.names = ["c0", "c1", "#", *(f"c{number}" for number in self.letter_classes[1:])]
        self._compiled: dict[Pieces, Dfa] = {}

    def of(self, piece: Piece) -> list[int]:
        named = {self.classes[letter] for letter in piece.value}
        return sorted(named) if piece.kind == "letters" else [c for c in self.letter_classes if c not in named]

    def compile(self, pieces: Pieces) -> Dfa:
        if pieces not in self._compiled:
            if is_regular(pieces):
                self._compiled[pieces] = compile_regular(pieces, self.of, len(self.members))
            else:
                self._compiled[pieces] = self.by_pyfoma(pieces)
        return self._compiled[pieces]

    def by_pyfoma(self, pieces: Pieces) -> Dfa:
        from .functions import later_functions  # few grammars come this far

        return compile_expression(" ".join(map(self._spell, pieces)), self.names, later_functions(self.names))

    def _spell(self, piece: Piece) -> str:
        if piece.kind in ("letters", "except"):
            return "(" + ("|".join(f"'{self.names[each]}'" for each in self.of(piece)) or "'c1'-'c1'") + ")"
        return {"empty": "('')", "function": f"$^{piece.value}"}.get(piece.kind, str(piece.value))
