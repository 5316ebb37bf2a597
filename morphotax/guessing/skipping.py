"""Another tool's rules, made so that a change may be left out, as one of our own rules may.

The rules apply as ever, but write a symbol of its own for each change. A next step turns that into what they would have
written; or, with a note, into the unchanged letter, or another alternant of an archiphoneme.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from .._kernel import COPY, MARK, Filter, Fst, Symbols
from ..grammar.imported import ImportedRule
from ..lowering.core import Core, CoreRule
from ..lowering.rules import ready_rule
from ..machine.automata import Nfa
from ..rules.calculus.net import EDGE, WEIGHT, Net
from ..rules.calculus.rewriter import NetRewriter
from ..rules.cascade import apply_steps
from ..rules.twolevel.model import Pair
from ..rules.twolevel.rewriter import TwoLevelRules

_OTHER = 1


class _Change(NamedTuple):
    symbol: str  # that stands for it
    written: str
    mistakes: Sequence[tuple[str, int]]  # what may be written instead, each with the group of its note


class _Choices(NamedTuple):
    """The `Rewriter` that follows a rule."""

    changes: Sequence[_Change]

    def mentions(self, symbol: str) -> bool:
        return False

    def apply(self, fst: Fst, symbols: Symbols, groups: Sequence[int], boundary: bool) -> Fst:
        return apply_steps(fst, self.filters(symbols, boundary), groups)

    def filters(self, symbols: Symbols, boundary: bool, toll: Callable[[float], int] | None = None) -> list[Filter]:
        nfa, classes = Nfa(), {}
        nfa.add(0, _OTHER, COPY, 0)
        for kind, (symbol, written, mistakes) in enumerate(self.changes, _OTHER + 1):
            classes[symbols.label(symbol)] = kind
            nfa.add(0, kind, symbols.label(written), 0)
            for other, note in mistakes:
                nfa.add(nfa.add(0, kind, symbols.label(other)), 0, MARK + note, 0)
        letters = [classes.get(label, _OTHER) for label in range(max(classes, default=0) + 1)]
        return [Filter(Fst(nfa.states, nfa.arcs, [0]), letters, _OTHER, [])] if classes else []


def _is_letter(name: str) -> bool:
    return name.isalpha() and name == name.lower()


def with_skippable_rules(core: Core) -> Core:
    """Each note gets its name from a further rule, which does nothing."""
    return _Skipping(core).core()


class _Skipping:
    def __init__(self, core: Core) -> None:
        self._core = core
        self._notes: dict[str, int] = {}
        self._changes = self._first_note = 0
        self._alternants: dict[str, dict[str, None]] = {}

    def core(self) -> Core:
        core = self._core
        steps = [step for rule in core.rules for step in _single_steps(rule)]
        for _, pairs in steps:
            for lexical, surface in pairs:
                if not surface or _is_letter(surface):
                    self._alternants.setdefault(lexical, {})[surface] = None
        self._first_note = len(core.signatures) + len(steps) + sum(bool(pairs) for _, pairs in steps)
        rules = [each for rule, pairs in steps for each in (self._skippable(rule, pairs) if pairs else [rule])]
        rules += (_step(ImportedRule(_Choices(()), name, core.place)) for name in self._notes)
        return core._replace(rules=rules)

    def _skippable(self, rule: CoreRule, pairs: Sequence[Pair]) -> Iterator[CoreRule]:
        rewriter, changes = rule.rewriter, {}
        names = rewriter.demands() if isinstance(rewriter, TwoLevelRules) else dict.fromkeys(pairs, rule.name)
        for pair in pairs:
            blamed = ((other, names.get(pair) or names.get((pair[0], other))) for other in self._instead(pair))
            if mistakes := [(other, self._note(name)) for other, name in blamed if name]:
                self._changes += 1
                changes[pair] = _Change(f"\x06{self._changes}", pair[1], mistakes)
        assert isinstance(rewriter, (TwoLevelRules, NetRewriter))
        yield rule.done_by(rewriter.writing({pair: change.symbol for pair, change in changes.items()}))
        yield _step(ImportedRule(_Choices(list(changes.values())), rule.name, rule.place))

    def _instead(self, pair: Pair) -> list[str]:
        lexical, surface = pair
        if lexical == surface or surface and not _is_letter(surface):
            return []
        alternants = self._alternants.get(lexical, {})
        return [lexical] if not lexical or _is_letter(lexical) else [each for each in alternants if each != surface]

    def _note(self, name: str) -> int:
        return self._notes.setdefault(name, self._first_note + len(self._notes))


def _step(rule: ImportedRule) -> CoreRule:
    return ready_rule(rule, joined=False)


def _single_steps(rule: CoreRule) -> Iterator[tuple[CoreRule, Sequence[Pair]]]:
    """Each with the pairs that it may demand in a word's spelling."""
    rewriter = None if rule.on_analysis else rule.rewriter
    if isinstance(rewriter, NetRewriter):
        for part, net in rewriter.parts():
            names = net.alphabet.names
            named = (pair for pair in net.fst.pairs() if all(not each or EDGE < each < WEIGHT for each in pair))
            changes = [(names[above], names[below]) for above, below in named if above != below]
            yield rule.done_by(part), () if _is_optional(net) else changes
    else:
        yield rule, rewriter.pairs if isinstance(rewriter, TwoLevelRules) else ()


def _is_optional(net: Net) -> bool:
    """Whether it lets every string pass unchanged."""
    copied = net.relabelled({pair: [] for pair in net.fst.pairs() if pair[0] != pair[1]}).fst
    return copied.num_states == 1 and copied.num_arcs > len(net.letters)
