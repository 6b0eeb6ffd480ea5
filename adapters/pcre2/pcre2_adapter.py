"""PCRE2: pcre2_adapter.py MODE. $PCRE2_FLAGS compiles and links another PCRE2."""

import sys
from functools import partial
from pathlib import Path

from adapter.native import Shim, c_literals, c_script, chosen_flags, library_path, load_shim
from adapter.programs import chosen_mode
from adapter.regex import Test, is_at_least, serve, supports

OPTIONS = {"interpreter": "", "utf": "u", "jit": "j", "jit-utf": "ju", "dfa": "d"}
ORDERED = ["groups", "lazy", "possessive", "atomic", "backreferences", "variable-lookbehind"]


def reproducer(options: str, flags: list[str], test: Test) -> str:
    pattern, size, text, length = c_literals(test)
    pattern = f"(PCRE2_SPTR){pattern}, {size}"
    is_dfa, utf = "d" in options, "PCRE2_UTF" if "u" in options else "0"
    arguments = f"re, (PCRE2_SPTR){text}, {length}, {test.start}, 0, data, NULL"
    call = f"dfa_match({arguments}, space, 4000)" if is_dfa else f"match({arguments})"
    match = [
        "#define PCRE2_CODE_UNIT_WIDTH 8\n#include <pcre2.h>",
        "PCRE2_SIZE *match(uint32_t options) {",
        f"  int error{', space[4000]' * is_dfa}; PCRE2_SIZE offset;",
        f"  pcre2_code *re = pcre2_compile({pattern}, options, &error, &offset, NULL);",
        f"  assert(re{' && pcre2_jit_compile(re, PCRE2_JIT_COMPLETE) == 0' * ('j' in options)});",
        "  pcre2_match_data *data = pcre2_match_data_create_from_pattern(re, NULL);",
        f"  return pcre2_{call} < 0 ? NULL : pcre2_get_ovector_pointer(data);\n}}",
    ]
    search = f"PCRE2_SIZE *span = match({utf});"
    start, end = f"span[{2 * test.group}]", f"span[{2 * test.group + 1}]"
    found = f"span && {start} != PCRE2_UNSET" if test.group else "span"
    main = test.searching([search], "assert({});", found, start, end)
    main += test.matching([], "assert({});", f"match({utf} | PCRE2_ANCHORED | PCRE2_ENDANCHORED)")
    return c_script(test, "test.c", match, main or [search], "PCRE2_FLAGS", flags)


def main(options: str) -> None:
    flags = chosen_flags("PCRE2_FLAGS", "-lpcre2-8")
    shim = load_shim(Path(__file__).with_name("shim.cc"), flags)
    if "j" in options and not shim.shim_has_jit():
        sys.exit("this PCRE2 was built without its JIT compiler")
    version = shim.shim_version().decode().split()[0]
    path = library_path(shim, "pcre2_compile_8", flags)
    hello = {"name": "PCRE2", "version": version, "path": path, "max_count": 65535}
    features = supports(variable_lookbehind=is_at_least(version, "10.43"), unicode="u" in options)
    if "d" in options:  # it tries all paths at once, so their order means nothing
        features = [feature for feature in features if feature not in ORDERED]
    search = "longest" if "d" in options else "first"
    claims = {"dialect": "pcre", "supports": features, "search": search}
    engine = Shim(shim, options, "utf-8" if "u" in options else "latin-1")
    serve(hello | claims, engine, partial(reproducer, options, flags))


if __name__ == "__main__":
    main(OPTIONS[chosen_mode(OPTIONS)])
