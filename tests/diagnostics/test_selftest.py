import os
import pickle
import sys
from pathlib import Path

import pytest

import morphotax
from morphotax.cli import main
from morphotax.readers.sources import bundled

NOUNS = """\
Feature num sg pl
Class Noun 1 lemma
city
no
on
007
fish  pl+=fish
Table Number for Noun
  sg  -
  pl  -s
Rules
y -> ie / _ ^ s
"""


@pytest.fixture
def run(tmp_path):
    pytest.importorskip("yaml")

    def run(lines, name="nouns.yaml", grammar=NOUNS):
        head = "Config:\n  hfst:\n    Gen: generator.hfst\nTests:\n  Nouns:\n"
        (tmp_path / name).write_text(head + "".join(f"    {line}\n" for line in lines), "utf-8")
        return morphotax.compile_string(grammar).test(tmp_path / name)

    return run


def test_examples_that_hold():
    examples = "Example cities\nExample cities city<pl>\nExample *citys\nExample *cities city<sg>\n"
    report = morphotax.compile_string(NOUNS + examples).test()
    assert (report.ok, report.passed, report.failures, str(report)) == (True, 4, (), "4 passed")


@pytest.mark.parametrize(
    ("example", "message", "explained"),
    [
        ("citys", "citys should be a word", ":12: this rule would spell it cities"),
        ("citys city<pl>", "citys should be read as city<pl>", ":12: this rule would spell it cities"),
        ("city city<pl>", "city should be read as city<pl>", "It is read as city<sg>."),
        ("towns town<pl>", "towns should be read as town<pl>", "No sequence of morphemes has the glosses town<pl>"),
        ("*cities", "cities should not be a word", "city^s → citie^s"),
        ("*fish fish<pl>", "fish should not be read as fish<pl>", "num=pl"),
    ],
)
def test_a_failure_comes_with_its_explanation(example, message, explained):
    report = morphotax.compile_string(f"{NOUNS}Example {example}\n").test()
    (failure,) = report.failures
    assert not report.ok and not report
    assert (failure.line, failure.message) == (13, message)
    assert explained in str(report)
    assert "<pl>" not in report._repr_html_()


def test_yaml_keeps_as_text_what_looks_like_a_truth_value_or_a_number(run):
    report = run(["no<sg>: no", "on<sg>: [on]", "007<sg>: 007  # a comment", "city<pl>: [cities, ~citys]"])
    assert (report.passed, report.failures) == (4, ())


def test_yaml_tags_in_giellalt_style(run):
    assert run(["city+Pl: cities", "fish+pl: [fish, fishs]", "fish+Du: []", "~fish+Du: fishes"]).failures == ()
    assert run(["a+Pl: as"], grammar="Class A 1\na\nClass B 1\n+Pl:s\n<pl>:x\nConstraints\nA << B\n").failures == ()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("city+Pl: citys", "citys should be read as city<pl>"),
        ("city+Pl: [~cities]", "cities should not be read as city<pl>"),
        ("fish+Pl: fish", "fish<pl> should not give fishs"),
        ("city+Pl:", "city<pl> should not give cities"),
        ("city+Pl: {=>: citys}", "city<pl> should give citys, but gives cities"),
    ],
)
def test_a_yaml_failure_names_its_line(run, line, message):
    report = run(["city+Sg: city", line])
    assert (report.passed, report.failed) == (1, 1)
    assert [(Path(each.path).name, each.line, each.message) for each in report.failures] == [("nouns.yaml", 7, message)]


def test_of_repeated_keys_the_last_counts_as_in_morph_test(run):
    report = run(["city+Pl: citys", "city+Pl: cities"])
    assert (report.passed, report.failed) == (1, 0)
    assert "a later line has the same key: 1 line of" in str(report)
    assert not run(["fish+Pl: fish", "fish+Pl: fishs"]).ok


