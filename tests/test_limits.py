"""Each limit of docs/limits.md: it refuses a runaway input at its default, says how to raise it, and can be raised."""

import re
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest

import morphotax
from morphotax import GrammarError, LimitError, MorphotaxError
from morphotax.support import cache, limits

LIMITS = {name: limit for name, limit in vars(limits).items() if isinstance(limit, limits.Limit)}
MEMORY, SECONDS = 2 << 30, 60  # the cap on a refusal; the seconds are of CPU time
STEM = "Class S 1 lemma\na\nb\n"


def lines(template, count):
    return "".join(template.format(n=n, next=n + 1) + "\n" for n in range(count))


def includes(count):
    return {f"{n}.morph": f'Include "{n + 1}.morph"\n' for n in range(count)} | {f"{count}.morph": STEM}


def once_each(count):
    return lines("Class C{n} 0..1\nm{n}.", count)


def pigeonholes(count):
    """Each `a` can be read as any class, once. Only all the counts together refuse one `a` too many."""
    return lines("Class C{n} 0..1\n<{n}>:a", count)


def features(count, values):
    return "".join(f"Feature f{n} {' '.join(f'v{n}x{v}' for v in range(values))}\n" for n in range(count))


def case(limit, grammar, word="a", budget=None):
    return limit, grammar if isinstance(grammar, dict) else {"0.morph": grammar}, word, budget


RUNAWAYS = {
    "endless file": case("FILE_SIZE", 'Include "/dev/zero"\n'),
    "long word": case("WORD_LENGTH", "Class A\na\n", "a" * 100_000),
    "long run of marks": case("WORD_LENGTH", "Class A\na\n", "a" + "\u0301\u0323" * 20_000),
    "includes": case("INCLUDE_DEPTH", includes(40)),
    "brackets in a rule": case("NESTING", f"{STEM}Rules\n{'(' * 5000}a{')' * 5000} -> b\n"),
    "brackets in a pattern": case("NESTING", f"{STEM}Word = {'(' * 5000}S{')' * 5000}\n"),
    "definitions": case("NESTING", f"{STEM}Rules\n{lines('$D{n}x = $D{next}x', 2000)}$D2000x = a\n$D0x -> b\n"),
    "bundles": case("NESTING", f"{lines('Bundle B{n} = B{next}', 2000)}Bundle B2000 = {{x}}\n{STEM}c B0\n"),
    "heirs": case("NESTING", f"{STEM}{lines('Table T{n} like T{next}', 2000)}Table T2000 for S\n  <x> -s\n"),
    "stems": case("NESTING", f"{STEM}Stems for S\nstem = s0\n{lines('s{n} = s{next}', 2000)}s2000 = citation\n"),
    "count": case("COUNT", "Class A 1000000000\na\n"),
    "repetition": case("COUNT", f"{STEM}Rules\na{{1000000000}} -> b\n"),
    "doubling definitions": case(
        "EXPANSION", f"{STEM}Rules\n{lines('$D{n}x = $D{next}x $D{next}x', 40)}$D40x = a\n$D0x -> b\n"
    ),
    "doubling stems": case(
        "EXPANSION", f"{STEM}Stems for S\nstem = s0\n{lines('s{n} = s{next} + s{next}', 40)}s40 = citation\n"
    ),
    "doubling tables": case("EXPANSION", f"{STEM}{lines('Table T{n} = T{next} T{next}', 40)}Table T40 = S\n"),
    "variables": case("EXPANSION", f"{STEM}Rules\n$C = [a-z]\n$C1 $C2 $C3 $C4 $C5 $C6 -> $C6 $C5 $C4 $C3 $C2 $C1\n"),
    "labels": case(
        "EXPANSION",
        f"{features(30, 2)}{STEM}Table T for S\n  {'.'.join(f'v{n}x0|v{n}x1' for n in range(30))} -s\n",
    ),
    "range": case("EXPANSION", f"{STEM}Rules\n[a-\U000e0100] -> b\n"),
    "expression": case("EXPRESSION_STEPS", f"{STEM}Regex /[ab]*a[ab]{{40}}/\n"),
    "complement": case("EXPRESSION_STEPS", f"{STEM}Rules\na -> b / _ ~([ab]*a[ab]{{40}})\n"),
    "rule": case("EXPRESSION_STEPS", f"{STEM}Rules\na -> b / _ [ab]{{40}} a\n"),
    "intersection": case("ARCS", once_each(40), budget="all"),
    "analyses": case("RESULTS", "Class A\nx:a\ny:a\n", "a" * 60),
    "dead ends under deferred constraints": case("SEARCH_STEPS", pigeonholes(40), "a" * 41, "none"),
}


