"""For tools that are C or C++ libraries: shims compiled on first use, and reproducers."""

import ctypes
import fcntl
import hashlib
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from adapter.cache import folder_for_compiled
from adapter.loop import Limit, Refused
from adapter.regex import Matcher, Span, Test
from adapter.shell import here_document


def _run(command: list[str]) -> None:
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    except OSError as error:
        sys.exit(f"cannot run {command[0]}: {error.strerror}")
    if done.returncode != 0:
        sys.exit(f"{shlex.join(command)} failed:\n{done.stderr.decode(errors='replace')[:2000]}")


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
            if not os.path.samefile(file, loaded):
                sys.exit(f"{loaded} is loaded in place of {file}: add -Wl,-rpath with its folder")
            break
    return os.path.abspath(loaded)


def header_path(shim: ctypes.CDLL, name: str) -> str:
    """For a library that is all headers: the file that the compiler included."""
    included = shlex.split(Path(shim._name).with_suffix(".d").read_text().replace("\\\n", ""))
    return os.path.abspath(next(file for file in included if os.path.basename(file) == name))


def load_shim(source: Path, flags: list[str]) -> ctypes.CDLL:
    """Compiles the source, unless the cache has it for this compiler, flags and libraries."""
    compiler = [*shlex.split(os.environ.get("CXX") or "g++"), "-std=c++17", "-MD"]
    files = [shutil.which(compiler[0]) or "", *flags]
    stamps = [os.stat(file).st_mtime_ns for file in files if os.path.isfile(file)]
    key = hashlib.sha256(source.read_bytes() + repr([compiler, flags, stamps]).encode())
    library = folder_for_compiled("shims") / f"{source.parent.name}-{key.hexdigest()[:16]}.so"
    try:
        if not library.exists():
            _compile([*compiler, "-shared", "-fPIC", str(source), *flags], library)
        return ctypes.CDLL(str(library))
    except OSError as error:
        if library.exists():  # a library that it needs is gone; rebuild at the next start
            library.unlink(missing_ok=True)
        sys.exit(f"cannot build or load {library}: {error}")


def _compile(command: list[str], library: Path) -> None:
    """Every job starts at once; one compiles, and the others wait for it."""
    with library.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not library.exists():
            unfinished = library.with_suffix(".part")
            _run([*command, "-o", str(unfinished)])
            unfinished.replace(library)


class ShimMatcher(Matcher):
    """Drives a shim that holds one pattern at a time, and has these two functions:

    int shim_compile(const char* pattern, int length, int mode, char* message, int room)
    int shim_match(const char* text, int length, int answer[3])

    Each returns 0, or 1 past a limit; the first returns 2 for a refusal. The answer is whether the
    whole text matches, then the start and the end of a search's match, which stay -1 without one.
    """

    def __init__(self, shim: ctypes.CDLL, mode: int, pattern: bytes) -> None:
        self._shim = shim
        message = ctypes.create_string_buffer(300)
        status = shim.shim_compile(pattern, len(pattern), mode, message, len(message))
        if status != 0:
            raise (Limit if status == 1 else Refused)(message.value.decode("latin-1"))

    def match(self, text: bytes) -> tuple[bool, Span | None]:
        answer = (ctypes.c_int * 3)(0, -1, -1)
        if self._shim.shim_match(text, len(text), answer) != 0:
            raise Limit
        return bool(answer[0]), None if answer[1] < 0 else (answer[1], answer[2])


def c_string(text: bytes) -> str:
    """Octal escapes end after three digits, and two question marks could start a trigraph."""
    escaped = "".join(
        "\\" + chr(byte) if byte in b'\\"' else chr(byte) if 32 <= byte < 127 else f"\\{byte:03o}"
        for byte in text
    )
    return '"' + escaped.replace("??", "?\\?") + '"'


def c_script(
    test: Test, name: str, head: list[str], main: list[str], variable: str, flags: list[str]
) -> str:
    """Compiles and runs a program, with the flags that the variable has or else the tested ones."""
    body = [f"  {line}" for line in main if line]
    source = ["#include <assert.h>", *head, "int main(void) {", *body, "}"]
    compiler = "cc" if name.endswith(".c") else "${CXX:-c++}"
    linking = f"${{{variable}:-{shlex.join(flags)}}}" if flags else f"${variable}"
    commands = f"{compiler} {name} {linking} || exit 125; {test.limit}./a.out\n"
    return here_document(f"cat >{name}", source) + commands
