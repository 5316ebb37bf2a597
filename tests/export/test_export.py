"""foma, HFST and pyfoma read the exports, and must answer as the analyzer does."""

import itertools
import random
import subprocess
import sys
from pathlib import Path

import pytest
from support import brute
from support.foma import TIMEOUT, flookup, run_foma
from support.programs import require
from support.random_grammars import random_grammar
from support.readers import optimized_lookup

import morphotax
from benchmarks.workloads import verbs
from benchmarks.workloads.template import Template
from morphotax.grammar.notation import escape

LEXICONS = sorted(path.parent for path in (Path(__file__).parents[2] / "lexicons").glob("*/grammar.*"))


def hfst_lookup(att, inputs, *, generate=False):
    """Maps each input to its results, each with its least weight."""
    require("hfst-txt2fst", "hfst-invert", "hfst-fst2fst", "hfst-lookup")
    data, binary = att.read_bytes(), att.with_suffix(".hfstol")
    for command in (["hfst-txt2fst"], *[["hfst-invert"]] * (not generate), ["hfst-fst2fst", "-w"]):
        data = subprocess.run(command, input=data, capture_output=True, timeout=TIMEOUT, check=True).stdout
    binary.write_bytes(data)
    results = {text: {} for text in inputs}
    lines = "".join(f"{text}\n" for text in results)
    done = subprocess.run(
        ["hfst-lookup", "-q", binary], input=lines, capture_output=True, encoding="utf-8", timeout=TIMEOUT, check=True
    )
    assert not done.stderr
    for text, block in zip(results, done.stdout.split("\n\n")[:-1], strict=True):
        for line in block.split("\n"):
            _, result, weight = line.split("\t")
            if weight != "inf":
                results[text][result] = min(float(weight), results[text].get(result, float("inf")))
    return results


def least_weights(analyzer, word):
    heaviest_first = sorted(analyzer.analyze(word), key=lambda each: -each.weight)
    return {each.text: pytest.approx(each.weight, abs=1e-3) for each in heaviest_first}


@pytest.fixture(params=["foma", "hfst", "hfstol"])
def agrees(request, tmp_path):
    """Holds one peer against the analyzer, in both directions, and returns the analyses that the peer found."""

    def check(analyzer, words, generate=True):
        expected = {word: least_weights(analyzer, word) for word in words}
        texts = {text for each in expected.values() for text in each} if generate else ()
        forms = {text: set(analyzer.generate(text)) for text in texts}
        if request.param == "foma":
            analyzer.export(path := tmp_path / "out.foma", "foma")
            found = flookup(path, expected)
            assert found == {word: set(each) for word, each in expected.items()}
            assert not forms or flookup(path, forms, generate=True) == forms
        elif request.param == "hfstol":
            analyzer.export(path := tmp_path / "out.hfstol")
            found = optimized_lookup(path, expected)
            assert found == expected
            if forms:
                analyzer.export(path, generator=True)
                assert {text: set(each) for text, each in optimized_lookup(path, forms).items()} == forms
        else:
            analyzer.export(path := tmp_path / "out.att")
            found = hfst_lookup(path, expected)
            assert found == expected
            assert not forms or {k: set(v) for k, v in hfst_lookup(path, forms, generate=True).items()} == forms
        return {word: set(each) for word, each in found.items()}

    return check


without_hfstol = pytest.mark.parametrize("agrees", ["foma", "hfst"], indirect=True)  # to save time


def pyfoma_agrees(analyzer, words):
    fst = analyzer.to_pyfoma()
    for word in words:
        found = {}
        for text, weight in fst.analyze(word, weights=True):
            text = text.replace("\\.", ".")  # as pyfoma prints a dot
            found[text] = min(weight, found.get(text, weight))
        assert found == least_weights(analyzer, word), word
        for text in found:
            assert {form.replace("\\.", ".") for form in fst.generate(text)} == set(analyzer.generate(text)), text


def strings(letters, longest):
    return ["".join(each) for size in range(1, longest + 1) for each in itertools.product(letters, repeat=size)]


@without_hfstol
def test_the_english_verbs(data, agrees):
    stems = verbs.real_stems(data)
    analyzer = morphotax.compile_string(verbs.grammar(stems))
    words = [word for text in verbs.analyses(stems) for word in analyzer.generate(text)]
    found = agrees(analyzer, [*words, *(word + "s" for word in words[::20])], generate=False)
    assert len(stems) == 21_694 and set().union(*found.values()) == set(verbs.analyses(stems))


