"""Oniguruma: oniguruma_adapter.py ASCII|UTF8. $ONIGURUMA_FLAGS compiles and links another one."""

from functools import partial
from pathlib import Path

from adapter.native import Shim, c_literals, c_script, chosen_flags, library_path, load_shim
from adapter.programs import chosen_mode
from adapter.regex import Test, serve, supports


def reproducer(encoding: str, flags: list[str], test: Test) -> str:
    pattern, size, text, length = c_literals(test)
    arguments = f"pattern, pattern + {size}, 0, encoding, ONIG_SYNTAX_PERL_NG, 0"
    main = [
        f"OnigUChar pattern[] = {pattern}, text[] = {text}, *end = text + {length};",
        f"OnigEncoding encoding = ONIG_ENCODING_{encoding};",
        "onig_initialize(&encoding, 1);",
        "OnigRegex re;",
        f"assert(onig_new(&re, {arguments}) == ONIG_NORMAL);",
    ]
    search = [
        "OnigRegion *match = onig_region_new();",
        f"int found = onig_search(re, text, end, text + {test.start}, end, match, 0) >= 0;",
    ]
    start, end = f"match->beg[{test.group}]", f"match->end[{test.group}]"
    found = f"found && {start} != -1" if test.group else "found"
    main += test.searching(search, "assert({});", found, start, end)
    return c_script(test, "test.c", ["#include <oniguruma.h>"], main, "ONIGURUMA_FLAGS", flags)


def main(encoding: str) -> None:
    flags = chosen_flags("ONIGURUMA_FLAGS", "-lonig")
    shim = load_shim(Path(__file__).with_name("shim.cc"), flags)
    version, is_unicode = shim.shim_version().decode(), encoding == "UTF8"
    hello = {
        "name": "Oniguruma",
        "version": version,
        "path": library_path(shim, "onig_new", flags),
        "dialect": "oniguruma",
        "supports": supports("variable-lookbehind", unicode=is_unicode),
    }
    engine = Shim(shim, encoding="utf-8" if is_unicode else "latin-1")
    serve(hello, engine, partial(reproducer, encoding, flags))


if __name__ == "__main__":
    main(chosen_mode(["ASCII", "UTF8"]))
