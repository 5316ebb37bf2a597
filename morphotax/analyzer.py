"""The `Analyzer`, and the ways to get one. Each method hands on to the module that does the work."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from ._kernel import Overflow
from .errors import MorphotaxError
from .files import write_atomically
from .language import Language, compile_sources, from_bytes, open_language, open_sources
from .runtime.analysis import Analysis, make_analysis
from .sources import Sources
from .storage import Source

if TYPE_CHECKING:
    from .guessing.evaluate import Evaluation
    from .guessing.guesser import Guesser
    from .guessing.learn import Learnt
    from .guessing.suggest import Suggestion
    from .guessing.tolerance import Tolerance
    from .runtime.paradigm import Paradigm
    from .tools.check import Finding
    from .tools.diff import Difference
    from .tools.draw import Picture
    from .tools.explain import Explainer, Explanation
    from .tools.selftest import TestReport

Path = str | os.PathLike[str]
_BATCH = 4096
METHODS = ("exact", "tolerant", "guess")


class Analyzer:
    """A compiled grammar. It does not change, so threads may share it; and it can be pickled."""

    def __init__(self, language: Language) -> None:
        self._language = language
        self._engine = language.engine
        self._plain = not language.engine.machine.decomposed

    def analyze(
        self, word: str, *, tolerant: bool = False, fallback: Sequence[str] | str | None = None, edits: int = 1
    ) -> list[Analysis]:
        """The readings of a word, by weight and then text.

        `tolerant` adds, after them, what the writer may have meant. `fallback` lists methods, among "exact",
        "tolerant" and "guess"; the first that finds anything answers. `edits` is how many typing slips tolerant
        lookup allows, from 0 to 2.
        """
        if fallback is not None:
            return self._fall_back(word, fallback, edits)
        if tolerant:
            return self._tolerance.analyze(word, self.analyze(word), edits)
        engine = self._engine
        if self._plain:
            try:
                found = engine.analyses.objects(word, Analysis, engine)
                if found or word.isascii():  # a word that is found was in NFC, as every surface is
                    return found
            except (Overflow, UnicodeEncodeError, TypeError):
                pass  # asked again below, where errors are put into words
        return [make_analysis(engine, *row[:3], "exact") for row in engine.ask(engine.analyses.rows, word)]

    def _fall_back(self, word: str, fallback: Sequence[str] | str, edits: int) -> list[Analysis]:
        for method in check_methods(fallback):
            found = (
                self.guess(word) if method == "guess" else self.analyze(word, tolerant=method != "exact", edits=edits)
            )
            if found:
                return found
        return []

    def analyze_many(self, words: Iterable[str], threads: int = 1) -> list[list[Analysis]]:
        """One list a word, in order. The search runs without the GIL."""
        from .runtime.threads import in_threads

        if isinstance(words, str):
            raise TypeError("expected a collection of words, not one string")
        if not isinstance(threads, int) or threads < 1:
            raise MorphotaxError(f"threads must be a whole number from 1, not {threads!r}")
        words = tuple(words)
        batches = [words[start : start + _BATCH] for start in range(0, len(words), _BATCH)]
        return [
            each for batch in in_threads(self._batch, batches, max(1, min(threads, len(batches)))) for each in batch
        ]

    def _batch(self, words: tuple[str, ...]) -> list[list[Analysis]]:
        try:
            found = self._engine.analyses.objects_many(words, Analysis, self._engine) if self._plain else None
        except (Overflow, UnicodeEncodeError, TypeError):
            found = None
        if found is None:
            return [self.analyze(word) for word in words]
        return [each if each or word.isascii() else self.analyze(word) for word, each in zip(words, found, strict=True)]

    def generate(self, analysis: str | Analysis) -> list[str]:
        """The words that have this analysis, by weight and then text."""
        text = analysis.text if isinstance(analysis, Analysis) else analysis
        words = self._engine.ask(self._engine.words.texts, text, glosses=True)
        return words if self._plain else list(dict.fromkeys(words))

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and bool(self._engine.ask(self._engine.membership.texts, word))

    def inflect(self, lemma: str, features: Mapping[str, Any] | str, *, guess: bool = False) -> list[str]:
        """The lemma's forms that have the features, best first: `inflect("go", "V;PST")` is ["went"].

        With `guess`, a lemma that the lexicon lacks inflects like those that it resembles.
        """
        forms = [form.text for form in self._engine.inflector.forms(lemma, features)]
        return list(dict.fromkeys(forms or (self._guesser.inflect(lemma, features) if guess else ())))

    def paradigm(self, lemma: str, features: Mapping[str, Any] | str | None = None) -> Paradigm:
        """All the lemma's forms, or those with the features, as a table. It is empty for an unknown lemma."""
        from .runtime.paradigm import tabulate

        inflector, codebook = self._engine.inflector, self._engine.codebook

        def beyond_lemma(segments: Any) -> str:
            lexical = codebook.lexical(segments)
            return " ".join(
                each.gloss.replace(each.bare, "", 1) if each in lexical else each.gloss for each in segments
            )

        forms = inflector.in_order(inflector.forms(lemma, features))
        return tabulate(lemma, ((text, beyond_lemma(parts), codebook.features(parts)) for text, _, parts in forms))

    def guess(self, word: str) -> list[Analysis]:
        """Readings of a word whose stem the lexicon may lack, likeliest first. Needs an `Open` class."""
        return self._guesser.analyze(word)

    @cached_property
    def _guesser(self) -> Guesser:
        from .guessing.guesser import Guesser

        return Guesser(self._language)

    @cached_property
    def _tolerance(self) -> Tolerance:
        from .guessing.tolerance import Tolerance

        return Tolerance(self._language)

    def render(
        self,
        source: str | Iterable[str],
        format: str = "flookup",
        *,
        tolerant: bool = False,
        fallback: Sequence[str] | str | None = None,
        edits: int = 1,
    ) -> str:
        """Running text, or a list of words, analysed and written out as `morphotax analyze --format` would."""
        from .formats import render

        return render(self, source, format, tolerant=tolerant, fallback=fallback, edits=edits)

    def suggest(self, lemma: str, forms: Iterable[str] | Mapping[str, str] = ()) -> list[Suggestion]:
        """The paradigms that a new word could have, likeliest first. Known forms, or forms by tags, narrow them."""
        from .guessing.suggest import suggest

        return suggest(self._guesser, lemma, forms)

    def learn(self, table: Path, output: Path, *, encoding: str | None = None) -> Learnt:
        """Writes a grammar that includes this one and adds an entry for each new lemma of a UniMorph table."""
        from .guessing.learn import learn

        return learn(self._language, os.fspath(table), os.fspath(output), encoding)

    def evaluate(self, file: Path, *, exact: bool = False, encoding: str | None = None) -> Evaluation:
        """Scores the grammar on a UniMorph table or on CoNLL-U. Unless `exact`, it tolerates, and guesses if it can."""
        from .guessing import corpora, evaluate
        from .text import read_text

        path = os.fspath(file)
        text = read_text(path, encoding)
        guess = not exact and bool(self._language.grammar.open_classes)
        if corpora.is_conllu(text, path):  # in running text, an unknown word is much commoner than a typing slip
            methods = METHODS[: 1 if exact else 2 + guess]
            return evaluate.score_text(
                corpora.read_conllu(text, path), partial(self.analyze, fallback=methods, edits=0)
            )
        analyze = partial(self.analyze, fallback=("exact", "guess")[: 1 + guess])
        return evaluate.score_table(corpora.read_unimorph(text, path), partial(self.inflect, guess=guess), analyze)

    def explain(self, word: str, analysis: str | None = None) -> Explanation:
        """How a word is built; or for a non-word, its nearest readings and the lines that reject them.

        With an `analysis`, only that reading is explained.
        """
        return self._explainer.explain(word, analysis)

    @cached_property
    def _explainer(self) -> Explainer:
        from .tools.explain import Explainer

        return Explainer(self._language.recompiled)

    def check(self) -> list[Finding]:
        """What is legal in the grammar but probably a mistake."""
        from .tools.check import check

        return check(self._language.recompiled)

    def test(self, *files: Path) -> TestReport:
        """Runs the grammar's `Example` lines, and GiellaLT's YAML paradigm tests in the files."""
        from .tools.selftest import run_tests

        return run_tests(self._language, self._explainer, [os.fspath(file) for file in files])

    def words(
        self, *, lemma: str | None = None, features: Mapping[str, Any] | str | None = None, seed: int | None = None
    ) -> Iterator[tuple[str, Analysis]]:
        """Each word with an analysis of it, shortest first, and perhaps without end. With a `seed`, a random sample."""
        from .tools.words import words

        return words(self._language.trimmed, lemma, features, seed)

    def diff(self, other: Analyzer, *, limit: int = 10) -> Difference:
        """The shortest pairs of analysis and word that `other` gains and loses, at most `limit` of each."""
        from .tools.diff import diff

        if not isinstance(other, Analyzer):
            raise TypeError(f"expected an Analyzer, not {type(other).__name__}; morphotax.load makes one")
        return diff(self._language.trimmed, other._language.trimmed, limit)

    def draw(self, what: str = "classes", *, line: str | int | None = None, word: str | None = None) -> Picture:
        """A picture of the "classes", of the "constraint" on a `line`, or of the "transducer" (for one `word`)."""
        from .tools.draw import draw

        return draw(self._language, what, line, word)

    def export(self, path: Path, format: str = "att") -> None:
        """Writes the transducer as "att" text or for "foma". Deferred constraints become flag diacritics."""
        from .export import export

        export(self._language.trimmed, os.fspath(path), format)

    def to_pyfoma(self) -> Any:
        """The transducer as a `pyfoma.FST`, from analyses to words."""
        from .export import to_pyfoma

        return to_pyfoma(self._language.trimmed)

    def _repr_html_(self) -> str:
        from .tools.notebook import grammar_html

        return grammar_html(self._language)

    def save(self, path: Path) -> None:
        """Writes a `.mtax` file. What was there stays whole if that fails."""
        write_atomically(os.fspath(path), self._language.dump())

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (b"".join(self._language.dump()), self._language.name)

    def __repr__(self) -> str:
        return f"<morphotax.Analyzer of {self._language.name}>"


