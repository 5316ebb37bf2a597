"""Cutting each row into what happens at the start of the lemma, inside it, and at its end.

katto, katolla: inside, tt becomes t; at the end, lla is added.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from math import exp
from os.path import commonprefix
from typing import NamedTuple

from .letters import Row

_ROUNDS = 4
_OFTEN, _ODD = 0.08, 0.22
_SAMPLE = 250
_RARITY = 1.3  # above 1, a change inside is preferred to a longer ending that does the same
_MOST_BLOCKS = 6
_MOST_VOWELS, _MOST_LETTERS = 5, 4  # after a change, and in it; more would make its rule slow to compile
_POPULAR = 30  # changes that are tried on rows whose own alignment does not show them
_LONGEST = 60  # letters; of longer words only the ends are compared
LETTER = 2.5  # what a letter costs to write, in nats
_SHORT = 2  # letters after a change, that may be in the form by chance
_SEVERAL = 3  # rows, from which a change shows whether the letters after it vary


class Change(NamedTuple):
    """Letters inside a lemma that are replaced. They are found by the number of vowels after them."""

    old: str
    new: str
    vowels: int
    before_vowel: bool


Inside = tuple[Change, ...]


class Edge(NamedTuple):
    cut: str
    add: str


class Split(NamedTuple):
    start: Edge
    inside: Inside
    core: str  # what the form has of the lemma, once that is changed inside
    end: Edge


@cache
def _pattern(inside: Inside, vowels: str) -> re.Pattern[str]:
    vowel, others = f"[\0{re.escape(vowels)}]", f"[^\0{re.escape(vowels)}]*"
    return re.compile(
        "|".join(
            f"({re.escape(each.old)})(?={others * (not each.before_vowel)}(?:{vowel}{others}){{{each.vowels}}}$)"
            for each in inside
        )
    )


def changed(lemma: str, inside: Inside, vowels: str) -> str:
    if not inside:
        return lemma
    return _pattern(inside, vowels).sub(lambda found: inside[(found.lastindex or 1) - 1].new, lemma)


def has_place(lemma: str, inside: Inside, vowels: str) -> bool:
    """Whether each of the changes finds its letters."""
    return all(each.old in lemma and _pattern((each,), vowels).search(lemma) for each in inside)


def split_rows(rows: Sequence[Row], vowels: str, move: str = "") -> list[Split]:
    """Changes far from the end are a template if they change vowels around the consonants. Where they are many, and
    often bring other consonants, they are prefixes."""
    options = [_after_particle(row, vowels, move) for row in rows]

    def is_whole(row: Row, split: Split) -> bool:
        return not move or move not in split.core + split.end.add

    found = _chosen(rows, [list(own) for own in options], vowels, is_whole)
    far = [change for split in found if _is_far(split) for change in split.inside]
    added = Counter(letter for change in far for letter in {*change.new} - {*change.old, *vowels})
    # A few consonants may be a template's own, such as those that mark a long vowel.
    odd = added.total() - sum(count for _, count in added.most_common(3))
    has_prefixes = len(far) >= _OFTEN * len(rows) and odd >= _ODD * len(far)
    is_chance = _chance_test(rows, found, vowels)

    def allowed(row: Row, split: Split) -> bool:
        is_doubted = bool(split.inside) and (has_prefixes and _is_far(split) or is_chance(row, split))
        return is_whole(row, split) and not is_doubted

    if all(map(allowed, rows, found)):
        return found
    kept = [[split for split in own if allowed(row, split)] for row, own in zip(rows, options, strict=True)]
    return _chosen(rows, kept, vowels, allowed)


def _after_particle(row: Row, vowels: str, move: str) -> list[Split]:
    """A particle that moves belongs to the lemma's start, even if it is all that the form keeps."""
    particle, _, form = row.form.rpartition(move) if move else ("", "", row.form)
    if not particle:
        return _own_splits(row.lemma, row.form, vowels)
    return [
        each._replace(start=Edge(particle + each.start.cut, particle + move + each.start.add))
        for each in _own_splits(row.lemma[len(particle) :], form, vowels)
    ]


