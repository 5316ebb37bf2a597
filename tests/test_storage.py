"""A `.mtax` file is read whole and sound, or refused."""

import json
import pickle
import random
import struct
import zlib
from itertools import islice

import pytest

import morphotax
from fuzz.mutations import assembled, sealed, sections
from morphotax import LimitError, MorphotaxError
from morphotax.machine import storage

GRAMMAR = "Class Stem 1 lemma\ncat\ndog @1.5\nClass Number 0..1\n<pl>:s U[num pl]\nConstraints\nStem << Number\n"
MARK = 1 << 31


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "good.mtax"
    morphotax.compile_string(GRAMMAR, budget=0).save(path)
    return path.read_bytes()


@pytest.fixture
def load(tmp_path):
    def load(data):
        (tmp_path / "a.mtax").write_bytes(data)
        return morphotax.load(tmp_path / "a.mtax")

    return load


def numbers(*values):
    return struct.pack(f"<{len(values)}I", *values)


def unpacked(content):
    """A packed automaton as a plain one, by docs/file-format.md alone."""
    values, number, shift = [], 0, 0
    for byte in content:
        number, shift = number | (byte & 127) << shift, shift + 7
        if byte < 128:
            values.append(number)
            number = shift = 0
    states, arcs, kinds, *rest = values
    pairs, rest = rest[: 2 * kinds], rest[2 * kinds :]
    heads, labels, targets = rest[:states], iter(rest[states : states + arcs]), iter(rest[states + arcs :])
    rows, stack = [], []
    for state, head in enumerate(heads):
        own = [pairs[2 * pair : 2 * pair + 2] for pair in islice(labels, head // 2)]
        rows += own
        stack += reversed(own)
        while stack:
            number = next(targets)
            stack.pop().append(number - 1 if number else state + 1)
            if not number:
                break
    return numbers(states, arcs, *heads, *(field for row in rows for field in row))


def inflated(data):
    for name, content in sections(data):
        yield (content[:8].rstrip(b"\0"), zlib.decompress(content[16:])) if name == b"zlib" else (name, content)


def plain(data):
    """The sections, with none packed or compressed."""
    return [(b"fst", unpacked(content)) if name == b"packed" else (name, content) for name, content in inflated(data)]


def deflated(name, content, size=None):
    return b"zlib", struct.pack("<8sQ", name, len(content) if size is None else size) + zlib.compress(content)


def altered(data, name, change):
    return assembled([(each, change(content) if each == name.encode() else content) for each, content in plain(data)])


def with_key(key, value):
    return lambda content: json.dumps({**json.loads(content), key: value}).encode()


def test_the_layout_is_the_documented_one(saved):
    assert assembled(sections(saved))[12:] == saved[12:] and saved[8:12] == numbers(3)
    assert sections(saved)[0][0] == b"packed"
    found = dict(plain(saved))
    assert found[b"fst"] == storage.parse(saved, "a")[0].fst.to_bytes()
    names = b"fst names groups weights flags glosses nature details start sources deferred roles text"
    assert b" ".join(found) == names
    assert (found[b"text"], found[b"glosses"]) == (GRAMMAR.encode(), b"NFC")
    assert set(struct.iter_unpack("<d", found[b"weights"])) == {(0.0,), (1.5,)}


def test_a_file_written_from_the_documentation_alone_is_read(load):
    details = {"signatures": [["Stem", ["x"], [["U", "num", ["pl"]]]]], "edits": [[1, "b"]], "rules": []}
    parts = {
        b"fst": numbers(3, 2) + numbers(2, 2, 1) + numbers(2, 3, 1) + numbers(MARK, 0, 2),
        b"names": b"\0^\0a\0b",
        b"groups": numbers(0),
        b"weights": struct.pack("<d", 2.5),
        b"flags": b"\2",
        b"glosses": b"NFC",
        b"details": json.dumps({**details, "features": {}, "hidden": [], "tags": []}).encode(),
        b"start": b"",
        b"sources": b'{"files": [], "links": []}',
    }
    (analysis,) = load(assembled(parts.items())).analyze("b")
    assert (analysis.text, analysis.weight, analysis.lemma, analysis.features) == ("a", 2.5, "a", {"num": "pl"})
    assert analysis.morphemes == (("a", "b", "Stem", {"x"}),)


def test_saving_what_was_loaded_gives_the_same_bytes(saved, load, tmp_path):
    load(saved).save(tmp_path / "b.mtax")
    assert (tmp_path / "b.mtax").read_bytes() == saved


def test_a_file_cut_at_any_byte_is_refused(saved, load):
    for length in range(len(saved)):
        with pytest.raises(MorphotaxError, match="a.mtax is damaged: it is cut short"):
            load(saved[:length])


def test_a_file_cut_at_any_byte_and_sealed_again_is_refused(saved, load):
    for length in range(24, len(saved) - len(GRAMMAR) - 15):
        with pytest.raises(MorphotaxError, match="a.mtax is damaged"):
            load(sealed(saved[24:length])).check()


def test_a_change_to_any_byte_is_refused(saved, load):
    for at, byte in enumerate(saved):
        with pytest.raises(MorphotaxError, match="a.mtax (is damaged|is not a morphotax analyzer|has format)"):
            load(saved[:at] + bytes([byte ^ 1 << at % 8]) + saved[at + 1 :])


@pytest.mark.parametrize("harm", [lambda data: data + b"\n", lambda data: data.replace(b"\r\n", b"\n")])
def test_a_transfer_as_text_is_refused(saved, load, harm):
    with pytest.raises(MorphotaxError, match="a.mtax is"):
        load(harm(saved))


def test_a_newer_format_says_so_whatever_follows(load):
    with pytest.raises(MorphotaxError, match=r"format 4, newer .*\nUpgrade morphotax"):
        load(sealed(b"anything", version=4))


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("fst", lambda _: b""),
        ("fst", lambda _: numbers(0, 0)),
        ("fst", lambda _: numbers(2**32 - 1, 2**32 - 1)),
        ("fst", lambda _: numbers(1, 1, 5, 2, 2, 0)),  # two arcs are announced, and one is there
        ("fst", lambda _: numbers(1, 1, 3, 2, 2, 1)),  # to no state
        ("fst", lambda _: numbers(1, 1, 3, 999, 2, 0)),  # no such letter
        ("fst", lambda _: numbers(1, 1, 3, MARK + 999, 0, 0)),  # no such mark
        ("fst", lambda _: numbers(1, 1, 3, 2, MARK, 0)),  # a mark on the surface
        ("names", lambda old: old + b"\xff"),
        ("names", lambda old: old + b"\0"),
        ("names", lambda old: old + b"\n"),
        ("groups", lambda old: old[:-1]),
        ("groups", lambda old: old[:-4] + numbers(999)),
        ("weights", lambda old: old[:-8]),
        ("weights", lambda old: old[:-8] + struct.pack("<d", float("nan"))),
        ("flags", lambda _: b""),
        ("glosses", lambda _: b"NFKC"),
        ("start", lambda _: b"\xff"),
        ("roles", lambda old: old[:-1]),
        ("deferred", lambda _: numbers(2, 2, 5, 1, 1, 0, 0, 1, 0, 1)),  # not deterministic
        ("details", lambda _: b"[" * 100_000),
        ("details", with_key("edits", [])),
        ("details", with_key("signatures", [])),
        ("details", with_key("hidden", [1])),
        ("details", with_key("tags", [["UD", ["NOUN"], False, [[]]]])),
        ("sources", lambda _: b"null"),
        ("sources", with_key("files", [["a", "exe"]])),
        ("sources", with_key("files", [["\ud800", "morph"]])),
        ("sources", with_key("links", [[0, "a", 7]])),
        ("text", lambda old: old + b"\xff"),
    ],
)
def test_a_faulty_section_is_refused_under_a_right_checksum(saved, load, name, change):
    with pytest.raises(MorphotaxError, match="a.mtax is damaged"):
        analyzer = load(altered(saved, name, change))
        assert analyzer.analyze("cats")[0].morphemes
        analyzer.check()


