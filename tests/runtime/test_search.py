"""The kernel's searches against a plain walk over all paths, on seeded random transducers."""

import random
import struct

import pytest

import morphotax
from morphotax._kernel import ABSENT, ASIDE, BAD_ENCODING, LATE, MARK, Filter, Fst, Index, Job, Lookup, Overflow
from morphotax.guessing.methods import Methods

NAMES = ["", "a", "b", "é", "ab", "<a rather long tag of many bytes>"]
TYPED = [0, 0, 1, 2, 3]
ROLES = bytes([0, 0, LATE, ASIDE, ASIDE | LATE, ABSENT])
GROUPS = [0, 1, 2, 3, 4, 5, 0, 1, 3]
WEIGHTS = [0, 0, 0, 0, 0, 0, 1.5, -2, 0.25]
# Group 1 occurs an even number of times.
EVEN = Filter(Fst(2, [(0, 1, 0, 0), (0, 2, 0, 1), (1, 1, 0, 1), (1, 2, 0, 0)], [0]), [], 0, [1, 2, 1, 1, 1, 1])


def random_arcs(rng, states):
    """No cycle is silent."""
    for source in range(states):
        for _ in range(rng.randint(1, 5)):
            upper, lower = rng.randrange(len(NAMES)), rng.choice(TYPED)
            if rng.random() < 0.3:
                upper, lower = MARK + rng.randrange(len(GROUPS)), 0
            target = rng.randrange(states)
            if lower or target > source:
                yield source, upper, lower, target


def behind_a_maze(states, arcs, finals):
    """65,536 silent paths lead to the start, which is more than backtracking will try."""
    maze = [(state, upper, 0, state + 1) for state in range(16) for upper in (0, MARK + 3)]
    moved = [(source + 16, upper, lower, target + 16) for source, upper, lower, target in arcs]
    return states + 16, maze + moved, [state + 16 for state in finals]


def lookup(states, arcs, finals, monitors=(), names=NAMES, **options):
    index = Index(Fst(states, arcs, finals), True, names, names, GROUPS, WEIGHTS, ROLES, monitors, b"", 10**6)
    return Lookup(index, 10**5, 10**7, 10**4, **options)


def paths(arcs, finals, word, state=0):
    if not word and state in finals:
        yield []
    for source, upper, lower, target in arcs:
        if source == state and word.startswith(NAMES[lower]):
            yield from ([upper, *rest] for rest in paths(arcs, finals, word[len(NAMES[lower]) :], target))


def seen(labels):
    return tuple(each for each in labels if each and not (each >= MARK and ROLES[GROUPS[each - MARK]] & ASIDE))


def expected(arcs, finals, word, monitored, by_text):
    best = {}
    for path in paths(arcs, finals, word):
        marks = [label - MARK for label in path if label >= MARK]
        roles = [ROLES[GROUPS[mark]] for mark in marks]
        if ABSENT in roles or monitored and [GROUPS[mark] for mark in marks].count(1) % 2:
            continue
        key = "".join(NAMES[label] for label in path if label < MARK), () if by_text else seen(path)
        rank = any(role & LATE for role in roles), sum(WEIGHTS[mark] for mark in marks)
        best[key] = min(rank, best.get(key, rank))
    return [(text, weight, labels) for (_, weight), (text, labels) in sorted((rank, key) for key, rank in best.items())]


def found(search, word, by_text):
    rows = search.rows(word)
    return [(text, weight, () if by_text else seen(memoryview(path).cast("I"))) for text, weight, path, *_ in rows]


def cases(count):
    rng = random.Random(0)
    for _ in range(count):
        states = rng.randint(2, 7)
        arcs, finals = list(random_arcs(rng, states)), rng.sample(range(states), 2)
        words = ["".join(rng.choices("abé", k=rng.randrange(4))) for _ in range(6)]
        monitors, by_text = rng.choice(([], [EVEN])), rng.random() < 0.3
        answers = [(word, expected(arcs, finals, word, monitors, by_text)) for word in words]
        yield (states, arcs, finals), monitors, by_text, answers


@pytest.mark.parametrize("echo", [False, True], ids=["batch", "backtracking"])
def test_a_search_finds_the_best_path_of_each_result(echo):
    results = 0
    for machine, monitors, by_text, answers in cases(800):
        search = lookup(*machine, monitors, paths=True, by_text=by_text, echo=echo)
        search.texts_many([""] * 100)  # enough for a batch index to be made, where one serves
        for word, answer in answers:
            assert found(search, word, by_text) == answer
            results += len(answer)
    assert results > 5000


@pytest.mark.parametrize("best", [0, 1, 3])
def test_ranking_a_graph_gives_the_same_results_in_the_same_order(best):
    for machine, monitors, by_text, answers in cases(80):
        search = lookup(*behind_a_maze(*machine), monitors, paths=True, by_text=by_text, best=best)
        for word, answer in answers:
            assert found(search, word, by_text) == answer[: best or None]


