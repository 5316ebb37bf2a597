"""A small grammar that answers one question as the whole edited grammar would."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from .._kernel import MARK, SEPARATOR, Fst
from ..diagnostics.graphs import reached
from ..grammar.notation import unescape
from ..machine.automata import limited
from ..machine.machine import Machine
from ..project import Project
from ..readers.sources import Sources
from ..support.errors import Faults, MorphotaxError
from ..support.files import read_bytes
from ..support.text import decode
from .hunks import Hunk, moved

if TYPE_CHECKING:
    from ..grammar.imported import Block
    from ..grammar.model import Grammar
    from .entries import Edit, Row

_Arc = tuple[int, int | None, int]

_LARGE = 200_000  # characters; less compiles in a moment


def is_worth_it(project: Project) -> bool:
    on_disk = project.has_sources and not project.sources.sealed
    return on_disk and sum(len(file.text) for file in project.sources.files if file.kind in ("lexc", "dix")) >= _LARGE


def _on_some_path(arcs: list[_Arc], start: int, finals: Sequence[int]) -> list[_Arc]:
    for ends, near, far in (([start], 0, 2), (finals, 2, 0)):
        onward: dict[object, list[object]] = {}
        for arc in arcs:
            onward.setdefault(arc[near], []).append(arc[far])
        found = reached(ends, onward)
        arcs = [arc for arc in arcs if arc[near] in found]
    return arcs


class Preview:
    """It is made once, of a compiled project, and then follows the edits to its files."""

    def __init__(self, project: Project) -> None:
        from ..compiler.spelling import rule_filters
        from ..lowering import lower
        from ..rules.rewrite.filters import new_symbols
        from .formats import FORMATS
        from .selection import Selector

        self._project, grammar = project, project.grammar
        kinds = {file.path: file.kind for file in project.sources.files}
        self._kind = kinds.get(grammar.sole_network.place.path, "") if grammar.sole_network else ""
        if not grammar.sole_network or grammar.tables or self._kind not in FORMATS:
            raise MorphotaxError("only a grammar whose entries are all in lexc, or in one .dix, has a preview")
        if project.finder.has_wildcard:  # what it matches depends on all other entries
            raise MorphotaxError("a grammar with a wildcard has no preview")
        self._lexicons = grammar.sole_network
        self._files = {os.path.realpath(file.path): number for number, file in enumerate(project.sources.files)}
        self._edits: dict[str, Edit] = {}
        self._sources = project.sources
        self._start = self._lexicons.states.get(project.start or "", 0)
        core, symbols = lower(self._grammar(()), Faults(), project.start), new_symbols()
        lexicons = self._lexicons._replace(arcs=[*[(0, None, self._start)] * bool(self._start), *self._lexicons.arcs])
        self._lines = FORMATS[self._kind](self._lexicons)
        with limited("the grammar"):
            self._selector = Selector(lexicons, symbols, rule_filters(core, symbols, Faults()), len(core.signatures))
        machine = project.finder.machine
        self._names, self._tags = machine.names, json.loads(machine.details)["labels"]
        self._pairs = [pair for pair in machine.fst.pairs() if pair[0] < MARK]
        self._made = lru_cache(maxsize=4)(self._make)
        self._pieces = project.finder.codebook.pieces
        self.for_word("a")  # rules prepare themselves at their first use

    def follow(self, paths: Collection[str], unsaved: Mapping[str, str] | None = None) -> bool:
        """Takes up the files that may differ from those that were compiled. False if more than entries has changed.

        `unsaved` has an editor's texts, by their real paths.
        """
        from .entries import NeedsCompile

        sources, edits = self._project.sources, {}
        files = list(sources.files)
        try:
            for real in self._files.keys() & map(os.path.realpath, paths):
                path, kind, before = files[self._files[real]]
                data = unsaved[real].encode(errors="replace") if unsaved and real in unsaved else read_bytes(path)
                if (text := decode(data, path, sources.encoding, normalise=False)) != before:
                    if kind != self._kind:
                        return False
                    edits[path] = self._lines.edit(path, before, text)
                    files[self._files[real]] = files[self._files[real]]._replace(text=text)
            self._selector.check_removal({row for edit in edits.values() for row in edit.removed})
            self._selector.add([each for edit in edits.values() for each in edit.added])
        except (NeedsCompile, MorphotaxError):
            return False
        self._edits, self._sources = edits, Sources(files, sources.encoding)
        self._made.cache_clear()
        return True

    def for_word(self, word: str) -> Project:
        """It has all the readings of this word, in any letter case."""
        return self._made(self._selector.in_word, word)

    def for_lemma(self, lemma: str) -> Project:
        """It has all the forms of this lemma; and its readings, in case it is no lemma but a form."""
        return self._made(self._selector.in_word_or_lemma, lemma)

    def for_analysis(self, analysis: str) -> Project:
        """It has all the words with this analysis."""
        return self._made(self._selector.in_analysis, analysis)

    def for_line(self, real_path: str, line: int) -> Project | None:
        """It has all the forms of the stem on this line. None for any other line, and while nothing is edited."""
        if not self._edits or real_path not in self._files:
            return None
        path, blocks = self._sources.files[self._files[real_path]].path, self._lexicons.blocks
        changes, _, added = self._edits.get(path, ([], (), ()))
        glosses = [each.glosses[each.lines.index(line)] for _, each, _ in added if line in each.lines]
        if not any(line - 1 in hunk.new for hunk in changes):
            before = moved(line, [Hunk(new, old) for old, new in changes])
            glosses = [blocks[number].glosses[row] for number, row in self._lines.rows(path, before)]
        pieces = self._pieces(unescape("".join(glosses[:1])))
        lemma = "".join(text for text, is_tag in pieces if not is_tag)
        return self._made(self._selector.in_lemma, lemma) if any(map(str.isalnum, lemma)) else None

    def _make(self, select: Callable[[str], set[Row]], text: str) -> Project:
        from ..compiler import build
        from ..lowering import lower

        with limited("this word"):
            grammar = self._grammar(select(text))
        faults, whole, sources = Faults(), self._project, self._sources
        core = lower(grammar, faults, whole.start)
        machine = self._with_whole_alphabet(build(core, faults, checked=False).machine)
        project = Project(machine, lambda: sources, whole.name, whole.start)
        project.grammar, project.core = grammar, core
        return project

    def _grammar(self, rows: Collection[Row]) -> Grammar:
        """Of those entries, less the removed ones, and with all the added ones."""
        grammar, lexicons = self._project.grammar, self._lexicons
        kept = set(rows).difference(*(edit.removed for edit in self._edits.values()))
        by_block = {number: [row for _, row in own] for number, own in groupby(sorted(kept), itemgetter(0))}
        added = [each for edit in self._edits.values() for each in edit.added]
        arcs = [arc for arc in lexicons.arcs if arc[1] is None or arc[1] in by_block]
        arcs += [(source, -1 - at, target) for at, (source, _, target) in enumerate(added)]
        arcs = _on_some_path(arcs, self._start, lexicons.finals)
        used = {block for _, block, _ in arcs if block is not None}
        if grammar.orders or grammar.counts or grammar.words or grammar.rules or grammar.open_classes:
            used.update(range(len(lexicons.blocks)))  # those lines may name any block, so it stays, even if empty
        order = sorted(used)
        blocks = [added[-1 - n].block if n < 0 else self._part(lexicons.blocks[n], by_block.get(n, [])) for n in order]
        numbers: dict[int | None, int] = {old: new for new, old in enumerate(order)}
        arcs = [(source, numbers.get(block), target) for source, block, target in arcs]
        texts = {**grammar.texts, **{file.path: file.text for file in self._sources.files if file.path in self._edits}}
        return grammar._replace(imported=[lexicons._replace(blocks=blocks, arcs=arcs)], texts=texts)

    def _part(self, block: Block, rows: list[int]) -> Block:
        if len(rows) < len(block.forms):

            def of(column: Any) -> Any:
                return column and [column[row] for row in rows]

            columns = {name: of(getattr(block, name)) for name in ("glosses", "forms", "lines", "weights", "meanings")}
            flagged = block.flagged and (of(block.flagged[0]), of(block.flagged[1]))
            block = block._replace(**columns, flagged=flagged, transducer=None)
        if edit := self._edits.get(block.place.path):
            lines = [moved(line, edit.hunks) for line in block.lines]
            block = block._replace(lines=lines, place=block.place._replace(line=0))
        return block

    def _with_whole_alphabet(self, machine: Machine) -> Machine:
        """Lookup cuts its input by the symbols that a machine has. So it gets all the others, on arcs to nowhere."""
        names = [*self._names, *sorted(set(machine.names[SEPARATOR + 1 :]).difference(self._names[SEPARATOR + 1 :]))]
        numbers = {name: label for label, name in enumerate(names)}
        labels = {label: label if label <= SEPARATOR else numbers[name] for label, name in enumerate(machine.names)}
        nowhere = max(1, machine.fst.num_states)
        arcs = [(a, labels.get(upper, upper), labels[lower], b) for a, upper, lower, b in machine.fst.arcs()]
        arcs += [(0, upper, lower, nowhere) for upper, lower in self._pairs]
        details = json.loads(machine.details)
        details["labels"] = self._tags + [tag for tag in details["labels"] if numbers[tag] >= len(self._names)]
        fst = Fst(nowhere + 1, arcs, machine.fst.finals())
        return machine._replace(fst=fst, names=names, details=json.dumps(details).encode())
