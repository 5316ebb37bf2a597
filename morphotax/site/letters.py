"""What the words of a site say about their writing: its direction, and the letters that a keyboard may lack."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from unicodedata import bidirectional, category, name, normalize

from ..grammar.model import DIACRITICS

_KEYBOARDS = {"CYRILLIC": "koi8-r", "ARABIC": "iso8859-6"}  # these encodings have just the letters of the commonest one
_MOST = 60
_RARE = 5000  # a letter in fewer than one of so many words is a loan's, or a typo


def direction(words: Iterable[str]) -> str:
    kinds = Counter(map(bidirectional, "".join(words)))
    return "rtl" if kinds["R"] + kinds["AL"] > kinds["L"] else "ltr"


def special_letters(words: Sequence[str]) -> list[str]:
    """All but ASCII. A learner may have no keyboard for the script, so its plain letters follow the others."""
    counts = Counter(letter for word in words for letter in set(_letters(word.lower())) if not letter.isascii())
    common = [letter for letter, count in counts.most_common(_MOST) if count * _RARE >= len(words)]
    return sorted(common, key=lambda letter: (_is_plain(letter), normalize("NFD", letter)))


def _letters(word: str) -> Iterator[str]:
    """Each with its diacritics."""
    letter = ""
    for character in normalize("NFC", word) + " ":
        if _is_diacritic(character):
            letter += character
            continue
        if letter and (category(letter[0])[0] in "LM" and not _is_diacritic(letter[0]) or letter[0] in "’\u200c"):
            yield letter
        letter = character


@cache
def _is_diacritic(character: str) -> bool:
    return any(first <= ord(character) <= last for first, last in DIACRITICS)


def _is_plain(letter: str) -> bool:
    """Of a script other than Latin, and likely to be on that script's usual keyboard."""
    script = name(letter[0], "").partition(" ")[0]
    if category(letter[0]) == "Mn" or script == "LATIN":
        return False
    if script in _KEYBOARDS:
        return bool(letter.encode(_KEYBOARDS[script], "ignore")) and len(letter) == 1
    return len(normalize("NFD", letter)) == 1 and " WITH " not in name(letter[0], "")
