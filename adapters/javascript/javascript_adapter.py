"""JavaScript's RegExp, without flags, in one long-lived Node.js. $NODE chooses it."""

import json
import subprocess
import sys
from functools import partial
from pathlib import Path
from typing import Any

from adapter.loop import Limit, Refused
from adapter.programs import describe_exit, find_program
from adapter.regex import Matcher, Span, Test, serve
from adapter.regex_syntax import Perl
from adapter.shell import chosen, here_document


class RegExp(Matcher):
    def __init__(self, node: subprocess.Popen[bytes], pattern: bytes) -> None:
        self._node = node
        self._ask(pattern=pattern.decode("latin-1"))

    def match(self, text: bytes) -> tuple[bool, Span | None]:
        reply = self._ask(text=text.decode("latin-1"))
        return reply["full"], reply["search"]

    def _ask(self, **request: str) -> Any:
        assert self._node.stdin and self._node.stdout
        self._node.stdin.write(json.dumps(request).encode() + b"\n")
        self._node.stdin.flush()
        line = self._node.stdout.readline()
        if not line:
            sys.exit(f"node {describe_exit(self._node.wait())}")
        reply = json.loads(line)
        if "error" in reply:
            raise (Limit if reply["limit"] else Refused)(reply["error"])
        return reply


def reproducer(program: str, test: Test) -> str:
    pattern, text = test.pattern.decode("ascii") or "(?:)", json.dumps(test.text.decode("latin-1"))
    lines = ['const assert = require("assert");', f"const pattern = /{pattern}/;"]
    search, end = f"const found = pattern.exec({text});", "found.index + found[0].length"
    lines += test.searching([search], "assert({}, `got ${{found}}`);", "found", "found.index", end)
    lines += test.matching([], "assert({});", f"/^(?:{pattern})$/.test({text})")
    return here_document(f"{test.limit}{chosen('NODE', program)} -", lines)


def main() -> None:
    program = find_program("node", "nodejs")
    version = subprocess.check_output([program, "--version"], text=True).strip()
    command = [program, str(Path(__file__).with_name("matcher.js"))]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as node:
        RegExp(node, b"a")  # starts Node.js, so that no case is charged for that time
        serve(
            {"name": "Node.js", "version": version[1:], "path": program, "search": "first"},
            Perl(dot=r"[^\n]").write,  # the dot leaves out a carriage return too
            partial(RegExp, node),
            partial(reproducer, program),
        )


if __name__ == "__main__":
    main()
