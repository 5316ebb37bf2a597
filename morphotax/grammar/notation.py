"""The notation of glosses and forms: `<pl>` is one symbol, and a backslash makes the next character literal.

Other tools' lexicons have symbols of any spelling, such as `+Pl`. These stand between OPEN and CLOSE.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from .model import BOUNDARY, DIACRITICS

OPEN, CLOSE = "\x03", "\x04"  # no source can hold these
TAG = r"<[^<>\\ ]+>"
DIACRITIC = "[" + "".join(f"\\u{low:04x}-\\u{high:04x}" for low, high in DIACRITICS) + "]"


def unescape(written: str) -> str:
    if OPEN in written:
        return "".join(filter(None, re.split(rf"{OPEN}(.*?){CLOSE}|\\(.)", written)))
    return "".join(re.split(r"\\(.)", written)) if "\\" in written else written


def from_symbols(symbols: Iterable[str]) -> str:
    """The gloss or form that has just these symbols, whatever their spelling. Empty ones are left out."""
    return "".join(map(_symbol, symbols))


def _symbol(name: str) -> str:
    if len(name) > 1:
        return OPEN + name + CLOSE
    return "\\" + name if name and not name.isalpha() else name


def escape(text: str) -> str:
    """Text as a gloss or form that stands for itself wherever it is pasted."""
    if text.isalpha() and text.islower():
        return text
    written = re.sub(r"""[\s\\<>^:!#@{}\[\]/=|"…∅]""", r"\\\g<0>", text)
    reserved = written in ("0", "...", *CORE_KEYWORDS, *NEW_KEYWORDS)
    return "\\" * reserved + written


def without_ending(form: str, ending: str) -> str | None:
    """None if the form does not end so. `a\\:` and `a:` are the same form, and `<pl>` does not end in `>`."""
    if "\\" not in form and "\\" not in ending and "<" not in form:
        return form.removesuffix(ending) if form.endswith(ending) else None
    symbols, last = letters(form), letters(ending)
    kept = len(symbols) - len(last)
    return from_letters(symbols[:kept]) if kept >= 0 and symbols[kept:] == last else None


def side(written: str) -> str:
    """A gloss or form as written, with the ways to write nothing made empty."""
    return "" if written in ("0", "∅") else written


def letters(form: str) -> list[str]:
    """The symbols of a form: `ką́<A>^s` is k, ą́, <A>, the boundary, s."""
    found = re.findall(rf"{OPEN}(.*?){CLOSE}|({TAG})|(\^)|\\?(.{DIACRITIC}*)", form)
    return [symbol or tag or letter or BOUNDARY for symbol, tag, _, letter in found]


def from_letters(symbols: list[str]) -> str:
    """The form that has these symbols."""
    return "".join("^" if s == BOUNDARY else "\\" + s if s[0] in "\\^<" and not is_tag(s) else s for s in symbols)


def is_tag(symbol: str) -> bool:
    return len(symbol) > 2 and symbol[0] == "<" and symbol[-1] == ">"


def without_tags(gloss: str) -> str:
    """The plain text of a gloss, less its <tags>."""
    return re.sub(rf"{TAG}|\\(.)", r"\1", gloss) if "<" in gloss or "\\" in gloss else gloss


CORE_KEYWORDS = ("Class", "Feature", "Constraints", "Rules", "Include")
# Unlike the core's keywords, these are keywords only where the line could not be a line of the core.
NEW_KEYWORDS = ("Table", "Stems", "Word", "Bundle", "Values", "Hide", "Tagset", "Open", "Example", "Regex", "Layout")
