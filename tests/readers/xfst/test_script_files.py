"""What a script shares with the files that it reads, and results that hold no word."""

import pytest

import morphotax
from morphotax.cli import main

NOUNS = 'Multichar_Symbols +Pl +Ani\nLEXICON Root\ncat+Ani:cat N ;\nLEXICON N\n+Pl:%>s # "weight: 2" ;\n'


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(**files):
        for name, text in files.items():
            (tmp_path / name.replace("_", ".")).write_text(text, encoding="utf-8")

    return write


def test_foma_shares_definitions_with_lexc_and_hfst_does_not(write):
    script = "define Stem {gat} ;\nread lexc a.lexc\ndefine L ;\nregex L .o. V -> x ;\n"
    write(a_lexc="Definitions\nV = o ;\nLEXICON Root\n< Stem o > # ;\n", a_foma=script, a_xfscript=script)
    assert morphotax.compile("a.foma").generate("gato") == ["gatx"]
    assert morphotax.compile("a.xfscript").generate("Stemo") == ["Stemo"]


@pytest.mark.parametrize("script", ["a.foma", "a.xfscript"])
def test_an_entry_reads_files(write, script):
    write(a_lexc='LEXICON Root\n< @txt"w.txt" @"end.fst" > # ;\n', w_txt="cat\n", end_xfst="regex s ;")
    write(**{script: "read lexc a.lexc\n"})
    assert "cats" in morphotax.compile(script)


def test_a_compiled_analyzer_is_used_with_its_rules_and_weights(write):
    write(a_lexc=NOUNS, b_regex="%> -> 0 ;", a_morph='Include "a.lexc"\nInclude "b.regex"\n')
    write(c_foma='regex [0 <- "+Ani"] .o. @"a.mtax" ;')
    morphotax.compile("a.morph").save("a.mtax")
    morphotax.compile("c.foma").save("c.mtax")
    assert [(each.text, each.weight) for each in morphotax.load("c.mtax").analyze("cats")] == [("cat+Pl", 2)]


def test_the_deferred_constraints_of_a_compiled_analyzer_hold(write):
    write(a_morph="Class A\na\nClass B\nb\nConstraints\nA << B\n", c_foma="load stack a.mtax\n")
    morphotax.compile("a.morph", budget=0).save("a.mtax")
    analyzer = morphotax.compile("c.foma")
    assert ("ab" in analyzer, "ba" in analyzer) == (True, False)


def test_the_cache_notices_a_source_that_appears(write, capfd):
    write(g_foma='regex @"u.fst" ;', u_lexc="LEXICON Root\ncat # ;\n")
    main(["analyze", "g.foma", "cat"])
    write(u_xfst="regex {dog} ;")
    main(["analyze", "g.foma", "dog"])
    assert "dog\tdog\n" in capfd.readouterr().out


@pytest.mark.parametrize("side", ["lower", "upper"])
def test_compile_replace(write, side):
    entries = "LEXICON Root\n@P.n.pl@:@P.n.pl@^[{ Stem ;\nLEXICON Stem\nbuku End ;\npen End ;\n"
    entries += "LEXICON End\n+Pl@R.n.pl@:}Link^2^]@R.n.pl@ # ;\n"
    turn = "invert net\n" * (side == "upper")
    write(a_lexc="Multichar_Symbols +Pl ^[ ^] @P.n.pl@ @R.n.pl@\n" + entries)
    write(a_xfst=f"define Link a ;\nread lexc a.lexc\n{turn}compile-replace {side}\n{turn}define Link b ;")
    assert [morphotax.compile("a.xfst").generate(f"{stem}+Pl") for stem in ("buku", "pen")] == [["bukuaa"], ["penaa"]]


def test_lenient_composition_passes_over_flags(write):
    write(a_foma='set flag-is-epsilon ON\nregex [a "@P.f.x@" [b:x | b:y] | c] .O. a x ;')
    analyzer = morphotax.compile("a.foma")
    assert (analyzer.generate("ab"), analyzer.generate("c")) == (["ax"], ["c"])


@pytest.mark.parametrize(
    ("script", "line"),
    [
        ("regex L\n.o. %> -> 0\n.o. $z\n.o. a -> b ;", 5),
        ('regex [$"+Sg"\n.o. ?*\n.o. L] | [L & z] ;', 3),
        ("define M L | L ;\nregex [?*\n.o. M\n.o. $z] x ;", 6),
    ],
)
def test_the_step_that_leaves_no_word_is_named(write, script, line):
    write(a_lexc=NOUNS, a_foma="read lexc a.lexc\ndefine L ;\n" + script)
    with pytest.warns(morphotax.GrammarWarning) as caught:
        morphotax.compile("a.foma")
    assert line in [each.message.line for each in caught if "after this" in each.message.message]
