"""A verdict that can gate a release: no regression hides, and judging nothing is no pass."""

import json
import resource
import subprocess
from pathlib import Path

import pytest

from harness import (
    ADAPTERS,
    PATIENCE,
    command_line,
    eventually,
    parsecheck,
    python,
    run,
    toy,
    validate,
)


def build(*faults):
    return python(ADAPTERS / "builds.py", *faults)


OLD = build("rejects-one-token")


def against(new, old, status, cases=12):
    return validate(new, "--against-adapter", old, "--cases", cases, status=status)


def test_what_both_builds_get_wrong_is_known():
    document = against(OLD, OLD, status=0)
    assert document["findings"] == []
    assert {len(known["case"]["word"]) for known in document["known"]} == {1}
    assert document["against"]["adapter"]["name"] == "toy"
    assert parsecheck("replay", document["known"][0]["file"], "--adapter", OLD).returncode == 1
    assert run("report", "parsecheck-out", status=0)["known"] == document["known"]


def test_a_regression_is_not_shrunk_into_the_old_defect():
    document = against(build("rejects-one-token", "rejects-two-tokens"), OLD, status=1)
    assert {len(found["case"]["word"]) for found in document["findings"]} == {2}
    for found in document["findings"]:
        assert found["earlier"] == "right"
        run("replay", found["file"], "--adapter", OLD, status=0)


def test_a_new_crash_shows_though_the_earlier_build_is_wrong_on_other_words():
    document = against(build("crashes-on-two-tokens"), OLD, status=1, cases=3)
    assert [found["kind"] for found in document["findings"]] == ["crash"]


def test_an_old_crash_hides_no_new_wrong_answer():
    document = against(OLD, build("crashes-on-two-tokens"), status=1, cases=6)
    assert {found["kind"] for found in document["findings"]} == {"rejects-sentence"}


def test_a_wrong_answer_that_the_earlier_build_skips_is_undecided():
    document = against(OLD, build("skips-one-token"), status=3)
    assert "earlier build could not be judged" in document["undecided"]


def test_an_earlier_build_of_another_kind_is_bad_usage():
    other = python(ADAPTERS / "toy_regex.py", "longest", "none")
    done = parsecheck("validate", "--adapter", OLD, "--against-adapter", other, "--cases", 1)
    assert done.returncode == 2
    assert "another kind of tool" in done.stderr


@pytest.mark.parametrize("fault", ["rejects-all", "rejects-two-tokens"])
def test_a_baseline_fails_a_build_that_gets_a_kept_case_wrong(fault):
    validate(OLD, "--cases", 20, "--out", "old", status=1)
    same = validate(OLD, "--cases", 12, "--baseline", "old", "--out", "next", status=0, seed=2)
    assert same["counts"]["cases of the baseline"]["judged again"] > 20
    assert same["cases"] == 12
    for baseline in ["old", "next"]:
        new = build("rejects-one-token", fault)
        document = validate(new, "--cases", 1, "--baseline", baseline, status=1, seed=3)
        run("replay", document["findings"][0]["file"], "--adapter", OLD, status=0)


def test_a_baseline_that_has_lost_its_evidence_is_refused():
    validate(OLD, "--cases", 6, "--out", "old", status=1)
    Path("old/right.jsonl").unlink()
    done = parsecheck("validate", "--adapter", OLD, "--cases", 6, "--baseline", "old")
    assert done.returncode == 2
    assert "right.jsonl" in done.stderr


def test_a_history_is_shrunk_saved_and_replayed():
    faulty = build("poisoned-by-long-rule")
    [found] = validate(faulty, "--cases", 30, "--max-findings", 1, status=1)["findings"]
    [earlier] = found["history"]
    assert [len(rule["rhs"]) for rule in earlier["grammar"]["rules"]] == [3]
    assert len(found["case"]["grammar"]["rules"]) == 1
    run("replay", found["file"], "--adapter", faulty, status=1)
    run("replay", found["file"], "--adapter", build(), status=0)
    del found["history"]
    Path("bare.json").write_text(json.dumps(found))
    run("replay", "bare.json", "--adapter", faulty, status=0)


def test_an_abort_after_earlier_grammars_is_a_crash():
    faulty = build("aborts-at-tenth-grammar")
    [found] = validate(faulty, "--cases", 14, status=1)["findings"]
    assert (found["kind"], len(found["history"])) in [("crash", 9), ("crash", 10)]
    run("replay", found["file"], "--adapter", faulty, status=1)


def test_a_failure_that_never_repeats_is_saved_and_forbids_a_pass():
    document = validate(build("wrong-once"), "--cases", 12, status=3)
    assert "did not repeat" in document["undecided"]
    [seen] = document["unrepeated"]
    assert json.loads(Path(seen["file"]).read_text())["kind"] == "rejects-sentence"
    assert run("report", "parsecheck-out", status=3)["unrepeated"] == [seen]


