"""Drives LPeg. $LUA chooses the interpreter, and $LUA_CPATH may name a build of your own."""

import re
import subprocess
import sys

from adapter.loop import Crash, Limit, Refused
from adapter.peg import End, Match, Node, Notation, Rules, serve
from adapter.programs import describe_exit, find_program
from adapter.shell import chosen, here_document

LUA = find_program("lua", "lua5.4")
PRELUDE = 'local lpeg = require "lpeg"; local P, R, V = lpeg.P, lpeg.R, lpeg.V'
# Each line of the input is a chunk of Lua, and is answered by its value or its error.
LOOP = """
for line in io.lines() do
  local ok, value = pcall(function() return assert(load(line))() end)
  print(ok and "ok" or "error", (tostring(value):gsub("\\n", " "))); io.flush()
end"""
LIMITS = "too many|overflow|too complex"


def quoted(text: str) -> str:
    return '"' + re.sub("[^a-zA-Z0-9]", lambda found: f"\\{ord(found[0]):03}", text) + '"'


class LpegNotation(Notation):
    sequence, choice = " * ", " + "
    ahead, not_ahead = "#{}", "-{}"
    repeats = ("{}^-1", "{}^0", "{}^1")

    def text(self, text: str) -> str:
        return "P" + quoted(text)

    def set(self, node: Node) -> str:
        ranges = ", ".join(quoted(chr(first) + chr(last)) for first, last in node["ranges"])
        members = "P(1)" if node["ranges"] == [[0, 127]] else f"R({ranges})"
        return f"(1 - {members})" if node.get("negated") else members

    def call(self, name: str) -> str:
        return f'V"{name}"'


def program(rules: Rules) -> list[str]:
    write = LpegNotation().write
    return [
        PRELUDE,
        'local grammar = P{"S",',
        *(f"  {name} = {write(body)}," for name, body in rules.items()),
        "}",
        "function consumed(text) local at = grammar:match(text); return at and at - 1 end",
    ]


class Lua:
    def __init__(self) -> None:
        self._start()

    def _start(self) -> None:
        pipe = subprocess.PIPE
        self._process = subprocess.Popen([LUA, "-e", LOOP], stdin=pipe, stdout=pipe, text=True)

    def run(self, chunk: str) -> str:
        assert self._process.stdout
        print(chunk, file=self._process.stdin, flush=True)
        status, _, value = self._process.stdout.readline().rstrip("\n").partition("\t")
        if not status:
            ending = describe_exit(self._process.wait())
            self._start()
            raise Crash(f"lua {ending}")
        if status == "error":
            raise Limit(value) if re.search(LIMITS, value) else Refused(value)
        return value

    def build(self, rules: Rules) -> Match:
        self.run(" ".join(program(rules)))
        return self._match

    def _match(self, text: str) -> End:
        try:
            end = self.run(f"return consumed({quoted(text)})")
        except Refused as error:
            raise Crash(str(error)) from error
        return None if end == "nil" else int(end)


def reproducer(rules: Rules, text: str | None, ends: list[End], limit: str) -> str:
    lines = program(rules)
    if text is not None:
        lines.append(f"local got = consumed({quoted(text)})")
    lines += [f"assert(got == {'nil' if end is None else end}, tostring(got))" for end in ends]
    return here_document(f"{limit}{chosen('LUA', LUA)} -", lines)


if __name__ == "__main__":
    lua = Lua()
    try:
        version = lua.run(f"{PRELUDE}; local v = lpeg.version; return pcall(v) and v() or v")
    except Refused as missing:
        sys.exit(f"LPeg is missing: install Debian's lua-lpeg, or set LUA_CPATH ({missing})")
    path = lua.run('return package.searchpath("lpeg", package.cpath)')
    serve({"name": "LPeg", "version": version.split()[-1], "path": path}, lua.build, reproducer)
