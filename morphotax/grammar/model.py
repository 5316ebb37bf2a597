"""A grammar as its author wrote it: plain data, each piece with its place. Every reader produces this.

Glosses and forms keep the notation of the source (`<pl>`, backslashes); the kernel splits them into symbols.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..support.errors import Place
from ..support.follow_on import Unread
from .cited import Cited
from .imported import ImportedRule, Lexicons

# In expressions. No source can hold these characters, so they never clash with a letter.
BOUNDARY, EDGE = "\x01", "\x02"

# Combining marks that form one letter with their base, so that a rule about `a` leaves `ą́` alone: diacritics,
# nuktas and the kana voicing marks. The vowel signs of Arabic, Hebrew and Indic scripts are letters of their own.
DIACRITICS = (
    *((0x300, 0x36F), (0x483, 0x487), (0x1AB0, 0x1AFF), (0x1DC0, 0x1DFF), (0x3099, 0x309A), (0xFE20, 0xFE2F)),
    *((nukta, nukta) for nukta in (0x93C, 0x9BC, 0xA3C, 0xABC, 0xB3C, 0xCBC)),
)


CARRYING = ("U", "+")  # the operators by which a morpheme carries a value


class PlacedText(NamedTuple):
    text: str
    place: Place


class Option(NamedTuple):
    """What follows the path of an Include: `name=value`, or a bare word, which has no value.

    `on analysis` is short for `on=analysis`. A name may come several times.
    """

    name: str
    value: str | None
    place: Place


class Annotation(NamedTuple):
    """`U[num sg|pl]`. `!a` is `others` with the value a, and `*` is `others` with none."""

    operator: str  # "U", "+", "-" or "R"
    feature: str
    values: tuple[str, ...]
    place: Place
    others: bool = False
    any_case: bool = False  # the feature's name comes from a table's header, where `Num` may mean `num`

    def __str__(self) -> str:
        values = "|".join(self.values)
        return f"{self.operator}[{self.feature} {('!' + values if values else '*') if self.others else values}]"


class Atom(NamedTuple):
    """One way to pick morphemes: `Stem`, `{toN}`, `[num pl]`, or `#` for the word's edge."""

    kind: str  # "class", "tag", "feature" or "edge"
    name: str
    place: Place


class Operand(NamedTuple):
    """The morphemes that any of the atoms picks; if negated, all others."""

    atoms: tuple[Atom, ...]
    negated: bool = False

    def __str__(self) -> str:
        shapes = {"class": "{}", "tag": "{{{}}}", "feature": "[{}]", "edge": "#"}
        return "not " * self.negated + " | ".join(shapes[atom.kind].format(atom.name) for atom in self.atoms)


Selector = tuple[Operand, ...]  # the morphemes that every operand picks


class Condition(NamedTuple):
    """`before {ity}`, `in Verb {conj=3}`: where a morpheme may stand, or where a rule applies."""

    relation: str  # "in", "before", "after", "around", "if" or "unless"; of a rule also "not in" and the like
    selector: Selector
    place: Place

    def __str__(self) -> str:
        return " ".join((self.relation, *map(str, self.selector)))


class Order(NamedTuple):
    operator: str  # "<<", ">>", "<" or ">"
    operands: tuple[Operand, ...]
    place: Place


class Count(NamedTuple):
    operand: Operand
    least: int
    most: int | None
    place: Place


class Piece(NamedTuple):
    """A token of a regular expression."""

    kind: str  # "letters", "except" (any other letter), "class", "empty", "variable", "operator" or "function"
    value: tuple[str, ...] | str = ""


class Expression(NamedTuple):
    pieces: tuple[Piece, ...]
    columns: tuple[int, ...]
    place: Place
    definitions_before: int | None = None  # as in a rule, for an expression that stands alone
    written: str = ""


class Definition(NamedTuple):
    name: str
    expression: Expression


class Rewrite(NamedTuple):
    target: Expression
    replacement: Expression
    optional: bool
    contexts: tuple[tuple[Expression, Expression], ...]
    left_on_output: bool
    right_on_output: bool
    weight: float  # paid at each use


class Rule(NamedTuple):
    """Rewrites that are made in parallel. The line `Letters decomposed` is a rule with none."""

    rewrites: tuple[Rewrite, ...]
    conditions: tuple[Condition, ...]
    analysis_only: bool
    definitions_before: int  # a name that is defined twice means its latest definition above the rule
    place: Place
    decomposed: bool = False  # it sees letters in NFD

    @property
    def contexts(self) -> list[tuple[Expression, Expression]]:
        return list(dict.fromkeys(context for rewrite in self.rewrites for context in rewrite.contexts))


class Override(NamedTuple):
    """`past=went` gives a stem or a cell; `past+=dreamt` adds to the regular one; `past=none` has no forms."""

    key: str
    forms: tuple[tuple[str, float], ...]  # each with its weight
    beside: bool
    place: Place


