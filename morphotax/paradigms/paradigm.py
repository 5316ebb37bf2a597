"""All the forms of a lemma, laid out as a grammar book would."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from ..machine.machine import DERIVES, LEMMA
from ..runtime.finder import Finder
from ..runtime.inflection import Features, Inflector
from ..runtime.requests import asked
from .axes import entries_of
from .categories import Categories, categories_of
from .choice import Dimensions
from .formats import as_csv, check_format, for_notebook, written
from .forms import Listing, every_form
from .layout import Table
from .overview import Overview, Overviews

Names = str | Sequence[str]  # in one string, with commas between them


class Cell(NamedTuple):
    labels: tuple[str, ...]  # from the glosses of its affixes
    features: dict[str, str]
    forms: tuple[str, ...]  # best first


Cells = tuple[tuple[Cell, ...], bool]  # and whether they are all


def names_in(names: Names) -> list[str]:
    return names.replace(",", " ").split() if isinstance(names, str) else list(names)


class Paradigm:
    """A sequence of all the cells, each with `labels`, `features` and `forms`. It prints the plain ones.

    It is not `complete` if there were too many forms to list. It then has those with the fewest affixes.
    """

    def __init__(
        self,
        lemma: str,
        list_cells: Callable[[], Cells],
        list_all: Callable[[], Listing],
        overview: Callable[[], Overview],
        categories: Categories,
        sides: tuple[list[str], list[str]],
    ) -> None:
        self.lemma, self._categories, self._sides = lemma, categories, sides
        self._list_cells, self._list_all, self._make_overview = list_cells, list_all, overview

    @cached_property
    def _cells(self) -> Cells:
        return self._list_cells()

    @cached_property
    def _listing(self) -> Listing:
        return self._list_all()

    @cached_property
    def _overview(self) -> Overview:
        return self._make_overview()

    @cached_property
    def _all_tables(self) -> list[Table]:
        return Dimensions(entries_of(self._listing.forms, self._categories), self._categories).laid_out(*self._sides)

    @property
    def complete(self) -> bool:
        return self._cells[1]

    @property
    def cells(self) -> tuple[Cell, ...]:
        return self._cells[0]

    def __iter__(self) -> Iterator[Cell]:
        return iter(self.cells)

    def __len__(self) -> int:
        return len(self.cells)

    def __bool__(self) -> bool:
        return bool(self._overview.tables)

    def render(self, format: str = "text", *, all: bool = False) -> str:
        """As "text", "markdown", "latex" or "html": the plain forms, or `all`. "csv" always has all."""
        check_format(format)
        if format == "csv":
            return as_csv(self.lemma, self.cells)
        return written(format, self.lemma, self._all_tables if all else self._overview.tables)

    def __str__(self) -> str:
        return self.render().removesuffix("\n")

    __repr__ = __str__

    def _repr_html_(self) -> str:
        return for_notebook(self.lemma, self._overview.tables, self._overview.whole)

    def __getstate__(self) -> dict[str, Any]:
        """It leaves its analyzer behind."""
        made = {"_cells": self._cells, "_listing": self._listing, "_overview": self._overview}
        return {**self.__dict__, **made, "_list_cells": None, "_list_all": None, "_make_overview": None}


def _cells(finder: Finder, lemma: str, features: Features) -> Cells:
    rows, complete = finder.cell_rows(lemma, asked(features))
    return tuple(map(Cell._make, rows)), complete


def paradigm(finder: Finder, lemma: str, features: Features, rows: Names = (), columns: Names = ()) -> Paradigm:
    """No form is looked up until it is needed, but a wrong argument is refused at once."""
    if not isinstance(lemma, str) or not any(flags & (LEMMA | DERIVES) for flags in finder.machine.flags):
        every_form(finder, lemma, features)
    finder.part(Inflector).requests(features)
    sides = names_in(rows), names_in(columns)
    made = Paradigm(
        lemma,
        lambda: _cells(finder, lemma, features),
        lambda: every_form(finder, lemma, features),
        lambda: Overviews(finder, lemma).of(features, *sides),
        finder.part(categories_of),
        sides,
    )
    if any(sides):
        bool(made)
    return made
