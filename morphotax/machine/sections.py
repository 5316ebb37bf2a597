"""Writing the frame of a `.mtax` file: a header, and named sections that may be compressed. The runtime reads it."""

import struct
import zlib
from collections.abc import Iterable, Sequence

from .._kernel import FORMAT, MAGIC
from ..support.errors import MorphotaxError
from ..support.files import Chunk

_HEADER = struct.Struct("<8sIIQ")  # magic, version, the body's CRC-32, the body's length
_SECTION = struct.Struct("<8sQ")  # name, length
_SMALL = 256  # bytes that are not worth compressing
_LARGE = 20_000  # bytes from which on compressing hard would show in the time of a compile
INDEX = "+index"  # is searched where it lies, so it begins at a line of the processor's cache
_LINE = 64


def damaged(name: str, reason: object) -> MorphotaxError:
    return MorphotaxError(f"{name} is damaged: {reason}\nCopy it again, or compile its grammar anew.")


def framed(sections: Iterable[tuple[str, bytes]], compress: bool, index: Sequence[memoryview] = ()) -> list[Chunk]:
    """The file's bytes, in pieces."""
    body: list[Chunk] = []
    for name, data in sections:
        head = _SECTION.pack(name.encode(), len(data))
        if compress and len(data) > _SMALL:
            deflated = _deflated(name, data)
            body += [_SECTION.pack(b"zlib", len(head) + len(deflated)), head, deflated]
        else:
            body += [head, data]
    if index:
        gap = -(_HEADER.size + sum(map(len, body)) + 2 * _SECTION.size) % _LINE
        body += [_SECTION.pack(b"+gap", gap), bytes(gap), _SECTION.pack(INDEX.encode(), sum(map(len, index))), *index]
    checksum = 0
    for piece in body:
        checksum = zlib.crc32(piece, checksum)
    return [_HEADER.pack(MAGIC, FORMAT, checksum, sum(map(len, body))), *body]


def _deflated(name: str, data: bytes) -> bytes:
    if len(data) <= _LARGE:
        return zlib.compress(data)
    # A packed automaton has few repeats, and looking for them would take most of the time.
    deflater = zlib.compressobj(1, strategy=zlib.Z_HUFFMAN_ONLY if name == "packed" else zlib.Z_DEFAULT_STRATEGY)
    return deflater.compress(data) + deflater.flush()
