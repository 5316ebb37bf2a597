"""From the statements of lexc files to a network of blocks. Each lexicon is a state."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING
from unicodedata import normalize

from ...grammar.imported import Block, Flag, Lexicons, Transducer, flag_of
from ...grammar.model import PlacedText
from ...grammar.multichar import Multichars
from ...grammar.named_flags import cut_at_named, named
from ...grammar.notation import CLOSE, OPEN, from_symbols, letters
from ...grammar.wildcard import ANY_OTHER
from ...support.errors import Faults, GrammarError, MorphotaxError, Place, did_you_mean
from ..characters import warn_of_odd_characters
from .syntax import Section, Statements

if TYPE_CHECKING:
    from ..regex import Regexes, Scope

_ZERO = "\x05"  # for `%0`, while a bare 0 still means nothing
_FLAG = re.compile(f"{OPEN}(@[PNRDCU]\\.[^{CLOSE}]*@){CLOSE}")
_WEIGHT = re.compile(r"weight:\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)")
_MOST_SUGGESTIONS = 20  # each compares a name with all others

Flags = tuple[Flag, ...]


def read_lexc(
    files: Sequence[tuple[str, str]],
    faults: Faults,
    dialect: str = "hfst",
    keep_flags: bool = False,
    scope: Scope | None = None,
) -> Lexicons:
    """`files` are paths with their texts. The `dialect` is "hfst" or "foma".

    With `keep_flags`, flags also stay in the glosses and forms as symbols, for a script to work on. Expressions
    find their definitions and files in `scope`.
    """
    statements = Statements(faults, dialect)
    for path, text in files:
        warn_of_odd_characters(path, text, "lexc", faults)
        statements.read(path, text)
    return cut_at_named(_Network(statements, dict(files), dialect, keep_flags, scope).lexicons(), keep_flags)


def _unescaped(text: str) -> str:
    parts = re.split("%(.)", text)
    parts[1::2] = [_ZERO if character == "0" else character for character in parts[1::2]]
    return "".join(parts)


class _Network:
    def __init__(
        self, statements: Statements, texts: dict[str, str], dialect: str, keep_flags: bool, scope: Scope | None
    ) -> None:
        self.statements, self.faults, self.scope = statements, statements.faults, scope
        self.texts, self.dialect, self.keep_flags = texts, dialect, keep_flags
        self.symbols = self._declared()
        self.multichars = Multichars(self.symbols, self._other_normal_forms() | self._zero_spellings())
        self.headings = self._headings()
        start = ["Root"] if "Root" in self.headings else []
        self.states = {name: state for state, name in enumerate(dict.fromkeys((*start, *self.headings)))}
        self.blocks: list[Block] = []
        self.arcs: list[tuple[int, int | None, int]] = []
        self._undefined: set[str] = set()
        self._flags: dict[tuple[str, ...], Flags] = {}

    def lexicons(self) -> Lexicons:
        path = next(iter(self.texts))
        if not self.headings:
            self.faults.check()
            raise GrammarError("this file has no lexicon\nOpen one with: LEXICON Root", self._place(path, 1, 0))
        if self.statements.definitions:
            self._regexes  # noqa: B018  a faulty definition is reported even if no entry uses it
        for section in self.statements.sections:
            self._add_section(section)
        place = self.headings[next(iter(self.states))]
        network = self.blocks, self.arcs, [len(self.states)], place
        return Lexicons(*network, self.symbols, self.states, self.headings, dialect=self.dialect)

    def _declared(self) -> list[str]:
        tokens = self.statements.symbols
        names = [_unescaped(token.text) for token in tokens]
        for token, name in zip(tokens, names, strict=True):
            if "0" in name and len(name) > 1:
                advice = "It is kept, as hfst-lexc keeps it. Write %0, and both tools agree."
                self.faults.warn(f"foma would drop the 0 of this symbol\n{advice}", token.place)
        return list(dict.fromkeys(name.replace(_ZERO, "0") for name in names if len(name) > 1))

    def _other_normal_forms(self) -> dict[str, str]:
        """A tag is the same in NFC and NFD. A letter is not, since a rule may name its combining mark."""
        tags = [symbol for symbol in self.symbols if not symbol.isascii() and not symbol[0].isalpha()]
        spellings = {normalize(form, tag): from_symbols([tag]) for tag in tags for form in ("NFC", "NFD")}
        return {text: tag for text, tag in spellings.items() if text not in tags and len(text) > 1}

    def _zero_spellings(self) -> dict[str, str]:
        """A bare 0 is nothing, except inside a declared symbol, where it may be escaped or not."""
        spellings = {"0": "", "@0@": "", "@_EPSILON_SYMBOL_@": "", _ZERO: "0"}
        for symbol in self.symbols:
            first, *rest = symbol.split("0", 6)
            for zeros in product("0" + _ZERO, repeat=len(rest)) if rest else ():
                spelling = first + "".join(zero + part for zero, part in zip(zeros, rest, strict=True))
                spellings[spelling] = spellings[symbol.replace("0", _ZERO)] = from_symbols([symbol])
        return spellings

    def _headings(self) -> dict[str, Place]:
        headings: dict[str, Place] = {}
        for name, place, *_ in self.statements.sections:
            first = headings.setdefault(name, place)
            if place.line and place != first:
                advice = "Its entries are added, as foma does; hfst-lexc refuses this. Move them there."
                self.faults.warn(f"the lexicon {name} was already opened at {first}\n{advice}", place)
        return headings

    def _place(self, path: str, line: int, start: int) -> Place:
        """Of the line that holds this position."""
        whole = self.texts[path]
        text = whole[whole.rfind("\n", 0, start) + 1 : whole.find("\n", start) % (len(whole) + 1)]
        return Place(path, line, len(text) - len(text.lstrip()) + 1, text)

    def _entry_place(self, section: Section, number: int) -> Place:
        return self._place(section.place.path, section.lines[number], section.starts[number])

    def _written(self, texts: Sequence[str]) -> list[str]:
        return self.multichars.written(list(map(_unescaped, texts)))

    def _add_section(self, section: Section) -> None:
        glosses, forms = self._written(section.uppers), self._written(section.lowers)
        alike: dict[tuple[str, str, Flags], list[int]] = {}
        special = {*section.directions, *section.regexes}
        for column in (glosses, forms):
            if OPEN + "@" in "".join(column):
                special.update(number for number, text in enumerate(column) if OPEN + "@" in text)
        plain: dict[str, list[int]] = {}
        for number, continuation in enumerate(section.continuations):
            if number not in special:
                if continuation not in plain:
                    plain[continuation] = alike.setdefault((continuation, "", ()), [])
                plain[continuation].append(number)
            elif number in section.regexes:
                with self.faults.caught(section.regexes[number].place):
                    transducer = self._transducer(section.regexes[number])
                    direction = section.directions.get(number, "")
                    self._add_block(section, (continuation, direction, ()), [number], glosses, forms, transducer)
            else:
                for direction, flags in self._take_flags(section, number, glosses, forms):
                    alike.setdefault((continuation, direction, flags), []).append(number)
        for key, numbers in alike.items():
            self._add_block(section, key, numbers, glosses, forms)

    def _take_flags(
        self, section: Section, number: int, glosses: list[str], forms: list[str]
    ) -> list[tuple[str, Flags]]:
        """Takes an entry's flags out of its sides. Lookup obeys those of the side that it reads."""
        gloss, upper = self._without_flags(glosses[number])
        form, lower = self._without_flags(forms[number])
        if not self.keep_flags and not (upper == lower and named(upper)):
            glosses[number], forms[number] = gloss, form
        direction = section.directions.get(number, "")
        if upper == lower:
            return [(direction, upper)]
        advice = "Analysis obeys the flags after the colon, and generation those before it. Write them on both sides."
        self.faults.warn(f"the two sides have different flags\n{advice}", self._entry_place(section, number))
        return [(way, flags) for way, flags in (("LR", lower), ("RL", upper)) if direction in ("", way)]

    def _without_flags(self, written: str) -> tuple[str, Flags]:
        parts = _FLAG.split(written)
        names = tuple(parts[1::2])
        if names not in self._flags:
            self._flags[names] = tuple(filter(None, map(flag_of, names)))
        if len(self._flags[names]) < len(names):
            parts[1::2] = ["" if flag_of(name) else from_symbols([name]) for name in names]
            return "".join(parts), self._flags[names]
        return "".join(parts[::2]), self._flags[names]

    def _add_block(
        self,
        section: Section,
        key: tuple[str, str, Flags],
        numbers: list[int],
        glosses: list[str],
        forms: list[str],
        transducer: Transducer | None = None,
    ) -> None:
        continuation, direction, flags = key
        lines = [section.lines[number] for number in numbers]
        place = self._entry_place(section, numbers[0])
        weights, meanings = self._quoted(section, numbers)
        if (target := self._target(continuation, place)) is not None:
            self.arcs.append((self.states[section.name], len(self.blocks), target))
        self.blocks.append(
            Block(
                cls=section.name,
                glosses=[glosses[number] for number in numbers],
                forms=[forms[number] for number in numbers],
                lines=lines,
                place=place,
                weights=weights,
                flags=flags,
                tags=frozenset([continuation]),
                direction=direction,
                transducer=transducer,
                meanings=meanings,
            )
        )

    def _quoted(self, section: Section, numbers: list[int]) -> tuple[list[float], list[str]]:
        """The weights and meanings in the entries' quoted glosses."""
        if section.glosses.keys().isdisjoint(numbers):
            return [], []
        meanings = [section.glosses.get(number, "") for number in numbers]
        weights = [0.0] * len(numbers)
        for at, meaning in enumerate(meanings if "weight:" in "".join(meanings) else ()):
            if found := _WEIGHT.search(meaning):
                weights[at] = float(found[1])
                meanings[at] = "" if found[0] == meaning else _WEIGHT.sub("", meaning).strip()
                if not math.isfinite(weights[at]) or abs(weights[at]) > 1e100:
                    place = self._entry_place(section, numbers[at])
                    self.faults.add(f"{found[1]} is too large for a weight\nWrite a number such as 1.5.", place)
        return weights if any(weights) else [], meanings if any(meanings) else []

    def _target(self, continuation: str, place: Place) -> int | None:
        end = len(self.states)
        if continuation == "#":
            return end
        if continuation in self.states:
            return self.states[continuation]
        if continuation not in self._undefined:
            self._undefined.add(continuation)
            outcome = "the word ends there, as in foma" if self.dialect == "foma" else "its entries lead to no word"
            known = self.states if len(self._undefined) <= _MOST_SUGGESTIONS else ()
            advice = did_you_mean(continuation, known, f"Open it with: LEXICON {continuation}")
            found = re.search(rf'(?<!\S){re.escape(continuation)}\s*(?:"|;|$)', place.text)
            place = place._replace(column=found.start() + 1) if found else place
            self.faults.warn(f"no lexicon is called {continuation}, so {outcome}{advice}", place)
        return end if self.dialect == "foma" else None

    @cached_property
    def _regexes(self) -> Regexes:
        from ..regex import Regexes, Scope

        regexes = Regexes(self.scope or Scope(self.faults, self.dialect))
        for name, (text, place) in self.statements.definitions:
            with self.faults.caught(place):
                regexes.define(name, text, place)
        return regexes

    def _transducer(self, regex: PlacedText) -> Transducer:
        return self._regexes.transducer(*regex, self._alphabet if self._regexes.has_wildcard(*regex) else ())

    @cached_property
    def _alphabet(self) -> list[str]:
        """What a wildcard stands for: the symbols of all entries, and any other letter."""
        sides = [text for section in self.statements.sections for text in (*section.uppers, *section.lowers)]
        used = set(letters("".join(set(self._written(sides)))))
        for section in self.statements.sections:
            for text, place in section.regexes.values():
                with suppress(MorphotaxError):  # reported when its own entry is read
                    used.update(self._regexes.transducer(text, place, ()).names)
        return sorted(name for name in {*used, *self.symbols, *ANY_OTHER} if name and not flag_of(name))
