"""Running a script's commands. They build trees of operations; `shapes` then computes what the result needs."""

from __future__ import annotations

import re

from ...grammar.imported import Imported
from ...grammar.model import PlacedText
from ...rules.calculus import flags, substitution
from ...rules.calculus import operations as op
from ...rules.calculus.compile_replace import compile_replace
from ...rules.calculus.replace import replace
from ...rules.calculus.tree import Node, in_order, same
from ...support.errors import Faults, GrammarError, Place, did_you_mean
from ..regex import nodes
from ..regex.cursor import Function, Scope
from ..regex.parser import parse
from ..regex.regexes import expression_compiler
from .commands import KINDS
from .files import Files, OpenFile
from .shapes import imported
from .stack import Stack
from .text import ScriptText
from .typos import warn_of_misspelt_names

_EXPRESSION_FILES = (".regex", ".spellrelax")
_OPEN_A_SCRIPT = ("define", "regex", "read regex", "read lexc", "set", "echo", "source", "clear")
_HARMLESS_VARIABLES = re.compile(
    r"(print|show|quit|med|quote|name|sort|lexc|precision|verbose|minimal|hopcroft|obey|compose-tri|att-|encode|assert"
    r"|char-|directory|random-seed|retokenize|use-timer|maximum-weight|lookup-cycle|copyright|xerox-comp).*"
)


def read_script(path: str, text: str, faults: Faults, open_file: OpenFile) -> Imported:
    """`open_file` gives the path and text of a file that the script names."""

    def result_of(path: str, text: str) -> Node:
        script = Script(
            faults, files, "hfst" if path.lower().endswith(".xfscript") or _is_expression(path, text) else "foma"
        )
        script.run(path, text)
        faults.check()
        warn_of_misspelt_names(script.scope, files.symbols)
        result = script.result(Place(path, 1, 1, text[:200].partition("\n")[0]))
        files.complete(result, script.scope)
        return result

    files = Files(faults, open_file, result_of, path)
    return imported(result_of(path, text), faults, only_filters=_is_expression(path, text))


def _is_expression(path: str, text: str) -> bool:
    """Whether the file is for hfst-regexp2fst. Where its name does not tell: if it has rules, and no command."""
    if path.lower().endswith((".foma", ".xfst", ".xfscript", *_EXPRESSION_FILES)):
        return path.lower().endswith(_EXPRESSION_FILES)
    return bool(re.search(r"->|\.o\.", text)) and not re.search(r"(?m)^\s*(def|define|regex|read|source|load)\s", text)


def _pair(written: str) -> tuple[str, str]:
    sides = ["" if side == "0" else side for side in written.split(":", 1)]
    return sides[0], sides[-1]


