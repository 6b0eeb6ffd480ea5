"""A pattern's tree, written in the two common families of syntax."""

import re
import string
from typing import Any

Node = dict[str, Any]

ALL_BYTES = frozenset(range(256))


def _count(least: int, most: int | None) -> str:
    if most is None:
        return {0: "*", 1: "+"}.get(least, f"{{{least},}}")
    if least == most:
        return f"{{{least}}}"
    return "?" if most == 1 else f"{{{least},{most}}}"


class Perl:
    """Perl's syntax. `dot` is how the tool writes any byte but a newline, and `end` the end."""

    def __init__(self, dot: str = ".", end: str = "$") -> None:
        self._dot = dot
        self._anchors = {"start": "^", "end": end}

    def write(self, node: Node) -> bytes:
        return self._text(node).encode("latin-1")

    def _text(self, node: Node) -> str:
        kind = node["kind"]
        if kind == "bytes":
            return self._set(node["ranges"])
        if kind in self._anchors:
            return self._anchors[kind]
        parts = [self._part(part, kind) for part in node["parts"]]
        if kind == "repeat":
            return parts[0] + _count(node["min"], node["max"])
        return ("|" if kind == "choice" else "").join(parts)

    def _part(self, part: Node, parent: str) -> str:
        grouped = parent == "repeat" or part["kind"] in ("choice", parent)
        return f"({self._text(part)})" if grouped and part["kind"] != "bytes" else self._text(part)

    def _set(self, ranges: list[list[int]]) -> str:
        if len(ranges) == 1 and ranges[0][0] == ranges[0][1]:
            return self._letter(chr(ranges[0][0]))
        if ranges == [[0, 9], [11, 255]]:
            return self._dot
        return self._brackets(frozenset(b for low, high in ranges for b in range(low, high + 1)))

    def _letter(self, letter: str) -> str:
        if letter.isascii() and letter.isalnum():
            return letter
        return "\\" + letter if letter in r"\.[]()|*+?{}^$" else f"\\x{ord(letter):02x}"

    def _brackets(self, members: frozenset[int]) -> str:
        negated = not members or 128 < len(members) < 256
        listed = ALL_BYTES - members if negated else members
        # Ranges are split at 127, since with a signed char one that crosses it would run backwards.
        runs: list[list[int]] = []
        for byte in sorted(listed):
            if byte - 1 not in listed or byte == 128:
                runs.append([])
            runs[-1].append(byte)
        inside = "".join(self._run([self._letter(chr(byte)) for byte in run]) for run in runs)
        return f"[{'^' * negated}{inside}]"

    @staticmethod
    def _run(letters: list[str]) -> str:
        return f"{letters[0]}-{letters[-1]}" if len(letters) > 2 else "".join(letters)


class Posix(Perl):
    """POSIX's extended syntax in the C locale, which has no escapes for bytes."""

    # What POSIX leaves undefined, or gives no way to write.
    UNSUPPORTED = ("empty", "empty-sets", "nul")

    def __init__(self) -> None:
        super().__init__(dot="[^\n]")

    def _letter(self, letter: str) -> str:
        return "\\" + letter if letter in r"\.[()|*+?{^$" else letter

    def _brackets(self, members: frozenset[int]) -> str:
        if members == ALL_BYTES:
            return "."
        negated = len(members) > 128
        listed = "".join(map(chr, sorted(ALL_BYTES - members if negated else members)))
        if listed == "-^":
            return f"[{'^' * negated}-^]"
        # To be literal in brackets, ] must come first, ^ must not, and - must come last.
        first, caret, last = (mark if mark in listed else "" for mark in "]^-")
        others = re.sub(r"[]^-]", "", listed)
        others = re.sub("[0-9]+|[A-Z]+|[a-z]+", lambda run: self._range(run[0]), others)
        return f"[{'^' * negated}{first}{others}{caret}{last}]"

    def _range(self, letters: str) -> str:
        consecutive = letters in string.digits + string.ascii_letters
        return self._run(list(letters)) if consecutive else letters
