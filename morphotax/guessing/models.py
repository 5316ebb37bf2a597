"""What the entries of the open classes offer a new word to follow.

An *inflection class* is a class with its annotations. A *model* is one of those together with the changes of ending
that an entry makes by listing forms: `swim past=swam` offers -im, past -am.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from os.path import commonprefix
from string import ascii_lowercase
from typing import NamedTuple

from ..grammar.model import BOUNDARY, Atom, Entries, Grammar, Operand, Override, Piece, PlacedText, Selector, Traits
from ..grammar.multichar import is_label
from ..grammar.notation import CLOSE, OPEN, TAG, escape, is_tag, letters, unescape
from ..lowering.core import ANALYSIS_ONLY, Signature
from ..lowering.lexicon import Lexicon, Plan
from ..rules.rewrite.filters import Shape
from ..support.errors import MorphotaxError
from .imported import stem_entries

_OPEN_SIZE, _OPEN_SHARE = 200, 0.01  # of a class that is open without saying so
_RARE_LETTER = 0.0002
IRREGULAR_CONTEXT = 2  # final letters that a word must share with an irregular one to follow it


class InflectionClass(NamedTuple):
    plan: Plan
    entries: Entries  # some of its entries, without the forms that they list
    shapes: Sequence[Shape]


class Change(NamedTuple):
    key: str
    beside: bool
    endings: tuple[tuple[str, float], ...]


class Model(NamedTuple):
    inflection_class: int
    ending: str  # of the lemma, which the other endings replace
    tags: str  # that follow the lemma in the gloss
    citation: str
    changes: tuple[Change, ...]


class Entry(NamedTuple):
    """A lemma after a model."""

    lemma: str
    model: int
    gloss: str
    citation: str
    overrides: tuple[Override, ...]


class Models:
    def __init__(self, lexicon: Lexicon, whole: Grammar | None = None) -> None:
        """`whole` is the grammar, if the lexicon was given only some of its entries."""
        grammar = lexicon.grammar
        whole = whole or grammar
        adopted = list(stem_entries(whole))
        blocks = [*((each, "") for each in whole.entries), *adopted]
        lexicon.lemma |= {each.heading.name for each, _ in adopted}
        least = 0 if adopted else _OPEN_SIZE
        inferred = [] if grammar.open_classes else _inferred([each for each, _ in blocks], least)
        if not grammar.open_classes and not inferred:
            raise MorphotaxError(
                "the grammar has no open class\nDeclare one, with its stems' shape: Open Stem /[a-z]+/"
            )
        self.lexicon = lexicon
        self.classes: list[InflectionClass] = []
        self.rests: dict[int, str] = {}  # by inflection class: the end of a lemma, where the affixes spell that
        self._any_shape = bool(inferred and adopted)  # no line has ruled out a lemma with an unusual letter
        self.models: list[Model] = []
        self.examples: list[tuple[str, int]] = []  # each open entry's lemma and model
        self.places: list[tuple[str, int]] = []  # and its file and line
        self.listable: dict[str, set[int]] = {}  # the stems that some entry gives itself, and in which classes
        self._numbers: dict[Model, int] = {}
        self._by_ending: dict[str, dict[int, None]] = {}
        opened = [(o.selector, Shape(lexicon.definitions.expand(o.shape), o.shape.place)) for o in grammar.open_classes]
        opened = opened or inferred
        self._class_numbers: dict[Signature, int] = {}
        self._retagged: dict[tuple[int, tuple[str, ...]], int] = {}
        plans: dict[tuple[object, str], Plan] = {}
        for entries, rest in blocks:
            regular = entries._replace(traits=entries.traits._replace(overrides=(), weight=0.0))
            key = ((entries.heading.name, entries.heading.place), describe(regular.traits))
            plan = plans[key] = plans.get(key) or lexicon.plan(regular)
            shapes = [shape for selector, shape in opened if lexicon.picker.fits(selector, plan.signature)]
            if not shapes or entries.regex or entries.opening is not None or ANALYSIS_ONLY in plan.signature.tags:
                continue
            number = self._class_numbers.setdefault(plan.signature, len(self.classes))
            if number == len(self.classes):
                self.classes.append(InflectionClass(plan, regular, shapes))
            if rest:
                self.rests[number] = rest
            overrides = entries.traits.overrides
            for name in {each.key for each in overrides} & lexicon.stemmer.names:
                self.listable.setdefault(name, set()).add(number)
            for gloss, form, line in zip(entries.glosses, entries.forms, entries.lines, strict=True):
                cited, tags = (gloss, "") if gloss.isalpha() else _lemma_and_tags(gloss)
                if cited and form:
                    lemma = unescape(cited) + rest * (not tags)
                    self.examples.append((lemma, self.model_of(lemma, number, tags, form, overrides)))
                    self.places.append((entries.place.path, line))
            if (
                entries.glosses == entries.forms and not rest
            ):  # regular words may join a class whose entries are all irregular
                self._number(Model(number, "", "", "", ()))

    def model_of(
        self, lemma: str, inflection_class: int, tags: str, citation: str, overrides: Sequence[Override]
    ) -> int:
        rest = "" if tags else self.rests.get(inflection_class, "")
        if not overrides and not rest and unescape(citation) == lemma and "<" not in citation and OPEN not in citation:
            return self._number(Model(inflection_class, "", tags, "", ()))
        spelt = letters(escape(lemma))
        forms = [letters(form) for form in (citation, *(form for each in overrides for form, _ in each.forms))]
        shared = max(0, min(len(commonprefix([spelt, *forms])), len(spelt) - IRREGULAR_CONTEXT * bool(overrides)))
        shared = min(shared, len(spelt) - len(letters(escape(rest)))) if rest else shared

        def ending(form: str) -> str:
            return written(letters(form)[shared:])

        changes = (
            Change(o.key, o.beside, tuple((ending(form), weight) for form, weight in o.forms)) for o in overrides
        )
        return self._number(Model(inflection_class, "".join(spelt[shared:]), tags, ending(citation), tuple(changes)))

    def _number(self, model: Model, offered: bool = True) -> int:
        if model not in self._numbers:
            self._numbers[model] = len(self.models)
            self.models.append(model)
        if offered:
            self._by_ending.setdefault(model.ending, {})[self._numbers[model]] = None
        return self._numbers[model]

    def offer(self, number: int) -> None:
        """Lets a model that `retagged` made be among those that fit."""
        self._number(self.models[number])

    def class_name(self, model: int) -> str:
        return self.classes[self.models[model].inflection_class].plan.signature.cls

    def tags(self, model: int) -> list[str]:
        """Those that its entries write themselves."""
        return [tag.text for tag in self.classes[self.models[model].inflection_class].entries.traits.tags]

    def retagged(self, number: int, tags: Sequence[str]) -> int:
        model = self.models[number]
        key = model.inflection_class, tuple(tags)
        if key not in self._retagged:
            _, entries, shapes = self.classes[model.inflection_class]
            entries = entries._replace(
                traits=entries.traits._replace(tags=tuple(PlacedText(t, entries.place) for t in tags))
            )
            plan = self.lexicon.plan(entries)
            self._retagged[key] = self._class_numbers.setdefault(plan.signature, len(self.classes))
            if self._retagged[key] == len(self.classes):
                self.classes.append(InflectionClass(plan, entries, shapes))
        return self._number(model._replace(inflection_class=self._retagged[key]), offered=False)

    def entry(self, lemma: str, number: int) -> Entry:
        model = self.models[number]
        start = lemma[: len(lemma) - len(model.ending)]
        start = escape(start) if start else ""
        place = self.classes[model.inflection_class].entries.place
        overrides = (
            Override(key, tuple((start + e, w) for e, w in ends), beside, place) for key, beside, ends in model.changes
        )
        cited = lemma if model.tags else lemma.removesuffix(self.rests.get(model.inflection_class, ""))
        return Entry(lemma, number, escape(cited) + model.tags, start + model.citation, tuple(overrides))

    def fitting(self, lemma: str) -> Iterator[int]:
        """The models that a lemma has the shape and the ending for."""
        spelt = letters(escape(lemma))
        fits = cache(lambda shape: shape.matches(spelt))
        ending = [number for start in range(len(lemma), -1, -1) for number in self._by_ending.get(lemma[start:], ())]
        ending = [number for number in ending if lemma != self.rests.get(self.models[number].inflection_class)]
        found = [
            number for number in ending if any(map(fits, self.classes[self.models[number].inflection_class].shapes))
        ]
        return iter(ending if self._any_shape and not found else found)

    def rest_of(self, signature: Signature) -> str:
        """The end of the lemmas that have such a stem."""
        own = ((self.classes[number].plan.signature, rest) for number, rest in self.rests.items())
        return next((rest for each, rest in own if each.cls == signature.cls and each.tags <= signature.tags), "")

    def class_of(self, entry: Entry) -> InflectionClass:
        return self.classes[self.models[entry.model].inflection_class]

    def line(self, entry: Entry, width: int = 0) -> str:
        """The entry as a line for under `Class Name`, with the annotations of its model's heading."""
        entries = self.class_of(entry).entries
        traits = entries.heading.traits.plus(entries.traits).plus(Traits(overrides=entry.overrides))
        gloss, form = (re.sub(f"{OPEN}(.*?){CLOSE}", lambda m: escape(m[1]), side) for side in entry[2:4])
        word = gloss if unescape(gloss) == unescape(form) else f"{gloss}:{form}"
        return f"{word:<{width}}  {described}" if (described := describe(traits)) else word


