"""A position in the tokens of one expression, and what the names in it mean."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import NamedTuple

from ...grammar.model import PlacedText
from ...rules.calculus.tree import Node
from ...support.errors import Faults, GrammarError, Place
from .tokens import RegexToken, Source

_OPENING, _CLOSING = ("[", "(", "[.", "built_in"), ("]", ")", ".]")


class Function(NamedTuple):
    """Its body is read at each call, with the definitions of that moment."""

    parameters: list[str]
    body: list[RegexToken]
    source: Source


class Scope:
    def __init__(self, faults: Faults, dialect: str) -> None:
        self.faults = faults
        self.dialect = dialect  # "foma" or "hfst"
        self.load: Callable[[str, PlacedText], Node] | None = None  # for `@txt"file"`, given "txt" and the path
        self.complete: Callable[[Node], None] = lambda _: None  # finds the compiled files that a tree needs
        self.definitions: dict[str, Node] = {}
        self.functions: dict[tuple[str, int], Function] = {}  # by name and number of arguments
        self.undefined: dict[str, tuple[Source, int]] = {}  # where each word was first read as a symbol
        self.flags_pass = False  # `flag-is-epsilon`
        self.depth = 0  # of brackets and calls
        self.calls = 0  # in this statement


class Cursor:
    def __init__(self, tokens: list[RegexToken], source: Source) -> None:
        self.tokens = tokens
        self.source = source
        self.at = 0
        self.next = tokens[0]

    def take(self) -> RegexToken:
        taken = self.next
        if self.at + 1 < len(self.tokens):
            self.at += 1
            self.next = self.tokens[self.at]
        return taken

    def accept(self, kind: str) -> bool:
        if self.next.kind != kind:
            return False
        self.take()
        return True

    def close(self, kind: str, opening: RegexToken) -> None:
        if self.accept(kind):
            return
        if self.next.kind in (";", "end"):
            raise self.error(f"this {opening.text} is never closed\nAdd {kind} where it should end.", opening)
        raise self.unexpected(kind)

    def place(self) -> Place:
        return self.source.place(self.next.start)

    def error(self, message: str, token: RegexToken | None = None) -> GrammarError:
        return self.source.error(message, (token or self.next).start)

    def unexpected(self, wanted: str) -> GrammarError:
        kind, text, _ = self.next
        if kind in (";", "end"):
            return self.error(f"the expression ends too soon\nExpected {wanted}.")
        advice = f"For the character itself, write %{text}" if len(text) == 1 else "Brackets may be missing."
        return self.error(f"expected {wanted}, not {text}\n{advice}")

    def first_ahead(self, kinds: Collection[str]) -> str:
        """After the next token, which is a comma: the first of these kinds in the item that follows, if any."""
        depth = 0
        for index in range(self.at + 1, len(self.tokens)):
            kind = self.tokens[index].kind
            if kind in _OPENING:
                depth += 1
            elif kind in _CLOSING:
                depth -= 1
            if depth < 0 or (depth == 0 and kind in (",", ",,")):
                break
            if depth == 0 and kind in kinds:
                return kind
        return ""
