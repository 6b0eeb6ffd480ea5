"""The adapter protocol for regex engines."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from adapter.loop import Limit, Refused, Reply, Request, serve_requests
from adapter.regex_syntax import Node
from adapter.shell import asserting, time_limit

Span = tuple[int, int]


class Matcher(ABC):
    """One compiled pattern. The constructor may raise Refused or Limit."""

    @abstractmethod
    def match(self, text: bytes) -> tuple[bool, Span | None]:
        """Whether the whole text matches, and what a search finds. May raise Limit."""

    def close(self) -> None:
        """Releases what the matcher holds."""


@dataclass(frozen=True)
class Test:
    """What a reproducer asserts, besides that the pattern compiles. None is not asserted."""

    pattern: bytes
    text: bytes
    spans: list[Span] | None  # a search may find any of these, and none if there are none
    full: bool | None
    limit: str

    def searching(
        self, lines: list[str], check: str, found: str, start: str, end: str
    ) -> list[str]:
        """The lines that search, and then the check, in a language with C's operators."""
        if self.spans is None:
            return []
        if not self.spans:
            return [*lines, check.format(f"!{found}")]
        ends = " || ".join(f"{end} == {span[1]}" for span in self.spans)
        ends = f"({ends})" if len(self.spans) > 1 else ends
        return [*lines, check.format(f"{found} && {start} == {self.spans[0][0]} && {ends}")]

    def matching(self, lines: list[str], check: str, matches: str) -> list[str]:
        """Likewise for the whole text."""
        return [] if self.full is None else [*lines, check.format("!" * (not self.full) + matches)]


class _Session:
    def __init__(
        self,
        write: Callable[[Node], bytes],
        build: Callable[[bytes], Matcher],
        reproducer: Callable[[Test], str],
    ) -> None:
        self._write = write
        self._build = build
        self._reproducer = reproducer
        self._matcher: Matcher | None = None

    def regex(self, request: Request) -> Reply:
        if self._matcher:
            self._matcher.close()
        self._matcher = None
        self._matcher = self._build(self._write(request["tree"]))
        return {"status": "ok"}

    def match(self, request: Request) -> Reply:
        return {"results": [self._result(text) for text in request["texts"]]}

    def reproduce(self, request: Request) -> Reply:
        """Of the search and the whole match, it asserts the one that the tool gets wrong."""
        text, right = request["case"].get("text", ""), request.get("right", {})
        spans = [(start, end) for start, end in right["spans"]] if right else None
        full = right.get("full")
        if spans is not None and request["kind"] == "wrong-match":
            self.regex(request)
            found = self._result(text).get("search")
            is_right = tuple(found) in spans if found else not spans
            spans, full = (None, full) if is_right else (spans, None)
        pattern = self._write(request["tree"])
        test = Test(pattern, text.encode("latin-1"), spans, full, time_limit(request))
        return asserting(self._reproducer(test))

    def _result(self, text: str) -> dict[str, Any]:
        if not self._matcher:
            raise Refused("unexpected match request")
        try:
            full, span = self._matcher.match(text.encode("latin-1"))
        except Limit:
            return {"limit": True}
        return {"full": full, "search": span}


def serve(
    hello: dict[str, Any],
    write: Callable[[Node], bytes],
    build: Callable[[bytes], Matcher],
    reproducer: Callable[[Test], str],
) -> None:
    """`write` turns a tree into the tool's own pattern, and `build` compiles that pattern.

    `reproducer` makes a script that fails until the tool is fixed.
    """
    session = _Session(write, build, reproducer)
    serve_requests(
        {
            "hello": lambda _: {"kind": "regex", "reproduces": True} | hello,
            "regex": session.regex,
            "match": session.match,
            "reproduce": session.reproduce,
        }
    )