def test_a_negated_analysis_may_give_no_other_form_as_in_morph_test(run):
    assert [each.message for each in run(["~city+Sg: cities"]).failures] == ["city<sg> should not give city"]


def test_merged_lines_are_run_and_own_lines_win(run):
    report = run(["<<: [{city+Sg: city, city+Pl: wrong}, {city+Sg: wrong}]", "city+Pl: cities"])
    assert (report.passed, report.failed) == (2, 0)


def test_a_name_can_pick_a_direction(run):
    assert run(["fish+Pl: fish"], "nouns.ana.yaml").ok
    assert not run(["fish+Pl: fish"], "nouns.gen.yaml").ok


@pytest.mark.parametrize(
    ("text", "line"),
    [("", 1), ("- a\n", 1), ("Tests:\n  a: b\n", 2), ("Tests:\n  a:\n    b: [[c]]\n", 3), ("Tests:\n  a: b: c\n", 2)],
)
def test_a_bad_yaml_file_is_an_error_with_its_line(tmp_path, text, line):
    pytest.importorskip("yaml")
    (tmp_path / "bad.yaml").write_text(text)
    with pytest.raises(morphotax.GrammarError) as raised:
        morphotax.compile_string(NOUNS).test(tmp_path / "bad.yaml")
    assert raised.value.line == line


def test_a_bad_file_does_not_stop_the_others(tmp_path, capsys):
    texts = {"g.morph": NOUNS, "a.yaml": "Tests:\n  a:\n\tcity+Sg: city\n", "b.yaml": "Tests:\n  b:\n    no+Sg: no\n"}
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    assert main(["test", *(str(tmp_path / name) for name in (*texts, "missing.yaml"))]) == 1
    out = capsys.readouterr().out.replace(f"{tmp_path}{os.sep}", "")
    assert "a.yaml:3:1: this line is indented with a tab" in out
    assert out.splitlines()[-4:] == [
        "a.yaml        cannot be read",
        "b.yaml        1 passed",
        "missing.yaml  cannot be read",
        "1 passed, and 2 files could not be read",
    ]


def test_a_tab_may_stand_wherever_it_does_not_indent(run):
    report = run(["city+Sg:\tcity\t# one", "\t", "\t# none", "fish+Pl:\t[fish,\tfishs]\t"])
    assert (report.passed, report.ok) == (2, True)


def test_failures_with_one_cause_are_told_once(run):
    lines = ["town+Sg: town", "town+Pl: towns", "city+Du: cityu", "no+Du: nou", "no+Pl: noz", "on+Pl: onz", "on+Sg: x"]
    report = run(lines)
    assert [(each.message, [failure.word for failure in each.failures]) for each in report.causes] == [
        ("no word has the lemma town", ["town", "towns"]),
        ("the grammar has no tag <Du>", ["cityu", "nou"]),
        ("the grammar writes s where the tests have z", ["noz", "onz"]),
        ("", ["x"]),
    ]
    assert (len(report.failures), str(report).count("should be read as")) == (7, 4)


def test_only_the_first_few_failures_are_explained():
    report = morphotax.compile_string(NOUNS + "".join(f"Example no{letter}\n" for letter in "abcdefgh")).test()
    assert (str(report).count("should be a word"), str(report).count("It can be read as far as")) == (8, 3)
    assert report.failures[-1].explanation.read == "no"


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("PV/e+city+Du", "<PV/e>city<Du>"),
        ("PV/x+city+Pl", "<PV/x>city<pl>"),
        ("PV/e+town+Pl", "<PV/e>town<pl>"),
        ("PV/x+town+Du", "PV/x+town+Du"),
    ],
)
def test_the_lemma_is_never_printed_as_a_tag(run, written, shown):
    report = run([f"{written}: x"], grammar=NOUNS + "Class Preverb 0..1\n<PV/e>:e-\nConstraints\nPreverb << Noun\n")
    assert report.failures[0].analysis == shown
    assert f"{written}: x" in str(report)


