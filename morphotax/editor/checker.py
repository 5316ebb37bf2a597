"""When each open grammar is checked, and by which worker. A check that an edit makes obsolete is ended at once."""

from __future__ import annotations

import asyncio
import time
from collections.abc import Callable, Collection
from contextlib import suppress

from ..support.files import file_stamp
from .checking import Problem, Session
from .worker import Ended, Worker
from .workspace import Roots, Workspace

_PAUSE = 0.25  # seconds without typing, before a grammar is compiled
_MOST_KEPT = 3  # compiled grammars, for hovering; each takes a process
_ENDED = "the check of this grammar stopped, perhaps for lack of memory\nRun morphotax check to see why."


class Grammar:
    """What is known of one that has an open file."""

    def __init__(self) -> None:
        self.check: asyncio.Task[None] | None = None
        self.stamps: dict[str, object] = {}  # of its files, at the last check
        self.compiles = False
        self.read: dict[str, object] = {}  # the same, but with the `File` itself for one that is open
        self.kept: dict[str, object] = {}  # the same again, at the check whose worker is kept

    @property
    def is_waiting(self) -> bool:
        return self.check is not None and not self.check.done()


class Checker:
    def __init__(self, files: Workspace, publish: Callable[[Roots, list[Problem]], None]) -> None:
        self._files, self._publish = files, publish
        self._grammars: dict[Roots, Grammar] = {}
        self._kept: dict[Roots, Worker] = {}  # with the last version that compiled; the oldest first
        self._spare: Worker | None = None
        self._turn = asyncio.Lock()

    def update(self, wanted: Collection[Roots], changed: Collection[str]) -> None:
        """Checks the grammars that are new, and those that may have read a changed file."""
        for roots in self._grammars.keys() - wanted:
            self._drop(roots)
            self._publish(roots, [])
        for roots in wanted:
            grammar = self._grammars.setdefault(roots, Grammar())
            if not grammar.compiles or not grammar.stamps.keys().isdisjoint(changed):
                self._start(roots)

    def changed_on_disk(self) -> list[str]:
        """Of the files that were read, and that the editor does not hold."""
        return [
            path
            for grammar in self._grammars.values()
            for path, stamp in ({} if grammar.is_waiting else grammar.stamps).items()
            if path not in self._files.opened and file_stamp(path) != stamp
        ]

    async def forms(self, roots: Roots, path: str, line: int, text: str) -> list[tuple[str, str]]:
        grammar = self._grammars.get(roots)
        if grammar and roots not in self._kept:
            if grammar.compiles and not grammar.is_waiting:  # it had to make room for others
                self._start(roots)
            if grammar.check:
                await asyncio.wait([grammar.check])
        if not grammar or roots not in self._kept:
            return []
        opened = self._files.opened
        changed = [each for each, was in grammar.kept.items() if was != (opened.get(each) or file_stamp(each))]
        unsaved = {each: opened[each].text for each in changed if each in opened}
        with suppress(Ended):
            return await self._kept[roots].call(Session.forms, path, line, text, changed, unsaved)
        return []

    def close(self) -> None:
        for roots in list(self._grammars):
            self._drop(roots)
        if self._spare:
            self._spare.end()

    def _drop(self, roots: Roots) -> None:
        if check := self._grammars.pop(roots).check:
            check.cancel()
        if worker := self._kept.pop(roots, None):
            worker.end()

    def _start(self, roots: Roots) -> None:
        grammar = self._grammars[roots]
        if grammar.check:
            grammar.check.cancel()
        grammar.check = asyncio.ensure_future(self._check(roots, grammar))

    async def _check(self, roots: Roots, grammar: Grammar) -> None:
        self._spare = self._ready()  # it starts during the pause
        await asyncio.sleep(_PAUSE)
        async with self._turn:
            worker, self._spare = self._ready(), None
            idle: Worker | None = worker
            try:
                problems = await self._problems(roots, grammar, worker)
                if grammar.compiles:
                    idle, grammar.kept = self._keep(roots, worker), grammar.read
                self._publish(roots, problems)
                if idle:
                    with suppress(Ended):
                        await idle.call(Session.forget)
                    if not self._spare:
                        self._spare, idle = idle, None
            except Ended:
                grammar.compiles = False
                self._publish(roots, [Problem("error", roots[0], 1, 1, _ENDED)])
            finally:
                if idle:
                    idle.end()

    def _ready(self) -> Worker:
        return self._spare if self._spare and self._spare.is_alive else Worker()

    async def _problems(self, roots: Roots, grammar: Grammar, worker: Worker) -> list[Problem]:
        opened, started = dict(self._files.opened), time.time_ns()
        unsaved = {path: file.text for path, file in opened.items()}
        problems, paths, grammar.compiles = await worker.call(Session.compile, roots, unsaved)
        grammar.stamps = {path: _stamp(path, started) for path in paths}
        grammar.read = {path: opened.get(path, stamp) for path, stamp in grammar.stamps.items()}
        if not grammar.compiles:
            return problems
        meanwhile = asyncio.get_running_loop().call_later(1, self._publish, roots, problems)
        try:
            return await worker.call(Session.examine)
        finally:
            meanwhile.cancel()

    def _keep(self, roots: Roots, worker: Worker) -> Worker | None:
        """Returns the worker whose place it takes."""
        earlier = self._kept.pop(roots, None)
        self._kept[roots] = worker
        return self._kept.pop(next(iter(self._kept))) if len(self._kept) > _MOST_KEPT else earlier


def _stamp(path: str, started: int) -> object:
    """None for a file that was saved during the compile, so that it counts as changed."""
    stamp = file_stamp(path)
    return None if stamp and started <= stamp[0] <= time.time_ns() else stamp
