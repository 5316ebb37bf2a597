"""Files as editors and spreadsheets save them give the result of the clean file, in Python and on the command line."""

import codecs
import csv
import io
import os
import re
import subprocess
import sys
from unicodedata import normalize

import pytest
from support.expansion import assert_words, check, pairs

import morphotax

GRAMMAR = """\
! Noms
Feature genre m f
Feature nombre sg pl
Values tous = sg pl
Bundle Féminin = U[genre f]
Class Nom 1 lemma
café  U[genre m]  ! une remarque
fée   Féminin {rare} @0.5
œil   m pl=yeux
Include "données.csv"
Stems for Nom
stem = citation - "é" + "é"
stem = citation
Table Nombre for Nom not {figé}
sg  -
pl  -s
Table Figé for {figé}
tous -
Constraints
Nom | {rare} = 1
Rules
$V = [éè]
after Nom if [nombre pl]: s -> x / au ^ _ #
Example cafés café<pl>
"""
ROWS = [
    ["form", "gloss", "class", "tags", "weight", "genre"],
    ["château", "", "Nom", "", "1.5", "m"],
    ["maïs", "", "", "figé rare", "", "m"],
    ["clé", "clef", "Nom", "", "2", "f"],
]
TOML = """\
[classes.Nom]
count = "1"
morphemes = ["café {rare}", { form = "fée", weight = 0.5 }]
"""
ANSWERS = {
    "café": ("café<sg>", 0, "m"),
    "cafés": ("café<pl>", 0, "m"),
    "fées": ("fée<pl>", 0.5, "f"),
    "yeux": ("œil<pl>", 0, "m"),
    "châteaux": ("château<pl>", 1.5, "m"),
    "clés": ("clef<pl>", 2, "f"),
}
INPUT = "".join(word + "\n" for word in (*ANSWERS, "cafe"))
OUTPUT = "".join(f"{word}\t{text}\n\n" for word, (text, *_) in ANSWERS.items()) + "cafe\t+?\n\n"

