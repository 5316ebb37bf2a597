import random

import pytest

import morphotax


@pytest.mark.parametrize(
    "word, text, forgiven",
    [
        ("WALKED", "walk<pst>", ("letter case",)),
        ("cafe", "café<inf>", ("accents",)),
        ("Cafe\u0300", "café<inf>", ("letter case", "accents")),
        ("ma'amed", "ma’am<pst>", ("apostrophe",)),
        ("goed", "go<pst>", ("regularised form",)),
        ("swimmed", "swim<pst>", ("regularised form",)),
        ("carryed", "carry<pst>", ("skipped rule y -> i / _ ^ e",)),
        ("Wakled", "walk<pst>", ("letter case", "typing slip")),
    ],
)
def test_each_analysis_says_what_was_forgiven(verbs, word, text, forgiven):
    best = verbs.analyze(word, tolerant=True)[0]
    assert (best.text, best.forgiven, best.method) == (text, forgiven, "tolerant")
    assert verbs.analyze(word) == []
    assert word not in verbs.generate(best)


def test_exact_analyses_come_first():
    words = morphotax.compile_string("Class N 1\npolish @5\nPolish\npólish")
    found = [(each.text, each.forgiven) for each in words.analyze("polish", tolerant=True)]
    assert found[0] == ("polish", ())
    assert set(found[1:]) == {("Polish", ("letter case",)), ("pólish", ("accents",))}


def test_analysis_only_entries_are_read_and_never_generated(verbs):
    assert [each.text for each in verbs.analyze("thru")] == ["thru<inf>"]
    assert verbs.generate("thru<inf>") == verbs.inflect("thru", "V;NFIN") == []


def distance(a, b):
    """Optimal string alignment, from its definition."""
    if not a or not b:
        return len(a) + len(b)
    best = min(distance(a[1:], b) + 1, distance(a, b[1:]) + 1, distance(a[1:], b[1:]) + (a[0] != b[0]))
    return min(best, distance(a[2:], b[2:]) + 1) if len(a) > 1 and len(b) > 1 and a[:2] == b[1::-1] else best


@pytest.mark.parametrize("seed", range(5))
def test_slips_find_just_the_nearest_words(seed):
    rng = random.Random(seed)
    stems = sorted({"".join(rng.choices("abc", k=rng.randint(1, 3))) for _ in range(6)})
    analyzer = morphotax.compile_string("Class A 1\n" + "\n".join(stems) + "\nClass B 0..1\nd\nConstraints\nA << B")
    words = [stem + ending for stem in stems for ending in ("", "d")]
    for _ in range(30):
        typed = "".join(rng.choices("abcdx", k=rng.randint(1, 5)))
        distances = {word: distance(typed, word) for word in words}
        for edits in (0, 1, 2):
            nearest = {
                word for word in words if distances[word] == min(distances.values()) <= min(edits, len(typed) - 1)
            }
            assert {each.text for each in analyzer.analyze(typed, tolerant=True, edits=edits)} == nearest


def test_a_derived_lemma_keeps_its_spelling():
    words = morphotax.compile_string("Class V 1 lemma\nbake\nClass S 0..1 derives\ner\nRules\ne -> 0 / _ ^ e")
    assert [each.lemma for each in words.analyze("Baker", tolerant=True)] == ["baker"]
