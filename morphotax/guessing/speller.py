"""The forms of an entry that is not in the lexicon, without compiling it in.

Which affixes a stem takes does not depend on its letters. So a grammar with a placeholder for each stem of each
inflection class gives *frames*, and a new stem is put into a frame and run through the rules.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple
from unicodedata import normalize

from .._kernel import MARK, SEPARATOR
from ..compiler import build
from ..compiler.spelling import rule_filters
from ..grammar.model import EDGE, Entries, Override, StemDefinition
from ..grammar.notation import escape, unescape
from ..lowering import lower
from ..lowering.core import CoreRule, Signature
from ..lowering.lexicon import Lexicon, cell_id, tag
from ..lowering.stems import CITATION, Forms, NoStem
from ..machine.machine import OPEN_ENDED
from ..project import Project
from ..rules.cascade import rewrite_string
from ..rules.rewrite.filters import new_symbols
from ..runtime.finder import Finder
from ..runtime.inflection import Features, Form, Inflector
from ..runtime.requests import Asked, asked
from ..support.errors import Faults, LimitError
from .choices import choices_by_class
from .imported import without_stems
from .models import Entry, Models
from .telling import Telling, tags_in

_PLACEHOLDER = "\x06"
_ENOUGH = 100  # forms of an imported paradigm, which derivations and clitics make all but endless
_BUDGET = 500_000  # arcs. A frame is searched for with few letters to go by, so deferring a constraint costs much


class Frame(NamedTuple):
    stem: str  # the name of the stem that it takes
    cell: str  # the cell that a listed form would replace
    around: tuple[list[int], list[int]]  # the labels before and after the stem
    around_listed: tuple[list[int], list[int]]  # the same without the cell's own affixes
    weight: float
    label: str


class Stems(NamedTuple):
    """What an entry puts into frames."""

    inflection_class: int
    named: dict[str, Forms]
    listed: dict[str, list[Override]]  # by cell


class TrialLexicon:
    def __init__(self, project: Project, bare: bool = False) -> None:
        """With `bare`, tags of any kind may be combined anew; otherwise only those such as `{type=1}`."""
        self._grammar, self._bare = project.grammar, bare
        lemmas = {heading.name for heading in self._grammar.headings if heading.lemma}
        self._telling = Telling(self._grammar)
        self._placeholders: dict[Signature, int] = {}  # the inflection class that stands for those with its frames
        self._lenient: dict[int, bool] = {}
        self._standing: dict[int, int] = {}
        self._cells: dict[tuple[int, str], list[str]] = {}
        # One entry of each block gives its signatures, and spares making the stems of all the others.
        blocks = [_first_of(each) if each.heading.name in lemmas else each for each in self._grammar.entries]
        faults = Faults()
        few = self._grammar._replace(entries=blocks, imported=list(map(without_stems, self._grammar.imported)))
        core = lower(few, faults, project.start, self._add_placeholders)
        faults.check()
        self._core = core
        self._finder = Finder(
            build(core._replace(rules=[], listed=[]), budget=_BUDGET, checked=False).machine, project.name
        )
        self._written = {(m.signature, unescape(form)): form for m in core.morphemes for form in m.forms}
        self._symbols = new_symbols()
        filters = rule_filters(core, self._symbols, Faults())
        self._rules = [each for each, rule in zip(filters, core.rules, strict=True) if _spells(rule)]
        self._letters: dict[int, str] = {}
        self._frames: dict[tuple[int, Asked], list[Frame]] = {}

    def _add_placeholders(self, lexicon: Lexicon) -> None:
        self.models = models = Models(lexicon, self._grammar)
        self.choices = choices_by_class(models, self._bare)
        for name, choices in list(self.choices.items()):
            own = [number for number in range(len(models.models)) if models.class_name(number) == name]
            bases = {choices.combined(number, ()) for number in own}
            combinations = choices.every(
                {tag for group in choices.groups for tag in group if self._telling.tells(tag, True)}
            )
            for base in {models.models[each].inflection_class: each for each in sorted(bases)}.values():
                for tags in combinations:
                    choices.combined(base, tags)
            if not combinations:
                del self.choices[name]
        inventory = lexicon.inventory
        signatures = list(inventory.numbers)
        endings = {each.inflection_class: each.tags for each in models.models[::-1]}
        inventory.morphemes = [each for each in inventory.morphemes if not signatures[each.signature].lemma]
        for number, (plan, entries, _) in enumerate(models.classes):
            for name in plan.names if self._placeholders.setdefault(self._key(number), number) == number else ():
                signature, notes = lexicon.stem_signature(plan, [name]), plan.meaning.annotations
                inventory.add_one(
                    signature, _lemma(number) + endings.get(number, ""), _PLACEHOLDER + name, 0.0, entries.place, notes
                )

    def _key(self, inflection_class: int) -> Signature:
        plan = self.models.classes[inflection_class].plan
        return plan.signature._replace(tags=frozenset(filter(self._telling.tells, plan.signature.tags))).tagged(
            *plan.names
        )

    def frames(self, inflection_class: int, features: Features) -> list[Frame]:
        """Best first; for no features, the whole paradigm in its order."""
        if inflection_class not in self._standing:
            self._standing[inflection_class] = self._placeholders.get(self._key(inflection_class), inflection_class)
        inflection_class = self._standing[inflection_class]
        inflector = self._finder.part(Inflector)
        key = (inflection_class, asked(features))
        if key not in self._frames:
            try:
                lemma = _lemma(inflection_class) + self.models.rests.get(inflection_class, "")
                endless = OPEN_ENDED in self._core.properties and not features
                forms = inflector.shortest_forms(lemma, None, _ENOUGH) if endless else inflector.forms(lemma, features)
            except LimitError as error:  # it names the placeholder
                cls = self.models.classes[inflection_class].plan.signature.cls
                raise LimitError(f"the paradigm of a new {cls} {str(error).partition(' ')[2]}") from None
            self._frames[key] = [self._frame(form) for form in (forms if features else inflector.in_order(forms))]
        return self._frames[key]

    def _frame(self, form: Form) -> Frame:
        segments = form.segments
        at = next(at for at, each in enumerate(segments) if each.form.startswith(_PLACEHOLDER))
        forms = [self._written.get((each.group, each.form)) or escape(each.form) * bool(each.form) for each in segments]
        without, cell = list(forms), ""
        for beside in {at - 1, at + 1} & set(range(len(segments))):
            for name in self._core.signatures[segments[beside].group].tags:
                if name.startswith(tag("cell", "")):
                    cell, without[beside] = name.removeprefix(tag("cell", "")), ""
                elif name.startswith(tag("front", "")) and beside < at:
                    without[beside] = ""

        def around(written: list[str]) -> tuple[list[int], list[int]]:
            labels: list[int] = []
            for index, (each, text) in enumerate(zip(segments, written, strict=True)):
                labels += [SEPARATOR] * (bool(text) and any(written[:index]))
                labels += [0] if index == at else self._symbols.split(text, True)
                labels.append(MARK + each.group)
            return labels[: labels.index(0)], labels[labels.index(0) + 1 :]

        label = "".join(each.gloss for index, each in enumerate(segments) if index != at)
        return Frame(segments[at].form[1:], cell, around(forms), around(without), form.weight, label)

    def stems(self, entry: Entry) -> Stems | None:
        """None if the class's stems cannot be made from this lemma."""
        lexicon, number = self.models.lexicon, self.models.models[entry.model].inflection_class
        plan, entries, _ = self.models.classes[number]
        given = [*plan.stems, *(each for each in entry.overrides if each.key in lexicon.stemmer.names)]
        listed: dict[str, list[Override]] = {}
        for cell, override in plan.listed:
            listed.setdefault(cell_id(cell), []).append(override)
        for override in entry.overrides:
            if override.key not in lexicon.stemmer.names:
                if (number, override.key) not in self._cells:
                    own = lexicon.plan(entries._replace(traits=entries.traits._replace(overrides=(override,))))
                    self._cells[number, override.key] = [cell_id(cell) for cell, o in own.listed if o is override]
                for name in self._cells[number, override.key]:
                    listed.setdefault(name, []).append(override)
        try:
            return Stems(number, lexicon.stemmer.stems(entry.citation, plan.names, plan.recipes, given), listed)
        except NoStem:
            return None

    def misfits(self, entry: Entry) -> set[str] | None:
        """None if the lemma has the shape that its stems' definitions are for. Otherwise, the tags to blame.

        A definition is for lemmas that have the ending which it takes off, or the letters which its rule seeks near an
        edge; unless the class's own entries show that it need not be.
        """
        blamed = self._misfits(entry)
        if blamed is not None and (number := self.models.models[entry.model].inflection_class) in self._samples:
            if number not in self._lenient:
                own = (self._misfits(self.models.entry(*each)) is not None for each in self._samples[number])
                self._lenient[number] = 2 * sum(own) >= len(self._samples[number])
            return None if self._lenient[number] else blamed
        return blamed

    @cached_property
    def _samples(self) -> dict[int, list[tuple[str, int]]]:
        found: dict[int, list[tuple[str, int]]] = {}
        for lemma, model in self.models.examples:
            found.setdefault(self.models.models[model].inflection_class, []).append((lemma, model))
        return {number: own[:: len(own) // 6 + 1] for number, own in found.items()}

    def _misfits(self, entry: Entry) -> set[str] | None:
        plan = self.models.class_of(entry).plan
        stemmer = self.models.lexicon.stemmer
        given = [*plan.stems, *(each for each in entry.overrides if each.key in stemmer.names)]
        first = {name: [d for d in own if d.selector == own[0].selector] for name, own in plan.recipes.items()}
        try:
            stems = stemmer.stems(entry.citation, list(first), first, given)
        except NoStem as missing:
            unfit = missing.tried[0]
        else:
            stems[CITATION] = [(entry.citation, 0.0)]
            idle = (d for d, *_ in first.values() if d.rule and stems[d.name] == stems.get(d.terms[0].text))
            if not (found := next((d for d in idle if _is_anchored(d) and tags_in([d.selector])), None)):
                return None
            unfit = found
        return {each for each in plan.signature.tags if each.partition("=")[0] in tags_in([unfit.selector])}

    def forms(self, stems: Stems, features: Features) -> list[str]:
        """Best first, in the order that the compiled entry would give."""
        frames = self.frames(stems.inflection_class, features)
        found = [(weight, at, text) for at, frame in enumerate(frames) for text, weight in self.fill(frame, stems)]
        return list(dict.fromkeys(text for _, _, text in sorted(found)))

    def fill(self, frame: Frame, stems: Stems) -> Iterator[tuple[str, float]]:
        listed: Sequence[Override] = stems.listed.get(frame.cell, ())
        regular = stems.named[frame.stem] if all(each.beside for each in listed) else []
        for (before, after), forms in ((frame.around, regular), *((frame.around_listed, o.forms) for o in listed)):
            for form, weight in forms:
                for labels in rewrite_string(self._rules, before + self._symbols.split(form, True) + after):
                    yield self._text(labels), frame.weight + weight

    def _text(self, labels: list[int]) -> str:
        known = self._letters
        for label in labels:
            if label not in known:
                known[label] = self._symbols.name(label) if SEPARATOR < label < MARK else ""
        return normalize("NFC", "".join(map(known.__getitem__, labels)))


def _spells(rule: CoreRule) -> bool:
    return not rule.analysis_only and not rule.on_analysis


def _first_of(entries: Entries) -> Entries:
    columns = ("glosses", "forms", "lines", "weights", "meanings")
    return entries._replace(**{name: getattr(entries, name)[:1] for name in columns})


def _is_anchored(definition: StemDefinition) -> bool:
    contexts = definition.rule.contexts if definition.rule else []
    return any(piece.value == (EDGE,) for context in contexts for side in context for piece in side.pieces)


def _lemma(inflection_class: int) -> str:
    return f"{_PLACEHOLDER}{inflection_class}{_PLACEHOLDER}"
