"""The `.mtax` file. docs/file-format.md describes it."""

import os
import sys
from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from .._kernel import MAGIC, Section, packed
from .._kernel import Machine as NativeMachine
from ..support.errors import MorphotaxError
from ..support.files import Chunk
from .machine import NOTE, PROPERTIES, Machine
from .sections import damaged as damaged
from .sections import framed

# The kinds of source. Other tools tell apart what NFC would merge, so their files stay as they were written.
_NORMALISED = ("morph", "toml", "table", "dict", "sfm")
VERBATIM = ("lexc", "lexd", "twolc", "script", "att", "lift", "dix", "acx", "sfst", "binary")
WITH_FIELDS = ("lift", "sfm", "table")  # a control character is a fault only in a field that is used


class NoSourcesError(MorphotaxError):
    """Something needs the grammar of a file that was saved without it."""


class Source(NamedTuple):
    path: str
    kind: str  # one of those above; "dict" is a dictionary kept as JSON
    text: str


class Carried(NamedTuple):
    """The grammar in a file. The first source is its root."""

    files: list[Source]
    links: dict[tuple[int, str], int]  # which file an Include means, by the including file and the path as written


def is_compiled(path: str, data: bytes) -> bool:
    return data.startswith(MAGIC) or path.lower().endswith(".mtax")


def is_large(path: str) -> bool:
    """Whether it is a compiled file that should not be held twice, by Python and by the runtime."""
    return path.lower().endswith(".mtax") and os.path.isfile(path) and os.path.getsize(path) > 1 << 20


def _from_numbers(code: str, numbers: Iterable[Any]) -> bytes:
    stored = array(code, numbers)
    if sys.byteorder == "big":
        stored.byteswap()
    return stored.tobytes()


def dump(
    machine: Machine,
    sources: Carried | None = None,
    start: str | None = None,
    *,
    compress: bool = True,
    index: Sequence[memoryview] = (),
    variants: Mapping[str, bytes] | None = None,
) -> list[Chunk]:
    """The file's bytes, in pieces. `variants` are whole files, by the methods that they serve."""
    import json

    files = sources.files if sources else []
    links = [[parent, written, child] for (parent, written), child in sources.links.items()] if sources else []
    sections = [
        ("packed", packed(machine.fst)),
        ("names", "\0".join(machine.names).encode()),
        ("groups", _from_numbers("I", machine.groups)),
        ("weights", _from_numbers("d", machine.weights)),
        ("flags", machine.flags),
        ("glosses", b"NFD" if machine.decomposed else b"NFC"),
        ("nature", " ".join(machine.properties).encode()),
        ("details", machine.details),
        ("start", (start or "").encode()),
        ("sources", json.dumps({"files": [file[:2] for file in files], "links": links}).encode()),
    ]
    _check_roles(machine)
    for constraint in machine.deferred:
        sections += [("deferred", constraint.fst.to_bytes()), ("roles", _from_numbers("I", constraint.group_classes))]
    sections += [("text", file.text.encode()) for file in files]
    for listing, kind, named in (("contents", "attached", machine.attachments), ("+kinds", "+variant", variants)):
        if named:
            sections.append((listing, "\0".join(sorted(named)).encode()))
            sections += [(kind, named[name]) for name in sorted(named)]
    return framed(sections, compress, index)


def without_text(machine: Machine) -> Machine:
    """For a file that is to hold no line of its grammar: the rules go by their numbers."""
    import json

    try:
        details = json.loads(machine.details)
        details["rules"] = [str(number) for number, _ in enumerate(details["rules"], 1)]
    except (ValueError, TypeError, LookupError, RecursionError) as error:
        raise damaged("the analyzer", f"the details of its morphemes cannot be read ({error})") from None
    return machine._replace(details=json.dumps(details, separators=(",", ":")).encode())


class Stored:
    """A file, checked by the runtime. Its parts are unpacked when they are asked for."""

    def __init__(self, data: bytes | None, name: str) -> None:
        """Without `data`, the runtime reads the file of that name."""
        self.native = NativeMachine.read(os.fsencode(name), name) if data is None else NativeMachine.parse(data, name)
        self.name = name
        self._sections = self.native.sections
        self.start = self._named("start")[0].read().decode() or None
        self.attachments = _Unpacked(self.native.attachments, name)
        self.variants = _Unpacked(self.native.variants, name)

    def _named(self, name: str) -> list[Section]:
        return [each for each in self._sections if each.name == name]

    def machine(self) -> Machine:
        own = self.native
        return Machine(
            own.fst(),
            own.names,
            own.groups,
            own.weights,
            own.flags,
            own.deferred,
            own.decomposed,
            _Unpacked(self._named("details"), self.name)["details"],
            self.attachments,
            tuple(filter(own.has, PROPERTIES)),
        )

    def sources(self) -> Carried:
        return _sources(self._named("sources")[0], self._named("text"), self.name)


def parse(data: bytes, name: str) -> tuple[Machine, Callable[[], Carried], str | None]:
    """The machine, a way to get its sources, and its start symbol."""
    stored = Stored(data, name)
    return stored.machine(), stored.sources, stored.start


class _Unpacked(Mapping[str, bytes]):
    """Sections by their names. Each is unpacked when it is asked for."""

    def __init__(self, sections: Iterable[Section], file: str) -> None:
        self._sections, self._file = {each.name: each for each in sections}, file

    def __getitem__(self, name: str) -> bytes:
        try:
            return self._sections[name].read()
        except ValueError as error:
            raise damaged(self._file, error) from None

    def __contains__(self, name: object) -> bool:
        return name in self._sections

    def __iter__(self) -> Iterator[str]:
        return iter(self._sections)

    def __len__(self) -> int:
        return len(self._sections)


def _check_roles(machine: Machine) -> None:
    signatures = machine.flagged(NOTE).rstrip(b"\1")
    for constraint in machine.deferred:
        if any(signatures) or len(roles := constraint.group_classes) != len(signatures) or 0 in roles:
            raise ValueError("a deferred constraint does not give each signature a role")


def _sources(listed: Section, stored: Sequence[Section], name: str) -> Carried:
    import json

    try:
        listing = json.loads(listed.read())
        texts = zip(listing["files"], stored, strict=True)
        files = [_source(str(path), str(kind), text) for (path, kind), text in texts]
        links = {
            (int(parent), str(written)): range(len(files))[int(child)] for parent, written, child in listing["links"]
        }
    except (ValueError, TypeError, LookupError, RecursionError, OverflowError) as error:
        raise damaged(name, f"its sources cannot be read ({error})") from None
    if not files:
        raise NoSourcesError(
            f"this needs the text of the grammar, and {name} was saved without its sources"
            "\nUse the grammar itself, or a file compiled without --no-sources (sources=False in Python)."
        )
    return Carried(files, links)


def _source(path: str, kind: str, text: Section) -> Source:
    from ..support.text import clean

    path.encode(errors="surrogateescape")  # fails on what no file can be called
    if kind not in (*_NORMALISED, *VERBATIM):
        raise ValueError("one is of no known kind")
    if kind in VERBATIM:
        return Source(path, kind, clean(text.read().decode(), path, normalise=False, controls=kind in WITH_FIELDS))
    return Source(path, kind, clean(text.read().decode(), path, controls=kind in WITH_FIELDS))
