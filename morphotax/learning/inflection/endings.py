"""The affixes that a cell may have, and the stems that each would leave."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from .edits import LETTER, Edge, Split
from .features import Cell
from .zones import Choice

Cells = Mapping[Cell, Sequence[tuple[str, Split, str]]]  # the lemma, the split and the form of each row
_REACH = 2  # letters of the lemma that an affix may turn out to have
_MISTAGGED = 8.0  # nats, for a row that lacks the affix but ends as another cell does
_EXCEPTION = 8.0  # for any other, apart from its letters
_LEAST_SHARE = 0.5  # of a cell's rows, that must have its affix


class _Ending(NamedTuple):
    """A row, read towards one edge."""

    lemma: str
    form: str
    added: int  # letters that the form has beyond the lemma's
    kept: str  # the lemma, as far as the form has it
    cut: str  # and the rest


def suffixes(cells: Cells, fold: Callable[[str], str]) -> dict[Cell, list[Choice[Edge]]]:
    def read(lemma: str, split: Split, form: str) -> _Ending:
        return _Ending(lemma, form, len(split.end.add), fold(split.core), fold(split.end.cut))

    return _choices({cell: [read(*row) for row in rows] for cell, rows in cells.items()}, 1)


def prefixes(cells: Cells) -> dict[Cell, list[Choice[Edge]]]:
    """The suffixes of the words read backwards."""

    def read(lemma: str, split: Split, form: str) -> _Ending:
        cut, add = split.start
        return _Ending(lemma, (add + split.core)[::-1], len(add), split.core[::-1], cut[::-1])

    return _choices({cell: [read(*row) for row in rows] for cell, rows in cells.items()}, -1)


def _choices(cells: Mapping[Cell, Sequence[_Ending]], step: int) -> dict[Cell, list[Choice[Edge]]]:
    usual = {Counter(row.form[-3:] for row in rows).most_common(1)[0][0] for rows in cells.values()}
    return {cell: list(_affixes(rows, usual, step)) for cell, rows in cells.items()}


def _affixes(rows: Sequence[_Ending], usual: set[str], step: int) -> Iterator[Choice[Edge]]:
    """Shortest first. `usual` has the endings of the other cells."""
    affix = ""
    while True:
        stems, lacking = [], 0.0
        for lemma, form, added, kept, cut in rows:
            if form.endswith(affix) and (over := len(affix) - added) <= min(_REACH, max(len(kept) - 1, 0)):
                cut, add = (kept[-over:] + cut, "") if over > 0 else (cut, form[len(form) - added :][:-over])
                stems.append((lemma, Edge(cut[::step], add[::step])))
            else:
                lacking += _MISTAGGED if step > 0 and form[-3:] in usual else _EXCEPTION + LETTER * added
        if len(stems) < _LEAST_SHARE * len(rows):
            return
        yield Choice(affix[::step], stems, lacking)
        longer = Counter(row.form[-len(affix) - 1 :] for row in rows if len(row.form) > len(affix))
        if not longer:
            return
        affix = longer.most_common(1)[0][0]
