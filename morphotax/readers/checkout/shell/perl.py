"""The body of a Perl loop over lines: variables that hold text, `split`, substitutions, `if` and `print`."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from ..contents import Unsupported
from .patterns import ESCAPES, PERL_SUBSTITUTION, compiled, from_perl, perl_substitution

Variables = defaultdict[str, str]  # what has been printed is under the empty name
Value = Callable[[Variables], str]
Test = Callable[[Variables], bool]
Statement = Callable[[Variables], bool | None]  # true if it skips the rest of the line's turn

_NAME = r"\$([A-Za-z_]\w*)"
_MATCH = r"m?/((?:\\.|[^/\\\n])*)/(i?)"
_TERM = rf'''{_NAME}|'([^'\\]*)'|"((?:\\[nt\W]|{_NAME}|[^"\\$@])*)"'''
_MOST_NESTED = 50


class LoopBody:
    """Read from `at` up to the brace that closes the loop, or to the end of the script."""

    def __init__(self, script: str, at: int, prints: bool) -> None:
        self._script, self._at, self._prints = script, at, prints
        self._statements = self._block(0)
        self._expect(r"\}?(?:\s|#.*)*\Z")

    def applied(self, text: str) -> str:
        variables: Variables = defaultdict(str)
        printed = []
        for variables["_"] in re.findall(r".*\n|.+", text):
            _run(self._statements, variables)
            printed += [variables.pop("", ""), variables["_"] * self._prints]
        return "".join(printed)

    def _take(self, pattern: str) -> re.Match[str] | None:
        found = re.compile(rf"(?:\s|#.*)*+(?:{pattern})").match(self._script, self._at)
        self._at = found.end() if found else self._at
        return found

    def _expect(self, pattern: str) -> re.Match[str]:
        if found := self._take(pattern):
            return found
        self._take("")
        line = self._script[self._script.rfind("\n", 0, self._at) + 1 :].partition("\n")[0].strip()
        raise Unsupported(f"morphotax follows only simple edits of lines in Perl, and not: {line[:60]}")

    def _block(self, depth: int) -> list[Statement]:
        statements = []
        while not self._take(r"(?=\}|\Z)"):
            if self._take(r"if\s*\(" if depth < _MOST_NESTED else "(?!)"):
                statements.append(self._choice(depth + 1))
            elif not self._take(";"):
                statement = self._simple()
                if modifier := self._take(r"(if|unless)\b"):
                    statement = _first_that_holds([(self._test(modifier[1] == "if"), [statement])])
                self._expect(r";|(?=\}|\Z)")
                statements.append(statement)
        return statements

    def _choice(self, depth: int) -> Statement:
        def branch(test: Test, opening: str) -> tuple[Test, list[Statement]]:
            self._expect(opening)
            block = self._block(depth)
            self._expect(r"\}")
            return test, block

        branches = [branch(self._test(), r"\)\s*\{")]
        while self._take(r"elsif\s*\("):
            branches.append(branch(self._test(), r"\)\s*\{"))
        if self._take(r"else\b"):
            branches.append(branch(lambda _: True, r"\{"))
        return _first_that_holds(branches)

    def _test(self, wanted: bool = True) -> Test:
        """Matches that are joined by `&&` and `||`."""
        bracketed = self._take(r"\(")
        choices = [[self._match()]]
        while joint := self._take(r"(&&)|\|\|"):
            choices += [] if joint[1] else [[]]
            choices[-1].append(self._match())
        self._expect(r"\)" if bracketed else "")
        return lambda variables: any(all(each(variables) for each in tests) for tests in choices) == wanted

    def _match(self) -> Test:
        name, sign, pattern, flag = self._expect(rf"(?:{_NAME}\s*([=!])~\s*)?{_MATCH}").groups()
        search = compiled(from_perl(pattern), re.I if flag else 0).search
        return lambda variables: bool(search(variables[name or "_"])) != (sign == "!")

    def _simple(self) -> Statement:
        if self._take(r"next\b"):
            return lambda _: True
        if self._take(r"print\b"):
            printed = self._value() if self._take(r"(?=[$\"'])") else lambda variables: variables["_"]
            return _assignment("", lambda variables: variables[""] + printed(variables))
        if found := self._take(r"(?:my\s*)?\(((?:\s*\$\w+\s*,?)+)\)\s*=\s*split\s*\("):
            return self._split(re.findall(_NAME, found[1]))
        if found := self._take(rf"\(\s*(?:my\s+)?{_NAME}\s*="):  # `(my $copy = $word) =~ s/a/b/`
            value = self._value()
            self._expect(r"\)\s*=~")
            return self._substitution(found[1], value)
        if found := self._take(rf"(?:my\s+)?{_NAME}\s*=(?!~)"):
            return _assignment(found[1], self._value())
        name = self._expect(rf"(?:{_NAME}\s*=~)?")[1] or "_"
        return self._substitution(name, lambda variables: variables[name])

    def _substitution(self, name: str, value: Value) -> Statement:
        pattern, replacement, most = perl_substitution(self._expect(PERL_SUBSTITUTION), lines=False)
        return _assignment(name, lambda variables: pattern.sub(replacement, value(variables), most))

    def _split(self, names: Sequence[str]) -> Statement:
        pattern = compiled(from_perl(self._expect(rf"{_MATCH}\s*,")[1]))
        value = self._value()
        most = int(self._expect(r"(?:,\s*([2-9]))?\s*\)")[1] or len(names) + 1)

        def split(variables: Variables) -> None:
            parts = [part or "" for part in pattern.split(value(variables), most - 1)]
            variables.update(zip(names, parts + [""] * len(names), strict=False))

        return split

    def _value(self) -> Value:
        """Variables and quoted texts, joined by dots."""
        parts: list[tuple[str, str]] = []  # a variable's name, or else a text
        while not parts or self._take(r"\."):
            name, plain, quoted = self._expect(_TERM).groups()[:3]
            parts.append((name or "", plain or ""))
            for name, escaped, text in re.findall(rf"{_NAME}|\\(.)|([^\\$]+)", quoted or ""):
                parts.append((name, text or ESCAPES.get(escaped, escaped)))
        return lambda variables: "".join(variables[name] if name else text for name, text in parts)


def _assignment(name: str, value: Value) -> Statement:
    return lambda variables: variables.update({name: value(variables)})


def _first_that_holds(branches: Sequence[tuple[Test, Sequence[Statement]]]) -> Statement:
    return lambda variables: _run(next((block for test, block in branches if test(variables)), ()), variables)


def _run(statements: Sequence[Statement], variables: Variables) -> bool:
    return any(statement(variables) for statement in statements)
