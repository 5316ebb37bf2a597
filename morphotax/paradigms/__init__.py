"""A lemma's forms in tables.

paradigm    the `Paradigm` that users get, and `formats` writes it out
overview    what is shown first: `lexeme` finds the lemma's `glosses`, their `shape` has the cells, and `plain` picks
            those of a textbook
forms       every form, for programs and for `--all`
layout      arranges forms by their `axes`; `choice` does so with given rows and columns, such as the `declared` ones
categories  what the customary tags and features mean
templates   the tables without their forms, for a program that fills them itself
"""
