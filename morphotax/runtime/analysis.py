"""One reading of a word."""

from functools import cached_property
from typing import Any, NamedTuple
from unicodedata import normalize

from .._kernel import set_analysis_class
from ..support.errors import MorphotaxError
from .codebook import Morpheme
from .finder import Finder


class _Detached(NamedTuple):
    """The parts of an analysis that has left its analyzer, for another process."""

    lemma: str
    features: dict[str, str]
    morphemes: tuple[Morpheme, ...]
    tags: dict[str, list[str]]
    variant: bool = False


class _Known(NamedTuple):
    meanings: list[str]
    surfaces: list[str]


class _Details:
    """What the morphemes of an analysis work out only when one of them is asked."""

    def __init__(self, finder: Finder, path: bytes, word: str, spelt: str) -> None:
        self._finder, self._path, self._word, self._spelt = finder, path, word, spelt

    @cached_property
    def meanings(self) -> list[str]:
        return self._finder.meanings(self._path)

    @cached_property
    def surfaces(self) -> list[str]:
        return self._finder.surfaces(self._path, normalize("NFC", self._spelt), normalize("NFC", self._word))

    def __reduce__(self) -> tuple[Any, ...]:
        return _Known, (self.meanings, self.surfaces)


class Analysis:
    """`cities` read as `city<pl>`. All but `text` and `weight` is worked out when it is asked for."""

    # The kernel fills them. Those that would hold what is usual stay empty.
    __slots__ = ("_forgiven", "_method", "_owner", "_path", "_spelt", "_word", "text", "weight")
    text: str
    weight: float
    _path: bytes
    _owner: Finder | _Detached
    _word: str  # as it was given
    _spelt: str  # as the path has it, if that may be otherwise
    _method: str
    _forgiven: tuple[str, ...]

    @property
    def method(self) -> str:
        """Which kind of lookup found it: "exact", "case", "tolerant" or "guess"."""
        return getattr(self, "_method", "exact")

    @property
    def guessed(self) -> bool:
        return self.method == "guess"

    @property
    def forgiven(self) -> tuple[str, ...]:
        """What tolerant lookup let pass, such as "letter case"."""
        return getattr(self, "_forgiven", ())

    @property
    def variant(self) -> bool:
        """Whether it needs a morpheme or a rule that is `analysis-only`, so that the word is not one to generate."""
        owner = self._owner
        return owner.variant if isinstance(owner, _Detached) else owner.is_variant(self._path)

    @property
    def lemma(self) -> str:
        owner = self._owner
        if isinstance(owner, _Detached):
            return owner.lemma
        return owner.restored(owner.lemma(self._path), self._word) if owner.has_wildcard else owner.lemma(self._path)

    @property
    def features(self) -> dict[str, str]:
        owner = self._owner
        return dict(owner.features) if isinstance(owner, _Detached) else owner.features(self._path)

    @property
    def morphemes(self) -> tuple[Morpheme, ...]:
        owner = self._owner
        if isinstance(owner, _Detached):
            return owner.morphemes
        morphemes = owner.codebook.morphemes(owner.codebook.segments(self._path, self._word))
        details = _Details(owner, self._path, self._word, getattr(self, "_spelt", self._word))
        for number, morpheme in enumerate(morphemes):
            morpheme._details, morpheme._number = details, number
        return morphemes

    def tags(self, tagset: str = "UniMorph") -> list[str]:
        """The features as the grammar spells them in "UniMorph" or "UD"; empty where it does not say.

        Of a lexc or lexd grammar without a tagset, the default gives its own tags: N and Pl for `cat+N+Pl`. "UD" then
        gives what those usually mean.
        """
        if tagset not in ("UniMorph", "UD"):
            raise MorphotaxError(f"no tagset is called {tagset!r}\nThe tagsets are UniMorph and UD.")
        owner = self._owner
        return list(owner.tags[tagset]) if isinstance(owner, _Detached) else owner.tags(self._path, tagset)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        notes = [f"weight={self.weight:g}"] * bool(self.weight) + ["guessed=True"] * self.guessed
        notes += [f"forgiven={self.forgiven!r}"] * bool(self.forgiven)
        return f"Analysis({', '.join((repr(self.text), *notes))})"

    def _repr_html_(self) -> str:
        from html import escape

        from ..support.display import html_cells

        morphemes, parts = self.morphemes, {"form": "form", "gloss": "gloss", "class": "cls"}
        if any(each.meaning for each in morphemes):
            parts["meaning"] = "meaning"
        rows = (
            f"<tr><th>{name}</th>{html_cells('td', (getattr(each, part) or '∅' for each in morphemes))}</tr>"
            for name, part in parts.items()
        )
        notes = [f"{name}={value}" for name, value in self.features.items()]
        notes += [f"weight {self.weight:g}"] * bool(self.weight) + [self.method] * (self.method != "exact")
        heading = f"<b>{escape(self.text)}</b> {escape(', '.join((*notes, *self.forgiven)))}"
        return f"<div>{heading}<table>{''.join(rows)}</table></div>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Analysis):
            return NotImplemented
        if any(getattr(self, part) != getattr(other, part) for part in _IDENTITY):
            return False
        return [each.meaning for each in self.morphemes] == [each.meaning for each in other.morphemes]

    def __hash__(self) -> int:
        return hash((self.text, self.weight))

    def __reduce__(self) -> tuple[Any, ...]:
        tags = {name: self.tags(name) for name in ("UniMorph", "UD")}
        parts = _Detached(self.lemma, self.features, self.morphemes, tags, self.variant)
        slots = {"text": self.text, "weight": self.weight, "_method": self.method, "_forgiven": self.forgiven}
        return Analysis, (), (None, {**slots, "_owner": parts})


_IDENTITY = ("text", "weight", "method", "forgiven", "morphemes", "features")
set_analysis_class(Analysis)


def make_analysis(
    owner: Finder,
    text: str,
    weight: float,
    path: bytes,
    method: str,
    forgiven: tuple[str, ...] = (),
    *,
    word: str,
    spelt: str = "",
) -> Analysis:
    """`word` is as it was given, and `spelt` as the grammar has it, where the two differ."""
    made = Analysis()
    made._word = normalize("NFC", word)
    made._spelt = spelt or made._word
    made.text = normalize("NFC", text) if owner.machine.decomposed else text
    made.weight, made._path, made._owner, made._method, made._forgiven = weight, path, owner, method, forgiven
    return made
