import pytest

import morphotax

ACTIVES = """baca:membaca pukul:memukul foto:memfoto proses:memproses tulis:menulis dengar:mendengar cari:mencari
    jual:menjual sapu:menyapu kirim:mengirim kritik:mengkritik goreng:menggoreng hitung:menghitung ambil:mengambil
    ukur:mengukur lihat:melihat rawat:merawat masak:memasak nilai:menilai cat:mengecat bom:mengebom"""


@pytest.fixture(scope="module")
def indonesian():
    return morphotax.load("indonesian")


@pytest.mark.parametrize(
    ("word", "analysis", "lemma"),
    [
        ("orang-orang", "orang<pl>", "orang"),
        ("anak-anakku", "anak<pl><poss1>", "anak"),
        ("pepohonan", "pohon<coll>", "pohon"),
        ("rerumputan", "rumput<coll>", "rumput"),
        ("melihat-lihat", "<act>lihat<iter>", "lihat"),
        ("memukul-mukul", "<act>pukul<iter>", "pukul"),
        ("mengira-ngira", "<act>kira<iter>", "kira"),
        ("dipukul-pukul", "<pass>pukul<iter>", "pukul"),
    ],
)
def test_reduplication_both_ways(indonesian, word, analysis, lemma):
    assert [(each.text, each.lemma) for each in indonesian.analyze(word)] == [(analysis, lemma)]
    assert indonesian.generate(analysis) == [word]


@pytest.mark.parametrize(("root", "active"), [pair.split(":") for pair in ACTIVES.split()])
def test_a_root_takes_one_shape_of_the_nasal_prefix(indonesian, root, active):
    assert indonesian.inflect(root, "V;ACT") == [active]
    assert indonesian.inflect(root, "V;PASS") == ["di" + root]
    prefixes = ["me", "mem", "men", "meny", "meng", "menge"]
    candidates = {prefix + rest for prefix in prefixes for rest in (root, root[1:])}
    assert {word for word in candidates if word in indonesian} == {active}


def test_a_whole_paradigm(indonesian):
    expected = "buku bukuku bukumu bukunya buku-buku buku-bukuku buku-bukumu buku-bukunya"
    assert set(indonesian.inflect("buku", {})) == set(expected.split())


@pytest.mark.parametrize("word", ["orang-buku", "orangorang", "orang-orang-orang", "bebukuan", "dimembaca"])
def test_nonwords(indonesian, word):
    assert word not in indonesian


def test_a_new_word_is_one_line():
    extended = morphotax.compile_string('Include "indonesian"\nClass Noun {pos=N}\nmeja\nClass Verb {pos=V}\npakai\n')
    assert extended.inflect("meja", "N;PL") == ["meja-meja"]
    assert extended.inflect("pakai", "V;ACT") == ["memakai"]


def test_the_examples_hold(indonesian):
    assert indonesian.test().ok
