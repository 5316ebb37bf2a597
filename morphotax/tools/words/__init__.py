"""The words of a grammar, shortest first or at random.

The search walks the surface side alone. Each word that it finds is then analysed, as a user's word would be.
"""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

from ..._kernel import READ
from ...automata import limited
from ...language import Language
from ...machine import ANALYSIS_ONLY, LEMMA
from ...runtime.analysis import Analysis, make_analysis
from ...runtime.inflection import Features
from .sampling import Sampler
from .selection import Selection
from .surface import STEP, Surface, shortest_first

_ANALYSIS = 4 * STEP


def words(
    language: Language, lemma: str | None, features: Features, seed: int | None
) -> Iterator[tuple[str, Analysis]]:
    """Not a generator itself, so that a wrong lemma or feature is refused at the call."""
    if seed is not None and not isinstance(seed, int):
        raise TypeError(f"the seed must be a whole number, not {type(seed).__name__}")
    return _analysed(language, Selection(language.engine, lemma, features), seed)


def _analysed(language: Language, selection: Selection, seed: int | None) -> Iterator[tuple[str, Analysis]]:
    engine, machine = language.engine, language.engine.machine
    with limited("listing the words"):
        surface = Surface(*selection.narrowed(), machine.groups, machine.names, segmented=seed is not None)
    lookup = engine.lookup(engine.by_surface, modes=machine.flagged(ANALYSIS_ONLY, 0, READ), paths=True)
    classes = {n: group.cls for n, group in enumerate(engine.codebook.groups) if machine.flags[n] & LEMMA}
    for word in shortest_first(surface) if seed is None else Sampler(surface, classes, Random(seed)).words():
        for text, weight, path, *_ in engine.ask(lookup.rows, word):
            surface.spend(_ANALYSIS)
            if selection.admits(path):
                surface.spent = 0
                yield word, make_analysis(engine, text, weight, path, "exact")
