"""The adapters for parser generators that are Python or JavaScript libraries."""

import json
import re
import subprocess
from pathlib import Path

import pytest

from harness import PATIENCE, ROOT, parsecheck, run, with_this_python

CORPUS = [
    path
    for family in ("lark", "ply", "jison", "lezer", "moo", "ohm")
    for path in sorted((ROOT / "corpus" / "tools").glob(f"{family}-*.json"))
]


@pytest.mark.parametrize("name", ["jison-slr", "nearley"])
def test_a_short_run_clears_a_correct_tool(name):
    assert run("validate", name, "--cases", 20, "--seed", 1, status=0)["skipped"] < 10


def test_accepting_beside_a_shift_is_no_conflict_for_a_tool_that_shifts_the_end():
    Path("list.bnf").write_text("S -> ε | S a\n", encoding="utf-8")
    done = parsecheck("shrink", "jison-lr0", "--grammar", "list.bnf")
    assert done.returncode == 3
    assert "tools differ on whether this is a conflict" in done.stdout + done.stderr


def test_a_late_error_is_shown_as_the_non_sentence_that_it_lets_in():
    Path("late.bnf").write_text("%nonassoc a\nS -> ε | S a S a S\n", encoding="utf-8")
    document = run("shrink", "ply-lalr", "--grammar", "late.bnf", "a", "a", "a", status=1)
    [finding] = document["findings"]
    assert finding["kind"] == "accepts-non-sentence"
    assert finding["case"]["word"] == ["a"] * 4


@pytest.mark.parametrize("path", CORPUS, ids=lambda path: path.stem)
def test_a_saved_defect_replays_and_its_reproducer_runs(path):
    finding = json.loads(path.read_text(encoding="utf-8"))
    if finding["kind"] == "hang":  # its reproducer takes five seconds
        assert run("replay", path, "--timeout", "1s", status=1)["findings"][0]["kind"] == "hang"
        return
    assert parsecheck("replay", path).returncode == 1
    saved = finding["reproducer"]
    Path("reproduce.sh").write_text(with_this_python(saved["script"]), encoding="utf-8")
    done = subprocess.run(
        ["sh", "reproduce.sh"], capture_output=True, text=True, timeout=PATIENCE, check=False
    )
    assert done.returncode == 1
    assert "Error" in done.stderr
    assert not re.search("Cannot find module|ModuleNotFoundError|ReferenceError", done.stderr)


@pytest.mark.parametrize(
    ("name", "variable"), [("jison-lalr", "JISON"), ("lezer", "LEZER"), ("nearley", "NEARLEY")]
)
def test_a_missing_working_copy_is_no_defect(name, variable):
    done = parsecheck("validate", name, "--cases", 5, env={variable: "/no/such/folder"})
    assert done.returncode == 2
    assert variable in done.stderr
