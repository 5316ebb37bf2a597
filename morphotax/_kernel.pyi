"""The native kernel. kernel/fst.hpp introduces labels, marks and groups. `most` is a limit on arcs or steps."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

_T = TypeVar("_T")

MARK: int  # added to a mark's number, gives its label
COPY: int  # as a filter's output: the letter that it read
SEPARATOR: int  # the label of a bare `^` on the lower side
READ: int
SKIP: int

class Overflow(Exception):
    """A limit was passed. The message is "arcs", "steps", "results" or "length"."""

class Symbols:
    def __init__(self, joining: Sequence[tuple[int, int]], /) -> None: ...
    def label(self, name: str, /) -> int: ...
    def split(self, text: str, lower: bool, /) -> list[int]: ...
    def name(self, label: int, /) -> str: ...
    def names(self) -> list[str]: ...

class Fst:
    """An immutable transducer. An arc is (source, upper, lower, target), and state 0 starts."""

    def __init__(self, states: int, arcs: Sequence[tuple[int, int, int, int]], finals: Sequence[int], /) -> None: ...
    @staticmethod
    def from_bytes(data: bytes, /) -> Fst: ...
    def to_bytes(self) -> bytes: ...
    @property
    def num_states(self) -> int: ...
    @property
    def num_arcs(self) -> int: ...
    def arcs(self) -> list[tuple[int, int, int, int]]: ...
    def finals(self) -> list[int]: ...
    def pairs(self) -> list[tuple[int, int]]: ...
    def check_labels(self, letters: int, marks: int, /) -> None: ...
    def relabel(self, pairs: Mapping[tuple[int, int], tuple[int, int]], /) -> Fst: ...
    def trim(self) -> Fst: ...
    def optimize(self, most: int, /) -> Fst: ...

class Filter:
    """A transducer from classes of letters and of groups. Class 0 passes unseen."""

    def __init__(
        self, fst: Fst, letter_classes: Sequence[int], other: int, group_classes: Sequence[int], /
    ) -> None: ...
    @property
    def fst(self) -> Fst: ...
    @property
    def group_classes(self) -> list[int]: ...

def strings(symbols: Symbols, uppers: list[str], lowers: list[str], marks: Sequence[int], most: int, /) -> Fst: ...
def substitute(frame: Fst, parts: Sequence[Sequence[Fst]], most: int, /) -> Fst: ...
def substituted_size(frame: Fst, sizes: Sequence[int], /) -> int: ...
def compose(fst: Fst, filter: Filter, groups: Sequence[int], most: int, /) -> Fst: ...
def rewrite(string: Sequence[int], filters: Sequence[Filter], most: int, /) -> list[list[int]]: ...
def silent_cycles(fst: Fst, lower: bool, groups: Sequence[int], closed: bytes, /) -> list[tuple[int, int]]: ...

class Index:
    def __init__(
        self,
        fst: Fst,
        reads_lower: bool,
        names: Sequence[str],
        spellings: Sequence[str],
        groups: Sequence[int],
        weights: Sequence[float],
        asides: bytes,
        monitors: Sequence[Filter],
        skippable: bytes,
        most: int,
        /,
    ) -> None: ...

class Lookup:
    """One kind of query on an index; kernel/search.hpp explains the options. Threads may share it."""

    def __init__(
        self,
        index: Index,
        most_results: int,
        most_steps: int,
        most_length: int,
        modes: bytes = b"",
        costs: bytes = b"",
        faults: int = 0,
        edits: int = 0,
        segments: bool = False,
        paths: bool = False,
        echo: bool = False,
        first_only: bool = False,
        truncate: bool = False,
    ) -> None: ...
    def texts(self, text: str, /) -> list[str]: ...
    def rows(self, text: str, /) -> list[tuple[str, float, bytes, int, str]]:
        """Each result's text, weight, upper labels (native 32-bit numbers), faults and echo."""

    def focused(self, text: str, groups: bytes, /) -> list[tuple[str, float, bytes, bytes, int]]:
        """Each result's text, weight and upper labels; then the labels and mark of its first flagged segment."""

    def objects(self, text: str, cls: type[_T], owner: object, /) -> list[_T]:
        """Instances with the slots `text`, `weight`, `_path` and `_owner` filled."""

    def objects_many(self, texts: tuple[str, ...], cls: type[_T], owner: object, /) -> list[list[_T]]: ...
    def lines(self, block: bytes, typed: bytes, /) -> tuple[bytes, list[tuple[int, str]]]:
        """The answers as flookup prints them, and the numbers of the lines that passed a limit."""
