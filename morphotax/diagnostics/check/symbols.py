"""Symbols of several letters in other tools' files: those that hide a word, and those that no entry has."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from unicodedata import normalize

from ...grammar.imported import flag_of
from ...grammar.model import Grammar
from ...grammar.notation import CLOSE, OPEN
from ...machine.machine import SPELT_TAGS
from ...project import Project
from ...rules.calculus.rewriter import NetRewriter
from ...rules.twolevel.rewriter import TwoLevelRules
from ...support.errors import Place
from ..findings import Finding, finding
from ..hidden_words import hiding_symbols


def symbol_findings(project: Project) -> Iterator[Finding]:
    grammar = project.grammar
    if SPELT_TAGS not in project.finder.machine.properties:
        return
    for symbol, word in hiding_symbols(project.finder.machine).items():
        what = f"the symbol {symbol} hides an analysis of {word}, which has those letters apart; lookup joins them"
        yield finding("hiding-symbol", _written_at(project, symbol, project.core.lexicon_place), what)
    yield from _undeclared_in_expressions(grammar)
    yield from _only_in_rules(project)


def _undeclared_in_expressions(grammar: Grammar) -> Iterator[Finding]:
    for lexicons in (each for each in grammar.imported if each.states):
        told = set(lexicons.symbols)
        for block in lexicons.blocks:
            for name in block.transducer.names if block.transducer else ():
                if len(name) > 1 and name not in told and not flag_of(name):
                    told.add(name)
                    what = f"{name} is one symbol in this expression, but it is not among the Multichar_Symbols"
                    yield finding("undeclared", block.place, what + _likely(name, lexicons.symbols))


def _only_in_rules(project: Project) -> Iterator[Finding]:
    """Rules often name more than a lexicon has. So only what looks like a typo is told, or like separate letters."""
    grammar = project.grammar
    named = {
        rule.place: rule.rewriter.symbols()
        for _, rule in grammar.imported_rules
        if isinstance(rule.rewriter, (NetRewriter, TwoLevelRules))
    }
    if not named or grammar.entries or grammar.rules:
        return
    blocks = [block for lexicons in grammar.imported for block in lexicons.blocks]
    text = "\n".join(side for block in blocks for column in (block.glosses, block.forms) for side in column)
    known = {*re.findall(f"{OPEN}(.*?){CLOSE}", text), *(name for each in grammar.imported for name in each.symbols)}
    known.update(name for block in blocks if block.transducer for name in block.transducer.names)
    letters = re.sub(f"{OPEN}.*?{CLOSE}", "\n", text).replace("\\", "")
    told = known.union(*(written for _, written in named.values()))
    for near, (read, _) in named.items():
        for name in sorted(each for each in read - told if len(each) > 1 and not flag_of(each)):
            told.add(name)
            place = _written_at(project, name, near)
            shown = name if name == name.strip() else repr(name)
            if name in letters:
                form = " (a letter and a combining mark)" * (len(normalize("NFC", name)) == 1)
                what = (
                    f"{shown} is one symbol here, but several in the lexicon{form}, so the rule does not see it there"
                )
                yield finding("unknown-symbol", place, f"{what}. Declare it, or write its letters apart")
            elif hint := _likely(name, sorted(known)):
                yield finding("unknown-symbol", place, f"no entry has the symbol {shown}, and no rule writes it{hint}")


def _likely(name: str, known: Sequence[str]) -> str:
    same = [each for each in known if each.casefold() == name.strip().casefold()]
    meant = same or get_close_matches(name, known, n=1, cutoff=0.85)
    return f". Did you mean {meant[0]}?" if meant else ""


def _written_at(project: Project, symbol: str, near: Place) -> Place:
    """Where the symbol first stands, outside comments, in the file of that place."""
    pattern = re.compile(r"(?<!\w)" + "".join("%?" + re.escape(each) for each in symbol) + r"(?!\w)")
    text = next((file.text for file in project.sources.files if file.path == near.path), "")
    for number, line in enumerate(text.split("\n"), 1):
        if found := pattern.search(re.split(r"(?<!%)!|^\s*#", line)[0]):
            return Place(near.path, number, found.start() + 1, line)
    return near
