"""Grammars with EBNF operators reach a tool as they are written."""

import json
import shutil
from pathlib import Path

import lark
import pytest
from toy_operators import OPERATOR_FAULTS

from harness import ADAPTERS, parsecheck, python, run, toy, validate
from test_other_adapters import converse
from test_reproducers import about, check

UNTIL_FOUND = ["--cases", 3000, "--max-findings", 1]


def with_operators(fault, *flags):
    return python(ADAPTERS / "toy_operators.py", fault, *flags)


def symbol(name):
    return {"kind": "symbol", "name": name}


def repeat(part, least, most):
    return {"kind": "repeat", "min": least, "max": most, "parts": [part]}


def node(kind, *parts):
    return {"kind": kind, "parts": list(parts)}


SOME_A = [{"lhs": "S", "body": repeat(symbol("a"), 1, None)}]


def grammars_in(log):
    lines = Path(log).read_text(encoding="utf-8").splitlines()
    return [json.loads(line[1:])["grammar"] for line in lines if '"op":"grammar"' in line]


@pytest.mark.parametrize("method", ["lalr", "ll", "general"])
def test_a_correct_tool_passes_and_most_cases_are_judged(method):
    adapter = with_operators("none", "--class", method, "--errors")
    document = validate(adapter, "--cases", 90, status=0)
    assert document["skipped"] < 20


@pytest.mark.parametrize("fault", OPERATOR_FAULTS)
def test_a_fault_is_caught_shrunk_and_replayed(fault):
    flags = ["--class", "general" if fault.startswith("refuses") else "lalr", "--trees", "one"]
    faulty = with_operators(fault, *flags)
    [finding] = validate(faulty, *UNTIL_FOUND, status=1)["findings"]
    assert finding["kind"] in OPERATOR_FAULTS[fault] | {"wrong-tree"}
    [rule] = finding["case"]["grammar"]["rules"]
    assert json.dumps(rule["body"]).count('"kind"') <= 7
    assert parsecheck("replay", finding["file"], "--adapter", faulty).returncode == 1
    mended = with_operators("none", *flags)
    assert parsecheck("replay", finding["file"], "--adapter", mended).returncode == 0


def test_late_errors_and_wrong_trees_are_shown_as_the_non_sentence_behind_them():
    faulty = with_operators("plus-matches-nothing", "--class", "general", "--errors")
    for rules, word in [("S -> a+ b", ["b", "a"]), ("S -> A+\nA -> a?", [])]:
        Path("g.ebnf").write_text(rules + "\n", encoding="utf-8")
        shrink = ["shrink", "--adapter", faulty, "--grammar", "g.ebnf", *word]
        [finding] = run(*shrink, status=1)["findings"]
        assert finding["kind"] == "accepts-non-sentence"
        assert finding["case"]["grammar"]["rules"] == SOME_A


def test_a_defect_of_plain_rules_is_shown_in_plain_rules():
    faulty = with_operators("none", "--hello", '{"class":"general"}')
    Path("g.ebnf").write_text("S -> S S | a+\n", encoding="utf-8")
    [finding] = run("shrink", "--adapter", faulty, "--grammar", "g.ebnf", status=1)["findings"]
    assert "rhs" in finding["case"]["grammar"]["rules"][0]


def test_only_the_listed_operators_are_sent():
    adapter = with_operators("none", "--hello", '{"operators":["plus"]}')
    validate(adapter, "--cases", 60, "--log", "log", status=0)
    rules = [rule for each in grammars_in("log") for rule in each["rules"]]
    bodies = [rule["body"] for rule in rules if "body" in rule]
    assert bodies
    for body in bodies:
        for row in body["parts"] if body["kind"] == "choice" else [body]:
            pending = list(row["parts"]) if row["kind"] == "sequence" else [row]
            for part in pending:
                assert part["kind"] == "symbol" or (part["min"], part["max"]) == (1, None)
                pending += part.get("parts", [])


