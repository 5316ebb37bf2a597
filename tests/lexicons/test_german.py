from itertools import product

import pytest

import morphotax

VERB_CELLS = [
    *(f"<{tense}><{person}><{number}>" for tense, number, person in product(["prs", "pst"], ["sg", "pl"], "123")),
    "<inf>",
    "<ptcp>",
]
VERBS = {
    "leben": "lebe lebst lebt leben lebt leben lebte lebtest lebte lebten lebtet lebten leben gelebt",
    "reden": "rede redest redet reden redet reden redete redetest redete redeten redetet redeten reden geredet",
    "reisen": "reise reist reist reisen reist reisen reiste reistest reiste reisten reistet reisten reisen gereist",
    "lernen": "lerne lernst lernt lernen lernt lernen lernte lerntest lernte lernten lerntet lernten lernen gelernt",
    "sammeln": """sammele/sammle sammelst sammelt sammeln sammelt sammeln
        sammelte sammeltest sammelte sammelten sammeltet sammelten sammeln gesammelt""",
    "spielen": """spiele spielst spielt spielen spielt spielen
        spielte spieltest spielte spielten spieltet spielten spielen gespielt""",
    "schreiben": """schreibe schreibst schreibt schreiben schreibt schreiben
        schrieb schriebst schrieb schrieben schriebt schrieben schreiben geschrieben""",
    "finden": "finde findest findet finden findet finden fand fandest fand fanden fandet fanden finden gefunden",
    "lesen": "lese liest liest lesen lest lesen las lasest las lasen last lasen lesen gelesen",
    "abfahren": """abfahre abfährst abfährt abfahren abfahrt abfahren
        abfuhr abfuhrst abfuhr abfuhren abfuhrt abfuhren abfahren abgefahren""",
}
NOUN_CELLS = [f"<{case}><{number}>" for number, case in product(["sg", "pl"], ["nom", "acc", "dat", "gen"])]
NOUNS = {
    "Baum": "Baum Baum Baum Baumes/Baums Bäume Bäume Bäumen Bäume",
    "Hund": "Hund Hund Hund Hundes/Hunds Hunde Hunde Hunden Hunde",
    "Apfel": "Apfel Apfel Apfel Apfels Äpfel Äpfel Äpfeln Äpfel",
    "Garten": "Garten Garten Garten Gartens Gärten Gärten Gärten Gärten",
    "Haus": "Haus Haus Haus Hauses Häuser Häuser Häusern Häuser",
    "Ei": "Ei Ei Ei Eies/Eis Eier Eier Eiern Eier",
    "Auto": "Auto Auto Auto Autos Autos Autos Autos Autos",
    "Stadt": "Stadt Stadt Stadt Stadt Städte Städte Städten Städte",
    "Blume": "Blume Blume Blume Blume Blumen Blumen Blumen Blumen",
    "Schwester": "Schwester Schwester Schwester Schwester Schwestern Schwestern Schwestern Schwestern",
}
NONWORDS = """geleb lebtge geschreibt gebst gebeginnt gebegonnen zuaufmachen geaufmacht aufaufmachen auf
    Lebte haus Hauser Donauen Arbeits Kindgarten Hausung Ung"""


@pytest.fixture(scope="module")
def german():
    return morphotax.load("german")


def parts(analysis):
    return " ".join(each.form for each in analysis.morphemes if each.form)


@pytest.mark.parametrize("lemma", [*VERBS, *NOUNS])
def test_whole_paradigms_both_ways(german, lemma):
    cells, forms = (VERB_CELLS, VERBS[lemma]) if lemma in VERBS else (NOUN_CELLS, NOUNS[lemma])
    for cell, variants in zip(cells, forms.split(), strict=True):
        assert german.generate(lemma + cell) == variants.split("/")
        for word in variants.split("/"):
            assert lemma + cell in map(str, german.analyze(word))


@pytest.mark.parametrize(
    ("word", "segmented", "lemma"),
    [
        ("gelebt", "ge leb t", "leben"),
        ("schreibst", "schreib st", "schreiben"),
        ("aufzumachen", "auf zu mach en", "aufmachen"),
        ("weitergehst", "weiter geh st", "weitergehen"),
        ("Wörterbüchern", "Wört er Büch ern", "Wörterbuch"),
        ("Schwesternzimmer", "Schwester en Zimmer", "Schwesternzimmer"),
        ("Tarifverhandlungen", "Tarif verhandel ung en", "Tarifverhandlung"),
        ("Rechnungsabteilung", "rechn ung s Abteilung", "Rechnungsabteilung"),
        (
            "Donaudampfschifffahrtsgesellschaft",
            "Donau Dampf Schiff Fahrt s Gesellschaft",
            "Donaudampfschifffahrtsgesellschaft",
        ),
    ],
)
def test_a_word_is_built_from_its_parts_and_generated_back(german, word, segmented, lemma):
    best = german.analyze(word)[0]
    assert (parts(best), best.lemma) == (segmented, lemma)
    assert german.generate(best) == [word]


def test_abteilungen_has_the_slides_readings_simplest_first(german):
    readings = [each for each in german.analyze("Abteilungen") if each.features["case"] == "nom"]
    assert list(map(parts, readings)) == [
        "Abteilung en",
        "ab teil ung en",
        "Abtei Lunge en",
        "Abt Ei Lunge en",
        "Abt eil ung en",
    ]
    assert len({each.weight for each in readings}) == 5
    assert all(german.generate(each) == ["Abteilungen"] for each in readings)


@pytest.mark.parametrize(("word", "gender"), [("Haustür", "f"), ("Gartenhaus", "n"), ("Hausgarten", "m")])
def test_the_last_member_gives_the_gender(german, word, gender):
    assert {each.features["gender"] for each in german.analyze(word)} == {gender}


@pytest.mark.parametrize("word", NONWORDS.split())
def test_nonwords(german, word):
    assert word not in german


def test_unimorph_tags(german):
    assert german.inflect("gehen", "V;IND;PST;3;SG") == ["ging"]
    assert german.inflect("Haus", "N;DAT;PL") == ["Häusern"]
    assert german.inflect("Haustür", "N;NOM;PL") == ["Haustüren"]


def test_a_new_word_is_one_line():
    extended = morphotax.compile_string(
        'Include "german"\nClass Verb {pos=V}\natmen\nClass Noun {pos=N}\nFuß {gender=m} {plural=e} {umlaut}\n'
    )
    assert all(word in extended for word in ["atmest", "ausgeatmet", "Atmung", "Fußes", "Kinderfüßen"])


def test_the_examples_hold(german):
    assert german.test().ok
