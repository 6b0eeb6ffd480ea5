"""Drives Menhir's interpreter: menhir_adapter.py pager|lalr|canonical. MENHIR chooses the build."""

import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from adapter.grammar import Body, Grammar, Operator, Rule, Symbol
from adapter.operators import SUFFIXES, WITHOUT_COUNTS
from adapter.programs import chosen_mode, describe_exit, find_program, run, scratch_folder
from adapter.protocol import Conflict, Crash, Parser, Refused, Rejected, Result, serve
from adapter.reproducer import Test
from adapter.shell import chosen, expect_output, here_document
from adapter.tree_text import TreeReader

# Pager's method merges states, and precedence may then settle a conflict differently than in the
# canonical automaton. So that mode does not claim to follow precedence.
MODES: dict[str, tuple[list[str], dict[str, object]]] = {
    "pager": ([], {"name": "menhir", "class": "lr"}),
    "lalr": (["--lalr"], {"name": "menhir-lalr", "class": "lalr", "precedence": True}),
    "canonical": (["--canonical"], {"name": "menhir-canonical", "class": "lr", "precedence": True}),
}
INTERPRET = ["--unused-tokens", "--interpret", "--interpret-show-cst", "--trace", "parser.mly"]
LIBRARY = {"?": "option", "*": "list", "+": "nonempty_list"}
CONFLICTS = r"states? ha(s|ve) (shift|reduce)/reduce conflicts"


def actual(part: Body) -> str:
    """An operator is a rule of Menhir's standard library. Its argument may be an anonymous rule."""
    if isinstance(part, Symbol):
        return str(part)
    if part.kind != "repeat":
        return f"midrule({branches(part)})"
    inner = part.parts[0]
    is_group = isinstance(inner, Operator) and inner.kind != "repeat"
    argument = branches(inner) if is_group else actual(inner)
    return f"{LIBRARY[SUFFIXES[part.min, part.max]]}({argument})"


def branches(part: Body, end: str = "{}") -> str:
    if isinstance(part, Symbol) or part.kind == "repeat":
        return f"{actual(part)} {end}"
    if part.kind == "choice":
        return " | ".join(map(branches, part.parts))
    return " ".join([*map(actual, part.parts), end])


def body(rule: Rule) -> str:
    return branches(rule.body, f"%prec {rule.prec} {{}}" if rule.prec else "{}")


def without_helpers(tree: str) -> str:
    """Replaces each node of a library rule or of an anonymous rule by its children."""
    kept: list[str] = []
    is_own: list[bool] = []
    for piece in re.findall(r"\[[^:]*:|\w+|]", tree):
        if piece.startswith("["):
            is_own.append(piece.startswith("[n_"))
        if is_own.pop() if piece == "]" else is_own[-1] or not piece.startswith("["):
            kept.append(piece)
    return " ".join(kept)


def grammar_source(grammar: Grammar, more_tokens: str = "END OTHER") -> str:
    """Without END, Menhir would accept a word as soon as it has read a sentence."""
    lines = [" ".join(["%token", *map(str, grammar.terminals), more_tokens])]
    for level in grammar.precedence:
        lines.append(" ".join([f"%{level.assoc}", *map(str, level.terminals)]))
    lines += ["%start <unit> top", "%%", f"top: {grammar.start} END {{}}"]
    lines += [f"{lhs}: {' | '.join(bodies)}" for lhs, bodies in grammar.alternatives(body).items()]
    return "\n".join(lines) + "\n"


def sentence(grammar: Grammar, tokens: list[int]) -> str:
    return " ".join([*grammar.token_names(tokens), "END"])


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
        return self._trees.read(without_helpers("".join(tree)))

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
        # Any number of warnings may follow an error.
        errors = [at for at, line in enumerate(lines) if line.startswith("Error")]
        if self._process.returncode == 1 and errors:
            said = "".join(lines[errors[0] :][:12]).strip()
            raise (Conflict if "reduce/reduce conflict" in lines[errors[0]] else Refused)(said)
        said = "".join(lines[-12:]).strip()
        raise Crash(f"menhir {describe_exit(self._process.returncode)}\n{said}")


def reproducer(test: Test, menhir: str, flags: list[str]) -> str:
    script = here_document("cat >parser.mly", grammar_source(test.grammar, "END"))
    command = " ".join([chosen("MENHIR", menhir), *flags, "--interpret parser.mly"])
    if test.word is None:
        return script + test.generating(f"{command} </dev/null", "reduce conflicts")
    command = f"echo {' '.join([*map(str, test.word), 'END'])} | {test.limit}{command}"
    trees = test.trees(lambda symbol, children: f"[{' '.join([f'{symbol}:', *children])}]")
    if trees and not test.grammar.has_operators:
        command += " --interpret-show-cst | grep -v Ready | xargs | sed 's/ ]/]/g'"
        return script + expect_output(command, *(f"ACCEPT [top: {tree} END]" for tree in trees))
    if test.error_at is not None:
        command += " --trace 2>&1 | grep -Eo '^(Shifting|ACCEPT|REJECT)' | xargs"
        return script + expect_output(command, "Shifting " * test.error_at + "REJECT")
    return script + expect_output(f"{command} | tail -n 1", "ACCEPT" if test.accept else "REJECT")


def main() -> None:
    flags, claims = MODES[chosen_mode(MODES)]
    menhir = find_program("menhir", "menhir")
    with scratch_folder() as folder:
        banner = run([menhir, "--version"], folder).stdout
        if not banner.startswith("menhir"):
            sys.exit(f"{menhir} is not Menhir")
        hello = {
            "version": banner.split()[-1],
            "path": menhir,
            "trees": "one",
            "errors": True,
            "operators": WITHOUT_COUNTS,
            "unsupported": ["cycles", "hidden-left-recursion"],
        }
        serve(
            hello | claims,
            lambda grammar: MenhirParser(grammar, [menhir, *flags], folder),
            lambda test: reproducer(test, menhir, flags),
        )


if __name__ == "__main__":
    main()
