from itertools import permutations

import pytest

import morphotax


@pytest.fixture(scope="module")
def navajo():
    return morphotax.load("navajo")


def test_the_papers_word_fills_eight_slots_and_is_generated_back(navajo):
    (analysis,) = navajo.analyze("hadajíígeed")
    assert [(each.cls, each.form) for each in analysis.morphemes] == [
        ("Outer", "ha"),
        ("Plural", "da"),
        ("Object", "j"),
        ("Inner", ""),
        ("Future", ""),
        ("Subject", "íí"),
        ("Classifier", ""),
        ("Stem", "geed"),
    ]
    assert (analysis.lemma, analysis.features["person"], analysis.features["number"]) == ("geed", "4", "pl")
    assert navajo.generate(analysis) == ["hadajíígeed"]


def test_the_slots_have_one_order(navajo):
    orders = map("".join, permutations(["ha", "da", "j", "íí", "geed"]))
    assert [word for word in orders if word in navajo] == ["hadajíígeed"]


@pytest.mark.parametrize(
    ("word", "nonword"),
    [
        pytest.param("jiztał", "hajiztał", id="ha needs the yi-perfective"),
        pytest.param("dayííłchozh", "dayiyííłchozh", id="the subject after slot 2"),
        pytest.param("hayíígeed", "hayiyíígeed", id="the subject after slot 1"),
        pytest.param("yiyííłchozh", "yííłchozh", id="the subject without slots 1 and 2"),
        pytest.param("hadajíígeed", "hadajgeed", id="j needs a subject"),
        pytest.param("joolghal", "jíílghal", id="the subject with classifier l"),
        pytest.param("joodlą́ą́ʼ", "jíídlą́ą́ʼ", id="the subject with classifier d"),
        pytest.param("jííłchozh", "joołchozh", id="the subject with classifier ł"),
        pytest.param("jiztał", "jíítał", id="the subject in the si-perfective"),
        pytest.param("hadajíígeed", "hadajííłgeed", id="the stem picks the classifier"),
    ],
)
def test_each_condition_tells_a_word_from_its_neighbour(navajo, word, nonword):
    (analysis,) = navajo.analyze(word)
    assert navajo.generate(analysis) == [word]
    assert nonword not in navajo


@pytest.mark.parametrize("word", ["hadayíígeed", "hadaíígeed"])
def test_without_j_the_subject_is_third_person(navajo, word):
    (analysis,) = navajo.analyze(word)
    assert analysis.features["person"] == "3"
    assert navajo.generate(analysis) == ["hadayíígeed"]


def test_a_whole_paradigm(navajo):
    assert set(navajo.inflect("tał", {})) == {"yiztał", "jiztał", "deiztał", "dajiztał"}


def test_the_examples_hold(navajo):
    assert navajo.test().ok
