"""The field's own grammars, and how their own toolchains build an analyser that is ready for lookup."""

import json
import random
import shlex
from dataclasses import asdict, replace
from itertools import islice
from pathlib import Path

from benchmarks.timing import Command, Measure
from benchmarks.tools import Bench

WORDS, DISTINCT = 500_000, 150_000
_MEMORY = 8_000_000  # kilobytes; HFST takes over 4 GB for Chukchi
_FINISH = "hfst-invert | hfst-minimize | hfst-fst2fst -O -o analyser.hfstol"


def _two_level(lexicon: str, rules: str) -> str:
    parts = f"{lexicon} -o lex.hfst; hfst-twolc -q $G/{rules} -o rules.hfst"
    return f"{parts}; hfst-compose-intersect -q -1 lex.hfst -2 rules.hfst"


TOOLCHAINS = {
    "turkish": _two_level("grep -v Dir/RL $G/tur.lexc > lr.lexc; hfst-lexc -q lr.lexc", "tur.twol") + f" | {_FINISH}",
    "komi": "hfst-regexp2fst -S $G/cleanup.regex -o cleanup.hfst; "
    + _two_level("hfst-lexc -q $G/kpv.lexc", "kpv.twolc")
    + f" | hfst-compose -q -F -2 cleanup.hfst | {_FINISH}",
    "chukchi": "hfst-twolc -q $G/ckt.twoc -o twoc.hfst; "
    + _two_level("grep -v Dir/RL $G/ckt.lexc > lr.lexc; hfst-lexc -q lr.lexc", "ckt.twol")
    + " | hfst-invert | hfst-compose-intersect -q -2 twoc.hfst | hfst-minimize | hfst-fst2fst -O -o analyser.hfstol",
    "swahili": f"grep -v Dir/RL $G/swa.lexd | lexd | hfst-txt2fst | {_FINISH}",
    "bagvalal": _two_level("lexd $G/kva.lexd | hfst-txt2fst", "kva.twol") + f" | {_FINISH}",
}
LEXD_WITH_FLAGS = f"grep -v Dir/RL $G/swa.lexd | lexd -f | hfst-txt2fst | {_FINISH}"


def sources(bench: Bench, name: str) -> Path:
    return bench.data / "grammars" / name


def toolchain(bench: Bench, name: str, script: str, folder: Path | None = None) -> Command:
    setup = f"set -e -o pipefail; ulimit -v {_MEMORY}; G={shlex.quote(str(sources(bench, name)))}"
    return Command(folder or bench.folder, ["bash", "-c", f"{setup}; {script}"], timeout=1200, cpu=True)


def peer(bench: Bench, name: str) -> tuple[Path, Measure]:
    """HFST's analyser, and what building it took. It is built once in a run, for all the cases that need it."""
    folder = bench.shared / name
    if not (folder / "measure.json").exists():
        folder.mkdir(exist_ok=True)
        measure = toolchain(bench, name, TOOLCHAINS[name], folder).run()
        (folder / "measure.json").write_text(json.dumps(asdict(measure)))
    return folder / "analyser.hfstol", Measure(**json.loads((folder / "measure.json").read_text()))


def cold_compile(bench: Bench, name: str) -> Command:
    return replace(bench.morphotax("compile", sources(bench, name), "-o", "ours.mtax", cold=True), cpu=True)


def answers(bench: Bench, name: str) -> list[tuple[str, str]]:
    """Each word with each analysis that HFST gave it, or with `+?`."""
    lines = (sources(bench, name) / "analyses.tsv").read_text("utf-8").split("\n")[:-1]
    return [(word, analysis) for word, _, analysis in (line.partition("\t") for line in lines)]


def many_words(bench: Bench, name: str, count: int = WORDS) -> Path:
    """A grammar's few thousand words over and over, each time in a new order. Neither side remembers a word."""
    distinct, rng = sorted({word for word, _ in answers(bench, name)}), random.Random(0)
    words: list[str] = []
    while len(words) < count:
        words += rng.sample(distinct, len(distinct))
    return bench.write("words.txt", "".join(f"{word}\n" for word in words[:count]))


def distinct_words(bench: Bench, name: str) -> Path:
    """Up to 150,000 words, none of them twice: the grammar's real words, and their forms with each other's lemmas.

    `ours.mtax` must have been compiled.
    """
    import morphotax

    analyzer, rng = morphotax.load(bench.folder / "ours.mtax"), random.Random(0)
    words = {word for word, _ in answers(bench, name)}
    kinds: dict[str, list[tuple[str, str, str]]] = {}  # by the first tag: what precedes the lemma, it, and what follows
    for analysis in (each for word in sorted(words) for each in analyzer.analyze(word, best=3)):
        if analysis.lemma and analysis.lemma in analysis.text:
            kinds.setdefault("".join(analysis.tags()[:1]), []).append(analysis.text.partition(analysis.lemma))
    readings = [(own, each) for own in kinds.values() for each in own]
    for _ in range(8):
        chosen = rng.choices(readings, k=3 * (DISTINCT - len(words)))
        asked = bench.word_list(
            (before + rng.choice(own)[1] + after for own, (before, _, after) in chosen), "asked.txt"
        )
        made = dict.fromkeys(line.partition("\t")[2] for line in bench.generate(asked).output().split("\n"))
        words.update(
            islice((word for word in made if word not in words and word not in ("", "+?")), DISTINCT - len(words))
        )
    return bench.word_list(word for word in words if word.isprintable())
