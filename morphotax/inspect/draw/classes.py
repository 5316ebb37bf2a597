"""The order of classes: which may directly follow which, as all the constraints together have it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from ..._kernel import MARK
from ...compiler.acceptor import constraint_filters, divide
from ...diagnostics.findings import listing
from ...diagnostics.signatures import fills_listed
from ...grammar.notation import unescape
from ...lowering.core import OPENING, UNSEEN, Core, Signature
from ...project import Project
from ...support.errors import MorphotaxError
from .dot import AFFIX, FAINT, STEM, Picture, graph, stacked, text
from .traffic import Edge, busiest_first, without_strays

_START, _END = " start", " end"  # no class's name has a space
_BUDGET = 100_000
_MOST_BOXES, _MOST_ARROWS = 60, 150
_SAMPLES = 4
_MOST_IMPORTED = 30  # boxes, where a large grammar of another tool is cut short

Edges = set[Edge]


class Summary(NamedTuple):
    """What there is to show of a class or a table."""

    occurs: str  # its count, as written
    lemma: bool
    size: int
    samples: list[str]


class ClassGraph(NamedTuple):
    """The picture as data. An arrow joins two boxes, by their ids, or comes from "start" or goes to "end"."""

    boxes: dict[str, list[str]]  # the classes in each
    arrows: list[tuple[str, str]]
    summaries: dict[str, Summary]
    notes: list[str]
    starts: list[str]  # the lexicons from which it can be drawn


def _name(signature: Signature) -> str:
    return signature.cls + " (first half)" * (OPENING in signature.tags)


def summaries(project: Project) -> dict[str, Summary]:
    """An entry counts once, however many stems it has."""
    core, grammar = project.core, project.grammar
    entries: dict[str, dict[str, None]] = {}
    for each in sorted(core.morphemes, key=lambda each: each.place[:2]):
        signature = core.signatures[each.signature]
        if fills_listed(signature) or UNSEEN in signature.tags:
            continue
        shown: Sequence[str] = each.glosses
        if each.shape or each.embedded:
            shown = ["/…/"]
        elif not signature.lemma:
            pairs = zip(each.glosses, each.forms, strict=True)
            shown = [form if gloss in (form, "") else f"{gloss}:{form or '∅'}" for gloss, form in pairs]
        entries.setdefault(_name(signature), {}).update(dict.fromkeys(shown))
    counts = {
        str(operand): str(least) if least == most else f"{least}..{'' if most is None else most}"
        for operand, least, most, _ in grammar.counts
    }
    lemmas = {_name(signature) for signature in core.signatures if signature.lemma}
    return {
        name: Summary(
            counts.get(name, ""), name in lemmas, len(found), [unescape(x) or "∅" for x in [*found][:_SAMPLES]]
        )
        for name in dict.fromkeys((*(heading.name for heading in grammar.headings), *map(_name, core.signatures)))
        if (found := entries.get(name))
    }


def _successions(core: Core) -> tuple[Edges, int]:
    """The pairs of neighbours, and how many constraints were too costly to take into account."""
    count, names = len(core.signatures), list(map(_name, core.signatures))
    acceptor, left = divide(core, constraint_filters(core), [1] * count, _BUDGET)
    acceptor = acceptor.trim()
    entering, leaving = {0: {_START}}, {state: {_END} for state in acceptor.finals()}
    for source, label, _, target in acceptor.arcs():
        leaving.setdefault(source, set()).add(names[label - MARK])
        entering.setdefault(target, set()).add(names[label - MARK])
    return {(a, b) for state, before in entering.items() for a in before for b in leaving.get(state, ())}, len(left)


def _continuations(project: Project, start: str | None) -> Counter[Edge] | None:
    """Of a grammar that is just lexc: how many entries of each lexicon continue to each, as its author thinks of it."""
    grammar = project.grammar
    lexicons = grammar.sole_network
    if not lexicons or grammar.orders or grammar.counts:
        return None
    names = {state: name for name, state in lexicons.states.items()}
    first = start if start and start in lexicons.states else names[0]
    entries = Counter({(_START, first): 1})
    for a, block, b in lexicons.arcs:
        if a in names:
            entries[names[a], names.get(b, _END)] += 1 if block is None else len(lexicons.blocks[block].lines)
    reached = set(busiest_first(entries, _START))
    return Counter({edge: count for edge, count in entries.items() if edge[0] in reached})


def _busiest(entries: Counter[Edge]) -> Edges:
    """A part that is small enough to read."""
    order, edges = list(islice(busiest_first(entries, _START), _MOST_IMPORTED + 2)), set(entries)
    order = [name for name in order if name != _END]
    for size in range(_MOST_IMPORTED + 1, 1, -1):
        kept = {_END, *order[:size]}
        part = without_strays(entries, {(a, b) for a, b in edges if a in kept and b in kept})
        if len(part) <= _MOST_ARROWS // 2:
            break
    return part


def _boxes(names: Sequence[str], edges: Edges, known: dict[str, Summary]) -> dict[str, list[str]]:
    """Classes with the same neighbours share a box, which goes by the name of the first."""
    alike: dict[object, list[str]] = {}
    for name in names:
        neighbours = (frozenset(a for a, b in edges if b == name), frozenset(b for a, b in edges if a == name))
        alike.setdefault((neighbours, known[name].lemma), []).append(name)
    return {members[0]: members for members in alike.values()}


def _without_skips(edges: Edges) -> Edges:
    """Less each arrow for which there is a longer way. Arrows within a cycle stay."""
    following: dict[str, set[str]] = {}
    for a, b in edges:
        following.setdefault(a, set()).add(b)
    reach = {name: set(after) for name, after in following.items()}
    for middle in reach:
        for after in reach.values():
            if middle in after:
                after |= reach[middle]

    def precedes(a: str, b: str) -> bool:
        return b in reach.get(a, ()) and a not in reach.get(b, ())

    return {(a, b) for a, b in edges if not any(precedes(a, c) and precedes(c, b) for c in reach)}


def _label(members: Sequence[str], known: dict[str, Summary], brief: bool) -> str:
    lines = [text(f"{name}  {known[name].occurs}".strip(), bold=True) for name in members[:24]]
    if len(members) > 24:
        lines.append(text(f"and {len(members) - 24} more", colour=FAINT, size=10))
    if len(members) == 1:
        _, _, size, samples = known[members[0]]
        samples = samples[: 1 if brief and size > 2 else _SAMPLES - (size > _SAMPLES)]
        lines += [text(sample, size=11) for sample in samples]
        lines += [text(f"and {size - len(samples):,} more", colour=FAINT, size=10)] * (size > len(samples))
    return stacked(lines)


def class_graph(project: Project, start: str | None = None, advice: str = "") -> ClassGraph:
    """Of lexc, the lexicons from `start` on. `advice` is the note that says how to choose that."""
    known, start = summaries(project), start or project.start
    continuations = _continuations(project, start)
    edges, left_out = (set(continuations), 0) if continuations else _successions(project.core)
    starts = list(network.states) if continuations and (network := project.grammar.sole_network) else []
    used = {b for _, b in edges}
    notes = []
    if project.core.continuations is not None:
        known |= {name: Summary("", False, 0, []) for name in sorted(used - {_END, *known})}
        if len(used) > _MOST_IMPORTED + 10:
            edges = _busiest(continuations or Counter(sorted(edges)))
            shown = {b for _, b in edges} - {_END}
            notes.append(
                f"The {len(shown)} most used of {len(used - {_END}):,} lexicons; arrows to the rest are left out."
            )
            if advice and starts:
                notes.append(advice)
    unused = [name for name in known if name not in used]
    used = {b for _, b in edges}
    names = [name for name in known if name in used]
    boxes = _boxes(names, edges, known) if 6 < len(names) <= 20 * _MOST_BOXES else {name: [name] for name in names}
    ids = {_START: "start", **{name: f"c{number}" for number, name in enumerate(boxes)}, _END: "end"}
    edges = {(a, b) for a, b in edges if a in ids and b in ids}
    crowded = len(edges) > max(16, 2 * len(boxes) + 4) and len(boxes) <= _MOST_BOXES
    if crowded and not continuations and (fewer := _without_skips(edges)) != edges:
        edges = fewer
        notes.append("Arrows that skip a class are left out.")
    if len(boxes) > _MOST_BOXES or len(edges) > _MOST_ARROWS:
        raise MorphotaxError(
            f"{len(names):,} classes with {len(edges):,} arrows are too many to read\n"
            "Draw one table with --start NAME, or one constraint with --line N."
        )
    if left_out:
        notes.append(f"{left_out} constraints are not taken into account, so an arrow may be in no word.")
    if unused and not start:
        notes.append(f"In no word: {listing(unused, 8)}")
    order = list(ids)
    arrows = [(ids[a], ids[b]) for a, b in sorted(edges, key=lambda edge: [*map(order.index, edge)])]
    return ClassGraph({ids[name]: members for name, members in boxes.items()}, arrows, known, notes, starts)


def draw_classes(project: Project) -> Picture:
    boxes, arrows, known, notes, _ = class_graph(project, advice="--start NAME draws those from one of them on.")
    statements = [
        'node [shape=box, style="filled,rounded", margin="0.12,0.06"]',
        *(f'{end} [shape=plaintext, style="", width=0, fontcolor="{FAINT}"]' for end in ("start", "end")),
        *(
            f"{box} [label={_label(members, known, len(boxes) > 10)}, "
            f'fillcolor="{STEM if known[members[0]].lemma else AFFIX}"]'
            for box, members in boxes.items()
        ),
        *(f"{a} -> {b}" for a, b in arrows),
    ]
    return graph(statements, notes=notes, across=_depth(set(arrows)) <= 9)


def _depth(edges: Edges) -> int:
    """Roughly how many boxes stand in a row. A long template reads better from top to bottom."""
    chain, seen, depth = _without_skips(edges), {"start"}, 0
    while further := {b for a, b in chain if a in seen} - seen:
        seen |= further
        depth += 1
    return depth
