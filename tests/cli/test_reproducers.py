"""A reproducer fails if the tool's answer is not the one that it is given, and else it passes."""

import json
import re
import subprocess
import tempfile
from pathlib import Path

import pytest

from harness import PATIENCE, python, run, validate
from test_other_adapters import converse
from test_shipped_tools import grammar, with_defective_lark

LIST = grammar("S -> S a A", "S -> b", "A -> b")
SUMS = grammar("E -> E p E", "E -> n")
N = [1, "n"]
LEFT, RIGHT = [0, [0, N, "p", N], "p", N], [0, N, "p", [0, N, "p", N]]
WITH_POSITIONS = "bison-lalr byacc lemon menhir-lalr lark-lalr ply-lalr jison-slr".split()
LR_TOOLS = [*WITH_POSITIONS, "tree-sitter", "lezer"]
GENERAL_TOOLS = ["bison-glr", "lark-earley", "nearley"]


def sh(script):
    with tempfile.TemporaryDirectory(dir=".") as folder:
        return subprocess.run(
            ["sh", "-c", script], cwd=folder, capture_output=True, text=True, timeout=PATIENCE
        )


def check(name, *trials):
    """Each trial is a request, and whether the answer in it is the true one."""
    replies = converse(name, *({"op": "reproduce"} | request for request, _ in trials))
    for reply, (_, is_true) in zip(replies, trials):
        assert reply.get("asserts"), reply
        done = sh(reply["script"])
        said = reply["script"] + done.stdout + done.stderr
        assert (done.returncode == 0) == is_true, said
        assert done.returncode not in (125, 126, 127), said
        assert len(reply["script"].splitlines()) <= 20, said
        assert not re.search(r"\b[TNn]_\w", reply["script"])


def about(kind, subject, word=None, status="ok", **right):
    case = {"grammar": subject} | ({} if word is None else {"word": word.split()})
    return {"kind": kind, "case": case, "right": ({"status": status} if status else {}) | right}


@pytest.mark.parametrize("name", LR_TOOLS + GENERAL_TOOLS)
def test_a_verdict_on_a_word_is_asserted(name):
    check(
        name,
        (about("rejects-sentence", LIST, "b a b", accept=True), True),
        (about("rejects-sentence", LIST, "b a", accept=True), False),
        (about("accepts-non-sentence", LIST, "b b", accept=False), True),
        (about("accepts-non-sentence", LIST, "b", accept=False), False),
    )


@pytest.mark.parametrize("name", [*WITH_POSITIONS, "nearley"])
def test_an_error_position_is_asserted(name):
    check(
        name,
        (about("wrong-error-position", LIST, "b a", accept=False, error_at=2), True),
        (about("wrong-error-position", LIST, "b a", accept=False, error_at=1), False),
        (about("wrong-error-position", LIST, "b b", accept=False, error_at=1), True),
    )


@pytest.mark.parametrize("name", LR_TOOLS)
def test_a_conflict_or_its_absence_is_asserted(name):
    check(
        name,
        (about("missed-conflict", SUMS, status="conflict"), True),
        (about("missed-conflict", LIST, status="conflict"), False),
        (about("spurious-conflict", LIST), True),
        (about("spurious-conflict", SUMS), False),
        (about("crash", SUMS, status=None), True),
    )


@pytest.mark.parametrize("name", [*LR_TOOLS, "antlr-sll"])
def test_a_tree_is_asserted(name):
    subject = grammar("S -> A a", "S -> B b", "A -> c", "B -> c")
    check(
        name,
        (about("wrong-tree", subject, "c a", accept=True, trees=[[0, [2, "c"], "a"]]), True),
        (about("wrong-tree", subject, "c a", accept=True, trees=[[0, [3, "c"], "a"]]), False),
    )


