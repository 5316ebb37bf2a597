"""Named stems, listed forms and blocking."""

import pytest
from support.expansion import analyzers, assert_words, check, compile_text, pairs


@pytest.mark.parametrize(
    ("entry", "definitions", "made"),
    [
        ("chanter", 'x = citation - "er"', "chant"),
        ("finir", 'root = citation - "ir"\nx = root + "iss"', "finiss"),
        ("finir", 'x = root + "iss"\nroot = citation - "ir"', "finiss"),
        ("finir", 'x = citation - "er" + "A"\nx = citation - "ir" + "B"\nx = citation - "r"', "finB"),
        ("finir", "x = “re” + citation - “ir”", "refin"),
        ("ka\\:", 'x = citation - ":"', "ka"),
        ("ka\\'", 'x = citation - "\'"', "ka"),
        ("ką́", 'x = citation - "ą" + "A"\nx = citation - "ą́" + "B"', "kB"),
        ("orang", 'x = citation + "-" + citation', "orang-orang"),
        ("sulat", "x = first /$C $V/ of citation + citation", "susulat"),
        ("trabaho", "x = first /$C+ $V/ of citation + citation", "tratrabaho"),
        ("abot", "x = first /$C $V/ of citation + citation\nx = first /$V/ of citation + citation", "aabot"),
        ("sulat", "x = citation + last /$C? $V $C/ of citation", "sulatlat"),
        ("sulat", "x = citation, 0 -> um / # $C _", "sumulat"),
        ("sulat", "x = citation, u (->) o", "sulat solat"),
        ("hut", "x = citation, $V1 -> $V1 $V1", "huut"),
        ("ktb", "x = citation into CVCCVC with a", "kattab"),
        ("ktb", "x = citation into CVVCVC with ui", "kuutib"),
        ("ktb", "x = citation into maCCVVC with u", "maktuub"),
        ("ktb", "x = citation into C1VC2C3VC2 with a", "katbat"),
        ("dhrj", "x = citation into CVCCVC with a", "dahraj"),
        ("sm", "x = citation into CVCVC with a", "samam"),
        ("dhrj", "x = citation into CVCVC with a\nx = citation into CVCCVC with i", "dihrij"),
        ("ktb", "x = citation into C<V>CVC with a\nRules\n<V> -> u", "kutab"),
        ("finir root=fen", 'root = citation - "ir"\nx = root + "s"', "fens"),
        ("finir root+=fen", 'root = citation - "ir"\nx = root + "s"', "fins fens"),
        ("finir root=a/b", 'root = citation - "ir"\nx = root + root', "aa bb"),
        ("aller x=ir", 'x = citation - "ir"', "ir"),
    ],
)
def test_definitions(entry, definitions, made):
    grammar = f"""
Class V 1 lemma\n{entry}
Table T for V stem x\n<x> -
Rules\n$C = [bhlrst]\n$V = [aou]
Stems for V\n{definitions}"""
    check(grammar, {(form, entry.split()[0].replace("\\", "") + "<x>") for form in made.split()})


def test_a_stems_expression_takes_the_definition_above_it():
    grammar = "Class V 1 lemma\nabc\nStems for V\n$X = a\nstem = first /$X/ of citation\nRules\n$X = ab"
    assert_words(compile_text(grammar), {("a", "abc")})


def test_the_definitions_for_a_subclass_go_first():
    grammar = """
        Class V 1 lemma
        ka {long}
        ki
        Stems for {long}
        stem = citation + "a"
        Stems for V
        stem = citation + "n"
        """
    check(grammar, "kaa ka, kin ki")


def test_a_suffix_takes_a_named_stem():
    grammar = """
        Class N 1 lemma
        hut {umlaut}
        tag
        Stems for {umlaut}
        front = citation, u -> ü
        Class S 0..1
        <pl>:e takes front
        <gen>:s
        Constraints
        S > N"""
    check(grammar, "hut, tag, hüte hut<pl>, huts hut<gen>, tags tag<gen>")


def test_a_prefix_picks_a_stem():
    check("Class V 1 lemma\nka long=kaa\nTable T for V\n<a> ni[long]\n<b> u-", "nikaa <a>ka, uka <b>ka")


VERBS = """
Feature tense prs pst
Feature number sg pl
Values any = sg pl
Table Present (prs) for V
sg -s
pl -
Table Past (pst) for V
sg -d
pl -dn
Table Weak like Past for {weak}
sg -t
Class V 1 lemma
do {weak}
"""
REGULAR = {"<prs><sg>": "gos", "<prs><pl>": "go", "<pst><sg>": "god", "<pst><pl>": "godn"}


@pytest.mark.parametrize(
    ("notes", "changes"),
    [
        ("pst.sg=went", {"<pst><sg>": "went"}),
        ("sg.pst=went", {"<pst><sg>": "went"}),
        ("pst=went", {"<pst><sg>": "went", "<pst><pl>": "went"}),
        ("pst.any=went", {"<pst><sg>": "went", "<pst><pl>": "went"}),
        ("prs|pst.sg=x", {"<pst><sg>": "x", "<prs><sg>": "x"}),
        ("Past=none", {"<pst><sg>": "", "<pst><pl>": ""}),
        ("{weak} Past.pl=x", {"<pst><sg>": "got", "<pst><pl>": "x"}),
        ("pst.sg+=went", {"<pst><sg>": "god went"}),
        ("pst.sg=went/gaed", {"<pst><sg>": "went gaed"}),
        ("pst.sg=go", {"<pst><sg>": "go"}),
        ("pst.sg=went\n... prs.pl=gan", {"<pst><sg>": "went", "<prs><pl>": "gan"}),
        ("pst.sg=wenX\nRules\nX -> t", {"<pst><sg>": "went"}),
    ],
)
def test_listed_forms(notes, changes):
    expected = {(form, "go" + cell) for cell, forms in (REGULAR | changes).items() for form in forms.split()}
    others = pairs("dos do<prs><sg>, do do<prs><pl>, dot do<pst><sg>, dodn do<pst><pl>")
    check(f"{VERBS}go {notes}", expected | others)


def test_a_listed_form_replaces_both_sides_of_a_cell_and_prefixes_too():
    check("Class V 1 lemma\nleb\nsei <p>=gewesen\nTable T for V\n<p> ge-t", "gelebt leb<p>, gewesen sei<p>")
    check("Class V 1 lemma\nka\nja p=njoo\nTable T for V\n<p> ni-", "nika <p>ka, njoo <p>ja")


def test_listed_forms_are_ranked():
    for analyzer in analyzers(VERBS + "dream pst.sg=dreamt@1/dremt@-1 prs.sg+=dreameth@2"):
        assert analyzer.generate("dream<pst><sg>") == ["dremt", "dreamt"]
        assert analyzer.generate("dream<prs><sg>") == ["dreams", "dreameth"]


def test_a_listed_word_displaces_its_reading_in_parts_unless_it_is_marked_also():
    grammar = """
        Class A 0..1 lemma
        hard
        large
        soft
        Class S 0..1
        <adv>:ly
        Class Adverb 0..1 lemma listed
        hardly
        largely also
        Constraints
        A | Adverb = 1
        S > A"""
    check(grammar, "hard, large, soft, hardly, largely, largely large<adv>, softly soft<adv>")
