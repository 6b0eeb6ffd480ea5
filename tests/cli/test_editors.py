"""What editors rely on: positions in real text, error recovery, and reparsing after edits."""

import json
import os
from pathlib import Path

import lark
import pytest

from harness import ADAPTERS, parsecheck, python, run, toy, validate
from test_expected_tokens import copy_with_fault
from test_operators import node, symbol
from test_other_adapters import converse
from test_reproducers import sh

# S -> A b; A -> a E; E -> ε
RULES = {
    "S": node("sequence", symbol("A"), symbol("b")),
    "A": node("sequence", symbol("a"), symbol("E")),
}
LANGUAGE = {
    "grammar": {
        "start": "S",
        "terminals": ["a", "b"],
        "nonterminals": ["S", "A", "E"],
        "rules": [
            {"lhs": lhs, "body": body} for lhs, body in (RULES | {"E": node("sequence")}).items()
        ],
    },
    "tokens": {"a": {"start": "😀", "tail": "01"}, "b": {"start": "<", "end": ">"}},
    "skipped": [{"start": " "}, {"start": "#", "end": "\n"}],
}
SENTENCE, BROKEN = " 😀1 #\n<é> ", "😀 ? <>"
TREE = [["S", 0, 1, 9], ["A", 1, 1, 3], ["a", 2, 1, 3], ["E", 2, 3, 3], ["b", 1, 6, 9]]
REPAIR = [["S", 0, 0, 6], ["a", 1, 0, 1], ["", 1, 2, 3], ["b", 1, 4, 6]]
EVERYTHING = {"recovery": True, "edits": True}


def changed(nodes, *new):
    return [next((other for other in new if other[0] == old[0]), old) for old in nodes]


def replayed(text, *results, edits=(), claims=EVERYTHING, language=LANGUAGE):
    case = language | {"documents": [{"text": text, "edits": edits}]}
    finding = {"format": "parsecheck-finding", "version": 1, "kind": "crash", "case": case}
    Path("f.json").write_text(json.dumps(finding | {"expected": "", "got": "", "tool": "canned"}))
    adapter = python(ADAPTERS / "canned_text.py", *map(json.dumps, [claims, *results]))
    return parsecheck("replay", "f.json", "--adapter", adapter)


def assert_verdict(done, kind):
    assert done.returncode == (1 if kind else 0), done.stdout + done.stderr
    assert (kind or "") in done.stdout


@pytest.mark.parametrize(
    ("nodes", "kind"),
    [
        (TREE, None),
        (changed(TREE, ["S", 0, 0, 10]), None),
        (changed(TREE, ["A", 1, 1, 6], ["E", 2, 6, 6]), None),
        (changed(TREE, ["E", 2, None, None]), None),
        (changed(TREE, ["E", 2, 7, 7]), "wrong-span"),
        (changed(TREE, ["A", 1, 0, 3]), "wrong-span"),
        (changed(TREE, ["a", 2, 1, 4]), "wrong-span"),
        (changed(TREE, ["a", 2, -1, 3]), "wrong-span"),
        (changed(TREE, ["b", 1, None, None]), "wrong-span"),
        (changed(TREE, ["E", 1, 3, 3]), "wrong-tree"),
        (TREE[:-1], "wrong-tree"),
    ],
)
def test_the_nodes_of_a_sentence_are_judged(nodes, kind):
    assert_verdict(replayed(SENTENCE, {"accept": True, "nodes": nodes}), kind)


@pytest.mark.parametrize(
    ("nodes", "kind"),
    [
        (REPAIR, None),
        ([["", 0, 0, 6]], None),
        ([*REPAIR[:2], REPAIR[3]], "wrong-recovery"),
        (REPAIR[:3], "wrong-recovery"),
        ([REPAIR[0], ["", 1, 0, 6], REPAIR[3]], "wrong-recovery"),
        (changed(REPAIR, ["S", 0, 0, 5]), "wrong-recovery"),
        (changed(REPAIR, ["a", 1, 0, 2]), "wrong-recovery"),
        ([["", 0, 0, 7]], "wrong-recovery"),
        (changed(REPAIR, ["S", 0, 6, 6]), "wrong-recovery"),
    ],
)
def test_any_repair_will_do_that_covers_the_text_in_order(nodes, kind):
    assert_verdict(replayed(BROKEN, {"accept": False, "nodes": nodes}), kind)


def test_an_error_must_be_reported_exactly_for_a_non_sentence():
    assert_verdict(replayed(BROKEN, {"accept": True, "nodes": REPAIR}), "accepts-non-sentence")
    assert_verdict(replayed(SENTENCE, {"accept": False, "nodes": TREE}), "rejects-sentence")
    assert_verdict(replayed(BROKEN, {"accept": False}, claims={}), None)


