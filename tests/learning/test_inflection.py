"""`init --from ROWS.tsv` on small invented languages, whose forms the tests make by rules of their own."""

import random
from itertools import product
from pathlib import Path

import pytest

import morphotax
from morphotax.cli import main
from morphotax.guessing.analogy import Analogy
from morphotax.scaffold import start_project


def lemmas(count, vowels=("aou", "äöy"), consonants="klmnprstv"):
    chance = random.Random(count)
    found = set()
    while len(found) < count:
        own = chance.choice(vowels)
        found.add("".join(chance.choice(consonants) + chance.choice(own) for _ in range(3)))
    return chance.sample(sorted(found), count)


def learnt(tmp_path, rows, name="p"):
    (tmp_path / "rows.tsv").write_text("".join("\t".join(row) + "\n" for row in rows), encoding="utf-8")
    start_project(str(tmp_path / name), str(tmp_path / "rows.tsv"))
    return morphotax.compile(tmp_path / name)


def assert_inflects(analyzer, rows):
    assert [row for row in rows if analyzer.inflect(row[0], row[2], guess=True)[:1] != [row[1]]] == []


def harmonic(lemma):
    """Suffixes that agree with the stem, and a t that weakens before two of them."""
    a = "a" if lemma[1] in "aou" else "ä"
    weak = lemma[:-2] + "d" + lemma[-1] if lemma[-2] == "t" else lemma
    forms = {"NOM": lemma, "GEN": weak + "n", "IN+ESS": f"{weak}ss{a}", "FRML": f"{lemma}n{a}", "PRT": f"{lemma}t{a}"}
    return [(lemma, form, f"N;{case};SG") for case, form in forms.items()]


def test_harmony_becomes_a_rule_and_a_stem_change_a_class(tmp_path):
    words = lemmas(140)
    rows = [row for lemma in words[:120] for row in harmonic(lemma)]
    analyzer = learnt(tmp_path, random.Random(1).sample(rows, 300))
    assert_inflects(analyzer, [row for lemma in words[120:] for row in harmonic(lemma)])
    assert "ss<A>" in (tmp_path / "p/noun.morph").read_text(encoding="utf-8")
    assert "ending=" not in (tmp_path / "p/stems.tsv").read_text(encoding="utf-8")
    assert analyzer.check() == []
    assert main(["test", str(tmp_path / "p")]) == 0


def test_slots_give_combinations_that_no_row_has(tmp_path):
    owners = {"": "", "PSS1S;": "y", "PSS2S;": "yki", "PSS3S;": "n", "PSS1P;": "nchik", "PSS2P;": "ykichik"}
    cases = {"NOM": "", "ACC": "ta", "GEN": "pa", "DAT": "man", "ABL": "manta", "INS": "wan", "TERM": "kama"}
    cells = list(product(owners.items(), cases.items(), {"SG": "", "PL": "kuna"}.items()))
    random.Random(2).shuffle(cells)

    def rows(words, some):
        return [(w, w + o[1] + n[1] + c[1], f"N;{o[0]}{c[0]};{n[0]}") for w in words for o, c, n in some]

    words = lemmas(5, ("aiu",))
    analyzer = learnt(tmp_path, rows(words[:3], cells[:62]))
    assert_inflects(analyzer, rows(words, cells[62:]))
    assert "Table NounCase" in (tmp_path / "p/noun.morph").read_text(encoding="utf-8")
    assert analyzer.check() == []


def test_prefixes_templates_and_several_words(tmp_path):
    def rows(root):
        a, b, c = root
        forms = {
            "PST": f"{a}a{b}a{c}a",
            "PRS": f"ya{a}{b}u{c}u",
            "FUT": f"sawfa ya{a}{b}u{c}u",
            "PASS": f"{a}u{b}i{c}a",
        }
        return [(forms["PST"], form, f"V;{tag}") for tag, form in forms.items()]

    roots = [word[::2] for word in lemmas(70, consonants="bdfhklmnqrtz")]
    analyzer = learnt(tmp_path, [row for root in roots[:60] for row in rows(root)])
    assert_inflects(analyzer, [row for root in roots[60:] for row in rows(root)])


def test_every_row_comes_back_whatever_its_signs(tmp_path):
    odd = [
        "a b",
        "x-y",
        "0",
        "#1",
        "none",
        "Total",
        "o'c",
        'q"t',
        "a:b",
        "<i>",
        "a\\b",
        "ką́",
        "!",
        "Class",
        "=a",
        "a^b",
    ]
    rows = [(w, w + end, f"N;{tags}") for w in odd for end, tags in (("", "SG"), ("-s 0", "PL"), ("/[", "PL;DEF"))]
    rows += [("a b", "a bs", "N;PL"), ("x-y", "zzz", "N;PL")]
    analyzer = learnt(tmp_path, rows)
    assert [row for row in rows if row[1] not in analyzer.inflect(row[0], row[2])] == []


