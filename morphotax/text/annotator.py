"""From a stream of text or CoNLL-U to sentences whose tokens have their readings, the best first."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple

from .._kernel import conventional_tags
from ..guessing import methods
from ..machine.machine import SPELT_TAGS
from ..project import Project
from ..runtime.analysis import Analysis
from ..runtime.codebook import tag_name
from ..runtime.finder import Finder
from ..support.errors import LimitError
from . import names, ud
from .inputs import Report, fail
from .memo import Memo
from .reading import Reader
from .records.model import core_of, has_letters
from .sentence import Sentence, Token, Word
from .splitting import Splitter
from .tokens import Span, Tokenizer, is_address

ATTACHMENT, GLOSSES = "context", "glosses"  # under which a machine carries the models of a treebank and of glossed text
METHODS = ("exact", "case", "guess")  # no spelling is corrected
_MINOR = ("ADP", "AUX", "CCONJ", "DET", "PRON", "SCONJ")
_OPENERS = frozenset(".!?:“«„¿¡")  # after these a capital may be a sentence's


class Readings(NamedTuple):
    analyses: Sequence[Analysis]
    words: tuple[Word, ...]


def default_methods(project: Project) -> Sequence[str]:
    return METHODS if methods.can_guess(project) else METHODS[:-1]


def is_unranked(finder: Finder) -> bool:
    """Other tools' grammars seldom have weights."""
    return SPELT_TAGS in finder.machine.properties and not any(finder.machine.weights)


def joints(text: str) -> int:
    """Where nothing else tells, a reading with fewer members is likelier: şey<n>, before şey<n>+i<cop>."""
    return text.count(">+") + text.count("#")


