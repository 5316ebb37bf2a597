"""Guessing the entry and the forms of a new lemma, from what the open classes show."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from heapq import merge
from itertools import islice
from unicodedata import normalize

from ..project import Project
from ..runtime.inflection import Features
from ..support import limits
from .analogy import Analogy
from .models import Entry
from .speller import Stems, TrialLexicon

_MOST_VARIANTS = 60
_VOTERS = 8
_MARGIN = 0.02  # related lemmas start alike and share a model, which flatters views other than the ends
_UNFIT = 1e-3
_LIKE_HEAD = 1.0
_SHORTEST_HEAD = 4  # letters; a shorter word often ends another by chance


class Guesser:
    def __init__(self, project: Project) -> None:
        self.project = project

    @cached_property
    def speller(self) -> TrialLexicon:
        return TrialLexicon(self.project)

    @cached_property
    def _analogy(self) -> Analogy:
        models = self.speller.models
        examples = [(lemma, {self._bases[model]: 1.0}) for lemma, model in models.examples]
        return Analogy(examples, family=models.class_name, margin=_MARGIN)

    @cached_property
    def _bases(self) -> list[int]:
        """Each model without the tags that are guessed by themselves. An irregular one is followed whole."""
        models, found = self.speller.models, []
        for number, model in enumerate(list(models.models)):
            choices = None if model.changes else self.speller.choices.get(models.class_name(number))
            found.append(choices.combined(number, ()) if choices else number)
        return found

    def entries(self, lemma: str, features: Features = None) -> Iterator[tuple[Entry, Stems, float]]:
        """The entries that a lemma could have, likeliest first, each with its chance. Those whose definitions are for
        lemmas of another shape come last. Classes that have no cell for the features may be left out."""
        limits.WORD_LENGTH.check(len(lemma), "this lemma")
        lemma = normalize("NFC", lemma)
        speller, models = self.speller, self.speller.models
        bases = {self._bases[model]: model for model in models.fitting(lemma)} if is_writable(lemma) else {}
        chances = self._analogy.chances(lemma, list(bases)) if bases else []
        banned: set[str] = set()
        streams = [self._variants(lemma, *each, features, banned) for each in zip(bases.items(), chances, strict=True)]
        streams.append(iter([(_LIKE_HEAD, model) for model in self._of_head(lemma)]))
        unfit = []
        seen = set()
        for chance, model in merge(*streams, key=lambda pair: -pair[0]):
            if model in seen:
                continue
            seen.add(model)
            entry = models.entry(lemma, model)
            if (blamed := speller.misfits(entry)) is not None:
                banned |= blamed
                unfit.append((entry, chance * _UNFIT))
            elif stems := speller.stems(entry):
                yield entry, stems, chance
        yield from ((entry, stems, chance) for entry, chance in unfit if (stems := speller.stems(entry)))

    @cached_property
    def _known(self) -> dict[str, list[int]]:
        known: dict[str, list[int]] = {}
        for lemma, model in self.speller.models.examples:
            known.setdefault(lemma, []).append(model)
        return known

    def _of_head(self, lemma: str) -> list[int]:
        """The models of the known word in which a phrase ends; or of an irregular one in which no regular word does."""
        models, known = self.speller.models, self._known
        if " " in lemma:
            own = known.get(lemma.rpartition(" ")[2], [])
        else:
            head = next((lemma[at:] for at in range(1, len(lemma) - _SHORTEST_HEAD + 1) if lemma[at:] in known), "")
            own = [each for each in known.get(head, ()) if models.models[each].changes]
            alike = (kinds for other, kinds in known.items() if other.endswith(head)) if own else ()
            if any(set(own).isdisjoint(kinds) for kinds in alike):
                return []
        return sorted(set(own).intersection(models.fitting(lemma))) if own and is_writable(lemma) else []

    def _variants(
        self, lemma: str, pair: tuple[int, int], chance: float, features: Features, banned: set[str]
    ) -> Iterator[tuple[float, int]]:
        """`pair` is a base, and a model that has it."""
        speller, base = self.speller, pair[0]
        choices = speller.choices.get(speller.models.class_name(base))
        if not choices or speller.models.models[base].changes:
            yield chance, base
        elif not features or any(
            speller.frames(speller.models.models[each].inflection_class, features) for each in pair
        ):
            for tags, own in islice(choices.likeliest(lemma, banned), _MOST_VARIANTS):
                yield chance * own, choices.combined(base, tags)

    def inflect(self, lemma: str, features: Features) -> list[str]:
        """The forms that the likeliest entries agree on."""
        votes: dict[str, tuple[float, list[str]]] = {}
        entries = ((self.speller.forms(stems, features), chance) for _, stems, chance in self.entries(lemma, features))
        for left, (forms, chance) in zip(range(_VOTERS, 0, -1), (each for each in entries if each[0]), strict=False):
            total, first = votes.get(forms[0], (0.0, forms))
            votes[forms[0]] = total + chance, first
            *_, second, best = sorted([0.0, *(total for total, _ in votes.values())])
            if best > second + chance * (left - 1) or best > 0.5:
                break
        return max(votes.values(), default=(0.0, []))[1]


def is_writable(lemma: str) -> bool:
    """Whether a grammar could hold it."""
    return bool(lemma) and not any(
        c < " " or "\x7f" <= c <= "\x9f" or c in "\u2028\u2029\ufeff" or "\ud800" <= c <= "\udfff" for c in lemma
    )
