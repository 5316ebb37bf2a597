"""What kind of thing a label is, by the feature that it spells or by the custom of glosses, Apertium and GiellaLT."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ..runtime.finder import Finder

CASE, NUMBER, PERSON, GENDER, TENSE, POSSESSOR = "case", "number", "person", "gender", "tense and mood", "possessor"
WORD_CLASS, DERIVATION, CLITIC, VARIANT = "word class", "derivation", "clitic", "variant"
HEADINGS = (TENSE, PERSON, NUMBER, CASE, GENDER, POSSESSOR, "other", WORD_CLASS, DERIVATION, CLITIC, VARIANT)
MARGINAL = (DERIVATION, CLITIC, VARIANT)
MOST_MARGINAL = 4  # labels of those kinds in a plain form, where a lemma has none without them

# Each in the order in which grammars print it.
_LABELS = {
    CASE: "nom abs erg gen gen2 dat acc acc1 par ins inst instr ill ine ela all ade loc loc2 abl com comit abe car ess "
    "tra ter prl egr apr equ voc",
    NUMBER: "sg sing du dual pl plur",
    GENDER: "m msc masc f fem nt neu neut mf mfn",
    TENSE: "ind prs pres pri aor prog hab ipfv impf pii pst past prt prt1 prt2 ifi pfv perf prf fut fti sbjv subj cond "
    "cnj cni pot nec opt imp imprt inf ger ptcp pp pprs prsprc prfprc",
    WORD_CLASS: "n np v vblex a adj adv prn pron num det prop tv iv",
}
_RANKS = {label: (kind, at) for kind, labels in _LABELS.items() for at, label in enumerate(labels.split())}
_PATTERNS = {
    PERSON: r"(?i)p?[1-4]( .*|)|[1-4]([1-4]?\.?(sg|du|pl).*|[sp])|(sc|[sa]_)?(sg|du|pl)[1-4]|cl[0-9]+",
    POSSESSOR: r"(?i)(px|pss)(sg|du|pl)?[1-4].*",
    DERIVATION: r"Der[0-9]?(/.*)?|der|Cmp(/.*)?",
    CLITIC: r"(Clt|Foc|Qst)(/.*)?|clitic|\+.+",
    VARIANT: r"(Err|Use|Dial|OLang)/.*|v[2-9]|barb|err_.*",
}
_FEATURES = {
    CASE: "case",
    NUMBER: "number num",
    PERSON: "person pers subject",
    GENDER: "gender",
    TENSE: "tense mood aspect tam verbform nonfinite",
    POSSESSOR: "possessor poss",
}
_OF_FEATURE = {name: kind for kind, names in _FEATURES.items() for name in names.split()}


class Categories:
    def __init__(self, declared: Mapping[str, Sequence[str]] | None = None) -> None:
        self.declared = declared or {}
        self._features = {value: name for name, values in reversed([*self.declared.items()]) for value in values}
        self._known: dict[str, str] = {}
        self._of_features = {name: self._of_feature(name) for name in self.declared}

    def feature(self, label: str) -> str:
        """The declared feature of which it is a value, if any."""
        return self._features.get(label, "")

    def of(self, label: str) -> str:
        """CASE for `Nom`. Empty for a label that means nothing to us."""
        if label not in self._known:
            self._known[label] = self._of_features.get(self.feature(label)) or _by_custom(label)
        return self._known[label]

    def _of_feature(self, name: str) -> str:
        """By its name, or by half of its values."""
        kinds = list(map(_by_custom, self.declared[name]))
        common = (kind for kind in dict.fromkeys(kinds) if kind and 2 * kinds.count(kind) >= len(kinds))
        return _OF_FEATURE.get(name.lower()) or next(common, "")

    def heading(self, label: str) -> str:
        """Under which it is listed. Labels with the same one usually exclude each other."""
        return self.feature(label) or self.of(label)

    def in_order(self, labels: Sequence[str]) -> list[str]:
        """No label comes first. Declared values and unknown labels stay in the order that they have."""
        if any(self.of(label) == PERSON for label in labels):
            return sorted(labels, key=lambda label: (bool(label), _by_person(label)))
        if any(map(self.feature, labels)):
            return sorted(labels, key=bool)
        return sorted(labels, key=lambda label: (bool(label), *map(rank, label.split()[::-1])))


def categories_of(finder: Finder) -> Categories:
    """For `finder.part`."""
    return Categories(finder.codebook.declared)


@lru_cache(maxsize=4096)
def _by_custom(label: str) -> str:
    if label.lower() in _RANKS:
        return _RANKS[label.lower()][0]
    return next((kind for kind, pattern in _PATTERNS.items() if re.fullmatch(pattern, label)), "")


def rank(label: str) -> int:
    """Its customary place among those of its category."""
    if _by_custom(label) == POSSESSOR:
        number, person = _by_person(label)
        return 10 * number + person
    return _RANKS.get(label.lower(), ("", len(_RANKS)))[1]


def _by_person(label: str) -> tuple[int, int]:
    """1sg, 2sg, 3sg, 1du... Noun classes and impersonal forms come last."""
    person = re.search("[1-4]", label)
    if not person or label.lower().startswith("cl"):
        return 3, 0
    numbers = (at for at, number in enumerate(("sg", "du", "pl")) if number in label.lower())
    return next(numbers, 2 * label.endswith("p")), int(person[0])
