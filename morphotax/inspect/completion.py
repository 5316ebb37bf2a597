"""What the start of a word, a lemma or an analysis may go on to, for the shell."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import islice
from unicodedata import normalize

from .._kernel import MARK, READ, SKIP, Lookup
from ..grammar.notation import unescape, without_tags
from ..machine.machine import ANALYSIS_ONLY, DERIVES, LEMMA, NOTE, OPEN_ENDED, SPELT_TAGS
from ..project import Project
from ..runtime.inflection import Inflector
from ..support.errors import MorphotaxError

_MOST_COMPLETIONS = 500


class Vocabulary:
    """Completes lemmas, and once few are left, their words or analyses."""

    def __init__(self, project: Project) -> None:
        self._project = project

    @cached_property
    def _lemmas(self) -> list[str]:
        if not self._project.has_sources:
            return []
        grammar = self._project.grammar
        marked = {heading.name for heading in grammar.headings if heading.lemma}
        chosen = (each for each in grammar.entries if not each.regex and (each.heading.name in marked or not marked))
        lemmas = {without_tags(gloss) for each in chosen for gloss in each.glosses}
        if SPELT_TAGS in self._project.finder.machine.properties:
            core, pieces = self._project.core, self._project.finder.codebook.pieces
            glosses = {
                gloss for each in core.morphemes if core.signatures[each.signature].lemma for gloss in each.glosses
            }
            lemmas.update("".join(text for text, tag in pieces(unescape(each)) if not tag) for each in glosses)
        return sorted(lemmas - {""})

    def _lemmas_from(self, start: str) -> list[str]:
        at = bisect_left(self._lemmas, start)
        return self._lemmas[at : bisect_left(self._lemmas, start + "\U0010ffff")]

    @cached_property
    def _forms(self) -> Lookup:
        finder = self._project.finder
        modes = bytes(
            0 if flags & (ANALYSIS_ONLY | DERIVES) else READ if flags & (LEMMA | NOTE) else SKIP
            for flags in finder.machine.flags
        )
        return finder.lookup(finder.by_lemma, modes=modes, segments=True, paths=True)

    def _inflected(self, lemma: str, analyses: bool) -> Iterator[str]:
        """The search of `inflect`, without cutting each form into morphemes: a verb may have 30,000."""
        finder = self._project.finder
        if OPEN_ENDED in finder.machine.properties:  # such grammars derive and compound without end
            for form in finder.part(Inflector).shortest_forms(lemma, None, _MOST_COMPLETIONS // 2):
                yield "".join(each.gloss for each in form.segments) if analyses else form.text
            return
        for word, _, path, *_ in finder.ask(self._forms.rows, lemma, glosses=True):
            glosses = (finder.machine.names[label] for label in memoryview(path).cast("I") if label < MARK)
            yield normalize("NFC", "".join(glosses)) if analyses else word

    def starting(self, start: str, mode: str) -> list[str]:
        found = set(self._lemmas_from(start))
        if mode != "paradigm":
            # Inflection may have changed the lemma's end: citi is on its way to cities.
            near = next(filter(None, (self._lemmas_from(start[:end]) for end in range(len(start), 0, -1))), [])
            beginnings = (start[:end] for end in range(len(start), 0, -1))
            within = (each for each in beginnings if self._lemmas_from(each)[:1] == [each])
            for lemma in dict.fromkeys([*islice(within, 1), *(near if len(near) <= 5 else ())]):
                with suppress(MorphotaxError):  # it may have forms without end
                    found.update(self._inflected(lemma, analyses=mode == "generate"))
        matches = sorted(each for each in found if each.startswith(start))
        if not matches and mode == "generate" and (last := max(start.rfind("<"), start.rfind("+"))) >= 0:
            whole = (start[:last] + tag for tag in self._project.finder.codebook.tag_names)
            matches = sorted(each for each in whole if each.startswith(start))
        # The last one too, or readline would fill in what just the first few have in common.
        return list(dict.fromkeys((*matches[:_MOST_COMPLETIONS], *matches[-1:])))
