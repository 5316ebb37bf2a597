"""Learns each full grammar from its training file, and scores it on the dev file. Exits 1 if a target is missed."""

import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import morphotax

# The CoNLL–SIGMORPHON 2018 baseline on that task's test split, and our target on its dev split.
LANGUAGES = {"english": (95.9, 96.5), "french": (82.8, 86.0), "swahili": (71.0, 97.0), "turkish": (73.2, 95.0)}
LEMMA_TARGET = 97.0


def score(name: str) -> list:
    data = Path(os.environ["MORPHOTAX_DATA"])
    with tempfile.TemporaryDirectory() as folder:
        learnt = Path(folder) / "learnt.morph"
        morphotax.load(name).learn(data / f"{name}-train.tsv", learnt)
        analyzer = morphotax.compile(learnt)
        files = [f"{name}-dev.tsv", *["english-ewt-dev.conllu"] * (name == "english")]
        return [analyzer.evaluate(data / file) for file in files]


def main() -> int:
    if not os.environ.get("MORPHOTAX_DATA"):
        sys.exit("Set MORPHOTAX_DATA to the folder of public data; docs/accuracy.md lists its files.")
    with ProcessPoolExecutor(2) as pool:
        results = dict(zip(LANGUAGES, pool.map(score, LANGUAGES), strict=True))
    rows = [(name.title(), results[name][0], "generation", *figures) for name, figures in LANGUAGES.items()]
    rows.append(
        ("English text, lemma among the first three", results["english"][1], "lemma among three", "", LEMMA_TARGET)
    )
    rows.append(("English text, lemma first", results["english"][1], "lemma first", "", ""))
    print("| Data | Right | Ours | 2018 baseline | Target | Met |\n|---|---|---|---|---|---|")
    missed = False
    for title, evaluation, measure, baseline, target in rows:
        (right, total), percent = evaluation.scores[measure], evaluation.percent(measure)
        met = "" if not target else "yes" if percent >= target else "**no**"
        missed = missed or met == "**no**"
        print(f"| {title} | {right:,} of {total:,} | {percent:.1f} | {baseline} | {target} | {met} |")
    if "--errors" in sys.argv:
        for name, evaluations in results.items():
            print(f"\n{name}", *evaluations, sep="\n")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
