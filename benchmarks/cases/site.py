"""The dictionary site of Palula in Chromium, at a phone's width, from a host that compresses nothing."""

import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from statistics import median
from typing import Any
from urllib.parse import urlencode

from benchmarks.report import Row
from benchmarks.timing import BenchmarkError
from benchmarks.tools import Bench

AXE = Path(__file__).parents[2] / "js" / "node_modules" / "axe-core" / "axe.min.js"
TYPED, MEANING = "kunaak", "child; boy"  # without its marks, so that the search has to look for it
VIEWS = ({"q": ""}, {"q": TYPED}, {"q": "water"}, {"text": "wíi muhabát thíi kunaaka."}, {"list": ""})
VISITS = 5
# The page's own clock starts when the browser is asked for the address.
_WATCH = """new MutationObserver(() => {
  if (document.querySelector(".meaning")) requestAnimationFrame(() => (window.answered ??= performance.now()));
}).observe(document, { childList: true, subtree: true })"""


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def _hosted(folder: Path) -> Iterator[str]:
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=str(folder))) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def _phone(browser: Any) -> Any:
    """Each has an empty cache."""
    return browser.new_page(viewport={"width": 360, "height": 740})


def _first_answer(browser: Any, address: str) -> tuple[float, float]:
    """The seconds on the clock, and the CPU time of the page's process, which a busy machine changes less."""
    with _phone(browser) as page:
        tools = page.context.new_cdp_session(page)
        tools.send("Performance.enable")
        page.add_init_script(_WATCH)
        page.goto(f"{address}#q={TYPED}")
        if (shown := page.locator(".meaning").first.inner_text()) != MEANING:
            raise BenchmarkError(f"the site says that {TYPED} means {shown!r}")
        while not (milliseconds := page.evaluate("window.answered")):
            page.wait_for_timeout(20)
        metrics = {each["name"]: each["value"] for each in tools.send("Performance.getMetrics")["metrics"]}
        return milliseconds / 1000, metrics["ProcessTime"]


def _findings(browser: Any, address: str, axe: str) -> Iterator[tuple[str, str]]:
    for view in VIEWS:
        with _phone(browser) as page:
            page.goto(f"{address}#{urlencode(view)}")
            page.locator("#offline").wait_for()
            page.evaluate(axe)
            for scheme in ("light", "dark"):
                page.emulate_media(color_scheme=scheme)
                found = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")["violations"]
                yield from ((each["id"], each["impact"]) for each in found)


def palula(bench: Bench) -> Iterator[Row]:
    from playwright.sync_api import sync_playwright

    axe = AXE.read_text("utf-8")
    if not (chromium := shutil.which("chromium")):
        raise FileNotFoundError("chromium")
    publish = bench.morphotax("publish", bench.data / "dictionaries" / "palula.sfm", "-o", "site", "--language", "phl")
    replace(publish, timeout=900).run()  # it may first build the runtime
    size = sum(path.stat().st_size for path in (bench.folder / "site").rglob("*") if path.is_file()) / 1e6
    yield Row("The site for `palula.sfm`: all its files", f"{size:.2f} MB", target="under 1 MB", met=size < 1)
    with _hosted(bench.folder / "site") as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])
        seconds, cpu = map(median, zip(*(_first_answer(browser, address) for _ in range(VISITS)), strict=True))
        findings = set(_findings(browser, address, axe))
    work = "From opening a link to its first answer, with an empty cache, median"
    yield Row(work, f"{seconds:.2f} s; {cpu:.2f} s of CPU time", target="at most 1 s", met=seconds <= 1)
    serious = sorted(name for name, impact in findings if impact in ("serious", "critical"))
    said = f"{len(findings)}, and {len(serious)} serious {' '.join(serious)}".strip()
    yield Row(
        f"Findings of axe-core in {len(VIEWS)} views, light and dark", said, target="none serious", met=not serious
    )
