import io
import os
import subprocess
import sys
import warnings
from pathlib import Path

import pytest
from support.programs import require
from support.windows import skip_what_windows_lacks

import morphotax
from morphotax.cli import main


def pytest_collection_modifyitems(items):
    skip_what_windows_lacks(items)


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Tests neither read nor fill the user's own cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def data():
    """The folder of public data."""
    if not os.environ.get("MORPHOTAX_DATA"):
        pytest.skip("MORPHOTAX_DATA does not name the folder of public data")
    return Path(os.environ["MORPHOTAX_DATA"])


@pytest.fixture
def command(capsysbinary, monkeypatch):
    """Runs `morphotax` in this process. Gives its status, output and messages."""

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(stdin))))
        status = main(list(map(str, arguments)))
        output, messages = capsysbinary.readouterr()
        return status, output.decode(), messages.decode()

    return run


@pytest.fixture(scope="session")
def through():
    """Pipes text through another program, which must not complain."""

    def run(text, *program):
        require(program[0])
        done = subprocess.run(program, input=text.encode(), capture_output=True, timeout=60)
        assert (done.returncode, done.stderr) == (0, b"")
        return done.stdout.decode()

    return run


@pytest.fixture(scope="session")
def ud_faults(tmp_path_factory):
    """What UD's own validator finds at level 2, once each word has been given a head."""
    validator = pytest.importorskip("udtools").Validator
    path = tmp_path_factory.mktemp("ud") / "text.conllu"

    def with_head(line):
        cells = line.split("\t")
        if cells[0].isdigit():
            cells[6:8] = ("0", "root") if cells[0] == "1" else ("1", "dep")
        return "\t".join(cells)

    def faults(conllu):
        path.write_text("\n".join(map(with_head, conllu.split("\n"))), encoding="utf-8", newline="")
        report = io.StringIO()
        state = validator(lang="ud", level=2, output=report).validate_files([str(path)])
        return "" if state.passed() else report.getvalue()

    return faults


@pytest.fixture
def grammar(tmp_path, monkeypatch):
    """Compiles files that are given as name_extension=text. Without a .morph file, one includes them in order."""
    monkeypatch.chdir(tmp_path)

    def grammar(**texts):
        names = [name.replace("_", ".") for name in texts]
        for name, text in zip(names, texts.values(), strict=True):
            (tmp_path / name).write_text(text, "utf-8")
        if not names[-1].endswith(".morph"):
            (tmp_path / "all.morph").write_text("".join(f'Include "{name}"\n' for name in names))
            names.append("all.morph")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", morphotax.GrammarWarning)
            return morphotax.compile(names[-1])

    return grammar
