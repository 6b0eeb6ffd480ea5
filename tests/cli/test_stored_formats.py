"""Files that earlier versions wrote. Later versions must still read them, so never remake them.

The samples are from version 0.1.0, and those under f1acafe/ from that commit.
"""

import json
import shutil
from pathlib import Path

import pytest

from harness import ADAPTERS, ROOT, python, run, toy, validate
from test_guided import GUIDED, needs_fuzzer

SAMPLES = ROOT / "tests" / "samples" / "stored"
RUNS = sorted(path.parent.name for path in SAMPLES.glob("*/run.json"))
FAULTY = toy("--fault refuses-unit-rules")


@pytest.fixture(autouse=True)
def samples(in_empty_folder):  # noqa: ARG001
    shutil.copytree(SAMPLES, ".", dirs_exist_ok=True)


def stored(pattern):
    [path] = SAMPLES.glob(pattern)
    return json.loads(path.read_text(encoding="utf-8"))


def kept(old, new):
    """The new value without the keys that the old one lacks: a later version may add keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: kept(old[key], new[key]) for key in old if key in new}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return list(map(kept, old, new))
    return new


@pytest.mark.parametrize("name", RUNS)
def test_a_result_is_read_whole(name):
    old = stored(f"{name}/run.json")
    status = {"pass": 0, "fail": 1}[old["verdict"]]
    assert kept(old, run("report", name, status=status)) == old


def test_shards_are_merged():
    one, other = stored("shards/run-1-of-2.json"), stored("shards/run-2-of-2.json")
    whole = run("report", "shards", status=0)
    for key in ("seed", "search", "checks", "cases_asked"):
        assert whole[key] == one[key]
    assert whole["cases"] == one["cases"] + other["cases"] == 20
    assert whole["counts"]["checks"] == {"sets/first": 20}
    assert whole["covered"] == {"grammar": min(each["covered"]["grammar"] for each in (one, other))}


def test_a_finding_replays():
    old = stored("baseline/findings/*.json")
    [path] = Path("baseline/findings").iterdir()
    [new] = run("replay", path, "--adapter", FAULTY, status=1)["findings"]
    assert kept(old, new) == old
    run("replay", path, "--adapter", toy(), status=0)


@pytest.mark.parametrize(
    ("name", "tool"), [("parser", "bison-glr"), ("regex", "python-re"), ("scanner", "re2c")]
)
def test_a_finding_of_each_kind_of_tool_is_judged(name, tool):
    run("replay", *Path(name, "findings").iterdir(), "--tool", tool, status=0)


def test_a_finding_of_a_suite_replays_with_its_text():
    [path] = Path("suite/findings").iterdir()
    run("replay", path, "--run", "cat >given; false", status=1)
    assert Path("given").read_text() == stored("suite/findings/*.json")["case"]["text"]


@pytest.mark.parametrize("folder", ["baseline", "known"])
def test_a_baseline_accepts_its_defect(folder):
    result = validate(FAULTY, "--cases", 10, "--baseline", folder, status=0)
    assert [each["case"] for each in result["known"]] == [stored("baseline/findings/*")["case"]]


def test_an_unfinished_run_is_resumed():
    old = stored("unfinished/run.json")
    flags = ["--cases", old["cases_asked"], "--out", "unfinished", "--max-findings", 1]
    new = validate(FAULTY, *flags, status=1)
    assert (new["resumed"], new["finished"]) == (True, True)
    for key in ("position", "cases", "counts", "findings"):
        assert kept(old[key], new[key]) == old[key]


@needs_fuzzer
def test_a_guided_search_judges_the_stored_cases_first():
    checks = ["sets/first", "regular/minimal", "scanner/default"]
    flags = [word for name in checks for word in ("--check", name)]
    counts = run(*GUIDED, *flags, "--cases", 3, "--corpus", "corpus", status=0)["counts"]
    assert counts["checks"] == dict.fromkeys(checks, 1)
    assert {"unit rule", "choice", "repeat"} <= set(counts["shapes"])


F1ACAFE = SAMPLES / "f1acafe"
REGEX, SCANNER = ADAPTERS / "toy_regex.py", ADAPTERS / "toy_scanner.py"
# For each folder: the option that names the tool, the faulty tool of its findings, a correct one.
TOOLS = {
    "grammar": ("--adapter", toy("--fault drops-empty-nodes"), toy()),
    "crash": ("--adapter", toy("--fault dies-on-repeated-symbol"), toy()),
    "hang": ("--adapter", toy("--fault loops-on-left-recursion"), toy()),
    "baseline": ("--adapter", FAULTY, toy()),
    "regex": ("--adapter", python(REGEX, "longest", "shortest"), python(REGEX, "longest", "none")),
    "scanner": ("--adapter", python(SCANNER, "no-backing-up"), python(SCANNER, "none")),
    "reproducer": (
        "--adapter",
        python(SAMPLES / "never_matches.py"),
        python(REGEX, "none", "none"),
    ),
    "suite": ("--run", "grep -qx c", "grep -qxE 'c|a c b'"),
}


class TestCommitF1acafe:
    @pytest.fixture(autouse=True)
    def among_its_files(self, samples, monkeypatch):  # noqa: ARG002
        """A result names its findings by paths from the folder in which it was run."""
        monkeypatch.chdir("f1acafe")

    @pytest.mark.parametrize("name", sorted(p.parent.name for p in F1ACAFE.glob("*/run.json")))
    def test_a_result_is_read_whole(self, name):
        old = stored(f"f1acafe/{name}/run.json")
        status = {"pass": 0, "fail": 1}[old["verdict"]] if old["finished"] else 1
        assert kept(old, run("report", name, status=status)) == old

    @pytest.mark.parametrize("name", [*TOOLS, "engine", "shards", "killed"])
    def test_a_finding_keeps_its_name(self, name):
        """SARIF's fingerprint is the name, computed afresh from the finding's content."""
        run("report", name, "--sarif", "out.sarif", status=1)
        [sarif] = json.loads(Path("out.sarif").read_bytes())["runs"]
        names = {result["partialFingerprints"]["finding/v1"] for result in sarif["results"]}
        assert names == {path.stem for path in Path(name, "findings").glob("*.json")}

    @pytest.mark.parametrize("name", TOOLS)
    def test_a_finding_replays_until_the_tool_is_mended(self, name):
        option, faulty, correct = TOOLS[name]
        timeout = ["--timeout", "1s"] if name == "hang" else []
        [path] = Path(name, "findings").glob("*.json")
        old = json.loads(path.read_bytes())
        [new] = run("replay", path, option, faulty, *timeout, status=1)["findings"]
        # `replay` prints neither of these. The reproducer is checked through `report`, and a
        # suite's text by the correct command, which accepts no other spelling.
        old.pop("reproducer", None)
        if name == "suite":
            del old["case"]["text"]
        assert kept(old, new) == old
        run("replay", path, option, correct, status=0)

    def test_findings_of_our_engine_are_judged(self):
        """One is about an attribute grammar, and the other about a program."""
        files = run("replay", *Path("engine/findings").iterdir(), status=0)["files"]
        assert [each["verdict"] for each in files] == ["pass", "pass"]

    def test_findings_of_our_engine_serve_as_a_baseline(self):
        old = stored("f1acafe/engine/run.json")
        flags = ["--check", "attribute/*", "--check", "translate/*", "--search", "exhaustive"]
        fixed = run("campaign", *flags, "--cases", 2, "--baseline", "engine", status=0)["fixed"]
        assert len(fixed) == 2
        for finding in old["findings"]:
            content = stored(f"f1acafe/{finding['file']}")
            assert content in [kept(content, each) for each in fixed]

    def test_shards_merge_into_the_unsharded_run(self):
        """The folder `baseline` holds the same run in one piece."""
        old = stored("f1acafe/baseline/run.json")
        del old["seconds"]
        old = json.loads(json.dumps(old).replace("baseline/findings/", "shards/findings/"))
        assert kept(old, run("report", "shards", status=1)) == old

    def test_an_old_shard_merges_with_a_new_one(self):
        old = run("report", "shards", status=1)
        Path("shards/run-2-of-2.json").unlink()
        validate(FAULTY, "--cases", 20, "--shard", "2/2", "--out", "shards", status=1)
        new = run("report", "shards", status=1)
        del old["seconds"], old["cpu_seconds"]
        assert kept(old, new) == old

    def test_a_killed_run_resumes_to_the_result_of_an_unbroken_one(self):
        killed, old = stored("f1acafe/killed/run.json"), stored("f1acafe/unbroken/run.json")
        assert 0 < killed["position"] < old["position"]
        new = validate(FAULTY, "--cases", old["cases_asked"], "--out", "killed", status=1)
        assert new["resumed"]
        assert new["seconds"] >= killed["seconds"]
        del old["seconds"]
        old = json.loads(json.dumps(old).replace("unbroken/findings/", "killed/findings/"))
        assert kept(old, new) == old

    @pytest.mark.parametrize("folder", ["baseline", "known"])
    def test_a_baseline_accepts_its_defect_and_no_other(self, folder):
        old = stored("f1acafe/baseline/findings/*.json")
        flags = ["--cases", 20, "--baseline", folder]
        same = validate(FAULTY, *flags, status=0, seed=3)
        assert kept([old], same["known"]) == [old]
        assert same["known"][0]["count"] > 0

        other = validate(toy("--fault drops-empty-nodes"), *flags, status=1)
        assert {finding["kind"] for finding in other["findings"]} == {"wrong-tree"}
        assert kept([old], other["fixed"]) == [old]
