"""Where each key and value of a TOML file stands. tomli, which has checked the file, does not say."""

from __future__ import annotations

import re
from bisect import bisect_right

from ..errors import Place

Path = tuple[str | int, ...]
_TOKEN = (
    r'#[^\n]*|"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:\\.|[^"\\])*"|\'[^\']*\''
    r"|[\[\]{}=,.\n]|[^\s\[\]{}=,.#\"']+"
)


class Places:
    def __init__(self, text: str, path: str) -> None:
        self.path = path
        self.lines = text.split("\n")
        self.starts = [0] + [match.end() for match in re.finditer("\n", text)]
        self.values: dict[Path, int] = {}
        self.keys: dict[Path, int] = {}
        self._scan(text)

    def of(self, path: Path, key: bool = False) -> Place:
        """For a string, the place of its first character."""
        while path and path not in self.values and path not in self.keys:
            path = path[:-1]
        offsets = self.keys if path in self.keys and (key or path not in self.values) else self.values
        offset = offsets.get(path, 0)
        line = bisect_right(self.starts, offset)
        return Place(self.path, line, offset - self.starts[line - 1] + 1, self.lines[line - 1])

    def _scan(self, text: str) -> None:
        table: Path = ()
        repeats: dict[Path, int] = {}
        nest: list[tuple[Path, int | None]] = []  # open arrays with their next index, and open inline tables
        path, in_key, header = table, True, 0
        for match in re.finditer(_TOKEN, text, re.DOTALL):
            token = match[0]
            if token[0] == "#" or token == "." or token == "\n" and nest:
                continue
            if token == "\n":
                path, in_key, header = table, True, 0
            elif token == "[" and in_key:
                path, header = (), header + 1
            elif token == "]" and header:
                if header == 2:
                    repeats[path] = repeats.get(path, -1) + 1
                    path += (repeats[path],)
                    self.keys[path] = match.start()
                table, header = path, -1
            elif token == "=":
                in_key = False
            elif token in "]}":
                del nest[-1:]
                in_key = False
            elif token == ",":
                owner, index = nest[-1]
                nest[-1] = owner, None if index is None else index + 1
                path, in_key = (owner, True) if index is None else ((*owner, index + 1), False)
            elif in_key:
                path += (token.strip("\"'"),)
                self.keys.setdefault(path, match.start())
            else:
                self.values.setdefault(path, match.start() + (token[0] in "\"'"))
                if token in "[{":
                    nest.append((path, 0 if token == "[" else None))
                    path, in_key = ((*path, 0), False) if token == "[" else (path, True)
