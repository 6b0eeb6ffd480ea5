#!/usr/bin/env python3
"""Writes random grammars, and holds our reading of each against Bison, flex, ANTLR or Lark."""

import argparse
import itertools
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any

PROGRAM = os.environ.get("PARSECHECK") or Path(__file__).resolve().parents[1] / "build/parsecheck"
PATIENCE = 20  # seconds
TEXTS = 12  # for each grammar


class Unjudged(Exception):
    """The real tool refuses the grammar, or gives no answer."""


@dataclass(frozen=True)
class Comparison:
    question: str
    theirs: str
    ours: str


Trial = Callable[[Random, Path], Iterator[Comparison]]


def run(*command: str | Path, seconds: float = PATIENCE) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command, capture_output=True, encoding="utf-8", timeout=seconds, check=False
    )


def tool(*command: str | Path, seconds: float = PATIENCE) -> subprocess.CompletedProcess[str]:
    try:
        done = run(*command, seconds=seconds)
    except subprocess.TimeoutExpired as error:
        raise Unjudged from error
    if done.returncode != 0:
        raise Unjudged
    return done


def save(path: Path, text: str) -> Path:
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def ask(*arguments: str | Path) -> Any:
    done = run(PROGRAM, *arguments, "--json")
    return json.loads(done.stdout) if done.stdout else {"refused": done.stderr}


def parsed(grammar: Path, text: str, *more: str | Path) -> Any:
    return ask("parse", grammar, "--text", save(grammar.with_name("text"), text), *more)


def verdict(answer: Any) -> str:
    if "refused" in answer:
        return f"refused: {answer['refused']}"
    return {True: "accepted", False: "rejected", None: "undecided"}[answer["accept"]]


def texts_over(random: Random, letters: str, count: int, longest: int = 5) -> list[str]:
    made = ("".join(random.choices(letters, k=random.randint(0, longest))) for _ in range(count))
    return list(dict.fromkeys(made))


def balanced(answers: dict[str, str]) -> list[tuple[str, str]]:
    """Most random texts are rejected, so this takes each kind of answer in turn."""
    kinds: dict[str, list[tuple[str, str]]] = {}
    for text, answer in answers.items():
        kinds.setdefault(answer, []).append((text, answer))
    rows = itertools.zip_longest(*kinds.values())
    return [pair for row in rows for pair in row if pair][:TEXTS]


def expression(random: Random, leaves: list[str], repeats: list[str], glue: str, depth: int) -> str:
    """A sequence that starts with a leaf, so it is empty only if a leaf can be."""
    parts = [random.choice(leaves)]
    for _ in range(random.randint(0, 2) if depth else 0):
        options = range(random.randint(1, 2))
        group = "|".join(expression(random, leaves, repeats, glue, depth - 1) for _ in options)
        parts.append(f"({group}){random.choice(['', *repeats])}")
    if random.random() < 0.3:
        parts[0] = f"({parts[0]})+"
    return glue.join(parts)


BISON_MAIN = r"""%%
static const char* rest;
int yylex(void) { int c = *rest ? *rest++ : 0; return c == 'c' ? C : c; }
void yyerror(const char* cause) {}
int main(int count, char** texts) {
  while (*++texts) { rest = *texts; puts(yyparse() == 0 ? "accepted" : "rejected"); }
}
"""


def bison_rules(random: Random) -> str:
    terminals = ["'a'", "'b'", random.choice(["C", '"c"'])]
    symbols = [*terminals, "'a'", "x", "x", "y"]
    lines = []
    for name in "sxy":
        options = [random.choices(symbols, k=random.randint(0, 3)) for _ in range(2)]
        if name == "s":  # Different followers of one symbol are what LALR merges.
            options = [[mark, "x", random.choice(terminals)] for mark in terminals[:2]] + [["y"]]
        elif random.random() < 0.5:
            options[1] = [*options[0], random.choice(terminals)]
        for option in options:
            if option and random.random() < 0.1:
                option.insert(random.randrange(len(option)), '{ "}"; }')
            if random.random() < 0.15:
                option.append(f"%prec {random.choice(terminals)}")
        lines.append(f"{name}: {' | '.join(' '.join(one) or '%empty' for one in options)};")
    random.shuffle(terminals)
    kinds = ["%left", "%right", "%nonassoc", "%precedence"]
    levels = [f"{random.choice(kinds)} {one}" for one in terminals if random.random() < 0.8]
    return "\n".join([*levels, *["%no-default-prec"] * (random.random() < 0.1), "%%", *lines, ""])


