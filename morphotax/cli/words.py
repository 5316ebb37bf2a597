from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterable, Iterator
from itertools import islice

from ..analyzer import Analyzer
from ..runtime.analysis import Analysis
from .common import add_grammar, features_of, open_grammar, positive

_ON_A_TERMINAL = 100


def configure(parser: argparse.ArgumentParser) -> None:
    add_grammar(parser)
    amount = parser.add_mutually_exclusive_group()
    amount.add_argument(
        "--limit", metavar="N", type=positive, help=f"stop after N lines (all; on a terminal, {_ON_A_TERMINAL})"
    )
    amount.add_argument("--sample", metavar="N", type=positive, help="N lines at random, in place of the shortest")
    parser.add_argument("--seed", metavar="N", type=int, help="the same seed gives the same sample")
    parser.add_argument("--lemma", help="only the forms of this lemma")
    parser.add_argument(
        "--features",
        action="append",
        help="only forms with these: tags such as 'V;PST', or pairs such as tense=past,num=sg",
    )


def run(arguments: argparse.Namespace) -> None:
    analyzer, seed = open_grammar(arguments), arguments.seed
    if arguments.sample and seed is None:
        seed = int.from_bytes(os.urandom(8), "big")
    features = arguments.features and _features(analyzer, arguments.features)
    lines = _lines(analyzer.words(lemma=arguments.lemma, features=features, seed=seed))
    asked = arguments.limit or arguments.sample
    cut_short = not asked and sys.stdout.isatty()
    line = None
    for line in islice(lines, _ON_A_TERMINAL if cut_short else asked):
        print(line)
    if line is None:
        wanted = [f"the lemma {arguments.lemma}"] * (arguments.lemma is not None) + ["these features"] * bool(features)
        print(f"morphotax: no word {'has ' + ' and '.join(wanted) if wanted else 'is generated'}", file=sys.stderr)
    if cut_short and next(lines, None) is not None:
        print(f"morphotax: these are the first {_ON_A_TERMINAL}; --limit or a pipe gives more", file=sys.stderr)


def _lines(words: Iterable[tuple[str, Analysis]]) -> Iterator[str]:
    """As `analyze` does, it prints analyses with the same text once."""
    last, texts = None, set[str]()
    for word, analysis in words:
        if word != last:
            last, texts = word, set()
        if analysis.text not in texts:
            texts.add(analysis.text)
            yield f"{word}\t{analysis.text}"


def _features(analyzer: Analyzer, given: list[str]) -> dict[str, str] | str:
    """`Tense=Past` is a tag if the grammar's UD tagset has it, and otherwise a feature with its value."""
    pairs = features_of(" ".join(given).replace(",", " ").replace(";", " ").split(), analyzer)
    return pairs if isinstance(pairs, dict) else ";".join(given)
