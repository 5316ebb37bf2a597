"""A paradigm without a grammar, for tests of layout and of formats."""

import re

from morphotax.paradigms.axes import entries_of
from morphotax.paradigms.categories import Categories
from morphotax.paradigms.forms import Inflected, Listing
from morphotax.paradigms.layout import lay_out
from morphotax.paradigms.overview import Overview
from morphotax.paradigms.paradigm import Cell, Paradigm


def tabulate(lemma, rows):
    """`rows` gives each form's text, the glosses beyond its lemma, and its features."""
    forms = [
        Inflected(text, tuple(re.findall(r"[^<>\s]+", glosses) or features.values()), features)
        for text, glosses, features in rows
    ]
    cells = tuple(Cell(form.labels, form.features, (form.text,)) for form in forms)
    overview = Overview(lay_out(entries_of(forms, Categories()), Categories()), True, {}, {})
    return Paradigm(lemma, lambda: (cells, True), lambda: Listing(forms), lambda: overview, Categories(), ([], []))
