"""Looking words up in the field's own grammars, from each client of the runtime. No word comes twice."""

import gzip
import os
import subprocess
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean
from unicodedata import normalize

from benchmarks.loops import loop, race_loops
from benchmarks.report import Row, speed
from benchmarks.timing import BenchmarkError, Command, race
from benchmarks.tools import LOOKUP, Bench, pairs
from benchmarks.workloads import real

ROOT = Path(__file__).parents[2]
# What is measured, how the ratio reads, and its bound.
FIGURES = {
    "native": ("`morphotax-lookup`, one thread", "speed", 15),
    "memory": ("Its peak memory", "memory", 1.5),
    "first": ("Its time to the first answer", "time", 1),
    "command": ("`morphotax analyze`", "speed", 5),
    "python": ("`analyze` from Python, against HFST's binding", "speed", 6),
    "render": ("WebAssembly in Node, by `render`", "speed", 3),
    "analyze": ("WebAssembly in Node, by `analyze`", "speed", 3),
}


def _hfst_pairs(output: str) -> set[str]:
    """It prints an unknown word twice."""
    rows = (normalize("NFC", line).split("\t") for line in pairs(output))
    return {f"{row[0]}\t{row[-1]}" for row in rows}


def _first_answer(argv: list[str | Path], word: bytes) -> float:
    """The best CPU time for one word. GNU time counts only hundredths of a second."""
    times = []
    for _ in range(15):
        child = subprocess.Popen(argv, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
        child.stdin.write(word)
        child.stdin.close()
        usage = os.wait4(child.pid, 0)[2]
        child.returncode = 0
        times.append(usage.ru_utime + usage.ru_stime)
    return min(times)


def _ratios(bench: Bench, name: str, rows: list[Row]) -> dict[str, float]:
    real.cold_compile(bench, name).run()
    words, ours, theirs = real.distinct_words(bench, name), bench.folder / "ours.mtax", real.peer(bench, name)[0]
    # Its --fast prints neither the words nor a line between them.
    hfst = Command(bench.folder, ["hfst-optimized-lookup", theirs], stdin=words, cpu=True, timeout=600)
    peer, expected = hfst.run(), _hfst_pairs(hfst.last_output())

    def check(output: str) -> None:
        if differences := pairs(output) ^ expected:
            raise BenchmarkError(f"{name} differs from HFST in {len(differences)} lines, such as {min(differences)}")

    def in_node(mode: str) -> float:
        script = ROOT / "benchmarks/scripts/lookup_loop.mjs"
        seconds, _, output = Command(bench.folder, ["node", script, mode, ours], stdin=words).output().partition("\n")
        if output:
            check(output)
        return float(seconds)

    program = Command(bench.folder, [LOOKUP, ours], stdin=words, cpu=True)
    command, native = race(replace(bench.analyze(words), cpu=True), program)
    check(program.last_output())
    lines = words.read_bytes().splitlines(keepends=True)
    rows.append(
        speed(f"Lookup of {len(lines):,} words in `{name}`, CPU time", native, "hfst-optimized-lookup", peer, None)
    )
    some = bench.write("some.txt", b"".join(lines[:50_000]).decode())
    python, binding = race_loops(
        loop(bench, "exact", "ours.mtax", some), loop(bench, "hfst", str(theirs), some), rounds=2
    )
    return {
        "native": peer.seconds / native.seconds,
        "memory": native.megabytes / peer.megabytes,
        "first": _first_answer([LOOKUP, ours], lines[0]) / _first_answer(list(hfst.argv), lines[0]),
        "command": peer.seconds / command.seconds,
        "python": binding.per_word.seconds / python.per_word.seconds,
        **{mode: peer.seconds / in_node(mode) for mode in ("render", "analyze")},
    }


def lookup(bench: Bench) -> Iterator[Row]:
    rows: list[Row] = []
    found = [_ratios(bench, name, rows) for name in real.TOOLCHAINS]
    yield from rows
    for key, (work, unit, bound) in FIGURES.items():
        mean, each = geometric_mean(own[key] for own in found), ", ".join(f"{own[key]:.1f}" for own in found)
        target, met = (f"at least {bound}", mean >= bound) if unit == "speed" else (f"at most {bound}", mean <= bound)
        yield Row(f"{work}, mean of the five", each, ratio=f"{mean:.2f} × the {unit}", target=target, met=met)
    size = len(gzip.compress((ROOT / "js/morphotax.wasm").read_bytes())) / 1000
    yield Row("`morphotax.wasm`, gzipped", f"{size:.0f} kB", target="at most 300 kB", met=size <= 300)
