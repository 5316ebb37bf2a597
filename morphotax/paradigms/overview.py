"""What a paradigm opens with: its plain forms, and the tags that lead to the others."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ..runtime.codebook import Codebook, tag_name
from ..runtime.finder import Finder
from ..runtime.inflection import Features
from .axes import Entry, entries_of
from .categories import HEADINGS, categories_of
from .choice import Dimensions
from .declared import Declared, declared_layouts
from .forms import Inflected, described, every_form
from .glosses import Glosses
from .layout import Table, lay_out
from .lexeme import Lexeme, Lexemes
from .plain import Labelled, Plain
from .shape import Shape


class Overview(NamedTuple):
    tables: list[Table]
    whole: bool  # no form was left out
    dimensions: dict[str, list[str]]  # that can be chosen for the rows and columns, with their values
    tags: dict[str, list[str]]  # that can be asked for besides, under their headings


class _Selection(NamedTuple):
    entries: list[Entry]
    whole: bool
    reduced: bool  # more than derivations, clitics and variants were left out


class Overviews:
    """Of one lemma."""

    def __init__(self, finder: Finder, lemma: str, lexeme: Lexeme | None = None) -> None:
        self._finder, self._lemma = finder, lemma
        self._lexeme = lexeme or finder.part(Lexemes).of(lemma)
        self._categories = finder.part(categories_of)
        self._tags = {tag_name(symbol) for symbol in finder.codebook.tag_names}

    def of(
        self, features: Features = None, rows: Sequence[str] = (), columns: Sequence[str] = (), lenient: bool = False
    ) -> Overview:
        """If `lenient`, a side may be named for something that these forms lack, so that it outlasts a filter."""
        wanted = _as_tags(features, self._finder.codebook, self._tags)
        if features or rows or columns:
            entries, whole, reduced = self._selected(self._lexeme.glosses, features, wanted, [*rows, *columns])
            tables = Dimensions(entries, self._categories).laid_out(rows, columns, reduced or not whole, lenient)
        else:
            tables, entries, whole = self.opening()
        glosses, dimensions = self._lexeme.glosses, Dimensions(entries, self._categories)
        labels = self._tags.intersection(glosses.shape.having(wanted).labels()) if wanted else glosses.tags()
        tags = self._grouped(labels.difference(wanted or ()))
        closed = {name: values for name, values in tags.items() if name in self._categories.declared and not whole}
        return Overview(tables, whole, dimensions.choices(keep=[*rows, *columns], further=closed), tags)

    def opening(self) -> tuple[list[Table], list[Entry], bool]:
        """The tables that need no choice, their entries, and whether those are all."""
        glosses = self._lexeme.glosses
        entries, whole, reduced = self._selected(glosses.central, None, [], [])
        whole = whole and glosses.is_within(glosses.central)
        if tables := self._as_declared(entries):
            return tables, entries, whole and _texts(tables) >= {text for entry in entries for text in entry.forms}
        return lay_out(entries, self._categories, reduced or not whole), entries, whole

    def _grouped(self, labels: Collection[str]) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {name: [] for name in (*self._categories.declared, *HEADINGS)}
        for label in sorted(labels):
            found[self._categories.heading(label) or "other"].append(label)
        for name, values in self._categories.declared.items():
            found[name] = [value for value in values if value in found[name]]
        return {heading: self._categories.in_order(own) for heading, own in found.items() if own}

    def _freed(self, shape: Shape, names: Sequence[str]) -> set[str]:
        """The labels that vary along a side with these names."""
        heading = self._categories.heading
        headings = {name if name in self._categories.declared else heading(name) or None for name in names}
        return {label for label in shape.labels() if label in names or heading(label) in headings}

    def _selected(
        self, glosses: Glosses, features: Features, wanted: Collection[str] | None, sides: Sequence[str]
    ) -> _Selection:
        """`wanted` are the features as tags. If they are something else, all their forms have to be listed first."""
        plain = Plain(self._categories, glosses.unmarked, wanted or (), self._freed(glosses.shape, sides))
        small = plain.is_small(glosses.shape)
        forms: Sequence[Inflected]
        if wanted is None:
            forms, whole = every_form(self._finder, self._lemma, features)
            if not small:
                chosen = plain.chosen([Labelled(form.cls, form.labels) for form in forms])
                shown = [form for form in forms if (form.cls, form.labels) in chosen]
                forms, whole = shown, whole and len(shown) == len(forms)
        else:
            shape = glosses.shape.having(wanted)
            exact = shape.without(self._tags.intersection(shape.labels()).difference(wanted)) if wanted else shape
            shape = exact if exact.finals else shape
            cells = plain.cells(shape, small)
            whole = len(shape.cells(len(cells) + 1)) == len(cells)
            forms = described(self._finder, self._lexeme.forms(cells))
        shown = _without_capitals(forms, self._lemma)
        forms, whole = shown, whole and len(shown) == len(forms)
        if not small:
            forms = self._without_silent(forms, plain)
        return _Selection(entries_of(forms, self._categories), whole, not small)

    def _without_silent(self, forms: Sequence[Inflected], plain: Plain) -> list[Inflected]:
        """Where no form is negative, none need be called affirmative."""
        labels, feature = {label for form in forms for label in form.labels}, self._categories.feature
        features = [feature(label) for label in labels]
        silent = {label for label in labels if plain.is_silent(label) and features.count(feature(label)) == 1}
        return [form._replace(labels=tuple(each for each in form.labels if each not in silent)) for form in forms]

    def _as_declared(self, entries: Sequence[Entry]) -> list[Table]:
        """The tables of the grammar's `Layout` lines for this lemma."""
        forms = [form for entry in entries for own in entry.forms.values() for form in own]
        names = {"", *(name for form in forms for name in (form.cls, *form.labels))}
        return [table for each in declared_layouts(self._finder) if each.cls in names for table in self._declared(each)]

    def _declared(self, layout: Declared) -> list[Table]:
        entries = self._selected(self._lexeme.glosses, None, layout.tags, [*layout.rows, *layout.columns]).entries
        own = [
            entry
            for entry in entries
            if any(layout.cls in ("", form.cls, *form.labels) for forms in entry.forms.values() for form in forms)
        ]
        tables = Dimensions(own, self._categories).tables(layout.rows, layout.columns, only_placed=True)
        return [each._replace(title=" ".join(dict.fromkeys((*layout.tags, *each.title.split())))) for each in tables]


def _without_capitals(forms: Sequence[Inflected], lemma: str) -> list[Inflected]:
    """An analyser for running text may have each word once more, as it begins a sentence."""
    known = {(form.text, form.analysis) for form in forms}
    recased = str.upper if lemma[:1].isupper() else str.lower
    twins = ((form, recased(form.text[:1]) + form.text[1:]) for form in forms)
    return [form for form, twin in twins if twin == form.text or (twin, form.analysis) not in known]


def _texts(tables: Sequence[Table]) -> set[str]:
    return {text for table in tables for row in table.rows for cell in row.cells for text in cell}


def _as_tags(features: Features, codebook: Codebook, tags: Collection[str]) -> list[str] | None:
    """None unless the features are just tags of the glosses, as in `pst 1pl` and `+N+Pl`."""
    if not isinstance(features, str):
        return None if features else []
    written = re.findall(r"[^;\s]+", features)
    pieces = [piece for each in written for piece in ([(each, True)] if each in tags else codebook.pieces(each))]
    return [name for name, _ in pieces] if all(is_tag for _, is_tag in pieces) else None
