"""glibc's regcomp and regexec, with REG_EXTENDED. $GLIBC_FLAGS links another build of them."""

import ctypes
import locale
from functools import partial
from pathlib import Path

from adapter.native import ShimMatcher, c_script, c_string, chosen_flags, library_path, load_shim
from adapter.regex import Test, serve
from adapter.regex_syntax import Posix

HERE = Path(__file__).parent


def reproducer(flags: list[str], test: Test) -> str:
    """regexec only searches, so the whole text matches if the longest match covers it."""
    search = f"int found = regexec(&re, {c_string(test.text)}, 1, &match, 0) == 0;"
    main = ["regex_t re;", f"assert(regcomp(&re, {c_string(test.pattern)}, REG_EXTENDED) == 0);"]
    main += test.searching(
        ["regmatch_t match;", search], "assert({});", "found", "match.rm_so", "match.rm_eo"
    )
    return c_script(test, "test.c", ["#include <regex.h>"], main, "GLIBC_FLAGS", flags)


def main() -> None:
    flags = chosen_flags("GLIBC_FLAGS")
    # Without -Bsymbolic the regcomp of Python's own C library would win over one in the flags.
    shim = load_shim(HERE / "shim.cc", [*flags, "-Wl,-Bsymbolic"])
    shim.shim_version.restype = ctypes.c_char_p
    locale.setlocale(locale.LC_ALL, "C")
    serve(
        {
            "name": "glibc",
            "version": "own build" if flags else shim.shim_version().decode(),
            "path": library_path(shim, "regcomp", flags),
            "search": "longest",
            "max_count": 32767,
            "unsupported": Posix.UNSUPPORTED,
        },
        Posix().write,
        partial(ShimMatcher, shim, 0),
        partial(reproducer, flags),
    )


if __name__ == "__main__":
    main()
