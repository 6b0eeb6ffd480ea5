"""What a benchmark row is. Each module here has `rows(real: Path | None) -> Iterable[Row]`,
where `real` is the folder of other people's grammars and scanners, if one was given."""

import json
import shutil
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

PEERS = Path(__file__).resolve().parents[1] / "peers"
Reader = Callable[[str], object]


class Skip(Exception):
    """Raised while a row is prepared, with the reason why it cannot run."""


@dataclass(frozen=True)
class Job:
    """One whole process. It runs in the row's folder, and finds `parsecheck` on its PATH."""

    tool: str
    command: list[str]
    answer: Reader  # reads the standard output; all the answers of a row must be equal
    target: str = ""  # for a peer, the ratio of its time to ours that we mean to reach
    remark: Callable[[Path], str] | None = None  # says more, from the files of its last run


@dataclass(frozen=True)
class Row:
    name: str
    prepare: Callable[[Path], list[Job]]  # writes its files into the folder; our job is first
    expected: object = None  # the answer, where it is known; a row with no peer needs it
    most_runs: int = 100  # for a slow row


def ours(arguments: list[str], answer: Reader, tool: str = "parsecheck") -> Job:
    return Job(tool, ["parsecheck", *arguments, "--json"], answer)


def at(*path: str) -> Reader:
    """Reads the value at a path of keys in a JSON document."""

    def read(output: str) -> object:
        value = json.loads(output)
        for key in path:
            value = value[key]
        return value

    return read


def need(*programs: str) -> None:
    for program in programs:
        if not shutil.which(program):
            raise Skip(f"{program} is not installed")


def bench_program(name: str) -> str:
    """The program that is made from bench/NAME.cpp."""
    program = Path(shutil.which("parsecheck") or "").resolve().with_name(f"parsecheck-{name}")
    if not program.exists():
        raise Skip(f"build it first: ninja -C {program.parent} {program.name}")
    return str(program)


def real_file(real: Path | None, *names: str) -> Path:
    """A file at any depth of the folder. A name may be a glob, or the end of a path."""
    if real is None:
        raise Skip(f"it needs --real FOLDER, with {names[0]}")
    for name in names:
        if found := sorted(real.rglob(name)):
            return found[0]
    raise Skip(f"{real} holds no {names[0]}")


def build(folder: Path, *command: str) -> None:
    """Runs a step of the preparation, which is not timed."""
    need(command[0])
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
