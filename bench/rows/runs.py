"""What a run costs: our share of `validate`, and a campaign on two cores."""

import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from rows import Job, Row, Skip, at, need, ours

# Not the C compiler, which builds only the reproducers that we ask for.
ADAPTER_PROGRAMS = ["python3", "bison", "m4", "tcc"]
PERF_RECORD = ["perf", "record", "--quiet", "--event=cpu-clock", "--freq=999", "--output=samples"]


def run_options(cases: int) -> list[str]:
    return ["--cases", str(cases), "--seed", "1", "--restart"]


def our_share(folder: Path) -> str:
    """Both sides of one run are sampled, so the machine's load falls on them alike."""
    script = ["perf", "script", "--input=samples", "--fields=comm"]
    samples = subprocess.check_output(script, cwd=folder, text=True).split()
    share = samples.count("parsecheck") / sum(map(samples.count, ADAPTER_PROGRAMS))
    return f"we add {share:.1%}"


def validate(tool: str, cases: int, folder: Path) -> list[Job]:
    need("perf")
    succeeds = partial(subprocess.run, cwd=folder, capture_output=True)
    if succeeds([*PERF_RECORD, "true"]).returncode != 0:
        raise Skip("perf may not record here")
    if succeeds(["parsecheck", "validate", tool, *run_options(1)]).returncode == 2:
        raise Skip(f"{tool} does not start; see `parsecheck list tools`")
    command = [*PERF_RECORD, *ours(["validate", tool, *run_options(cases)], at("cases")).command]
    return [Job("parsecheck and adapter", command, at("cases"), "20% at most", our_share)]


def campaign(_folder: Path) -> list[Job]:
    def answer(output: str) -> object:
        return [at(key)(output) for key in ["verdict", "cases", "skipped", "counts"]]

    def command(jobs: str) -> list[str]:
        return ours(["campaign", "--jobs", jobs, *run_options(3_000)], answer).command

    return [
        Job("--jobs 2", command("2"), answer),
        Job("--jobs 1", command("1"), answer, "1.8× wall"),
    ]


def rows(_real: Path | None) -> Iterator[Row]:
    yield Row("campaign/two-jobs", campaign, most_runs=3)
    for tool, cases in [
        ("bison-lalr", 300),
        ("lark-lalr", 500),
        ("lark-earley", 100),
        ("lark-lalr-text", 500),
        ("re2", 5_000),
    ]:
        yield Row(f"validate/{tool}", partial(validate, tool, cases), cases, most_runs=1)
