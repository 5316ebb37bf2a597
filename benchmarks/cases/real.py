"""Compiling the field's own grammars."""

import shutil
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean

from benchmarks.chart import draw_bars
from benchmarks.report import Row, show, speed
from benchmarks.timing import BenchmarkError, Command, best, race
from benchmarks.tools import UNKNOWN, Bench, check_same, pairs
from benchmarks.workloads import real

CHART = Path(__file__).parents[2] / "docs" / "real-grammars.svg"
_MOST_MEGABYTES = 500


def _check_analyses(bench: Bench, name: str) -> None:
    answers = real.answers(bench, name)
    found = pairs(bench.analyze(bench.word_list(word for word, _ in answers)).output())
    if differences := found ^ {f"{word}\t{analysis}" for word, analysis in answers}:
        raise BenchmarkError(f"{name} differs from HFST in {len(differences)} lines, such as {min(differences)}")


def cold_compile(bench: Bench) -> Iterator[Row]:
    times = {}
    for name in real.TOOLCHAINS:
        (bench.folder / "ours.mtax").unlink(missing_ok=True)  # or `compile` would read the last one, for its models
        (ours,), (_, peer) = race(real.cold_compile(bench, name)), real.peer(bench, name)
        _check_analyses(bench, name)
        times[name] = ours.seconds, peer.seconds
        row = speed(f"Cold compile of `{name}`, CPU time", ours, "its own toolchain", peer, at_least=4)
        target = f"{row.target}, within {_MOST_MEGABYTES} MB"
        yield replace(row, target=target, met=row.met and ours.megabytes <= _MOST_MEGABYTES)
    mean = geometric_mean(peer / ours for ours, peer in times.values())
    yield Row("The five, geometric mean", ratio=f"{mean:.2f} × the speed", target="at least 15", met=mean >= 15)
    CHART.write_text(draw_bars(times), encoding="utf-8")


def lexd_with_flags(bench: Bench) -> Iterator[Row]:
    ours, peer = race(real.cold_compile(bench, "swahili"), real.toolchain(bench, "swahili", real.LEXD_WITH_FLAGS))
    _check_analyses(bench, "swahili")
    yield speed("Cold compile of `swahili`, CPU time", ours, "`lexd -f` and HFST", peer, at_least=2)


def lexc_alone(bench: Bench) -> Iterator[Row]:
    """Each lexc file under a script, so that both tools read it as foma does."""
    for name, file in [("turkish", "tur.lexc"), ("chukchi", "ckt.lexc"), ("komi", "kpv.lexc")]:
        part = bench.part(name)
        lines = (real.sources(bench, name) / file).read_text("utf-8").split("\n")
        foma = part.foma(
            {file: "\n".join(line for line in lines if "Dir/" not in line), "main.foma": f"read lexc {file}\n"}
        )
        compile_ours = part.morphotax("compile", "main.foma", "-o", "ours.mtax", cold=True)
        ours, peer = race(replace(compile_ours, cpu=True), replace(foma, cpu=True))
        sample = pairs(part.morphotax("words", "ours.mtax", "--limit", "2000").output())
        # foma drops a symbol's 0, and flookup takes the +1 of a word for the tag.
        words = part.word_list(word for line in sample if "0" not in line and "+" not in (word := line.split("\t")[0]))
        check_same(part.analyze(words), part.flookup(words))
        yield speed(f"Cold compile of `{file}` alone, CPU time", ours, "foma", peer, at_least=2)


def recompile(bench: Bench) -> Iterator[Row]:
    """Each edit is one that the cache has not seen."""
    folder = bench.folder / "cree"
    shutil.copytree(real.sources(bench, "cree"), folder, copy_function=shutil.copyfile)
    folder.chmod(0o755)
    command = replace(bench.morphotax("compile", folder, "-o", "ours.mtax"), cpu=True)
    edits = {
        "entry": ("verbs.tsv", "\nnipâw\tnipâ\t", "\nnipâw\tnipâ{}â\t", "nipâ{}âw"),
        "rule": ("grammar.morph", "<w2> -> w, ", "<w2> -> w, <{}9> -> w, ", "nipâw"),
    }
    for what, (file, old, new, word) in edits.items():
        original, runs = (folder / file).read_text("utf-8"), []
        if old not in original:
            raise BenchmarkError(f"{file} has no {old!r} to change")
        for letter in "kmst":
            (folder / file).write_text(original, "utf-8")
            cold = replace(command, cold=True).run()
            (folder / file).write_text(original.replace(old, new.format(letter), 1), "utf-8")
            runs.append((cold, command.run()))
            _check_word(bench.morphotax("analyze", "ours.mtax", word.format(letter)))
        (folder / file).write_text(original, "utf-8")
        cold, warm = map(best, zip(*runs, strict=True))
        ratio = warm.seconds / cold.seconds
        cells = show(warm), f"its cold compile: {show(cold)}", f"{ratio:.2f} × the time"
        met = ratio <= 0.5 or warm.seconds < 0.5
        yield Row(f"Recompile of `cree` after one {what} changes, CPU time", *cells, "at most 0.5, or under 0.5 s", met)


def _check_word(analyze: Command) -> None:
    if UNKNOWN in analyze.output():
        raise BenchmarkError(f"the recompiled grammar does not know {analyze.argv[-1]}")
