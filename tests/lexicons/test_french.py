"""The French grammar against conjugations written out from knowledge of the language."""

import pytest

import morphotax

PERSONS = [f"{person};{number}" for number in ("SG", "PL") for person in "123"]
TENSES = ["IND;PRS", "IND;PST;IPFV", "IND;PST;PFV", "IND;FUT", "COND", "SBJV;PRS", "SBJV;PST"]

# The seven tenses, then the imperative, the infinitive and the two participles.
CONJUGATIONS = {
    "chanter": """
        chante chantes chante chantons chantez chantent
        chantais chantais chantait chantions chantiez chantaient
        chantai chantas chanta chantâmes chantâtes chantèrent
        chanterai chanteras chantera chanterons chanterez chanteront
        chanterais chanterais chanterait chanterions chanteriez chanteraient
        chante chantes chante chantions chantiez chantent
        chantasse chantasses chantât chantassions chantassiez chantassent
        chante chantons chantez chanter chantant chanté""",
    "finir": """
        finis finis finit finissons finissez finissent
        finissais finissais finissait finissions finissiez finissaient
        finis finis finit finîmes finîtes finirent
        finirai finiras finira finirons finirez finiront
        finirais finirais finirait finirions finiriez finiraient
        finisse finisses finisse finissions finissiez finissent
        finisse finisses finît finissions finissiez finissent
        finis finissons finissez finir finissant fini""",
    "coudre": """
        couds couds coud cousons cousez cousent
        cousais cousais cousait cousions cousiez cousaient
        cousis cousis cousit cousîmes cousîtes cousirent
        coudrai coudras coudra coudrons coudrez coudront
        coudrais coudrais coudrait coudrions coudriez coudraient
        couse couses couse cousions cousiez cousent
        cousisse cousisses cousît cousissions cousissiez cousissent
        couds cousons cousez coudre cousant cousu""",
    "venir": """
        viens viens vient venons venez viennent
        venais venais venait venions veniez venaient
        vins vins vint vînmes vîntes vinrent
        viendrai viendras viendra viendrons viendrez viendront
        viendrais viendrais viendrait viendrions viendriez viendraient
        vienne viennes vienne venions veniez viennent
        vinsse vinsses vînt vinssions vinssiez vinssent
        viens venons venez venir venant venu""",
    "être": """
        suis es est sommes êtes sont
        étais étais était étions étiez étaient
        fus fus fut fûmes fûtes furent
        serai seras sera serons serez seront
        serais serais serait serions seriez seraient
        sois sois soit soyons soyez soient
        fusse fusses fût fussions fussiez fussent
        sois soyons soyez être étant été""",
    "avoir": """
        ai as a avons avez ont
        avais avais avait avions aviez avaient
        eus eus eut eûmes eûtes eurent
        aurai auras aura aurons aurez auront
        aurais aurais aurait aurions auriez auraient
        aie aies ait ayons ayez aient
        eusse eusses eût eussions eussiez eussent
        aie ayons ayez avoir ayant eu""",
}

