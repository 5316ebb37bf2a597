"""Expressions that stand in another kind of file, such as the `<regex>` entries and the `Definitions` of lexc."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from copy import copy
from functools import cache

from ...grammar.imported import Transducer
from ...machine.automata import limited
from ...rules.calculus.net import Alphabet, Net, closed, to_transducer
from ...rules.calculus.tree import Evaluator, Node, same
from ...support.errors import GrammarError, Place
from .cursor import Scope
from .parser import parse
from .tokens import Source, tokens


class Regexes:
    """A `place` is that of the text's first character. A fault is raised as a `GrammarError`."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._evaluator = Evaluator()
        self._nets: dict[tuple[str, Place], Net] = {}

    def define(self, name: str, text: str, place: Place) -> None:
        self._scope.definitions[name] = self._tree(text, place)

    def transducer(self, text: str, place: Place, alphabet: Iterable[str]) -> Transducer:
        """A wildcard stands for the symbols of `alphabet` and of the expression. Only then is `alphabet` read."""
        net = self._net(text, place)
        with limited("this expression"):
            return to_transducer(closed(net, alphabet))

    def has_wildcard(self, text: str, place: Place) -> bool:
        return bool(self._net(text, place).wild)

    def _net(self, text: str, place: Place) -> Net:
        if (text, place) not in self._nets:
            tree = self._tree(text, place)
            self._scope.complete(tree)
            self._nets[text, place] = self._evaluator.net(tree)
        return self._nets[text, place]

    def _tree(self, text: str, place: Place) -> Node:
        source, scope = Source(text, place), self._scope
        found = tokens(source, 0, scope.dialect, scope.faults)
        if text[found[-1].start + 1 :].strip():
            raise source.error(
                "this ; ends the expression too soon\nFor the character itself, write %;", found[-1].start
            )
        return Node(same, [parse(found, source, scope)], place=place)


def expression_compiler(scope: Scope, place: Place) -> Callable[[str, Alphabet], Net]:
    """For the expressions that `compile-replace` finds later. They see the definitions of this moment."""
    frozen = copy(scope)
    frozen.definitions, frozen.functions, frozen.undefined = dict(scope.definitions), dict(scope.functions), {}
    evaluators = cache(Evaluator)

    def compiled(text: str, alphabet: Alphabet) -> Net:
        source = Source(text.strip() or "0", place._replace(text=""))
        try:
            tree = parse(tokens(source, 0, frozen.dialect, frozen.faults), source, frozen)
        except GrammarError as error:
            raise GrammarError(f"in ^[{text}^], {error.message}", place) from None
        frozen.complete(tree)
        return evaluators(alphabet).net(tree, place)

    return compiled
