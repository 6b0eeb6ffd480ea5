"""Matching with groups, beside RE2 and the interpreter of PCRE2, and a PEG beside LPeg."""

import json
import random
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from rows import PEERS, Job, Row, Skip, bench_program, build, need
from rows.regular import random_words

PATTERNS = {
    "fields": r'^(\S+) \S+ (\S+) \[([^]]+)\] "(GET|POST) ([^ "]+) HTTP/([0-9.]+)" (\d{3}) (\d+|-)',
    "search": r"/(\w+)\.(png|jpe?g)(?:\?v=(\d+))? ",
}


def write_log(folder: Path) -> None:
    chance, words = random.Random(1), random_words(1000)
    with (folder / "log").open("w") as log:
        for _ in range(200_000):
            host = ".".join(str(chance.randrange(256)) for _ in range(4))
            path = "/".join(chance.choices(words, k=chance.randint(1, 4)))
            ending = chance.choice(["", "", ".html", ".css", ".png", ".jpg?v=12"])
            request = f'"{chance.choice(["GET", "POST"])} /{path}{ending} HTTP/1.1"'
            time = f"[10/Oct/2000:13:{chance.randrange(60):02}:36 -0700]"
            print(host, "-", chance.choice(words), time, request, 200, len(path) ** 2, file=log)


def groups(pattern: str, folder: Path) -> list[Job]:
    jobs = [Job("parsecheck-match", [bench_program("match"), "groups", pattern, "log"], int)]
    for name, flags in [("RE2", ["-DWITH_RE2", "-lre2"]), ("PCRE2", ["-lpcre2-8"])]:
        try:
            build(folder, "c++", "-O2", "-o", name, str(PEERS / "groups.cc"), *flags)
        except subprocess.CalledProcessError as error:
            raise Skip(f"{name} is not installed") from error
        jobs.append(Job(name, [f"./{name}", pattern, "log"], int, "0.5"))
    write_log(folder)
    return jobs


def peg(folder: Path) -> list[Job]:
    """LPeg without spans answers less, so it is only checked to have read the whole text."""
    need("lua")
    chance, words = random.Random(1), random_words(1000)
    records = [
        {"id": number, "name": " ".join(chance.choices(words, k=3)), "at": [chance.random(), None]}
        for number in range(50_000)
    ]
    size = (folder / "text").write_text(json.dumps(records, indent=1).replace("e-", "1"))
    lpeg = ["lua", str(PEERS / "json.lua"), "text"]
    right = subprocess.run([*lpeg, "spans"], cwd=folder, capture_output=True, check=False)
    if right.returncode != 0:
        raise Skip("LPeg is not installed")
    command = [bench_program("match"), "peg", str(PEERS / "json.peg"), "text"]
    return [
        Job("parsecheck-match", command, lambda out: int(out) == int(right.stdout)),
        Job("LPeg", [*lpeg, "spans"], lambda out: int(out) == int(right.stdout), "0.5"),
        Job("LPeg, without spans", lpeg, lambda out: int(out) == size),
    ]


def rows(_real: Path | None) -> Iterator[Row]:
    for name, pattern in PATTERNS.items():
        yield Row(f"groups/{name}", partial(groups, pattern))
    yield Row("peg/json", peg, True)
