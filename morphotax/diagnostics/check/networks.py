"""Slips in other tools' files: lexicons that nothing reaches, undeclared tags, idle flags, rules in conflict.

A real grammar may make one slip on hundreds of lines, so each name is told once, where it first stands.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from ...grammar.imported import Block, Flag, Lexicons, flag_of
from ...grammar.model import Grammar
from ...grammar.notation import CLOSE, OPEN, unescape
from ...rules.twolevel.conflicts import Conflict
from ...rules.twolevel.model import Rule, spelt
from ...rules.twolevel.rewriter import TwoLevelRules
from ...support.errors import LimitError, Place
from ..findings import Finding, SourceLines, cited, finding, listing, several
from ..graphs import reached

_T = TypeVar("_T")
_MOST_HINTS = 200  # each compares a name with all others

# Each style of symbol: how it looks in a gloss or form where it was not declared, and how a declared one begins.
_GLOSS_STYLES = {
    r"\+[A-Z]\w*(?:/\w+)*": r"\+",
    r"\+[a-z0-9]\w*(?:/\w+)*": r"\+[a-z0-9]\w",
    r"\\<[\w.+-]+>": "<",
    r"\[[\w.+=-]+\]": r"\[",
    rf"{OPEN}\+\w+{CLOSE}[A-Za-z0-9]\w*": r"\+",  # only its beginning is declared
}
_FORM_STYLES = {r"\{[^{}\s]{1,8}\}": r"\{", r"\\\^[A-Z]\w+": r"\^\w"}
_BARE_FLAG = r"@[PNRDCU]\.[^@\s]+@"


def network_findings(grammar: Grammar, lines: SourceLines) -> Iterator[Finding]:
    for lexicons in grammar.imported:
        if lexicons.states:
            yield from _stray_lexicons(lexicons)
            yield from _undeclared(lexicons, lines)
        elif lexicons.patterns:
            yield from _unused_by_patterns(lexicons)
    yield from _idle_flags(grammar.imported)
    for _, rule in grammar.imported_rules:
        if isinstance(rule.rewriter, TwoLevelRules):
            try:
                yield from _conflicts(rule.rewriter.conflicts())
            except LimitError as error:
                yield finding(
                    "conflict", rule.place, f"conflicts could not be looked for: {str(error).splitlines()[0]}"
                )


def _heads(members: Sequence[_T], following: Mapping[_T, Iterable[_T]]) -> Iterator[tuple[_T, list[_T]]]:
    """Each member that no other leads to, with the further ones that it does lead to. Of a cycle, the first."""
    led_to = {target for each in members for target in following.get(each, ()) if target != each}
    left = set(members)
    for head in sorted(members, key=led_to.__contains__):
        if head in left:
            behind = reached([head], following) & left
            left -= behind
            yield head, [each for each in members if each in behind and each != head]


def _stray_lexicons(lexicons: Lexicons) -> Iterator[Finding]:
    names = {state: name for name, state in lexicons.states.items() if name in lexicons.headings}
    following: dict[int, set[int]] = {}
    preceding: dict[int, set[int]] = {}
    for source, _, target in lexicons.arcs:
        following.setdefault(source, set()).add(target)
        preceding.setdefault(target, set()).add(source)
    used = reached([0], following)
    for head, behind in _heads([state for state in names if state not in used], following):
        also = f", nor to {listing([names[each] for each in behind], 3, 'or')} behind it" if behind else ""
        what = f"nothing leads from {names.get(0, 'the start')} to the lexicon {names[head]}{also}"
        yield finding("unreachable", lexicons.headings[names[head]], what)
    # A lexicon whose continuation is undefined has its warning already.
    placed = {block for _, block, _ in lexicons.arcs}
    excused = (lexicons.states.get(block.cls, 0) for at, block in enumerate(lexicons.blocks) if at not in placed)
    ending = reached([*lexicons.finals, *excused], preceding)
    for last, _ in _heads([state for state in names if state in used and state not in ending], preceding):
        why = "never leads to the end of a word, #" if last in following else "has no entries"
        what = f"the lexicon {names[last]} {why}, so no word passes through it"
        yield finding("dead-end", lexicons.headings[names[last]], what)


def _unused_by_patterns(lexicons: Lexicons) -> Iterator[Finding]:
    places = dict(lexicons.headings)
    mentions: dict[str, set[str]] = {}
    for name, place, names in lexicons.patterns:
        mentions.setdefault(name, set()).update(names)
        places.setdefault(name, place)
    used = reached([""], mentions)
    starts = sorted((place[:2], name) for name, place in lexicons.headings.items())
    for block in lexicons.blocks:  # a lexicon may be used only under an ALIAS
        if at := bisect_right(starts, (block.place[:2], "\U0010ffff")):
            used.add(starts[at - 1][1])
    for head, behind in _heads([name for name in places if name not in used and name[0] not in "[("], mentions):
        also = f", nor {listing(behind, 3, 'or')} within it" if behind else ""
        what = f"no line of PATTERNS reaches the {'pattern' if head in mentions else 'lexicon'} {head}{also}"
        yield finding("unreachable", places[head], what)


def _undeclared(lexicons: Lexicons, lines: SourceLines) -> Iterator[Finding]:
    """A style counts if some declared symbol has it. Without any, `+Pl` and `<pl>` do."""

    def pattern(styles: Mapping[str, str], usual: Sequence[str]) -> re.Pattern[str]:
        declared = [symbol for symbol in lexicons.symbols if not flag_of(symbol)] or usual
        meant = [written for written, style in styles.items() if any(re.match(style, each) for each in declared)]
        return re.compile(f"({'|'.join((_BARE_FLAG, *meant))})|{OPEN}.*?{CLOSE}")

    patterns = pattern(_GLOSS_STYLES, ("+Pl", "<pl>")), pattern(_FORM_STYLES, ())
    uses: dict[str, dict[tuple[str, int], Block]] = {}
    for block in lexicons.blocks:
        for side, found in zip((block.glosses, block.forms), patterns, strict=True):
            if any(found.findall("\n".join(side))):
                for text, line in zip(side, block.lines, strict=True):
                    for name in filter(None, found.findall(text)):
                        uses.setdefault(unescape(name), {})[block.place.path, line] = block
    for number, (name, places) in enumerate(uses.items()):
        first = min(places)
        more = f", here and on {several(len(places) - 1, 'more line')}" if len(places) > 1 else ""
        effect = "it is no flag, but letters" if name[0] == "@" else "it is read as several symbols"
        hint = _hint(name, lexicons.symbols if number < _MOST_HINTS else ())
        what = f"{name} is not among the Multichar_Symbols, so {effect}{more}{hint}"
        yield finding("undeclared", lines.moved(places[first].place, first[1], name), what)


def _hint(name: str, known: Iterable[str]) -> str:
    """Tags are short and many, so only one in another case, or with the same letters, is likely to be meant."""
    meant = [each for each in sorted(known) if sorted(each.casefold()) == sorted(name.casefold())]
    return f". Did you mean {meant[0]}?" if meant else ""


def _flags(block: Block) -> Iterable[Flag]:
    return (*block.flags, *filter(None, map(flag_of, block.transducer.names if block.transducer else ())))


def _idle_flags(all_lexicons: Sequence[Lexicons]) -> Iterator[Finding]:
    made_up = {feature for lexicons in all_lexicons for feature in lexicons.features}
    values: dict[str, set[str]] = {}
    tests: dict[Flag, list[Block]] = {}
    for block in (block for lexicons in all_lexicons for block in lexicons.blocks):
        for flag in dict.fromkeys(_flags(block)):
            if flag.operator in "PNU":
                values.setdefault(flag.feature, set()).add("" if flag.operator == "N" else flag.value)
            elif flag.operator in "RD" and flag.feature not in made_up:
                tests.setdefault(flag, []).append(block)
    for flag, blocks in tests.items():
        known = values.get(flag.feature)
        if known and (not flag.value or flag.value in known):
            continue
        place = min(block.place for block in blocks)
        count = sum(len(block.forms) for block in blocks)
        entries = "this entry" if count == 1 else f"the {count:,} entries that have it"
        effect = f"{entries} can be in no word" if flag.operator == "R" else "it never fails"
        unset = f"{flag.feature} to {flag.value}" if known else flag.feature
        hint = _hint(flag.value, known) if known else _hint(flag.feature, values)
        what = f"{flag} is tested, but no flag sets {unset}, so {effect}{hint}"
        yield finding("unset-flag", _at(place, str(flag)), what)


def _at(place: Place, written: str) -> Place:
    return place._replace(column=max(place.text.find(written) + 1, place.column))


def _conflicts(conflicts: Sequence[Conflict]) -> Iterator[Finding]:
    """Two rules are told once, for however many pairs they are at odds. What hfst-twolc resolves is one warning."""
    standing: dict[tuple[Rule, ...], list[Conflict]] = {}
    joined: dict[tuple[Rule, ...], list[Conflict]] = {}
    for each in conflicts:
        (joined if each.resolved else standing).setdefault(tuple(sorted(each.rules, key=lambda r: r.place)), []).append(
            each
        )
    for first, *others in standing.values():
        (one, other), (a, b) = first.rules, map(spelt, first.pairs)
        rival = "another of its cases" if one == other else f'"{other.name}" ({cited(other.place, one.place)})'
        more = f", and likewise for {several(len(others), 'more pair')}" if others else ""
        what = f'rules in conflict: "{one.name}" demands {a} and {rival} demands {b}, both in {first.example}{more}'
        fault = finding("conflict", one.place, f"{what}; no word can have that context")
        yield fault if one == other else replace(fault, related=(finding("conflict", other.place, f"demands {b}"),))
    if joined:
        names = [f'"{one.name}" with "{other.name}" ({spelt(own[0].pairs[0])})' for (one, other), own in joined.items()]
        what = f"=> rules in conflict, resolved as hfst-twolc does, by allowing either's contexts: {listing(names, 2)}"
        yield finding("resolved-conflict", next(iter(joined))[0].place, what)
