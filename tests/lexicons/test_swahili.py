"""The Swahili grammar against paradigms written out from knowledge of the language."""

import pytest

import morphotax

PERSONS = ["<1sg>", "<2sg>", "<cl1>", "<1pl>", "<2pl>", "<cl2>"]
CLASSES = [f"cl{number}" for number in (*range(1, 12), 15, 16, 17, 18)]


@pytest.fixture(scope="module")
def swahili():
    return morphotax.load("swahili")


@pytest.mark.parametrize(
    ("analysis", "forms"),
    [
        ("{}<prs>soma", "ninasoma unasoma anasoma tunasoma mnasoma wanasoma"),
        ("<neg>{}<prs>soma", "sisomi husomi hasomi hatusomi hamsomi hawasomi"),
        ("{}<gnomic>soma", "nasoma wasoma asoma twasoma mwasoma wasoma"),
        ("{}<pst>soma", "nilisoma ulisoma alisoma tulisoma mlisoma walisoma"),
        ("<neg>{}<pst>soma", "sikusoma hukusoma hakusoma hatukusoma hamkusoma hawakusoma"),
        ("<neg>{}<prf>soma", "sijasoma hujasoma hajasoma hatujasoma hamjasoma hawajasoma"),
        ("<neg>{}<fut>la", "sitakula hutakula hatakula hatutakula hamtakula hawatakula"),
        ("<neg>{}<prs>la", "sili huli hali hatuli hamli hawali"),
        ("<neg>{}<prs>rudi", "sirudi hurudi harudi haturudi hamrudi hawarudi"),
        ("<neg>{}<prs>ona", "sioni huoni haoni hatuoni hamwoni hawaoni"),
        ("{}<sbjv>enda", "niende uende aende twende mwende waende"),
        ("<neg>{}<sbjv>ja", "nisije usije asije tusije msije wasije"),
        ("{}<prf>isha", "nimekwisha umekwisha amekwisha tumekwisha mmekwisha wamekwisha"),
    ],
)
def test_persons(swahili, analysis, forms):
    for person, form in zip(PERSONS, forms.split(), strict=True):
        assert swahili.generate(analysis.format(person))[0] == form
        assert analysis.format(person) in map(str, swahili.analyze(form))


@pytest.mark.parametrize(
    ("tags", "forms"),
    [
        ("V;FIN;IND;PRES;1;SG", "ninapika ninakunywa ninajaribu"),
        ("V;FIN;IND;PST;2;SG", "ulipika ulikunywa ulijaribu"),
        ("V;FIN;IND;PST;PRF;3;SG;LGSPEC1", "amepika amekunywa amejaribu"),
        ("V;FIN;IND;FUT;3;PL;LGSPEC5", "zitapika zitakunywa zitajaribu"),
        ("V;FIN;IND;COND;PRES;1;PL", "tungepika tungekunywa tungejaribu"),
        ("V;FIN;IND;COND;PST;2;PL", "mngalipika mngalikunywa mngalijaribu"),
        ("V;FIN;IND;LGSPEC10;3;PL;LGSPEC1", "wakapika wakanywa wakajaribu"),
        ("V;FIN;SUBJ;LGSPEC10;1;PL", "tukapike tukanywe tukajaribu"),
        ("V;FIN;SUBJ;COM;PST;2;SG", "ukipika ukinywa ukijaribu"),
        ("V;FIN;SUBJ;1;PL", "tupike tunywe tujaribu"),
        ("V;FIN;INDF3;SG;LGSPEC4", "chapika chanywa chajaribu"),
        ("V;FIN;IND;HAB;PL", "hupika hunywa hujaribu"),
        ("V;FIN;IND;PRES;NEG;1;PL", "hatupiki hatunywi hatujaribu"),
        ("V;FIN;IND;PST;1;SG;ARGAC1P", "nilitupika nilitunywa nilitujaribu"),
        ("V;FIN;IMP;SG", "pika kunywa jaribu"),
        ("V;FIN;IMP;PL", "pikeni kunyweni jaribuni"),
        ("V;NFIN", "kupika kunywa kujaribu"),
        ("V;NFIN;NEG", "kutopika kutokunywa kutojaribu"),
        ("VERB|Mood=Ind|Number=Sing|Person=1|Polarity=Neg|Tense=Past|VerbForm=Fin", "sikupika sikunywa sikujaribu"),
    ],
)
def test_plain_short_and_borrowed_verbs(swahili, tags, forms):
    assert [form for lemma in ("pika", "nywa", "jaribu") for form in swahili.inflect(lemma, tags)] == forms.split()