def bison(random: Random, folder: Path) -> Iterator[Comparison]:
    kind, key = random.choice([("lalr", "lalr"), ("ielr", "ielr"), ("canonical-lr", "lr")])
    head = "%{\n#include <stdio.h>\nint yylex(void); void yyerror(const char*);\n%}\n"
    head += f'%define lr.type {kind}\n%define lr.keep-unreachable-state true\n%token C "c"\n'
    grammar = save(folder / "g.y", head + bison_rules(random) + BISON_MAIN)
    messages = tool("env", "LC_ALL=C", "bison", "-o", folder / "g.c", grammar).stderr
    if "useless in grammar" in messages:  # Bison's canonical tables are then wrong.
        raise Unjudged
    counts = [
        sum(map(int, re.findall(rf"(\d+) {move}/reduce conflict", messages)))
        for move in ("shift", "reduce")
    ]
    table = ask("analyze", grammar, "--conflicts", "--budget", "300000")["automata"][key]
    ours = [table["shift_reduce"], table["reduce_reduce"]]
    # Two correct IELR tables may spread one conflict over different numbers of states.
    if kind == "ielr":
        yield Comparison("having conflicts", str(any(counts)), str(any(ours)))
    else:
        yield Comparison("conflicts", str(counts), str(ours))

    tool("tcc", "-o", folder / "g", folder / "g.c")
    texts = texts_over(random, "aabc", 300)
    answers = tool(folder / "g", *texts, seconds=1).stdout.split()
    for text, answer in balanced(dict(zip(texts, answers))):
        settling = ["--conflicts", "yacc"] if any(counts) else []
        yield Comparison(repr(text), answer, verdict(parsed(grammar, text, *settling)))


FLEX_HEAD = r"""%option noyywrap nodefault stack
%s S
%x X
PAIR a|bc
%{
enum { A = 258, B, C };
#define YY_FATAL_ERROR(cause) (puts("rejected"), exit(0))
%}
"""
FLEX_MAIN = r"""%%
int main(int count, char** texts) {
  yy_scan_string(texts[1]);
  char tokens[999] = "";
  for (int token, length = 0; (token = yylex()) && length < 99;) tokens[length++] = token - A + 'A';
  puts(tokens);
}
"""
FLEX_LEAVES = ["a", "a", "b", "c", "[ab]", "[^a]", ".", r"\n", '"ab"', "{PAIR}", "(?i:A)", r"\x61"]
FLEX_ACTIONS = [
    *(f"return {token};" for token in "AABBCC"),
    ";",
    "|",
    "{ BEGIN(X); return A; }",
    "BEGIN S;",
    "{ BEGIN(INITIAL); return B; }",
    "yy_push_state(X);",
    "{ if (YY_START == X) return B; return C; }",
    "{ if (yyleng > 1) return A; return B; }",
    "{ int token = C; return token; }",
    "{ if (yyleng > 1) yyless(1); return A; }",
    "{ yymore(); return B; }",
    "return 0;",
]


def flex_rule(random: Random) -> str:
    def pattern() -> str:
        return expression(random, FLEX_LEAVES, ["*", "+", "?", "{2}", "{1,2}"], "", 1)

    before = random.choice(["", "", "", "<X>", "<S,X>", "<*>", "^"])
    after = random.choice(["", "", "", "$", "/" + pattern()])
    return f"{before}{pattern()}{after} {random.choice(FLEX_ACTIONS)}\n"


def tokens_of(answer: Any) -> str:
    if not answer.get("accept"):
        return verdict(answer)
    return "".join(re.findall(r"[ABC]", json.dumps(answer["trees"][0])))


