"""From rows to the files of a project.

features  the tags are grouped into features, and the rows by part of speech; `pools` joins sparse parts
edits     each row is cut into what changes at the lemma's start, inside it, and at its end
harmony   vowels of endings that the stem decides become archiphonemes
zones     cells are grouped by the stem that they take; `expectations` guesses the stems that a lemma does not show
classes   lemmas are grouped by how they make their stems; `gaps` guesses the cells that no row has
tables    writes that as tables and stems. `slots` and `chains` do instead where words are chains of affixes
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from zlib import crc32

from ...support import progress
from ...support.markup import as_text_cell
from .. import corpora
from .edits import split_rows
from .features import OTHER, Features, part_of_speech
from .harmony import Harmony
from .letters import Letters, Row
from .lexemes import Lexemes
from .particles import Particles
from .parts import Language, aligned, counted, model_word
from .pools import pools
from .tables import Tables

GRAMMAR, STEMS, EXCEPTIONS, DOUBTS = "grammar.morph", "stems.tsv", "exceptions.morph", "doubtful.tsv"
_EXAMPLES = 4  # for each part of speech


class Learnt(NamedTuple):
    files: dict[str, str]
    lemmas: int
    exceptions: int
    doubts: int


def learn_grammar(table: Sequence[corpora.Row], source: str) -> Learnt:
    """`source` names the table, for a comment."""
    table = sorted(table, key=lambda row: (_scrambled(row), row))
    features = Features([row.tags for row in table])
    letters = Letters([word for row in table for word in row[:2]])
    particles = Particles([(letters.coded(row.lemma), letters.coded(row.form)) for row in table], letters)
    known = {row.lemma: part for row in table if (part := part_of_speech(row.tags)) != OTHER}
    parts: dict[str, dict[Row, corpora.Row]] = {}
    for each in table:
        part = known.get(each.lemma, OTHER) if (part := part_of_speech(each.tags)) == OTHER else part
        lemma = letters.coded(each.lemma)
        row = Row(lemma, particles.marked(lemma, letters.coded(each.form)), features.cell(each.tags))
        parts.setdefault(part, {}).setdefault(row, each)
    parts = dict(sorted(parts.items(), key=lambda part: -len(part[1])))
    pooled = pools({name: list(rows) for name, rows in parts.items()}, features)
    parts = {"Or".join(own): {row: each for name in own for row, each in parts[name].items()} for own in pooled}
    progress.say("comparing forms with their lemmas")
    splits = {name: split_rows(list(rows), letters.vowels, letters.move) for name, rows in parts.items()}
    harmony = Harmony(
        [row for rows in parts.values() for row in rows], [s for own in splits.values() for s in own], letters
    )
    language = Language(features, letters, harmony, particles)
    learnt = [
        Lexemes(name, list(rows), splits[name], language, len(pool) > 1)
        for (name, rows), pool in zip(parts.items(), pooled, strict=True)
    ]
    progress.say("writing the grammar")
    files = _Files(learnt, language).all(f"{counted(len(table), 'row')} of {source}")
    doubts = sorted(
        ((given := parts[each.name][each.given[row]]).line, given, why) for each in learnt for row, why in each.doubts()
    )
    if doubts:
        cells = [("lemma", "form", "tags", "line", "reason"), *((*row[:3], str(n), why) for n, row, why in doubts)]
        files[DOUBTS] = "".join("\t".join(map(as_text_cell, row)) + "\n" for row in cells)
    return Learnt(
        files, sum(len(each.forms) for each in learnt), sum(len(each.irregular) for each in learnt), len(doubts)
    )


def _scrambled(row: corpora.Row) -> int:
    """An order that does not depend on the file's, and in which any stretch of rows is a fair sample."""
    return crc32("\t".join(row[:3]).encode())


