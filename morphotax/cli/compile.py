from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Sequence

from ..analyzer import Analyzer
from ..lowering.core import Constraint, Core
from ..lowering.restrictions import LETTERS
from ..project import compile_sources, open_sources
from ..support import progress
from ..support.errors import MorphotaxError
from .common import add_fallback, add_grammar, output_file
from .training import note_lost_training

_MOST_WARNINGS = 20


def _budget(text: str) -> float:
    if text in ("none", "all"):
        return 0 if text == "none" else float("inf")
    if not (text.isascii() and text.isdigit() and len(text) < 16):
        raise argparse.ArgumentTypeError(f"expected a number of arcs, none or all, not {text!r}")
    return int(text)


def configure(parser: argparse.ArgumentParser) -> None:
    add_grammar(parser)
    more = "further lexicons, and files of rules in the order in which they apply"
    parser.add_argument("more", metavar="FILE", nargs="*", default=[], help=more)
    parser.add_argument(
        "-o", "--output", type=output_file, metavar="FILE.mtax", help="without it, the grammar is only checked"
    )
    parser.add_argument(
        "--budget",
        metavar="ARCS",
        type=_budget,
        help="how many arcs intersecting may add: a number, none (defer every constraint) or all (intersect all)",
    )
    parser.add_argument("--no-sources", action="store_true", help="leave the grammar's text out of the file")
    parser.add_argument("--compact", action="store_true", help="for downloads: a smaller file that opens more slowly")
    add_fallback(parser, "build in what morphotax-lookup, C and JavaScript need for these methods")
    parser.add_argument("--stats", action="store_true", help="show sizes, times, and the lines that were deferred")
    parser.add_argument("--show-constraints", action="store_true", help="show each constraint's expression")


def run(arguments: argparse.Namespace) -> None:
    watch = progress.Stopwatch()
    with progress.shown():
        sources = open_sources([arguments.grammar, *arguments.more], arguments.encoding, arguments.target)
        project, core, compiled = compile_sources(sources, arguments.budget, arguments.start, watch)
        if output := arguments.output:
            if not sources.sealed and os.path.realpath(output) in map(os.path.realpath, project.paths):
                raise MorphotaxError(f"{output} is part of the grammar, and would be lost\nName a .mtax file after -o.")
            note_lost_training(output, project)
            with watch.stage("write"):
                kept = not arguments.no_sources
                Analyzer(project).save(output, sources=kept, compact=arguments.compact, fallback=arguments.fallback)
    of_recipe_first = sorted(project.warnings, key=lambda warning: not warning.path.endswith((".am", ".ac")))
    for warning in of_recipe_first[:_MOST_WARNINGS]:
        print(warning, file=sys.stderr)
    if (more := len(project.warnings) - _MOST_WARNINGS) > 0:
        print(f"and {more:,} more warnings, which morphotax check lists", file=sys.stderr)
    if arguments.show_constraints:
        for constraint in core.constraints:
            print(*_describe(constraint, core), sep="\n")
    if arguments.stats:
        _print_stats(watch.stages, core, compiled.deferred)


def _source_line(constraint: Constraint) -> str:
    return f"{constraint.place}: {' '.join(constraint.place.text.split())}"


def _describe(constraint: Constraint, core: Core) -> list[str]:
    lines = [_source_line(constraint)]
    if not lines[0].endswith(f": {constraint.statement}"):
        lines.append(f"    {constraint.statement}")
    for expression, letters in constraint.restrictions:
        lines.append(f"    {expression}")
        for letter in LETTERS[1:]:
            roles = {role for role, seen in zip(constraint.choices, letters, strict=True) if seen == letter}
            members = (each for each in core.morphemes if constraint.roles.get(each.signature, 0) in roles)
            names = list(dict.fromkeys(gloss or "0" for each in members for gloss in each.glosses[:7]))
            if names:
                lines.append(f"        {letter} = {' '.join(names[:6])}{' ...' * (len(names) > 6)}")
    return lines


def _print_stats(stages: Sequence[progress.Stage], core: Core, deferred: Sequence[Constraint]) -> None:
    morphemes = sum(len(each.forms) for each in core.morphemes)
    print(f"{morphemes:,} morphemes, {len(core.signatures):,} signatures, {len(core.rules):,} rules\n")
    print(f"{'stage':<24}{'seconds':>8}{'states':>12}{'arcs':>12}")
    for name, seconds, states, arcs in stages:
        print(f"{name:<24}{seconds:>8.3f}" + (f"{states:>12,}{arcs:>12,}" if states else ""))
    print(f"\n{len(core.constraints) - len(deferred):,} constraints intersected, {len(deferred):,} deferred to lookup")
    for constraint in deferred:
        print(f"  {_source_line(constraint)}  ({constraint.statement})")
