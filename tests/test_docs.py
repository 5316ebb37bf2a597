"""Every example in the README and the manual runs.

A page's blocks run in order, in one folder. A `morph` or `toml` block is a grammar, and its Example lines must hold.
A block whose fence names a file, as in ```morph nouns.morph, is saved under that name (`broken` after the name skips
compiling it). A `python` block is a doctest. In a `console` block, each `$ ` command must print what follows it, where
... stands for anything. Blocks of `sh` are the set-up commands, which `.ci/run` itself goes through. Blocks of the
kinds in SAVED are only saved, for later blocks to use.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import clients

import morphotax
from morphotax.grammar import notation

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md")), *sorted((ROOT / "lexicons").glob("*/README.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
RUN = ("morph", "toml", "python", "console", "sh")
SAVED = [
    "text",
    "lexc",
    "twolc",
    "lexd",
    "foma",
    "att",
    "dix",
    "sfst",
    "tsv",
    "csv",
    "sfm",
    "xml",
    "json",
    "conllu",
    "latex",
    "lua",
    "lisp",
    "js",
]
NOT_PACKED = shutil.ignore_patterns("node_modules")
BLOCK = re.compile(r"^```(.*)\n((?:.*\n)*?)```$", re.MULTILINE)


def check_grammar(path, named):
    analyzer = morphotax.compile(path)
    examples = analyzer._project.grammar.examples
    assert examples or named, f"a grammar that is not used further needs Example lines:\n{path.read_text('utf-8')}"
    for word, analysis, rejected, place in examples:
        texts = [each.text for each in analyzer.analyze(word)]
        assert (analysis in texts if analysis else bool(texts)) != rejected, f"{place.text}: {texts}"


def check_python(code, names, page):
    test = doctest.DocTestParser().get_doctest(code, names, page.name, str(page), 0)
    assert test.examples, f"a python block is written with >>>:\n{code}"
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed == 0
    names.update(test.globs)


def check_console(text):
    if sys.platform == "win32":
        pytest.skip("the rest of the page needs a POSIX shell")
    environment = {**os.environ, "PATH": os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]}
    for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE):
        done = subprocess.run(
            command, shell=True, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
        )
        assert doctest.OutputChecker().check_output(expected, done.stdout, FLAGS), f"$ {command}\n{done.stdout}"


def anchors(page):
    """The anchors of a page's headings, as GitHub makes them."""
    found = set()
    for heading in re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text("utf-8")), re.MULTILINE):
        anchor = plain = re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")
        repeats = 0
        while anchor in found:
            repeats += 1
            anchor = f"{plain}-{repeats}"
        found.add(anchor)
    return found


def broken_links(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text("utf-8")))
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    return broken


def page_name(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_the_examples_of_a_page_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for number, (fence, body) in enumerate(BLOCK.findall(page.read_text("utf-8"))):
        kind, *words = fence.split() or [""]
        assert kind in RUN or kind in SAVED, f"unknown kind of block: {fence!r}"
        path = tmp_path / (words[0] if words else f"block{number}.{kind}")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(body, "utf-8")
        if kind == "js":
            shutil.copytree(clients.package(), tmp_path / "node_modules" / "morphotax", ignore=NOT_PACKED)
        if kind in ("morph", "toml") and "broken" not in words:
            check_grammar(path, named=bool(words))
        elif kind == "python":
            check_python(body, names, page)
        elif kind == "console":
            check_console(body)


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_the_links_of_a_page_lead_somewhere(page):
    assert broken_links(page) == []


def test_a_missing_page_or_heading_is_a_broken_link(tmp_path):
    (tmp_path / "other.md").write_text("# Top\n## `Word =`, and more\n## Top\n```text\n# Comment\n```\n", "utf-8")
    good = ["other.md", "other.md#word--and-more", "other.md#top-1", "#here"]
    bad = ["gone.md", "other.md#comment", "#top"]
    page = tmp_path / "page.md"
    page.write_text("# Here\n" + " ".join(f"[a]({link})" for link in good + bad), "utf-8")
    assert broken_links(page) == bad


def reference_index():
    """What stands in the first column of the index."""
    index = (ROOT / "docs" / "reference.md").read_text("utf-8").split("\n## Index\n")[1]
    return {name for cell in re.findall(r"^\| (.*?) \| ", index, re.MULTILINE) for name in re.findall("`(.*?)`", cell)}


def test_the_index_of_the_reference_has_every_keyword():
    assert {*notation.CORE_KEYWORDS, *notation.NEW_KEYWORDS} - reference_index() == set()


def test_the_index_of_the_reference_has_every_option_that_the_reader_asks_for():
    code = "".join(path.read_text("utf-8") for path in (ROOT / "morphotax" / "readers" / "morph").glob("*.py"))
    options = {name for call in re.findall(r"\.keyword\((.*?)\)", code) for name in re.findall('"(.*?)"', call)}
    assert "takes" in options
    assert options - reference_index() == set()
