"""The Tiny C Compiler, which takes milliseconds for the code that a tool has generated."""

from functools import cache
from pathlib import Path

from adapter.programs import find_program

SMALL_LIBC = Path(__file__).with_name("small_libc.h").absolute()
HEADERS = "errno inttypes limits setjmp stddef stdint stdio stdlib string unistd"


@cache
def tcc_commands(folder: Path) -> list[list[str]]:
    """Two ways to start tcc in the folder. The first is quick, and fails on any doubt."""
    (folder / "libc").mkdir(exist_ok=True)
    for name in HEADERS.split():
        (folder / "libc" / f"{name}.h").symlink_to(SMALL_LIBC)
    tcc = find_program("tcc", "tcc")
    return [[tcc, "-nostdinc", "-Ilibc", "-Werror"], [tcc, "-w"]]
