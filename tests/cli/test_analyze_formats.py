import json
import os
import subprocess
import sys

import pytest
from support.pipes import next_output

from morphotax.cli.analyze import FORMATS
from morphotax.output.render import WRITERS

GRAMMAR = """\
Class Stem 1 lemma
city
cat
a
Open Stem /[a-z]+/
Class Number 1
<sg>:
<pl>:s
Constraints
Stem << Number
Rules
y -> ie / _ ^ s #
"""


@pytest.fixture(scope="module")
def command(tmp_path_factory):
    path = tmp_path_factory.mktemp("formats") / "nouns.morph"
    path.write_text(GRAMMAR)
    return [sys.executable, "-m", "morphotax", "analyze", str(path)]


def run(command, *arguments, stdin=b""):
    done = subprocess.run([*command, *arguments], input=stdin, capture_output=True, timeout=60)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def test_the_command_offers_every_format():
    assert tuple(WRITERS) == FORMATS


def test_plain_lookup_imports_no_format(command):
    run(command, "cat")  # fills the cache
    _, output, imports = run([command[0], "-X", "importtime", *command[1:]], "cat")
    assert output == "cat\tcat<sg>\n\n" and "morphotax.runtime.finder" in imports
    assert not any(name in imports for name in ("morphotax.text", "morphotax.diagnostics", "colour"))


@pytest.mark.parametrize("options", [[], ["--text"], ["--threads", "3"]])
def test_a_bad_line_keeps_its_place(command, options):
    lines = [b"cats", b"ca\xfft", b"a" * 50_000, b"", *[b"cat"] * 200, b"\xff", b"cities"]
    status, output, errors = run(command, "--format", "jsonl", *options, stdin=b"\n".join(lines))
    records = [json.loads(line) for line in output.splitlines()]
    assert (status, len(records)) == (0, len(lines))
    assert [number for number, record in enumerate(records, 1) if "error" in record] == [2, 3, 205]
    assert [line.split(": ")[1] for line in errors.splitlines() if line.startswith("morphotax")] == [
        f"input line {number}" for number in (2, 3, 205)
    ]
    assert "city<pl>" in output.splitlines()[-1]


def test_the_sound_words_of_a_damaged_line_are_answered(command):
    _, output, _ = run(command, "--text", "--format", "apertium", stdin=b"ca\xfft cats\n")
    assert output == "^ca\ufffdt/*ca\ufffdt$ ^cats/cat<pl>$\n"


@pytest.mark.parametrize("format", FORMATS)
def test_a_line_is_answered_before_the_next_one_comes(command, format):
    with subprocess.Popen([*command, "--text", "--format", format], stdin=-1, stdout=-1, bufsize=0) as process:
        for word, lemma in ((b"cities", b"city"), (b"cats", b"cat")):
            process.stdin.write(word + b"\n")
            assert lemma in next_output(process)


def test_fallback_says_which_method_answered(command):
    _, output, _ = run(command, "cats", "Cities", "blorfs", "--fallback")
    exact, cased, guessed = (block.splitlines()[0].split("\t") for block in output.split("\n\n")[:3])
    assert exact == ["cats", "cat<pl>", "exact"]
    assert cased[:3] == ["Cities", "city<pl>", "case"] and "case" in cased[3]
    assert guessed[2] == "guess" and "blorfs\tblorf<pl>\tguess\n" in output
    assert "tolerant" not in run(command, "--fallback", "exact,guess", "citys")[1]


@pytest.mark.parametrize("format", FORMATS)
def test_every_format_marks_what_is_not_exact(command, format):
    output = run(command, "--text", "--format", format, "Cities citys blorfs", "--fallback")[1]
    assert all(word in output for word in ("tolerant", "case", "guess"))


def test_without_slips_a_near_word_is_guessed(command):
    assert run(command, "cot", "--fallback")[1].startswith("cot\tcat<sg>\ttolerant")
    assert "cot\tcot<sg>\tguess" in run(command, "cot", "--fallback", "--edits", "0")[1]


def test_a_grammar_that_cannot_guess_does_not_fail_in_mid_stream(command, tmp_path):
    (tmp_path / "closed.morph").write_text("Class Stem 1\ncat\n")
    closed = [*command[:-1], str(tmp_path / "closed.morph")]
    assert run(closed, "blorf", "--fallback") == (0, "blorf\t+?\n\n", "")
    status, output, errors = run(closed, "--fallback", "exact,guess", stdin=b"cat\n" * 100 + b"blorf\n")
    assert (status, output) == (1, "") and "open class" in errors


def test_punctuation_is_not_a_typing_slip(command):
    assert run(command, "--text", "--tolerant", ",")[1] == ",\t+?\n\n"


@pytest.mark.parametrize("arguments", [["--fallback", "cats"], ["--fallback", "--tolerant"], ["--format", "xml"]])
def test_wrong_calls(command, arguments):
    status, output, errors = run(command, *arguments)
    assert (status, output) == (2, "") and arguments[0] in errors.partition("error:")[2]


@pytest.mark.parametrize("no_colour", ["", "1"])
def test_colour_is_for_terminals(command, no_colour):
    ours, theirs = pytest.importorskip("pty").openpty()
    arguments = [*command, "--format", "gloss", "cats"]
    subprocess.run(arguments, stdout=theirs, env={**os.environ, "TERM": "xterm", "NO_COLOR": no_colour}, timeout=60)
    os.close(theirs)
    assert (b"\x1b[" in os.read(ours, 10_000)) == (not no_colour)
    os.close(ours)
    assert run(arguments)[1] == "cats\ncat-s\ncat-PL\n\n"
