import json

import pytest

import morphotax
from morphotax.project import Project
from morphotax.spelling.speller import Speller

TYPOS = "# typos\n\nfoto\tphoto\t# a comment\nfotos\tphotos\t&\ngraf\tgraph\ngrafs\tgraphs\n"
TREEBANK = "".join(f"{n}\t{word}\t{word}\tNOUN\t_\t_\t0\troot\t_\t_\n" for n, word in ((1, "cat"), (2, "horse"))) + "\n"


@pytest.fixture
def train(command, source, tmp_path):
    def run(grammar=source, output="trained.mtax", encoding="utf-8", **files):
        options = []
        for option, text in files.items():
            (tmp_path / option).write_text(text, encoding)
            options += [tmp_path / option] if option == "treebank" else [f"--{option}", tmp_path / option]
        run.status, run.output, run.messages = command("train", grammar, *options, "-o", tmp_path / output)
        return None if run.status else morphotax.load(tmp_path / output).speller()

    return run


def test_an_edit_of_several_letters_carries_over_to_other_words(speller, train):
    assert speller.suggest("fone")[0] == "bone"
    assert train(typos=TYPOS).suggest("fone")[0] == "phone"
    assert (train.output, train.messages) == ("learnt from 4 typos\n", "")


def test_an_edit_is_learnt_in_its_context(grammar, train, tmp_path):
    grammar(words_morph="Class Word lemma\nmaka\nmaga\nmika\nmiga\nConstraints\nWord = 1\n")
    pairs = [(f"{c}{v}x{c}", f"{c}{v}{meant}{c}") for c in "bdfnprst" for v, meant in ("ak", "ig")]
    speller = train(tmp_path / "words.morph", typos="".join(f"{typo}\t{word}\n" for typo, word in pairs))
    assert [speller.suggest(typo)[0] for typo in ("maxa", "mixa")] == ["maka", "miga"]


def test_letters_that_were_added_together_once_are_learnt(grammar, train, tmp_path):
    grammar(words_morph="Class Word lemma\nsalta\nsaluvvtam\nConstraints\nWord = 1\n")
    others = "".join(f"{a}{b}rmiseksi\t{a}{b}rmiseksä\n" for a in "bdfgh" for b in "aeiou")
    assert "salta" in train(tmp_path / "words.morph", typos=others + "kertuvvo\tkerto\n").suggest("saluvvta")


def test_a_listed_typo_is_remembered(train):
    assert train(typos="Moggy\tCat\n").suggest("moggy") == ["cat"]


@pytest.mark.parametrize("common", ["house", "horse"])
def test_text_ranks_words_and_their_unseen_forms(train, common):
    speller = train(text=f"The {common}, the {common} and the cats.")
    assert [speller.suggest(typo)[0] for typo in ("hose", "hoses")] == [common, common + "s"]


def test_training_one_part_keeps_the_others(train, tmp_path):
    train(text="house house cats", output="1.mtax")
    train(tmp_path / "1.mtax", typos=TYPOS, output="2.mtax")
    speller = train(tmp_path / "2.mtax", treebank=TREEBANK * 3, output="3.mtax")
    assert [speller.suggest(typo)[0] for typo in ("hose", "fone", "childs")] == ["house", "phone", "children"]
    train(tmp_path / "3.mtax", text="horse", output="4.mtax")
    before, after = (morphotax.load(tmp_path / f"{n}.mtax")._finder.machine.attachments for n in (3, 4))
    assert {name for name in before if before[name] != after[name]} == {"frequencies"}


def test_a_file_without_sources_can_be_trained(analyzer, train, tmp_path):
    analyzer.save(tmp_path / "bare.mtax", sources=False, fallback="tolerant")
    speller = train(tmp_path / "bare.mtax", typos=TYPOS)
    assert [speller.suggest(typo)[0] for typo in ("fone", "childs")] == ["phone", "children"]


def test_a_bad_pair_is_reported_and_the_rest_are_learnt(train):
    assert train(typos=TYPOS + f"alone\ncat\tcat\n\tcat\n{'a' * 99}\tcat\n").suggest("fone")[0] == "phone"
    assert [line.split(" line ")[1][:2] for line in train.messages.splitlines()] == ["7:", "8:", "9:", "10"]
    assert train.output == "learnt from 4 typos\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_as_people_save_them(train, encoding):
    assert train(typos="coffe\u0301\tcafe\u0301\r\n", encoding=encoding).suggest("coffé")[0] == "café"


@pytest.mark.parametrize(
    ("files", "message"), [({"typos": "# nothing\n"}, "has no typos"), ({"text": "xyzzy"}, "no word that the grammar")]
)
def test_data_that_teaches_nothing(train, tmp_path, files, message):
    assert train(**files) is None
    assert message in train.messages
    assert not (tmp_path / "trained.mtax").exists()


@pytest.mark.parametrize("pairs", ["oslo\tOslo\n", "a\tzzzzzzzz\n", "the cat\tthecat\n", "thecat\tthe cat\n"])
def test_pairs_with_few_or_no_edits(train, pairs):
    assert train(typos=pairs).suggest("hte")[0] == "the"


@pytest.mark.parametrize("model", ["[", {}, {"kinds": {}, "edits": [["", "", "", "", 1]], "corrections": {}}])
def test_a_damaged_model(analyzer, model):
    machine = analyzer._finder.machine._replace(attachments={"typos": json.dumps(model).encode()})
    with pytest.raises(morphotax.MorphotaxError, match="model of typos"):
        Speller(Project(machine, lambda: analyzer._project.sources, "damaged.mtax")).suggest("hte")


def test_evaluate(command, source, analyzer, tmp_path):
    (tmp_path / "typos.tsv").write_text("hte\tthe\nfone\tphone\nhorse\thouse\ndgo\tdog\n")
    status, output, _ = command("evaluate", source, "--typos", tmp_path / "typos.tsv")
    assert status == 0
    assert [" ".join(line.split()) for line in output.splitlines()[:4]] == [
        "right at first 25.0% 1 of 4",
        "right within five 50.0% 2 of 4",
        "wrongly accepted 25.0% 1 of 4",
        "correction known 75.0% 3 of 4",
    ]
    assert str(analyzer.evaluate(typos=tmp_path / "typos.tsv")) == output.rstrip("\n")
    with pytest.raises(TypeError, match="either"):
        analyzer.evaluate()
