"""From saving a stem in a checkout to its answer, in the running workbench and in the language server.

These are times on the clock, and the compile that each save starts runs beside them.
"""

import json
import os
import shutil
import subprocess
import time
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from http.client import HTTPConnection
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.cases.checkouts import _THEIRS, _folder
from benchmarks.cases.workbench import _get, _server, _word
from benchmarks.report import Row, show
from benchmarks.timing import BenchmarkError
from benchmarks.tools import MORPHOTAX, Bench

_SAVES = 5
_REST = 8  # seconds before the first save, in which the server reads the grammar


def _versions(text: str) -> Iterator[tuple[str, str, int]]:
    """The last noun is added again, with further first letters. Each text comes with that lemma and its line."""
    lines = text.split("\n")
    at = max(n for n, line in enumerate(lines) if line[:1].islower() and ":" in line.split()[0])
    entry = lines[at]
    for count in range(1, _SAVES + 1):
        start = entry[0] * count
        lines.insert(at, start + entry.replace(":", ":" + start, 1))
        yield "\n".join(lines), start + entry.replace("+", ":").partition(":")[0], at


def _in_workbench(bench: Bench, checkout: Path, stems: Path, text: str) -> Iterator[float]:
    with _server(bench, str(checkout)) as port, closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:

        def ask(path: str) -> Any:
            return json.loads(_get(connection, path)[0])

        def readings(word: str) -> list[str]:
            return [each["analysis"] for each in ask(_word(word))["readings"]]

        time.sleep(_REST)
        for saved, lemma, _ in _versions(text):
            before, version = readings(lemma), ask("/api/status")["version"]
            start = time.perf_counter()
            stems.write_text(saved, "utf-8")
            while (status := ask(f"/api/status?after={version}"))["version"] == version:  # as the page waits
                if status["errors"]:
                    raise BenchmarkError(f"the new stem {lemma} breaks the grammar")
            early = readings(lemma)
            yield time.perf_counter() - start
            while ask(f"/api/status?after={version + 1}")["doing"] == "compiling":
                pass
            if early == before or early != readings(lemma):
                raise BenchmarkError(f"the compiled grammar reads {lemma} otherwise, or not at all")


def _in_editor(bench: Bench, stems: Path, text: str) -> Iterator[float]:
    environment = {**os.environ, "XDG_CACHE_HOME": str(bench.folder / "cache")}
    with subprocess.Popen([MORPHOTAX, "lsp"], env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:

        def send(method: str, params: object, asks: bool = False) -> Any:
            assert server.stdin and server.stdout
            data = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **({"id": 1} if asks else {})})
            server.stdin.write(f"Content-Length: {len(data)}\r\n\r\n{data}".encode())
            server.stdin.flush()
            while asks:
                headers = b"".join(iter(server.stdout.readline, b"\r\n")).split()
                if "result" in (message := json.loads(server.stdout.read(int(headers[1])))):
                    return message["result"]

        def hover(line: int) -> str:
            position = {"textDocument": document, "position": {"line": line, "character": 1}}
            return str(send("textDocument/hover", position, asks=True))

        try:
            document = {"uri": stems.as_uri(), "version": 1}
            send("initialize", {"capabilities": {}, "processId": None}, asks=True)
            send("initialized", {})
            send("textDocument/didOpen", {"textDocument": {**document, "languageId": "lexc", "text": text}})
            hover(0)  # waits for the first compile
            for saved, lemma, line in _versions(text):
                start = time.perf_counter()
                send("textDocument/didChange", {"textDocument": document, "contentChanges": [{"text": saved}]})
                if lemma not in hover(line):
                    raise BenchmarkError(f"the editor shows no form of {lemma}")
                yield time.perf_counter() - start
                time.sleep(1)
        finally:
            send("shutdown", None, asks=True)
            send("exit", None)


def saved_stem(bench: Bench) -> Iterator[Row]:
    for sibling in _folder().iterdir():
        if sibling.name in _THEIRS:
            shutil.copytree(sibling, bench.folder / sibling.name, ignore=shutil.ignore_patterns(".git", "tools"))
        else:
            (bench.folder / sibling.name).symlink_to(sibling)
    for name in _THEIRS:
        stems = bench.folder / name / "src/fst/morphology/stems/nouns.lexc"
        text = stems.read_text("utf-8")
        cold = replace(bench.morphotax("compile", name, "-o", "ours.mtax", cold=True), cpu=True).run()
        (bench.folder / "ours.mtax").unlink()
        for where, times in (
            ("analysis in the workbench", _in_workbench(bench, bench.folder / name, stems, text)),
            ("forms in the editor", _in_editor(bench, stems, text)),
        ):
            seconds = median(times)
            stems.write_text(text, "utf-8")
            cells = f"{seconds:.2f} s", f"its cold compile: {show(cold)}", f"{seconds / cold.seconds:.2f} × the time"
            work = f"From a saved stem to its {where}, median of {_SAVES}: `{name}`"
            yield Row(work, *cells, "at most 0.2", met=seconds <= 0.2 * cold.seconds)
