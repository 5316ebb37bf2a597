"""Training on a made-up treebank, in which only the context tells the noun saw from the verb."""

import json
import os
import pickle
import random
import subprocess
import sys

import pytest

import morphotax
from morphotax.project import Project

MORPH = """
Feature number sg pl
Class Noun 0..1 lemma {pos=N}
saw
cat
dog
sheep<sg>:sheep {fixed} U[number sg]
sheep<pl>:sheep {fixed} U[number pl]
Open Noun /[a-z]+/
Class Number 0..1
<sg>:  U[number sg]
<pl>:s U[number pl]
Class Word 0..1 lemma
seemek<past>:saw  {pos=V}
eatmek<past>:ate  {pos=V}
hitmek<past>:hit  {pos=V}
runmek<past>:ran  {pos=V}
cutmek<past>:cut  {pos=V}
a    {pos=D}
two  {pos=D}
Constraints
Noun | Word = 1
Number > Noun
{fixed} < #
Tagset UD
NOUN         pos=N
VERB         pos=V
DET          pos=D
Number=Sing  sg
Number=Plur  pl
"""
# Its tags are nobody's custom, so what they mean has to be learnt.
LEXC = """Multichar_Symbols +Q +W +One +Many
LEXICON Root
saw N ; cat N ; dog N ;
sheep+Q+One:sheep # ; sheep+Q+Many:sheep # ;
seemek+W:saw # ; eatmek+W:ate # ; hitmek+W:hit # ; runmek+W:ran # ; cutmek+W:cut # ;
a # ; two # ;
LEXICON N
+Q+One:0 # ; +Q+Many:s # ;
"""


def treebank(count):
    chance, sentences = random.Random(0), []
    unknown = ["blorf", *("".join(chance.choices("bdgklmnprt", k=2)) + "op" for _ in range(40))]

    def phrase():
        noun = chance.choice(["saw", "cat", "dog", "sheep", "sheep", "blorf", chance.choice(unknown)])
        if chance.random() < 0.5 and noun != "blorf":
            return [("a", "a", "DET", "_"), (noun, noun, "NOUN", "Number=Sing")]
        return [("two", "two", "NUM", "_"), (noun if noun == "sheep" else noun + "s", noun, "NOUN", "Number=Plur")]

    for _ in range(count):
        verb = chance.choice([("saw", "see"), ("ate", "eat"), ("hit", "hit"), ("ran", "run")])
        words = [*phrase(), (*verb, "VERB", "Tense=Past"), *phrase()]
        rows = [f"{n}\t{w[0]}\t{w[1]}\t{w[2]}\t_\t{w[3]}\t_\t_\t_\t_\n" for n, w in enumerate(words, 1)]
        if chance.random() < 0.3:
            rows.insert(4, f"5-6\t{words[4][0]}'ll" + "\t_" * 8 + "\n")
            rows.append("6\t'll\twill\tAUX" + "\t_" * 6 + "\n")
        sentences.append("".join(rows) + "\n")
    return "".join(sentences)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    found = tmp_path_factory.mktemp("train")
    (found / "a.conllu").write_text(treebank(120))
    for name, text in (("a.morph", MORPH), ("a.lexc", LEXC)):
        (found / name).write_text(text)
        morphotax.load(found / name).train(found / "a.conllu", found / f"{name}.mtax")
    return found


@pytest.fixture(scope="module", params=["a.morph", "a.lexc"])
def trained(request, folder):
    return morphotax.load(folder / f"{request.param}.mtax")


def words(analyzer, text):
    return [word for sentence in analyzer.annotate(text) for word in sentence.words]


def test_punctuation_needs_no_example_in_the_treebank(trained):
    assert [(word.lemma, word.upos) for word in words(trained, "a cat, $")[2:]] == [(",", "PUNCT"), ("$", "SYM")]


def test_the_context_chooses_the_reading(trained):
    (sentence,) = trained.annotate("A saw saw two sheep")
    assert sentence.words == [
        ("A", "a", "DET", ""),
        ("saw", "saw", "NOUN", "Number=Sing"),
        ("saw", "see", "VERB", "Tense=Past"),
        ("two", "two", "NUM", ""),
        ("sheep", "sheep", "NOUN", "Number=Plur"),
    ]
    assert [token.analyses[0].lemma for token in sentence.tokens[1:3]] == ["saw", "seemek"]
    stream = trained.annotate("a sheep[<br>] hit two sheep\n", "apertium")
    assert stream.replace("<Q><One>", "<sg>").replace("<Q><Many>", "<pl>").replace("<W>", "<past>") == (
        "^a/a$ ^sheep/sheep<sg>$[<br>] ^hit/hitmek<past>$ ^two/two$ ^sheep/sheep<pl>$\n"
    )


