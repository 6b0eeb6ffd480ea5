"""The shipped adapters, with the real tools behind them."""

import json
import re
import subprocess
from pathlib import Path

import lark
import pytest

from harness import PATIENCE, ROOT, parsecheck, python, run, validate

TOOLS = json.loads((ROOT / "adapters" / "tools.json").read_text(encoding="utf-8"))["tools"]
with_defective_lark = pytest.mark.skipif(
    lark.__version__ != "1.1.5", reason="the known defects are those of Lark 1.1.5"
)


def grammar(*rules, **more):
    rows = [rule.split() for rule in rules]
    nonterminals = list(dict.fromkeys(row[0] for row in rows))
    symbols = dict.fromkeys(symbol for row in rows for symbol in row[2:])
    return {
        "start": nonterminals[0],
        "terminals": [symbol for symbol in symbols if symbol not in nonterminals],
        "nonterminals": nonterminals,
        "rules": [{"lhs": row[0], "rhs": row[2:]} for row in rows],
        **more,
    }


def ask(name, subject, *words):
    """The adapter's status for a grammar, and its results for words."""
    [command] = [tool["command"] for tool in TOOLS if tool["name"] == name]
    requests = [{"op": "hello", "protocol": 1}, {"op": "grammar", "grammar": subject}]
    if words:
        requests.append({"op": "parse", "words": [word.split() for word in words]})
    done = subprocess.run(
        [part.replace("{adapters}", str(ROOT / "adapters")) for part in command],
        input="".join(json.dumps(request) + "\n" for request in requests),
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
        check=True,
    )
    replies = [json.loads(line) for line in done.stdout.splitlines()]
    return replies[1]["status"], replies[-1].get("results")


@pytest.mark.parametrize("name", ["bison-lalr", "lark-lalr", "lark-earley"])
def test_trees_and_error_positions_keep_the_names_of_the_request(name):
    awkward = grammar('%% -> " %% */', "%% -> error")
    assert ask(name, awkward, '" error */', '" */', '" error', "") == (
        "ok",
        [
            {"accept": True, "trees": [[0, '"', [1, "error"], "*/"]]},
            {"accept": False, "error_at": 1},
            {"accept": False, "error_at": 2},
            {"accept": False, "error_at": 0},
        ],
    )


@pytest.mark.parametrize("name", ["bison-lalr", "lark-lalr"])
@pytest.mark.parametrize("rules", [["S -> S S", "S -> a"], ["S -> a", "S -> A", "A -> a"]])
def test_both_kinds_of_conflict_are_reported(name, rules):
    assert ask(name, grammar(*rules))[0] == "conflict"


def test_bison_gets_precedence():
    ranked = grammar("E -> E ^ E", "E -> n", precedence=[{"assoc": "right", "terminals": ["^"]}])
    _, [result] = ask("bison-lalr", ranked, "n ^ n ^ n")
    assert result["trees"] == [[0, [1, "n"], "^", [0, [1, "n"], "^", [1, "n"]]]]


def test_the_stack_limit_of_bison_is_no_rejection():
    assert ask("bison-lalr", grammar("S -> a S", "S ->"), "a " * 20_000)[1] == [{"limit": True}]


def test_bison_is_cleared():
    document = run("validate", "bison-lalr", "--cases", 100, "--seed", 1, status=0)
    assert document["cases"] == 100
    assert document["skipped"] < 25


@with_defective_lark
@pytest.mark.parametrize(
    ("name", "kind"), [("lark-lalr", "spurious-conflict"), ("lark-earley", "lost-tree")]
)
def test_a_defect_of_lark_is_found_shrunk_and_replayed(name, kind):
    limits = ["--cases", 5000, "--max-findings", 1]
    [finding] = run("validate", name, *limits, "--seed", 3, "--jobs", 1, status=1)["findings"]
    assert finding["kind"] == kind
    assert len(finding["case"]["grammar"]["rules"]) <= 6
    assert parsecheck("replay", finding["file"]).returncode == 1


@with_defective_lark
@pytest.mark.parametrize("seed", [1, 2])
def test_the_earley_defect_of_lark_is_one_finding(seed):
    flags = ["--cases", 30, "--seed", seed, "--jobs", 1]
    [finding] = run("validate", "lark-earley", *flags, status=1)["findings"]
    assert [rule["rhs"] for rule in finding["case"]["grammar"]["rules"]] == [["a"], ["A"], ["a"]]


@pytest.mark.parametrize("variable", ["BISON", "TCC", "M4", "PARSECHECK_PYTHON"])
def test_a_missing_program_is_no_defect(variable):
    done = parsecheck("validate", "bison-lalr", "--cases", 5, env={variable: "/no/such/program"})
    assert done.returncode == 2
    assert "apt-get install" in done.stderr


def test_the_tools_are_listed_with_a_version_or_how_to_get_them():
    done = parsecheck("list", "tools", env={"BISON": "/no/such/program"})
    assert done.returncode == 0
    assert all(tool["name"] in done.stdout for tool in TOOLS)
    assert lark.__version__ in done.stdout
    assert re.search("install.* bison", done.stdout)


def test_the_adapter_in_the_manual_works():
    page = (ROOT / "docs" / "tools" / "adapters.md").read_text(encoding="utf-8")
    [source] = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    Path("my_adapter.py").write_text(source, encoding="utf-8")
    document = validate(python("my_adapter.py"), "--cases", 40, status=0)
    assert document["skipped"] < 20


def test_a_long_rule_is_no_defect_of_bison(tmp_path):
    rules = [{"lhs": "S", "rhs": ["a"] * 300}]
    grammar = {"start": "S", "terminals": ["a"], "nonterminals": ["S"], "rules": rules}
    finding = {"format": "parsecheck-finding", "version": 1, "kind": "crash", "tool": "bison-lalr"}
    finding |= {"case": {"grammar": grammar, "word": ["a"] * 300}, "expected": "", "got": ""}
    (tmp_path / "long.json").write_text(json.dumps(finding))
    assert run("replay", "long.json", status=0)["verdict"] == "pass"
