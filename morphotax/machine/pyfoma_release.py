"""Makes pyfoma 1.0.7 read an expression as 1.1 does. We depend on the older one because it needs no compiler.

It miscounts `{1,2}`, and fails on `{0,2}` and on a function that follows an operand.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any

from ..support import limits

_TOKEN = re.compile(r"'[^']*'|\$\^\w+\s*\(|\{[0-9,]+\}|:\?|,\s*\w+\s*=\s*[+-]?\w+|\S")


def compiled(expression: str, functions: Sequence[Callable[..., Any]]) -> Any:
    from pyfoma import FST

    def input(fst: Any) -> Any:
        return fst.copy_mod().project(dim=0).epsilon_remove().determinize_as_dfa()

    def output(fst: Any) -> Any:
        return fst.copy_mod().project(dim=-1).epsilon_remove().determinize_as_dfa()

    return FST.re(_spelt_out(expression), {}, {input, output, *functions})


def _spelt_out(expression: str) -> str:
    """With each repetition as a row of copies, and each function in brackets."""
    rows: list[list[str]] = [[]]  # one for each open bracket
    for token in _TOKEN.findall(expression):
        row = rows[-1]
        if token.endswith("("):
            rows.append([token])
        elif token == ")":
            inside = " ".join(rows.pop())
            rows[-1].append(f"({inside}))" if inside[0] == "$" else f"{inside})")
        elif token in "*+?" or token[0] == "{":
            row[-1] = _repeated(row[-1], token)
        else:
            row.append(token)
    return " ".join(rows[0])


def _repeated(operand: str, operator: str) -> str:
    if operator in "*+":
        return f"({operand}{operator})"
    least, comma, most = ("0,1" if operator == "?" else operator[1:-1]).partition(",")
    fewest = int(least or 0)
    if most and int(most) < fewest:
        raise ValueError(f"the repetition {operator} runs backwards")
    limits.EXPRESSION_STEPS.check(len(operand) * int(most or fewest), "this expression")
    further = [f"({operand}|'')"] * (int(most) - fewest) if most else [f"{operand}*"] * bool(comma)
    return "(" + (" ".join([*[operand] * fewest, *further]) or "''") + ")"
