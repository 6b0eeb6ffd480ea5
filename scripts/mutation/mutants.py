"""Mechanical changes to one line of C++: an operator, a constant, or a dropped statement."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# The formatter puts spaces around binary operators, which tells them from brackets and references.
SWAPS = {
    " < ": " <= ",
    " <= ": " < ",
    " > ": " >= ",
    " >= ": " > ",
    " == ": " != ",
    " != ": " == ",
    " && ": " || ",
    " || ": " && ",
    " + ": " - ",
    " - ": " + ",
    " * ": " + ",
    " / ": " * ",
    " % ": " / ",
    " & ": " | ",
    " | ": " & ",
    " << ": " >> ",
    " >> ": " << ",
    " += ": " -= ",
    " -= ": " += ",
    " |= ": " = ",
    "::min(": "::max(",
    "::max(": "::min(",
    "any_of(": "all_of(",
    "all_of(": "any_of(",
}
WORD_SWAPS = {"true": "false", "false": "true", "break": "continue", "continue": "break"}
TOKEN = re.compile(
    "|".join(re.escape(operator) for operator in SWAPS)
    + rf"|\b(?:{'|'.join(WORD_SWAPS)})\b"
    + r"|!(?=[\w(])"
    + r"|(?<![\w.'])\d+(?![\w.'>])"
)
NOT_CODE = re.compile(r'//.*|"(?:\\.|[^"\\])*"|^#.*')
# A call, an assignment or a jump, perhaps under a condition; never a declaration.
STATEMENT = re.compile(r" +(if \(.*|for \(.*|(\+\+|--|\*)?[\w:]+([(.\[]|->|\+\+| \S?= ).*);")
# What a step costs, how much room is set aside and how a key hashes can change no answer.
ACCOUNTING = re.compile(r"\b(spend|pay_for|reserve)\(|\bhash\b")
# A member's default value is nearly always overwritten, and changing it rebuilds many files.
MEMBER_DEFAULT = re.compile(r" +[\w:]+ \w+ = \w+;")


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int  # from 1
    old: str
    new: str
    repeat: int  # how many earlier lines of the file read the same

    @property
    def key(self) -> str:
        """Stays the same when other lines are edited."""
        return f"{self.file}\t{self.repeat}\t{self.old.strip()}\t{self.new.strip()}"

    def applied_to(self, text: str) -> str:
        lines = text.split("\n")
        lines[self.line - 1] = self.new
        return "\n".join(lines)

    def diff(self) -> str:
        return f"{self.file}:{self.line}\n  - {self.old.strip()}\n  + {self.new.strip()}"


def replacement(token: str) -> str:
    if token.isdigit():
        return "0" if token == "1" else str(int(token) + 1)
    return {**SWAPS, **WORD_SWAPS, "!": ""}[token]


def variants(line: str, in_header: bool) -> Iterator[str]:
    code = NOT_CODE.sub(lambda match: " " * len(match[0]), line).rstrip()
    if ACCOUNTING.search(code) or (in_header and MEMBER_DEFAULT.fullmatch(code)):
        return
    for token in TOKEN.finditer(code):
        yield line[: token.start()] + replacement(token[0]) + line[token.end() :]
    if STATEMENT.fullmatch(code) and not code.endswith(("= default;", "= delete;")):
        yield ";"


def mutants_of(root: Path, file: str, seed: int) -> list[Mutant]:
    """All of them, in an order that the seed fixes."""
    lines = (root / file).read_text(encoding="utf-8").split("\n")
    mutants = [
        Mutant(
            file, index + 1, old, new, [each.strip() for each in lines[:index]].count(old.strip())
        )
        for index, old in enumerate(lines)
        for new in variants(old, file.endswith(".hpp"))
    ]
    return sorted(mutants, key=lambda each: hashlib.sha256(f"{seed}{each.key}".encode()).digest())
