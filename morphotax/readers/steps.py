"""Networks as steps on either side of a lexicon. They may see its flags, write new ones, and add weights."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple
from unicodedata import normalize

from ..grammar.imported import FLAG, Block, Flag, ImportedRule, Lexicons, flag_of
from ..grammar.notation import CLOSE, OPEN
from ..machine.automata import limited
from ..machine.sides import arcs_by_state
from ..rules.calculus import operations as op
from ..rules.calculus.flags import is_blind_to_flags
from ..rules.calculus.net import IDENTITY, Net
from ..rules.calculus.rewriter import NetRewriter
from ..rules.calculus.stored import CachingEvaluator
from ..rules.calculus.tree import Node, same
from ..support.errors import Place
from .regex import nodes
from .xfst.shapes import arranged, factors_of, is_hidden

ALL_FLAGS: frozenset[str | None] = frozenset([None])
_FEW_ARCS = 5000


class Step(NamedTuple):
    node: Node
    on_analysis: bool
    inverted: bool  # its lower side meets the lexicon, as in `filter .o. lexicon`
    hidden: frozenset[str | None]  # the features whose flags it does not see; None is all
    obeyed: bool = True  # lookup heeds the flags that it writes


def weighing(symbol: str, weight: float) -> Node:
    """Copies any string, and adds the weight for each of this symbol; without a symbol, once."""
    one = nodes.string([symbol])
    weighted = Node(op.weighted, [one], (weight,))
    if not symbol:
        return nodes.applied(op.concatenate, Node(op.anything), weighted)
    return nodes.applied(op.star, nodes.applied(op.union, weighted, nodes.applied(op.other_symbol, one)))


def rule_of(step: Step, place: Place) -> ImportedRule:
    evaluator = CachingEvaluator()
    place, hidden = step.node.place or place, partial(is_hidden, step.hidden)
    nets = []
    with limited("this rule"):
        for factor in factors_of(step.node, step.inverted, place):
            net = evaluator.rule(factor.node, factor.place)
            if not step.on_analysis and _only_respells(net):
                net = op.anything(net.alphabet)
            nets.append(_unseeing(op.invert(net) if factor.inverted else net, step.hidden))
    moved = {
        net.alphabet.flags[label]
        for net in nets
        if net.flags
        for pair in net.fst.pairs()
        for label in pair
        if pair[0] != pair[1] and label in net.alphabet.flags
    }
    return ImportedRule(
        NetRewriter(nets, hidden),
        step.node.name or "the recipe's expression",
        place,
        step.on_analysis,
        sees_flags=None not in step.hidden and not all(map(is_blind_to_flags, nets)),
        moved_flags=tuple(sorted(moved)) if step.obeyed else (),
        weighted=any(net.weights for net in nets),
    )


def weight_rule(tag: str, weight: float, place: Place) -> ImportedRule:
    node = Node(same, [weighing(tag, weight)], place=place, name=f"Weight {tag} = {weight:g}")
    return rule_of(Step(node, True, False, ALL_FLAGS), place)


def _only_respells(net: Net) -> bool:
    """Whether it just lets letters be written in another normal form, as lookup does anyway."""
    if net.fst.finals() != [0] or net.wild != ((IDENTITY, IDENTITY),) or net.weights or net.fst.num_arcs > _FEW_ARCS:
        return False
    names, leaving = net.alphabet.names, arcs_by_state(net.fst)
    if any((label, label, 0) not in leaving[0] for label, _, _ in leaving[0]):  # a change is obligatory
        return False
    paths = [(names[upper], names[lower], target) for upper, lower, target in leaving[0]]
    for read, written, state in paths:
        if state == 0 and normalize("NFD", read) != normalize("NFD", written) or len(paths) > _FEW_ARCS:
            return False
        paths += [(read + names[up], written + names[low], to) for up, low, to in (leaving[state] if state else ())]
    return True


def _unseeing(net: Net, hidden: frozenset[str | None]) -> Net:
    """A network that names a flag which it cannot see reads nothing in its place."""
    unseen = {label for label in net.flags if is_hidden(hidden, net.alphabet.flags[label])}
    pairs = [pair for pair in net.fst.pairs() if pair[0] in unseen] if unseen else []
    return net.relabelled({pair: [] if pair[0] == pair[1] else [(0, pair[1])] for pair in pairs})


def with_flags(
    lexicons: Lexicons, rules: Sequence[ImportedRule], inverted: bool = False, two_sided: bool = False
) -> Lexicons:
    """Of lexicons whose entries still have their flags. These stay on the sides where a rule needs them."""
    needed = {rule.on_analysis for rule in rules if rule.sees_flags or rule.moved_flags}
    late = one_sided(lexicons.blocks) if two_sided else set()
    above, below = True in needed or bool(late), False in needed or bool(late)

    def arrange(block: Block) -> Block:
        plain = arranged(block, inverted, flags_in_forms=False)
        if (above or below) and (block.flags or block.direction) and not block.transducer:
            glosses, forms = (block.forms, block.glosses) if inverted else (block.glosses, block.forms)
            plain = plain._replace(flagged=(glosses if above else plain.glosses, forms if below else plain.forms))
        return plain

    blocks = list(map(arrange, lexicons.blocks))
    return lexicons._replace(blocks=blocks, shows_flags=above or below, two_sided=tuple(sorted(late)), arrange=arrange)


def one_sided(blocks: Sequence[Block]) -> set[str]:
    """The features that some entry has on one side and not on the other."""

    def flags(written: str) -> set[Flag | None]:
        return {flag_of(found[0][1:-1]) for found in re.finditer(OPEN + FLAG + CLOSE, written)}

    pairs = (pair for block in blocks if block.direction for pair in zip(block.glosses, block.forms, strict=True))
    return {flag.feature for gloss, form in pairs for flag in flags(gloss) ^ flags(form) if flag}
