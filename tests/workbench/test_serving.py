"""The command, the files that it follows, and its workers."""

import asyncio
import os
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from support.serving import Running

import morphotax
from morphotax.cli import main
from morphotax.support.files import write_atomically
from morphotax.workbench.pool import Unanswered, Worker

LEXC = "Multichar_Symbols +Pl\nLEXICON Root\ncat Number ;\nLEXICON Number\n# ;\n+Pl:s # ;\n"


def test_without_its_extra_it_says_what_to_install(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    assert main(["serve", "english"]) == 1
    assert "pip install 'morphotax[serve]'" in capsys.readouterr().err


def test_what_keeps_it_from_starting_is_told(tmp_path, capsys):
    (tmp_path / "broken.morph").write_text("Class Stem\ncat\nConstraints\nStem << Sufix\n")
    assert main(["serve", str(tmp_path / "broken.morph"), "--port", "0"]) == 1
    assert "broken.morph:4:9" in capsys.readouterr().err
    assert main(["serve", "english", str(tmp_path / "missing.yaml"), "--port", "0"]) == 1
    assert "missing.yaml" in capsys.readouterr().err
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["serve", "english", "--port", str(port)]) == 1
    assert f"port {port} is in use" in capsys.readouterr().err


def test_it_follows_included_files_as_editors_save_them(tmp_path):
    grammar, lexc = tmp_path / "grammar.morph", tmp_path / "pets.lexc"
    grammar.write_text('Include "pets.lexc"\n')
    lexc.write_text(LEXC)
    with Running(grammar) as server:
        graph = server.ask("classes", start="Number")
        assert (graph["starts"], graph["arrows"]) == (["Root", "Number"], [["start", "c0"], ["c0", "end"]])

        # It renames a new file to this name. Windows refuses that while the server reads, and then it tries again.
        write_atomically(str(lexc), [LEXC.replace("cat", "dog").encode()])
        (change,) = server.until(lambda status: status["changes"])["changes"]
        assert [[each["word"] for each in change[side]] for side in ("gained", "lost")] == [
            ["dog", "dogs"],
            ["cat", "cats"],
        ]

        lexc.unlink()
        grammar.write_text('Include "moved/pets.lexc"\n')
        server.until(lambda status: any("moved" in each["message"] for each in status["errors"]))
        # The tools too work from the last sound text, which is no longer on the disk.
        assert server.ask("explain", word="dogs")["readings"][0]["morphemes"][0]["path"] == "pets.lexc"
        assert server.ask("source", path="pets.lexc")["lines"][2] == "dog Number ;"

        (tmp_path / "moved").mkdir()
        (tmp_path / "moved" / "pets.lexc").write_text(LEXC.replace("cat", "gnu"))
        server.until(lambda status: not status["errors"])
        assert server.analyses("gnus") == ["gnu+Pl"]


def test_a_hard_word_is_stopped_and_holds_up_no_other(tmp_path):
    """Each `a` can be read as any class, once; only a long search shows that there is one too many."""
    analyzer = morphotax.compile_string("".join(f"Class C{n} 0..1\n<{n}>:a\n" for n in range(40)), budget=0)
    analyzer.save(tmp_path / "hard.mtax", sources=False)
    limits = {"MORPHOTAX_MAX_SEARCH_STEPS": str(10**12), "MORPHOTAX_MAX_ARCS": str(10**12)}
    with (
        Running(tmp_path / "hard.mtax", MORPHOTAX_MAX_LOOKUP_TIME="2", **limits) as server,
        ThreadPoolExecutor() as pool,
    ):
        hard = pool.submit(server.ask, "analyze", 503, word="a" * 41)
        time.sleep(0.2)
        assert server.ask("analyze", word="a")["total"] == 40
        assert not hard.done()
        assert "MORPHOTAX_MAX_LOOKUP_TIME" in hard.result()["error"]
        assert server.ask("generate", analysis="<7>")["words"] == ["a"]
        assert "sources" in server.ask("explain", 400, word="a")["error"]


def test_a_worker_that_dies_is_replaced():
    async def calls():
        worker = Worker()
        with pytest.raises(Unanswered, match="has ended"):
            await worker.call(os._exit, 1)
        try:
            return await worker.call(len, "four")
        finally:
            await worker.stop()

    assert asyncio.run(calls()) == 4


def test_an_ending_is_no_stem_even_in_a_lexicon_of_stems(tmp_path):
    (tmp_path / "pets.lexc").write_text("Multichar_Symbols +Pl\nLEXICON Root\ncat Root ;\n+Pl:s # ;\n")
    with Running(tmp_path / "pets.lexc") as server:
        for question in ("analyze", "explain"):
            (reading,) = server.ask(question, word="cats")["readings"]
            assert [each["stem"] for each in reading["morphemes"]] == [True, False]
