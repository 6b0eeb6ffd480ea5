"""`report`: shards add up to one run, gaps are named, and the files that it writes hold text."""

import json
import os
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest

from harness import PATIENCE, PROGRAM, ROOT, findings, parsecheck, run, toy, validate

FAULTY = toy("--fault drops-empty-nodes")
NASTY = "\"']]><script>document.title='run'</script>&amp;\x01\x1b\uffff{0}[a](b)"


def campaign(out, shard="1/1", **changes):
    flags = {"check": "sets/*", "cases": 20, "seed": 1, "shard": shard, "out": out} | changes
    words = [word for name, value in flags.items() for word in (f"--{name}", value)]
    return run("campaign", *words, status=0)


def edit(file, change):
    document = json.loads(Path(file).read_text(encoding="utf-8"))
    change(document)
    Path(file).write_text(json.dumps(document), encoding="utf-8")


def write_all(*folders, status):
    files = ["--junit", "junit.xml", "--sarif", "out.sarif", "--html", "page.html"]
    return run("report", *folders, *files, status=status)


def sarif_run():
    document = json.loads(Path("out.sarif").read_text(encoding="utf-8"))
    assert document["version"] == "2.1.0"
    [only] = document["runs"]
    return only


class Page(HTMLParser):
    def __init__(self, html=None):
        super().__init__()
        self.tags, self.text, self.trees = [], "", []
        self.feed(html or Path("page.html").read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))
        if tag == "svg":
            self.trees.append([])

    def handle_data(self, data):
        self.text += data
        if self.tags and self.tags[-1][0] == "text" and data.strip():
            self.trees[-1].append(data)

    def values(self, name):
        return [attributes[name] for _, attributes in self.tags if name in attributes]


def run_with_finding(expected, got, terminal="a", name="toy"):
    """A real result, in which the finding is replaced."""
    validate(FAULTY, "--cases", 200, "--max-findings", 1, "--out", "out", status=1)
    rules = [{"lhs": "S", "rhs": [terminal, "S"]}, {"lhs": "S", "rhs": []}]
    grammar = {"start": "S", "terminals": [terminal], "nonterminals": ["S"], "rules": rules}

    def change(document):
        [finding] = document["findings"]
        document["adapter"] = finding["adapter"] = {"name": name, "version": "1"}
        finding["case"] = {"grammar": grammar, "word": [terminal]}
        finding.update(expected=expected, got=got, reproducer={"script": got, "output": got})

    edit("out/run.json", change)


@pytest.mark.parametrize("folders", [["a", "b", "c"], ["one"] * 3])
def test_moved_shards_add_up_to_the_whole_run(folders):
    whole = validate(FAULTY, "--cases", 50, "--out", "whole", status=1)
    for number, folder in enumerate(folders, 1):
        flags = ["--cases", 50, "--seed", 1, "--shard", f"{number}/3", "--out", f"made/{folder}"]
        assert parsecheck("validate", "--adapter", FAULTY, *flags).returncode in (0, 1)
    Path("made").rename("moved")
    merged = run("report", "moved", status=1)
    # A report is no run: it can be neither resumed nor used as a baseline.
    assert merged.keys() == whole.keys() - {"setup_digest", "right_cases"}
    for key in ["verdict", "seed", "cases", "skipped", "counts", "shard"]:
        assert merged[key] == whole[key]
    assert findings(merged) == findings(whole)
    files = [finding["file"] for finding in merged["findings"]]
    assert all(file.startswith("moved/") for file in files)
    assert parsecheck("replay", *files, "--adapter", FAULTY).returncode == 1


def test_shards_cover_the_size_that_the_whole_search_does():
    whole = campaign("whole", search="exhaustive", cases=60)
    for shard in ["1/2", "2/2"]:
        campaign("out", shard, search="exhaustive", cases=60)
    assert run("report", "out", status=0)["covered"] == whole["covered"]
    assert "covered" not in run("report", "out/run-1-of-2.json", status=3)


def test_a_lost_shard_is_named_in_every_format():
    campaign("a", "1/3")
    campaign("c", "3/3")
    lost = "shard 2/3 is missing"
    document = write_all("a", "b", "c", status=3)
    assert (document["verdict"], document["undecided"]) == ("undecided", lost)
    assert lost in parsecheck("report", "a", "c").stdout
    assert ElementTree.parse("junit.xml").find(".//error").get("message") == lost
    assert not sarif_run()["invocations"][0]["executionSuccessful"]
    assert lost in Page().text