SAVED = {
    "clean": str.encode,
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: codecs.BOM_UTF16_LE + text.replace("\n", "\r\n").encode("utf-16-le"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
    "decomposed": lambda text: normalize("NFD", text).encode(),
}


def table(rows=ROWS, **dialect):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n", **dialect).writerows(rows)
    return text.getvalue()


def save(folder, grammar=GRAMMAR, rows=None, encode=str.encode, name="données.csv"):
    folder.mkdir(exist_ok=True)
    (folder / name).write_bytes(rows if isinstance(rows, bytes) else encode(rows or table()))
    (folder / "grammar.morph").write_bytes(encode(grammar.replace("données.csv", normalize("NFC", name))))
    return folder


def result(path, **options):
    """All that can be seen of all the words."""
    found = morphotax.compile(path, **options).words()
    parts = ((word, each, [(m.gloss, m.form, m.cls, sorted(m.tags)) for m in each.morphemes]) for word, each in found)
    return sorted((word, each.text, each.weight, each.features, morphemes) for word, each, morphemes in parts)


def run(*arguments, stdin=b"", **environment):
    command = [sys.executable, "-m", "morphotax", *map(str, arguments)]
    done = subprocess.run(command, input=stdin, capture_output=True, env=os.environ | environment, timeout=120)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    found = result(save(tmp_path_factory.mktemp("clean")))
    assert ANSWERS.items() <= {word: (text, w, features["genre"]) for word, text, w, features, _ in found}.items()
    assert len(found) == 12
    return found


@pytest.mark.parametrize("form", SAVED)
def test_encodings_and_line_ends(form, clean, tmp_path):
    encode = SAVED[form]
    assert result(save(tmp_path, encode=encode)) == clean
    status, output, messages = run("analyze", tmp_path, stdin=encode(INPUT))
    assert (status, normalize("NFC", output), messages) == (0, OUTPUT, "")  # a word is echoed as it was typed
    (tmp_path / "a.toml").write_bytes(encode(TOML))
    assert [each[:3] for each in result(tmp_path / "a.toml")] == [("café", "café", 0), ("fée", "fée", 0.5)]


@pytest.mark.parametrize("page", ["cp1252", "mac-roman", "iso8859-15"])
def test_a_code_page_is_refused_until_it_is_named(page, clean, tmp_path):
    save(tmp_path, encode=lambda text: text.encode(page))
    status, output, message = run("analyze", tmp_path, "café")
    assert (status, output) == (1, "")
    assert "grammar.morph:5:9:" in message and "--encoding" in message
    assert result(tmp_path, encoding=page) == clean
    assert run("analyze", tmp_path, "--encoding", page, stdin=INPUT.encode(page)) == (0, OUTPUT, "")


def test_a_named_code_page_leaves_unicode_files_alone(clean, tmp_path):
    save(tmp_path, rows=table().encode("cp1252"))
    with pytest.raises(morphotax.GrammarError, match=r"données.csv:2:3: .*code page") as raised:
        morphotax.compile(tmp_path)
    assert len(raised.value.errors) == 1
    assert result(tmp_path, encoding="cp1252") == clean


@pytest.mark.parametrize(
    "locale",
    [
        {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
        {"LC_ALL": "POSIX"},
        {"LC_ALL": "tr_TR.ISO-8859-9"},
        {"PYTHONIOENCODING": "cp1252"},
    ],
    ids=lambda locale: "-".join(locale.values()),
)
def test_the_locale_changes_nothing(locale, tmp_path):
    save(tmp_path, name="a.csv")
    assert run("analyze", tmp_path, stdin=INPUT.encode(), **locale) == (0, OUTPUT, "")
    assert run("analyze", tmp_path, *INPUT.split(), **locale) == (0, OUTPUT, "")
    assert run("inflect", tmp_path, "œil", "nombre=sg", **locale)[1].split()[-1:] == ["œil"]


def test_the_locale_does_not_hide_a_file_name(tmp_path):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert run("analyze", save(tmp_path), stdin=INPUT.encode(), **ascii_only) == (0, OUTPUT, "")


@pytest.mark.parametrize("space", ["\u00a0", "\u202f", "\u3000", "\t", " \u00a0"])
def test_any_space_separates_tokens(space, clean, tmp_path):
    lines = (space + line.replace(" ", space) + space for line in GRAMMAR.splitlines())
    rows = table([[cell.replace(" ", space) + space for cell in row] for row in ROWS]) if space != "\t" else None
    assert result(save(tmp_path, "\n".join(lines), rows)) == clean
    (tmp_path / "a.toml").write_text(TOML.replace(" ", space), "utf-8")
    assert [each[:3] for each in result(tmp_path / "a.toml")] == [("café", "café", 0), ("fée", "fée", 0.5)]


@pytest.mark.parametrize("quotes", ["“{}”", "„{}“", "”{}”", "«{}»", "«\u00a0{}\u00a0»", "‘{}’", "'{}'"])
def test_quotes_around_a_path(quotes, clean, tmp_path):
    assert result(save(tmp_path, GRAMMAR.replace('"données.csv"', quotes.format("données.csv")))) == clean


def test_curly_quotes_in_a_stem_and_a_decomposed_file_name(clean, tmp_path):
    assert result(save(tmp_path, GRAMMAR.replace('"é"', "“é”"), name=normalize("NFD", "données.csv"))) == clean


COMMAS = [[cell.replace(".", ",") for cell in row] for row in ROWS]
TABLES = {
    "semicolons and a decimal comma": table(COMMAS, delimiter=";"),
    "commas and a decimal comma": table(COMMAS),
    "tabs": table(delimiter="\t"),
    "all quoted": table(quoting=csv.QUOTE_ALL),
    "a declared separator": "sep=;\n" + table(delimiter=";"),
    "headers in any case": table([[f" {name.upper()} " for name in ROWS[0]], *ROWS[1:]]),
    "a title": table([["Word forms, 2019"], [], [""] * 6, *ROWS]),
    "empty rows and columns": table([["", *row[:2], "", *row[2:], ""] for row in (*ROWS[:2], [""] * 6, *ROWS[2:])]),
    "columns in another order": table([row[::-1] for row in ROWS]),
    "notes": table([["#", *ROWS[0], "! said by"], *([str(n), *row, "A. B., twice"] for n, row in enumerate(ROWS[1:]))]),
}


@pytest.mark.parametrize("form", TABLES)
@pytest.mark.parametrize("name", ["a.csv", "a.TSV"])
def test_table_dialects(form, name, clean, tmp_path):
    assert result(save(tmp_path, rows=TABLES[form], name=name)) == clean


def test_excels_unicode_text(clean, tmp_path):
    assert result(save(tmp_path, rows=SAVED["utf-16"](table(delimiter="\t")), name="a.txt")) == clean


def test_a_workbook(clean, tmp_path):
    book = pytest.importorskip("openpyxl").Workbook()
    for row in [["Noms"], [], *ROWS]:
        book.active.append([float(cell) if cell[:1].isdigit() else normalize("NFD", cell) or None for cell in row])
    book.save(data := io.BytesIO())
    assert result(save(tmp_path, rows=data.getvalue(), name="a.xlsx")) == clean
    assert run("analyze", tmp_path, stdin=INPUT.encode()) == (0, OUTPUT, "")


@pytest.mark.parametrize(
    ("rows", "place", "words"),
    [
        ("form,genre\nchat,m\nrat,n\n", (3, 5), "not a value of genre"),
        ("form,weight\nchat,1.000.5\n", (2, 6), "not a weight"),
        ("form,notes\nchat,heard twice\n", (2, 6), "head it '! notes'"),
        ("form,said by\nchat,A\nrat,B\n", (1, 6), "head it '! said by'"),
        ("form,class\nchat,Nom\nrat,nom\nver,nom\n", (3, 5), "Did you mean 'Nom'"),
        ("form,genre\n,m\n", (2, 1), "no form"),
        ("gloss,form\nchat,a\\\n", (2, 6), "backslash"),
        ("from,genre\nchat,m\n", (1, 1), "Did you mean 'form'"),
    ],
)
def test_a_fault_in_a_table_names_its_cell(rows, place, words, tmp_path):
    with pytest.raises(morphotax.GrammarError, match=re.escape(words)) as raised:
        morphotax.compile(save(tmp_path, GRAMMAR.replace("{rare} @", "{rare} {figé} @"), rows))
    assert [(each.path, each.line, each.column) for each in raised.value.errors] == [
        (str(tmp_path / "données.csv"), *place)
    ]


def suffixed(stem, suffix, rule=""):
    return f"Class Stem 1 lemma\n{stem}\nClass Suffix 1\n{suffix}\nConstraints\nStem << Suffix\nRules\n{rule}"


SCRIPTS = {
    "a mark from a morpheme": (suffixed("ba", "<hi>:\u0301"), "bá", "ba<hi>"),
    "a mark in a gloss": (suffixed("ba", "\u0301"), "bá", "bá"),
    "a mark from a cell": ("Class S 1 lemma\nba\nTable T for S\n<hi> -\u0301", "bá", "ba<hi>"),
    "a mark from a stem": ('Class S 1 lemma\nba\nStems for S\nstem = citation + "\u0301"', "bá", "ba"),
    "a mark from a rule": (suffixed("ba", "<hi>:n", "0 -> \u0301 / a _ ^"), "bán", "ba<hi>"),
    "a rule about a mark": (suffixed("ba", "<hi>:\u0301", "^\u0301 -> \u0300"), "bà", "ba<hi>"),
    "marks in the other order": (suffixed("bé", "<x>:\u0323"), "bẹ́", "bé<x>"),
    "Navajo": (suffixed("są́", "<x>:ąa", "ą -> o, a -> e"), "są́oe", "są́<x>"),
    "Navajo in two parts": (suffixed("są", "\u0301"), "są́", "są́"),
    "Yoruba": (suffixed("ẹ̀kọ́", "<x>:ẹ", "[ẹ̀ọ] -> i / # _"), "ikọ́ẹ", "ẹ̀kọ́<x>"),
    "any letter is a whole one": (suffixed("ką́", "<x>:n", ". -> 0 / _ ^"), "kn", "ką́<x>"),
    "Arabic": (suffixed("كَتَبَ", "<1>:تُ", "\u064e -> \u0652 / _ ^"), "كَتَبْتُ", "كَتَبَ<1>"),
    "Arabic shadda before a vowel": (suffixed("رد\u0651", "\u064e"), "رد\u0651\u064e", "رد\u0651\u064e"),
    "Arabic hamza": (suffixed("سا", "<x>:\u0654ل"), "سأل", "سا<x>"),
    "Devanagari": (suffixed("लड़का", "<pl>:ों", "ा -> 0 / _ ^"), "लड़कों", "लड़का<pl>"),
    "Devanagari nukta": (suffixed("\u095cड", "<x>:ा", "ड -> ट"), "\u095cटा", "\u095cड<x>"),
    "Tamil two-part vowel": (suffixed("க\u0bc6", "\u0bbe"), "கொ", "கொ"),
    "Hangul coda": (suffixed("가", "<adn>:\u11ab"), "간", "가<adn>"),
    "Hangul in jamo": (suffixed("\u1100", "\u1161\u11b8니다"), "갑니다", "갑니다"),
    "joiners": (suffixed("क्\u200dष", "<x>:\u200cها"), "क्\u200dष\u200cها", "क्\u200dष<x>"),
    "a space": (suffixed("ice\\ cream", "<x>:\\ up", "e \\  -> y"), "icycream up", "ice cream<x>"),
}


@pytest.mark.parametrize("name", SCRIPTS)
@pytest.mark.parametrize("saved", ["NFC", "NFD"])
def test_a_word_is_found_however_it_is_typed(name, saved):
    grammar, word, analysis = SCRIPTS[name]
    word, analysis = normalize("NFC", word), normalize("NFC", analysis)
    analyzer = check(normalize(saved, grammar), {(word, analysis)})
    for typed in ("NFC", "NFD"):
        assert [each.text for each in analyzer.analyze(normalize(typed, word))] == [analysis]
        assert [[each.text for each in found] for found in analyzer.analyze_many([normalize(typed, word)])] == [
            [analysis]
        ]
        assert analyzer.generate(normalize(typed, analysis)) == [word]
        assert normalize(typed, word) in analyzer
        assert analyzer.inflect(normalize(typed, analyzer.analyze(word)[0].lemma), {}) == [word]


def test_scripts_on_the_command_line(tmp_path):
    stems, words = ("ba", "są", "가", "ice\\ cream"), ["bá", "są́", "간", "ice crea\u1e3f"]
    (tmp_path / "a.morph").write_text(suffixed("\n".join(stems), "\u0301\n\u11ab"), "utf-8")
    for command in ("analyze", "generate"):
        status, output, _ = run(command, tmp_path / "a.morph", stdin=normalize("NFD", "\n".join(words)).encode())
        assert (status, [line.split("\t")[1] for line in output.split("\n") if line]) == (0, words)


LETTERS = "'ʼ’:!#0"


@pytest.mark.parametrize("letter", LETTERS)
def test_punctuation_as_a_letter(letter):
    x = "\\" + letter
    grammar = f"""
        Class Stem 1 lemma
        {x}
        {x}a{x} <y>={x}o
        Table T for Stem
        <x> {x}-{x}
        <y> [short]b
        Stems for Stem
        short = citation - "{x}"
        Rules
        $L = [{x}]
        b -> {x} $L / # _"""
    words = "XXX X<x>, XX X<y>, XXaXX XaX<x>, Xo XaX<y>"
    check(grammar, words.replace("X", letter))


def test_punctuation_where_it_needs_no_backslash():
    grammar = """
        Class Stem 1 lemma
        'a!#0 <y>=':!#0
        Table T for Stem
        <x> ':-!#0
        <y> -
        Rules
        [':!0] -> x / # _
        a! -> ʼ’"""
    check(grammar, "x:'ʼ’#0!#0 'a!#0<x>, x:!#0 'a!#0<y>")


@pytest.mark.parametrize("letter", LETTERS)
def test_punctuation_in_a_table_needs_no_backslash(letter, tmp_path):
    forms = [f"{letter}a", f"a{letter}", f"a{letter} {letter}b", "\\0" if letter == "0" else letter]
    grammar = 'Class A 1\nInclude "données.csv"'
    analyzer = morphotax.compile(save(tmp_path, grammar, table([["form"], *([form] for form in forms)])))
    assert_words(analyzer, {(form.lstrip("\\"),) * 2 for form in forms})


def test_zero_in_a_table_is_nothing(tmp_path):
    save(tmp_path, 'Class A 1\nInclude "données.csv"', "form,gloss\na,0\n")
    assert [each.text for each in morphotax.compile(tmp_path).analyze("a")] == [""]
    save(tmp_path, suffixed("ka", 'Include "données.csv"'), "form,gloss\n0,<sg>\n,<du>\n\\0,<pl>\n")
    assert_words(morphotax.compile(tmp_path), pairs("ka ka<sg>, ka ka<du>, ka0 ka<pl>"))


def test_apostrophes_stay_distinct():
    check("Class A 1\nk'a\nkʼa\nk’a\nRules\nʼ -> h, \\' -> j", "kja k'a, kha kʼa, k’a")
