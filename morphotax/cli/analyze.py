from __future__ import annotations

import argparse
from contextlib import closing
from functools import partial

from ..runtime.stream import answer_block
from ..runtime.threads import in_threads
from .common import add_grammar, input_blocks, open_grammar, positive, write_answers


def configure(parser: argparse.ArgumentParser) -> None:
    add_grammar(parser)
    parser.add_argument("words", metavar="WORD", nargs="*", default=[], help="without any, standard input is read")
    parser.add_argument("--threads", metavar="N", type=positive, default=1)


def run(arguments: argparse.Namespace) -> None:
    engine = open_grammar(arguments)._engine
    answer = partial(answer_block, engine.analysis_texts, form="NFC", recompose=engine.machine.decomposed)
    blocks = input_blocks(arguments.words, arguments.encoding)
    with closing(in_threads(answer, blocks, min(arguments.threads, 256))) as answers:
        write_answers(answers)