def test_the_treebank_s_conventions_carry_over_to_new_words(trained):
    found = words(trained, "two zuzops cut a dog'll")
    assert [word[:3] for word in found[1:3]] == [("zuzops", "zuzop", "NOUN"), ("cut", "cut", "VERB")]
    assert [word[:3] for word in found[4:]] == [("dog", "dog", "NOUN"), ("'ll", "will", "AUX")]


def test_unknown_lemmas_join_the_lexicon(folder):
    trained = morphotax.load(folder / "a.morph.mtax")
    assert "blorf<sg>" in [each.text for each in trained.analyze("blorf")]  # the treebank has only blorfs
    assert trained.inflect("blorf", {"number": "pl"}) == ["blorfs"]


def test_evaluate_scores_what_annotate_does(folder, trained):
    untrained = morphotax.load(folder / "a.morph").evaluate(folder / "a.conllu")
    evaluation = trained.evaluate(folder / "a.conllu")
    assert untrained.percent("lemma") < 90
    assert [evaluation.percent(name) for name in ("lemma", "UPOS", "features")] == [100] * 3


def test_the_model_survives_saving_and_pickling(trained, tmp_path):
    trained.save(tmp_path / "bare.mtax", sources=False)
    text = "a saw saw two blorfs"
    assert words(morphotax.load(tmp_path / "bare.mtax"), text) == words(trained, text)
    assert words(pickle.loads(pickle.dumps(trained)), text) == words(trained, text)


def test_using_it_needs_no_extra(folder):
    hide = "import sys; sys.modules.update(dict.fromkeys(['numpy', 'scipy', 'pycrfsuite']))"
    code = f"{hide}; from morphotax.cli import main; main(['annotate', 'a.lexc.mtax']); main(sys.argv[1:])"
    call = [sys.executable, "-c", code, "train", "a.lexc", "a.conllu", "-o", "b.mtax"]
    done = subprocess.run(call, input="a saw saw", cwd=folder, capture_output=True, text=True, timeout=60)
    assert "\tsaw\tsee\tVERB" in done.stdout and "morphotax[train]" in done.stderr


@pytest.mark.parametrize(
    "change",
    [
        {"tags": []},
        {"tags": 3},
        {"transitions": [[0.0]]},
        {"tagger": {"bias": {"NO": 1}}},
        {"lemmas": {"a": float("nan")}},
        {"seen": [[["a", "b\tc", "X", "", "", ""], 1]]},
        {"seen": [[["a"], 1]]},
        {"splits": {"a": []}},
        {"version": 2},
    ],
)
def test_a_damaged_model_is_refused(folder, change):
    project = morphotax.load(folder / "a.lexc.mtax")._project
    machine = project.finder.machine
    data = json.dumps({**json.loads(machine.attachments["context"]), **change}).encode()
    altered = Project(machine._replace(attachments={"context": data}), lambda: project.sources, "a.mtax")
    with pytest.raises(morphotax.MorphotaxError, match="trained model"):
        morphotax.Analyzer(altered).annotate("a")


def test_the_command(folder, command, tmp_path):
    (tmp_path / "one.conllu").write_text("1\tcats\tcat" + "\t_" * 7 + "\n")
    status, output, _ = command("train", folder / "a.morph.mtax", tmp_path / "one.conllu", "-o", tmp_path / "b.mtax")
    assert (status, output) == (0, "learnt from 1 word in 1 sentence; 0 entries added\n")
    assert words(morphotax.load(tmp_path / "b.mtax"), "dogs")[0].lemma == "dog"
    status, _, message = command("train", folder / "a.morph", folder / "a.conllu", "-o", folder / "a.conllu")
    assert status == 1 and "would be lost" in message
    assert "no words with a lemma" in command("train", folder / "a.morph", os.devnull, "-o", tmp_path / "c.mtax")[2]


def test_the_spacy_component(folder, tmp_path):
    spacy = pytest.importorskip("spacy")
    (tmp_path / "a.mtax").write_bytes((folder / "a.morph.mtax").read_bytes())
    nlp = spacy.blank("en")
    nlp.add_pipe("morphotax", config={"grammar": str(tmp_path / "a.mtax")})
    nlp.to_disk(tmp_path / "pipeline")
    (tmp_path / "a.mtax").unlink()
    for each in (nlp, spacy.load(tmp_path / "pipeline"), pickle.loads(pickle.dumps(nlp))):
        assert [(token.lemma_, token.pos_, str(token.morph)) for token in each("a saw\nsaw")[1:]] == [
            ("saw", "NOUN", "Number=Sing"),
            ("\n", "SPACE", ""),
            ("see", "VERB", "Tense=Past"),
        ]
