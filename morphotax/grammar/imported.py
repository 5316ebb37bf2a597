"""What the readers of other tools' files (lexc, lexd, twolc, scripts, AT&T) add to a `Grammar`.

A lexicon of theirs is a network whose arcs are blocks of entries. In lexc the states are the lexicons:

    LEXICON Root          0 --{cat, dog}--> 1 --{+Pl:s}--> 2, final
    cat Number ;
    dog Number ;
    LEXICON Number
    +Pl:s # ;

A file of rules is one or more steps of the cascade, each a `Rewriter`.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Protocol

from .._kernel import Fst, Symbols
from ..support.errors import Place

FLAG = r"@([PNRDCU])\.([^.@]+)(?:\.([^@]*))?@"


class Flag(NamedTuple):
    """A flag diacritic: `@U.case.gen@` is U, case, gen."""

    operator: str  # P, N, R, D, C or U
    feature: str
    value: str = ""

    def __str__(self) -> str:
        return f"@{self.operator}.{self.feature}.{self.value}@" if self.value else f"@{self.operator}.{self.feature}@"


def flag_of(symbol: str) -> Flag | None:
    found = re.fullmatch(FLAG, symbol) if symbol[:1] == "@" else None
    return Flag(found[1], found[2], found[3] or "") if found else None


class Transducer(NamedTuple):
    """Pairs of gloss and form that are not listed: a `<regex>` entry, an AT&T file, what a script computed.

    It has no marks and no wildcard. A symbol that is spelt like a flag, on either side, is one.
    """

    fst: Fst
    names: Sequence[str]  # by label; the first is empty
    weights: Mapping[int, float] = {}  # these labels, on the upper side, are no symbols: each adds its weight


class Block(NamedTuple):
    """Entries that are alike to every constraint, in columns. `notation.from_symbols` writes glosses and forms."""

    cls: str  # the name of its lexicon
    glosses: Sequence[str]
    forms: Sequence[str]
    lines: Sequence[int]
    place: Place  # of the first
    weights: Sequence[float] = ()  # empty if none has one
    flags: tuple[Flag, ...] = ()  # in the order in which they act
    tags: frozenset[str] = frozenset()  # for `{tag}` in a constraint
    direction: str = ""  # "LR": analysed and not generated. "RL": generated and not analysed
    transducer: Transducer | None = None  # its one entry is then this, and its gloss and form are empty
    meanings: Sequence[str] = ()  # empty if none has one
    flagged: tuple[Sequence[str], Sequence[str]] | None = None  # the glosses and forms with flags, for rules to see


class Lexicons(NamedTuple):
    """A word is a path from state 0 to a final state on which no flag fails."""

    blocks: Sequence[Block]
    arcs: Sequence[tuple[int, int | None, int]]  # source, the number of a block or None for no entry, target
    finals: Sequence[int]
    place: Place
    symbols: Sequence[str] = ()  # the declared multi-character symbols
    states: Mapping[str, int] = {}  # in lexc, where each lexicon begins
    headings: Mapping[str, Place] = {}  # where each lexicon is first opened
    features: Mapping[str, str] = {}  # for flags that a reader made up: what the feature demands, in the author's terms
    # In lexd, each line of a pattern: the pattern's name, empty for PATTERNS, and the lexicons and patterns in it.
    patterns: Sequence[tuple[str, Place, tuple[str, ...]]] = ()
    dialect: str = "hfst"  # or "foma", where `@D.F.b@` fails after `@N.F.a@`
    shows_flags: bool = False  # rules see its flags as symbols
    two_sided: tuple[str, ...] = ()  # the features whose flags count in both directions, on whichever side they stand
    # So that a changed line can be read alone. First, the files for which that is sound, each with what is
    # done to its lines before they are read; None is all, as they stand. Then, what is done to a block with its flags.
    line_edits: Mapping[str, Callable[[str], str]] | None = None
    arrange: Callable[[Block], Block] | None = None


class Rewriter(Protocol):
    """Rules that apply in one step: a file of two-level rules, or one factor of a script's composition."""

    def mentions(self, symbol: str) -> bool:
        """Whether the rules name this symbol."""

    def apply(self, fst: Fst, symbols: Symbols, groups: Sequence[int], boundary: bool) -> Fst:
        """`fst` with its lower side rewritten, trim. Marks pass unseen, and so does SEPARATOR unless `boundary`
        makes it the rules' symbol `^`. Raises the kernel's `Overflow` at the limit on arcs. It is also called with
        the paths of one word, so whatever does not depend on `fst` is worked out once."""


class ImportedRule(NamedTuple):
    rewriter: Rewriter
    name: str  # to show in a derivation
    place: Place
    on_analysis: bool = False  # it rewrites the glosses
    sees_flags: bool = False
    moved_flags: tuple[Flag, ...] = ()  # those that it writes or deletes
    weighted: bool = False


class Imported(NamedTuple):
    """What a reader returns."""

    lexicons: Lexicons | None = None
    rules: Sequence[ImportedRule] = ()
