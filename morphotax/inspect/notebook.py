"""A grammar as a notebook displays it: the order of its classes, their morphemes, its constraints and its rules."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Sequence
from html import escape

from ..lowering.core import CoreRule
from ..project import Project
from ..rules.twolevel.rewriter import TwoLevelRules
from ..support.display import html_cells
from ..support.errors import MorphotaxError, Place
from .draw import draw
from .draw.classes import summaries

_MOST_ROWS = 60


def grammar_html(project: Project) -> str:
    if not project.has_sources:
        return f"<div><b>{escape(project.name)}</b><p>It was saved without its sources, so it has no view.</p></div>"
    grammar = project.grammar
    classes = [
        (name + " (lemma)" * lemma, count, f"{size:,}", ", ".join(samples) + ", …" * (size > len(samples)))
        for name, (count, lemma, size, samples) in summaries(project).items()
    ]
    headings = {heading.place[:2] for heading in grammar.headings}
    counts = [count.place for count in grammar.counts if count.place[:2] not in headings]
    parts = (
        f"<b>{escape(project.name)}</b>",
        _picture(project),
        _section("Classes", ("class", "count", "morphemes", "such as"), classes),
        _statements("Constraints", [*(order.place for order in grammar.orders), *counts]),
        _statements("Rules", [place for rule in project.core.rules for place in _places(rule)]),
    )
    return f"<div>{''.join(parts)}</div>"


def _places(rule: CoreRule) -> list[Place]:
    """A file of two-level rules is one step, and has many rules."""
    if isinstance(rule.rewriter, TwoLevelRules):
        return [each.place for each in rule.rewriter.rules]
    return [rule.place]


def _picture(project: Project) -> str:
    """As an image, so that its ids and styles cannot meet those of the page."""
    try:
        data = b64encode(draw(project).svg.encode()).decode()
    except MorphotaxError as error:
        return f"<p><i>No picture: {escape(str(error).splitlines()[0])}.</i></p>"
    return f'<p><img alt="The order of the classes" style="max-width:100%" src="data:image/svg+xml;base64,{data}"></p>'


def _statements(title: str, places: Sequence[Place]) -> str:
    return _section(title, ("line", "statement"), [(str(place), place.text.strip()[:200]) for place in places])


def _section(title: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    if not rows:
        return ""
    table = "".join(
        f"<tr>{row}</tr>" for row in (html_cells("th", header), *(html_cells("td", each) for each in rows[:_MOST_ROWS]))
    )
    more = f"<p>and {len(rows) - _MOST_ROWS:,} more</p>" * (len(rows) > _MOST_ROWS)
    # MathJax would take a rule's $C ... $V for a formula.
    body = f'<table class="tex2jax_ignore mathjax_ignore">{table}</table>{more}'
    return f"<details{' open' * (len(rows) <= 12)}><summary>{title} ({len(rows):,})</summary>{body}</details>"
