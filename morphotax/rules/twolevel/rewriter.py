"""A file of two-level rules as one step of the cascade, and what the tools can ask of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy
from functools import cached_property
from typing import TYPE_CHECKING
from unicodedata import normalize

from ..._kernel import SEPARATOR, Filter, Fst, Symbols
from ...grammar.imported import flag_of
from ...support import limits
from ...support.errors import Faults
from ..calculus.tree import Node
from .acceptors import Program, compiling
from .directions import Directions
from .merging import Acceptor
from .model import RESERVED, UNSEEN, Pair, Rule, RuleSet
from .requirements import Requirement, requirements

if TYPE_CHECKING:
    from .alignments import Aligner, Alignment
    from .conflicts import Conflict


class TwoLevelRules:
    """The `Rewriter` of a twolc file. For the tools it also has:

    - `rules`, each with its name and place, and `pairs`, the feasible ones. A symbol that is in no pair stands for
      itself; one that is only ever a surface symbol cannot be lexical. `feasible` has each symbol's pairs, by number.
    - `alignments`, which lays a lexical string over a word and names the rules that object. Given `N:m <=> _ p`,
      k a N p a over "kanpa" is `k a N:n p a`, and breaks that rule's `<=` at position 2.
    - `licences`, the rules behind each pair of an alignment.
    - `conflicts`, which are worked out only when asked for.
    """

    def __init__(self, rule_set: RuleSet, faults: Faults) -> None:
        self._rule_set, self.rules = rule_set, rule_set.rules
        self.pairs = rule_set.pairs[len(RESERVED) :]
        self._written: Mapping[Pair, str] = {}
        self.feasible: dict[str, list[int]] = {}
        for number, (lexical, surface) in enumerate(self.pairs, len(RESERVED)):
            self.feasible.setdefault(lexical, []).append(number)
            self.feasible.setdefault(surface, [])
        by_centre: dict[Node, list[Requirement]] = {}  # these have their contexts in common
        for requirement in requirements(rule_set):
            by_centre.setdefault(requirement.centre, []).append(requirement)
        limits.EXPRESSION_STEPS.check(len(by_centre) * len(self.pairs), "this file of rules")
        self._acceptors: dict[Requirement, Acceptor] = {}
        for batch in by_centre.values():
            with faults.caught(batch[0].rules[0].place), compiling("this rule"):
                program = Program([each.allowed for each in batch], len(rule_set.pairs))
                for each, fst in zip(batch, program.run(), strict=True):
                    self._acceptors[each] = Acceptor(fst, program.labels(each.unseen))

    def mentions(self, symbol: str) -> bool:
        return symbol in self.feasible

    def symbols(self) -> tuple[set[str], set[str]]:
        """Those that the rules name, and those that they write in place of others."""
        return set(self.feasible), {surface for lexical, surface in self.pairs if lexical != surface}

    def apply(self, fst: Fst, symbols: Symbols, groups: Sequence[int], boundary: bool) -> Fst:
        return self._directions.apply(fst, self._moves(symbols, boundary))

    def writing(self, symbols: Mapping[Pair, str]) -> TwoLevelRules:
        """The same rules, where these pairs write other symbols."""
        other = copy(self)
        other._written = symbols
        return other

    def demands(self) -> dict[Pair, str]:
        """The pairs that a rule makes obligatory somewhere, each with the name of the first such rule."""
        cases = (case for case in reversed(self._rule_set.cases) if case.arrow == "<=")
        return {self._rule_set.pairs[case.pair]: case.rule.name for case in cases if case.pair is not None}

    def towards(self, fst: Fst, symbols: Symbols, wanted: Fst, most: int) -> Fst:
        """As `apply`, where the pairs write one of the `wanted` strings. Letters that are in no pair do not count."""
        written = [0] * len(RESERVED) + [symbols.label(surface) for _, surface in self.pairs]
        wanted = wanted.relabel({pair: (pair[1] * (pair[1] in written), 0) for pair in wanted.pairs()}).optimize(most)
        return self._directions.guided(fst, self._moves(symbols, False), Filter(wanted, written, 0, []), most)

    @cached_property
    def _directions(self) -> Directions:
        in_order = sorted(self._acceptors, key=lambda each: each.rules[0].place[1:3])
        return Directions([self._acceptors[each] for each in in_order])

    def _moves(self, symbols: Symbols, boundary: bool) -> dict[int, list[tuple[int, int]]]:
        """For each label that the rules name: the numbers of its pairs, and the label that each writes."""

        def written(pair: int) -> int:
            surface = self._written.get(self._rule_set.pairs[pair], self._rule_set.pairs[pair][1])
            return SEPARATOR if boundary and surface == "^" else symbols.label(surface)

        moves = {SEPARATOR: [(UNSEEN, SEPARATOR)]}
        # A letter in NFD is one symbol to twolc, and stands for the one character that a lexicon in NFC has.
        feasible = {normalize("NFC", name): pairs for name, pairs in self.feasible.items() if len(name) > 1}
        feasible |= self.feasible
        for label, name in enumerate(symbols.names()):
            if name in feasible and (boundary or label != SEPARATOR):
                moves[label] = [(pair, written(pair)) for pair in feasible[name]]
            elif flag_of(name):  # left in the forms for a later rule to see
                moves[label] = [(UNSEEN, label)]
        return moves

    @cached_property
    def _aligner(self) -> Aligner:
        from .alignments import Aligner

        return Aligner(self._rule_set, self.feasible, self._acceptors)

    def alignments(self, lexical: Sequence[str], word: str, most: int = 3) -> list[Alignment]:
        """The best few, those that break the fewest rules first. None if the feasible pairs cannot spell the word."""
        return self._aligner.best(lexical, word, most)

    def licences(self, pairs: Sequence[Pair]) -> list[tuple[Rule, ...]]:
        """For each pair of an alignment, the rules that allow or demand it just there."""
        return self._aligner.licences(pairs)

    def conflicts(self) -> list[Conflict]:
        from .conflicts import conflicts

        with compiling("comparing these rules"):
            return list(conflicts(self._rule_set, list(self._acceptors)))
