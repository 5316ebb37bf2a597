"""From text and from CoNLL-U to sentences, words and their readings."""

import json
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support.pipes import next_output

import morphotax
from morphotax.output.annotate import Pipeline, annotator_of
from morphotax.output.apertium import Apertium
from morphotax.text.inputs import Document

GRAMMAR = r"""
Feature number sg pl
Class Noun 0..1 lemma {pos=N}
cat
dog
city
saw @1
café
New\ York
etc.
Class Word 0..1 lemma {pos=W}
the
he
he'd
and
clear
do
see<past>:saw
Open Noun /[a-z]+/
Class Number 0..1
<sg>:  U[number sg]
<pl>:s U[number pl]
Class Clitic 0..1 {clitic}
not<neg>:n't {pos=P}
Class Article 0..1 lemma {pos=W}
l'
Constraints
Noun | Word | Article = 1
Noun < Number
Number > Noun
Clitic > Word
Rules
y -> ie / _ ^ s #
Tagset UD
NOUN         pos=N
VERB         pos=W
PART         pos=P
Number=Sing  sg
Number=Plur  pl
"""
TREEBANK = """\
# newdoc id = d\x97
# sent_id = a
# text = Cats don't.
1\tCats\tOLD\tADJ\tNNS\tDegree=Pos\t2\tnsubj\t2:nsubj\tKeep=this
2-3\tdon't\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No
2\tdo\t_\t_\tVBP\t_\t0\troot\t0:root\t_
3\tn't\t_\t_\tRB\t_\t2\tadvmod\t2:advmod\t_
3.1\tsaw\tsee\tVERB\t_\t_\t_\t_\t2:conj\t_
4\t\x97\t_\t_\t.\t_\t2\tpunct\t2:punct\t_

"""


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    found = tmp_path_factory.mktemp("annotate") / "grammar.morph"
    found.write_text(GRAMMAR, encoding="utf-8")
    return found


@pytest.fixture(scope="module")
def analyzer(path):
    return morphotax.compile(path)


@pytest.mark.parametrize(
    "text, sentences",
    [
        ("The cat saw. The dog saw!  he saw? Yes", "The cat saw.|The dog saw!|he saw?|Yes"),
        ("the cat\nsaw\n \nthe dog", "the cat\nsaw|the dog"),
        ("the cat saw.\nthe dog saw.\n", "the cat saw.|the dog saw."),
        ('"The cat saw." The dog ("no!") saw.', '"The cat saw."|The dog ("no!") saw.'),
        ("Mr. Clear saw J. K. Smith in the U.S. city.", "Mr. Clear saw J. K. Smith in the U.S. city."),
        ("Cats etc. and dogs etc. The city.", "Cats etc. and dogs etc.|The city."),
        ("It is 3.14. The 2. cat... and a dog", "It is 3.14.|The 2. cat... and a dog"),
        ("1. Ann saw Bob. Bob saw Prof. Cat.", "1. Ann saw Bob.|Bob saw Prof. Cat."),
        ("« Non ! » Il part.", "« Non ! »|Il part."),
        ("猫。「犬！」鳥", "猫。|「犬！」|鳥"),
        ("क ख। ग؟ a", "क ख।|ग؟|a"),
        (" \n\n", ""),
    ],
)
def test_sentences(analyzer, text, sentences):
    assert "|".join(each.text for each in analyzer.annotate(text)) == sentences


def test_each_word_has_its_best_reading(analyzer):
    (sentence,) = analyzer.annotate("The Cities saw New\nYork, 3.5 $ blorfs don't")
    assert sentence.words == [
        ("The", "the", "VERB", ""),
        ("Cities", "city", "NOUN", "Number=Plur"),
        ("saw", "see", "VERB", ""),
        ("New York", "New York", "NOUN", "Number=Sing"),
        (",", ",", "PUNCT", ""),
        ("3.5", "3.5", "NUM", ""),
        ("$", "$", "SYM", ""),
        ("blorfs", "blorf", "NOUN", "Number=Plur"),
        ("do", "do", "VERB", ""),
        ("n't", "not", "PART", ""),
    ]
    assert [each.method for token in sentence.tokens[:3] for each in token.analyses] == ["case", "case", "exact"]
    assert [each.text for each in next(analyzer.annotate("saw", all=True)).tokens[0].analyses] == [
        "see<past>",
        "saw<sg>",
    ]


def test_no_spelling_is_corrected_unless_asked(analyzer):
    def lemmas(**options):
        return [word.lemma for word in next(analyzer.annotate("cafe claer", **options)).words]

    assert lemmas() == lemmas(fallback="exact") == ["cafe", "claer"]
    assert lemmas(fallback="exact,tolerant") == ["café", "clear"]


