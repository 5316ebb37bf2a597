"""English verbs with four endings and four spelling rules."""

import random
from collections.abc import Sequence
from pathlib import Path

from examples.unimorph_to_grammar import grammar, read_stems

__all__ = ["ENDINGS", "analyses", "foma_sources", "grammar", "real_stems", "spliced_stems"]

ENDINGS = {"<inf>": "", "<3sg>": "s", "<past>": "ed", "<prog>": "ing"}

_LEXC = """Multichar_Symbols %<inf%> %<3sg%> %<past%> %<prog%>
LEXICON Root
{stems}
LEXICON Ending
%<inf%>:0 # ;
%<3sg%>:%^s # ;
%<past%>:%^ed # ;
%<prog%>:%^ing # ;
"""

# The rules are composed with each other first, so that foma passes over the lexicon once.
_SCRIPT = """
define C [b|c|d|f|g|h|j|k|l|m|n|p|q|r|s|t|v|w|x|z];
define Rules [e -> 0 || _ "^" e d .#. , [C|u] _ "^" i n g .#.]
    .o. [[..] -> e || [s|z|x|c h|s h] "^" _ s .#.]
    .o. [y -> i e || C _ "^" s .#.]
    .o. [y -> i || C _ "^" e d .#.]
    .o. ["^" -> 0];
read lexc verbs.lexc
define Lexicon;
regex Lexicon .o. Rules;
"""


def real_stems(data: Path) -> list[str]:
    return read_stems(data / "unimorph-english-verbs.tsv")


def spliced_stems(real: Sequence[str], count: int) -> list[str]:
    """The real stems, made up to `count` by joining the start of one to the end of another."""
    rng = random.Random(0)
    stems = set(real)
    while len(stems) < count:
        first, second = rng.choices(real, k=2)
        stems.add(first[: rng.randint(2, 6)] + second[-rng.randint(2, 6) :])
    return sorted(stems)


def analyses(stems: Sequence[str]) -> list[str]:
    return [stem + tag for stem in stems for tag in ENDINGS]


def foma_sources(stems: Sequence[str]) -> dict[str, str]:
    """File names and their text. `main.foma` leaves the transducer on foma's stack."""
    return {"verbs.lexc": _LEXC.format(stems="\n".join(f"{stem} Ending ;" for stem in stems)), "main.foma": _SCRIPT}
