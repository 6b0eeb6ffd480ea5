#!/usr/bin/env python3
"""What the searches judge in a second: guided beside random, and tools beside an earlier build."""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
# For each tool, whether its texts are counted, or else its cases.
TOOLS = {"pcre2": True, "re2": True, "bison-lalr": False, "flex": False}


def answer(program: Path, *arguments: str) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        command = [str(program.resolve()), *arguments, "--json"]
        done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    if done.returncode == 2:
        raise SystemExit(done.stderr.decode())
    return json.loads(done.stdout)


def rate(program: Path, seconds: int, counts_texts: bool, *arguments: str) -> float:
    result = answer(program, *arguments, "--seed=1", f"--time={seconds}s")
    words = result["counts"].get("words", {})
    texts = sum(count for name, count in words.items() if not name.startswith("skipped"))
    return float(texts if counts_texts else result["cases"] - result["skipped"]) / seconds


def print_row(name: str, first: float, second: float) -> None:
    print(f"| `{name}` | {first:,.0f} | {second:,.0f} | {second / first:.2f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "parsecheck")
    parser.add_argument("--earlier", type=Path, metavar="PROGRAM", help="compare runs on tools")
    parser.add_argument("--seconds", type=int, default=6, help="for each run")
    options = parser.parse_args()
    if options.earlier:
        programs = [options.earlier, options.program]
        for tool, counts_texts in TOOLS.items():
            for program in programs:  # so that no run waits for its adapter to be compiled
                answer(program, "validate", tool, "--cases=1")
            rates = (rate(it, options.seconds, counts_texts, "validate", tool) for it in programs)
            print_row(tool, *rates)
        return
    checks = answer(options.program, "list", "checks")["checks"]
    for group in ["*", *dict.fromkeys(each["name"].partition("/")[0] + "/*" for each in checks)]:
        arguments = ["campaign", f"--check={group}"]
        searches = (f"--search={search}" for search in ("random", "guided"))
        print_row(
            group,
            *(rate(options.program, options.seconds, False, *arguments, it) for it in searches),
        )


if __name__ == "__main__":
    main()
