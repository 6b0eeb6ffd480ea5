"""The adapter protocol for parser generators."""

import json
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from adapter import disk
from adapter.grammar import Grammar, Naming, by_case
from adapter.loop import (
    Conflict,
    Crash,
    Handler,
    Limit,
    Refused,
    Reply,
    Request,
    Verdict,
    serve_requests,
)
from adapter.reproducer import Test
from adapter.shell import asserting
from adapter.trees import Tree, TreeStore

__all__ = [
    "Accepted",
    "Conflict",
    "Crash",
    "Limit",
    "OverLimit",
    "Parser",
    "Refused",
    "Rejected",
    "Result",
    "check_installation",
    "serve",
]

DEFAULT_MAX_TREES = 1000
# Up to these sizes, a stack overflow in Python means endless recursion, so it is not a limit.
SMALL_GRAMMAR, SHORT_WORD = 32, 8


@dataclass(frozen=True)
class Accepted:
    store: TreeStore
    trees: list[Tree]

    def to_json(self) -> str:
        return '{"accept":true,"trees":[' + ",".join(map(self.store.to_json, self.trees)) + "]}"


@dataclass(frozen=True)
class Rejected:
    error_at: int | None = None
    expected: list[str] | None = None  # the request's names, with "" for the end of the input

    def to_json(self) -> str:
        known = {key: value for key, value in vars(self).items() if value is not None}
        return json.dumps({"accept": False} | known)


class OverLimit:
    """The word exceeded a limit that the tool documents, or that we set."""

    def to_json(self) -> str:
        return '{"limit":true}'


Result = Accepted | Rejected | OverLimit


class Parser(ABC):
    """The tool's parser for one grammar. Its constructor may raise a Verdict."""

    @abstractmethod
    def parse(self, tokens: list[int], max_trees: int) -> Result:
        """Parses a word of terminal numbers."""

    def parse_all(self, words: list[list[int]], max_trees: int) -> list[Result]:
        """A tool that starts a process to parse can take the words of a request together."""
        return [_parse(self, tokens, max_trees) for tokens in words]

    def extras(self) -> dict[str, Any]:
        """More keys for the reply to the grammar: first, follow, table."""
        return {}

    def close(self) -> None:
        """Releases what the parser holds."""


Build = Callable[[Grammar], Parser]
Reproducer = Callable[[Test], str]


class _Session:
    def __init__(self, build: Build) -> None:
        self._build = build
        self._loaded: tuple[Grammar, Parser] | None = None

    def grammar(self, request: Request) -> Reply:
        return {"status": "ok"} | self._load(Grammar(request["grammar"])).extras()

    def parse(self, request: Request) -> Reply:
        if not self._loaded:
            raise Refused("unexpected parse request")
        grammar, parser = self._loaded
        max_trees = request.get("max_trees", DEFAULT_MAX_TREES)
        results = parser.parse_all(list(map(grammar.tokens, request["words"])), max_trees)
        return '{"results":[' + ",".join(result.to_json() for result in results) + "]}"

    def close(self) -> None:
        if self._loaded:
            self._loaded[1].close()
        self._loaded = None

    def _load(self, grammar: Grammar) -> Parser:
        self.close()
        try:
            self._loaded = grammar, self._build(grammar)
        except RecursionError as error:
            if sum(len(rule.rhs) for rule in grammar.rules) <= SMALL_GRAMMAR:
                raise
            raise Limit(str(error)) from error
        return self._loaded[1]


def _parse(parser: Parser, tokens: list[int], max_trees: int) -> Result:
    try:
        return parser.parse(tokens, max_trees)
    except RecursionError:
        if len(tokens) <= SHORT_WORD:
            raise
        return OverLimit()
    except (Limit, MemoryError):
        return OverLimit()


def check_installation(
    build: Build, word: list[int] | None = None, bodies: Sequence[str] = ("a",)
) -> None:
    """A missing m4, template, class or C header must not be reported as a defect of the tool.

    The tool builds a parser for these right sides of S, and runs it if there is a word.
    """
    rules = [{"lhs": "S", "rhs": body.split()} for body in bodies]
    simplest = Grammar({"start": "S", "terminals": ["a"], "nonterminals": ["S"], "rules": rules})
    try:
        with closing(build(simplest)) as parser:
            if word:
                parser.parse(word, 1)
    except Verdict as verdict:
        cause = disk.shortage(has_failed=True) or " ".join(str(verdict).split())
        sys.exit(f"even the simplest parser fails: {cause}")


def serve(
    hello: dict[str, Any],
    build: Build,
    reproducer: Reproducer | None = None,
    naming: Naming = by_case,
) -> None:
    """Answers requests until standard input ends."""
    session = _Session(build)

    def reproduce(request: Request) -> Reply:
        return asserting(reproducer and reproducer(Test(request, naming)))

    handlers: dict[str, Handler] = {
        "hello": lambda _: {"kind": "parser", "reproduces": reproducer is not None} | hello,
        "grammar": session.grammar,
        "parse": session.parse,
        "reproduce": reproduce,
    }
    try:
        serve_requests(handlers)
    finally:
        session.close()
