"""How lines of entries are known and read, in each format that has a preview."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from unicodedata import normalize
from xml.sax.saxutils import quoteattr

from ..grammar.imported import Block
from ..readers.dix import read_dix
from ..readers.lexc import read_lexc
from ..support.errors import Faults
from .entries import EntryLines, NeedsCompile

_KEYWORD = r"(?i:lexicon|multichar_symbols|alphabets|definitions|declarations|noflags|end)\s"
# Variants and alternatives depend on the options of the build.
_STEM = r"<e\b(?![^>]*\b(?:v|alt)=)[^>]*>(?:(?!<par\b|<re\b).)*</(?:i|p|ig)>\s*"
_STEM_ENTRY, _ONE_PARADIGM = rf"{_STEM}(?:<par\b[^>]*/>\s*)?</e>", rf"{_STEM}<par\b[^>]*/>\s*</e>"


class LexcLines(EntryLines):
    def _code(self, line: str) -> str:
        return re.sub(r"((?:%.|[^%!])*)!.*", r"\1", line, count=1).strip(" \t")

    def _is_entry(self, code: str) -> bool:
        return bool(re.fullmatch(rf'(?!{_KEYWORD})(?:%.|"[^"]*"|[^%;"])+;', code))

    def _opened(self, lines: Sequence[str], code: str) -> str:
        heading = re.fullmatch(r"(?:LEXICON|Lexicon)\s+(\S+)", code)
        has_ended = any("END" in line and "END" in self._code(line).split() for line in lines)
        if not heading or heading[1] not in self._lexicons.states or has_ended:
            raise NeedsCompile
        return heading[1]

    def _read(self, path: str, name: str, lines: list[str], faults: Faults) -> Iterator[tuple[Block, str | None]]:
        """Only the symbols that they may have are declared."""
        lexicons, plain = self._lexicons, normalize("NFD", re.sub("%(.)", r"\1", "\n".join(lines)))
        symbols = (re.sub(r"[\W0]", r"%\g<0>", each) for each in lexicons.symbols if normalize("NFD", each) in plain)
        text = "\n".join((f"Multichar_Symbols {' '.join(symbols)}", f"LEXICON {name}", *lines))
        for block in read_lexc([(path, text)], faults, lexicons.dialect, keep_flags=bool(lexicons.arrange)).blocks:
            yield block, min(block.tags - {"#"}, default=None)


class DixLines(EntryLines):
    """Entries of a standard section that are a stem, with or without one paradigm after it."""

    def _code(self, line: str) -> str:
        return re.sub("<!--.*?-->", "", line).strip()

    def _is_entry(self, code: str) -> bool:
        return bool(re.fullmatch(r"<e\b(?:(?!<e\b|<!--).)*</e>", code))

    def _opened(self, lines: Sequence[str], code: str) -> str:
        heading = re.fullmatch(r'<section\s+id="([^"]+)"\s+type="standard"\s*>', code)
        if (
            not heading
            or heading[1] not in self._lexicons.headings
            or self._lexicons.headings[heading[1]].line != len(lines)
        ):
            raise NeedsCompile
        return heading[1]

    def _lexicon_of(self, block: Block) -> str:
        if self._lexicons.states[block.cls] != 0 or not block.tags <= self._lexicons.states.keys():
            raise NeedsCompile  # a paradigm, or another type of section
        return block.cls

    @cached_property
    def _last(self) -> set[str]:
        """The paradigms that end some entry. Only then is the state of that name the one before the end of a word."""
        blocks = (self._lexicons.blocks[n] for source, n, _ in self._lexicons.arcs if source == 0 and n is not None)
        return {min(each.tags) for each in blocks if len(each.tags) == 1 and re.search(_ONE_PARADIGM, each.place.text)}

    def _read(self, path: str, name: str, lines: list[str], faults: Faults) -> Iterator[tuple[Block, str | None]]:
        """Empty paradigms stand in for the real ones."""
        if not all(re.fullmatch(_STEM_ENTRY, self._code(line)) for line in lines):
            raise NeedsCompile
        paradigms = set(re.findall(r'<par\s+n="([^"]*)"', "\n".join(map(self._code, lines))))
        tags = "".join(f"<sdef n={quoteattr(each[1:-1])}/>" for each in self._lexicons.symbols)
        stubs = "".join(f'<pardef n="{each}"/>' for each in paradigms)
        head = f"<dictionary><sdefs>{tags}</sdefs><pardefs>{stubs}</pardefs>"
        text = "\n".join((head, f'<section id={quoteattr(name)} type="standard">', *lines, "</section></dictionary>"))
        for block in read_dix(path, text, faults).blocks:
            if not block.tags <= self._last:
                raise NeedsCompile
            yield block, min(block.tags, default=None)


FORMATS = {"lexc": LexcLines, "dix": DixLines}
