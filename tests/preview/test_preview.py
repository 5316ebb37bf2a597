"""Answers from edited entries, against a whole compile of the edited files."""

import random
from itertools import islice

import pytest
from support import checkouts

from morphotax.analyzer import Analyzer
from morphotax.editor.forms import first_forms
from morphotax.preview import Preview
from morphotax.preview.hunks import hunks
from morphotax.project import compile_sources, open_sources

LEXC = """\
Multichar_Symbols +N +Pl +Cmp +Unused %^WG %{A%} ch @P.C.on@ @D.C.on@
LEXICON Root
Nouns ;
< "+N":0 [ 1 | 2 ]+ > # ;
LEXICON Noun
+N: Number ;
+Cmp:%^WG Nouns ;
LEXICON Number
# ;
@D.C.on@+Pl:@D.C.on@%^WGt%{A%} # ;
LEXICON Spare
+N+Unused:s Number ;
LEXICON Nouns
kukko Noun ;
lampu:lampu Noun "weight: 2" ;
chat Number ; ! one letter
@P.C.on@sana:@P.C.on@sana Noun ;
kukko Noun ;
"""
TWOL = """\
Alphabet a h k l m n o p s t u c %^WG:0 %{A%}:a %{A%}:o k:0 ;
Rules
"Gradation" k:0 <=> k _ o %^WG: ;
"Harmony" %{A%}:o <=> o :0 t _ ;
"""
RULES = 'k -> 0 || k _ o "^WG" .o. "^WG" -> 0 .o. "{A}" -> o || o t _ .o. "{A}" -> a'
NATIVE = 'Include "a.lexc"\nInclude "a.twol"\nConstraints\n{Nouns} = 0..2\nRules\nu -> o / _ k in Nouns\n'
DIX = """\
<dictionary><sdefs><sdef n="n"/><sdef n="pl"/><sdef n="adv"/></sdefs><pardefs>
<pardef n="kuk/ko"><e><p><l>ko</l><r>ko<s n="n"/></r></p></e>
<e><p><l>ot</l><r>ko<s n="n"/><s n="pl"/></r></p></e></pardef>
<pardef n="sana"><e><p><l/><r><s n="n"/></r></p></e><e r="LR"><p><l>t</l><r><s n="n"/><s n="pl"/></r></p></e></pardef>
</pardefs>
<section id="main" type="standard">
<e lm="kukko"><i>kuk</i><par n="kuk/ko"/></e>
<e lm="sana"><i>sana</i><par n="sana"/></e> <!-- a word -->
<e><i>puk</i><par n="kuk/ko"/><par n="sana"/></e>
<!-- more -->
<!-- and more -->
<!-- and more still -->
</section></dictionary>
"""
STEMS = "lang-xxx/src/fst/morphology/stems/nouns.lexc"
# The files, the grammar, its target, the file to edit, and what its new entries may look like.
_PLAIN = ["{0} Noun ;", "{0}:{0}ko Number ;", "{0} Spare ;", '{0} # "weight: 1" ;', "@P.C.on@{0} Noun ; ! x"]
_GIELLA = ["{0}+N:{0}kko Noun ;", "{0}+CmpNP/Last+N+Sem/Ani:{0} Noun ;", "{0}+N+Err/Orth:{0} Number ;"]
_APERTIUM = ["{0} N ;", "ev:{0} N ; ! Dir/LR", "ev:{0} N ; ! Dir/RL", "{0} N ; ! Err/Orth"]
_DIX = ['<e><i>{0}</i><par n="kuk/ko"/></e>', '<e r="RL" w="1"><p><l>{0}</l><r>ko<s n="adv"/></r></p></e>']
GRAMMARS = {
    "dix": ({"a.dix": DIX}, ["a.dix"], None, "a.dix", _DIX),
    "twolc": ({"a.lexc": LEXC, "a.twol": TWOL}, ["a.lexc", "a.twol"], None, "a.lexc", _PLAIN),
    "script": (
        {"a.lexc": LEXC, "a.foma": f"set flag-is-epsilon ON\nread lexc a.lexc\ndefine L;\nregex L .o. {RULES};\n"},
        ["a.foma"],
        None,
        "a.lexc",
        _PLAIN,
    ),
    "our rules": ({"a.lexc": LEXC, "a.twol": TWOL, "a.morph": NATIVE}, ["a.morph"], None, "a.lexc", _PLAIN),
    **{
        name: (checkouts.GIELLA, ["lang-xxx"], name, STEMS, _GIELLA)
        for name in ("analyser-gt-desc", "analyser-gt-norm")
    },
    **{
        name: (checkouts.APERTIUM, ["apertium-xxx"], name, "apertium-xxx/apertium-xxx.xxx.lexc", _APERTIUM)
        for name in ("automorf", "autogen")
    },
}


def made(folder, name):
    files, paths, target, stems, _ = GRAMMARS[name]
    checkouts.write(folder, files)
    return lambda: compile_sources(open_sources([str(folder / path) for path in paths], None, target))[
        0
    ], folder / stems


def readings(project, word):
    found = Analyzer(project).analyze(word, fallback="exact,case")
    return [(each.text, each.weight, each.method, each.lemma, each.features) for each in found]