def test_chevrotain_is_asserted_on_words_and_trees():
    subject = grammar("S -> a A", "S -> b B", "A -> c", "B -> c")
    check(
        "chevrotain",
        (about("wrong-tree", subject, "a c", accept=True, trees=[[0, "a", [2, "c"]]]), True),
        (about("wrong-tree", subject, "a c", accept=True, trees=[[1, "b", [3, "c"]]]), False),
        (about("rejects-sentence", subject, "a", accept=True), False),
        (about("crash", subject), True),
    )


@pytest.mark.parametrize("name", GENERAL_TOOLS)
def test_all_trees_are_asserted(name):
    check(
        name,
        (about("lost-tree", SUMS, "n p n p n", accept=True, trees=[LEFT, RIGHT]), True),
        (about("lost-tree", SUMS, "n p n", accept=True, trees=[[0, N, "p", N], LEFT]), False),
    )


def repeated(letter):
    byte = {"kind": "bytes", "ranges": [[ord(letter)] * 2]}
    return {"kind": "repeat", "min": 1, "max": None, "parts": [byte]}


@pytest.mark.parametrize(
    "name", "re2 pcre2-jit pcre2-dfa glibc std-regex python-re javascript ragel".split()
)
def test_a_match_is_asserted(name):
    request = {"kind": "wrong-match", "case": {"text": "baa"}, "tree": repeated("a")}
    request |= {"pattern": "a+", "flags": ""}
    check(
        name,
        (request | {"kind": "crash", "right": {"full": False, "spans": [[1, 2], [1, 3]]}}, True),
        (request | {"right": {"full": True, "spans": [[0, 3]]}}, False),
    )


@pytest.mark.parametrize("name", ["flex", "re2c", "re2c-bitmaps", "ragel-scanner"])
def test_tokens_are_asserted(name):
    rules = [{"tree": repeated(letter), "conditions": [0]} for letter in "ab"]

    def trial(text, *tokens):
        scanner = {"conditions": 1, "rules": rules}
        case = {"kind": "wrong-tokens", "case": {"text": text}, "scanner": scanner}
        return case | {"right": {"tokens": tokens}}

    check(
        name,
        (trial("aabcb", [0, 0, 2], [1, 2, 3]), True),
        (trial("abab", [0, 0, 1], [1, 1, 2], [0, 2, 3], [1, 3, 4]), True),
        (trial("aab", [0, 0, 1], [1, 1, 3]), False),
        (trial("aab", [0, 0, 2]), False),
    )


@with_defective_lark
def test_the_right_answer_comes_from_parsecheck():
    Path("g.bnf").write_text("S -> a | a S | ε\n", encoding="utf-8")
    [finding] = run("shrink", "lark-earley", "--grammar", "g.bnf", "a", status=1)["findings"]
    script = finding["reproducer"]["script"]
    assert "['s(a(a))', 's(a)']" in script
    assert "AssertionError" in sh(script).stderr


ASSERTER = """
import json, sys
hello = {"name": "no", "version": "1", "kind": "regex", "search": "first", "reproduces": True}
for line in sys.stdin:
    request = json.loads(line)
    script = f"# {json.dumps(request.get('right'))}\\n{sys.argv[1]}"
    print(json.dumps({
        "hello": hello,
        "regex": {"status": "ok"},
        "match": {"results": [{"full": False, "search": None} for _ in request.get("texts", [])]},
        "reproduce": {"script": script, "asserts": True},
    }[request["op"]]), flush=True)
"""


@pytest.mark.parametrize(
    ("script", "is_kept"), [("false", True), ("true", False), ("no-such-tool", False)]
)
def test_a_script_that_asserts_is_kept_only_if_it_fails(script, is_kept):
    document = validate(python("-c", ASSERTER, script), "--cases", 5, "--max-findings", 1, status=1)
    [finding] = document["findings"]
    assert ("reproducer" in finding) == is_kept
    if is_kept:
        right = json.loads(finding["reproducer"]["script"].splitlines()[0][1:])
        assert right == {"full": True, "spans": [[0, len(finding["case"]["text"])]]}
