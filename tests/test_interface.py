"""The core's files, Python interface and errors, as a user meets them."""

import math

import pytest

import morphotax

NOUNS = """\
Class Stem 1 lemma
city
news -[num pl]
Class Number 1
<sg>: U[num sg]
<pl>:s U[num pl] {overt} @0.5
Constraints
Stem << Number
Rules
y -> ie / _ ^ s #
"""

TOML = """\
include = ["stems.tsv"]
constraints = ["Stem << Number"]
rules = ["y -> ie / _ ^ s #"]

[features]
num = ["sg", "pl"]

[classes.Stem]
count = "1"
lemma = true
morphemes = ["city", { form = "news", exclude = { num = "pl" } }]

[classes.Number]
count = "1"
morphemes = [
  { gloss = "<sg>", form = "", unify = { num = "sg" } },
  { gloss = "<pl>", form = "s", unify = { num = "pl" }, tags = ["overt"], weight = 0.5 },
]
"""


@pytest.fixture
def write(tmp_path):
    def write_file(name, text):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    return write_file


def texts(analyses):
    return [analysis.text for analysis in analyses]


def fault(source, compiler=morphotax.compile_string, **options):
    with pytest.raises(morphotax.GrammarError) as caught:
        compiler(source, **options)
    return caught.value


def check_nouns(analyzer):
    (analysis,) = analyzer.analyze("cities")
    assert (analysis.text, str(analysis), analysis.lemma, analysis.weight) == ("city<pl>", "city<pl>", "city", 0.5)
    assert analysis.features == {"num": "pl"}
    assert [(m.gloss, m.form, m.cls, m.tags) for m in analysis.morphemes] == [
        ("city", "city", "Stem", frozenset()),
        ("<pl>", "s", "Number", frozenset({"overt"})),
    ]
    assert analyzer.generate("city<pl>") == ["cities"]
    assert analyzer.analyze("citys") == analyzer.generate("news<pl>") == []
    assert "news" in analyzer
    assert "newss" not in analyzer


# Files


@pytest.mark.parametrize("read", [morphotax.compile, morphotax.load])
@pytest.mark.parametrize(("name", "text"), [("grammar.morph", NOUNS), ("grammar.toml", TOML)], ids=["morph", "toml"])
def test_a_grammar_is_a_file_or_its_folder(write, read, name, text):
    write("stems.tsv", "form\tclass\ndog\tStem\n")
    path = write(name, text)
    for source in (path, str(path), path.parent):
        check_nouns(read(source))


def test_include_reads_files_and_folders_relative_to_the_including_file(write):
    write("parts/more/grammar.morph", 'Class B\nb\nInclude "../last.toml"')
    write("parts/last.toml", '[classes.C]\nmorphemes = ["c"]')
    write("parts/first.morph", 'Include "more"\nClass A\na')
    analyzer = morphotax.compile(write("main.morph", 'Include "parts/first.morph"\nConstraints\nA << B << C'))
    assert [word in analyzer for word in ("abc", "ca")] == [True, False]


@pytest.mark.parametrize(("name", "separator"), [("rows.tsv", "\t"), ("rows.csv", ",")])
def test_a_table_gives_morphemes_and_its_other_columns_are_features(write, name, separator):
    write(name, "gloss,form,class,tags,weight,num\n,cat,,,,\n<pl>,s,Number,overt,1.5,pl\n".replace(",", separator))
    (analysis,) = morphotax.compile(write("main.morph", f'Class Number\nClass Stem\nInclude "{name}"')).analyze("cats")
    assert (analysis.text, analysis.weight, analysis.features) == ("cat<pl>", 1.5, {"num": "pl"})
    assert [(m.cls, m.tags) for m in analysis.morphemes] == [("Stem", set()), ("Number", {"overt"})]


def test_cells_are_text(write):
    cells = ["null", "NA", "007", "nan", "True"]
    write("rows.tsv", "\n".join(["form", *cells]))
    analyzer = morphotax.compile(write("main.morph", 'Class A 1\nInclude "rows.tsv"'))
    assert [texts(analyzer.analyze(cell)) for cell in cells] == [[cell] for cell in cells]