def test_a_lost_shard_leaves_a_failing_run_undecided_with_its_findings():
    validate(FAULTY, "--cases", 80, "--shard", "1/2", "--out", "out", status=1)
    assert run("report", "out", status=3)["findings"]


def test_a_repeated_shard_is_counted_once():
    for folder, shard in [("a", "1/2"), ("b", "2/2"), ("again", "2/2")]:
        campaign(folder, shard)
    assert run("report", "a", "b", status=0)["cases"] == 20
    document = run("report", "a", "b", "again", status=3)
    assert document["cases"] == 20
    assert "shard 2/2 in b is repeated in again" in document["undecided"]


def test_a_finding_that_only_a_repeat_has_is_kept():
    validate(toy(), "--cases", 40, "--out", "a", status=0)
    failed = validate(FAULTY, "--cases", 40, "--out", "b", status=1)
    assert findings(run("report", "a", "b", status=1)) == findings(failed)


def test_an_unfinished_shard_is_named():
    campaign("out", "1/2")
    campaign("out", "2/2")
    edit("out/run-2-of-2.json", lambda document: document.update(finished=False))
    assert run("report", "out", status=3)["undecided"] == "shard 2/2 in out is unfinished"


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"seed": 2}, "seed (1 against 2)"),
        ({"shard": "2/3"}, "number of shards (2 against 3)"),
        ({"cases": 22}, "number of cases"),
        ({"search": "exhaustive"}, "search"),
        ({"check": "ll/*"}, "checks"),
    ],
)
def test_mismatched_shards_are_refused(change, named):
    campaign("a", "1/2")
    campaign("b", **{"shard": "2/2"} | change)
    done = parsecheck("report", "a", "b", "--json")
    assert (done.returncode, done.stdout) == (2, "")
    assert named in done.stderr


def test_shards_of_two_versions_of_a_tool_are_refused():
    for shard in ["1/2", "2/2"]:
        validate(toy(), "--cases", 6, "--shard", shard, "--out", "out", status=0)
    edit("out/run-2-of-2.json", lambda document: document["adapter"].update(version="next"))
    done = parsecheck("report", "out")
    assert done.returncode == 2
    assert "tool version" in done.stderr


def test_whole_runs_of_other_tools_checks_and_seeds_share_a_report():
    campaign("all/sets")
    campaign("all/more-sets", seed=2)
    campaign("all/ll", check="ll/*")
    failed = validate(FAULTY, "--cases", 40, "--out", "all/toy", status=1)
    document = run("report", "all", status=1)
    assert (document["cases"], document["seeds"]) == (100, [1, 2])
    assert [tool["verdict"] for tool in document["tools"]] == ["pass", "pass", "fail"]
    assert findings(document) == findings(failed)


def test_what_the_baseline_accepted_stays_accepted():
    known = validate(FAULTY, "--cases", 40, "--out", "base", status=1)["findings"]
    for shard in ["1/2", "2/2"]:
        flags = ["--cases", 40, "--shard", shard, "--baseline", "base"]
        validate(FAULTY, *flags, "--out", "same", status=0)
        validate(toy(), *flags, "--out", "mended", status=0)
    document = write_all("same", status=0)
    assert (document["findings"], len(document["known"])) == ([], len(known))
    junit = ElementTree.parse("junit.xml")
    assert (len(junit.findall(".//skipped")), junit.find(".//failure")) == (len(known), None)
    assert sarif_run()["results"] == []
    assert len(run("report", "mended", status=0)["fixed"]) == len(known)


@pytest.mark.parametrize("path", ["nowhere", "empty", "cut"])
def test_a_folder_without_a_result_is_bad_input(path):
    campaign("good")
    Path("empty").mkdir()
    Path("cut").mkdir()
    Path("cut/run.json").write_bytes(Path("good/run.json").read_bytes()[:90])
    done = parsecheck("report", "good", path)
    assert done.returncode == 2
    assert path in done.stderr


