"""From the tokens of an expression to its tree. From the tightest, the operators bind so:

\\ `    :    * + ^n .u .l .i .r .f    ~ $    / ./.    concatenation    < >    | & - .P.    rules    <>    .o. .x. .O.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from ...grammar.model import PlacedText
from ...rules.calculus import flags, functions
from ...rules.calculus import operations as op
from ...rules.calculus.composition import cascade
from ...rules.calculus.net import Net
from ...rules.calculus.substitution import substitute_net, substitute_symbol
from ...rules.calculus.tree import Node, same
from ...support import limits
from . import nodes
from .cursor import Cursor, Scope
from .rules import ARROW_KINDS, DOTS, RuleReader
from .tokens import RegexToken, Source, unescaped, unquoted

_Operation = Callable[..., Net]
_POSTFIX: dict[str, _Operation] = {
    **{"*": op.star, "+": op.plus, ".i": op.invert, ".r": op.reverse, ".f": flags.eliminate},
    **{".u": op.upper, ".1": op.upper, ".l": op.lower, ".2": op.lower},
}
_PREFIX: dict[str, _Operation] = {
    "~": op.complement,
    "$": op.contains,
    "$.": op.contains_once,
    "$?": op.contains_at_most_once,
}
_IGNORING: dict[str, _Operation] = {
    "/": op.ignore,
    "./.": op.ignore_inside,
    "///": op.right_quotient,
    "\\\\\\": op.left_quotient,
    "/\\/": op.interleaving_quotient,
}
_ORDERING: dict[str, _Operation] = {"<": op.precedes, ">": op.follows}
_BOOLEAN: dict[str, _Operation] = {
    **{"&": op.intersect, "-": op.subtract, "→": op.implies, "↔": op.equivalent},
    **{".P.": op.upper_priority, ".p.": op.lower_priority, ".-u.": op.upper_minus, ".-l.": op.lower_minus},
}
_COMPOSING = (op.lenient, op.upper_priority, op.lower_priority, op.upper_minus, op.lower_minus)
_BUILT_IN: dict[str, tuple[_Operation, int]] = {
    "_isunambiguous": (functions.is_unambiguous, 1),
    "_isidentity": (functions.is_identity, 1),
    "_isfunctional": (functions.is_functional, 1),
    "_notid": (functions.not_identity, 1),
    "_lm": (functions.letter_machine, 1),
    "_allfinal": (functions.all_final, 1),
    "_unambpart": (functions.unambiguous_part, 1),
    "_ambpart": (functions.ambiguous_part, 1),
    "_ambdom": (functions.ambiguous_domain, 1),
    "_close": (functions.close, 1),
    "_closeu": (functions.close_unknown, 1),
    "_flatten": (functions.flatten, 2),
    "_addloop": (functions.add_loop, 2),
    "_addfinalloop": (functions.add_final_loop, 2),
    "_addnonfinalloop": (functions.add_nonfinal_loop, 2),
    "_leftrewr": (functions.left_rewrite, 2),
    "_marktail": (functions.mark_tail, 2),
    "_eq": (functions.equal_parts, 3),
    "_sublabel": (substitute_net, 3),
}
_REFUSED = {
    **dict.fromkeys("∀∃∈≤≥≺≻≠", "first-order logic is not supported\nWrite the condition with =>, ~ and $."),
    **dict.fromkeys((".m>.", ".<m."), "the merge operator is not supported\nCompose the pattern with rules instead."),
    **dict.fromkeys(("<=", "<=>"), "two-level operators are not supported in a script\nPut the rule in a .twol file."),
}
_BEGINS = frozenset(("word", "quoted", "braces", "file", "built_in", ".#.", *"0?∅[(\\`", *_PREFIX))


def parse(tokens: list[RegexToken], source: Source, scope: Scope) -> Node:
    """The expression that these tokens make."""
    depth, scope.calls = scope.depth, 0
    try:
        return _Parser(tokens, source, scope, {}).whole()
    finally:
        scope.depth = depth


class _Parser(Cursor):
    def __init__(self, tokens: list[RegexToken], source: Source, scope: Scope, arguments: Mapping[str, Node]) -> None:
        super().__init__(tokens, source)
        self.scope = scope
        self.arguments = arguments

    def whole(self) -> Node:
        for token in self.tokens:
            if token.kind in _REFUSED:
                raise self.error(_REFUSED[token.kind], token)
        node = self._expression()
        if self.next.kind not in (";", "end"):
            raise self.unexpected("an operator or the end of the expression")
        return node

    def _expression(self) -> Node:
        factors: list[tuple[Node, int]] = []  # of a composition, each with where it starts
        operator = ".o."
        while True:
            start, node = self.next.start, self._rule()
            while self.accept("<>"):
                node = nodes.applied(op.shuffle, node, self._rule())
            if operator == ".o.":
                factors.append((node, start))
            elif operator == ".x.":
                factors = [(nodes.cross(self._composed(factors), node), factors[0][1])]
            else:
                factors = [(self._binary(op.lenient, self._composed(factors), node), factors[0][1])]
            if self.next.kind not in (".o.", ".x.", ".O."):
                return self._composed(factors)
            operator = self.take().kind

    def _binary(self, operation: _Operation, left: Node, right: Node) -> Node:
        return Node(operation, (left, right), (self.scope.flags_pass,) if operation in _COMPOSING else ())

    def _composed(self, factors: list[tuple[Node, int]]) -> Node:
        if len(factors) == 1:
            return factors[0][0]
        placed = [node if node.place else Node(same, [node], place=self.source.place(at)) for node, at in factors]
        return Node(cascade, placed, (self.scope.flags_pass,))

    def _rule(self) -> Node:
        first = None if self.next.kind in DOTS else self._boolean()
        if first and self.next.kind != "=>" and self.next.kind not in ARROW_KINDS:
            return first
        reader = RuleReader(self, self.scope, self._boolean, lambda: self.next.kind in _BEGINS)
        return reader.restriction(first) if first and self.next.kind == "=>" else reader.replacement(first)

    def _boolean(self) -> Node:
        choices = [self._sequence()]
        while True:
            if self.accept("|"):
                choices.append(self._sequence())
            elif self.next.kind in _BOOLEAN:
                choices = [self._binary(_BOOLEAN[self.take().kind], nodes.union(choices), self._sequence())]
            else:
                return choices[0] if len(choices) == 1 else nodes.union(choices)

    def _sequence(self) -> Node:
        """Concatenation, with the operators that bind just more and just less tightly."""
        earlier: tuple[Node, _Operation] | None = None
        while True:
            parts = [self._unary()]
            while self.next.kind in _BEGINS or self.next.kind in _IGNORING:
                if self.next.kind in _IGNORING:
                    parts[-1] = nodes.applied(_IGNORING[self.take().kind], parts[-1], self._unary())
                else:
                    parts.append(self._unary())
            node = nodes.concatenation(parts)
            if earlier:
                node = nodes.applied(earlier[1], earlier[0], node)
            if self.next.kind not in _ORDERING:
                return node
            earlier = node, _ORDERING[self.take().kind]

    def _unary(self) -> Node:
        prefixes = []
        while self.next.kind in _PREFIX:
            prefixes.append(_PREFIX[self.take().kind])
        node = self._term()
        while True:
            if self.accept(":"):
                node = nodes.cross(node, self._term())
            elif self.next.kind in _POSTFIX:
                node = nodes.applied(_POSTFIX[self.take().kind], node)
            elif self.next.kind == "power":
                node = self._power(node)
            elif self.next.kind == "weight":
                node = self._weighted(node)
            else:
                break
        for prefix in reversed(prefixes):
            node = nodes.applied(prefix, node)
        return node

    def _weighted(self, node: Node) -> Node:
        weight = float(self.next.text[2:])
        if abs(weight) > 1e30:
            raise self.error("this weight is too large\nWrite a number such as 1.5")
        self.take()
        return Node(op.weighted, [node], (weight,)) if weight else node

    def _power(self, node: Node) -> Node:
        token = self.take()
        counts = [int(digits.lstrip("0")[:16] or 0) for digits in re.findall(r"\d+", token.text)]
        if max(counts) > limits.COUNT.value:
            raise self.error(str(limits.COUNT.error("this number")), token)
        if "<" in token.text:
            return Node(op.repeat, [node], (0, max(counts[0] - 1, 0)))
        return Node(op.repeat, [node], (counts[0] + 1, None) if ">" in token.text else (min(counts), counts[-1]))

    def _term(self) -> Node:
        negations = 0
        while self.accept("\\"):
            negations += 1
        if self.next.kind not in _BEGINS or self.next.kind in _PREFIX:
            raise self.unexpected("a symbol or an expression")
        node = self._atom(self.take())
        for _ in range(negations):
            node = nodes.applied(op.other_symbol, node)
        return node

    def _atom(self, token: RegexToken) -> Node:
        kind, text, _ = token
        if kind == "word":
            return self._word(token)
        if kind == "quoted":
            return nodes.string([unquoted(text, self.scope.dialect)])
        if kind == "braces":
            return nodes.string(text[1:-1])
        if kind in ("0", ".#."):
            return nodes.string([] if kind == "0" else [text])
        if kind in ("?", "∅"):
            return Node(op.any_symbol if kind == "?" else op.strings)
        with self._nested(token):
            if kind == "file":
                return self._file(token)
            if kind == "built_in":
                return self._built_in(token)
            if kind == "`":
                return self._substitution()
            inner = nodes.string(()) if kind == "[" and self.next.kind == "]" else self._expression()
        self.close("]" if kind == "[" else ")", token)
        return inner if kind == "[" else nodes.applied(op.optional, inner)

    @contextmanager
    def _nested(self, token: RegexToken) -> Iterator[None]:
        self.scope.depth += 1
        if self.scope.depth > limits.NESTING.value:
            raise self.error(str(limits.NESTING.error("this expression")), token)
        yield
        self.scope.depth -= 1

    def _word(self, token: RegexToken) -> Node:
        name, scope = unescaped(token.text), self.scope
        called = self.next.kind == "(" and self.next.start == token.start + len(token.text)
        if called and any(name == known for known, _ in scope.functions):
            with self._nested(token):
                return self._call(name, token)
        known = self.arguments.get(name) or scope.definitions.get(name)
        if known is None and len(name) > 1:
            scope.undefined.setdefault(name, (self.source, token.start))
        return known or nodes.string([name])

    def _list(self, opening: RegexToken) -> list[Node]:
        found = [self._expression()]
        while self.accept(","):
            found.append(self._expression())
        self.close(")", opening)
        return found

    def _call(self, name: str, token: RegexToken) -> Node:
        arguments, scope = self._list(self.take()), self.scope
        function = scope.functions.get((name, len(arguments)))
        if function is None:
            counts = " or ".join(str(count) for known, count in scope.functions if known == name)
            raise self.error(f"{name} is given {len(arguments)} arguments\nIt is defined with {counts}.", token)
        scope.calls += 1
        if scope.calls > limits.EXPANSION.value:
            raise self.error(str(limits.EXPANSION.error("the number of calls")), token)
        bound = dict(zip(function.parameters, arguments, strict=True))
        return _Parser(function.body, function.source, scope, bound).whole()

    def _built_in(self, token: RegexToken) -> Node:
        name = token.text[:-1]
        if name not in _BUILT_IN:
            raise self.error(
                f"the function {name} is not supported\nWrite what it does with the other operators.", token
            )
        (operation, count), arguments = _BUILT_IN[name], self._list(token)
        if len(arguments) != count:
            raise self.error(f"{name} is given {len(arguments)} arguments\nIt takes {count}.", token)
        if name != "_sublabel":
            return Node(operation, arguments, place=self.source.place(token.start))
        symbol = nodes.only_symbol(arguments[1])
        if not symbol:
            raise self.error("the second argument of _sublabel must be one symbol\nWrite _sublabel(A, x, B).", token)
        return Node(operation, [arguments[0], arguments[2]], (symbol,))

    def _substitution(self) -> Node:
        """`[A, old, new ...]"""
        opening = self.next
        if not self.accept("["):
            raise self.unexpected("[ after `")
        node, lists = self._expression(), []
        for _ in range(2):
            if not self.accept(","):
                raise self.unexpected("a comma, as in `[A, old, new]")
            lists.append(self._symbols())
        if len(lists[0]) != 1:
            raise self.error("one symbol is substituted at a time\nWrite `[A, old, new].", opening)
        self.close("]", opening)
        return Node(substitute_symbol, [node], (lists[0][0], tuple(lists[1])))

    def _symbols(self) -> list[str]:
        names = []
        while self.next.kind in ("word", "quoted", "0"):
            kind, text, _ = self.take()
            names.append(
                "" if kind == "0" else unescaped(text) if kind == "word" else unquoted(text, self.scope.dialect)
            )
        return names

    def _file(self, token: RegexToken) -> Node:
        kind, path, _ = token.text[1:].split('"')
        if self.scope.load is None:
            advice = "Read this lexicon from a script, with read lexc, or write the expression out."
            raise self.error(f"only a script can read a file in an expression\n{advice}", token)
        return self.scope.load(kind or "bin", PlacedText(path, self.source.place(token.start)))