def test_clitics_make_multiword_tokens(analyzer):
    rows = [line.split("\t") for line in analyzer.annotate("Don’t l'city!", "conllu").splitlines()[2:-1]]
    assert [row[:3] for row in rows] == [
        ["1-2", "Don’t", "_"],
        ["1", "Do", "do"],
        ["2", "n’t", "not"],
        ["3-4", "l'city", "_"],
        ["3", "l'", "l'"],
        ["4", "city", "city"],
        ["5", "!", "!"],
    ]
    assert [row[0] for row in rows if "SpaceAfter=No" in row[9]] == ["3-4"]


def test_conllu_keeps_what_is_not_filled_in(analyzer):
    expected = TREEBANK.replace("OLD\tADJ\tNNS\tDegree=Pos", "cat\tNOUN\tNNS\tNumber=Plur")
    expected = expected.replace("do\t_\t_", "do\tdo\tVERB").replace("\tn't\t_\t_", "\tn't\tnot\tPART")
    assert analyzer.annotate(TREEBANK, "conllu") == expected.replace("\x97\t_\t_", "\x97\t\x97\tX")
    assert analyzer.annotate(TREEBANK, "apertium").startswith("^Cats/cat<pl>$ ^don't/do+not<neg>$")


def test_a_grammar_without_a_tagset_leaves_the_parts_of_speech_alone():
    row = morphotax.compile_string("Class A 1 lemma\ncat:cats").annotate(TREEBANK, "conllu").split("\n")[3]
    assert row.split("\t")[2:6] == ["cat", "ADJ", "NNS", "Degree=Pos"]


def random_text(seed, count):
    pieces = "cat|Cats|don't|l'|New| York|\nYork|etc.|e\u0301|\u0301|cafe\u0301|_|#|=|\u0338|\\||3|.|!|\"|'|-|:|猫|。"
    blanks = [" "] * 8 + ["\n", "\n\n", "\t", "\xa0", "\u200b", "\xad", "\u200f", "\x97", "\u2028", "\0", "\ufeff"]
    return "".join(random.Random(seed).choices([*pieces.split("|"), "|", *blanks], k=count))


def test_the_ud_validator_accepts_the_output(analyzer, ud_faults):
    text = random_text(1, 3000)
    assert ud_faults(analyzer.annotate(text, "conllu", all=True)) == ""
    assert ud_faults(analyzer.render(text, "conllu")) == ""
    assert "text" in ud_faults(analyzer.annotate("cat dog", "conllu").replace("= cat", "= cut"))


@pytest.mark.parametrize("seed", range(4))
def test_the_output_does_not_depend_on_how_the_input_arrives(analyzer, seed):
    text = random_text(seed, 400) + "[a\nb] \\[ [[c]] cat [ open"
    cuts = [0, *sorted(random.Random(seed).sample(range(len(text)), 200)), len(text)]
    annotator = annotator_of(analyzer._project)

    def document(cuts):
        return Document("", (text[start:end] for start, end in zip(cuts, cuts[1:], strict=False)))

    def outputs(cuts, threads):
        pipeline = Pipeline(annotator, True, threads)
        stream = "".join(pipeline.written([document(cuts)], Apertium(annotator.reader)))
        return stream, list(pipeline.sentences(document(cuts)))

    assert outputs(cuts, 3) == outputs([0, len(text)], 1)


@pytest.mark.parametrize("every", [False, True])
def test_the_quick_apertium_stream_has_the_readings_of_the_sentences(analyzer, every):
    text = random_text(7, 1000).replace("\\", "") + " Saw SAW"
    writer = Apertium(annotator_of(analyzer._project).reader)
    expected = "".join(map(writer.within, analyzer.annotate(text, all=every)))
    found = analyzer.annotate(text, "apertium", all=every)
    assert re.findall(r"\^.*?\$", found) == re.findall(r"\^.*?\$", expected) != []


def test_superblanks_pass_through(analyzer):
    text = '[<p a="^$">\n]cats[\\]] \\[dog\\][[t:b]]cat[[/]] New[ ]York[]'
    assert analyzer.annotate(text, "apertium", fallback="exact") == (
        '[<p a="^$">\n]^cats/cat<pl>$[\\]] \\[^dog/dog<sg>$\\][[t:b]]^cat/cat<sg>$[[/]] ^New York/New York<sg>$[ ][]'
    )
    assert analyzer.render("cat[<b>\n]dog", "apertium") == "^cat/cat<sg>$[<b>\n]^dog/dog<sg>$\n"


def test_apertium_s_own_tools_stand_on_both_sides(analyzer, through):
    stream = analyzer.annotate(through("<b>cats</b>\ndon't [x]", "apertium-deshtml"), "apertium", fallback="exact")
    output = through(through(stream, "apertium-pretransfer"), "apertium-rehtml")
    assert output.startswith("<b>^cats/cat<pl>$</b>\n^don't/do")