@pytest.mark.parametrize("change", [lambda p: p[1:], lambda p: p + p[:1], lambda p: [*p, (b"other", b"")]])
def test_a_missing_doubled_or_unknown_section_is_refused(saved, load, change):
    with pytest.raises(MorphotaxError, match="a.mtax is damaged: a section"):
        load(assembled(change(sections(saved))))


def test_an_optional_section_that_is_unknown_is_skipped(saved, load):
    assert "cats" in load(assembled([(b"+later", b"\xff"), *sections(saved), deflated(b"+later", b"a")]))


@pytest.mark.parametrize("strategy", [zlib.Z_DEFAULT_STRATEGY, zlib.Z_FIXED, zlib.Z_HUFFMAN_ONLY, zlib.Z_RLE])
@pytest.mark.parametrize("level", [0, 1, 9])
def test_what_zlib_packs_is_unpacked(saved, strategy, level):
    rng = random.Random(level)
    pieces = [rng.randbytes(rng.randrange(40)) * rng.choice((1, 1, 30)) for _ in range(300)]
    content, packer = b"".join(rng.choices(pieces, k=1500)), zlib.compressobj(level, strategy=strategy)
    section = struct.pack("<8sQ", b"attached", len(content)) + packer.compress(content) + packer.flush()
    assert (
        storage.Stored(assembled([*sections(saved), (b"contents", b"x"), (b"zlib", section)]), "a").attachments["x"]
        == content
    )


