"""Comparing an expression's network with the one that foma or HFST prints, on all short strings."""

import subprocess

from support.programs import require

from morphotax import _kernel as kernel
from morphotax.readers.regex.cursor import Scope
from morphotax.readers.regex.parser import parse
from morphotax.readers.regex.tokens import Source, tokens
from morphotax.rules.calculus.net import IDENTITY, UNKNOWN, closed, net_of
from morphotax.rules.calculus.tree import Evaluator
from morphotax.support.errors import Faults, Place

MOST = 10**7
SPECIAL = {"@0@": 0, "@_IDENTITY_SYMBOL_@": IDENTITY, "@_UNKNOWN_SYMBOL_@": UNKNOWN}


def compiled(expression, dialect="foma"):
    source, scope = Source(expression, Place("test")), Scope(Faults(), dialect)
    return Evaluator().net(parse(tokens(source, 0, dialect, scope.faults), source, scope))


def printed_by_peer(expressions, dialect, folder):
    """The AT&T text of each. Composing with the known letters makes the peer list them."""
    known = "[a|b|c|x|y|?]*"
    lines = [f"regex {known} .o. [{each}] ;\nwrite att > {n}.att\nclear stack\n" for n, each in enumerate(expressions)]
    (folder / "all.xfst").write_text("".join(lines))
    command = ["foma", "-q", "-f"] if dialect == "foma" else ["hfst-xfst", "-q", "-F"]
    require(command[0])
    subprocess.run([*command, "all.xfst"], cwd=folder, capture_output=True, timeout=300, check=True)
    return [(folder / f"{n}.att").read_text() for n in range(len(expressions))]


def from_att(text, alphabet):
    rows = [line.split("\t") for line in text.splitlines()]
    arcs = [
        (int(row[0]), *(SPECIAL[name] if name in SPECIAL else alphabet.label(name) for name in row[2:4]), int(row[1]))
        for row in rows
        if len(row) > 3
    ]
    finals = [int(row[0]) for row in rows if len(row) < 3]
    fst = kernel.Fst(1 + max([0, *finals, *(max(arc[0], arc[3]) for arc in arcs)]), arcs, finals)
    sigma = {label for arc in arcs for label in arc[1:3] if label > UNKNOWN} | set(map(alphabet.label, "abcxy"))
    return net_of(fst.trim(), sigma, alphabet)


def short_pairs(net, longest=4):
    """Its pairs of short strings, as one minimal automaton in which all of the upper side comes first."""
    fst = closed(net, "abcqxyzw").fst
    labels = [net.alphabet.label(letter) for letter in "abcz"]
    outputs = {lower for _, lower in fst.pairs() if lower}
    spell = [(at, label, label, at + 1) for at in range(longest) for label in labels]
    inputs = kernel.Fst(longest + 1, spell, range(longest + 1))
    bound = kernel.Fst(8, [(at, label, label, at + 1) for at in range(7) for label in outputs], range(8))
    return kernel.chain(kernel.chain(inputs, fst, MOST), bound, MOST).optimize(MOST)


def difference(ours, theirs):
    """A short input for which the two have different outputs, or None."""
    mine, other = short_pairs(ours), short_pairs(theirs)
    if mine.to_bytes() == other.to_bytes():
        return None
    labels, todo = [ours.alphabet.label(letter) for letter in "abcz"], [[]]
    for string in todo:
        path = kernel.Fst(len(string) + 1, [(at, 0, label, at + 1) for at, label in enumerate(string)], [len(string)])
        results = [kernel.chain(path, fst, MOST).optimize(MOST) for fst in (mine, other)]
        if results[0].to_bytes() != results[1].to_bytes():
            return "".join(ours.alphabet.names[label] for label in string), *(_strings(r, ours) for r in results)
        todo += [[*string, label] for label in labels if len(string) < 4]
    return None


def _strings(fst, net):
    arcs, finals, found, todo = fst.arcs(), fst.finals(), [], [(0, "")]
    while todo and len(found) < 12:
        state, text = todo.pop(0)
        found += [text] if state in finals else []
        todo += [(target, text + net.alphabet.names[lower]) for source, _, lower, target in arcs if source == state]
    return found
