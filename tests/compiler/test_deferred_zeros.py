"""Empty morphemes under deferred constraints must not send lookup through all their subsets."""

import math

import pytest

import morphotax

LETTERS = "abcdefghijklmnopqrstuvwx"
SLOTS = range(len(LETTERS))
CHAIN = " << ".join(f"C{i}" for i in SLOTS)
BUDGETS = pytest.mark.parametrize("budget", [0, 300, None])


def texts(analyzer, word):
    return [each.text for each in analyzer.analyze(word)]


@pytest.mark.parametrize("budget", [0, 300, math.inf])
def test_a_template_with_a_zero_in_each_slot(budget):
    classes = "".join(f"Class C{i} 1\n<z{i}>:\n{LETTERS[i]}\n" for i in SLOTS)
    analyzer = morphotax.compile_string(f"{classes}Constraints\n{CHAIN}", budget=budget)
    assert texts(analyzer, "bp") == ["".join(LETTERS[i] if LETTERS[i] in "bp" else f"<z{i}>" for i in SLOTS)]
    assert "bp" in analyzer and "pb" not in analyzer


@BUDGETS
def test_zeros_whose_partner_comes_later(budget):
    zeros = "".join(f"Class C{i} 0..1\n<z{i}>: +[f{i} y]\n" for i in SLOTS)
    partners = "".join(f"{LETTERS[i]} U[f{i} y]\n" for i in SLOTS)
    analyzer = morphotax.compile_string(f"{zeros}Class E 1..\n{partners}Constraints\n{CHAIN} << E", budget=budget)
    assert texts(analyzer, "bd") == sorted(["bd", "<z1>bd", "<z3>bd", "<z1><z3>bd"])


@BUDGETS
def test_a_non_word_among_freely_ordered_zeros(budget):
    analyzer = morphotax.compile_string("".join(f"Class C{i} 1\n<z{i}>:\n{LETTERS[i]}\n" for i in SLOTS), budget=budget)
    assert texts(analyzer, "xx") == texts(analyzer, "z") == []
