"""sed, awk and Perl, as far as recipes use them: to substitute, delete and print lines."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from ..contents import Content, Piece, Unsupported, joined, lines_of, made, pieces, text_of
from .calls import Call
from .patterns import ESCAPES, PERL_SUBSTITUTION, SUBSTITUTION, compiled, from_posix, perl_substitution, substitution
from .perl import LoopBody

_SED = re.compile(
    rf"[\s;]*(?P<address>\$|\d+|/(?:\\.|[^/])*/)?\s*(?:{SUBSTITUTION}(?P<flags>[gIi]*)|d)\s*(?:;|$)", re.M
)
_PERL = re.compile(rf"(?:\$_\s*=~\s*)?{PERL_SUBSTITUTION}\s*(?:;|$|(?=\}}))")
# What a script that only substitutes has around its substitutions.
_PERL_FRAME = re.compile(
    r"""[\s;}]+|\#.*|(?:use|no)\s[^;]*;|BEGIN\s*\{|\$\|\s*=\s*1|binmode\b[^;]*;|my\s+\$\w+\s*=\s*\$_\s*;(?=\s*print\b)
    |(?P<loop>while\s*\(\s*<(?:STDIN)?>\s*\)\s*\{)|print\s*(?:\$\w+\s*)?;(?=(?:\s|\#.*)*\})""",
    re.X,
)
_STRING = r'"(?:\\.|[^"\\])*"'
_AWK = re.compile(
    r"\s*(?:(?P<left>[$\w]+)\s*(?P<test>[!=]=)\s*(?P<right>[$\w]+)|1)?\s*"
    rf'(?:\{{(?P<action>(?:{_STRING}|[^"}}])*)\}})?'
)


class _Edit(NamedTuple):
    address: str
    pattern: re.Pattern[str] | None  # None deletes the line
    replacement: str = ""
    most: int = 0  # in a line; 0 is all

    def applied(self, piece: Piece, first: bool, last: bool) -> Piece:
        pattern = self.pattern
        if not piece.text or pattern and _beginning(pattern) not in piece.text:
            return piece
        if pattern and not self.address and not self.most and not re.search(r"\[\^|\\[sWDn]", pattern.pattern):
            return piece.edited(_searchable(pattern).sub(self.replacement, piece.text.removesuffix("\n")) + "\n")
        lines = piece.lines
        if self.address.startswith("/"):
            chosen = [bool(found) for found in map(compiled(self.address[1:]).search, lines)]
        elif self.address:
            number = len(lines) * last if self.address == "$" else int(self.address) * first
            chosen = [at == number for at in range(1, len(lines) + 1)]
        else:
            chosen = [True] * len(lines)
        if pattern is None:
            deleted = iter(chosen)
            return piece.only(lambda _: not next(deleted))
        rows = zip(lines, chosen, strict=True)
        return piece.edited(
            joined(pattern.sub(self.replacement, line, self.most) if hit else line for line, hit in rows)
        )


def _beginning(pattern: re.Pattern[str]) -> str:
    """Plain text that every match has. A script may have a hundred substitutions for a large file, and few apply."""
    found = re.match(r"\^?([\w ]+)(?![*+?{])", pattern.pattern)
    return found[1] if found and "|" not in pattern.pattern and not pattern.flags & re.I else ""


def _searchable(pattern: re.Pattern[str]) -> re.Pattern[str]:
    """`^word` is tried at each character. With the word first, it is searched for."""
    if not pattern.pattern.startswith("^") or not (word := _beginning(pattern)):
        return pattern
    return compiled(rf"{word}(?<![^\n]{word}){pattern.pattern[1 + len(word) :]}", pattern.flags)


def _edited(content: Content, edits: list[_Edit]) -> Content:
    found = pieces(content)
    for edit in edits:
        found = [edit.applied(piece, at == 0, at == len(found) - 1) for at, piece in enumerate(found)]
    return found


def _edit_files(call: Call, names: list[str], in_place: bool, edit: Callable[[Content], Content]) -> Content:
    if not in_place:
        return edit(call.read(*names))
    for name in names:
        call.write(name, edit(call.read(name)))
    return ()


def sed(call: Call) -> Content:
    options = call.options("e f", "E r i")
    scripts = [*options.all("e"), *(text_of(call.read(name)) for name in options.all("f"))]
    script = re.sub(r"(?m)^#.*", "", "\n".join(scripts or options.operands[:1])).strip()
    extended, edits, at = options.has("E", "r"), [], 0
    while at < len(script):
        if not (found := _SED.match(script, at)):
            raise call.refusal(f"the command {script[at:].split()[0]}")
        address, at = found["address"] or "", found.end()
        address = "/" + from_posix(address[1:-1], extended) if address.startswith("/") else address
        if found["sign"]:
            old = (
                found["old"]
                if found["sign"] == "/"
                else found["old"].replace("\\" + found["sign"], f"[{found['sign']}]")
            )
            edits.append(_Edit(address, *substitution(found, from_posix(old, extended), r"&|\\\d")))
        else:
            edits.append(_Edit(address, None))
    return _edit_files(call, options.operands[not scripts :], options.has("i"), lambda text: _edited(text, edits))


def perl(call: Call) -> Content:
    whole = "-0777" in call.arguments
    options = call._replace(arguments=[each for each in call.arguments if each != "-0777"]).options("e C", "p i w")
    inline = options.has("e")
    script = "\n".join(options.all("e")) if inline else text_of(call.read(*options.operands[:1]))
    edits, at, prints = [], 0, options.has("p")
    rest = 0 if prints and not whole else None  # where the loop's body goes on after the substitutions so far
    body = None
    while at < len(script) and not body:
        if found := _PERL.match(script, at):
            edits.append(_Edit("", *perl_substitution(found)))
            at = found.end()
            rest = rest if rest is None else at
        elif found := _PERL_FRAME.match(script, at):
            prints, at = prints or found[0].startswith("print"), found.end()
            rest = at if found["loop"] and not whole else rest
        elif rest is not None:
            body, prints = LoopBody(script, rest, options.has("p")), True
        else:
            line = script[at:].partition("\n")[0].strip()
            raise Unsupported(f"morphotax follows only simple edits of lines in Perl, and not: {line[:60]}")

    def edit_lines(content: Content) -> Content:
        found = pieces(_edited(content, edits)) if prints else []
        return [piece.edited(body.applied(piece.text)) for piece in found] if body else found

    def edit_whole(content: Content) -> Content:
        text = text_of(content)
        for _, pattern, replacement, most in edits:
            assert pattern
            text = re.sub(pattern.pattern, replacement, text, count=most, flags=pattern.flags & ~re.M)
        return made(text)

    return _edit_files(call, options.operands[not inline :], options.has("i"), edit_whole if whole else edit_lines)


def awk(call: Call) -> Content:
    options = call.options("F", "")
    program, *names = options.operands or [""]
    program = re.sub(rf"({_STRING})|#.*", lambda found: found[1] or "", program)
    rules = [found for found in _AWK.finditer(program) if found[0].strip()]
    if "".join(rule[0] for rule in rules).strip() != program.strip():
        raise call.refusal(f"the program {program[:40]}")
    output = []
    for number, line in enumerate(lines_of(call.read(*names)), 1):
        fields = line.split(options.get("F").replace("\\t", "\t") or None)
        record = {"NR": str(number), "$0": line} | {f"${at}": field for at, field in enumerate(fields, 1)}
        for rule in rules:
            if not rule["test"] or (_value(rule["left"], record) == _value(rule["right"], record)) == (
                rule["test"] == "=="
            ):
                output.append(_act((rule["action"] or "print").strip().rstrip(";").strip(), record))
    return made("".join(output))


def _act(action: str, record: dict[str, str]) -> str:
    """What it prints."""
    found = re.fullmatch(r"(\$0\s*=|printf|print)\s*\(?(.*?)\)?", action, re.S)
    if not found:
        raise Unsupported(f"morphotax cannot reproduce awk with the action {action[:40]}")
    values = [_value(each, record) for each in re.findall(rf'(?:{_STRING}|[^,"])+', found[2])] or [record["$0"]]
    if found[1] == "printf":
        arguments = iter(values[1:])
        return re.sub("%[sd%]", lambda code: "%" if code[0] == "%%" else next(arguments, ""), values[0])
    if found[1] == "print":
        return " ".join(values) + "\n"
    record["$0"] = values[0]
    return ""


def _value(expression: str, record: dict[str, str]) -> str:
    text = ""
    for term in re.findall(rf"{_STRING}|\$?\w+|\S", expression):
        if term[0] == '"':
            text += re.sub(r"\\(.)", lambda found: ESCAPES.get(found[1], found[1]), term[1:-1])
        elif re.fullmatch(r"NR|\$?\d+", term):
            text += term if term.isdigit() else record.get(term, "")
        else:
            raise Unsupported(f"morphotax cannot reproduce awk with the expression {expression.strip()[:40]}")
    return text
