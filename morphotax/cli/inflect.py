from __future__ import annotations

import argparse

from .common import add_grammar, open_grammar


def configure(parser: argparse.ArgumentParser) -> None:
    add_grammar(parser)
    parser.add_argument("lemma", metavar="LEMMA")
    parser.add_argument(
        "features", metavar="FEATURE", nargs="*", default=[], help="tags such as 'V;PST', or pairs such as tense=past"
    )
    parser.add_argument("--guess", action="store_true", help="inflect an unknown lemma like those that it resembles")


def run(arguments: argparse.Namespace) -> None:
    analyzer = open_grammar(arguments)
    written: list[str] = arguments.features
    ud = {tag for rule in analyzer._engine.codebook.tagsets.get("UD", ()) for tag in rule.tags}
    pairs = all(each.count("=") == 1 and each.split("|")[0] not in ud for each in written)
    features = dict(each.split("=") for each in written) if pairs else ";".join(written)
    print(*analyzer.inflect(arguments.lemma, features, guess=arguments.guess) or ["+?"], sep="\n")
