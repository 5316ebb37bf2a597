"""What a path through the transducer means: its morphemes and its features."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple, Protocol

from .._kernel import MARK, Finder
from .._kernel import tag_name as tag_name
from ..machine.machine import DERIVES, LEMMA, NOTE, UNSEEN, Machine

Values = dict[str, tuple[str, ...]]  # the values that each feature may have


class _Fields(NamedTuple):
    gloss: str
    form: str
    cls: str
    tags: frozenset[str]


class Details(Protocol):
    """Of each morpheme of one analysis."""

    @property
    def meanings(self) -> Sequence[str]: ...

    @property
    def surfaces(self) -> Sequence[str]: ...


class Morpheme(_Fields):
    """One part of an analysis. `form` is as the lexicon has it, before the spelling rules.

    It is a tuple of `gloss`, `form`, `cls` and `tags`, and compares as one.
    """

    _details: Details | None = None
    _number = 0

    @property
    def meaning(self) -> str:
        """What the grammar quotes after it, as in `gato "cat"`. Empty if it has none."""
        return self._details.meanings[self._number] if self._details else ""

    @property
    def surface(self) -> str:
        """The letters of the word that it gave, after the rules: citie and s in cities."""
        return self._details.surfaces[self._number] if self._details else self.form


class Group(NamedTuple):
    cls: str
    tags: frozenset[str]
    claims: list[tuple[str, str, tuple[str, ...]]]  # operator, feature, values


class Segment(NamedTuple):
    group: int
    gloss: str
    bare: str  # the gloss without its <tags>
    form: str


class TagRule(NamedTuple):
    tags: tuple[str, ...]
    optional: bool
    values: Values


class Codebook:
    """The runtime's, as data for the tools."""

    def __init__(self, finder: Finder, machine: Callable[[], Machine]) -> None:
        self.finder, self._machine, self._details = finder, machine, finder.details()
        self.pieces, self.values, self.features = finder.pieces, finder.values, finder.features
        self.rules: list[str] = self._details["rules"]
        self.edits: list[tuple[int, str]] = self._details["edits"]
        self.declared: Values = self._details["declared"]
        self.hidden: list[str] = self._details["hidden"]
        self.tag_names = frozenset[str](self._details["tag_symbols"])
        self.bare_names: list[str] = self._details["bare_names"]

    @cached_property
    def groups(self) -> list[Group]:
        return [Group(cls, frozenset(tags), claims) for cls, tags, claims in self._details["signatures"]]

    @cached_property
    def tagsets(self) -> dict[str, list[TagRule]]:
        return {name: list(map(TagRule._make, rules)) for name, rules in self._details["tagsets"].items()}

    def is_tag(self, symbol: str) -> bool:
        """As `<pl>` is, and in a lexc grammar `+Pl`."""
        return symbol in self.tag_names

    def segments(self, path: bytes, word: str = "") -> list[Segment]:
        """The `word` tells which letters a wildcard has matched."""
        rows = self.finder.segment_rows(path)
        if word and self.finder.has_wildcard:
            return [Segment(group, *(self.finder.restored(text, word) for text in texts)) for group, *texts in rows]
        return list(map(Segment._make, rows))

    def ends_morpheme(self, mark: int) -> bool:
        machine = self._machine()
        return not machine.flags[machine.groups[mark]] & (NOTE | UNSEEN)

    def notes(self, path: bytes) -> list[int]:
        """The numbers of the rules that left a note on the path."""
        groups = (self._machine().groups[label - MARK] for label in memoryview(path).cast("I") if label >= MARK)
        return [group - len(self.groups) for group in groups if 0 <= group - len(self.groups) < len(self.rules)]

    def morphemes(self, segments: Sequence[Segment]) -> tuple[Morpheme, ...]:
        return tuple(Morpheme(each.gloss, each.form, *self.groups[each.group][:2]) for each in segments)

    def lexical(self, segments: Sequence[Segment]) -> list[Segment]:
        """The morphemes that make the lexeme, and not just one of its forms."""
        return [each for each in segments if self._machine().flags[each.group] & (LEMMA | DERIVES)]
