#!/usr/bin/env python3
"""Runs parsecheck and its peers in turn, checks that they agree, and prints time and memory."""

import argparse
import fnmatch
import importlib
import os
import pkgutil
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import rows
from rows import Job, Row, Skip

ROOT = Path(__file__).resolve().parents[1]
COLUMNS = ["Row", "Tool", "Wall s", "CPU s", "Peak MB", "Wall ratio", "CPU ratio", "Target"]


class WrongAnswer(Exception):
    pass


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float  # user and system, with every child that was waited for
    megabytes: float  # of the largest process


def all_rows(real: Path | None) -> list[Row]:
    names = [f"rows.{module.name}" for module in pkgutil.iter_modules(rows.__path__)]
    return [row for name in names for row in importlib.import_module(name).rows(real)]


def run_once(job: Job, folder: Path, weigh: bool) -> tuple[Cost, object]:
    """To measure memory, GNU time starts the job; otherwise the peak would include Python's."""
    scales = ["time", "--quiet", "--format=%M", "--output=.peak"] if weigh else []
    timed = [*scales, *job.command]
    with (folder / ".out").open("w") as out, (folder / ".err").open("w") as err:
        start = time.perf_counter()
        child = subprocess.Popen(
            timed, cwd=folder, stdin=subprocess.DEVNULL, stdout=out, stderr=err
        )
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - start
    child.returncode = os.waitstatus_to_exitcode(status)
    output = (folder / ".out").read_text(errors="replace")
    try:
        if child.returncode not in (0, 1):  # 1 is an answer too: a finding, a rejected word
            raise ValueError(f"exit {child.returncode}")
        answer = job.answer(output)
    except (ValueError, LookupError, TypeError) as error:
        said = output[:300] + (folder / ".err").read_text(errors="replace")[-300:]
        raise WrongAnswer(f"{job.tool} gave no answer ({error}): {said}") from error
    megabytes = int((folder / ".peak").read_text()) * 1024 / 1e6 if weigh else 0
    return Cost(wall, usage.ru_utime + usage.ru_stime, megabytes), answer


def measure(row: Row, jobs: list[Job], folder: Path, runs: int) -> list[Cost]:
    """The jobs take turns, so that a change in the machine's load falls on all of them.

    Memory is measured only in the first turn, since that adds milliseconds to the shortest jobs.
    """
    expected = row.expected
    costs: list[list[Cost]] = [[] for _ in jobs]
    for _ in range(min(runs, row.most_runs)):
        for job, seen in zip(jobs, costs):
            cost, answer = run_once(job, folder, weigh=not seen)
            expected = answer if expected is None else expected
            if answer != expected:
                raise WrongAnswer(f"{job.tool} answers {answer!r:.200}, not {expected!r:.200}")
            seen.append(cost)
    return [
        Cost(
            statistics.median(cost.wall for cost in seen),
            statistics.median(cost.cpu for cost in seen),
            max(cost.megabytes for cost in seen),
        )
        for seen in costs
    ]


def print_line(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_row(row: Row, jobs: list[Job], costs: list[Cost], folder: Path) -> None:
    """A ratio is the peer's time over ours."""
    for job, cost in zip(jobs, costs):
        first = job is jobs[0]
        figures = [f"{cost.wall:.3f}", f"{cost.cpu:.3f}", f"{cost.megabytes:.1f}"]
        ratios = [f"{cost.wall / costs[0].wall:.2f}", f"{cost.cpu / costs[0].cpu:.2f}"]
        name, ratios = (row.name, ["", ""]) if first else ("", ratios)
        remark = f" ({job.remark(folder)})" if job.remark else ""
        print_line([name, job.tool, *figures, *ratios, job.target + remark])


def run_rows(chosen: list[Row], runs: int) -> int:
    print_line(COLUMNS)
    print("|---" * len(COLUMNS) + "|")
    skipped, failed = [], []
    for row in chosen:
        with tempfile.TemporaryDirectory() as folder:
            try:
                jobs = row.prepare(Path(folder))
                print_row(row, jobs, measure(row, jobs, Path(folder), runs), Path(folder))
            except Skip as reason:
                skipped.append(f"skipped {row.name}: {reason}")
            except (WrongAnswer, subprocess.CalledProcessError) as error:
                failed.append(f"failed {row.name}: {error}")
    print("", *skipped, *failed, sep="\n")
    return 1 if failed else 3 if len(skipped) == len(chosen) else 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("glob", nargs="*", default=["*"], help="the rows to run")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "parsecheck")
    parser.add_argument("--real", type=Path, metavar="FOLDER", help="real grammars and scanners")
    parser.add_argument("--runs", type=int, default=5, help="the median time is shown")
    parser.add_argument("--list", action="store_true", help="only name the rows")
    options = parser.parse_args()
    if options.real and not options.real.is_dir():
        parser.error(f"{options.real} is not a folder")
    chosen = [
        row
        for row in all_rows(options.real and options.real.resolve())
        if any(fnmatch.fnmatch(row.name, glob) for glob in options.glob)
    ]
    if not chosen or options.runs < 1:
        parser.error("nothing to run")
    if options.list:
        print(*(row.name for row in chosen), sep="\n")
        return 0
    if not shutil.which("time"):
        parser.error("GNU time is missing: apt-get install time")
    if not shutil.which(options.program.resolve()):
        parser.error(f"{options.program} is not a program: build it, or give --program")
    with tempfile.TemporaryDirectory() as programs:
        (Path(programs) / "parsecheck").symlink_to(options.program.resolve())
        os.environ["PATH"] = programs + os.pathsep + os.environ["PATH"]
        return run_rows(chosen, options.runs)


if __name__ == "__main__":
    sys.exit(main())
