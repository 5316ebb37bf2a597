"""Warnings of what cannot be seen in other tools' files. Those tools take each character as it is, and so do we."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from unicodedata import combining, normalize

from ..machine.storage import Source
from ..support.characters import CURLY_QUOTES, INVISIBLE, named
from ..support.errors import Faults, Place

# In each kind of file: an escape, a quoted text, and a comment, in which any character is meant or harmless.
_APART = {
    "lexc": r'%.|"[^"\n]*"|!.*',
    "twolc": r'%.|"[^"\n]*"|!.*',
    "script": r'%.|"[^"\n]*"|!.*|(?<!\.)#.*|^\s*echo.*',
    "lexd": r"\\.|#.*",
    "sfst": r"\\.|%.*",
    "sfst lexicon": r"\\.",
    "words": r"(?!)",
    "att": r"(?!)",
}
_ESCAPES = {**dict.fromkeys(("lexc", "twolc", "script"), "%"), **dict.fromkeys(("lexd", "sfst", "sfst lexicon"), "\\")}
_SUSPECT = re.compile(f"[{INVISIBLE}\u201c\u201e\u2013\u2014\u2212]")
_ODD = (
    rf"(?P<unseen>[{INVISIBLE}])|(?P<arrow>[\u2013\u2014\u2212]>)"
    rf"|(?P<quotes>(?=[^\s:|]+[\u201c\u201d]){CURLY_QUOTES})"  # and not the quotes of a lexicon of punctuation
)


def _lines(path: str, text: str, pattern: re.Pattern[str]) -> Iterator[Place]:
    """Each line that has a match, at the first one."""
    number, counted = 1, 0
    while found := pattern.search(text, counted):
        start = text.rfind("\n", 0, found.start()) + 1
        number += text.count("\n", counted, start)
        counted = text.find("\n", found.start()) % (len(text) + 1)
        yield Place(path, number, found.start() - start + 1, text[start:counted])


def warn_of_odd_characters(path: str, text: str, kind: str, faults: Faults) -> None:
    """One warning for each character, where it first stands."""
    uses: dict[tuple[str, str], list[Place]] = {}
    for line in () if text.isascii() else _lines(path, text, _SUSPECT):
        for found in re.finditer(f"{_APART[kind]}|{_ODD}", line.text):
            if found.lastgroup == "unseen" or found.lastgroup and kind in ("script", "lexc"):
                uses.setdefault((found.lastgroup, found[0][0]), []).append(line._replace(column=found.start() + 1))
    escape = f" If it is meant, put {_ESCAPES[kind]} before it." if kind in _ESCAPES else ""
    for (sort, character), places in uses.items():
        what, advice = {
            "unseen": ("the invisible", "Delete it, or type a plain space."),
            "quotes": ("the curly quote", 'Type " in its place.'),
            "arrow": ("the dash", "An arrow is typed ->."),
        }[sort]
        more = f", here and in {len(places) - 1:,} more places" * (len(places) > 1)
        effect = "as a space" if kind == "script" and character.isspace() else "as a letter"
        faults.warn(f"{what} {named(character)} is read {effect}{more}\n{advice}{escape}", places[0])


def warn_of_normal_forms(files: Sequence[Source], faults: Faults) -> None:
    """A rule about é as one character does not apply to e with a combining mark, nor the other way round."""
    lexicons = [file for file in files if file.kind in ("lexc", "lexd", "morph", "table")]
    for rules in (file for file in files if file.kind in ("twolc", "script") and not file.text.isascii()):
        code = _code(rules.text, rules.kind)
        letters = {
            each: parts for each in sorted(set(normalize("NFC", code))) if (parts := normalize("NFD", each)) != each
        }
        # Rules that have both spellings are about just that.
        others = {
            (b if a in code else a): (a if a in code else b) for a, b in letters.items() if (a in code) != (b in code)
        }
        others = {other: own for other, own in others.items() if len(other) + len(own) > 2}
        for lexicon in lexicons:
            if found := _first_in_forms(lexicon, [each for each in others if each[-1] in lexicon.text]):
                other, place = found
                what = f"{normalize('NFC', other)} is {_form(others[other])} here, but {_form(other)} at {place}"
                advice = "Rules may not apply to it. Save both files in the same Unicode normal form."
                faults.warn(f"{what}\n{advice}", _place_of(rules, others[other]))
                break
        else:
            _warn_of_two_spellings(rules, code, others, faults)


def _warn_of_two_spellings(rules: Source, code: str, others: dict[str, str], faults: Faults) -> None:
    marks = {mark for mark in re.findall(r"(?<=[\s:%])[^\x00-\u02ff](?=[\s:;])", code) if combining(mark)}
    if letter := next((own for other, own in others.items() if len(own) == 1 and other[-1] in marks), None):
        what = f"the rules have {letter} as one character, and also its combining mark alone"
        advice = "Both spellings are one word here, so it gets the analyses of both. HFST and foma keep them apart."
        faults.warn(f"{what}\n{advice}", _place_of(rules, letter))


def _code(text: str, kind: str) -> str:
    """With spaces in place of its comments."""

    def kept(found: re.Match[str]) -> str:
        symbols = found[0][0] in "%\\" or found[0][0] == '"' and kind == "script"
        return found[0] if symbols else re.sub(".", " ", found[0])

    return re.sub(_APART.get(kind, "!.*"), kept, text, flags=re.MULTILINE)


def _first_in_forms(lexicon: Source, spellings: Sequence[str]) -> tuple[str, Place] | None:
    """What stands before a colon is a gloss, which these rules do not see."""
    either = "|".join(map(re.escape, spellings))
    for line in _lines(lexicon.path, lexicon.text, re.compile(either)) if spellings else ():
        if found := re.search(f"(?:{either})(?![^:]*:)", _code(line.text, lexicon.kind)):
            return found[0], line
    return None


def _place_of(rules: Source, spelling: str) -> Place:
    line = next(_lines(rules.path, _code(rules.text, rules.kind), re.compile(re.escape(spelling))))
    return line._replace(text=rules.text.split("\n")[line.line - 1])


def _form(spelling: str) -> str:
    return "one character (NFC)" if len(spelling) == 1 else "a letter and a combining mark (NFD)"
