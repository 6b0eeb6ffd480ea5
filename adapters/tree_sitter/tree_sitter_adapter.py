"""Drives tree-sitter's generator, and the runtime in its CLI. TREE_SITTER chooses the build."""

import json
import os
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from adapter.cache import cache_folder
from adapter.grammar import Body, Grammar, Symbol, as_given
from adapter.operators import SUFFIXES, WITHOUT_COUNTS
from adapter.programs import find_program, run, scratch_folder
from adapter.protocol import (
    Conflict,
    Crash,
    Parser,
    Refused,
    Rejected,
    Result,
    check_installation,
    serve,
)
from adapter.reproducer import Test
from adapter.shell import chosen, compiling, expect_output, here_document
from adapter.tree_text import TreeReader

GENERATE = ["generate", "grammar.json"]
COMPILE = ["-shared", "-fPIC", "-w", "-Isrc", "-o", "parser.so", "src/parser.c"]
PARSE = ["parse", "--no-ranges", "--lib-path", "parser.so", "--lang-name", "g"]
FUNCTIONS = {"sequence": "seq", "choice": "choice", "?": "optional", "*": "repeat", "+": "repeat1"}
CONFLICT = "Unresolved conflict"
# The generator chooses its newest ABI only if this file is there.
PROJECT = '{"grammars": [{"name": "g", "scope": "source.g"}], "metadata": {"version": "1.0.0"}}'
# The CLI prints a tree. If that has an error, a line that starts with the file's name follows.
ANSWER = re.compile(r"^(\(.*\n(?: .*\n)*)(word.*\n)?", re.MULTILINE)


@dataclass(frozen=True)
class Setup:
    cli: str
    tcc: str
    folder: Path


def rule_json(body: Body) -> object:
    """What the function that `call` names gives in tree-sitter's grammar.js."""
    if isinstance(body, Symbol):
        return {"type": "SYMBOL", "name": str(body)}
    members = list(map(rule_json, body.parts))
    if body.kind != "repeat":
        return {"type": "CHOICE" if body.kind == "choice" else "SEQ", "members": members}
    if body.max == 1:
        return {"type": "CHOICE", "members": [*members, {"type": "BLANK"}]}
    return {"type": "REPEAT1" if body.min else "REPEAT", "content": members[0]}


def call(body: Body) -> str:
    if isinstance(body, Symbol):
        return f"$.{body}"
    name = FUNCTIONS[SUFFIXES[body.min, body.max] if body.kind == "repeat" else body.kind]
    return f"{name}({', '.join(map(call, body.parts))})"


def grammar_json(rules: dict[str, object], extras: list[object]) -> str:
    lines = ",\n".join(f'  "{name}": {json.dumps(rule)}' for name, rule in rules.items())
    return f'{{"name": "g", "extras": {json.dumps(extras)}, "rules": {{\n{lines}\n}}}}\n'


def grammar_source(grammar: Grammar) -> str:
    """The first rule is the start. A terminal is spelled as its name and a semicolon."""
    bodies: dict[str, list[object]] = {str(grammar.start): []}
    for rule in grammar.rules:
        bodies.setdefault(str(rule.lhs), []).append(rule_json(rule.body))
    rules: dict[str, object] = {
        lhs: {"type": "CHOICE", "members": members} for lhs, members in bodies.items()
    }
    rules |= {str(token): {"type": "STRING", "value": f"{token};"} for token in grammar.terminals}
    return grammar_json(rules, [])


def spell(grammar: Grammar, tokens: list[int]) -> str:
    return "".join(f"{name};" for name in grammar.token_names(tokens))


def generate(source: str, setup: Setup) -> None:
    """Leaves parser.so in the folder."""
    (setup.folder / "grammar.json").write_text(source, encoding="utf-8")
    done = run([setup.cli, *GENERATE], setup.folder)
    if done.returncode != 0:
        said = " ".join(done.stderr.partition("Possible")[0].split())
        raise (Conflict if CONFLICT in said else Crash if "panicked" in said else Refused)(said)
    # tcc has limits of its own, so only code that cc refuses too is the tool's fault.
    for compiler in (setup.tcc, "cc"):
        done = run([compiler, *COMPILE], setup.folder)
        if done.returncode == 0:
            return
    raise Crash(f"the generated parser does not compile\n{done.stderr}")


