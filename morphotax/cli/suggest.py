from __future__ import annotations

import argparse

from .common import add_grammar, open_grammar


def configure(parser: argparse.ArgumentParser) -> None:
    add_grammar(parser)
    parser.add_argument("lemma", metavar="LEMMA")
    parser.add_argument("forms", metavar="FORM", nargs="*", default=[], help="forms that the word is known to have")


def run(arguments: argparse.Namespace) -> None:
    suggestions = open_grammar(arguments).suggest(arguments.lemma, arguments.forms)
    print("\n".join(map(str, suggestions)) or f"no paradigm of an open class fits {arguments.lemma}")
