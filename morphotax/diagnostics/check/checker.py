"""What is legal in a grammar but probably a mistake.

usage     what never takes effect: morphemes, coercions, constraints, rules; and symbols that no rule spells
witness   the search for a word that would prove such a warning wrong; `nearby` tries a few constraints first
entries   likely mistakes in the lexicon: duplicates, glued annotations, misspelt names
alphabets letters that look like those of another script, and invisible characters
networks  likely mistakes in continuations, patterns, flags and two-level rules
symbols   symbols of several letters that hide a word, or that no entry has
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape

from ...grammar.model import Grammar
from ...lowering import lower
from ...lowering.core import Core
from ...project import Project
from ...support.display import Paint, plain
from ...support.errors import Faults, GrammarWarning
from ..findings import Finding, SourceLines, finding, several
from .alphabets import invisible_characters, look_alikes
from .entries import duplicates, glued_annotations, misspelt_names
from .networks import network_findings
from .symbols import symbol_findings
from .usage import Usage

__all__ = ["Finding", "Findings", "check"]


_FEW = 20  # warnings; more are reported in groups
_EXAMPLES, _FEWEST_EXAMPLES = 10, 2  # in all, and of one group

_SEEN_TWICE = ("glued-annotation", "invisible")  # the compiler warns of some of these too


def _group(found: Finding) -> str:
    """Its kind. The compiler's warnings are told apart by the first plain words of their messages."""
    if found.kind != "compiler":
        return found.kind
    return " ".join(re.findall(r"(?<!\S)[a-z]{2,}(?!\S)", found.message)[:3]) + "..."


class Findings(list[Finding]):
    """A list that prints as a report."""

    def _groups(self) -> dict[str, list[Finding]]:
        """The largest first."""
        groups: dict[str, list[Finding]] = {}
        for each in self:
            groups.setdefault(_group(each), []).append(each)
        return dict(sorted(groups.items(), key=lambda group: -len(group[1])))

    def _folded(self) -> Iterator[tuple[str, list[Finding], str]]:
        """Parts of the report, each with a heading, the warnings to show, and a line on the rest."""
        groups = self._groups()
        shown = max(_FEWEST_EXAMPLES, _EXAMPLES // len(groups))
        for name, members in groups.items():
            rest = members[shown:] if len(members) > shown + 1 else []
            note = f"{len(rest):,} more like {rest[0].path}:{rest[0].line}: {rest[0].message}" if rest else ""
            yield f"{name} ({len(members):,})", members[: len(members) - len(rest)], note

    def _lines(self, paint: Paint, every_one: bool = False) -> Iterator[str]:
        count = several(len(self), "warning")
        if every_one or len(self) <= _FEW:
            yield from (line for each in self for line in each._lines(paint))
        else:
            for heading, shown, note in self._folded():
                yield paint(heading, "yellow")
                yield from (f"  {line}" for each in shown for line in each._lines(paint))
                yield from (f"  {note}", "") if note else ("",)
            count += f" in {several(len(self._groups()), 'group')}; --all shows each"
        yield paint(count, "yellow") if self else paint("no warnings", "green")

    def __str__(self) -> str:
        return "\n".join(self._lines(plain))

    def _repr_html_(self) -> str:
        parts = [
            f"<b>{escape(heading)}</b>{''.join(each._repr_html_() for each in shown)}<p>{escape(note)}</p>"
            for heading, shown, note in (self._folded() if len(self) > _FEW else [("", self, "")])
        ]
        return f"<div>{''.join(parts)}<p>{several(len(self), 'warning')}</p></div>"


def check(project: Project) -> Findings:
    grammar, lines = project.grammar, SourceLines(project.sources)
    found = [*network_findings(grammar, lines), *symbol_findings(project)]
    if grammar.entries or grammar.tables or grammar.orders or grammar.counts or grammar.rules:
        # A start leaves most of the grammar unused on purpose, so the whole is checked.
        found += _native(grammar, project.core if project.start is None else lower(grammar, Faults()), lines)
    told = {(each.path, each.line) for each in found if each.kind in _SEEN_TWICE}
    found += (_of_compiler(each) for each in project.warnings if (each.path, each.line) not in told)
    return Findings(sorted(dict.fromkeys(found), key=lambda each: (each.path, each.line, each.column)))


def _of_compiler(warning: GrammarWarning) -> Finding:
    kind = "undefined" if warning.message.startswith("no lexicon is called") else "compiler"
    return finding(kind, warning.place, warning.message.replace("\n", ". ", 1).replace("\n", " "))


def _native(grammar: Grammar, core: Core, lines: SourceLines) -> Iterator[Finding]:
    usage = Usage(grammar, core, lines)
    yield from usage.morphemes()
    yield from usage.statements()
    yield from usage.exclusions()
    yield from usage.spelling()
    yield from duplicates(grammar, lines)
    yield from glued_annotations(grammar, core, lines)
    yield from misspelt_names(grammar)
    yield from look_alikes(grammar, lines)
    yield from invisible_characters(grammar, lines)
