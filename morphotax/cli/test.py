from __future__ import annotations

import argparse

from .colour import paint
from .common import add_grammar, open_grammar


def configure(parser: argparse.ArgumentParser) -> None:
    add_grammar(parser)
    parser.add_argument("files", metavar="FILE.yaml", nargs="*", default=[], help="paradigm tests in GiellaLT's format")
    parser.epilog = "The exit status is 1 if a test fails."


def run(arguments: argparse.Namespace) -> int:
    report = open_grammar(arguments).test(*arguments.files)
    for line in report._lines(paint):
        print(line)
    return 0 if report.ok else 1
