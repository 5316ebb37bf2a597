"""Runs the fuzzers, and fails if one finds something. Corpora, logs and findings are kept under build/fuzz."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from .seeds import ROOT
from .targets import TARGETS

FOLDER = ROOT / "build" / "fuzz"
HANG = 30  # seconds for one input


def fuzz(name, seconds):
    corpus, log = FOLDER / "corpus" / name, FOLDER / f"{name}.log"
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(TARGETS[name].seeds()):
        (corpus / f"seed{number}").write_bytes(seed)
    options = [f"-max_total_time={seconds}", f"-timeout={HANG}", "-rss_limit_mb=2048", "-max_len=8192"]
    options += ["-len_control=0", "-mutate_depth=2", "-print_final_stats=1", f"-artifact_prefix={FOLDER / name}-"]
    with log.open("wb") as output, tempfile.TemporaryDirectory() as cache:
        command = [sys.executable, "-m", "fuzz.worker", name, *options, corpus]
        environment = {**os.environ, "XDG_CACHE_HOME": cache}
        status = subprocess.run(command, cwd=ROOT, env=environment, stdout=output, stderr=output).returncode
    text = log.read_text("utf-8", "replace")
    done = re.search(r"#(\d+)\s+DONE +cov: (\d+)", text)
    if status or not done:
        print(f"{name}: FAILED; {log} ends:", *text.splitlines()[-40:], sep="\n", flush=True)
        return False
    print(f"{name}: nothing found in {int(done[1]):,} inputs, which reached {int(done[2]):,} branches", flush=True)
    return True


def main():
    parser = argparse.ArgumentParser("python -m fuzz", description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"some of {', '.join(TARGETS)} (default: all)")
    parser.add_argument("--seconds", type=int, default=600, help="for each target (default: 600)")
    parser.add_argument("--jobs", type=int, default=2, help="targets at a time (default: 2)")
    arguments = parser.parse_args()
    if unknown := set(arguments.targets) - set(TARGETS):
        parser.error(f"no such target: {', '.join(sorted(unknown))}")
    with ThreadPoolExecutor(arguments.jobs) as pool:
        clean = list(pool.map(partial(fuzz, seconds=arguments.seconds), arguments.targets or TARGETS))
    return 0 if all(clean) else 1


if __name__ == "__main__":
    sys.exit(main())
