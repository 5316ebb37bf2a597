"""What reports share in how they are shown, on a terminal and in a notebook."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from html import escape

Paint = Callable[[str, str], str]  # from a text and a style such as "red", the text to print


def plain(text: str, style: str) -> str:
    return text


def html_cells(tag: str, texts: Iterable[str]) -> str:
    return "".join(f'<{tag} style="text-align:left">{escape(text)}</{tag}>' for text in texts)
