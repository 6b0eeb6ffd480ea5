"""RE2: re2_adapter.py first|longest|utf8. $RE2_FLAGS compiles and links another RE2."""

import os
import subprocess
from functools import partial
from pathlib import Path

from adapter.native import Shim, c_literals, c_script, chosen_flags, library_path, load_shim
from adapter.programs import chosen_mode
from adapter.regex import BACKTRACKING, Test, serve, supports


def version() -> str:
    """RE2 does not know its own version."""
    if os.environ.get("RE2_FLAGS"):
        return os.environ.get("RE2_VERSION") or "own build"
    query = "dpkg-query -W -f '${Version}' libre2-dev || pkg-config --modversion re2"
    answer = subprocess.run(query, shell=True, capture_output=True, text=True, check=False)
    return answer.stdout.strip().split("+")[0] or "unknown"


def reproducer(mode: str, flags: list[str], test: Test) -> str:
    pattern, size, text, length = c_literals(test)
    main = [
        f"RE2::Options options{'' if mode == 'utf8' else '(RE2::Latin1)'};",
        "options.set_longest_match(true);" if mode == "longest" else "",
        f"RE2 re(std::string({pattern}, {size}), options);",
        "assert(re.ok());",
        f"re2::StringPiece text({text}, {length}), match[{test.pattern.count('(') + 1}];",
    ]
    where = f"text, {test.start}, {length}, RE2::UNANCHORED"
    search = f"bool found = re.Match({where}, match, re.NumberOfCapturingGroups() + 1);"
    group = f"match[{test.group}]"
    start, end = f"{group}.begin() - text.begin()", f"{group}.end() - text.begin()"
    found = f"found && {group}.data()" if test.group else "found"
    main += test.searching([search], "assert({});", found, start, end)
    main += test.matching([], "assert({});", "RE2::FullMatch(text, re)")
    return c_script(test, "test.cc", ["#include <re2/re2.h>"], main, "RE2_FLAGS", flags)


def main(mode: str) -> None:
    flags = chosen_flags("RE2_FLAGS", "-lre2")
    shim = load_shim(Path(__file__).with_name("shim.cc"), flags)
    path = library_path(shim, "_ZN3re23RE2D1Ev", flags)  # RE2::~RE2
    is_longest, is_unicode = mode == "longest", mode == "utf8"
    hello = {
        "name": "RE2",
        "version": version(),
        "path": path,
        "search": "longest" if is_longest else "first",
        "dialect": "re2",
        "supports": supports(BACKTRACKING, unicode=is_unicode),
        "backtracks": False,
        "max_count": 1000,
    }
    engine = Shim(shim, "l" * is_longest, "utf-8" if is_unicode else "latin-1")
    serve(hello, engine, partial(reproducer, mode, flags))


if __name__ == "__main__":
    main(chosen_mode(["first", "longest", "utf8"]))
