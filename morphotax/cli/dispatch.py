"""The `morphotax` command. Each subcommand is a module with `configure(parser)` and `run(arguments)`, imported
only when it is called."""

from __future__ import annotations

import argparse
import errno
import gc
import os
import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module

from .. import __version__
from .._kernel import keep_freed_memory
from ..support.errors import GrammarError, MorphotaxError, did_you_mean

COMMANDS = {
    "Use a grammar": {
        "analyze": "find the analyses of words",
        "generate": "find the words of analyses",
        "inflect": "find a lemma's forms from features",
        "paradigm": "print all the forms of a lemma",
        "spell": "find the misspelt words of a text, and correct them",
    },
    "Work on a corpus": {
        "annotate": "give each token of a text its best reading",
        "coverage": "measure how much of a text is known, and guess entries for the rest",
        "train": "learn from a treebank or glossed text to choose readings in context",
    },
    "Write and mend a grammar": {
        "init": "start a project, perhaps from a LIFT or Toolbox dictionary",
        "explain": "say how a word is built, or why it is not one",
        "check": "warn of what is probably a mistake",
        "test": "run the grammar's examples, or YAML paradigm tests",
        "words": "list or sample the words",
        "diff": "compare the words of two grammars",
        "draw": "picture the classes, a constraint or the transducer",
        "shell": "try words interactively",
        "serve": "open the grammar in the browser, and answer a JSON API",
        "lsp": "serve an editor, as a language server",
    },
    "Grow a lexicon": {
        "suggest": "rank the paradigms that a new word could have",
        "learn": "make entries from a UniMorph table",
        "evaluate": "score a grammar on a UniMorph table, CoNLL-U or glossed text",
    },
    "Ship a grammar": {
        "compile": "write a .mtax file",
        "export": "write a transducer or a speller for another program",
        "publish": "write a dictionary site for speakers and learners",
    },
}


def _parse(argv: Sequence[str]) -> argparse.Namespace:
    summaries = {name: summary for group in COMMANDS.values() for name, summary in group.items()}
    if not argv or argv[0] not in summaries:
        groups = ((title, (f"  {name:<10}{text}" for name, text in group.items())) for title, group in COMMANDS.items())
        parser = argparse.ArgumentParser(
            prog="morphotax",
            usage="morphotax COMMAND GRAMMAR ...",
            description="\n\n".join("\n".join((f"{title}:", *lines)) for title, lines in groups),
            epilog="GRAMMAR is a .morph, .toml or .mtax file, a folder, or a bundled name such as english;\n"
            "or a file of lexc, lexd, foma, xfst or AT&T; or a LIFT or Toolbox dictionary.\n"
            "morphotax COMMAND --help describes a command.",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        parser.add_argument("--version", action="version", version=f"morphotax {__version__}")
        parser.add_argument("command", metavar="COMMAND", choices=summaries, help=argparse.SUPPRESS)
        if argv and not argv[0].startswith("-"):
            advice = did_you_mean(argv[0], summaries, "morphotax --help lists them.")
            advice = "\nUse: morphotax analyze GRAMMAR WORD --fallback guess" if argv[0] == "guess" else advice
            parser.error(f"no command is called {argv[0]}{advice}")
        parser.parse_args(argv[:1])
    command = import_module(f".{argv[0]}", __package__)
    # Without abbreviations, a later flag cannot change what a script's flags mean.
    parser = argparse.ArgumentParser(
        f"morphotax {argv[0]}",
        description=summaries[argv[0]],
        allow_abbrev=False,
        formatter_class=partial(argparse.HelpFormatter, width=80),  # asking the terminal would import shutil
    )
    command.configure(parser)
    parser.set_defaults(run=command.run, wrong_call=parser.error)
    words = list(map(_as_unicode, argv[1:]))
    if not any(word.startswith("-") for word in words):  # mixing them in would first format the usage, which is slow
        return parser.parse_args(words)
    if "--" not in words:
        return parser.parse_intermixed_args(words)
    # argparse loses `--` when options and words are mixed. So what follows it is disguised, as no argument can be.
    end = words.index("--")
    arguments = parser.parse_intermixed_args([*words[:end], *("\0" + word for word in words[end + 1 :])])
    return argparse.Namespace(**{name: _undisguised(value) for name, value in vars(arguments).items()})


def _undisguised(value: object) -> object:
    if isinstance(value, list):
        return list(map(_undisguised, value))
    return value.removeprefix("\0") if isinstance(value, str) else value


def _as_unicode(argument: str) -> str:
    """Under an ASCII locale, a word in UTF-8 arrives as escaped bytes. A path has to stay that way."""
    if argument.isascii() or os.path.exists(os.path.dirname(argument) or argument):
        return argument
    try:
        argument.encode()
    except UnicodeEncodeError:
        return os.fsencode(argument).decode(errors="surrogateescape")
    return argument


def main(argv: Sequence[str] | None = None) -> int:
    if sys.stdout is None:
        return _fail("morphotax: standard output is closed")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        arguments = _parse(sys.argv[1:] if argv is None else argv)
        status: int = arguments.run(arguments) or 0
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return 130
    except MemoryError:
        return _fail("morphotax: out of memory")
    except (MorphotaxError, OSError) as error:
        if isinstance(error, OSError) or _is_closed_pipe(error.__cause__):
            _drop_output()
        if _is_closed_pipe(error) or _is_closed_pipe(error.__cause__):
            return 141  # what a shell reports for a program that SIGPIPE ended
        return _fail(str(error) if isinstance(error, GrammarError) else f"morphotax: {error}")


def script() -> int:
    """`main` as a process of its own. Most of what a run makes lives to its end, so collecting it is lost time."""
    gc.set_threshold(100_000, 20, 20)
    if sys.argv[1:2] == ["compile"]:
        gc.disable()
        keep_freed_memory()
    status = main()
    gc.freeze()
    return status


def _is_closed_pipe(error: BaseException | None) -> bool:
    """Windows calls a write to one an invalid argument."""
    if os.name == "nt" and isinstance(error, OSError) and error.errno == errno.EINVAL:
        return error.filename is None
    return isinstance(error, BrokenPipeError)


def _drop_output() -> None:
    """Or Python would try the failed write again at exit, and print that it failed."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _fail(message: str) -> int:
    print(message, file=sys.stderr)
    return 1