class Annotator:
    """Takes each word by itself. `TrainedAnnotator` looks at its neighbours."""

    in_context = False

    def __init__(self, project: Project, fallback: Sequence[str] | str | None = None, report: Report = fail) -> None:
        self.methods = default_methods(project) if fallback is None else methods.check_methods(fallback)
        if "guess" in self.methods and fallback is not None and not methods.can_guess(project):
            methods.guess(project, "a")  # fails now, and not at the first unknown word
        self.may_guess = fallback is None or "guess" in self.methods
        self.project, self.report = project, report
        self.reader = Reader(project, True, fallback=self.methods)
        self.reader.unmarked = (
            "exact",
            "case",
        )  # the stream shows the capital, and a further tag would upset its rules
        self._unranked = project.finder.part(is_unranked)
        self._readings = Memo(self._read, 20_000)
        self._first = Memo(partial(self._read, is_first=True), 20_000)
        self._whole = Memo(self._read_whole, 20_000)
        self._cuts = Memo(self._cut, 20_000)

    @cached_property
    def tokenizer(self) -> Tokenizer:
        return self.reader.tokenizer(across_lines=True)

    @cached_property
    def knows_ud(self) -> bool:
        """Whether it can tell parts of speech and features."""
        codebook = self.project.finder.codebook
        tags = [tag_name(name) for name in codebook.tag_names]
        return "UD" in codebook.tagsets or bool(conventional_tags(tags))

    @cached_property
    def _has_names(self) -> bool:
        return any("PROPN" in rule.tags for rule in self.project.finder.codebook.tagsets.get("UD", ()))

    def looked_up(self, word: str) -> list[Analysis]:
        """As the grammar ranks them. A word that passes a limit is reported, and has none."""
        try:
            return [] if "\ufffd" in word else self.ranked(self.reader.look_up(word))
        except LimitError as error:
            self.report(str(error))
            return []

    def analyses(self, word: str) -> list[Analysis]:
        """Of a word that is taken by itself, and not as the first of a sentence."""
        if names.has_capital(word) or is_address(word):
            return list(self._readings[word].analyses)
        return self.looked_up(word)

    def ranked(self, analyses: list[Analysis]) -> list[Analysis]:
        if len(analyses) > 1 and self._unranked:
            return sorted(analyses, key=lambda each: (len(each.forgiven), joints(each.text)))
        return analyses

    def knows(self, word: str) -> bool:
        """Without a guess."""
        analyses = self._readings[word].analyses
        return bool(analyses) and not analyses[0].guessed

    def _read(self, word: str, is_first: bool = False) -> Readings:
        analyses, form = self.looked_up(word), " ".join(word.split())
        try:
            if analyses and analyses[0].guessed and is_address(word):
                analyses = []
            elif names.has_capital(word) and (name := self._as_name(form, analyses, is_first)):
                return name
            return Readings(analyses, ud.words_of(form, analyses))
        except LimitError as error:  # a lemma and features are worked out only now
            self.report(str(error))
            return Readings((), (ud.unknown_word(word),))

    def _as_name(self, word: str, analyses: list[Analysis], is_first: bool) -> Readings | None:
        """Of a word with a capital, unless it is known. A first word is one only if the grammar has names."""
        if analyses and names.is_mere_variant(word, analyses):
            analyses = methods.guess(self.project, word) if "guess" in self.methods else []
        elif analyses and not analyses[0].guessed:
            return None
        if names.is_common_noun(word, analyses):
            analyses = sorted(analyses, key=lambda each: bool(each.forgiven))
            return Readings(analyses, ud.words_of(word, analyses))
        if is_first and not (self._has_names and analyses or names.is_name_anywhere(word)):
            return None
        found = names.as_names(word, analyses)
        kept = set(map(id, found))
        others = [each for each in analyses if id(each) not in kept] if found else []
        return Readings([*found, *others], names.words_of_name(word, found))

    def _reading_of(self, word: str, is_first: bool) -> Readings:
        return self._first[word] if is_first and not self.knows(word) else self._readings[word]

    def _one_word(self, form: str, is_first: bool) -> Readings:
        """Of what is given as one syntactic word, so the best reading without a clitic."""
        found = self._reading_of(form, is_first)
        return found if len(found.words) == 1 else self._whole[form]

    def _read_whole(self, form: str) -> Readings:
        analyses = self._readings[form].analyses
        whole = sorted(analyses[:20], key=lambda each: len(ud.pieces_of(form, each)) > 1)
        word = ud.as_cited(ud.pieces_of(form, whole[0], split=False)[0], whole[0])
        return Readings([*whole, *analyses[20:]], (word,))

    def _is_minor(self, word: str) -> bool:
        analyses, words = self._readings[word] if self.reader.is_word(word) else ((), ())
        return bool(analyses) and words[0].upos in _MINOR

    def split(self, pieces: Iterable[str]) -> Iterator[Sentence]:
        """Sentences with tokens but no readings yet. The blanks between them come as sentences without tokens."""
        for text, spans in Splitter(self.tokenizer, self.reader.is_word, self._is_minor).sentences(pieces):
            yield Sentence(text, [Token(text[start:end], start, end, ()) for start, end in spans])

    def split_at_spaces(self, text: str) -> Sentence:
        """As in interlinear text, no token has a space. A word is cut further only into pieces that are all known."""
        tokens = []
        for found in re.finditer(r"\S+", text):
            word, at = found[0], found.start()
            tokens += [Token(word[start:end], at + start, at + end, ()) for start, end in self._cuts[word]]
        return Sentence(text, tokens)

    def stays_whole(self, word: str) -> bool:
        return self.knows(word)

    def _cut(self, word: str) -> Sequence[Span]:
        start, end = core_of(word)
        if word.isalpha() or not has_letters(word):
            return [(start, end)]
        if not self.stays_whole(word[start:end]):
            spans = self.tokenizer.cut(word)
            words = [word[slice(*each)] for each in spans if has_letters(word[slice(*each)])]
            if words and all(self.knows(each) for each in words):
                return spans
        return [(left, right) for left, right in pairwise((0, start, end, len(word))) if left < right]

    def annotate(self, sentence: Sentence) -> Sentence:
        """A token that comes with its words keeps their forms."""
        tokens, is_first = [], True
        for token in sentence.tokens:
            if token.words:
                tokens += self._given(token, is_first)
            else:
                tokens.append(Token(token.word, token.start, token.end, *self._reading_of(token.word, is_first)))
            is_first = token.word in _OPENERS or is_first and not any(map(str.isalpha, token.word))
        return sentence._replace(tokens=tokens)

    def _given(self, token: Token, is_first: bool) -> list[Token]:
        """A multiword token stays whole if the grammar reads it as so many words. Otherwise each is looked up."""
        forms = [word.form for word in token.words]
        if len(forms) > 1:
            analyses = self._readings[token.word].analyses
            for at, analysis in enumerate(analyses[:20]):
                pieces = ud.pieces_of(token.word, analysis)
                if len(pieces) == len(forms) and not analysis.guessed:
                    cited = (ud.as_cited(piece, analysis) for piece in pieces)
                    words = tuple(word._replace(form=form) for word, form in zip(cited, forms, strict=True))
                    return [token._replace(analyses=[analysis, *analyses[:at], *analyses[at + 1 :]], words=words)]
        return [
            Token(form, start, end, analyses, (words[0]._replace(form=form),))
            for form, (start, end) in zip(forms, spans_within(token, forms), strict=True)
            for analyses, words in [self._one_word(form, is_first and start == token.start)]
        ]


def spans_within(token: Token, forms: Sequence[str]) -> list[tuple[int, int]]:
    """Where the words stand in their token. Those of French du, de and le, stand nowhere, and share it out."""
    spans, at = [], token.start
    for form in forms[:-1]:
        spans.append((at, min(at + len(form), token.end)))
        at = spans[-1][1]
    return [*spans, (at, token.end)]
