"""Any Python function as a recognizer: function_adapter.py MODULE:FUNCTION

The function gets a str, and rejects it by raising an exception. With a final `?`, a false result
rejects too. MODULE may be a name or the path of a file.
"""

import functools
import importlib
import platform
import runpy
import sys
from collections.abc import Callable
from typing import Any

from adapter.loop import Reply, Request, serve_requests

Function = Callable[[str], object]
ACCEPT, LIMIT = {"accept": True}, {"limit": True}


def load(target: str) -> tuple[Function, str, str]:
    """The function, its version and its file."""
    module, _, name = target.rpartition(":")
    if not module or not name:
        raise ValueError("expected MODULE:FUNCTION, such as json:loads")
    sys.path.insert(0, "")
    if module.endswith(".py"):
        sys.path.insert(0, module.rpartition("/")[0])
        names = runpy.run_path(module)
    else:
        names = vars(importlib.import_module(module))
    first, *rest = name.split(".")
    function = functools.reduce(getattr, rest, names.get(first))
    if not callable(function):
        raise TypeError(f"{module} has no function {name}")
    version = names.get("__version__", f"on Python {platform.python_version()}")
    return function, str(version), names.get("__file__") or sys.executable


def result_for(text: str, function: Function, is_predicate: bool) -> dict[str, Any]:
    try:
        decoded = text if text.isascii() else text.encode("latin-1").decode()
    except UnicodeDecodeError:
        return LIMIT  # no str holds these bytes, so the function cannot be asked
    try:
        result = function(decoded)
    except (RecursionError, MemoryError):
        return LIMIT
    except Exception as error:
        message = f"{type(error).__name__}: {error}".encode(errors="replace").decode()
        return {"accept": False, "message": message}
    return {"accept": False} if is_predicate and not result else ACCEPT


def main(target: str) -> None:
    function: Function

    # It is loaded in here, since a module may print when it is imported.
    def hello(_: Request) -> Reply:
        nonlocal function
        try:
            function, version, path = load(target.removesuffix("?"))
        except Exception as error:
            sys.exit(f"cannot load {target}: {error}")
        return {"name": target, "version": version, "path": path, "kind": "recognizer"}

    def recognize(request: Request) -> Reply:
        is_predicate = target.endswith("?")
        return {"results": [result_for(text, function, is_predicate) for text in request["texts"]]}

    serve_requests({"hello": hello, "recognize": recognize})


if __name__ == "__main__":
    main(sys.argv[1])
