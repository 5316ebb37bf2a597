"""Slips of the hand in a lexicon."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from os.path import commonprefix

from ...grammar.model import Atom, Expression, Grammar, Traits
from ...grammar.notation import unescape
from ...lowering.core import Core
from ...support.errors import Place
from ..findings import Finding, SourceLines, finding
from ..signatures import is_in_network

_GLUED = re.compile(r"(?<=[^\\\n])(?:(?:\{[^\s{}\\]+\})+|@[0-9]+(?:\.[0-9]+)?)$", re.MULTILINE)
_RARE = 2  # a name that is written more often is meant


def duplicates(grammar: Grammar, lines: SourceLines) -> Iterator[Finding]:
    """Homonyms differ in some annotation, or in meaning. A weight alone does not count."""
    seen: dict[object, dict[tuple[str, str, str], tuple[str, int]]] = {}
    for entries in grammar.entries:
        traits = entries.heading.traits.plus(entries.traits)
        kind = (entries.heading.name, _essence(traits), entries.opening, entries.regex and entries.regex.pieces)
        known = seen.setdefault(kind, {})
        meanings = entries.meanings or [""] * len(entries.forms)
        for gloss, form, meaning, line in zip(entries.glosses, entries.forms, meanings, entries.lines, strict=True):
            here = entries.place.path, line
            if (first := known.setdefault((gloss, form, meaning), here)) is not here:
                name = unescape(gloss or form) or "this entry"
                what = (
                    f"{name} is already in {entries.heading.name} with the same annotations, at {first[0]}:{first[1]}"
                )
                yield finding("duplicate", lines.moved(entries.place, line), what)


def _essence(traits: Traits) -> frozenset[object]:
    """The traits without their places and their order."""
    return frozenset(
        (
            *((each.operator, each.feature, frozenset(each.values), each.others) for each in traits.annotations),
            *((kind, each.text) for kind in ("tags", "labels", "takes") for each in getattr(traits, kind)),
            *(each[:3] for each in traits.overrides),
            *((each.relation, *map(str, each.selector)) for each in traits.conditions),
            *traits.options,
        )
    )


def glued_annotations(grammar: Grammar, core: Core, lines: SourceLines) -> Iterator[Finding]:
    """`atom{toN}` is one form. Braces that a rule rewrites are an archiphoneme, as Apertium writes them."""
    pieces = (piece for rule in core.rules for case in rule.spec.cases for piece in case.target)
    rewritten = {letter for piece in pieces if piece.kind == "letters" for letter in piece.value}
    rewriters = [rule.rewriter for rule in core.rules if rule.rewriter]
    for block in core.morphemes:
        if is_in_network(core.signatures[block.signature]):
            continue
        if not _GLUED.search("\n".join(("", *(f" {form}" for form in block.forms)))):
            continue
        for gloss, form, line in zip(block.glosses, block.forms, block.lines, strict=True):
            match = _GLUED.search(form if gloss == form else f" {form}")
            if match and match[0][0] not in rewritten and not any(each.mentions(match[0]) for each in rewriters):
                advice = "put a space before it, or a backslash if it is meant"
                what = f"{match[0]} is read as part of the form {form}; {advice}"
                yield finding("glued-annotation", lines.moved(block.place, line), what)


def misspelt_names(grammar: Grammar) -> Iterator[Finding]:
    """A rare name that nothing declares or asks for, one slip away from an established one."""
    features: dict[str, list[Place]] = {}
    tags: dict[str, list[Place]] = {}
    values: dict[str, set[str]] = {name: set(each) for name, each in grammar.features.items()}
    sizes = {id(each.traits): len(each.forms) for each in grammar.entries}
    for traits in grammar.all_traits():
        uses = min(sizes.get(id(traits), 1), _RARE + 1)
        for each in traits.annotations:
            if not each.any_case:
                features.setdefault(each.feature, []).extend([each.place] * uses)
                values.setdefault(each.feature, set()).update(each.values)
        for text, place in traits.tags:
            name, own, written = text.partition("=")
            (features if own else tags).setdefault(name, []).extend([place] * uses)
            values.setdefault(name, set()).update(written.split("|") if own else ())
    atoms = list(_atoms(grammar))
    asked = {re.split(r"[ =]", atom.name)[0] for atom in atoms if atom.kind == "feature" or "=" in atom.name}
    for name, meant in _slips(features, {*grammar.features, *asked}):
        if not values[name].isdisjoint(values.get(meant, ())) or name.casefold() == meant.casefold():
            what = f"the feature {name} is not declared, and looks like a misspelling of {meant}"
            yield finding("misspelling", features[name][0], what)
    for name, meant in _slips(tags, {atom.name for atom in atoms if atom.kind == "tag"}):
        what = f"nothing asks for {{{name}}}, and it looks like a misspelling of {{{meant}}}"
        yield finding("misspelling", tags[name][0], what)


def _atoms(grammar: Grammar) -> Iterator[Atom]:
    """Every operand, wherever in the grammar it stands."""
    conditions = [condition for traits in grammar.all_traits() for condition in traits.conditions]
    tables = [(table.selector, table.pattern) for table in grammar.tables.values()]
    todo: list[object] = [*conditions, *tables, *grammar.orders, *grammar.counts, *grammar.words]
    todo += [*grammar.stems, *grammar.rules, *grammar.open_classes]
    while todo:
        item = todo.pop()
        if isinstance(item, Atom):
            yield item
        elif isinstance(item, (tuple, list)) and not isinstance(item, (Place, Expression)):
            todo += item


def _slips(uses: Mapping[str, list[Place]], established: set[str]) -> Iterator[tuple[str, str]]:
    rare = [name for name in uses if name not in established]
    common: dict[str, set[str]] = {}
    for name in established | {name for name, places in uses.items() if len(places) > _RARE} if rare else ():
        for key in _shortened(name):
            common.setdefault(key, set()).add(name)
    for name in rare:
        places = uses[name]
        for other in sorted(set().union(*(common.get(key, ()) for key in _shortened(name)))):
            same_but_case = name != other and name.casefold() == other.casefold() and len(name) > 2
            if same_but_case and (other in established or len(places) <= _RARE):
                yield name, other
                break
            if len(places) <= _RARE and _one_slip(name, other):
                yield name, other
                break


def _shortened(name: str) -> list[str]:
    """Two names that are one slip apart have one of these in common."""
    return [name.casefold(), name, *(name[:at] + name[at + 1 :] for at in range(min(len(name), 100)))]


def _one_slip(name: str, other: str) -> bool:
    """Names of one family differ in a capital, a digit or their first letter: toN and toV, class1 and class2."""
    start = len(commonprefix((name, other)))
    end = len(commonprefix((name[start:][::-1], other[start:][::-1])))
    ours, theirs = name[start : len(name) - end], other[start : len(other) - end]
    if len(ours) == 2 and ours == theirs[::-1]:
        return ours.isalpha() and len(name) > 2
    changed = ours + theirs
    if not (start and changed.isalpha() and changed.islower() and len(ours) < 2 and len(theirs) < 2):
        return False
    return max(len(name), len(other)) >= (5 if ours and theirs else 4)
