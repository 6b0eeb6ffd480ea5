"""What a parser generator is judged on: the class `some`, repeated trees, and precedence."""

import json
from pathlib import Path

import pytest

from harness import parsecheck, python, run, toy, validate

SOME = '--hello {"class":"some"}'


def shrink(tool, grammar, *word, status):
    Path("g.bnf").write_text(grammar, encoding="utf-8")
    return run("shrink", tool, "--grammar", "g.bnf", *word, status=status)


@pytest.mark.parametrize("method", ["ll", "slr"])
def test_most_cases_are_judged_of_a_tool_that_builds_some_grammars(method):
    document = validate(toy(f"--class {method} {SOME}"), "--cases", 150, status=0)
    assert 0 < document["skipped"] < 50


def test_what_such_a_tool_builds_is_judged_outside_ll_too():
    faulty = toy(f"--class lalr --fault overwrites-reduction {SOME}")
    [finding] = validate(faulty, "--cases", 3000, "--max-findings", 1, status=1)["findings"]
    assert finding["kind"] == "rejects-sentence"


def test_a_tool_that_builds_nothing_is_undecided():
    hello = {"name": "idle", "version": "1", "kind": "parser", "class": "some", "trees": "none"}
    reply = json.dumps(hello | {"status": "conflict"})
    Path("idle.py").write_text(f"import sys\nfor _ in sys.stdin: print({reply!r}, flush=True)\n")
    assert validate(python("idle.py"), "--cases", 30, status=3)["skipped"] == 30


def test_the_defect_of_chevrotain_is_found_and_needs_an_empty_rule():
    document = run("validate", "chevrotain", "--cases", 150, "--seed", 1, "--jobs", 1, status=1)
    assert document["skipped"] < 60
    for finding in document["findings"]:
        assert finding["kind"] == "rejects-sentence"
        assert [] in [rule["rhs"] for rule in finding["case"]["grammar"]["rules"]]


@pytest.mark.parametrize(
    ("grammar", "status"),
    [
        ("S -> A a\nA -> a | ε\n", 3),
        ("S -> A b\nA -> a b | a\n", 3),
        ("S -> A c\nA -> a b | a\n", 0),
        ("S -> a a b | a a c\n", 0),
    ],
)
def test_chevrotain_is_judged_only_where_the_first_alternative_that_fits_is_right(grammar, status):
    shrink("chevrotain", grammar, status=status)


def test_a_release_with_another_interface_is_not_accused():
    Path("package.json").write_text('{"version":"0.1.0","main":"index.js"}')
    Path("index.js").write_text("")
    done = parsecheck("validate", "chevrotain", "--cases", 5, env={"CHEVROTAIN": str(Path.cwd())})
    assert done.returncode == 2
    assert "may not fit this release" in done.stderr


@pytest.mark.parametrize("hello", ['{"repeats_trees":true}', '{"trees":"one"}'])
def test_a_tool_may_say_that_it_repeats_trees(hello):
    repeating = toy(f"--class general --fault empty-tree-again --hello {hello}")
    validate(repeating, "--cases", 40, status=0)


def test_a_tree_that_repeats_have_crowded_out_is_not_lost():
    Path("g.bnf").write_text("S -> ε | A | a\nA -> ε\n", encoding="utf-8")
    repeating = toy('--class general --fault empty-tree-again --hello {"repeats_trees":true}')
    done = parsecheck("shrink", "--adapter", repeating, "--grammar", "g.bnf")
    assert done.returncode != 1
    assert "too many repeated trees" in done.stdout


@pytest.mark.parametrize("tool", ["nearley", "bison-glr"])
def test_duplicate_rules_make_no_repeated_tree(tool):
    shrink(tool, "S -> a | a S | a S\n", status=0)


RIVALS = "%left p\n%left q\nE -> E p E | E q E | A | B\nA -> n{}\nB -> n{}\n"


@pytest.mark.parametrize("tool", ["bison-lalr", "lemon"])
@pytest.mark.parametrize("ranks", [("", ""), (" %prec p", ""), (" %prec p", " %prec p")])
def test_a_conflict_between_reductions_is_sent_if_precedence_cannot_touch_it(tool, ranks):
    Path("g.bnf").write_text(RIVALS.format(*ranks), encoding="utf-8")
    done = parsecheck("shrink", tool, "--grammar", "g.bnf", "--log", "log")
    assert done.returncode != 1
    assert '"status":"conflict"' in Path("log").read_text().replace(" ", "")


def test_a_grammar_that_we_hold_back_is_not_blamed_on_the_tool():
    document = shrink("lemon", RIVALS.format(" %prec p", " %prec q"), status=3)
    assert "parsecheck holds back" in json.dumps(document)
    assert "does not take" not in json.dumps(document)
