"""Spelling rules, and the definitions that they use: `in Verb: e -> 0 / _ ^ $V ,, y -> i / $C _ @1`."""

from __future__ import annotations

import re

from ...grammar.model import Condition, Definition, Expression, Piece, Rewrite, Rule
from ...support.errors import GrammarError, Place
from .expressions import ARROWS, Run, at_column, checked, pieces_of, read_expression
from .operands import read_conditions
from .scanner import Scanner
from .traits import read_weight

# Whether the left and the right context are read on the output.
_SLASHES = {"/": (False, False), "//": (True, False), "\\\\": (False, True), "\\/": (True, True)}
_CONDITIONS = r"(?:analysis-only|(?:not\s+)?(?:in|before|after|if|unless)\s)(?:(?!->)[^:\\])*:\s"


def read_definition(line: Scanner) -> Definition | None:
    match = None if "->" in line.rest else line.take(r"\$(\w+)\s*=")
    return match and Definition(match[1], read_expression(line.rest, line.place))


def read_rule(line: Scanner, definitions_before: int) -> Rule:
    place = line.place
    conditions: tuple[Condition, ...] = ()
    analysis_only = False
    if line.peek(_CONDITIONS):
        analysis_only = bool(line.take("analysis-only"))
        conditions = read_conditions(line)
        line.token(":", "a condition or a colon\nWrite it as: in Verb before {future}: s -> d")
    parts, _ = _split(pieces_of(line.rest, line.place, weights=True), ",,")
    rewrites = tuple(rewrite for part in parts for rewrite in _rewrites(part, place))
    return Rule(rewrites, conditions, analysis_only, definitions_before, place)


def _rewrites(run: Run, place: Place) -> list[Rewrite]:
    """Parallel pairs that share their contexts and their weight."""
    weights = [read_weight(str(piece.value), at_column(place, at)) for piece, at, _ in run if piece.kind == "weight"]
    run = _with_slash([item for item in run if item.piece.kind != "weight"])
    (changes, *settings), slashes = _split(run, *_SLASHES)
    if len(slashes) > 1:
        advice = "Separate contexts by commas: a -> b / c _, _ d\nSeparate rules that have their own contexts by ,,"
        raise GrammarError(f"a second slash\n{advice}", at_column(place, slashes[1].column))
    pairs = [_pair(each, place) for each in _split(changes, ",")[0]]
    contexts = [
        _context(each, at_column(place, slashes[0].column)) for part in settings for each in _split(part, ",")[0]
    ]
    on_output = _SLASHES[str(slashes[0].piece.value) if slashes else "/"]
    return [Rewrite(*pair, tuple(contexts), *on_output, sum(weights)) for pair in pairs]


def _with_slash(run: Run) -> Run:
    r"""`\\` and `\/` are letters, but for the first after a replacement in a rule that has a `_` and no other slash."""
    if not _split(run, "_")[1] or _split(run, "/", "//")[1]:
        return run
    arrow = max(
        (at for at, (piece, _, _) in enumerate(run) if piece.kind == "operator" and piece.value in ARROWS), default=0
    )
    for at, each in enumerate(run):
        if each.piece.kind == "slash" and at > arrow + 1:
            return [*run[:at], each._replace(piece=Piece("operator", each.piece.value)), *run[at + 1 :]]
    return run


def _pair(run: Run, place: Place) -> tuple[Expression, Expression, bool]:
    sides, arrows = _split(run, *ARROWS)
    expressions = [checked(side, place) for side in sides]
    if len(arrows) != 1:
        advice = "A rule is `target -> replacement / left _ right`, and a definition is `$Name = expression`."
        if not arrows and (other := re.search(r"→|⟶|⇒|<?=>|<-|\s>\s", expressions[0].written)):
            advice = f"Write -> in place of {other[0].strip()}. {advice}"
        column = arrows[1].column if arrows else expressions[0].place.column
        raise GrammarError(f"expected one -> here\n{advice}", at_column(place, column))
    if not all(sides):
        raise GrammarError("one side of the arrow is blank\nWrite 0 for nothing.", at_column(place, arrows[0].column))
    if weight := re.search(r"(?<!\\)@[-.]?[0-9]", expressions[1].written):
        advice = "To give each pair its own, separate them by two commas: a -> b @1 ,, c -> d @2"
        raise GrammarError(f"a weight ends its rule\n{advice}", expressions[1].place.shifted(weight.start()))
    return expressions[0], expressions[1], arrows[0].piece.value == "(->)"


def _context(run: Run, place: Place) -> tuple[Expression, Expression]:
    sides = [checked(side, place) for side in _split(run, "_")[0]]
    if len(sides) != 2:
        here = at_column(place, run[0].column) if run else place
        raise GrammarError("a context needs exactly one _\nIt stands for the target: left _ right", here)
    return sides[0], sides[1]


def _split(run: Run, *separators: str) -> tuple[list[Run], Run]:
    """The stretches between separators that stand outside brackets, and those separators."""
    stretches: list[Run] = [[]]
    found: Run = []
    depth = 0
    for each in run:
        piece = each.piece
        if piece.kind == "operator":
            depth += (piece.value == "(") - (piece.value == ")")
            if depth <= 0 and piece.value in separators:
                stretches.append([])
                found.append(each)
                continue
        stretches[-1].append(each)
    if depth > 0:  # the bracket is the fault, not the separator that it hides
        return [[item for item in run if item.piece.value not in (*ARROWS, "/", "//", "_", ",", ",,")]], []
    return stretches, found
