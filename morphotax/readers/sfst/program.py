"""Running a program's statements, and those of the programs that it names. Only what the result needs is computed."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import product
from math import prod

from ...grammar import model
from ...grammar.imported import Imported
from ...machine.automata import limited
from ...rules.calculus import operations as op
from ...rules.calculus.tree import Node, same
from ...support import limits
from ...support.errors import Faults, GrammarError, LimitError, Place
from ..characters import warn_of_odd_characters
from ..regex import nodes
from .compositions import Compositions
from .computing import Computer, paths
from .lexicon import entries, read_lexicon
from .parser import Parser
from .ranges import RangeParser
from .scanner import Terminal, Text, defines_set
from .scope import Scope
from .shape import Shape

OpenFile = Callable[[model.PlacedText], tuple[str, str]]


def read_sfst(path: str, text: str, faults: Faults, open_file: OpenFile) -> Imported:
    """`open_file` gives the path and text of a file that a program names, from the folder of the token's file."""
    build = _Build(faults, open_file)
    result, _ = build.result(path, text, Place(path))
    faults.check()
    with faults.caught(result.place), limited("this program"):
        return Shape(build.computer, build.compositions).imported(result)
    return Imported()


class _Build:
    """What the programs share."""

    def __init__(self, faults: Faults, open_file: OpenFile) -> None:
        self.faults, self._open_file = faults, open_file
        self.computer, self.compositions = Computer(), Compositions()
        self.evaluator = self.computer.evaluator
        self.files: dict[str, tuple[Node, Sequence[str]]] = {}  # each with its symbols
        self.texts: dict[str, Text] = {}
        self._running: list[str] = []
        self._files_run = 0

    def result(self, path: str, text: str, place: Place) -> tuple[Node, Sequence[str]]:
        if path not in self.files:
            program = _Program(self, path)
            program.run(path, text, place)
            self.faults.check()
            if program.result is None:
                advice = "End it with an expression, such as the name of its last variable."
                raise GrammarError(f"this program has no result\n{advice}", Text(path, text).place(len(text.rstrip())))
            self.computer.programs.add(program.result)
            self.files[path] = program.result, list(program.scope.symbols)
        return self.files[path]

    @contextmanager
    def running(self, path: str, place: Place) -> Iterator[None]:
        if path in self._running:
            raise GrammarError(f"the files form a cycle: {' -> '.join((*self._running, path))}\nRemove this.", place)
        self._files_run += 1
        try:
            limits.INCLUDE_DEPTH.check(2 * len(self._running), "this file")
            limits.EXPANSION.check(10 * self._files_run, "reading these files again and again")
        except LimitError as error:
            raise GrammarError(str(error), place) from None
        self._running.append(path)
        try:
            yield
        finally:
            self._running.pop()

    def open(self, name: str, place: Place, program: str) -> tuple[str, str]:
        """The compiler looks in the folder where it is run. That is the program's, or one of those that name it."""
        errors = []
        for path in dict.fromkeys((program, *reversed(self._running))):
            asked = place._replace(path=path)
            try:
                return self._open_file(model.PlacedText(name, asked))
            except GrammarError as error:
                if error.place != asked:
                    raise
                errors.append(error.message)
        raise GrammarError(errors[0], place)


