"""Variables in rules, against Python's own back-references and translation tables."""

import re
from itertools import product

import pytest
from support.expansion import check

WORDS = ["".join(each) for length in (1, 2, 3) for each in product("aubdsh", repeat=length)]
SETS = "$C = [bd]\n$S = s | sh | b\n$Back = [au]\n$Front = [äü]\n$Voiceless = p | t\n$All = $C | $Back\n"


@pytest.mark.parametrize(
    ("rule", "pattern", "replacement"),
    [
        ("$C1 -> $C1 $C1 / $Back _ #", "(?<=[au])([bd])$", r"\1\1"),
        ("$C1 $C1 -> $C1", r"([bd])\1", r"\1"),
        ("$C1 $C2 -> $C2 $C1", "([bd])([bd])", r"\2\1"),
        ("$S1 -> $S1 a $S1", "(sh|s|b)", r"\1a\1"),
        ("$All1 -> 0 / _ $All1", r"([bdau])(?=\1)", ""),
        ("h -> $Back1 / $Back1 _", "([au])h", r"\1\1"),
        ("0 -> $Back1 / $Back1 $C _ #", "([au])([bd])$", r"\1\2\1"),
        ("$Back1 -> $Front1", "[au]", lambda match: {"a": "ä", "u": "ü"}[match[0]]),
        ("$C1 -> $Voiceless1 / _ #", "[bd]$", lambda match: {"b": "p", "d": "t"}[match[0]]),
        ("$C1 = s\n$C1 -> $C1 $C1", "s", "ss"),
    ],
)
def test_variables(rule, pattern, replacement):
    grammar = "Class W 1\n" + "\n".join(WORDS) + "\nRules\n" + SETS + rule
    check(grammar, {(re.sub(pattern, replacement, word), word) for word in WORDS})


def test_a_rule_takes_the_latest_definition_above_it_or_else_the_first_below():
    check("Class W 1\nabc\nRules\n$X -> x\n$X = a\n$X = b\n$X -> y\n$X = c", "xyc abc")
