"""A target's tree as a lexicon and the steps around it, so that entries keep their lines and filters their names."""

from __future__ import annotations

from typing import NamedTuple

from ...grammar.imported import Imported, Lexicons
from ...rules.calculus import operations as op
from ...rules.calculus.composition import cascade
from ...rules.calculus.flags import eliminate, two_sided
from ...rules.calculus.lexicons import lexicon
from ...rules.calculus.tree import Node, bottom_up, same
from ...support.errors import Faults, Place
from ..steps import ALL_FLAGS, Step, rule_of, with_flags
from ..xfst import shapes
from .lines import line_edits
from .networks import Compiled, rewritten


class Recipe(NamedTuple):
    core: Node  # the lexicon; or what stands in its place, such as the union of two
    inverted: bool
    steps: list[Step]  # from the lexicon outwards
    two_sided: bool  # each flag counts in both directions

    @property
    def lexicons(self) -> Lexicons | None:
        node = self.core.operands[0] if isinstance(self.core, Compiled) else self.core
        return node.options[0] if node.operation is lexicon else None


def recipe_of(root: Node, analyses: bool) -> Recipe:
    """`root` has the analyses on its upper side. `analyses` says that the target is meant to read the other."""
    sizes = _lexicon_sizes(root)
    node, inverted, both_sides = root, False, False
    steps: list[Step] = []  # the last to apply first
    while node.operation in (same, op.invert, eliminate, two_sided, cascade, rewritten):
        inner = 0
        if node.operation is same and (node.operands[0].operation is lexicon or not sizes[node]):
            if isinstance(node, Compiled):
                break
        elif node.operation is op.invert:
            inverted = not inverted
        elif node.operation in (eliminate, two_sided):
            both_sides = True
            if node.operation is eliminate:
                steps = [step._replace(hidden=step.hidden.union(node.options or ALL_FLAGS)) for step in steps]
        elif node.operation is rewritten:
            steps.append(Step(node.options[1], inverted, False, ALL_FLAGS))
        elif node.operation is cascade:
            if not sizes[node]:
                break
            inner = max(range(len(node.operands)), key=lambda at: sizes[node.operands[at]])
            hidden = ALL_FLAGS if node.options[0] else frozenset()
            above = [(part, not inverted, True) for part in node.operands[:inner]]
            below = [(part, inverted, False) for part in node.operands[:inner:-1]]
            for part, on_analysis, turned in (*above, *below):
                steps.append(Step(part, on_analysis, turned, hidden, both_sides or on_analysis != analyses))
        node = node.operands[inner]
    return Recipe(node, inverted, steps[::-1], both_sides)


def _lexicon_sizes(root: Node) -> dict[Node, int]:
    """The entries of the largest lexicon in each part. A small one may serve as a rule, to transliterate."""
    sizes: dict[Node, int] = {}
    for node, _ in bottom_up(root, sizes.__contains__):
        own = 1 + sum(len(block.forms) for block in node.options[0].blocks) if node.operation is lexicon else 0
        sizes[node] = max(own, *map(sizes.__getitem__, node.operands), 0)
    return sizes


def imported(root: Node, analyses: bool, faults: Faults, place: Place) -> Imported:
    recipe = recipe_of(root, analyses)
    if recipe.lexicons is None:
        found = shapes.imported(Node(same, [root], place=place), faults, only_filters=False)
        return found._replace(lexicons=found.lexicons and found.lexicons._replace(line_edits={}))
    rules = []
    for step in recipe.steps:
        if isinstance(step.node, Compiled) and step.node.kind == "twolc":
            rules.append(step.node.operands[0].options[0].rule._replace(on_analysis=step.on_analysis))
        else:
            rules.append(rule_of(step, place))
    lexicons = with_flags(recipe.lexicons, rules, recipe.inverted, recipe.two_sided)
    return Imported(lexicons._replace(line_edits=line_edits(root, recipe.core)), rules)
