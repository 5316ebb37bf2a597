"""What a script's result becomes in a grammar.

`Filter .o. Lexicon .o. Rule .o. Rule` stays a lexicon and three rules, so that its entries keep their lines and its
rules their names. Whatever stands in the lexicon's place, such as a union of two, is computed as one transducer.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from ...grammar.imported import FLAG, Block, Flag, Imported, ImportedRule, Lexicons, Transducer
from ...grammar.notation import CLOSE, OPEN
from ...grammar.wildcard import ANY_OTHER
from ...machine.automata import limited
from ...rules.calculus import operations as op
from ...rules.calculus.composition import cascade
from ...rules.calculus.flags import eliminate, is_blind_to_flags, moves_flags
from ...rules.calculus.lexicons import has_embedded_flags, has_flags, lexicon
from ...rules.calculus.net import Net, closed, to_transducer
from ...rules.calculus.rewriter import NetRewriter
from ...rules.calculus.stored import CachingEvaluator
from ...rules.calculus.tree import Node, bottom_up, same
from ...support import limits
from ...support.errors import Faults, Place

_Hidden = frozenset[str | None]  # the features whose flags a rule does not see; None is all
_ALL: _Hidden = frozenset([None])
_TURN = "A filter may be the wrong way round, or demand a symbol that no word has."


class _Factor(NamedTuple):
    node: Node
    inverted: bool
    place: Place
    named: Node | None  # the innermost definition that holds it


class _Step(NamedTuple):
    """A factor, turned so that it reads from the lexicon outwards."""

    factor: _Factor
    on_analysis: bool
    hidden: _Hidden


def imported(root: Node, faults: Faults, only_filters: bool) -> Imported:
    """With `only_filters`, as in a `.regex` file, `[a:b | c]*` is a rule and no lexicon."""
    place = root.place or Place("")
    with faults.caught(place), limited("this script"):
        return _Shape(root, place, faults).imported(only_filters)
    return Imported()


def factors_of(root: Node, inverted: bool, place: Place) -> list[_Factor]:
    """Of a composition, from the upper side down; or from the lower side up and each inverted."""
    found: list[_Factor] = []
    todo = [_Factor(root, inverted, place, None)]
    while todo:
        node, inverted, place, named = todo.pop()
        place, named = node.place or place, node if node.name else named
        if node.operation in (same, op.invert, cascade):
            inverted ^= node.operation is op.invert
            todo += [_Factor(part, inverted, place, named) for part in node.operands[:: 1 if inverted else -1]]
        else:
            found.append(_Factor(node, inverted, place, named))
            limits.EXPANSION.check(len(found), "this composition")
    return found


def is_hidden(hidden: _Hidden, flag: Flag) -> bool:
    return None in hidden or flag.feature in hidden


class _Shape:
    def __init__(self, root: Node, place: Place, faults: Faults) -> None:
        self.root, self.place, self.faults = root, place, faults
        self.evaluator = CachingEvaluator()
        self.holds_lexicon: dict[Node, bool] = {}
        for node, _ in bottom_up(root, self.holds_lexicon.__contains__):
            self.holds_lexicon[node] = node.operation is lexicon or any(map(self.holds_lexicon.get, node.operands))

    def imported(self, only_filters: bool) -> Imported:
        if not self.holds_lexicon[self.root] and not self._is_closed(self.root, only_filters):
            return self._rule_file()
        core, inverted, steps = self._taken_apart()
        if any(map(self._needs_calculus, steps)):
            return Imported(self._computed(self.root))
        lexicons = core.options[0] if core.operation is lexicon else self._computed(core)
        seeing = [step for step in steps if self._sees_flags(step)] if has_flags(lexicons) else []
        in_forms = not inverted and not has_embedded_flags(lexicons)
        if any(step.on_analysis or not in_forms for step in seeing):
            return Imported(self._computed(self.root))
        if seeing and not any(self._net(step.factor).flags for step in seeing):
            advice = "A flag between the letters of a context blocks it. To avoid that, write: set flag-is-epsilon ON"
            self.faults.warn(f"the rules see the lexicon's flags, as in foma\n{advice}", seeing[0].factor.place)
        arrange = partial(arranged, inverted=inverted, flags_in_forms=bool(seeing))
        lexicons = lexicons._replace(blocks=list(map(arrange, lexicons.blocks)), arrange=arrange)
        if any(self.holds_lexicon[step.factor.node] for step in steps):  # an entry may then change a rule
            lexicons = lexicons._replace(line_edits={})
        return Imported(lexicons, list(self._rules(steps)))

    def _net(self, factor: _Factor) -> Net:
        return self.evaluator.rule(factor.node, factor.place)

    def _is_closed(self, node: Node, only_filters: bool = False) -> bool:
        """Whether it lists its strings: a composition does if one factor does."""
        nets = (self._net(factor) for factor in factors_of(node, False, self.place))
        return any(not net.wild and not (only_filters and 0 in net.fst.finals()) for net in nets)

    def _rule_file(self) -> Imported:
        steps = [_Step(factor, False, _ALL) for factor in factors_of(self.root, False, self.place)]
        for step in steps:
            if self._net(step.factor).weights:
                advice = "Weights count only in a script that has its own lexicon, from read lexc."
                self.faults.warn(f"the weights of this rule are left out\n{advice}", step.factor.place)
            if self._net(step.factor).flags:
                advice = "To let it see them, write flags after its Include, or read the lexicon in this script."
                self.faults.warn(
                    f"this rule names flags, and a rule file does not see any\n{advice}", step.factor.place
                )
        return Imported(None, list(self._rules(steps)))

    def _taken_apart(self) -> tuple[Node, bool, list[_Step]]:
        """The lexicon, whether it ends up inverted, and the steps in the order in which they apply. Those on the
        analysis side go first, while the lexicon is small."""
        node, inverted, place = self.root, False, self.place
        steps: list[_Step] = []  # the last to apply first
        while node.operation in (same, op.invert, eliminate, cascade):
            place, inner = node.place or place, 0
            if node.operation is op.invert:
                inverted = not inverted
            elif node.operation is eliminate:
                steps = [step._replace(hidden=step.hidden.union(node.options or _ALL)) for step in steps]
            elif node.operation is cascade:
                inner = self._lexicon_among(node.operands)
                hidden = _ALL if node.options[0] else frozenset()
                above = [each for part in node.operands[:inner][::-1] for each in factors_of(part, True, place)]
                below = [each for part in node.operands[inner + 1 :] for each in factors_of(part, False, place)]
                steps += [_Step(factor, not inverted, hidden) for factor in reversed(above)]
                steps += [_Step(factor, inverted, hidden) for factor in reversed(below)]
            node = node.operands[inner]
        steps.reverse()
        return node, inverted, sorted(steps, key=lambda step: not step.on_analysis)

    def _lexicon_among(self, parts: Sequence[Node]) -> int:
        holding = [index for index, part in enumerate(parts) if self.holds_lexicon[part]]
        if len(holding) == 1:
            return holding[0]
        candidates = holding or range(len(parts))  # in `~Lexicon.u .o. Lexicon`, the first is a filter
        return next((index for index in candidates if self._lists_strings(parts[index])), candidates[0])

    def _lists_strings(self, node: Node) -> bool:
        factors = factors_of(node, False, self.place)
        return any(factor.node.operation is lexicon for factor in factors) or self._is_closed(node)

    def _sees_flags(self, step: _Step) -> bool:
        return None not in step.hidden and not is_blind_to_flags(self._net(step.factor))

    def _needs_calculus(self, step: _Step) -> bool:
        """The lexicon's flags and weights are settled before any rule applies, so a rule may not change them."""
        net = self._net(step.factor)
        hidden = any(is_hidden(step.hidden, net.alphabet.flags[label]) for label in net.flags)
        return hidden or moves_flags(net) or bool(net.weights)

    def _rules(self, steps: Sequence[_Step]) -> Iterator[ImportedRule]:
        """The factors that share their innermost definition are one rule, unless that is of the whole cascade."""
        for _, run in groupby(steps, lambda step: (step.factor.named or id(step), step.on_analysis, step.hidden)):
            (first, on_analysis, hidden), *_ = together = list(run)
            nets = [op.unweighted(self._net(step.factor)) for step in together]
            nets = [op.invert(net) if step.factor.inverted else net for net, step in zip(nets, together, strict=True)]
            place = (first.named and first.named.place) or first.place
            name = first.named.name if first.named else _written(place)
            yield ImportedRule(NetRewriter(nets, partial(is_hidden, hidden)), name, place, on_analysis)

    def _computed(self, node: Node) -> Lexicons:
        place, net = node.place or self.place, self.evaluator.net(node, self.place)
        if not net.fst.finals():
            self.faults.warn(f"no word is left after this\n{_TURN}", self._emptying(node, place))
        if net.wild:
            named = [name for name in net.alphabet.names[4:] if len(name) == 1]
            net = closed(net, (*named, *ANY_OTHER))
        transducer = to_transducer(net)
        block = Block("Root", [""], [""], [place.line], place, transducer=transducer)
        symbols = [name for name in transducer.names if len(name) > 1]
        dialects = (each.options[0].dialect for each in self.holds_lexicon if each.operation is lexicon)
        return Lexicons([block], [(0, 0, 1)], [1], place, symbols, dialect=next(dialects, "hfst"))

    def _emptying(self, node: Node, place: Place) -> Place:
        """Of an empty network: the innermost place at which it became so."""

        def is_empty(part: Node) -> bool:
            return self.holds_lexicon[part] and not self.evaluator.net(part, place).fst.finals()

        while inner := next(filter(is_empty, node.operands), None):
            node, place = inner, inner.place or place
        if node.operation is cascade:
            at = self._lexicon_among(node.operands)
            spans = [(at, end) for end in range(at + 1, len(node.operands))]
            spans += [(start, len(node.operands) - 1) for start in range(at - 1, -1, -1)]
            for start, end in spans:
                if not self.evaluator.net(Node(cascade, node.operands[start : end + 1], node.options)).fst.finals():
                    return node.operands[end if start == at else start].place or place
        return place


def _written(place: Place) -> str:
    """The beginning of a rule that has no name."""
    return " ".join(re.split(r"\.o\.|\s[!#]|(?<!%);", place.text[place.column - 1 :])[0].split())


def arranged(block: Block, inverted: bool, flags_in_forms: bool) -> Block:
    """A block that still has its flags as symbols, as the compiler takes it."""
    glosses, forms = _without_flags(block.glosses), block.forms if flags_in_forms else _without_flags(block.forms)
    if not inverted:
        return block._replace(glosses=glosses, forms=forms)
    direction, transducer = block.direction[::-1], block.transducer and _inverse(block.transducer)
    return block._replace(glosses=forms, forms=glosses, direction=direction, transducer=transducer)


def _without_flags(column: Sequence[str]) -> Sequence[str]:
    joined = "\n".join(column)
    return re.sub(OPEN + FLAG + CLOSE, "", joined).split("\n") if OPEN + "@" in joined else column


def _inverse(transducer: Transducer) -> Transducer:
    pairs = {pair: (pair[1], pair[0]) for pair in transducer.fst.pairs() if pair[0] not in transducer.weights}
    return transducer._replace(fst=transducer.fst.relabel(pairs))
