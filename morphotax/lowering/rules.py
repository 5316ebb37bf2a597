"""A spelling rule with its definitions put in, and its conditions as a gate over signatures."""

from __future__ import annotations

from collections.abc import Sequence
from unicodedata import normalize

from ..grammar.imported import ImportedRule
from ..grammar.model import Condition, Rule
from ..rules.rewrite.gate import Gate, Role
from ..rules.rewrite.transducer import Spec
from .core import CoreRule
from .lexicon import Lexicon
from .repertoire import letters_in
from .selection import Picker, picks_edge

_ON_WORD = {"if": True, "unless": False, "not if": False, "not unless": True}


def core_rule(rule: Rule, lexicon: Lexicon) -> CoreRule:
    if not rule.rewrites:  # the line `Letters decomposed`
        whole = sorted(letter for letter in _letters(lexicon) if len(letter) > 1 or normalize("NFD", letter) != letter)
        return CoreRule(Spec((), decomposes=tuple(whole)), [], False, rule.place)
    gate, roles = _gate(rule.conditions, lexicon.picker) if rule.conditions else (None, [])
    spec = Spec(lexicon.definitions.cases(rule), gate, "applied" if rule.analysis_only else "")
    return CoreRule(spec, roles, rule.analysis_only, rule.place, weighted=any(case.weight for case in spec.cases))


def ready_rule(rule: ImportedRule, joined: bool) -> CoreRule:
    """Of another tool. If forms are `joined` by our boundary, that is the rule's symbol `^`."""
    return CoreRule(
        Spec(()),
        (),
        False,
        rule.place,
        rule,
        rule.name,
        sees_boundaries=joined and rule.rewriter.mentions("^"),
        on_analysis=rule.on_analysis,
        knows_flags=True,
        sees_flags=rule.sees_flags,
        weighted=rule.weighted,
    )


def _letters(lexicon: Lexicon) -> set[str]:
    """A stem that is put together from a letter and a mark may have a letter that is written nowhere."""
    stems = [form for each in lexicon.inventory.morphemes for form in each.forms] if lexicon.grammar.stems else []
    return {*lexicon.repertoire.letters(), *letters_in("\n".join(stems))}


def _gate(conditions: Sequence[Condition], picker: Picker) -> tuple[Gate, list[int]]:
    def role(picked: Sequence[bool]) -> Role:
        meets = {"in": True, "before": True, "after": True}
        for (relation, _, _), is_picked in zip(conditions, picked, strict=True):
            if relation not in _ON_WORD and is_picked == relation.startswith("not "):
                meets[relation.removeprefix("not ")] = False
        in_word = tuple(each for c, each in zip(conditions, picked, strict=True) if c.relation in _ON_WORD)
        return Role(meets["in"], meets["before"], meets["after"], in_word)

    sets = [picker.pick(*condition.selector) for condition in conditions]
    kinds = [tuple([number in each for each in sets]) for number in range(len(picker.signatures))]
    roles = {kind: role(kind) for kind in set(kinds)}
    distinct = sorted(set(roles.values()))
    numbers = {kind: distinct.index(each) for kind, each in roles.items()}
    edge = role([picks_edge(*condition.selector) for condition in conditions])
    wanted = tuple(_ON_WORD[each.relation] for each in conditions if each.relation in _ON_WORD)
    return Gate(tuple(distinct), edge, wanted), [numbers[kind] for kind in kinds]
