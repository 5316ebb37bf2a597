"""Comparing all the words of a grammar with a set that the test has written out, in both formats and budgets."""

import json
import re
import tempfile
from itertools import islice
from pathlib import Path
from textwrap import dedent

import pytest

import morphotax


def as_toml(text):
    """A `.morph` grammar, moved line by line into the keys of TOML. A class is opened once."""
    data, section = {}, None
    for line in filter(None, map(str.strip, text.splitlines())):
        keyword, _, rest = line.partition(" ")
        name, _, tail = rest.strip().partition(" ")
        if keyword == "Class":
            count, lemma, derives, notes = re.match(r"([0-9.]*) ?(lemma)? ?(derives)? ?(.*)", tail).groups()
            fields = {"count": count, "lemma": bool(lemma), "derives": bool(derives), "annotations": notes}
            section = []
            data.setdefault("classes", {})[name] = {k: v for k, v in fields.items() if v} | {"morphemes": section}
        elif keyword == "Table":
            data.setdefault("tables", {})[name] = table = _table(tail)
            section = None if "is" in table else table.setdefault("rows", [])
        elif keyword == "Stems":
            data.setdefault("stems", []).append({"for": tail, "define": (section := [])})
        elif keyword in ("Constraints", "Rules"):
            section = data.setdefault(keyword.lower(), [])
        elif keyword == "Tagset":
            section = data.setdefault("tagsets", {}).setdefault(name, {})
        elif keyword in ("Feature", "Values"):
            data.setdefault(keyword.lower().rstrip("s") + "s", {})[name] = tail.removeprefix("=").split()
        elif keyword == "Bundle":
            data.setdefault("bundles", {})[name] = tail.removeprefix("=")
        elif keyword in ("Word", "Hide"):
            data.setdefault(keyword.lower(), []).extend([tail] if keyword == "Word" else rest.split())
        elif keyword == "...":
            section[-1] += " " + rest
        elif isinstance(section, dict):
            section.setdefault(keyword, []).append(rest)
        else:
            section.append(line)
    return "".join(f"{key} = {_value(value)}\n" for key, value in data.items())


def _table(heading):
    if heading.startswith("="):
        return {"is": heading[1:]}
    labels, clauses = re.match(r"(?:\((.*?)\))?(.*)", heading).groups()
    notes, *parts = re.split(r"\b(for|stem|like|on) ", clauses)
    fields = {"values": labels, "annotations": notes.strip(), **dict(zip(parts[::2], parts[1::2], strict=True))}
    return {key: value for key, value in fields.items() if value}


def _value(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_value(key)} = {_value(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_value, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def compile_text(text, suffix=".morph", **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "grammar" + suffix)
        path.write_text(text, "utf-8")
        return morphotax.compile(path, **options)


def analyzers(text, **options):
    text = dedent(text)
    for suffix, source in ((".morph", text), (".toml", as_toml(text))):
        for budget in (None, 0):
            yield compile_text(source, suffix, budget=budget, **options)


def pairs(text):
    """`"went go<pst>, goes go<prs>"` as a set. A lone word is its own analysis."""
    return {(each.split()[0], each.split()[-1]) for each in text.split(",") if each.strip()}


def assert_words(analyzer, expected):
    """The (word, analysis) pairs are these and no others, in both directions."""
    assert {(word, each.text) for word, each in islice(analyzer.words(), 20 * len(expected) + 100)} == expected
    for word, analysis in expected:
        assert {each.text for each in analyzer.analyze(word)} == {a for w, a in expected if w == word}
        assert set(analyzer.generate(analysis)) == {w for w, a in expected if a == analysis}


def check(text, expected, **options):
    """Returns one of the analyzers, for further questions."""
    for analyzer in analyzers(text, **options):
        assert_words(analyzer, pairs(expected) if isinstance(expected, str) else set(expected))
    return analyzer


def faults(text, suffix=".morph"):
    """Each fault of a grammar: its line, its column and its message."""
    with pytest.raises(morphotax.GrammarError) as raised:
        compile_text(text, suffix)
    return [(error.line, error.column, error.message) for error in raised.value.errors]