def test_negation_stands_at_both_ends(swahili):
    (analysis,) = swahili.analyze("hatukisomi")
    assert [morpheme.form for morpheme in analysis.morphemes if morpheme.form] == ["ha", "tu", "ki", "som", "i"]
    assert (analysis.lemma, analysis.features["polarity"], analysis.features["object"]) == ("soma", "neg", "cl7")


def test_the_conditional_has_two_negatives(swahili):
    assert set(swahili.generate("<neg><1pl><cond>soma")) == {"hatungesoma", "tusingesoma"}


def test_enda_may_go_without_its_augment(swahili):
    assert swahili.generate("<cl1><prs>enda") == ["anakwenda", "anaenda"]


@pytest.mark.parametrize(
    "word",
    [
        *("hatusoma", "tusomi", "hatunasomi", "hatutasomi", "hatusisome", "tusisoma"),  # negation
        *("litusoma", "tusomana", "tulitasoma", "som"),  # order and counts
        *("tulila", "tukakunywaa", "tulikikula", "hatukukunywi"),  # the augment
        *("tujaribe", "tunazuri", "mzuria", "nrefu", "kieupe"),
    ],
)
def test_non_words(swahili, word):
    assert swahili.analyze(word) == []


@pytest.mark.parametrize(
    ("lemma", "forms"),
    [
        ("zuri", "mzuri wazuri mzuri mizuri zuri mazuri kizuri vizuri nzuri nzuri mzuri kuzuri pazuri kuzuri muzuri"),
        ("pya", "mpya wapya mpya mipya jipya mapya kipya vipya mpya mpya mpya kupya papya kupya mupya"),
        ("ema", "mwema wema mwema myema jema mema chema vyema njema njema mwema kwema pema kwema mwema"),
        ("ingi", "mwingi wengi mwingi mingi jingi mengi kingi vingi nyingi nyingi mwingi kwingi pengi kwingi mwingi"),
        ("etu", "wetu wetu wetu yetu letu yetu chetu vyetu yetu zetu wetu kwetu petu kwetu mwetu"),
        ("le", "yule wale ule ile lile yale kile vile ile zile ule kule pale kule mle"),
        ("hii", "huyu hawa huu hii hili haya hiki hivi hii hizi huu huku hapa huku humu"),
        ("hiyo", "huyo hao huo hiyo hilo hayo hicho hivyo hiyo hizo huo huko hapo huko humo"),
    ],
)
def test_concords(swahili, lemma, forms):
    assert [form for cls in CLASSES for form in swahili.inflect(lemma, {"class": cls})] == forms.split()


def test_a_new_word_is_one_line():
    grown = morphotax.compile_string('Include "swahili"\nClass Verb\nchora\nClass Adjective\ngonjwa')
    assert grown.generate("<neg><cl2><prs>chora") == ["hawachori"]
    assert grown.generate("<cl2>gonjwa") == ["wagonjwa"]


@pytest.mark.parametrize(
    ("lemma", "tags", "form"),
    [
        ("chora", "V;FIN;IND;PRES;NEG;1;SG", "sichori"),
        ("tafsiri", "V;FIN;SUBJ;1;PL", "tutafsiri"),
        ("oga", "V;FIN;IND;PST;1;SG", "nilioga"),
        ("erevu", "ADJ;PL;LGSPEC1", "werevu"),
    ],
)
def test_unknown_words(swahili, lemma, tags, form):
    assert swahili.inflect(lemma, tags) == []
    assert swahili.inflect(lemma, tags, guess=True)[0] == form


def test_a_reading_without_an_object_comes_first(swahili):
    first, *others = map(str, swahili.analyze("hawasomi"))
    assert first == "<neg><cl2><prs>soma"
    assert "<neg><cl1><prs><obj.cl2>soma" in others
