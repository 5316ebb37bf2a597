import pytest

import morphotax

TABLE = """\
hop\thopped\tV;PST
hop\thopping\tV;V.PTCP
gallop\tgalloped\tV;PST
flop\tflop\tV;NFIN
sing\tsang\tV;PST
sing\tsinging\tV;V.PTCP
outsing\toutsinging\tV;V.PTCP
moon walk\tmoon walked\tV;PST
walk\twalked\tV;PST
bake\tboke\tV;PST
be\twas\tV;PST
cat\tcats\tN;PL
"""


@pytest.fixture(params=["grammar", "saved"])
def learnt(request, tmp_path):
    (tmp_path / "train.tsv").write_text(TABLE, "utf-8")
    report = morphotax.load(request.getfixturevalue(request.param)).learn(
        tmp_path / "train.tsv", tmp_path / "out.morph"
    )
    return report, morphotax.compile(tmp_path / "out.morph")


def test_each_new_lemma_gets_one_line_that_explains_its_rows(learnt):
    report, analyzer = learnt
    assert (report.rows, report.entries) == (12, 6)
    past = {"hop": "hopped", "gallop": "galloped", "sing": "sang", "moon walk": "moon walked", "go": "went"}
    assert {lemma: analyzer.inflect(lemma, "V;PST") for lemma in past} == {
        lemma: [form] for lemma, form in past.items()
    }


def test_what_the_rows_leave_open_follows_the_other_lemmas(learnt):
    assert learnt[1].inflect("outsing", "V;PST") == ["outsang"]


def test_rows_that_nothing_explains_are_set_apart_with_a_reason(learnt, tmp_path):
    rows = [line.split("\t") for line in (tmp_path / "out.unexplained.tsv").read_text("utf-8").splitlines()]
    assert [tuple(row) for row in rows] == learnt[0].unexplained
    assert [row[1] for row in rows] == ["boke", "was", "cats"]
    assert "baked" in rows[0][3] and "no tag" in rows[2][3]


def test_any_lemma_stays_text_in_the_learnt_grammar(tmp_path):
    (tmp_path / "base.morph").write_text(
        "Feature n pl\nClass N 1 lemma\ncat\nOpen N /.+/\nTable T for N\npl -s\nTagset UniMorph\nPL pl"
    )
    lemmas = [
        "0",
        "∅",
        "Class",
        "Rules",
        "Table x",
        "a:b",
        "!x",
        "#x",
        "{t}",
        "<t>",
        "a\\",
        "a^b",
        "@1",
        "U[f v]",
        "a=b",
    ]
    lemmas += ["...", "a … b", "Regex /a/", 'Include "x"', "-[f v]", "a\u00a0b"]
    (tmp_path / "train.tsv").write_text("".join(f"{each}\t{each}s\tPL\n" for each in lemmas), "utf-8")
    report = morphotax.load(tmp_path / "base.morph").learn(tmp_path / "train.tsv", tmp_path / "out.morph")
    assert report.unexplained == []
    analyzer = morphotax.compile(tmp_path / "out.morph")
    assert [analyzer.inflect(each, "PL") for each in lemmas] == [[each + "s"] for each in lemmas]


def test_the_output_never_replaces_an_input(grammar, tmp_path):
    (tmp_path / "train.tsv").write_text(TABLE, "utf-8")
    for output in (grammar, tmp_path / "train.tsv"):
        with pytest.raises(morphotax.MorphotaxError, match="would be lost"):
            morphotax.load(grammar).learn(tmp_path / "train.tsv", output)


def test_a_table_is_scored_and_its_errors_are_grouped(verbs, tmp_path):
    rows = "walk\twalked\tV;PST\nflop\tflopped\tV;PST\ngallop\tgalloped\tV;PST\nscallop\tscalloping\tV;V.PTCP\n"
    (tmp_path / "dev.tsv").write_text(rows)
    evaluation = verbs.evaluate(tmp_path / "dev.tsv")
    assert evaluation.scores["generation"] == evaluation.scores["analysis"] == (2, 4)
    assert "2  p for ∅ inside" in str(evaluation)
    assert verbs.evaluate(tmp_path / "dev.tsv", exact=True).scores["generation"] == (1, 4)


@pytest.mark.parametrize("encoding, newline", [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")])
def test_a_table_reads_the_same_as_windows_saves_it(verbs, tmp_path, encoding, newline):
    rows = ["Lemma\tForm\tTags", "cafe\u0301\tcafe\u0301\tV;NFIN", "", 'walk\twalked\t"V;PST"\t']
    (tmp_path / "dev.tsv").write_bytes(newline.join(rows).encode(encoding))
    assert verbs.evaluate(tmp_path / "dev.tsv").scores["generation"] == (2, 2)


def test_running_text_is_scored_on_coverage_and_lemmas(verbs, tmp_path):
    words = [("Walked", "walk", "VERB"), ("flopped", "flop", "VERB"), ("was", "be", "VERB"), ("the", "the", "DET")]
    lines = ["\t".join([str(n), *word, *"______"]) for n, word in enumerate([*words, (".", ".", "PUNCT")], 1)]
    (tmp_path / "dev.conllu").write_text("\n".join(["# text = x", "1-2\tx" + "\t_" * 8, *lines]))
    scores = verbs.evaluate(tmp_path / "dev.conllu").scores
    assert (scores["coverage"], scores["lemma first"], scores["lemma among three"]) == ((1, 4), (2, 3), (2, 3))


def test_a_faulty_row_is_named(verbs, tmp_path):
    (tmp_path / "dev.tsv").write_text("walk\twalked\tV;PST\nwalk walked V;PST\n")
    with pytest.raises(morphotax.GrammarError, match=r"dev.tsv:2:1.*\n(.*\n)*.*tabs"):
        verbs.evaluate(tmp_path / "dev.tsv")
