"""For tools that are C or C++ libraries: shims compiled on first use, and reproducers."""

import ctypes
import os
import re
import shlex
import shutil
import sys
from array import array
from pathlib import Path

from adapter.building import build, locked, place_for_compiled
from adapter.loop import Limit, Refused
from adapter.regex import UNIT_SIZES, Answer, Engine, Test
from adapter.shell import here_document


def chosen_flags(variable: str, usual: str = "") -> list[str]:
    """Exits on a folder that does not exist, where the compiler would take the system's copy."""
    flags = shlex.split(os.environ.get(variable) or usual)
    for folder in _folders_in(flags, "-I|-L|-isystem|-Wl,-rpath[,=]"):
        if not os.path.isdir(folder) and "$" not in folder:
            sys.exit(f"{variable} names the folder {folder}, which does not exist")
    return flags


def _folders_in(flags: list[str], options: str) -> list[str]:
    found = re.findall(f"^(?:{options})\n?([^,\n]+)", "\n".join(flags), re.MULTILINE)
    return [folder for folders in found for folder in folders.split(":")]


def library_path(shim: ctypes.CDLL, function: str, flags: list[str]) -> str:
    """The file from which the shim really gets this function."""
    info = (ctypes.c_char_p * 4)()  # a Dl_info, which starts with the file's name
    if hasattr(shim, function):
        ctypes.CDLL(None).dladdr(ctypes.cast(shim[function], ctypes.c_void_p), info)
    loaded = os.fsdecode(info[0] or shim._name)
    if loaded == shim._name:  # it was linked in
        return os.path.abspath(next(filter(os.path.isfile, flags), loaded))
    stem = os.path.basename(loaded).partition(".so")[0]
    meant = [*filter(os.path.isfile, flags), *(f"{f}/{stem}.so" for f in _folders_in(flags, "-L"))]
    for file in meant:
        if os.path.basename(file).startswith(f"{stem}.so") and os.path.exists(file):
            # Some packages have a copy of the library where others have a link to it.
            folder = os.path.dirname(os.path.abspath(file))
            is_beside = os.path.samefile(folder, os.path.dirname(os.path.abspath(loaded)))
            if not is_beside and not os.path.samefile(file, loaded):
                sys.exit(f"{loaded} is loaded in place of {file}: add -Wl,-rpath with its folder")
            break
    return os.path.abspath(loaded)


def header_path(shim: ctypes.CDLL, name: str) -> str:
    """For a library that is all headers: the file that the compiler included."""
    included = _included(Path(shim._name))
    return os.path.abspath(next(file for file in included if os.path.basename(file) == name))


def load_shim(source: Path, flags: list[str], compiler: str = "") -> ctypes.CDLL:
    """Compiles the source, unless the cache has it for this compiler, flags and libraries."""
    command = [*shlex.split(compiler or os.environ.get("CXX") or "g++"), "-std=c++17", "-MD"]
    files = [shutil.which(command[0]) or "", *flags]
    stamps = [os.stat(file).st_mtime_ns for file in files if os.path.isfile(file)]
    library = place_for_compiled(source, [command, flags, stamps]).with_suffix(".so")
    try:
        with locked(library):
            if not library.exists() or _has_newer_header(library):
                unfinished = library.with_suffix(".part")
                build([*command, "-shared", "-fPIC", str(source), *flags, "-o", str(unfinished)])
                unfinished.replace(library)
        shim = ctypes.CDLL(str(library))
    except OSError as error:
        if library.exists():  # a library that it needs is gone; rebuild at the next start
            library.unlink(missing_ok=True)
        sys.exit(f"cannot build or load {library}: {error}")
    if hasattr(shim, "shim_version"):
        shim.shim_version.restype = ctypes.c_char_p
    return shim


def _included(library: Path) -> list[str]:
    """The files that the compiler read, after the target and the source in its rule for make."""
    rule = library.with_suffix(".d").read_text().replace("\\\n", "")
    return [word.replace("\\ ", " ") for word in re.findall(r"(?:\\ |\S)+", rule)[2:]]


