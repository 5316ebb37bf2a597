from __future__ import annotations

import argparse

from .common import add_grammar, open_grammar


def configure(parser: argparse.ArgumentParser) -> None:
    add_grammar(parser)
    parser.add_argument("lemmas", metavar="LEMMA", nargs="+")


def run(arguments: argparse.Namespace) -> None:
    analyzer = open_grammar(arguments)
    print(*(analyzer.paradigm(lemma) or f"{lemma}\t+?" for lemma in arguments.lemmas), sep="\n\n")
