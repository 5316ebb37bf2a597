"""The commands of morphotax and its peers, and the check that two of them agree."""

import random
import sys
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from benchmarks.timing import BenchmarkError, Command

MORPHOTAX = Path(sys.executable).with_name("morphotax")
LOOKUP = MORPHOTAX.with_name("morphotax-lookup")
UNKNOWN = "+?"


@dataclass(frozen=True)
class Bench:
    """A scratch folder for one grammar, compiled to `ours.mtax` and to `peer.foma`."""

    folder: Path
    data: Path
    shared: Path  # a folder that lasts for the whole run

    def part(self, name: str) -> "Bench":
        (self.folder / name).mkdir()
        return replace(self, folder=self.folder / name)

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def word_list(self, words: Iterable[str], name: str = "words.txt") -> Path:
        """Distinct and shuffled, so that neither a memo table nor a warm path earns anything."""
        distinct = sorted(set(words))
        random.Random(0).shuffle(distinct)
        return self.write(name, "".join(f"{word}\n" for word in distinct))

    def morphotax(self, *arguments: str | Path, cold: bool = False) -> Command:
        return Command(self.folder, [MORPHOTAX, *arguments], cold=cold)

    def compile(self, grammar: str, cold: bool = True) -> Command:
        return self.morphotax("compile", self.write("ours.morph", grammar), "-o", "ours.mtax", cold=cold)

    def analyze(self, words: Path, threads: int = 1) -> Command:
        return replace(self.morphotax("analyze", "ours.mtax", "--threads", str(threads)), stdin=words)

    def generate(self, analyses: Path) -> Command:
        return replace(self.morphotax("generate", "ours.mtax"), stdin=analyses)

    def foma(self, sources: dict[str, str]) -> Command:
        for name, text in sources.items():
            self.write(name, text + "save stack peer.foma\n" if name == "main.foma" else text)
        return Command(self.folder, ["foma", "-q", "-f", "main.foma"])

    def flookup(self, words: Path, *options: str) -> Command:
        return Command(self.folder, ["flookup", *options, "peer.foma"], stdin=words)

    def foma_forms(self, analyses: Iterable[str]) -> set[str]:
        lines = pairs(self.flookup(self.word_list(analyses, "analyses.txt"), "-i").output())
        return {line.split("\t")[1] for line in lines} - {UNKNOWN}

    def script(self, name: str, *arguments: str | Path) -> Command:
        """A program of `scripts/`, which imports nothing of this package."""
        return Command(self.folder, [sys.executable, Path(__file__).parent / "scripts" / f"{name}.py", *arguments])


def pairs(output: str) -> set[str]:
    """The `input<TAB>result` lines of flookup's format."""
    return set(output.splitlines()) - {""}


def check_same(ours: Command, *peers: Command) -> None:
    found = pairs(ours.output())
    if all(line.endswith(UNKNOWN) for line in found):
        raise BenchmarkError("no word has a result")
    for peer in peers:
        expected = pairs(peer.output())
        if found != expected:
            extra, missing = sorted(found - expected)[:3], sorted(expected - found)[:3]
            raise BenchmarkError(f"the outputs differ: only ours has {extra}, only the peer's has {missing}")
