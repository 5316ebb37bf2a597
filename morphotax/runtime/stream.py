"""Answering a stream of lines in flookup's format, in bounded memory and in order."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Literal, NamedTuple, TypeVar
from unicodedata import is_normalized, normalize

from .. import limits
from .._kernel import Lookup
from ..automata import limit_named

_T = TypeVar("_T")
_R = TypeVar("_R")


class Answers(NamedTuple):
    output: bytes
    lines: int
    problems: list[tuple[int, str]]  # by line of the block, from 0


BAD_ENCODING = "this line is not valid UTF-8\nName the input's encoding with --encoding."


def answer_block(lookup: Lookup, block: bytes, form: Literal["NFC", "NFD"], recompose: bool) -> Answers:
    """Lines are looked up in the normal form `form`, and echoed as they were typed."""
    read, problems = block, []
    if not block.isascii():
        try:
            clean = is_normalized(form, block.decode()) if form == "NFC" and not _has_long_line(block) else False
        except UnicodeDecodeError:
            clean = False
        if not clean:
            read, block, problems = _line_by_line(block, form)
    output, refused = lookup.lines(read, block)
    problems += [(line, str(limit_named(limit).error("this line"))) for line, limit in refused]
    if recompose:
        rows = (line.partition("\t") for line in output.decode().split("\n"))
        output = "\n".join(typed + tab + normalize("NFC", result) for typed, tab, result in rows).encode()
    return Answers(output, block.count(b"\n"), sorted(problems))


def _has_long_line(block: bytes) -> bool:
    """Normalising a long run of marks takes quadratic time. Finds every line of twice the limit."""
    step = limits.WORD_LENGTH.value
    return any(block.find(b"\n", at, at + step) < 0 for at in range(0, len(block), step))


def _line_by_line(block: bytes, form: Literal["NFC", "NFD"]) -> tuple[bytes, bytes, list[tuple[int, str]]]:
    read, typed, problems = [], [], []
    most = limits.WORD_LENGTH.value
    for number, line in enumerate(block.split(b"\n")):
        try:
            text = line.decode()
            read.append(line if len(text) > most else normalize(form, text).encode())
            typed.append(line)
        except UnicodeDecodeError:
            problems.append((number, BAD_ENCODING))
            read.append(b"\0")  # in no word
            typed.append(line.decode(errors="replace").encode())
    return b"\n".join(read), b"\n".join(typed), problems


def in_threads(work: Callable[[_T], _R], items: Iterable[_T], threads: int) -> Iterator[_R]:
    """`map`, in order, a few items ahead. A result is passed on at once, even while the next item is slow to come."""
    if threads == 1:
        yield from map(work, items)
        return
    from queue import Queue, SimpleQueue
    from threading import Event, Lock, Thread

    Outcome = tuple[list[_R], BaseException | None]  # no result and no error: the items have ended
    slots: Queue[SimpleQueue[Outcome]] = Queue(2 * threads)
    source, taking, stopped = iter(items), Lock(), Event()

    def serve() -> None:
        while not stopped.is_set():
            slot: SimpleQueue[Outcome] = SimpleQueue()
            try:
                with taking:
                    slots.put(slot)
                    item = next(source)
                slot.put(([work(item)], None))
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
        while not slots.empty():  # frees the threads that wait for room
            slots.get()
