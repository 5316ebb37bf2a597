"""The workbench and the language server answer from a saved stem while the compile is held up."""

import asyncio
import json
from itertools import product

from support import checkouts

from morphotax.editor.checker import Checker
from morphotax.editor.workspace import File, Workspace
from morphotax.workbench.follower import Follower, Served

STEMS = "lang-xxx/src/fst/morphology/stems/nouns.lexc"
MANY = "".join(f"{stem}+N:{stem} Noun ; ! {'.' * 200}\n" for stem in map("".join, product("almnopsu", repeat=4)))


def written(folder):
    checkouts.write(folder, {**checkouts.GIELLA, STEMS: checkouts.GIELLA[STEMS] + MANY})
    return folder / STEMS


def test_the_workbench(tmp_path):
    stems = written(tmp_path)

    async def run():
        follower = Follower(Served(str(tmp_path / "lang-xxx")))
        go, call = asyncio.Event(), follower._compiler.call

        async def held_up(*arguments, **options):
            await go.wait()
            return await call(*arguments, **options)

        follower._compiler.call = held_up
        following = asyncio.create_task(follower.follow())
        try:
            stems.write_text(stems.read_text().replace("lampu+N:lampu", "pukko+N:pukko"), "utf-8")
            await follower.wait_past(1, 60)
            assert (follower.version, follower.doing) == (2, "compiling")
            for word, total in (("pukot", 1), ("lampu", 0)):
                assert json.loads(await follower.early_answer("analyze", {"word": word}))["total"] == total
            listed = asyncio.create_task(follower.early_answer("lexicon", {}))
            assert not (await asyncio.wait([listed], timeout=0.1))[0]
            go.set()
            assert await listed is None
            assert follower.version == 2 and follower.errors == []
            assert follower.snapshot.open().finder.is_word("pukot")
        finally:
            following.cancel()
            await asyncio.wait([following])

    asyncio.run(run())


def test_the_editor(tmp_path):
    path = str(written(tmp_path).resolve())

    async def run():
        files = Workspace()
        files.opened[path] = File(path, text := files.file(path).text)
        checker, roots = Checker(files, lambda *_: None), files.compiled_roots(path)
        try:
            checker.update([roots], [])
            assert ("lampu", "lampu+N+Sg") in await checker.forms(roots, path, 3, "lampu+N:lampu Noun ;")
            new = "pukko+N+Sem/Ani:pukko"  # a filter drops its last tag
            files.opened[path] = File(path, text.replace("lampu+N:lampu", new))
            assert ("pukot", "pukko+N+Pl") in await checker.forms(roots, path, 3, f"{new} Noun ;")
        finally:
            checker.close()

    asyncio.run(run())
