"""The files of a checkout whose lines reach its lexicon one by one, so that a changed line can be read alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import partial

from ...rules.calculus.tree import Node, bottom_up
from ..directions import undirected
from .contents import Piece
from .networks import Compiled


def line_edits(root: Node, core: Node) -> dict[str, Callable[[str], str]]:
    """Not those that a command has rewritten, nor those that the target reads twice."""
    if not isinstance(core, Compiled) or core.kind not in ("lexc", "dix"):
        return {}
    seen: set[Node] = set()
    for node, _ in bottom_up(root, seen.__contains__):
        seen.add(node)
    uses = Counter(piece.path for node in seen if isinstance(node, Compiled) for piece in node.sources)
    own = (piece for piece in core.sources if piece.source and uses[piece.path] == 1)
    return {piece.path: partial(_as_read, piece._replace(text="")) for piece in own}


def _as_read(piece: Piece, line: str) -> str:
    if any(text in line for text in piece.without):
        return ""
    return line if piece.is_directed else undirected(line, "lexc")
