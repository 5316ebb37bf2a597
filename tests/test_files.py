import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from morphotax.support.errors import LimitError, MorphotaxError
from morphotax.support.files import read_bytes, write_atomically

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's devices and permissions")


@pytest.mark.parametrize("size", [0, 5, 3_000_000])
def test_round_trip(tmp_path, size):
    path = tmp_path / ("n" * 250)
    write_atomically(str(path), [b"a" * size, b"", b"b" * size], sync=bool(size))
    assert read_bytes(str(path)) == path.read_bytes() == b"a" * size + b"b" * size
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("act", [read_bytes, lambda path: write_atomically(path, [b"x"])])
@pytest.mark.parametrize(
    "name, reason",
    [("no/file", "no such"), (".", "a folder"), ("a\0b", "file name"), ("", "file name"), ("new/", "new/")],
)
def test_bad_paths(tmp_path, monkeypatch, act, name, reason):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(MorphotaxError, match=reason):
        act(name)
    assert not list(tmp_path.iterdir())


def test_size_limit(tmp_path, monkeypatch):
    path = tmp_path / "file"
    path.write_bytes(b"12345")
    monkeypatch.setenv("MORPHOTAX_MAX_FILE_SIZE", "5")
    assert read_bytes(str(path)) == b"12345"
    monkeypatch.setenv("MORPHOTAX_MAX_FILE_SIZE", "4")
    with pytest.raises(LimitError, match="MORPHOTAX_MAX_FILE_SIZE"):
        read_bytes(str(path))


@linux
def test_endless_file(monkeypatch):
    monkeypatch.setenv("MORPHOTAX_MAX_FILE_SIZE", "3000000")
    with pytest.raises(LimitError, match="/dev/zero"):
        read_bytes("/dev/zero")


@pytest.mark.parametrize(
    "raised, seen", [(OSError(28, "No space left"), MorphotaxError), (KeyboardInterrupt(), KeyboardInterrupt)]
)
def test_failure_keeps_the_old_file(tmp_path, raised, seen):
    def chunks():
        yield b"half"
        raise raised

    path = tmp_path / "file"
    path.write_bytes(b"old")
    with pytest.raises(seen):
        write_atomically(str(path), chunks())
    assert path.read_bytes() == b"old"
    assert list(tmp_path.iterdir()) == [path]


@linux
def test_permissions_and_links(tmp_path):
    path, link = tmp_path / "file", tmp_path / "link"
    link.symlink_to("file")
    previous = os.umask(0o027)
    try:
        write_atomically(str(link), [b"one"])
    finally:
        os.umask(previous)
    assert path.stat().st_mode & 0o777 == 0o640
    path.chmod(0o600)
    write_atomically(str(link), [b"two"])
    assert (link.is_symlink(), path.read_bytes(), path.stat().st_mode & 0o777) == (True, b"two", 0o600)


@linux
def test_named_pipe_is_written_through(tmp_path):
    path = tmp_path / "pipe"
    os.mkfifo(path)
    with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomically(str(path), [b"through"])
        assert reader.read() == b"through"
    assert path.is_fifo()


@linux
def test_full_disk():
    with pytest.raises(MorphotaxError, match="cannot write /dev/full: no space"):
        write_atomically("/dev/full", [b"x"])


@linux
def test_redirected_standard_output_is_appended_to(tmp_path):
    path = tmp_path / "log"
    path.write_bytes(b"old ")
    code = "from morphotax.support.files import write_atomically; write_atomically('/dev/stdout', [b'new'])"
    with path.open("ab") as log:
        subprocess.run([sys.executable, "-c", code], stdout=log, check=True)
    assert path.read_bytes() == b"old new"


def test_concurrent_writers_never_mix(tmp_path):
    path = tmp_path / "file"

    def write(number):
        write_atomically(str(path), [bytes([number]) * 10_000] * 10, sync=False)
        data = read_bytes(str(path))
        return len(data), len(set(data))

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(write, range(40))) == {(100_000, 1)}
    assert list(tmp_path.iterdir()) == [path]
