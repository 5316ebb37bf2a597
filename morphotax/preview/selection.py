"""The entries that could be in one word, or in the forms of one lemma. It may name too many, and never too few.

For a word, the first rules are applied to the whole lexicon, but only along the paths that could spell the word.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, takewhile
from unicodedata import category, normalize

from .._kernel import (
    MARK,
    SEPARATOR,
    Filter,
    Fst,
    Symbols,
    case_folded,
    compose_cascade,
    concatenate,
    strings,
    substitute,
    union,
)
from ..diagnostics.explain.search.tape import Goal, Tape, most_arcs, two_level
from ..grammar.imported import Block, Lexicons, Transducer, flag_of
from ..grammar.multichar import is_label
from ..grammar.notation import OPEN
from ..machine.automata import swapped
from ..rules.calculus.rewriter import NetRewriter
from ..rules.cascade import ImportedStep, Step
from ..support import limits
from .entries import Added, NeedsCompile, Row

_MOST_AT_ONCE = 12
_EMPTY = Fst(1, [], [0])


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    """Without all that lookup may overlook: case, accents, invisible characters and the width of a space."""
    letters = (each for each in normalize("NFD", case_folded(text)) if category(each) not in ("Mn", "Cf"))
    return "".join(" " if each.isspace() else each for each in letters if each != "\u0640")


class _Surface(Tape):
    def _printed(self, letter: int) -> str:
        return _folded(super()._printed(letter))


class _Lemmas(_Surface):
    def _printed(self, letter: int) -> str:
        return "" if is_label(self.symbols.name(letter)) else super()._printed(letter)


def _forms(block: Block) -> list[str]:
    return list(block.flagged[1] if block.flagged else block.forms)


def _filters(step: Step) -> Sequence[Filter]:
    """Only of a script's rule. One of our own may ask for a morpheme's class, which is not known here."""
    if isinstance(step, ImportedStep) and isinstance(step.rule.rewriter, NetRewriter):
        return step.rule.rewriter.filters(step.symbols, step.boundary)
    return ()


class Selector:
    """`steps` are the grammar's rules. On the upper side of its lexicon, a path has the numbers of its entries.

    From each state a mark leads to a hub, and from there a mark to each state. New entries take the place of those.
    """

    def __init__(self, lexicons: Lexicons, symbols: Symbols, steps: Sequence[Step], groups: int) -> None:
        self._lexicons, self._symbols = lexicons, symbols
        blocks = lexicons.blocks
        self._starts = [0, *accumulate(len(block.forms) for block in blocks)]
        self._states = 1 + max(*lexicons.finals, *lexicons.states.values(), *(arc[2] for arc in lexicons.arcs))
        self._base = self._with_hub(
            [self._part(block, start) for block, start in zip(blocks, self._starts, strict=False)]
        )
        self._glosses = self._trie()
        self._affixes = {
            (number, row)
            for number, block in enumerate(blocks)
            for row, gloss in enumerate(block.glosses)
            if gloss.startswith((OPEN, "\\+", "+"))
        }
        self._all_forms = "\n".join("\n".join(_forms(block)) for block in blocks)
        declared = {symbols.label(name) for name in lexicons.symbols}
        self._letters = [declared.union(lower for _, lower in fst.pairs()) for fst in (self._glosses, self._base)]
        above = [each for each in steps if isinstance(each, ImportedStep) and each.rule.on_analysis]
        below = [each for each in steps if not isinstance(each, ImportedStep) or not each.rule.on_analysis]
        turned = [ImportedStep(each.rule._replace(on_analysis=False), symbols, False) for each in above]
        self._lemmas, self._analyses = (
            tape(dict(enumerate(turned)), symbols, self._letters[0], groups) for tape in (_Lemmas, _Surface)
        )
        self._surface = _Surface(dict(enumerate(below)), symbols, self._letters[1], groups)
        self.add(())

    def _part(self, block: Block, first: int) -> Fst:
        most = limits.ARCS.value
        if not block.transducer:
            forms = _forms(block)
            return strings(self._symbols, [""] * len(forms), forms, range(first, first + len(forms)), most)
        return self._side(block.transducer, 1, first)

    def _side(self, transducer: Transducer, side: int, number: int) -> Fst:
        """As the lower side, before the mark of this number."""
        fst, names, _ = transducer
        shown = ["" if flag_of(name) and not self._lexicons.shows_flags else name for name in names]
        fst = fst.relabel({pair: (0, self._symbols.label(shown[pair[side]])) for pair in fst.pairs()})
        return concatenate([fst, Fst(2, [(0, MARK + number, 0, 1)], [1])], limits.ARCS.value)

    def _with_hub(self, parts: Sequence[Fst]) -> Fst:
        """Arcs without an entry get the number after the last, so that each lexicon is made deterministic apart."""
        hub, count, most = self._states, self._starts[-1], limits.ARCS.value
        arcs = [(a, 1 if block is None else MARK + block, 0, b) for a, block, b in self._lexicons.arcs]
        for state in range(hub):
            arcs += [(state, 2, 0, hub), (hub, 3 + state, 0, state), (state, 0, SEPARATOR, state)]
        fst = substitute(Fst(hub + 1, arcs, self._lexicons.finals), [[part] for part in parts], most).determinize(most)
        uppers = {1: count + 1, **{2 + port: MARK + port for port in range(hub + 1)}}
        return fst.relabel(
            {(upper, 0): (uppers.get(upper) or upper - MARK + 1, 0) for upper, _ in fst.pairs() if upper}
        )

    def _trie(self) -> Fst:
        """With the glosses on the lower side, each before the mark of its number."""
        blocks, most = list(zip(self._lexicons.blocks, self._starts, strict=False)), limits.ARCS.value
        listed = [(block, first) for block, first in blocks if not block.transducer]
        glosses = [gloss for block, _ in listed for gloss in block.glosses]
        numbers = [first + row for block, first in listed for row in range(len(block.glosses))]
        others = (self._side(block.transducer, 0, first) for block, first in blocks if block.transducer)
        return union([swapped(strings(self._symbols, glosses, [""] * len(glosses), numbers, most)), *others], most)

    def add(self, added: Sequence[Added]) -> None:
        """In place of those that were added before. A new letter may change what the rules are."""
        symbols, most = self._symbols, limits.ARCS.value
        forms = [form for each in added for form in _forms(each.block)]
        glosses = [gloss for each in added for gloss in each.block.glosses]
        for lower, texts in enumerate((glosses, forms)):
            if not all(self._letters[lower].issuperset(symbols.split(text, bool(lower))) for text in texts):
                raise NeedsCompile
        entries = strings(symbols, [""] * len(forms), forms, [0] * len(forms), most).relabel({(MARK, 0): (0, 0)})
        targets = {each.target for each in added}
        ports = [[entries], *([_EMPTY] * (state in targets) for state in range(self._states))]
        self._lexicon = substitute(self._base, ports, most)

    def in_word(self, word: str) -> set[Row]:
        tape, goal, most = self._surface, Goal(_folded(word)), most_arcs()
        if tape.steps and (rules := two_level(tape.steps[0])):
            fst = rules.towards(self._lexicon, self._symbols, tape.strings(1, goal), most)
            fst = tape.fitting(fst, 1, goal, ())
        else:
            run = list(takewhile(bool, map(_filters, tape.steps[:_MOST_AT_ONCE])))
            filters = [each for own in run for each in own]
            fst = compose_cascade(self._lexicon, [*filters, tape.spelling(len(run), goal)], (), most)
        return self._rows(upper - 1 for upper, _ in fst.pairs() if 0 < upper <= self._starts[-1])

    def in_lemma(self, lemma: str) -> set[Row]:
        """The affixes, and the stems whose glosses are a part of it."""
        return self._glossed(self._lemmas, lemma) | self._affixes

    def in_word_or_lemma(self, text: str) -> set[Row]:
        return self.in_word(text) | self.in_lemma(text)

    def in_analysis(self, analysis: str) -> set[Row]:
        return self._glossed(self._analyses, analysis)

    def _glossed(self, tape: Tape, text: str) -> set[Row]:
        fst = tape.fitting(self._glosses, 0, Goal(_folded(text), anywhere=True), ())
        return self._rows(upper - MARK for upper, _ in fst.pairs() if upper >= MARK)

    def _rows(self, numbers: Iterable[int]) -> set[Row]:
        return {(block := bisect_right(self._starts, number) - 1, number - self._starts[block]) for number in numbers}

    def check_removal(self, rows: Collection[Row]) -> None:
        """A letter's last use may not go, since that too may change what the rules are."""
        gone = [_forms(self._lexicons.blocks[number])[row] for number, row in rows]
        for name in {self._symbols.name(label) for form in gone for label in self._symbols.split(form, True)}:
            if name not in self._lexicons.symbols and self._all_forms.count(name) <= "".join(gone).count(name):
                raise NeedsCompile
