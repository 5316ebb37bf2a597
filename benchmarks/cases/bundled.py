"""What a user waits for with each bundled grammar."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks.report import Row, alone
from benchmarks.timing import BenchmarkError, Command, race
from benchmarks.tools import Bench

LEXICONS = Path(__file__).parents[2] / "lexicons"


def compile_and_load(bench: Bench) -> Iterator[Row]:
    names = sorted({grammar.parent.name for grammar in LEXICONS.glob("*/grammar.*")})
    if not names:
        raise BenchmarkError(f"{LEXICONS} holds no grammar")
    for name in names:
        cold = bench.morphotax("compile", name, "-o", "ours.mtax", cold=True).run()
        load = Command(bench.folder, [sys.executable, "-c", f"import morphotax; morphotax.load({name!r})"])
        first = replace(load, cold=True).run()
        yield alone(f"`{name}`: cold compile", cold)
        yield alone(f"`{name}`: first load", first, at_most=10)
        yield alone(f"`{name}`: second load", race(load)[0], at_most=0.25)
