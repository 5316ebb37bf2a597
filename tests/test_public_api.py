"""What has been released keeps working. These lists may grow; nothing in them may change."""

import argparse
import importlib
import inspect

import pytest

import morphotax

SIGNATURES = {
    "load": "(path, *, encoding=None, start=None, target=None)",
    "compile": "(path, *, budget=None, encoding=None, start=None, target=None)",
    "compile_string": "(text, *, budget=None, start=None)",
    "compile_dict": "(data, *, budget=None, start=None)",
    "Analyzer.analyze": "(self, word, *, tolerant=False, fallback=None, edits=1, best=None)",
    "Analyzer.analyze_many": "(self, words, threads=1)",
    "Analyzer.generate": "(self, analysis)",
    "Analyzer.inflect": "(self, lemma, features, *, guess=False)",
    "Analyzer.paradigm": "(self, lemma, features=None, *, rows=(), columns=())",
    "Analyzer.guess": "(self, word)",
    "Analyzer.suggest": "(self, lemma, forms=())",
    "Analyzer.learn": "(self, table, output, *, encoding=None)",
    "Analyzer.evaluate": "(self, file=None, *, exact=False, encoding=None, typos=None)",
    "Analyzer.explain": "(self, word, analysis=None)",
    "Analyzer.check": "(self)",
    "Analyzer.test": "(self, *files)",
    "Analyzer.words": "(self, *, lemma=None, features=None, seed=None)",
    "Analyzer.diff": "(self, other, *, limit=10)",
    "Analyzer.draw": "(self, what='classes', *, line=None, word=None)",
    "Analyzer.render": "(self, source, format='flookup', *, tolerant=False, fallback=None, edits=1)",
    "Analyzer.annotate": "(self, text, format=None, *, all=False, fallback=None, threads=1, encoding=None, "
    "underlying=False, language='und', gloss_language='en')",
    "Analyzer.coverage": "(self, *files, text=None, limit=200, encoding=None)",
    "Analyzer.train": "(self, treebank, output, *, encoding=None, typos=(), text=())",
    "Analyzer.speller": "(self, words=())",
    "Analyzer.export": "(self, path, format='att', *, generator=False, text=None, language=None)",
    "Analyzer.to_pyfoma": "(self)",
    "Analyzer.save": "(self, path, *, sources=True, compact=False, fallback=None)",
    "Analysis.tags": "(self, tagset='UniMorph')",
}
FLAGS = {
    "analyze": "--encoding --start --format --text --tolerant --fallback --edits --best --threads -z --null-flush",
    "annotate": "--encoding --start --format --all --fallback --threads -z --null-flush --underlying --language "
    "--gloss-language",
    "init": "--from --with --encoding",
    "coverage": "--encoding --start --limit",
    "train": "--encoding --start -o --output --typos --text",
    "spell": "--encoding --start -p --personal -a -l",
    "generate": "--encoding --start",
    "inflect": "--encoding --start --guess",
    "paradigm": "--encoding --start",
    "explain": "--encoding --start --as",
    "check": "--encoding --start",
    "test": "--encoding --start",
    "words": "--encoding --start --limit --sample --seed --lemma --features",
    "diff": "--encoding --start --limit",
    "draw": "--encoding --start --line --word -o --output",
    "lsp": "--stdio",
    "shell": "--encoding --start",
    "serve": "--encoding --start --port --host --no-browser --allow-host --allow-origin",
    "suggest": "--encoding --start",
    "learn": "--encoding --start -o --output",
    "evaluate": "--encoding --start --exact --typos",
    "compile": "--encoding --start -o --output --budget --compact --fallback --stats --show-constraints",
    "export": "--encoding --start -o --output --format --generator --text --language",
}


def public(thing):
    return {name for name in dir(thing) if not name.startswith("_")}


def test_the_names():
    classes = {"Analysis", "Analyzer", "Morpheme", "MorphotaxError", "GrammarError", "GrammarWarning", "LimitError"}
    assert set(morphotax.__all__) == classes | {name for name in SIGNATURES if "." not in name}
    assert public(morphotax.Analyzer) == {name[9:] for name in SIGNATURES if name.startswith("Analyzer.")}
    members = {"text", "weight", "lemma", "features", "morphemes", "tags", "method", "guessed", "forgiven", "variant"}
    assert public(morphotax.Analysis) == members
    assert morphotax.Morpheme._fields == ("gloss", "form", "cls", "tags")
    assert all(issubclass(each, morphotax.MorphotaxError) for each in (morphotax.GrammarError, morphotax.LimitError))


@pytest.mark.parametrize("name", SIGNATURES)
def test_the_signatures(name):
    function = morphotax
    for part in name.split("."):
        function = getattr(function, part)
    parameters = [each.replace(annotation=each.empty) for each in inspect.signature(function).parameters.values()]
    assert str(inspect.Signature(parameters)) == SIGNATURES[name]


@pytest.mark.parametrize("command", FLAGS)
def test_the_commands_and_their_flags(command):
    parser = argparse.ArgumentParser()
    importlib.import_module(f"morphotax.cli.{command}").configure(parser)
    assert set(FLAGS[command].split()) <= {flag for action in parser._actions for flag in action.option_strings}