def flex(random: Random, folder: Path) -> Iterator[Comparison]:
    grammar = save(folder / "g.y", "%token A B C\n%%\ns: | s A | s B | s C;\n")
    rules = "".join(flex_rule(random) for _ in range(random.randint(2, 5)))
    rules += random.choice(["", "", "<X><<EOF>> { BEGIN 0; return C; }\n"])
    rules += "<*>[abc\\n] return C;\n"
    options = random.choice(["", "", "%option caseless\n"])
    scanner = save(folder / "g.l", f"{FLEX_HEAD}{options}%%\n{rules}{FLEX_MAIN}")
    messages = tool("flex", "-o", folder / "g.c", scanner).stderr
    tool("tcc", "-o", folder / "g", folder / "g.c")
    # flex also warns of some rules that it scans rightly, so only our warnings are put to it.
    if "dangerous" in run(PROGRAM, "scan", scanner, "--input", os.devnull).stderr:
        yield Comparison("a dangerous context", str("dangerous" in messages), "True")
    for text in texts_over(random, "aaabbc\nA", TEXTS, 6):
        theirs = tool(folder / "g", text, seconds=1).stdout.strip()
        yield Comparison(repr(text), theirs, tokens_of(parsed(grammar, text, "--lexer", scanner)))


ANTLR_LEAVES = ["'a'", "'a'", "'b'", "'ab'", "[bc]", "~'a'", "F", "'a'..'b'", r"'\uD83D\uDE00'"]
ANTLR_COMMANDS = ["skip", "more", "more", "type(A)", "type(EOF)", "channel(HIDDEN)"]
ANTLR_COMMANDS += ["more, channel(HIDDEN)", "type(EOF), channel(HIDDEN)"]


def antlr_rules(random: Random) -> str:
    repeats = ["*", "+", "?"]
    tokens = ["A", "B", "C", "D", "'c'", ".", "~A"]
    item = expression(random, ["e", *tokens], repeats, " ", 1)
    lines = [
        f"s : ({item} | B)* {random.choice(['', 'A'])} EOF ;",
        f"e : {random.choice(['e A e | ', '<assoc=right> e B e | C e | ', 'e D | ', ''])}A ;",
        "fragment F : 'b' 'c'? ;",
    ]
    for name in "ABCD":
        body = expression(random, ANTLR_LEAVES, [*repeats, "*?"], " ", 1)
        body += random.choice(["", "", "", " EOF", " ('c' | EOF)", " .*? ('b' | EOF)"])
        # Only a rule without a command of these kinds has a type that type(A) can name.
        has_command = name != "A" and random.random() < 0.4
        command = f" -> {random.choice(ANTLR_COMMANDS)}" if has_command else ""
        lines.append(f"{name} : {body}{command} ;")
    return "\n".join(["grammar G;", *lines, ""])