def parsed(arguments: list[str], count: int, setup: Setup) -> list[tuple[str, str]]:
    """For each of `count` files, its tree and the line about its error, which may be empty."""
    done = run([setup.cli, *arguments], setup.folder)
    answers = ANSWER.findall(done.stdout)
    if len(answers) != count:
        raise Crash(f"tree-sitter gave {len(answers)} of {count} trees\n{done.stderr}")
    return answers


class TreeSitterParser(Parser):
    def __init__(self, grammar: Grammar, setup: Setup) -> None:
        self._grammar = grammar
        self._setup = setup
        self._trees = TreeReader(grammar)
        generate(grammar_source(grammar), setup)

    def parse(self, tokens: list[int], max_trees: int) -> Result:
        return self.parse_all([tokens], max_trees)[0]

    def parse_all(self, words: list[list[int]], max_trees: int) -> list[Result]:
        if not words:
            return []
        files = [f"word{number}" for number in range(len(words))]
        for name, tokens in zip(files, words):
            (self._setup.folder / name).write_text(spell(self._grammar, tokens), encoding="utf-8")
        answers = parsed([*PARSE, *files], len(files), self._setup)
        return [
            Rejected() if error else self._trees.read(re.sub(r"\((T_\w+)\)", r"\1", tree))
            for tree, error in answers
        ]


def reproducer(test: Test, cli: str) -> str:
    grammar = test.grammar
    calls = grammar.alternatives(lambda rule: call(rule.body))
    rules = sorted(calls.items(), key=lambda item: item[0] != grammar.start)
    lines = [
        'export default grammar({ name: "g", extras: $ => [], rules: {',
        *(f"  {lhs}: $ => choice({', '.join(bodies)})," for lhs, bodies in rules),
        " " + "".join(f' {token}: $ => "{token.letter}",' for token in grammar.terminals),
        "} });",
    ]
    script = here_document("cat >grammar.js", lines) + f"echo '{PROJECT}' >tree-sitter.json\n"
    script += f"cli={chosen('TREE_SITTER', cli)}\n"
    script += test.generating('"$cli" generate --js-runtime native', CONFLICT, True)
    if test.word is None:
        return script
    script += compiling(f"cc {' '.join(COMPILE)}", test.kind) + f"printf '{test.text}' >word\n"
    parse = f'{test.limit}"$cli" {" ".join(PARSE)} word'
    trees = test.trees(lambda s, children: f"({' '.join([str(s), *children])})", "({})".format)
    if trees:
        return script + expect_output(f"{parse} | xargs", *trees)
    return script + parse + ("\n" if test.accept else " | grep -E 'ERROR|MISSING'\n")


def find_cli() -> str:
    """The copy that our scripts install is used only if no other is found."""
    installed = sorted(cache_folder().glob("conda/tree-sitter-cli*/bin"))
    folders = os.pathsep.join([*os.get_exec_path(), *map(str, installed[-1:])])
    wanted = os.environ.get("TREE_SITTER") or "tree-sitter"
    path = shutil.which(wanted, path=folders)
    if path is None:
        sys.exit(f"{wanted} is missing: install conda-forge's tree-sitter-cli, or set TREE_SITTER")
    return os.path.abspath(path)


def set_up(folder: Path) -> Setup:
    os.environ["NO_COLOR"] = "1"
    (folder / "tree-sitter.json").write_text(PROJECT, encoding="utf-8")
    return Setup(find_cli(), find_program("tcc", "tcc"), folder)


def greeting(setup: Setup) -> dict[str, object]:
    """Error recovery chooses the cheapest repair, so an error may be reported anywhere."""
    return {
        "name": "tree-sitter",
        "version": run([setup.cli, "--version"], setup.folder).stdout.split()[1],
        "path": setup.cli,
        "class": "lr",
        "trees": "one",
        "operators": WITHOUT_COUNTS,
        "unsupported": ["empty-rules", "duplicate-rules", "cycles"],
    }


def main() -> None:
    with scratch_folder() as folder:
        setup = set_up(folder)
        # An older CLI, without --lib-path, fails only on a word.
        check_installation(lambda grammar: TreeSitterParser(grammar, setup), [0])
        serve(
            greeting(setup),
            lambda grammar: TreeSitterParser(grammar, setup),
            lambda test: reproducer(test, setup.cli),
            naming=as_given,
        )


if __name__ == "__main__":
    main()
