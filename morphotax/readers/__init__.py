"""From sources to a `Grammar`. Each format has a reader; this module follows the includes among them."""

from __future__ import annotations

from functools import partial

from .. import limits
from ..errors import Faults, GrammarError, MorphotaxError, Place
from ..model import Grammar, Heading, Token
from ..sources import Sources
from .draft import Draft
from .morph import MorphReader


def read(sources: Sources) -> tuple[Grammar, Faults]:
    """The grammar as far as it can be read, and the faults so far. Lowering adds its own before they are raised."""
    first = sources.files[0]
    draft = Draft(Place(first.path, 1, 1, first.text[:200].partition("\n")[0]))
    with draft.faults.caught(draft.place):
        _Includes(sources, draft).read(0, None, ())
    return draft.finish(), draft.faults


class _Includes:
    def __init__(self, sources: Sources, draft: Draft) -> None:
        self.sources, self.draft = sources, draft
        self.done: set[tuple[int, Place | None]] = set()

    def read(self, index: int, heading: Heading | None, above: tuple[int, ...]) -> None:
        """A grammar is read once however often it is included, or its rules would apply twice. A bare list of
        morphemes is read once for each heading."""
        this_time = (index, heading.place if heading else self.draft.place)
        if (index, None) in self.done or this_time in self.done:
            return
        self.done.add(this_time)
        path, kind, text = self.sources.files[index]
        include = partial(self.include, (*above, index))
        if kind == "table":
            from .rows import read_rows

            return read_rows(self.draft, text, path, heading)
        if kind == "morph":
            reader = MorphReader(self.draft, path, include, heading)
            reader.read(text)
            if not reader.had_keyword:
                return
        else:
            from .data import read_json, read_toml

            (read_toml if kind == "toml" else read_json)(self.draft, text, path, include)
        self.done.add((index, None))

    def include(self, above: tuple[int, ...], written: Token, heading: Heading | None) -> None:
        try:
            limits.INCLUDE_DEPTH.check(len(above), "this Include")
            index = self.sources.include(above[-1], written.text)
        except GrammarError:
            raise
        except MorphotaxError as error:
            raise GrammarError(str(error), written.place) from None
        if index in above:
            cycle = " -> ".join(self.sources.files[each].path for each in (*above[above.index(index) :], index))
            raise GrammarError(f"the includes form a cycle: {cycle}\nRemove one of them.", written.place)
        self.read(index, heading, above)