def check_methods(methods: Sequence[str] | str) -> list[str]:
    listed = [name.strip() for name in methods.split(",")] if isinstance(methods, str) else list(methods)
    if not listed or not set(listed) <= set(METHODS):
        raise MorphotaxError(
            f"a fallback lists some of {', '.join(METHODS)}, in the order to try them; not {methods!r}"
        )
    return listed


def _unpickle(data: bytes, name: str) -> Analyzer:
    return Analyzer(from_bytes(data, name))


def load(path: Path, *, encoding: str | None = None, start: str | None = None) -> Analyzer:
    """The analyzer of a `.mtax` file, a grammar, or a bundled name. A grammar is compiled only when it has changed."""
    return Analyzer(open_language(os.fspath(path), encoding, start))


def compile(
    path: Path, *, budget: float | None = None, encoding: str | None = None, start: str | None = None
) -> Analyzer:
    """Compiles a `.morph` file, a `.toml` file, or a folder that holds one as `grammar`.

    `budget` is the number of arcs that intersecting constraints may add, from 0 (defer all) to `math.inf`.
    `encoding` is that of files that are not Unicode. `start` names a table or class whose forms are to be the words.
    """
    return Analyzer(compile_sources(open_sources(os.fspath(path), encoding), budget, start)[0])


def compile_string(text: str, *, budget: float | None = None, start: str | None = None) -> Analyzer:
    """Compiles the text of a `.morph` file. Includes are relative to the current folder."""
    from .text import clean

    if not isinstance(text, str):
        raise TypeError(f"expected the text of a grammar as a string, not {type(text).__name__}")
    return Analyzer(compile_sources(Sources([Source("<string>", "morph", clean(text, "<string>"))]), budget, start)[0])


def compile_dict(data: Mapping[str, Any], *, budget: float | None = None, start: str | None = None) -> Analyzer:
    """Compiles data of the same shape as a `.toml` grammar."""
    from .readers.data import to_json

    return Analyzer(compile_sources(Sources([Source("<dict>", "dict", to_json(data, "<dict>"))]), budget, start)[0])