@pytest.mark.parametrize("name", GRAMMARS)
def test_random_edits_give_the_answers_of_a_whole_compile(tmp_path, name):
    compiled, stems = made(tmp_path, name)
    chance, lines, changed = random.Random(name), stems.read_text("utf-8").split("\n"), 0
    letters = "aefilrvş" if "apertium" in str(stems) else "aklmnopsu"
    start = 2 + max(n for n, line in enumerate(lines) if line.startswith(("LEXICON Nouns", "LEXICON Root", "<section")))
    comment, entry = ("<!-- -->", "<e><i>{0}</i></e>") if name == "dix" else ("! nothing", "{0} # ;")
    lines.insert(start - 1, entry.format(letters))  # so that no removal takes a letter's last use
    stems.write_text("\n".join(lines), "utf-8")
    preview = Preview(first := compiled())
    for _ in range(6):
        for at in chance.choices(range(start, start + 3), k=2):
            new = chance.choice(GRAMMARS[name][4]).format("".join(chance.choices(letters, k=2)))
            lines[at : at + chance.randrange(2)] = [new if chance.random() < 0.8 else comment]
        stems.write_text("\n".join(lines), "utf-8")
        assert preview.follow([str(stems)])
        whole = compiled()
        pairs = [pair for each in (first, whole) for pair in islice(Analyzer(each).words(seed=chance.randrange(99)), 6)]
        for word, text in ((word, analysis.text) for word, analysis in pairs):
            for typed in (word, word.upper()):
                assert readings(preview.for_word(typed), typed) == readings(whole, typed)
            assert preview.for_analysis(text).finder.generate(text) == whole.finder.generate(text)
            changed += readings(first, word) != readings(whole, word)
        for lemma in {analysis.lemma for _, analysis in pairs[::4]}:
            assert str(Analyzer(preview.for_lemma(lemma)).paradigm(lemma)) == str(Analyzer(whole).paradigm(lemma))
    assert changed


def test_a_new_stem_compounds_with_old_ones_and_keeps_its_line(tmp_path):
    compiled, stems = made(tmp_path, "twolc")
    preview = Preview(compiled())
    stems.write_text(LEXC.replace("LEXICON Nouns\n", "LEXICON Nouns\n\npukko Noun ;\n"), "utf-8")
    assert preview.follow([str(stems)])
    (reading,) = Analyzer(preview.for_word("pukolampu")).explain("pukolampu").readings
    assert reading.analysis == "pukko+Cmplampu+N"
    assert [each.line for each in reading.morphemes if each.gloss[:1].isalpha()] == [15, 17]
    whole = compiled()
    for line, text in ((15, "pukko Noun ;"), (16, "kukko Noun ;")):
        small = preview.for_line(str(stems), line)
        forms = first_forms(small, small.core, str(stems), line, text)
        assert forms and forms == first_forms(whole, whole.core, str(stems), line, text)


def test_a_word_is_cut_into_the_symbols_of_the_whole_grammar(tmp_path):
    compiled, stems = made(tmp_path, "twolc")
    preview = Preview(compiled())
    stems.write_text(LEXC + "c0hu # ;\n", "utf-8")  # lookup reads ch as one symbol
    assert preview.follow([str(stems)]) is False  # c and h are new
    stems.write_text(LEXC + "ach # ;\nc0ho # ;\n", "utf-8")
    preview = Preview(compiled())
    stems.write_text(LEXC + "ach # ;\nc0ho # ;\nc0hu # ;\n", "utf-8")
    assert preview.follow([str(stems)])
    assert readings(preview.for_word("chu"), "chu") == readings(compiled(), "chu")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("chat Number ;", "chat Number"),
        ("chat Number ;", "chat Missing ;\nchat Number ;"),
        ("chat Number ;", "chat\nNumber ;"),
        ("chat Number ;", "chat Number ;\nEND"),
        ("chat Number ;", "chat Number ;\nLEXICON More\nkukko # ;"),
        ("chat Number ;", "chat Number ;\n< k+ > # ;"),
        ("chat Number ;", "chat Number ;\nzoo # ;"),
        ("chat Number ;", "chat Number ;\nkuk ko Noun ;"),
        ("lampu:lampu", "kukko"),
        ("+Unused %^WG", "+Unused ku %^WG"),
        ('< "+N":0 [ 1 | 2 ]+ > # ;', ""),
    ],
)
def test_any_other_edit_needs_a_compile(tmp_path, old, new):
    compiled, stems = made(tmp_path, "twolc")
    preview = Preview(compiled())
    stems.write_text(LEXC.replace(old, new), "utf-8")
    assert not preview.follow([str(stems)])


@pytest.mark.parametrize(
    ("path", "line"),
    [("shared-names/names.lexc", "Oka+N+Prop:Oka Name ;"), ("lang-xxx/src/fst/filters/relax.regex", "! a remark")],
)
def test_so_does_a_file_that_the_recipe_rewrites_or_compiles(tmp_path, path, line):
    preview = Preview(made(tmp_path, "analyser-gt-desc")[0]())
    assert not preview.follow([str(tmp_path / path)], {str(tmp_path / path): checkouts.GIELLA[path] + line})


def test_hunks_turn_one_text_into_the_other():
    chance = random.Random(0)
    for _ in range(30):
        old = [str(chance.randrange(chance.choice((3, 10_000)))) for _ in range(chance.randrange(1500))]
        new = list(old)
        for _ in range(4):
            at = chance.randint(0, len(new))
            new[at : at + chance.choice((0, 1, 50))] = "abc" * chance.choice((0, 1, 20))
        patched = list(old)
        for hunk in reversed(list(hunks(old, new))):
            patched[hunk.old.start : hunk.old.stop] = new[hunk.new.start : hunk.new.stop]
        assert patched == new
