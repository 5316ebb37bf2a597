"""A position in the text of a script. A command ends with its line, and an expression with a semicolon."""

from __future__ import annotations

import re

from ...grammar.model import PlacedText
from ...rules.calculus.tree import Node, same
from ...support.errors import GrammarError, Place, did_you_mean
from ..characters import warn_of_odd_characters
from ..regex.cursor import Scope
from ..regex.parser import parse
from ..regex.tokens import RegexToken, Source, tokens, unescaped
from .commands import KINDS, command_at

_GAP = r"(?:[\s;]+|[!#].*)*"
_HEAD = r"\s+((?:%.|[^\s%;!#(\[{])+)(?:\(([^()]*)\))?"


class ScriptText:
    def __init__(self, path: str, text: str, scope: Scope) -> None:
        self.source, self.scope = Source(text, Place(path)), scope
        self._text, self._at = text, 0
        warn_of_odd_characters(path, text, "script", scope.faults)

    def place(self) -> Place:
        return self.source.place(self._at)

    def _peek(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self._text, self._at)

    def _take(self, pattern: str) -> re.Match[str] | None:
        found = self._peek(pattern)
        self._at = found.end() if found else self._at
        return found

    def goes_on(self) -> bool:
        """Passes over space and comments, and says whether anything follows."""
        self._take(_GAP)
        return self._at < len(self._text)

    def next_command(self) -> str:
        """Empty unless one follows."""
        gap = self._peek(_GAP)
        return self._command_at(gap.end() if gap else self._at)

    def _command_at(self, start: int) -> str:
        """Where an expression could stand too, a short form counts only on a line that does not look like one."""
        line = self._text[start : start + 200].partition("\n")[0]
        short = not re.search(r"[;|]", line) and line.partition(" ")[0] not in self.scope.definitions
        found = command_at(self._text, start, short)
        return found[0] if found else ""

    def command(self) -> str:
        found = command_at(self._text, self._at)
        if found is None:
            line = self.rest_of_line()
            word = re.split(r"\s", line.text)[0][:40]
            advice = did_you_mean(word, KINDS, "An expression stands after regex or define, and ends with ;")
            raise GrammarError(f"{word} is not a command{advice}", line.place)
        command, self._at = found
        return command

    def rest_of_line(self) -> PlacedText:
        """Without a comment, or a semicolon at its end."""
        start, found = self._at, self._take(".*")
        line = found[0] if found else ""
        argument = re.sub(r"\s[!#].*", "", line).strip().removesuffix(";").strip()
        return PlacedText(argument, self.source.place(start + len(line) - len(line.lstrip())))

    def skip_words(self) -> None:
        """Those that follow a bare `apply up`, a line each."""
        self._take(r"(?sm).*?(?:^END;|\Z)")

    def head(self) -> tuple[str, list[str] | None]:
        """The name that is being defined, and its parameters if it is a function."""
        found = self._take(_HEAD)
        if found is None:
            raise GrammarError(
                "this definition has no name\nWrite: define Vowel a | e | i ;", self.rest_of_line().place
            )
        if found[2] is None:
            return unescaped(found[1]), None
        return unescaped(found[1]), [unescaped(parameter.strip()) for parameter in found[2].split(",")]

    def has_expression(self) -> bool:
        """After the name in a definition. If the line ends there, the next one tells."""
        if self._peek(r"(?:\s|[!#].*\n)*(?:;|(?:[!#].*)?\Z)"):
            return False
        return not (self._peek(r"[ \t]*[!#\n]") and self.next_command())

    def tokens(self, needs_semicolon: bool = True) -> list[RegexToken]:
        start, text = self._at, self._text
        self._at = text.find(";", start) + 1 or len(text)  # where to go on after a fault
        found = tokens(self.source, start, self.scope.dialect, self.scope.faults)
        self._at = min(found[-1].start + 1, len(text))
        for before, token in zip(found, found[1:], strict=False):
            if text[token.start - 1] != "\n":
                continue
            if token.text == "define" and before.kind == "]" and found[-1].kind == ";":
                advice = "Both tools read it so. Put a semicolon here."
                self.scope.faults.warn(f"the next definition is part of this one\n{advice}", self._after(before))
            elif token.text in ("define", "regex") or found[-1].kind == "end" and self._is_command(token):
                self._at = token.start
                raise GrammarError("this expression does not end\nPut a semicolon after it.", self._after(before))
        if found[-1].kind == "end" and len(found) > 1 and self.scope.dialect == "foma" and needs_semicolon:
            advice = "It is used here. Put a semicolon after it."
            self.scope.faults.warn(f"foma would drop this last expression\n{advice}", self._after(found[-2]))
        return found

    def _is_command(self, token: RegexToken) -> bool:
        return token.text not in self.scope.definitions and bool(command_at(self._text, token.start, short=False))

    def _after(self, last: RegexToken) -> Place:
        return self.source.place(last.start + len(last.text))

    def expression(self, needs_semicolon: bool = True) -> Node:
        found = self.tokens(needs_semicolon)
        return Node(same, [parse(found, self.source, self.scope)], place=self.source.place(found[0].start))

    def lone_expression(self) -> Node:
        """That of a file which has nothing else."""
        self.goes_on()
        node = self.expression(needs_semicolon=False)
        if self.goes_on():
            advice = "Join the two with | or .o., or delete this one."
            self.scope.faults.warn(f"only the first expression of a file is used\n{advice}", self.place())
        return node
