"""The formats, and which of them a file's name and the options ask for."""

from __future__ import annotations

import os
import re
from typing import NamedTuple

from ..support.errors import MorphotaxError
from ..support.outputs import Kind


class Format(NamedTuple):
    kind: Kind
    implied_by: tuple[str, ...]  # extensions
    options: tuple[str, ...] = ()


_ATT = Kind("AT&T text", (".att",), rb"0\t(\d+\t[^\t\n]+\t|0\r?\n)")
AFF = Kind("an affix file that morphotax wrote", (), rb"# Written by morphotax")
FORMATS = {
    "att": Format(_ATT, (".att",)),
    # A .foma file may be a script, and a .dic file a dictionary that someone wrote.
    "foma": Format(Kind("a binary file of foma", (), rb"\x1f\x8b|##foma-net"), (".foma", ".fomabin")),
    "hfstol": Format(Kind("a transducer of HFST", (".hfstol",), rb"HFST\0"), (".hfstol",), ("generator",)),
    "lttoolbox": Format(_ATT, (), ("generator",)),
    "hunspell": Format(Kind("a Hunspell dictionary", (), rb"\d+\r?\n"), (".dic",), ("text", "language")),
    "oxt": Format(Kind("an extension for LibreOffice", (".oxt",), rb"(?!)"), (".oxt",), ("text", "language")),
    "zhfst": Format(Kind("a speller of HFST", (".zhfst",), rb"(?!)"), (".zhfst",), ("language",)),
}

_NOT_WRITTEN = {
    ".hfst .ofst .openfst .fst .far .sfst .a .ca": "Export to a .att file, and convert that with hfst-txt2fst.",
    ".bhfst .thfst": "Export to a .zhfst file, and convert that with divvunspell's thfst-tools.",
    ".pmhfst": "Export to a .att file, and use that in a script for hfst-pmatch2fst.",
    ".aff": "Name the .dic file. The .aff file is written beside it.",
    ".xpi": "Export to a .dic file. Firefox reads that and the .aff file beside it.",
    ".mtax": "For that, use morphotax compile.",
    ".dot .svg .png .pdf": "For a picture, use morphotax draw.",
    ".gz .bz2 .xz .zip .7z .tar": "Export first, and then pack the file.",
    ".html .htm": "For a site, use morphotax publish.",
    ".morph .dix .lexc .lexd .twol .twolc .xfst .xfscript .lift .sfm .prolog .json .yaml .toml .xml .tsv .csv .conllu "
    ".doc .docx .odt .rtf .xls .xlsx .ods .tex": ("An export is a compiled transducer or a speller."),
}
_BIN = """{path} could be a file of foma or of lttoolbox. Which is meant?
For foma, add: --format foma
For lttoolbox: morphotax export GRAMMAR --format lttoolbox -o {stem}.att, and then: lt-comp lr {stem}.att {path}"""
_LANGUAGE = re.compile(r"[a-z]{2,3}([-_][A-Za-z0-9]{2,8})*")


def implied_format(path: str) -> str | None:
    return next((name for name, each in FORMATS.items() if path.lower().endswith(each.implied_by)), None)


def chosen(path: str, format: str | None) -> str:
    stem, extension = os.path.splitext(path)
    extension = extension.lower()
    implied = implied_format(path)
    if format is not None and format not in FORMATS:
        raise MorphotaxError(f"no export format is called {format!r}\nThe formats are {', '.join(FORMATS)}.")
    if format in ("att", "foma") and implied in (None, "att", "foma"):
        return format
    if extension == ".bin" and format in (None, "lttoolbox"):
        raise MorphotaxError(_BIN.format(path=path, stem=stem))
    for extensions, advice in _NOT_WRITTEN.items():
        if extension in extensions.split() and (format, extension) != ("hfstol", ".hfst"):
            written = ", ".join(each for known in FORMATS.values() for each in known.implied_by)
            raise MorphotaxError(
                f"cannot write {path}: export does not write {extension} files\n{advice} It writes {written}."
            )
    if format is None or (format, implied) == ("hunspell", "oxt"):
        return implied or "att"
    if format == "hunspell" and implied != format:
        raise MorphotaxError(f"a Hunspell dictionary must end in .dic\nWrite: -o {stem}.dic")
    if implied not in (None, format) and (format, implied) != ("lttoolbox", "att"):
        raise MorphotaxError(f"{path} names the format {implied}, and not {format}\nChange the name or the format.")
    return format


def check_options(format: str, **given: object) -> None:
    for option, value in given.items():
        if value not in (None, False) and option not in FORMATS[format].options:
            fitting = " and ".join(name for name, each in FORMATS.items() if option in each.options)
            raise MorphotaxError(f"the format {format} has no use for --{option}\nIt is for {fitting}.")


def language_tag(path: str, given: str | None) -> str | None:
    """The one given, or else the file's name if that is a tag, as in `tr_TR.dic`."""
    if given is not None and not _LANGUAGE.fullmatch(given):
        raise MorphotaxError(f"{given!r} is not a language tag\nGive the ISO 639 code, such as tr, phl or fr-CA.")
    tag = given or os.path.splitext(os.path.basename(path))[0]
    return tag.replace("_", "-") if given or re.fullmatch(r"[a-z]{2,3}([-_][A-Z]\w{1,3})*", tag, re.ASCII) else None
