"""Following a grammar's files: after each save it is compiled again, and compared with what it was.

Where a large grammar's entries alone have changed, a preview answers until then.
"""

from __future__ import annotations

import asyncio
import os
import re
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from ..support.errors import GrammarError, MorphotaxError
from ..support.files import file_stamp
from . import worker
from .answers import QUESTIONS
from .answers.places import Places
from .pool import TOOL_TIME, Unanswered, Worker
from .previewer import Previewer

_PAUSE = 0.05  # seconds between looks at the files
_RETRY = 2  # seconds, at least, between tries at a broken grammar
_PAIRS = 30  # gained, and lost, in one save
_SAVES = 20
_SUSPECTS = 20  # errors


class Served(NamedTuple):
    """What the command line named."""

    grammar: str
    encoding: str | None = None
    start: str | None = None
    target: str | None = None
    tests: Sequence[str] = ()


def _changes_words(change: dict[str, Any]) -> bool:
    """A save that does not is listed only until the next."""
    return bool(change["gained"] or change["lost"] or change["truncated"])


def _suspects(error: MorphotaxError) -> Iterator[str]:
    """The files with errors, and whatever their faulty lines may name: the mend may be to create that."""
    for each in error.errors[:_SUSPECTS] if isinstance(error, GrammarError) else ():
        yield each.path
        for quoted, bare in re.findall(r'"([^"\0]+)"|([^\s";\0]+)', each.place.text[:500]):
            yield os.path.join(os.path.dirname(each.path), quoted or bare)


class Follower:
    """`snapshot` is the last sound grammar, and `errors` are those of the files as they stand."""

    def __init__(self, served: Served) -> None:
        self.served = served
        began = time.time_ns()
        self.snapshot = worker.load(*served[:4])
        self.started, self.version = began / 1e9, 1
        self.errors: list[dict[str, Any]] = []
        self.changes: list[dict[str, Any]] = []  # the latest first
        self.doing = ""
        self._compared = self.snapshot  # a save that cuts a comparison short takes over its changes
        self._compiler = Worker()
        self._previewer = Previewer()
        self._compiled = asyncio.Event()  # set unless the preview is ahead of the snapshot
        self._compiled.set()
        self._renewed = asyncio.Event()
        self._retry_at = 0.0
        self._stamps: dict[str, tuple[int, ...]] = {}
        self._watch(self.snapshot.paths, began)

    def status(self) -> dict[str, Any]:
        folder, file = os.path.split(os.path.abspath(self.snapshot.name))
        name = os.path.basename(folder) if file in ("grammar.morph", "grammar.toml") else file
        return {
            "name": name,
            "started": self.started,
            "version": self.version,
            "doing": self.doing,
            "errors": self.errors,
            "changes": self.changes,
        }

    async def wait_past(self, version: int, seconds: float) -> None:
        if version == self.version:
            with suppress(asyncio.TimeoutError):
                await asyncio.wait_for(self._renewed.wait(), seconds)

    async def early_answer(self, question: str, parameters: Mapping[str, Any]) -> bytes | None:
        """The preview's, if it has one. Otherwise this waits until the snapshot is that of the present version."""
        if self._compiled.is_set():
            return None
        if QUESTIONS[question].narrowed and (answer := await self._previewer.ask(question, parameters)):
            return answer
        try:
            await asyncio.wait_for(self._compiled.wait(), TOOL_TIME.value)
        except asyncio.TimeoutError:
            raise Unanswered("the saved grammar is still being compiled\nTry again in a moment.") from None
        return None

    def _renew(self) -> None:
        self.version += 1
        self._renewed.set()
        self._renewed = asyncio.Event()

    async def follow(self) -> None:
        """Until it is cancelled. A save stops the work on the one before."""
        work = asyncio.create_task(asyncio.sleep(0))
        try:
            await self._previewer.prepare(self.snapshot, self._stamps)
            while True:
                await asyncio.sleep(_PAUSE)
                if await self._saved():
                    work.cancel()
                    await asyncio.wait([work])
                    self.doing = "compiling"
                    work = asyncio.create_task(self._reload())
                elif self.errors and work.done() and time.monotonic() > self._retry_at:
                    work = asyncio.create_task(self._reload())  # the mend may be in a file that is not yet followed
        finally:
            work.cancel()
            await asyncio.wait([work])
            await asyncio.gather(self._compiler.stop(), self._previewer.stop())

    async def _saved(self) -> bool:
        """If so, it waits for the files to come to rest, since an editor saves in several steps."""
        saved = False
        while (now := {path: file_stamp(path) for path in self._stamps}) != self._stamps:
            self._stamps, saved = now, True
            await asyncio.sleep(_PAUSE / 2)
        return saved

    def _watch(self, paths: Iterable[str], began: int) -> None:
        """A file that is new to us, and was saved after the compiler `began`, counts as changed."""
        known, self._stamps = self._stamps, {}
        for path in (*paths, *self.served.tests):
            now = file_stamp(path)
            self._stamps[path] = known.get(path, () if now and now[0] >= began else now)

    async def _preview(self) -> bool:
        followed = await self._previewer.follow(self._stamps)
        if followed and self.doing == "compiling":
            self.errors = []
            self._compiled.clear()
            self._renew()
        return followed

    async def _reload(self) -> None:
        began, version, stamps = time.time_ns(), self.version, self._stamps
        preview = asyncio.create_task(self._preview())
        try:
            if await self._compile(began, version):
                if not await preview:
                    await self._previewer.prepare(self.snapshot, {**self._stamps, **stamps})
                await self._compare(began)
        finally:
            preview.cancel()

    async def _compile(self, began: int, version: int) -> bool:
        """A save has one version, whether it was previewed or not."""
        try:
            snapshot = await self._compiler.call(worker.load, *self.served[:4])
        except MorphotaxError as error:
            self.errors, self.doing = Places(self.snapshot.name).errors(error), ""
            self._watch([*self._stamps, *_suspects(error)], began)
            self._retry_at = time.monotonic() + max(_RETRY, 20 * (time.time_ns() - began) / 1e9)
            if not self._compiled.is_set():  # the answers go back to the snapshot's
                self._compiled.set()
                self._renew()
            return False
        self.snapshot, self.errors, self.doing = snapshot, [], "comparing"
        self._compiled.set()
        if self.version == version:
            self._renew()
        self._watch(snapshot.paths, began)
        return True

    async def _compare(self, began: int) -> None:
        snapshot = self.snapshot
        try:
            change = await self._compiler.call(worker.compare, self._compared, snapshot, _PAIRS, limit=TOOL_TIME)
        except MorphotaxError as error:
            change = {"gained": [], "lost": [], "truncated": True, "verdict": f"Not compared: {error}"}
        latest = {"version": self.version, "time": began / 1e9, **change}
        earlier = list(filter(_changes_words, self.changes))[: _SAVES - _changes_words(latest)]
        self.changes = [latest, *earlier]
        self._compared, self.doing = snapshot, ""
