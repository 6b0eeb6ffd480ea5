"""For scanner generators that write C: their requests, their running scanners and reproducers."""

import shlex
import shutil
import sys
from abc import ABC, abstractmethod
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from adapter import disk
from adapter.loop import Crash, Refused, Reply, Request, Verdict, serve_requests
from adapter.programs import chosen_mode, describe_exit, find_program, run, scratch_folder
from adapter.regex_syntax import Node
from adapter.shell import asserting, chosen, compiling, here_document, time_limit
from adapter.tcc import tcc_commands

# The generated code defines scan(). A last rule for any byte calls token(-1, ...).
PROLOGUE = r"""#include <stdio.h>
#include <stdlib.h>
static unsigned char text[1 << 20];
static int length;
/* Prints a token, and says whether to go on. */
static int token(int rule, int start, int end) {
  if (rule < 0) printf(" error:%d", start);
  else printf(" %d:%d-%d", rule, start, end);
  return rule >= 0 && start < end && end <= length;
}
"""
MAIN = r"""/* Each text is its length, then its bytes as numbers. */
int main(void) {
  int i, byte;
  while (scanf("%d", &length) == 1) {
    for (i = 0; i < length && scanf("%d", &byte) == 1; i++) text[i] = byte;
    text[length] = 0;
    printf("result");
    scan();
    printf("\n");
    fflush(stdout);
  }
  return 0;
}
"""
LONGEST_TEXT = (1 << 20) - 1

Token = tuple[int, int]  # its rule and its length


class Warned(Verdict):
    """The tool said that its scanner may be wrong."""

    status = "warned"


@dataclass(frozen=True)
class Rule:
    tree: Node
    trailing: Node | None
    line_start: bool
    conditions: list[int]
    switch_to: int | None


@dataclass(frozen=True)
class Scanner:
    rules: list[Rule]
    conditions: int

    @staticmethod
    def of(request: Request) -> "Scanner":
        rules = [
            Rule(
                rule["tree"],
                rule.get("trailing", {}).get("tree"),
                rule.get("line_start", False),
                rule["conditions"],
                rule.get("switch_to"),
            )
            for rule in request["scanner"]["rules"]
        ]
        return Scanner(rules, request["scanner"]["conditions"])


class Generator(ABC):
    """A program that turns a source file into C: `program options -o scanner.c source`."""

    program: str
    source_name: str

    def __init__(self, options: list[str], folder: Path) -> None:
        self.path = find_program(self.program, self.program)
        self.options = options
        self.folder = folder
        self._tcc = tcc_commands(folder)

    @abstractmethod
    def source(self, request: Request) -> str:
        """The tool's input, with PROLOGUE and MAIN in it."""

    @abstractmethod
    def test_source(self, request: Request, text: bytes, tokens: list[Token] | None) -> list[str]:
        """The lines of a reproducer's input. Its main asserts the tokens, if there are any."""

    def check_messages(self, messages: str) -> None:
        """Raises a Verdict if the tool has warned, or has named a limit of its own."""

    def automata(self, request: Request) -> dict[str, Any]:
        """More keys for the reply, once the scanner is built."""
        return {}

    def version(self) -> str:
        banner = run([self.path, "--version"], self.folder).stdout
        return next((word for word in banner.split() if word[0].isdigit()), "unknown")

    def build(self, request: Request) -> None:
        (self.folder / self.source_name).write_text(self.source(request), encoding="ascii")
        done = run([self.path, *self._arguments()], self.folder)
        self.check_messages(done.stderr)
        if done.returncode != 0:
            raise Refused(done.stderr.strip())
        self.compile()

    def compile_with_tcc(self, source: str) -> bool:
        for tcc in self._tcc:
            with suppress(Crash):
                if run([*tcc, "-I.", "-o", "scanner", source], self.folder).returncode == 0:
                    return True
        return False

    def compile(self) -> None:
        """tcc has limits of its own, so only code that cc refuses too is the tool's fault."""
        if self.compile_with_tcc("scanner.c"):
            return
        if not shutil.which("cc"):
            raise OSError("tcc cannot compile the scanner, and there is no cc")
        done = run(["cc", "-w", "-o", "scanner", "scanner.c"], self.folder)
        if done.returncode != 0:
            raise Refused(f"the generated code does not compile\n{done.stderr}")

    def outputs(self, texts: list[str]) -> list[str]:
        """The line that the scanner prints for each text."""
        done = run(["./scanner"], self.folder, "\n".join(map(_numbers, texts)))
        lines = done.stdout.splitlines()
        if done.returncode != 0 or len(lines) != len(texts):
            raise Crash(f"the generated scanner {describe_exit(done.returncode)}\n{done.stderr}")
        return lines

    def reproducer(self, request: Request) -> Reply:
        text = request["case"].get("text", "").encode("latin-1")
        right = request.get("right", {}).get("tokens")
        tokens = None if right is None else [(rule, end - start) for rule, start, end in right]
        limit = time_limit(request)
        program = chosen(self.program.upper(), self.path)
        script = here_document(f"cat >{self.source_name}", self.test_source(request, text, tokens))
        script += f"{limit}{program} {shlex.join(self._arguments())} || exit\n"
        return asserting(f"{script}{compiling('cc scanner.c', request['kind'])}{limit}./a.out\n")

    def _arguments(self) -> list[str]:
        return [*self.options, "-o", "scanner.c", self.source_name]


