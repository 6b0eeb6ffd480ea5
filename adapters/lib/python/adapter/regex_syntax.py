"""A pattern's tree, written in the syntax of a tool that has no dialect."""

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
    """Perl's syntax, which a subclass may adapt."""

    def write(self, node: Node) -> bytes:
        return self._text(node).encode("latin-1")

    def _text(self, node: Node) -> str:
        kind = node["kind"]
        if kind == "bytes":
            return self._set(node["ranges"])
        if kind in ("start", "end"):
            return "^" if kind == "start" else "$"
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
            return "."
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