# Je, il, nous and ils in the present; il in the simple past, the future and the subjunctive; the past participle.
PRINCIPAL_PARTS = """
    commencer commence commence commençons commencent commença commencera commence commencé
    manger mange mange mangeons mangent mangea mangera mange mangé
    mener mène mène menons mènent mena mènera mène mené
    acheter achète achète achetons achètent acheta achètera achète acheté
    appeler appelle appelle appelons appellent appela appellera appelle appelé
    jeter jette jette jetons jettent jeta jettera jette jeté
    protéger protège protège protégeons protègent protégea protègera/protégera protège protégé
    célébrer célèbre célèbre célébrons célèbrent célébra célèbrera/célébrera célèbre célébré
    créer crée crée créons créent créa créera crée créé
    appuyer appuie appuie appuyons appuient appuya appuiera appuie appuyé
    payer paie/paye paie/paye payons paient/payent paya paiera/payera paie/paye payé
    envoyer envoie envoie envoyons envoient envoya enverra envoie envoyé
    aller vais va allons vont alla ira aille allé
    haïr hais hait haïssons haïssent haït haïra haïsse haï
    maudire maudis maudit maudissons maudissent maudit maudira maudisse maudit
    partir pars part partons partent partit partira parte parti
    dormir dors dort dormons dorment dormit dormira dorme dormi
    servir sers sert servons servent servit servira serve servi
    bouillir bous bout bouillons bouillent bouillit bouillira bouille bouilli
    vêtir vêts vêt vêtons vêtent vêtit vêtira vête vêtu
    offrir offre offre offrons offrent offrit offrira offre offert
    cueillir cueille cueille cueillons cueillent cueillit cueillera cueille cueilli
    assaillir assaille assaille assaillons assaillent assaillit assaillira assaille assailli
    fuir fuis fuit fuyons fuient fuit fuira fuie fui
    courir cours court courons courent courut courra coure couru
    mourir meurs meurt mourons meurent mourut mourra meure mort
    acquérir acquiers acquiert acquérons acquièrent acquit acquerra acquière acquis
    recevoir reçois reçoit recevons reçoivent reçut recevra reçoive reçu
    devoir dois doit devons doivent dut devra doive dû
    émouvoir émeus émeut émouvons émeuvent émut émouvra émeuve ému
    valoir vaux vaut valons valent valut vaudra vaille valu
    voir vois voit voyons voient vit verra voie vu
    prévoir prévois prévoit prévoyons prévoient prévit prévoira prévoie prévu
    pourvoir pourvois pourvoit pourvoyons pourvoient pourvut pourvoira pourvoie pourvu
    asseoir assois/assieds assoit/assied assoyons/asseyons assoient/asseyent assit assoira/assiéra assoie/asseye assis
    savoir sais sait savons savent sut saura sache su
    pouvoir peux/puis peut pouvons peuvent put pourra puisse pu
    vouloir veux veut voulons veulent voulut voudra veuille voulu
    falloir - faut - - fallut faudra faille fallu
    pleuvoir - pleut - - plut pleuvra pleuve plu
    rendre rends rend rendons rendent rendit rendra rende rendu
    rompre romps rompt rompons rompent rompit rompra rompe rompu
    battre bats bat battons battent battit battra batte battu
    mettre mets met mettons mettent mit mettra mette mis
    prendre prends prend prenons prennent prit prendra prenne pris
    vaincre vaincs vainc vainquons vainquent vainquit vaincra vainque vaincu
    peindre peins peint peignons peignent peignit peindra peigne peint
    moudre mouds moud moulons moulent moulut moudra moule moulu
    résoudre résous résout résolvons résolvent résolut résoudra résolve résolu
    paraître parais paraît paraissons paraissent parut paraîtra paraisse paru
    naître nais naît naissons naissent naquit naîtra naisse né
    accroître accrois accroît accroissons accroissent accrut accroîtra accroisse accru
    croître croîs croît croissons croissent crût croîtra croisse crû
    plaire plais plaît plaisons plaisent plut plaira plaise plu
    taire tais tait taisons taisent tut taira taise tu
    faire fais fait faisons font fit fera fasse fait
    extraire extrais extrait extrayons extraient - extraira extraie extrait
    croire crois croit croyons croient crut croira croie cru
    boire bois boit buvons boivent but boira boive bu
    conduire conduis conduit conduisons conduisent conduisit conduira conduise conduit
    dire dis dit disons disent dit dira dise dit
    suffire suffis suffit suffisons suffisent suffit suffira suffise suffi
    lire lis lit lisons lisent lut lira lise lu
    écrire écris écrit écrivons écrivent écrivit écrira écrive écrit
    rire ris rit rions rient rit rira rie ri
    conclure conclus conclut concluons concluent conclut conclura conclue conclu
    clore clos clôt closons closent - clora close clos
    suivre suis suit suivons suivent suivit suivra suive suivi
    vivre vis vit vivons vivent vécut vivra vive vécu
"""


@pytest.fixture(scope="module")
def french():
    return morphotax.load("french")


@pytest.mark.parametrize(
    ("word", "analysis", "forms"),
    [
        ("chantons", "chanter<ind><prs><1><pl>", "chant ons"),
        ("finissantes", "finir<ptcp><prs><f><pl>", "finiss ant e s"),
        ("finirions", "finir<cond><1><pl>", "finir ions"),
        ("aimerai", "aimer<ind><fut><1><sg>", "aimer ai"),
        ("coudrons", "coudre<ind><fut><1><pl>", "coudr ons"),
    ],
)
def test_a_word_is_read_from_its_parts_and_generated_back(french, word, analysis, forms):
    (found,) = (each for each in french.analyze(word) if each.text == analysis)
    assert [morpheme.form for morpheme in found.morphemes] == forms.split()
    assert french.generate(analysis) == [word]


