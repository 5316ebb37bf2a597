"""Known, unknown and miswritten English words, each with the lemma that was meant."""

import random
import re
import string
from pathlib import Path

_REGULAR_ENDINGS = ["s", "ed", "ing"]


def read_lemmas(table: Path) -> dict[str, str]:
    """The lemma of each form that is spelt with a to z, in random order."""
    rows = [line.split("\t")[:2] for line in table.read_text(encoding="utf-8").splitlines() if line]
    random.Random(0).shuffle(rows)
    return {form: lemma for lemma, form in rows if re.fullmatch("[a-z]+", lemma + form)}


def unknown_words(known: dict[str, str], attested: dict[str, str]) -> dict[str, str]:
    lemmas = set(known.values())
    return {form: lemma for form, lemma in attested.items() if lemma not in lemmas and form not in known}


def miswritten_words(known: dict[str, str], attested: dict[str, str], each: int) -> dict[str, str]:
    """Equal numbers of wrong case (Tried), regularised forms (tryed) and typing slips (trked)."""
    rng = random.Random(0)
    kinds = [
        {rng.choice([form.upper(), form.title()]): lemma for form, lemma in known.items()},
        {lemma + ending: lemma for lemma in known.values() for ending in _REGULAR_ENDINGS},
        {_slip(form, rng): lemma for form, lemma in known.items() if len(form) > 3},
    ]
    words: dict[str, str] = {}
    for kind in kinds:
        fresh = [word for word in kind if word not in known and word not in attested and word not in words]
        words.update((word, kind[word]) for word in fresh[:each])
    return dict(rng.sample(list(words.items()), len(words)))


def _slip(word: str, rng: random.Random) -> str:
    at, letter = rng.randrange(len(word) - 1), rng.choice(string.ascii_lowercase)
    first, second = word[at], word[at + 1]
    return word[:at] + rng.choice([second, letter + second, letter + first + second, second + first]) + word[at + 2 :]
