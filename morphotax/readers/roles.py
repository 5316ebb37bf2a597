"""Whether a finished transducer is an analyser, a generator or a rule.

An analyser is turned round, since our analyses stand above. Its morpheme has the role as a tag, so that `diff` compares
only the direction that the file was built for.
"""

from __future__ import annotations

import os
import re

from ..grammar.imported import Imported, Transducer, flag_of
from ..grammar.wildcard import ANY_OTHER
from ..support.errors import Faults, Place
from .finished import as_lexicons, as_node, has_wildcards

ROLES = ANALYSER, GENERATOR = "analyser", "generator"
_TAG = re.compile(r"<.+>|\[.+\]|\+.*\w.*|.*\w.*\+")


def imported(transducer: Transducer, place: Place, faults: Faults, role: str | None, reads_upper: bool) -> Imported:
    """As a lexicon with its analyses above; or as a rule, if it copies any symbol and accepts the empty word.

    `role` is what the user calls it. `reads_upper` says that an analyser in this format has its words above.
    """
    if has_wildcards(transducer):
        from ..rules.calculus.net import closed, to_transducer
        from ..rules.calculus.tree import Evaluator
        from .xfst import shapes

        node = as_node(transducer, place)
        if 0 in transducer.fst.finals():
            return shapes.imported(node, faults, only_filters=True)
        transducer = to_transducer(closed(Evaluator().net(node), ANY_OTHER))
    if role == ANALYSER or role is None and _is_analyser(transducer, place, faults, reads_upper):
        pairs = {pair: (pair[1], pair[0]) for pair in transducer.fst.pairs() if pair[0] not in transducer.weights}
        return Imported(as_lexicons(transducer._replace(fst=transducer.fst.relabel(pairs)), place, ANALYSER))
    return Imported(as_lexicons(transducer, place, *[GENERATOR] * bool(role or reads_upper)))


def _is_analyser(transducer: Transducer, place: Place, faults: Faults, reads_upper: bool) -> bool:
    """Whether the words are above. The tags tell, and where they do not, the format and the name of the file."""
    pairs, names = transducer.fst.pairs(), transducer.names
    sides = [{names[pair[side]] for pair in pairs} for side in (0, 1)]
    above, below = (
        sum(bool(_TAG.fullmatch(name)) and not flag_of(name) for name in sides[side] - sides[1 - side])
        for side in (0, 1)
    )
    if max(above, below) > 2 * min(above, below):
        return below > above
    if not reads_upper or all(upper == lower or upper in transducer.weights for upper, lower in pairs):
        return False
    role = ROLES["gen" in os.path.basename(place.path).lower()]
    other = ROLES[role == ANALYSER]
    advice = f"If it is not, say so with --target {other}, or with as={other} after its Include."
    faults.warn(f"the tags do not show which way this file goes, so it is taken as the {role}\n{advice}", place)
    return role == ANALYSER
