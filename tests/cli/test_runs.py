"""What `campaign` and `validate` share: seeds, jobs, interruption and usage."""

import json
import os
import signal
import subprocess
from pathlib import Path

import pytest

from harness import PATIENCE, command_line, eventually, findings, parsecheck, run, toy, validate


def test_the_engines_agree():
    document = run("campaign", "--cases", 200, "--seed", 3, status=0)
    assert (document["verdict"], document["seed"], document["cases"]) == ("pass", 3, 200)
    assert document["findings"] == []


def test_each_listed_check_has_a_documented_prefix():
    prefixes = "regular scanner sets ll lr parse transform attribute translate".split()
    prefixes += ["decoder", "ebnf", "peg"]
    names = [check["name"] for check in run("list", "checks", status=0)["checks"]]
    assert names
    assert all(name.partition("/")[0] in prefixes for name in names)


@pytest.mark.parametrize("fault", ["drops-empty-nodes", "overwrites-reduction"])
def test_one_seed_gives_one_result_whatever_the_jobs(fault):
    def result(jobs):
        adapter = toy(f"--fault {fault}")
        document = validate(adapter, "--cases", 80, "--out", jobs, status=1, seed=5, jobs=jobs)
        return document["cases"], document["skipped"], findings(document)

    assert result(1) == result(3)


def test_the_seed_chooses_the_cases_and_the_jobs_do_not():
    def requests(seed, jobs):
        log = Path(f"log-{seed}-{jobs}")
        validate(toy(), "--cases", 30, "--log", log, status=0, seed=seed, jobs=jobs)
        lines = log.read_text(encoding="utf-8").splitlines()
        return sorted(line for line in lines if line.startswith(">") and "hello" not in line)

    assert requests(1, 1) == requests(1, 2) != requests(2, 1)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_keeps_its_findings(stop):
    faulty = toy("--fault drops-empty-nodes")
    line = command_line("validate", "--adapter", faulty, "--time", "1m", "--out", "out", "--json")
    with subprocess.Popen(line, stdout=subprocess.PIPE, start_new_session=True) as running:
        try:
            assert eventually(lambda: list(Path("out").rglob("*wrong-tree*.json")))
        finally:
            os.killpg(running.pid, stop)  # the whole group, as a terminal does
        output, _ = running.communicate(timeout=PATIENCE)
    assert running.returncode == 1
    document = json.loads(output)
    assert {finding["kind"] for finding in document["findings"]} == {"wrong-tree"}
    files = [finding["file"] for finding in document["findings"]]
    assert parsecheck("replay", *files, "--adapter", faulty).returncode == 1


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ("validate", "--adapter"),
        ("validate bisson-lalr", "bison-lalr"),
        ("validate bison-lalr --adapter true", "--adapter"),
        ("campaign --check nothing/*", "nothing/*"),
        ("campaign --time soon", "--time"),
        ("campaign --cases -5", "--cases"),
        ("campaign --cases 5 --shard 0/2", "--shard"),
        ("campaign --cases 5 --shard 3/2", "--shard"),
        ("campaign --cases 5 --search lucky", "--search"),
    ],
)
def test_bad_usage_is_explained(arguments, shown):
    done = parsecheck(*arguments.split(), "--json")
    assert done.returncode == 2
    assert shown in done.stderr
    assert done.stdout == ""
