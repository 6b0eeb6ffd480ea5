"""A tool that claims "expected" lists exactly the tokens that could have come."""

import os
import shutil
from pathlib import Path

import lark
import pytest

from harness import parsecheck, run, toy, validate
from test_operators import with_operators
from test_other_adapters import converse, load, parse
from test_reproducers import LIST, about, check

FAULTY = "--expected --fault never-expects-the-end"
TOOLS = ["bison-lac", "bison-canonical", "lark-earley-dynamic"]


def copy_with_fault(package, file, right, wrong, folder="planted"):
    """Copies an installed package into the folder, and changes one place in it."""
    copy = Path(folder, Path(package).name).absolute()
    shutil.copytree(package, copy)
    source = (copy / file).read_text(encoding="utf-8")
    assert source.count(right) == 1
    (copy / file).write_text(source.replace(right, wrong), encoding="utf-8")
    return copy


@pytest.mark.parametrize("method", ["lalr", "general"])
def test_a_correct_tool_passes_with_and_without_operators(method):
    adapter = with_operators("none", "--class", method, "--trees", "one", "--expected")
    document = validate(adapter, "--cases", 50, status=0)
    assert document["counts"]["expected tokens"]["compared"] > 200


def test_a_wrong_set_is_found_with_operators_too():
    Path("g.ebnf").write_text("S -> a+ b?\n", encoding="utf-8")
    adapter = with_operators("none", *FAULTY.split())
    arguments = ["--adapter", adapter, "--grammar", "g.ebnf", "a", "b", "b", "--log", "log"]
    [finding] = run("shrink", *arguments, status=1)["findings"]
    assert '"body"' in Path("log").read_text(encoding="utf-8")
    assert finding["kind"] == "wrong-expected"
    assert finding["got"].endswith("it lacks {the end}")


def test_a_baseline_knows_the_finding():
    validate(toy(FAULTY), "--cases", 30, "--out", "old", status=1)
    assert validate(toy(FAULTY), "--cases", 30, "--baseline", "old", status=0)["known"]


def test_the_list_is_not_judged_unless_claimed_and_is_required_if_it_is():
    validate(toy(FAULTY + ' --hello {"expected":false}'), "--cases", 20, status=0)
    done = parsecheck("validate", "--adapter", toy('--hello {"expected":true}'), "--cases", 20)
    assert done.returncode == 2
    assert "expected" in done.stderr


@pytest.mark.parametrize("name", TOOLS)
def test_a_shipped_tool_lists_them_and_its_reproducer_asserts_them(name):
    results = converse(name, load(LIST), parse("", "b b", "b a"))[1]["results"]
    assert [sorted(result["expected"]) for result in results] == [["b"], ["", "a"], ["b"]]
    check(
        name,
        (about("wrong-expected", LIST, "b b", accept=False, expected=["", "a"]), True),
        (about("wrong-expected", LIST, "b b", accept=False, expected=["", "b"]), False),
    )


def test_a_fault_in_a_copy_of_lark_is_found(monkeypatch):
    right = "{item.expect.name for item in to_scan}"
    wrong = "{item.expect.name for item in to_scan if item.ptr == 0}"
    copy = copy_with_fault(Path(lark.__file__).parent, "parsers/xearley.py", right, wrong)
    monkeypatch.setenv("PYTHONPATH", str(copy.parent), prepend=os.pathsep)
    flags = ["--cases", 6, "--seed", 1, "--jobs", 1]
    findings = run("validate", "lark-earley-dynamic", *flags, status=1)["findings"]
    assert "wrong-expected" in [finding["kind"] for finding in findings]
