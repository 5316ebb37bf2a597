"""Interlinear examples and paradigms for other programs, each read back by such a program."""

import csv
import io
import subprocess
from xml.etree import ElementTree

import pycldf
import pyigt
import pytest
from lxml import html
from markdown_it import MarkdownIt
from support.paradigms import tabulate
from support.programs import missing, require

import morphotax
from morphotax.cli.dispatch import main

ODD = r"R&D 100% <b>#1</b> $x_1^2$ {a} \input{x} [b] *c* |d| `e` "
GRAMMAR = rf"""
Class Noun 1 lemma
gato "cat"
sulat "write"
odd "{ODD.replace(chr(92), chr(92) * 2)}"
sum "@SUM(1)"
книг "book"
Stems for Noun
infixed = citation, 0 -> um / # s _ ul
Table Number for Noun
  <sg> -
  <pl> -s
  <av> [infixed]
Class Clitic 0..1 {{clitic}}
que "and"
Constraints
Noun << Number << Clitic
"""
ODD_GLOSS = ODD.strip().replace(" ", ".") + "-PL"


def conllu(words, translation):
    rows = (f"{number}\t{word}" + "\t_" * 8 + "\n" for number, word in enumerate(words.split(), 1))
    return f"# text_en = {translation}\n{''.join(rows)}\n"


TEXT = conllu("Gatosque sumulat , perro .", "Cats -- and so on.") + conllu("[ odds ] ~ a=b", ODD + "\x0b~")


@pytest.fixture(scope="module")
def analyzer():
    return morphotax.compile_string(GRAMMAR)


@pytest.fixture(scope="module")
def paradigm():
    forms = [("=1+1", "<nom><sg>"), (ODD.strip(), "<nom><pl>"), ("[x]", "<a_c><sg>"), ("-é, ş", "<a_c><pl>")]
    return tabulate("*R&D*", [(form, glosses, {"word": glosses[-3:-1]}) for form, glosses in forms])


def typeset(source, folder, engine="pdflatex"):
    """The text of the PDF, without spaces."""
    require(engine, "kpsewhich", "pdftotext")
    if subprocess.run(["kpsewhich", "gb4e.sty"], capture_output=True).returncode:
        missing("gb4e")
    (folder / "a.tex").write_text(source, "utf-8")
    done = subprocess.run(
        [engine, "-halt-on-error", "-no-shell-escape", "a.tex"],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
    )
    assert done.returncode == 0, done.stdout.decode(errors="replace")[-2000:]
    assert b"Missing character" not in (folder / "a.log").read_bytes()
    printed = subprocess.run(["pdftotext", "-raw", "a.pdf", "-"], cwd=folder, capture_output=True, check=True).stdout
    return "".join(printed.decode().split())


def test_latex_is_gb4e(analyzer):
    lines = ["\\gll gato-s=que\\\\", "cat-\\textsc{pl}=and\\\\", "\\end{exe}"]
    assert "\n".join(lines) in analyzer.annotate("gatosque", "latex")


def test_latex_prints_the_text_as_it_is(analyzer, tmp_path):
    printed = typeset(analyzer.annotate(TEXT, "latex"), tmp_path)
    assert "s<um>ulat," in printed
    assert "Cats--andsoon." in printed
    assert ODD.replace(" ", "") in printed


def test_lualatex_prints_other_scripts(analyzer, tmp_path):
    source = analyzer.annotate(TEXT + conllu("книгs ʂíṣ-ə", "Books"), "latex", underlying=True)
    assert "книг-s" in typeset(source, tmp_path, "lualatex")


def test_latex_goes_into_a_paper(analyzer, paradigm, tmp_path):
    (tmp_path / "examples.tex").write_text(analyzer.annotate("gatos", "latex"))
    (tmp_path / "paradigm.tex").write_text(paradigm.render("latex"), "utf-8")
    packages = r"\usepackage[T1]{fontenc}\usepackage{lmodern,booktabs,longtable,gb4e}"
    body = r"Before \input{examples} \input{paradigm} After"
    printed = typeset(rf"\documentclass{{article}}{packages}\begin{{document}}{body}\end{{document}}", tmp_path)
    assert printed.startswith("Before(1)gato-s")
    assert ODD.replace(" ", "") in printed
    assert "After" in printed


def test_a_paradigm_compiles_by_itself(tmp_path):
    assert "mangeâmes" in typeset(morphotax.load("french").paradigm("manger").render("latex"), tmp_path)


def test_html(analyzer):
    page = html.fromstring(analyzer.annotate(TEXT, "html", language="es"))

    def texts(name):
        return [each.text_content() for each in page.find_class(name)]

    assert texts("morphs")[:4] == ["Gato-s=que", "s<um>ulat,", "perro.", "[odd-s]"]
    assert texts("gloss")[:4] == ["cat-PL=and", "<AV>write", "?", ODD_GLOSS]
    assert texts("translation")[1] == f"‘{ODD}~’"
    assert {each.get("lang") for each in page.find_class("morphs")} == {"es"}
    assert not page.findall(".//b")


