"""RE2 on Latin-1 text: re2_adapter.py first|longest. $RE2_FLAGS compiles and links another RE2."""

import os
import subprocess
from functools import partial
from pathlib import Path

from adapter.native import ShimMatcher, c_script, c_string, chosen_flags, library_path, load_shim
from adapter.programs import chosen_mode
from adapter.regex import Test, serve
from adapter.regex_syntax import Perl

HERE = Path(__file__).parent


def version() -> str:
    """RE2 does not know its own version."""
    if os.environ.get("RE2_FLAGS"):
        return os.environ.get("RE2_VERSION") or "own build"
    query = "dpkg-query -W -f '${Version}' libre2-dev || pkg-config --modversion re2"
    answer = subprocess.run(query, shell=True, capture_output=True, text=True, check=False)
    return answer.stdout.strip().split("+")[0] or "unknown"


def reproducer(longest: bool, flags: list[str], test: Test) -> str:
    main = [
        "RE2::Options options(RE2::Latin1);",
        "options.set_longest_match(true);" if longest else "",
        f"RE2 re({c_string(test.pattern)}, options);",
        "assert(re.ok());",
        f"re2::StringPiece text({c_string(test.text)}, {len(test.text)}), match;",
    ]
    search = "bool found = re.Match(text, 0, text.size(), RE2::UNANCHORED, &match, 1);"
    start, end = "match.begin() - text.begin()", "match.end() - text.begin()"
    main += test.searching([search], "assert({});", "found", start, end)
    main += test.matching([], "assert({});", "RE2::FullMatch(text, re)")
    return c_script(test, "test.cc", ["#include <re2/re2.h>"], main, "RE2_FLAGS", flags)


def main(search: str) -> None:
    longest = search == "longest"
    flags = chosen_flags("RE2_FLAGS", "-lre2")
    shim = load_shim(HERE / "shim.cc", flags)
    path = library_path(shim, "_ZN3re23RE2D1Ev", flags)  # RE2::~RE2
    hello = {"name": "RE2", "version": version(), "search": search}
    serve(
        hello | {"path": path, "backtracks": False, "max_count": 1000},
        Perl().write,
        partial(ShimMatcher, shim, longest),
        partial(reproducer, longest, flags),
    )


if __name__ == "__main__":
    main(chosen_mode(["first", "longest"]))
