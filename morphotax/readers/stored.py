"""A large lexicon is read once for all its targets. What the reader returns is kept in the cache."""

from __future__ import annotations

import io
import pickle
from collections.abc import Sequence
from typing import Any

from .._kernel import Fst
from ..grammar.imported import Block, Flag, Lexicons, Transducer
from ..support import cache
from ..support.errors import Faults, Place

_LARGE = 500_000  # characters


def _fst(data: bytes) -> Fst:
    return Fst.from_bytes(data)


def _block(block: tuple[Any, ...], glosses: str, forms: str) -> Block:
    return Block(block[0], glosses.split("\n"), forms.split("\n"), *block[1:])


def _packed_block(block: Block) -> Any:
    """A column is one string, which is several times quicker than a list of them."""
    return _block, ((block.cls, *block[3:]), "\n".join(block.glosses), "\n".join(block.forms))


_PLAIN_DATA = {each.__name__: each for each in (Flag, Lexicons, Place, Transducer, _block, _fst)}


class _Packer(pickle.Pickler):
    dispatch_table = {Block: _packed_block, Fst: lambda fst: (_fst, (fst.to_bytes(),))}  # noqa: RUF012


class _Unpacker(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        """Nothing in the cache can make us run other code."""
        return _PLAIN_DATA[name]


def flagged_lexc(files: Sequence[tuple[str, str]], faults: Faults, dialect: str = "hfst") -> Lexicons:
    """With the flags still in the entries."""
    from .lexc import read_lexc

    if sum(len(text) for _, text in files) < _LARGE:
        return read_lexc(files, faults, dialect, keep_flags=True)
    key = f"lexc {dialect} {files[0][0]}"
    content = cache.digest(part.encode(errors="surrogatepass") for file in files for part in file)
    if stored := cache.get_version(key, content):
        lexicons, warnings = _Unpacker(io.BytesIO(stored)).load()
    else:
        own, packed = Faults(), io.BytesIO()
        lexicons = read_lexc(files, own, dialect, keep_flags=True)
        own.check()
        warnings = [(warning.message, warning.place) for warning in own.warnings]
        _Packer(packed).dump((lexicons, warnings))
        cache.put_version(key, content, packed.getvalue())
    for message, place in warnings:
        faults.warn(message, place)
    return lexicons  # type: ignore[no-any-return]