def _chance_test(rows: Sequence[Row], splits: Sequence[Split], vowels: str) -> Callable[[Row, Split], bool]:
    """Whether the letters after a change are in the form only by chance, so that it is really a change of ending.

    So they are if the change always comes before the same letters, or if other rows drop those.
    """

    def rest(row: Row, split: Split) -> str:
        found = _pattern(split.inside[-1:], vowels).search(row.lemma)
        return row.lemma[found.end() :] if found else ""

    following: dict[Change, Counter[str]] = defaultdict(Counter)
    ending: Counter[str] = Counter()
    keeping: Counter[str] = Counter()
    for row, split in zip(rows, splits, strict=True):
        if split.inside:
            after = rest(row, split)
            following[split.inside[-1]][after[: len(after) - len(split.end.cut)]] += 1
        for size in range(1, min(len(row.lemma), 4) + 1):
            ending[row.lemma[-size:]] += 1
            keeping[row.lemma[-size:]] += len(split.end.cut) < size

    def is_chance(row: Row, split: Split) -> bool:
        after, kept = rest(row, split), following[split.inside[-1]]
        if len(after) - len(split.end.cut) > _SHORT:
            return False
        is_fixed = kept.total() >= _SEVERAL and max(kept.values()) > 0.9 * kept.total()
        return is_fixed or keeping[after] < 0.5 * ending[after]

    return is_chance


def _is_far(split: Split) -> bool:
    return any(change.vowels > 1 for change in split.inside)


