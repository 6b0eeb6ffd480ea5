"""Python's re, on bytes. $PARSECHECK_PYTHON chooses the interpreter."""

import platform
import re
import sys

from adapter.loop import Limit, Refused
from adapter.regex import Matcher, Span, Test, serve
from adapter.regex_syntax import Perl
from adapter.shell import python_script


class Re(Matcher):
    def __init__(self, pattern: bytes) -> None:
        try:
            self._compiled = re.compile(pattern)
        except re.error as error:
            raise Refused(error.msg) from error
        except (OverflowError, RecursionError) as error:
            raise Limit(str(error)) from error

    def match(self, text: bytes) -> tuple[bool, Span | None]:
        found = self._compiled.search(text)
        return bool(self._compiled.fullmatch(text)), found.span() if found else None


def reproducer(test: Test) -> str:
    lines = ["import re", f"pattern = re.compile({test.pattern!r})"]
    if test.spans is not None:
        check = f"found and found.span() in {test.spans}" if test.spans else "not found"
        lines += [f"found = pattern.search({test.text!r})", f"assert {check}, found"]
    if test.full is not None:
        lines.append(f"assert {'' if test.full else 'not '}pattern.fullmatch({test.text!r})")
    return python_script(lines, test.limit)


if __name__ == "__main__":
    hello = {"name": "Python re", "version": platform.python_version(), "search": "first"}
    # Python's $ also matches before a final newline.
    serve(hello | {"path": sys.executable}, Perl(end=r"\Z").write, Re, reproducer)
