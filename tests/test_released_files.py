"""A `.mtax` file and a grammar of each released format open, whole. The files are never regenerated."""

import shutil
from pathlib import Path

import pytest

import morphotax

FORMAT_1 = Path(__file__).parent / "released" / "format-1"
# Worked out from grammar.morph: text, lemma, weight, features and forms.
ANSWERS = {
    "cities": ("city<pl>", "city", 0, {"num": "pl"}, ["city", "s"]),
    "cityes": ("city<pl>", "city", 0, {"num": "pl"}, ["city", "s"]),
    "mice": ("mouse<pl>", "mouse", 0, {"num": "pl"}, ["mice", ""]),
    "bakers": ("bakeer<pl>", "baker", 1.5, {"num": "pl"}, ["bake", "er", "s"]),
    "unkind": ("<neg>kind", "kind", 0, {"gradable": "yes"}, ["un", "kind"]),
    "ka\u0328\u0301": ("ką́", "ką́", 0, {}, ["ką́"]),
}


@pytest.fixture(params=["analyzer.mtax", "grammar.morph"])
def analyzer(request, tmp_path):
    if request.param.endswith(".mtax"):  # away from its sources
        return morphotax.load(shutil.copy(FORMAT_1 / request.param, tmp_path))
    return morphotax.load(FORMAT_1 / request.param)


def test_format_1_gives_its_answers(analyzer):
    for word, expected in ANSWERS.items():
        (found,) = analyzer.analyze(word)
        assert (found.text, found.lemma, found.weight, found.features, [m.form for m in found.morphemes]) == expected
    assert not any(word in analyzer for word in ("citys", "mouses", "uncity", "kinder", "citycity"))
    assert analyzer.generate("city<pl>") == analyzer.inflect("city", "PL") == ["cities"]


def test_format_1_serves_the_tools(analyzer):
    assert analyzer.inflect("pony", "PL", guess=True) == ["ponies"]
    assert analyzer.analyze("Mouses", tolerant=True)[0].text == "mouse<pl>"
    assert "grammar.morph:5" in str(analyzer.explain("uncity"))
