"""The stems of another tool's lexicons, as entries of our own kind, which the guesser then takes as models.

An entry of ours under an imported lexicon's name continues as its tag says, so nothing else tells the two apart.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from xml.sax.saxutils import escape, quoteattr

from ..grammar.imported import Block, Lexicons
from ..grammar.model import Entries, Grammar, Heading, PlacedText, Traits
from ..grammar.notation import OPEN, TAG, unescape

_LEAST_SHARE = 0.002  # of a lexicon's stems, that must be alike to be a model
_MANY_BLOCKS = 1000  # with fewer, each is one
_FEW = 3
_FEW_ENTRIES, _MOST_STEPS = 50, 50  # that are looked at, for the rest of a lemma
_TAGS = re.compile(f"{OPEN}|{TAG}")


def _is_stem(gloss: str, form: str) -> bool:
    return gloss[:1].isalpha() and bool(form)


class _Endings:
    """A lemma may go on in the continuation, as in lttoolbox's `bab` with the paradigm `bab/y`."""

    def __init__(self, lexicons: Lexicons) -> None:
        self._blocks = lexicons.blocks
        self._leaving: dict[int, list[tuple[int | None, int]]] = {}
        for source, block, target in lexicons.arcs:
            self._leaving.setdefault(source, []).append((block, target))
        self.by_block: dict[int, str] = {}  # the rest of its lemmas
        self.parts: set[int] = set()  # the blocks that spell those
        self._rests: dict[int, str] = {}
        for _, number, target in lexicons.arcs:
            if number is not None and any(gloss.isalpha() for gloss in self._blocks[number].glosses[:_FEW_ENTRIES]):
                self.by_block[number] = self._rest(target)

    def _rest(self, start: int) -> str:
        """The commonest letters before the first tag."""
        if start not in self._rests:
            found: Counter[str] = Counter({"": 0})
            todo, passed = [(start, "")], set()
            for state, letters in islice(todo, _MOST_STEPS):
                for number, target in self._leaving.get(state, [])[:_MOST_STEPS]:
                    passed.add(number)
                    for gloss in [""] if number is None else self._blocks[number].glosses[:_FEW_ENTRIES]:
                        more, *tags = _TAGS.split(gloss, maxsplit=1)
                        if tags:
                            found[letters + unescape(more)] += 1
                        else:
                            todo.append((target, letters + unescape(more)))
            ((rest, count),) = found.most_common(1)
            self._rests[start] = rest if 2 * count > found.total() else ""
            self.parts.update(each for each in passed if each is not None and self._rests[start])
        return self._rests[start]


def stem_entries(grammar: Grammar) -> Iterator[tuple[Entries, str]]:
    """Each with the rest of its lemmas. Entries with flags, or for one direction only, are special cases and no models;
    so are those that their tag does not lead on from."""
    for lexicons in grammar.imported:
        endings, states = _Endings(lexicons), lexicons.states
        blocks = {n: b for n, b in enumerate(lexicons.blocks) if not (b.flags or b.direction or n in endings.parts)}
        for _, number, target in lexicons.arcs:
            if number in blocks and any(states.get(tag, target) != target for tag in blocks[number].tags):
                del blocks[number]
        sizes: Counter[str] = Counter()
        for block in blocks.values():
            sizes[block.cls] += len(block.forms)
        share = _LEAST_SHARE if len(blocks) > _MANY_BLOCKS else 0
        for number, block in blocks.items():
            rows = zip(block.glosses, block.forms, block.lines, strict=False)
            stems = [each for each in rows if _is_stem(*each[:2])]
            if stems and len(stems) >= min(share * sizes[block.cls], 10 * _FEW):
                glosses, forms, lines = zip(*stems, strict=True)
                traits = Traits(tags=tuple(PlacedText(tag, block.place) for tag in sorted(block.tags)))
                heading = Heading(block.cls, True, False, Traits(), block.place._replace(line=0, text=""))
                entries = Entries(heading, traits, "", glosses, forms, lines, (), block.place)
                yield entries, endings.by_block.get(number, "")


def without_stems(lexicons: Lexicons) -> Lexicons:
    """With one stem of each block, and all its affixes."""
    endings = _Endings(lexicons).parts

    def trimmed(block: Block) -> Block:
        stems = [at for at, each in enumerate(zip(block.glosses, block.forms, strict=True)) if _is_stem(*each)]
        if len(stems) <= _FEW or 2 * len(stems) < len(block.forms):
            return block
        kept = sorted({*range(len(block.forms))} - {*stems[1:]})
        names = [name for name in ("glosses", "forms", "lines", "weights", "meanings") if getattr(block, name)]
        columns = {name: [getattr(block, name)[at] for at in kept] for name in names}
        return block._replace(flagged=None, **columns)  # type: ignore[arg-type]

    return lexicons._replace(blocks=[each if n in endings else trimmed(each) for n, each in enumerate(lexicons.blocks)])


def line_like(line: str, kind: str, old: str, new: str) -> str:
    """A lexc or lexd entry with other letters at the start of its sides, and without its comment and meaning. It is
    empty if a side does not have those letters."""
    if kind == "lexc":
        found = re.fullmatch(r'\s*([^\s;!"]+)\s+([^\s;!"]+)\s*(?:"[^"]*"\s*)?;\s*(?:!.*)?', line)
        columns, rest = ([found[1]], f" {found[2]} ;") if found else ([], "")
        new = re.sub(r'[\s!"%0:;<>]', r"%\g<0>", new)
    else:
        columns, rest = line.partition("#")[0].split()[:1], ""
        new = re.sub(r"[\s#:<>\[\]{}\\/]", r"\\\g<0>", new)
    sides = re.split(r"(?<![%\\]):", columns[0]) if columns else []
    if not sides or not all(side.startswith(old) for side in sides):
        return ""
    return ":".join(new + side[len(old) :] for side in sides) + rest


def dix_line(lemma: str, gloss: str, form: str, paradigms: Sequence[str]) -> str:
    def side(written: str) -> str:
        text = escape(unescape(written)).replace(" ", "<b/>")
        return re.sub("&lt;(.*?)&gt;", r'<s n="\1"/>', text)

    pair = f"<i>{side(form)}</i>" if side(gloss) == side(form) else f"<p><l>{side(form)}</l><r>{side(gloss)}</r></p>"
    return f"<e lm={quoteattr(lemma)}>{pair}{''.join(f'<par n={quoteattr(name)}/>' for name in paradigms)}</e>"
