"""Reading and writing whole files, with the system's faults turned into plain messages."""

from __future__ import annotations

import os
import stat
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import BinaryIO, TypeVar

from .errors import MorphotaxError
from .limits import FILE_SIZE

Chunk = bytes | memoryview
_T = TypeVar("_T")


def file_stamp(path: str) -> tuple[int, ...]:
    """Changes with each save. It starts with the time of that, and is empty for a missing file."""
    try:
        status = os.stat(path)
    except OSError:
        return ()
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def read_bytes(path: str) -> bytes:
    """All of a file, a pipe or a device, up to the limit on file size."""
    try:
        with opened(path) as file:
            size = os.fstat(file.fileno()).st_size
            FILE_SIZE.check(size, path)
            parts, total = [], 0
            # Pipes and devices give no size, and may never end.
            while part := file.read(max(size - total, 1 << 20)):
                total += len(part)
                FILE_SIZE.check(total, path)
                parts.append(part)
            return b"".join(parts)
    except (OSError, ValueError, MemoryError) as error:
        raise _failure("read", path, error) from error


def opened(path: str) -> BinaryIO:
    """For reading a file that may be larger than memory."""
    try:
        return _patiently(lambda: open(path, "rb"), path)  # noqa: SIM115
    except (OSError, ValueError) as error:
        raise _failure("read", path, error) from error


def write_atomically(path: str, chunks: Iterable[Chunk], *, sync: bool = True) -> None:
    """Replaces the file in one step, so that nobody sees half of it. A device or a pipe is written directly."""
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        mode = None
    except (OSError, ValueError) as error:
        raise _failure("write", path, error) from error
    try:
        descriptor = descriptor_of(path) if mode is not None else None
        if descriptor is not None:
            with open(descriptor, "wb", closefd=False) as file:
                file.writelines(chunks)
        elif not os.path.basename(path) or (mode is not None and not stat.S_ISREG(mode)):
            with open(path, "wb") as file:
                file.writelines(chunks)
        else:
            _replace(os.path.realpath(path), chunks, mode, sync)
    except OSError as error:
        raise _failure("write", path, error) from error


def descriptor_of(path: str) -> int | None:
    """The open descriptor behind a name like /dev/stdout. A file that the shell opened there must not be replaced."""
    while True:
        folder, name = os.path.split(path)
        if name.isdecimal() and os.path.realpath(folder) in ("/dev/fd", f"/proc/{os.getpid()}/fd"):
            return int(name)
        if not os.path.islink(path):
            return None
        path = os.path.join(folder, os.readlink(path))


def _replace(target: str, chunks: Iterable[Chunk], mode: int | None, sync: bool) -> None:
    temporary = os.path.join(os.path.dirname(target), f".morphotax-{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            if mode is not None:
                with suppress(OSError):  # Some file systems have no permissions.
                    os.chmod(temporary, mode & 0o777)
            file.writelines(chunks)
            if sync:
                file.flush()
                os.fsync(file.fileno())
        _patiently(lambda: os.replace(temporary, target), target)
    except BaseException:
        with suppress(OSError):
            os.unlink(temporary)
        raise


def _patiently(act: Callable[[], _T], path: str) -> _T:
    """Windows refuses to replace a file that is open, as it is for a moment in a virus scanner; and to open one that is
    being replaced."""
    for tries in range(40 if os.name == "nt" and not os.path.isdir(path) else 0):
        with suppress(PermissionError):
            return act()
        time.sleep(0.002 * tries)
    return act()


def _failure(verb: str, path: str, error: Exception) -> MorphotaxError:
    if isinstance(error, MemoryError):
        reason = "it does not fit in memory"
    elif not isinstance(error, OSError) or not path:
        reason = "that is not a possible file name"
    elif os.name == "nt" and isinstance(error, PermissionError) and os.path.isfile(path):
        reason = "access is denied. If another program has it open, close it there"
    elif os.path.isdir(path):
        reason = "it is a folder, not a file"
    elif isinstance(error, FileNotFoundError):
        reason = "no such file" if verb == "read" else "no such folder"
    else:
        reason = (error.strerror or str(error)).lower()
    return MorphotaxError(f"cannot {verb} {path if path and path.isprintable() else repr(path)}: {reason}")
