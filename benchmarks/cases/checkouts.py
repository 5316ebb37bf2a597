"""Building whole repositories. `MORPHOTAX_CHECKOUTS` names the folder that holds them and their siblings."""

import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean

from benchmarks.report import Row, show
from benchmarks.timing import BenchmarkError, Command, Measure
from benchmarks.tools import Bench, pairs
from benchmarks.workloads import real

TARGETS = ("analyser-gt-desc", "analyser-gt-norm", "generator-gt-desc", "generator-gt-norm")
# What their own builds of the four take with HFST 3.16: CPU time, in builds of `turkish`, and peak megabytes.
_THEIRS = {"lang-fkv": (4.9, 695), "lang-smn": (19.6, 1531), "lang-rus": (5.6, 474)}


def _folder() -> Path:
    if not (folder := os.environ.get("MORPHOTAX_CHECKOUTS")):
        raise FileNotFoundError("MORPHOTAX_CHECKOUTS does not name the folder of the checkouts")
    return Path(folder).absolute()


def _compile(bench: Bench, checkout: Path, target: str, cold: bool) -> Command:
    return replace(bench.morphotax("compile", checkout, "--target", target, "-o", "ours.mtax", cold=cold), cpu=True)


def _check_answers(bench: Bench, name: str, target: str) -> None:
    theirs = set((bench.data / "repositories" / name / f"{target}.tsv").read_text("utf-8").splitlines())
    inputs = bench.word_list(line.partition("\t")[0] for line in theirs)
    ours = pairs((bench.analyze(inputs) if target.startswith("analyser") else bench.generate(inputs)).output())
    if differences := ours ^ theirs:
        raise BenchmarkError(f"{target} of {name} differs in {len(differences)} lines, such as {min(differences)}")


def four_targets(bench: Bench) -> Iterator[Row]:
    """One command a target, starting from an empty cache."""
    folder = _folder()
    unit, ratios = real.peer(bench, "turkish")[1].seconds, []
    for name, (units, megabytes) in _THEIRS.items():
        runs = []
        for target in TARGETS:
            runs.append(_compile(bench, folder / name, target, cold=not runs).run())
            _check_answers(bench, name, target)
            (bench.folder / "ours.mtax").unlink()
        ours = Measure(sum(run.seconds for run in runs), max(run.megabytes for run in runs))
        ratios.append(units * unit / ours.seconds)
        theirs = f"its own build: {show(Measure(units * unit, megabytes))}"
        cells = show(ours), theirs, f"{ratios[-1]:.2f} × the speed", "the same answers, in less memory"
        yield Row(f"The four targets of `{name}`, CPU time", *cells, met=ours.megabytes < megabytes)
    mean = geometric_mean(ratios)
    yield Row("The three, geometric mean", ratio=f"{mean:.2f} × the speed", target="at least 10", met=mean >= 10)
