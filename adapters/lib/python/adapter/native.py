"""For tools that are C or C++ libraries: shims compiled on first use, and reproducers."""

import ctypes
import fcntl
import hashlib
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from string import Template

from adapter.cache import folder_for_compiled
from adapter.loop import Limit, Refused
from adapter.regex import Matcher, Span
from adapter.shell import here_document


def _run(command: list[str]) -> None:
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    except OSError as error:
        sys.exit(f"cannot run {command[0]}: {error.strerror}")
    if done.returncode != 0:
        sys.exit(f"{shlex.join(command)} failed:\n{done.stderr.decode(errors='replace')[:2000]}")


def load_shim(source: Path, flags: list[str]) -> ctypes.CDLL:
    """Compiles the source, unless the cache has it for this compiler, flags and libraries."""
    compiler = [*shlex.split(os.environ.get("CXX") or "g++"), "-std=c++17"]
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


def reproducer(template: Path, flags: list[str], pattern: bytes, text: bytes, **more: str) -> str:
    """A script that compiles and runs the template, with $pattern, $text and `more` filled in."""
    name = template.name.removesuffix(".in")
    source = Template(template.read_text(encoding="utf-8")).substitute(
        more, pattern=c_string(pattern), text=c_string(text)
    )
    compiler = "${CC:-gcc}" if name.endswith(".c") else "${CXX:-g++}"
    build = f"{compiler} {shlex.join([name, *flags])} -o reproduce"
    return here_document(f"cat >{name}", source) + f"{build} && ./reproduce\n"
