"""All the forms of a lemma, laid out as a grammar book would."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple
from unicodedata import combining, east_asian_width


class Cell(NamedTuple):
    labels: tuple[str, ...]  # from the glosses of its affixes
    features: dict[str, str]
    forms: tuple[str, ...]  # best first


class _Block(NamedTuple):
    title: str
    rows: list[list[str]]  # each starts with its label
    headed: bool  # the first row labels the columns


class Paradigm:
    """A sequence of cells, each with `labels`, `features` and `forms`."""

    def __init__(self, lemma: str, cells: Iterable[Cell]) -> None:
        self.lemma = lemma
        self.cells = tuple(cells)

    def __iter__(self) -> Iterator[Cell]:
        return iter(self.cells)

    def __len__(self) -> int:
        return len(self.cells)

    def _blocks(self) -> list[_Block]:
        """Cells that differ in just their last two labels make a grid, if they fill most of one."""
        runs: dict[tuple[str, ...], list[Cell]] = {}
        for cell in self.cells:
            runs.setdefault(cell.labels[:-2], []).append(cell)
        blocks = [_grid(" ".join(title), cells) for title, cells in runs.items()]
        merged = []
        for headed, run in groupby(blocks, lambda block: block.headed):
            alike = list(run)
            merged += alike if headed else [_Block("", [row for block in alike for row in block.rows], False)]
        return merged

    def __str__(self) -> str:
        parts = [self.lemma]
        for title, rows, _ in self._blocks():
            widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
            lines = (
                "  ".join(text + " " * (most - width(text)) for text, most in zip(row, widths, strict=True))
                for row in rows
            )
            parts.append("\n".join([title] * bool(title) + [f"  {line}".rstrip() for line in lines]))
        return "\n\n".join(parts)

    __repr__ = __str__

    def _repr_html_(self) -> str:
        from html import escape

        parts = [f"<b>{escape(self.lemma)}</b>"]
        for title, rows, headed in self._blocks():
            parts.append("<table>" + f"<caption>{escape(title)}</caption>" * bool(title))
            for number, row in enumerate(rows):
                tags = ["th"] + ["th" if headed and number == 0 else "td"] * (len(row) - 1)
                cells = (
                    f'<{tag} style="text-align:left">{escape(text)}</{tag}>'
                    for tag, text in zip(tags, row, strict=True)
                )
                parts.append(f"<tr>{''.join(cells)}</tr>")
            parts.append("</table>")
        return "\n".join(parts)


def _grid(title: str, cells: Sequence[Cell]) -> _Block:
    texts = {cell.labels[-2:]: ", ".join(cell.forms) for cell in cells if len(cell.labels) > 1}
    rows, columns = (list(dict.fromkeys(labels[at] for labels in texts)) for at in (0, 1))
    if (
        len(texts) < len(cells)
        or len(rows) < 2
        or not 2 <= len(columns) <= 8
        or 3 * len(texts) < 2 * len(rows) * len(columns)
    ):
        return _Block("", [[" ".join(cell.labels), ", ".join(cell.forms)] for cell in cells], False)
    return _Block(title, [["", *columns], *([row, *(texts.get((row, c), "") for c in columns)] for row in rows)], True)


def width(text: str) -> int:
    """The columns that text takes on a terminal."""
    return sum(1 + (east_asian_width(letter) in "WF") for letter in text if not combining(letter))


def padded(text: str, columns: int) -> str:
    return text + " " * (columns - width(text))


def tabulate(lemma: str, forms: Iterable[tuple[str, str, dict[str, str]]]) -> Paradigm:
    """`forms` gives each form's text, the glosses beyond its lemma, and its features."""
    cells: dict[object, Cell] = {}
    for text, glosses, features in forms:
        labels = tuple(re.findall(r"[^<>\s]+", glosses)) or tuple(features.values())
        key = (labels, tuple(features.items()))
        known = cells.get(key, Cell(labels, features, ()))
        cells[key] = known._replace(forms=tuple(dict.fromkeys((*known.forms, text))))
    return Paradigm(lemma, cells.values())
