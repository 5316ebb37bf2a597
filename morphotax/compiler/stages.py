"""From the `Core` to a `Machine`: constraints, acceptor, lexicon, rules."""

import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .._kernel import Filter, Fst, Symbols
from ..grammar import named_flags
from ..grammar.multichar import labels
from ..lowering.core import ANALYSIS_ONLY, GENERATION_ONLY, REGULARISED, UNSEEN, Constraint, Core, CoreRule
from ..machine import machine
from ..machine.automata import is_empty, limited
from ..machine.machine import Machine
from ..rules.cascade import Step, apply_steps
from ..rules.rewrite.filters import new_symbols
from ..support.errors import Faults, GrammarError, LimitError, Place
from ..support.progress import Stopwatch
from .acceptor import accepts_any, conflict, constraint_filters, divide
from .ambiguity import check_finite, warn_of_cycles
from .flags import without_lower_flags
from .layouts import layout_attachments
from .spelling import rule_filters, surface
from .splice import Marks, needs_decomposed_glosses, splice, sublexicons
from .stored import StoredLexicon

_FLAGS = {
    ANALYSIS_ONLY: machine.ANALYSIS_ONLY,
    GENERATION_ONLY: machine.GENERATION_ONLY,
    REGULARISED: machine.FORGIVEN,
    UNSEEN: machine.UNSEEN,
}


class Compiled(NamedTuple):
    machine: Machine
    deferred: list[Constraint]  # in the order of `machine.deferred`


def build(
    core: Core,
    faults: Faults | None = None,
    budget: float | None = None,
    *,
    checked: bool = True,
    skippable: bool = False,
    stopwatch: Stopwatch | None = None,
) -> Compiled:
    """`faults` are those of the earlier stages, raised here together with those of the rules.

    The machines behind the tools are not `checked` for being empty or infinitely ambiguous. With `skippable`, a
    rule may be left out at a place, and a note says so.
    """
    faults, watch = faults or Faults(), stopwatch or Stopwatch()
    symbols = new_symbols()
    flags = _flags(core)
    marks = Marks(len(flags))
    with watch.stage("compile rules"):
        rules = rule_filters(core, symbols, faults, skippable, lambda weight: marks.number(len(flags) - 1, weight))
    faults.check()
    decomposed = needs_decomposed_glosses(core)
    try:
        with limited("the grammar"):
            with watch.stage("compile constraints"):
                filters = constraint_filters(core)
            stored = StoredLexicon(core, filters, budget, symbols, marks)
            if not (spliced := stored.load()):
                spliced = _spliced(core, filters, budget, symbols, marks, checked, decomposed, watch)
                stored.save(*spliced)
            lexicon, left = spliced
            deferred = [filters[number] for number in left]
            groups = marks.groups
            with watch.stage("compose rules"):
                fst = _rewritten(lexicon, core, rules, symbols, groups)
                groups = marks.groups  # some rules number their weights as they apply
                watch.made = fst = surface(fst, core, symbols, groups)

            def stages() -> Iterator[tuple[Fst, Place | None]]:
                so_far = lexicon
                yield surface(so_far, core, symbols, groups), None
                for rule, written in zip(rules, core.rules, strict=True):
                    so_far = apply_steps(so_far, [rule], groups)
                    yield surface(so_far, core, symbols, groups), written.place

            if checked:
                with watch.stage("check ambiguity"):
                    if core.lenient:
                        warn_of_cycles(fst, core, marks, deferred, faults)
                    else:
                        check_finite(fst, core, marks, deferred, stages)
                if is_empty(fst):
                    _warn_of_no_word(stages(), core, faults)
    except LimitError as error:
        raise GrammarError(f"{error}\nOr lower the budget, to defer more constraints.", core.place) from None
    weights = [key[1] for key in marks.keys]
    names = symbols.names()
    details, attachments = _details(core, marks, names, fst), marks.meanings.attachments()
    attachments |= layout_attachments(core, names)
    attachments |= named_flags.attachments(each.flags for each in core.signatures)
    made = Machine(fst, names, groups, weights, flags, deferred, decomposed, details, attachments, core.properties)
    return Compiled(made, [core.constraints[number] for number in left])


def _spliced(
    core: Core,
    filters: list[Filter],
    budget: float | None,
    symbols: Symbols,
    marks: Marks,
    checked: bool,
    decomposed: bool,
    watch: Stopwatch,
) -> tuple[Fst, list[int]]:
    """The lexicon in its acceptor, and the numbers of the deferred constraints."""
    with watch.stage("build sublexicons"):
        parts = sublexicons(core, symbols, marks, decomposed)
    with watch.stage("intersect constraints"):
        sizes = [sum(part.num_arcs for part in each) for each in parts]
        acceptor, left = divide(core, filters, sizes, budget)
        deferred, watch.made = [filters[number] for number in left], acceptor
        if checked and not core.lenient and accepts_any(acceptor, deferred, len(core.signatures)) is False:
            raise conflict(core, filters)
    with watch.stage("splice lexicon"):
        watch.made = lexicon = splice(acceptor, core, parts)
    return lexicon, left


def _warn_of_no_word(stages: Iterator[tuple[Fst, Place | None]], core: Core, faults: Faults) -> None:
    if place := next((place for fst, place in stages if is_empty(fst)), None):
        advice = "A filter may be the wrong way round, or demand a symbol that no word has."
        faults.warn(f"the grammar accepts no word after this rule\n{advice}", place)
    else:
        faults.warn("the grammar accepts no word\nmorphotax check may tell why.", core.lexicon_place)


def _rewritten(lexicon: Fst, core: Core, rules: Sequence[Step], symbols: Symbols, groups: Sequence[int]) -> Fst:
    """Our own rules know no flags, so the forms lose theirs before the first."""
    first = next((at for at, rule in enumerate(core.rules) if not rule.knows_flags), None)
    if first is None or not any(rule.sees_flags for rule in core.rules):
        return apply_steps(lexicon, rules, groups)
    return apply_steps(without_lower_flags(apply_steps(lexicon, rules[:first], groups), symbols), rules[first:], groups)


def _flags(core: Core) -> bytes:
    """Of each group: the signatures, the rules' notes, and last, if rules have weights, the marks that carry them."""
    flags = []
    for signature in core.signatures:
        own = [flag for tag, flag in _FLAGS.items() if tag in signature.tags]
        if signature.lemma:
            own.append(machine.LEMMA)
        if signature.derives:
            own.append(machine.DERIVES)
        flags.append(sum(own))
    flags += (machine.NOTE | (machine.ANALYSIS_ONLY if each.analysis_only else machine.FORGIVEN) for each in core.rules)
    if any(rule.weighted for rule in core.rules):
        flags.append(machine.NOTE)
    return bytes(flags)


def _details(core: Core, marks: Marks, names: list[str], fst: Fst) -> bytes:
    details: dict[str, object] = {
        "signatures": [[s.cls, sorted(t for t in s.tags if not t.startswith(" ")), s.claims] for s in core.signatures],
        "rules": [_rule_text(rule) for rule in core.rules],
        "edits": [key[2:] for key in marks.keys],
        "features": core.features,
        "hidden": core.hidden,
        "tags": core.tag_rules,
    }
    if machine.SPELT_TAGS in core.properties:
        details |= {"labels": labels(names, {names[lower] for lower in fst.labels()[1]})}
    return json.dumps(details, separators=(",", ":")).encode()


def _rule_text(rule: CoreRule) -> str:
    return rule.name or " ".join(rule.place.text[rule.place.column - 1 :].split(" !")[0].split())
