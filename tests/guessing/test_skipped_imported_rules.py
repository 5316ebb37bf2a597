"""Tolerant lookup leaves out a change that a two-level rule or a script's rule makes."""

import pytest

import morphotax

LEXC = """\
Multichar_Symbols +Pl +Acc %{A%} %^
LEXICON Root
kitap N ;
ev N ;
ara N ;
LEXICON N
+Pl:l%{A%}r # ;
+Acc:%^%{A%} # ;
"""
TWOL = """\
Alphabet a e i k l p r t v %{A%}:a %{A%}:e %^:0 %^:y p:b ;
Rules
"harmony" %{A%}:e <=> e ?* _ ;
"voicing" p:b <=> _ %^: ;
"glide" %^:y <=> a _ ;
"""
SCRIPT = """\
define harmony "{A}" -> e || e ?* _ .o. "{A}" -> a ;
define voicing p -> b || _ %^ ;
define glide [..] -> y || a %^ _ ;
define relax v (->) w ;
regex harmony .o. voicing .o. glide .o. %^ -> 0 .o. relax ;
"""


@pytest.mark.parametrize(("name", "rules"), [("a.twol", TWOL), ("a.foma", SCRIPT)])
def test_each_is_named(tmp_path, name, rules):
    (tmp_path / "a.lexc").write_text(LEXC)
    (tmp_path / name).write_text(rules)
    analyzer = morphotax.compile([tmp_path / "a.lexc", tmp_path / name])

    def read(word):
        return [(each.text, each.forgiven) for each in analyzer.analyze(word, tolerant=True, edits=0)]

    assert read("kitaba") == [("kitap+Acc", ())]
    assert read("kitapa") == [("kitap+Acc", ("skipped rule voicing",))]
    assert read("evlar") == [("ev+Pl", ("skipped rule harmony",))]
    assert read("kitapler") == [("kitap+Pl", ("skipped rule harmony",))]
    assert read("araa") == [("ara+Acc", ("skipped rule glide",))]
    assert read("kitape") == [("kitap+Acc", ("skipped rule voicing", "skipped rule harmony"))]
    assert read("kitablar") == []  # the rule is applied too often, and not skipped
    assert analyzer.analyze("kitapa") == []
