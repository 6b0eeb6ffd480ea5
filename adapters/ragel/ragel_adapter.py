"""Drives Ragel and runs its machines: ragel_adapter.py NAME. RAGEL chooses the build."""

import sys
from typing import Any
from xml.etree import ElementTree

from adapter.loop import Reply, Request, serve_requests
from adapter.native import c_string
from adapter.programs import run, scratch_folder
from adapter.regex_syntax import Node, Perl
from adapter.scanners import (
    MAIN,
    PROLOGUE,
    Generator,
    Scanner,
    Token,
    Warned,
    check_installation,
    serve_scanners,
    token_table,
)

SCANNER_MODES: dict[str, list[str]] = {
    "ragel-scanner": [],
    "ragel-scanner-flat": ["-F1"],
    "ragel-scanner-goto": ["-G2"],
}
HEADER = "%%{ machine m; alphtype unsigned char;\n"
DATA = "write data; }%%\n"
SCAN = """#define TOKEN(rule) if (!token(rule, ts - text, te - text)) return
static void scan(void) {
  unsigned char *p = text, *pe = text + length, *eof = pe, *ts, *te;
  int cs, act;
  %% write init;
  %% write exec;
}
"""
MATCH = """static void scan(void) {
  unsigned char *p = text, *pe = text + length;
  int cs;
  %% write init;
  %% write exec;
  printf(cs >= m_first_final ? " match" : " none");
}
"""


class RagelSyntax(Perl):
    """Ragel's own machine language, in which a byte is a quoted letter or a number."""

    def _text(self, node: Node) -> str:
        if node["kind"] != "sequence":
            return super()._text(node)
        return " ".join(self._part(part, "sequence") for part in node["parts"]) or "zlen"

    def _set(self, ranges: list[list[int]]) -> str:
        if len(ranges) == 1 and ranges[0][0] == ranges[0][1]:
            letter = chr(ranges[0][0])
            return f"'{letter}'" if letter.isascii() and letter.isalnum() else str(ord(letter))
        return f"({' | '.join(f'{low}..{high}' for low, high in ranges)})" if ranges else "empty"


def written(tree: Node) -> str:
    return RagelSyntax().write(tree).decode("ascii")


def machine_name(condition: int) -> str:
    return f"c{condition}" if condition else "main"


def main_lines(text: bytes, variables: str, check: str) -> list[str]:
    return [
        "int main(void) {",
        f"  unsigned char text[] = {c_string(text)}, *p = text, *pe = p + {len(text)}{variables}",
        "  %%{ write init; write exec; }%%",
        f"  assert({check}); }}" if check else "}",
    ]


class Ragel(Generator):
    program = "ragel"

    def check_messages(self, messages: str) -> None:
        """After this warning it builds ('a'*)* as a machine that does not match "a"."""
        if "to a machine that accepts zero length word" in messages:
            raise Warned(messages)


class RagelScanner(Ragel):
    source_name = "scanner.rl"

    @staticmethod
    def _machines(request: Request, action: str, otherwise: str) -> str:
        """A longest-match machine for each condition."""
        scanner = Scanner.of(request)
        source = HEADER
        for condition in reversed(range(scanner.conditions)):
            source += f"  {machine_name(condition)} := |*\n"
            for number, rule in enumerate(scanner.rules):
                if condition in rule.conditions:
                    target = rule.switch_to
                    switch = "" if target is None else f" fgoto {machine_name(target)};"
                    code = action.format(number) + switch
                    source += f"    {written(rule.tree)} => {{ {code} }};\n"
            source += f"    any => {{ {otherwise} }}; *|;\n"
        return source + DATA

    def source(self, request: Request) -> str:
        return PROLOGUE + self._machines(request, "TOKEN({});", "TOKEN(-1);") + SCAN + MAIN

    def test_source(self, request: Request, text: bytes, tokens: list[Token] | None) -> list[str]:
        check = "assert(rule == next->rule && length == next->length); next++;"
        return [
            "#include <assert.h>",
            token_table(tokens or []),
            f"void token(int rule, int length) {{ {check} }}",
            self._machines(request, "token({}, te - ts);", "fbreak;").strip(),
            *main_lines(text, ", *eof = pe, *ts, *te; int cs, act;", "next->rule == -1"),
        ]


class RagelMachine(Ragel):
    source_name = "machine.rl"

    def source(self, request: Request) -> str:
        main = f"  main := {written(request['tree'])};\n"
        return "".join([PROLOGUE, HEADER, main, DATA, MATCH, MAIN])

    def automata(self, request: Request) -> dict[str, Any]:
        """From the XML of Ragel 6. Later versions have none, and are judged on texts alone."""
        done = run([self.path, "-x", self.source_name], self.folder)
        if done.returncode != 0:
            return {}
        machine = ElementTree.fromstring(done.stdout)
        start = machine.findtext(".//start_state")
        states = sorted(machine.iter("state"), key=lambda state: state.get("id") != start)
        numbers = {state.get("id"): number for number, state in enumerate(states)}
        shown = []
        for state in states:
            moves = [(move.text or "").split() for move in state.iter("t")]
            edges = [[int(low), int(high), numbers[to]] for low, high, to, _ in moves if to != "x"]
            shown.append({"edges": edges, "accept": 0 if state.get("final") else None})
        return {"dfa": {"states": shown}}

    def test_source(self, request: Request, text: bytes, tokens: list[Token] | None) -> list[str]:
        checks = {True: "cs >= m_first_final", False: "cs < m_first_final", None: ""}
        machine = f"{HEADER}  main := {written(request['tree'])};\n{DATA}"
        main = main_lines(text, "; int cs;", checks[request.get("right", {}).get("full")])
        return ["#include <assert.h>", machine.strip(), *main]


def serve_machines() -> None:
    with scratch_folder() as folder:
        ragel = RagelMachine([], folder)
        check_installation(ragel, {"tree": {"kind": "bytes", "ranges": [[97, 97]]}})
        hello = {"name": "ragel", "version": ragel.version(), "path": ragel.path}
        claims = {"kind": "regex", "search": "none", "unsupported": ["anchors"], "reproduces": True}

        def load(request: Request) -> Reply:
            ragel.build(request)
            return {"status": "ok"} | ragel.automata(request)

        def match(request: Request) -> Reply:
            lines = ragel.outputs(request["texts"])
            return {"results": [{"full": line == "result match"} for line in lines]}

        serve_requests(
            {
                "hello": lambda _: hello | claims,
                "regex": load,
                "match": match,
                "reproduce": ragel.reproducer,
            }
        )


if __name__ == "__main__":
    if sys.argv[1:] == ["ragel"]:
        serve_machines()
    else:
        serve_scanners(RagelScanner, SCANNER_MODES, ["trailing-context", "line-starts"])
