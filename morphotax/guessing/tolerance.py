"""The machine for tolerant lookup, which kernel/runtime/lenient/tolerance.hpp describes."""

from __future__ import annotations

from contextlib import suppress

from ..machine.machine import Machine
from ..project import Project
from ..runtime.finder import Finder
from ..support.errors import GrammarError


def tolerant_finder(project: Project) -> Finder:
    """Without sources the plain machine serves: it forgives case, accents and typos."""
    return project.variant("tolerant", lambda: _machine(project)) if project.has_sources else project.finder


def _machine(project: Project) -> Machine:
    from ..compiler import build
    from ..lowering.lexicon import Lexicon
    from .alternants import with_any_alternant
    from .skipping import with_skippable_rules

    def regularise(lexicon: Lexicon) -> None:
        for entries in project.grammar.entries:
            if entries.traits.overrides:
                with suppress(GrammarError):
                    lexicon.add_entries(entries, regularised=True)

    core = project.lowered(regularise)
    if len((skipping := with_skippable_rules(core)).rules) > len(core.rules):
        with suppress(GrammarError):  # past a limit, the rest is still forgiven
            return with_any_alternant(build(skipping, checked=False, skippable=True).machine, core)
    return with_any_alternant(build(core, checked=False, skippable=True).machine, core)
