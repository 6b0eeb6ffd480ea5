"""Drives Menhir's interpreter: menhir_adapter.py pager|lalr|canonical. MENHIR chooses the build."""

import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from adapter.grammar import Grammar
from adapter.programs import chosen_mode, describe_exit, find_program, run, scratch_folder
from adapter.protocol import Conflict, Crash, Parser, Refused, Rejected, Result, serve
from adapter.shell import here_document
from adapter.tree_text import TreeReader

# Pager's method merges states, and precedence may then settle a conflict differently than in the
# canonical automaton. So that mode does not claim to follow precedence.
MODES: dict[str, tuple[list[str], dict[str, object]]] = {
    "pager": ([], {"name": "menhir", "class": "lr"}),
    "lalr": (["--lalr"], {"name": "menhir-lalr", "class": "lalr", "precedence": True}),
    "canonical": (["--canonical"], {"name": "menhir-canonical", "class": "lr", "precedence": True}),
}
INTERPRET = ["--unused-tokens", "--interpret", "--interpret-show-cst", "--trace", "parser.mly"]
CONFLICTS = r"states? ha(s|ve) (shift|reduce)/reduce conflicts"


def grammar_source(grammar: Grammar) -> str:
    """Without END, Menhir would accept a word as soon as it has read a sentence."""
    lines = [" ".join(["%token", *map(str, grammar.terminals), "END", "OTHER"])]
    for level in grammar.precedence:
        lines.append(" ".join([f"%{level.assoc}", *map(str, level.terminals)]))
    lines += ["%start <unit> top", "%%", f"top: {grammar.start} END {{}}"]
    bodies = {symbol: [f"{symbol}:"] for symbol in grammar.nonterminals}
    for rule in grammar.rules:
        prec = [f"%prec {rule.prec}"] if rule.prec else []
        bodies[rule.lhs].append(" ".join(["  |", *map(str, rule.rhs), *prec, "{}"]))
    return "\n".join(lines + [line for body in bodies.values() for line in body]) + "\n"


def sentence(grammar: Grammar, tokens: list[int]) -> str:
    names = [*map(str, grammar.terminals), "OTHER"]
    return " ".join([*(names[token] for token in tokens), "END"])


class MenhirParser(Parser):
    """One interpreter serves all words of a grammar. Its trace tells where it stopped."""

    def __init__(self, grammar: Grammar, command: list[str], folder: Path) -> None:
        self._grammar = grammar
        self._trees = TreeReader(grammar)
        (folder / "parser.mly").write_text(grammar_source(grammar), encoding="utf-8")
        self._process = subprocess.Popen(
            command + INTERPRET,
            cwd=folder,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            errors="replace",
        )
        warnings = self._read_until("Ready!")
        if conflicts := [line.strip() for line in warnings if re.search(CONFLICTS, line)]:
            self.close()
            raise Conflict(" ".join(conflicts))

    def parse(self, tokens: list[int], max_trees: int) -> Result:
        assert self._process.stdin and self._process.stdout
        with suppress(BrokenPipeError):  # reading the answer tells how it died
            print(sentence(self._grammar, tokens), file=self._process.stdin, flush=True)
        trace = self._read_until("ACCEPT", "REJECT", "OVERSHOOT")
        if trace[-1] != "ACCEPT\n":
            return Rejected(sum(line.startswith("Shifting") for line in trace))
        tree: list[str] = []
        depth = 0
        for line in self._process.stdout:
            tree.append(line)
            depth += line.count("[") - line.count("]")
            if depth == 0:
                break
        return self._trees.read("".join(tree))

    def close(self) -> None:
        if self._process.returncode is None:
            self._process.kill()
            self._process.communicate()

    def _read_until(self, *endings: str) -> list[str]:
        assert self._process.stdout
        lines = []
        for line in self._process.stdout:
            lines.append(line)
            if line.startswith(endings):
                return lines
        self._process.communicate()
        said = "".join(lines[-12:]).strip()
        if self._process.returncode == 1 and "Error" in said:
            raise Refused(said)
        raise Crash(f"menhir {describe_exit(self._process.returncode)}\n{said}")


def reproducer(grammar: Grammar, tokens: list[int] | None, flags: list[str]) -> str:
    menhir = " ".join(['"${MENHIR:-menhir}"', *flags, *INTERPRET])
    script = here_document("cat >parser.mly", grammar_source(grammar))
    script += f"""echo building
{menhir} </dev/null >log 2>&1
status=$?
cat log
[ $status = 0 ] || {{ echo refused; exit $status; }}
if grep -Eq '{CONFLICTS}' log; then echo conflict; exit; fi
echo built
"""
    if tokens is None:
        return script
    return rf"""{script}echo {sentence(grammar, tokens)} |
  {menhir} >answer 2>trace || exit
grep -q ACCEPT answer || {{ echo "reject at $(grep -c Shifting trace)"; exit; }}
echo accept
tr -s '\n ' ' ' <answer | sed -E 's/.*top: (.*) END.*/\1/; s/ ?]/)/g; s/\[(\w+): ?/\1(/g'
"""


def main() -> None:
    flags, claims = MODES[chosen_mode(MODES)]
    menhir = find_program("menhir", "menhir")
    with scratch_folder() as folder:
        banner = run([menhir, "--version"], folder).stdout
        if not banner.startswith("menhir"):
            sys.exit(f"{menhir} is not Menhir")
        hello = {
            "version": banner.split()[-1],
            "trees": "one",
            "errors": True,
            "unsupported": ["cycles", "hidden-left-recursion"],
        }
        serve(
            hello | claims,
            lambda grammar: MenhirParser(grammar, [menhir, *flags], folder),
            lambda grammar, tokens: reproducer(grammar, tokens, flags),
        )


if __name__ == "__main__":
    main()
