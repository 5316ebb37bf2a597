"""Reading the hidden tags that lowering gives to a signature."""

from __future__ import annotations

from ..lowering.core import INNER, Signature
from ..lowering.lexicon import tag


def marked(signature: Signature, kind: str) -> list[str]:
    """The names under one kind of tag."""
    start = tag(kind, "")
    return sorted(each.removeprefix(start) for each in signature.tags if each.startswith(start))


def fills_listed(signature: Signature) -> bool:
    """The empty twin of a cell, which goes with a listed form. It asks for a cell, whose name has a space."""
    return any(" " in name for kind in ("wants", "leads") for name in marked(signature, kind))


def is_in_network(signature: Signature) -> bool:
    """Whether continuations say where it stands, and not annotations."""
    return INNER in signature.tags or bool(marked(signature, "block"))