@pytest.mark.parametrize("call", [["annotate"], ["analyze", "--text"]])
def test_each_nul_is_answered_at_once(path, call):
    program = [sys.executable, "-m", "morphotax", *call, str(path), "--format", "apertium", "-z"]
    with subprocess.Popen(program, stdin=-1, stdout=-1, bufsize=0) as process:
        for text, expected in ((b"cats\0", b"^cats/cat<pl>$\0"), (b"\0", b"\0"), (b"[a]the \0", b"[a]^the/the$ \0")):
            process.stdin.write(text)
            answer = b""
            while not answer.endswith(b"\0"):
                answer += next_output(process)
            assert answer == expected


def test_files_and_standard_input(path, command, tmp_path):
    (tmp_path / "a.txt").write_bytes("Café.\r\nthe cat".encode("utf-16"))
    (tmp_path / "b").write_text(TREEBANK, encoding="utf-8-sig")
    status, output, _ = command(
        "annotate", path, tmp_path / "a.txt", "-", tmp_path / "b", "--format", "jsonl", stdin=b"dog"
    )
    records = [json.loads(line) for line in output.split("\n")[:-1]]
    assert (status, [each["text"] for each in records]) == (0, ["Café.", "the cat", "dog", "Cats don't\x97"])
    assert records[0]["tokens"][0]["words"] == [
        {"form": "Café", "lemma": "café", "upos": "NOUN", "feats": "Number=Sing"}
    ]


def test_a_path_and_an_open_file_are_read(analyzer, tmp_path):
    (tmp_path / "a.txt").write_bytes(b"caf\xe9\ncat.")
    expected = analyzer.annotate("café\ncat.", "cg")
    assert analyzer.annotate(tmp_path / "a.txt", "cg", encoding="cp1252") == expected
    with open(tmp_path / "a.txt", encoding="cp1252") as file:
        assert analyzer.annotate(file, "cg") == expected
    with pytest.raises(morphotax.MorphotaxError, match="a.txt line 1.*\n.*encoding"):
        analyzer.annotate(tmp_path / "a.txt", "cg")


def test_faults_in_the_input(path, command, tmp_path):
    status, output, messages = command("annotate", path, stdin=b"cat\ncaf\xe9 " + b"a" * 20_000 + b" dog")
    assert (status, output.count("\tNOUN\t")) == (0, 2)
    assert "input line 2: this line is not valid UTF-8" in messages and "MORPHOTAX_MAX_WORD_LENGTH" in messages
    status, _, messages = command("annotate", path, stdin=TREEBANK.replace("\tRB", " RB").encode())
    assert status == 1 and messages.startswith("input:7:1") and "10 columns" in messages
    assert command("annotate", path, "-", tmp_path / "gone.txt", stdin=b"cat")[:2] == (1, "")
    assert "10 columns" in command("annotate", path, stdin=TREEBANK.replace("\t", " ").encode())[2]
    assert "archive" in command("annotate", path, stdin=b"PK\x03\x04\xff")[2]


def test_analyze_reads_the_file_that_text_names(path, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.txt").write_text("cats dog\n")
    assert command("analyze", path, "--text", "a.txt") == (0, "cats\tcat<pl>\n\ndog\tdog<sg>\n\n", "")
    assert command("analyze", path, "--text", "a.txt", "--format", "apertium")[1] == "^cats/cat<pl>$ ^dog/dog<sg>$\n"
    assert "there is no file b.txt" in command("analyze", path, "--text", "b.txt")[2]


def test_an_analyzer_without_sources_annotates_but_does_not_guess(analyzer, tmp_path):
    analyzer.save(tmp_path / "bare.mtax", sources=False)
    words = next(morphotax.load(tmp_path / "bare.mtax").annotate("Cats blorfs")).words
    assert [word[1:3] for word in words] == [("cat", "NOUN"), ("blorfs", "X")]


@pytest.mark.parametrize("n, pl, cop", [("%<n%>", "%<pl%>", "%<cop%>"), ("+N", "+Pl", "+Aux")])
def test_the_customary_tags_of_lexc_grammars_give_parts_of_speech(tmp_path, n, pl, cop):
    (tmp_path / "a.lexc").write_text(
        f"Multichar_Symbols {n} {pl} {cop}\nLEXICON Root\nev N ;\nLEXICON N\n{n}{pl}:ler C ;\n{n}+:0 Root ;\n"
        f"LEXICON C\n# ;\n+i{cop}:di # ;\n"
    )
    words = next(morphotax.compile(tmp_path / "a.lexc").annotate("Evlerdi evevler")).words
    assert words == [
        ("Evler", "ev", "NOUN", "Number=Plur"),
        ("di", "i", "AUX", ""),
        ("evevler", "evev", "NOUN", "Number=Plur"),
    ]


def test_an_archiphoneme_is_no_part_of_speech():
    grammar = "Class Stem 1 lemma\nev\nal<A>:al\nClass Number 0..1\nl<A>r\nConstraints\nStem << Number\nRules\n<A> -> e"
    rows = morphotax.compile_string(grammar).annotate("evler al", "conllu").splitlines()[2:4]
    assert [row.split("\t")[2:4] for row in rows] == [["ev", "X"], ["al", "ADJ"]]
