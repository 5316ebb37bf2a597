"""A reading as lemmas, each followed by its tags, wherever those stand in the word: what Apertium and CG expect.

A compound has a *member* for each stem, as in `kake<n>+løp<n><def>`, and a clitic is a member too.
"""

from __future__ import annotations

from typing import NamedTuple

from ..machine.machine import LEMMA
from ..runtime.analysis import Analysis
from ..runtime.codebook import Segment
from ..runtime.finder import Finder

PLUS, HASH = "+", "#"


class Slots(NamedTuple):
    """Where a member stands in its reading."""

    morpheme: int  # its first
    joiner: str  # PLUS or HASH, if the grammar wrote one before it
    clitic: bool
    derived: bool


class Member(NamedTuple):
    lemma: str
    tags: list[str]
    slots: Slots


def finder_of(analysis: Analysis) -> Finder:
    """A guessed or tolerant analysis comes from a machine of its own."""
    finder = analysis._owner
    assert isinstance(finder, Finder)
    return finder


def segments_of(analysis: Analysis) -> list[Segment]:
    return finder_of(analysis).codebook.segments(analysis._path, analysis._word)


def members_of(analysis: Analysis) -> list[Member]:
    finder = finder_of(analysis)
    rows = finder.member_rows(analysis._path)
    return [
        Member(finder.restored(row[0], analysis._word) if finder.has_wildcard else row[0], row[1], Slots(*row[2:]))
        for row in rows
    ]


def root_of(analysis: Analysis) -> str:
    """The letters of the first stem, which derivation has not changed."""
    flags = finder_of(analysis).machine.flags
    return next((each.bare for each in segments_of(analysis) if flags[each.group] & LEMMA), "")
