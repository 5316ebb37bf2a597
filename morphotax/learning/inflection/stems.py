"""A paradigm's zones as named stems, which the classes define."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple
from unicodedata import normalize

from .classes import Class, Classes
from .edits import Change, Edge, Inside, changed
from .features import Cell, free_name
from .paradigm import Paradigm
from .parts import Language
from .sides import NO_EDGE

AnyClass = Class[Any]
_MOST_INLINE = 2  # cells of a zone whose endings each class's table spells out; more share a named stem
_MOST_NAMED = 3  # cells with no label in common, for one of which their stem is still named
_SMALL_TABLE = 100
_MOST_STEMS = 0.8  # for each cell, where a table has only prefixes and the endings are part of the stems


class Recipe(NamedTuple):
    start: Edge = NO_EDGE
    inside: Inside = ()
    end: Edge = NO_EDGE


class Stem:
    def __init__(self, source: Stem | None, classes: Classes[Any], recipes: dict[AnyClass, Recipe], kind: str) -> None:
        self.source, self.classes, self.recipes, self.kind = source, classes, recipes, kind
        self.name = ""
        self.zone: int | None = None
        self.cuts: dict[Recipe, list[str]] = {}  # as they are spelt, where the recipe has an archiphoneme


class Affix(NamedTuple):
    prefix: str
    stem: Stem | None  # None for the citation form
    suffix: str


class Stems:
    """Tables vary by the class of the end, or by that of the start where that has more to say. All else is in stems."""

    def __init__(self, paradigm: Paradigm, language: Language) -> None:
        self.paradigm, self.language = paradigm, language
        self._made: dict[object, Stem] = {}
        endings = {each[2:] for each in paradigm.cells.values()}
        by_start = _variety(paradigm.start.classes) > _variety(paradigm.end.classes) and len(
            endings
        ) <= _MOST_STEMS * len(paradigm.cells)
        self.tabled: Classes[Edge] = paradigm.start.classes if by_start else paradigm.end.classes
        self.tables: dict[AnyClass, dict[Cell, Affix]] = {each: {} for each in self.tabled.all}
        self._prefixed() if by_start else self._suffixed()
        self.all = list(self._made.values())
        self.missing: dict[str, list[Stem]] = {}  # by lemma: the stems that no definition makes of it
        self._forms: dict[tuple[str, Stem | None], str | None] = {(lemma, None): lemma for lemma in paradigm.lemmas}
        for stem in self.all:
            self._make(stem)
        self.default = self._name()

    def _stage(
        self,
        source: Stem | None,
        classes: Classes[Any],
        kind: str,
        recipe: Callable[[Any], Recipe],
        zone: int | None = None,
    ) -> Stem | None:
        recipes = {each: recipe(each) for each in classes.all}
        if all(each == Recipe() for each in recipes.values()):
            return source
        stem = self._made.setdefault((source, *recipes.items()), Stem(source, classes, recipes, kind))
        stem.zone = zone
        return stem

    def _inner(self, source: Stem | None, zone: int) -> Stem | None:
        return self._stage(
            source, self.paradigm.inside.classes, "grade", lambda each: Recipe(inside=each.stems[zone]), zone
        )

    def _ended(self, source: Stem | None, zone: int, suffix: str = "") -> Stem | None:
        def recipe(cls: Class[Edge]) -> Recipe:
            return Recipe(end=Edge(cls.stems[zone].cut, cls.stems[zone].add + suffix))

        return self._stage(source, self.paradigm.end.classes, "stem", recipe, zone)

    def _started(self, source: Stem | None, zone: int) -> Stem | None:
        return self._stage(
            source, self.paradigm.start.classes, "start", lambda each: Recipe(start=each.stems[zone]), zone
        )

    @cached_property
    def _starts_first(self) -> bool:
        """The later change is written once for each result of the earlier one, so the longer list goes first."""
        paradigm = self.paradigm
        pairs = len({(each.start, each.inside) for each in paradigm.cells.values()})
        start, inside = (
            _variety(own.classes) * (pairs / len(own.shares) - 1) for own in (paradigm.start, paradigm.inside)
        )
        return start > inside

    def _source(self, start: int, inside: int) -> Stem | None:
        if self._starts_first:
            return self._inner(self._started(None, start), inside)
        return self._started(self._inner(None, inside), start)

    def _prefixed(self) -> None:
        cuts = {each: max((edge.cut for edge in each.stems.values()), key=len) for each in self.tabled.all}
        root = self._stage(None, self.tabled, "root", lambda each: Recipe(start=Edge(cuts[each], "")))
        for cell, (prefix, start, inside, end, suffix) in self.paradigm.cells.items():
            stem = self._ended(self._inner(root, inside), end, suffix)
            for each, table in self.tables.items():
                cut, add = each.stems[start]
                table[cell] = Affix(prefix + add + cuts[each][len(cut) :], stem, "")

    def _suffixed(self) -> None:
        cells = self.paradigm.cells
        sources = {cell: self._source(each.start, each.inside) for cell, each in cells.items()}
        sizes = Counter((sources[cell], each.end) for cell, each in cells.items())
        # Each heir of a table with prefixes would multiply what the compiler has to do.
        most = _MOST_INLINE * (len(cells) <= _SMALL_TABLE and sum(bool(each.prefix) for each in cells.values()) <= 1)
        inline = [cell for cell, each in cells.items() if sizes[sources[cell], each.end] <= most]
        # Only the commonest stem is cut down to a root, since several roots would be hard to tell apart.
        usual = Counter(sources[cell] for cell in inline).most_common(1)
        inline = [cell for cell in inline if sources[cell] is usual[0][0]]
        cuts = {
            cls: max((cls.stems[cells[cell].end].cut for cell in inline), key=len, default="") for cls in self.tables
        }
        for cell, (prefix, _, _, end, suffix) in cells.items():
            source = sources[cell]
            if cell not in inline:
                stem = self._ended(source, end)
                for table in self.tables.values():
                    table[cell] = Affix(prefix, stem, suffix)
                continue
            for cls, table in self.tables.items():
                cut, add = cls.stems[end]
                kept = cuts[cls][: len(cuts[cls]) - len(cut)]
                if not cut and (self.language.harmony.is_abstract(kept) or not add + suffix or len(kept) > 2):
                    table[cell] = Affix(prefix, source, add + suffix)
                else:
                    root = self._stage(source, self.tabled, "root", lambda each: Recipe(end=Edge(cuts[each], "")))
                    table[cell] = Affix(prefix, root, kept + add + suffix)

    def _make(self, stem: Stem) -> None:
        """For each lemma, as the compiler will: by the first definition that fits, its own class's or an ancestor's."""
        fold, forms = self.language.harmony.folded, self._forms
        sources = {lemma: text for lemma in self.paradigm.lemmas if (text := forms[lemma, stem.source]) is not None}
        spelt: dict[Recipe, set[str]] = {recipe: set() for recipe in stem.recipes.values()}
        for lemma, text in sources.items():
            recipe = stem.recipes[stem.classes.of[lemma]]
            if fold(ending := text[len(text) - len(recipe.end.cut) :]) == recipe.end.cut:
                spelt[recipe].add(ending)
        stem.cuts = {r: sorted(own) or [self.language.harmony.spelt(r.end.cut)] for r, own in spelt.items()}
        for lemma in self.paradigm.lemmas:
            cls: AnyClass | None = stem.classes.of[lemma]
            while cls and lemma in sources and not sources[lemma].endswith(tuple(stem.cuts[stem.recipes[cls]])):
                cls = cls.parent
            if not cls:
                self.missing.setdefault(lemma, []).append(stem)
            forms[lemma, stem] = self._applied(stem.recipes[cls], sources[lemma]) if cls and lemma in sources else None

    def _applied(self, recipe: Recipe, text: str) -> str:
        start, inside, end = recipe
        for step in _steps(inside):
            text = normalize("NFC", changed(text, step, self.paradigm.vowels))
        text = start.add + text[len(start.cut) :] if text.startswith(start.cut) else text
        return normalize("NFC", text[: len(text) - len(end.cut)] + end.add)

    def _name(self) -> Stem | None:
        """Each stem is named for its commonest cell. Gives the one that a cell takes unless it names another."""
        cells: dict[Stem | None, Counter[Cell]] = {}
        for cls, table in self.tables.items():
            for cell, affix in table.items():
                cells.setdefault(affix.stem, Counter())[cell] += len(cls.members) * self.paradigm.support[cell]
        default = None if None in cells else max(cells, key=lambda stem: cells[stem].total())
        for stem in self.all[::-1]:
            cells.setdefault(stem.source, Counter()).update(cells[stem])
        features = self.language.features
        taken = [*features.feature]
        for stem in self.all:
            own, support = cells[stem], self.paradigm.support
            first = min(own, key=lambda cell: (-support[cell], features.position(cell)))
            shared = [v for v in first if sum(own[cell] for cell in own if v in cell) >= 0.9 * own.total()]
            usual = {
                v for v in first if sum(v in cell for cell in self.paradigm.cells) > 0.7 * len(self.paradigm.cells)
            }
            labels = [value for value in shared if value not in usual] or [v for v in first if v not in usual][-3:]
            is_scattered = not {*shared} - usual and len(own) > _MOST_NAMED
            kin = [cells[each].total() for each in self.all if each.kind == stem.kind]
            is_main = stem.kind == "root" or stem.kind != "stem" and own.total() == max(kin)
            name = stem.kind if is_main else "_".join((*labels, stem.kind))
            if is_scattered and not is_main:
                name = next(each for n in count(2) if (each := f"{stem.kind}{n}") not in taken)
            stem.name = "stem" if stem is default else free_name(name, taken)
            taken.append(stem.name)
        return default

    def form(self, lemma: str, cell: Cell) -> str | None:
        prefix, stem, suffix = self.tables[self.tabled.of[lemma]][cell]
        text = self._forms[lemma, stem]
        return None if text is None else prefix + text + suffix

    def definitions(self, cls: AnyClass, model: str) -> Iterator[list[str]]:
        """Those in which a class differs from its parent, each with what it makes of the model word."""
        text = self.language.letters.text
        for stem in self.all:
            recipe = stem.recipes.get(cls)
            if not recipe or cls.parent and recipe == stem.recipes[cls.parent]:
                continue
            made = stem.source.name if stem.source else "citation"
            if rules := [" ,, ".join(map(self._rule, step)) for step in _steps(recipe.inside)]:
                for number, rule in enumerate(rules[:-1], 1):
                    yield [f"{stem.name}_step{number}", f"= {made}, {rule}"]
                    made = f"{stem.name}_step{number}"
                made += f", {rules[-1]}"
            elif recipe.start.cut:
                made += f", {text(recipe.start.cut)} -> {text(recipe.start.add) or 0} / # _"
            elif recipe.start.add:
                made = f'"{text(recipe.start.add)}" + {made}'
            for cut in stem.cuts[recipe]:
                ending = f' - "{text(cut)}"' * bool(cut) + f' + "{text(recipe.end.add)}"' * bool(recipe.end.add)
                form, source = self._forms[model, stem], self._forms[model, stem.source] or ""
                notes = [self._shown(form)] if form and form != source and source.endswith(cut) else []
                notes += ["a guess"] * (stem.zone not in (None, *cls.shown))
                yield [stem.name, f"= {made}{ending}", f"! {', '.join(notes)}" * bool(notes)]

    def _shown(self, form: str) -> str:
        return self.language.letters.plain(self.language.harmony.spelt(form))

    def _rule(self, change: Change) -> str:
        text = self.language.letters.text
        syllables = ["$Syllable"] * change.vowels if change.vowels < 2 else [f"$Syllable{{{change.vowels}}}"]
        right = " ".join((*["$Consonant*"] * (not change.before_vowel), *syllables, "#"))
        return f"{text(change.old)} -> {text(change.new) or 0} / _ {right}"


def _steps(inside: Inside) -> list[Inside]:
    """The changes that are made at once. In parallel, long rules take very long to compile."""
    is_long = any(len(each.old) > 1 or not each.new or each.vowels > 3 for each in inside)
    return [(each,) for each in inside] if is_long else [inside] * bool(inside)


def _variety(classes: Classes[Any]) -> int:
    return len({pair for each in classes.all for pair in each.stems.items()})
