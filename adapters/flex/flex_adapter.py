"""Drives flex and runs its scanners: flex_adapter.py NAME. FLEX chooses the build."""

import json
from pathlib import Path
from typing import Any

from adapter.loop import Crash, Limit, Request
from adapter.native import c_string
from adapter.programs import run
from adapter.regex_syntax import Node, Perl
from adapter.scanners import (
    MAIN,
    PROLOGUE,
    Generator,
    Rule,
    Scanner,
    Token,
    Warned,
    serve_scanners,
    token_checks,
)

MODES = {
    "flex": ["-8"],
    "flex-batch": ["-8", "-B", "-C"],
    "flex-full": ["-8", "-Cf"],
    "flex-full-classes": ["-8", "-Cfe"],
    "flex-fast": ["-8", "-CF"],
}
AUTOMATA = Path(__file__).with_name("automata.c").absolute()
LIMITS = ["variable trailing context rules cannot be used with -f or -F", "too complicated"]

DEFINITIONS = r"""#include <setjmp.h>
#include <string.h>
static int given, place;
static jmp_buf full;
/* A short text comes in small pieces, as from a terminal or a pipe. */
#define YY_INPUT(buffer, count, most) { \
  count = length < 100 && length % 4 ? length % 4 : length; \
  if (count > most) count = most; \
  if (count > length - given) count = length - given; \
  memcpy(buffer, text + given, count); \
  given += count; }
/* The manual says that a scanner which uses REJECT cannot enlarge its buffer. */
#define YY_FATAL_ERROR(message) \
  (strstr(message, "uses REJECT") ? longjmp(full, 1) : (fputs(message, stderr), exit(2)))
#define TOKEN(rule) place += yyleng; if (!token(rule, place - yyleng, place)) return 0
"""
SCAN = r"""static void scan(void) {
  given = place = 0;
  if (setjmp(full)) printf(" limit");
  else yylex();
  yylex_destroy();
}
"""


def written(tree: Node) -> str:
    return Perl().write(tree).decode("ascii")


def condition_name(number: int) -> str:
    return f"C{number}" if number else "INITIAL"


def rule_source(rule: Rule, action: str) -> str:
    active = "" if rule.conditions == [0] else f"<{','.join(map(condition_name, rule.conditions))}>"
    pattern = "^" * rule.line_start + written(rule.tree)
    trailing = f"/{written(rule.trailing)}" if rule.trailing else ""
    switch = "" if rule.switch_to is None else f"BEGIN({condition_name(rule.switch_to)}); "
    return f"{active}{pattern}{trailing} {{ {switch}{action} }}"


class Flex(Generator):
    program = "flex"
    source_name = "scanner.l"

    def source(self, request: Request) -> str:
        scanner = Scanner.of(request)
        lines = ["%option noyywrap", "%{", PROLOGUE + DEFINITIONS + "%}"]
        lines += [f"%x C{number}" for number in range(1, scanner.conditions)]
        lines += ["%%", *(rule_source(r, f"TOKEN({n});") for n, r in enumerate(scanner.rules))]
        lines += [r"<*>.|\n { TOKEN(-1); }", "%%", SCAN + MAIN]
        return "\n".join(lines)

    def test_source(self, request: Request, text: bytes, tokens: list[Token] | None) -> list[str]:
        scanner = Scanner.of(request)
        piece = len(text) % 4 if len(text) < 100 else 0  # as in DEFINITIONS
        reading = f"fread(buffer, 1, most < {piece} ? most : {piece}, yyin)"
        pieces = f"%{{\n#define YY_INPUT(buffer, count, most) count = {reading}\n%}}"
        conditions = " ".join(map(condition_name, range(1, scanner.conditions)))
        return [
            "%option noyywrap",
            pieces if 0 < piece < len(text) else "",
            conditions and f"%x {conditions}",
            "%%",
            *(rule_source(rule, f"return {n};") for n, rule in enumerate(scanner.rules)),
            "<*>.|\\n return -1;\n<<EOF>> return -1;\n%%\n#include <assert.h>",
            f'int main(void) {{ yyin = fmemopen({c_string(text)}, {len(text)}, "r");',
            *token_checks(tokens, "yylex()", "yyleng"),
            "}",
        ]

    def check_messages(self, messages: str) -> None:
        if "dangerous trailing context" in messages:
            raise Warned(messages)
        if any(limit in messages for limit in LIMITS):
            raise Limit(messages)

    def compile(self) -> None:
        """There are no automata with -CF, or if a state accepts a list of rules."""
        is_plain = b"yy_acclist" not in (self.folder / "scanner.c").read_bytes()
        self._has_automata = (
            is_plain and "-CF" not in self.options and self.compile_with_tcc(str(AUTOMATA))
        )
        if not self._has_automata:
            super().compile()

    def automata(self, request: Request) -> dict[str, Any]:
        """Large automata are left out."""
        if not self._has_automata:
            return {}
        scanner = Scanner.of(request)
        try:
            done = run(["./scanner", str(len(scanner.rules)), str(scanner.conditions)], self.folder)
        except Crash:
            return {}
        return {"dfas": json.loads(done.stdout)} if done.returncode == 0 else {}


if __name__ == "__main__":
    serve_scanners(Flex, MODES, ["empty", "zero-repeats"])
