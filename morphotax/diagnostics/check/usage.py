"""What never takes effect. Each warning is proved on the automata, over all words and not a sample."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from ..._kernel import COPY, MARK, Filter, Fst, compose
from ...compiler.acceptor import constraint_filters, default_budget, divide, inner_signatures
from ...compiler.spelling import rule_filters
from ...compiler.splice import Marks, needs_decomposed_glosses, splice, sublexicons
from ...grammar.model import Annotation, Grammar
from ...grammar.notation import is_tag, letters, unescape
from ...lowering.core import OPENING, Core, CoreRule, Morphemes
from ...machine.automata import limited
from ...machine.machine import SPELT_TAGS
from ...machine.sides import lower_side
from ...rules.cascade import apply_steps
from ...rules.rewrite.filters import new_symbols, rule_filter
from ...support import limits
from ...support.errors import Faults, Place
from ..findings import Finding, SourceLines, finding, listing
from ..signatures import is_in_network
from .witness import Prover, Witness

_MOST_TRACED = 12  # unused morphemes for which the constraints to blame are sought


class Usage:
    def __init__(self, grammar: Grammar, core: Core, lines: SourceLines) -> None:
        self.grammar, self.core, self.lines = grammar, core, lines
        signatures = len(core.signatures)
        self.symbols, self.marks = new_symbols(), Marks(signatures + len(core.rules))
        self.rules = rule_filters(core, self.symbols, Faults())
        self.filters = constraint_filters(core)
        self.prover = Prover(core, self.filters)
        with limited("the grammar"):
            self.parts = sublexicons(core, self.symbols, self.marks, needs_decomposed_glosses(core))
            sizes = [sum(part.num_arcs for part in each) for each in self.parts]
            budget = default_budget(sizes if core.continuations is None else ())
            self.acceptor, left = divide(core, self.filters, sizes, budget)
        self.deferred = [self.filters[number] for number in left]

    @cached_property
    def _unused(self) -> set[int]:
        """The signatures that are in no word."""
        possible = {upper - MARK for upper, _ in self.acceptor.pairs()}
        unused = set(range(len(self.core.signatures))) - possible - inner_signatures(self.core)
        # From the last, since late morphemes tend to need early ones, and one word then vouches for many.
        for signature in sorted(possible, reverse=True) if self.deferred else ():
            if signature in possible:
                found = self.prover.word_with(signature, self.acceptor, self.deferred)
                possible.difference_update(found.groups)
                if found.exists is False:
                    unused.add(signature)
        return unused

    @cached_property
    def _carriers(self) -> dict[tuple[str, str], set[int]]:
        """For each feature and value, the numbers of the blocks that carry it."""
        found: dict[tuple[str, str], set[int]] = {}
        for number, block in enumerate(self.core.morphemes):
            for each in block.annotations:
                for value in each.values if each.operator in "U+" else ():
                    found.setdefault((each.feature, value), set()).add(number)
        return found

    def _carrying(self, annotation: Annotation) -> set[int]:
        return set().union(*(self._carriers.get((annotation.feature, value), ()) for value in annotation.values))

    def morphemes(self) -> Iterator[Finding]:
        lonely = set()
        for number, block in enumerate(self.core.morphemes):
            for each in block.annotations:
                alone = len(block.forms) == 1 or block.signature in self._unused
                if each.operator in "+R" and alone and self._carrying(each) <= {number}:
                    lonely.add(block.place)
                    what = f"no other morpheme carries {each.feature} {' or '.join(each.values)}"
                    yield finding("unsatisfiable", each.place, f"nothing can satisfy {each}: {what}")
        unused = [blocks for blocks in self._unused_entries() if blocks[0].place not in lonely]
        unused = [blocks for blocks in unused if self._is_native_doing(blocks[0].signature)]
        for number, blocks in enumerate(unused):
            names = list(dict.fromkeys(name for block in blocks for name in self._names(block)))
            what = f"{listing(names)} can be in no word"
            why = self._conflict({block.signature for block in blocks}) if number < _MOST_TRACED else []
            places = list(dict.fromkeys(map(str, why)))
            what += f", because of {listing(places)}" if 0 < len(places) <= 6 else ""
            yield finding("unused-morpheme", self.lines.moved(blocks[0].place, blocks[0].lines[0]), what)

    def _is_native_doing(self, signature: int) -> bool:
        """What continuations and flags alone keep out of every word is told by its lexicon or its flag."""
        if not is_in_network(self.core.signatures[signature]):
            return True
        native = {n for n, each in enumerate(self.core.constraints) if each.kind not in ("continuation", "flag")}
        return bool(self.prover.has(signature, ignored=native))

    def _names(self, block: Morphemes) -> Iterator[str]:
        if self.core.signatures[block.signature].cls in self.grammar.tables:
            return (f"the cell {unescape(gloss)}" for gloss in block.glosses)
        pairs = zip(block.glosses, block.forms, strict=True)
        return (unescape(gloss or form) or "this morpheme" for gloss, form in pairs)

    def _unused_entries(self) -> list[list[Morphemes]]:
        """An entry or a cell becomes several morphemes, and is in use if any is. A table's cells are told together."""
        if not self._unused:
            return []

        def keys(block: Morphemes) -> list[tuple[object, ...]]:
            signature = self.core.signatures[block.signature]
            if signature.cls in self.grammar.tables:
                return [(block.place[:2], block.place.column), (signature.cls, block.glosses[0])]
            return [(block.place, line, gloss) for line, gloss in zip(block.lines, block.glosses, strict=True)]

        blocks = [each for each in self.core.morphemes if OPENING not in self.core.signatures[each.signature].tags]
        used = {key for block in blocks if block.signature not in self._unused for key in keys(block)}
        found: dict[object, list[Morphemes]] = {}
        for block in blocks:
            cls, idle = self.core.signatures[block.signature].cls, [key not in used for key in keys(block)]
            if cls in self.grammar.tables:
                if all(idle):
                    found.setdefault(cls, []).append(block)
            elif any(idle):
                found.setdefault(block.place, []).append(block.only(idle))
        return list(found.values())

    def _conflict(self, signatures: set[int]) -> list[Place]:
        numbers = self.prover.conflict(signatures)
        return sorted(self.core.constraints[number].place for number in numbers)

    def statements(self) -> Iterator[Finding]:
        """The count on a Class line describes the class, and may say again what follows from the rest."""
        headings = {heading.place[:2] + (heading.place.text,) for heading in self.grammar.headings}
        counts = [
            count.place
            for count in self.grammar.counts
            if count.place[:2] + (count.place.text,) not in headings and count.operand.atoms[0].place >= count.place
        ]
        numbers: dict[Place, list[int]] = {}
        for number, constraint in enumerate(self.core.constraints):
            numbers.setdefault(constraint.place, []).append(number)
        dropped: set[int] = set()
        # From the last, so that of two that say the same the first stays.
        for place in sorted((*(order.place for order in self.grammar.orders), *counts), reverse=True):
            own = numbers.pop(place, [])
            dropped.update(own)
            if all(self.prover.can_break(number, dropped) is False for number in own):
                what = "this constraint changes nothing: without it the words are the same"
                yield finding("idle-constraint", place, what)
            else:
                dropped.difference_update(own)

    def exclusions(self) -> Iterator[Finding]:
        for block in self.core.morphemes:
            for each in block.annotations:
                if each.operator == "-" and each.values and not self._carrying(each):
                    what = f"no morpheme carries {each.feature} {' or '.join(each.values)}"
                    yield finding("idle-constraint", each.place, f"{each} changes nothing: {what}")

    def spelling(self) -> Iterator[Finding]:
        """Each rule is tried on what the rules above it have made of the words."""
        if not self.grammar.rules and (
            SPELT_TAGS in self.core.properties or not any(map(is_tag, self.symbols.names()))
        ):
            return
        groups, most = self.marks.groups, limits.ARCS.value
        with limited("the grammar"):
            fst = lower_side(splice(self.acceptor, self.core, self.parts), groups).optimize(most)
            minimal = fst.num_arcs
            for note, (rule, made) in enumerate(
                zip(self.core.rules, self.rules, strict=True), len(self.core.signatures)
            ):
                if fst.num_arcs > 1.5 * minimal:
                    fst = fst.optimize(most)
                    minimal = fst.num_arcs
                if rule.spec.cases and self._is_idle(fst, rule, note):
                    what = "this rule never applies: no word has its target in its context by the time it is reached"
                    yield finding("idle-rule", rule.place, what)
                if not rule.on_analysis:
                    fst = apply_steps(fst, [made], [])
            for label in sorted({lower for _, lower in fst.pairs() if is_tag(self.symbols.name(lower))}):
                if (found := self._having(fst, letter=label)).exists:
                    symbol = self.symbols.name(label)
                    what = f"{symbol} reaches the surface, as in {found.text}; no rule spells it there"
                    yield finding("surface-symbol", self._source_of(symbol, found.groups), what)

    def _is_idle(self, fst: Fst, rule: CoreRule, note: int) -> bool:
        noting = rule_filter(rule.spec._replace(noted="applied"), rule.place, self.symbols, rule.roles, note)
        return self._having(compose(fst, noting, [], limits.ARCS.value), note=note).exists is False

    def _having(self, fst: Fst, note: int | None = None, letter: int | None = None) -> Witness:
        """A word with a rule's note, or with a letter."""
        if note is not None and (MARK + note, 0) not in fst.pairs():
            return Witness(False)
        if note is not None and not self.deferred:
            return Witness(True)
        groups, names = range(len(self.core.signatures) + len(self.rules)), self.symbols.names()
        once = Fst(2, [(0, 1, COPY, 1), (1, 1, COPY, 1)], [1])
        wanted = Filter(once, [int(n == letter) for n in range(len(names))], 0, [int(n == note) for n in groups])
        if note is not None:
            wanted = Filter(once.relabel({(1, COPY): (1, 0)}), [], 0, wanted.group_classes)
        fst = compose(fst, wanted, [], limits.ARCS.value)
        fst = fst.relabel({(upper, lower): (upper or lower, 0) for upper, lower in fst.pairs()})
        names = ["", "", *names[2:]]
        found = self.prover.path(fst, self.deferred, names, groups, shortest=letter is not None)
        return (
            found if found.exists is not None or letter is None else self.prover.path(fst, self.deferred, names, groups)
        )

    def _source_of(self, symbol: str, signatures: Sequence[int]) -> Place:
        for block in self.core.morphemes:
            for form, line in zip(block.forms, block.lines, strict=True) if block.signature in signatures else ():
                if symbol in form and symbol in letters(form):
                    return self.lines.moved(block.place, line, symbol)
        writing = (
            rule.place
            for rule in reversed(self.core.rules)
            if any(symbol in piece.value for case in rule.spec.cases for piece in case.replacement)
        )
        return next(writing, self.core.place)
