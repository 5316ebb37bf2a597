"""The runtime as WebAssembly, built by Zig's C++ compiler. `python -m morphotax.site.wasm FILE` writes it."""

from __future__ import annotations

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

from .. import __version__
from ..support import cache
from ..support.errors import MorphotaxError

_PACKAGE = Path(__file__).resolve().parents[1]
_ROOT = _PACKAGE if (_PACKAGE / "kernel").is_dir() else _PACKAGE.parent  # of a wheel, or of a checkout
_KERNEL, SCRIPTS = _ROOT / "kernel", _ROOT / "js"
_TARGET = ["-target", "wasm32-wasi", "-mcpu=generic+exception_handling", "-fwasm-exceptions", "-DNDEBUG"]
_SOURCES = (".cpp", ".hpp", ".h", ".inc")  # a wheel has just these
_FAST = ("search", "spelling", "wasm")  # folders that are built for speed; the others are built for size
# Zig's C++ library for WebAssembly cannot throw. These of its own sources, and the tag that they throw, add that.
_THROWING = ("libcxxabi/src/cxa_exception.cpp", "libcxxabi/src/cxa_personality.cpp", "libunwind/src/Unwind-wasm.c")
_TAG = r'__asm__(".globl __cpp_exception\n.tagtype __cpp_exception i32\n__cpp_exception:\n");'
_NO_DEMANGLER = "char* __cxa_demangle(const char*, char*, unsigned long*, int*) { return 0; }"  # a tenth of the size


def runtime() -> bytes:
    """It is built once, which takes a minute or two, and then kept in the cache."""
    folders = _folders()
    digest = sha256(Path(__file__).read_bytes())
    for path in sorted(path for folder in folders for path in folder.iterdir() if path.suffix in _SOURCES):
        digest.update(path.read_bytes())
    # `make js` leaves it beside the scripts, and a wheel that is built afterwards takes it along.
    ready, stamp = SCRIPTS / "morphotax.wasm", _custom_section(digest.digest())
    for data in (ready.read_bytes() if ready.exists() else b"", cache.get("wasm") or b""):
        if data.endswith(stamp):
            return data
    data = _build(folders) + stamp
    cache.put("wasm", data)
    return data


def _folders() -> list[Path]:
    """Each is compiled as one file."""
    inner = sorted(each for each in (_KERNEL / "runtime").iterdir() if each.is_dir())
    return [_KERNEL / "core", _KERNEL / "runtime", *inner, _KERNEL / "bindings" / "c", _KERNEL / "bindings" / "wasm"]


def _custom_section(digest: bytes) -> bytes:
    """Says which sources a module was built from."""
    content = b"\7sources" + digest
    return bytes((0, len(content))) + content


def _build(folders: list[Path]) -> bytes:
    spec = find_spec("ziglang")
    if spec is None or spec.origin is None:
        raise MorphotaxError(
            "the runtime for the browser must first be built, and the tool for that is missing"
            "\nInstall it with: pip install 'morphotax[site]'"
        )
    library = Path(spec.origin).parent / "lib"
    declared = "".join(
        (_KERNEL / "bindings" / each).read_text("utf-8") for each in ("c/morphotax.h", "wasm/strings.cpp")
    )
    exported = re.findall(r"\b(morphotax_\w+)\(", declared)
    with tempfile.TemporaryDirectory(prefix="morphotax-") as name, ThreadPoolExecutor(os.cpu_count()) as pool:
        work = Path(name)
        objects = list(pool.map(lambda folder: _compiled(folder, work), folders))
        (work / "tag.c").write_text(_TAG + _NO_DEMANGLER, "ascii")
        _zig(
            *("-O2", "-s", "-w", "-mexec-model=reactor", "-Wl,-z,stack-size=1048576"),
            *(f"-Wl,--export={each}" for each in sorted({*exported, "malloc", "free"})),
            *(f"-I{library / each}" for each in ("libcxxabi/include", "libcxx/src", "libunwind/include")),
            *("-D_LIBCXXABI_BUILDING_LIBRARY", "-D_LIBCPP_BUILDING_LIBRARY", "-D_LIBUNWIND_HIDE_SYMBOLS"),
            *(*objects, work / "tag.c", *(library / each for each in _THROWING), "-o", work / "morphotax.wasm"),
        )
        return (work / "morphotax.wasm").read_bytes()


def _compiled(folder: Path, work: Path) -> Path:
    source, made = work / f"{folder.name}.cpp", work / f"{folder.name}.o"
    lines = (f'#include "{each.relative_to(_KERNEL).as_posix()}"\n' for each in sorted(folder.glob("*.cpp")))
    source.write_text("".join(lines), "utf-8")
    level = "-Os" if folder.name in _FAST else "-Oz"
    defined = (f'-DMORPHOTAX_VERSION="{__version__}"', "-Dthread_local=")  # there is one thread
    _zig(level, "-g0", "-std=c++17", f"-I{_KERNEL}", *defined, "-c", source, "-o", made)
    return made


def _zig(*arguments: object) -> None:
    command = [sys.executable, "-m", "ziglang", "c++", *_TARGET, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    if done.returncode:
        faults = [line for line in done.stderr.splitlines() if "error" in line] or [done.stderr[-1000:]]
        raise MorphotaxError("the runtime for the browser could not be built\n" + "\n".join(faults[:10]))


if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(runtime())
