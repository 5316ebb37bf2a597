"""What makes other tools' files a whole build: a checkout's own recipe, or the lines of a grammar that say one."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from ..grammar.imported import ImportedRule
from ..grammar.model import Option
from ..support.errors import GrammarError, Place
from .directions import undirected
from .morph.draft import Draft
from .other_tools import OtherTools
from .sources import CHECKOUT, Sources

if TYPE_CHECKING:
    from ..rules.calculus.tree import Node

_FILTER_OPTIONS = ("above", "below", "flags", "inverted", "each-tag")
_TAG_PATTERN = re.compile(r'"([^"*]+)\*"')


def _for_each_tag(text: str, tags: list[str]) -> str:
    """A line with `"+Sem/*"` is said once for each tag that begins so. The copies keep its line number."""

    def repeated(line: str) -> str:
        found = _TAG_PATTERN.search(line)
        if not found or line.lstrip().startswith(("#", "!")):
            return line
        code = re.split(r"\s[#!]", line)[0]
        return " ".join(code.replace(found[0], f'"{tag}"') for tag in tags if tag.startswith(found[1]))

    return "\n".join(map(repeated, text.split("\n")))


def _edited(text: str, kind: str, options: list[Option]) -> str:
    for name, value, place in options:
        if name == "without" and value:
            text = "\n".join("" if value in line else line for line in text.split("\n"))
        elif (name, value) == ("directions", "no"):
            text = undirected(text, kind)
        else:
            raise GrammarError('this option has no such value\nWrite without="Dir/RL", or directions=no.', place)
    return text


class Toolchains(OtherTools):
    def __init__(self, sources: Sources, draft: Draft) -> None:
        super().__init__(sources, draft)
        # Filters are read last, since they may need the lexicon's tags. Each has its position among the rules.
        self._filters: list[tuple[int, int, int, tuple[Option, ...]]] = []
        self._line_edits: dict[str, Callable[[str], str]] = {}

    def read(self, index: int, options: tuple[Option, ...]) -> None:
        path, kind, text = self.sources.files[index]
        edits = [option for option in options if option.name in ("without", "directions")]
        if os.path.basename(path) == CHECKOUT:
            self._read_checkout(index, options)
        elif kind == "script" and any(option.name in _FILTER_OPTIONS for option in options):
            self.draft.texts[path] = text
            self._filters.append((len(self.draft.imported_rules), len(self.draft.rules), index, options))
        elif edits and kind in self._joined:
            super().read(index, tuple(option for option in options if option not in edits))
            self._joined[kind][-1] = path, _edited(text, kind, edits)
            self._line_edits[path] = partial(_edited, kind=kind, options=edits)
        else:
            super().read(index, options)

    def _read_checkout(self, index: int, options: tuple[Option, ...]) -> None:
        from .checkout import read_checkout

        for name, value, place in options:
            if name != "target" or not value:
                raise GrammarError("a checkout takes no such option\nIt takes just one: target=NAME", place)
        wanted = options[-1].value if options else self.draft.targets.chosen
        first = len(self.sources.files)
        name, imported, rules = read_checkout(self.sources, index, wanted, self.draft.faults)
        if not options:
            self.draft.targets.take([name])
        self.draft.texts.update(
            (path, text) for path, _, text in self.sources.files[first * (not self.sources.sealed) :]
        )
        self.draft.imported += [imported.lexicons] if imported.lexicons else []
        self.draft.imported_rules += [(len(self.draft.rules), rule) for rule in imported.rules]
        self.draft.rules += rules

    def finish(self) -> None:
        line_edits = {path: self._line_edits.get(path, str) for path, _ in self._joined["lexc"]}
        first = len(self.draft.imported)
        if self._filters:
            with self.draft.whole_file():
                self._finish_filters()
        super().finish()
        self.draft.imported[first:] = [each._replace(line_edits=line_edits) for each in self.draft.imported[first:]]

    def _finish_filters(self) -> None:
        from .steps import with_flags
        from .stored import flagged_lexc

        files, self._joined["lexc"] = self._joined["lexc"], []
        lexicons = flagged_lexc(files, self.draft.faults) if files else None
        tags = sorted(lexicons.symbols) if lexicons else []
        for position, after, index, options in reversed(self._filters):
            with self.draft.faults.caught(options[0].place):
                self.draft.imported_rules.insert(position, (after, self._filter(index, options, tags)))
        if lexicons:
            self.draft.imported.append(with_flags(lexicons, [rule for _, rule in self.draft.imported_rules]))

    def _filter(self, index: int, options: tuple[Option, ...], tags: list[str]) -> ImportedRule:
        from .steps import ALL_FLAGS, Step, rule_of

        given = {option.name for option in options}
        for name, value, place in options:
            if name not in _FILTER_OPTIONS or value or name == "below" and "above" in given:
                advice = "A filter stands above or below the lexicon, and may also take: flags, inverted, each-tag"
                raise GrammarError(f"this filter takes no such option\n{advice}", place)
        path, _, text = self.sources.files[index]
        node = self._network(index, _for_each_tag(text, tags) if "each-tag" in given else text)
        above = "above" in given
        step = Step(node, above, above != ("inverted" in given), frozenset() if "flags" in given else ALL_FLAGS)
        return rule_of(step, Place(path))

    def _network(self, index: int, text: str) -> Node:
        from ..rules.calculus.tree import Node, same
        from .xfst.files import Files
        from .xfst.script import Script

        def result_of(path: str, text: str) -> Node:
            script = Script(self.draft.faults, files, "foma" if path.lower().endswith((".foma", ".xfst")) else "hfst")
            script.run(path, text)
            self.draft.faults.check()
            result = script.result(Place(path))
            files.complete(result, script.scope)
            return Node(same, [result], place=result.place, name=os.path.basename(path))

        path = self.sources.files[index].path
        files = Files(self.draft.faults, partial(self._open, {path: index}), result_of, path)
        return result_of(path, text)
