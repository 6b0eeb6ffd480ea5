"""Generated C parsers with yacc's interface, run by tcc. Their actions log for driver.c."""

import select
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice, product
from pathlib import Path

from adapter.grammar import Grammar, Rule, Symbol
from adapter.programs import describe_exit
from adapter.protocol import Accepted, Crash, OverLimit, Parser, Rejected, Result
from adapter.reproducer import Test
from adapter.shell import compiling
from adapter.tcc import tcc_commands
from adapter.trees import Tree, TreeStore

MERGE = -1  # in place of a rule's number in the log
DECLARATIONS = "int yylex(void), reductions;\nvoid yyerror(const char*), note(int);"
DRIVER = Path(__file__).with_name("driver.c").read_text(encoding="utf-8")


def logging_action(rule: Rule, result: str, children: Sequence[str]) -> str:
    """Each action reports our number for its rule, since tools renumber the rules."""
    notes = "".join(f"note({value}); " for value in [rule.number, *children])
    return f"{{ {notes}{result} = reductions++; }}"


def epilogue(grammar: Grammar) -> str:
    codes = ", ".join([*map(str, grammar.terminals), "1"])  # the last code is not a token
    return f"static const int token_codes[] = {{{codes}}};\n{DRIVER}"


def tree_action(rule: Rule, result: str, children: Sequence[str]) -> str:
    """For a reproducer: leaves the node as text in `tree`. `children` has the nonterminals'."""
    shape = tree_text(rule.lhs, [str(s) if s.is_terminal else "%s" for s in rule.rhs])
    arguments = ", ".join([f'"{shape}"', *children])
    return f"{{ asprintf(&tree, {arguments}); {result} = tree; }}"


def tree_text(symbol: Symbol, children: list[str]) -> str:
    return f"{symbol}({' '.join(children)})"


def tree_check(test: Test) -> str:
    return "assert(" + " || ".join(f'!strcmp(tree, "{t}")' for t in test.trees(tree_text)) + ");"


def run_parser(test: Test) -> str:
    """The lines of a reproducer that compile parser.c, and run it if there is a word."""
    if test.word is None:
        return "cc -c parser.c\n" if test.kind == "crash" and test.status else ""
    flags = " -D_GNU_SOURCE -include stdio.h -include string.h" if test.tree_count else ""
    return compiling(f"cc{flags} parser.c", test.kind) + f"{test.limit}./a.out\n"


def _line(tokens: list[int]) -> str:
    return " ".join(map(str, [len(tokens), *tokens])) + "\n"


class CompiledParser(Parser):
    """Runs the folder's parser.c in a process of its own, which serves all words of a grammar."""

    def __init__(self, grammar: Grammar, folder: Path, lists_expected: bool = False) -> None:
        self._expectable = [*grammar.terminal_names, ""] if lists_expected else None
        self._grammar = grammar
        self._folder = folder
        self._is_sent = False
        self._start()

    def parse_all(self, words: list[list[int]], max_trees: int) -> list[Result]:
        """Waiting for each answer in turn is slow, so words that fit into the pipe go together."""
        lines = "".join(map(_line, words))
        self._is_sent = len(lines) <= select.PIPE_BUF
        if self._is_sent:
            self._send(lines)
        return super().parse_all(words, max_trees)

    def parse(self, tokens: list[int], max_trees: int) -> Result:
        if not self._is_sent:
            self._send(_line(tokens))
        verdict, *numbers = self._read_line().split()
        if verdict == "accept":
            return self._trees(tokens, list(map(int, numbers)), max_trees)
        if verdict != "reject":
            return OverLimit()
        error_at, *expected = map(int, numbers)
        return Rejected(error_at, self._expectable and [self._expectable[n] for n in expected])

    def close(self) -> None:
        if self._process.returncode is None:
            self._process.kill()
            self._process.communicate()

    def _send(self, lines: str) -> None:
        if self._process.returncode is not None:
            self._start()
        assert self._process.stdin
        with suppress(BrokenPipeError):  # reading the answer tells how it died
            print(lines, end="", file=self._process.stdin, flush=True)

    def _start(self) -> None:
        """tcc has limits of its own, so only code that cc refuses too is the tool's fault."""
        for tcc in tcc_commands(self._folder):
            with suppress(Crash):
                return self._launch([*tcc, "-run", "parser.c"])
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
