"""One version of a grammar, as bytes that another process can open whatever has become of the files."""

from __future__ import annotations

import pickle
from typing import NamedTuple

from ..preview import is_worth_it
from ..project import Project, from_bytes


class Snapshot(NamedTuple):
    name: str
    paths: list[str]  # the files to follow
    analyzer: bytes  # as in a .mtax file
    sources: bytes | None  # pickled. The ones in `analyzer` have lost their paths, and the tools would compile them
    is_worth_a_preview: bool = False

    @classmethod
    def of(cls, project: Project) -> Snapshot:
        on_disk = project.has_sources and not project.sources.sealed
        sources = pickle.dumps(project.sources) if on_disk else None
        return cls(project.name, project.paths, b"".join(project.dump(compress=False)), sources, is_worth_it(project))

    def open(self) -> Project:
        project, sources = from_bytes(self.analyzer, self.name), self.sources
        if sources is None:
            return project
        return Project(project.finder.machine, lambda: pickle.loads(sources), self.name, project.start)
