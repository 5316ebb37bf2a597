"""Guessing, suggesting and learning on other tools' lexicons, and the entries that `coverage` proposes."""

import pytest

import morphotax

LEXC = """\
Multichar_Symbols +N +V +Sg +Pl +Pst +Inf
LEXICON Root
Nouns ; Verbs ;
LEXICON Nouns
cat N ; ! a pet
dog N ;
LEXICON Verbs
jump+V:jump V ;
walk+V:walk V ;
LEXICON N
+N+Sg:0 # ;
+N+Pl:s # ;
LEXICON V
+Inf:0 # ;
+Pst:ed # ;
"""


@pytest.fixture
def lexc(tmp_path):
    (tmp_path / "words.lexc").write_text(LEXC)
    return tmp_path / "words.lexc"


def test_a_lexc_file_is_guessed_in_both_directions(lexc):
    analyzer = morphotax.load(lexc)
    assert analyzer.guess("kicked")[0].text == "kick+V+Pst"
    assert analyzer.inflect("kick", "+V+Pst", guess=True) == ["kicked"]
    (only,) = analyzer.suggest("kick", ["kicked"])
    assert (only.line, only.heading, only.after) == ("kick+V:kick V ;", "LEXICON Verbs", 8)


def test_an_open_line_chooses_the_lexicons(lexc):
    (grammar := lexc.with_name("grammar.morph")).write_text('Include "words.lexc"\nOpen Nouns /[a-z]+/\n')
    assert [each.text for each in morphotax.load(grammar).guess("kicked")] == ["kicked+N+Sg"]


def test_learn_adds_to_a_lexc_lexicon(lexc):
    (table := lexc.with_name("rows.tsv")).write_text("kick\tkicked\t+V+Pst\n")
    assert morphotax.load(lexc).learn(table, lexc.with_name("more.morph")).unexplained == []
    assert [each.text for each in morphotax.load(lexc.with_name("more.morph")).analyze("kick")] == ["kick+V+Inf"]


def test_a_name_is_not_proposed_as_a_noun(lexc):
    entries = morphotax.load(lexc).coverage(text="dogs walked Rover. Cows jumped cats.").entries
    assert {word: each.line for each in entries for word in each.words} == {"Cows": "cow N ;", "Rover": ""}


def test_coverage_where_the_empty_word_is_accepted(tmp_path):
    (tmp_path / "a.lexc").write_text("LEXICON Root\ncat Root ;\n# ;\n")
    assert morphotax.load(tmp_path / "a.lexc").coverage(text="cat dog").unknown == {"dog": 1}


def test_each_continuation_of_one_lexicon_has_its_own_forms(lexc):
    lexc.write_text(LEXC.replace("dog N ;", "dog N ;\nfox Sib ;\nbox Sib ;") + "LEXICON Sib\n+N+Pl:es # ;\n")
    analyzer = morphotax.load(lexc)
    assert analyzer.inflect("sox", "+N+Pl", guess=True) == ["soxes"]
    assert [each.line for each in analyzer.suggest("rat", ["rates"])] == ["rat Sib ;"]


def test_a_lemma_may_end_in_its_continuation(lexc):
    lexc.write_text(LEXC.replace("dog N ;", "dog N ;\nbab Y ;\nlad Y ;") + "LEXICON Y\ny+N+Sg:y # ;\ny+N+Pl:ies # ;\n")
    analyzer = morphotax.load(lexc)
    assert analyzer.inflect("body", "+N+Pl", guess=True) == ["bodies"]
    assert analyzer.guess("bodies")[0].text == "body+N+Pl"
    assert analyzer.suggest("body")[0].line == "bod Y ;"
    assert [each.line for each in analyzer.coverage(text="body bodies").entries] == ["bod Y ;"]
