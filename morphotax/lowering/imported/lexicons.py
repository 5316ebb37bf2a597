"""A block of entries becomes a signature, and the network of blocks one constraint over those signatures."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from operator import itemgetter

from ..._kernel import silent_cycles
from ...grammar.imported import Block, Flag, Lexicons, Transducer, flag_of
from ...grammar.model import Grammar, Operand, Pattern, Traits
from ...grammar.multichar import Multichars, is_label
from ...grammar.notation import CLOSE, OPEN, TAG, unescape
from ...support.errors import Place
from ..core import (
    ANALYSIS_ONLY,
    GENERATION_ONLY,
    INNER,
    UNSEEN,
    Automaton,
    Constraint,
    Embedded,
    LateFlag,
    Morphemes,
    Signature,
)
from ..features import Meaning
from ..lexicon import Lexicon
from .flags import flag_constraints
from .late_flags import LateFeatures
from .wildcards import widened

_LATE = frozenset([UNSEEN, INNER, " late"])
END = "#"  # as a continuation
_DIRECTIONS = {"": (), "LR": (ANALYSIS_ONLY,), "RL": (GENERATION_ONLY,)}


class ImportedLexicons:
    def __init__(self, lexicon: Lexicon) -> None:
        grammar = lexicon.grammar
        self.all, self.inventory = grammar.imported, lexicon.inventory
        self._lexicon = lexicon
        self._late = LateFeatures(grammar)
        self.late_flags: list[LateFlag] = []
        self._shows_flags = any(each.shows_flags for each in self.all)
        self._traits = _heading_traits(grammar)
        self._blocks = [block for each in self.all for block in each.blocks]
        self.classes = {name for each in self.all for name in (*each.headings, *(block.cls for block in each.blocks))}
        self.tags = {tag for block in self._blocks for tag in block.tags}
        self._named = _named(grammar)
        # Each signature of an imported lexicon has a role of its own: its number plus one.
        self._arcs: list[tuple[int, int | None, int]] = []
        self._finals: list[int] = []
        self._states = 2  # the start, and the end of a word that has no imported morpheme
        self._flagged: dict[int, Place] = {}
        self._starts: list[int] = []

    def opens(self, name: str | None) -> bool:
        return any(name in each.states for each in self.all)

    def lemma_classes(self) -> set[str]:
        """Those that a native morpheme would join as a stem."""
        return {block.cls for block in self._blocks if any(map(self._is_lexical, block.glosses[:20]))}

    def add(self) -> None:
        """To be called once the native morphemes are there, since some may belong to these lexicons."""
        native = list(self.inventory.numbers)
        for lexicons in self.all:
            offset = self._states
            self._starts.append(offset)
            roles = [self._add_block(block, f" block {offset} {at}") for at, block in enumerate(lexicons.blocks)]
            for source, block, target in lexicons.arcs:
                for role in [None] if block is None else roles[block]:
                    self._arcs.append((offset + source, role, offset + target))
            self._finals += [offset + state for state in lexicons.finals]
            used = (state for arc in lexicons.arcs for state in (arc[0], arc[2]))
            self._states += 1 + max((0, *used, *lexicons.finals, *lexicons.states.values()))
            self._adopt(native, lexicons, offset)
        for flag, place in self._late.flags().items():
            number = self.inventory.number(Signature(min(self.classes), _LATE, (), flags=(flag,)))
            self._flagged[number] = place
            self.late_flags.append(LateFlag(str(flag), number, *self._late.sides[flag.feature]))
        if not self.inventory.numbers:
            self.inventory.number(Signature("", frozenset([UNSEEN, INNER]), ()))  # a machine has at least one group

    def _is_lexical(self, gloss: str) -> bool:
        """A stem's gloss begins with a letter: `cat+N`, but not `+Pl`, nor Apertium's joined `+i<cop>`."""
        if gloss[:1] == OPEN:
            letters = re.sub(f"{OPEN}(.*?){CLOSE}", lambda found: "" if is_label(found[1]) else found[1], gloss)
            return letters[:1].isalnum()
        return bool(gloss) and not re.match(r"\\?\+.*[^\W\d_]", gloss)

    def _add_block(self, block: Block, identity: str) -> list[int | None]:
        """The roles of its entries. None stands for entries that only lead on, and that no line names."""
        tags = frozenset((*block.tags, identity, *_DIRECTIONS[block.direction]))
        signature, meaning = Signature(block.cls, tags, ()), Meaning()
        if traits := self._traits.get(block.cls):
            meaning = self._lexicon.vocabulary.meaning(traits)
            signature = self._lexicon.describe(block.cls, meaning, traits).tagged(*tags)
        signature = signature._replace(
            flags=tuple(each for each in block.flags if each.feature not in self._late.sides)
        )
        weights = [meaning.weight + own for own in block.weights] or [meaning.weight] * len(block.forms)
        whole = Morphemes(0, block.glosses, block.forms, weights, block.lines, block.place, meaning.annotations)
        whole = whole._replace(meanings=block.meanings, flagged=block.flagged)
        if block.transducer:
            lexical = any(name and not is_label(name) for name in self._upper_names(block.transducer))
            signature = signature._replace(lemma=lexical)
            embedded = self._embedded(widened(block.transducer, self._lexicon), signature, block)
            return [self._add(signature, whole._replace(embedded=embedded))]
        if all(block.forms) and all(block.glosses) and "".join(map(itemgetter(0), block.glosses)).isalpha():  # stems
            return [self._add(signature._replace(lemma=True, silent=False), whole)]
        kinds = [
            (gloss[:1].isalpha() or self._is_lexical(gloss), not form, not gloss and not form)
            for gloss, form in zip(block.glosses, block.forms, strict=True)
        ]
        roles: list[int | None] = []
        distinct = dict.fromkeys(kinds)
        for kind in distinct:
            lemma, silent, empty = kind
            part = whole if len(distinct) == 1 else whole.only([each == kind for each in kinds])
            named = traits or self._named & {block.cls, *block.tags}
            matters = block.flags or block.direction or any(part.weights) or named
            if not empty:
                roles.append(self._add(signature._replace(lemma=lemma, silent=silent), part))
            elif matters:
                roles.append(self._add(signature._replace(silent=True).tagged(UNSEEN), part))
            else:
                roles.append(None)
        return roles

    def _add(self, signature: Signature, morphemes: Morphemes) -> int:
        number = self.inventory.number(signature)
        self.inventory.morphemes.append(morphemes._replace(signature=number))
        if signature.flags:
            self._flagged[number] = morphemes.place
        return number + 1

    @staticmethod
    def _upper_names(transducer: Transducer) -> Iterator[str]:
        uppers = {upper for upper, _ in transducer.fst.pairs()}.difference(transducer.weights)
        return (transducer.names[label] for label in uppers if not flag_of(transducer.names[label]))

    def _embedded(self, transducer: Transducer, outer: Signature, block: Block) -> Embedded:
        """Lookup obeys the flags of the side that it reads, so an arc whose sides differ in them is two."""
        fst, names, weights = transducer
        all_flags = {label: flag for label, name in enumerate(names) if (flag := flag_of(name))}
        flags = {label: flag for label, flag in all_flags.items() if flag.feature not in self._late.sides}

        def inner(flag: Flag | None, direction: str) -> int:
            tags = frozenset((INNER, UNSEEN, *_DIRECTIONS[direction]))
            number = self.inventory.number(Signature(outer.cls, tags, (), outer.lemma, flags=(flag,) if flag else ()))
            if flag:
                self._flagged.setdefault(number, block.place)
            return number

        choices = {}
        for upper, lower in fst.pairs():
            above, below, weight = flags.get(upper), flags.get(lower), weights.get(upper, 0.0)
            if above != below:
                choices[upper, lower] = [(inner(below, "LR"), weight), (inner(above, "RL"), weight)]
            elif above or weight:
                choices[upper, lower] = [(inner(above, ""), weight)]
        hidden = {*weights, *(() if self._shows_flags else flags)}
        shown = ["" if label in hidden else name for label, name in enumerate(names)]
        endless = len(self._blocks) > 1 and silent_cycles(
            fst.relabel(dict.fromkeys(fst.pairs(), (0, 0))), True, [], b""
        )
        return Embedded(fst, shown, choices, inner(None, block.direction) if endless else None)

    def _adopt(self, native: Sequence[Signature], lexicons: Lexicons, offset: int) -> None:
        """A native morpheme in an imported class continues to the lexicon that its tag names; or else as most do."""
        classes = {*lexicons.headings, *(block.cls for block in lexicons.blocks)}
        adopted = {number: signature for number, signature in enumerate(native) if signature.cls in classes}
        for number, signature in adopted.items():
            targets = [lexicons.states[tag] for tag in sorted(signature.tags) if tag in lexicons.states]
            targets += lexicons.finals[:1] if END in signature.tags else ()
            if targets and signature.cls in lexicons.states:
                ways = [(lexicons.states[signature.cls], target) for target in targets]
            else:
                model = _model(lexicons, signature)
                ways = [(source, target) for source, block, target in lexicons.arcs if block == model]
            self._arcs += [(offset + source, number + 1, offset + target) for source, target in ways]
        for at, each in enumerate(self.inventory.morphemes):
            if each.signature in adopted and not each.shape:
                own_tags = re.findall(TAG, " ".join((*each.glosses, *each.forms)))
                multichars = Multichars((*lexicons.symbols, *own_tags))
                glosses, forms = (multichars.written(list(map(unescape, side))) for side in (each.glosses, each.forms))
                self.inventory.morphemes[at] = each._replace(glosses=glosses, forms=forms)

    def continuations(self, start: str | None) -> Constraint:
        """Native morphemes of other classes are free to stand anywhere, or alone."""
        arcs = list(self._arcs)
        for lexicons, offset in zip(self.all, self._starts, strict=True):
            if start is None or start in lexicons.states:
                arcs.append((0, None, offset + lexicons.states.get(start or "", 0)))
        roles = {role - 1: role for _, role, _ in self._arcs if role}
        signatures = self.inventory.numbers
        unplaced = len(signatures) + 1  # the role of an entry whose continuation does not exist
        roles |= {n: unplaced for s, n in signatures.items() if n not in roles and s.cls in self.classes}
        if len(roles) < len(signatures):
            arcs += [(state, 0, state) for state in range(1, self._states)]
            arcs.append((0, None, 1))
        automaton = Automaton(self._states, arcs, [1, *self._finals])
        statement = "each entry is followed by its continuation"
        return Constraint("continuation", statement, self.all[0].place, roles, automaton=automaton)

    def flags(self) -> list[Constraint]:
        statements = {feature: text for each in self.all for feature, text in each.features.items()}
        return list(flag_constraints(list(self.inventory.numbers), self._flagged, statements, self.all[0].dialect))


def _model(lexicons: Lexicons, signature: Signature) -> int:
    """The block of this class that shares most tags with the signature, and of those the largest."""
    fits = {
        number: (len(block.tags & signature.tags), not block.flags, not block.direction, len(block.forms))
        for number, block in enumerate(lexicons.blocks)
        if block.cls == signature.cls
    }
    return max(fits, key=fits.__getitem__, default=-1)


def _heading_traits(grammar: Grammar) -> dict[str, Traits]:
    """What a `Class` line says goes to the entries below it. With none below it, it goes to the imported ones."""
    filled = {entries.heading for entries in grammar.entries}
    found: dict[str, Traits] = {}
    for heading in grammar.headings:
        if heading not in filled and heading.traits != Traits():
            found[heading.name] = found.get(heading.name, Traits()).plus(heading.traits)
    return found


def _named(grammar: Grammar) -> set[str]:
    """The classes and tags that native lines pick."""
    operands: list[Operand] = [count.operand for count in grammar.counts]
    operands += [operand for order in grammar.orders for operand in order.operands]
    conditions = [condition for rule in grammar.rules for condition in rule.conditions]
    conditions += [condition for traits in grammar.all_traits() for condition in traits.conditions]
    operands += [operand for condition in conditions for operand in condition.selector]
    names = {atom.name for operand in operands for atom in operand.atoms}
    patterns: list[Pattern] = [pattern for pattern, _ in grammar.words]
    for pattern in patterns:
        patterns += pattern.parts
        names.update([pattern.atom.name] if pattern.atom else ())
    return names