def test_a_failing_report_can_be_pickled(run):
    report = run([f"{lemma}+{tag}: {lemma[::-1]}{tag}" for lemma in ("city", "fish") for tag in ("Sg", "Pl")])
    copy = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(report))))
    assert (copy, str(copy)) == (report, str(report))
    assert [each.explanation for each in copy.failures] == [each.explanation for each in report.failures]


def test_the_other_results_can_be_pickled():
    nouns, other = (morphotax.compile_string(NOUNS + more) for more in ("q -> k\n", "n -> m\n"))
    for result in (nouns.explain("citys"), nouns.explain("cities"), nouns.check(), nouns.diff(other)):
        copy = pickle.loads(pickle.dumps(result))
        assert (copy, str(copy)) == (result, str(result))
    assert pickle.loads(pickle.dumps(nouns.draw())).dot == nouns.draw().dot


def test_a_file_without_sources_runs_yaml_tests_and_says_what_it_lacks(tmp_path):
    (tmp_path / "a.yaml").write_text("Tests:\n  a:\n    no+Sg: no\n    no+Pl: noes\n")
    morphotax.compile_string(NOUNS).save(tmp_path / "bare.mtax", sources=False)
    bare = morphotax.load(tmp_path / "bare.mtax")
    report = bare.test(tmp_path / "a.yaml")
    assert (report.passed, report.failed, report.failures[0].explanation) == (1, 1, None)
    assert "without its sources" in str(pickle.loads(pickle.dumps(report)))
    with pytest.raises(morphotax.MorphotaxError, match="sources"):
        bare.test()


def test_yaml_tests_of_a_lexc_file_keep_their_tags(tmp_path):
    lexc = (
        "Multichar_Symbols +N +Pl PV+\nLEXICON Root\nPV+:e N ;\nN ;\nLEXICON N\ncat+N:cat E ;\nLEXICON E\n+Pl:s # ;\n"
    )
    (tmp_path / "a.lexc").write_text(lexc)
    (tmp_path / "a.yaml").write_text("Tests:\n  a:\n    PV+cat+N+Pl: ecats\n    cat+N+Pl3: x\n    PV+dog+N+Pl: edogs\n")
    report = morphotax.load(tmp_path / "a.lexc").test(tmp_path / "a.yaml")
    assert report.passed == 1
    assert [each.message for each in report.causes] == ["the grammar has no tag +Pl3", "no word has the lemma dog"]


def test_without_pyyaml_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "yaml", None)
    with pytest.raises(morphotax.MorphotaxError, match=r"morphotax\[yaml\]"):
        morphotax.compile_string(NOUNS).test("nouns.yaml")


@pytest.mark.parametrize(("example", "status", "last"), [("cities", 0, "1 passed"), ("citys", 1, "0 passed, 1 failed")])
def test_the_command_exits_1_on_a_failure_also_from_a_compiled_file(tmp_path, capsys, example, status, last):
    morphotax.compile_string(f"{NOUNS}Example {example}\n").save(tmp_path / "nouns.mtax")
    assert main(["test", str(tmp_path / "nouns.mtax")]) == status
    assert capsys.readouterr().out.splitlines()[-1] == last


@pytest.mark.parametrize("name", bundled())
def test_a_bundled_grammar_passes_check_and_test(name):
    analyzer = morphotax.load(name)
    report, findings = analyzer.test(*sorted(Path(bundled()[name]).rglob("*.yaml"))), analyzer.check()
    assert report.ok and report.passed, str(report)
    assert not findings, str(findings)


def test_yaml_that_nests_without_end_is_refused(tmp_path):
    pytest.importorskip("yaml")
    (tmp_path / "deep.yaml").write_text("Tests: " + "[" * 100_000)
    with pytest.raises(morphotax.GrammarError, match="not YAML"):
        morphotax.compile_string(NOUNS).test(tmp_path / "deep.yaml")