class Traits(NamedTuple):
    """All that may follow a morpheme or a heading."""

    annotations: tuple[Annotation, ...] = ()
    tags: tuple[PlacedText, ...] = ()
    weight: float = 0.0
    labels: tuple[PlacedText, ...] = ()  # names of bundles and of values
    overrides: tuple[Override, ...] = ()
    conditions: tuple[Condition, ...] = ()
    takes: tuple[PlacedText, ...] = ()
    options: tuple[str, ...] = ()  # "also", "analysis-only", "listed"

    def plus(self, other: "Traits") -> "Traits":
        return Traits._make(mine + theirs for mine, theirs in zip(self, other, strict=True))  # type: ignore[operator]


class Heading(NamedTuple):
    name: str
    lemma: bool
    derives: bool
    traits: Traits
    place: Place


class Entries(NamedTuple):
    """The morphemes that share a heading and their annotations, in columns, because there may be millions."""

    heading: Heading
    traits: Traits
    written: str  # the annotations as they stand in the source
    glosses: Sequence[str]
    forms: Sequence[str]
    lines: Sequence[int]
    weights: Sequence[float]  # empty where no entry has a weight of its own
    place: Place  # of the first
    regex: Expression | None = None
    opening: str | None = None  # of a circumfix; its form is the closing half
    meanings: Sequence[str] = ()  # plain text, for glossing; empty where no entry has one


class Affix(NamedTuple):
    """One form in a table's cell: `ge-t`, `[future]ai`."""

    prefix: str
    stem: str | None
    suffix: str
    weight: float
    place: Place


class Cell(NamedTuple):
    labels: tuple[PlacedText, ...]
    affixes: tuple[Affix, ...]  # none, for a missing cell
    traits: Traits
    place: Place
    row_labels: int = 0  # how many of the labels are the row's


class Pattern(NamedTuple):
    """A regular expression over tables, classes and tags."""

    operator: str  # "atom", "sequence", "|", "?", "*" or "+"
    parts: tuple["Pattern", ...] = ()
    atom: Atom | None = None


class Table(NamedTuple):
    name: str
    place: Place
    labels: tuple[PlacedText, ...] = ()
    traits: Traits = Traits()
    selector: Selector | None = None  # `for`
    stem: PlacedText | None = None
    parent: PlacedText | None = None  # `like`
    base: PlacedText | None = None  # `on`
    cells: Sequence[Cell] = ()
    pattern: Pattern | None = None  # `Table Name = ...`
    first: str = ""  # "rows" or "columns": whose labels come first in the gloss


class Term(NamedTuple):
    """A part of a stem's definition: `+ "er"`, `- "ir"`, `first /$C $V/ of root`, `root into CVCCVC with a`."""

    kind: str  # "text", "without", "stem", "first", "last" or "into"
    text: str  # the text, or the stem's name
    place: Place
    expression: Expression | None = None
    template: str = ""
    melody: str = ""


class StemDefinition(NamedTuple):
    name: str
    selector: Selector
    terms: tuple[Term, ...]
    rule: Rule | None
    place: Place


class Bundle(NamedTuple):
    name: str
    traits: Traits
    place: Place


class Spelling(NamedTuple):
    """A line of a tagset: a word that has all the labels' values gets the tags."""

    tagset: str
    tags: tuple[str, ...]
    optional: bool
    labels: tuple[PlacedText, ...]
    place: Place


class OpenClass(NamedTuple):
    selector: Selector
    shape: Expression
    place: Place


class Example(NamedTuple):
    word: str
    analysis: str | None
    rejected: bool
    place: Place


class Layout(NamedTuple):
    cls: PlacedText | None
    rows: tuple[PlacedText, ...]
    columns: tuple[PlacedText, ...]
    tags: tuple[PlacedText, ...]


class Grammar(NamedTuple):
    place: Place
    features: Mapping[str, tuple[str, ...]]
    value_groups: Mapping[str, tuple[PlacedText, ...]]
    bundles: Mapping[str, Bundle]
    tables: Mapping[str, Table]
    headings: Sequence[Heading]
    entries: Sequence[Entries]
    orders: Sequence[Order]
    counts: Sequence[Count]
    words: Sequence[tuple[Pattern, Place]]
    stems: Sequence[StemDefinition]
    definitions: Sequence[Definition]
    rules: Sequence[Rule]
    spellings: Sequence[Spelling]
    hidden: Sequence[PlacedText]
    open_classes: Sequence[OpenClass]
    examples: Sequence[Example]
    texts: Mapping[str, str] = {}  # of the files, to quote an entry of which only the line's number is kept
    unread: Unread = Unread()
    layouts: Sequence[Layout] = ()
    imported: Sequence[Lexicons] = ()
    imported_rules: Sequence[tuple[int, ImportedRule]] = ()  # each after so many of `rules`
    targets: Sequence[str] = ()  # those that its Target lines name
    cited: Sequence[Cited] = ()  # the morphemes that come from dictionaries

    @property
    def sole_network(self) -> Lexicons | None:
        """If all its entries are in one network of named lexicons."""
        return self.imported[0] if len(self.imported) == 1 and self.imported[0].states and not self.entries else None

    def all_traits(self) -> list[Traits]:
        tables = self.tables.values()
        return [
            *(heading.traits for heading in self.headings),
            *(entries.traits for entries in self.entries),
            *(bundle.traits for bundle in self.bundles.values()),
            *(table.traits for table in tables),
            *(cell.traits for table in tables for cell in table.cells),
        ]
