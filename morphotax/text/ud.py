"""A reading as the syntactic words of Universal Dependencies: `do<prs>not<neg>` for don't is do, and n't."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple
from unicodedata import category

from .._kernel import case_folded, conventional_tags
from ..runtime.analysis import Analysis
from ..runtime.codebook import Segment, Values
from ..runtime.finder import Finder
from .members import PLUS, Member, finder_of, members_of, segments_of
from .sentence import Word
from .tokens import is_address

_HOSTS = ("NOUN", "PROPN", "VERB", "ADJ", "NUM")  # after Apertium's +, any other part of speech is a clitic
_CUT = "Lemma=-"
_SYMBOLS = "%‰§@#&*"  # Unicode takes these for punctuation


class Piece(NamedTuple):
    """One syntactic word of a reading."""

    word: Word
    members: Sequence[Member]
    segments: Sequence[Segment]


def unknown_word(form: str) -> Word:
    return Word(form, form, "PROPN" if is_address(form) else upos_by_shape(form), "")


def upos_by_shape(form: str) -> str:
    """PUNCT, SYM or NUM; X for whatever has a letter."""
    kinds = {category(each)[0] for each in form} - {"M", "C", "Z"}
    if "L" in kinds or not kinds:
        return "X"
    if "N" in kinds:
        return "NUM"
    return "SYM" if "S" in kinds and form.strip("`´") or form in _SYMBOLS else "PUNCT"


def words_of(form: str, analyses: Sequence[Analysis]) -> tuple[Word, ...]:
    """By the first analysis."""
    if not analyses:
        return (unknown_word(form),)
    return tuple(as_cited(each, analyses[0]) for each in pieces_of(form, analyses[0]))


def as_cited(piece: Piece, analysis: Analysis) -> Word:
    """With the lemma that a treebank would have.

    A compound keeps its first members as they are written. An ending that `Tagset UD` names is cut off.
    """
    word, members, segments = piece
    if len(members) > 1 and not any(each.slots.derived or _is_clitic(each) for each in members):
        word = word._replace(lemma=_compound(piece, analysis) or word.lemma)
    if endings := finder_of(analysis).part(_endings):
        values = finder_of(analysis).codebook.values(segments)
        for ending, wanted in endings:
            is_meant = all(set(values.get(name, ())) & set(each) for name, each in wanted.items())
            if is_meant and word.lemma.endswith(ending) and word.lemma != ending:
                return word._replace(lemma=word.lemma.removesuffix(ending))
    return word


def _compound(piece: Piece, analysis: Analysis) -> str:
    """Kind and Garten are Kindergarten, with the capital that the first has in the lexicon."""
    _, (first, *_, last), segments = piece
    surfaces = [each.surface for each in analysis.morphemes[first.slots.morpheme :]]
    starts = (at for at in reversed(range(len(segments))) if last.lemma in "".join(each.bare for each in segments[at:]))
    start = next(starts, 0)
    before, rest = "".join(surfaces[:start]), "".join(surfaces[start:])
    if not (before and rest and first.lemma and last.lemma):
        return ""
    if analysis.forgiven:  # the capitals are the writer's
        before = (
            first.lemma if case_folded(first.lemma) == case_folded(before) else _begun_like(before.lower(), first.lemma)
        )
        rest = rest.lower()
    return before + (_begun_like(last.lemma, rest) if rest[0].islower() else last.lemma)


def _begun_like(text: str, model: str) -> str:
    return model[0] + text[1:] if case_folded(model[0]) == case_folded(text[0]) else text


def _endings(finder: Finder) -> list[tuple[str, Values]]:
    """From lines such as `(Lemma=-mak) verb`. In brackets, they are no feature of any word."""
    rules = (rule for rule in finder.codebook.tagsets.get("UD", ()) if rule.optional)
    return [(tag.removeprefix(_CUT), rule.values) for rule in rules for tag in rule.tags if tag.startswith(_CUT)]


def pieces_of(form: str, analysis: Analysis, split: bool = True) -> list[Piece]:
    """A clitic that has no letters stays part of its host, and so does every clitic unless `split`."""
    segments = segments_of(analysis)
    members = members_of(analysis)
    groups = _grouped(members)
    if split and len(groups) > 1:
        surfaces = [each.surface for each in analysis.morphemes]
        starts = [*(group[0].slots.morpheme for group in groups), len(segments)]
        spoken = [at for at in range(len(groups)) if "".join(surfaces[starts[at] : starts[at + 1]]).strip()]
        if len(spoken) > 1:
            pieces = []
            for first, end in pairwise([0, *spoken[1:], len(groups)]):
                own = slice(starts[first], starts[end])
                letters = " ".join("".join(surfaces[own]).split())
                pieces.append(_piece(letters, analysis, groups[first:end], segments[own]))
            return pieces
    return [_piece(form, analysis, groups, segments)]


def _is_clitic(member: Member) -> bool:
    if member.slots.joiner == PLUS:
        return next(iter(conventional_tags(member.tags)), "NOUN") not in _HOSTS
    return member.slots.clitic


def _grouped(members: Sequence[Member]) -> list[list[Member]]:
    """The members of a compound stay together."""
    groups = [[members[0]]]
    for member in members[1:]:
        if _is_clitic(member) or groups[-1][0].slots.clitic:
            groups.append([])
        groups[-1].append(member)
    return groups


def _piece(form: str, analysis: Analysis, groups: Sequence[list[Member]], segments: Sequence[Segment]) -> Piece:
    """The first group that is no clitic gives the lemma and the part of speech."""
    head = next((group for group in groups if not _is_clitic(group[0])), groups[0])
    codebook = finder_of(analysis).codebook
    lemma = "".join(member.lemma for member in head)
    if len(head) > 1 and any(member.slots.derived for member in head):
        lemma = analysis.lemma
    if "UD" in codebook.tagsets:
        tags = _spelt(analysis, segments)
        if len(groups) > 1:
            offset = groups[0][0].slots.morpheme
            end = next((group[0].slots.morpheme - offset for group in groups[groups.index(head) + 1 :]), len(segments))
            own = _spelt(analysis, segments[head[0].slots.morpheme - offset : end])
            named = {tag.partition("=")[0] for tag in own}
            tags = own + [tag for tag in tags if tag.partition("=")[0] not in named]
    else:
        archiphonemes = set(re.findall("<([A-Z])>", "".join(each.form for each in segments)))  # l<A>r is no adjective
        last, first = ([tag for tag in head[at].tags if tag not in archiphonemes] for at in (-1, 0))
        tags = conventional_tags(last) or conventional_tags(first)
    upos = next((tag for tag in tags if "=" not in tag), "PART" if head[0].slots.clitic else upos_by_shape(form))
    members = [member for group in groups for member in group]
    return Piece(Word(form, lemma or form, upos, feats_of(tags)), members, segments)


def _spelt(analysis: Analysis, segments: Sequence[Segment]) -> list[str]:
    return finder_of(analysis).part(_speller)(tuple(each.group for each in segments))


def _speller(finder: Finder) -> Callable[[tuple[int, ...]], list[str]]:
    """The tags depend on the morphemes' groups alone, and few sequences of those are common."""

    @lru_cache(maxsize=20_000)
    def tags(groups: tuple[int, ...]) -> list[str]:
        spelt = finder.tags([Segment(group, "", "", "") for group in groups], "UD")
        return [tag for written in spelt for tag in written.split("|")]

    return tags


def feats_of(tags: Iterable[str]) -> str:
    """UD wants each feature once, and features and values in alphabetical order."""
    features: dict[str, set[str]] = {}
    for name, _, values in (tag.partition("=") for tag in tags if "=" in tag):
        features.setdefault(name, set()).update(values.split(","))
    written = (f"{name}={','.join(sorted(values, key=str.lower))}" for name, values in features.items())
    return "|".join(sorted(written, key=str.lower))