@without_hfstol
@pytest.mark.parametrize("exclusions", [200, 1000])
def test_the_template_stays_small_and_keeps_its_exclusions(exclusions, agrees, tmp_path):
    template = Template.with_exclusions(exclusions)
    analyzer, words = morphotax.compile_string(template.grammar()), template.words(1000)
    assert len(analyzer._project.finder.machine.deferred) > 50
    assert agrees(analyzer, words, generate=False) == {word: {text} - {None} for word, text in words.items()}
    assert 50 < sum(text is None for text in words.values()) < 950
    assert max(file.stat().st_size for file in tmp_path.glob("out.[fah]*")) < 3_000_000


@without_hfstol
@pytest.mark.parametrize("kind", ["next", "previous", "partner"])
def test_many_constraints_that_every_word_meets(kind, agrees, tmp_path):
    """Each morpheme moves every `<` and `>`, and each word ends with a look at every `+`."""
    count = 300
    lines = ["Class A 0..1"]
    lines += [f"a{n}; " + (f"+[f{n} on]" if kind == "partner" else f"{{a{n}}}") for n in range(count)]
    lines += ["Class B 0..2"]
    lines += [f"b{n}; " + (f"U[f{n} on]" if kind == "partner" else f"{{b{n}}}") for n in range(count)]
    if kind != "partner":
        lines += ["Constraints", *(f"{{a{n}}} {'<' if kind == 'next' else '>'} {{b{n}}}" for n in range(count))]
    analyzer = morphotax.compile_string("\n".join(lines), budget=0)
    expected = {}
    for n in range(0, count - 1, 7):
        expected |= {f"a{n};b{n};": kind != "previous", f"b{n};a{n};": kind != "next", f"b{n};b0;": True}
        expected |= {f"a{n};": False, f"a{n};b{n + 1};": False, f"a{n};b{n + 1};b{n};": kind == "partner"}
    assert {word: bool(texts) for word, texts in agrees(analyzer, expected).items()} == expected
    analyzer.export(tmp_path / "size.att")
    assert (tmp_path / "size.att").read_text().count("\n") < 30 * count


def deferred_random_grammars(seeds):
    for seed in seeds:
        grammar = random_grammar(seed)
        try:
            analyzer = morphotax.compile_string(grammar.text, budget=0)
        except morphotax.GrammarError:
            continue
        print(seed, grammar.text, sep="\n")
        sequences = brute.sequences(grammar.description.morphemes, 4)
        yield analyzer, sorted({"".join(morpheme.form for morpheme in each) for each in sequences} - {""})


def test_random_grammars_with_everything_deferred_in_foma(tmp_path):
    verdicts = []
    for analyzer, words in deferred_random_grammars(range(60)):
        analyzer.export(path := tmp_path / "out.foma", "foma")
        found = flookup(path, words)
        assert found == {word: {each.text for each in analyzer.analyze(word)} for word in words}
        forms = {text: set(analyzer.generate(text)) for texts in found.values() for text in texts}
        assert flookup(path, forms, generate=True) == forms
        verdicts += map(bool, found.values())
    assert min(verdicts.count(True), verdicts.count(False)) > 1000


