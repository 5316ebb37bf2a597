"""A process that makes the calls that come on its standard input, one at a time, and ends when that is closed."""

from __future__ import annotations

import gc
import json
import os
import pickle
import signal
import struct
import sys
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ..analyzer import Analyzer
from ..preview import Preview
from ..project import Project, open_project
from ..support.errors import MorphotaxError
from .answers import QUESTIONS, Query
from .snapshot import Snapshot

LENGTH = struct.Struct("!Q")  # stands before each message

_project: Project
_preview: Preview | None = None


def adopt(snapshot: Snapshot) -> None:
    global _project
    _project = snapshot.open()
    Analyzer(_project).analyze("")  # builds the index, which should not count against a word's time


def ask(question: str, parameters: Mapping[str, Any]) -> bytes:
    return as_json(QUESTIONS[question].answer(_project, Query(parameters)))


def prepare(snapshot: Snapshot) -> None:
    global _preview
    gc.set_threshold(100_000, 20, 20)
    _preview = Preview(snapshot.open())
    ask_early("analyze", {"word": ""})
    gc.freeze()  # or some answer would pay for a look at the whole grammar


def follow(paths: list[str]) -> bool:
    return bool(_preview and _preview.follow(paths))


def ask_early(question: str, parameters: Mapping[str, Any]) -> bytes | None:
    """None if only the whole grammar can tell."""
    asked, query = QUESTIONS[question], Query(parameters)
    project = asked.narrowed(_preview, query) if _preview and asked.narrowed else None
    return None if project is None else as_json(asked.answer(project, query))


def load(grammar: str, encoding: str | None, start: str | None, target: str | None) -> Snapshot:
    return Snapshot.of(open_project(grammar, encoding, start, target=target))


def compare(old: Snapshot, new: Snapshot, limit: int) -> dict[str, Any]:
    found = Analyzer(old.open()).diff(Analyzer(new.open()), limit=limit)
    return {
        "gained": [{"word": word, "analysis": analysis} for word, analysis in found.gained],
        "lost": [{"word": word, "analysis": analysis} for word, analysis in found.lost],
        "truncated": found.truncated,
        "verdict": found._verdict(),
    }


def as_json(data: object) -> bytes:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")


def framed(message: object) -> bytes:
    data = pickle.dumps(message)
    return LENGTH.pack(len(data)) + data


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server ends it
    calls, results = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a stray print must not pass for a result
    with suppress(BrokenPipeError, EOFError, pickle.UnpicklingError), results:  # the server has gone
        while calls.read(LENGTH.size):
            function, arguments = pickle.load(calls)
            try:
                result = function(*arguments)
            except MorphotaxError as error:
                result = error
            except MemoryError:
                result = MorphotaxError("out of memory")
            results.write(framed(result))
            results.flush()
