"""Tags in plain words: `<pl>` is "plural", and `+PxSg1` is "my"."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path

from ..support.errors import GrammarError, Place
from ..support.text import read_text

_PERSONS = {"1": "1st person", "2": "2nd person", "3": "3rd person"}
_NUMBERS = {"sg": "singular", "du": "dual", "pl": "plural"}
_AGREEMENT = re.compile(r"(px|pss|poss|sc|oc|[sao]_)?(?:p?([123])(sg|du|pl)?|(sg|du|pl)([123]))")
_NUMBERING = re.compile(r"(Hom|v)[0-9]")  # of homonyms and of variants
_ROLES = {**dict.fromkeys(("px", "pss", "poss"), "possessor"), "oc": "object", "o_": "object"}


def read_labels(path: str, encoding: str | None = None) -> dict[str, str]:
    """Each line has a tag or a phrase, a tab, and the words to show for it. No words hide a tag."""
    labels = {}
    for number, line in enumerate(read_text(path, encoding).split("\n"), 1):
        if line.strip() and not line.startswith("#"):
            label, tab, words = line.partition("\t")
            if not tab or not label.strip():
                advice = "Write the tag or phrase, then a tab, then your words for it."
                raise GrammarError(f"this line does not have two columns\n{advice}", Place(path, number, 1, line))
            labels[label.strip()] = words.partition("\t")[0].strip()
    return labels


class Labels:
    """The author's words come first, and then the custom of the Leipzig rules, UniMorph, Apertium and GiellaLT."""

    def __init__(self, own: Mapping[str, str]) -> None:
        self._own = {**{name.strip("<>+"): words for name, words in own.items()}, **own}
        customary = read_labels(str(Path(__file__).with_name("labels.tsv")))
        self._customary = {name: words for names, words in customary.items() for name in names.split()}

    def words(self, label: str, feature: str = "") -> str | None:
        """None if no part of the label is known. `feature` is the one that has it as a value."""
        if (whole := self._simple(label, feature)) is not None:
            return whole
        parts = re.split(r"[.,:;/_ ]+", label.strip(". "))
        found = [self._simple(part, feature) for part in parts]
        if all(words is None for words in found):
            return None
        return ", ".join(
            filter(None, (part if words is None else words for part, words in zip(parts, found, strict=True)))
        )

    def _simple(self, label: str, feature: str) -> str | None:
        name = label.lower()
        if label in self._own:
            return self._own[label]
        family = "".join(label.partition("/")[:2])  # Der/ of Der/lun
        if family in self._own:
            return self._own[family]
        for key in (f"{feature.lower()}={name}", name, family.lower()):
            if key in self._customary:
                return self._customary[key]
        if _NUMBERING.fullmatch(label):
            return ""
        # A bare number may as well be that of a noun class or a conjugation.
        if (match := _AGREEMENT.fullmatch(name)) and not (name.isdigit() and feature[:4].lower() not in ("", "pers")):
            role, person, number = _ROLES.get(match[1]), match[2] or match[5], match[3] or match[4]
            return " ".join(filter(None, (_PERSONS[person], _NUMBERS.get(number), role)))
        return None
