"""Parts of speech that inflect alike, and have too few rows to be learnt apart."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from .features import Features
from .letters import Row

_SPARSE = 5  # rows for each cell, below which a part of speech joins another
_ALIKE = 0.7  # the share of its rows that must have the other's features, and its endings


def pools(parts: Mapping[str, Sequence[Row]], features: Features) -> list[list[str]]:
    """`parts` has the largest first."""
    found: list[list[str]] = []
    for name, rows in parts.items():
        if pool := next((each for each in found if _joins(rows, parts[each[0]], features)), None):
            pool.append(name)
        else:
            found.append([name])
    return found


def _joins(rows: Sequence[Row], others: Sequence[Row], features: Features) -> bool:
    is_marked = all(features.shape(row.cell)[:1] == ("pos",) and row.cell[1:] for row in (*rows, *others))
    if not is_marked or len(rows) >= _SPARSE * len({row.cell for row in rows}):
        return False
    endings: dict[object, set[str]] = {}
    for row in others:
        endings.setdefault(row.cell[1:], set()).add(row.form[-1])
    shapes = {features.shape(row.cell) for row in others}
    agreeing = [row.form[-1] in endings[row.cell[1:]] for row in rows if row.cell[1:] in endings]
    shaped = sum(features.shape(row.cell) in shapes for row in rows)
    return shaped >= _ALIKE * len(rows) and sum(agreeing) + 1 >= _ALIKE * len(agreeing)
