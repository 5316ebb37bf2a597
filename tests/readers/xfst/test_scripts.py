"""The commands of a script, the shapes that its result takes, and its faults."""

import warnings

import pytest
from support.foma import flookup, run_foma

import morphotax
from morphotax.support import cache

LEXC = """Multichar_Symbols +N +Pl +Err @P.x.a@ @R.x.a@
LEXICON Root
cat+N:cat Number ;
@P.x.a@fox+N:@P.x.a@fox Number ;
LEXICON Number
# ;
+Pl:^s # ;
@R.x.a@+Pl+Err:@R.x.a@^en # ;
"""
LEXICON = "read lexc nouns.lexc\ndefine Lexicon;\n"
RULES = 'define Epenthesis [..] -> e || x "^" _ s ;\ndefine Cleanup "^" -> 0 ;\n'


@pytest.fixture
def build(tmp_path):
    """The analyzer of these files, and the first lines of its warnings."""

    def build(script, name="main.foma", before=(), **others):
        files = {"nouns.lexc": LEXC, name: script, **{key.replace("_", "."): text for key, text in others.items()}}
        for file, text in files.items():
            (tmp_path / file).write_text(text, encoding="utf-8")
        (tmp_path / "all.morph").write_text("".join(f'Include "{file}"\n' for file in (*before, name)))
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            return morphotax.compile(tmp_path / "all.morph"), [each.message.message.split("\n")[0] for each in caught]

    return build


def texts(analyzer, word):
    return sorted(each.text for each in analyzer.analyze(word))


@pytest.mark.parametrize(
    "script",
    [
        "regex a;\nregex b;\nregex c;\nconcatenate net",
        "regex a;\nregex b;\nregex c;\nregex a b;\nrotate stack\nconcatenate net",
        "regex a;\nregex b;\nregex c;\nturn stack\npop stack\nunion net",
        "regex b:c;\nregex a:b;\ncompose net\ninvert net\none-plus net",
        "regex a|b;\nregex b|c;\nintersect net\nregex a;\nshuffle net",
        "regex a;\nregex b c;\ncrossproduct net\nreverse net\nlower-side net",
        "regex c;\nregex a b;\nignore net\nregex [a|b|c]^<4;\nintersect net",
        "regex a;\nnegate net\nregex [a|b]^<3;\nintersect net",
        "regex a:b c;\nlabel net\nupper-side net",
        "regex a:b;\nsigma net",
        "regex a:b;\nregex b c;\nconc ne\ninv\ndet\nmin\nseq\nrev net\nzero\npr words",
        "define X c;\nregex a b;\nsub def X for a\nsubst sym a for b\npu def X\nuni\nupper\nund X",
        "regex a:b | a:c | b;\nexamb\ntfd\ncompa sig\nlower\nlower-side",
        'set flag-is-epsilon ON\nregex [a b:c] .P. [a "@P.f.x@" b:a | c] ;',
        'set flag-is-epsilon ON\nregex [a b:c] .p. [c:a "@P.f.x@" 0:c | b] ;',
        'regex "ab":c;\nletter machine',
        "regex a:b | a:c | b;\nextract ambiguous",
        "regex a b;\nsubstitute symbol c for a",
        "define X c c;\nregex a b a:b;\nsubstitute defined X for a",
        "def X a b;\nre X X;\ndefine Y\npush Y\nclear stack\npush defined X",
        "define X a;\ndefine X X b;\nregex X;\nundefine X",
        "define Twice(X) X X G;\ndefine Pick(X, Y) X .o. Y;\ndefine G c;\nregex Pick(Twice(a), a -> b || a _);",
        "regex a;\nregex b;\nsave stack two.bin\nclear stack\nload stack two.bin\nconcatenate net",
        'regex a b;\nsave stack one.bin\nclear stack\nregex @"one.bin" c;',
        "define X a;\nsave defined all.bin\ndefine X b;\nload defined all.bin\nregex X;",
        "regex a:b;\nwrite att > one.att\nclear stack\nread att one.att",
        'regex @txt"words.txt" | @stxt"pairs.txt" | @re"one.regex";',
        "read text words.txt\nread spaced-text pairs.txt\nunion net",
        "echo a; b\n# c\nregex a ! d ;\n b;\nprint words\nprint size\ntest null\nminimize net\nset print-space ON",
        'regex ["@P.f.x@" a | b] "@R.f.x@" c;\neliminate flag f\nregex a c -> b;\nturn stack\ncompose net',
    ],
)
def test_commands_agree_with_foma(script, build, tmp_path):
    analyzer, _ = build(script + "\n", words_txt="ab\n\nc\n", pairs_txt="a b\nc 0 a\n\nb b\n", one_regex="a:c c;\n")
    assert not list(tmp_path.glob("*.bin")) and not list(tmp_path.glob("*.att"))
    run_foma(f"{script}\ndefine Result;\nclear stack\npush Result\nsave stack result.bin", tmp_path)
    words = [""]
    for _ in range(5):
        words += [word + letter for word in words for letter in "abc"]
    expected = flookup(tmp_path / "result.bin", set(words) - {""})
    assert any(expected.values())
    assert {word: set(texts(analyzer, word)) for word in expected} == expected


