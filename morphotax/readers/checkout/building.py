"""The files of a checkout. One that make would make is made in memory, when a command first reads it."""

from __future__ import annotations

import os
import posixpath
import re
from fnmatch import fnmatchcase
from functools import cached_property, lru_cache, partial

from ...rules.calculus.tree import Node
from ...support.errors import Faults, GrammarError, MorphotaxError, Place
from ..sources import Sources
from .contents import Content, Piece, Unsupported, pieces
from .fst_tools import fst_tools
from .make.configure import Configuration
from .make.makefile import Line, Makefile, Rule
from .make.search import Search
from .shell.calls import Failure
from .shell.running import Shell
from .shell.text_tools import TEXT_TOOLS

MAKEFILE = "Makefile.am"
_MACROS = ("m4/giella-macros.m4", "m4/hfst.m4")
_COMPILED = re.compile(r"\.(?:hfst|hfstol|pmhfst|bin|gz)$")
_BUILT = re.compile(rf"{_COMPILED.pattern}|(?:^|/)\.(?:generated|deps)/")  # what an earlier build may have left


class Unmade(Exception):
    """A file cannot be made. Unlike a `GrammarError`, this passes through the script that asked for the file."""

    def __init__(self, reason: str, advice: str, place: Place) -> None:
        self.reason, self.advice, self.place = reason, advice, place