def test_toml_includes_tables(write):
    write("stems.tsv", "form\tclass\ndog\tStem\n")
    assert morphotax.compile(write("nouns.toml", TOML)).generate("dog<pl>") == ["dogs"]


def test_coercion_is_require():
    morphemes = [{"form": "a", "require": {"f": "x"}}, {"form": "b", "unify": {"f": "x"}}]
    analyzer = morphotax.compile_dict({"classes": {"A": {"morphemes": morphemes}}})
    assert [word in analyzer for word in ("a", "b", "ab")] == [False, True, True]


@pytest.mark.parametrize(
    "data",
    [
        {"classes": {"A": {"morphemes": ["a"]}}, "colour": []},
        {"classes": {"A": {"morphemes": ["a"], "colour": "red"}}},
        {"classes": {"A": {"morphemes": [{"form": "a", "colour": "red"}]}}},
    ],
)
def test_an_unknown_key_is_an_error(data):
    assert "colour" in fault(data, morphotax.compile_dict).message


# Python


@pytest.mark.parametrize("budget", [0, math.inf])
def test_a_saved_analyzer_answers_alike(tmp_path, budget):
    morphotax.compile_string(NOUNS, budget=budget).save(tmp_path / "nouns.mtax")
    check_nouns(morphotax.load(str(tmp_path / "nouns.mtax")))


def test_load_takes_a_bundled_name():
    assert "city" in [analysis.lemma for analysis in morphotax.load("english").analyze("cities")]


def test_results_come_by_weight_and_then_text():
    analyzer = morphotax.compile_string("Class A 1\na:x @2\nc:x @1\nb:x @1\nd:x\ng:p @10\ng:r @9\ng:q @9")
    assert texts(analyzer.analyze("x")) == ["d", "b", "c", "a"]
    assert analyzer.generate("g") == ["q", "r", "p"]


def test_analyze_many_gives_one_list_a_word_in_order():
    results = morphotax.compile_string(NOUNS).analyze_many(["cities", "x", "city", "cities"], threads=2)
    assert [texts(result) for result in results] == [["city<pl>"], [], ["city<sg>"], ["city<pl>"]]


def test_two_morpheme_sequences_are_two_analyses_even_with_one_text():
    analyses = morphotax.compile_string("Class A\na\nb\nab").analyze("ab")
    assert sorted([m.form for m in analysis.morphemes] for analysis in analyses) == [["a", "b"], ["ab"]]


def test_one_morpheme_sequence_is_one_analysis_however_the_rules_reach_the_word():
    analyzer = morphotax.compile_string("Class A 1\naa\nRules\na (->) 0")
    assert texts(analyzer.analyze("a")) == ["aa"]
    assert analyzer.generate("aa") == ["", "a", "aa"]


# Errors


def test_an_error_has_its_place_and_prints_the_line_with_a_caret(write):
    path = write("bad.morph", "Class Stem\na\nConstraints\nStem << Sufix\n")
    error = fault(path, morphotax.compile)
    assert isinstance(error, morphotax.MorphotaxError)
    assert (str(error.path), error.line, error.column) == (str(path), 4, 9)
    assert f"{path}:4:9" in str(error)
    lines = str(error).splitlines()
    shown = next(number for number, line in enumerate(lines) if line.endswith("Stem << Sufix"))
    assert lines[shown + 1].index("^") == lines[shown].index("Sufix")


def test_a_fault_in_an_included_file_is_placed_there(write):
    write("part.morph", "Class A\na\nb @heavy")
    error = fault(write("main.morph", 'Include "part.morph"'), morphotax.compile)
    assert str(error.path).endswith("part.morph")
    assert error.line == 3


@pytest.mark.parametrize(
    ("lines", "meant"),
    [
        ("Constraints\nStem << Sufix", "Suffix"),
        ("Constraints\n{nuon} << Suffix", "noun"),
        ("x U[number plurl]", "plural"),
        ("x U[numbr *]", "number"),
    ],
)
def test_a_misspelt_name_gets_a_suggestion(lines, meant):
    error = fault("Feature number singular plural\nClass Stem\ncat {noun}\nClass Suffix\ns\n" + lines)
    assert meant.lower() in str(error).lower().partition("did you mean")[2]


