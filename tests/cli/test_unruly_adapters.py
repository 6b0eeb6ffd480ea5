"""An adapter that misbehaves is never cleared or accused by mistake, and leaves no process."""

import json
import re
import subprocess

import pytest

from harness import command_line, eventually, parsecheck, unruly, validate


@pytest.mark.parametrize(
    ("manner", "shown"),
    [
        ("fails-hello", "no licence for this tool"),
        ("bad-hello", "psychic"),
        ("nonsense", "Segmentation is a social construct"),
        ("unknown-status", "splendid"),
        ("too-few-results", "results"),
        ("endless-line", "xxxxxxxx"),
    ],
)
@pytest.mark.parametrize("jobs", [1, 2])
def test_a_broken_adapter_ends_the_run_with_what_it_wrote(manner, shown, jobs, processes):
    adapter = unruly(manner, processes.folder)
    done = parsecheck("validate", "--adapter", adapter, "--cases", 50, "--jobs", jobs)
    assert done.returncode == 2
    assert shown in done.stderr
    assert len(done.stderr) < 4000
    assert processes.started()
    assert not processes.alive()


def test_a_command_that_does_not_exist_is_named():
    done = parsecheck("validate", "--adapter", "./no-such-adapter", "--cases", 5)
    assert done.returncode == 2
    assert "no-such-adapter" in done.stderr


def test_silence_at_hello_is_a_broken_adapter(processes):
    done = parsecheck("validate", "--adapter", unruly("silent", processes.folder), "--time", "1s")
    assert done.returncode == 2
    assert "hello" in done.stderr
    assert not processes.alive()


@pytest.mark.parametrize(
    "manner", ["floods-stderr", "extra-keys", "slow", "leaves-child", "leaves-daemon"]
)
def test_harmless_manners_are_cleared(manner, processes):
    validate(unruly(manner, processes.folder), "--cases", 10, status=0, jobs=2)
    assert processes.started()
    assert not processes.alive()


def test_a_timeout_that_does_not_repeat_is_a_skip(processes):
    adapter = unruly("slow-once", processes.folder)
    document = validate(adapter, "--cases", 20, "--timeout", "1s", status=0)
    assert document["cases"] == 20
    assert document["skipped"] >= 1
    assert not processes.alive()


def test_a_death_is_never_taken_for_a_rejection(processes):
    adapter = unruly("exits-mid-run", processes.folder)
    done = parsecheck("validate", "--adapter", adapter, "--cases", 40, "--seed", 1, "--jobs", 1)
    assert "rejects-sentence" not in done.stdout
    assert not processes.alive()


def test_an_adapter_that_stops_reading_hangs(processes):
    adapter = unruly("never-reads", processes.folder)
    document = validate(adapter, "--cases", 5, "--max-findings", 1, "--timeout", "1s", status=1)
    assert [finding["kind"] for finding in document["findings"]] == ["hang"]
    assert not processes.alive()


def test_a_run_that_judged_nothing_is_undecided():
    document = validate(unruly("always-over-limit"), "--cases", 20, status=3)
    assert document["verdict"] == "undecided"


def test_no_process_outlives_a_run_that_is_killed(processes):
    adapter = unruly("leaves-daemon", processes.folder)
    line = command_line("validate", "--adapter", adapter, "--time", "1m", "--jobs", 2)
    with subprocess.Popen(line, stdout=subprocess.DEVNULL) as running:
        try:
            assert eventually(lambda: len(processes.alive()) >= 4)
        finally:
            running.kill()
    assert eventually(lambda: not processes.alive())


THROWER = """
const hello = { name: "thrower", version: "1", kind: "parser", class: "general", trees: "none" };
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const { grammar } = JSON.parse(line);
  if (!grammar) return console.log(JSON.stringify(hello));
  const trouble = grammar.rules.some((rule) => rule.rhs.length) ? "too long" : "all empty";
  throw new Error(`the ${grammar.rules.length} rules of ${grammar.start} are ${trouble}`);
});
"""


def test_each_uncaught_exception_of_node_is_one_finding_with_its_message(save):
    adapter = f"node {save(THROWER, 'thrower.js')}"
    found = validate(adapter, "--search", "exhaustive", "--cases", 4, status=1)["findings"]
    assert sorted(each["got"].splitlines()[1] for each in found) == [
        "Error: the 1 rules of S are all empty",
        "Error: the 1 rules of S are too long",
    ]


def test_a_baseline_that_lacks_the_message_of_a_crash_still_knows_it(save, tmp_path):
    adapter = f"node {save(THROWER, 'thrower.js')}"
    flags = ["--search", "exhaustive", "--cases", 4]
    validate(adapter, *flags, "--out", "old", status=1)
    for file in (tmp_path / "old").rglob("*.json"):
        older = '"signature": "exit status 1 Node.js v"'
        file.write_text(re.sub(r'"signature": ?"[^"]*"', older, file.read_text()))
    done = parsecheck("validate", "--adapter", adapter, *flags, "--baseline", "old", "--json")
    assert json.loads(done.stdout)["findings"] == []
