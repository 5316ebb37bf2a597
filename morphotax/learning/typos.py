"""Scoring the speller on typos and their corrections."""

from __future__ import annotations

import warnings
from collections import Counter
from itertools import compress

from ..project import Project
from ..spelling.pairs import read_pairs
from ..spelling.speller import Speller
from ..support import progress
from ..text.inputs import Report
from .evaluate import Evaluation, Mistake

MEASURES = ("right at first", "right within five", "wrongly accepted", "correction known")


class _TypoEvaluation(Evaluation):
    def _groupings(self) -> list[tuple[str, str]]:
        return [("cause", "tags")]


def evaluate_typos(project: Project, path: str, encoding: str | None, report: Report = warnings.warn) -> Evaluation:
    """A typo that the speller accepts is never right."""
    speller, pairs = Speller(project), read_pairs(path, encoding, report)
    counts: Counter[str] = Counter()
    mistakes = []
    for done, (typo, correction) in enumerate(pairs):
        progress.say(f"{done:,} of {len(pairs):,} typos")
        accepted, known = speller.check(typo), speller.check(correction) or all(map(speller.check, correction.split()))
        suggestions = [typo] if accepted else speller.suggest(typo)
        first, within_five = correction in suggestions[:1], correction in suggestions[:5]
        counts.update(compress(MEASURES, (first, within_five, accepted, known)))
        if not first:
            cause = "not first" if within_five else "not within five" if known else "correction unknown"
            mistakes.append(Mistake(typo, "accepted" if accepted else cause, correction, "".join(suggestions[:1])))
    return _TypoEvaluation({name: (counts[name], len(pairs)) for name in MEASURES}, mistakes)