def test_each_finding_is_in_each_file():
    validate(FAULTY, "--cases", 40, "--out", "my out#1", status=1)
    found = write_all("my out#1", status=1)["findings"]
    junit = ElementTree.parse("junit.xml").getroot()
    assert [each.get("type") for each in junit.iter("failure")] == [each["kind"] for each in found]
    assert int(junit.get("failures")) == len(found)
    assert int(junit.get("tests")) == len(junit.findall(".//testcase"))
    sarif = sarif_run()
    for result, finding in zip(sarif["results"], found, strict=True):
        assert result["ruleId"] in [rule["id"] for rule in sarif["tool"]["driver"]["rules"]]
        place = result["locations"][0]["physicalLocation"]
        assert place["artifactLocation"]["uri"] == "parsecheck/" + finding["id"]
        assert set(place["region"]) == {"startLine", "startColumn", "endLine", "endColumn"}
        assert result["partialFingerprints"]["primaryLocationLineHash"] == finding["id"] + ":1"
        assert result["properties"]["file"] == finding["file"]
    for rule in sarif["tool"]["driver"]["rules"]:
        assert all(rule[key]["text"] for key in ["shortDescription", "fullDescription", "help"])
    run("report", "my out#1", "--sarif", "out.sarif", "--sarif-path", "my src#1/a.c", status=1)
    place = sarif_run()["results"][0]["locations"][0]["physicalLocation"]
    assert place["artifactLocation"]["uri"] == "my%20src%231/a.c"
    page = Page()
    assert len(page.values("id")) == len(found)
    assert {link.removeprefix("#") for link in page.values("href")} <= set(page.values("id"))
    assert len(page.trees) >= 2


@pytest.mark.parametrize(
    ("got", "drawn"),
    [
        ("S(), a tree of ε", [["S", "ε"]]),
        ("2 trees\nS(a)\nS(S() a)", [["S", "a"], ["S", "S", "a", "ε"]]),
        ('[0,"]: ",[7]]: no such rule', [["S", "]: ", "rule 7", "ε"]]),
        ("S(a S(a S() a…", []),
        ("rejected", []),
    ],
)
def test_the_trees_of_both_answers_are_drawn(got, drawn):
    run_with_finding("1 tree: S(a S())", got)
    write_all("out", status=1)
    assert Page().trees == [["S", "a", "S", "ε"], *drawn]


def test_hard_names_stay_text():
    run_with_finding(NASTY, f"[0,{json.dumps(NASTY)}]: wrong", terminal=NASTY, name=NASTY)
    write_all("out", status=1)
    shown = NASTY.replace("\x01\x1b\uffff", r"\x01\x1b\uffff")
    junit = ElementTree.parse("junit.xml")
    assert shown in junit.find("testsuite").get("name")
    assert shown in junit.find(".//failure").text
    assert "{{0}}[a] (b)" in sarif_run()["results"][0]["message"]["text"]
    page = Page()
    assert shown in page.text
    assert "script" not in [tag for tag, _ in page.tags]
    assert "\x1b" not in parsecheck("report", "out").stdout


@pytest.mark.skipif(not shutil.which("chromium"), reason="chromium is not installed")
def test_a_browser_builds_the_page(tmp_path):
    run_with_finding("1 tree: S(a S())", '[0,"a"]: ' + NASTY, name=NASTY)
    write_all("out", status=1)
    flags = ["--headless", "--disable-background-networking", "--dump-dom"]
    if os.geteuid() == 0:
        flags.append("--no-sandbox")  # Chromium refuses to start as root without it.
    line = ["chromium", *flags, f"--user-data-dir={tmp_path}/profile", f"{tmp_path}/page.html"]
    done = subprocess.run(line, capture_output=True, encoding="utf-8", timeout=PATIENCE, check=True)
    page = Page(done.stdout)
    assert "<title>parsecheck: fail</title>" in done.stdout
    assert page.trees == [["S", "a", "S", "ε"], ["S", "a"]]
    assert "<script>" in page.text
    assert "script" not in [tag for tag, _ in page.tags]
    assert not page.values("src")


@pytest.mark.skipif(not shutil.which("parallel"), reason="GNU parallel is not installed")
def test_the_example_for_gnu_parallel_gives_the_whole_run():
    whole = validate(FAULTY, "--cases", 40, status=1)
    command = ["validate", "--adapter", FAULTY, "--cases", "40", "--seed", "1"]
    line = [ROOT / "examples/ci/parallel.sh", "2", "my out", *command]
    env = os.environ | {"PARSECHECK": str(PROGRAM)}
    assert subprocess.run(line, env=env, timeout=PATIENCE, check=False).returncode == 1
    assert findings(run("report", "my out", status=1)) == findings(whole)
    assert Path("my out/report.html").is_file()
