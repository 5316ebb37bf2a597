"""A paradigm as the lines of a grammar: one table, and classes that give only what they do differently."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .classes import Classes
from .features import Cell
from .gaps import filled
from .letters import Row
from .paradigm import Paradigm
from .parts import Language, aligned, counted, model_word
from .stems import Affix, AnyClass, Stems

_MOST_COLUMNS = 6
_LISTED = 6
_TITLES = {"ending": "how a lemma ends", "change": "what changes inside it", "start": "how it starts"}


class Tables:
    def __init__(
        self, name: str, paradigm: Paradigm, rows: Sequence[Row], language: Language, parts: Sequence[str]
    ) -> None:
        """`parts` are the parts of speech, if it has several. Its cells then name none."""
        self._parts = ["|".join(parts)] * bool(parts)
        self.name, self.paradigm, self.language = name, paradigm, language
        self.word = f"{name}Forms"
        self._guessed = filled(paradigm, language.features)
        paradigm.cells |= self._guessed
        self._stems = Stems(paradigm, language)
        self._rows = Counter(row.lemma for row in rows)
        self._samples: dict[str, list[Row]] = {}
        for row in rows:
            self._samples.setdefault(row.lemma, []).append(row)
        kinds: dict[str, Classes[Any]] = {
            "ending": paradigm.end.classes,
            "change": paradigm.inside.classes,
            "start": paradigm.start.classes,
        }
        self._kinds = kinds
        self.hidden = [kind for kind, classes in kinds.items() if len(classes.all) > 1]
        self._names: dict[AnyClass, str] = {}
        for classes in kinds.values():
            taken: list[str] = []
            for cls in classes.all:
                telling = [lemma for lemma in cls.members if self._telling(lemma, cls)] or cls.members
                self._names[cls] = model_word(telling, self._rows, language.letters, taken)
                taken.append(self._names[cls])
        first = next(iter(paradigm.cells))
        self._shared = [value for value in first if all(value in cell for cell in paradigm.cells)]
        self._absent: dict[Cell, list[str]] = {}  # the features that a cell must say it lacks

    @property
    def size(self) -> int:
        classes = (cls for kind in self._kinds.values() for cls in kind.all if cls.parent)
        return len(self.paradigm.support) + sum(
            len(c.stems.items() - c.parent.stems.items()) for c in classes if c.parent
        )

    def _telling(self, lemma: str, cls: AnyClass) -> list[Row]:
        """The lemma's rows that show how the class differs from its parent."""
        at = next(at for at, kind in enumerate(("start", "change", "ending"), 1) if cls in self._kinds[kind].all)
        zones = {zone for zone, value in cls.stems.items() if not cls.parent or cls.parent.stems[zone] != value}
        return [row for row in self._samples[lemma] if self.paradigm.cells[row.cell][at] in zones]

    def annotations(self, lemma: str) -> list[str]:
        """The commonest class of each kind needs no tag."""
        own = ((kind, self._kinds[kind].of[lemma]) for kind in self.hidden)
        tags = [f"{{{kind}={self._names[cls]}}}" for kind, cls in own if cls.parent]
        return tags + [f"{stem.name}=none" for stem in self._stems.missing.get(lemma, ())]

    def form(self, lemma: str, cell: Cell, forced: str) -> str | None:
        form = self._stems.form(lemma, cell)
        return form and self.language.harmony.spelt(form, forced)

    def exceptions(self, lemma: str, forms: Mapping[Cell, Sequence[str]], beside: set[Cell]) -> list[str]:
        """Labels name every cell that has them. So where a cell's labels are among another's, it needs one more."""
        found = []
        for cell, texts in forms.items():
            if cell not in self._absent:
                extra = (next(v for v in each if v not in cell) for each in self.paradigm.cells if {*cell} < {*each})
                self._absent[cell] = list(dict.fromkeys(map(self.language.features.feature.__getitem__, extra)))
            key = [*self._labels(cell), *(f"no_{name}" for name in self._absent[cell])] or [self.word]
            found.append(f"{'.'.join(key)}{'+' * (cell in beside)}={'/'.join(map(self.language.letters.word, texts))}")
        return found

    def listed(self) -> list[str]:
        return []

    def _labels(self, cell: Cell) -> Cell:
        return tuple(value for value in cell if value not in self._shared)

    def lines(self) -> list[str]:
        stems = self._stems
        lines = [f"Feature has_{name} no_{name}" for name in sorted({n for own in self._absent.values() for n in own})]
        self.hidden += [line.split()[1] for line in lines]
        if lines:
            lines.insert(0, "! These let an exception name a cell, and not also those that have more labels.")
        if self._guessed:
            lines.append("! A form with a weight, @1, is a guess from the other cells: no row has its tags.")
        if stems.all:
            lines.append(
                "! A name in brackets is a stem, which the classes below define. A hyphen is the stem called stem."
            )
            lines.append("! A stem is named for its cells, or numbered. A grade is the lemma with its inside changed.")
        labels = f" ({' '.join(shared)})" if (shared := self._parts + self._shared) else ""
        lines.append(f"Table {self.word}{labels} for {self.name}")
        lines += self._grid(stems.tables[stems.tabled.all[0]], None)
        for kind, classes in self._kinds.items():
            if len(classes.all) > 1:
                lines += ["", f"! --- The classes, by {_TITLES[kind]} ---"]
                sizes = (f"{self._names[each]} ({len(each.members):,})" for each in classes.all[:_LISTED])
                lines.append(f"! The largest classes are {', '.join(sizes)}.")
                lines.append(
                    "! The first definition that fits is used, so a class stands above the one that it is like."
                )
            lines += self._family(kind, classes, classes.all[0])
        return lines

    def _family(self, kind: str, classes: Classes[Any], cls: AnyClass) -> Iterator[str]:
        for heir in (each for each in classes.all if each.parent is cls):
            yield from self._family(kind, classes, heir)
        definitions = list(self._stems.definitions(cls, self._model(cls)))
        has_table = cls.parent is not None and self._table_of(cls) is cls
        if not definitions and not has_table and len(classes.all) == 1:
            return
        yield from ("", self._comment(kind, cls))
        heirs = [each for each in classes.all if cls in _ancestry(each)]
        if definitions:
            yield f"Stems for {self.name}{self._selector(kind, heirs) if cls.parent else ''}"
            yield from aligned(definitions)
        if cls.parent and has_table:
            selector = self._selector(kind, [each for each in heirs if self._table_of(each) is cls])
            yield f"Table {self._table_name(cls)} like {self._table_name(cls.parent)} for {self.name}{selector}"
            yield from self._grid(self._stems.tables[cls], self._stems.tables[cls.parent])

    def _model(self, cls: AnyClass) -> str:
        plain = self.language.letters.plain
        return min(cls.members, key=lambda lemma: plain(lemma) != self._names[cls])

    def _comment(self, kind: str, cls: AnyClass) -> str:
        rows = sum(self._rows[lemma] for lemma in cls.members)
        support = f"{counted(len(cls.members), 'lemma')}, {counted(rows, 'row')}"
        if not cls.parent:
            return f"! All others, such as {self._names[cls]}, have no {kind} tag: {support}."
        plain = self.language.letters.plain
        models = sorted(cls.members, key=lambda lemma: plain(lemma) != self._names[cls])
        shown = next((row for lemma in models for row in self._telling(lemma, cls)), None)
        example = f", but {plain(shown.lemma)} has {plain(shown.form)}" if shown else ""
        return f"! {self._names[cls]}: {support}. Like {self._names[cls.parent]}{example}."

    def _selector(self, kind: str, classes: Sequence[AnyClass]) -> str:
        return f" {{{kind}={'|'.join(self._names[each] for each in classes)}}}"

    def _table_of(self, cls: AnyClass) -> AnyClass:
        tables = self._stems.tables
        return next(each for each in _ancestry(cls) if not each.parent or tables.get(each) != tables.get(each.parent))

    def _table_name(self, cls: AnyClass) -> str:
        owner = self._table_of(cls)
        return f"{self.name}_{self._names[owner]}" if owner.parent else self.word

    def _grid(self, table: Mapping[Cell, Affix], inherited: Mapping[Cell, Affix] | None) -> Iterator[str]:
        """A block for the cells with the same features, of which the last label the columns."""
        features = self.language.features
        own = sorted((c for c in table if not inherited or table[c] != inherited[c]), key=features.position)
        blocks: dict[tuple[str, ...], list[Cell]] = {}
        for cell in own:
            blocks.setdefault(features.shape(cell), []).append(cell)
        sizes = {shape: _column_labels([self._labels(cell) for cell in cells]) for shape, cells in blocks.items()}
        for shape in sorted(blocks, key=lambda each: sizes[each] > 0):
            cut = len(self._labels(blocks[shape][0])) - sizes[shape]
            forms = {self._labels(cell): self._cell(cell, table[cell]) for cell in blocks[shape]}
            columns = sorted({labels[cut:] for labels in forms}, key=features.position)
            rows = [["", *map(".".join, columns)]] if sizes[shape] else []
            for row in dict.fromkeys(labels[:cut] for labels in forms):
                cells = (forms.get(row + column, "same" if inherited else "none") for column in columns)
                rows.append([".".join(row), *cells])
            yield from aligned(rows)

    def _cell(self, cell: Cell, affix: Affix) -> str:
        text = self.language.letters.text
        stem = "-" if affix.stem is self._stems.default or not affix.stem else f"[{affix.stem.name}]"
        form = text(affix.prefix) + stem + text(affix.suffix) + "@1" * (cell in self._guessed)
        lacking = [f"U[has_{name} no_{name}]" for name in self._absent.get(cell, ())]
        return f"({' '.join((form, *lacking))})" if lacking else form


def _ancestry(cls: AnyClass | None) -> Iterator[AnyClass]:
    while cls:
        yield cls
        cls = cls.parent


def _column_labels(cells: Sequence[Cell]) -> int:
    """How many of the last labels make the columns: as many as leave a grid that is narrow, and mostly full."""

    def lines(size: int) -> float:
        cut = len(cells[0]) - size
        rows, columns = len({cell[:cut] for cell in cells}), len({cell[cut:] for cell in cells})
        too_wide = columns > _MOST_COLUMNS or 2 * len(cells) < rows * columns
        return 1e9 if too_wide else rows + 1.1 * bool(size) + 0.01 * size

    return min(range(len(cells[0]) + 1), key=lines)
