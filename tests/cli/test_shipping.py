"""The archive, the action, the example workflow and the scoreboard, used away from the checkout."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import lark
import pytest
import yaml

from harness import PATIENCE, ROOT, parsecheck, run, toy, validate

WORKFLOW = yaml.safe_load((ROOT / "examples/ci/github-actions.yml").read_text(encoding="utf-8"))
ACTION = yaml.safe_load((ROOT / "action.yml").read_text(encoding="utf-8"))


def shell(script, **variables):
    return subprocess.run(
        ["bash", "-e", "-c", script],
        env=os.environ | {name: str(value) for name, value in variables.items()},
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
        check=False,
    )


def action_step(word, **variables):
    [script] = [step["run"] for step in ACTION["runs"]["steps"] if word in step.get("run", "")]
    files = {name: Path(name).absolute() for name in ("GITHUB_PATH", "GITHUB_OUTPUT")}
    summary = Path("summary").absolute()
    return shell(
        script,
        GITHUB_ACTION_PATH=ROOT,
        RUNNER_TEMP=Path("the runner").absolute(),
        GITHUB_STEP_SUMMARY=summary,
        **files,
        **variables,
    )


def test_the_workflow_catches_a_pull_request_with_the_archive_of_the_action():
    assert action_step(" key").returncode == 0
    assert re.fullmatch(r"key=parsecheck-\S+\n", Path("GITHUB_OUTPUT").read_text())
    done = action_step(" install", ARCHIVE="")
    assert done.returncode == 0, done.stderr
    [archive] = Path(".parsecheck-archive").iterdir()
    assert re.fullmatch(r"parsecheck-[\d.]+-linux-\w+\.tar\.gz", archive.name)

    folder = Path(Path("GITHUB_PATH").read_text().strip())
    listing = shell('ldd "$PROGRAM"', PROGRAM=(folder / "parsecheck").resolve()).stdout
    loaded = re.findall(r"(\S+) => (.+) \(", listing)
    assert {name for name, path in loaded if "the runner" not in path} <= {"libc.so.6", "libm.so.6"}
    assert "Lesser" in (folder / "../share/doc/parsecheck/licences/libgmp").read_text()

    for checkout in (Path(), Path("base")):
        shutil.copytree(Path(lark.__file__).parent, checkout / "lark")
    faulty = Path("lark/parsers/lalr_parser.py")
    fault = "\nLALR_Parser.parse = lambda *arguments, **more: exit('broken')\n"
    faulty.write_text(faulty.read_text() + fault)
    steps = WORKFLOW["jobs"]["search"]["steps"]
    [search] = [step for step in steps if step.get("name") == "Against the base"]
    short = search["run"].replace("--time 2m", "--cases 4 --max-findings 1 --install")
    path = f"{folder}:{os.environ['PATH']}"
    done = shell(short, PATH=path, SEED=1, SHARD="1/1", **WORKFLOW["env"])
    assert done.returncode == 1, done.stderr
    earlier = json.loads(Path("out/run.json").read_text())["against"]
    assert earlier["adapter"]["path"].endswith("base/lark")

    assert action_step(" report", FOLDER="out").returncode == 1
    assert "## parsecheck: fail" in Path("summary").read_text()
    [sarif] = json.loads(Path("out/report/parsecheck.sarif").read_text())["runs"]
    assert len(sarif["results"]) == 1


@pytest.fixture
def scoreboard():
    """A page with a right tool that takes few features, and a faulty one."""
    right = toy('--hello {"name":"right"}')
    validate(right, "--search", "exhaustive", "--cases", 3, "--out", "runs/right", status=0)
    validate(toy("--fault drops-empty-nodes"), "--cases", 30, "--out", "runs/wrong", status=1)
    assert parsecheck("report", "runs", "--scoreboard", "page.html").returncode == 1
    return Path("page.html").read_text(encoding="utf-8")


def cells(page, tool):
    features = re.findall(r'<th class="feature"><span>(.*?)<', page)
    [row] = re.findall(f"<tr><th>{tool}</th>.*", page)
    return dict(zip(features, re.findall(r'<td class="(\w+)"', row), strict=True))


def test_the_scoreboard_tells_untested_from_passed_and_failed(scoreboard):
    right, wrong = cells(scoreboard, "right"), cells(scoreboard, "toy")
    assert (right["empty rule"], right["recursion"]) == ("passed", "untested")
    assert (wrong["empty rule"], wrong["recursion"]) == ("failed", "passed")
    for target in re.findall(r'href="#(.*?)"', scoreboard):
        assert f'<article id="{target}">' in scoreboard
    assert run("report", "runs/wrong", status=1)["cpu_seconds"] > 0
