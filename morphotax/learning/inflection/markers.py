"""Which runs of letters mark which tags, so that an affix can be put together for a cell that no row has."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from heapq import nlargest
from math import exp

Tags = tuple[str, ...]
_ANY = ""  # a tag that every cell has
_START, _END = "\1", "\0"
_NEAR = 12  # cells that lend their beginnings and ends
_PIECES = 8
_BONUS = 0.4  # nats for each known run, or short affixes would win
_UNSEEN = 2.0  # and against a run that no cell has
_EPOCHS = 10
_STEP = 0.5


class Markers:
    """A logistic regression for each run of up to three letters: is it in the affix of a cell with these tags?"""

    def __init__(self, texts: Mapping[Tags, str]) -> None:
        self._texts = texts
        self._weights: dict[str, dict[str, float]] = {}
        cells = [((_ANY, *tags), _runs(_START + text + _END)) for tags, text in texts.items()]
        alike: dict[tuple[bool, ...], dict[str, float]] = {}
        for run in dict.fromkeys(run for _, runs in cells for run in runs):
            having = tuple(run in runs for _, runs in cells)
            if having not in alike:
                alike[having] = _fitted([tags for tags, _ in cells], having)
            self._weights[run] = alike[having]

    def merits(self, tags: Tags, offered: Iterable[str]) -> dict[str, float]:
        """The offered affixes, and the best that begin like one similar cell's and end like another's; with merits."""

        @cache
        def odds(run: str) -> float:
            weights = self._weights.get(run)
            return sum([weights.get(tag, 0.0) for tag in (_ANY, *tags)]) + _BONUS if weights else -_UNSEEN

        def merit(text: str) -> float:
            runs = _runs(text)
            return sum(map(odds, runs)) - (3 * len(text) - 3 - len(runs))  # a repeated run costs

        near = nlargest(_NEAR, self._texts, key=lambda other: len({*other} & {*tags}))
        texts = [_START + self._texts[each] + _END for each in near]
        starts = nlargest(_PIECES, dict.fromkeys(text[:at] for text in texts for at in range(1, len(text))), key=merit)
        ends = nlargest(_PIECES, dict.fromkeys(text[at:] for text in texts for at in range(1, len(text))), key=merit)
        made = [*texts, *(start + end for start in starts for end in ends), *(_START + each + _END for each in offered)]
        return {text[1:-1]: merit(text) for text in dict.fromkeys(made)}


def _runs(text: str) -> dict[str, None]:
    return {text[at : at + size]: None for size in (1, 2, 3) for at in range(len(text) - size + 1)}


def _fitted(cells: Sequence[Tags], having: Sequence[bool]) -> dict[str, float]:
    weights: dict[str, float] = defaultdict(float, {_ANY: -2.0})
    for _ in range(_EPOCHS):
        for tags, has in zip(cells, having, strict=True):
            error = has - 1 / (1 + exp(-sum([weights[tag] for tag in tags])))
            for tag in tags if abs(error) > 0.03 else ():
                weights[tag] += _STEP * error
    return weights
