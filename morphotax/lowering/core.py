"""What lowering produces, and all that the compiler knows: morphemes, constraints over their signatures, rules."""

from collections.abc import Mapping, Sequence
from itertools import compress
from typing import NamedTuple

from .._kernel import Fst
from ..grammar.imported import Flag, ImportedRule, Rewriter
from ..grammar.model import Annotation, Layout
from ..rules.rewrite.filters import Shape
from ..rules.rewrite.transducer import Spec
from ..support.errors import Place

# Lowering marks morphemes with tags of its own. They start with a space, which no written tag can.
ANALYSIS_ONLY, LISTED, REGULARISED, OPENING = " analysis-only", " listed", " regularised", " opening"
GENERATION_ONLY = " generation-only"
UNSEEN = " unseen"  # it has neither gloss nor form, and is not among an analysis's morphemes
INNER = " inner"  # it stands inside another morpheme's transducer, and only flags' constraints see it

Claim = tuple[str, str, tuple[str, ...]]  # an annotation without its place: operator, feature, values


class Signature(NamedTuple):
    """All that constraints and rules can know of a morpheme."""

    cls: str
    tags: frozenset[str]
    claims: tuple[Claim, ...]
    lemma: bool = False
    derives: bool = False
    silent: bool = False  # its form is empty
    flags: tuple[Flag, ...] = ()  # of an imported entry

    def tagged(self, *tags: str) -> "Signature":
        return self._replace(tags=self.tags.union(tags))


class Embedded(NamedTuple):
    """A ready-made transducer that stands as one morpheme. Its flags and weights are INNER morphemes."""

    fst: Fst
    names: Sequence[str]  # by label; empty for a flag or a weight
    inner: Mapping[tuple[int, int], Sequence[tuple[int, float]]]  # on an arc, one of these signatures with its weight
    gate: int | None = None  # an INNER signature to stand first. `[a-z]+` would otherwise join every state of a trie


class Morphemes(NamedTuple):
    """Morphemes of one signature and one origin, in columns."""

    signature: int
    glosses: Sequence[str]
    forms: Sequence[str]
    weights: Sequence[float]
    lines: Sequence[int]
    place: Place  # of the first. An annotation on its line stands on each morpheme's own line too
    annotations: tuple[Annotation, ...]
    shape: Shape | None = None  # for a form given by a regular expression: the glosses and forms are then its endings
    meanings: Sequence[str] = ()  # empty where none has one
    embedded: Embedded | None = None  # its one gloss and form are then empty
    flagged: Sequence[Sequence[str]] | None = None  # the glosses and the forms with their flags, for rules to see

    def only(self, keep: Sequence[bool]) -> "Morphemes":
        return self._replace(
            glosses=list(compress(self.glosses, keep)),
            forms=list(compress(self.forms, keep)),
            weights=list(compress(self.weights, keep)),
            lines=list(compress(self.lines, keep)),
            meanings=list(compress(self.meanings, keep)),
            flagged=self.flagged and [list(compress(side, keep)) for side in self.flagged],
        )


class Network(NamedTuple):
    """A regular expression over signatures."""

    operator: str  # "any" (of `signatures`), "sequence", "|", "?", "*" or "+"
    parts: tuple["Network", ...] = ()
    signatures: frozenset[int] = frozenset()


class Automaton(NamedTuple):
    """Over roles. State 0 starts."""

    states: int
    arcs: Sequence[tuple[int, int | None, int]]  # source, a role or None for nothing, target
    finals: Sequence[int]


class Constraint(NamedTuple):
    """A small automaton over roles, and the role of each signature (0 where none is given).

    The automaton is the intersection of `restrictions`, each a pyfoma expression with the letter that it sees for
    each choice. A choice is a role, or for a value set, one way to settle a role: `choices` gives its role.
    """

    kind: str  # "order", "count", "U", "+", "-", or for what lowering adds, "table", "stem", "blocking", "word"
    statement: str  # what it demands, in the author's terms
    place: Place
    roles: Mapping[int, int]
    choices: tuple[int, ...] = ()
    restrictions: tuple[tuple[str, str], ...] = ()
    network: Network | None = None  # in place of restrictions
    feature: str = ""
    automaton: Automaton | None = None  # in place of restrictions, for the kinds "continuation" and "flag"


