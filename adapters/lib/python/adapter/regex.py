"""The adapter protocol for regex engines.

A reproducer is a shell script that prints the tool's answer in these lines, among any others:

    compiling
    refused | compiled
    search: START END | search: none
    full: yes | full: no
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

from adapter.loop import Limit, Refused, Reply, Request, serve_requests
from adapter.regex_syntax import Node

Span = tuple[int, int]


class Matcher(ABC):
    """One compiled pattern. The constructor may raise Refused or Limit."""

    @abstractmethod
    def match(self, text: bytes) -> tuple[bool, Span | None]:
        """Whether the whole text matches, and what a search finds. May raise Limit."""

    def close(self) -> None:
        """Releases what the matcher holds."""


class _Session:
    def __init__(
        self,
        write: Callable[[Node], bytes],
        build: Callable[[bytes], Matcher],
        reproducer: Callable[[bytes, bytes], str],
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
        text = request["case"].get("text")
        script = self._reproducer(self._write(request["tree"]), (text or "").encode("latin-1"))
        if request["kind"] in ("crash", "hang"):
            return {"script": script, "shows": "compiling"}
        if request["kind"] == "refuses-supported":
            return {"script": script, "shows": "refused"}
        self.regex(request)
        result = self._result(text or "")
        if "limit" in result:
            return {}
        span = " ".join(map(str, result["search"] or ["none"]))
        full = "yes" if result["full"] else "no"
        return {"script": script, "shows": f"search: {span}\nfull: {full}"}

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
    reproducer: Callable[[bytes, bytes], str],
) -> None:
    """`write` turns a tree into the tool's own pattern, and `build` compiles that pattern.

    `reproducer` makes a script from such a pattern and a text.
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
