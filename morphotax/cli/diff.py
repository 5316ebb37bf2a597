from __future__ import annotations

import argparse

from .colour import paint
from .common import add_grammar, open_grammar, positive

_STATUS = {True: 0, False: 1, None: 3}


def configure(parser: argparse.ArgumentParser) -> None:
    add_grammar(parser)
    parser.add_argument("other", metavar="OTHER", help="the grammar whose gains (+) and losses (-) are shown")
    parser.add_argument("--limit", metavar="N", type=positive, default=10, help="gains, and losses, to show (10)")
    parser.epilog = "The exit status is 0 for the same pairs, 1 for a difference, and 3 if neither could be proved."


def run(arguments: argparse.Namespace) -> int:
    old = open_grammar(arguments)
    new = open_grammar(argparse.Namespace(**{**vars(arguments), "grammar": arguments.other}))
    difference = old.diff(new, limit=arguments.limit)
    for line in str(difference).split("\n"):
        print(paint(line, {"+": "green", "-": "red"}.get(line[:1], "bold")))
    return _STATUS[difference.equal]
