"""RE2 on Latin-1 text: re2_adapter.py first|longest. $RE2_FLAGS compiles and links another RE2."""

import os
import shlex
import subprocess
from functools import partial
from pathlib import Path

from adapter.native import ShimMatcher, load_shim, reproducer
from adapter.programs import chosen_mode
from adapter.regex import serve
from adapter.regex_syntax import Perl

HERE = Path(__file__).parent


def version() -> str:
    """RE2 does not know its own version."""
    if os.environ.get("RE2_FLAGS"):
        return os.environ.get("RE2_VERSION") or "own build"
    query = "dpkg-query -W -f '${Version}' libre2-dev || pkg-config --modversion re2"
    answer = subprocess.run(query, shell=True, capture_output=True, text=True, check=False)
    return answer.stdout.strip().split("+")[0] or "unknown"


def main(search: str) -> None:
    longest = search == "longest"
    flags = shlex.split(os.environ.get("RE2_FLAGS") or "-lre2")
    hello = {"name": "RE2", "version": version(), "search": search}
    serve(
        hello | {"backtracks": False, "max_count": 1000},
        Perl().write,
        partial(ShimMatcher, load_shim(HERE / "shim.cc", flags), longest),
        partial(reproducer, HERE / "reproduce.cc.in", flags, longest=str(longest).lower()),
    )


if __name__ == "__main__":
    main(chosen_mode(["first", "longest"]))
