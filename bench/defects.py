#!/usr/bin/env python3
"""Measures the CPU time that `validate` takes to find each known defect, from an empty corpus.

The search gets no hints: this script reads the findings that it saves, and recognises them.
"""

import argparse
import fnmatch
import json
import math
import os
import re
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
Finding = dict[str, Any]
Test = Callable[[Finding], bool]


@dataclass(frozen=True)
class Defect:
    tool: str
    title: str
    kind: str
    tests: tuple[Test, ...] = ()

    def is_shown_by(self, finding: Finding) -> bool:
        return finding["kind"] == self.kind and all(test(finding) for test in self.tests)


def got(expression: str) -> Test:
    return lambda finding: re.search(expression, finding["got"]) is not None


def pattern(expression: str) -> Test:
    return lambda finding: re.search(expression, finding["case"]["pattern"]) is not None


def gbnf(expression: str) -> Test:
    return lambda finding: re.search(expression, finding["case"]["gbnf"]) is not None


def has_whole_characters(finding: Finding) -> bool:
    tokens = [token.encode("latin-1") for token in finding["case"]["vocabulary"]]
    return all(token.decode(errors="ignore").encode() == token for token in tokens)


def peg(expression: str) -> Test:
    return lambda finding: re.search(expression, finding["case"]["peg"]) is not None


def has_skipped_text(finding: Finding) -> bool:
    return bool(finding["case"]["skipped"])


def no(test: Test) -> Test:
    return lambda finding: not test(finding)


def appends(finding: Finding) -> bool:
    [document] = finding["case"]["documents"]
    return bool(document["edits"][0]["from"] == len(document["text"]))


def has_empty_rule(finding: Finding) -> bool:
    return any(rule.get("rhs") == [] for rule in finding["case"]["grammar"]["rules"])


def has_a_list(finding: Finding) -> bool:
    return bool({"star", "plus"} & set(finding["case"].get("operators", [])))


def is_one_terminal(finding: Finding) -> bool:
    """The adapter gives Lark a body of terminals as one terminal, which it calls BODY."""
    return "BODY_" in finding.get("reproducer", {}).get("script", "")


def has_precedence(finding: Finding) -> bool:
    return bool(finding["case"]["grammar"].get("precedence"))


def has_both_cases(finding: Finding) -> bool:
    letters = set(re.sub(r"\\x..|\\.", "", finding["case"]["pattern"]))
    return any(letter.isupper() and letter.lower() in letters for letter in letters)


def has_history(finding: Finding) -> bool:
    return bool(finding.get("history"))


def has_start(finding: Finding) -> bool:
    return bool(finding["case"].get("from"))


def is_multiline(finding: Finding) -> bool:
    return "m" in finding["case"].get("flags", "")


def has_a_short_last_round(finding: Finding) -> bool:
    """The group ends where it should, and is not empty, but starts too late."""
    right, given = (re.search(r"is \[(\d+),(\d+)", finding[key]) for key in ("expected", "got"))
    if not right or not given:
        return False
    return right[2] == given[2] and int(right[1]) < int(given[1]) < int(given[2])


def splits_a_character(finding: Finding) -> bool:
    """The adapters report such an offset as one past the end of the text."""
    return got(rf"\b{len(finding['case']['text']) + 1}[,)]")(finding)


LOST = got("finds no match|does not match")
INVENTED = got("which is no match|matches$")
ZERO_TIMES = pattern(r"\{0(,0)?\}")
PLAIN = no(has_precedence)
REJECTS = "rejects-sentence"
ALLOWS, MASKS = "allows-wrong-token", "masks-right-token"
RECURSION = gbnf(r"(?m)^(\w+) ::= .*\b\1\b")
WIDE_NEGATION = gbnf(r"\[\^[^]]*\\(u(?!00[0-7])|U)")
WIDE_RANGE = gbnf(r"\[(?!\^)[^]]*-\\(u(?!00[0-7])|U)")
POSSESSIVE_COUNT = pattern(r"[+*?}]\)\{\d+(,\d*)?\}\+")
TWO_CLASSES = pattern(r"\[.*\\[WSD].*\\[WSD]")


def wrong_match(tool: str, title: str, *tests: Test) -> Defect:
    return Defect(tool, title, "wrong-match", tests)


