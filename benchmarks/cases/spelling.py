"""The speller on real typos. Parts of a list are cut by correction, so no tested word has been seen in training."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import morphotax
from benchmarks.cases.checkouts import _folder
from benchmarks.report import Row, speed
from benchmarks.timing import BenchmarkError, Command, Measure
from benchmarks.tools import Bench
from morphotax.spelling.pairs import Pair, read_pairs

_SAMPLE = 300  # typos, for a peer that is slow
_SPELLERS = Path("tools", "spellcheckers")


class Score(NamedTuple):
    first: float
    within_five: float

    def __str__(self) -> str:
        return f"{self.first:.1f} and {self.within_five:.1f}"


def _score(pairs: Sequence[Pair], answers: Sequence[Sequence[str]]) -> Score:
    both = list(zip(pairs, answers, strict=True))
    return Score(*(100 * sum(pair.correction in found[:n] for pair, found in both) / len(both) for n in (1, 5)))


def _pipe(bench: Bench, pairs: Sequence[Pair], *program: str | Path) -> Command:
    typos = bench.write("typos.txt", "".join(f"^{pair.typo}\n" for pair in pairs))
    return Command(bench.folder, [*program, "-a"], stdin=typos, cpu=True, timeout=900)


def _ours(bench: Bench, pairs: Sequence[Pair], file: str) -> Command:
    return _pipe(bench, pairs, *bench.morphotax("spell", file).argv)


def _suggestions(output: str) -> list[list[str]]:
    """For each line that a program with ispell's protocol was given. One that it cuts into several words has none."""
    answers = re.findall(r"((?:.+\n)*)\n", output.partition("\n")[2])
    return [found[1].split(", ") if (found := re.fullmatch(r"& .*?: (.*)\n", each)) else [] for each in answers]


def _scored(pairs: Sequence[Pair], pipe: Command) -> Score:
    return _score(pairs, _suggestions(pipe.output()))


def _train(bench: Bench, pairs: Sequence[Pair], *options: str | Path) -> Measure:
    typos = bench.write("train.tsv", "".join(f"{typo}\t{correction}\n" for typo, correction in pairs))
    train = bench.morphotax("train", "plain.mtax", "--typos", typos, *options, "-o", "trained.mtax")
    return replace(train, cpu=True).run()


def _quality(bench: Bench, name: str, pairs: Sequence[Pair], training: Measure) -> tuple[str, str, Score]:
    plain, trained = (_scored(pairs, _ours(bench, pairs, file)) for file in ("plain.mtax", "trained.mtax"))
    work = f"{name}, {len(pairs):,} typos: % right at first and within five"
    return work, f"{trained} after {training.seconds:.1f} s of training; untrained {plain}", trained


def _each(measure: Measure, pairs: Sequence[Pair]) -> Measure:
    return replace(measure, seconds=measure.seconds / len(pairs))


def _against_ospell(bench: Bench, name: str, pairs: Sequence[Pair], ours: Measure) -> Row:
    bench.morphotax("export", "plain.mtax", "-o", "ours.zhfst").run()
    sample = pairs[:: max(1, len(pairs) // _SAMPLE)]
    typos = bench.write("sample.txt", "".join(f"{pair.typo}\n" for pair in sample))
    ospell = Command(bench.folder, ["hfst-ospell", "-S", "-n", "10", "ours.zhfst"], stdin=typos, cpu=True, timeout=900)
    theirs = ospell.run()
    if "Corrections for" not in ospell.last_output():
        raise BenchmarkError("hfst-ospell corrects no word")
    work = f"Suggestions for one typo in {name}, CPU time with loading"
    return speed(work, ours, "`hfst-ospell` on our `.zhfst`", _each(theirs, sample), at_least=10)


def english(bench: Bench) -> Iterator[Row]:
    """The list has only even checksums. A quarter of it is tested, and another quarter served to set the constants."""
    pairs, known = read_pairs(str(bench.data / "typos" / "english.tsv"), None, print), morphotax.load("english")
    tested = [pair for pair in pairs if crc32(pair.correction.encode()) % 8 == 0 and pair.correction in known]
    bench.morphotax("compile", "english", "-o", "plain.mtax", "--fallback", "tolerant").run()
    training = _train(bench, [pair for pair in pairs if crc32(pair.correction.encode()) % 8])
    work, cell, ours = _quality(bench, "English", tested, training)
    aspell = _scored(tested, _pipe(bench, tested, "aspell", "-d", "en", "--encoding=utf-8"))
    met = ours.first >= aspell.first + 3 and ours.within_five >= aspell.within_five
    yield Row(work, cell, f"Aspell: {aspell}", target="3 above at first, and no lower within five", met=met)

    each = _each(_ours(bench, tested, "trained.mtax").run(), tested)
    sample = tested[:: len(tested) // _SAMPLE]
    hunspell = _each(_pipe(bench, sample, "hunspell", "-d", "en_US", "-i", "utf-8").run(), sample)
    yield speed("Suggestions for one typo in English, CPU time with loading", each, "Hunspell", hunspell, at_least=10)
    yield _against_ospell(bench, "English", tested, each)


def _halves(checkout: Path) -> list[list[Pair]]:
    """Its typos with even checksums, and those with odd ones."""
    pairs = read_pairs(str(checkout / _SPELLERS / "test" / "typos.tsv"), None, lambda _: None)
    return [[pair for pair in pairs if crc32(pair.correction.encode()) % 2 == half] for half in (0, 1)]


def _checkout(bench: Bench, checkout: Path, name: str) -> tuple[str, str, Score, list[Pair]]:
    """Trains on the even half of its typos, and on its corpus if it has one."""
    even, odd = _halves(checkout)
    bench.morphotax("compile", checkout, "--target", "analyser-gt-norm", "-o", "plain.mtax").run()
    corpus = checkout / _SPELLERS / "weights" / "spellercorpus.raw.txt"
    return *_quality(bench, name, odd, _train(bench, even, *(("--text", corpus) if corpus.exists() else ()))), odd


def checkouts(bench: Bench) -> Iterator[Row]:
    kven = _folder() / "lang-fkv"
    work, cell, ours, odd = _checkout(bench, kven, "Kven")
    report = json.loads((kven / "docs" / "typosreport" / "report.json").read_text("utf-8"))["results"]
    reported = [each for each in report if each["expected"] and crc32(each["expected"].encode()) % 2]
    theirs = _score(
        [Pair(each["input"], each["expected"]) for each in reported],
        [[suggestion["value"] for suggestion in each["suggestions"]] for each in reported],
    )
    met = ours.first > theirs.first and ours.within_five > theirs.within_five
    yield Row(work, cell, f"divvunspell, as reported: {theirs}", target="above on both", met=met)
    yield _against_ospell(bench, "Kven", odd, _each(_ours(bench, odd, "trained.mtax").run(), odd))

    sami = _folder() / "lang-smn"
    work, cell, ours, _ = _checkout(bench, sami, "Inari Sámi")
    theirs = Score(81.3, 92.1)
    peer = f"divvunspell with a corpus, as reported on all pairs: {theirs}"
    yield Row(work, cell, peer, target="level within five", met=ours.within_five >= theirs.within_five)

    # The peer's figure is of all pairs, and the halves are not equally hard.
    even, odd = _halves(sami)
    answers = _suggestions(_ours(bench, odd, "trained.mtax").output())
    _train(bench, odd)
    answers += _suggestions(_ours(bench, even, "trained.mtax").output())
    work = f"Inari Sámi, all {len(answers):,} typos, each half after training on the other"
    yield Row(work, str(_score(odd + even, answers)), peer)
