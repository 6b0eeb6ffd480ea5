"""The adapter protocol for regex engines.

The protocol counts characters, and an engine counts the code units of its encoding. This module
converts both ways, so an engine and its reproducer see only their own offsets.
"""

import json
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from typing import Any

from adapter.loop import Refused, Reply, Request, serve_requests
from adapter.shell import asserting, time_limit

Span = tuple[int, int]
UNIT_SIZES = {"latin-1": 1, "utf-8": 1, "utf-16-le": 2, "utf-32-le": 4}
# The start and the end of the match and then of each group, or -1 for a group that is unset. There
# are none if nothing matches.
Offsets = tuple[int, ...]
# The second part says whether the whole text matches. It is None if the engine was not asked.
Answer = tuple[Offsets, bool | None]


class Engine(ABC):
    """Holds one pattern at a time."""

    encoding: str  # a key of UNIT_SIZES

    @abstractmethod
    def compile(self, pattern: str, flags: str) -> None:
        """May raise Refused or Limit."""

    @abstractmethod
    def search(self, questions: list[tuple[str, int]]) -> list[Answer | None]:
        """For each text and start, the answer, or None past a limit."""

    def results(self, texts: list[str], starts: list[int]) -> str:
        """The results in JSON, with commas between them. Each character is one code unit."""
        return ",".join(map(_result, self.search(list(zip(texts, starts)))))


@dataclass(frozen=True)
class Test:
    """What a reproducer asserts, besides that the pattern compiles. None is not asserted."""

    pattern: str
    flags: str
    text: str
    start: int
    group: int  # the one that is asserted; 0 is the match itself
    spans: list[Span] | None  # it may have any of these, and is not found if there are none
    full: bool | None
    limit: str
    encoding: str

    def searching(
        self, lines: list[str], check: str, found: str, start: str, end: str
    ) -> list[str]:
        """The lines that search, and then the check, in a language with C's operators."""
        if self.spans is None:
            return []
        if not self.spans:
            return [*lines, check.format(f"!({found})" if " " in found else f"!{found}")]
        ends = " || ".join(f"{end} == {span[1]}" for span in self.spans)
        ends = f"({ends})" if len(self.spans) > 1 else ends
        return [*lines, check.format(f"{found} && {start} == {self.spans[0][0]} && {ends}")]

    def matching(self, lines: list[str], check: str, matches: str) -> list[str]:
        """Likewise for the whole text."""
        return [] if self.full is None else [*lines, check.format("!" * (not self.full) + matches)]


def supports(but: str = "", **if_so: bool) -> list[str]:
    """Every feature of the protocol, but for those named and those whose condition is false."""
    every = """groups lazy possessive atomic lookahead lookbehind variable-lookbehind
        word-boundaries multiline caseless modifiers classes backreferences offsets unicode
        properties"""
    lacking = but.split() + [name.replace("_", "-") for name, has in if_so.items() if not has]
    return [feature for feature in every.split() if feature not in lacking]


# What no engine that runs in linear time has.
BACKTRACKING = "possessive atomic lookahead lookbehind variable-lookbehind backreferences"

# The claims of an engine for POSIX's extended syntax.
POSIX: dict[str, Any] = {"search": "longest", "dialect": "posix", "supports": ["groups", "classes"]}


def is_at_least(version: str, least: str) -> bool:
    def numbers(text: str) -> list[int]:
        return [int(part) for part in re.findall(r"\d+", text)]

    return numbers(version) >= numbers(least)


def _places(text: str, encoding: str) -> Sequence[int]:
    """The engine's offset of each character, and of the end."""
    size = UNIT_SIZES[encoding]
    if len(text.encode(encoding)) == size * len(text):
        return range(len(text) + 1)
    return list(accumulate((len(each.encode(encoding)) // size for each in text), initial=0))


def _in_characters(answer: Answer | None, places: Sequence[int]) -> Answer | None:
    """An offset inside a character becomes one past the end of the text, which is never right."""
    if answer is None:
        return None
    offsets = (
        places.index(n) if n in places else -1 if n == -1 else len(places) for n in answer[0]
    )
    return tuple(offsets), answer[1]


@lru_cache(maxsize=1 << 14)
def _result(answer: Answer | None) -> str:
    """parsecheck need not parse a right reply that has no blanks and its keys in this order."""
    if answer is None:
        return '{"limit":true}'
    offsets, full = answer
    spans = [None if pair[0] == -1 else pair for pair in zip(offsets[::2], offsets[1::2])]
    span, *groups = spans or [None]
    result: dict[str, Any] = {"search": span, "groups": groups} if span else {"search": None}
    return json.dumps(result if full is None else result | {"full": full}, separators=(",", ":"))


def _first_wrong(got: dict[str, Any], right: dict[str, Any]) -> tuple[int, list[list[int]]] | None:
    """The number of a group that is wrong, or 0 for the match, and the spans that it may have."""
    allowed = [right["spans"], *([span] if span else [] for span in right.get("groups", []))]
    found = [got.get("search"), *got.get("groups", [])]
    for group, (span, spans) in enumerate(zip(found, allowed)):
        is_right = list(span) in spans if span else not spans
        if not is_right and group not in right.get("open_groups", []):
            return group, spans
    return None


@dataclass
class _Session:
    engine: Engine
    reproducer: Callable[[Test], str]
    is_compiled: bool = False

    def regex(self, request: Request) -> Reply:
        self.is_compiled = False
        self.engine.compile(request["pattern"], request["flags"])
        self.is_compiled = True
        return {"status": "ok"}

    def match(self, request: Request) -> Reply:
        if not self.is_compiled:
            raise Refused("unexpected match request")
        texts = request["texts"]
        return '{"results":[' + self._results(texts, request.get("from") or [0] * len(texts)) + "]}"

    def reproduce(self, request: Request) -> Reply:
        """Of the search, the groups and the whole match, it asserts the first that is wrong."""
        text, start = request["case"].get("text", ""), request["case"].get("from", 0)
        right = request.get("right", {})
        group, full = 0, right.get("full")
        spans = right.get("spans")
        if right and request["kind"] == "wrong-match":
            self.regex(request)
            wrong = _first_wrong(json.loads(self._results([text], [start])), right)
            group, spans = wrong or (0, spans if full is None else None)
            full = None if wrong else full
        places = _places(text, self.engine.encoding)
        spans = spans and [(places[first], places[last]) for first, last in spans]
        asked = request["pattern"], request["flags"], text, places[start]
        test = Test(*asked, group, spans, full, time_limit(request), self.engine.encoding)
        return asserting(self.reproducer(test))

    def _results(self, texts: list[str], starts: list[int]) -> str:
        if isinstance(_places("".join(texts), self.engine.encoding), range):
            return self.engine.results(texts, starts)
        places = [_places(text, self.engine.encoding) for text in texts]
        questions = [(text, each[start]) for text, each, start in zip(texts, places, starts)]
        return ",".join(map(_result, map(_in_characters, self.engine.search(questions), places)))


def serve(hello: dict[str, Any], engine: Engine, reproducer: Callable[[Test], str]) -> None:
    """`hello` has a dialect. `reproducer` makes a script that fails until the tool is fixed."""
    session = _Session(engine, reproducer)
    serve_requests(
        {
            "hello": lambda _: {"kind": "regex", "search": "first", "reproduces": True} | hello,
            "regex": session.regex,
            "match": session.match,
            "reproduce": session.reproduce,
        }
    )
