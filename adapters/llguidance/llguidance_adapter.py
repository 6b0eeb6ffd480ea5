"""llguidance, through its Lark syntax. $PARSECHECK_PYTHON chooses the interpreter that has it.

Its lexer takes the longest match by design, so each lexeme here is one character.
"""

import importlib
import re
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any

from adapter.decoder import Matcher, Test, run_where_installed, serve
from adapter.loop import Crash, Limit, Refused, Request
from adapter.shell import python_script

run_where_installed("llguidance")
llguidance = importlib.import_module("llguidance")
FOLDER = Path(llguidance.__path__[0])

# The words of the limits that LLParserLimits documents.
LIMITS = re.compile(r"too (many|big|complex)|max is|fuel", re.IGNORECASE)
SURROGATES = range(0xD800, 0xE000)


def lexeme(ranges: list[list[int]], negated: bool = False) -> str:
    """The syntax has no surrogates, and no text has one either."""
    ends = [
        (0xE000 if first in SURROGATES else first, 0xD7FF if last in SURROGATES else last)
        for first, last in ranges
    ]
    parts = [f"\\x{{{first:X}}}-\\x{{{last:X}}}" for first, last in ends if first <= last]
    return f"/[{'^' * negated}{''.join(parts)}]/" if parts else "/(?s:.)/"


def lark(grammar: Request) -> str:
    names = {rule["lhs"]: f"r{number}" for number, rule in enumerate(grammar["rules"])}

    def written(node: Request) -> str:
        kind, parts = node["kind"], list(map(written, node.get("parts", [])))
        if kind == "symbol":
            return names[node["name"]]
        if kind == "set":
            return lexeme(node["ranges"], node.get("negated", False))
        if kind == "repeat":
            return f"({parts[0]}{{{node['min']},{'' if node['max'] is None else node['max']}}})"
        if kind == "text":
            parts = [f"/\\x{{{ord(letter):X}}}/" for letter in node["text"]]
        return "(" + (" | " if kind == "choice" else " ").join(parts) + ")" if parts else '""'

    rules = [f"{names[rule['lhs']]}: {written(rule['body'])}" for rule in grammar["rules"]]
    head = ['%llguidance {"no_forcing": true}', f"start: {names[grammar['start']]}"]
    return "\n".join(head + rules) + "\n"


class LLMatcher(Matcher):
    def __init__(self, matcher: Any) -> None:
        self._matcher = matcher

    def _checked(self, answer: Any) -> Any:
        if error := self._matcher.get_error():
            raise (Limit if LIMITS.search(error) else Crash)(error)
        return answer

    def accept(self, token: int) -> bool:
        return bool(self._checked(self._matcher.try_consume_tokens([token])))

    def roll_back(self, count: int) -> None:
        self._checked(self._matcher.rollback(count))

    def mask(self) -> bytes:
        return bytes(self._checked(self._matcher.compute_bitmask()))


class Compiler:
    """It is also the tokenizer that llguidance wraps, which spells a text byte by byte."""

    def __init__(self, vocabulary: list[bytes]) -> None:
        self.tokens = [*vocabulary, b"</s>"]
        self.eos_token_id = len(vocabulary)
        self.bos_token_id = None
        self.special_token_ids = [self.eos_token_id]
        self._singles = {token[0]: i for i, token in enumerate(vocabulary) if len(token) == 1}
        self._tokenizer = llguidance.LLTokenizer(llguidance.TokenizerWrapper(self))

    def __call__(self, text: bytes) -> list[int]:
        return [self._singles[byte] for byte in text]

    def compiled(self, request: Request) -> Callable[[], Matcher]:
        matcher = llguidance.LLMatcher(self._tokenizer, lark(request["grammar"]), log_level=0)
        if error := matcher.get_error():
            raise (Limit if LIMITS.search(error) else Refused)(error)
        return lambda: LLMatcher(matcher.deep_copy())


def reproducer(test: Test) -> str:
    own = test.vocabulary[: test.judged]
    lines = [
        "from llguidance import LLMatcher, LLTokenizer, TokenizerWrapper",
        f"own = {own}",
        "class Tokenizer:",
        "    tokens = own + [bytes([b]) for b in range(256) if bytes([b]) not in own] + [b'</s>']",
        "    eos_token_id, bos_token_id = len(tokens) - 1, None",
        "    special_token_ids = [eos_token_id]",
        "    def __call__(self, text): return [self.tokens.index(bytes([b])) for b in text]",
        f"grammar = {lark(test.case['grammar'])!r}",
        "matcher = LLMatcher(LLTokenizer(TokenizerWrapper(Tokenizer())), grammar)",
    ]
    if test.prefix is not None:
        lines += [
            f"assert matcher.consume_tokens({test.prefix + test.undone})",
            f"matcher.rollback({len(test.undone)})" if test.undone else "",
            "mask = matcher.compute_logit_bias()",
            f"assert [t for t in range(len(own)) if mask[t]] == {test.allowed}",
            f"assert {'' if test.end else 'not '}mask[Tokenizer.eos_token_id]",
        ]
    lines.append("assert not matcher.is_error(), matcher.get_error()")
    return python_script(lines, test.limit, FOLDER)


if __name__ == "__main__":
    hello = {
        "name": "llguidance",
        "version": version("llguidance"),
        "path": str(FOLDER),
        "single_bytes": True,
        "rollback": True,
        "unsupported": ["zero-repeats"],
    }
    serve(hello, lambda vocabulary: Compiler(vocabulary).compiled, reproducer)
