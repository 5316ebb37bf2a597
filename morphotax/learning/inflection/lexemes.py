"""Choosing between tables and slots for a part of speech, and finding the rows that neither gives."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from os.path import commonprefix

from ...support import progress
from .chains import Chains
from .edits import Split
from .features import Cell
from .letters import Row
from .paradigm import Paradigm
from .parts import Language, Part
from .slots import Slots
from .tables import Tables

_LARGE = 60  # cells, from which slots are tried
_THIN, _VAST = 15, 200  # unless each has more rows than the first, and they are fewer than the second
_SPARSE = 0.25  # or the share of rows that are alone in their cell
_FEW = 3  # exceptions of a lemma; with more, it is an irregular word
_HUGE = 700  # cells, from which tables are not tried
_SCATTERED = 0.85  # or the share of rows that are alone in their cell
_WORSE = 0.04  # the share of the rows that slots may miss, beyond those that tables do


class Lexemes:
    """The lemmas of one part of speech."""

    def __init__(
        self, name: str, rows: Sequence[Row], splits: Sequence[Split], language: Language, is_pool: bool
    ) -> None:
        """A row's cell begins with its part of speech, which is set aside if there are several."""
        self.name, self.language = name, language
        self.parts: dict[str, dict[str, None]] = {}  # by lemma
        for row in rows if is_pool else ():
            self.parts.setdefault(row.lemma, {})[row.cell[0]] = None
        shared = language.features.ordered({part for own in self.parts.values() for part in own})
        self.given = {row._replace(cell=row.cell[is_pool:]): row for row in rows}
        self.rows = rows = [row._replace(cell=row.cell[is_pool:]) for row in rows]
        self.forms: dict[str, dict[Cell, list[str]]] = {}
        for lemma, form, cell in rows:
            self.forms.setdefault(lemma, {}).setdefault(cell, []).append(form)
        abstract, self.forced = language.harmony.abstract(rows, splits)
        self.cells = Counter(row.cell for row in rows)
        alone = sum(count == 1 for count in self.cells.values()) / len(rows)
        parts: list[Part] = []
        lone = 0
        if len(self.cells) < _HUGE and (alone < _SCATTERED or len(self.cells) < _LARGE):
            progress.say(f"finding the classes of {name}")
            paradigm = Paradigm(rows, splits, abstract, language.harmony, language.letters.vowels)
            parts.append(Tables(name, paradigm, rows, language, shared))
        if len(self.cells) >= max(_LARGE, min(len(rows) / _THIN, _VAST)) or alone >= _SPARSE:
            progress.say(f"finding the affixes of {name}")
            slots = Slots(rows, abstract, language)
            lone = sum(rule.rows == 1 for rule in slots.rules)  # such an affix is an exception in all but name
            parts.append(Chains(name, slots, rows, language, shared))
        missed = {part: self._irregular(part) for part in parts}
        if len(parts) > 1 and lone + len(missed[parts[1]]) - len(missed[parts[0]]) > _WORSE * len(rows):
            parts.pop()
        self.part = min(parts, key=lambda part: part.size + 3 * len(missed[part]))
        self.irregular = missed[self.part]

    def _regular(self, part: Part, lemma: str, cell: Cell) -> str | None:
        return part.form(lemma, cell, self.forced.get(lemma, ""))

    def _irregular(self, part: Part) -> list[Row]:
        return [row for row in self.rows if self._regular(part, row.lemma, row.cell) != row.form]

    def listings(self) -> dict[str, list[str]]:
        """By lemma, the annotations that list its irregular forms."""
        forms: dict[str, dict[Cell, list[str]]] = {}
        for lemma, form, cell in self.irregular:
            forms.setdefault(lemma, {}).setdefault(cell, []).append(form)
        found = {}
        for lemma, own in forms.items():
            beside = {cell for cell in own if len(own[cell]) < len(self.forms[lemma][cell])}
            found[lemma] = self.part.exceptions(lemma, own, beside)
        return found

    def doubts(self) -> Iterator[tuple[Row, str]]:
        """The exceptions that look like mistakes in the data, and why."""
        plain = self.language.letters.plain
        exceptions = Counter(row.lemma for row in self.irregular)
        usual = [cell for cell, _ in self.cells.most_common(200)]
        for row in self.irregular:
            lemma, form, cell = row
            expected = self._regular(self.part, lemma, cell) or ""
            instead = f"; the grammar would give {plain(expected)}" * bool(expected)
            if 4 * len({*lemma.lower()} & {*form.lower()}) <= len({*lemma}) and lemma[:3] in expected:
                yield row, f"the form has almost nothing of its lemma{instead}"
            elif exceptions[lemma] <= _FEW and not _differ_in_stem(lemma, form, expected):
                others = (each for each in usual if self._regular(self.part, lemma, each) == form)
                yield from ((row, f"this is the regular form for {' '.join(c)}{instead}") for c in islice(others, 1))


def _differ_in_stem(lemma: str, form: str, expected: str) -> bool:
    return len(commonprefix([form, expected])) < len(lemma) - 2 and lemma[:2] == form[:2]
