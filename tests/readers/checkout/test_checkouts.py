"""Checkouts are built as their own make rules build them."""

import shutil
from pathlib import Path

import pytest
from support.checkouts import APERTIUM, GIELLA, make, pairs_of, write
from support.programs import needs

import morphotax

TARGETS = ["analyser-gt-desc", "analyser-gt-norm", "generator-gt-desc", "generator-gt-norm-dial_West"]


@pytest.fixture
def giella(tmp_path):
    return write(tmp_path, GIELLA)


@pytest.fixture
def apertium(tmp_path):
    return write(tmp_path, APERTIUM)


def texts(analyzer, word):
    return [each.text for each in analyzer.analyze(word)]


def pairs(analyzer):
    found = set()
    for word, analysis in analyzer.words():
        if len(word) > 12:
            break
        found.add((analysis.text, word))
    return {pair for pair in found if pair[0].count("+Cmp#") < 2}


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@needs("make", "hfst-xfst", "perl")
def test_each_target_has_the_pairs_of_the_real_build(giella):
    before = files_in(giella.parent)
    ours = {target: pairs(morphotax.compile(giella, target=target)) for target in TARGETS}
    assert files_in(giella.parent) == before
    make(giella, "src/fst/morphology", "data")
    make(giella, "src/fst/filters", "data")
    make(giella, "src/fst", *(f"{target}.hfst" for target in TARGETS))
    for target in TARGETS:
        theirs = pairs_of(giella / f"src/fst/{target}.hfst", inverted=target.startswith("analyser"))
        assert ours[target] == theirs, target


@needs("make", "hfst-lexc")
def test_an_apertium_checkout_has_the_pairs_of_the_real_build(apertium):
    analyser, generator = morphotax.compile(apertium), morphotax.compile(apertium, target="autogen")
    make(apertium, "", "xxx.automorf.hfst", "xxx.autogen.hfst")
    read, written = pairs_of(apertium / "xxx.automorf.hfst", True), pairs_of(apertium / "xxx.autogen.hfst", False)
    words = {word for _, word in read | written}
    assert {(text, word) for word in words for text in texts(analyser, word)} == read
    assert {(text, word) for text, _ in read for word in generator.generate(text)} == written


def test_filters_see_flags_write_flags_and_add_weights(giella):
    descriptive, normative = morphotax.load(giella), morphotax.load(giella, target="analyser-gt-norm")
    assert texts(descriptive, "oululat") == ["Oulu+N+Prop+Der/lat"]
    assert not descriptive.analyze("Oululat") and not descriptive.analyze("oulu")
    assert [(each.text, each.weight) for each in normative.analyze("lampusana")] == [("lampu+N+Cmp#sana+N+Sg", 10)]
    assert "sanalampu" in descriptive and "sanalampu" not in normative
    assert [each.form for each in descriptive.analyze("kukko")[0].morphemes if each.form] == ["kukko"]


def test_a_saved_checkout_needs_the_checkout_no_more(giella, tmp_path_factory, command):
    saved = tmp_path_factory.mktemp("out") / "x.mtax"
    assert command("compile", giella, "--target", "analyser-gt-norm", "-o", saved)[0] == 0
    shutil.rmtree(giella.parent)
    assert "kukko+N+Sg" in texts(morphotax.compile(saved), "kukko")
    assert "remove-Err-strings.regex" in str(morphotax.load(saved).explain("kukkot"))
    with pytest.raises(morphotax.MorphotaxError, match="holds the target analyser-gt-norm"):
        morphotax.load(saved, target="analyser-gt-desc")


def test_the_cache_follows_stems_rules_and_files_that_appear(giella):
    assert "talo" not in morphotax.load(giella)
    edit(giella / "src/fst/morphology/stems/nouns.lexc", "lampu+N:lampu", "talo+N:talo")
    assert "talo" in morphotax.load(giella)
    (giella / "src/fst/filters/borders.regex").write_text("%> -> %-, %# -> 0 ;\n")
    assert "talo-t" in morphotax.load(giella)
    edit(giella / "src/fst/morphology/Makefile.am", "stems/nouns.lexc", "$(wildcard stems/*.lexc)")
    assert "maa" not in morphotax.load(giella)
    (giella / "src/fst/morphology/stems/more.lexc").write_text("LEXICON Root\nmaa # ;\n")
    with pytest.warns(morphotax.GrammarWarning, match="already opened"):
        assert "maa" in morphotax.load(giella)


