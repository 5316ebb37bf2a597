"""The tables that a paradigm opens with, as plain data and without their forms. A dictionary site fills them itself."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from ..runtime.finder import Finder
from .forms import Inflected
from .layout import Forms
from .lexeme import Lexemes
from .overview import Overviews


class Templates:
    """Lemmas that inflect alike share a layout. `layouts` has all that were needed so far, and is fit for JSON.

    A layout is a list of tables, each with a `title`, `columns` and `rows`. A row has a `label` and `cells`. A cell
    is a list of analyses, each cut where the lemma stands: `["", "<pl><gen>"]`. Joined by the lemma, it is what
    `generate` takes. A lemma may lack some of its layout's forms.
    """

    def __init__(self, finder: Finder) -> None:
        self._finder = finder
        self.layouts: list[list[dict[str, Any]]] = []
        self._by_pattern: dict[Hashable, int] = {}
        self._by_content: dict[str, int] = {}

    def number(self, lemma: str) -> int:
        """Of the lemma's layout, which has no tables if the lemma is unknown."""
        lexeme = self._finder.part(Lexemes).of(lemma)
        pattern = None if lexeme.derived else lexeme.pattern()
        if pattern in self._by_pattern:
            return self._by_pattern[pattern]
        tables = Overviews(self._finder, lemma, lexeme).opening()[0]
        layout = [
            {
                "title": title,
                "columns": columns,
                "rows": [{"label": label, "cells": [_cell(each, lemma) for each in cells]} for label, cells in rows],
            }
            for title, columns, rows in tables
        ]
        number = self._by_content.setdefault(repr(layout), len(self.layouts))
        self.layouts += [layout] * (number == len(self.layouts))
        cells = (cell for table in tables for row in table.rows for cell in row.cells)
        if pattern and all(len(cut) == 2 for cell in cells for cut in _cell(cell, lemma)):
            self._by_pattern[pattern] = number
        return number


def _cell(forms: Forms, lemma: str) -> list[list[str]]:
    return list(map(list, dict.fromkeys(_cut(form, lemma) for own in forms.values() for form in own)))


def _cut(form: Inflected, lemma: str) -> tuple[str, ...]:
    """An analysis that does not have the lemma in one piece, as a derived word's may not, stays whole."""
    if form.stem_at < 0 or not form.analysis.startswith(lemma, form.stem_at):
        return (form.analysis,)
    return form.analysis[: form.stem_at], form.analysis[form.stem_at + len(lemma) :]
