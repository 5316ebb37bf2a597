"""lexc files on their own. `test_random_lexc.py` compares whole files with HFST."""

import warnings

import pytest

import morphotax
from morphotax import GrammarError, GrammarWarning
from morphotax.readers.lexc import read_lexc
from morphotax.support.errors import Faults

NOUNS = """Multichar_Symbols +N +Sg +Pl
LEXICON Root
Nouns ;
LEXICON Nouns
cat+N:cat Number "feline" ;
mouse+N+Pl:mice # "weight: 2" ;
LEXICON Number
+Sg:0 # ;
+Pl:s # ;
"""


@pytest.fixture
def compiled(tmp_path):
    def compile_lexc(*texts, name="a{}.lexc", **options):
        paths = [tmp_path / name.format(number) for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return morphotax.compile(paths, **options)

    return compile_lexc


def texts(analyzer, word):
    return [each.text for each in analyzer.analyze(word)]


def test_an_analysis_has_its_lemma_morphemes_and_weight(compiled):
    analyzer = compiled(NOUNS)
    (cats,), (mice,) = analyzer.analyze("cats"), analyzer.analyze("mice")
    assert (cats.text, cats.lemma, mice.lemma, mice.weight) == ("cat+N+Pl", "cat", "mouse", 2)
    assert [each[:3] for each in cats.morphemes] == [("cat+N", "cat", "Nouns"), ("+Pl", "s", "Number")]
    assert analyzer.generate("cat+N+Sg") == ["cat"]


@pytest.mark.parametrize(
    ("entries", "word", "analysis"),
    [
        ("a # ; b # ;", "b", "b"),
        ("a:b\n  # ! comment ;\n  ;", "b", "a"),
        ('a # "with ; and !" ;', "a", "a"),
        ('%<%;%%%0%!%"% :x # ;', "x", '<;%0!" '),
        ("a0b:0c # ;", "c", "ab"),
        ("<n>\\:^ # ;".replace("<", "%<"), "^", "<n>\\"),
        ("END-ing # ;\nEND\nnot lexc at all", "END-ing", "END-ing"),
        ("a B ;LEXICON B\nb # ;", "ab", "ab"),
        ("a B ;\nLEXICON B\nb:C ;\nLEXICON C\n# ;", "a", "ab"),
        ("a Root ;\n# ;", "aaa", "aaa"),
        ("e\u0301:a B ;\nLEXICON B\n:\u0301 # ;", "á", "é"),
        ("a\u00a0b # ;", "a\u00a0b", "a\u00a0b"),
        ("< a ? > # ;\n< þ > # ;", "aþ", "aþ"),
        ("< [a -> b] .o. b+ > # ;", "bb", "aa"),
    ],
)
def test_the_notation_of_entries(compiled, entries, word, analysis):
    analyzer = compiled(f"LEXICON Root\n{entries}")
    assert analysis in texts(analyzer, word) and word in analyzer.generate(analysis)


def test_without_a_root_the_first_lexicon_starts(compiled):
    analyzer = compiled("LEXICON A\na B ;\nLEXICON B\nb # ;\n")
    assert "ab" in analyzer and "b" not in analyzer
    assert "b" in compiled("LEXICON A\na B ;\nLEXICON B\nb # ;\n", start="B")


def test_several_files_are_one_grammar(compiled):
    analyzer = compiled(
        "Multichar_Symbols +N\nLEXICON Stems\ncat+N:cat # ;\n", "dog+N:dog # ;\n", "LEXICON Root\nStems ;"
    )
    assert [analyzer.analyze(word)[0].lemma for word in ("cat", "dog")] == ["cat", "dog"]


def test_a_line_can_be_for_one_direction(compiled):
    analyzer = compiled("LEXICON Root\na:b # ;\na:c # ; ! Dir/LR\nd:b\n # ; ! old Dir/RL\n")
    assert (texts(analyzer, "b"), texts(analyzer, "c")) == (["a"], ["a"])
    assert (analyzer.generate("a"), analyzer.generate("d")) == (["b"], ["b"])


@pytest.mark.parametrize("saved", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows(compiled, saved):
    assert texts(compiled(NOUNS.replace("\n", "\r\n").encode(saved)), "cats") == ["cat+N+Pl"]


@pytest.mark.parametrize(
    ("text", "line", "column", "said"),
    [
        ("LEXICON Root\ncat #\ndog # ;\n", 2, 6, "Put a semicolon"),
        ("LEXICON Root\ncat # ! note\nLEXICON B\n", 2, 6, "Put a semicolon"),
        ("LEXICON Root\nNew York # ;\n", 2, 1, "'% '"),
        ("LEXICON Root\n  a:b:c # ;\n", 2, 3, "%:"),
        ("LEXICON Root\n;\n", 2, 1, "no continuation"),
        ("LEXICON Root\n<n>:a # ;\n", 2, 1, "%<"),
        ('LEXICON Root\n"a # ;\n', 2, 1, '%"'),
        ("LEXICON Root ;\na # ;\n", 1, 14, "no semicolon"),
        ("LEXICON\n", 1, 1, "no name"),
        ("Multichar_symbols +N\nLEXICON Root\na # ;\n", 1, 1, "Did you mean"),
        ("Definitions\nV a | e ;\nLEXICON Root\na # ;\n", 2, 1, "expected a definition"),
        ("! nothing\n", 1, 1, "no lexicon"),
        ('LEXICON Root\na # "weight: 1e999" ;\n', 2, 1, "too large"),
    ],
)
def test_a_fault_has_its_place_and_a_hint(compiled, text, line, column, said):
    with pytest.raises(GrammarError) as raised:
        compiled(text)
    assert (raised.value.line, raised.value.column, len(raised.value.errors)) == (line, column, 1)
    assert said in str(raised.value)


@pytest.mark.parametrize(
    ("text", "line", "said", "words"),
    [
        ("LEXICON Root\na # ;\nb Numbr ;\nLEXICON Number\n# ;", 3, "Did you mean 'Number'", ["a"]),
        ("LEXICON Root\na # ;\nLEXICON Root\nb # ;", 3, "already opened", ["a", "b"]),
        ("LEXICON Root\nxy :a # ;", 2, "beside the colon", ["a"]),
        ("Multichar_Symbols +P10\nLEXICON Root\n+P10:a # ;", 1, "foma would drop", ["a"]),
        ("LEXICON Root\na # ;\nMultichar_Symbols +N", 3, "after other sections", ["a"]),
        ("Multichar_Symbols @R.F@\nLEXICON Root\n@R.F@a:a # ;", 3, "different flags", ["a"]),
        ("LEXICON Root\nx:0 Root ;\na # ;", 2, "can repeat without end", ["a"]),
        ("LEXICON Root\na Root ;", 1, "accepts no word", []),
    ],
)
def test_what_the_tools_build_gets_a_warning(compiled, text, line, said, words):
    with pytest.warns(GrammarWarning, match=said) as caught:
        analyzer = compiled(text)
    assert [each.message.line for each in caught] == [line]
    assert [word for word in "ab" if analyzer.analyze(word)] == words


def test_a_cycle_that_flags_forbid_or_that_writes_nothing_is_no_slip(compiled):
    once = "Multichar_Symbols @D.F@ @P.F.x@\nLEXICON Root\n@D.F@@P.F.x@x:@D.F@@P.F.x@ Root ;\nRoot ;\na # ;"
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert texts(compiled(once, budget=0), "a") == texts(compiled(once), "a") == ["a", "xa"]


def test_att_as_each_tool_writes_it(compiled):
    for text in [
        "0\t1\ta\tb\t0.5\n1\t2\t+N\t@0@\t0\n2\t1.0\n",
        "5 7 a b 1.5\n7 2 +N @_EPSILON_SYMBOL_@\n2\n",
        "0\t1\tx\tx\t0.000000\t\n1\t0.000000\n--\n0\t1\ta\tb\t1.5\t\n1\t2\t+N\tε\t0.000000\t\n2\t0.000000\n",
    ]:
        (found,) = compiled(text, name="a{}.att").analyze("b")
        assert (found.text, found.lemma, found.weight) == ("a+N", "a", 1.5)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("0\t1\ta\ta\nx\n", "2:1: 'x' is not the number of a state"),
        ("0\t1\ta\ta\theavy\n1\n", "1:1: 'heavy' is not a weight"),
        ("0\t1\ta\ta\n", "no final state"),
    ],
)
def test_faults_in_att(compiled, text, said):
    with pytest.raises(GrammarError, match=said):
        compiled(text, name="a{}.att")


def test_a_file_without_letters_can_be_saved(compiled, tmp_path):
    compiled("LEXICON Root\n# ;\n").save(tmp_path / "a.mtax")
    assert "a" not in morphotax.load(tmp_path / "a.mtax")


@pytest.mark.parametrize(
    "entry",
    [
        "к%:от+N:ко%!т #",
        "𐌰+N: #",
        ":é Root2",
        "  Root2",
        'END%  # "a ; b ! c"',
        "Lexicon:x #",
        'a%0+N:0a0\t#"weight: 2"',
    ],
)
def test_an_entry_means_the_same_with_its_semicolon_on_the_next_line(entry):
    """The kernel reads the entries of one line, and Python the others."""

    def read(ending):
        text = f"Multichar_Symbols +N ! я\nLEXICON Root\nя # ;\n{entry}{ending} ! Dir/LR\nLEXICON Root2\nб # ;"
        blocks = read_lexc([("a.lexc", text)], Faults()).blocks
        return [(each.glosses, each.forms, each.tags, each.direction, each.weights, each.meanings) for each in blocks]

    assert read(" ;") == read("\n;")
    assert [block[3] for block in read(" ;")] == ["", "LR", ""]
