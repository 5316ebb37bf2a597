"""SFST programs and an lttoolbox dictionary in `MORPHOTAX_CHECKOUTS`, against their own tools."""

import json
import re
import shutil
from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path
from unicodedata import normalize

from benchmarks.cases.checkouts import _folder
from benchmarks.report import Row, speed
from benchmarks.timing import BenchmarkError, Command, Measure, race
from benchmarks.tools import LOOKUP, UNKNOWN, Bench, pairs
from benchmarks.workloads.real import WORDS

_MOST_MEGABYTES = 1024
# Its folder among the checkouts, the main program, its encoding, and how many times faster it should compile.
_PROGRAMS = {"mlmorph": ("mlmorph", "malayalam", "utf-8", 10), "SMOR": ("sfst/data/SMOR", "smor", "latin-1", 2)}


def _sfst_peer(bench: Bench, name: str, sources: Path, main: str) -> tuple[Path, Measure]:
    """The compact transducer, and what `make` took. It is built once, and `--keep` keeps it."""
    folder = bench.shared / name
    if not (folder / "measure.json").exists():
        built = shutil.ignore_patterns(".git", "*.a")
        shutil.copytree(sources, folder, ignore=built, copy_function=shutil.copyfile, dirs_exist_ok=True)
        measure = Command(folder, ["make", f"{main}.a"], timeout=1200, cpu=True).run()
        Command(folder, ["fst-compact", f"{main}.a", f"{main}.ca"]).run()
        (folder / "measure.json").write_text(json.dumps(asdict(measure)))
    return folder / f"{main}.ca", Measure(**json.loads((folder / "measure.json").read_text()))


def _words(bench: Bench, texts: list[Path]) -> list[str]:
    """Those of these texts, or else a sample of the grammar's; and each without its last letter."""
    if texts:
        words = normalize("NFC", " ".join(path.read_text("utf-8") for path in texts)).split()
    else:
        sample = bench.morphotax("words", "ours.mtax", "--sample", "20000", "--seed", "0").output()
        words = [line.split("\t")[0] for line in sample.splitlines()]
    plain = [word for word in words if len(word) > 1 and not re.search(r"[\x00-@\[-`{-¿]", word)]
    return sorted({*plain, *(word[:-1] for word in plain)})[:WORDS]


def _many(bench: Bench, words: list[str], encoding: str = "utf-8") -> tuple[Path, Path]:
    """The same list for us and for the peer. Neither remembers a word."""
    text = bench.word_list(words).read_text("utf-8") * max(1, WORDS // len(words))
    (bench.folder / "theirs.txt").write_text(text, encoding)
    return bench.write("words.txt", text), bench.folder / "theirs.txt"


def _check(name: str, ours: Command, theirs: set[str]) -> None:
    found = {line for line in pairs(ours.last_output()) if not line.endswith(UNKNOWN)}
    if not found or (differences := found ^ theirs):
        raise BenchmarkError(f"{name} differs from its own tool in {sorted(differences)[:3] if found else 'all words'}")


def _sfst_pairs(output: str) -> set[str]:
    found, word = set(), ""
    for line in normalize("NFC", output).splitlines():
        if line.startswith("> "):
            word = line[2:]
        elif not line.startswith("no result for "):
            found.add(f"{word}\t{line}")
    return found


def sfst(bench: Bench) -> Iterator[Row]:
    for name, (folder, main, encoding, at_least) in _PROGRAMS.items():
        part, sources = bench.part(name), _folder() / folder
        compact, peer = _sfst_peer(bench, name, sources, main)
        compile_ours = part.morphotax("compile", sources / f"{main}.fst", "-o", "ours.mtax", cold=True)
        (ours,) = race(replace(compile_ours, cpu=True, timeout=1200), rounds=2)
        # SFST tells apart the Unicode spellings of a letter, so only words that have just one can be compared.
        words = _words(part, sorted(sources.glob("tests/coverage/[0-9]*.txt")))
        mine, theirs = _many(part, [w for w in words if encoding != "utf-8" or normalize("NFD", w) == w], encoding)
        analyze = replace(part.analyze(mine), cpu=True)
        infl = Command(part.folder, ["fst-infl2", "-q", compact], stdin=theirs, cpu=True)
        infl.run()
        expected = _sfst_pairs((part.folder / "stdout").read_text(encoding))
        program = replace(analyze, argv=[LOOKUP, "ours.mtax"])
        their_lookup, native, command = race(infl, program, analyze)
        _check(name, analyze, expected)
        row = speed(f"Cold compile of `{name}`, CPU time", ours, "fst-compiler", peer, at_least)
        yield replace(row, target=f"{row.target}, within 1 GB", met=row.met and ours.megabytes <= _MOST_MEGABYTES)
        for way, lookup in (("morphotax-lookup", native), ("morphotax analyze", command)):
            yield speed(f"Lookup in `{name}` by `{way}`, CPU time", lookup, "fst-infl2", their_lookup, at_least=5)


def dix(bench: Bench) -> Iterator[Row]:
    """lt-comp builds only the analyser."""
    source = _folder() / "apertium-mkd" / "apertium-mkd.mkd.dix"
    lt_comp = Command(bench.folder, ["lt-comp", "lr", source, "peer.bin", source.with_suffix(".acx")], cpu=True)
    ours, peer = race(replace(bench.morphotax("compile", source, "-o", "ours.mtax", cold=True), cpu=True), lt_comp)
    words, _ = _many(bench, [word for word in _words(bench, []) if word.islower() and word.isalpha()])
    lt_proc = Command(bench.folder, ["lt-proc", "peer.bin"], stdin=words, cpu=True)
    (their_lookup,) = race(lt_proc)
    # It reads running text, where a line end may be the space of a multiword.
    apart = bench.write("apart.txt", "".join(f"{word};\n" for word in set(words.read_text("utf-8").split())))
    units = re.findall(r"(?m)^\^([^/$]*)/([^*$]*)\$ ?\^;/", normalize("NFC", replace(lt_proc, stdin=apart).output()))
    analyze = replace(bench.analyze(words), cpu=True)
    (our_lookup,) = race(analyze)
    _check(
        "apertium-mkd.mkd.dix", analyze, {f"{word}\t{each}" for word, readings in units for each in readings.split("/")}
    )
    yield speed("Cold compile of `apertium-mkd.mkd.dix`, CPU time", ours, "lt-comp", peer, at_least=2)
    yield speed("Lookup in `apertium-mkd.mkd.dix`, CPU time", our_lookup, "lt-proc", their_lookup, at_least=5)