DEFECTS = [
    Defect("lark-earley", "a tree is lost", "lost-tree"),
    # Its false shift/reduce conflicts and its refusals have one cause, and give one finding.
    Defect("lark-lalr", "a false conflict", "spurious-conflict"),
    Defect("ply-lalr", "a false conflict", "spurious-conflict", (PLAIN,)),
    Defect("ply-slr", "a crash", "crash", (got("LALRError"),)),
    Defect("jison-lalr", "a false conflict", "spurious-conflict", (PLAIN,)),
    Defect("jison-lr", "a hang", "hang"),
    Defect("lezer", "a non-sentence is accepted", "accepts-non-sentence"),
    Defect("lezer", "a misplaced empty node", "wrong-tree", (has_empty_rule,)),
    Defect("lezer-text", "errors stay after a repair", "wrong-reparse", (no(appends),)),
    Defect("lezer-text", "an error after comments", "wrong-reparse", (has_skipped_text, appends)),
    Defect("ohm-incremental", "a stale memo of left recursion", "wrong-reparse", (peg(r"\n"),)),
    Defect("moo", "a later rule of one character wins", "wrong-tokens"),
    Defect("bison-glr", "a hang on hidden left recursion", "hang", (has_empty_rule,)),
    Defect("tree-sitter", "a silent conflict in a repeat", REJECTS, (has_a_list,)),
    Defect("chevrotain", "an empty alternative is passed over", REJECTS, (has_empty_rule,)),
    Defect("lark-earley-dynamic-complete@latest", "a split is missed", REJECTS, (is_one_terminal,)),
    Defect("parsimonious", "no empty round at the end", "wrong-match", (got("fails"), peg(r"\+"))),
    Defect("pyparsing-left-recursion", "a seed stops growing", "wrong-match", (peg(r"\n"),)),
    Defect("ragel", "a counted repeat accepts more", "wrong-match", (INVENTED, pattern(r",\d+\}"))),
    Defect("std-regex-extended", "not the longest match", "wrong-match", (got(r"\d\)$"),)),
    Defect("glibc", "an anchor in a repeat", "wrong-match", (pattern(r"\(.*[$^].*\)[*+{]"),)),
    Defect("pcre2", "a match lost after {0}", "wrong-match", (LOST, ZERO_TIMES)),
    Defect("pcre2-jit", "a match lost by the JIT", "wrong-match", (LOST, no(ZERO_TIMES))),
    Defect("re2", "a letter's other case is lost", "wrong-match", (LOST, has_both_cases)),
    Defect("xgrammar-web", "a token that leaves a recursion is masked", MASKS, (RECURSION,)),
    Defect("xgrammar-web", "a negated set allows its member", ALLOWS, (WIDE_NEGATION,)),
    Defect("xgrammar-web", "a range loses a member", MASKS, (WIDE_RANGE,)),
    Defect("llama-cpp@latest", "a negated set masks a first byte", MASKS, (WIDE_NEGATION,)),
    Defect(
        "llama-cpp@latest", "the end inside a character", "wrong-end", (no(has_whole_characters),)
    ),
    wrong_match(
        "javascript@latest",
        "a choice ignores (?i:)",
        LOST,
        pattern(r"\(\?\w*i.*\|"),
        no(has_history),
    ),
    wrong_match(
        "javascript@latest", "likewise after many patterns", pattern(r"\(\?\w*i"), has_history
    ),
    wrong_match("javascript-unicode@latest", "a match inside a surrogate pair", splits_a_character),
    wrong_match(
        "pcre2@latest", "a repeat before a possessive group", pattern(r"[*+?}].*\)[?*}]\+")
    ),
    wrong_match("pcre2@latest", "{0} in a lookahead", LOST, pattern(r"\(\?=.*\{0\}")),
    wrong_match(
        "pcre2-unicode@latest", "\\B in a lookbehind", pattern(r"\(\?<.*\\[bB]"), has_start
    ),
    wrong_match(
        "pcre2-jit@latest", "a bounded repeat at the end", LOST, pattern(r"^[^(]*\{\d,\d+\}$")
    ),
    wrong_match("pcre2-jit@latest", "$ in a lookbehind", pattern(r"\(\?<[=!].*(\$|\\[zZ])")),
    wrong_match("python-re", "a possessive count", LOST, POSSESSIVE_COUNT),
    wrong_match("java@latest", "a possessive count", LOST, POSSESSIVE_COUNT),
    wrong_match("python-regex@latest", "a class and its negation", pattern(r"\[\^.*\\\w.*\\\w")),
    wrong_match("oniguruma@latest", "nested lookbehinds", pattern(r"\(\?<!.*\(\?<!")),
    wrong_match("boost@latest", "two negated classes in a set", TWO_CLASSES),
    wrong_match("boost@latest", "a repeated anchor", LOST, pattern(r"\((\?m?:)?\$\)[{+]")),
    wrong_match("icu@latest", "two word boundaries", pattern(r"\\[bB].*\\[bB]")),
    wrong_match("std-regex@latest", "^ in a lookahead", pattern(r"\(\?[=!].*\^")),
    wrong_match("libcxx@latest", "^ after a final newline", LOST, pattern(r"\^"), is_multiline),
    wrong_match("glibc", "a group is not the longest", has_a_short_last_round),
    wrong_match("std-regex-extended", "a group is not the longest", has_a_short_last_round),
    wrong_match("tre", "overlapping ranges in a negated set", pattern(r"^\[\^.*-.*\]$")),
]


