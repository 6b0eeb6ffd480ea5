"""PCRE2: pcre2_adapter.py interpreter|jit|dfa. $PCRE2_FLAGS compiles and links another PCRE2."""

import ctypes
import sys
from functools import partial
from pathlib import Path

from adapter.native import ShimMatcher, c_script, c_string, chosen_flags, library_path, load_shim
from adapter.programs import chosen_mode
from adapter.regex import Test, serve
from adapter.regex_syntax import Perl

HERE = Path(__file__).parent
MODES = ["interpreter", "jit", "dfa"]  # in the order of the shim's


def reproducer(mode: str, flags: list[str], test: Test) -> str:
    pattern = f"(PCRE2_SPTR){c_string(test.pattern)}, {len(test.pattern)}"
    arguments = f"re, (PCRE2_SPTR){c_string(test.text)}, {len(test.text)}, 0, 0, data, NULL"
    call = f"dfa_match({arguments}, space, 4000)" if mode == "dfa" else f"match({arguments})"
    match = [
        "#define PCRE2_CODE_UNIT_WIDTH 8\n#include <pcre2.h>",
        "PCRE2_SIZE *match(uint32_t options) {",
        f"  int error{', space[4000]' if mode == 'dfa' else ''}; PCRE2_SIZE offset;",
        f"  pcre2_code *re = pcre2_compile({pattern}, options, &error, &offset, NULL);",
        f"  assert(re{' && pcre2_jit_compile(re, PCRE2_JIT_COMPLETE) == 0' * (mode == 'jit')});",
        "  pcre2_match_data *data = pcre2_match_data_create(1, NULL);",
        f"  return pcre2_{call} < 0 ? NULL : pcre2_get_ovector_pointer(data);\n}}",
    ]
    end = "PCRE2_DOLLAR_ENDONLY"
    search = f"PCRE2_SIZE *span = match({end});"
    main = test.searching([search], "assert({});", "span", "span[0]", "span[1]")
    main += test.matching([], "assert({});", f"match({end} | PCRE2_ANCHORED | PCRE2_ENDANCHORED)")
    return c_script(test, "test.c", match, main or [search], "PCRE2_FLAGS", flags)


def main(mode: str) -> None:
    flags = chosen_flags("PCRE2_FLAGS", "-lpcre2-8")
    shim = load_shim(HERE / "shim.cc", flags)
    shim.shim_version.restype = ctypes.c_char_p
    if mode == "jit" and not shim.shim_has_jit():
        sys.exit("this PCRE2 was built without its JIT compiler")
    serve(
        {
            "name": "PCRE2",
            "version": shim.shim_version().decode().split()[0],
            "path": library_path(shim, "pcre2_compile_8", flags),
            "search": "longest" if mode == "dfa" else "first",
            "max_count": 65535,
        },
        Perl().write,
        partial(ShimMatcher, shim, MODES.index(mode)),
        partial(reproducer, mode, flags),
    )


if __name__ == "__main__":
    main(chosen_mode(MODES))
