"""Reading the wrong alternant of an archiphoneme as a skipped rule.

Where the last rule for `<A>` is skipped, `<A>` itself is left in the word, and nobody types that. What people type is
one of the letters that the rules turn it into: `evlarda` for `evlerde`.
"""

from __future__ import annotations

from collections import defaultdict

from .._kernel import expand
from ..lowering.core import Core
from ..machine.machine import Machine
from ..rules.rewrite.expansion import Pieces
from ..support import limits


def with_any_alternant(machine: Machine, core: Core) -> Machine:
    """For a machine whose rules may be skipped."""
    labels = {name: label for label, name in enumerate(machine.names)}
    alternants = {
        labels[symbol]: sorted(labels[letter] for letter in letters if letter in labels)
        for symbol, letters in _alternants(core).items()
        if symbol in labels
    }
    spelt = {
        (upper, lower): [(upper, letter) for letter in alternants[lower]]
        for upper, lower in machine.fst.pairs()
        if alternants.get(lower)
    }
    return machine._replace(fst=expand(machine.fst, spelt, limits.ARCS.value)) if spelt else machine


def _alternants(core: Core) -> dict[str, set[str]]:
    """The letters that each symbol can become, also by way of other symbols. The last rules are read first."""
    found: dict[str, set[str]] = defaultdict(set)
    for rule in reversed(core.rules):
        for case in rule.spec.cases:
            target, replacement = _one_letter(case.target), _one_letter(case.replacement)
            if _is_symbol(target) and replacement:
                found[target] |= found[replacement] if _is_symbol(replacement) else {replacement}
    return found


def _one_letter(pieces: Pieces) -> str:
    is_one = len(pieces) == 1 and pieces[0].kind == "letters" and len(pieces[0].value) == 1
    return str(pieces[0].value[0]) if is_one else ""


def _is_symbol(name: str) -> bool:
    return len(name) > 2 and name.startswith("<") and name.endswith(">")