def test_what_an_earlier_build_left_is_made_anew(giella):
    write(giella, {"src/fst/morphology/generated_files/names.lexc": "LEXICON Names\nOld # ;\n"})
    analyzer = morphotax.compile(giella)
    assert "Oulu" in analyzer and "Old" not in analyzer


def test_an_entry_keeps_its_line_through_grep(apertium):
    edit(apertium / "apertium-xxx.xxx.lexc", "%<n%>: #", "%<n%>: Nowhere")
    with pytest.warns(morphotax.GrammarWarning, match=r"apertium-xxx.xxx.lexc:9:\d+: .*Nowhere"):
        morphotax.compile(apertium, target="xxx.autogen.hfst")


def test_an_apertium_dictionary_goes_both_ways(tmp_path):
    rules = "".join(
        f"xxx.{name}.bin: x.dix\n\tapertium-validate-dictionary $<\n\tlt-comp {way} $< $@\n"
        for name, way in (("automorf", "lr"), ("autogen", "rl"))
    )
    entries = '<e><p><l>cats</l><r>cat<s n="pl"/></r></p></e><e r="LR"><p><l>kats</l><r>cat<s n="pl"/></r></p></e>'
    dix = f'<dictionary><sdefs><sdef n="pl"/></sdefs><section id="a" type="standard">{entries}</section></dictionary>'
    checkout = write(tmp_path, {"a/configure.ac": "", "a/Makefile.am": rules, "a/x.dix": dix})
    assert texts(morphotax.compile(checkout), "kats") == ["cat<pl>"]
    assert morphotax.compile(checkout, target="autogen").generate("cat<pl>") == ["cats"]


def test_a_union_of_two_lexicons_is_computed(apertium):
    number = "echo '7<num>:7' | hfst-strings2fst | hfst-union $< - | hfst-fst2fst -O -o $@"
    edit(apertium / "Makefile.am", "hfst-fst2fst -O $< -o $@", number)
    analyzer = morphotax.compile(apertium, target="autogen")
    assert (analyzer.generate("7<num>"), analyzer.generate("şar<n><pl>")) == (["7"], ["şarlar"])


@pytest.mark.parametrize("sibling", ["giella-core", "shared-names"])
def test_a_missing_repository_is_named_with_its_place(giella, sibling):
    shutil.rmtree(giella.parent / sibling)
    with pytest.raises(morphotax.GrammarError, match=f"the repository {sibling} is missing") as raised:
        morphotax.compile(giella)
    assert str(giella.parent / sibling) in str(raised.value)


@pytest.mark.parametrize(
    ("command_line", "named"),
    [("saxon -xsl:stems.xsl $< > $@", "saxon"), ("hfst-pmatch2fst < $< > $@", "hfst-pmatch2fst")],
)
def test_a_step_that_cannot_be_reproduced_is_named_and_its_output_used(giella, command, command_line, named):
    edit(giella / "src/fst/morphology/Makefile.am", "$(top_srcdir)/scripts/adapt.pl $< > $@", command_line)
    status, _, messages = command("analyze", giella, "Oulu")
    assert status == 1 and f"Makefile.am:5:1: morphotax does not run {named}" in messages
    write(giella, {"src/fst/morphology/generated_files/names.lexc": "LEXICON Names\nOld Name ;\n"})
    for _ in ("compiled", "cached"):
        status, output, messages = command("analyze", giella, "Old")
        assert (
            "Old+Sg" in output and "Makefile.am:5:1: warning" in messages and "names.lexc is used as it is" in messages
        )


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("src/fst/morphology/Makefile.am", "stems/nouns", "stems/nonus", "no file .*nonus.lexc, and no rule makes it"),
        ("src/fst/morphology/Makefile.am", "STEMS=", "STEMS=$(STEMS) ", "refers to itself|no rule makes"),
        ("src/fst/morphology/Makefile.am", "STEMS=", "endif\nSTEMS=", "Makefile.am:1:1: this endif has no if"),
        ("src/fst/morphology/Makefile.am", "$< > $@", "$< > $@ 'open", "cannot follow the shell's syntax"),
        ("src/fst/morphology/Makefile.am", "$< > $@", "$< > $@; false", "this command fails"),
        ("scripts/adapt.pl", "print;", "print reverse;", "only simple edits of lines in Perl.*adapt.pl"),
        ("scripts/adapt.pl", GIELLA["lang-xxx/scripts/adapt.pl"], "#!/bin/sh\n$0", "call each other without end"),
        ("src/fst/filters/relax.regex", "(->)", "(->) [", "relax.regex:1:"),
    ],
)
def test_a_faulty_checkout_gets_a_message(giella, file, old, new, message):
    edit(giella / file, old, new)
    with pytest.raises(morphotax.GrammarError, match=message):
        morphotax.compile(giella)