def test_a_cascade_keeps_its_entries_and_names_its_rules(build):
    cascade = 'define Rules Epenthesis .o. Cleanup ;\nregex ~$["+Err"] .o. Lexicon .o. Rules ;'
    analyzer, warned = build("set flag-is-epsilon ON\n" + LEXICON + RULES + cascade)
    (analysis,) = analyzer.analyze("foxes")
    assert (analysis.text, analysis.lemma, len(analysis.morphemes)) == ("fox+N+Pl", "fox", 2)
    assert not analyzer.analyze("foxen") and not warned
    assert "Epenthesis" in str(analyzer.explain("foxs"))


def test_rules_see_flags_unless_told_otherwise(build):
    script = LEXICON + 'regex Lexicon .o. "^" -> i || x _ .o. "^" -> 0 ;'
    analyzer, warned = build(script)
    assert analyzer.generate("fox+N+Pl+Err") == ["foxen"]
    assert warned == ["the rules see the lexicon's flags, as in foma"]
    assert build("set flag-is-epsilon ON\n" + script)[0].generate("fox+N+Pl+Err") == ["foxien"]


def test_a_rule_that_deletes_a_flag_frees_the_word(build):
    analyzer, _ = build(LEXICON + 'regex Lexicon .o. "@R.x.a@" | "^" -> 0 ;')
    assert texts(analyzer, "caten") == ["cat+N+Pl+Err"]


def test_a_script_without_a_lexicon_is_a_rule_file(build):
    analyzer, _ = build(RULES + "read regex [ Epenthesis .o. Cleanup ] ;", "rules.xfscript", ["nouns.lexc"])
    assert analyzer.generate("fox+N+Pl") == ["foxes"]
    analyzer, _ = build("[ %^:0 | c | a | t | s ]* ;", "only.regex", ["nouns.lexc"])
    assert (analyzer.generate("cat+N+Pl"), analyzer.generate("fox+N")) == (["cats"], [])


def test_a_rule_file_is_told_that_it_sees_no_flags(build):
    _, warned = build('s -> z || "@P.x.a@" ?* _ ;', "voice.regex", ["nouns.lexc"])
    assert warned == ["this rule names flags, and a rule file does not see any"]


def test_rules_after_a_native_lexicon_may_name_its_boundary(build):
    native = "Class N\nfox\nClass Number\n<pl>:s\nConstraints\nN << Number\n"
    analyzer, _ = build(RULES + "regex Epenthesis ;", before=["native.morph"], native_morph=native)
    assert analyzer.generate("fox<pl>") == ["foxes"]


def test_weights(build):
    script = LEXICON + 'regex Lexicon .o. "^" -> 0 .o. t (->) d::1.5 .o. [?*]::1 ;'
    analyzer, _ = build(script, "a.xfscript")
    assert [analyzer.analyze(word)[0].weight for word in ("cats", "cads")] == [1, 2.5]
    assert build("t (->) d::1.5 ;", "relax.regex", ["nouns.lexc"])[1] == ["the weights of this rule are left out"]


def test_a_compiled_file_is_made_from_its_source_if_it_is_needed(build):
    script = 'define Unused @"gone.fst";\nregex @"stems.fst" s:z ;'
    assert texts(build(script, stems_xfst="regex {cat};\n")[0], "catz") == ["cats"]


def test_a_wildcard_beside_a_lexicon_stands_for_any_letter(build):
    analyzer, warned = build(LEXICON + 'regex Lexicon | ?+ "+Guess":0 ;')
    assert texts(analyzer, "Zж") == ["Zж+Guess"]
    assert not any("wildcard" in each for each in warned)


def test_rules_are_not_composed_with_each_other(build, monkeypatch):
    """Together they would remember sixteen letters."""
    monkeypatch.setenv("MORPHOTAX_MAX_ARCS", "20000")
    rules = " .o. ".join(f"z -> {letter} || {letter} ?* _" for letter in "abcdefghijklmnop")
    assert texts(build(f"define Rules {rules};\nregex [{{abz}} .o. Rules] | x ;")[0], "aba") == ["abz"]


