"""From a `Grammar` to the `Core`: every convenience becomes morphemes, constraints and rules."""

from __future__ import annotations

from collections.abc import Callable

from ..grammar.model import CARRYING, Grammar, Spelling
from ..machine.machine import PROPERTIES
from ..rules.rewrite.filters import Shape
from ..support.errors import Faults, GrammarError
from .cooccurrence import feature_constraints
from .core import Constraint, Core, TagRule
from .lexicon import Lexicon
from .links import Links
from .order import count_constraint, order_constraints
from .rules import core_rule, ready_rule
from .selection import Picker, own_features, within
from .words import Words, containers


def lower(
    grammar: Grammar, faults: Faults, start: str | None = None, extend: Callable[[Lexicon], None] | None = None
) -> Core:
    """Faults are recorded, and the result is sound only if there are none.

    With `start`, the words are that table's or class's own, and what the grammar demands of whole words is left
    out. `extend` may add morphemes before the constraints are drawn up.
    """
    lexicon = Lexicon(grammar, faults)
    imported = None
    if grammar.imported:
        from .imported import ImportedLexicons

        imported = ImportedLexicons(lexicon)
        lexicon.picker.classes |= imported.classes
        lexicon.picker.tags |= imported.tags
        lexicon.lemma |= imported.lemma_classes() if grammar.entries else set()
    for name, bundle in grammar.bundles.items():
        with faults.caught(bundle.place):
            lexicon.vocabulary.bundle(name, bundle.place)
    for heading in grammar.headings:
        lexicon.vocabulary.meaning(heading.traits)
    for entries in grammar.entries:
        with faults.caught(entries.place):
            lexicon.add_entries(entries)
    if extend:
        extend(lexicon)
    try:
        tables = containers(lexicon.tables, [pattern for pattern, _ in grammar.words])
    except GrammarError as recursion:  # nothing more can be said of tables that have no end
        faults.add(recursion.message, recursion.place)
        faults.check()
        raise
    if start in lexicon.tables.all:
        tables.setdefault(start, [])
    for name, outer in tables.items():
        with faults.caught(lexicon.tables.all[name].place):
            lexicon.add_table(lexicon.tables.all[name], outer)
    if imported:
        imported.add()
    picker = lexicon.picker
    picker.settle(list(lexicon.inventory.numbers))

    rules, tag_rules = [], []
    for definition in grammar.definitions:
        with faults.caught(definition.expression.place):
            lexicon.definitions.expand(definition.expression)
    for rule in grammar.rules:
        with faults.caught(rule.place):
            rules.append(core_rule(rule, lexicon))
    for position, step in reversed(grammar.imported_rules):
        if position and step.sees_flags and not step.on_analysis:
            advice = "Put this Include above the Rules, or remove the word flags."
            faults.add(f"{step.name} cannot see flags after a rule of the Rules section\n{advice}", step.place)
        rules.insert(position, ready_rule(step, joined=not imported))
    for spelling in grammar.spellings:
        with faults.caught(spelling.place):
            tag_rules.append(_tag_rule(spelling, lexicon))
    for opened in grammar.open_classes:
        with faults.caught(opened.place):
            picker.check(opened.selector)
            Shape(lexicon.definitions.expand(opened.shape), opened.shape.place)
    for feature, place in grammar.hidden:
        picker.check_feature(feature, place)
    constraints = _constraints(lexicon, None if imported and imported.opens(start) else start)
    if imported:
        constraints = [imported.continuations(start), *constraints, *imported.flags()]
    return Core(
        grammar.place,
        picker.signatures,
        lexicon.inventory.morphemes,
        constraints,
        rules,
        lexicon.displacing,
        grammar.features,
        _hidden(grammar, picker),
        tag_rules,
        any(not each.states and each.dialect != "foma" for each in grammar.imported),
        imported.late_flags if imported else (),
        layouts=grammar.layouts,
        properties=PROPERTIES if imported else (),
        lenient=bool(imported),
        raw_symbols=bool(imported or grammar.imported_rules),
        raw_glosses=bool(imported),
    )


def _hidden(grammar: Grammar, picker: Picker) -> tuple[str, ...]:
    """`Hide agr` hides agr.num too."""
    features = {*picker.features, *picker.own, *(claim[1] for each in picker.signatures for claim in each.claims)}
    return tuple(sorted(each for each in features if any(within(each, name.text) for name in grammar.hidden)))


def _constraints(lexicon: Lexicon, start: str | None) -> list[Constraint]:
    grammar, faults, links = lexicon.grammar, lexicon.faults, Links(lexicon)
    features = feature_constraints(lexicon.inventory.morphemes, faults)
    words = Words(links)
    shape = [*words.constraints(start), *links.tables(), *links.stems()]
    features += words.pairings
    if start is not None:
        return [*shape, *links.halves(), *(constraint for constraint in features if constraint.kind not in ("+", "R"))]
    orders: list[Constraint] = []
    for order in grammar.orders:
        with faults.caught(order.place):
            orders += order_constraints(order, lexicon.picker)
    counts = [count_constraint(count, lexicon.picker) for count in grammar.counts]
    return [*shape, *links.named_stems(), *orders, *counts, *links.neighbours(), *links.circumfixes(), *features]


def _tag_rule(spelling: Spelling, lexicon: Lexicon) -> TagRule:
    values: list[tuple[str, tuple[str, ...]]] = []
    for label in lexicon.vocabulary.split(spelling.labels):
        meaning = lexicon.vocabulary.label(label)
        for annotation in meaning.annotations:
            lexicon.picker.check_feature(annotation.feature, label.place)
        values += [(each.feature, each.values) for each in meaning.annotations if each.operator in CARRYING]
        values += [(name, tuple(sorted(own))) for name, own in own_features(meaning.tags).items()]
    return TagRule(spelling.tagset, spelling.tags, spelling.optional, tuple(values))