def test_an_unknown_target_gets_the_list(giella):
    with pytest.raises(morphotax.GrammarError, match=r"(?s)mean 'analyser-gt-norm'.*generator-gt-norm-dial_East"):
        morphotax.compile(giella, target="analyzer-gt-norm")


def test_test_finds_the_files_and_uses_their_targets(giella, command):
    status, output, _ = command("test", giella)
    assert status == 0 and output.endswith("4 passed\n")
    assert "for other targets" in output and "words_dict-gt-norm.yaml" in output
    assert morphotax.load(giella).test(giella / "src/fst/test").passed == 3
    edit(giella / "src/fst/morphology/root.lexc", "!!$ lampat", "!!$ lampu")
    status, output, _ = command("test", giella)
    assert status == 1 and "root.lexc:15: " in output


def test_a_chosen_target_takes_a_named_file(giella, command):
    file = giella / "src/fst/test/yamls/N-kukko_gt-norm-dial_East.yaml"
    assert "should not give kukoh" in command("test", giella, file, "--target", "analyser-gt-norm")[1]


def test_init_writes_a_recipe_that_gives_the_same_and_follows_new_tags(giella, command):
    folder = giella.parent / "recipe"
    assert command("init", folder, "--from", giella)[0] == 0
    recipe = (folder / "grammar.morph").read_text()
    assert "target=" not in recipe and "Weight +Cmp = 10" in recipe
    for target in TARGETS:
        assert pairs(morphotax.compile(folder, target=target)) == pairs(morphotax.compile(giella, target=target))
    assert morphotax.load(folder).test(giella / "src/fst/test").passed == 3
    edit(giella / "src/fst/morphology/root.lexc", "+Sem/Ani", "+Sem/Ani +Sem/Tool")
    edit(giella / "src/fst/morphology/stems/nouns.lexc", "lampu+N", "lampu+N+Sem/Tool")
    assert texts(morphotax.load(folder), "lampu") == ["lampu+N+Sg"]


def test_init_says_apertiums_directions(apertium, command):
    folder = apertium.parent / "recipe"
    assert command("init", folder, "--from", apertium)[0] == 0
    assert [path.name for path in folder.iterdir()] == ["grammar.morph"]
    assert texts(morphotax.load(folder), "saarlar") == ["şar<n><pl>"]
    generator = morphotax.load(folder, target="autogen")
    assert (generator.generate("şar<n>"), generator.generate("ev<n>")) == (["şar"], ["ef", "ev"])


def test_a_direction_counts_only_if_the_recipe_acts_on_it(apertium, command):
    edit(apertium / "Makefile.am", "grep -v -e 'Dir/LR' -e Err/Orth", "cat")
    assert command("init", apertium.parent / "recipe", "--from", apertium)[0] == 0
    for grammar in (apertium, apertium.parent / "recipe"):
        assert morphotax.load(grammar, target="autogen").generate("ev<n>") == ["ef", "ev", "iv"]


def test_the_workbench_serves_the_chosen_target(giella):
    from morphotax.workbench.follower import Follower, Served

    snapshot = Follower(Served(str(giella), target="analyser-gt-norm")).snapshot
    assert "kukkot" in morphotax.load(giella) and "kukkot" not in morphotax.Analyzer(snapshot.open())
    assert giella / "src/fst/morphology/stems/nouns.lexc" in map(Path, snapshot.paths)
