"""Slots as the lines of a grammar: a table for each, and one that says which features go together."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from .boxes import Box, Morph, meet
from .features import Cell
from .letters import Row
from .parts import Language, aligned, counted, model_word
from .slots import CLASS, Slots


class Chains:
    def __init__(self, name: str, slots: Slots, rows: Sequence[Row], language: Language, parts: Sequence[str]) -> None:
        """`parts` are the parts of speech, if it has several. Its cells then name none."""
        self._parts = parts
        self.name, self.slots, self.language = name, slots, language
        self._rows = Counter(row.lemma for row in rows)
        self._feature = f"{name.lower()}_class"
        self.hidden = [self._feature] * (len(slots.classes) > 1)
        self._names: dict[str, str] = {}
        for number, lemmas in enumerate(slots.classes):
            taken = (*language.features.feature, *self._names.values())
            self._names[str(number)] = model_word(lemmas, self._rows, language.letters, taken)
        self._shapes = list(dict.fromkeys(language.features.shape(row.cell) for row in rows))
        self._irregular: list[list[str]] = []
        self._tables: dict[str, list[str]] = {}
        self._unlabelled = [name for name in slots.domain if name != CLASS]
        after = [self._slot(morphs, False) for morphs in slots.suffixes]
        before = [self._slot(morphs, True) for morphs in slots.prefixes]
        silent = [self._slot([], False, [feature]) for feature in list(self._unlabelled)]
        if parts:
            self._tables[f"{name}Pos"] = list(aligned([["|".join(parts), "-"]]))
            after.insert(0, f"{name}Pos")
        self._order = [*before[::-1], name, *after, *silent, *[f"{name}Features"] * (len(self._shapes) > 1)]

    @property
    def word(self) -> str:
        return f"{self.name}Forms" + f" | Irregular{self.name}" * bool(self._irregular)

    @property
    def size(self) -> int:
        return sum(len(each.box) for each in self.slots.rules)

    def annotations(self, lemma: str) -> list[str]:
        return [f"U[{self._feature} {self._names[self.slots.class_of[lemma]]}]"] * len(self.hidden)

    def form(self, lemma: str, cell: Cell, forced: str) -> str | None:
        return self.language.harmony.spelt(self.slots.form(lemma, cell), forced)

    def exceptions(self, lemma: str, forms: Mapping[Cell, Sequence[str]], beside: set[Cell]) -> list[str]:
        """A cell is spread over the slots, so no entry can name it. The form is a word of its own."""
        word = self.language.letters.word
        for part, (own, texts) in product(self._parts or [""], forms.items()):
            cell = (part, *own) if part else own
            gloss = word(lemma) + "".join(f"<{value}>" for value in cell)
            self._irregular += [[f"{gloss}:{word(text)}", " ".join(cell)] for text in texts]
        return []

    def listed(self) -> list[str]:
        heading = [
            "! These come before the regular forms, which are still read.",
            f"Class Irregular{self.name} lemma @-1",
        ]
        return [*heading, *aligned(self._irregular, "")] if self._irregular else []

    def lines(self) -> list[str]:
        lines = [
            "! A word has one row of each table, in this order. U[...] and -[...] say what else it must have, or not."
        ]
        lines.append(f"Table {self.name}Forms = {' '.join(self._order)}")
        for name in self._order:
            if name in self._tables:
                lines += ["", f"Table {name}", *self._tables[name]]
        if len(self._shapes) > 1:
            lines += ["", "! The features that go together.", f"Table {self.name}Features"]
            lines += aligned([["-", self._conditions(self._box(shape), ())] for shape in self._shapes])
        return lines + list(self._classes())

    def _classes(self) -> Iterator[str]:
        text = self.language.letters.text
        if self.hidden:
            yield from ("", f"Feature {self._feature} {' '.join(self._names.values())}")
        for number, lemmas in enumerate(self.slots.classes):
            name, (start, end) = self._names[str(number)], self.slots.cuts[lemmas[0]]
            rows = sum(self._rows[lemma] for lemma in lemmas)
            yield from ("", f"! {name}: {counted(len(lemmas), 'lemma')}, {counted(rows, 'row')}.")
            if start or end:
                yield f"Stems for {self.name}" + f" [{self._feature} {name}]" * len(self.hidden)
                yield (
                    "  stem = citation" + f' - "{text(end)}"' * bool(end) + f", {text(start)} -> 0 / # _" * bool(start)
                )

    def _box(self, shape: Sequence[str]) -> Box:
        domain = self.slots.domain
        return {name: domain[name] - {""} if name in shape else frozenset([""]) for name in domain if name != CLASS}

    def _slot(self, morphs: Sequence[Morph], is_prefix: bool, labels: list[str] | None = None) -> str:
        """The features of which each affix has one value label the rows, unless they label another table's."""
        if labels is None:
            spoken = [each for each in morphs if each.text]
            total = sum(each.rows for each in spoken)
            fixed = Counter[str]()
            for each in spoken:
                fixed.update({name: each.rows for name, values in each.box.items() if len(values - {""}) == 1})
            labels = [name for name in self._unlabelled if fixed[name] > 0.8 * total][:2]
        self._unlabelled = [name for name in self._unlabelled if name not in labels]
        name = title = self.name + (
            "".join(each.title().replace("_", "") for each in labels) or ("Prefix" if is_prefix else "Suffix")
        )
        number = 1
        while name in self._tables:
            name = f"{title}{(number := number + 1)}"
        merged: dict[tuple[str, str, str], list[str]] = {}
        for text, box in self._cells(morphs, labels):
            *first, last = [value for each in labels for value in box[each] if value] or [""]
            written = self.language.letters.text(text)
            key = ".".join(first), f"{written}-" if is_prefix else f"-{written}", self._conditions(box, labels)
            merged.setdefault(key, []).append(last)
        rows = [[".".join(filter(None, (first, "|".join(last)))), *rest] for (first, *rest), last in merged.items()]
        self._tables[name] = list(aligned(rows))
        return name

    def _cells(self, morphs: Sequence[Morph], labels: Sequence[str]) -> list[tuple[str, Box]]:
        """One for each value of the labels, if some word could have it."""
        shapes, rank = list(map(self._box, self._shapes)), self.language.features.rank
        found = []
        for morph in morphs or [Morph("", {}, 0)]:
            for values in product(*(morph.box.get(name, self.slots.domain[name]) for name in labels)):
                box = morph.box | {name: frozenset([value]) for name, value in zip(labels, values, strict=True)}
                if any(meet(box, shape) for shape in shapes):
                    found.append(([rank.get(value, len(rank)) for value in values], morph.text, box))
        return [each[1:] for each in sorted(found, key=lambda each: each[0])]

    def _conditions(self, box: Box, labels: Sequence[str]) -> str:
        words = []
        for name, values in box.items():
            domain, feature = self.slots.domain[name], self._feature if name == CLASS else name
            if values == {""}:
                words.append(f"-[{feature} *]")
            elif values != domain and name not in labels:
                excluding = "" in values or name == CLASS and len(domain - values) < len(values)
                shown = domain - values if excluding else values
                words.append(f"{'-' if excluding else 'U'}[{feature} {self._values(name, shown)}]")
        return " ".join(words)

    def _values(self, name: str, values: frozenset[str]) -> str:
        if name == CLASS:
            return "|".join(own for number, own in self._names.items() if number in values)
        declared = self.language.features.values[name]
        return "*" if len(values) == len(declared) > 1 else "|".join(each for each in declared if each in values)