def cpu_seconds(root: int) -> float:
    """User and system time of a process and its descendants, including those that have ended."""
    ticks: dict[int, int] = {}
    children: dict[int, list[int]] = {}
    for name in filter(str.isdigit, os.listdir("/proc")):
        with suppress(OSError):
            fields = Path("/proc", name, "stat").read_bytes().rpartition(b")")[2].split()
            ticks[int(name)] = sum(map(int, fields[11:15]))
            children.setdefault(int(fields[1]), []).append(int(name))
    tree = [root]
    for process in tree:
        tree += children.get(process, [])
    return sum(ticks.get(process, 0) for process in tree) / os.sysconf("SC_CLK_TCK")


def saved_findings(folder: Path) -> Iterator[Finding]:
    for file in folder.glob("findings/*.json"):
        with suppress(FileNotFoundError):  # a smaller one has just replaced it
            yield json.loads(file.read_text(encoding="utf-8"))


def search(program: str, tool: str, seed: int, cap: float) -> dict[str, float]:
    """The CPU seconds to the first finding of one run, and to each defect that it finds."""
    wanted = [defect for defect in DEFECTS if defect.tool == tool]
    times: dict[str, float] = {}
    with tempfile.TemporaryDirectory() as out, tempfile.TemporaryFile("w+") as errors:
        command = [program, "validate", tool, "--seed", str(seed), "--time", "24h", "--out", out]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors) as run:
            spent = 0.0
            while spent < cap and any(defect.title not in times for defect in wanted):
                time.sleep(0.1 + spent / 20)
                if run.poll() is not None:
                    errors.seek(0)
                    raise RuntimeError(f"{tool} stopped by itself: {errors.read()[-500:]}")
                findings = list(saved_findings(Path(out)))
                spent = max(spent, cpu_seconds(run.pid))
                if findings:
                    times.setdefault("any finding", spent)
                for defect in wanted:
                    if any(map(defect.is_shown_by, findings)):
                        times.setdefault(defect.title, spent)
            run.send_signal(signal.SIGINT)
    print(f"{tool}, seed {seed}: {times} in {spent:.1f} s", file=sys.stderr, flush=True)
    return times


def row(tool: str, title: str, runs: list[dict[str, float]], cap: float) -> str:
    def shown(seconds: float) -> str:
        return f"{seconds:.1f}" if math.isfinite(seconds) else f"> {cap:g}"

    times = [run.get(title, math.inf) for run in runs]
    found = f"{sum(map(math.isfinite, times))} of {len(times)}"
    cells = [f"`{tool}`", title, found, shown(statistics.median(times)), shown(max(times))]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument("tools", nargs="?", default="*", help="a glob of tool names")
    flags.add_argument("--program", default=str(ROOT / "build" / "parsecheck"))
    flags.add_argument("--cap", type=float, default=600, help="CPU seconds for each run")
    flags.add_argument("--seeds", type=int, default=5)
    flags.add_argument("--jobs", type=int, default=1, help="runs at once")
    options = flags.parse_args()
    tools = fnmatch.filter(dict.fromkeys(defect.tool for defect in DEFECTS), options.tools)
    if not tools:
        flags.error(f"no tool with a known defect matches {options.tools}")
    seeds = range(1, options.seeds + 1)

    print("| Tool | Defect | Found | Median, s | Worst, s |\n|---|---|---|---|---|")
    with ThreadPoolExecutor(options.jobs) as pool:
        pending = {
            (tool, seed): pool.submit(search, options.program, tool, seed, options.cap)
            for seed in seeds
            for tool in tools
        }
        for tool in tools:
            runs = [pending[tool, seed].result() for seed in seeds]
            for title in ["any finding", *(it.title for it in DEFECTS if it.tool == tool)]:
                print(row(tool, title, runs, options.cap), flush=True)


if __name__ == "__main__":
    main()
