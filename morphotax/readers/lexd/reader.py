"""From lexd files to a network over blocks of entries."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from unicodedata import normalize

from ..._kernel import MARK
from ...grammar.imported import Lexicons
from ...support import limits
from ...support.errors import Faults, Place
from .morphemes import Inventory
from .network import NetworkBuilder
from .references import check_references
from .sections import SectionReader
from .spelling import SymbolCutter
from .syntax import MAIN, Column, Line, Reference, Selector, Source, is_anonymous


def read_lexd(files: Sequence[tuple[str, str]], faults: Faults) -> Lexicons:
    """The files, each a path and its text, are read as one. After a fault the network is empty."""
    cutter = SymbolCutter(text for _, text in files)
    own = Faults()
    sections = SectionReader(cutter, own)
    lexicons = Lexicons((), (), (), Place(files[0][0]))
    with faults.caught(lexicons.place):
        for path, text in files:
            sections.read(path, text)
        own.check()
        if sections.source.patterns.get(MAIN):
            check_references(sections.source, own)
            own.check()
            inventory = Inventory(sections.source)
            lexicons = _with_network(lexicons, NetworkBuilder(inventory, own))
            inventory.release()
        else:
            own.warn(
                "no word can come of this file\nAdd PATTERNS, and below it the lexicons of a word.", lexicons.place
            )
    for warning in own.warnings:
        faults.warn(warning.message, warning.place)
    headings = {normalize("NFC", name): place for name, place in sections.headings.items()}
    return lexicons._replace(symbols=sorted(cutter.bracketed), headings=headings, patterns=_outline(sections.source))


def _with_network(lexicons: Lexicons, builder: NetworkBuilder) -> Lexicons:
    main = builder.option(Reference(Column(MAIN), Column(MAIN)), Selector())
    if not main:
        return lexicons
    fst = builder.automata[main.label - MARK]
    rows = fst.arcs()
    blocks, of_label = builder.inventory.blocks({label for _, label, _, _ in rows})
    limits.EXPRESSION_STEPS.check(sum(len(of_label[row[1]]) for row in rows), "the network of these patterns")
    arcs = [(source, block, target) for source, label, _, target in rows for block in of_label[label]]
    place = builder.inventory.source.patterns[MAIN][0].place
    return Lexicons(blocks, arcs, fst.finals(), place, features=builder.planner.features)


def _outline(source: Source) -> list[tuple[str, Place, tuple[str, ...]]]:
    """Each line as written, with the names in it. Those in an anonymous pattern count as the line's own."""

    def names(line: Line) -> Iterator[str]:
        for slot in line.slots:
            for reference, _ in dict.fromkeys((token.reference, token.place) for token in slot):
                if reference.name.startswith("("):
                    yield from names(source.patterns[reference.name][0])
                else:
                    yield from (normalize("NFC", column.name) for column in reference.columns)

    return [
        ("" if name == MAIN else normalize("NFC", name), line.place, tuple(names(line)))
        for name, lines in source.patterns.items()
        if not is_anonymous(name)
        for line in lines
    ]
