"""The adapters for Menhir, ANTLR and tree-sitter, with the real tools behind them."""

import json
import subprocess

import pytest

from harness import PATIENCE, ROOT, parsecheck, run
from test_shipped_tools import TOOLS, grammar

NESTED = grammar('%% -> " %% */', "%% -> error")
LR_ONLY = grammar("S -> a A c", "S -> a B d", "S -> b A d", "S -> b B c", "A -> x", "B -> x")


def converse(name, *requests):
    """The adapter's replies. Only tree-sitter may be missing, since it needs micromamba."""
    [command] = [tool["command"] for tool in TOOLS if tool["name"] == name]
    done = subprocess.run(
        [part.replace("{adapters}", str(ROOT / "adapters")) for part in command],
        input="".join(json.dumps(request) + "\n" for request in requests),
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
        check=False,
    )
    if done.stderr.startswith("tree-sitter is missing"):
        pytest.skip(done.stderr.strip())
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def load(subject):
    return {"op": "grammar", "grammar": subject}


def parse(*words):
    return {"op": "parse", "words": [word.split() for word in words]}


@pytest.mark.parametrize(
    "name", ["menhir", "menhir-lalr", "menhir-canonical", "antlr-ll", "tree-sitter"]
)
def test_a_short_run_clears_the_tool(name):
    if name == "tree-sitter":
        converse(name)
    document = run("validate", name, "--cases", 12, "--seed", 1, "--jobs", 1, status=0)
    assert document["cases"] == 12
    assert document["skipped"] < 6


@pytest.mark.parametrize("name", ["menhir", "antlr-sll", "antlr-ll-exact", "tree-sitter"])
def test_only_whole_sentences_are_accepted(name):
    words = parse('" error */', '" error', "error */", "", "stranger")
    _, reply = converse(name, load(NESTED), words)
    assert reply["results"][0]["trees"] == [[0, '"', [1, "error"], "*/"]]
    assert [result["accept"] for result in reply["results"]] == [True] + [False] * 4


@pytest.mark.parametrize(
    ("name", "status"),
    [
        ("menhir-lalr", "conflict"),
        ("menhir", "ok"),
        ("menhir-canonical", "ok"),
        ("tree-sitter", "ok"),
    ],
)
def test_each_mode_has_its_own_class(name, status):
    replies = converse(name, load(LR_ONLY), load(grammar("S -> S S", "S -> a")))
    assert [reply["status"] for reply in replies] == [status, "conflict"]


def test_the_saved_defect_of_tree_sitter_is_still_there():
    path = ROOT / "corpus" / "tools" / "tree-sitter-rule-of-256-symbols.json"
    version = json.loads(path.read_text(encoding="utf-8"))["adapter"]["version"]
    [hello] = converse("tree-sitter", {"op": "hello", "protocol": 1})
    if hello["version"] != version:
        pytest.skip(f"the defect is one of version {version}")
    assert run("replay", path, status=1)["findings"][0]["kind"] == "rejects-sentence"


def test_antlr_refuses_indirect_left_recursion_and_goes_on():
    indirect = grammar("S -> A a", "A -> S b", "A -> b")
    refusal, success = converse("antlr-ll", load(indirect), load(NESTED))
    assert refusal["status"] == "refused"
    assert "mutually left-recursive" in refusal["message"]
    assert success["status"] == "ok"


def test_exponential_prediction_is_no_hang_of_antlr():
    choices = ["A", "", "b S c S", "B", "c S S", "c S"]
    rules = [*(f"S -> {choice}" for choice in choices), "B ->", "B -> a S", "A ->"]
    _, reply = converse("antlr-ll", load(grammar(*rules)), parse("c " * 20, "c c"))
    slow, quick = reply["results"]
    assert slow == {"limit": True}
    assert quick["accept"]


@pytest.mark.parametrize(
    ("name", "variable"),
    [("menhir", "MENHIR"), ("antlr-ll", "ANTLR_JAR"), ("tree-sitter", "TREE_SITTER")],
)
def test_a_missing_build_is_no_defect(name, variable):
    done = parsecheck("validate", name, "--cases", 5, env={variable: "/no/such/build"})
    assert done.returncode == 2
    assert variable in done.stderr
