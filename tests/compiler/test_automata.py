"""The kernel's passes over random automata, against the textbook's constructions."""

import random

import pytest

from morphotax._kernel import MARK, Fst, Replacer, chain, silent_cycles

MOST = 10**7


def random_automaton(rng):
    states, letters = rng.randint(1, 9), rng.choice([1, 2, 40])
    pairs = [(0, 0), (MARK, 0), (MARK + 1, 0), (1, 0), (0, 1), *((n, n) for n in range(1, letters + 1))]
    count = rng.randint(0, states * (2 + letters // 2))
    arcs = [(rng.randrange(states), *rng.choice(pairs), rng.randrange(states)) for _ in range(count)]
    return Fst(states, arcs, [state for state in range(states) if rng.random() < 0.3])


def reached(states, edges):
    found = set(states)
    while more := {target for source, target in edges if source in found} - found:
        found |= more
    return frozenset(found)


def subsets(fst):
    """For each subset that leads to a final state: whether it is final, and its moves."""
    arcs, finals = fst.arcs(), set(fst.finals())
    useful = reached(finals, [(arc[3], arc[0]) for arc in arcs])
    empty = [(source, target) for source, *pair, target in arcs if pair == [0, 0]]
    table, todo = {}, [reached([0], empty)]
    for subset in todo:
        if subset not in table:
            moves = {}
            for source, upper, lower, target in arcs:
                if source in subset and target in useful and (upper or lower):
                    moves.setdefault((upper, lower), set()).add(target)
            table[subset] = bool(subset & finals), {pair: reached(moves[pair], empty) for pair in sorted(moves)}
            todo += table[subset][1].values()
    return table


def minimal(fst):
    """Moore's rounds. Blocks are numbered as they are met breadth first, so equal languages give equal results."""
    table = subsets(fst)
    blocks, rows = dict.fromkeys(table, 0), {}
    while True:
        count, rows = len(rows), {}
        described = {s: (final, *((p, blocks[t]) for p, t in moves.items())) for s, (final, moves) in table.items()}
        blocks = {subset: rows.setdefault(row, len(rows)) for subset, row in described.items()}
        if len(rows) == count:
            return list(rows)


@pytest.mark.parametrize("seed", range(3))
def test_optimising_gives_the_smallest_automaton_with_the_same_paths(seed):
    rng = random.Random(seed)
    for _ in range(50):
        fst = random_automaton(rng)
        wanted, made = minimal(fst), fst.trim().optimize(MOST)
        assert minimal(made) == wanted
        assert (made.num_states, made.num_arcs) == (len(wanted), sum(len(row) - 1 for row in wanted))


@pytest.mark.parametrize("label", [1, MARK])
def test_states_that_differ_only_far_ahead_stay_apart(label):
    arcs = [(state, label, 0, (state + 1) % 600) for state in range(600)]
    assert Fst(600, arcs, [0, 200, 400]).optimize(MOST).num_states == 200


def test_trimming_keeps_the_states_that_lead_to_a_final_one():
    rng = random.Random(0)
    for _ in range(400):
        fst = random_automaton(rng)
        useful = sorted(reached(fst.finals(), [(arc[3], arc[0]) for arc in fst.arcs()]))
        kept = [(useful.index(a), b, c, useful.index(d)) for a, b, c, d in fst.arcs() if d in useful]
        assert fst.trim().arcs() == (kept if 0 in useful else [])


def test_silent_cycles_are_the_arcs_that_lead_back_without_a_letter():
    rng = random.Random(0)
    for _ in range(400):
        fst = random_automaton(rng)
        silent = [arc for arc in fst.arcs() if not arc[2]]
        edges = [(arc[0], arc[3]) for arc in silent]
        wanted = {(upper, lower) for source, upper, lower, target in silent if source in reached([target], edges)}
        assert silent_cycles(fst, True, [], b"") == sorted(wanted)


def test_one_state_may_meet_any_number_of_partners():
    length = 30_000
    line = Fst(length + 1, [(at, 1, 1, at + 1) for at in range(length)] + [(length, 1, 1, 0)], [length])
    product = chain(Fst(1, [(0, 1, 1, 0)], [0]), line, MOST)
    assert (product.num_states, product.num_arcs) == (length + 1, length + 1)


def test_the_longest_text_is_replaced_first():
    replacer = Replacer([("+P", "1"), ("+Plé", "2"), ("é", "3"), ("", "4")])
    assert replacer.applied("+Pl+Plé+è+é+P+") == "1l2+è+31+"
