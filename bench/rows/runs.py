"""What a run costs: our share of `validate` and `suite`, and a campaign on two cores."""

import json
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from rows import Job, Row, Skip, at, need, ours, real_file

# Not the C compiler, which builds only the reproducers that we ask for.
ADAPTER_PROGRAMS = ["python3", "bison", "m4", "tcc"]
SAMPLES_A_SECOND = 999
PERF_RECORD = f"perf record -q --event=cpu-clock --freq={SAMPLES_A_SECOND} --output=samples".split()
JSON_GRAMMAR = Path(__file__).resolve().parents[2] / "tests/samples/manual/decoders/json.gbnf"


def run_options(cases: int) -> list[str]:
    return ["--cases", str(cases), "--seed", "1", "--restart"]


def sampled_seconds(folder: Path) -> tuple[float, float]:
    """Ours and the adapter's. One run is sampled, so the machine's load falls on both alike."""
    script = ["perf", "script", "--input=samples", "--fields=comm"]
    samples = subprocess.check_output(script, cwd=folder, text=True).split()
    theirs = sum(map(samples.count, ADAPTER_PROGRAMS))
    return samples.count("parsecheck") / SAMPLES_A_SECOND, theirs / SAMPLES_A_SECOND


def our_share(folder: Path) -> str:
    own, theirs = sampled_seconds(folder)
    return f"we add {own / theirs:.1%}"


def text_rates(folder: Path) -> str:
    run = json.loads((folder / "parsecheck-out" / "run.json").read_text())
    texts = sum(run["counts"]["tests"].values())
    own, theirs = sampled_seconds(folder)
    return f"texts a CPU second: we {texts / own:,.0f}, the adapter {texts / theirs:,.0f}"


def need_perf(folder: Path) -> None:
    need("perf")
    if subprocess.run([*PERF_RECORD, "true"], cwd=folder, capture_output=True).returncode != 0:
        raise Skip("perf may not record here")


def validate(tool: str, cases: int, folder: Path) -> list[Job]:
    need_perf(folder)
    trial = ["parsecheck", "validate", tool, *run_options(1)]
    if subprocess.run(trial, cwd=folder, capture_output=True).returncode == 2:
        raise Skip(f"{tool} does not start; see `parsecheck list tools`")
    command = [*PERF_RECORD, *ours(["validate", tool, *run_options(cases)], at("cases")).command]
    return [Job("parsecheck and adapter", command, at("cases"), "20% at most", our_share)]


def suite(grammar: Path, folder: Path) -> list[Job]:
    need_perf(folder)
    arguments = ["suite", str(grammar), "--python", "json:loads", *run_options(30_000)]
    command = [*PERF_RECORD, *ours(arguments, at("verdict")).command]
    return [Job("parsecheck and adapter", command, at("verdict"), "no slower", text_rates)]


def rfc_suite(real: Path | None, folder: Path) -> list[Job]:
    return suite(real_file(real, "rfc8259.txt"), folder)


def campaign(_folder: Path) -> list[Job]:
    def answer(output: str) -> object:
        return [at(key)(output) for key in ["verdict", "cases", "skipped", "counts"]]

    def command(jobs: str) -> list[str]:
        return ours(["campaign", "--jobs", jobs, *run_options(3_000)], answer).command

    return [
        Job("--jobs 2", command("2"), answer),
        Job("--jobs 1", command("1"), answer, "1.8× wall"),
    ]


def rows(real: Path | None) -> Iterator[Row]:
    yield Row("suite/json", partial(suite, JSON_GRAMMAR), "pass", most_runs=1)
    yield Row("suite/rfc8259", partial(rfc_suite, real), "pass", most_runs=1)
    yield Row("campaign/two-jobs", campaign, most_runs=3)
    for tool, cases in [
        ("bison-lalr", 300),
        ("lark-lalr", 500),
        ("lark-earley", 100),
        ("lark-lalr-text", 500),
        ("re2", 5_000),
    ]:
        yield Row(f"validate/{tool}", partial(validate, tool, cases), cases, most_runs=1)
