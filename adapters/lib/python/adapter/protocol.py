"""The adapter protocol for parser generators.

A reproducer is a shell script that prints the tool's answer in these lines. Those about
the word come last, with no others between them:

    building                      before the tool sees the grammar
    conflict | refused | built
    accept | reject at N          for the word; a plain "reject" if hello has no "errors"
    n_s(T_A n_s())                each tree, sorted
    trees: N                      how many, if hello says that the tool gives all
"""

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from adapter.grammar import Grammar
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
    "Verdict",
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

    def to_json(self) -> str:
        place = "" if self.error_at is None else f',"error_at":{self.error_at}'
        return f'{{"accept":false{place}}}'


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

    def shows(self, kind: str) -> list[str]:
        """What a reproducer prints after "built" for a finding with no word, like a wrong set."""
        return []

    def close(self) -> None:
        """Releases what the parser holds."""


Build = Callable[[Grammar], Parser]
# From a grammar and a word, or None if the finding has none, to a script.
Reproducer = Callable[[Grammar, list[int] | None], str]


class _Session:
    def __init__(self, hello: dict[str, Any], build: Build, reproducer: Reproducer | None) -> None:
        self._hello = hello
        self._build = build
        self._reproducer = reproducer
        self._loaded: tuple[Grammar, Parser] | None = None

    def hello(self, request: Request) -> Reply:
        return {"kind": "parser", "reproduces": self._reproducer is not None} | self._hello

    def grammar(self, request: Request) -> Reply:
        return {"status": "ok"} | self._load(Grammar(request["grammar"])).extras()

    def parse(self, request: Request) -> Reply:
        if not self._loaded:
            raise Refused("unexpected parse request")
        grammar, parser = self._loaded
        max_trees = request.get("max_trees", DEFAULT_MAX_TREES)
        results = parser.parse_all(list(map(grammar.tokens, request["words"])), max_trees)
        return '{"results":[' + ",".join(result.to_json() for result in results) + "]}"

    def reproduce(self, request: Request) -> Reply:
        if not self._reproducer:
            return {}
        case = request["case"]
        grammar = Grammar(case["grammar"])
        tokens = None if case.get("word") is None else grammar.tokens(case["word"])
        lines = self._shows(request["kind"], grammar, tokens)
        if not lines:
            return {}
        return {"script": self._reproducer(grammar, tokens), "shows": "\n".join(lines)}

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

    def _shows(self, kind: str, grammar: Grammar, tokens: list[int] | None) -> list[str]:
        """The lines that a reproducer prints for this answer; none if they cannot show it."""
        if kind in ("crash", "hang"):
            return ["building" if tokens is None else "built"]
        try:
            parser = self._load(grammar)
        except (Conflict, Refused) as verdict:
            return [verdict.status]
        if tokens is None:
            return ["built"] if kind == "missed-conflict" else parser.shows(kind)
        result = _parse(parser, tokens, DEFAULT_MAX_TREES)
        if isinstance(result, OverLimit):
            return []
        if isinstance(result, Rejected):
            return [f"reject at {result.error_at}" if self._hello.get("errors") else "reject"]
        if kind not in ("wrong-tree", "lost-tree", "repeated-tree"):
            return ["accept"]
        trees = sorted(result.store.to_text(tree, grammar) for tree in result.trees)
        count = [f"trees: {len(trees)}"] if self._hello["trees"] == "all" else []
        return ["accept", *trees, *count]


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
        sys.exit(f"even the simplest parser fails: {' '.join(str(verdict).split())}")


def serve(
    hello: dict[str, Any],
    build: Build,
    reproducer: Reproducer | None = None,
    more_handlers: Mapping[str, Handler] | None = None,
) -> None:
    """Answers requests until standard input ends."""
    session = _Session(hello, build, reproducer)
    handlers: dict[str, Handler] = {
        "hello": session.hello,
        "grammar": session.grammar,
        "parse": session.parse,
        "reproduce": session.reproduce,
    }
    try:
        serve_requests({**handlers, **(more_handlers or {})})
    finally:
        session.close()
