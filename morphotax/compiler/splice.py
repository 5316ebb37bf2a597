"""The morphemes of each signature as a transducer, put in the place of that signature in the acceptor."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import compress, zip_longest
from unicodedata import normalize

from .._kernel import MARK, SEPARATOR, Filter, Fst, Symbols, compose, concatenate, differences, strings, substitute
from ..grammar.multichar import is_label
from ..grammar.notation import CLOSE, DIACRITIC, OPEN, is_tag, letters, unescape
from ..lowering.core import Core, Embedded, Morphemes
from ..machine.automata import Nfa
from ..machine.edits import UNRECORDED
from ..machine.machine import BY_TEXT
from ..machine.meanings import ANY_GLOSS, BY_LETTERS, Meanings
from ..machine.normal_form import joins_backward
from ..support import limits

# What a wildcard in a form stands for, beside the letters of the lexicon.
_COMMON_LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
_TAGS = re.compile(rf"({OPEN}[^{CLOSE}]*{CLOSE}|<(?<!\\<)[^<>\\ \n]+>)")

Edit = tuple[int, str]  # from gloss to form: characters to take off the end, and text to add
Key = tuple[int, float, int, str]  # what a mark stands for: a group, a weight and an edit


def edit(gloss: str, form: str) -> Edit:
    if gloss.startswith(form):
        return len(gloss) - len(form), ""
    shared = min(len(gloss), len(form))
    while not form.startswith(gloss[:shared]):  # most edits are near the end
        shared -= 1
    return len(gloss) - shared, form[shared:]


def _bare(glosses: Sequence[str]) -> str:
    """Their plain text without tags, one a line."""
    parts = _TAGS.split("\n".join(glosses))
    parts[1::2] = map(_unless_tag, parts[1::2])
    return unescape("".join(parts))


@lru_cache(maxsize=4096)
def _unless_tag(written: str) -> str:
    return "" if is_label(written.strip(OPEN + CLOSE)) else written


def _literal(text: str) -> list[str]:
    return normalize("NFC", text).replace("\\", "\\\\").replace("^", "\\^").replace("<", "\\<").split("\n")


def _steady_differences(morphemes: Morphemes, symbols: Symbols) -> tuple[list[int], list[Edit]]:
    """Edits from the letters of the glosses, which rules on the analysis side are taken to leave alone."""
    glosses, forms = _literal(_bare(morphemes.glosses)), _literal(unescape("\n".join(morphemes.forms)))
    which, edits = differences(symbols, glosses, forms)
    return which, [(UNRECORDED - cut, added) for cut, added in edits]


class Marks:
    """Mark i is group i's plain one, for as many marks as there are groups."""

    def __init__(self, groups: int) -> None:
        self.keys: list[Key] = [(group, 0.0, 0, "") for group in range(groups)]
        self.numbers = {key: mark for mark, key in enumerate(self.keys)}
        self.meanings = Meanings()
        self._twins: dict[tuple[int, int], int] = {}
        self._first_senses: dict[tuple[int, str], str] = {}
        self._further_senses: dict[tuple[int, str], dict[str, int]] = {}

    def number(self, group: int, weight: float, change: Edit = (0, "")) -> int:
        key = (group, weight, *change)
        mark = self.numbers.setdefault(key, len(self.keys))
        if mark == len(self.keys):
            self.keys.append(key)
        return mark

    def _twin(self, mark: int, sense: int) -> int:
        """Another mark that says the same, but for the meaning."""
        twin = self._twins.setdefault((mark, sense), len(self.keys))
        if twin == len(self.keys):
            self.keys.append(self.keys[mark])
        return twin

    def with_meanings(
        self, marks: list[int], glosses: Sequence[str], meanings: Sequence[str], apart: bool
    ) -> list[int]:
        """Records the meanings of entries. If `apart`, homographs get a mark each, and so an analysis each."""
        if apart:
            marks = list(map(self._of_sense, marks, glosses, meanings))
        self.meanings.add(compress(marks, meanings), compress(glosses, meanings), filter(None, meanings))
        return marks

    def _of_sense(self, mark: int, gloss: str, meaning: str) -> int:
        if not meaning or self._first_senses.setdefault((mark, gloss), meaning) == meaning:
            return mark
        senses = self._further_senses.setdefault((mark, gloss), {})
        return self._twin(mark, senses.setdefault(meaning, len(senses)))

    def of_open(self, marks: list[int], meanings: Sequence[str]) -> list[int]:
        """For a morpheme whose glosses cannot be listed: if it has a meaning, a mark of its own tells that."""
        if not meanings:
            return marks
        marks = [self._twin(mark, -len(self.keys)) for mark in marks]
        return self.with_meanings(marks, [ANY_GLOSS] * len(marks), meanings, apart=False)

    def of(self, morphemes: Morphemes, symbols: Symbols, unsteady: bool = False) -> list[int]:
        """Glosses are `unsteady` if a rule or normalising may yet change them, so that no edit can start from them."""
        group, glosses, forms, weights = morphemes[:4]
        same_weight = len(set(weights)) == 1
        if glosses == forms and same_weight and not unsteady:
            return [self.number(group, weights[0])] * len(forms)
        if unsteady:
            which, edits = _steady_differences(morphemes, symbols)
        else:
            which, edits = differences(symbols, list(glosses), list(forms))
        if same_weight:
            marks = [self.number(group, weights[0], change) for change in edits]
            return list(map(marks.__getitem__, which))
        return [self.number(group, weight, edits[number]) for weight, number in zip(weights, which, strict=True)]

    @property
    def groups(self) -> list[int]:
        return [key[0] for key in self.keys]


