"""The request loop of the adapter protocol, version 1, for any kind of tool."""

import json
import os
import sys
import traceback
from collections.abc import Callable, Mapping
from typing import Any, TextIO

from adapter import disk

Request = dict[str, Any]
Reply = dict[str, Any] | str  # a string is JSON already
Handler = Callable[[Request], Reply]


class Verdict(Exception):
    """The tool gave no parser or no answer; the argument is its own message."""

    status: str


class Conflict(Verdict):
    status = "conflict"


class Refused(Verdict):
    status = "refused"


class Crash(Verdict):
    status = "crash"


class Limit(Verdict):
    """The input exceeded a documented limit of the tool, or of the language that it runs in."""

    status = "limit"


def _guarded(handler: Handler, request: Request) -> Reply:
    """The reply, or the status that says why the tool gave none."""
    try:
        return handler(request)
    except Verdict as verdict:
        return {"status": verdict.status, "message": str(verdict)}
    except (MemoryError, OSError) as error:
        if isinstance(error, OSError) and error.errno in disk.ERRORS:
            return {"status": "crash", "message": error.strerror}
        # A memory cap is not the tool's fault, but dying would be reported as its crash. So we
        # write a line that is not a reply, which ends the run as a broken adapter.
        return f"the adapter cannot go on: {error!r}"
    except Exception as error:
        traceback.print_exc(limit=-8)
        return {"status": "crash", "message": f"{type(error).__name__}: {error}"}


def _answer(handler: Handler, request: Request) -> Reply:
    """An answer that was given without room to write is void. parsecheck knows the words."""
    reply = _guarded(handler, request)
    has_failed = isinstance(reply, dict) and reply.get("status") in ("refused", "crash")
    if request["op"] != "hello" and (cause := disk.shortage(has_failed)):
        return {"status": "crash", "message": cause}
    return reply


def _unexpected(request: Request) -> Reply:
    raise Refused(f"unexpected {request['op']} request")


def _take_stdout() -> TextIO:
    """Keeps standard output for replies: whatever the tool prints goes to standard error."""
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(2, 1)
    return replies


def serve_requests(handlers: Mapping[str, Handler]) -> None:
    """Passes each request to the handler for its op, until standard input ends."""
    replies = _take_stdout()
    for line in sys.stdin.buffer:
        request = json.loads(line)
        reply = _answer(handlers.get(request["op"], _unexpected), request)
        replies.write((reply if isinstance(reply, str) else json.dumps(reply)) + "\n")
        replies.flush()
