from __future__ import annotations

import argparse

from ..runtime.stream import answer_block
from .common import add_grammar, input_blocks, open_grammar, write_answers


def configure(parser: argparse.ArgumentParser) -> None:
    add_grammar(parser)
    parser.add_argument(
        "analyses", metavar="ANALYSIS", nargs="*", default=[], help="without any, standard input is read"
    )


def run(arguments: argparse.Namespace) -> None:
    engine = open_grammar(arguments)._engine
    blocks = input_blocks(arguments.analyses, arguments.encoding)
    decomposed = engine.machine.decomposed
    write_answers(answer_block(engine.words, block, "NFD" if decomposed else "NFC", False) for block in blocks)
