"""For a regex engine in another language: one long-lived driver, which answers a line with a line.

Strings travel in hexadecimal, in the engine's encoding, so that a driver needs no JSON.

    compile PATTERN:FLAGS      is answered by  ok, refused MESSAGE or limit MESSAGE
    search TEXT:START ...      is answered by  a result for each text, with ; between them

A result is `limit`, or the Offsets of regex.py with blanks between them.
"""

import subprocess
import sys
from contextlib import suppress

from adapter.loop import Limit, Refused, Verdict
from adapter.programs import describe_exit
from adapter.regex import Answer, Engine


class Driver(Engine):
    def __init__(self, command: list[str], encoding: str) -> None:
        """The driver's first line is the engine's version."""
        self.encoding = encoding
        self._name = command[0]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.version = self._read()
        try:  # so that no case is charged for the start, or blamed for a broken installation
            self.compile("a", "")
        except Verdict as verdict:
            sys.exit(f"even the simplest pattern fails: {verdict}")

    def compile(self, pattern: str, flags: str) -> None:
        status, _, message = self._ask(f"compile {self._hex(pattern)}:{flags}").partition(" ")
        if status != "ok":
            raise (Limit if status == "limit" else Refused)(message)

    def search(self, questions: list[tuple[str, int]]) -> list[Answer | None]:
        words = [f"{self._hex(text)}:{start}" for text, start in questions]
        results = self._ask(" ".join(["search", *words])).split(";") if words else []
        return [
            None if each == "limit" else (tuple(map(int, each.split())), None) for each in results
        ]

    def _hex(self, text: str) -> str:
        return text.encode(self.encoding).hex()

    def _ask(self, line: str) -> str:
        assert self._process.stdin
        with suppress(BrokenPipeError):  # reading then says how it ended
            self._process.stdin.write(line.encode() + b"\n")
            self._process.stdin.flush()
        return self._read()

    def _read(self) -> str:
        assert self._process.stdout
        line: bytes = self._process.stdout.readline()
        if not line:
            sys.exit(f"{self._name} {describe_exit(self._process.wait())}")
        return line.decode(errors="replace").removesuffix("\n")


def quoted(text: str, escape: str, also: str = "") -> str:
    """A string literal in ASCII. `escape` is the format for the number of any other character."""
    plain = ("\\" * (letter in '\\"' + also) + letter for letter in text)
    letters = (each if " " <= each[-1] <= "~" else escape.format(ord(each)) for each in plain)
    return '"' + "".join(letters) + '"'
