from __future__ import annotations

import argparse

from ..export import FORMATS
from .common import add_grammar, open_grammar, output_file


def configure(parser: argparse.ArgumentParser) -> None:
    add_grammar(parser)
    parser.add_argument("-o", "--output", type=output_file, metavar="FILE", required=True)
    parser.add_argument(
        "--format",
        choices=FORMATS,
        help="att for hfst-txt2fst, foma for flookup; by default foma for a .foma or .fomabin file, else att",
    )


def run(arguments: argparse.Namespace) -> None:
    implied = "foma" if arguments.output.lower().endswith((".foma", ".fomabin")) else "att"
    open_grammar(arguments).export(arguments.output, arguments.format or implied)
