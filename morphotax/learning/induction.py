"""Choosing for each lemma of a table the entry that explains its forms."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import islice
from typing import NamedTuple

from ..grammar.model import Override
from ..grammar.notation import escape, unescape
from ..guessing.analogy import Analogy, Example
from ..guessing.models import Entry
from ..guessing.speller import Stems, TrialLexicon
from .corpora import Row

_ROUNDS = 4
_MOST_NEW_STEMS = 3
_MOST_COMBINATIONS = 40
_LEAST_LIKENESS = 0.5  # of a stem that is inferred, to the regular one; below that the row is more likely an error


class Fit(NamedTuple):
    entry: Entry
    explained: frozenset[Row]
    first: int  # how many of them are the entry's first answer

    @property
    def score(self) -> tuple[int, int]:
        return len(self.explained), self.first


class Lexeme:
    """Rows of one lemma that one entry should explain, and the entries that do it best."""

    def __init__(self, lemma: str, rows: Sequence[Row], classes: set[int]) -> None:
        self.lemma, self.rows = lemma, rows
        self.classes = classes  # those with a cell for some row
        self.best: list[Fit] = []
        self.tried: set[int] = set()

    def offer(self, fit: Fit | None) -> None:
        if fit and (not self.best or fit.score > self.best[0].score):
            self.best = [fit]
        elif fit and fit.score == self.best[0].score:
            self.best.append(fit)

    @property
    def solved(self) -> bool:
        return bool(self.best) and len(self.best[0].explained) == len(self.rows)


class Induction:
    def __init__(self, speller: TrialLexicon) -> None:
        self.speller, self.models = speller, speller.models

    def choose(self, rows_by_lemma: dict[str, list[Row]]) -> list[Fit]:
        lexemes = [lexeme for lemma, rows in rows_by_lemma.items() for lexeme in self._lexemes(lemma, rows)]
        known: list[Example] = [(lemma, {model: 1.0}) for lemma, model in self.models.examples]
        analogy = Analogy(known, family=self.models.class_name)
        for lexeme in lexemes:
            self._try_models(lexeme)
        for lexeme in lexemes:
            if not lexeme.solved:
                self._try_combinations(lexeme)
        for lexeme in lexemes:
            if not lexeme.solved:
                self._infer_stems(lexeme, analogy)
        for lexeme in lexemes:  # what one irregular word has shown, its compounds may follow
            self._try_models(lexeme)
        return self._settle([lexeme for lexeme in lexemes if lexeme.best and lexeme.best[0].explained], known)

    def _lexemes(self, lemma: str, rows: Sequence[Row]) -> Iterator[Lexeme]:
        """A lemma may be a noun and a verb. Rows go together if one inflection class has cells for them."""
        classes = dict.fromkeys(self.models.models[model].inflection_class for model in self.models.fitting(lemma))
        while rows:
            covers = {n: [row for row in rows if self.speller.frames(n, row.tags)] for n in classes}
            covered = max(covers.values(), key=len, default=[])
            if not covered:
                return
            taken = set(covered)
            yield Lexeme(lemma, covered, {number for number, some in covers.items() if not taken.isdisjoint(some)})
            rows = [row for row in rows if row not in taken]

    def _try_models(self, lexeme: Lexeme) -> None:
        for model in self.models.fitting(lexeme.lemma):
            if model not in lexeme.tried and self.models.models[model].inflection_class in lexeme.classes:
                lexeme.tried.add(model)
                least = len(lexeme.best[0].explained) if lexeme.best else 0
                lexeme.offer(self._fit(self.models.entry(lexeme.lemma, model), lexeme.rows, least))

    def _try_combinations(self, lexeme: Lexeme) -> None:
        """Tags that no entry has together, the likeliest first, until some explain every row."""
        models = self.models
        plain = (n for n in sorted(lexeme.tried) if not models.models[n].changes)
        bases = {c.combined(n, ()): c for n in plain if (c := self.speller.choices.get(models.class_name(n)))}
        for base, choices in bases.items():
            for tags, _ in islice(choices.likeliest(lexeme.lemma, set()), _MOST_COMBINATIONS):
                if (model := choices.combined(base, tags)) not in lexeme.tried:
                    needed = len(lexeme.best[0].explained) + 1 if lexeme.best else 1
                    fit = self._fit(models.entry(lexeme.lemma, model), lexeme.rows, needed)
                    if fit and len(fit.explained) >= needed:
                        lexeme.offer(fit)
                        lexeme.tried.add(model)
                        models.offer(model)
                    if lexeme.solved:
                        return

    def _fit(self, entry: Entry, rows: Sequence[Row], least: int) -> Fit | None:
        """None as soon as the entry cannot explain `least` rows."""
        stems = self.speller.stems(entry)
        if not stems:
            return None
        explained: list[Row] = []
        first = 0
        for done, row in enumerate(rows):
            if len(explained) + len(rows) - done < least:
                return None
            forms = self.speller.forms(stems, row.tags)
            if row.form in forms:
                explained.append(row)
                first += forms[0] == row.form
        is_unfit = len(explained) < least or explained and self.speller.misfits(entry) is not None
        return None if is_unfit else Fit(entry, frozenset(explained), first)

    def _infer_stems(self, lexeme: Lexeme, analogy: Analogy) -> None:
        """Gives the likeliest of the best entries stems of its own, one at a time, while that explains more."""
        if not lexeme.best:
            return
        chances = analogy.chances(lexeme.lemma, [each.entry.model for each in lexeme.best])
        ranked = sorted(
            zip(chances, lexeme.best, strict=True), key=lambda pair: (bool(pair[1].entry.overrides), -pair[0])
        )
        start = fit = ranked[0][1]
        for _ in range(_MOST_NEW_STEMS):
            missing = [row for row in lexeme.rows if row not in fit.explained][:5]
            trials = (trial for row in missing for trial in self._with_a_stem(fit.entry, row))
            fits = ((self._fit(entry, lexeme.rows, len(fit.explained) + 1), likeness) for entry, likeness in trials)
            better = [(each.score, likeness, each) for each, likeness in fits if each and self._is_supported(each, fit)]
            if not better:
                break
            fit = max(better, key=lambda each: each[:2])[2]
        if fit is not start:
            entry, old = fit.entry, self.models.models[fit.entry.model]
            model = self.models.model_of(entry.lemma, old.inflection_class, old.tags, entry.citation, entry.overrides)
            lexeme.tried.add(model)
            lexeme.offer(fit._replace(entry=entry._replace(model=model)))

    def _is_supported(self, new: Fit, old: Fit) -> bool:
        """One row may be a slip. It is believed only in a class whose own entries show that this stem varies."""
        usual = self.models.listable[new.entry.overrides[-1].key]
        needed = 1 if self.models.models[new.entry.model].inflection_class in usual else 2
        return len(new.explained) >= len(old.explained) + needed

    def _with_a_stem(self, entry: Entry, row: Row) -> Iterator[tuple[Entry, float]]:
        """The entry with one more stem given, such that it has the row's form; and how like the old one that is."""
        stems = self.speller.stems(entry)
        if not stems:
            return
        plan, entries, _ = self.models.class_of(entry)
        given = [*plan.stems, *(each for each in entry.overrides if each.key in self.models.listable)]
        names = sorted(self.models.listable.keys() & {*plan.names, *plan.recipes} - {each.key for each in given})
        for name in names:
            if not self._depends(entry, stems, name, row):
                continue
            for regular, _ in self.models.lexicon.stemmer.stems(entry.citation, [name], plan.recipes, given)[name][:1]:
                for text, likeness in _stems_like(unescape(regular), row.form):
                    trial = entry._replace(
                        overrides=(*entry.overrides, Override(name, ((escape(text), 0.0),), False, entries.place))
                    )
                    if (made := self.speller.stems(trial)) and row.form in self.speller.forms(made, row.tags):
                        picked = any(
                            frame.stem == name for frame in self.speller.frames(made.inflection_class, row.tags)
                        )
                        yield trial, likeness + picked  # the stem that the cell itself takes changes least else
                        break

    def _depends(self, entry: Entry, stems: Stems, name: str, row: Row) -> bool:
        """Whether the row's cell is made from this stem: without it, the cell is empty."""
        gap = Override(name, (), False, self.models.class_of(entry).entries.place)
        without = self.speller.stems(entry._replace(overrides=(*entry.overrides, gap)))
        return not without or self.speller.forms(without, row.tags) != self.speller.forms(stems, row.tags)

    def _settle(self, lexemes: list[Lexeme], known: list[Example]) -> list[Fit]:
        """Where the rows leave the model open, the other lemmas decide: expectation maximisation, each lemma judged
        without its own vote."""
        certain: list[Example] = [
            (each.lemma, {each.best[0].entry.model: 1.0}) for each in lexemes if len(each.best) == 1
        ]
        analogy, beliefs = Analogy(known + certain, family=self.models.class_name), []
        for each in lexemes:
            models = [fit.entry.model for fit in each.best]
            beliefs.append(dict(zip(models, analogy.chances(each.lemma, models), strict=True)))
        mix = None
        for _ in range(_ROUNDS):
            believed = [(each.lemma, belief) for each, belief in zip(lexemes, beliefs, strict=True)]
            analogy = Analogy(known + believed, mix, family=self.models.class_name)
            mix = analogy.mix
            beliefs = [
                dict(zip(belief, analogy.chances(each.lemma, list(belief), belief), strict=True))
                if len(belief) > 1
                else belief
                for each, belief in zip(lexemes, beliefs, strict=True)
            ]
        chosen = (max(belief, key=belief.__getitem__) for belief in beliefs)
        return [next(fit for fit in each.best if fit.entry.model == m) for each, m in zip(lexemes, chosen, strict=True)]


def _stems_like(regular: str, form: str) -> list[tuple[str, float]]:
    """Stretches of a form that could be its stem, the most like the regular one first. A rule may have deleted or
    changed the stem's last letter, so the regular one's is tried there too."""
    starts = dict.fromkeys([0, *(at for at, letter in enumerate(form) if letter == regular[:1])][:4])
    ends = range(max(1, len(form) - 15), len(form) + 1)
    texts = {form[start:end] + last for start in starts for end in ends if start < end for last in ("", regular[-1:])}
    texts = {text for text in texts if all(letter.isalpha() or letter in regular for letter in text)}
    matcher = SequenceMatcher(None, "", regular, autojunk=False)
    found = []
    for text in sorted(texts):
        matcher.set_seq1(text)
        if matcher.real_quick_ratio() >= _LEAST_LIKENESS and (likeness := matcher.ratio()) >= _LEAST_LIKENESS:
            found.append((text, likeness))
    return sorted(found, key=lambda pair: -pair[1])