def needs_decomposed_glosses(core: Core) -> bool:
    """Whether two glosses could meet in one composed letter, which a typed analysis would then not match."""
    if core.raw_glosses:
        return False
    texts = ("\n" + "\n".join(each.glosses) for each in core.morphemes)
    firsts = {first for text in texts if not text.isascii() for first in re.findall(r"\n\\?([^\0-\x7f])", text)}
    return any(map(joins_backward, firsts))


def sublexicons(core: Core, symbols: Symbols, marks: Marks, decomposed: bool) -> list[list[Fst]]:
    """For each signature, the transducers of its morphemes."""
    columns: dict[int, tuple[list[str], list[str], list[int]]] = {}
    rewritten, apart = core.rewrites_glosses, BY_TEXT not in core.properties
    for each in core.morphemes:
        if not each.shape and not each.embedded:
            glosses, forms, numbers = columns.setdefault(each.signature, ([], [], []))
            upper, lower = each.flagged or (each.glosses, each.forms)
            glosses += [normalize("NFD", gloss) for gloss in upper] if decomposed else upper
            forms += lower
            unsteady = rewritten or core.raw_glosses and _has_marks(each.glosses)
            own = marks.of(each, symbols, unsteady)
            if each.meanings:
                own = marks.with_meanings(own, _as_read(each.glosses, rewritten), each.meanings, apart)
            numbers += own
    parts: list[list[Fst]] = [[] for _ in core.signatures]
    most = limits.ARCS.value
    for signature in list(columns):
        parts[signature].append(strings(symbols, *columns.pop(signature), most))
    if shaped := [each for each in core.morphemes if each.shape]:
        known = [name for name in symbols.names()[2:] if not is_tag(name)]
        alphabet = list(dict.fromkeys((*known, *_COMMON_LETTERS)))
        for each in shaped:
            own = marks.of_open(marks.of(each, symbols), each.meanings)
            parts[each.signature].append(_shaped(each, alphabet, symbols, own, decomposed))
    for each in core.morphemes:
        if each.embedded:
            parts[each.signature].append(_embedded(each, each.embedded, symbols, marks))
    return parts


