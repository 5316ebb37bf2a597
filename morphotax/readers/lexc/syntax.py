"""The statements of lexc files, as they are written."""

from __future__ import annotations

import re
from array import array
from typing import NamedTuple

from ..._kernel import LexcLines
from ...grammar.model import PlacedText
from ...support.errors import Faults, GrammarError, Place, did_you_mean

_KEYWORDS = {
    "LEXICON": "lexicon",
    "Lexicon": "lexicon",
    "Multichar_Symbols": "symbols",
    "MULTICHAR_SYMBOLS": "symbols",
    "Alphabets": "symbols",
    "Definitions": "definitions",
    "DEFINITIONS": "definitions",
    "Declarations": "definitions",
    "DECLARATIONS": "definitions",
    "NOFLAGS": "noflags",
    "NoFlags": "noflags",
    "END": "end",
}
_SIDE = r'[^ \t\n%:;!"<]*(?:%.[^ \t\n%:;!"<]*)*'
_GAP = r"(?:[ \t\n]+|![^\n]*)*"
_GLOSS = r'"(?:%.|[^"\n%])*"|"[^"\n]*"'
_REGEX_PART = r'%.|"(?:\\.|[^"\n\\])*"|\{[^}\n]*\}|\{(?![^}\n]*\})|![^\n]*\n|[^%"{!;]'
_REGEX = rf'<((?:{_REGEX_PART})*?)>(?=[ \t\n]*(?:%.|[^ \t\n%;!"<>])+[ \t\n]*(?:"[^"\n]*"[ \t\n]*)?;)'
_STRAY_WORDS = r"(?:%.|[^%;!]|![^\n]*(?=\n))*?\n(?=[ \t]*LEXICON\s|\Z)"  # up to a heading, with no semicolon
_ENTRY = "Write an entry as: cat+N:cat Number ;"


class Section(NamedTuple):
    """The entries under one heading, in columns."""

    name: str
    place: Place
    uppers: list[str]  # one entry a line, and many lines a text. Both sides still have their `%` escapes
    lowers: list[str]
    continuations: list[str]
    lines: list[int]
    starts: array[int]  # where those lines begin in the file
    glosses: dict[int, str]  # by the entry's number, as are the next two
    directions: dict[int, str]
    regexes: dict[int, PlacedText]

    @classmethod
    def opened(cls, name: str, place: Place) -> Section:
        return cls(name, place, [], [], [], [], array("L"), {}, {}, {})

    def add(
        self,
        uppers: str,
        lowers: str,
        continuations: list[str],
        lines: list[int],
        starts: list[int],
        glosses: list[tuple[int, str]],
        directions: list[tuple[int, str]],
    ) -> None:
        if lines:
            self.uppers.append(uppers)
            self.lowers.append(lowers)
            self.continuations.extend(continuations)
            self.lines.extend(lines)
            self.starts.extend(starts)
            self.glosses.update(glosses)
            self.directions.update(directions)