def _has_newer_header(library: Path) -> bool:
    """A library that is all headers changes without any change in the flags."""
    built = library.stat().st_mtime
    return any(os.path.exists(f) and os.path.getmtime(f) > built for f in _included(library))


class Shim(Engine):
    """Drives a library through these functions. `options` has the pattern's flags, the adapter's
    own letters, and u unless the texts are bytes.

    int shim_compile(const char* pattern, int length, const char* options, char* message, int room)
        returns 0, or 1 past a limit, or 2 for a refusal.
    int shim_search(const char* text, int length, int start, int* offsets)
        writes the Offsets of regex.py, and returns how many there are, or -1 past a limit.
    int shim_full(const char* text, int length)
        may be missing. It returns whether the whole text matches, or -1 past a limit.

    Its source includes lib/regex_shim.h.
    """

    def __init__(self, shim: ctypes.CDLL, options: str = "", encoding: str = "latin-1") -> None:
        self.encoding = encoding
        self._shim = shim
        self._options = options + "u" * (encoding != "latin-1")
        self._full = getattr(shim, "shim_full", None)
        shim.shim_results.restype = ctypes.c_char_p

    def compile(self, pattern: str, flags: str) -> None:
        source, options = pattern.encode(self.encoding), (self._options + flags).encode()
        message = ctypes.create_string_buffer(300)
        status = self._shim.shim_compile(source, len(source), options, message, len(message))
        if status != 0:
            raise (Limit if status == 1 else Refused)(message.value.decode("latin-1"))
        self._offsets = (ctypes.c_int * (2 * source.count(b"(") + 2))()

    def search(self, questions: list[tuple[str, int]]) -> list[Answer | None]:
        return [self._answer(text.encode(self.encoding), start) for text, start in questions]

    def results(self, texts: list[str], starts: list[int]) -> str:
        joined, unit = "".join(texts).encode(self.encoding), UNIT_SIZES[self.encoding]
        numbers = [array("i", each).tobytes() for each in (map(len, texts), starts)]
        json: bytes = self._shim.shim_results(joined, unit, *numbers, len(texts), self._offsets)
        return json.decode()

    def _answer(self, text: bytes, start: int) -> Answer | None:
        count = self._shim.shim_search(text, len(text), start, self._offsets)
        full = self._full(text, len(text)) if self._full and start == 0 else None
        if -1 in (count, full):
            return None
        return tuple(self._offsets[:count]), None if full is None else bool(full)


def c_literals(test: Test) -> tuple[str, int, str, int]:
    """The pattern and the text, each with its length."""
    pattern, text = test.pattern.encode(test.encoding), test.text.encode(test.encoding)
    return c_string(pattern), len(pattern), c_string(text), len(text)


def c_string(text: bytes) -> str:
    """Octal escapes end after three digits, and two question marks could start a trigraph."""
    escaped = "".join(
        "\\" + chr(byte) if byte in b'\\"' else chr(byte) if 32 <= byte < 127 else f"\\{byte:03o}"
        for byte in text
    )
    return '"' + escaped.replace("??", "?\\?") + '"'


def c_script(
    test: Test,
    name: str,
    head: list[str],
    main: list[str],
    variable: str,
    flags: list[str],
    compiler: str = "",
) -> str:
    """Compiles and runs a program, with the flags that the variable has or else the tested ones."""
    body = [f"  {line}" for line in main if line]
    source = ["#include <assert.h>", *head, "int main(void) {", *body, "}"]
    compiler = compiler or ("cc" if name.endswith(".c") else "${CXX:-c++}")
    linking = f"${{{variable}:-{shlex.join(flags)}}}" if flags else f"${variable}"
    commands = f"{compiler} {name} {linking} || exit 125; {test.limit}./a.out\n"
    return here_document(f"cat >{name}", source) + commands
