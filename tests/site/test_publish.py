"""The command, and the files that it writes."""

import gzip
import json

import pytest
from support.sites import ARABIC, PETS

import morphotax
from morphotax.site import entries, folder
from morphotax.site.labels import Labels
from morphotax.site.letters import special_letters


def contents(site):
    files = {path.relative_to(site).as_posix(): path.read_bytes() for path in site.rglob("*") if path.is_file()}
    return {name: gzip.decompress(data) if name.endswith(".bin") else data for name, data in files.items()}


def unpacked(site, name):
    return gzip.decompress(next(site.glob(f"*/{name}.bin")).read_bytes())


def test_it_warns_of_the_lexicon_and_leaves_the_sources_out(publish, tmp_path):
    status, output, _ = publish(PETS, folder=(site := tmp_path / "site"))
    assert status == 0 and "gives away the lexicon" in output
    everything = b"".join(contents(site).values())
    assert b"secret remark" not in everything and str(tmp_path).encode() not in everything
    (tmp_path / "copy.mtax").write_bytes(unpacked(site, "analyzer"))
    assert morphotax.load(tmp_path / "copy.mtax").generate("pony<pl>") == ["ponies"]
    status, _, message = publish(tmp_path / "copy.mtax", folder=tmp_path / "again")
    assert status == 1 and "sources" in message and not (tmp_path / "again").exists()


@pytest.mark.parametrize("inside", ["index.html", ""])
def test_what_it_did_not_make_is_not_overwritten(publish, tmp_path, inside):
    (own := tmp_path / "site" / inside).parent.mkdir(exist_ok=True)
    own.write_text("mine")
    status, _, message = publish(PETS, folder=tmp_path / "site")
    assert (status, own.read_text()) == (1, "mine") and "Name a new folder" in message


def test_a_new_edition_replaces_the_old_and_keeps_other_files(publish, tmp_path):
    publish(PETS, folder=(site := tmp_path / "site"))
    (site / "CNAME").write_text("words.example")
    first = contents(site)
    assert publish(PETS, folder=site)[0] == 0 and contents(site) == first
    publish(PETS.replace("feline", "tomcat"), folder=site)
    assert len(list(site.glob("edition-*"))) == 1 and (site / "CNAME").exists()
    assert b"tomcat" in unpacked(site, "lexicon")


def test_a_full_disk_leaves_the_old_site_whole(publish, tmp_path, monkeypatch):
    publish(PETS, folder=(site := tmp_path / "site"))
    first, write = contents(site), folder.write_atomically

    def failing(path, chunks, sync):
        if path.endswith("style.css"):
            raise OSError(28, "No space left on device")
        write(path, chunks, sync=sync)

    monkeypatch.setattr(folder, "write_atomically", failing)
    status, _, message = publish(ARABIC, folder=site)
    assert status == 1 and "No space left" in message and first.items() <= contents(site).items()


def test_a_labels_file_without_tabs_is_refused_at_its_line(publish, tmp_path):
    (tmp_path / "labels.tsv").write_text("sg\tone\r\npl many\r\n", "utf-16", newline="")
    status, _, message = publish(PETS, "--labels", tmp_path / "labels.tsv")
    assert status == 1 and "labels.tsv:2:1" in message and "tab" in message


def test_tags_without_plain_words_are_named(publish):
    assert "as they are: pauc\n" in publish(PETS.replace(" pl", " pauc"))[2]


def test_a_large_lexicon_shares_layouts_only_within_a_kind(publish, tmp_path, monkeypatch):
    grammar = PETS.replace("cat ", "ant\nbee\ncow\ndog\nmilk pl=none\ncat ")
    publish(grammar, folder=tmp_path / "each")
    monkeypatch.setattr(entries, "_LARGE", 0)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    publish(grammar, folder=tmp_path / "shared")
    each, shared = (json.loads(unpacked(tmp_path / name, "lexicon")) for name in ("each", "shared"))
    assert shared == each and len(each["layouts"]) == 2


@pytest.mark.parametrize(
    ("label", "feature", "words"),
    [
        ("PL.OBL", "", "many, oblique"),
        ("Obl, pl", "", "oblique, plural"),
        ("PxSg1", "", "1st person singular possessor"),
        ("3", "person", "3rd person"),
        ("3", "class", None),
        ("n", "gender", "neuter"),
        ("v.tr:cjt", "", "verb, transitive, cjt"),
        ("Qst/A", "", "question"),
        ("Err/Dial", "", "in a dialect"),
        ("Sem/Fem", "", ""),
        ("Hom1", "", ""),
    ],
)
def test_tags_in_plain_words(label, feature, words):
    assert Labels({"<PL>": "many"}).words(label, feature) == words


def test_letters_keep_their_marks_and_unusual_ones_come_first():
    assert special_letters(["C\u0323ay", "ŋą\u0301"]) == ["ą\u0301", "c\u0323", "ŋ"]
    assert special_letters(["ӧд"]) == ["ӧ", "д"]
    assert special_letters(["дій", "پب"]) == ["і", "پ", "д", "й", "ب"]
