"""Entries that would make unknown words known, and few for many: `flop {doubles}`, for flopped and flops."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from heapq import heapify, heappop, heappush
from itertools import islice
from math import log
from typing import NamedTuple

from .._kernel import lowered
from ..grammar.notation import unescape
from ..lowering.core import Signature
from ..project import Project
from ..runtime.analysis import Analysis
from ..runtime.codebook import Segment
from ..support.errors import LimitError
from .guesser import Guesser
from .models import Entry
from .unknown import UnknownStems
from .usage import Usage
from .writing import EntryWriter

_MOST_READINGS = 60
_MOST_IN_TEXT = 250
_MOST_STEMS = 8
MARGIN = 6.0  # in nats: a proposal that is less likely than a word's best by more than this is none


class Proposal(NamedTuple):
    heading: str  # as `Class Verb` or `LEXICON Nouns`
    lemma: str
    line: str


Costs = dict[Proposal, float]


class OpenClasses:
    """Proposes entries for the open classes."""

    def __init__(self, project: Project) -> None:
        self._guesser, self._unknown = project.part(Guesser), project.part(UnknownStems)
        self._dotless = project.finder.has_dotless_i
        self._models = models = self._guesser.speller.models
        self._writer = project.part(EntryWriter)
        self._entry = lru_cache(maxsize=10_000)(self._entry_of)
        self._entries: dict[Proposal, Entry] = {}
        self._initials = Counter((models.class_name(model), lemma[0].isupper()) for lemma, model in models.examples)

    @property
    def names(self) -> set[str]:
        return {name for name, _ in self._initials}

    def proposals(self, word: str, fits: Callable[[Analysis], bool] | None = None, most: int = _MOST_READINGS) -> Costs:
        """Only from those of the first `most` readings that `fits` accepts."""
        readings = self._readings(dict.fromkeys((word, lowered(word, self._dotless))), most)
        return self._proposed([(each[0].weight, *each) for each in readings], fits)

    def in_text(self, word: str, usage: Usage, is_name: bool) -> Costs:
        """`is_name` says that its capital is its own, and not the sentence's."""
        spellings = [word] if is_name else dict.fromkeys((word, lowered(word, self._dotless)))
        return self._proposed(
            [
                (
                    analysis.weight + usage.cost(analysis) + self._initial(signature.cls, stem.bare),
                    analysis,
                    signature,
                    stem,
                )
                for analysis, signature, stem in self._readings(spellings, _MOST_IN_TEXT)
            ]
        )

    def _initial(self, cls: str, lemma: str) -> float:
        """How unlikely it is that a lemma of the class has a capital, or has none."""
        alike = self._initials[cls, lemma[:1].isupper()]
        return log((self._initials[cls, True] + self._initials[cls, False] + 0.1) / (alike + 0.1))

    def _readings(self, spellings: Iterable[str], most: int) -> list[tuple[Analysis, Signature, Segment]]:
        try:
            return [each for text in spellings for each in islice(self._unknown.stems(text), most)]
        except LimitError:
            return []

    def _proposed(
        self, readings: list[tuple[float, Analysis, Signature, Segment]], fits: Callable[[Analysis], bool] | None = None
    ) -> Costs:
        costs: Costs = {}
        for cost, analysis, signature, stem in sorted(readings, key=lambda each: each[0]):
            if len(costs) == _MOST_STEMS or costs and cost > min(costs.values()) + MARGIN:
                break
            lemma = stem.bare + self._models.rest_of(signature) * (stem.bare == stem.gloss)
            if (fits is None or fits(analysis)) and (found := self._entry(lemma, stem.form, _visible(signature))):
                costs.setdefault(found, cost)
        return costs

    def _entry_of(self, lemma: str, form: str, signature: Signature) -> Proposal | None:
        """The likeliest entry that has such a stem."""
        with suppress(LimitError):
            for entry, stems, _ in self._guesser.entries(lemma):
                forms = (unescape(each) for named in stems.named.values() for each, _ in named)
                own = self._unknown.telling.reduced(self._models.class_of(entry).plan.signature)
                if _visible(own) == signature and form in forms:
                    heading, line = self._writer.written(entry)
                    self._entries[proposal := Proposal(heading, lemma, line)] = entry
                    return proposal
        return None

    def place(self, proposal: Proposal) -> tuple[str, int]:
        return self._writer.place(self._entries[proposal])


def _visible(signature: Signature) -> Signature:
    """Without the tags that lowering adds."""
    return signature._replace(tags=frozenset(tag for tag in signature.tags if not tag.startswith(" ")))


def cover(costs: Mapping[str, Costs]) -> Iterator[tuple[Proposal, list[str]]]:
    """Greedily, the proposal that explains the most words that are left, each counted by how well; and those words."""
    merits: dict[Proposal, dict[str, float]] = {}
    for word, own in costs.items():
        least = min(own.values(), default=0.0)
        for proposal, cost in own.items():
            merits.setdefault(proposal, {})[word] = 1 - (cost - least) / (2 * MARGIN)
    heap = [(-sum(words.values()), proposal) for proposal, words in merits.items()]
    heapify(heap)
    explained: set[str] = set()
    while heap:
        _, proposal = heappop(heap)
        left = {word: merit for word, merit in merits[proposal].items() if word not in explained}
        if len(left) == len(merits[proposal]):
            explained.update(left)
            yield proposal, list(left)
        elif left:
            merits[proposal] = left
            heappush(heap, (-sum(left.values()), proposal))
