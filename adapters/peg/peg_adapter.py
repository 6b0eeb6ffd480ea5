"""Drives Ian Piumarta's peg, whose parsers tcc compiles. $PEG and $TCC choose the programs."""

import re
import subprocess
from pathlib import Path

from adapter.loop import Crash, Limit, Refused
from adapter.peg import End, Match, Node, Notation, Rules, bracketed, serve
from adapter.programs import describe_exit, find_program, run, scratch_folder
from adapter.shell import chosen, compiling, expect_output, here_document

PEG, TCC = find_program("peg", "peg"), find_program("tcc", "tcc")
# Parses its standard input, and prints how much the start rule consumed, or -1.
DRIVER = """\
int consumed = -1;
#include "parser.c"
int main(void) { yyparse(); printf("%d\\n", consumed); return 0; }
"""


def escaped(text: str) -> str:
    return re.sub("[^a-zA-Z0-9]", lambda found: f"\\{ord(found[0]):03o}", text)


class PegNotation(Notation):
    def text(self, text: str) -> str:
        if "\0" in text:
            raise Limit("a literal becomes a string of C, which cannot hold NUL")
        return f'"{escaped(text)}"'

    def set(self, node: Node) -> str:
        if node["ranges"] == [[0, 127]] and not node.get("negated"):
            return "."
        return bracketed(node, escaped)


def source(rules: Rules) -> str:
    write = PegNotation().write
    lines = [f"{name} <- {write(body)}\n" for name, body in rules.items()]
    return "top <- < S > { consumed = yyleng; }\n" + "".join(lines)


def builder(folder: Path, rules: Rules) -> Match:
    (folder / "parser.peg").write_text(source(rules), encoding="ascii")
    generated = run([PEG, "-o", "parser.c", "parser.peg"], folder)
    if generated.returncode != 0:
        raise Refused(generated.stderr)
    if run([TCC, "-w", "-o", "parser", "main.c"], folder).returncode != 0:
        # tcc has limits of its own, so only code that cc refuses too is the tool's fault.
        compiled = run(["cc", "-w", "-o", "parser", "main.c"], folder)
        if compiled.returncode != 0:
            raise Crash(f"the generated C does not compile\n{compiled.stderr}")

    def match(text: str) -> End:
        command = [folder / "parser"]
        done = subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, check=False)
        if done.returncode != 0:
            raise Crash(f"the parser {describe_exit(done.returncode)}")
        return None if int(done.stdout) < 0 else int(done.stdout)

    return match


def reproducer(rules: Rules, text: str | None, ends: list[End], limit: str) -> str:
    script = here_document("cat >parser.peg", source(rules)) + here_document("cat >main.c", DRIVER)
    script += f"{limit}{chosen('PEG', PEG)} -o parser.c parser.peg || exit\n"
    script += compiling("cc -w main.c", "wrong-match" if ends else "crash")
    command = f"printf '{escaped(text or '')}' | {limit}./a.out"
    if not ends:
        return f"{script}{command}\n"
    return script + expect_output(command, *(str(-1 if end is None else end) for end in ends))


if __name__ == "__main__":
    with scratch_folder() as scratch:
        (scratch / "main.c").write_text(DRIVER, encoding="ascii")
        said = run([PEG, "-V"], scratch).stdout.split()
        hello = {"name": "peg", "version": said[-1] if said else "unknown", "path": PEG}
        serve(hello, lambda rules: builder(scratch, rules), reproducer)
