"""The process that answers from a large grammar's saved entries, before its compile has ended."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from ..support.errors import MorphotaxError
from ..support.limits import Limit
from . import worker
from .pool import LOOKUP_TIME, Worker
from .snapshot import Snapshot

_T = TypeVar("_T")
Stamps = Mapping[str, tuple[int, ...]]


class Previewer:
    """Whatever goes wrong here, the answer only has to wait for the compile."""

    def __init__(self) -> None:
        self._worker = Worker()
        self._turn = asyncio.Lock()
        self._calls: set[asyncio.Task[Any]] = set()
        self._stamps: Stamps = {}  # of the files from which it was prepared

    async def prepare(self, snapshot: Snapshot, stamps: Stamps) -> None:
        await self.stop()
        self._stamps = dict(stamps) if snapshot.is_worth_a_preview else {}
        if self._stamps:
            self._start(worker.prepare, snapshot)

    async def follow(self, stamps: Stamps) -> bool:
        """Whether it now answers for the files as they stand."""
        changed = [path for path, stamp in self._stamps.items() if stamps.get(path) != stamp]
        return bool(self._stamps and await _result(self._start(worker.follow, changed)))

    async def ask(self, question: str, parameters: Mapping[str, Any]) -> bytes | None:
        return await _result(self._start(worker.ask_early, question, parameters, limit=LOOKUP_TIME))

    def _start(
        self, call: Callable[..., _T], *arguments: object, limit: Limit | None = None
    ) -> asyncio.Task[_T | None]:
        """To cancel a call would end the process, so it goes on without its caller."""

        async def in_turn() -> _T | None:
            async with self._turn:
                try:
                    return await self._worker.call(call, *arguments, limit=limit)
                except MorphotaxError:
                    return None

        task = asyncio.create_task(in_turn())
        self._calls.add(task)
        task.add_done_callback(self._calls.discard)
        return task

    async def stop(self) -> None:
        self._stamps = {}
        for call in self._calls:
            call.cancel()
        await asyncio.gather(*self._calls, return_exceptions=True)
        await self._worker.stop()


async def _result(call: asyncio.Task[_T | None]) -> _T | None:
    await asyncio.wait([call])
    return None if call.cancelled() else call.result()
