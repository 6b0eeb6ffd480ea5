"""`ambiguity` in the terms of the user's file, and with a baseline."""

import json
import re
from pathlib import Path

from harness import parsecheck, run

HELPER = re.compile(r"_(list|rest|more|except|at_end|input|primary|\d)")

BLOCKS = """grammar T;
file: head block EOF;
head: 'h' (NAME | NAME NAME)* ':';
block: '{'
       (NAME | NAME NAME)* '}';
NAME: [x-z];
WS: ' ' -> skip;
"""


def test_a_cause_points_at_its_construct_and_has_a_text(save):
    grammar = save(BLOCKS.replace("'h' (NAME | NAME NAME)* ':'", "'h' NAME* | 'h' NAME* NAME*"))
    causes = run("ambiguity", grammar, status=1)["ambiguities"]
    places = {(m["line"], m["column"]) for c in causes for m in c["moves"] if "line" in m}
    assert (5, 8) in places
    for cause in causes:
        save(cause["text"], "text")
        assert run("parse", grammar, "--text", "text", status=0)["count"] != "1"
    shown = parsecheck("ambiguity", grammar).stdout
    assert "T.g4:5:8  (NAME | NAME NAME)* in block" in shown


def test_equal_repeats_are_told_apart(save):
    grammar = save(BLOCKS.replace("head block", "block").replace("head:", "unused:"))
    assert "T.g4:5:8" in parsecheck("ambiguity", grammar).stdout


def test_no_helper_is_ever_named(save):
    grammar = save(
        "grammar T;\ns: (e ';'?)* 'a'? 'b'? 'c'? 'd'? 'e'? EOF?;\n"
        "e: e '.' 'n'? | '-' 'n'? e | e ('+' | '-' '-') e | 'n' | '(' e ')';"
    )
    word = ["n", "+", "n", "a", "c", "e"]
    for command in (
        ["ambiguity", grammar, "--verbose", "--budget", 3_000_000],
        ["analyze", grammar, "--conflicts", "--budget", 3_000_000],
        ["parse", grammar, *word, "--trace"],
        ["parse", grammar, *word, "--dot"],
        ["parse", grammar, *word, "--dot", "forest"],
        ["suite", grammar, "--json"],
        ["compare", grammar, save("grammar U; s: 'n';", "U.g4")],
    ):
        shown = parsecheck(*command).stdout
        assert shown and not HELPER.search(shown.replace(str(grammar.parent), "")), command


def test_a_tree_shows_the_rules_as_written(save):
    grammar = save("list ::= '(' item* ')'\nitem ::= X", "list.ebnf")
    shown = parsecheck("parse", grammar, "(", "X", "X", ")").stdout
    assert shown.endswith("list\n├ (\n├ item\n│ └ X\n├ item\n│ └ X\n└ )\n")


def test_a_long_report_lists_every_place_and_draws_only_some(save):
    rules = "".join(f"S -> k{i} E{i}\nE{i} -> E{i} + E{i} | n\n" for i in range(40))
    shown = parsecheck("ambiguity", save(rules, "many.bnf")).stdout
    assert all(f"many.bnf:{2 * i + 2}:" in shown for i in range(40))
    assert len(shown.splitlines()) < 300 and "--verbose has" in shown


ELSE = "stmt -> if stmt | if stmt else stmt | e\ne -> n"


def test_only_a_new_cause_fails(save):
    run("ambiguity", save(ELSE, "g.bnf"), "--out", "base", status=1)
    moved = save("%start line\nother -> o\n" + ELSE.replace("stmt", "line") + " | other", "g.bnf")
    assert run("ambiguity", moved, "--baseline", "base", status=0)["new_causes"] == 0

    worse = save(ELSE + "\n  | e + e", "g.bnf")
    answer = run("ambiguity", worse.name, "--baseline", "base", "--out", "new", status=1)
    assert [c["word"] for c in answer["ambiguities"] if "in_baseline" not in c] == [
        ["n", "+", "n", "+", "n"]
    ]
    files = ["--sarif", "out.sarif", "--junit", "out.xml", "--html", "out.html"]
    assert len(run("report", "new", *files, status=1)["known"]) == 1
    (result,) = json.loads(Path("out.sarif").read_text())["runs"][0]["results"]
    place = result["locations"][0]["physicalLocation"]
    assert place["artifactLocation"]["uri"] == "g.bnf"
    assert (place["region"]["startLine"], place["region"]["startColumn"]) == (3, 5)


def test_a_new_conflict_that_stays_undecided_is_no_pass(save):
    run("ambiguity", save(ELSE, "g.bnf"), "--out", "base", status=1)
    mirror = save(ELSE + " | p\np -> a p a | b p b | a | b", "g.bnf")
    flags = ["--baseline", "base", "--budget", 2_000_000, "--out", "new"]
    assert run("ambiguity", mirror, *flags, status=3)["against_baseline"] == "undecided"
    assert run("report", "new", status=3)["verdict"] == "undecided"


def test_a_folder_without_a_baseline_is_refused(save):
    done = parsecheck("ambiguity", save(ELSE, "g.bnf"), "--baseline", "nowhere")
    assert done.returncode == 2 and "no run of `ambiguity --out`" in done.stderr


def test_a_predicate_elsewhere_leaves_an_ambiguity_sure(save):
    rules = "grammar T;\ns: a | b | {{ok}}? 'z';\na: {} 'x';\nb: 'x';"
    assert run("ambiguity", save(rules.format("")), status=1)["word"] == ["x"]
    guarded = save(rules.format("{ok}?"))
    assert run("ambiguity", guarded, status=3)["as_modelled"]["word"] == ["x"]
    assert run("ambiguity", guarded, "--as-modelled", status=1)["verdict"] == "ambiguous"
