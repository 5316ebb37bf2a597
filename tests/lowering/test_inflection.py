"""Generation from features, through tagsets and derived lemmas."""

from itertools import permutations, product

import pytest
from support.expansion import analyzers

import morphotax

GRAMMAR = """
Feature tense prs pst
Feature agr.person 1 3
Feature agr.num sg pl
Class Verb 1 lemma
kal
go  pst.3.sg=went  pst.1.sg+=gaed@1
Table Present (prs) for Verb
     sg  pl
  1  -o  -mus
  3  -t  -nt
Table Past (pst) for Verb
     sg  pl
  1  -i  -imus
  3  -it -erunt
Tagset UniMorph
V
(FIN)
PRS prs
PST pst
1 1
3 agr.person=3
SG sg
PL pl
Tagset UD
VERB
Tense=Pres prs
Tense=Past pst
Number=Sing sg
Number=Plur pl
"""
CELLS = list(product(("prs", "pst"), "13", ("sg", "pl")))
FORMS = {cell: "kal" + end for cell, end in zip(CELLS, "o mus t nt i imus it erunt".split(), strict=True)}  # noqa: SIM905


@pytest.fixture(scope="module", params=range(4))
def analyzer(request):
    return list(analyzers(GRAMMAR))[request.param]


def test_every_partial_mapping_flat_or_nested(analyzer):
    for asked in product((None, "prs", "pst"), (None, "1", "3"), (None, "sg", "pl")):
        expected = [form for cell, form in FORMS.items() if all(map(lambda a, b: a in (None, b), asked, cell))]
        flat = {name: value for name, value in zip(("tense", "agr.person", "agr.num"), asked, strict=True) if value}
        nested = {name: value for name, value in flat.items() if name == "tense"}
        nested["agr"] = {name[4:]: value for name, value in flat.items() if name != "tense"}
        assert analyzer.inflect("kal", flat) == analyzer.inflect("kal", nested) == expected


def test_a_tag_string_in_any_order(analyzer):
    for cell, form in FORMS.items():
        for tags in permutations(("V", *map(str.upper, cell))):
            assert analyzer.inflect("kal", ";".join(tags)) == [form]
    assert analyzer.inflect("kal", "V;FIN;PST;3;PL") == ["kalerunt"]
    assert analyzer.inflect("kal", "V;PST;PL") == ["kalimus", "kalerunt"]
    assert analyzer.inflect("kal", "Number=Sing|Tense=Past") == ["kali", "kalit"]
    assert analyzer.inflect("kal", "V;PST;PRS") == analyzer.inflect("nothing", "V;PST") == []


def test_listed_forms_best_first(analyzer):
    assert analyzer.inflect("go", "V;PST;3;SG") == ["went"]
    assert analyzer.inflect("go", {"tense": "pst", "agr": {"person": 1, "num": "sg"}}) == ["goi", "gaed"]


@pytest.mark.parametrize("features", [{"tens": "pst"}, {"tense": "past"}, "V;PTS"])
def test_a_misspelt_request_is_refused(analyzer, features):
    with pytest.raises(morphotax.MorphotaxError, match="Did you mean"):
        analyzer.inflect("kal", features)


def test_a_paradigm_has_the_cells_in_the_order_of_the_tables(analyzer):
    assert [(cell.labels, cell.forms) for cell in analyzer.paradigm("kal")] == [(c, (f,)) for c, f in FORMS.items()]
    assert [cell.forms for cell in analyzer.paradigm("go")][4:7] == [("goi", "gaed"), ("goimus",), ("went",)]


def test_a_derived_word_is_a_lemma_of_its_own():
    grammar = """
        Feature num sg pl
        Feature tense prs pst
        Class Root 1 lemma
        real {pos=A}
        Class Suffix 0..2 derives
        ize   {from=A} {pos=V}
        ation {from=V} {pos=N}
        Table Noun for {pos=N}
        sg -
        pl -s
        Table Verb for {pos=V}
        prs -
        pst -ed
        Constraints
        {from=$P} > {pos=$P}
        Rules
        e -> 0 / _ ^ [ae]"""
    for analyzer in analyzers(grammar):
        lemmas = [analyzer.analyze(word)[0].lemma for word in ("real", "realized", "realizations")]
        assert lemmas == ["real", "realize", "realization"]
        assert analyzer.inflect("real", {}) == ["real"]
        assert analyzer.inflect("realize", {}) == ["realize", "realized"]
        assert analyzer.inflect("realization", {"num": "pl"}) == ["realizations"]
        assert [cell.forms for cell in analyzer.paradigm("realization")] == [("realization",), ("realizations",)]