@pytest.mark.parametrize(
    "word",
    ["cousrons", "aimrai", "finantes", "commencons", "jète", "envoierai", "prendons", "priss", "dûe", "se levants"],
)
def test_non_words(french, word):
    assert french.analyze(word) == []


@pytest.mark.parametrize("lemma", CONJUGATIONS)
def test_whole_conjugations(french, lemma):
    cells = [f"V;{tense};{person}" for tense in TENSES for person in PERSONS]
    cells += ["V;POS;IMP;2;SG", "V;POS;IMP;1;PL", "V;POS;IMP;2;PL", "V;NFIN", "V.PTCP;PRS", "V.PTCP;PST"]
    assert [french.inflect(lemma, cell) for cell in cells] == [[form] for form in CONJUGATIONS[lemma].split()]


@pytest.mark.parametrize("line", PRINCIPAL_PARTS.strip().splitlines(), ids=lambda line: line.split()[0])
def test_principal_parts(french, line):
    lemma, *forms = line.split()
    cells = [f"V;IND;PRS;{person}" for person in ("1;SG", "3;SG", "1;PL", "3;PL")]
    cells += ["V;IND;PST;PFV;3;SG", "V;IND;FUT;3;SG", "V;SBJV;PRS;3;SG", "V.PTCP;PST"]
    assert ["/".join(french.inflect(lemma, cell)) or "-" for cell in cells] == forms


@pytest.mark.parametrize(
    ("lemma", "forms"),
    [
        ("finir", "fini finis finie finies"),
        ("prendre", "pris pris prise prises"),
        ("devoir", "dû dus due dues"),
        ("dissoudre", "dissous dissous dissoute dissoutes"),
        ("être", "été - - -"),
    ],
)
def test_participles_agree(french, lemma, forms):
    cells = [f"V.PTCP;PST;{gender};{number}" for gender in ("MASC", "FEM") for number in ("SG", "PL")]
    assert ["/".join(french.inflect(lemma, cell)) or "-" for cell in cells] == forms.split()


def test_pronominal_verbs(french):
    cells = [f"V;IND;PRS;{person}" for person in PERSONS] + ["V;POS;IMP;2;SG", "V;NFIN", "V.CVB;PRS", "V.PTCP;PST"]
    assert ", ".join(form for cell in cells for form in french.inflect("s'appeler", cell)) == (
        "m'appelle, t'appelles, s'appelle, nous appelons, vous appelez, s'appellent, "
        "appelle-toi, s'appeler, en s'appelant, appelé"
    )


def test_universal_dependencies(french):
    assert french.inflect("boire", "VERB|Mood=Ind|Number=Plur|Person=1|Tense=Imp|VerbForm=Fin") == ["buvions"]


def test_a_new_verb_is_one_line():
    grown = morphotax.compile_string('Include "french"\nClass Verb\nrapiécer {conj=er}\ndétenir {conj=venir}')
    assert grown.inflect("rapiécer", "V;IND;PRS;1;PL") == ["rapiéçons"]
    assert grown.inflect("rapiécer", "V;IND;PRS;1;SG") == ["rapièce"]
    assert grown.inflect("détenir", "V;COND;3;PL") == ["détiendraient"]


@pytest.mark.parametrize(
    ("lemma", "tags", "form"),
    [
        ("déménager", "V;IND;PRS;1;PL", "déménageons"),
        ("rajeunir", "V.PTCP;PRS", "rajeunissant"),
        ("entretenir", "V;IND;FUT;1;SG", "entretiendrai"),
        ("omettre", "V.PTCP;PST", "omis"),
        ("présenter", "V;IND;PRS;1;SG", "présente"),
        ("se promener", "V;IND;PRS;2;SG", "te promènes"),
    ],
)
def test_unknown_verbs_follow_their_family(french, lemma, tags, form):
    assert french.inflect(lemma, tags) == []
    assert french.inflect(lemma, tags, guess=True)[0] == form