class Script:
    def __init__(self, faults: Faults, files: Files, dialect: str) -> None:
        self.files, self.stack = files, Stack()
        self.scope = files.attach(Scope(faults, dialect))
        self.stopped = False
        self.last_saved: list[Node] = []
        self.last_defined: Node | None = None

    def result(self, place: Place) -> Node:
        """The top of the stack; or else what was saved last; or else the last definition."""
        if stack := self.stack.nodes or self.last_saved:
            return stack[-1]
        last = self.last_defined
        if last is None:
            raise GrammarError("this script makes no network\nEnd it with a line such as: regex Lexicon ;", place)
        advice = f"To choose, end the script with a line such as: regex {last.name} ;"
        self.scope.faults.warn(f"the stack is empty, so the last definition is used\n{advice}", last.place or place)
        return last

    def run(self, path: str, written: str) -> None:
        text = ScriptText(path, written, self.scope)
        if _is_expression(path, written) and text.next_command() not in _OPEN_A_SCRIPT:
            self.stack.nodes.append(text.lone_expression())
            return
        while text.goes_on() and not self.stopped:
            with self.scope.faults.caught():
                self._statement(text)

    def _statement(self, text: ScriptText) -> None:
        place, command = text.place(), text.command()
        if KINDS[command] == "regex":
            self.stack.nodes.append(nodes.string(()))  # so that a fault here causes no more
            self.stack.nodes[-1] = text.expression()
        elif KINDS[command] == "define":
            self._define(text, place)
        elif command == "list":  # HFST's `list Vowel a e i ;`
            (name, _), (*members, end) = text.head(), text.tokens()
            choices = [parse([member, end], text.source, self.scope) for member in members]
            self.scope.definitions[name] = nodes.union(choices or [Node(op.strings)])
        elif KINDS[command] == "apply":
            if not text.rest_of_line().text:
                text.skip_words()
        else:
            self._command(command, text.rest_of_line(), place)

    def _define(self, text: ScriptText, place: Place) -> None:
        (name, parameters), scope = text.head(), self.scope
        if parameters is not None:
            scope.functions[name, len(parameters)] = Function(parameters, text.tokens(), text.source)
            return
        if name in scope.undefined:
            source, offset = scope.undefined[name]
            advice = f'Define it first, or write "{name}" for the symbol.'
            scope.faults.warn(
                f"{name} is defined only at {place}, so here it is a symbol\n{advice}", source.place(offset)
            )
        node = text.expression() if text.has_expression() else self.stack.pop(place)
        scope.definitions[name] = self.last_defined = Node(same, [node], place=place, name=name)
        scope.undefined.pop(name, None)

    def _command(self, command: str, argument: PlacedText, place: Place) -> None:
        """One that ends with its line."""
        kind, stack, scope = KINDS[command], self.stack, self.scope
        if kind == "operate":
            stack.operate(command, place, scope.flags_pass)
        elif kind in ("pop", "clear", "turn", "rotate"):
            self._rearrange(kind, place)
        elif kind in ("source", "read") or kind.startswith(("load", "save")):
            self._file_command(kind, command, argument._replace(text=argument.text.lstrip("<> \t").strip('"')), place)
        elif kind == "push":
            stack.nodes.append(self._definition(argument))
        elif kind == "undefine":
            for name in argument.text.split():
                scope.definitions.pop(name, None)
        elif kind == "eliminate flag":
            stack.change(flags.eliminate, place, argument.text)
        elif kind.startswith("substitute"):
            self._substitute(kind, argument)
        elif kind == "compile-replace":
            if argument.text not in ("upper", "lower"):
                raise GrammarError("this command needs a side\nWrite: compile-replace lower", place)
            stack.change(compile_replace, place, argument.text == "upper", expression_compiler(scope, place))
        elif kind == "set":
            self._set(argument)
        elif kind == "quit":
            self.stopped = True
        elif kind == "refuse" and command in ("system", "hfst"):
            raise GrammarError("a script may not run a shell command\nRun it yourself, and delete this line.", place)
        elif kind == "refuse":
            raise GrammarError(
                f"{command} is not supported\nBuild this network with its own tool, and use read att.", place
            )

    def _rearrange(self, kind: str, place: Place) -> None:
        held = self.stack.nodes
        if kind == "pop":
            self.stack.pop(place)
        elif kind == "clear":
            held.clear()
        elif kind == "turn" or self.scope.dialect == "hfst":
            held.reverse()
        elif held:  # foma rotates by exchanging the ends
            held[0], held[-1] = held[-1], held[0]

    def _definition(self, name: PlacedText) -> Node:
        if name.text not in self.scope.definitions:
            advice = did_you_mean(name.text, self.scope.definitions, "Define it first.")
            raise GrammarError(f"nothing is defined as {name.text}{advice}", name.place)
        return self.scope.definitions[name.text]

    def _substitute(self, kind: str, argument: PlacedText) -> None:
        words, place = [re.sub(r'^"(.+)"$', r"\1", word) for word in argument.text.split()], argument.place
        if len(words) < 3 or words[-2] != "for":
            raise GrammarError(f"this substitution lacks a part\nWrite: {kind} X for y", place)
        self.files.symbols.add(words[-1])
        if kind == "substitute symbol":
            new = tuple("" if word == "0" else word for word in words[:-2] if word != "NOTHING")
            self.stack.change(substitution.substitute_symbol, place, words[-1], new)
        elif kind == "substitute label":
            *pairs, _, old = map(_pair, words)
            self.stack.change(substitution.substitute_pair, place, old, tuple(pairs))
        else:
            operands = [self.stack.pop(place), self._definition(PlacedText(words[0], place))]
            in_foma = self.scope.dialect == "foma"
            if in_foma and any(node.operation is replace for node in in_order(operands[:1])):
                advice = f"Use {words[0]} in the rule itself, in place of {words[-1]}."
                self.scope.faults.warn(f"this can make an obligatory rule optional, as in foma\n{advice}", place)
            operation = substitution.substitute_net if in_foma else substitution.fill_placeholder
            self.stack.nodes.append(Node(operation, operands, (words[-1],), place))

    def _set(self, argument: PlacedText) -> None:
        variable, value, *_ = *argument.text.split(), "", ""
        on = value.upper() in ("ON", "1")
        if variable in ("flag-is-epsilon", "harmonize-flags"):
            self.scope.flags_pass = on
        elif variable == "recursive-define":
            if on:
                raise GrammarError(
                    "recursive definitions are not supported\nDefine each name before its use.", argument.place
                )
        elif not _HARMLESS_VARIABLES.fullmatch(variable):
            advice = did_you_mean(variable, ["flag-is-epsilon"], "The line has no effect.")
            self.scope.faults.warn(f"there is no variable {variable}{advice}", argument.place)

    def _file_command(self, kind: str, command: str, name: PlacedText, place: Place) -> None:
        files, held, key = self.files, self.stack.nodes, Files.key(name)
        if kind == "save stack":
            if name.text and held:  # `write att` alone only prints
                files.stacks[key] = self.last_saved = held[-1:] if command.startswith("w") else list(held)
        elif not name.text:
            raise GrammarError(f"this command names no file\nWrite: {command} FILE", place)
        elif kind == "save defined":
            files.definitions[key] = dict(self.scope.definitions)
        elif kind == "load defined":
            if key not in files.definitions:
                advice = "Use source, on the script that makes the definitions."
                raise GrammarError(f"this script has not saved {name.text}\n{advice}", name.place)
            self.scope.definitions.update(files.definitions[key])
        elif kind == "source":
            with files.script(name) as (path, text):
                self.run(path, text)
        elif kind == "load stack" and key in files.stacks:
            held += files.stacks[key]
        else:
            held.append(nodes.string(()))  # so that a fault here causes no more
            held[-1] = files.network(self.scope, command.split()[1] if kind == "read" else "bin", name)