def _chosen(
    rows: Sequence[Row], options: list[list[Split]], vowels: str, allowed: Callable[[Row, Split], bool]
) -> list[Split]:
    """Of the ways to cut a row, the one whose pieces other rows have too: expectation maximisation."""
    shares = [[1 / len(splits)] * len(splits) for splits in options]
    sample = [row.lemma for row in rows[:: len(rows) // _SAMPLE + 1]]

    @cache
    def rarity(inside: Inside) -> float:
        """A change that can seldom be made is judged by how often it is made when it can be."""
        places = sum(has_place(lemma, inside, vowels) for lemma in sample)
        return float(((len(sample) + 2) / (places + 2)) ** _RARITY)

    for step in range(_ROUNDS):
        insides = _reweigh(rows, options, shares, rarity)
        if step == 1:
            popular = [each for each, count in insides.most_common(_POPULAR) if each and count > 1.2]
            for row, splits, own in zip(rows, options, shares, strict=True):
                if any(len(each.end.cut) > 1 or len(each.start.cut) > 1 for each in splits):
                    fitting = (each for each in popular if has_place(row.lemma, each, vowels))
                    longest = max(len(each.core) for each in splits if not each.inside)
                    more = [_split(changed(row.lemma, each, vowels), row.form, each) for each in fitting]
                    more = [
                        each
                        for each in more
                        if each not in splits and _shows(row, each, longest) and allowed(row, each)
                    ]
                    splits += more
                    own += [0.0] * len(more)
    return [splits[own.index(max(own))] for splits, own in zip(options, shares, strict=True)]


def _shows(row: Row, split: Split, longest: int) -> bool:
    """Whether the change lies in the part that the form keeps."""
    around = row.lemma.startswith(split.start.cut) and row.lemma.endswith(split.end.cut)
    return around and len(split.core) >= longest


def _reweigh(
    rows: Sequence[Row], options: list[list[Split]], shares: list[list[float]], rarity: Callable[[Inside], float]
) -> Counter[Inside]:
    counts: defaultdict[object, float] = defaultdict(float)
    insides: Counter[Inside] = Counter()
    pieces = []
    for row, splits, own in zip(rows, options, shares, strict=True):
        cell = row.cell
        pieces.append(
            [((0, s.start.cut), (1, s.end.cut), (0, s.start, cell), (1, s.end, cell), s.inside) for s in splits]
        )
        for keys, share in zip(pieces[-1], own, strict=True):
            insides[keys[-1]] += share  # type: ignore[assignment]
            for key in keys:
                counts[key] += share
    for splits, own, keyed in zip(options, shares, pieces, strict=True):
        if len(splits) == 1:
            continue
        mine: defaultdict[object, float] = defaultdict(float)
        for keys, share in zip(keyed, own, strict=True):
            for key in keys:
                mine[key] += share
        scores = []
        for split, keys in zip(splits, keyed, strict=True):
            *others, inside = (max(counts[key] - mine[key], 0.0) for key in keys)
            score = inside * (rarity(split.inside) if inside > 0.7 else 1)
            score += exp(-sum(2 + LETTER * len(each.new) + 0.5 * len(each.old) for each in split.inside))
            for edge, cuts, alike in zip((split.start, split.end), others[:2], others[2:], strict=True):
                cut = (cuts + exp(-len(edge.cut))) / len(rows)
                score *= alike + 2 * cut * exp(-LETTER * min(len(edge.add), _LONGEST))
            scores.append(score + 1e-300)
        total = sum(scores)
        own[:] = [score / total for score in scores]
    return insides


def _split(lemma: str, form: str, inside: Inside) -> Split:
    """Around the longest stretch that the two share."""
    at = size = 0
    for start in range(len(lemma)):
        while start + size < len(lemma) and lemma[start : start + size + 1] in form:
            at, size = start, size + 1
    core = lemma[at : at + size]
    there = form.find(core)
    return Split(Edge(lemma[:at], form[:there]), inside, core, Edge(lemma[at + size :], form[there + size :]))


def _own_splits(lemma: str, form: str, vowels: str) -> list[Split]:
    plain = _split(lemma, form, ())
    found = [plain]
    if not (plain.start.cut and plain.start.add or plain.end.cut and plain.end.add or len(plain.end.cut) > 1):
        return found
    blocks = _blocks(lemma, form, vowels) if max(len(lemma), len(form)) <= _LONGEST else []
    for first in range(len(blocks) if len(blocks) <= _MOST_BLOCKS else 0):
        for last in range(first, len(blocks)):
            (start, there, _), (at, to, size) = blocks[first], blocks[last]
            inside = tuple(_changes(lemma, form, blocks[first : last + 1], vowels))
            core = form[there : to + size]
            split = Split(Edge(lemma[:start], form[:there]), inside, core, Edge(lemma[at + size :], form[to + size :]))
            is_true = changed(lemma, inside, vowels) == split.start.cut + core + split.end.cut
            is_true &= all(each.vowels <= _MOST_VOWELS and len(each.old) <= _MOST_LETTERS for each in inside)
            if is_true and split not in found and 2 * len(core) >= len(plain.core):
                found.append(split)
    return found


def _changes(lemma: str, form: str, blocks: list[tuple[int, int, int]], vowels: str) -> Iterator[Change]:
    for (at, to, size), (end, there, _) in zip(blocks, blocks[1:], strict=False):
        start, old, new = at + size, lemma[at + size : end], form[to + size : there]
        before, after = lemma[start - 1], lemma[end]
        # What is only added or dropped is told by a neighbour: tt and t, a and ai.
        if not (old and new) and before == (old or new)[0] or not old and (before in vowels or after not in vowels):
            old, new = before + old, before + new
        elif not old or not new and after == old[-1]:
            old, new, end = old + after, new + after, end + 1
        following = [letter in vowels for letter in lemma[end:]]
        yield Change(old, new, sum(following), old[-1] not in vowels and following[:1] == [True])


def _blocks(lemma: str, form: str, vowels: str) -> list[tuple[int, int, int]]:
    """The stretches that an alignment keeps: where each starts in the two words, and its length."""
    skip = max(len(commonprefix([lemma, form])) - 1, 0)
    above, below = lemma[skip:], form[skip:]
    # The best alignment that ends with each matching pair. Consonants count for more, and every break costs.
    best: dict[tuple[int, int], tuple[float, tuple[int, int] | None]] = {}
    for i, letter in enumerate(above):
        j = -1
        while (j := below.find(letter, j + 1)) >= 0:
            score, previous = 9.0 if skip and i == j == 0 else 0.0, None
            for (a, b), (earlier, _) in best.items():
                if a < i and b < j and i - a < 5 and j - b < 6:
                    gaps = i - a - 1, j - b - 1
                    cost = 0.5 + 0.15 * max(gaps) + 0.1 * abs(gaps[0] - gaps[1]) if any(gaps) else 0.0
                    if earlier - cost > score:
                        score, previous = earlier - cost, (a, b)
            best[i, j] = score + (1.0 if letter in vowels else 1.6), previous
    blocks: list[tuple[int, int, int]] = []
    pair = max(best, key=lambda each: best[each][0], default=None)
    while pair:
        at, to = pair[0] + skip, pair[1] + skip
        size = blocks.pop()[2] if blocks and blocks[-1][:2] == (at + 1, to + 1) else 0
        blocks.append((at, to, size + 1))
        pair = best[pair][1]
    if blocks and blocks[-1][:2] == (skip, skip):
        blocks[-1] = 0, 0, blocks[-1][2] + skip
    return blocks[::-1]
