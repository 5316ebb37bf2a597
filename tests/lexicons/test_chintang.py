from itertools import permutations

import pytest

import morphotax

PREFIXES = ["u", "kha", "ma"]
REST = ["cop", "yokt", "e"]
# Hulden and Bischoff's examples (1) to (6).
ATTESTED = [
    "u-kha-ma-cop-yokt-e",
    "u-ma-kha-cop-yokt-e",
    "kha-u-ma-cop-yokt-e",
    "ma-u-kha-cop-yokt-e",
    "kha-ma-u-cop-yokt-e",
    "ma-kha-u-cop-yokt-e",
]


@pytest.fixture(scope="module")
def chintang():
    return morphotax.load("chintang")


@pytest.mark.parametrize("segmented", ATTESTED)
def test_each_prefix_order_is_analysed_with_the_same_meaning_and_generated_back(chintang, segmented):
    word = segmented.replace("-", "")
    (analysis,) = chintang.analyze(word)
    assert [each.form for each in analysis.morphemes] == segmented.split("-")
    assert analysis.lemma == "cop"
    assert analysis.features == {
        "agent.person": "3",
        "agent.number": "ns",
        "patient.person": "1",
        "patient.number": "ns",
        "polarity": "neg",
        "tense": "pst",
    }
    assert chintang.generate(analysis) == [word]


def test_no_other_order_or_part_of_the_morphemes_is_a_word(chintang):
    candidates = {"".join(order) for size in range(1, 7) for order in permutations(PREFIXES + REST, size)}
    assert {word for word in candidates if word in chintang} == {each.replace("-", "") for each in ATTESTED}


def test_a_prefix_does_not_repeat(chintang):
    assert "ukhamaucopyokte" not in chintang


def test_the_examples_hold(chintang):
    assert chintang.test().ok