class Checkout:
    """`root` is the number of its configure.ac among the sources. Paths are from that file's folder."""

    def __init__(self, sources: Sources, root: int, faults: Faults) -> None:
        self._sources, self._root, self.faults = sources, root, faults
        first = sources.files[root]
        self.top = os.path.dirname(first.path)
        self._place = Place(first.path, 1, 1, first.text.partition("\n")[0])  # of the command that is running
        self._tools = {**TEXT_TOOLS, **fst_tools(faults)}
        self._made: dict[str, Content | None] = {}
        self._on_disk: dict[str, bool] = {"": True}
        self._searches: dict[str, tuple[Makefile, Search]] = {}
        self._asking: list[str] = []  # the folders whose recipes are running
        macros = [self.source(path) for path in _MACROS if self.on_disk(path)]
        self.configuration = Configuration([Piece(first.path, first.text), *macros], self.on_disk, self._test)

    def shown(self, path: str) -> str:
        return os.path.join(self.top, *path.split("/"))

    def on_disk(self, path: str) -> bool:
        if path not in self._on_disk:
            may_be = not path.startswith("/") and self.on_disk(posixpath.dirname(path))
            self._on_disk[path] = may_be and self._sources.exists(self._root, path)
        return self._on_disk[path]

    def source(self, path: str, place: Place | None = None) -> Piece:
        place = place or self._place
        if not self.on_disk(path):
            if self.on_disk(f"{path}.in"):
                template = self.source(f"{path}.in", place)
                return template.edited(self.configuration.substituted(template.text, posixpath.dirname(path)))
            raise self._missing(path, place)
        try:
            file = self._sources.files[self._sources.include(self._root, path, "script")]
        except GrammarError:
            raise
        except MorphotaxError as error:
            raise Unmade(str(error), "", place) from None
        return Piece(file.path, file.text, source=path)

    def _missing(self, path: str, place: Place) -> Unmade:
        sibling = re.match(r"\.\./([^/]+)", path)
        if sibling and not self.on_disk(sibling[0]):
            return Unmade(f"the repository {sibling[1]} is missing", self._where_to_put(sibling[1]), place)
        return Unmade(
            f"there is no file {self.shown(path)}, and no rule makes it", "Restore it, or mend its name.", place
        )

    def _where_to_put(self, sibling: str) -> str:
        return f"Clone it beside this checkout, as {os.path.abspath(os.path.join(self.top, '..', sibling))}"

    def exists(self, path: str) -> bool:
        if path in self._made:
            return self._made[path] is not None
        return not _BUILT.search(path) and self.on_disk(path)

    def matching(self, pattern: str) -> list[str]:
        made = {path for path, content in self._made.items() if content is not None and fnmatchcase(path, pattern)}
        return sorted(made.union(filter(self.exists, self._sources.matching(self._root, pattern))))

    def write(self, path: str, content: Content | None) -> None:
        if content and not any(isinstance(part, Node) for part in content):
            named = (part if part.path else part._replace(path=self.shown(path)) for part in pieces(content))
            content = pieces(list(named))
        self._made[path] = content

    def read(self, path: str) -> Content:
        if path == "/dev/null":
            return ()
        if path not in self._made:
            self._made[path] = None  # a recipe must not append to what an earlier build left
            try:
                self._made[path] = self._make(path)
            except BaseException:
                del self._made[path]
                raise
        if (content := self._made[path]) is None:
            raise Unmade(f"{self.shown(path)} is read before it is made", "Check the order of the rules.", self._place)
        return content

    def makefile(self, folder: str) -> Makefile:
        return self._search(folder)[0]

    def rule(self, folder: str, name: str) -> Rule | None:
        return self._search(folder)[1].rule(name)

    def _search(self, folder: str) -> tuple[Makefile, Search]:
        if folder not in self._searches:

            def matching(patterns: str) -> str:
                paths = (path for each in patterns.split() for path in self.matching(_joined(folder, each)))
                return " ".join(_relative(path, folder) for path in paths)

            makefile = Makefile(folder, self.configuration, self.source, self._shell(folder).printed, matching)
            self._searches[folder] = makefile, Search(makefile, partial(self._is_there, folder))
        return self._searches[folder]

    def _owner(self, path: str) -> str | None:
        """The folder whose makefile is nearest."""
        while path and not path.startswith(("../", "/")):
            path = posixpath.dirname(path)
            if self.on_disk(posixpath.join(path, MAKEFILE)):
                return path
        return None

    def _is_there(self, folder: str, name: str) -> bool:
        path = _joined(folder, name)
        if not _BUILT.search(path) and (self.on_disk(path) or path.startswith("../") and self.on_disk(f"{path}.in")):
            return True
        owner = self._owner(path)
        return owner is not None and owner != folder and _relative(path, owner) in self.makefile(owner).goals

    def _make(self, path: str) -> Content:
        owner = self._owner(path)
        for folder in () if owner is None else (owner, *self._asking[-1:]):
            if rule := self.rule(folder, _relative(path, folder)):
                break
        else:
            if self.on_disk(path) or owner is None:
                return self._as_found(path)
            raise self._missing(self._first_missing(owner, _relative(path, owner), 4), self._place)
        try:
            self._follow(folder, rule)
        except Unmade as error:
            if not self.on_disk(path):
                raise
            try:
                found = self._as_found(path)
            except (Unmade, GrammarError):  # a compiled file in a format that is not read
                raise error from None
            advice = "If its sources have changed, make it again with the repository's own tools."
            self.faults.warn(f"{error.reason}, so {self.shown(path)} is used as it is\n{advice}", error.place)
            return found
        if rule.stem and self.on_disk(path) and not _BUILT.search(path) and not self._is_ignored(path):
            return self._as_found(path)  # the repository's own file stands in for the general one
        return self._made[path] or ()

    def _as_found(self, path: str) -> Content:
        piece = self.source(path)
        if not self.on_disk(path) or self._sources.files[self._sources.include(self._root, path)].kind != "binary":
            return [piece]
        from ..binary.reader import read_binary
        from ..finished import as_node

        return [as_node(each, Place(piece.path)) for each in read_binary(piece.path, piece.text)[0]]

    def _first_missing(self, folder: str, name: str, depth: int) -> str:
        """Of the sources from which pattern rules could make a compiled file, the likeliest; or else that file."""
        if depth and _BUILT.search(name):
            for rule in self._search(folder)[1].nearest(name):
                for each in rule.prerequisites[:1]:
                    if not _BUILT.search(found := self._first_missing(folder, each, depth - 1)):
                        return found
        return _joined(folder, name)

    def _is_ignored(self, path: str) -> bool:
        """Whether git ignores it, as it does what a build leaves."""
        names = (f"/{path}", *path.split("/"))
        return any(fnmatchcase(name, pattern) for pattern in self._ignored for name in names)

    @cached_property
    def _ignored(self) -> list[str]:
        return (
            [line.strip().rstrip("/") for line in self.source(".gitignore").lines] if self.on_disk(".gitignore") else []
        )

    def _follow(self, folder: str, rule: Rule) -> None:
        makefile, all_of = self.makefile(folder), " ".join(dict.fromkeys(rule.prerequisites))
        local = {"@": rule.target, "<": "".join(rule.prerequisites[:1]), "*": rule.stem}
        local |= {"^": all_of, "?": all_of, "+": " ".join(rule.prerequisites)}
        local |= {f"{sign}D": posixpath.dirname(local[sign]) or "." for sign in "@<*"}
        local |= {f"{sign}F": posixpath.basename(local[sign]) for sign in "@<*"}
        local |= makefile.own_variables(rule.target)
        outer = self._place
        self._asking.append(folder)
        try:
            for line in rule.recipe:
                self._place = line.place
                self._command(folder, line, local)
        finally:
            self._place = outer
            self._asking.pop()

    def _command(self, folder: str, line: Line, local: dict[str, str]) -> None:
        advice = f"Make {self.shown(_joined(folder, local['@']))} with the repository's own tools, and it will be used."
        if _COMPILED.search(local["@"]):
            advice += "\nIt has to be in foma's or HFST's optimized-lookup format."
        signs = ""
        try:
            text = self.makefile(folder).variables.expand(line.text.replace("\\\n\t", "\\\n"), local)
            command = text.lstrip(" \t@+-")
            signs = text[: len(text) - len(command)]
            self._shell(folder).run(command)
        except Failure:
            if "-" not in signs:
                raise Unmade("this command fails", advice, line.place) from None
        except Unsupported as error:
            raise Unmade(str(error), advice, line.place) from None
        except (ValueError, IndexError):  # a tool lacks an argument, or has a word where a number belongs
            raise Unmade("morphotax cannot follow this command", advice, line.place) from None

    def _shell(self, folder: str) -> Shell:
        return Shell(self, self._tools, folder, self._place)

    def _test(self, test: str, variables: dict[str, str]) -> bool:
        shell = self._shell("")
        shell.variables = {name: [value] for name, value in variables.items()}
        try:
            shell.run(test)
        except (Failure, Unsupported):
            return False
        return True

    def check_siblings(self) -> None:
        """Their own build goes on without the names of another language, and so does this one."""
        for folder, place, present in self.configuration.siblings:
            if not present and folder.startswith("shared-"):
                self.faults.add(f"the repository {folder} is missing\n{self._where_to_put(folder)}", place)
            elif not present:
                problem = f"the repository {folder} is missing, so what comes from it is left out"
                self.faults.warn(f"{problem}\n{self._where_to_put(folder)}", place)


def _joined(folder: str, name: str) -> str:
    return posixpath.normpath(posixpath.join(folder, name))


@lru_cache(maxsize=4096)
def _relative(path: str, folder: str) -> str:
    return posixpath.relpath(f"/a/b/{path}", f"/a/b/{folder}")
