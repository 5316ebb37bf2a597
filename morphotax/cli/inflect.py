from __future__ import annotations

import argparse

from .common import add_features, add_grammar, features_of, open_grammar


def configure(parser: argparse.ArgumentParser) -> None:
    add_grammar(parser)
    parser.add_argument("lemma", metavar="LEMMA")
    add_features(parser)
    parser.add_argument("--guess", action="store_true", help="inflect an unknown lemma like those that it resembles")


def run(arguments: argparse.Namespace) -> None:
    analyzer = open_grammar(arguments)
    forms = analyzer.inflect(arguments.lemma, features_of(arguments.features, analyzer), guess=arguments.guess)
    print(*forms or ["+?"], sep="\n")