class CoreRule(NamedTuple):
    spec: Spec
    roles: Sequence[int]  # in its gate, of each signature
    analysis_only: bool
    place: Place
    imported: ImportedRule | None = None  # in place of `spec`, which then has no cases
    name: str = ""  # to show, where its line does not say what it does
    sees_boundaries: bool = True  # between morphemes
    on_analysis: bool = False  # it rewrites the glosses
    knows_flags: bool = False  # they pass it unseen, unless it sees them. Any other rule would take them for letters
    sees_flags: bool = False
    weighted: bool = False

    @property
    def rewriter(self) -> Rewriter | None:
        """What applies it, if it has no cases."""
        return self.imported.rewriter if self.imported else None

    def done_by(self, rewriter: Rewriter) -> "CoreRule":
        return self._replace(imported=self.imported and self.imported._replace(rewriter=rewriter))


class TagRule(NamedTuple):
    tagset: str
    tags: tuple[str, ...]
    optional: bool
    values: tuple[tuple[str, tuple[str, ...]], ...]  # the features that a word must have, each with one of the values


class LateFlag(NamedTuple):
    """A flag of a feature that rules write. It acts where it stands once they have applied, on these sides."""

    name: str
    signature: int  # an INNER one
    above: bool
    below: bool


class Core(NamedTuple):
    place: Place
    signatures: Sequence[Signature]
    morphemes: Sequence[Morphemes]
    constraints: Sequence[Constraint]  # those that prune most come first
    rules: Sequence[CoreRule]
    listed: Sequence[str]  # forms that are not to be read as several morphemes
    features: Mapping[str, tuple[str, ...]]
    hidden: tuple[str, ...]
    tag_rules: Sequence[TagRule]
    clusters: bool = False  # a reader, and not the author, may have made a letter with its marks one symbol
    late_flags: Sequence[LateFlag] = ()
    layouts: Sequence[Layout] = ()
    properties: tuple[str, ...] = ()  # of the machine
    lenient: bool = False  # to have no word, or a word with endless analyses, is worth only a warning
    raw_symbols: bool = False  # a symbol may be a flag, or not in NFC
    raw_glosses: bool = False  # they are brought to NFC at the end, as words are

    @property
    def continuations(self) -> int | None:
        """The number of the constraint that leads from each entry to the next, if there is one."""
        return next((at for at, each in enumerate(self.constraints) if each.kind == "continuation"), None)

    @property
    def lexicon_place(self) -> Place:
        return self.place if self.continuations is None else self.constraints[self.continuations].place

    @property
    def has_boundaries(self) -> bool:
        """Whether forms are joined by a boundary. A lexicon of continuations has one only if something sees it."""
        return self.continuations is None or bool(self.listed) or any(rule.sees_boundaries for rule in self.rules)

    @property
    def rewrites_glosses(self) -> bool:
        return any(rule.on_analysis for rule in self.rules)


class Inventory:
    """Numbers signatures and collects morphemes."""

    def __init__(self) -> None:
        self.numbers: dict[Signature, int] = {}
        self.morphemes: list[Morphemes] = []

    def number(self, signature: Signature) -> int:
        return self.numbers.setdefault(signature, len(self.numbers))

    def add_one(
        self, signature: Signature, gloss: str, form: str, weight: float, place: Place, notes: tuple[Annotation, ...]
    ) -> int:
        number = self.number(signature._replace(silent=not form))
        self.morphemes.append(Morphemes(number, [gloss], [form], [weight], [place.line], place, notes))
        return number

    def tagged(self) -> dict[str, set[int]]:
        """The signatures that have each tag."""
        index: dict[str, set[int]] = {}
        for signature, number in self.numbers.items():
            for tag in signature.tags:
                index.setdefault(tag, set()).add(number)
        return index