def test_a_batch_agrees_with_backtracking_on_larger_transducers_with_silent_cycles():
    rng, results = random.Random(1), 0
    for _ in range(40):
        states = rng.randint(5, 60)
        loops = [(rng.randrange(states), rng.choice((2, MARK + 1)), 0, rng.randrange(states)) for _ in range(4)]
        machine = states, [*random_arcs(rng, states), *loops], rng.sample(range(states), states // 2)
        monitors = rng.choice(([], [EVEN]))
        words = ["".join(rng.choices("aabbéx", k=rng.randrange(5))) for _ in range(150)]
        answers = lookup(*machine, monitors).texts_many(words)
        assert answers == lookup(*machine, monitors, echo=True).texts_many(words)
        results += sum(map(len, answers))
    assert results > 10_000


def test_letters_that_share_a_bit_are_told_apart():
    names = ["", *(chr(0x4E00 + number) for number in range(200)), "\U0001d11e"]
    search = lookup(2, [(0, label, label, 1) for label in range(1, len(names))], [1], names=names)
    for _ in range(2):
        assert [search.texts(name) for name in names[1:]] == [[name] for name in names[1:]]
    assert search.texts("") == search.texts("x") == search.texts(names[1] * 2) == []


@pytest.mark.parametrize("line", [b"\xc3", b"\xe9", b"\xc1\xa1", b"\xe0\x81\xa1", b"\xe0\x83\xa9", b"\xf8\x80\x81\xa1"])
def test_bytes_that_are_not_utf_8_are_no_letter(line):
    methods = Methods(morphotax.compile_string("Class A 1\na\né")._project)
    shown = line.decode(errors="replace").encode()
    assert methods.lines(line + b"\na\n", Job()) == (shown + b"\t+?\n\na\ta\n\n", 2, [(0, BAD_ENCODING)])


def test_only_the_symbols_of_the_side_that_is_read_cut_the_input():
    assert lookup(3, [(0, 4, 1, 1), (1, 0, 2, 2)], [2]).texts("ab") == ["ab"]
    only_generated = [(0, 4, 4, 3), (3, MARK + 5, 0, 2)]
    assert lookup(4, [(0, 4, 1, 1), (1, 0, 2, 2), *only_generated], [2]).texts("ab") == ["ab"]


def test_a_silent_cycle_is_entered_anywhere_and_never_closed():
    ring = [(1, 1, 0, 2), (2, 2, 0, 3), (3, 3, 0, 1)]
    search = lookup(4, [(0, 0, 1, 1), (0, 0, 1, 3), *ring], [1, 2, 3])
    assert search.texts("a") == ["", "a", "ab", "é", "éa"]


def test_cycles_that_write_nothing_cost_little_however_they_cross():
    knot = [(one, MARK + 3, 0, other) for one in range(40) for other in range(40)]
    assert lookup(40, [*knot, (39, 2, 1, 0)], [20], paths=True).texts("a" * 20) == ["b" * 20]


def test_exponentially_many_paths_may_give_one_text():
    arcs = [(0, 1, 1, 1), (1, MARK, 0, 0), (1, MARK + 6, 0, 0)]
    assert lookup(2, arcs, [0]).texts("a" * 500) == ["a" * 500]
    (row,) = lookup(2, arcs, [0], paths=True, by_text=True).rows("a" * 500)
    assert row[:3] == ("a" * 500, 0, struct.pack("2I", 1, MARK) * 500)
    with pytest.raises(Overflow, match="results"):
        lookup(2, arcs, [0], paths=True).rows("a" * 30)


def test_begins_and_aligned():
    search = lookup(5, [(0, 2, 1, 1), (1, MARK, 0, 2), (1, MARK + 1, 0, 2), (2, 0, 2, 3), (3, 5, 0, 4)], [4])
    assert [text for text in ("", "a", "b", "ab", "aba") if search.begins(text)] == ["", "a", "ab"]
    assert search.aligned("ab", struct.pack("3I", 2, MARK + 1, 5)) == [(2, 1), (MARK + 1, 0), (0, 2), (5, 0)]
    assert search.aligned("ab", struct.pack("2I", 2, MARK)) == search.aligned("a", struct.pack("2I", 2, MARK)) == []


def test_hundreds_of_deferred_constraints():
    """Letter n sets or tests feature n // 2, as a flag would. A test fails unless its feature is set."""
    count = 250
    names = ["", *(chr(0x100 + number) for number in range(2 * count))]
    arcs = [arc for n in range(2 * count) for arc in ((0, n + 1, n + 1, n + 1), (n + 1, MARK + n, 0, 0))]
    needs_setting = Fst(2, [(0, 1, 0, 0), (0, 2, 0, 1), (1, 1, 0, 1), (1, 2, 0, 1), (1, 3, 0, 1)], [0, 1])
    monitors = [Filter(needs_setting, [], 0, [1] * 2 * n + [2, 3] + [1] * 2 * (count - n - 1)) for n in range(count)]
    fst, weights = Fst(2 * count + 1, arcs, [0]), [0] * 2 * count
    index = Index(fst, True, names, names, range(2 * count), weights, bytes(2 * count), monitors, b"", 10**6)
    search, rng = Lookup(index, 10, 10**5, 100), random.Random(2)
    for _ in range(1500):  # more states of their product than a batch keeps
        features = rng.sample(range(count), 2)
        letters = [2 * rng.choice(features) + rng.randrange(2) for _ in range(4)]
        word = "".join(names[letter + 1] for letter in letters)
        legal = all(letter % 2 == 0 or letter - 1 in letters[:at] for at, letter in enumerate(letters))
        assert search.texts(word) == ([word] if legal else [])