def test_a_reparse_is_blamed_only_if_a_fresh_parse_is_right():
    right, wrong = ({"accept": True, "nodes": nodes} for nodes in (TREE, TREE[:-1]))
    retype = [{"from": 2, "to": 3, "insert": "0"}]
    assert_verdict(replayed(SENTENCE, right, right, edits=retype), None)
    assert_verdict(replayed(SENTENCE, right, wrong, edits=retype), "wrong-reparse")
    shift = [{"from": 0, "to": 0, "insert": " "}]
    assert_verdict(replayed(SENTENCE, right, right, edits=shift), "wrong-span")
    assert replayed(SENTENCE, right, right, edits=retype, claims={}).returncode == 3


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"edits": [{"from": 3, "to": 99, "insert": ""}]}, "expected a part of the text"),
        ({"edits": [{"from": 0, "to": 0, "insert": ""}]}, "one for each version"),
        ({"language": LANGUAGE | {"skipped": [{"start": "0"}]}}, "begins a token"),
        ({"claims": {"text": False, "edits": True}}, 'this needs "text":true'),
    ],
)
def test_bad_input_is_named(change, said):
    done = replayed(SENTENCE, {"accept": True, "nodes": TREE}, **change)
    assert done.returncode == 2
    assert said in done.stderr


def test_a_tool_that_claims_nothing_gets_no_text():
    validate(toy(), "--cases", 60, "--log", "log", status=0)
    requests = [
        json.loads(line[1:]) for line in Path("log").read_text().splitlines() if line[0] == ">"
    ]
    assert {request["op"] for request in requests} == {"hello", "grammar", "parse"}


@pytest.mark.parametrize("name", ["lezer-text", "tree-sitter-text", "lark-lalr-text", "antlr-text"])
def test_a_shipped_adapter_counts_code_points(name):
    rules = [{"lhs": "S", "body": RULES["S"]}, {"lhs": "A", "body": symbol("a")}]
    grammar = LANGUAGE["grammar"] | {"nonterminals": ["S", "A"], "rules": rules}
    documents = [{"text": text, "edits": []} for text in (SENTENCE, BROKEN)]
    requests = [
        LANGUAGE | {"op": "text", "grammar": grammar},
        {"op": "read", "documents": documents},
    ]
    [sentence], [broken] = converse(name, *requests)[1]["results"]
    assert sentence["nodes"][1:] == [TREE[1], TREE[2], TREE[4]]
    assert (sentence["accept"], broken["accept"]) == (True, False)


def package_of(name):
    return Path(converse(name, {"op": "hello"})[0]["path"])


def assert_planted(name, kind, cases, monkeypatch):
    """The copy has a finding of this kind, with a reproducer if any, and the real tool has not."""
    flags = ["--cases", cases, "--seed", 1, "--jobs", 1, "--max-findings", 1]
    [finding] = run("validate", name, *flags, status=1)["findings"]
    assert finding["kind"] == kind
    [document] = finding["case"]["documents"]
    assert len(document["text"]) <= 4
    assert len(document["edits"]) == (kind == "wrong-reparse")
    assert parsecheck("replay", finding["file"]).returncode == 1
    monkeypatch.undo()
    assert parsecheck("replay", finding["file"]).returncode == 0
    return finding


def test_a_wrong_position_in_a_copy_of_lark_is_found():
    right = "res_meta.end_pos = getattr(last_meta, 'container_end_pos', last_meta.end_pos)"
    wrong = "res_meta.end_pos = last_meta.start_pos + 1"
    copy = copy_with_fault(Path(lark.__file__).parent, "parse_tree_builder.py", right, wrong)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(copy.parent), prepend=os.pathsep)
        assert "reproducer" in assert_planted("lark-lalr-text", "wrong-span", 40, patch)


def test_a_broken_recovery_in_a_copy_of_lezer_is_found():
    right = "this.storeNode(0 /* Term.Err */, this.pos, nextEnd,"
    wrong = right.replace("nextEnd", "this.pos")
    scope = package_of("lezer-text").parent
    copy = copy_with_fault(scope, "lr/dist/index.cjs", right, wrong, "node_modules")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LEZER", str(copy / "generator"))
        assert_planted("lezer-text", "wrong-recovery", 20, patch)


def test_a_stale_memo_in_a_copy_of_ohm_is_found():
    right = "if (pos + memoRec.examinedLength > invalidatedIdx)"
    wrong = right.replace("examinedLength", "matchLength")
    copy = copy_with_fault(package_of("ohm"), "dist/ohm.cjs", right, wrong)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("OHM", str(copy))
        finding = assert_planted("ohm-incremental", "wrong-reparse", 20, patch)
    assert "reproducer" in finding


def test_moo_is_judged_by_the_first_match():
    """Its own defect needs two rules of one character, and hides no other finding."""
    [finding] = run("validate", "moo", "--cases", 60, "--seed", 1, "--jobs", 1, status=1)[
        "findings"
    ]
    assert (finding["expected"], finding["got"]) == (
        "by first match, rule 0 at 0-1",
        "rule 1 at 0-1",
    )
    assert sh(finding["reproducer"]["script"]).returncode == 1
