"""Compiling a grammar as the editor has it, for its errors, its warnings and its failing examples."""

from __future__ import annotations

import gc
import os
from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import NamedTuple

from ..diagnostics.check import check
from ..diagnostics.selftest import failing_examples
from ..lowering.core import Core
from ..preview import Preview, is_worth_it
from ..project import Project, compile_sources
from ..readers.includes import read
from ..readers.sources import Sources, kind_of
from ..support.errors import GrammarError, GrammarWarning, MorphotaxError
from .forms import first_forms
from .workspace import Roots, sources_of


class Problem(NamedTuple):
    kind: str  # "error", "warning" or "example"
    path: str
    line: int  # from 1, as the column is
    column: int
    message: str


class Checked(NamedTuple):
    problems: list[Problem]
    paths: set[str]  # of the files that were read
    compiled: bool


class Session:
    """What a worker holds: the grammar that it last compiled."""

    def __init__(self) -> None:
        self._compiled: tuple[Project, Core] | None = None
        self._preview: Preview | None = None

    def compile(self, roots: Roots, unsaved: Mapping[str, str]) -> Checked:
        """With what the compiler itself says."""
        sources = None
        try:
            sources = sources_of(roots, unsaved)
            problems = [_located("warning", each) for each in self._warnings(roots, sources)]
        except GrammarError as raised:
            problems = [_located("error", error) for error in raised.errors]
        except MorphotaxError as error:
            problems = [Problem("error", roots[0], 1, 1, str(error))]
        paths = {os.path.realpath(each.path) for each in sources.files} if sources else set()
        return Checked(problems, {*roots, *paths}, self._compiled is not None)

    def _warnings(self, roots: Roots, sources: Sources) -> list[GrammarWarning]:
        if kind_of(roots[0]) == "twolc":  # rules without a lexicon can only be read
            faults = read(sources)[1]
            faults.check()
            return faults.warnings
        project, core, _ = compile_sources(sources)
        self._compiled = project, core
        return list(project.warnings)

    def examine(self) -> list[Problem]:
        """What `check` and `test` say, which takes longer."""
        assert self._compiled
        project = self._compiled[0]
        with suppress(MorphotaxError):
            self._preview = Preview(project) if is_worth_it(project) else None
        try:
            warnings = [Problem("warning", each.path, each.line, each.column, each.message) for each in check(project)]
            failures = failing_examples(project)
        except MorphotaxError as error:
            return [Problem("warning", project.name, 1, 1, f"the grammar could not be checked: {error}")]
        return warnings + [Problem("example", each.path, each.line, 1, each.message) for each in failures]

    def forms(
        self, path: str, line: int, text: str, changed: Collection[str], unsaved: Mapping[str, str]
    ) -> list[tuple[str, str]]:
        """`changed` are the files that may have been edited since the compile."""
        with suppress(MorphotaxError):
            if (
                self._preview
                and self._preview.follow(changed, unsaved)
                and (small := self._preview.for_line(path, line))
            ):
                return first_forms(small, small.core, path, line, text)
        return first_forms(*self._compiled, path, line, text) if self._compiled else []

    def forget(self) -> None:
        self._compiled = self._preview = None
        gc.collect()


def _located(kind: str, fault: GrammarError | GrammarWarning) -> Problem:
    return Problem(kind, fault.path, fault.line, fault.column, fault.message)