def token_table(tokens: list[Token]) -> str:
    rows = ", ".join(f"{{{rule}, {length}}}" for rule, length in [*tokens, (-1, 0)])
    return f"struct {{ int rule, length; }} right[] = {{{rows}}}, *next = right;"


def token_checks(tokens: list[Token] | None, lex: str, length: str) -> list[str]:
    """For a function that returns a token's rule, and -1 where no rule matches."""
    if tokens is None:
        return []
    lines = [f"assert({lex} == {rule} && {length} == {size});" for rule, size in tokens]
    if len(lines) > 3:
        check = f"assert({lex} == next->rule && {length} == next->length);"
        lines = [token_table(tokens), f"for (; next->length; next++) {check}"]
    return [f"  {line}" for line in [*lines, f"assert({lex} == -1);"]]


def _numbers(text: str) -> str:
    return " ".join(map(str, [len(text), *map(ord, text)]))


def _result(line: str) -> dict[str, Any]:
    result: dict[str, Any] = {"tokens": []}
    for item in line.split()[1:]:
        name, _, place = item.partition(":")
        if name == "limit":
            return {"limit": True}
        if name == "error":
            result["error_at"] = int(place)
        else:
            result["tokens"].append([int(name), *map(int, place.split("-"))])
    return result


def check_installation(generator: Generator, simplest: Request) -> None:
    """A missing m4 or C header must not be reported as a defect of the tool."""
    try:
        generator.build(simplest)
    except (Verdict, OSError) as error:
        reason = disk.shortage(has_failed=True) or " ".join(str(error).split())
        sys.exit(f"{generator.path} and tcc cannot build the simplest scanner: {reason}")


def serve_scanners(
    tool: type[Generator], modes: dict[str, list[str]], unsupported: list[str]
) -> None:
    name = chosen_mode(modes)
    with scratch_folder() as folder:
        generator = tool(modes[name], folder)
        rule = {"tree": {"kind": "bytes", "ranges": [[97, 97]]}, "conditions": [0]}
        check_installation(generator, {"scanner": {"conditions": 1, "rules": [rule]}})
        hello = {"name": name, "version": generator.version(), "path": generator.path}
        claims = {"kind": "scanner", "unsupported": unsupported, "reproduces": True}

        def load(request: Request) -> Reply:
            generator.build(request)
            return {"status": "ok"} | generator.automata(request)

        def scan(request: Request) -> Reply:
            texts = request["texts"]
            lines = iter(generator.outputs([text for text in texts if len(text) <= LONGEST_TEXT]))
            return {
                "results": [
                    _result(next(lines)) if len(text) <= LONGEST_TEXT else {"limit": True}
                    for text in texts
                ]
            }

        serve_requests(
            {
                "hello": lambda _: hello | claims,
                "scanner": load,
                "scan": scan,
                "reproduce": generator.reproducer,
            }
        )
