"""A part of speech whose words are a root and a chain of affixes, each chosen by a few of the word's features."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

from .affixes import Affixes, Rule, Slot, Test
from .boxes import Box, Morph, disjoint, meet
from .features import Cell
from .letters import Row
from .parts import Language

_Name = TypeVar("_Name")
_Value = TypeVar("_Value")
CLASS = "conjugation"
_WELL_KNOWN = 6  # rows, from which a lemma's own forms show its root
_KEEPING = 0.9  # the share of them that must have it
_MOST_NAMED = 50  # lemmas that may have affixes of their own


class Slots:
    def __init__(self, rows: Sequence[Row], abstract: Sequence[str], language: Language) -> None:
        self.language = language
        features = language.features
        self.cuts = _cuts(rows)
        self._around: dict[tuple[str, Cell], tuple[str, str]] = {}  # by class and cell
        counts = Counter(row.lemma for row in rows)
        named = {lemma for lemma, count in counts.most_common(_MOST_NAMED) if count >= _WELL_KNOWN}
        traits = {lemma: self._traits(lemma, lemma in named) for lemma in self.cuts}
        seen = {value for row in rows for value in row.cell}
        self.domain: Box = {}
        for name in (name for name, values in features.values.items() if seen.intersection(values)):
            absent = {"" for cell in {row.cell for row in rows} if name not in features.shape(cell)}
            self.domain[name] = frozenset(seen.intersection(features.values[name]) | absent)
        tests = _tests([dict([*self.values(row.cell).items(), *traits[row.lemma].items()]) for row in rows])
        spans = [(row.form.find(root := self.root(row.lemma)), len(root)) for row in rows]
        sides = [
            (row.form[:at][::-1], form[at + size :]) if at >= 0 else (None, None)
            for row, form, (at, size) in zip(rows, abstract, spans, strict=True)
        ]
        before, after = (Affixes([each[side] for each in sides], tests).slots for side in (0, 1))
        used = list(
            dict.fromkeys(
                t
                for slot in (*before, *after)
                for rule in slot.rules
                for t in rule.tests
                if t.feature not in self.domain
            )
        )
        groups: dict[object, list[str]] = {}
        for lemma, own in traits.items():
            groups.setdefault((self.cuts[lemma], *(own[t.feature] == t.value for t in used)), []).append(lemma)
        self.classes = sorted(groups.values(), key=lambda lemmas: -len(lemmas))
        self.class_of = {lemma: str(number) for number, lemmas in enumerate(self.classes) for lemma in lemmas}
        self.domain[CLASS] = frozenset(self.class_of.values())
        self._models = {str(number): traits[lemmas[0]] for number, lemmas in enumerate(self.classes)}
        words = _bits([self.values(row.cell) | {CLASS: self.class_of[row.lemma]} for row in rows])
        packed = self._packed(before, -1), self._packed(after, 1)  # from the root outwards
        self.rules = [each for side in packed for slot in side for each in slot]
        self.prefixes, self.suffixes = ([self._narrow(disjoint(slot, words)) for slot in side] for side in packed)

    def root(self, lemma: str) -> str:
        start, end = self.cuts[lemma]
        return lemma[len(start) : len(lemma) - len(end)]

    def _traits(self, lemma: str, named: bool) -> dict[Hashable, Hashable]:
        """What of a lemma may choose between affixes, from the general to the particular."""
        root, vowels = self.root(lemma), self.language.letters.vowels
        return dict(enumerate((root[-1:] in vowels, root[:1] in vowels, *self.cuts[lemma], root[-1:], named and lemma)))

    def values(self, cell: Cell) -> dict[str, str]:
        return dict.fromkeys(self.domain, "") | dict(zip(self.language.features.shape(cell), cell, strict=True))

    def _box(self, rule: Rule) -> Box:
        box: Box = {}
        for feature, value, holds in rule.tests:
            if isinstance(feature, str):
                name, passing = feature, {each for each in self.domain[feature] if (each == value) == holds}
            else:
                name, passing = CLASS, {n for n, own in self._models.items() if (own[feature] == value) == holds}
            box[name] = box.get(name, self.domain[name]) & passing
        return box

    def _packed(self, found: Sequence[Slot], step: int) -> list[list[Morph]]:
        """Slots that no word has together are one. `step` is -1 where the letters were read backwards."""
        slots: list[list[Morph]] = []
        for slot in found:
            morphs = [Morph(rule.text[::step], self._box(rule), rule.rows) for rule in slot.rules]
            clashes = (at for at, own in enumerate(slots, 1) if any(meet(a.box, b.box) for a in own for b in morphs))
            if (first := max(clashes, default=0)) == len(slots):
                slots.append([])
            max(slots[first:], key=lambda own: sum(m.box.keys() == morphs[0].box.keys() for m in own)).extend(morphs)
        return slots

    def _narrow(self, morphs: Sequence[Morph]) -> list[Morph]:
        """Without the features of which a box allows every value."""
        return [m._replace(box={n: own for n, own in m.box.items() if own != self.domain[n]}) for m in morphs]

    def form(self, lemma: str, cell: Cell) -> str:
        values = self.values(cell) | {CLASS: self.class_of[lemma]}

        def text(slot: list[Morph]) -> str:
            return next((each.text for each in slot if all(values[name] in own for name, own in each.box.items())), "")

        if (key := (values[CLASS], cell)) not in self._around:
            self._around[key] = "".join(map(text, self.prefixes[::-1])), "".join(map(text, self.suffixes))
        return self.root(lemma).join(self._around[key])


def _bits(rows: Sequence[Mapping[_Name, _Value]]) -> dict[tuple[_Name, _Value], int]:
    """For each feature and value, the rows that have it."""
    bits: dict[tuple[_Name, _Value], bytearray] = {}
    for at, own in enumerate(rows):
        for pair in own.items():
            (bits.get(pair) or bits.setdefault(pair, bytearray(len(rows) // 8 + 1)))[at // 8] |= 1 << at % 8
    return {pair: int.from_bytes(own, "little") for pair, own in bits.items()}


def _tests(rows: Sequence[Mapping[Hashable, Hashable]]) -> dict[Test, int]:
    """Of those that the same rows pass, the most general."""
    bits = sorted(_bits(rows).items(), key=lambda each: each[0][0] if isinstance(each[0][0], int) else -1)
    every = (1 << len(rows)) - 1
    found: dict[int, Test] = {}
    for holds in (True, False):
        for (feature, value), passing in bits:
            if passing != every and (isinstance(feature, str) or passing.bit_count() >= _WELL_KNOWN):
                found.setdefault(passing if holds else every & ~passing, Test(feature, value, holds))
    return {test: passing for passing, test in found.items()}


def _cuts(rows: Sequence[Row]) -> dict[str, tuple[str, str]]:
    """What each lemma has before and after its root. With few rows, it is cut as most lemmas are."""
    forms: dict[str, list[str]] = {}
    for row in rows:
        forms.setdefault(row.lemma, []).append(row.form)
    cuts = {}
    for lemma, own in forms.items():
        own = own[:: len(own) // 60 + 1]
        spans = ((at, at + n) for n in range(min(len(lemma), 80), 0, -1) for at in range(min(len(lemma) - n, 8) + 1))
        kept = (span for span in spans if sum(lemma[slice(*span)] in form for form in own) >= _KEEPING * len(own))
        start, end = next(kept, (0, 0))
        cuts[lemma] = lemma[:start], lemma[end:]
    usual = [cut for cut, _ in Counter(cuts.values()).most_common(20)]
    for lemma, (before, after) in cuts.items():
        if len(forms[lemma]) < _WELL_KNOWN:
            wider = ((a, b) for a, b in usual if a.startswith(before) and b.endswith(after) and len(a + b) < len(lemma))
            cuts[lemma] = next(((a, b) for a, b in wider if lemma.startswith(a) and lemma.endswith(b)), cuts[lemma])
    return cuts