@pytest.fixture(scope="module")
def indexed(tmp_path_factory):
    """A small file with an index, which only large ones usually have, and with a deferred constraint."""
    finder = morphotax.compile_string(GRAMMAR, budget=0)._finder
    return b"".join(storage.dump(finder.machine, index=finder.stored_index()))


def test_a_large_grammar_is_saved_with_its_index_unless_it_is_to_be_compact(tmp_path):
    for compact in (False, True):
        morphotax.load("english").save(tmp_path / "a.mtax", compact=compact)
        assert (b"+index" in dict(sections((tmp_path / "a.mtax").read_bytes()))) != compact
        assert [each.lemma for each in morphotax.load(tmp_path / "a.mtax").analyze("cities")] == ["city"]


def test_a_large_file_is_read_by_the_runtime_under_any_name(tmp_path):
    path = tmp_path / "stóre ക.mtax"
    morphotax.load("english").save(path)
    assert storage.is_large(str(path)) and "cities" in morphotax.load(path)
    path.write_bytes(path.read_bytes()[:-1])
    with pytest.raises(MorphotaxError, match="stóre ക.mtax is damaged: it is cut short"):
        morphotax.load(path)


def test_with_an_index_lookup_does_not_unpack_the_transducer(indexed, load):
    analyzer = load(assembled((name, b"" if name == b"packed" else data) for name, data in sections(indexed)))
    assert [(each.text, each.weight, each.features) for each in analyzer.analyze("dogs")] == [
        ("dog<pl>", 1.5, {"num": "pl"})
    ]
    with pytest.raises(MorphotaxError, match="a.mtax is damaged"):
        analyzer.generate("dog<pl>")


def test_an_index_of_another_layout_is_passed_over(indexed, load):
    assert "cats" in load(altered(indexed, "+index", lambda old: numbers(2) + bytes(len(old))))


