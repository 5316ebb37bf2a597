"""The examples of Hulden and Bischoff, "A simple formalism for capturing order and co-occurrence"."""

import itertools
import math

import pytest

import morphotax

# Section 3.3.1
STRATA = """
Class {Stems}
atom {toN}

Class {LatinateSuffix}
ic  {fromN}
    {toA}
ity {fromA}
    {toN}

Class {NativeSuffix}
ness {fromN}
     {toN}
less {fromN}
     {toA}

Constraints
LatinateSuffix >> Stems
NativeSuffix >> LatinateSuffix | Stems
{fromN} > {toN}
{fromA} > {toA}
"""

# Section 3.3.2
CIRCUMFIX = """
Class {LatinatePrefix}
em
    +[Circ emen]

Class {Stems}
bold {toA}

Class {NativeSuffix}
en {fromA}
   {toV}
   U[Circ emen]
"""


@pytest.fixture(params=[0, math.inf], ids=["deferred", "intersected"])
def accepted(request):
    def words_among(grammar, candidates):
        analyzer = morphotax.compile_string(grammar, budget=request.param)
        return " ".join(word for word in candidates.split() if word in analyzer)

    return words_among


def test_the_strata_accept_and_reject_what_the_paper_says(accepted):
    words = "atom atomic atomicity atomnessless"
    assert accepted(STRATA, f"{words} atomity atomlessity") == words


def test_the_listing_attaches_ness_to_nouns_unlike_english(accepted):
    assert accepted(STRATA, "atomness atomlessness atomicness") == "atomness"


def test_the_order_operators_mean_follows_as_in_the_listing_not_precedes_as_in_the_prose(accepted):
    assert accepted(STRATA, "atomic icatom atomicatom atomicityless atomnessic ic") == "atomic atomicityless"


def test_without_counts_stems_repeat(accepted):
    assert accepted(STRATA, "atomatom atomatomic") == "atomatom atomatomic"


@pytest.mark.parametrize("operator", ["U", "⊔"])
def test_em_needs_en_but_en_stands_alone(accepted, operator):
    grammar = CIRCUMFIX.replace("U[", f"{operator}[")
    assert accepted(grammar, "bold bolden embolden embold em") == "bold bolden embolden"


def test_the_two_listings_make_one_grammar(accepted):
    grammar = STRATA + CIRCUMFIX + "Class {Stems}\nred {toA}\nRules\nd -> dd / e _ ^ en\n"
    words = "embolden redden atomicity"
    assert accepted(grammar, f"{words} embold emred atomen enbold reden") == words


def test_the_listings_leave_the_place_of_em_free(accepted):
    assert accepted(STRATA + CIRCUMFIX, "embolden boldenem boldemen") == "embolden boldenem"


def test_chintang_prefixes_take_six_orders_when_none_is_declared(accepted):
    morphemes = {"Agent": "u", "Patient": "kha", "Not": "ma", "Stem": "cop", "Negative": "yokt", "Tense": "e"}
    grammar = "".join(f"Class {{{name}}} 1\n{form}\n" for name, form in morphemes.items())
    grammar += "Constraints\nAgent << Stem\nPatient << Stem\nNot << Stem\nStem << Negative << Tense\n"
    orders = " ".join("".join(order) for order in itertools.permutations(morphemes.values()))
    prefixes = ["ukhama", "umakha", "khauma", "maukha", "khamau", "makhau"]
    assert set(accepted(grammar, orders).split()) == {f"{prefix}copyokte" for prefix in prefixes}


def test_immediate_precedence_is_strict_and_the_edge_gives_the_papers_formula(accepted):
    grammar = "Class {A}\na\nClass {B}\nb\nConstraints\nA < B"
    assert accepted(grammar, "ab a ba aab") == "ab"
    assert accepted(grammar + " | #", "ab a ba aab") == "ab a ba"


def test_coercion_takes_another_morpheme_as_in_the_prose(accepted):
    assert accepted("Class {A}\na\n  +[F V]\n", "a aa") == "aa"
