"""A guessed entry as a line in the language of the file that it belongs in, and its place there."""

from __future__ import annotations

from xml.sax.saxutils import quoteattr

from ..grammar.model import Heading
from ..project import Project
from .guesser import Guesser
from .imported import dix_line, line_like
from .models import Entry

_TRIED = 20  # entries of a model, to find one whose line can be copied


class EntryWriter:
    def __init__(self, project: Project) -> None:
        self._models = models = project.part(Guesser).speller.models
        self._files = {
            file.path: (file.text.split("\n"), file.kind)
            for file in project.sources.files
            if file.kind in ("lexc", "lexd", "dix", "morph")
        }
        self._lexicons = models.lexicon.picker.classes
        self._by_model: dict[int, list[tuple[str, str, int]]] = {}
        self._by_class: dict[str, list[tuple[str, str, int]]] = {}
        for (lemma, model), place in zip(models.examples, models.places, strict=True):
            self._by_model.setdefault(model, []).append((lemma, *place))
            self._by_class.setdefault(models.class_name(model), []).append((lemma, *place))

    def _heading(self, entry: Entry) -> Heading:
        return self._models.class_of(entry).entries.heading

    def written(self, entry: Entry) -> tuple[str, str]:
        """The heading that it goes under, and the line."""
        ending = len(self._models.models[entry.model].ending)
        for lemma, path, number in self._by_model.get(entry.model, [])[:_TRIED]:
            lines, kind = self._files.get(path, ([], ""))
            if kind == "dix":
                paradigms = [tag for tag in self._models.tags(entry.model) if tag in self._lexicons]
                return f"<section id={quoteattr(self._heading(entry).name)}>", dix_line(
                    entry.lemma, entry.gloss, entry.citation, paradigms
                )
            old, new = (each[: len(each) - ending] for each in (lemma, entry.lemma))
            if kind in ("lexc", "lexd") and (line := line_like("".join(lines[number - 1 : number]), kind, old, new)):
                return f"LEXICON {self._heading(entry).name}", line
        return f"Class {self._heading(entry).name}", self._models.line(entry)

    def place(self, entry: Entry) -> tuple[str, int]:
        """The file, and the line after which it goes: that of the lemma before it in the alphabet. Where the class's
        entries are in a table, it is the class's heading."""
        heading = self._heading(entry)
        kinds = ("morph",) if self.written(entry)[0].startswith("Class") else ("lexc", "lexd", "dix")
        others = [each for each in self._by_class[heading.name] if self._files.get(each[1], ((), ""))[1] in kinds]
        if not others:
            return (heading.place.path, heading.place.line) if heading.place.line else ("", 0)
        return max((each for each in others if each[0] <= entry.lemma), default=min(others))[1:]
