"""A direct interpreter of spelling rules: it scans a string and builds no automaton.

Every symbol is one character here; a capital such as `A` stands for `<A>`. A pattern carries three spellings of
itself, so that one rule can be given to a grammar, to foma and to Python's `re`.
"""

import re
from dataclasses import dataclass

SYMBOLS = "abcdAB^"


def spell(symbols):
    """`aA` is written `a<A>`."""
    return re.sub("[A-Z]", r"<\g<0>>", symbols)


def foma_string(symbols):
    return "[" + (" ".join(f'"{spell(symbol)}"' for symbol in symbols) or "0") + "]"


@dataclass(frozen=True)
class Pattern:
    morph: str
    foma: str
    python: str
    definitions: tuple = ()  # lines such as `$V = [ab]`, each after those that it uses

    def matches(self, text):
        return re.fullmatch(self.python, text) is not None


EMPTY = Pattern("", "", "")
EDGE = Pattern("#", ".#.", "#")


def literal(symbols):
    return Pattern(spell(symbols), foma_string(symbols), re.escape(symbols))


def one_of(morph, symbols):
    """A class, spelt out for foma and `re` so that it cannot match the word's edge."""
    return Pattern(morph, "[" + "|".join(map(foma_string, symbols)) + "]", f"[{re.escape(symbols)}]")


def sequence(*parts):
    return _join(parts, " ", "")


def either(*parts):
    joined = _join(parts, "|", "|")
    return Pattern(f"({joined.morph})", f"[{joined.foma}]", f"(?:{joined.python})", joined.definitions)


def repeat(part, operator):
    foma = f"({part.foma})" if operator == "?" else f"[{part.foma}]{operator}"
    bare = re.fullmatch(r"[a-z.^]|<[A-Z]>|\[[^]]*\]|\$\w+", part.morph)
    morph = part.morph if bare else f"({part.morph})"
    return Pattern(morph + operator, foma, f"(?:{part.python}){operator}", part.definitions)


def define(name, part):
    # The space keeps a following letter out of the name.
    return Pattern(f"${name} ", f"[{part.foma}]", f"(?:{part.python})", (*part.definitions, f"${name} = {part.morph}"))


def _join(parts, written, python):
    return Pattern(
        written.join(part.morph for part in parts),
        written.join(part.foma for part in parts),
        python.join(part.python for part in parts),
        tuple(line for part in parts for line in part.definitions),
    )


@dataclass(frozen=True)
class Rule:
    pairs: tuple  # (target, replacement): a Pattern, or None to insert; a string of symbols
    contexts: tuple = ()  # (left, right) Patterns
    optional: bool = False
    left_on_output: bool = False

    def morph(self):
        """The rule's line in a grammar, after those of its definitions."""
        arrow = "(->)" if self.optional else "->"
        line = ", ".join(f"{old.morph if old else '0'} {arrow} {spell(new) or '0'}" for old, new in self.pairs)
        if self.contexts:
            line += " // " if self.left_on_output else " / "
            line += ", ".join(f"{left.morph} _ {right.morph}" for left, right in self.contexts)
        patterns = [old for old, _ in self.pairs if old] + [side for sides in self.contexts for side in sides]
        return [definition for pattern in patterns for definition in pattern.definitions] + [line.strip()]

    def foma(self):
        replace, insert = ("(->)", "(->)") if self.optional else ("@->", "->")
        line = ", ".join(
            f"[{old.foma}] {replace} {foma_string(new)}" if old else f"[..] {insert} {foma_string(new)}"
            for old, new in self.pairs
        )
        if self.contexts:
            line += " // " if self.left_on_output else " || "
            line += ", ".join(f"{left.foma} _ {right.foma}" for left, right in self.contexts)
        return f"[{line}]"

    def apply(self, word):
        """Every output for `word`."""
        # reached[i] holds the outputs for word[:i] that do not end inside a match.
        reached = [{""}] + [set() for _ in word]
        for start in range(len(word)):
            for output in self._insert(word, start, reached[start]):
                matches = [
                    (end, new)
                    for end in range(start + 1, len(word) + 1)
                    for old, new in self.pairs
                    if old and old.matches(word[start:end]) and self._in_context(word, start, end, output)
                ]
                if self.optional or not matches:
                    reached[start + 1].add(output + word[start])
                for end, new in matches:
                    if self.optional or end == matches[-1][0]:
                        reached[end].add(output + new)
        return self._insert(word, len(word), reached[-1])

    def _insert(self, word, place, outputs):
        insertions = [new for old, new in self.pairs if old is None]
        result = set()
        for output in outputs:
            fits = insertions and self._in_context(word, place, place, output)
            if fits:
                result.update(output + new for new in insertions)
            if self.optional or not fits:
                result.add(output)
        return result

    def _in_context(self, word, start, end, output):
        before = "#" + (output if self.left_on_output else word[:start])
        return not self.contexts or any(
            re.search(f"(?:{left.python})$", before) and re.match(right.python, word[end:] + "#")
            for left, right in self.contexts
        )


def surfaces(rules, word):
    """The written forms of `word` (forms joined by `^`) after a cascade."""
    forms = {word}
    for rule in rules:
        forms = {output for form in forms for output in rule.apply(form)}
    return {spell(form.replace("^", "")) for form in forms}
