"""From morphemes joined by boundaries to the words as they are spelt."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from unicodedata import normalize

from .._kernel import COPY, SEPARATOR, Filter, Fst, Symbols, compose
from ..grammar.imported import flag_of
from ..lowering.core import LISTED, Core
from ..machine.automata import Nfa, swapped
from ..machine.clusters import taken_apart
from ..machine.normal_form import composed, joins_backward
from ..rules.cascade import ImportedStep, Step
from ..rules.rewrite.filters import rule_filter
from ..support import limits
from ..support.errors import Faults
from .flags import flags_as_marks


def rule_filters(
    core: Core, symbols: Symbols, faults: Faults, skippable: bool = False, toll: Callable[[float], int] | None = None
) -> list[Step]:
    """The note of rule i is the group after the signatures and the notes before it. `toll` gives the mark that
    carries a rule's weight; without it, rules have none."""
    filters: list[Step] = []
    for note, rule in enumerate(core.rules, len(core.signatures)):
        if rule.imported:
            filters.append(ImportedStep(rule.imported, symbols, rule.sees_boundaries, toll))
            continue
        spec = rule.spec._replace(noted="skipped") if skippable and not rule.analysis_only else rule.spec
        with faults.caught():
            filters.append(rule_filter(spec, rule.place, symbols, rule.roles, note, toll))
    return filters


def surface(fst: Fst, core: Core, symbols: Symbols, groups: Sequence[int]) -> Fst:
    fst = flags_as_marks(fst, core, symbols, groups)
    if core.listed:
        fst = compose(fst, _displacement(core, symbols), groups, limits.ARCS.value)
    printed = _as_printed(symbols) if core.raw_symbols else [0, SEPARATOR]
    fst = fst.renamed(printed, [0, 0, *printed[SEPARATOR + 1 :]], [])
    if core.clusters:
        fst = taken_apart(fst, symbols, groups)
    if core.raw_glosses:
        names = symbols.names()
        if any(map(joins_backward, names)) and any(joins_backward(names[upper]) for upper in fst.labels()[0]):
            fst = swapped(composed(swapped(fst), symbols, groups))
    return composed(fst, symbols, groups).optimize(limits.ARCS.value)


def _as_printed(symbols: Symbols) -> list[int]:
    """For each label: nothing if it is a flag, which rules may have seen until now; or else that of its NFC."""
    printed = list(range(len(names := symbols.names())))
    for label, name in enumerate(names):
        if flag_of(name):
            printed[label] = 0
        elif (normal := normalize("NFC", name)) != name:
            printed[label] = symbols.label(normal)
    return printed


def _displacement(core: Core, symbols: Symbols) -> Filter:
    """Rejects a listed word where it is spelt by several forms, unless one of them is listed itself."""
    words = [[label for label in symbols.split(form, True) if label != SEPARATOR] for form in core.listed]
    used = {label for word in words for label in word}
    other, listed = len(symbols.names()), len(symbols.names()) + 1
    nfa = Nfa()
    free = nfa.state()
    # Two tries, for before and after a boundary. A node of the second is the one after its twin.
    children: dict[int, dict[int, int]] = {nfa.add(0, 0, 0): {}}
    root, _ = next(iter(children)), nfa.state()
    ends = set()
    for word in words:
        node = root
        for label in word:
            if label not in children[node]:
                children[node][label], _ = nfa.state(), nfa.state()
                children[children[node][label]] = {}
            node = children[node][label]
        ends.add(node + 1)
    for node, following in children.items():
        for joined in (0, 1):
            nfa.add(node + joined, SEPARATOR, COPY, node + 1)
            nfa.add(node + joined, listed, 0, free)
            for label in (*used, other):
                nfa.add(node + joined, label, COPY, following[label] + joined if label in following else free)
    for label in (*used, other, SEPARATOR, listed):
        nfa.add(free, label, COPY, free)
    fst = nfa.minimal([state for state in range(1, nfa.states) if state not in ends])
    classes = [label if label in used or label == SEPARATOR else other for label in range(other)]
    return Filter(fst, classes, other, [listed if LISTED in each.tags else 0 for each in core.signatures])