def _as_read(glosses: Sequence[str], rewritten: bool) -> list[str]:
    """Glosses as a path will show them."""
    if not rewritten:
        return unescape("\n".join(glosses)).split("\n")
    return [BY_LETTERS + each for each in _bare(glosses).split("\n")]


def _has_marks(glosses: Sequence[str]) -> bool:
    return bool(re.search(DIACRITIC, "".join(glosses)))


def _embedded(morphemes: Morphemes, embedded: Embedded, symbols: Symbols, marks: Marks) -> Fst:
    """In the grammar's own labels, with marks for its flags and weights, and its own mark at the end."""
    fst, names, inner, gate = embedded
    labels = [symbols.label(name) for name in names]
    pairs = {(upper, lower): (labels[upper], labels[lower]) for upper, lower in fst.pairs()}
    copies = all(upper == lower for upper, lower in pairs.values())
    pieces = []
    for pair, choices in inner.items():
        arcs = [(0, MARK + marks.number(signature, weight), 0, 1) for signature, weight in choices]
        pieces.append([Fst(3, [*arcs, (1, *pairs[pair], 2)], [2])])
        pairs[pair] = (MARK + len(pieces) - 1, 0)
    most = limits.ARCS.value
    mark = marks.number(morphemes.signature, morphemes.weights[0], (0, "") if copies else (UNRECORDED, ""))
    (mark,) = marks.of_open([mark], morphemes.meanings)
    body = substitute(fst.relabel(pairs), pieces, most)
    opening = [] if gate is None else [Fst(2, [(0, MARK + gate, 0, 1)], [1])]
    return concatenate([*opening, body, Fst(2, [(0, MARK + mark, 0, 1)], [1])], most)


def _shaped(morphemes: Morphemes, alphabet: list[str], symbols: Symbols, marks: list[int], decomposed: bool) -> Fst:
    """Any gloss of the shape that ends in one of the listed glosses. The rest of it is copied to the form."""
    shape, nfa = morphemes.shape, Nfa()
    assert shape
    nfa.states = len(shape.moves)
    final = nfa.state()

    def path(source: int, gloss: str, form: list[int], target: int | None = None) -> int:
        """Its last arc goes straight to the target, or each letter would get a copy of the target's arcs."""
        upper = symbols.split(normalize("NFD", gloss) if decomposed else gloss, False)
        *pairs, last = list(zip_longest(upper, form, fillvalue=0)) or [(0, 0)]
        for above, below in pairs:
            source = nfa.add(source, above, below)
        return nfa.add(source, *last, target)

    for source, letter, target in shape.arcs(alphabet):
        path(source, letter, [symbols.label(letter)], target)
    for gloss, form, mark in zip(morphemes.glosses, morphemes.forms, marks, strict=True):
        start = nfa.state()
        nfa.add(path(start, gloss, symbols.split(form, True)), MARK + mark, 0, final)
        for state in range(len(shape.moves)):
            if (state or form) and shape.matches([each for each in letters(gloss) if not is_label(each)], state):
                nfa.add(state, 0, 0, start)
    return nfa.minimal([final])


def splice(acceptor: Fst, core: Core, parts: Sequence[Sequence[Fst]]) -> Fst:
    silent, spoken = 1, 2
    # A boundary goes before each form but the first.
    arcs = [(0, silent, 0, 0), (0, spoken, 0, 1), (1, silent, 0, 1), (1, 0, SEPARATOR, 2), (2, spoken, 0, 1)]
    joiner = Filter(Fst(3, arcs, [0, 1]), [], 0, [silent if each.silent else spoken for each in core.signatures])
    most = limits.ARCS.value
    if core.has_boundaries:
        acceptor = compose(acceptor, joiner, [], most).optimize(most)
    lexicon = substitute(acceptor, parts, most)
    if any(each.embedded for each in core.morphemes):  # one of those may have no path
        lexicon = lexicon.trim()
    return lexicon.determinize(most)  # the acceptor and the parts are minimal, so this nearly is
