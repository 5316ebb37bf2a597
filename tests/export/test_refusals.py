"""An export that cannot be made says why, and leaves the old file whole."""

import pytest

import morphotax
from morphotax.cli import main

GRAMMAR = "Class S 1\ngo\n"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-o x.hfst", "does not write .hfst files"),
        ("-o x.FST", "hfst-txt2fst"),
        ("-o x.dix", "does not write .dix files"),
        ("-o x.docx", "does not write .docx files"),
        ("-o x.att.gz", "then pack the file"),
        ("-o x.aff --format hunspell", "Name the .dic file"),
        ("-o x.bin", "Which is meant?"),
        ("-o x.bin --format lttoolbox", "lt-comp lr x.att x.bin"),
        ("-o x.hfstol --format att", "names the format hfstol"),
        ("-o x --format hunspell", "must end in .dic"),
        ("-o x.att --generator", "It is for hfstol and lttoolbox"),
        ("-o x.hfstol --text g.morph", "no use for --text"),
        ("-o x.oxt --language French", "not a language tag"),
        ("-o x.dic --text missing.txt", "no such file"),
        ("-o x.dic --text other.txt", "knows no word of the text"),
        ("-o missing/x.dic", "no such folder"),
        ("-o mine.dic", "mine.aff is not an affix file that morphotax wrote"),
    ],
)
def test_a_wrong_command_writes_nothing(options, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    files = {"g.morph": GRAMMAR, "other.txt": "aller\n", "mine.dic": "1\nword\n", "mine.aff": "SET UTF-8\n"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert main(["export", "g.morph", *options.split()]) == 1 and message in capsys.readouterr().err
    assert {each.name: each.read_text() for each in tmp_path.iterdir() if each.is_file()} == files


def test_a_dictionary_without_its_affix_file_is_not_ours_to_replace(tmp_path):
    (dic := tmp_path / "mine.dic").write_text("1\nword\n")
    with pytest.raises(morphotax.MorphotaxError, match="would be lost"):
        morphotax.compile_string(GRAMMAR).export(dic)
    assert dic.read_text() == "1\nword\n"


def test_constraints_that_multiply_past_the_limit(tmp_path, monkeypatch):
    slots = [f"Class {side}{n} 0..1\n{side}{n}; +[f{n} on]" for side in "pq" for n in range(20)]
    order = " << ".join(f"{side}{n}" for side in "pq" for n in range(20))
    analyzer = morphotax.compile_string("\n".join([*slots, "Constraints", order]), budget=0)
    monkeypatch.setenv("MORPHOTAX_MAX_ARCS", "100000")
    for name, format in (("out.att", "lttoolbox"), ("out.dic", "hunspell")):
        morphotax.compile_string(GRAMMAR).export(path := tmp_path / name, format)
        before = path.read_bytes()
        with pytest.raises(morphotax.LimitError, match="has no flags.*\n.*hfstol"):
            analyzer.export(path, format)
        assert path.read_bytes() == before
    analyzer.export(tmp_path / "out.zhfst")


def test_lttoolbox_cannot_hold_endlessly_many_results(tmp_path):
    (lexc := tmp_path / "g.lexc").write_text("Multichar_Symbols <x>\nLEXICON Root\na X ;\nLEXICON X\n%<x%>: X ;\n# ;\n")
    with pytest.raises(morphotax.MorphotaxError, match="(?s)never finish.*<x>"):
        morphotax.load(lexc).export(tmp_path / "out.att", "lttoolbox")
    morphotax.load(lexc).export(tmp_path / "out.att", "lttoolbox", generator=True)


@pytest.mark.parametrize("name", ["out.dic", "out.oxt", "out.zhfst"])
def test_a_grammar_with_no_correct_word(name, tmp_path):
    with pytest.raises(morphotax.MorphotaxError, match="no word for a speller"):
        morphotax.compile_string("Class S 1\nteh analysis-only").export(tmp_path / name)
