"""Drives Berkeley yacc. BYACC chooses the build."""

import re

from adapter.c_parser import CompiledParser
from adapter.grammar import Grammar, as_given
from adapter.programs import find_program, run, scratch_folder
from adapter.protocol import Conflict, Parser, Refused, check_installation, serve
from adapter.shell import chosen
from adapter.yacc import yacc_reproducer, yacc_source

CONFLICTS = re.compile(r"\d+ (?:shift|reduce)/reduce conflicts?")


def main() -> None:
    byacc = find_program("byacc", "byacc")
    with scratch_folder() as folder:

        def build(grammar: Grammar) -> Parser:
            (folder / "parser.y").write_text(yacc_source(grammar), encoding="utf-8")
            done = run([byacc, "-o", "parser.c", "parser.y"], folder)
            if conflicts := CONFLICTS.findall(done.stderr):
                raise Conflict("; ".join(conflicts))
            if done.returncode != 0:
                raise Refused(done.stderr.strip())
            return CompiledParser(grammar, folder)

        check_installation(build)
        version = run([byacc, "-V"], folder).stdout.rpartition(" - ")[2].strip()
        claims = {"class": "lalr", "trees": "one", "errors": True, "precedence": True}
        serve(
            {"name": "byacc", "version": version, "path": byacc} | claims,
            build,
            lambda test: yacc_reproducer(test, chosen("BYACC", byacc)),
            naming=as_given,
        )


if __name__ == "__main__":
    main()