class _Files:
    def __init__(self, learnt: Sequence[Lexemes], language: Language) -> None:
        self.learnt, self.language = learnt, language
        forced: dict[str, list[str]] = {}
        for each in learnt:
            for lemma, vowel in each.forced.items():
                forced.setdefault(vowel, []).append(lemma)
        self._forced: dict[str, str] = {}  # the name for each vowel that decides against a lemma's own
        for vowel, lemmas in sorted(forced.items()):
            self._forced[vowel] = model_word(lemmas, Counter(), language.letters, self._forced.values())
        self._counts = {vowel: len(lemmas) for vowel, lemmas in forced.items()}

    def all(self, source: str) -> dict[str, str]:
        stems, exceptions = self._entries()
        files = {f"{each.name.replace('Or', '-or-').lower()}.morph": each.part.lines() for each in self.learnt}
        if exceptions:
            files[EXCEPTIONS] = [
                "! The lemmas with forms that no class gives. Each is here, and not among the stems.",
                *exceptions,
            ]
        used = "".join(line for lines in files.values() for line in lines)
        main = [f"! Learnt from {source}. This is the whole model: correct it as you would any grammar.", ""]
        main += [f"Feature {name} {' '.join(values)}" for name, values in self.language.features.values.items()]
        choosing = dict.fromkeys(name for each in self.learnt for name in each.part.hidden)
        if hidden := [*choosing, *["harmony"] * bool(self._forced)]:
            main.append(f"Hide {' '.join(hidden)}")
        main += ["", "! The lemmas. Their tags name their classes, each by a model word."]
        main += [f"Class {each.name} lemma" for each in self.learnt]
        main += [f'Include "{STEMS}"'] * (len(stems) > 1)
        main += ["", *(f'Include "{name}"' for name in files), *self._shape()]
        main += ["", "! A new lemma inflects like the lemmas that it resembles."]
        main += [f"Open {each.name} /.+/" for each in self.learnt]
        main += [
            *self._rules(used),
            "",
            "Tagset UniMorph",
            *aligned([*map(list, self.language.features.value.items())], ""),
        ]
        main += ["", "! `morphotax test` checks these.", *self._examples()]
        return {name: "\n".join(lines) + "\n" for name, lines in {GRAMMAR: main, STEMS: stems, **files}.items()}

    def _shape(self) -> list[str]:
        """A count is compiled before all else, and so keeps the automaton of many tables small."""
        if all(isinstance(each.part, Tables) for each in self.learnt):
            return ["", "! A word has one stem.", "Constraints", f"{' | '.join(e.name for e in self.learnt)} = 1"]
        return [f"Word = {' | '.join(each.part.word for each in self.learnt)}"]

    def _entries(self) -> tuple[list[str], list[str]]:
        """The rows of the table of stems, and the lines of the exceptions."""
        word, plain = self.language.letters.word, self.language.letters.plain
        rows, exceptions, columns = [], [], {"form": "", "class": "", "tags": ""}
        for each in self.learnt:
            listings, listed = each.listings(), []
            for lemma in sorted(each.forms, key=plain):
                notes = each.part.annotations(lemma)
                notes += [f"U[pos {part}]" for part in each.parts[lemma]] if len(each.parts.get(lemma, ())) == 1 else []
                notes += [f"{{harmony={self._forced[each.forced[lemma]]}}}"] if lemma in each.forced else []
                if listings.get(lemma) or any(note[-1] not in "}]" for note in notes):
                    notes.sort(key=lambda note: note[-1] not in "}]")
                    listed.append([word(lemma), "  ".join((*notes, *listings.get(lemma, ())))])
                    continue
                tags = " ".join(note[1:-1] for note in notes if note[0] == "{")
                own = dict(note[2:-1].split() for note in notes if note[0] == "U")
                columns |= own
                rows.append({"form": _as_cell(word(lemma)), "class": each.name, "tags": tags, **own})
            exceptions += ["", f"Class {each.name}", *aligned(listed, "")] if listed else []
            exceptions += ["", *more] if (more := each.part.listed()) else []
        return ["\t".join(columns), *("\t".join(row.get(name, "") for name in columns) for row in rows)], exceptions

    def _rules(self, used: str) -> Iterator[str]:
        letters, harmony = self.language.letters, self.language.harmony
        text = letters.text
        rules = []
        if "$Syllable" in used or "$Consonant" in used:
            rules += [f"$Vowel = {letters.one_of(letters.vowels)}", f"$Consonant = [^{text(letters.vowels)}]"]
            rules += ["$Syllable = $Vowel $Consonant*"] * ("$Syllable" in used)
        if symbols := [each for each in harmony.archiphonemes if text(each.symbol) in used]:

            def pairs(vowel: str) -> str:
                return ", ".join(f"{text(each.symbol)} -> {text(each.after[vowel])}" for each in symbols)

            rules += ["! Vowel harmony. These lemmas go against their vowels:"] * bool(self._forced)
            for vowel, name in self._forced.items():
                rules.append(f"if {{harmony={name}}}: {pairs(vowel)}  ! {counted(self._counts[vowel], 'lemma')}")
            kinds: dict[str, str] = {}
            for vowel in harmony.deciding:
                kinds[pairs(vowel)] = kinds.get(pairs(vowel), "") + vowel
            deciders = {made: letters.one_of(own) for made, own in kinds.items()}
            deciders[pairs("")] = f"({deciders[pairs('')]} | #)" if pairs("") in deciders else "#"
            neutral = f"[^{text(harmony.deciding)}]" if harmony.deciding else "."
            rules += ["! The last vowel that is not neutral decides.", f"$Neutral = {neutral}"]
            rules.append(" ,, ".join(f"{made} // {own} $Neutral* _" for made, own in deciders.items()))
        if harmony.copy and (copy := text(harmony.copy)) in used:
            last = sorted({letter for each in self.learnt for row in each.rows for letter in row.form if letter != " "})
            rules += [f"! {copy} repeats the letter before it.", f"$Any = {letters.one_of(last)}"]
            rules += [f"0 -> $Any1 / $Any1 ^? _ {copy}", f"{copy} -> 0"]
        rules += self.language.particles.rules(used)
        yield from ("", "Rules", *rules) if rules else ()

    def _examples(self) -> Iterator[str]:
        for each in self.learnt:
            for row in each.rows[:_EXAMPLES]:
                yield f"Example {self.language.letters.word(row.form).replace('*', chr(92) + '*')}"


def _as_cell(word: str) -> str:
    """A backslash keeps the reader of tables from taking a word for a note, a number or a total."""
    word = re.sub(r"(?<=\w)\\ (?=\w)", " ", word)
    is_plain = word[0] == "\\" or word[0].isalpha() and not re.match(r"(?i)(sub)?total|true$|false$|form$", word)
    return word if is_plain else "\\" + word