@pytest.mark.parametrize(
    "lines",
    [
        *("b U[f z]", "b -[f x|z]", "b U[f !z]", "b U[g *]", "b U[g !x]", "b U[f", "b U[f]", "b {t", "b @heavy"),
        *("b U[f x] U[f y]", "b U[f x] -[f x]", "b +[f x] -[f *]", "b U[f x] +[f y]"),
        *("Class", "Class B 3..2", "Class B many", 'Include "absent.morph"'),
        *(f"Constraints\n{line}" for line in ("A << A < A", "A <<", " # < A", "A << #", "A = x", "A", "{t} > A")),
        *(f"Rules\n{line}" for line in ("a b", "(a -> b", "a -> b / c", "$Absent -> b")),
    ],
)
def test_a_faulty_line_is_named(lines):
    assert fault("Feature f x y\nClass A\na\n" + lines).line == 4 + lines.count("\n")


def test_a_morpheme_needs_a_class():
    assert fault("a\nClass A\nb").line == 1


def test_all_faults_are_reported_in_one_run():
    error = fault("Feature f x\nClass A\na U[f y]\nb @heavy\nc\nConstraints\nA << B\n{t} > A")
    assert sorted(each.line for each in error.errors) == [3, 4, 7, 8]


def test_a_file_that_includes_itself_does_not_hang(write):
    path = write("main.morph", 'Class A 1\na\nInclude "main.morph"')
    assert fault(path, morphotax.compile).line == 3


@pytest.mark.parametrize("name", ["absent.morph", "absent.mtax", "text.mtax", "short.mtax", "flipped.mtax"])
def test_a_missing_or_damaged_file_is_an_error(tmp_path, name):
    morphotax.compile_string(NOUNS).save(tmp_path / "good.mtax")
    good = (tmp_path / "good.mtax").read_bytes()
    middle = len(good) // 2
    (tmp_path / "text.mtax").write_bytes(b"not an analyzer")
    (tmp_path / "short.mtax").write_bytes(good[:middle])
    (tmp_path / "flipped.mtax").write_bytes(good[:middle] + bytes([good[middle] ^ 1]) + good[middle + 1 :])
    with pytest.raises(morphotax.MorphotaxError, match=name):
        morphotax.load(tmp_path / name)


@pytest.mark.parametrize("budget", [0, math.inf])
def test_a_grammar_with_no_word_names_the_constraints_in_conflict_and_no_others(budget):
    classes = "Class Stem 1\na\nClass Ending 1\nb\nClass Clitic\nc\n"
    message = str(fault(classes + "Constraints\nStem << Clitic\nStem << Ending\nEnding << Stem", budget=budget))
    assert "accepts no word" in message
    assert "Stem << Ending" in message
    assert "Ending << Stem" in message
    assert "Stem << Clitic" not in message


@pytest.mark.parametrize("budget", [0, math.inf])
@pytest.mark.parametrize(
    ("lines", "cause"),
    [("<zero>:", "<zero>"), ("0:filler", "filler"), ("<gone>:h\nRules\nh -> 0", "<gone>|h -> 0")]
    + [("b\nRules\na -> x+", r"a -> x\+")],
)
def test_infinite_ambiguity_names_its_cause(lines, cause, budget):
    with pytest.raises(morphotax.GrammarError, match=cause) as caught:
        morphotax.compile_string("Class A 1\na\nClass B\n" + lines, budget=budget)
    assert "infinitely many" in str(caught.value)


@pytest.mark.parametrize("budget", [0, math.inf])
@pytest.mark.parametrize(("statement", "analyses"), [("B = 0..2", 6), ("B > A", 2)])
def test_a_constraint_can_make_an_empty_morpheme_finite(statement, analyses, budget):
    analyzer = morphotax.compile_string(f"Class A 1\na\nClass B\n<zero>:\nConstraints\n{statement}", budget=budget)
    assert len(analyzer.analyze("a")) == analyses