def test_a_slow_rule_is_kept_by_its_content(build, monkeypatch):
    monkeypatch.setattr("morphotax.rules.calculus.stored._WORTH_KEEPING", -1)
    found, get = [], cache.get
    monkeypatch.setattr(cache, "get", lambda key: found.append((key[:8], get(key))) or found[-1][1])
    for words, vowels, expected in [("{kat}", "a|o", "kxt"), ("{zu}|{kot}", "a|o", "kxt"), ("{kot}", "a|u", "kot")]:
        found.clear()
        assert build(f"define V {vowels};\nregex {words} .o. V -> x || k _ t ;")[0].analyze(expected)
        assert any(payload for kind, payload in found if kind == "calculus") == words.startswith("{zu}")


def test_definitions_may_build_on_each_other_without_end(build):
    script = "define X a;\n" + "define X X | b;\n" * 1500 + "regex X;"
    assert texts(build(script)[0], "b") == ["b"]


def test_a_symbol_that_no_word_can_hold_is_dropped(build, tmp_path):
    analyzer, _ = build('regex [a | b | {c\n}] .o. b -> "\\u000A" ;')
    analyzer.save(tmp_path / "a.mtax")
    assert [bool(morphotax.load(tmp_path / "a.mtax").analyze(word)) for word in "abc"] == [True, False, False]


@pytest.mark.parametrize(
    ("script", "warning"),
    [
        ("regex Vowel b;\ndefine Vowel a;", "Vowel is defined only at"),
        ("define Words {cat};", "the stack is empty, so the last definition is used"),
        ("regex a b", "foma would drop this last expression"),
        ("define A [a]\ndefine B [b] ;\nregex A ;", "the next definition is part of this one"),
        ("regex a^{2};", "^ means nothing here, and is passed over as in foma"),
        ("regex a .o. a ->@ b;", "->@ matches from the left, as it does in foma"),
        ("set flag-is-epslon ON\nregex a;", "there is no variable flag-is-epslon"),
        ("read lexc stray.lexc", "these words are passed over, as in foma"),
    ],
)
def test_warnings(script, warning, build):
    (found,) = build(script, stray_lexc="LEXICON Root\na B ;\n-----\n! no;\nLEXICON B\n# ;\n")[1]
    assert found.startswith(warning)


@pytest.mark.parametrize(
    ("script", "line", "column", "message"),
    [
        ("regex a;\nsystem touch ran", 2, 1, "may not run a shell command"),
        ("regex a;\nregx b;", 2, 1, "Did you mean 'regex'?"),
        ("define A a\ndefine B b;\nregex B;", 1, 11, "does not end"),
        ("regex a b\nsave stack a.bin", 1, 10, "does not end"),
        ("regex a\n  [b | c;", 2, 3, "this [ is never closed"),
        ('regex "a;', 1, 7, 'this " is never closed'),
        ("regex a | | b;", 1, 11, "write %|"),
        ("regex a -> b || c;", 1, 18, "_ between the left and the right context"),
        ("regex a_b;", 1, 8, "write %_"),
        ("define F(X) X;\nregex F(a, b);", 2, 7, "F is given 2 arguments"),
        ("define F(X) F(X);\nregex F(a);", 1, 13, "levels of nesting"),
        ("regex " + "[" * 60 + "a" + "]" * 60 + ";", 1, 57, "levels of nesting"),
        ("regex a^1000;", 1, 8, "MORPHOTAX_MAX_COUNT"),
        ("regex a;\ndefine Big ?* a ?^20;\nregex a .o. Big;", 2, 12, "MORPHOTAX_MAX_ARCS"),
        ("regex _eq(x a+ y x a+ y, x, y);", 1, 7, "needs a longest part"),
        ("regex _loweruniq(a);", 1, 7, "_loweruniq is not supported"),
        ("regex (∃x)(x ∈ a);", 1, 8, "first-order logic is not supported"),
        ("regex a;\ncompile-replace", 2, 1, "needs a side"),
        ('regex "^[" a+ "^]";\ncompile-replace lower', 2, 1, "is not finite"),
        ('regex "^[" %[ a "^]";\ncompile-replace lower', 2, 1, "in ^[[a^], this [ is never closed"),
        ("set recursive-define ON\nregex a;", 1, 5, "not supported"),
        ("invert net\nregex a;", 1, 1, "the stack has no network"),
        ("define Vowel a;\npush Vowl", 2, 6, "Did you mean 'Vowel'?"),
        ("read lexc noun.lexc", 1, 11, "Did you mean 'nouns.lexc'?"),
        ("source main.foma", 1, 8, "the scripts form a cycle"),
        ('regex @"main.bin";', 1, 7, "a compiled file that this script has not saved"),
        ("echo nothing", 1, 1, "this script makes no network"),
    ],
)
def test_faults(script, line, column, message, build, monkeypatch):
    monkeypatch.setenv("MORPHOTAX_MAX_ARCS", "100000")
    with pytest.raises(morphotax.GrammarError) as raised:
        build(script)
    (error,) = raised.value.errors
    assert (error.line, error.column) == (line, column)
    assert message in error.message
