"""Random cascades of spelling rules against foma, and against a direct interpreter where foma is unreliable."""

import random
from collections import defaultdict
from functools import cache

import pytest
from support.random_rules import foma_is_reliable, foma_surfaces, random_rule
from support.rewrite import spell, surfaces

import morphotax

FOMA_SEEDS = range(60)
OTHER_SEEDS = range(60, 90)
MOST_FORMS = 60

STEMS = ["a", "b", "c", "aa", "ab", "ba", "bc", "aaa", "aab", "abab", "bAb", "cabA", "ccaa", "Abba"]
ENDINGS = ["", "a", "b", "Ac", "ba"]
# analysis -> forms joined by ^
WORDS = {
    f"<s{i}><e{j}>": f"{stem}^{ending}".rstrip("^") for i, stem in enumerate(STEMS) for j, ending in enumerate(ENDINGS)
}
LEXICON = [
    "Class Stem 1",
    *(f"<s{i}>:{spell(stem)}" for i, stem in enumerate(STEMS)),
    "Class Ending 1",
    *(f"<e{j}>:{spell(ending)}" for j, ending in enumerate(ENDINGS)),
    "Constraints",
    "Stem << Ending",
]


@cache
def cascade(seed):
    """One to three rules that change some word, and give none too many forms."""
    rng = random.Random(seed)
    while True:
        rules = [random_rule(rng) for _ in range(rng.choice([1, 2, 2, 3]))]
        if all(map(foma_is_reliable, rules)) != (seed in FOMA_SEEDS):
            continue
        longest_first = sorted(WORDS.values(), key=len, reverse=True)
        prefixes = [rules[:size] for size in range(1, len(rules) + 1)]
        if any(len(surfaces(prefix, word)) > MOST_FORMS for word in longest_first for prefix in prefixes):
            continue
        if any(surfaces(rules, word) != surfaces([], word) for word in longest_first):
            return rules


def interpreted(seed):
    return {word: surfaces(cascade(seed), word) for word in WORDS.values()}


@pytest.fixture(scope="module")
def from_foma(tmp_path_factory):
    return foma_surfaces([cascade(seed) for seed in FOMA_SEEDS], list(WORDS.values()), tmp_path_factory.mktemp("foma"))


def check(rules, expected):
    lines = [line for rule in rules for line in rule.morph()]
    print("\n".join(lines))
    analyzer = morphotax.compile_string("\n".join([*LEXICON, "Rules", *lines]))
    analyses = defaultdict(list)
    for text, word in WORDS.items():
        assert analyzer.generate(text) == sorted(expected[word]), spell(word)
        for form in expected[word]:
            analyses[form].append(text)
    unchanged = {spell(word.replace("^", "")) for word in WORDS.values()}
    for form in sorted(unchanged | set(analyses)):
        assert [analysis.text for analysis in analyzer.analyze(form)] == sorted(analyses[form]), form


@pytest.mark.parametrize("seed", FOMA_SEEDS)
def test_a_cascade_gives_the_forms_that_foma_gives(seed, from_foma):
    check(cascade(seed), from_foma[seed])


@pytest.mark.parametrize("seed", OTHER_SEEDS)
def test_parallel_pairs_give_the_forms_of_the_definition(seed):
    check(cascade(seed), interpreted(seed))


def test_the_interpreter_agrees_with_foma(from_foma):
    for seed in FOMA_SEEDS:
        assert interpreted(seed) == from_foma[seed], [rule.morph() for rule in cascade(seed)]
