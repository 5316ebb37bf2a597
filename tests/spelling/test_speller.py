import random
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest

import morphotax

LEXC = """
Multichar_Symbols +N +Sg +Cmp +Err/Orth @U.kind.a@ @U.kind.b@
LEXICON Root
Nouns ;
LEXICON Nouns
talo N ;
kala N ;
kalat N ;
alo N ;
talokaula N ;
vesi N ;
vesi+Err/Orth:wäzy N ;
@U.kind.a@suo Kind ;
LEXICON Kind
@U.kind.a@ssa # ;
@U.kind.b@ssä # ;
LEXICON N
+N+Sg:0 # ;
+N+Cmp:0 Nouns ;
"""


@pytest.mark.parametrize(
    "word",
    ["cats", "Cats", "CATS", "Oslo", "OSLO", "cafe\u0301", "CAFÉ", "o’clock", "cat-house", "hou\xadse", "col", "ad hoc"]
    + ["1999", "3.5", "21st", "a@b.org", "https://example.org/x", "www.example.org", "example.com", "", "?"],
)
def test_accepted(speller, word):
    assert speller.check(word)


@pytest.mark.parametrize("word", ["cAts", "oslo", "cafe", "kolor", "childs", "citys", "cat-hous", "c4t", "cat\udc80"])
def test_rejected(speller, word):
    assert not speller.check(word)


@pytest.mark.parametrize(
    ("typo", "correction"),
    [
        ("cafe", "café"),
        ("bal", "ball"),
        ("catt", "cat"),
        ("hte", "the"),
        ("Hte", "The"),
        ("HOUES", "HOUSE"),
        ("oslo", "Oslo"),
        ("o’clok", "o’clock"),
        ("thecat", "the cat"),
        ("adhoc", "ad hoc"),
        ("cat-huose", "cat-house"),
        ("kolors", "colours"),
        ("childs", "children"),
        ("Citys", "Cities"),
        ("cat", "cat"),
    ],
)
def test_first_suggestion(speller, typo, correction):
    assert speller.suggest(typo)[0] == correction


def test_a_wrong_form_is_never_suggested(speller):
    assert not {"kolor", "childs"} & {*speller.suggest("kolr"), *speller.suggest("chillds")}


@pytest.mark.parametrize("word", ["", "xqzwvkjxqzwvkj", "cat" * 30, "a" * 100_000, "\udc80", "\0", "-" * 64])
def test_a_long_or_hopeless_word_gets_no_suggestion(speller, word):
    assert speller.suggest(word) == []


def test_personal_words_belong_to_one_speller(analyzer):
    speller = analyzer.speller(["Kven"])
    assert speller.suggest("kvenn")[0] == "Kven"
    speller.add("žlutý")
    assert speller.suggest("zluty") == ["žlutý"]
    assert all(map(speller.check, ["KVEN", "Žlutý", "cat-žlutý"]))
    assert not speller.check("kven") and not analyzer.speller().check("Kven")


def test_wrong_types(analyzer, speller):
    for call in (lambda: speller.check(None), lambda: speller.suggest(3), lambda: analyzer.speller("word")):
        with pytest.raises(TypeError):
            call()


def test_error_tags_flags_and_compounds(grammar):
    speller = grammar(nouns_lexc=LEXC).speller()
    assert not speller.check("wäzy")
    assert speller.suggest("wäzy")[0] == "vesi"
    assert speller.suggest("suossä") == ["suossa"]
    assert speller.check("talokala")
    assert speller.suggest("talokaala")[:2] == ["talokaula", "talokala"]


def test_a_grammar_that_also_has_each_word_with_a_capital(grammar):
    root = "Root\nNouns ;\nvesi:Vesi N ;"
    assert grammar(nouns_lexc=LEXC.replace("Root\nNouns ;", root)).speller().suggest("wäzy") == ["vesi"]


def test_a_wrong_alternant_is_a_skipped_rule():
    text = "Class Noun lemma\nev\nav\nClass Plural 0..1\n<pl>:l<A>r\nConstraints\nNoun = 1\nNoun << Plural\n"
    analyzer = morphotax.compile_string(text + "Rules\n<A> -> a / a .* _\n<A> -> e\n")
    assert [analyzer.speller().suggest(word)[0] for word in ("evlar", "avler", "EVLAR")] == ["evler", "avlar", "EVLER"]


def test_capitals_in_a_language_with_dotless_i():
    speller = morphotax.compile_string("Class Noun lemma\nılık\nilik\niçin\nConstraints\nNoun = 1\n").speller()
    assert speller.check("İçin") and not speller.check("Için")
    assert speller.suggest("İÇN")[0] == "İÇİN"


@pytest.mark.parametrize("budget", [0, None])
def test_against_a_list_of_the_words(budget):
    """Every suggestion is a word, and a word that is one edit away is always among them."""
    chance = random.Random(0)
    stems = sorted({"".join(chance.choices("bcdfgklmnp", k=5)) for _ in range(40)})
    affixes = "Class Before 0..1\nra U[x y]\nro\nClass After 0..1\nsu U[x y]\nsi U[x z]\n"
    text = "\n".join(("Class Stem lemma", *stems, affixes, "Constraints", "Stem = 1"))
    analyzer = morphotax.compile_string(text + "\nBefore << Stem << After\n", budget=budget)
    strings = map("".join, product(("", "ra", "ro"), stems, ("", "su", "si")))
    words, speller = sorted(word for word in strings if word in analyzer), analyzer.speller()
    assert len(stems) < len(words) < 9 * len(stems)
    for word in words:
        at = chance.randrange(len(word))
        typo = word[:at] + chance.choice(["", "x", word[at] * 2]) + word[at + 1 :]
        suggestions = speller.suggest(typo)
        assert word in suggestions
        assert {part for each in suggestions for part in each.split()} <= set(words)


def test_results_depend_on_no_earlier_word_or_other_thread(analyzer, speller):
    typos = ["hose", "fotball", "bals", "citi", "fone", "grafs"] * 20
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(speller.suggest, typos))[-6:] == [analyzer.speller().suggest(each) for each in typos[:6]]