def test_the_order_of_the_rows_makes_no_difference(tmp_path):
    rows = [row for lemma in lemmas(30) for row in harmonic(lemma)][::2]
    learnt(tmp_path, rows, "a"), learnt(tmp_path, rows[::-1], "b")
    one, other = ({file.name: file.read_bytes() for file in (tmp_path / name).iterdir()} for name in "ab")
    assert one == other


def test_bad_rows_are_left_out_and_doubtful_ones_reported(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    rows = [
        (w, w + end, f"N;{tags}") for w in lemmas(400, ("aou",)) for end, tags in (("", "SG"), ("t", "PL"), ("n", "DU"))
    ]
    rows[1] = (rows[0][0], rows[0][0] + "n", "N;PL")
    lines = ["lemma\tform\ttags", "kala\tkalat", *map("\t".join, rows)]
    Path("rows.tsv").write_text("\r\n".join(lines), encoding="utf-16", newline="")
    assert main(["init", "p", "--from", "rows.tsv"]) == 0
    assert "rows.tsv:2:1: warning: this row has no tags" in capsys.readouterr().err
    assert "\t4\tthis is the regular form for n du" in Path("p/doubtful.tsv").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "text, words",
    [
        ("cat\tN;PL\tcats\n", "tags in the second column"),
        ("1\tcats\tcat\tNOUN\t_\t_\t0\troot\t_\t_\n", "CoNLL-U"),
        ("form\tmeaning\tpl\nmouse\tmouse\tmice\n", "what kind of data"),
    ],
)
def test_other_tables_are_named(tmp_path, text, words):
    (tmp_path / "data.tsv").write_text(text)
    with pytest.raises(morphotax.MorphotaxError, match=words):
        start_project(str(tmp_path / "p"), str(tmp_path / "data.tsv"))
    assert not (tmp_path / "p").exists()


def test_a_particle_moves_to_the_end(tmp_path):
    def rows(particle, root):
        forms = {
            "NFIN": f"{particle}{root}n",
            "PRS": f"{root}t {particle}".strip(),
            "PST": f"{root}te {particle}".strip(),
        }
        return [(forms["NFIN"], form, f"V;{tag}") for tag, form in forms.items()]

    words = list(product(lemmas(12, ("aio",)), ("", "aus", "ein")))
    strong = [("ausgon", "gi aus", "V;PST"), ("eingon", "gi ein", "V;PST")]
    analyzer = learnt(tmp_path, strong + [row for root, particle in words[:30] for row in rows(particle, root)])
    assert_inflects(analyzer, strong)
    assert_inflects(analyzer, [row for root, particle in words[30:] for row in rows(particle, root)])


def test_a_part_of_speech_with_few_rows_shares_the_tables_of_one_like_it(tmp_path):
    words = lemmas(40, consonants="klmnprsv")
    rows = [row for lemma in words[:36] for row in harmonic(lemma)][::2]
    adjectives = [(lemma, form, "ADJ" + tags[1:]) for word in words[36:] for lemma, form, tags in harmonic(word)]
    analyzer = learnt(tmp_path, rows + adjectives[:2])
    assert_inflects(analyzer, adjectives)
    assert ["ADJ" in each.tags("UniMorph") for each in analyzer.analyze(adjectives[1][1])] == [True]
    assert analyzer.check() == []


def test_a_letter_that_an_ending_has_by_chance_is_no_change_inside(tmp_path):
    words = [word + "s" * (at % 2) for at, word in enumerate(lemmas(60, ("aou",)))]
    rows = [(w, w[:-1] + "ksen" if w[-1] == "s" else w + "n", "N;GEN") for w in words] + [
        (w, w, "N;NOM") for w in words
    ]
    learnt(tmp_path, rows)
    assert "change=" not in (tmp_path / "p/stems.tsv").read_text(encoding="utf-8")


def test_a_cell_that_no_row_has_is_put_together_from_others(tmp_path):
    cases = {"NOM": "", "DAT": "nak", "ABL": "tol", "INS": "val", "TERM": "ig"}
    cells = [
        (f"N;{case};{number}", pl + end) for case, end in cases.items() for number, pl in (("SG", ""), ("PL", "k"))
    ]
    words = lemmas(12, ("aou",))
    analyzer = learnt(tmp_path, [(w, w + end, tags) for w, (tags, end) in zip(words, cells[:-1], strict=False)])
    assert_inflects(analyzer, [(w, w + "kig", "N;TERM;PL") for w in words])


def test_a_view_that_only_tells_the_classes_apart_does_not_overrule_the_ends():
    def examples():
        for word in lemmas(200):
            family = 2 * (word[0] in "klmn")
            yield word, {family + (word[-1] in "aä"): 1.0}

    assert Analogy(list(examples())).mix[1] > 0
    assert Analogy(list(examples()), family=lambda behaviour: behaviour // 2).mix[1] == 0
