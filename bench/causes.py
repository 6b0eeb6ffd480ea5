#!/usr/bin/env python3
"""Measures how well findings match causes, on tools whose causes are known because we plant them.

Each tool is validated under several seeds. Each finding is replayed on the builds that have only
one of the causes, which tells whose finding it is.
"""

import argparse
import fnmatch
import json
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
TOYS = ROOT / "tests" / "cli" / "adapters"
DEBIAN_LARK = Path("/usr/lib/python3/dist-packages/lark")
Finding = dict[str, Any]
Patch = tuple[str, str, str]  # a file, a text in it, and what replaces that
Build = Callable[[list[str], Path], list[str]]  # from causes and a free folder to a command

# Lark 1.1.5 makes two forest nodes for a symbol that is both scanned and completed.
LARK_REPAIR: list[Patch] = [
    (
        "earley.py",
        "node_cache = {}\n        held",
        "node_cache = {(it.s, it.start, i): it.node for it in [*columns[i], *to_scan] if it.node}"
        "\n        held",
    ),
    ("earley.py", "start, i)\n                    # 'term", "start, i + 1)\n# 'term"),
]
LARK_FAULTS: dict[str, list[Patch]] = {
    "its-own": [],
    "first-derivation": [
        ("earley_forest.py", "self._children.add(Pa", "self._children or self._children.add(Pa")
    ],
    "no-empty-completion": [("earley.py", "if item.expect in held_completions:", "if False:")],
}


def lark(causes: list[str], folder: Path) -> list[str]:
    shutil.copytree(DEBIAN_LARK, folder / "lark")
    patches = [patch for cause in causes for patch in LARK_FAULTS[cause]]
    for name, old, new in patches + ([] if "its-own" in causes else LARK_REPAIR):
        file = folder / "lark" / "parsers" / name
        text = file.read_text(encoding="utf-8")
        if text.count(old) != 1:
            sys.exit(f"{DEBIAN_LARK} is not Lark 1.1.5: {name} does not have {old!r} once")
        file.write_text(text.replace(old, new), encoding="utf-8")
    adapter = [f"{ROOT}/adapters/lib/python/run", f"{ROOT}/adapters/lark/lark_adapter.py"]
    return ["env", f"PYTHONPATH={folder}", *adapter, "earley"]


def toy(script: str, *arguments: str) -> list[str]:
    return ["env", "PYTHONHASHSEED=0", sys.executable, str(TOYS / script), *arguments]


def parser(flags: str = "") -> Build:
    return lambda causes, _: toy("toy.py", *flags.split(), *(f"--fault={it}" for it in causes))


def regex(causes: list[str], _: Path) -> list[str]:
    return toy("toy_regex.py", "longest", "+".join(causes))


def scanner(causes: list[str], _: Path) -> list[str]:
    return toy("toy_scanner.py", *causes)


# For each tool, its builds. A + joins the causes of one build.
TOOLS: dict[str, tuple[Build, str]] = {
    "lark": (lark, "its-own first-derivation no-empty-completion"),
    "earley": (parser("--class general"), "one-tree-a-rule late-empty-rule"),
    "ll": (parser("--class ll"), "stops-at-nullable stops-at-nullable+forgets-third-alternative"),
    "lalr": (
        parser(),
        """ignores-last-token follow-as-lookahead overwrites-reduction overflows-stack
        dies-on-repeated-symbol confuses-equal-bodies drops-empty-nodes+confuses-equal-bodies
        forgets-long-rules+forgets-right-recursion
        forgets-third-alternative+forgets-right-recursion""",
    ),
    "regex": (
        regex,
        "ignores-anchors shortest rightmost overshoots two-alternatives+one-round-less",
    ),
    "scanner": (scanner, "last-rule no-backing-up late-error"),
}


@dataclass
class Score:
    causes: int = 0  # summed over the seeds
    shown: int = 0  # causes that have a finding
    findings: int = 0
    shapes: int = 0  # different shrunk cases over all seeds; there are at most as many ids

    def row(self, title: str) -> str:
        ratio = self.findings / max(self.shown, 1)
        return f"| {title} | {self.shown} of {self.causes} | {ratio:.2f} | {self.shapes} |"


def score(build: Build, causes: list[str], options: argparse.Namespace, folder: Path) -> Score:
    def call(*arguments: object) -> subprocess.CompletedProcess[bytes]:
        return subprocess.run([options.program, *map(str, arguments)], capture_output=True)

    def findings(seed: int) -> list[Finding]:
        flags = ["--seed", seed, "--cases", options.cases, "--jobs", 1, "--out", folder / str(seed)]
        done = call("validate", "--adapter", whole, *flags, "--json")
        if done.returncode == 2:
            sys.exit(done.stderr.decode())
        found: list[Finding] = json.loads(done.stdout)["findings"]
        return found

    def shows(finding: Finding, adapter: str) -> bool:
        return call("replay", finding["file"], "--adapter", adapter).returncode == 1

    whole = shlex.join(build(causes, folder / "all"))
    singles = [shlex.join(build([cause], folder / cause)) for cause in causes]
    runs = [findings(seed) for seed in range(1, options.seeds + 1)]
    return Score(
        causes=len(causes) * len(runs),
        shown=sum(any(shows(it, single) for it in run) for run in runs for single in singles),
        findings=sum(map(len, runs)),
        shapes=len({json.dumps([it["kind"], it["case"]]) for run in runs for it in run}),
    )


def main() -> None:
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument("builds", nargs="?", default="*", help="a glob, such as 'lark *'")
    flags.add_argument("--program", default=str(ROOT / "build" / "parsecheck"))
    flags.add_argument("--seeds", type=int, default=3)
    flags.add_argument("--cases", type=int, default=40, help="for each run")
    options = flags.parse_args()

    print("| Tool and causes | Causes shown | Findings a cause | Shapes |\n|---|--:|--:|--:|")
    scores = []
    for tool, (build, names) in TOOLS.items():
        for title in fnmatch.filter([f"{tool} {name}" for name in names.split()], options.builds):
            with tempfile.TemporaryDirectory() as folder:
                scores.append(score(build, title.split()[1].split("+"), options, Path(folder)))
            print(scores[-1].row(title), flush=True)
    print(Score(*map(sum, zip(*(vars(it).values() for it in scores)))).row("all"))


if __name__ == "__main__":
    main()