class Antlr:
    """One Java process answers for all the grammars."""

    def __init__(self, jar: str) -> None:
        flags = ["-Xmx1g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"]
        self.java = subprocess.Popen(
            ["java", *flags, "-cp", jar, str(Path(__file__).with_name("SuiteInterpreter.java"))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
        )

    def __call__(self, random: Random, folder: Path) -> Iterator[Comparison]:
        grammar = save(folder / "G.g4", antlr_rules(random))
        texts = texts_over(random, "aaabbc\U0001f600", 60)
        for number, text in enumerate(texts):
            save(folder / "accept" / str(number), text)
        assert self.java.stdin and self.java.stdout
        print(grammar, "s", folder, sep="\t", file=self.java.stdin, flush=True)
        reply = self.java.stdout.readline()
        if not reply or reply.startswith("!"):
            raise Unjudged
        answers = dict.fromkeys(texts, "accepted")
        answers |= {texts[int(Path(name).name)]: "rejected" for name in reply.split()}
        for text, answer in balanced(answers):
            yield Comparison(repr(text), answer, verdict(parsed(grammar, text)))


LARK_LITERALS = ['"a"', '"b"', '"ab"', '"A"i', '"1"', '"a".."b"', "/a|ab/", "/[^a ]/", r'"\x2e"']
LARK_PATTERNS = [r"/\d/", r"/\w/", "/a(?!b)/", "/a+?/", "/ a b /x", "/B/i", "/a{,2}1/", "DIGIT"]
LARK_LIBRARY = "INT NUMBER SIGNED_NUMBER FLOAT WORD CNAME HEXDIGIT ESCAPED_STRING".split()


def lark_rules(random: Random) -> str:
    repeats = ["*", "+", "?", "~2", "~0..2"]
    leaves = ["A", "B", "L", "x", "part", "pair{A, x}", 'pair{"b", L}']
    leaves += random.sample(LARK_LITERALS, 2)

    def body(parts: list[str]) -> str:
        return expression(random, parts, repeats, " ", random.randint(0, 1))

    def priority() -> str:
        return random.choice(["", "", "", ".2", ".-1"])

    lines = [
        f"?start: {body(leaves)} -> first\n  // note\n  | [{body(leaves)}] {body(leaves)}",
        f"!x{priority()}: {body(['A', 'B', *LARK_LITERALS])} |",
        "pair{first, second}: first second?",
        f"A{priority()}: {body(LARK_LITERALS + LARK_PATTERNS)}",
        f"B{priority()}: {body(LARK_LITERALS)} | {random.choice(LARK_PATTERNS)}",
        f"%import common.{random.choice(LARK_LIBRARY)} -> L",
        "%import common.DIGIT\n%import .other.part",
        random.choice(["", '%ignore " "', "%import common.WS\n%ignore WS", "%ignore B"]),
        random.choice(["", "", '%extend A: "1"', "%extend part: B", "%override part: B B"]),
    ]
    return "\n".join(lines) + "\n"


def lark(random: Random, folder: Path) -> Iterator[Comparison]:
    from lark import Lark, LarkError

    save(folder / "other.lark", 'part: _inner MARK?\n_inner: "b"\nMARK: "1"\n%ignore "a"\n')
    grammar = save(folder / "g.lark", lark_rules(random))
    try:
        parsers = [Lark.open(str(grammar), lexer=lexer) for lexer in ("basic", "dynamic")]
    except LarkError as error:
        raise Unjudged from error

    def answer_of(parser: Lark, text: str) -> str:
        try:
            parser.parse(text)
        except LarkError:
            return "rejected"
        return "accepted"

    answers = {}
    for text in texts_over(random, 'aaabb11A. "', 80, 4):
        both = {answer_of(parser, text) for parser in parsers}
        answers[text] = both.pop() if len(both) == 1 else "undecided"
    for text, answer in balanced(answers):
        yield Comparison(repr(text), answer, verdict(parsed(grammar, text)))


def judge(trial: Trial, seed: str, tally: Counter[str]) -> None:
    with tempfile.TemporaryDirectory() as name:
        try:
            comparisons = list(trial(Random(seed), Path(name)))
        except Unjudged:
            tally["grammars that the tool did not judge"] += 1
            return
        tally["grammars"] += 1
        wrong = [each for each in comparisons if each.ours not in (each.theirs, "undecided")]
        tally["agreements"] += sum(each.ours == each.theirs for each in comparisons)
        tally["undecided"] += sum(each.ours == "undecided" != each.theirs for each in comparisons)
        tally["disagreements"] += len(wrong)
        for each in wrong[:1]:
            print(f"{seed}: on {each.question}: {each.theirs}, but we say {each.ours}")
            for path in sorted(Path(name).glob("[gG].[ylg]*")):
                print(path.read_text(encoding="utf-8"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", choices=["bison", "flex", "antlr", "lark"])
    parser.add_argument("--grammars", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jar", help="for antlr: antlr-4.13.2-complete.jar")
    options = parser.parse_args()
    if options.tool == "antlr" and not options.jar:
        parser.error("antlr needs --jar")

    trials: dict[str, Trial] = {"bison": bison, "flex": flex, "lark": lark}
    trial = trials.get(options.tool) or Antlr(options.jar)
    tally: Counter[str] = Counter()
    for number in range(options.grammars):
        judge(trial, f"{options.seed}/{number}", tally)
    print(json.dumps(tally))
    sys.exit(1 if tally["disagreements"] else 0 if tally["agreements"] else 3)


if __name__ == "__main__":
    main()
