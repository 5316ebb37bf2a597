"""Characters that cannot be seen give the clean file's result, or a message that names them."""

import warnings
from unicodedata import normalize

import pytest

import morphotax

CAFE = "LEXICON Root\ncafé # ;\n"
TWOL = 'Alphabet c a f é é:e ;\nRules\n"r" é:e <=> f _ ;\n'


def nfd(text):
    return normalize("NFD", text)


@pytest.fixture
def build(tmp_path):
    """The analyzer of the files in a row, or None; and all that is said of them."""

    def build(**files):
        for name, text in files.items():
            (tmp_path / name.replace("_", ".")).write_text(text, encoding="utf-8")
        included = (name.replace("_", ".") for name in files if not name.startswith("read"))
        (tmp_path / "all.morph").write_text("".join(f'Include "{name}"\n' for name in included))
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                return morphotax.compile(tmp_path / "all.morph"), "\n".join(str(each.message) for each in caught)
            except morphotax.GrammarError as error:
                return None, str(error)

    return build


@pytest.mark.parametrize("character", ["\u00a0", "\u202f", "\u200b", "\u00ad", "\u200e", "\ufeff"])
@pytest.mark.parametrize(
    "files",
    [
        {"a_lexc": "LEXICON Root\ncat~ # ;\n"},
        {"a_lexc": "LEXICON Root\ncat~# ;\n"},
        {"a_lexc": "LEXICON~Root\ncat # ;\n"},
        {"a_lexd": "PATTERNS\nA\nLEXICON A\ncat~\n"},
        {"a_lexd": "PATTERNS\nA~\nLEXICON A\ncat\n"},
        {"a_lexc": CAFE, "a_twol": 'Alphabet a~b a:b ;\nRules\n"r" a:b <=> _ ;\n'},
        {"a_lexc": CAFE, "a_twol": 'Alphabet a b a:b ;\nRules\n"r" a:b <=>~_ ;\n'},
        {"a_foma": "regex a~b ;\n"},
        {"a_foma": "read text read.txt\n", "read_txt": "cat~\n"},
        {"a_att": "0\t1\tc\tc~\n1\n"},
        {"a_att": "0 1 c~c\n1\n"},
        {"a_att": "0\t1\tc\tc\n1~\n"},
        {"a_fst": "$A$ = cat~| dog\n$A$\n"},
        {"a_fst": '"read.txt"\n', "read_txt": "cat~\n"},
    ],
)
def test_an_invisible_character_is_named(build, files, character):
    assert f"U+{ord(character):04X}" in build(**{k: v.replace("~", character) for k, v in files.items()})[1]


def test_one_that_is_escaped_quoted_or_in_a_comment_is_not(build):
    analyzer, said = build(a_lexc='LEXICON Root\n1%\u00a01 # "a\u00a0b" ; ! \u200b\n“:“ # ;\n”:” # ;\n')
    assert "1\u00a01" in analyzer and not said


@pytest.mark.parametrize(
    ("files", "code"),
    [
        ({"a_foma": "regex {cat} “+Sg”:0 ;"}, "201C"),
        ({"a_foma": "regex {cat} .o. a –> b ;"}, "2013"),
        ({"a_lexc": "LEXICON Root\ncat # “a pet” ;\n"}, "201C"),
        ({"a_lexc": CAFE, "a_twol": TWOL.replace('"r"', "“r”")}, "201C"),
        ({"a_toml": "include = [“b.morph”]\n"}, "201C"),
    ],
)
def test_a_word_processors_punctuation_is_named(build, files, code):
    assert f"U+{code}" in build(**files)[1]


def test_a_name_that_only_looks_the_same(build):
    assert "U+200B" in build(b_morph="Class N\u200b\ncat\nConstraints\nN = 1\n")[1]


def test_spaces_after_a_listed_word_are_dropped(build):
    assert "cat" in build(a_foma="read text read.txt\n", read_txt="cat \n")[0]


@pytest.mark.parametrize("rules", [{"a_twol": TWOL}, {"a_regex": "é -> e ;"}])
def test_rules_in_nfd_apply_to_a_lexicon_in_nfc(build, rules):
    analyzer, _ = build(a_lexc=CAFE, **{name: nfd(text) for name, text in rules.items()})
    assert analyzer.generate("café") == ["cafe"]


@pytest.mark.parametrize(
    "files",
    [
        {"a_lexc": nfd(CAFE), "a_twol": TWOL},
        {"a_lexc": CAFE + nfd("thé # ;\n"), "a_twol": TWOL},
        {"a_lexd": nfd("PATTERNS\nA\nLEXICON A\ncafé\n"), "a_twol": TWOL},
        {"read_lexc": CAFE, "a_foma": nfd("read lexc read.lexc\ndefine L ;\nregex L .o. {fé} -> e ;")},
        {"b_morph": "Class N\ncafé\n", "a_regex": nfd("{fé} -> e ;")},
        {"a_lexc": "LEXICON Root\nNé ;\n" + nfd("LEXICON Né\na # ;\n")},
        {"a_foma": "define Dié a ;\n" + nfd("regex Dié ;")},
    ],
)
def test_two_normal_forms_are_told(build, files):
    assert "normal form" in build(**files)[1]


def test_not_where_the_rules_have_both_or_do_not_see_the_letter(build):
    assert not build(a_lexc=nfd(CAFE), a_regex=nfd("{é}") + " (->) é ;")[1]
    assert not build(a_lexc=nfd("LEXICON Root\nthé:ta # ; ! é\n"), a_twol=TWOL)[1]


def test_a_tag_is_the_same_in_both_forms(build):
    analyzer, _ = build(a_lexc="Multichar_Symbols +Nég\n" + nfd("LEXICON Root\nva+Nég:va # ;\n"))
    assert analyzer.analyze("va")[0].lemma == "va"