def test_random_grammars_with_everything_deferred_in_hfst(tmp_path):
    """HFST is slow to start, so one file holds all the exports, each behind a letter of its own."""
    lines, expected, path = [], {}, tmp_path / "out.att"
    for number, (analyzer, words) in enumerate(deferred_random_grammars(range(60)), 1):
        analyzer.export(path)
        letter, offset = chr(0x4E00 + number), 2000 * number
        lines.append(f"0\t{offset}\t@0@\t{letter}\t0")
        for fields in (line.split("\t") for line in path.read_text().splitlines()):
            states = [int(field) for field in fields[: len(fields) // 2]]
            assert max(states) < 2000
            lines.append("\t".join([*(str(state + offset) for state in states), *fields[len(states) :]]))
        expected |= {letter + word: least_weights(analyzer, word) for word in words}
    path.write_text("\n".join([*lines, ""]), "utf-8")
    assert hfst_lookup(path, expected) == expected and sum(map(bool, expected.values())) > 1000


def test_random_grammars_in_pyfoma():
    for analyzer, words in deferred_random_grammars(range(60, 75)):
        pyfoma_agrees(analyzer, [word for word in words if len(word) <= 3])


def test_pyfoma_obeys_the_flags_of_constraints_that_stay_deferred(monkeypatch):
    monkeypatch.setattr("morphotax.export.targets.tighten", lambda fst, deferred, *_: (fst, deferred))
    text = "Class A 1..2\na +[f x]\nClass B\nb U[f x]\nc U[f y]\nClass D\nd\nConstraints\nD > B"
    analyzer = morphotax.compile_string(text, budget=0)
    assert any(symbol.startswith("[[$") for symbol in analyzer.to_pyfoma().alphabet)
    pyfoma_agrees(analyzer, strings("abcd", 3))


@pytest.mark.parametrize("folder", LEXICONS, ids=lambda folder: folder.name)
def test_a_bundled_grammar(folder, agrees):
    analyzer, rng = morphotax.load(folder), random.Random(0)
    words = [word for seed in (None, 0) for word, _ in itertools.islice(analyzer.words(seed=seed), 150)]
    spliced = [word[: rng.randint(1, len(word))] + rng.choice(words)[-rng.randint(1, 4) :] for word in words if word]
    examples = [example[0] for example in analyzer._project.grammar.examples]
    found = agrees(analyzer, filter(None, [*words, *spliced, *examples]))
    assert all(found[word] for word in words if word) and not all(found.values())


SILENT = {
    "a count": ("Class S 1\na\nClass E 0..5\n<e>:\nConstraints\nS << E", 6),
    "a least count": ("Class S 1\na\nClass E 4..6\n<e>:\nConstraints\nS << E", 3),
    "free order": ("Class S 1\na\nClass E 0..2\n<e>:\nClass F 0..1\n<f>:", 26),
    "no gloss": ("Class S 1\na\nClass E 0..5\n:b\nConstraints\nS << E", 1),
    "a rule deletes": ("Class S 1\na\nClass E 0..4\n<e>:b\nConstraints\nS << E\nRules\nb -> 0", 5),
    "neighbours": ("Class S 1\na\nClass E\n<e>:\nClass F\n<f>:\nConstraints\nE > S\nF > E", 3),
    "only together": ("Class S 1\na\nClass E\n<e>:\nClass F\n<f>:\nConstraints\nE < F\nF < E | #\nE << F", 3),
}


@pytest.mark.parametrize("case", SILENT)
def test_a_deferred_bound_on_empty_morphemes_loses_no_analysis(case, agrees):
    text, count = SILENT[case]
    analyzer = morphotax.compile_string(text, budget=0)
    assert len(agrees(analyzer, strings("ab", 3), generate=case == "no gloss")["a"]) == count


@pytest.mark.parametrize("case", SILENT)
def test_pyfoma_comes_to_an_end_with_empty_morphemes(case):
    pyfoma_agrees(morphotax.compile_string(SILENT[case][0], budget=0), ["a", "ab"])


def test_many_deferred_empty_morphemes_are_not_multiplied_out(agrees, tmp_path):
    lines = ["Class S 1", "a", *(f"Class E{n} 0..1\n<e{n}>: U[case c{n}]" for n in range(30))]
    assert len(agrees(morphotax.compile_string("\n".join(lines), budget=0), ["a", "aa"])["a"]) == 61
    assert max(file.stat().st_size for file in tmp_path.glob("out.[fah]*")) < 1_000_000


def test_a_large_grammar_with_deferred_empty_morphemes_is_not_multiplied_out(tmp_path):
    endings = [f"Class E{n} 0..1\n<e{n}>:\n" + "\n".join(f"<e{n}.{m}>:{m}{n}" for m in "abcdef") for n in range(8)]
    stems = {"".join(random.Random(n).choices("abcdefghij", k=7)) for n in range(3000)}
    order = " << ".join(["Stem", *(f"E{n}" for n in range(8))])
    text = "\n".join(["Class Stem 1", *sorted(stems), *endings, "Constraints", order])
    sizes = []
    for budget in (0, None):
        morphotax.compile_string(text, budget=budget).export(path := tmp_path / "out.foma", "foma")
        assert len(flookup(path, [word := min(stems) + "a3"])[word]) == 2**7
        sizes.append(path.stat().st_size)
    assert sizes[0] < 1.1 * sizes[1]


ODD = [
    "a b",
    " a",
    "0",
    "10",
    ".",
    "a.b",
    "@",
    "@0@",
    "?",
    "%",
    "#",
    ":",
    "^",
    "<",
    "<b>",
    "ą́",
    "ą",
    "ką́ą́",
    "a⃗",
    "한",
    "😀",
]


def test_odd_characters_survive(agrees):
    lines = ["Class Stem 1", *map(escape, ODD), "Class End 0..1", "<b>:s", "<@0@>:t", "Constraints", "Stem << End"]
    analyzer = morphotax.compile_string("\n".join(lines), budget=0)
    expected = {stem + end: {stem + tag} for stem in ODD for end, tag in (("", ""), ("s", "<b>"), ("t", "<@0@>"))}
    expected |= {word: set() for word in ("x", "a", "ab", "axb", "1", "b", "ą́ą́")}
    assert agrees(analyzer, expected, generate=False) == expected
    plain = [word for word in expected if "<b>" not in word]  # as an analysis, the stem <b> reads as the tag
    agrees(analyzer, plain)
    pyfoma_agrees(analyzer, plain)


def test_a_tag_stays_one_symbol_unless_its_letters_can_be_spelt(tmp_path):
    morphotax.compile_string("Class A 1\n\\<\n\\>\nb\n<b>:x\n<p>:y\n\\<p\\>").export(path := tmp_path / "out.att")
    symbols = set(path.read_text().split())
    assert "<b>" in symbols and "<p>" not in symbols


def test_a_combining_mark_that_is_a_morpheme_of_its_own(agrees):
    analyzer = morphotax.compile_string("Class S 1\nba\nbą\nbé\nClass Tone 0..1\n\u0301\nConstraints\nS << Tone")
    assert analyzer._project.finder.machine.decomposed
    words = ["ba", "bá", "bą", "bą́", "bé", "bé\u0301"]
    assert agrees(analyzer, [*words, "be"]) == {word: {word} for word in words} | {"be": set()}
    pyfoma_agrees(analyzer, words)


def test_analysis_only_forms_are_read_and_not_generated(agrees):
    text = "Class S 1\nhüt\nhüt:hat analysis-only\nold analysis-only\nRules\nanalysis-only: ü -> ue"
    analyzer = morphotax.compile_string(text)
    assert analyzer.generate("hüt") == ["hüt"] and analyzer.generate("old") == []
    words = {"hüt": {"hüt"}, "huet": {"hüt"}, "hat": {"hüt"}, "old": {"old"}}
    assert agrees(analyzer, words) == words
    pyfoma_agrees(analyzer, words)


def test_weights_add_up(tmp_path):
    analyzer = morphotax.compile_string("Class S 1\na @1.5\nb:a @-2\nClass E 0..2\n<e>:e @0.25\nConstraints\nS << E")
    analyzer.export(path := tmp_path / "out.att")
    assert hfst_lookup(path, ["aee"]) == {"aee": {"a<e><e>": 2.0, "b<e><e>": -1.5}}
    assert dict(analyzer.to_pyfoma().analyze("aee", weights=True)) == {"a<e><e>": 2.0, "b<e><e>": -1.5}


def test_foma_loads_the_file_and_computes_with_it(tmp_path):
    text = "Class S 1\ncat\ndog U[n sg]\nClass E 0..1\n<pl>:s U[n pl]\nConstraints\nS << E"
    morphotax.compile_string(text, budget=0).export(tmp_path / "out.foma", "foma")
    script = "load stack out.foma\neliminate flags\ndefine Nouns;\nregex Nouns .o. [s -> z];\nprint lower-words"
    assert sorted(run_foma(script, tmp_path).split()[-3:]) == ["cat", "catz", "dog"]


def run(*arguments):
    command = [sys.executable, "-m", "morphotax", "export", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=TIMEOUT)


def test_the_command(tmp_path):
    (grammar := tmp_path / "g.morph").write_text("Class S 1\ngo<past>:went\n")
    for name, *options in (["a.foma"], ["b.bin", "--format", "foma"]):
        assert run(grammar, "-o", tmp_path / name, *options).returncode == 0
        assert flookup(tmp_path / name, ["went"]) == {"went": {"go<past>"}}
    assert run(grammar).returncode == run(grammar, "-o", tmp_path / "c", "--format", "xml").returncode == 2


def test_to_standard_output(tmp_path):
    (grammar := tmp_path / "g.morph").write_text("Class S 1\ngo<past>:went\n")
    assert run(grammar, "-o", "/dev/stdout").stdout.startswith("0\t1\tg\tw\t0\n")


def test_refusals_lose_no_file(tmp_path):
    (grammar := tmp_path / "g.morph").write_text('Class S 1\ngo\nInclude "more.morph"\n')
    (more := tmp_path / "more.morph").write_text("Class S\nbe\n")
    morphotax.load(grammar).save(compiled := tmp_path / "g.mtax")
    for source, target in ((grammar, grammar), (grammar, more), (compiled, compiled)):
        before = target.read_bytes()
        with pytest.raises(morphotax.MorphotaxError, match="would be lost"):
            morphotax.load(source).export(target)
        assert target.read_bytes() == before
    with pytest.raises(morphotax.MorphotaxError, match="att, foma"):
        morphotax.load(grammar).export(tmp_path / "out", "xml")
    with pytest.raises(morphotax.MorphotaxError, match="no such folder"):
        morphotax.load(grammar).export(tmp_path / "missing" / "out")


def test_foma_has_room_for_only_so_many_symbols(tmp_path):
    analyzer = morphotax.compile_string("Class S 1\n" + "".join(f"<t{n}>:a\n" for n in range(33_000)))
    with pytest.raises(morphotax.MorphotaxError, match="33,001 symbols"):
        analyzer.export(tmp_path / "out", "foma")
