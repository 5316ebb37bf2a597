"""Unification, coercion and exclusion as constraints.

A morpheme with a value set has one *choice* for each way to settle it. The restrictions that such a value takes
part in are intersected over choices, and only then is the choice forgotten, so the word stays one analysis.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from .. import limits
from ..errors import Faults, Place
from ..model import Annotation
from .core import Constraint, Morphemes
from .restrictions import NEVER_WITH, ONLY_WITH, relate

_Claims = frozenset[tuple[str, tuple[str, ...]]]  # one morpheme's operators and values for one feature


class _Choice(NamedTuple):
    unified: frozenset[str]
    required: frozenset[str]
    excluded: frozenset[str]

    @property
    def carried(self) -> frozenset[str]:
        return self.unified | self.required

    def letter(self, operator: str, value: str) -> str:
        if value in self["U+-".index(operator)]:
            return "a"
        return "b" if (self.carried - {value} if operator == "U" else value in self.carried) else "o"


def feature_constraints(morphemes: Sequence[Morphemes], faults: Faults) -> list[Constraint]:
    features: dict[str, dict[int, list[Annotation]]] = {}
    seen: dict[int, Morphemes] = {}
    for each in morphemes:
        if seen.setdefault(each.signature, each) is each:
            for annotation in each.annotations:
                features.setdefault(annotation.feature, {}).setdefault(each.signature, []).append(annotation)
    constraints: list[Constraint] = []
    contradictory: dict[int, str] = {}
    for feature, annotated in features.items():
        with faults.caught(next(iter(annotated.values()))[0].place):
            constraints += _constraints(feature, annotated, contradictory)
    for each in morphemes:
        if each.signature in contradictory:
            own = [annotation for annotation in each.annotations if annotation.feature == contradictory[each.signature]]
            message = f"this morpheme contradicts itself: {' '.join(map(str, own))}\nRemove one of these annotations."
            on_its_line = [annotation.place for annotation in own if annotation.place[:2] == each.place[:2]]
            faults.add(message, on_its_line[-1] if on_its_line else each.place)
    return constraints


def _constraints(
    feature: str, annotated: dict[int, list[Annotation]], contradictory: dict[int, str]
) -> Iterator[Constraint]:
    numbers: dict[_Claims, int] = {frozenset(): 0}
    roles = {
        signature: numbers.setdefault(frozenset((each.operator, each.values) for each in annotations), len(numbers))
        for signature, annotations in annotated.items()
    }
    every = [annotation for annotations in annotated.values() for annotation in annotations]
    stand_in = _stand_ins(list(numbers))
    choices = [(role, choice) for claims, role in numbers.items() for choice in _choices(claims, stand_in)]
    possible = {role for role, _ in choices}
    contradictory.update({signature: feature for signature, role in roles.items() if role not in possible})

    in_sets = {
        stand_in[value] for each in every if each.operator != "-" and len(each.values) > 1 for value in each.values
    }
    places: dict[tuple[str, str], Place] = {}
    for each in every:
        for value in each.values:
            places.setdefault((each.operator, stand_in[value]), each.place)
    joint: list[tuple[str, str]] = []
    for (operator, value), place in places.items():
        letters = "".join(choice.letter(operator, value) for _, choice in choices)
        expression = ONLY_WITH if operator == "+" else NEVER_WITH
        if "a" not in letters or operator != "+" and "b" not in letters:
            continue
        if operator == "U" or value in in_sets:
            joint.append((expression, letters))
            continue
        of_role = {role: letter for (role, _), letter in zip(choices, letters, strict=True)}
        a, b = ([s for s, role in roles.items() if of_role.get(role) == letter] for letter in "ab")
        yield relate(expression, a, b, operator, f"{operator}[{feature} {value}]", place)._replace(feature=feature)
    if joint:
        place = next(each.place for each in every if each.operator != "-")
        of_choice = tuple(role for role, _ in choices)
        yield Constraint("U", f"the values of {feature} agree", place, roles, of_choice, tuple(joint), feature=feature)


def _stand_ins(all_claims: list[_Claims]) -> dict[str, str]:
    """Values that no annotation tells apart need only one of them tried, which keeps `*` and `!a` cheap."""
    memberships: dict[str, list[int]] = {}
    for number, values in enumerate(sorted({values for claims in all_claims for _, values in claims})):
        for value in values:
            memberships.setdefault(value, []).append(number)
    first: dict[tuple[int, ...], str] = {}
    return {value: first.setdefault(tuple(membership), value) for value, membership in memberships.items()}


def _choices(claims: _Claims, stand_in: dict[str, str]) -> list[_Choice]:
    """The ways to settle one morpheme's value sets that do not contradict each other."""
    excluded = frozenset(stand_in[value] for operator, values in claims if operator == "-" for value in values)
    open_ = [
        (op, sorted({stand_in[value] for value in values} - excluded)) for op, values in sorted(claims) if op != "-"
    ]
    limits.EXPANSION.check(prod(len(values) for _, values in open_), "this morpheme's value sets")
    choices: dict[_Choice, None] = {}
    for values in product(*(values for _, values in open_)):
        unified, required = (
            frozenset(v for (op, _), v in zip(open_, values, strict=True) if op == each) for each in "U+"
        )
        if not unified or len(unified | required) == 1:
            choices[_Choice(unified, required, excluded)] = None
    return list(choices)
