"""The exports, in the programs that read them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from unicodedata import normalize

from benchmarks.report import Row, show, speed
from benchmarks.timing import BenchmarkError, Command, race
from benchmarks.tools import Bench, pairs
from benchmarks.workloads import real

LOOKED_UP = 100_000


def hfstol(bench: Bench) -> Iterator[Row]:
    for name in real.TOOLCHAINS:
        export = bench.morphotax("export", real.sources(bench, name), "-o", "ours.hfstol", cold=True)
        (ours,), (file, toolchain) = race(replace(export, cpu=True)), real.peer(bench, name)
        words = real.many_words(bench, name, LOOKED_UP)
        lookups = [
            Command(bench.folder, ["hfst-optimized-lookup", each], stdin=words, cpu=True)
            for each in ("ours.hfstol", file)
        ]
        found, expected = (pairs(normalize("NFC", each.output())) for each in lookups)
        if differences := found ^ expected:
            raise BenchmarkError(f"{name} differs from HFST in {len(differences)} lines, such as {min(differences)}")
        in_ours, in_theirs = race(*lookups)
        yield speed(f"`{name}` from its sources to `.hfstol`, CPU time", ours, "its own toolchain", toolchain, 10)
        yield speed("`hfst-optimized-lookup` in that file, CPU time", in_ours, "in HFST's", in_theirs, 1)


def hunspell(bench: Bench) -> Iterator[Row]:
    french = bench.morphotax("export", "french", "-o", "fr.dic").run()
    words = [
        word for word, *_ in map(_cells, bench.morphotax("words", "french", "--limit", "9999999").output().splitlines())
    ]
    yield _covered(
        bench, "Hunspell on all the words of `french`", "fr", [w for w in words if " " not in w], 100, show(french)
    )

    sentences = re.findall("# text = (.*)", (bench.data / "turkish-boun-dev.conllu").read_text("utf-8"))
    half = len(sentences) // 2
    seen = bench.write("seen.txt", "\n".join(sentences[:half]))
    turkish = bench.morphotax("export", "turkish", "-o", "tr.dic", "--text", seen).run()
    tokens = [token for token in re.findall(r"\w+(?:'\w+)?", " ".join(sentences[half:])) if not token.isdigit()]
    analyze = bench.morphotax("analyze", "turkish", "--fallback", "case")
    unknown = {
        word
        for word, text, *_ in map(_cells, pairs(replace(analyze, stdin=bench.word_list(tokens)).output()))
        if text == "+?"
    }
    known = [token for token in tokens if token not in unknown]
    yield _covered(bench, "Hunspell on the tokens that `turkish` knows in unseen text", "tr", known, 97, show(turkish))


def _cells(line: str) -> list[str]:
    return line.split("\t")


def _covered(bench: Bench, work: str, speller: str, tokens: list[str], least: float, cost: str) -> Row:
    check = Command(
        bench.folder, ["hunspell", "-i", "utf-8", "-d", f"./{speller}", "-L"], stdin=bench.word_list(tokens)
    )
    rejected = pairs(check.output())
    share = 100 * sum(token not in rejected for token in tokens) / len(tokens)
    return Row(
        work, f"{share:.1f}% of {len(tokens):,}; the export takes {cost}", target=f"{least}%", met=share >= least
    )
