"""A verb template: a stem, then 100 suffixes in 36 optional slots, with pairs of suffixes that exclude each other."""

import random
from dataclasses import dataclass
from itertools import combinations, product

SLOT_COUNT = 36
REACH = 20  # slots between the suffixes of a pair, at most: a limit keeps 50 pairs within foma's reach
STEMS = ["amun", "elun", "kim", "kon", "lef", "nien", "pen", "pin", "tripan", "umaw"]
FORMS = [consonant + vowel for consonant, vowel in product("bcdfghjklmnpqrstvwyz", "aeiou")]
random.Random(0).shuffle(FORMS)

# A suffix is its index in FORMS.
SLOT_OF = [suffix * SLOT_COUNT // len(FORMS) for suffix in range(len(FORMS))]
SLOTS = [[suffix for suffix, at in enumerate(SLOT_OF) if at == slot] for slot in range(SLOT_COUNT)]


def gloss(suffix: int) -> str:
    return f"<s{suffix}>"


@dataclass(frozen=True)
class Template:
    exclusions: frozenset[tuple[int, int]]  # (earlier suffix, later suffix)

    @classmethod
    def with_exclusions(cls, count: int) -> "Template":
        """A larger count keeps the exclusions of every smaller one."""
        pairs = [(a, b) for a, b in combinations(range(len(FORMS)), 2) if 0 < SLOT_OF[b] - SLOT_OF[a] <= REACH]
        random.Random(0).shuffle(pairs)
        return cls(frozenset(pairs[:count]))

    def barred_by(self, suffix: int) -> list[int]:
        return sorted(earlier for earlier, later in self.exclusions if later == suffix)

    def bars(self, suffix: int) -> list[int]:
        return sorted(later for earlier, later in self.exclusions if earlier == suffix)

    def words(self, count: int, suffixes: int = 5) -> dict[str, str | None]:
        """Distinct words in random order, each with its analysis, or None if it breaks an exclusion."""
        rng = random.Random(0)
        words: dict[str, str | None] = {}
        while len(words) < count:
            stem = rng.choice(STEMS)
            chosen = [rng.choice(SLOTS[slot]) for slot in sorted(rng.sample(range(SLOT_COUNT), suffixes))]
            legal = self.exclusions.isdisjoint(combinations(chosen, 2))
            words[stem + "".join(FORMS[s] for s in chosen)] = stem + "".join(map(gloss, chosen)) if legal else None
        return words

    def grammar(self) -> str:
        """The earlier suffix of a pair carries a feature of its own, which the later one excludes."""
        lines = ["Class Stem 1 lemma", *STEMS]
        for slot, suffixes in enumerate(SLOTS):
            lines.append(f"Class Slot{slot} 0..1")
            for suffix in suffixes:
                carried = [f"U[f{suffix} on]"] if self.bars(suffix) else []
                excluded = [f"-[f{earlier} on]" for earlier in self.barred_by(suffix)]
                lines.append(" ".join([f"{gloss(suffix)}:{FORMS[suffix]}", *carried, *excluded]))
        order = " << ".join(["Stem", *(f"Slot{slot}" for slot in range(SLOT_COUNT))])
        return "\n".join([*lines, "Constraints", order, ""])

    def foma_intersected(self) -> dict[str, str]:
        """One symbol a suffix while intersecting, one filter an earlier suffix, and the spelling last."""
        slots = " ".join(f"({_symbols(suffixes)})" for suffixes in SLOTS)
        filters = [f"~$[{_symbols([s])} ?* [{_symbols(self.bars(s))}]]" for s in range(len(FORMS)) if self.bars(s)]
        spelling = " | ".join(f"{_symbols([suffix])}:{{{form}}}" for suffix, form in enumerate(FORMS))
        stems = " | ".join(f"{{{stem}}}" for stem in STEMS)
        script = f"define Slots {slots};\ndefine Suffixes {_intersection(filters)};\n"
        return {"main.foma": script + f"regex [{stems}] [Suffixes .o. [{spelling}]*];\n"}

    def foma_flags(self, flags_first: bool = False) -> dict[str, str]:
        """Flag diacritics. After a suffix's letters, flookup tries them only once those have matched."""

        def entry(suffix: int) -> str:
            flags = [f'"@D.f{earlier}@"' for earlier in self.barred_by(suffix)]
            flags += [f'"@P.f{suffix}.on@"'] if self.bars(suffix) else []
            letters = f"{_symbols([suffix])}:{{{FORMS[suffix]}}}"
            return " ".join([*flags, letters] if flags_first else [letters, *flags])

        slots = "\n".join(f"({' | '.join(map(entry, suffixes))})" for suffixes in SLOTS)
        stems = " | ".join(f"{{{stem}}}" for stem in STEMS)
        return {"main.foma": f"regex [{stems}]\n{slots};\n"}


def _symbols(suffixes: list[int]) -> str:
    return "|".join(f'"{gloss(suffix)}"' for suffix in suffixes)


def _intersection(filters: list[str]) -> str:
    """By halves, which builds the largest automaton once: foma is three times as fast as from left to right."""
    if len(filters) <= 1:
        return f"[{' & '.join(['Slots', *filters])}]"
    middle = len(filters) // 2
    return f"[{_intersection(filters[:middle])} & {_intersection(filters[middle:])}]"
