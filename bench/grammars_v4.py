#!/usr/bin/env python3
"""Loads each grammar of a checkout of antlr/grammars-v4, and parses its example files."""

import argparse
import re
import resource
import subprocess
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HEADER = re.compile(r"^\s*(lexer|parser)?\s*grammar\s+\w+\s*;", re.MULTILINE)
IMPORTS = re.compile(r"^\s*import\s+([\w\s,]+);", re.MULTILINE)
ANSWERS = {0: "accepted", 1: "rejected", 2: "refused"}
MEMORY = 2 << 30


@dataclass(frozen=True)
class Suite:
    grammar: Path
    start: str | None
    examples: list[Path]


def text_of(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig", errors="replace") if path.exists() else ""


def setting(xml: str, tag: str) -> str | None:
    found = re.search(rf"<{tag}>\s*([^<\s]+)\s*<", re.sub(r"<!--.*?-->", "", xml, flags=re.DOTALL))
    return found[1] if found else None


def main_grammar(folder: Path, name: str | None) -> Path | None:
    """The grammar with parser rules that the folder is about."""
    texts = {path: text_of(path) for path in sorted(folder.glob("*.g4"))}
    imports = " ".join(names for text in texts.values() for names in IMPORTS.findall(text))
    imported = re.findall(r"\w+", imports)
    parsers = [
        path
        for path, text in texts.items()
        if path.stem not in imported and "lexer" not in HEADER.findall(text)[:1]
    ]
    named = [path for path in parsers if path.stem in (name, f"{name}Parser")]
    return max(named or parsers, key=lambda path: len(texts[path])) if parsers else None


def suite_of(folder: Path) -> Suite | None:
    description, pom = text_of(folder / "desc.xml"), text_of(folder / "pom.xml")
    name = setting(description, "grammar-name") or setting(pom, "grammarName")
    grammar = main_grammar(folder, name)
    if grammar is None:
        return None
    inputs = setting(description, "inputs") or "examples"
    paths = folder.glob(inputs if "*" in inputs else f"{inputs}/**/*")
    # Beside an example, these hold its expected tree, and the errors that it is meant to give.
    examples = [
        path
        for path in sorted(paths)
        if path.is_file()
        and path.suffix not in (".tree", ".errors", ".trq")
        and not path.with_name(path.name + ".errors").exists()
    ]
    start = setting(description, "entry-point") or setting(pom, "entryPoint")
    if start and not any(
        re.search(rf"^\s*{start}\b", text_of(path), re.MULTILINE) for path in folder.glob("*.g4")
    ):
        start = None
    return Suite(grammar, start, examples)


def parse(program: Path, suite: Suite, text: Path, seconds: int, *more: str) -> tuple[str, str]:
    """The answer, and the line that explains it."""

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))

    command = [str(program), "parse", str(suite.grammar), "--text", str(text), "--trees", "0"]
    done = subprocess.run(
        command + list(more) + (["--start", suite.start] if suite.start else []),
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        preexec_fn=limit,
        check=False,
    )
    lines = [line for line in (done.stderr + done.stdout).splitlines() if line[:1].strip()]
    cause = lines[-1][:200] if lines else ""
    if "(see --as-modelled)" in cause or cause.startswith("As modelled"):
        answer, cause = parse(program, suite, text, seconds, "--as-modelled")
        return f"{answer} as modelled", cause
    return ANSWERS.get(done.returncode, "undecided"), cause


def judge(program: Path, suite: Suite, most: int, seconds: int) -> tuple[str, str, int]:
    """The first answer other than `accepted`, its explanation, and the number of accepted files."""
    answer, cause = parse(program, suite, Path("/dev/null"), seconds)
    if answer.startswith(("refused", "undecided")):
        return "not loaded", cause, 0
    examples = suite.examples[:: -(-len(suite.examples) // most) or 1]
    overall = "accepted"
    for accepted, example in enumerate(examples):
        answer, cause = parse(program, suite, example, seconds)
        if not answer.startswith("accepted"):
            return answer, cause or example.name, accepted
        overall = max(overall, answer, key=len)
    return (overall if examples else "no examples"), "", len(examples)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="the checkout, or a folder in it")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "parsecheck")
    parser.add_argument("--examples", type=int, default=10, help="at most, spread evenly")
    parser.add_argument("--seconds", type=int, default=2, help="of CPU time for each file")
    parser.add_argument("--passing", type=Path, help="gets each accepting grammar and its start")
    options = parser.parse_args()

    tally: Counter[str] = Counter()
    passing = []
    for description in sorted(options.folder.rglob("desc.xml")):
        suite = suite_of(description.parent)
        if suite is None:
            continue
        answer, cause, accepted = judge(options.program, suite, options.examples, options.seconds)
        tally[answer] += 1
        name = suite.grammar.relative_to(options.folder)
        print(f"{answer:20} {name} {accepted}/{len(suite.examples)} {cause}", flush=True)
        if answer.startswith("accepted"):
            passing.append(f"{suite.grammar} {suite.start or ''}".strip() + "\n")
    print(f"{tally.total()} grammars:", ", ".join(f"{n} {key}" for key, n in tally.most_common()))
    if options.passing:
        options.passing.write_text("".join(passing), encoding="utf-8")


if __name__ == "__main__":
    main()
