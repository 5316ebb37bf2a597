import random
import re
from itertools import product

from support.paradigms import tabulate


def shown(rows):
    return str(tabulate("x", ((form, glosses, {}) for glosses, form in rows))).split("\n\n")[1:]


def test_persons_go_down_and_tenses_across():
    forms = iter(("suis", "sommes", "es", "êtes", "étais", "étions", "étais", "étiez"))
    rows = [(f"<ind><{t}><{p}><{n}>", next(forms)) for t, p, n in product(("prs", "ipfv"), "12", ("sg", "pl"))]
    assert shown([("<inf>", "être"), *rows]) == [
        "  inf  être",
        "ind\n"
        "        prs     ipfv\n"
        "  1 sg  suis    étais\n"
        "  2 sg  es      étais\n"
        "  1 pl  sommes  étions\n"
        "  2 pl  êtes    étiez",
    ]


def test_cases_go_down_and_the_unpossessed_table_comes_first():
    numbers, possessors, cases = {"sg": "", "pl": "ler"}, {"p1sg": "im", "": ""}, {"nom": "", "loc": "de"}
    rows = [
        (f"ev{numbers[n]}{possessors[p]}{cases[c]}", f"{n} {p} {c}", {"number": n, "case": c})
        for n, p, c in product(numbers, possessors, cases)
    ]
    assert str(tabulate("ev", rows)).split("\n\n")[1:] == [
        "       sg    pl\n  nom  ev    evler\n  loc  evde  evlerde",
        "p1sg\n       sg      pl\n  nom  evim    evlerim\n  loc  evimde  evlerimde",
    ]


def test_a_value_without_a_gloss_takes_its_name_from_the_feature():
    rows = [(f"{n}{c}", f"{n if n == 'pl' else ''} {c}", {"num": n}) for n, c in product(("sg", "pl"), ("nom", "acc"))]
    assert str(tabulate("x", rows)).splitlines()[2].split() == ["sg", "pl"]


def test_affixes_in_free_order_share_a_cell():
    assert shown([("<a><b>", "xab"), ("<b><a>", "xba")]) == ["  a b  xab, xba"]


def test_a_wide_table_is_continued_below():
    parts = shown((f"<t{t}><{p}sg>", f"{'a' * 20}{t}{p}") for t in range(9) for p in "12")
    assert len(parts) == 3 and max(len(line) for part in parts for line in part.splitlines()) <= 100


def test_every_form_is_shown():
    chance = random.Random(1)
    labels = ["1", "2", "sg", "pl", "nom", "acc", "prs", "pst", "m", "3sg", "a.sg"]
    for _ in range(200):
        rows = [
            (
                f"w{number}w",
                " ".join(chance.choices(labels[: chance.randrange(2, 12)], k=chance.randrange(4))),
                {name: chance.choice(labels) for name in "fg" if chance.random() < 0.3},
            )
            for number in range(chance.randrange(30))
        ]
        paradigm = tabulate("x", rows)
        for text in (str(paradigm), paradigm._repr_html_()):
            assert set(re.findall(r"w[0-9]+w", text)) == {row[0] for row in rows}, rows