class _Program:
    def __init__(self, build: _Build, path: str) -> None:
        self.build, self.path = build, path
        self.scope = Scope(build.faults, build.compositions)
        self.result: Node | None = None

    def run(self, path: str, text: str, place: Place) -> None:
        if path not in self.build.texts:
            self.build.texts[path] = Text(path, text)
            warn_of_odd_characters(path, text, "sfst", self.build.faults)
        source = self.build.texts[path]
        with self.build.running(path, place):
            for tokens in source.statements:
                place = source.place(tokens[0].offset)
                with self.build.faults.caught(place), limited("this expression"):
                    self._statement(tokens, source, place)

    def _statement(self, tokens: list[Terminal], source: Text, place: Place) -> None:
        (kind, name, _), scope = tokens[0], self.scope
        if self.result is not None:
            earlier, self.result = self.result.place or place, None
            advice = "Only the last line is the result. Give this a name, or join it to the next line with \\"
            self.build.faults.add(f"this expression is not used\n{advice}", earlier)
        if kind == "include":
            self.run(*self.build.open(name.split('"')[1], place, self.path), place)
        elif defines_set(tokens):
            scope.sets.setdefault(name, [])  # so that a fault here causes no more
            scope.sets[name] = RangeParser(tokens[1:], source, scope, {}).members("end")
            if name[1] == "=":
                scope.choices[name] = list(dict.fromkeys(scope.sets[name]))
        elif kind == "define":
            self._define(name, tokens[1:], source, place)
        elif [token.kind for token in tokens[-3:]] == [">>", "file", "end"]:
            node = self._expression([*tokens[:-3], tokens[-3]._replace(kind="end")], source)
            self.build.files[self._key(tokens[-2].text[1:-1])] = node, list(scope.symbols)
        else:
            name = os.path.basename(self.path)
            self.result = Node(same, [self._expression(tokens, source)], place=place, name=name)

    def _define(self, name: str, tokens: list[Terminal], source: Text, place: Place) -> None:
        scope = self.scope
        try:
            node = Node(same, [self._expression(tokens, source)], place=place, name=name)
        except GrammarError:  # so that its uses cause no more faults
            scope.variables[name] = nodes.string(())
            if name == "ALPHABET":
                scope.set_alphabet([])
            raise
        if name == "ALPHABET":
            net = self.build.evaluator.net(node)
            names = net.alphabet.names
            scope.set_alphabet(sorted((names[upper], names[lower]) for upper, lower in net.fst.pairs()))
        elif name[1] == "=":
            values = paths(self.build.evaluator.net(node), limits.EXPANSION.value)
            scope.choices[name] = [Node(op.strings, options=(path,)) for path in values or ()]
            if values is None:
                raise GrammarError("this agreement variable has too many values\nWrite it without * and +.", place)
        else:
            scope.variables[name] = node

    def _expression(self, tokens: list[Terminal], source: Text) -> Node:
        """It is read once for each choice of values for its agreement variables."""
        scope = self.scope
        used = {
            text: scope.choices[text]
            for kind, text, _ in tokens
            if kind in ("variable", "set") and text in scope.choices
        }
        if used:
            limits.EXPANSION.check(prod(map(len, used.values())) * len(tokens) // 20, "agreement in this expression")
        readings = []
        for values in product(*used.values()):
            parser = Parser(tokens, source, scope, dict(zip(used, values, strict=True)), self._load)
            readings.append(parser.expression())
            parser.expect("end", "an operator or the end of the line")
        while scope.replacements:
            self._check(scope.replacements.pop())
        return nodes.union(readings) if readings else Node(op.strings)

    def _check(self, replacement: Node) -> None:
        _, centre, *sides = replacement.operands
        evaluator, place = self.build.evaluator, replacement.place or Place(self.path)
        if any(upper != lower for side in sides for upper, lower in evaluator.net(side, place).fst.pairs()):
            raise GrammarError(
                "the context of a replacement has pairs\nWrite only symbols in it, with no colon.", place
            )
        side = op.lower if replacement.options[0][0] == "_" else op.upper
        if 0 in side(evaluator.net(centre, place)).fst.finals():
            advice = "Put a neighbour into the match, as in: {a}:{ab} ^-> (left __ right)"
            self.build.faults.warn(
                f"a replacement cannot match the empty string, so it inserts nothing\n{advice}", place
            )

    def _key(self, name: str) -> str:
        return os.path.normpath(os.path.join(os.path.dirname(self.path), name)) + "\0written"

    def _load(self, name: str, place: Place) -> Node:
        if name[0] + name[-1] == "<>":
            node, symbols = self.build.files.get(self._key(name[1:-1])) or self._compiled(name[1:-1], place)
        else:
            node, symbols = self._lexicon(name, place)
        self.scope.symbols.update(dict.fromkeys(symbols))
        return node

    def _lexicon(self, name: str, place: Place) -> tuple[Node, Sequence[str]]:
        path, text = self.build.open(name, place, self.path)
        if (key := path + "\0lexicon") not in self.build.files:
            lexicon = read_lexicon(path, text, self.build.faults)
            self.build.files[key] = Node(entries, options=(lexicon,), place=place), lexicon.symbols
        return self.build.files[key]

    def _compiled(self, name: str, place: Place) -> tuple[Node, Sequence[str]]:
        """SFST's binary files are not read. `x.a` is made anew from `x.fst`."""
        source = os.path.splitext(name)[0] + ".fst"
        try:
            path, text = self.build.open(source, place, self.path)
        except GrammarError as error:
            if error.place != place:
                raise
            advice = f"Put {source} beside it, or first read the program that writes it with >>."
            raise GrammarError(f"{name} is a compiled file, and its source is missing\n{advice}", place) from None
        return self.build.result(path, text, place)
