"""A line is an arc, `source target upper lower [weight]`, or a final state, `state [weight]`."""

from __future__ import annotations

import re

from ...grammar.imported import Transducer
from ...support.errors import Faults, GrammarError, Place
from ..characters import warn_of_odd_characters
from ..finished import Builder

_NOTHING = ("@0@", "@_EPSILON_SYMBOL_@", "<eps>", "<epsilon>", "<>")
_NAMES = {**dict.fromkeys(_NOTHING, ""), "@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_SFST_NAMES = {"\\" + sign: sign for sign in ":<>\\"}
_SHAPE = "A line is: source, target, upper, lower and perhaps a weight, between tabs; or a final state."
_GROUPING = re.compile(r"[.,'’\s٬]")  # between thousands, as some locale has it
_DECIMAL = re.compile(r"([-−]?\d[\d.,'’\s٬]*)[.,٫](\d+)")
_GREEK = re.compile("[\t ][α-δζ-ω][\t ]")


def read_att(path: str, text: str, faults: Faults) -> Transducer:
    """Several transducers with `--` between them, as lt-print writes them, are joined."""
    warn_of_odd_characters(path, text, "att", faults)
    reader = _Reader(text)
    for number, line in enumerate(text.split("\n"), 1):
        try:
            reader.read(line)
        except ValueError as error:
            faults.add(f"{error}\n{_SHAPE}", Place(path, number, 1, line))
        if reader.doubt:
            advice = "It is taken as the letter where it stands on both sides, and else as nothing. Use lt-print -H."
            message = f"lt-print writes ε both for nothing and for the Greek letter\n{advice}"
            faults.warn(message, Place(path, number, line.index("ε") + 1, line))
            reader.doubt = None
    faults.check()
    if not reader.has_final:
        raise GrammarError(
            f"this transducer has no final state\n{_SHAPE}", Place(path, 1, 1, text[:200].partition("\n")[0])
        )
    return reader.builder.transducer()


def _epsilon_is_nothing(text: str) -> bool:
    """As only lt-print has it, whose lines end with a tab unless an editor has trimmed them."""
    if "ε" not in text or any(name in text for name in _NOTHING):
        return False
    return "\t\n" in text or not _GREEK.search(text) and bool(re.search(r"\tε\t<.+>\t|\t<.+>\tε\t", text))


class _Reader:
    def __init__(self, text: str) -> None:
        self.builder = Builder()
        self.has_final = False
        self.doubt: bool | None = False  # whether an ε on this line may be a letter; None once that is reported
        self._labels: dict[str, int] = {"ε": 0} if _epsilon_is_nothing(text) else {}
        self._greek = bool(self._labels and _GREEK.search(text))
        # OpenFST prints one symbol for an acceptor's arc, so a fourth field is a weight.
        self._acceptor = bool(re.search(r"(?m)^\d+\t\d+\t[^\t\n]+\t-?\d+\.\d+$", text)) and not re.search(
            r"(?m)^\d+\t\d+\t[^\t\n]+\t(?!-?\d+(\.\d+)?(e[-+]\d+)?$)", text
        )
        self._states: dict[str, int] = {}

    def read(self, line: str) -> None:
        fields = _fields(line)
        if fields == ["--"]:
            self._states = {}
        elif len(fields) in (1, 2):
            self.builder.add_final(self._state(fields[0]), *map(_weight, fields[1:]))
            self.has_final = True
        elif len(fields) in (3, 4, 5):
            if len(fields) == 3 or len(fields) == 4 and self._acceptor:
                fields.insert(3, fields[2])
            source, target = self._state(fields[0]), self._state(fields[1])
            upper, lower = self._label(fields[2]), self._label(fields[3])
            if self._greek and "ε" in fields:
                self.doubt = self.doubt is not None or None
                if upper == lower:
                    upper = lower = self.builder.label("ε")
            if len(fields) == 5:
                source = self.builder.weighed(source, _weight(fields[4]))
            self.builder.arcs.append((source, upper, lower, target))
        elif fields:
            raise ValueError(f"this line has {len(fields)} fields")

    def _state(self, name: str) -> int:
        """The first state that a transducer names is its start."""
        if name not in self._states:
            if not (name[:1].isdecimal() and _GROUPING.sub("", name).isdecimal()):
                raise ValueError(f"'{name}' is not the number of a state")
            state = self.builder.state()
            if not self._states:
                self.builder.arcs.append((0, 0, 0, state))
            self._states[name] = state
        return self._states[name]

    def _label(self, written: str) -> int:
        if written not in self._labels:
            name = _SFST_NAMES.get(written) or _NAMES.get(written, written.replace("@_SPACE_@", " "))
            self._labels[written] = self.builder.label(name)
        return self._labels[written]


def _fields(line: str) -> list[str]:
    """Spaces at the end are an editor's, unless a symbol is missing without them: some tools print a space as it is."""
    if "\t" not in line:
        return [field for field in line.split(" ") if field]
    fields = line.rstrip("\t ").split("\t")
    written = line.rstrip("\t").split("\t")
    return fields + [" " for each in written[len(fields) : 4] if each and len(written) > 2]


def _weight(written: str) -> float:
    try:
        return float(written)
    except ValueError:
        if found := _DECIMAL.fullmatch(written.strip("\u200e\u061c")):
            return float(f"{_GROUPING.sub('', found[1])}.{found[2]}".replace("−", "-"))
        raise ValueError(f"'{written}' is not a weight") from None