def write(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8", newline="")


def capped(folder, *arguments, stdin=""):
    resource = pytest.importorskip("resource")

    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))

    command = [sys.executable, "-m", "morphotax", *arguments]
    return subprocess.run(command, input=stdin, cwd=folder, capture_output=True, encoding="utf-8", preexec_fn=cap)


@pytest.mark.parametrize("name", RUNAWAYS)
def test_a_runaway_is_refused_at_the_default_within_the_cap(tmp_path, name):
    limit, files, word, budget = RUNAWAYS[name]
    write(tmp_path, files)
    done = capped(tmp_path, "compile", "0.morph", "-o", "a.mtax", *(["--budget", budget] if budget else []))
    if limit in ("WORD_LENGTH", "RESULTS", "SEARCH_STEPS"):
        done = capped(tmp_path, "analyze", "a.mtax", stdin=word)
        assert done.returncode == 0 and done.stdout.endswith("\t+?\n\n")
    else:
        assert done.returncode == 1 and re.match(r"\d+\.morph:\d+:\d+: ", done.stderr), done.stderr[-1000:]
    assert f"limit of {LIMITS[limit].default:,} " in done.stderr
    assert f"Set {LIMITS[limit].variable} to raise it" in done.stderr


# A value that refuses a modest input, one that admits it, and the number of analyses then.
MODEST = [
    (case("FILE_SIZE", STEM), len(STEM) - 1, len(STEM), 1),
    (case("WORD_LENGTH", "Class A\né\n", "é" * 20_000), 19_999, 20_000, 1),
    (case("INCLUDE_DEPTH", includes(40)), 39, 40, 1),
    (case("NESTING", f"{STEM}Word = {'(' * 60}S{')' * 60}\n"), 59, 60, 1),
    (case("COUNT", "Class A 120\na\n", "a" * 120), 119, 120, 1),
    (case("EXPANSION", f"{STEM}Rules\n$C = [a-f]\n$C1 $C2 -> $C2 $C1\n"), 35, 100, 1),
    (case("EXPRESSION_STEPS", f"{STEM}Regex /[cd]*c[cd]{{8}}/\n", "c" * 9), 1000, 1_000_000, 1),
    (case("ARCS", once_each(8), "m7.m0.", float("inf")), 1000, 100_000, 1),
    (case("RESULTS", "Class A\nx:a\ny:a\n", "a" * 10), 1023, 1024, 1024),
    (case("SEARCH_STEPS", pigeonholes(14), "a" * 15, 0), 1000, 5_000_000, 0),
]


@pytest.mark.parametrize(("given", "low", "high", "analyses"), MODEST, ids=[row[0][0] for row in MODEST])
def test_its_variable_moves_a_limit(tmp_path, monkeypatch, given, low, high, analyses):
    limit, files, word, budget = given
    write(tmp_path, files)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    cache.remembered.cache_clear()
    monkeypatch.setenv(LIMITS[limit].variable, str(low))
    with pytest.raises((LimitError, GrammarError), match=LIMITS[limit].variable):
        morphotax.compile(tmp_path / "0.morph", budget=budget).analyze(word)
    monkeypatch.setenv(LIMITS[limit].variable, str(high))
    assert len(morphotax.compile(tmp_path / "0.morph", budget=budget).analyze(word)) == analyses


@pytest.mark.parametrize("name", [name for name, given in RUNAWAYS.items() if given[0] == "NESTING"] + ["includes"])
def test_depth_raised_as_far_as_it_goes_still_ends_in_a_message(tmp_path, monkeypatch, name):
    write(tmp_path, includes(500) if name == "includes" else RUNAWAYS[name][1])
    for limit in (limits.NESTING, limits.INCLUDE_DEPTH):
        monkeypatch.setenv(limit.variable, "1000000")
    with pytest.raises(GrammarError, match="cannot be raised further"):
        morphotax.compile(tmp_path / "0.morph")


def test_every_limit_is_tried_and_documented():
    assert {given[0] for given in RUNAWAYS.values()} == {row[0][0] for row in MODEST} == set(LIMITS)
    page = (Path(__file__).parent.parent / "docs" / "limits.md").read_text("utf-8")
    listed = dict(re.findall(r"^\| `(MORPHOTAX_MAX_\w+)` \| ([\d,]+) ", page, re.MULTILINE))
    assert listed == {limit.variable: f"{limit.default:,}" for limit in LIMITS.values()}


