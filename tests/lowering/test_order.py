"""Counts up to the stated limit."""

import pytest

import morphotax


@pytest.mark.parametrize(
    ("count", "allowed"), [("0..60", range(61)), ("100", [100]), ("9..100", range(9, 101)), ("100..", range(100, 103))]
)
@pytest.mark.parametrize("budget", [None, 0])
def test_large_counts(count, allowed, budget):
    analyzer = morphotax.compile_string(f"Class A {count}\na\nClass B\nb", budget=budget)
    for word in (lambda n: "b" + "a" * n, lambda n: "ab" * n + "b"):
        assert [n for n in range(103) if word(n) in analyzer] == list(allowed)
