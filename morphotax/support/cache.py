"""Results kept by content under the user's cache folder. Whatever is wrong with the cache, it only misses."""

from __future__ import annotations

import os
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from .errors import MorphotaxError
from .files import Chunk, read_bytes, write_atomically

if TYPE_CHECKING:
    from hashlib import blake2b


def _hash(data: bytes = b"") -> blake2b:
    try:
        from _blake2 import blake2b  # hashlib would load OpenSSL, which takes megabytes
    except ImportError:
        from hashlib import blake2b

    return blake2b(data, digest_size=32)


def folder() -> str:
    home = os.environ.get("XDG_CACHE_HOME", "")
    if not os.path.isabs(home):
        home = os.environ.get("LOCALAPPDATA", "") if os.name == "nt" else os.path.expanduser("~/.cache")
    return os.path.join(home, "morphotax")


@cache
def _makers() -> bytes:
    """Identifies the code that makes the results, so that no upgrade or edit can meet a stale one."""
    from importlib.util import find_spec

    paths = [spec.origin for name in ("pyfoma", "morphotax._kernel") if (spec := find_spec(name)) and spec.origin]
    for directory, inner, names in os.walk(os.path.dirname(os.path.dirname(__file__))):
        inner[:] = sorted(set(inner) - {"__pycache__", "lexicons"})
        paths += [os.path.join(directory, name) for name in sorted(names) if name.endswith(".py")]
    return repr([(stat.st_size, stat.st_mtime_ns) for stat in map(os.stat, paths)]).encode()


def _locate(key: str) -> tuple[str, int]:
    """An entry's file, and the seed of its checksum. New code overwrites old entries, so they do not pile up."""
    digest = _hash(key.encode("utf-8", "surrogatepass"))
    return os.path.join(folder(), digest.hexdigest()[:40]), zlib.crc32(digest.digest())


def _stamp(seed: int, payload: Chunk) -> bytes:
    return _hash(_makers() + b"%d %d %d" % (seed, len(payload), zlib.crc32(payload))).digest()


def get(key: str, beginning: bytes = b"") -> bytes | None:
    """What follows the `beginning`, if the entry has that."""
    path, seed = _locate(key)
    with suppress(MorphotaxError):
        data = read_bytes(path) if os.path.isfile(path) else b""
        if data.startswith(beginning, 32) and data[:32] == _stamp(seed, memoryview(data)[32:]):
            return data[32 + len(beginning) :]
    return None


def put(key: str, payload: bytes) -> None:
    path, seed = _locate(key)
    with suppress(OSError, MorphotaxError):
        if os.path.isabs(path) and (os.path.isfile(path) or not os.path.lexists(path)):  # a pipe there would block
            os.makedirs(folder(), mode=0o700, exist_ok=True)
            write_atomically(path, [_stamp(seed, payload), payload], sync=False)


def digest(parts: Iterable[Chunk]) -> bytes:
    whole = _hash()
    for part in parts:
        whole.update(b"%d " % len(part))
        whole.update(part)
    return whole.digest()


def get_version(key: str, content: bytes) -> bytes | None:
    """For what is large and changes with each edit: only the last version is kept. `content` is its `digest`."""
    return get(key, content)


def put_version(key: str, content: bytes, payload: bytes) -> None:
    put(key, content + payload)


@lru_cache(maxsize=4096)
def remembered(make: Callable[..., Any], *arguments: Any) -> Any:
    """`make(*arguments)` as JSON gives it back. The arguments' repr must say all that the result depends on."""
    import json

    key = f"{make.__name__}{arguments!r}"
    payload = get(key)
    if payload is None:
        payload = json.dumps(make(*arguments)).encode()
        put(key, payload)
    return json.loads(payload)
