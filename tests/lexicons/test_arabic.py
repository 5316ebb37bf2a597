from itertools import product

import pytest

import morphotax

CELLS = "1.sg 2.m.sg 2.f.sg 3.m.sg 3.f.sg 2.m.du 2.f.du 3.m.du 3.f.du 1.pl 2.m.pl 2.f.pl 3.m.pl 3.f.pl"
PARADIGMS = {
    "ktb<I><ipfv>": """aktub taktub taktubiina yaktub taktub taktubaani taktubaani yaktubaani taktubaani
        naktub taktubuuna taktubna yaktubuuna yaktubna""",
    "drs<II><ipfv>": """udarris tudarris tudarrisiina yudarris tudarris tudarrisaani tudarrisaani yudarrisaani
        tudarrisaani nudarris tudarrisuuna tudarrisna yudarrisuuna yudarrisna""",
    "šrb<I><pfv>": """šaribtu šaribta šaribti šarib šaribat šaribtumaa šaribtumaa šaribaa šaribataa
        šaribnaa šaribtum šaribtunna šaribuu šaribna""",
}


@pytest.fixture(scope="module")
def arabic():
    return morphotax.load("arabic")


@pytest.mark.parametrize("stem", PARADIGMS)
def test_whole_paradigms_both_ways(arabic, stem):
    for cell, word in zip(CELLS.split(), PARADIGMS[stem].split(), strict=True):
        analysis = stem + "".join(f"<{label}>" for label in cell.split("."))
        assert arabic.generate(analysis) == [word]
        assert analysis in map(str, arabic.analyze(word))


@pytest.mark.parametrize("parts", ["a ktub", "ya ktub", "ta ktub iina", "kattab"])
def test_a_word_is_built_from_its_parts_and_has_the_root_as_its_lemma(arabic, parts):
    (analysis,) = arabic.analyze(parts.replace(" ", ""))
    assert [each.form for each in analysis.morphemes if each.form] == parts.split()
    assert analysis.lemma == "ktb"


def test_only_agreeing_prefixes_and_suffixes_combine(arabic):
    pairs = product(["", "a", "na", "ta", "ya"], ["", "iina", "aani", "uuna", "na"])
    candidates = {f"{prefix}ktub{suffix}" for prefix, suffix in pairs}
    assert {word for word in candidates if word in arabic} == set(PARADIGMS["ktb<I><ipfv>"].split())


@pytest.mark.parametrize(
    ("root", "form", "perfective", "imperfective"),
    [
        ("ktb", "I", "katab", "yaktub"),
        ("ktb", "II", "kattab", "yukattib"),
        ("ktb", "III", "kaatab", "yukaatib"),
        ("jls", "I", "jalas", "yajlis"),
        ("ftḥ", "I", "fataḥ", "yaftaḥ"),
        ("ʕlm", "I", "ʕalim", "yaʕlam"),
        ("ʕlm", "II", "ʕallam", "yuʕallim"),
    ],
)
def test_roots_and_patterns(arabic, root, form, perfective, imperfective):
    he = {"form": form, "person": "3", "gender": "m", "number": "sg"}
    assert arabic.inflect(root, {**he, "aspect": "pfv"}) == [perfective]
    assert arabic.inflect(root, {**he, "aspect": "ipfv"}) == [imperfective]


@pytest.mark.parametrize("word", ["yaktubiina", "aktubiina", "ktb", "yaktib", "yuktub", "yakattib", "yakatab"])
def test_nonwords(arabic, word):
    assert word not in arabic


def test_unimorph_tags_cover_the_three_forms(arabic):
    assert set(arabic.inflect("ktb", "V;IPFV;2;FEM;SG")) == {"taktubiina", "tukattibiina", "tukaatibiina"}


def test_a_new_root_is_one_line():
    extended = morphotax.compile_string('Include "arabic"\nClass Root\nnzl {vowels=a-i} {doubled}\n')
    assert all(word in extended for word in ["nazal", "yanzil", "nazzal", "tunazziliina"])


def test_the_examples_hold(arabic):
    assert arabic.test().ok
