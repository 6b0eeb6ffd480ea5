"""regcomp and regexec, with REG_EXTENDED: posix_adapter.py glibc|tre.

$GLIBC_FLAGS or $TRE_FLAGS compiles and links another build.
"""

import locale
from functools import partial
from pathlib import Path

from adapter.native import Shim, c_literals, c_script, chosen_flags, library_path, load_shim
from adapter.programs import chosen_mode
from adapter.regex import POSIX, Test, serve

SHIM = Path(__file__).with_name("shim.cc")


def reproducer(name: str, flags: list[str], test: Test) -> str:
    """regexec only searches, so the whole text matches if the longest match covers it."""
    prefix, header = ("tre_", "tre/tre.h") if name == "tre" else ("", "regex.h")
    pattern, _, text, length = c_literals(test)
    count = "1" if test.spans is None else "re.re_nsub + 1"
    search = [
        f"regmatch_t match[{count}];",
        f"int found = {prefix}regexec(&re, {text}, {count}, match, 0) == 0;",
    ]
    start, end = (f"match[{test.group}].rm_{side}" for side in ("so", "eo"))
    found = f"found && {start} != -1" if test.group else "found"
    whole = f"(found && {start} == 0 && {end} == {length})"
    main = ["regex_t re;", f"assert({prefix}regcomp(&re, {pattern}, REG_EXTENDED) == 0);"]
    main += test.searching(search, "assert({});", found, start, end) or test.matching(
        search, "assert({});", whole
    )
    return c_script(test, "test.c", [f"#include <{header}>"], main, f"{name.upper()}_FLAGS", flags)


def main(name: str) -> None:
    if name == "tre":
        flags = chosen_flags("TRE_FLAGS", "-ltre")
        shim = load_shim(SHIM, ["-DTRE", *flags])
        path = library_path(shim, "tre_regcomp", flags)
        version = shim.shim_version().decode().split()[1]
        hello = {"name": "TRE", "version": version, "max_count": 255}
    else:
        flags = chosen_flags("GLIBC_FLAGS")
        # Without -Bsymbolic the regcomp of Python's own C library would win over one in the flags.
        shim = load_shim(SHIM, [*flags, "-Wl,-Bsymbolic"])
        path = library_path(shim, "regcomp", flags)
        version = "own build" if flags else shim.shim_version().decode()
        hello = {"name": "glibc", "version": version, "max_count": 32767}
    locale.setlocale(locale.LC_ALL, "C")
    serve(hello | {"path": path} | POSIX, Shim(shim), partial(reproducer, name, flags))


if __name__ == "__main__":
    main(chosen_mode(["glibc", "tre"]))
