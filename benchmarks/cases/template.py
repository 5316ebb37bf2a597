"""The 36-slot template, whose exclusions multiply when they are intersected."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks.chart import draw
from benchmarks.report import Row, duration, speed
from benchmarks.timing import TimedOut, race
from benchmarks.tools import Bench, check_same
from benchmarks.workloads.template import Template

CHART = Path(__file__).parents[2] / "docs" / "compile-time.svg"
CHART_COUNTS = [10, 20, 30, 40, 50, 100, 200, 500, 1000]
CHART_TIMEOUT = 15


def _check(bench: Bench, template: Template) -> None:
    words = bench.word_list(template.words(2000))
    check_same(bench.analyze(words), bench.flookup(words))


def cold_compile(bench: Bench) -> Iterator[Row]:
    few, many = Template.with_exclusions(50), Template.with_exclusions(1000)
    other = bench.part("many")
    ours, ours_many = race(bench.compile(few.grammar()), other.compile(many.grammar()))
    foma = bench.foma(few.foma_intersected()).run()
    other.foma(many.foma_flags()).run()
    _check(bench, few)
    _check(other, many)
    yield speed("Cold compile of the 36-slot template, 50 exclusions", ours, "foma, intersecting", foma, at_least=10)
    yield duration("The template with 1,000 exclusions", ours_many, "50 exclusions", ours, at_most=5)


def lookup(bench: Bench) -> Iterator[Row]:
    """Where the flags stand decides flookup's speed, so both places are measured."""
    template, other = Template.with_exclusions(200), bench.part("flags-last")
    bench.compile(template.grammar()).run()
    bench.foma(template.foma_flags(flags_first=True)).run()
    other.foma(template.foma_flags()).run()
    words = bench.word_list(template.words(20_000))
    check_same(bench.analyze(words), bench.flookup(words), other.flookup(words))
    ours, flags_last = race(bench.analyze(words), other.flookup(words))
    flags_first = bench.flookup(words).run()
    work = "Lookup of 20,000 words in the template, 200 exclusions"
    yield speed(work, ours, "flookup, flags before each suffix", flags_first, at_least=30)
    yield speed(work, ours, "flookup, flags after each suffix", flags_last, at_least=None)


def chart(bench: Bench) -> Iterator[Row]:
    ours: dict[int, float] = {}
    foma: dict[int, float] = {}
    stopped_at = None
    for count in CHART_COUNTS:
        template = Template.with_exclusions(count)
        ours[count] = race(bench.compile(template.grammar()), rounds=2)[0].seconds
        if stopped_at is None:
            try:
                foma[count] = replace(bench.foma(template.foma_intersected()), timeout=CHART_TIMEOUT).run().seconds
            except TimedOut:
                stopped_at = count
        if stopped_at is not None:
            bench.foma(template.foma_flags()).run()
        _check(bench, template)
    CHART.write_text(draw(ours, foma, stopped_at, CHART_TIMEOUT), encoding="utf-8")
    for count, seconds in ours.items():
        unfinished = f"over {CHART_TIMEOUT} s" if count == stopped_at else "not run"
        peer = f"{foma[count]:.3f} s" if count in foma else unfinished
        yield Row(f"Chart: {count:,} exclusions", f"{seconds:.3f} s", f"foma, intersecting: {peer}")