class Statements:
    """Several files are read as one: a later one may go on with the last lexicon of an earlier one."""

    def __init__(self, faults: Faults, dialect: str) -> None:
        self.faults = faults
        self.symbols: list[PlacedText] = []
        self.definitions: list[tuple[str, PlacedText]] = []
        self.sections: list[Section] = []
        self._part = ""
        # foma lets a quote stand inside a word.
        self._word = re.compile(r"(?:%.|[^ \t\n%;!])+" if dialect == "foma" else r'(?:%.|[^ \t\n%;!"])+')
        self._foma = dialect == "foma"
        self._path = self._text = ""
        self._at, self._line = 0, 1

    def read(self, path: str, text: str) -> None:
        self._path, self._text, self._at, self._line = path, text + "\n", 0, 1
        if self._part == "lexicon":
            self.sections.append(Section.opened(self.sections[-1].name, Place(path, 0)))
        lines = LexcLines(self._text.encode(), list(_KEYWORDS))
        while self._at < len(self._text):
            if self._part == "lexicon":
                self._plain_entries(lines)
            self._take(_GAP)
            if self._at < len(self._text):
                start = self._at
                with self.faults.caught():
                    self._statement()
                    continue
                self._at, self._line = start, self._text.count("\n", 0, start) + 1
                self._take(r"[^\n]*" if self._part else r"(?s).*?(?=\nLEXICON\b|\Z)")

    def _plain_entries(self, lines: LexcLines) -> None:
        section = self.sections[-1]
        found = lines.read(self._at, self._line, len(section.lines))
        self._at, self._line = found[:2]
        section.add(*found[2:])

    def _place(self) -> Place:
        start = self._text.rfind("\n", 0, self._at) + 1
        end = self._text.find("\n", self._at)
        return Place(self._path, self._line, self._at - start + 1, self._text[start:end])

    def _take(self, pattern: str | re.Pattern[str]) -> re.Match[str] | None:
        found = re.compile(pattern).match(self._text, self._at)
        if found:
            self._line += found[0].count("\n")
            self._at = found.end()
        return found

    def _keyword(self) -> str | None:
        found = re.compile(r"[A-Za-z_]+(?=[ \t\n!])").match(self._text, self._at)
        return found[0] if found and found[0] in _KEYWORDS else None

    def _statement(self) -> None:
        place = self._place()
        if keyword := self._keyword():
            self._at += len(keyword)
            self._open(_KEYWORDS[keyword], place)
        elif self._part == "lexicon":
            self._entry(place)
        elif self._part == "definitions":
            self._definition(place)
        elif self._part:
            symbol = self._take(r"(?:%.|%(?=\n)|[^ \t\n%!])+")
            if symbol and self._part == "symbols":
                self.symbols.append(PlacedText(symbol[0], place))
        else:
            first = place.text[place.column - 1 :].split(" ")[0]
            advice = did_you_mean(first, _KEYWORDS, "A lexc file begins with Multichar_Symbols or LEXICON Root.")
            raise GrammarError(f"this line is in no section{advice}", place)

    def _open(self, part: str, place: Place) -> None:
        if part == "end":
            self._at = len(self._text)
            return
        if part == "symbols" and (self.symbols or self.sections):
            advice = "hfst-lexc refuses this; here the symbols hold everywhere. Declare them all at the top."
            self.faults.warn(f"symbols are declared here after other sections\n{advice}", place)
        if part == "lexicon":
            self._take(_GAP)
            name = self._take(self._word)
            if not name:
                raise GrammarError("this lexicon has no name\nWrite: LEXICON Root", place)
            self.sections.append(Section.opened(name[0], place))
        self._part = part
        if part == "lexicon" and re.compile(r"[ \t]*;").match(self._text, self._at):
            self._take(_GAP)
            raise GrammarError("a heading takes no semicolon\nDelete it.", self._place())

    def _definition(self, place: Place) -> None:
        name = self._take(rf"((?:%.|[^ \t\n%=;!])+){_GAP}=")
        start = self._place()
        body = name and self._take(rf"((?:{_REGEX_PART})*);")
        if not name or not body:
            raise GrammarError("expected a definition\nWrite: Vowel = a | e | i ;", place)
        self.definitions.append((name[1], PlacedText(body[1], start)))

    def _entry(self, place: Place) -> None:
        section, start = self.sections[-1], self._at - place.column + 1
        regex = self._take(_REGEX)
        if not regex and self._text[self._at] == "<" and not self._foma:
            advice = "End a regular expression with >, a continuation and a semicolon. Write the character as %<."
            raise GrammarError(f"this < is never closed\n{advice}", place)
        if self._foma and not regex and self._take(_STRAY_WORDS):
            advice = "If they are an entry, put a semicolon after it; if a remark, put ! before it."
            self.faults.warn(f"these words are passed over, as in foma\n{advice}", place)
            return
        words, gloss = self._words(place)
        if not words:
            raise GrammarError(f"this entry has no continuation\n{_ENTRY} At the end of a word, write #.", place)
        *data, continuation = words
        if not data and not regex and (joined := re.fullmatch(rf"({_SIDE}:)(.+)", continuation)):
            data, continuation = [joined[1]], joined[2]  # `+Sg:Case ;` has an empty lower side
        if self._foma and len(data) > 1 and not (data[-2].endswith(":") or data[-1].startswith(":")):
            advice = "If they are an entry, put a semicolon after it; if a remark, put ! before it."
            self.faults.warn(f"the words before {data[-1]} are passed over, as in foma\n{advice}", place)
            data = data[-1:]
        upper, lower = self._sides(data, place, self._line > place.line)
        number = len(section.lines)
        if regex:
            section.regexes[number] = PlacedText(regex[1], place.shifted(1))
        ways = [(number, way) for way in re.findall("Dir/(LR|RL)", self._place().text.partition("!")[2])[:1]]
        section.add(upper, lower, [continuation], [place.line], [start], [(number, gloss)] if gloss else [], ways)

    def _words(self, place: Place) -> tuple[list[str], str | None]:
        """Up to the semicolon: the words, and the quoted gloss."""
        words: list[str] = []
        gloss = None
        while self._take(_GAP) and not self._take(";"):
            here = self._place()
            if self._at == len(self._text) or self._keyword() or len(words) > (40 if self._foma else 4):
                raise _unended(place)
            if gloss is None and words and (quoted := self._take(rf"(?:{_GLOSS})(?={_GAP};)")):
                gloss = quoted[0][1:-1]
            elif word := self._take(self._word):
                words.append(word[0])
            elif here.line > place.line or re.compile(_GLOSS).match(self._text, self._at) and words:
                raise _unended(place)
            else:
                character = self._text[self._at]
                raise GrammarError(f"this {character} is out of place\nAs a character, write %{character}.", here)
        return words, gloss

    def _sides(self, data: list[str], place: Place, several_lines: bool) -> tuple[str, str]:
        sides = [""]
        for piece in re.findall(r"%.|:| |[^%: ]+", " ".join(data)):
            if piece == ":" and (len(sides) == 1 or not self._foma):
                sides.append("")
            else:
                sides[-1] += "\n" if piece == " " else piece
        sides = [side.strip("\n") for side in sides]
        if any("\n" in side for side in sides):
            if several_lines:
                raise _unended(place)
            raise GrammarError(f"this entry has too many words\n{_ENTRY} Write a space in it as '% '.", place)
        if len(sides) > 2:
            raise GrammarError("this entry has more than one colon\nWrite a colon that is a letter as %:.", place)
        if len(data) > 1:
            advice = "It is read as one pair, as hfst-lexc does; foma misreads it. Delete the space."
            self.faults.warn(f"a space stands beside the colon\n{advice}", place)
        return sides[0], sides[-1]


def _unended(place: Place) -> GrammarError:
    end = len(re.sub(r"((?:%.|[^%!])*)!.*", r"\1", place.text, count=1).rstrip())
    return GrammarError(f"this entry does not end\nPut a semicolon after it. {_ENTRY}", place._replace(column=end + 1))
