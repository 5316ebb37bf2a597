from __future__ import annotations

import argparse

from .common import add_features, add_grammar, features_of, open_grammar


def configure(parser: argparse.ArgumentParser) -> None:
    add_grammar(parser)
    parser.add_argument("lemma", metavar="LEMMA")
    add_features(parser)


def run(arguments: argparse.Namespace) -> None:
    analyzer = open_grammar(arguments)
    print(analyzer.paradigm(arguments.lemma, features_of(arguments.features, analyzer)) or "+?")