@pytest.mark.parametrize(
    ("fault", "reason"),
    [
        ("skips-sentences", "no input that should be accepted"),
        ("skips-non-sentences", "less than half of the inputs"),
        ("skips-most-grammars", "less than half of the cases"),
    ],
)
def test_a_run_that_judged_too_little_is_undecided(fault, reason):
    assert reason in validate(build(fault), "--cases", 24, status=3)["undecided"]


def test_a_hang_that_outlasts_the_run_is_undecided():
    document = validate(build("hangs-early"), "--time", "2s", "--timeout", "1m", status=3)
    assert "unanswered" in document["undecided"]


def test_a_slow_start_is_not_taken_from_a_short_run():
    assert validate(build("starts-slowly"), "--time", "1s", "--cases", 6, status=0)["cases"] == 6


def test_a_limit_on_file_size_accuses_nobody():
    done = subprocess.run(
        command_line("validate", "--adapter", build("writes-files"), "--cases", 5, "--json"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20, 1 << 20)),
        capture_output=True,
        timeout=PATIENCE,
        check=False,
    )
    document = json.loads(done.stdout)
    assert (done.returncode, document["findings"]) == (3, [])
    assert "size of files" in document["undecided"]


def test_every_result_names_what_was_tested():
    [found, *_] = validate(OLD, "--cases", 6, status=1)["findings"]
    mended = build("says-its-path")
    text = parsecheck("validate", "--adapter", mended, "--cases", 6, "--out", "new").stdout
    assert "/opt/toy" in text
    assert "cycles" in text
    assert run("report", "new", status=0)["unsupported"] == ["cycles"]
    assert "toy 1 at /opt/toy" in parsecheck("replay", found["file"], "--adapter", mended).stdout
    [gone] = run("replay", found["file"], "--adapter", mended, status=0)["files"]
    assert gone["adapter"] == {"name": "toy", "version": "1", "path": "/opt/toy"}


def test_a_report_is_no_better_than_its_worst_shard():
    for shard, faults, status in [("1/2", [], 0), ("2/2", ["skips-sentences"], 3)]:
        validate(build(*faults), "--cases", 24, "--shard", shard, status=status)
    assert "shard 2/2" in run("report", "parsecheck-out", status=3)["undecided"]


def test_a_report_lists_every_finding_of_every_run():
    cases = []
    for number, fault in enumerate(["rejects-one-token", "rejects-two-tokens", "rejects-all"]):
        document = validate(build(fault), "--cases", 8, "--out", number, seed=number, status=1)
        cases += [found["case"] for found in document["findings"]]
    shown = run("report", 0, 1, 2, status=1)["findings"]
    listed = [each["case"] for found in shown for each in [found, *found.get("also", [])]]
    assert len(shown) < len(cases)
    assert all(case in listed for case in cases)


def test_a_report_keeps_apart_what_a_suite_kept_apart():
    Path("g.bnf").write_text("S -> a A | b B\nA -> x | w\nB -> y | z\n")
    parser = "grep -qxE 'a [xwy]|b [yzx]'"
    found = run("suite", "g.bnf", "--run", parser, status=1)["findings"]
    assert sorted(each["case"]["text"] for each in found) == ["a y", "b x"]
    assert run("report", "parsecheck-out", status=1)["findings"] == found


def test_a_failing_result_is_not_replaced_in_silence():
    first = validate(OLD, "--cases", 6, "--out", "out", status=1)
    done = parsecheck("validate", "--adapter", build(), "--cases", 6, "--out", "out")
    assert done.returncode == 0
    assert "out/replaced-1-run.json" in done.stderr
    assert json.loads(Path("out/replaced-1-run.json").read_text()) == first
    run("report", "out", status=0)


def test_a_folder_takes_one_run_at_a_time_and_resumes_only_the_same_adapter():
    flags = ["--cases", 100_000, "--seed", 1, "--out", "out"]
    line = command_line("validate", "--adapter", toy(), *flags)
    with subprocess.Popen(line, stdout=subprocess.DEVNULL) as first:
        assert eventually(Path("out/run.json").exists)
        second = parsecheck("validate", "--adapter", toy(), *flags)
        first.kill()
    assert second.returncode == 2
    assert "another run" in second.stderr
    other = run("validate", "--adapter", OLD, *flags, "--max-findings", 1, status=1)
    assert "resumed" not in other


def test_an_id_depends_on_neither_seed_nor_folder():
    faulty = toy("--fault refuses-unit-rules")
    runs = [validate(faulty, "--cases", 30, "--out", n, seed=n, status=1) for n in (1, 2, 3)]
    assert len({found["id"] for document in runs for found in document["findings"]}) == 1


def test_bisection_tells_the_defect_from_a_build_that_cannot_be_judged():
    [found] = validate(OLD, "--cases", 6, "--max-findings", 1, status=1)["findings"]
    builds = {OLD: 1, build(): 0, "exit 1": 125, build("skips-one-token"): 125}
    builds[toy("--fault refuses-unit-rules") + " | sed -u s/ok/refused/"] = 125
    for adapter, status in builds.items():
        done = parsecheck("replay", "--bisect", found["file"], "--adapter", adapter)
        assert done.returncode == status, adapter
