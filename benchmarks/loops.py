"""Lookup from Python. Only the loop is timed, in a new process each round."""

from dataclasses import dataclass, replace
from pathlib import Path

from benchmarks.timing import Command, Measure
from benchmarks.tools import Bench


@dataclass(frozen=True)
class Loop:
    per_word: Measure
    first_use: Measure
    results: dict[str, list[str]]


def loop(bench: Bench, mode: str, file: str, words: Path) -> Command:
    return replace(bench.script("lookup_loop", mode, file), stdin=words)


def race_loops(*commands: Command, rounds: int = 3) -> list[Loop]:
    runs = [[_run(command) for command in commands] for _ in range(rounds)]
    return [min(loops, key=lambda run: run.per_word.seconds) for loops in zip(*runs, strict=True)]


def _run(command: Command) -> Loop:
    megabytes = command.run().megabytes
    times, *lines = command.last_output().splitlines()
    first_use, seconds = map(float, times.split())
    results = {word: sorted(set(found)) for word, *found in (line.split("\t") for line in lines)}
    return Loop(Measure(seconds / len(lines), megabytes), Measure(first_use, megabytes), results)
