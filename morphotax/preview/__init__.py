"""Answers from a large grammar whose entries have just been edited, while its compile is still under way.

hunks      the lines in which two versions of a file differ
entries    the entries that those lines add and remove; `formats` reads them
selection  the entries that could be in one word, or in the forms of one lemma
preview    a small grammar of just those, which is compiled as any other
"""

from .preview import Preview, is_worth_it

__all__ = ["Preview", "is_worth_it"]
