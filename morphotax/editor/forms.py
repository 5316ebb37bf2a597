"""The first words that an entry makes, to show when the pointer rests on it."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from unicodedata import normalize

from ..grammar.notation import unescape
from ..inspect.words import words
from ..lowering.core import Core
from ..machine.machine import SPELT_TAGS
from ..project import Project
from ..runtime.codebook import Segment
from ..runtime.inflection import Form, Inflector
from ..support.errors import LimitError, MorphotaxError

_SHOWN = 12
_STEMS_TRIED, _WORDS_TRIED = 60, 1000

_Morpheme = tuple[int, str]  # a signature and a gloss


def first_forms(project: Project, core: Core, path: str, line: int, text: str) -> list[tuple[str, str]]:
    """Words with their analyses. `text` is the line as it is now; it may have moved since the grammar compiled."""
    wanted = _morphemes_on(project, core, path, line, text)
    # Where rules drop or move tags, a stem is known by its letters.
    stems = {(each, _letters(project, gloss)) for each, gloss in wanted if core.signatures[each].lemma}
    stems = stems if core.rewrites_glosses else set()
    found: dict[tuple[str, str], None] = {}
    with suppress(MorphotaxError):
        for word, segments in _candidates(project, core, wanted) if wanted else ():
            if any((each.group, each.gloss) in wanted or (each.group, each.bare) in stems for each in segments):
                found[word, "".join(each.gloss for each in segments)] = None
                if len(found) == _SHOWN:
                    break
    return list(found)


def _letters(project: Project, gloss: str) -> str:
    return "".join(text for text, is_tag in project.finder.codebook.pieces(gloss) if not is_tag)


def _morphemes_on(project: Project, core: Core, path: str, line: int, text: str) -> set[_Morpheme]:
    source = next((file for file in project.sources.files if os.path.realpath(file.path) == path), None)
    if source is None or not text.strip():
        return set()
    spellings = (text, normalize("NFC", text))
    same = [number for number, each in enumerate(source.text.split("\n"), 1) if each in spellings]
    line = min(same, key=lambda number: abs(number - line), default=0)
    return {
        (each.signature, normalize("NFC", unescape(gloss)))
        for each in core.morphemes
        if each.place.path == source.path and line in each.lines
        for gloss, number in zip(each.glosses, each.lines, strict=True)
        if number == line
    }


def _candidates(project: Project, core: Core, wanted: set[_Morpheme]) -> Iterator[tuple[str, list[Segment]]]:
    """A stem's paradigm; for an affix, those of a few stems, and then the shortest words."""
    codebook = project.finder.codebook
    own = [gloss for signature, gloss in sorted(wanted) if core.signatures[signature].lemma]
    others = (unescape(each.glosses[0]) for each in core.morphemes if core.signatures[each.signature].lemma)
    tags = [] if own else [name for name, is_tag in codebook.pieces(min(wanted)[1]) if is_tag]
    for gloss in dict.fromkeys(own or islice(others, _STEMS_TRIED)):
        yield from ((form.text, form.segments) for form in _paradigm(project, _letters(project, gloss), tags))
    if not own:
        for word, analysis in islice(words(project.trimmed, None, None, None), _WORDS_TRIED):
            yield word, codebook.segments(analysis._path)


def _paradigm(project: Project, lemma: str, tags: list[str]) -> list[Form]:
    """Without a tagset, an optional affix is asked for by its own tags."""
    inflector, codebook = project.finder.part(Inflector), project.finder.codebook
    asked = None if codebook.tagsets else ";".join(tags)
    if SPELT_TAGS not in project.finder.machine.properties:
        with suppress(LimitError):
            forms = inflector.in_order(inflector.forms(lemma, asked))
            return forms if len(forms) < 100 else sorted(forms, key=lambda form: len(form.segments))
    return inflector.shortest_forms(lemma, asked, 4 * _SHOWN)
