"""std::regex: std_regex_adapter.py ECMAScript|extended.

$CXX and $STD_REGEX_FLAGS choose the standard library.
"""

import ctypes
import os
import shlex
from functools import partial
from pathlib import Path

from adapter.native import ShimMatcher, load_shim, reproducer
from adapter.programs import chosen_mode
from adapter.regex import serve
from adapter.regex_syntax import Perl, Posix

HERE = Path(__file__).parent


def main(syntax: str) -> None:
    posix = syntax == "extended"
    flags = shlex.split(os.environ.get("STD_REGEX_FLAGS", ""))
    shim = load_shim(HERE / "shim.cc", flags)
    shim.shim_version.restype = ctypes.c_char_p
    serve(
        {
            "name": "std::regex",
            "version": shim.shim_version().decode(),
            "search": "longest" if posix else "first",
            "backtracks": True,
            "unsupported": Posix.UNSUPPORTED if posix else [],
        },
        # ECMAScript's dot leaves out a carriage return too.
        (Posix() if posix else Perl(dot=r"[^\n]")).write,
        partial(ShimMatcher, shim, posix),
        partial(reproducer, HERE / "reproduce.cc.in", flags, syntax=syntax),
    )


if __name__ == "__main__":
    main(chosen_mode(["ECMAScript", "extended"]))
