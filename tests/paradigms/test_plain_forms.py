"""What a paradigm opens with. The expected tables are those of school grammars."""

import pickle
from itertools import product

import pytest

import morphotax
from morphotax.cli.dispatch import main
from morphotax.paradigms.overview import Overviews
from morphotax.paradigms.templates import Templates

PERSONS = [number + person for number in ("Sg", "Pl") for person in "123"]
CASES = {"Acc": "u", "Loc": "e", "Nom": "a", "Xyz": "o", "Dat": "i", "Gen": "y"}
TAGS = [*PERSONS, *CASES, "V", "N", "A", "Sg", "Pl", "Ind", "Prs", "Prt", "Inf", "Neg", "Caus", "Msc", "Fem"]
TAGS += ["Anim", "Inan", "AnIn", "Der/Ag", "Err/Orth", "Foc/ge", *(f"Px{each}" for each in PERSONS)]
ENDINGS = dict(zip(PERSONS, "usdmtz", strict=True))


def lexicon(name, entries):
    return f"LEXICON {name}\n" + "".join(f"{entry} ;\n" for entry in entries)


LEXC = "".join(
    [
        f"Multichar_Symbols {' '.join(f'+{tag}' for tag in TAGS)}\n",
        lexicon("Root", ["bor+V:bor Voice", "tal+V:tal Voice", "dom+N:dom Number", "nov+A:nov Adjective"]),
        lexicon("Voice", ["+Caus:t Voice", "Polarity"]),
        lexicon("Polarity", ["+Neg:m Tense", "Tense"]),
        lexicon("Tense", ["+Der/Ag+N:ar Number", "+Inf:at K", "+Ind+Prt:il Person", "+Ind+Prs:e Person"]),
        lexicon("Person", ["+Sg1+Err/Orth:q K", *(f"+{p}:{e} K" for p, e in reversed(ENDINGS.items()))]),
        lexicon("Number", ["+Pl:l Case", "+Sg:0 Case"]),
        lexicon("Case", [f"+{case}:{ending} Possessor" for case, ending in CASES.items()]),
        lexicon("Possessor", ["K", *(f"+Px{p}:{e} K" for p, e in zip(PERSONS, "bcfghj", strict=True))]),
        lexicon(
            "Adjective",
            [
                f"+{gender}+{animacy}+Sg+{case}:{gender[0].lower()}{CASES[case]}{extra} #"
                for gender, case in product(("Fem", "Msc"), ("Acc", "Nom", "Dat", "Gen", "Loc"))
                for animacy, extra in (
                    [("Anim", "n"), ("Inan", "")] if (gender, case) == ("Msc", "Acc") else [("AnIn", "")]
                )
            ],
        ),
        lexicon("K", ["#", "+Foc/ge:ge #"]),
    ]
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("plain")
    (made / "words.lexc").write_text(LEXC, "utf-8")
    return made


@pytest.fixture(scope="module")
def lexc(folder):
    return morphotax.compile(folder / "words.lexc")


@pytest.fixture(scope="module")
def turkish():
    return morphotax.load("turkish")


def grids(paradigm):
    return [[line.split() for line in block.splitlines()] for block in str(paradigm).split("\n\n")[1:]]


def test_a_verb_opens_with_its_persons_and_tenses(lexc):
    finite, rest = grids(lexc.paradigm("bor"))
    assert finite[:2] == [["V", "Ind"], ["Prs", "Prt"]]
    assert finite[2:] == [[p, f"bore{e}", f"boril{e}"] for p, e in ENDINGS.items()]
    assert rest == [["V", "Inf", "borat"]]


def test_cases_stand_in_one_table_in_the_customary_order(lexc):
    (table, *_) = grids(lexc.paradigm("dom"))
    assert table[1:3] == [["Sg", "Pl"], ["Nom", "doma", "domla"]]
    assert [row[0] for row in table[2:]] == ["Nom", "Gen", "Dat", "Acc", "Loc", "Xyz"]
    assert "ge" not in str(lexc.paradigm("dom"))


def test_a_tag_that_matters_in_one_cell_splits_only_its_row(lexc):
    ((_, columns, *rows),) = grids(lexc.paradigm("nov"))
    assert columns == ["Msc", "Sg", "Fem", "Sg"]
    assert rows[3:5] == [["Acc", "Anim", "novmun", "novfu"], ["Acc", "Inan", "novmu", "novfu"]]


@pytest.mark.parametrize(
    "tags, form, left_out",
    [
        ("Neg", "bormeu", "bortmeu"),
        ("+Caus+Neg", "bortmeu", "borttmeu"),
        ("Der/Ag", "borarla", "borarlab"),
        ("Der/Ag PxSg1", "borarlab", "borarlabge"),
        ("Err/Orth", "boreq", "boreqge"),
        ("Foc/ge", "boreuge", "boreqge"),
    ],
)
def test_other_forms_open_on_request(lexc, tags, form, left_out):
    words = str(lexc.paradigm("bor", tags)).split()
    assert form in words and left_out not in words and form not in str(lexc.paradigm("bor")).split()


def test_a_form_is_not_shown_again_with_a_capital(folder):
    (folder / "capital.regex").write_text("d (->) D || .#. _ ;", "utf-8")
    analyzer = morphotax.compile([folder / "words.lexc", folder / "capital.regex"])
    assert "Doma" in analyzer and ["Nom", "doma", "domla"] in grids(analyzer.paradigm("dom"))[0]


def test_turkish_as_a_textbook_has_it(turkish):
    (columns, *rows), *_ = grids(turkish.paradigm("gelmek"))
    past = " ".join(row[1 + columns.index("pst")] for row in rows)
    assert past == "geldim geldin geldi geldik geldiniz geldiler"
    assert len(grids(turkish.paradigm("ev"))) == 1
    assert grids(turkish.paradigm("gelmek", "pst 1pl")) == [[["pst", "1pl", "geldik"]]]
    assert "gelmedik" in str(turkish.paradigm("gelmek", {"polarity": "neg", "tense": "pst"}))
    assert "gözlüğü" in str(turkish.paradigm("gözlük"))


def test_programs_still_get_every_cell(turkish):
    paradigm = turkish.paradigm("ev", "p1sg loc")
    forms = {form for cell in paradigm for form in cell.forms}
    assert {"evimde", "evimdeydik"} <= forms
    assert "evimdeydik" not in str(paradigm) and "evimdeydik" in paradigm.render(all=True)
    assert "evimdeydik" in paradigm.render("csv")
    copy = pickle.loads(pickle.dumps(paradigm))
    assert (copy.cells, str(copy), copy.complete) == (paradigm.cells, str(paradigm), True)


def test_every_choice_that_is_offered_gives_forms(lexc, turkish):
    for analyzer, lemma in ((lexc, "bor"), (lexc, "nov"), (turkish, "ev"), (morphotax.load("french"), "finir")):
        overviews = Overviews(analyzer._finder, lemma)
        first = overviews.of()
        assert first.dimensions and first.tags
        for name in first.dimensions:
            assert overviews.of(None, [name]).tables and overviews.of(None, [], [name]).tables, name
        for tag in (tag for own in first.tags.values() for tag in own):
            assert overviews.of(tag).tables, tag


def test_the_command_says_what_it_left_out(folder, capsys):
    main(["paradigm", str(folder / "words.lexc"), "dom"])
    shown = capsys.readouterr()
    assert "domage" not in shown.out and "clitic: Foc/ge" in shown.err
    main(["paradigm", str(folder / "words.lexc"), "dom", "--all"])
    shown = capsys.readouterr()
    assert "domage" in shown.out and not shown.err


def test_a_grammar_declares_its_layout(folder):
    lines = 'Include "words.lexc"\nLayout for V rows Prs columns Sg1 with Neg\nLayout for N rows Sg, columns +Nom\n'
    (folder / "laid.morph").write_text(lines, "utf-8")
    morphotax.compile(folder / "laid.morph").save(folder / "laid.mtax", sources=False)
    analyzer = morphotax.load(folder / "laid.mtax")
    ((title, columns, *rows),) = grids(analyzer.paradigm("bor"))
    assert title[0] == "Neg" and columns == PERSONS
    assert [row[:2] for row in rows] == [["Prs", "bormeu"], ["Prt", "bormilu"]]
    assert ["Pl", "domla", "domly", "domli", "domlu", "domle", "domlo"] in grids(analyzer.paradigm("dom"))[0]


@pytest.mark.parametrize(
    "line, message",
    [
        ("Layout for Nuon rows case", "no class or tag is called Nuon"),
        ("Layout rows cas", "Did you mean 'case'"),
        ("Layout rows case with", "expected a feature or a tag"),
        ("Layout rows case rows case", "each at most once"),
    ],
)
def test_a_faulty_layout_is_refused(line, message):
    with pytest.raises(morphotax.GrammarError, match=message) as caught:
        morphotax.compile_string(f"Feature case nom\nClass Noun 1 lemma\na nom\n{line}")
    assert caught.value.line == 4


def test_layout_is_still_a_morpheme():
    analyzer = morphotax.compile_string("Feature kind for\nClass Noun 1 lemma\nLayout for\n")
    assert analyzer.analyze("Layout")[0].features == {"kind": "for"}


def test_lemmas_that_inflect_alike_share_a_template(lexc):
    templates = Templates(lexc._finder)
    assert [templates.number(lemma) for lemma in ("bor", "dom", "tal", "none")] == [0, 1, 0, 2]
    first = templates.layouts[0][0]
    assert first["columns"] == ["Prs", "Prt"] and templates.layouts[2] == []
    assert [lexc.generate("tal".join(cut)) for (cut,) in first["rows"][0]["cells"]] == [["taleu"], ["talilu"]]


def test_tables_open_with_the_fewest_marginal_tags(grammar):
    lexc = """Multichar_Symbols +N +Sg +Pl +Err/Dial +Foc/ge @P.f.on@ @R.f.on@
LEXICON Root
a+N:a Number ;
b+Err/Dial+N:b Number ;
c+N@P.f.on@:c@P.f.on@ Number ;
LEXICON Number
+Sg:0 Clitic ;
+Pl:s Clitic ;
LEXICON Clitic
# ;
@R.f.on@+Foc/ge:@R.f.on@ge # ;
"""
    analyzer = grammar(a_lexc=lexc)
    for lemma, is_whole in (("a", True), ("b", True), ("c", False)):
        overview = Overviews(analyzer._finder, lemma).of()
        forms = {form for table in overview.tables for row in table.rows for cell in row.cells for form in cell}
        assert (forms, overview.whole, "clitic" in overview.tags) == ({lemma, f"{lemma}s"}, is_whole, not is_whole)
