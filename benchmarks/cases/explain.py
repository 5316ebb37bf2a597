"""Whether `explain` finds what was meant, and how long it and `paradigm` take on a whole language."""

import os
import time
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from statistics import median

import morphotax
from benchmarks.report import Row, duration
from benchmarks.timing import BenchmarkError, race
from benchmarks.tools import UNKNOWN, Bench
from benchmarks.workloads.mistakes import Mistake, breaking_a_pair, skipping_a_rule, words_of

TEXTS = {
    "english": "english-ewt-dev.conllu",
    "french": "french-train.tsv",
    "swahili": "swahili-train.tsv",
    "turkish": "turkish-boun-dev.conllu",
}
NON_WORDS = 100


def _loaded(grammar: object) -> morphotax.Analyzer:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", morphotax.GrammarWarning)
        return morphotax.load(str(grammar))


def _scored(name: str, analyzer: morphotax.Analyzer, mistakes: Sequence[Mistake]) -> Row:
    meant = blamed = 0
    for typed, word, line in mistakes:
        for reading in analyzer.explain(typed).readings[:1]:
            spelt = {step.after for step in reading.steps}
            if reading.analysis in map(str, analyzer.analyze(word)) or word in spelt:
                meant += 1
                blamed += any(each.line == line for fault in reading.faults for each in (fault, *fault.related))
    ours = f"{meant} of {len(mistakes)}; {blamed} also name that rule"
    work = f"`explain` puts the meant word first, after one rule was skipped: {name}"
    return Row(work, ours, "", f"{meant / len(mistakes):.0%}", "at least 80%", meant >= 0.8 * len(mistakes))


def meant_first(bench: Bench) -> Iterator[Row]:
    for name, file in TEXTS.items():
        analyzer = _loaded(name)
        yield _scored(name, analyzer, list(skipping_a_rule(analyzer, words_of(bench.data / file)[:1500], 4)))
    folder = bench.data / "grammars" / "turkish"
    analyzer, words = _loaded(folder), words_of(folder / "analyses.tsv", 0)[:300]
    yield _scored("turkish, in twolc", analyzer, list(breaking_a_pair(analyzer, words, 4)))


def _timed(name: str, analyzer: morphotax.Analyzer, answers: str) -> Row:
    """`answers` are lines of a word and its analysis."""
    rows = [line.split("\t") for line in answers.splitlines()]
    unknown = sorted({row[0] for row in rows if row[1:2] == [UNKNOWN] and row[0].isalpha()})
    analyzer.explain(unknown[0])  # reads the sources
    times = []
    for word in islice(unknown[:: max(1, len(unknown) // NON_WORDS)], NON_WORDS):
        start = time.process_time()
        analyzer.explain(word)
        times.append(time.process_time() - start)
    ours, met = f"{median(times):.2f} s and {max(times):.2f} s", median(times) <= 1 and max(times) <= 5
    return Row(f"`explain` of {len(times)} non-words, median and worst: {name}", ours, target="1 s and 5 s", met=met)


def non_words(bench: Bench) -> Iterator[Row]:
    for name in ("turkish", "komi"):
        folder = bench.data / "grammars" / name
        yield _timed(name, _loaded(folder), (folder / "analyses.tsv").read_text("utf-8"))
    if not (checkouts := os.environ.get("MORPHOTAX_CHECKOUTS")):
        yield Row("`explain` in a checkout", "not measured: MORPHOTAX_CHECKOUTS is not set")
        return
    for name in ("lang-fkv", "lang-smn", "lang-rus"):
        answers = bench.data / "repositories" / name / "analyser-gt-desc.tsv"
        yield _timed(name, _loaded(os.path.join(checkouts, name)), answers.read_text("utf-8"))


def paradigms(bench: Bench) -> Iterator[Row]:
    komi = str(bench.data / "grammars" / "komi")
    for name, grammar, lemma, form in (("Turkish", "turkish", "gelmek", "geldik"), ("Komi", komi, "вежны", "вежис")):
        bench.morphotax("compile", grammar, "-o", "ours.mtax").run()
        table = replace(bench.morphotax("paradigm", "ours.mtax", lemma), cpu=True)
        shown, looked_up = race(table, replace(bench.morphotax("analyze", "ours.mtax", form), cpu=True), rounds=3)
        if form not in table.output().split("\n\n")[1]:
            raise BenchmarkError(f"the first table of {lemma} lacks {form}")
        yield duration(f"`paradigm` of a {name} verb", shown, "`analyze` of one word", looked_up, at_most=8)
