"""Writing a command's output, which never replaces a file of another kind: a slip after -o must not cost a grammar."""

import os
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from .errors import MorphotaxError
from .files import Chunk, descriptor_of, write_atomically


class Kind(NamedTuple):
    """A file is of this kind if it has one of the extensions, or begins as the pattern says."""

    name: str
    extensions: tuple[str, ...]
    beginning: bytes


ANALYZER = Kind("a compiled analyzer", (".mtax",), rb"\x89MTAX")


def check_replaceable(path: str, kind: Kind) -> None:
    """To be called before long work, too."""
    head = b""
    with suppress(OSError, ValueError):  # writing will say what is wrong
        if os.path.isfile(path) and descriptor_of(path) is None:
            with open(path, "rb") as file:
                head = file.read(4096)
    if head and not re.match(kind.beginning, head) and not os.path.realpath(path).lower().endswith(kind.extensions):
        raise MorphotaxError(f"{path} is not {kind.name}, and would be lost\nName another file, or delete it first.")


def write_output(path: str, kind: Kind, chunks: Iterable[Chunk]) -> None:
    check_replaceable(path, kind)
    write_atomically(path, chunks)