def test_an_unknown_operator_is_an_error():
    done = parsecheck("validate", "--adapter", toy('--hello {"operators":["plush"]}'))
    assert done.returncode == 2
    assert "operators[0]" in done.stderr


def test_a_file_keeps_its_operators_and_a_finding_is_read_back():
    faulty = with_operators("plus-matches-nothing")
    Path("g.ebnf").write_text("f ::= ID '(' arg{1,2} ')'\narg ::= ID+ ';'\n", encoding="utf-8")
    done = parsecheck("validate", "--adapter", faulty, "--grammar", "g.ebnf", *UNTIL_FOUND)
    assert done.returncode == 1
    assert "S -> a+\n" in done.stdout
    Path("found.ebnf").write_text("S -> a+\n", encoding="utf-8")
    [finding] = run("shrink", "--adapter", faulty, "--grammar", "found.ebnf", status=1)["findings"]
    assert finding["case"]["grammar"]["rules"] == SOME_A
    assert finding["case"]["word"] == []


def test_an_antlr_grammar_keeps_its_operators_without_its_end_mark():
    Path("G.g4").write_text("grammar G;\ns : 'a'+ EOF ;\n", encoding="utf-8")
    adapter = with_operators("none")
    run("shrink", "--adapter", adapter, "--grammar", "G.g4", "a", "--log", "log", status=0)
    assert grammars_in("log")[0]["rules"][0]["body"] == SOME_A[0]["body"]


def test_a_copy_of_lark_whose_plus_matches_nothing_is_caught():
    copy = Path(shutil.copytree(Path(lark.__file__).parent, "copy/lark")) / "load_grammar.py"
    right = "return self._add_recurse_rule('plus', rule)"
    text = copy.read_text(encoding="utf-8")
    assert right in text
    wrong = "return ST('expansions', [self._add_recurse_rule('plus', rule), ST('expansion', [])])"
    copy.write_text(text.replace(right, wrong), encoding="utf-8")
    flags = ["--cases", 30, "--seed", 1, "--jobs", 1, "--json"]
    done = parsecheck("validate", "lark-lalr", *flags, env={"PYTHONPATH": str(Path.cwd() / "copy")})
    found = [each["case"]["grammar"]["rules"] for each in json.loads(done.stdout)["findings"]]
    assert SOME_A in found


# S -> (a | b A)+ c?;  A -> d*  e
LISTS = {
    "start": "S",
    "terminals": list("abcde"),
    "nonterminals": ["S", "A"],
    "rules": [
        {
            "lhs": "S",
            "body": node(
                "sequence",
                repeat(node("choice", symbol("a"), node("sequence", *map(symbol, "bA"))), 1, None),
                repeat(symbol("c"), 0, 1),
            ),
        },
        {"lhs": "A", "body": node("sequence", repeat(symbol("d"), 0, None), symbol("e"))},
    ],
}
TOOLS = ["lark-lalr", "lark-earley-dynamic-complete", "tree-sitter", "menhir", "lezer", "nearley"]


@pytest.mark.parametrize("name", [*TOOLS, "antlr-ll", "chevrotain"])
def test_a_shipped_adapter_gives_trees_without_helpers(name):
    words = [list("abddec"), list("c")]
    *_, reply = converse(name, {"op": "grammar", "grammar": LISTS}, {"op": "parse", "words": words})
    assert reply["results"][0]["trees"] == [[0, "a", "b", [1, "d", "d", "e"], "c"]]
    assert reply["results"][1]["accept"] is False


def test_a_conflict_that_menhir_follows_with_many_warnings_is_no_crash():
    Path("g.ebnf").write_text("S -> (a | a)+ a\n", encoding="utf-8")
    assert run("shrink", "menhir", "--grammar", "g.ebnf", status=3)["findings"] == []


@pytest.mark.parametrize("name", TOOLS)
def test_a_reproducer_has_the_operators(name):
    check(
        name,
        (about("rejects-sentence", LISTS, "a b d e", accept=True), True),
        (about("rejects-sentence", LISTS, "c", accept=True), False),
    )