def test_an_altered_index_is_refused_or_harmless(indexed, load):
    """`make sanitize` shows that it reads nothing out of bounds."""
    rng, outcomes = random.Random(0), set()

    def change(old):
        at = 4 * rng.randrange(1, len(old) // 4)
        return old[:at] + numbers(rng.choice((0, 1, 3, 33, 99, 2**31, 2**32 - 1))) + old[at + 4 :]

    for _ in range(1500):
        try:
            analyzer = load(altered(indexed, "+index", change))
            outcomes.add(len(analyzer.render(["cats", "dog", "", "catss", "é"], "jsonl")) > 0)
        except MorphotaxError as error:
            outcomes.add("a.mtax is damaged" in str(error) and "refused")
    assert outcomes == {True, "refused"}


def test_an_index_may_claim_constraints_that_the_grammar_lacks(load):
    finder = morphotax.compile_string(GRAMMAR, budget=0)._finder
    analyzer = load(b"".join(storage.dump(finder.machine._replace(deferred=[]), index=finder.stored_index())))
    assert [each.text for each in analyzer.analyze("dogs")] == ["dog<pl>"]


def test_a_file_carries_its_fallbacks_through_saving_and_pickling(load, tmp_path):
    grammar = GRAMMAR + "Rules\ns -> z / g ^ _\nOpen Stem /[a-z]+/\n"
    morphotax.compile_string(grammar).save(tmp_path / "b.mtax", sources=False, fallback="tolerant,guess")
    assert b"s -> z" not in b"".join(data for _, data in inflated((tmp_path / "b.mtax").read_bytes()))
    pickle.loads(pickle.dumps(morphotax.load(tmp_path / "b.mtax"))).save(tmp_path / "c.mtax")
    analyzer = morphotax.load(tmp_path / "c.mtax")
    assert analyzer.analyze("dogs", tolerant=True)[0].forgiven == ("skipped rule 1",)
    assert "bug<pl>" in map(str, analyzer.guess("bugz"))


def test_a_loop_that_reads_nothing_is_not_followed_for_ever(saved, load):
    loop = numbers(1, 2, 5, 2, 0, 0, 2, 2, 0)
    letter = dict(plain(saved))[b"names"].decode().split("\0")[2]
    parts = [(name, loop if name == b"fst" else data) for name, data in plain(saved)]
    analyzer = load(assembled(part for part in parts if part[0] not in (b"deferred", b"roles")))
    assert [each.text for each in analyzer.analyze(letter)] == [letter]


def test_carried_sources_cannot_include_a_file_from_the_disk(saved, load, tmp_path):
    (tmp_path / "private.morph").write_text("Class Private\nsecret\n")
    line = f'Include "{(tmp_path / "private.morph").as_posix()}"\n'.encode()
    with pytest.raises(MorphotaxError, match="not among the sources"):
        load(altered(saved, "text", lambda old: old + line)).check()


def test_the_tools_end_on_a_transducer_with_a_dead_end_cycle(saved, load, tmp_path):
    """The compiler leaves no state from which no word can be finished, but a file may have one."""
    analyzer = load(altered(saved, "fst", lambda _: numbers(2, 2, 3, 2, 2, 2, 1, 2, 2, 1)))
    assert analyzer.draw("transducer").dot.startswith("digraph")
    assert list(analyzer.words()) == []
    analyzer.export(tmp_path / "a.att")


@pytest.mark.parametrize("role, written", [(1, 2), (0, 0), (2**31, 0)])
def test_a_deferred_constraint_may_only_read(saved, load, role, written):
    with pytest.raises(morphotax.MorphotaxError, match="damaged"):
        load(altered(saved, "deferred", lambda _: numbers(1, 1, 3, role, written, 0)))


@pytest.mark.parametrize(
    "section, change",
    [
        ("roles", lambda roles: roles[4:]),
        ("roles", lambda roles: bytes(len(roles))),
        ("names", lambda names: names + b"\0z\0z"),
        ("groups", lambda groups: groups[4:8] + groups[:4] + groups[8:]),
    ],
)
def test_letters_and_groups_are_numbered_once_and_in_order(saved, load, section, change):
    with pytest.raises(morphotax.MorphotaxError, match="damaged"):
        load(altered(saved, section, change))


def test_explain_does_not_trust_the_numbering_of_a_file(tmp_path):
    """A later release may number signatures otherwise. Here the sources are changed under the machine instead."""
    one, other = b"Class A 1\na {p=x}\n", b"Class B 0..1\nb\n"
    morphotax.compile_string((one + other).decode()).save(tmp_path / "a.mtax")
    (tmp_path / "b.mtax").write_bytes(altered((tmp_path / "a.mtax").read_bytes(), "text", lambda _: other + one))
    (reading,) = morphotax.load(tmp_path / "b.mtax").explain("a").readings
    assert [(each.cls, each.line) for each in reading.morphemes] == [("A", 4)]


def test_words_pass_over_a_dead_end(tmp_path):
    morphotax.compile_string("Class A 1\na").save(tmp_path / "a.mtax")
    # a, then its mark or else another a that leads nowhere.
    fst = numbers(4, 3, 2, 4, 1, 0, 2, 2, 1, 2**31, 0, 2, 2, 2, 3)
    (tmp_path / "b.mtax").write_bytes(altered((tmp_path / "a.mtax").read_bytes(), "fst", lambda _: fst))
    assert [word for word, _ in morphotax.load(tmp_path / "b.mtax").words()] == ["a"]


def test_a_large_grammar_is_compressed_and_comes_back_whole(load, tmp_path):
    text = "Class Stem 1\n" + "".join(f"w{number * 7919 % 10007}x\n" for number in range(1, 3000))
    analyzer = morphotax.compile_string(text)
    analyzer.save(tmp_path / "b.mtax", compact=True)
    data = (tmp_path / "b.mtax").read_bytes()
    found = dict(plain(data))
    assert (found[b"fst"], found[b"text"]) == (analyzer._finder.machine.fst.to_bytes(), text.encode())
    assert 3 * len(data) < len(found[b"fst"]) + len(text)
    assert load(data)._finder.machine.fst.to_bytes() == found[b"fst"]


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"\1\1\1\2\2\3\0",  # no target
        b"\1\1\1\2\2\3\0\0",  # to no state
        b"\1\1\1\2\2\3\1\1",  # no such pair
        b"\1\1\1\2\2\5\0\1",  # two arcs are announced
        b"\1\1\1\2\2\3\0\1\0",  # a byte too many
        b"\1\1\1\xff\xff\xff\xff\x7f\2\3\0\1",  # a label of 35 bits
        b"\xff\xff\xff\x7f\0\0",  # more states than bytes
    ],
)
def test_a_faulty_packed_automaton_is_refused(saved, load, content):
    rest = plain(saved)[1:]
    load(assembled([(b"packed", b"\1\1\1\2\2\3\0\1"), *rest]))
    with pytest.raises(MorphotaxError, match="a.mtax is damaged: .*(automaton|arc)"):
        load(assembled([(b"packed", content), *rest]))


