"""Generated C parsers with yacc's interface, run by tcc.

A parser is written twice: with actions that log for driver.c, and with actions that a person can
read, for reproducer.c.
"""

import subprocess
from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice, product
from pathlib import Path

from adapter.grammar import Grammar, Rule
from adapter.programs import describe_exit, find_program
from adapter.protocol import Accepted, Crash, OverLimit, Parser, Rejected, Result
from adapter.shell import here_document
from adapter.trees import Tree, TreeStore

MERGE = -1  # in place of a rule's number in the log


def _c_file(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


class Harness(ABC):
    """The C code around a grammar."""

    value_type: str
    declarations: str
    merge: str  # the body of a GLR parser's merge(one, other)

    @abstractmethod
    def action(self, rule: Rule, result: str, children: Sequence[str]) -> str: ...

    @abstractmethod
    def epilogue(self, grammar: Grammar) -> str: ...


class Logging(Harness):
    """Each action reports our number for its rule, since tools renumber the rules."""

    value_type = "int"
    declarations = "int yylex(void), reductions;\nvoid yyerror(const char*), note(int);"
    merge = f"note({MERGE}); note(one); note(other); return reductions++;"
    _driver = _c_file("driver.c")

    def action(self, rule: Rule, result: str, children: Sequence[str]) -> str:
        notes = "".join(f"note({value}); " for value in [rule.number, *children])
        return f"{{ {notes}{result} = reductions++; }}"

    def epilogue(self, grammar: Grammar) -> str:
        codes = ", ".join([*map(str, grammar.terminals), "1"])  # the last code is not a token
        return f"static const int token_codes[] = {{{codes}}};\n{self._driver}"


class Printing(Harness):
    value_type = "char*"
    declarations = "int yylex(void);\nvoid yyerror(const char*);\nchar* node(const char*, ...);"
    merge = 'return node("{%s | %s}", one, other);'

    def __init__(self, tokens: list[int] | None) -> None:
        self._tokens = tokens or []

    def action(self, rule: Rule, result: str, children: Sequence[str]) -> str:
        shape = f'"{rule.lhs}({" ".join(["%s"] * len(children))})"'
        return f"{{ {result} = node({', '.join([shape, *children])}); }}"

    def epilogue(self, grammar: Grammar) -> str:
        symbols = [grammar.terminals[token] for token in self._tokens]
        word = "".join(f'{{{symbol}, "{symbol}"}}, ' for symbol in symbols)
        head = f"static struct {{ int code; char* name; }} word[] = {{{word}{{0}}}};"
        return f"{head}\n\n{_c_file('reproducer.c')}"


def reproducer_script(source: str, generate: str, tokens: list[int] | None) -> str:
    """`generate` turns parser.y into parser.c, and its messages decide what is printed."""
    script = "#!/bin/sh\n" + here_document("cat >parser.y", source)
    script += f"""echo building
LC_ALL=C {generate} >messages 2>&1
status=$?
cat messages
if [ $status -gt 128 ]; then exit $status; fi
if grep -Eq '(reduce|parsing) conflict' messages; then echo conflict; exit; fi
if [ ! -s parser.c ]; then echo refused; exit; fi
"""
    script += '"${CC:-cc}" -w -o parser parser.c && echo built'
    return script + ("\n" if tokens is None else " && ./parser\n")


class CompiledParser(Parser):
    """Runs the folder's parser.c in a process of its own, which serves all words of a grammar."""

    def __init__(self, grammar: Grammar, folder: Path) -> None:
        self._grammar = grammar
        self._folder = folder
        self._start()

    def parse(self, tokens: list[int], max_trees: int) -> Result:
        if self._process.returncode is not None:
            self._start()
        assert self._process.stdin
        with suppress(BrokenPipeError):  # reading the answer tells how it died
            print(len(tokens), *tokens, file=self._process.stdin, flush=True)
        verdict, *numbers = self._read_line().split()
        if verdict == "accept":
            return self._trees(tokens, list(map(int, numbers)), max_trees)
        return Rejected(int(numbers[0])) if verdict == "reject" else OverLimit()

    def close(self) -> None:
        if self._process.returncode is None:
            self._process.kill()
            self._process.communicate()

    def _start(self) -> None:
        """tcc has limits of its own, so only code that cc refuses too is the tool's fault."""
        try:
            self._launch([find_program("tcc", "tcc"), "-w", "-run", "parser.c"])
        except Crash:
            self._launch(["sh", "-c", "cc -w -o parser parser.c && exec ./parser"])

    def _launch(self, command: list[str]) -> None:
        self._process = subprocess.Popen(
            command,
            cwd=self._folder,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            errors="replace",
        )
        self._read_line()

    def _read_line(self) -> str:
        assert self._process.stdout
        line: str = self._process.stdout.readline()
        if line.startswith(("ready", "accept", "reject", "limit")) and line.endswith("\n"):
            return line
        rest, _ = self._process.communicate()
        ending = describe_exit(self._process.returncode)
        raise Crash(f"the generated parser {ending}\n{line}{rest}".strip())

    def _trees(self, tokens: list[int], log: list[int], max_trees: int) -> Accepted:
        store = TreeStore()
        values: list[list[Tree]] = []  # for each entry of the log, the trees that it stands for
        numbers = iter(log)
        for rule in numbers:
            count = 2 if rule == MERGE else len(self._grammar.rules[rule].rhs)
            children: list[list[Tree]] = [
                values[value] if value >= 0 else [self._grammar.terminal_names[tokens[-1 - value]]]
                for value in islice(numbers, count)
            ]
            if rule == MERGE:
                # Bison may merge one derivation twice, and its manual does not say otherwise.
                values.append(list(dict.fromkeys(children[0] + children[1]))[:max_trees])
            else:
                values.append([store.node(rule, c) for c in islice(product(*children), max_trees)])
        return Accepted(store, values[-1] if values else [])
