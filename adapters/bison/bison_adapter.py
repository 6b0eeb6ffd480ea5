"""Drives Bison: bison_adapter.py MODE. BISON chooses the build."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from adapter.c_parser import CompiledParser
from adapter.grammar import Grammar, as_given
from adapter.programs import chosen_mode, find_program, run, scratch_folder
from adapter.protocol import Conflict, Parser, Refused, Result, check_installation, serve
from adapter.reproducer import Test
from adapter.shell import chosen
from adapter.yacc import CUSTOM_ERRORS, yacc_reproducer, yacc_source
from xml_table import read_table

CLAIMS: dict[str, dict[str, Any]] = {
    "lalr": {"class": "lalr"},
    "ielr": {"class": "lr"},
    # Only in these two does the manual promise the right list of expected tokens.
    "canonical": {"class": "lr", "expected": True},
    "lac": {"class": "lalr", "expected": True},
    # The manual promises GLR for any grammar in which each word has finitely many trees.
    "glr": {"class": "general", "trees": "all", "unsupported": ["cycles"]},
    "tables": {"class": "lalr", "parses": False},
}
LR_TYPES = {"ielr": "ielr", "canonical": "canonical-lr"}
CONFLICTS = re.compile(r"error: ((?:shift|reduce)/reduce conflicts: [1-9]\d* found)")
# A wrong %expect is an error, which stops Bison after its report and before the costly m4 stage.
NEVER_MET = 999_999


@dataclass(frozen=True)
class Bison:
    program: str
    mode: str
    folder: Path

    @property
    def lists_expected(self) -> bool:
        return "expected" in CLAIMS[self.mode]

    def directives(self, grammar: Grammar) -> list[str]:
        directives = ["%glr-parser"] if self.mode == "glr" else []
        if grammar.precedence:
            # Report conflicts even in states that precedence has made unreachable.
            directives.append("%define lr.keep-unreachable-state true")
        if self.mode in LR_TYPES:
            directives.append(f"%define lr.type {LR_TYPES[self.mode]}")
        if self.mode == "lac":
            directives.append("%define parse.lac full")
        return directives

    def generate(self, grammar: Grammar, has_code: bool) -> dict[str, Any]:
        """Writes parser.c if it is to have code. Returns the table, if the mode has one."""
        expect = [] if self.mode == "glr" else [f"%expect {0 if has_code else NEVER_MET}"]
        listing = [CUSTOM_ERRORS, "%code {\n#define LISTS_EXPECTED\n}"] * self.lists_expected
        directives = self.directives(grammar) + expect + listing
        source = yacc_source(grammar, directives, has_code, not expect)
        (self.folder / "parser.y").write_text(source, encoding="utf-8")
        report = [] if self.mode == "glr" else ["--xml=parser.xml"]
        done = run([self.program, "-Wnone", *report, "-o", "parser.c", "parser.y"], self.folder)
        if conflicts := CONFLICTS.findall(done.stderr):
            raise Conflict("; ".join(conflicts))
        if done.returncode != 0 and f"0 found, {NEVER_MET} expected" not in done.stderr:
            raise Refused(done.stderr.strip())
        return {"table": read_table(self.folder / "parser.xml", grammar)} if report else {}

    def reproducer(self, test: Test) -> str:
        program = chosen("BISON", self.program) + ("" if test.is_about_conflicts else " -Wnone")
        directives = self.directives(test.grammar) + [CUSTOM_ERRORS] * bool(test.expected)
        return yacc_reproducer(test, program, directives, self.mode == "glr")


class RunningParser(CompiledParser):
    def __init__(self, grammar: Grammar, bison: Bison) -> None:
        self._extras = bison.generate(grammar, has_code=True)
        super().__init__(grammar, bison.folder, bison.lists_expected)

    def extras(self) -> dict[str, Any]:
        return self._extras


class TablesOnly(Parser):
    def __init__(self, grammar: Grammar, bison: Bison) -> None:
        self._extras = bison.generate(grammar, has_code=False)

    def extras(self) -> dict[str, Any]:
        return self._extras

    def parse(self, tokens: list[int], max_trees: int) -> Result:
        raise Refused("this mode has no running parser")


def main() -> None:
    mode = chosen_mode(CLAIMS)
    with scratch_folder() as folder:
        bison = Bison(find_program("bison", "bison"), mode, folder)

        def build(grammar: Grammar) -> Parser:
            return (TablesOnly if bison.mode == "tables" else RunningParser)(grammar, bison)

        check_installation(build)
        banner = run([bison.program, "--version"], folder).stdout.partition("\n")[0]
        hello = {"name": f"bison-{bison.mode}", "version": banner.rpartition(" ")[2]}
        claims = {"trees": "one", "errors": True, "precedence": True} | CLAIMS[bison.mode]
        serve(hello | claims | {"path": bison.program}, build, bison.reproducer, naming=as_given)


if __name__ == "__main__":
    main()
