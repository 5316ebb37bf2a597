"""Turkish nouns with number, possessive, case, vowel harmony and voicing.

The roots are those of google-research/turkish-morphology. Its marks for vowel loss, gemination and the y of su are
dropped on both sides, and compounds inflect like simple roots.
"""

import random
import re
from collections.abc import Sequence
from pathlib import Path

Root = tuple[str, str]  # lemma, underlying form

_NUMBER = ["<sg>", "<pl>"]
_POSSESSIVE = ["", "<p1s>", "<p2s>", "<p3s>", "<p1p>", "<p2p>", "<p3p>"]
_CASE = ["<nom>", "<acc>", "<dat>", "<loc>", "<abl>", "<gen>"]

# The table writes K and Ç for stops that never voice, and { [ % } for back vowels that take front suffixes.
_MARKS: dict[str, str | int | None] = {"K": "k", "Ç": "ç", "{": "<fa>", "[": "<faa>", "%": "<fo>", "}": "<fu>"}
_VOICING = {"p~": "<B>", "t~": "<D>", "k": "<G>", "ç": "<C>"}

_INFLECTION = """
Class Number 1
<sg>:             U[num sg]
<pl>:l<A>r        U[num pl]

Class Possessive 0..1
<p1s>:<H>m
<p2s>:<H>n
<p1p>:<H>m<I>z
<p2p>:<H>n<I>z
<p3s>:<S><I>      U[third yes]
<p3p>:l<A>r<I>    U[third yes] U[num sg]
<p3p>:<I>         U[third yes] U[num pl]

Class Case 1
<nom>:
<gen>:<N><I>n
<acc>:<Y><I>      -[third yes]
<dat>:<Y><A>      -[third yes]
<loc>:<T><A>      -[third yes]
<abl>:<T><A>n     -[third yes]
<acc>:n<I>        +[third yes]
<dat>:n<A>        +[third yes]
<loc>:nd<A>       +[third yes]
<abl>:nd<A>n      +[third yes]

Constraints
Root << Number << Possessive << Case

Rules
$V = [aeıioöuüâîû] | <A> | <I>
$C = [bcçdfgğhjklmnprsştvyz] | <B> | <C> | <D> | <G>
$Gap = $C | ^ | <I>
<H> -> 0 / ($V | <fa> | <faa> | <fo> | <fu>) ^ _
<Y> -> 0, <S> -> 0, <N> -> 0 / $C ^ _
<H> -> <I>, <Y> -> y, <S> -> s, <N> -> n
<G> -> g / n _ ^ $V
<B> -> b, <C> -> c, <D> -> d, <G> -> ğ / _ ^ $V
<B> -> p, <C> -> ç, <D> -> t, <G> -> k
<T> -> t / [çfhkpsşt] ^ _
<T> -> d
<A> -> a / [aıouâû] ($Gap | <A>)* _
<A> -> e
<I> -> u / [ouû] $Gap* _
<I> -> ü / ([öü] | <fo> | <fu>) $Gap* _
<I> -> ı / [aıâ] $Gap* _
<I> -> i, <fa> -> a, <faa> -> â, <fo> -> o, <fu> -> u
"""

# Continuation classes do the work of the features.
_LEXC = """
LEXICON Number
<sg>:0 Possessive ;
<pl>:^l<A>r Possessive ;
<sg><p3p>:^l<A>r<I> AfterThird ;
<pl><p3p>:^l<A>r^<I> AfterThird ;
LEXICON Possessive
Case ;
<p1s>:^<H>m Case ;
<p2s>:^<H>n Case ;
<p1p>:^<H>m<I>z Case ;
<p2p>:^<H>n<I>z Case ;
<p3s>:^<S><I> AfterThird ;
LEXICON Case
<nom>:0 # ;
<gen>:^<N><I>n # ;
<acc>:^<Y><I> # ;
<dat>:^<Y><A> # ;
<loc>:^<T><A> # ;
<abl>:^<T><A>n # ;
LEXICON AfterThird
<nom>:0 # ;
<gen>:^<N><I>n # ;
<acc>:^n<I> # ;
<dat>:^n<A> # ;
<loc>:^nd<A> # ;
<abl>:^nd<A>n # ;
"""

_SCRIPT = """
define V [a|e|ı|i|o|ö|u|ü|â|î|û|"<A>"|"<I>"];
define C [b|c|ç|d|f|g|ğ|h|j|k|l|m|n|p|r|s|ş|t|v|y|z|"<B>"|"<C>"|"<D>"|"<G>"];
define Gap [C|"^"|"<I>"];
define Rules ["<H>" -> 0 || [V|"<fa>"|"<faa>"|"<fo>"|"<fu>"] "^" _]
    .o. [["<Y>"|"<S>"|"<N>"] -> 0 || C "^" _]
    .o. ["<H>" -> "<I>", "<Y>" -> y, "<S>" -> s, "<N>" -> n]
    .o. ["<G>" -> g || n _ "^" V]
    .o. ["<B>" -> b, "<C>" -> c, "<D>" -> d, "<G>" -> ğ || _ "^" V]
    .o. ["<B>" -> p, "<C>" -> ç, "<D>" -> t, "<G>" -> k]
    .o. ["<T>" -> t || [ç|f|h|k|p|s|ş|t] "^" _]
    .o. ["<T>" -> d]
    .o. ["<A>" -> a || [a|ı|o|u|â|û] [Gap|"<A>"]* _]
    .o. ["<A>" -> e]
    .o. ["<I>" -> u || [o|u|û] Gap* _]
    .o. ["<I>" -> ü || [ö|ü|"<fo>"|"<fu>"] Gap* _]
    .o. ["<I>" -> ı || [a|ı|â] Gap* _]
    .o. ["<I>" -> i, "<fa>" -> a, "<faa>" -> â, "<fo>" -> o, "<fu>" -> u]
    .o. ["^" -> 0];
read lexc nouns.lexc
define Lexicon;
regex Lexicon .o. Rules;
"""


def read_roots(data: Path) -> list[Root]:
    header, *rows = (line.split("\t") for line in (data / "turkish-nouns.tsv").read_text("utf-8").splitlines())
    root, marked = header.index("root"), header.index("morphophonemics")
    return sorted({(row[root], _underlying(row[root].lower() if row[marked] == "~" else row[marked])) for row in rows})


def _underlying(marked: str) -> str:
    form = re.sub("(p~|t~|k|ç)$", lambda stop: _VOICING[stop[0]], re.sub('[?"^]', "", marked))
    return form.replace("~", "").translate(str.maketrans(_MARKS))


def analyses(roots: Sequence[Root], count: int) -> list[str]:
    rng = random.Random(0)
    slots = [[lemma for lemma, _ in roots], _NUMBER, _POSSESSIVE, _CASE]
    return ["".join(rng.choice(slot) for slot in slots) for _ in range(count)]


def _entries(roots: Sequence[Root]) -> list[str]:
    return [lemma if lemma == form else f"{lemma}:{form}" for lemma, form in roots]


def grammar(roots: Sequence[Root]) -> str:
    return "\n".join(["Class Root 1 lemma", *_entries(roots), _INFLECTION])


def foma_sources(roots: Sequence[Root]) -> dict[str, str]:
    body = "LEXICON Root\n" + "".join(f"{entry} Number ;\n" for entry in _entries(roots)) + _LEXC
    lexc = f"Multichar_Symbols {' '.join(sorted(set(re.findall('<.+?>', body))))}\n{body}"
    return {"nouns.lexc": re.sub("[<>^]", r"%\g<0>", lexc), "main.foma": _SCRIPT}
