"""Random grammars against a brute-force reading of the definition, however the constraints are split."""

import math
import random
import re
from collections import Counter, defaultdict
from functools import cache

import pytest
from support import brute
from support.random_grammars import DECLARED, random_annotation, random_grammar, write_annotations

import morphotax

SEEDS = range(300)
LONGEST = 4
EMPTY, ENDLESS = "accepts no word", "infinitely many"


def surface(word):
    return "".join(morpheme.form for morpheme in word)


def gloss(word):
    return "".join(morpheme.gloss for morpheme in word)


def weight(word):
    return sum(morpheme.weight for morpheme in word)


class Oracle:
    def __init__(self, grammar):
        self.grammar = grammar
        self.morphemes = {(m.gloss, m.form, m.cls, m.tags): m for m in grammar.description.morphemes}
        self.features = cache(lambda word: brute.features_of(grammar.description, word))
        # Every string is a key; one that no legal sequence spells has an empty value.
        self.words, self.forms = defaultdict(set), defaultdict(set)
        for word in brute.sequences(grammar.description.morphemes, LONGEST):
            words, forms = self.words[surface(word)], self.forms[gloss(word)]
            if self.features(word) is not None:
                words.add(word)
                forms.add(surface(word))

    def check(self, analyzer):
        readings = cache(lambda form: self.checked_readings(analyzer, form))
        for form, expected in self.words.items():
            assert {word for word in readings(form) if len(word) <= LONGEST} == expected, form
            assert (form in analyzer) == bool(readings(form)), form
        for text, expected in self.forms.items():
            forms = analyzer.generate(text)
            assert set(forms) >= expected, text
            # Empty glosses add forms from longer words: each needs a reading that the definition allows.
            weights = {form: [weight(word) for word in readings(form) if gloss(word) == text] for form in forms}
            assert all(weights.values()), text
            assert forms == sorted(weights, key=lambda form: (min(weights[form]), form)), text

    def checked_readings(self, analyzer, form):
        """The morpheme sequences that the analyzer finds, however long, each held against the definition."""
        analyses = analyzer.analyze(form)
        words = [tuple(self.morphemes[m.gloss, m.form, m.cls, m.tags] for m in a.morphemes) for a in analyses]
        assert len(set(words)) == len(words), form
        for analysis, word in zip(analyses, words, strict=True):
            lemma = re.sub("<[^>]*>", "", gloss(m for m in word if m.cls in self.grammar.lemma_classes))
            assert (surface(word), gloss(word), weight(word)) == (form, analysis.text, analysis.weight)
            assert dict(analysis.features) == self.features(word), (form, analysis.text)
            if self.grammar.lemma_classes:
                assert analysis.lemma == lemma, (form, analysis.text)
        ranks = [(analysis.weight, analysis.text) for analysis in analyses]
        assert ranks == sorted(ranks), form
        return words


def attempt(compiler, source, budget):
    """An analyzer, or the reason why there is none."""
    try:
        return compiler(source, budget=budget)
    except morphotax.GrammarError as error:
        for reason in (EMPTY, ENDLESS):
            if reason in str(error):
                return reason
        raise


@pytest.mark.parametrize("seed", SEEDS)
def test_every_short_string_gets_the_verdict_of_the_definition(seed):
    grammar = random_grammar(seed)
    print(grammar.text)
    rng = random.Random(seed)
    small, large = rng.randint(5, 40), rng.randint(40, 300)
    outcomes = {f"text, {b}": attempt(morphotax.compile_string, grammar.text, b) for b in (math.inf, 0, small)}
    outcomes[f"dict, {large}"] = attempt(morphotax.compile_dict, grammar.data, large)

    refusals = {name: outcome if isinstance(outcome, str) else None for name, outcome in outcomes.items()}
    assert len(set(refusals.values())) == 1, refusals
    refusal = refusals["text, 0"]
    if refusal == EMPTY:
        assert not brute.words(grammar.description, LONGEST + 1)
    elif refusal == ENDLESS:
        assert brute.endless_loop(grammar.description, LONGEST + 2)
    else:
        assert not brute.endless_loop(grammar.description, LONGEST - 1)
        oracle = Oracle(grammar)
        if not any(oracle.words.values()):
            longer = brute.sequences(grammar.description.morphemes, LONGEST + 4)
            assert any(brute.features_of(grammar.description, word) is not None for word in longer)
        for name, analyzer in outcomes.items():
            print("source and budget:", name)
            oracle.check(analyzer)


def test_the_grammars_are_varied_and_few_deserve_refusal():
    kinds = Counter()
    for seed in SEEDS:
        grammar = random_grammar(seed)
        description = grammar.description
        words = brute.words(description, 3)
        if brute.endless_loop(description, 2):
            kinds[ENDLESS] += 1
        elif not words:
            kinds[EMPTY] += 1
        elif 4 <= len(words) < len(list(brute.sequences(description.morphemes, 3))):
            kinds["selective"] += 1
            kinds.update(notation for notation in NOTATIONS if re.search(notation, grammar.text, re.MULTILINE))
    assert kinds["selective"] >= 0.75 * len(SEEDS)
    assert min(kinds[EMPTY], kinds[ENDLESS]) >= 3
    assert [notation for notation in NOTATIONS if kinds[notation] < 5] == []


NOTATIONS = [
    *(f" {operator} .* {operator} " for operator in ("<<", ">>", "<", ">")),
    *(rf"{operator}\[\w {values}\]" for operator in ("U", r"\+", "-") for values in (r"\w", r"\w\|\w", r"!\w", r"\*")),
    *(" < .*#", " > .*#", r" \| .* = ", r"\d\.\.$", r"\{[st]\} [<>]", r"^Class .*\[", "@", ":[0∅]", "^[0∅]?:"),
]


@pytest.mark.parametrize("seed", range(150))
def test_a_morpheme_is_refused_exactly_when_it_contradicts_itself(seed):
    rng = random.Random(seed)
    annotations = tuple(random_annotation(rng, "ffg") for _ in range(rng.randint(2, 4)))
    features = [f"Feature {name} {' '.join(values)}" for name, values in DECLARED.items()]
    text = "\n".join([*features, "Class A", "a", " ".join(["b", *write_annotations((), annotations)])])
    print(text)
    if brute.contradicts_itself(brute.Morpheme("b", "b", "A", annotations=annotations), DECLARED):
        with pytest.raises(morphotax.GrammarError) as caught:
            morphotax.compile_string(text)
        assert caught.value.line == 5
    else:
        assert "a" in morphotax.compile_string(text)
