"""Expressions that go to pyfoma mean the same in each of its releases. Python's `re` is the oracle."""

import itertools
import re

import pytest

import morphotax

CASES = {
    "$^reverse(a b{1,2})": "b{1,2}a",
    "$^reverse(a{0,2} b{2,10})": "b{2,10}a{0,2}",
    "c $^reverse(a b?) a{0}": "cb?a",
    "$^reverse(a b){,2} c": "(ba){,2}c",
    "$^shuffle(a b, c)": "cab|acb|abc",
    "[abc]{2} & $^shuffle(a, ~(b | c c))": "aa|ac|ca",
    "[abc]{2} - $^output((a:0)? b:(c c))": "(?!cc)..",
    "$^input(a:b{1,2} c)": "ac",
    "$^input($^eq(0:x [ab]{1,2} 0:y c 0:x [abc]+ 0:y, x, y))": r"([ab]{1,2})c\1",
    "$^input($^eq(0:x (a|b c) 0:y (0:x [abc]+ 0:y)?, x, y))": r"(a|bc)\1?",
}


@pytest.mark.parametrize("expression", CASES)
def test_an_expression(expression):
    analyzer = morphotax.compile_string(f"Class S 1\nRegex /{expression}/")
    words = ["".join(each) for size in range(1, 6) for each in itertools.product("abc", repeat=size)]
    assert [word for word in words if word in analyzer] == [w for w in words if re.fullmatch(CASES[expression], w)]


def test_copying_without_bound_is_refused():
    with pytest.raises(morphotax.GrammarError, match="needs a longest part"):
        morphotax.compile_string("Class S 1\nRegex /$^eq(x a+ y x a+ y, x, y)/")