# What FieldWorks' FlexInterlinear.xsd lets each element hold, of those that we write.
CHILDREN = {
    "document": {"interlinear-text"},
    "interlinear-text": {"item", "paragraphs", "languages"},
    "paragraphs": {"paragraph"},
    "paragraph": {"phrases"},
    "phrases": {"phrase"},
    "phrase": {"item", "words"},
    "words": {"word"},
    "word": {"item", "morphemes"},
    "morphemes": {"morph"},
    "morph": {"item"},
    "languages": {"language"},
}


def test_flextext(analyzer):
    root = ElementTree.fromstring(analyzer.annotate(TEXT + conllu("a\x01\uffff", ""), "flextext", language="es"))
    for element in root.iter():
        assert {child.tag for child in element} <= CHILDREN.get(element.tag, set())
    assert {item.get("lang") for item in root.iter("item")} == {each.get("lang") for each in root.iter("language")}
    morphs = [(each.get("type"), each[0].text, each.find("item[@type='gls']").text) for each in root.iter("morph")]
    assert morphs[:6] == [
        ("stem", "Gato", "cat"),
        ("suffix", "-s", "PL"),
        ("enclitic", "=que", "and"),
        ("infix", "-um-", "AV"),
        ("stem", "sulat", "write"),
        ("stem", "odd", ODD.strip()),
    ]
    words = [(word[0].get("type"), word[0].text) for word in root.find(".//words")]
    assert words == [("txt", "Gatosque"), ("txt", "sumulat"), ("punct", ","), ("txt", "perro"), ("punct", ".")]


def test_pyigt_finds_the_cldf_conformant(analyzer, tmp_path):
    text = TEXT + conllu("- sums", "=1+1") + conllu("...", "")
    (tmp_path / "examples.csv").write_text(analyzer.annotate(text, "cldf", language="es", underlying=True), "utf-8")
    corpus = pyigt.Corpus.from_path(tmp_path / "examples.csv")
    assert corpus.get_lgr_conformance_stats() == {pyigt.LGRConformance.MORPHEME_ALIGNED: 4}
    assert (corpus[0].phrase, corpus[0].gloss) == (
        ["Gato-s=que", "s<um>ulat", "perro"],
        ["cat-PL=and", "<AV>write", "?"],
    )
    assert corpus[0, 1, 0].morpheme.form_and_infixes == ("sulat", ["um"])
    with (tmp_path / "examples.csv").open(encoding="utf-8") as file:
        assert not [cell for row in csv.reader(file) for cell in row if cell.startswith(("=", "+", "-", "@"))]
    dataset = pycldf.Generic.in_dir(tmp_path)
    dataset.add_component("ExampleTable", "Underlying_Word")
    dataset.remove_columns("ExampleTable", "Comment")
    dataset.write_metadata()
    assert dataset.validate()


def test_no_text_is_still_a_document(analyzer):
    assert html.fromstring(analyzer.annotate("", "html")).findtext(".//title")
    assert len(ElementTree.fromstring(analyzer.annotate("", "flextext")).find(".//paragraphs")) == 0


def test_a_language_must_be_a_code(analyzer):
    with pytest.raises(morphotax.MorphotaxError, match="not the code of a language"):
        analyzer.annotate("gato", "flextext", language='"><')


@pytest.mark.parametrize("format", ["markdown", "html"])
def test_a_paradigm_on_a_page(paradigm, format):
    written = paradigm.render(format)
    page = html.fromstring(MarkdownIt().enable("table").render(written) if format == "markdown" else written)
    assert [[cell.text_content() for cell in row] for row in page.iter("tr")] == [
        ["", "sg", "pl"],
        ["nom", "=1+1", ODD.strip()],
        ["a_c", "[x]", "-é, ş"],
    ]
    assert next(page.iter("h1", "h2")).text_content() == "*R&D*"


def test_a_paradigm_in_a_spreadsheet(paradigm):
    rows = list(csv.reader(io.StringIO(paradigm.render("csv"))))
    assert rows[:2] == [["lemma", "word", "labels", "word (feature)"], ["*R&D*", "'=1+1", "nom sg", "sg"]]
    assert [row[1] for row in rows[2:]] == [ODD.strip(), "[x]", "'-é, ş"]


def test_the_paradigm_command(tmp_path, capsys):
    (tmp_path / "a.morph").write_text(GRAMMAR, "utf-8")
    assert not main(["paradigm", str(tmp_path / "a.morph"), "gato", "--format", "csv"])
    assert "gato,gatos,pl\n" in capsys.readouterr().out
    assert not main(["paradigm", str(tmp_path / "a.morph"), "perro", "--format", "csv"])
    assert capsys.readouterr() == ("lemma,word,labels\n", "morphotax: perro has no such forms\n")
    with pytest.raises(morphotax.MorphotaxError, match="markdown"):
        morphotax.load(tmp_path / "a.morph").paradigm("gato").render("markdwn")
