"""xgrammar's Python package. $PARSECHECK_PYTHON chooses the interpreter that has it."""

import importlib
import re
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any

from adapter.decoder import Matcher, Test, run_where_installed, serve
from adapter.loop import Refused, Request
from adapter.shell import python_script

run_where_installed("xgrammar")
xgrammar = importlib.import_module("xgrammar")
FOLDER = Path(xgrammar.__path__[0])


class GrammarMatcher(Matcher):
    def __init__(self, grammar: Any, size: int) -> None:
        # Older releases roll back no token unless they are told how many.
        self._matcher = xgrammar.GrammarMatcher(grammar, max_rollback_tokens=16)
        self._size = size

    def accept(self, token: int) -> bool:
        return bool(self._matcher.accept_token(token))

    def roll_back(self, count: int) -> None:
        self._matcher.rollback(count)

    def mask(self) -> bytes:
        words = xgrammar.allocate_token_bitmask(1, self._size)
        self._matcher.fill_next_token_bitmask(words)
        return b"".join(word.to_bytes(4, "little", signed=True) for word in words[0].tolist())


class Compiler:
    def __init__(self, vocabulary: list[bytes]) -> None:
        self._size = len(vocabulary) + 1
        tokenizer = xgrammar.TokenizerInfo([*vocabulary, b"</s>"], stop_token_ids=[len(vocabulary)])
        self._compiler = xgrammar.GrammarCompiler(tokenizer, max_threads=1)

    def __call__(self, request: Request) -> Callable[[], Matcher]:
        try:
            grammar = self._compiler.compile_grammar(request["gbnf"])
        except RuntimeError as error:
            raise Refused(str(error)) from error
        return lambda: GrammarMatcher(grammar, self._size)


def reproducer(test: Test) -> str:
    size = len(test.vocabulary)
    lines = [
        "import xgrammar",
        f"tokens = {[*test.vocabulary, b'</s>']}",
        f"tokenizer = xgrammar.TokenizerInfo(tokens, stop_token_ids=[{size}])",
        f"grammar = xgrammar.GrammarCompiler(tokenizer).compile_grammar({test.case['gbnf']!r})",
    ]
    if test.prefix is not None:
        lines += [
            "matcher = xgrammar.GrammarMatcher(grammar, max_rollback_tokens=16)",
            f"assert all(matcher.accept_token(token) for token in {test.prefix + test.undone})",
            f"matcher.rollback({len(test.undone)})" if test.undone else "",
            "mask = xgrammar.allocate_token_bitmask(1, len(tokens))",
            "matcher.fill_next_token_bitmask(mask)",
            "allowed = [t for t in range(len(tokens)) if int(mask[0][t // 32]) >> t % 32 & 1]",
            f"assert allowed == {test.allowed + [size] * test.end}, allowed",
        ]
    return python_script(lines, test.limit, FOLDER)


if __name__ == "__main__":
    hello = {"name": "xgrammar", "version": version("xgrammar"), "rollback": True}
    # Early releases keep a stack for each parse, and so promise nothing about these.
    if list(map(int, re.findall(r"\d+", version("xgrammar"))[:3])) < [0, 1, 22]:
        hello["unsupported"] = ["left-recursion", "nullable-repeats"]
    serve(hello | {"path": str(FOLDER)}, Compiler, reproducer)
