"""A grammar's sources and all that is made of them: what an `Analyzer` wraps, and what the tools are given."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from .machine import storage
from .machine.machine import Machine
from .readers.sources import CHECKOUT, Sources, locate
from .runtime.finder import Finder
from .support.errors import Faults, GrammarWarning, MorphotaxError
from .support.files import Chunk, read_bytes
from .support.parts import HasParts
from .support.progress import Stopwatch

if TYPE_CHECKING:
    from .compiler import Compiled
    from .grammar.model import Grammar
    from .lowering.core import Core
    from .lowering.lexicon import Lexicon

_LARGE = 20_000  # arcs; a smaller machine's index is built in a few milliseconds
_GENERATOR = r"generator\b|.*\bautogen\b"  # what GiellaLT and Apertium call such a target


class Project(HasParts):
    """The stages of one grammar, each made when it is first needed: `sources`, `grammar`, `core`, `finder`."""

    def __init__(
        self, machine: Machine | storage.Stored, sources: Callable[[], Sources], name: str, start: str | None = None
    ) -> None:
        super().__init__()
        self.finder = Finder(machine, name)
        self.name = name
        self.start = start
        self.target: str | None = None  # if the user has chosen one
        self.substitutes: Sequence[str] = ()  # warnings of a checkout's steps that were not reproduced
        self._sources = sources
        # The machines for tolerant lookup and for guessing, if its file has them.
        self.carried: Mapping[str, bytes] = machine.variants if isinstance(machine, storage.Stored) else {}

    @cached_property
    def sources(self) -> Sources:
        return self._sources()

    @cached_property
    def has_sources(self) -> bool:
        """False for a file that was saved without them. Its `sources` raises an error that says so."""
        try:
            return bool(self.sources.files)
        except storage.NoSourcesError:
            return False

    @property
    def paths(self) -> list[str]:
        """The files on the disk that it was read from."""
        if self.has_sources and not self.sources.sealed:
            return [file.path for file in self.sources.files]
        return [self.name]

    @cached_property
    def grammar(self) -> Grammar:
        return self._read[0]

    @cached_property
    def _read(self) -> tuple[Grammar, Faults]:
        from .readers.includes import read

        grammar, faults = read(self.sources)
        faults.check()
        return grammar, faults

    @cached_property
    def warnings(self) -> list[GrammarWarning]:
        """Those that compiling gives."""
        from .compiler import build
        from .lowering import lower

        grammar, faults = self._read
        core = lower(grammar, faults, self.start)
        if core.lenient:  # only then does the compiler warn
            build(core, faults)
        return faults.warnings

    @cached_property
    def core(self) -> Core:
        return self.lowered()

    def lowered(self, extend: Callable[[Lexicon], None] | None = None) -> Core:
        from .lowering import lower

        faults = Faults()
        core = lower(self.grammar, faults, self.start, extend)
        faults.check()
        return core

    def variant(self, kind: str, make: Callable[[], Machine]) -> Finder:
        """Another machine for the same grammar, such as the tolerant one. It is kept in the cache."""
        from .support import cache

        files = self.sources.files
        key = f"{kind} {self.start} {self.sources.target} {files[0].text[:10_000]}"
        content = cache.digest(repr(each).encode() for each in (*(file[1:] for file in files), self.sources.links))
        if stored := cache.get_version(key, content):
            return Finder(storage.Stored(stored, self.name), self.name)
        machine = make()
        cache.put_version(key, content, b"".join(storage.dump(machine, compress=False)))
        return Finder(machine, self.name)

    @cached_property
    def recompiled(self) -> Project:
        """For the tools that read paths against `core`. A file's machine may be from a release that numbered the
        signatures otherwise, or may have been altered."""
        from .compiler import build

        if not self.sources.sealed:
            return self
        finder = self.variant("exact", lambda: build(self.core).machine)
        project = Project(finder.machine, lambda: self.sources, self.name, self.start)
        project._read, project.core = self._read, self.core
        return project

    @cached_property
    def trimmed(self) -> Project:
        """For the tools that walk the transducer. A file may have dead ends, which lookup need not pay to remove."""
        from .machine.sides import without_stand_ins

        machine = self.finder.machine
        fst = without_stand_ins(machine).trim()
        if (fst.num_states, fst.num_arcs) == (machine.fst.num_states, machine.fst.num_arcs):
            return self
        return Project(machine._replace(fst=fst), self._sources, self.name, self.start)

    def dump(
        self,
        sources: bool = True,
        compress: bool = True,
        index: bool = False,
        variants: Mapping[str, bytes] | None = None,
    ) -> list[Chunk]:
        """With `index`, a large machine's is stored, so that lookup need not build it. A generator needs none."""
        machine, carried = self.finder.machine, self.sources.portable() if sources and self.has_sources else None
        index = index and machine.fst.num_arcs >= _LARGE and not re.match(_GENERATOR, self.target or "")
        return storage.dump(
            machine if carried else storage.without_text(machine),
            carried,
            self.start,
            compress=compress,
            index=self.finder.stored_index() if index else (),
            variants=self.carried if variants is None else variants,
        )


