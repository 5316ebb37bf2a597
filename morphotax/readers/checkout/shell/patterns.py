"""The regular expressions of grep, sed and Perl, as Python's."""

from __future__ import annotations

import re
import warnings

from ..contents import Unsupported

SUBSTITUTION = (
    r"s(?P<sign>[^\w\s\\])(?P<old>(?:\\.|\[[^\]\n]+\]|(?!(?P=sign)).)*+)(?P=sign)"
    r"(?P<new>(?:\\.|(?!(?P=sign)).)*)(?P=sign)"
)
PERL_SUBSTITUTION = rf"{SUBSTITUTION}(?P<flags>[gi]*)"
ESCAPES = {"n": "\n", "t": "\t"}
Substitution = tuple[re.Pattern[str], str, int]  # a pattern, a template, and how many to replace; 0 is all

_CLASSES = {"space": r"\s", "blank": r" \t", "digit": "0-9", "alpha": "A-Za-z", "upper": "A-Z", "lower": "a-z"}
_CLASSES |= {"alnum": "0-9A-Za-z", "punct": r"!-/:-@\[-`{-~"}


def compiled(pattern: str, flags: int = 0) -> re.Pattern[str]:
    try:
        with warnings.catch_warnings(action="ignore"):
            return re.compile(pattern, flags)
    except (re.error, OverflowError):
        raise Unsupported(f"morphotax cannot read the regular expression {pattern}") from None


def substitution(found: re.Match[str], pattern: str, groups: str, lines: bool = True) -> Substitution:
    """`groups` finds the references in the replacement. One without a number is the whole match."""
    parts = re.findall(rf"({groups})|\\(.)|(.)", found["new"], re.S)
    expression = compiled(pattern, re.M * lines | re.I * ("i" in found["flags"].lower()))
    most = int("g" not in found["flags"])
    template = ""
    for reference, escaped, plain in parts:
        if not reference:
            template += (plain or ESCAPES.get(escaped, escaped)).replace("\\", "\\\\")
        elif (number := int(re.sub(r"\D", "", reference) or 0)) <= expression.groups:
            template += rf"\g<{number}>"
    return expression, template, most


def perl_substitution(found: re.Match[str], lines: bool = True) -> Substitution:
    if re.search(r"(?<!\\)\$\{?[A-Za-z_]", found["new"]):
        raise Unsupported(f"morphotax cannot put a variable of Perl into {found['new']}")
    return substitution(found, from_perl(found["old"]), r"\$&|[$\\]\d|\$\{\d\}", lines)


def from_perl(pattern: str) -> str:
    if re.search(r"(?<!\\)\$\{?[A-Za-z_]", pattern):
        raise Unsupported(f"morphotax cannot put a variable of Perl into {pattern}")
    return re.sub(r"\\x\{(\w{1,4})\}", lambda code: f"\\u{code[1]:0>4}", pattern)


def from_posix(pattern: str, extended: bool) -> str:
    tokens = re.findall(r"\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\.|.", pattern, re.S)
    written = []
    for before, token, after in zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False):
        starts, ends = before in ("", "\\(", "\\|"), after in ("", "\\)", "\\|")
        if token[0] == "[" and len(token) > 1:
            members = re.sub(r"\[:(\w+):\]|\\(?![nt])|[\[\]]", _member, token[1:-1])
            written.append(f"[{members}]")
        elif token in ("\\<", "\\>"):
            written.append(r"\b")
        elif extended:
            written.append(token)
        elif token[-1] in "(){}|+?":
            written.append(token[1:] or "\\" + token)
        elif token in "^*" and (token == "*") == starts or token == "$" and not ends:
            written.append("\\" + token)
        else:
            written.append(token)
    return "".join(written)


def _member(found: re.Match[str]) -> str:
    return _CLASSES.get(found[1], "") if found[1] else "\\" + found[0]
