"""A wildcard in an entry matches any letter, as in HFST and foma."""

import json

import pytest

import morphotax

LEXC = """\
Multichar_Symbols +Guess +Pl +Some
LEXICON Root
koira Number ;
< ?+ "+Guess":0 > Number "weight: 9" ;
< 1 [? - ö]:x "+Some":0 > # ;
LEXICON Number
# ;
+Pl:t # ;
"""


@pytest.fixture(scope="module")
def analyzer(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wildcard")
    (folder / "a.lexc").write_text(LEXC, "utf-8")
    (folder / "a.foma").write_text("regex ñ -> n || _ t .#. ;", "utf-8")
    morphotax.compile([folder / "a.lexc", folder / "a.foma"]).save(folder / "a.mtax")
    return morphotax.load(folder / "a.mtax")


@pytest.mark.parametrize("word", ["pöllö", "o-o", "жужжа", "日本語", "a😀é", "añ"])
def test_both_directions(analyzer, word):
    (found,) = analyzer.analyze(word)
    assert (found.text, found.lemma, found.weight) == (f"{word}+Guess", word, 9)
    assert analyzer.analyze_many([word]) == [[found]] and word in analyzer
    assert analyzer.generate(f"{word}+Guess") == [word]


def test_the_parts_have_the_letters(analyzer):
    found = next(each for each in analyzer.analyze("жуkt") if each.text == "жуk+Guess+Pl")
    assert [(each.gloss, each.surface) for each in found.morphemes] == [("жуk+Guess", "жуk"), ("+Pl", "t")]
    assert "жуkt" in analyzer.inflect("жуk", "Guess;Pl")
    assert analyzer.render(["жук"]) == "жук\tжук+Guess\n\n"
    assert json.loads(analyzer.render(["жук"], "jsonl"))["analyses"][0]["lemma"] == "жук"
    assert '\t"жук"' in analyzer.render(["жук"], "cg")
    assert "1\tжук\tжук\t" in analyzer.annotate("жук", "conllu")


def test_rules_and_exceptions_hold(analyzer):
    assert analyzer.generate("añ+Guess+Pl") == ["ant"]
    assert analyzer.generate("1ж+Some") == ["1x"]
    assert analyzer.generate("1ö+Some") == []


def test_no_stand_in_is_shown(analyzer):
    texts = [each.text for each in (*analyzer.analyze("1x"), *analyzer.analyze("1xж", tolerant=True))]
    texts += (word for (word, _), _ in zip(analyzer.words(), range(400), strict=False))
    assert not any("\ufdd0" <= letter <= "\ufdef" for letter in "".join(texts))