def compile_sources(
    sources: Sources, budget: float | None = None, start: str | None = None, stopwatch: Stopwatch | None = None
) -> tuple[Project, Core, Compiled]:
    from .compiler import build
    from .lowering import lower
    from .readers.includes import read

    if budget is not None and (isinstance(budget, bool) or not isinstance(budget, (int, float)) or not budget >= 0):
        raise MorphotaxError(f"the budget must be a number from 0 to math.inf, not {budget!r}")
    watch, target = stopwatch or Stopwatch(), sources.target
    with watch.stage("read"):
        grammar, faults = read(sources)
    if start is not None:  # a name that is missing may be in a file that could not be read
        faults.check()
    with watch.stage("lower"):
        core = lower(grammar, faults, start)
    compiled = build(core, faults, budget, stopwatch=watch)
    machine = compiled.machine._replace(attachments={**sources.attachments, **compiled.machine.attachments})
    project = Project(machine, lambda: sources, sources.files[0].path, start)
    project.warnings, project.target = faults.warnings, target
    return project, core, compiled


def compile_and_warn(sources: Sources, budget: float | None = None, start: str | None = None) -> Project:
    """For callers from Python, who hear of slips through `warnings`."""
    import warnings

    project = compile_sources(sources, budget, start)[0]
    for warning in project.warnings:
        warnings.warn(warning, stacklevel=3)
    return project


def from_bytes(data: bytes | None, name: str) -> Project:
    stored = storage.Stored(data, name)
    return Project(stored, lambda: Sources.carried(stored.sources(), stored.attachments), name, stored.start)


def open_sources(paths: Sequence[str], encoding: str | None, target: str | None = None) -> Sources:
    """Of a grammar, which may be in several files; or those that a `.mtax` file carries."""
    if len(paths) != 1:
        return Sources.several(paths, encoding).choose(target)
    path = locate(paths[0])
    data = read_bytes(path)
    sources = from_bytes(data, path).sources if storage.is_compiled(path, data) else Sources.of(path, data, encoding)
    return sources.choose(target)


def open_project(
    path: str, encoding: str | None = None, start: str | None = None, warn: bool = False, target: str | None = None
) -> Project:
    """A `.mtax` file, or a grammar, which is compiled unless the cache has it as it stands."""
    path = locate(path)
    data = None if storage.is_large(path) else read_bytes(path)
    if data is None or storage.is_compiled(path, data):
        project = from_bytes(data, path)
        if target is not None:
            project.sources.choose(target)
        return project if start is None else compile_sources(project.sources, start=start)[0]
    import json

    from .support import cache

    sources = Sources.of(path, data, encoding).choose(target)
    key = f"analyzer {os.path.abspath(path)} {start} {target}"
    if stored := cache.get(key):
        cached = from_bytes(stored, path)
        if sources.still_are(cached.sources):
            project = Project(cached.finder.source, lambda: sources, path, start)
            project.target = target
            project.substitutes = json.loads(cache.get(f"substitutes {key}") or b"[]")
            return project
        sources = Sources.of(path, data, encoding).choose(target)
    project = compile_and_warn(sources, start=start) if warn else compile_sources(sources, start=start)[0]
    project.substitutes = [str(each) for each in project.warnings if each.path.endswith((".am", CHECKOUT))]
    if project.substitutes or cache.get(f"substitutes {key}"):
        cache.put(f"substitutes {key}", json.dumps(project.substitutes).encode())
    cache.put(key, b"".join(project.dump(compress=False)))
    return project
