"""Each operator, and seeded random expressions and rules, against foma and hfst-xfst on all short strings."""

import random

import pytest
from readers.xfst import random_scripts as make
from readers.xfst.relations import compiled, difference, from_att, printed_by_peer

OPERATORS = r"""
    a b* c+ | (a) ?
    a^2 b^<3 c^>1 a^{1,2}
    a | b & b - c
    ~a* $b
    $.[a a] | $?[b | b c] c
    \a:b \[a b]
    [a b c] / x
    [a b c] ./. [x y]
    [a b c | a b] /// (c)
    (a) \\\ [a b c]
    [a b c] /\/ b
    a < b c
    a > b
    a b <> c
    a b .x. c | 0 .o. c:x
    {ab}:{c} a:{bc} a:? ?:b
    [a:b c].u [a:b].1 | [a:b].l [a:b c].2.r | [a:b].i
    a:b | c .P. a:x | b
    a:b .p. c:b | c:x
    [a:b | a:c | b] .O. c
    `[a b:a c, a, x]
    `[a b, a, 0]
    Σ ε a₁ ¬a ∩ ?* ∪ b ∘ ?* | c
    [a → b] & [a ↔ ? ?]
    a ∅ | b
    "@P.f.x@" a "@R.f.x@" | "@N.f.x@" b ["@D.f.x@" a | "@D.f.y@" b | "@U.f.y@" c] .o. ?*.f
    ["@P.f.x@" a | "@P.f.y@" b | "@C.f@" c]^2 "@R.f.x@"
    _isidentity(a:0 0:a) a | _isidentity(a:b) b | _isidentity(a:0 ? 0:a) c
    _isfunctional(a:b | a:c) a | _isfunctional(a:b | a:0 0:b) b
    _isunambiguous(a:b | a:0 0:b) a | _isunambiguous(a:b | b) b
    _notid(a:b | c | b:0 0:b)
    _ambdom(a:b c | a:c c | b:c)
    _ambpart([a:b | a:c | b:c]*)
    _unambpart([a:b | a:c | b:c]*)
    _lm("ab":"cba" c)
    _allfinal(a b c)
    _flatten(a:0 0:b, x)
    _addloop(a b, c:x)
    _addfinalloop(a b, c:x)
    _addnonfinalloop(a b, c:0)
    _leftrewr(?* c, a:b)
    _marktail(?* a b, 0:x)
    _close(? a)
    _sublabel(a b, a, c c)
    _eq(0:x [a|b|c]^{1,2} 0:y 0:x [a|b]+ 0:y, x, y)
    _eq([a:x b | a:x c | c:y | b:y]^{3,4}, x, y)
    a -> b , b -> a || c _ , _ .#.
    a -> b // b _ ,, c -> 0 \\ _ b
    a -> 0 || _ b ,, c _
    a -> x // x _ , b -> y || c _
    0 -> x || a _ b
    [. a* .] @-> x
    [..] -> x , a -> b
    [..] <- a
    a+ (@>) x
    a @-> x , a b @-> y
    a b | b c ->@ x
    a:b | b:c -> || c _
    a+ @-> x ...
    a <-> b || c _
    a <-@ b+
    a -> ~$[] || b _
    a => b _ , _ c .#.
    a => ? _ .#.
"""
# In these, HFST is not foma.
HFST = r"""
    a <- b || b _
    a <- b // b _
    0 -> x || a _ b
    a @-> x , a b @-> y
    a b @-> x ,, b c @-> y
    a b | b c ->@ x || _ (c) .#.
    a b | b c >@ x
    a => ? _
    `[a b, a, x y]
    [a | b]^1,2 c^2
"""


def check(expressions, folder, dialect="foma", for_peer=str):
    printed = printed_by_peer([for_peer(each) for each in expressions], dialect, folder)
    for expression, text in zip(expressions, printed, strict=True):
        ours = compiled(expression, dialect)
        assert difference(ours, from_att(text, ours.alphabet)) is None, expression


def seeded(generate, count):
    return [generate(random.Random(seed)) for seed in range(count)]


def test_each_operator(tmp_path):
    check([f"[{line}].f" if '"@' in line else line for line in OPERATORS.strip().split("\n")], tmp_path)


def test_hfst_dialect(tmp_path):
    check(HFST.strip().split("\n"), tmp_path, "hfst")


def test_languages(tmp_path):
    check(seeded(lambda rng: make.language(rng, 3), 100), tmp_path)


def test_relations(tmp_path):
    """foma loses pairs, or crashes, when it composes wildcards. So it is given the letters that they stand for."""
    expressions = seeded(lambda rng: make.relation(rng, 2), 100)
    check(expressions, tmp_path, for_peer=lambda each: each.replace("?", "[a|b|c|q|x|y|z|w]"))


def test_restrictions(tmp_path):
    """In foma, a wildcard before the arrow can match the edge, and then no string is left."""
    check([each.replace("\\a =>", "a =>") for each in seeded(make.restriction, 60)], tmp_path)


@pytest.mark.parametrize("arrows", [("->", "(->)"), ("<-", "(<-)", "<->"), ("@->", "@>", "(@->)", "<-@")])
def test_rules(arrows, tmp_path):
    rules = seeded(lambda rng: make.rule(rng, arrows), 100)
    reliable = [make.shielded(each) for each in rules if make.foma_is_reliable(each)]
    assert len(reliable) > 40
    check(reliable, tmp_path)


@pytest.mark.parametrize(
    ("rule", "word", "expected"),
    [
        ("a b (->) a", "{ab}", "{ab} | a"),
        ("[..] -> x ,, b -> c a", "b", "{xcax}"),
        ("c <- b+ \\/ a _ .#.", "{ac}", "a [c | b+]"),
        ("?:b .o. ?:?", "a", "?"),
        ("a .#. -> b", "{ca}", "{ca}"),
        ("[a:x | b:y] .-u. a", "?", "y"),
        ("[a:x | b:y] .-l. y", "?", "x"),
    ],
)
def test_what_foma_gets_wrong_or_lacks(rule, word, expected):
    assert (
        compiled(f"[[{word} .o. {rule}].l - [{expected}]] | [[{expected}] - [{word} .o. {rule}].l]").fst.finals() == []
    )
