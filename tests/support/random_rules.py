"""Seeded random spelling rules, and foma's verdict on many cascades at once."""

import itertools

from support.foma import flookup, run_foma
from support.rewrite import EDGE, EMPTY, SYMBOLS, Rule, define, either, literal, one_of, repeat, sequence, spell

COMMON = "aaabbbccA^"


def random_rule(rng):
    size = rng.choice([1, 1, 1, 2, 2, 3])
    pairs = []
    for _ in range(size):
        new = "".join(rng.choices("aabbcdAB^", k=rng.choice([1, 1, 2])))
        if rng.random() < 0.2:
            pairs.append((None, new))
        else:
            pairs.append((_target(rng), "" if rng.random() < 0.25 else new))
    contexts = [_context(rng) for _ in range(rng.choice([0, 1, 1, 1, 1, 2, 2]))]
    return Rule(tuple(pairs), tuple(contexts), rng.random() < 0.2, bool(contexts) and rng.random() < 0.35)


def foma_is_reliable(rule):
    """Whether foma 0.10 reads the rule as the language defines it.

    It does for any single pair. Among parallel pairs it seeks the leftmost longest match for each pair apart, skips
    the insertion after a replacement that is longer than its target, and loses some optional replacements that
    change the length.
    """
    targets = [old for old, _ in rule.pairs if old]
    if len(rule.pairs) == 1 or not targets:
        return True
    strings = ["".join(symbols) for size in (2, 3) for symbols in itertools.product(SYMBOLS, repeat=size)]
    if any(old.matches(string) for old in targets for string in strings):
        return False
    inserts = len(targets) < len(rule.pairs)
    return not (inserts or rule.optional) or all(len(new) <= 1 for old, new in rule.pairs if old)


def _atom(rng):
    roll = rng.random()
    if roll < 0.62:
        return literal(rng.choice(COMMON))
    letters = "".join(sorted(rng.sample("abcd", rng.randint(1, 2))))
    if roll < 0.72:
        return one_of(f"[{letters}]", letters)
    if roll < 0.79:
        return one_of(f"[^{letters}]", "".join(symbol for symbol in SYMBOLS if symbol not in letters))
    if roll < 0.85:
        return one_of(".", SYMBOLS)
    choice = either(_atom(rng), literal("".join(rng.choices(COMMON, k=rng.randint(1, 2)))))
    return choice if roll < 0.93 else define("Set" + "".join(rng.choices("klmnopqrst", k=8)), choice)


def _target(rng):
    """A pattern that never matches the empty string."""
    roll = rng.random()
    if roll < 0.5:
        return _atom(rng)
    if roll < 0.65:
        return literal("".join(rng.choices("aab^", k=2)))
    if roll < 0.75:
        return repeat(_atom(rng), "+")
    parts = [_atom(rng), repeat(_atom(rng), rng.choice("*?")) if roll < 0.92 else _atom(rng)]
    rng.shuffle(parts)
    return sequence(*parts)


def _context(rng):
    while True:
        left, right = _side(rng), _side(rng)
        if left or right:
            return sequence(*reversed(left)) if left else EMPTY, sequence(*right) if right else EMPTY


def _side(rng):
    """The parts of a context, from the target outwards."""
    roll = rng.random()
    if roll < 0.4:
        return []
    parts = [repeat(_atom(rng), rng.choice("**+?"))] if rng.random() < 0.3 else []
    if roll < 0.52:
        return [*parts, EDGE]
    if roll < 0.6:
        return [*parts, either(_atom(rng), EDGE)]
    return [*parts, _atom(rng)]


def foma_surfaces(cascades, words, folder):
    """For each cascade, a map from each of `words` (forms joined by `^`) to the forms that foma gives it."""
    # One machine holds every cascade, each behind its own number, so that two processes do all the work.
    script = ['define Unjoin "^" -> 0;']
    for number, rules in enumerate(cascades):
        cascade = " .o. ".join(rule.foma() for rule in rules)
        alphabet = "|".join(f'"{spell(symbol)}"' for symbol in SYMBOLS)
        script.append(f'regex "<{number}>":0 [[{alphabet}]* .o. {cascade} .o. Unjoin];')
    run_foma("\n".join([*script, "set minimal OFF", "union net", "save stack cascades.bin"]), folder)
    inputs = [f"<{number}>{spell(word)}" for number in range(len(cascades)) for word in words]
    found = flookup(folder / "cascades.bin", inputs, generate=True)
    return [{word: found[f"<{number}>{spell(word)}"] for word in words} for number in range(len(cascades))]