@pytest.mark.parametrize("value", ["", "0", "-1", "1e6", "many", "٣", "9" * 5000])
def test_a_limit_must_be_a_whole_number(monkeypatch, value):
    monkeypatch.setenv("MORPHOTAX_MAX_RESULTS", value)
    with pytest.raises(MorphotaxError, match="MORPHOTAX_MAX_RESULTS must be a whole number"):
        morphotax.compile_string(STEM).analyze("a")


def test_exponentially_many_results_are_never_cut_short_in_silence():
    analyzer = morphotax.compile_string("Class A\nx:a\ny:a\nz:b\nz:c\n")
    for ask in (analyzer.analyze, lambda word: analyzer.analyze_many(["a", word], threads=2)):
        with pytest.raises(LimitError, match="MORPHOTAX_MAX_RESULTS"):
            ask("a" * 60)
    with pytest.raises(LimitError, match="MORPHOTAX_MAX_RESULTS"):
        analyzer.generate("z" * 60)
    assert "a" * 60 in analyzer


@pytest.mark.parametrize("budget", [0, None])
def test_exponentially_many_dead_ends_are_no_obstacle(budget):
    analyzer = morphotax.compile_string("Class A\nx:a\ny:a\nw:aa\nClass Z 1\nz\n", budget=budget)
    assert analyzer.analyze("a" * 2000) == analyzer.analyze("a" * 2000 + "zz") == []


def test_200_marks_on_a_letter():
    def stem(marks):
        return "Class S 1\nx" + "\u0301" * (marks - 1) + "\u0323\n"

    assert stem(200).split()[-1] in morphotax.compile_string(stem(200))
    with pytest.raises(GrammarError, match="more than 200 combining marks"):
        morphotax.compile_string(stem(201))


def test_100_faults_a_run():
    with pytest.raises(GrammarError, match="stopped after 100 faults") as raised:
        morphotax.compile_string(STEM + lines("m{n} U[", 500))
    assert len(raised.value.errors) == 101


def test_weights_up_to_1e100():
    assert morphotax.compile_string("Class S\na @1e100\n").analyze("aa")[0].weight == 2e100
    with pytest.raises(GrammarError, match="not a weight"):
        morphotax.compile_string("Class S\na @1e101\n")


def test_3_marks_from_other_morphemes_join_a_letter():
    analyzer = morphotax.compile_string("Class S 1\na\nClass M 0..4\n<h>:\u0301\n<d>:\u0323\nConstraints\nS << M\n")
    assert analyzer.generate("a<h><h><d>") == [unicodedata.normalize("NFC", "a\u0301\u0301\u0323")]
    assert analyzer.generate("a<h><h><h><d>") == ["á\u0301\u0301\u0323"]


def test_inflect_uses_an_affix_at_most_twice():
    analyzer = morphotax.compile_string("Class S 1 lemma\na\nClass X\n<x>:x\nConstraints\nS << X\n")
    assert sorted(analyzer.inflect("a", {})) == ["a", "ax", "axx"]
    assert analyzer.generate("a<x><x><x>") == ["axxx"]


def test_a_grammar_too_hard_to_prove_empty_compiles_and_has_no_word():
    """Twenty classes must occur, and there is room for nineteen."""
    names = [f"C{n}" for n in range(20)]
    text = lines("Class C{n} 1\nm{n}.", 20) + f"Constraints\n{' | '.join(names)} = 0..19\n"
    analyzer = morphotax.compile_string(text, budget=0)
    assert not any("".join(f"m{n}." for n in range(count)) in analyzer for count in (19, 20))


def test_a_grammar_too_hard_to_prove_finite_is_refused_as_such(monkeypatch):
    """No single constraint stops the empty morphemes from repeating, and many stand before the two that do."""
    empty = "Class X\n<x>: U[f a]\nClass Y\n<y>: U[f b]\nConstraints\nX < Y\nY < X | C0\n"
    assert "m0." in morphotax.compile_string(once_each(2) + empty, budget=0)
    monkeypatch.setenv("MORPHOTAX_MAX_ARCS", "20000")
    with pytest.raises(GrammarError, match="it cannot be ruled out that a word has infinitely many analyses"):
        morphotax.compile_string(once_each(20) + empty, budget=0)
