"""One analyzer shared by threads and sent to other processes."""

import itertools
import math
import multiprocessing
import operator
import pickle
import random
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import morphotax

STEMS = ["".join(letters) for letters in itertools.product("bdgk", "aiu", "lmn", "ty")]
GRAMMAR = "\n".join(
    [
        "Class Stem 1 lemma",
        *STEMS,
        "Class Number 1\n<sg>: U[num sg]\n<pl>:s U[num pl] @0.5",
        "Class Case 0..1\n<gen>:o -[num pl] {oblique}\n<dat>:o U[num sg|pl] @1",
        "Constraints\nStem << Number << Case",
        "Rules\ny -> ie / _ ^ s",
    ]
)
WORDS = [stem[:-1] + ending for stem in STEMS[::2] for ending in ("t", "ts", "to", "tso", "y", "ys", "ies", "tos")]


@pytest.fixture(params=[0, math.inf], ids=["deferred", "intersected"])
def budget(request):
    return request.param


def answer(analyzer, word):
    """All that can be asked about a word, since details are built on demand."""
    analyses = analyzer.analyze(word)
    details = [
        (a.text, a.lemma, a.weight, dict(a.features), [(m.gloss, m.form, m.cls, m.tags) for m in a.morphemes])
        for a in analyses
    ]
    return details, [analyzer.generate(analysis.text) for analysis in analyses], word in analyzer


def test_eight_threads_get_the_answers_of_one(budget):
    alone = morphotax.compile_string(GRAMMAR, budget=budget)
    expected = {word: answer(alone, word) for word in WORDS}
    assert [details[0] for details in expected["balto"][0]] == ["balt<sg><gen>", "balt<sg><dat>"]
    shared = morphotax.compile_string(GRAMMAR, budget=budget)  # unused so far: the threads race to set it up
    start = threading.Barrier(8)

    def work(seed):
        words = random.Random(seed).sample(WORDS, len(WORDS))
        start.wait()
        for _ in range(3):
            assert {word: answer(shared, word) for word in words} == expected
            for word, analyses in zip(words * 5, shared.analyze_many(words * 5, threads=2), strict=True):
                assert [a.text for a in analyses] == [details[0] for details in expected[word][0]]

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(work, range(8)))


def test_a_pickled_analyzer_needs_no_file(budget, tmp_path):
    path = tmp_path / "nouns.mtax"
    original = morphotax.compile_string(GRAMMAR, budget=budget)
    original.save(path)
    pickled = pickle.dumps(morphotax.load(path))
    path.unlink()
    copy = pickle.loads(pickled)
    assert [answer(copy, word) for word in WORDS] == [answer(original, word) for word in WORDS]


def test_an_analyzer_works_in_fresh_processes_and_its_analyses_come_back(budget):
    analyzer = morphotax.compile_string(GRAMMAR, budget=budget)
    with ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("spawn")) as pool:
        forms = pool.submit(operator.methodcaller("generate", "baly<pl>"), analyzer)
        analyses = pool.submit(operator.methodcaller("analyze", "balies"), analyzer)
        assert forms.result() == ["balies"]
        assert [(a.text, a.lemma, a.features) for a in analyses.result()] == [("baly<pl>", "baly", {"num": "pl"})]


@pytest.mark.parametrize("options", [{}, {"budget": 0}], ids=["default", "deferred"])
def test_twenty_classes_occur_once_each_in_any_order(options):
    letters = "abcdefghijklmnopqrst"
    analyzer = morphotax.compile_string("".join(f"Class {x.upper()} 1\n<{x}>:{x}\n" for x in letters), **options)
    rng = random.Random(0)
    for _ in range(50):
        word = "".join(rng.sample(letters, len(letters)))
        text = "".join(f"<{letter}>" for letter in word)
        assert [analysis.text for analysis in analyzer.analyze(word)] == [text]
        assert analyzer.generate(text) == [word]
        assert not any(wrong in analyzer for wrong in (word[1:], word + word[0], word[:-1] + word[0]))
