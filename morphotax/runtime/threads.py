"""`map` on several threads, for work that releases the GIL."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable
from typing import TypeVar

_T = TypeVar("_T")
_R = TypeVar("_R")


def in_threads(work: Callable[[_T], _R], items: Iterable[_T], threads: int) -> Generator[_R, None, None]:
    """In order, and only a few items ahead. Unlike an executor's `map`, it passes a result on at once, even while
    the next item is slow to come, as it is from a person at a pipe."""
    if threads == 1:
        yield from map(work, items)
        return
    from queue import Queue, SimpleQueue
    from threading import Event, Lock, Semaphore, Thread

    # A slot for each item. Neither a result nor an error: the items have ended.
    slots: Queue[SimpleQueue[tuple[list[_R], BaseException | None]]] = Queue(2 * threads)
    source, taking, stopped, working = iter(items), Lock(), Event(), Semaphore(threads)

    def serve() -> None:
        while not stopped.is_set():
            slot: SimpleQueue[tuple[list[_R], BaseException | None]] = SimpleQueue()
            try:
                with taking:
                    slots.put(slot)
                    item = next(source)
                with working:
                    slot.put(([] if stopped.is_set() else [work(item)], None))
            except BaseException as error:
                slot.put(([], None if isinstance(error, StopIteration) else error))
                return

    for _ in range(threads):
        Thread(target=serve, daemon=True).start()
    try:
        while True:
            results, error = slots.get().get()
            if error:
                raise error
            if not results:
                return
            yield results[0]
    finally:
        stopped.set()
        for _ in range(threads):  # a thread that is still in native code when Python exits aborts the process
            working.acquire()
        working.release(threads)
        while not slots.empty():  # frees the threads that wait for room
            slots.get()
