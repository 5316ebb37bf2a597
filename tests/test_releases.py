"""The two promises, for each release in `released/`. That release wrote its folder, which is never regenerated."""

import json
import pickle
import shutil
from pathlib import Path

import pytest
from released import record

import morphotax
from morphotax.machine.machine import SPELT_TAGS

RELEASES = sorted(path.parent for path in (Path(__file__).parent / "released").glob("*/record.json"))


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def recorded(release):
    return json.loads((release / "record.json").read_text("utf-8"))


@pytest.fixture(scope="module")
def now():
    return record.interface()


@pytest.mark.parametrize("opened", [morphotax.load, morphotax.compile], ids=["loaded", "compiled from its sources"])
def test_its_files_answer_as_they_did(release, recorded, opened, tmp_path):
    for name, expected in recorded["answers"].items():
        options = {"start": "Stem"} if name == "start" and opened is morphotax.compile else {}
        analyzer = opened(shutil.copy(release / f"{name}.mtax", tmp_path), **options)
        found = record.answers(analyzer, expected)
        if SPELT_TAGS in analyzer._finder.machine.properties:
            _drop_ud_features(found)
        assert found == expected, name


def _drop_ud_features(answers):
    """The tags of other tools' grammars gave no features then. UD's begin with a capital."""
    for parts in (each["parts"] for found in answers.values() for each in found):
        parts[3] = {name: value for name, value in parts[3].items() if not name[0].isupper()}


def test_its_models_and_meanings_are_whole(release, recorded):
    for name, expected in recorded.get("annotations", {}).items():
        assert record.annotations(morphotax.load(release / f"{name}.mtax")) == expected, name


def test_its_pickles_open(release, recorded):
    analyzer = pickle.loads((release / "analyzer.pickle").read_bytes())
    assert record.answers(analyzer) == recorded["answers"]["deferred"]
    assert analyzer.inflect("pony", "PL", guess=True) == ["ponies"]
    analysis = pickle.loads((release / "analysis.pickle").read_bytes())
    assert analysis == analyzer.analyze("bakers")[0]
    assert (analysis.lemma, analysis.tags(), analysis.morphemes[0].form) == ("baker", ["PL"], "bake")


def test_its_names_are_still_there(recorded, now):
    for owner, names in recorded["names"].items():
        assert set(names) <= set(now["names"][owner]), owner


def test_its_calls_still_work(recorded, now):
    for name, before in recorded["functions"].items():
        required = {each[0]: each[2] for each in before if "_empty" in each[2]}  # these may gain a default
        current = [[each[0], each[1], required.get(each[0], each[2])] for each in now["functions"][name]]
        positional = [each for each in before if each[1] != "KEYWORD_ONLY"]
        assert current[: len(positional)] == positional and all(each in current for each in before), name
        assert all("_empty" not in each[2] for each in current if each not in before), name


def test_its_flags_are_still_there(recorded, now):
    for command, flags in recorded["commands"].items():
        for flag, choices in flags.items():
            assert set(choices) <= set(now["commands"][command][flag]), (command, flag)
