"""The `Analyzer`, and the ways to get one. Each method hands on to the module that does the work."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, overload

from .guessing import methods
from .machine.storage import Source
from .project import Project, compile_and_warn, from_bytes, open_project, open_sources
from .readers.sources import Sources
from .runtime import exact
from .runtime.analysis import Analysis
from .support.outputs import ANALYZER, write_output

if TYPE_CHECKING:
    from .diagnostics.check import Finding
    from .diagnostics.explain import Explanation
    from .diagnostics.selftest import TestReport
    from .guessing.suggest import Suggestion
    from .inspect.diff import Difference
    from .inspect.draw import Picture
    from .learning.evaluate import Evaluation
    from .learning.learn import Learnt
    from .learning.training.train import Trained
    from .paradigms.paradigm import Paradigm
    from .spelling.speller import Speller
    from .text.coverage import Coverage
    from .text.sentence import Sentence

Path = str | os.PathLike[str]


class Analyzer:
    """A compiled grammar. It does not change, so threads may share it; and it can be pickled."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._finder = project.finder
        self._exact = project.finder.analyze

    def analyze(
        self,
        word: str,
        *,
        tolerant: bool = False,
        fallback: Sequence[str] | str | None = None,
        edits: int = 1,
        best: int | None = None,
    ) -> list[Analysis]:
        """The readings of a word, by weight and then text.

        `tolerant` adds, after them, what the writer may have meant. `fallback` lists methods, among "exact",
        "case", "tolerant" and "guess"; the first that finds anything answers. `edits` is how many typing slips
        tolerant lookup allows, from 0 to 2. `best` keeps only so many, and finds them without listing the rest.
        """
        if fallback is None and not tolerant and best is None:
            return self._exact(word)
        return methods.analyze(self._project, word, tolerant, fallback, edits, best)

    def analyze_many(self, words: Iterable[str], threads: int = 1) -> list[list[Analysis]]:
        """One list a word, in order. The search runs without the GIL."""
        return exact.analyze_many(self._finder, words, threads)

    def generate(self, analysis: str | Analysis) -> list[str]:
        """The words that have this analysis, by weight and then text."""
        return self._finder.generate(analysis.text if isinstance(analysis, Analysis) else analysis)

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and self._finder.is_word(word)

    def inflect(self, lemma: str, features: Mapping[str, Any] | str, *, guess: bool = False) -> list[str]:
        """The lemma's forms that have the features, best first: `inflect("go", "V;PST")` is ["went"].

        With `guess`, a lemma that the lexicon lacks inflects like those that it resembles.
        """
        return methods.inflect(self._project, lemma, features, guess)

    def paradigm(
        self,
        lemma: str,
        features: Mapping[str, Any] | str | None = None,
        *,
        rows: Sequence[str] | str = (),
        columns: Sequence[str] | str = (),
    ) -> Paradigm:
        """The lemma's forms, or those with the features. It prints the plain ones, and is empty for an unknown lemma.

        `rows` and `columns` name what varies along each side: features, or one of the labels that are to stand there.
        """
        from .paradigms.paradigm import paradigm

        return paradigm(self._finder, lemma, features, rows, columns)

    def guess(self, word: str) -> list[Analysis]:
        """Readings of a word whose stem the lexicon may lack, likeliest first. Needs an `Open` class."""
        return methods.guess(self._project, word)

    def speller(self, words: Iterable[str] = ()) -> Speller:
        """A spell checker, with `check`, `suggest` and `add`. It also accepts the personal `words`."""
        from .spelling.speller import Speller

        return Speller(self._project, words)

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
        from .output.render import render

        return render(self._project, source, format, tolerant=tolerant, fallback=fallback, edits=edits)

    @overload
    def annotate(
        self,
        text: str | os.PathLike[str] | Iterable[str],
        format: None = None,
        *,
        all: bool = False,
        fallback: Sequence[str] | str | None = None,
        threads: int = 1,
        encoding: str | None = None,
    ) -> Iterator[Sentence]: ...

    @overload
    def annotate(
        self,
        text: str | os.PathLike[str] | Iterable[str],
        format: str,
        *,
        all: bool = False,
        fallback: Sequence[str] | str | None = None,
        threads: int = 1,
        encoding: str | None = None,
        underlying: bool = False,
        language: str = "und",
        gloss_language: str = "en",
    ) -> str: ...

    def annotate(
        self,
        text: str | os.PathLike[str] | Iterable[str],
        format: str | None = None,
        *,
        all: bool = False,
        fallback: Sequence[str] | str | None = None,
        threads: int = 1,
        encoding: str | None = None,
        underlying: bool = False,
        language: str = "und",
        gloss_language: str = "en",
    ) -> Iterator[Sentence] | str:
        """The sentences of a text or of CoNLL-U, each token with its best reading, or `all`; or those in a `format`.

        A string is the text itself. A file is given as a `pathlib.Path`, or open. The last three arguments are for the
        interlinear formats.
        """
        from .output.annotate import annotate
        from .text.glossing.options import Glossing

        glossing = Glossing(underlying, language, gloss_language)
        return annotate(self._project, text, format, all, fallback, threads, encoding, glossing)

    def coverage(
        self, *files: Path, text: str | None = None, limit: int = 200, encoding: str | None = None
    ) -> Coverage:
        """How much of the files, and of the `text`, the grammar knows; and up to `limit` entries for the rest."""
        from .text.coverage import coverage
        from .text.inputs import documents_of

        return coverage(self._project, documents_of(files, text, encoding), limit)

    def train(
        self,
        treebank: Path | Sequence[Path],
        output: Path,
        *,
        encoding: str | None = None,
        typos: Path | Sequence[Path] = (),
        text: Path | Sequence[Path] = (),
    ) -> Trained:
        """Writes a `.mtax` file that chooses among readings in context, and has the lemmas of the CoNLL-U files.
        It may learn from glossed text instead.

        Its speller learns from lists of `typos` and from files of plain `text`. Then `treebank` may be an empty list.
        """
        from .learning.training.train import train

        return train(self._project, treebank, os.fspath(output), encoding, typos=typos, text=text)

    def suggest(self, lemma: str, forms: Iterable[str] | Mapping[str, str] = ()) -> list[Suggestion]:
        """The paradigms that a new word could have, likeliest first. Known forms, or forms by tags, narrow them."""
        from .guessing.guesser import Guesser
        from .guessing.suggest import suggest

        return suggest(self._project.part(Guesser), lemma, forms)

    def learn(self, table: Path, output: Path, *, encoding: str | None = None) -> Learnt:
        """Writes a grammar that includes this one and adds an entry for each new lemma of a UniMorph table."""
        from .learning.learn import learn

        return learn(self._project, os.fspath(table), os.fspath(output), encoding)

    def evaluate(
        self, file: Path | None = None, *, exact: bool = False, encoding: str | None = None, typos: Path | None = None
    ) -> Evaluation:
        """Scores the grammar on a UniMorph table, CoNLL-U or glossed text. Unless `exact`, it guesses if it can.

        With a list of `typos` in place of the file, it scores the speller.
        """
        from .learning.evaluate import evaluate
        from .learning.typos import evaluate_typos

        if file is not None and typos is None:
            return evaluate(self._project, os.fspath(file), exact, encoding)
        if typos is not None and file is None:
            return evaluate_typos(self._project, os.fspath(typos), encoding)
        raise TypeError("give either a file or typos")

    def explain(self, word: str, analysis: str | None = None) -> Explanation:
        """How a word is built; or for a non-word, its nearest readings and the lines that reject them.

        With an `analysis`, only that reading is explained.
        """
        from .diagnostics.explain import Explainer

        return self._project.part(Explainer).explain(word, analysis)

    def check(self) -> list[Finding]:
        """What is legal in the grammar but probably a mistake."""
        from .diagnostics.check import check

        return check(self._project)

    def test(self, *files: Path) -> TestReport:
        """Runs the grammar's `Example` lines, and GiellaLT's YAML paradigm tests in the files."""
        from .diagnostics.selftest import run_tests

        return run_tests(self._project, [os.fspath(file) for file in files])

    def words(
        self, *, lemma: str | None = None, features: Mapping[str, Any] | str | None = None, seed: int | None = None
    ) -> Iterator[tuple[str, Analysis]]:
        """Each word with an analysis of it, shortest first, and perhaps without end. With a `seed`, a random sample."""
        from .inspect.words import words

        return words(self._project.trimmed, lemma, features, seed)

    def diff(self, other: Analyzer, *, limit: int = 10) -> Difference:
        """The shortest pairs of analysis and word that `other` gains and loses, at most `limit` of each."""
        from .inspect.diff import diff

        if not isinstance(other, Analyzer):
            raise TypeError(f"expected an Analyzer, not {type(other).__name__}; morphotax.load makes one")
        return diff(self._project.trimmed, other._project.trimmed, limit)

    def draw(self, what: str = "classes", *, line: str | int | None = None, word: str | None = None) -> Picture:
        """A picture of the "classes", of the "constraint" on a `line`, or of the "transducer" (for one `word`)."""
        from .inspect.draw import draw

        return draw(self._project, what, line, word)

    def export(
        self,
        path: Path,
        format: str = "att",
        *,
        generator: bool = False,
        text: Iterable[str] | None = None,
        language: str | None = None,
    ) -> str | None:
        """Writes a transducer or a speller for another program. A .hfstol, .zhfst, .dic or .oxt needs no `format`.

        `text` is the tokens of a corpus, for Hunspell. Returns what such a speller covers.
        """
        from .export import export

        return export(self._project.trimmed, os.fspath(path), format, generator, text, language)

    def to_pyfoma(self) -> Any:
        """The transducer as a `pyfoma.FST`, from analyses to words."""
        from .export import to_pyfoma

        return to_pyfoma(self._project.trimmed)

    def _repr_html_(self) -> str:
        from .inspect.notebook import grammar_html

        return grammar_html(self._project)

    def save(
        self, path: Path, *, sources: bool = True, compact: bool = False, fallback: Sequence[str] | str | None = None
    ) -> None:
        """Writes a `.mtax` file. What was there stays whole if that fails.

        Without `sources` it holds no text of the grammar, and so cannot explain or check. A `compact` file is several
        times smaller, and slower to open. `fallback` lists the methods that it is to serve without Python.
        """
        variants = methods.variants_for(self._project, fallback, sources)
        write_output(os.fspath(path), ANALYZER, self._project.dump(sources, index=not compact, variants=variants))

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (b"".join(self._project.dump(compress=False)), self._project.name)

    def __repr__(self) -> str:
        return f"<morphotax.Analyzer of {self._project.name}>"


