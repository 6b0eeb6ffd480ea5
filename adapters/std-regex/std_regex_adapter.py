"""std::regex: std_regex_adapter.py ECMAScript|extended.

$CXX and $STD_REGEX_FLAGS choose the standard library.
"""

import ctypes
from functools import partial
from pathlib import Path

from adapter.native import ShimMatcher, c_script, c_string, chosen_flags, header_path, load_shim
from adapter.programs import chosen_mode
from adapter.regex import Test, serve
from adapter.regex_syntax import Perl, Posix

HERE = Path(__file__).parent


def reproducer(syntax: str, flags: list[str], test: Test) -> str:
    main = [
        f"std::regex re({c_string(test.pattern)}, std::regex::{syntax});",
        f"const std::string text({c_string(test.text)}, {len(test.text)});",
    ]
    search = ["std::smatch match;", "bool found = std::regex_search(text, match, re);"]
    start, end = "match.position()", "match.position() + match.length()"
    main += test.searching(search, "assert({});", "found", start, end)
    main += test.matching([], "assert({});", "std::regex_match(text, re)")
    return c_script(test, "test.cc", ["#include <regex>"], main, "STD_REGEX_FLAGS", flags)


def main(syntax: str) -> None:
    posix = syntax == "extended"
    flags = chosen_flags("STD_REGEX_FLAGS")
    shim = load_shim(HERE / "shim.cc", flags)
    shim.shim_version.restype = ctypes.c_char_p
    serve(
        {
            "name": "std::regex",
            "version": shim.shim_version().decode(),
            "path": header_path(shim, "regex"),
            "search": "longest" if posix else "first",
            "backtracks": True,
            "unsupported": Posix.UNSUPPORTED if posix else [],
        },
        # ECMAScript's dot leaves out a carriage return too.
        (Posix() if posix else Perl(dot=r"[^\n]")).write,
        partial(ShimMatcher, shim, posix),
        partial(reproducer, syntax, flags),
    )


if __name__ == "__main__":
    main(chosen_mode(["ECMAScript", "extended"]))