def written(symbols: Sequence[str]) -> str:
    """As a gloss or a form. Other tools have symbols of several letters."""
    return "".join(
        "^" if s == BOUNDARY else s if is_tag(s) else escape(s) if len(letters(escape(s))) == 1 else OPEN + s + CLOSE
        for s in symbols
    )


def _lemma_and_tags(gloss: str) -> tuple[str, str]:
    tags = (found for found in re.finditer(rf"{OPEN}(.*?){CLOSE}|{TAG}", gloss) if not found[1] or is_label(found[1]))
    start = len(gloss)
    for found in reversed(list(tags)):
        start = found.start() if found.end() == start else start
    return gloss[:start], gloss[start:]


def _inferred(blocks: Sequence[Entries], least: int) -> list[tuple[Selector, Shape]]:
    """Without an Open line, the large classes of stems are open, to lemmas made of their usual letters."""
    classes: dict[str, list[Entries]] = {}
    lemmas = {each.heading.name for each in blocks if each.heading.lemma}
    for entries in (each for each in blocks if each.heading.name in lemmas):
        classes.setdefault(entries.heading.name, []).append(entries)
    sizes = {name: sum(len(each.forms) for each in own) for name, own in classes.items()}
    found: list[tuple[Selector, Shape]] = []
    for name, own in classes.items():
        if sizes[name] >= max(_OPEN_SHARE * sum(sizes.values()), least):
            texts = (_lemma_and_tags(gloss)[0] for each in own for gloss in each.glosses[:2000])
            counts = Counter(letter for text in texts for letter in letters(text))
            usual = {each for each, n in counts.items() if n > _RARE_LETTER * counts.total() and each != " "}
            usual |= {each for each in counts if each.islower()} | set(ascii_lowercase if usual & {*"aeiou"} else "")
            place = own[0].place
            pieces = Piece("letters", tuple(sorted(usual))), Piece("operator", "+")
            found.append(((Operand((Atom("class", name, place),)),), Shape(pieces, place)))
    return found


def describe(traits: Traits) -> str:
    """Traits as they are written in a `.morph` file."""

    def listed(form: str, weight: float) -> str:
        return ("\\none" if form == "none" else form or "0") + f"@{weight!r}" * bool(weight)

    words = [label.text for label in traits.labels] + [f"{{{tag.text}}}" for tag in traits.tags]
    words += map(str, traits.annotations)
    words += [f"takes {name.text}" for name in traits.takes] + list(traits.options)
    for relation, (operand,), _ in traits.conditions:
        words.append(f"{'not ' * operand.negated}{relation} {operand._replace(negated=False)}")
    for key, forms, beside, _ in traits.overrides:
        words.append(f"{key}{'+' * beside}={'/'.join(listed(*form) for form in forms) or 'none'}")
    return " ".join(words + [f"@{traits.weight!r}"] * bool(traits.weight))