@pytest.mark.parametrize("size", [0, 2, 4])
def test_a_compressed_section_must_have_its_stated_size(saved, load, size):
    rest = [part for part in sections(saved) if part[0] != b"glosses"]
    assert "cats" in load(assembled([*rest, deflated(b"glosses", b"NFC")]))
    with pytest.raises(MorphotaxError, match="a.mtax is damaged: a section"):
        load(assembled([*rest, deflated(b"glosses", b"NFC", size)]))


def test_unpacking_keeps_to_the_limit_on_files(saved, load, monkeypatch):
    monkeypatch.setenv("MORPHOTAX_MAX_FILE_SIZE", "10000")
    with pytest.raises(LimitError, match="once unpacked, passes the limit of 10,000 bytes"):
        load(assembled([*sections(saved), deflated(b"text", bytes(20_000))]))
    loops = b"\1\xe8\7\1\2\2\xd1\x0f" + bytes(1000) + b"\1" * 1000
    with pytest.raises(LimitError, match="once unpacked"):
        load(assembled([(b"packed", loops), *sections(saved)[1:]]))


def test_lookup_does_not_unpack_the_sources(saved, load):
    analyzer = load(assembled([*sections(saved)[:-1], (b"zlib", struct.pack("<8sQ", b"text", 9) + b"no stream")]))
    assert analyzer.inflect("cat", {"num": "pl"}) == ["cats"]
    with pytest.raises(MorphotaxError, match="its sources cannot be read"):
        analyzer.check()


def test_attachments_survive_saving_and_pickling(saved, load, tmp_path):
    machine, sources, _ = storage.parse(saved, "a")
    attachments = {"model": bytes(range(256)) * 9, "a long name, é": b""}
    analyzer = load(b"".join(storage.dump(machine._replace(attachments=attachments), sources())))
    pickle.loads(pickle.dumps(analyzer)).save(tmp_path / "b.mtax")
    assert morphotax.load(tmp_path / "b.mtax")._finder.machine.attachments == attachments
    assert not machine.attachments
