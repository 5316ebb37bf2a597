"""A lemma's forms, each with the labels by which it is placed in a table."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple
from unicodedata import normalize

from ..runtime.finder import Finder
from ..runtime.inflection import Features, Form, Inflector
from ..support.errors import LimitError

_ENOUGH = 200  # forms of a paradigm that is too large to list


class Inflected(NamedTuple):
    text: str
    labels: tuple[str, ...]  # from the glosses beyond its lemma
    features: dict[str, str]
    analysis: str = ""
    cls: str = ""  # of its stem
    stem_at: int = -1  # where in the analysis the lemma's letters begin


class Listing(NamedTuple):
    forms: Sequence[Inflected]
    complete: bool = True


def described(finder: Finder, forms: Iterable[Form]) -> list[Inflected]:
    """As the grammar lists them."""
    codebook, found = finder.codebook, []
    for text, _, segments in finder.part(Inflector).in_order(list(forms)):
        features, lexical = codebook.features(segments), codebook.lexical(segments)
        labels = tuple(finder.labels(segments))
        analysis = normalize("NFC", "".join(each.gloss for each in segments))
        before = "".join(each.gloss for each in segments[: segments.index(lexical[0])]) if lexical else ""
        stem_at = analysis.find("".join(each.bare for each in lexical), len(before))
        cls = codebook.groups[lexical[-1].group].cls if lexical else ""
        found.append(Inflected(text, labels, features, analysis, cls, stem_at))
    return found


def every_form(finder: Finder, lemma: str, features: Features) -> Listing:
    """If there are too many, those with the fewest affixes."""
    inflector = finder.part(Inflector)
    try:
        return Listing(described(finder, inflector.forms(lemma, features)))
    except LimitError:
        if forms := inflector.shortest_forms(lemma, features, _ENOUGH):
            return Listing(described(finder, forms), complete=False)
        raise
