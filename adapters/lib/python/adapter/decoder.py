"""What the adapters of engines for constrained decoding have in common."""

import importlib.util
import os
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable
from pathlib import Path
from typing import Any

from adapter.loop import Limit, Refused, Reply, Request, serve_requests
from adapter.shell import asserting, time_limit


class Matcher(ABC):
    """One run of the engine. The token after the last of the vocabulary stands for the end."""

    @abstractmethod
    def accept(self, token: int) -> bool: ...

    @abstractmethod
    def mask(self) -> bytes:
        """One bit for each token, the lowest first."""

    def roll_back(self, count: int) -> None:
        raise Refused(f"cannot roll back {count} tokens")


class Test:
    """What a reproducer asserts. `prefix` is None if the finding is about the grammar alone."""

    def __init__(self, request: Request) -> None:
        right = request["right"]
        self.limit = time_limit(request)
        self.case: Request = request["case"]
        self.vocabulary = [token.encode("latin-1") for token in right["vocabulary"]]
        self.prefix: list[int] | None = right.get("prefix")
        self.undone: list[int] = right.get("undone", [])
        self.judged: int = right["judged"]
        self.allowed: list[int] = right.get("allowed", [])
        self.end: bool = right.get("end", False)


Compiler = Callable[[Request], Callable[[], Matcher]]


class _Session:
    """Keeps one compiler while the vocabulary stays the same, so that its cache is tested."""

    def __init__(self, new_compiler: Callable[[list[bytes]], Compiler]) -> None:
        self._new_compiler = new_compiler
        self._vocabulary: list[str] = []
        self._compiler: Compiler | None = None
        self._start: Callable[[], Matcher] | None = None

    def decoder(self, request: Request) -> Reply:
        self._start = None
        if self._compiler is None or request["vocabulary"] != self._vocabulary:
            self._compiler, self._vocabulary = None, request["vocabulary"]
            self._compiler = self._new_compiler([t.encode("latin-1") for t in self._vocabulary])
        self._start = self._compiler(request)
        return {"status": "ok"}

    def masks(self, request: Request) -> Reply:
        prefixes = request["prefixes"]
        undone = request.get("undone", [[]] * len(prefixes))
        return {"results": list(map(self._result, prefixes, undone))}

    def _result(self, prefix: list[int], undone: list[int]) -> dict[str, Any]:
        if self._start is None:
            raise Refused("there is no grammar yet")
        try:
            matcher = self._start()
            for place, token in enumerate(prefix + undone):
                if not matcher.accept(token):
                    return {"refused_at": place}
            if undone:
                matcher.roll_back(len(undone))
            mask = matcher.mask()
        except Limit:
            return {"limit": True}
        size = len(self._vocabulary)
        *allowed, end = (mask[token >> 3] >> (token & 7) & 1 for token in range(size + 1))
        return {"allowed": [token for token, bit in enumerate(allowed) if bit], "end": bool(end)}


def serve(
    hello: dict[str, Any],
    new_compiler: Callable[[list[bytes]], Compiler],
    reproducer: Callable[[Test], str],
) -> None:
    session = _Session(new_compiler)
    serve_requests(
        {
            "hello": lambda _: hello | {"kind": "decoder", "reproduces": True},
            "decoder": session.decoder,
            "masks": session.masks,
            "reproduce": lambda request: asserting(reproducer(Test(request))),
        }
    )


def run_where_installed(package: str) -> None:
    """Unless this Python has the package, starts again in an environment on PATH that has it."""
    if importlib.util.find_spec(package):
        return
    for folder in map(Path, os.get_exec_path()):
        python = folder / "python3"
        has_it = any(folder.glob(f"../lib/python3*/site-packages/{package}/__init__.py"))
        if has_it and python.exists() and not os.environ.get("PARSECHECK_RESTARTED"):
            os.execve(python, [str(python), *sys.argv], os.environ | {"PARSECHECK_RESTARTED": "1"})
    sys.exit(f"{package} is missing: install it, or set PARSECHECK_PYTHON to a Python that has it")
