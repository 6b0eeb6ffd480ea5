"""LR automata, parsers and the classes of small grammars, beside Bison and Marpa::R2."""

import json
import random
import re
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from real_grammars import NEVER_MET, Figures, by_bison

from rows import PEERS, Job, Row, Skip, at, bench_program, build, need, ours, real_file

FILES = {
    "postgres": ["postgres.y", "backend/parser/gram.y"],
    "lfortran": ["lfortran.yy", "lfortran/parser/parser.yy"],
    "yosys": ["yosys.y", "verilog_parser.y"],
    "awk": ["awk.y", "awkgram.y"],
    "mruby": ["mruby.y", "mruby-compiler/core/parse.y"],
}
SMALL_GRAMMARS = 200


def lalr(real: Path | None, name: str, folder: Path) -> list[Job]:
    """The timed Bison prints nothing, so its answer is read from the report of an earlier run."""
    grammar = real_file(real, *FILES[name])
    need("bison")
    reported = by_bison(grammar, folder).figures

    def figures(output: str) -> Figures:
        answer = json.loads(output)
        return Figures(answer["rules"], **answer["automata"]["lalr"])

    return [
        ours(["analyze", str(grammar), "--only", "rules,automata.lalr"], figures),
        Job("bison", ["bison", "-Wnone", "-fsyntax-only", str(grammar)], lambda _: reported, "5"),
    ]


def canonical(real: Path | None, name: str, _folder: Path) -> list[Job]:
    arguments = ["analyze", str(real_file(real, *FILES[name])), "--only", "automata.lr"]
    return [ours(arguments, at("automata", "lr", "shift_reduce"))]


def canonical_beside_bison(real: Path | None, name: str, folder: Path) -> list[Job]:
    source = real_file(real, *FILES[name]).read_bytes()
    need("bison", "bash")
    (folder / "copy.y").write_bytes(
        re.sub(rb"^(?=%%)", NEVER_MET, source, count=1, flags=re.MULTILINE)
    )
    settings = ["-Flr.type=canonical-lr", "-Flr.keep-unreachable-state=true"]
    command = ["bash", str(PEERS / "bison_conflicts.sh"), *settings, "copy.y"]

    def conflicts(output: str) -> int:
        return int(re.findall(r"shift/reduce conflicts: (\d+) found", output)[0])

    return [*canonical(real, name, folder), Job("bison", command, conflicts, "10")]


def write_expression(tokens: int, folder: Path) -> None:
    chance = random.Random(1)
    word: list[str] = []
    depth = 0
    while len(word) < tokens:
        while chance.random() < 0.2:
            word.append("(")
            depth += 1
        word.append("int")
        while depth > 0 and chance.random() < 0.25:
            word.append(")")
            depth -= 1
        word.append(chance.choice("+*"))
    (folder / "word").write_text(" ".join(word[:-1] + [")"] * depth))
    (folder / "grammar.bnf").write_text("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | int\n")


def beside_marpa(target: str) -> list[Job]:
    need("perl")
    if subprocess.run(["perl", "-MMarpa::R2", "-e1"], capture_output=True, check=False).returncode:
        raise Skip("Marpa::R2 is not installed")
    command = ["perl", str(PEERS / "marpa.pl"), "grammar.bnf", "word"]
    return [
        ours(["parse", "grammar.bnf", "--input", "word"], lambda out: '"accept":true' in out),
        Job("Marpa::R2", command, lambda out: out == "1\n", target),
    ]


def expression_beside_marpa(folder: Path) -> list[Job]:
    write_expression(500_000, folder)
    return beside_marpa("10")


def expression_beside_bison(trees: int, folder: Path) -> list[Job]:
    write_expression(500_000, folder)
    build(folder, "bison", "-o", "peer.c", str(PEERS / "expressions.y"))
    build(folder, "cc", "-O2", f"-DTREES={trees}", "-o", "peer", "peer.c")
    return [
        ours(["parse", "grammar.bnf", "--input", "word", "--trees", str(trees)], str),
        Job("Bison's parser", ["./peer", "word"], str, "aim: 1"),
    ]


def ambiguous_sum(folder: Path) -> list[Job]:
    (folder / "grammar.bnf").write_text("E -> E + E | a\n")
    (folder / "word").write_text(" + ".join("a" * 200))
    return beside_marpa("10")


def small_grammar(chance: random.Random) -> dict[str, list[str]]:
    """Each nonterminal derives a word and uses the next, so none is useless."""
    names = "SABC"[: chance.randint(2, 4)]

    def form(symbols: str) -> str:
        return "".join(chance.choices(symbols, k=chance.randint(0, 3)))

    return {
        name: [form("abcd"), form("abcd" + names) + following + form("abcd")]
        for name, following in zip(names, names[1:] + chance.choice(names))
    }


def small_grammars(folder: Path) -> list[Job]:
    """Bison decides LALR(1) alone, so that is the class which is compared."""
    need("bison")
    program = bench_program("classify")
    chance = random.Random(1)
    files = [f"g{number:03}.y" for number in range(SMALL_GRAMMARS)]
    for file in files:
        rules = (
            f"{name}: {' | '.join(' '.join(form) for form in forms)};\n"
            for name, forms in small_grammar(chance).items()
        )
        (folder / file).write_text("%token a b c d\n%%\n" + "".join(rules))
    errors = "-Wnone -Werror=conflicts-sr -Werror=conflicts-rr"
    loop = f"for file; do bison --xml {errors} $file; echo $?; done"
    return [
        Job(
            "parsecheck-classify",
            [program, *files],
            lambda out: [json.loads(line)["classes"]["lalr"] for line in out.splitlines()],
        ),
        Job(
            "bison --xml",
            ["sh", "-c", loop, "sh", *files],
            lambda out: [status == "0" for status in out.split()],
            "100",
        ),
    ]


def rows(real: Path | None) -> Iterator[Row]:
    yield Row("lr/lalr-postgres", partial(lalr, real, "postgres"))
    for name in ["lfortran", "yosys", "awk"]:
        yield Row(f"lr/canonical-{name}", partial(canonical_beside_bison, real, name))
    # Splitting states adds no shift/reduce conflict, and their LALR(1) tables have none.
    for name in ["mruby", "postgres"]:
        yield Row(f"lr/canonical-{name}", partial(canonical, real, name), 0, most_runs=3)
    yield Row("lr/small-grammars", small_grammars, most_runs=1)
    yield Row("parse/expression-marpa", expression_beside_marpa, True, most_runs=1)
    yield Row("parse/expression-tree", partial(expression_beside_bison, 1))
    yield Row("parse/expression-no-tree", partial(expression_beside_bison, 0))
    yield Row("parse/ambiguous-sum", ambiguous_sum, True, most_runs=3)
