"""ICU's regular expressions: icu_adapter.py utf-8|utf-16-le. $ICU_FLAGS links another ICU."""

import ctypes
from functools import partial
from pathlib import Path

from adapter.native import (
    Shim,
    c_literals,
    c_script,
    c_string,
    chosen_flags,
    library_path,
    load_shim,
)
from adapter.programs import chosen_mode
from adapter.regex import Test, serve, supports


def reproducer(flags: list[str], test: Test) -> str:
    if test.encoding == "utf-8":
        _, _, text, length = c_literals(test)
        opened = f"utext_openUTF8(NULL, {text}, {length}, &error)"
    else:
        length = len(test.text.encode(test.encoding)) // 2
        opened = f"utext_openUChars(NULL, {wide(test.text)}, {length}, &error)"
    pattern = wide(test.pattern or "(?:)")
    main = [
        "UErrorCode error = U_ZERO_ERROR;",
        f"URegularExpression *re = uregex_open({pattern}, -1, 0, NULL, &error);",
        "assert(U_SUCCESS(error));",
    ]
    search = [
        f"uregex_setUText(re, {opened}, &error);",
        f"int found = uregex_find(re, {test.start}, &error);",
        "assert(U_SUCCESS(error));",
    ]
    start, end = (f"uregex_{side}(re, {test.group}, &error)" for side in ("start", "end"))
    found = f"found && {start} != -1" if test.group else "found"
    main += test.searching(search, "assert({});", found, start, end)
    return c_script(test, "test.c", ["#include <unicode/uregex.h>"], main, "ICU_FLAGS", flags)


def wide(text: str) -> str:
    """C has no escape by code point for most of Latin-1."""
    letters = (c_string(bytes([n]))[1:-1] if n < 256 else f"\\U{n:08x}" for n in map(ord, text))
    return 'u"' + "".join(letters) + '"'


def main(encoding: str) -> None:
    flags = chosen_flags("ICU_FLAGS", "-licui18n -licuuc")
    shim = load_shim(Path(__file__).with_name("shim.cc"), flags)
    shim.shim_function.restype = ctypes.c_char_p
    hello = {
        "name": "ICU",
        "version": shim.shim_version().decode(),
        "path": library_path(shim, shim.shim_function().decode(), flags),
        "dialect": "icu",
        "supports": supports(),
    }
    serve(hello, Shim(shim, "w" * (encoding != "utf-8"), encoding), partial(reproducer, flags))


if __name__ == "__main__":
    main(chosen_mode(["utf-8", "utf-16-le"]))