def _unpickle(data: bytes, name: str) -> Analyzer:
    return Analyzer(from_bytes(data, name))


def load(path: Path, *, encoding: str | None = None, start: str | None = None, target: str | None = None) -> Analyzer:
    """The analyzer of a `.mtax` file, a grammar, or a bundled name. A grammar is compiled only when it has changed."""
    return Analyzer(open_project(os.fspath(path), encoding, start, warn=True, target=target))


def compile(
    path: Path | list[Path] | tuple[Path, ...],
    *,
    budget: float | None = None,
    encoding: str | None = None,
    start: str | None = None,
    target: str | None = None,
) -> Analyzer:
    """Compiles a `.morph` file, a `.toml` file, or a folder that holds one as `grammar`; or files of lexc, lexd, twolc,
    foma, xfst or AT&T. Of several files, the lexicons are joined and the rules apply in the order given.

    `budget` is the number of arcs that intersecting constraints may add, from 0 (defer all) to `math.inf`.
    `encoding` is that of files that are not Unicode. `start` names a table or class whose forms are to be the words.
    `target` chooses among the products of a GiellaLT or Apertium checkout, or of a grammar with `Target` lines.
    """
    paths = [os.fspath(each) for each in path] if isinstance(path, (list, tuple)) else [os.fspath(path)]
    return Analyzer(compile_and_warn(open_sources(paths, encoding, target), budget, start))


def compile_string(text: str, *, budget: float | None = None, start: str | None = None) -> Analyzer:
    """Compiles the text of a `.morph` file. Includes are relative to the current folder."""
    from .support.text import clean

    if not isinstance(text, str):
        raise TypeError(f"expected the text of a grammar as a string, not {type(text).__name__}")
    return Analyzer(compile_and_warn(Sources([Source("<string>", "morph", clean(text, "<string>"))]), budget, start))


def compile_dict(data: Mapping[str, Any], *, budget: float | None = None, start: str | None = None) -> Analyzer:
    """Compiles data of the same shape as a `.toml` grammar."""
    from .readers.toml.data import to_json

    return Analyzer(compile_and_warn(Sources([Source("<dict>", "dict", to_json(data, "<dict>"))]), budget, start))
