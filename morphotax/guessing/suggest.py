"""Defaulting and coding: the entries that a new word could have, for a lexicographer to choose from."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import islice
from os.path import commonprefix
from typing import NamedTuple
from unicodedata import normalize

from .guesser import Guesser
from .speller import Frame
from .writing import EntryWriter

_MOST_SUGGESTIONS = 10
_MOST_TRIED = 400
_MOST_FORMS = 4
_MOST_CELLS = 300  # that are compared; longer chains of affixes tell stems apart no better
_Table = dict[str, tuple[str, ...]]  # forms by the glosses of their affixes


class Suggestion(NamedTuple):
    cls: str
    line: str  # to paste under `Class cls`
    probability: float
    like: str  # the most similar word of the lexicon that inflects so, if there is one
    forms: _Table  # the few that tell it from the other suggestions
    heading: str = ""  # as `Class Verb` or `LEXICON Verbs`
    path: str = ""  # of the file in which it goes
    after: int = 0  # and the line after which

    def __str__(self) -> str:
        forms = "\n".join(f"      {', '.join(texts)}  {label}" for label, texts in self.forms.items())
        like = f", like {self.like}" * bool(self.like)
        place = f"; after {self.path}:{self.after}" * bool(self.path)
        return f"{self.line}\n  {self.probability:.0%}: in {self.heading or f'Class {self.cls}'}{like}{place}\n{forms}"


def suggest(guesser: Guesser, lemma: str, forms: Iterable[str] | Mapping[str, str]) -> list[Suggestion]:
    speller, writer = guesser.speller, guesser.project.part(EntryWriter)
    tagged = {tags: normalize("NFC", form) for tags, form in forms.items()} if isinstance(forms, Mapping) else {}
    known = {normalize("NFC", form) for form in ([forms] if isinstance(forms, str) else () if tagged else forms)}
    found: list[tuple[Suggestion, _Table]] = []
    for entry, stems, chance in islice(guesser.entries(lemma), _MOST_TRIED):
        if not all(form in speller.forms(stems, tags) for tags, form in tagged.items()):
            continue
        frames = speller.frames(stems.inflection_class, None)
        table: _Table = {}
        for frame in _shortest(frames):
            if texts := tuple(text for text, _ in speller.fill(frame, stems)):
                label = frame.label.removeprefix(speller.models.rests.get(stems.inflection_class, ""))
                table[label] = tuple(dict.fromkeys(table.get(label, ()) + texts))
        cls = speller.models.class_of(entry).entries.heading.name
        missing = known.difference(*table.values())
        if missing and len(frames) > _MOST_CELLS:
            missing.difference_update(text for frame in frames for text, _ in speller.fill(frame, stems))
        if missing:
            continue
        twin = next((at for at, (other, same) in enumerate(found) if (other.cls, same) == (cls, table)), None)
        if twin is not None:  # for this lemma it makes no difference, so the likelier entry stands for both
            found[twin] = found[twin][0]._replace(probability=found[twin][0].probability + chance), table
            continue
        examples = [each for each, model in speller.models.examples if model == entry.model]
        heading, line = writer.written(entry)
        like = max(examples, key=lambda each: len(commonprefix([each[::-1], lemma[::-1]])), default="")
        found.append((Suggestion(cls, line, chance, like, {}, heading, *writer.place(entry)), table))
        if len(found) == _MOST_SUGGESTIONS:
            break
    found.sort(key=lambda pair: -pair[0].probability)
    total = sum(each.probability for each, _ in found)
    return [
        each._replace(
            probability=each.probability / total, forms=_telling(lemma, table, [t for _, t in found if t is not table])
        )
        for each, table in found
    ]


def _shortest(frames: list[Frame]) -> list[Frame]:
    """In their own order."""
    by_length = sorted(range(len(frames)), key=lambda at: sum(map(len, frames[at].around)))
    return [frames[at] for at in sorted(by_length[:_MOST_CELLS])]


def _telling(lemma: str, table: _Table, rivals: list[_Table]) -> _Table:
    """Greedily, the shortest forms that rule out the most rivals; at least one."""

    def merit(label: str) -> tuple[int, bool, int]:
        forms = table[label]
        return sum(rival.get(label) != forms for rival in rivals), forms != (lemma,), -len(forms[0])

    chosen: _Table = {}
    rivals = [rival for rival in rivals if any(rival.get(label) != texts for label, texts in table.items())]
    while table and len(chosen) < _MOST_FORMS and (rivals or not chosen):
        label = max(table, key=merit)
        chosen[label] = table[label]
        rivals = [rival for rival in rivals if rival.get(label) == table[label]]
    return {label: texts for label, texts in table.items() if label in chosen}
