"""Python's re, or the package regex: python_re_adapter.py re|regex|re-unicode|regex-unicode.

$PARSECHECK_PYTHON chooses the interpreter, and $PYTHONPATH another build of the package.
"""

import platform
import re
import sys
import warnings
from pathlib import Path

from adapter.loop import Limit, Refused
from adapter.programs import chosen_mode, find_package
from adapter.regex import Answer, Engine, Test, serve, supports
from adapter.shell import python_script


class Re(Engine):
    def __init__(self, name: str, is_unicode: bool) -> None:
        self.module = re if name == "re" else find_package("regex", "python3-regex")
        self.package = None if name == "re" else Path(str(self.module.__file__)).absolute().parent
        self.encoding = "utf-32-le" if is_unicode else "latin-1"

    def compile(self, pattern: str, flags: str) -> None:
        self.module.purge()
        try:
            self._compiled = self.module.compile(self._native(pattern))
        except self.module.error as error:
            raise Refused(error.msg) from error
        except (OverflowError, RecursionError) as error:
            raise Limit(str(error)) from error

    def search(self, questions: list[tuple[str, int]]) -> list[Answer | None]:
        return [self._answer(self._native(text), start) for text, start in questions]

    def reproducer(self, test: Test) -> str:
        name, text = self.module.__name__, ascii(self._native(test.text))
        lines = [f"import {name}", f"pattern = {name}.compile({self._native(test.pattern)!a})"]
        if test.spans is not None:
            span = f"found and found.span({test.group or ''})"
            none = f"{span} == (-1, -1)" if test.group else "not found"
            check = f"{span} in {test.spans}" if test.spans else none
            arguments = f"{text}, {test.start}" if test.start else text
            lines += [f"found = pattern.search({arguments})", f"assert {check}, {span}"]
        if test.full is not None:
            lines.append(f"assert {'' if test.full else 'not '}pattern.fullmatch({text})")
        return python_script(lines, test.limit, self.package)

    def _native(self, text: str) -> str | bytes:
        return text.encode("latin-1") if self.encoding == "latin-1" else text

    def _answer(self, text: str | bytes, start: int) -> Answer:
        found = self._compiled.search(text, start)
        groups = range(self._compiled.groups + 1 if found else 0)
        offsets = tuple(offset for group in groups for offset in found.span(group))
        return offsets, None if start else bool(self._compiled.fullmatch(text))


def main(mode: str) -> None:
    warnings.simplefilter("ignore")  # about what a later release may read differently
    name, _, unicode = mode.partition("-")
    engine = Re(name, bool(unicode))
    if engine.package:
        hello = {"name": "Python regex", "version": engine.module.__version__}
        hello |= {"path": str(engine.package), "dialect": "python-regex"}
        hello["supports"] = supports(unicode=bool(unicode))
    else:
        is_new = sys.version_info >= (3, 11)
        hello = {"name": "Python re", "version": platform.python_version()}
        hello |= {"path": sys.executable, "dialect": "python"}
        hello["supports"] = supports(
            "variable-lookbehind", possessive=is_new, atomic=is_new, unicode=bool(unicode)
        )
    serve(hello, engine, engine.reproducer)


if __name__ == "__main__":
    main(chosen_mode(["re", "regex", "re-unicode", "regex-unicode"]))
