"""std::regex, and Boost.Regex with the same interface: std_regex_adapter.py MODE.

$CXX and $STD_REGEX_FLAGS choose the standard library, $CLANGXX and $LIBCXX_FLAGS another libc++,
and $BOOST_FLAGS another Boost.
"""

import shlex
from functools import partial
from pathlib import Path
from typing import Any

from adapter.native import Shim, c_literals, c_script, chosen_flags, header_path, load_shim
from adapter.programs import chosen_mode, find_program
from adapter.regex import POSIX, Test, serve, supports
from adapter.shell import chosen

# The library, by its variable, and the syntax.
MODES = {
    "ECMAScript": ("STD_REGEX_FLAGS", "ECMAScript"),
    "extended": ("STD_REGEX_FLAGS", "extended"),
    "libcxx": ("LIBCXX_FLAGS", "ECMAScript"),
    "libcxx-extended": ("LIBCXX_FLAGS", "extended"),
    "boost": ("BOOST_FLAGS", "perl no_mod_m no_mod_s"),
}
FLAGS = {"i": "icase", "m": "multiline"}
# C++ takes its syntax from the third edition of ECMAScript.
NEWER = "possessive atomic lookbehind variable-lookbehind modifiers offsets unicode"


def reproducer(mode: str, flags: list[str], clang: str, test: Test) -> str:
    variable, syntax = MODES[mode]
    space, header = ("boost", "boost/regex.hpp") if mode == "boost" else ("std", "regex")
    pattern, size, text, length = c_literals(test)
    options = [*syntax.split(), *(FLAGS[letter] for letter in test.flags)]
    main = [
        f"using namespace {space};",
        f"regex re({pattern}, {size}, {' | '.join(f'regex::{name}' for name in options)});",
        f"const std::string text({text}, {length});",
    ]
    search = ["smatch match;", "bool found = regex_search(text, match, re);"]
    group = f"match[{test.group}]"
    start, end = f"{group}.first - text.begin()", f"{group}.second - text.begin()"
    found = f"found && {group}.matched" if test.group else "found"
    main += test.searching(search, "assert({});", found, start, end)
    main += test.matching([], "assert({});", "regex_match(text, re)")
    compiler = clang and chosen("CLANGXX", clang) + " -std=c++17 -stdlib=libc++"
    return c_script(test, "test.cc", [f"#include <{header}>"], main, variable, flags, compiler)


def main(mode: str) -> None:
    variable, syntax = MODES[mode]
    is_libcxx, is_boost = mode.startswith("libcxx"), mode == "boost"
    flags = chosen_flags(variable)
    clang = find_program("clang++", "clang", "CLANGXX") if is_libcxx else ""
    compiler = clang and f"{shlex.quote(clang)} -stdlib=libc++"
    source = Path(__file__).with_name("shim.cc")
    shim = load_shim(source, ["-DBOOST"] * is_boost + flags, compiler)
    hello: dict[str, Any] = {
        "name": "Boost.Regex" if is_boost else "std::regex",
        "version": shim.shim_version().decode().replace("_", "."),
        "path": header_path(shim, "regex.hpp" if is_boost else "regex"),
        "backtracks": True,
    }
    if is_boost:
        hello |= {"dialect": "boost", "supports": supports("variable-lookbehind offsets unicode")}
    elif syntax == "extended":
        hello |= POSIX
    else:
        features = supports(NEWER, multiline=shim.shim_has_multiline())
        hello |= {"dialect": "ecmascript", "supports": features}
        # C++ has no flag s, and both libraries mean to refuse a reference before its group.
        hello["unsupported"] = ["dotall", "forward-references"]
    engine = Shim(shim, "x" * (syntax == "extended"))
    serve(hello, engine, partial(reproducer, mode, flags, clang))


if __name__ == "__main__":
    main(chosen_mode(MODES))
