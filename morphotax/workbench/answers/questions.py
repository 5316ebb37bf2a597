"""The API's questions, by name."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ...preview import Preview
from ...project import Project
from . import grammar, lexicon, paradigms, texts, words
from .query import Json, Query


class Question(NamedTuple):
    answer: Callable[[Project, Query], Json]
    quick: bool = False
    narrowed: Callable[[Preview, Query], Project | None] | None = None  # a small grammar that gives the same answer

    def is_lookup(self, parameters: Mapping[str, Any]) -> bool:
        """Tolerant lookup and guessing compile machines of their own, so they count as tools."""
        return self.quick and _is_strict(str(parameters.get("fallback", "")))


def _is_strict(fallback: str) -> bool:
    return "tolerant" not in fallback and "guess" not in fallback


def _of_word(preview: Preview, query: Query) -> Project | None:
    return preview.for_word(query.text("word")) if _is_strict(query.text("fallback", "")) else None


def _of_reading(preview: Preview, query: Query) -> Project | None:
    """A word's own entries tell how it is built, but not why it lacks a reading."""
    word, wanted = query.text("word"), query.text("analysis", "")
    project = preview.for_word(word)
    return project if any(wanted in ("", each.text) for each in project.finder.analyze(word)) else None


def _of_analysis(preview: Preview, query: Query) -> Project:
    return preview.for_analysis(query.text("analysis"))


def _of_lemma(preview: Preview, query: Query) -> Project:
    return preview.for_lemma(query.text("lemma"))


QUESTIONS = {
    "analyze": Question(words.analyze, quick=True, narrowed=_of_word),
    "generate": Question(words.generate, quick=True, narrowed=_of_analysis),
    "inflect": Question(paradigms.inflect, narrowed=_of_lemma),
    "paradigm": Question(paradigms.paradigm, narrowed=_of_lemma),
    "explain": Question(words.explain, narrowed=_of_reading),
    "gloss": Question(texts.gloss),
    "coverage": Question(texts.coverage),
    "lexicon": Question(lexicon.search),
    "classes": Question(grammar.classes),
    "check": Question(grammar.check),
    "test": Question(grammar.test),
    "examples": Question(grammar.examples),
    "source": Question(grammar.source),
}
