"""The morphemes that tokens make of entries, and the sets of them that stand on the network's arcs."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple
from unicodedata import normalize

from ...grammar.imported import Block, Flag
from ...support.errors import Place
from .syntax import Reference, Selector, Source, is_anonymous

NO_TAGS: frozenset[str] = frozenset()


class Kind(NamedTuple):
    """What the morphemes of one block share."""

    cls: str
    path: str
    tags: frozenset[str] = NO_TAGS
    direction: str = ""
    regex: str | None = None
    flags: tuple[Flag, ...] = ()


class Inventory:
    """Numbers the morphemes, and labels each set of them. Entries that are written alike are one morpheme."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._numbers: dict[tuple[Kind, str, str], int] = {}
        self._morphemes: list[tuple[Kind, str, str, Place]] = []
        self._labels: dict[frozenset[int], int] = {}
        self._kind = cache(Kind)
        self._by_tags = cache(self._entries_by_tags)
        self.selected = cache(self._selected)

    def release(self) -> None:
        """Its caches refer back to it, so the entries would otherwise stay for the rest of a compile."""
        self._numbers.clear()
        self._morphemes.clear()
        self.source.lexicons.clear()

    def _entries_by_tags(self, reference: Reference) -> dict[frozenset[str], list[int]]:
        first, *other = (
            [entry.segments[number].tags for entry in self.source.lexicons[name].entries]
            for name, number in reference.columns
        )
        found: dict[frozenset[str], list[int]] = {}
        for row, tags in enumerate(map(frozenset.union, first, *other) if other else first):
            found.setdefault(tags, []).append(row)
        return found

    def _selected(self, reference: Reference, selector: Selector) -> frozenset[int]:
        """The rows of the lexicon that a token can stand for."""
        return frozenset().union(*(rows for tags, rows in self._by_tags(reference).items() if selector.admits(tags)))

    def morphemes(self, references: tuple[Reference, ...], rows: Iterable[int]) -> list[int]:
        """For each row, the one morpheme that these neighbouring tokens make of it."""
        cls = references[0].name
        entries = self.source.lexicons[cls].entries
        parts = [
            (self.source.lexicons[column.name].entries, column.number, column == each.gloss, column == each.form)
            for each in references
            for column in each.columns
        ]
        numbers = []
        for row in rows:
            gloss = form = direction = ""
            tags = NO_TAGS
            for lexicon, column, has_gloss, has_form in parts:
                entry = lexicon[row] if len(lexicon) > 1 else lexicon[0]  # an anonymous one serves every row
                segment = entry.segments[column]
                if has_gloss:
                    gloss += segment.gloss
                if has_form:
                    form += segment.form
                tags = tags | segment.tags if tags else segment.tags
                direction = direction or entry.direction
            place = entries[row].place
            numbers.append(
                self._number(self._kind(cls, place.path, tags, direction, segment.regex), gloss, form, place)
            )
        return numbers

    def _number(self, kind: Kind, gloss: str, form: str, place: Place) -> int:
        number = self._numbers.setdefault((kind, gloss, form), len(self._morphemes))
        if number == len(self._morphemes):
            self._morphemes.append((kind, gloss, form, place))
        return number

    def flagged(self, number: int, flags: tuple[Flag, ...]) -> int:
        kind, gloss, form, place = self._morphemes[number]
        return self._number(self._kind(*kind[:-1], flags), gloss, form, place)

    def marker(self, direction: str, place: Place) -> int:
        """An empty morpheme that holds a line of a pattern to one direction."""
        return self._number(Kind(f"Dir/{direction}", place.path, direction=direction), "", "", place)

    def label(self, morphemes: Iterable[int]) -> int:
        """0 for an anonymous lexicon that is there only for its tags, as `[[perfect]]` is."""
        members = frozenset(morphemes)
        if len(members) == 1:
            kind, gloss, form, _ = self._morphemes[min(members)]
            if is_anonymous(kind.cls) and not (gloss or form or kind.regex):
                return 0
        return self._labels.setdefault(members, len(self._labels) + 1)

    def blocks(self, labels: set[int]) -> tuple[list[Block], dict[int, list[int]]]:
        """The fewest blocks, none overlapping, that these sets are unions of; and the blocks of each set."""
        homes: dict[int, list[int]] = {}
        for members, label in self._labels.items():
            if label in labels:
                for number in members:
                    homes.setdefault(number, []).append(label)
        alike: dict[tuple[Kind, tuple[int, ...]], list[tuple[Kind, str, str, Place]]] = {}
        for number in sorted(homes):
            morpheme = self._morphemes[number]
            alike.setdefault((morpheme[0], tuple(homes[number])), []).append(morpheme)
        blocks: list[Block] = []
        of_label: dict[int, list[int]] = {}
        for (kind, its_labels), morphemes in alike.items():
            for label in its_labels:
                of_label.setdefault(label, []).append(len(blocks))
            morphemes.sort(key=lambda morpheme: morpheme[3].line)
            _, glosses, forms, places = zip(*morphemes, strict=True)
            blocks.append(
                Block(
                    normalize("NFC", kind.cls),  # as a line of a .morph file would name it
                    glosses,
                    forms,
                    [place.line for place in places],
                    places[0],
                    flags=kind.flags,
                    tags=frozenset(normalize("NFC", tag) for tag in kind.tags),
                    direction=kind.direction,
                    transducer=self.source.regexes[kind.regex] if kind.regex else None,
                )
            )
        return blocks, of_label
