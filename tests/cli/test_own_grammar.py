"""A user's yacc file: its tokens on the command line, and a generator tested on it."""

import shutil
from pathlib import Path

import pytest

from harness import parsecheck, run, toy, validate

STATEMENTS = """
%token NUM "number" IF ELSE
%left '+'
%%
stmt: IF '(' expr ')' stmt | IF '(' expr ')' stmt ELSE stmt | expr end | error ';' ;
end: ';' label ;
label: %empty | ':' ;
expr: expr '+' expr | expr '+' '[' NUM ']' | NUM ;
"""


@pytest.fixture(autouse=True)
def statements(in_empty_folder):  # noqa: ARG001
    Path("g.y").write_text(STATEMENTS)


def test_parse_takes_names_aliases_and_quoted_spellings():
    answer = run("parse", "g.y", "number", "+", '"number"', "';'", status=0)
    assert answer["trees"] == [[2, [7, [9, "NUM"], "+", [9, "NUM"]], [4, ";", [5]]]]
    assert run("parse", "g.y", "+", status=1)["expected"] == ["NUM", "IF"]


@pytest.mark.parametrize("grammar_class", ["lalr", "ll"])
def test_a_correct_tool_passes_and_is_sent_words_despite_a_conflict(grammar_class):
    adapter = toy(f"--class {grammar_class}")
    document = validate(adapter, "--grammar", "g.y", "--cases", 12, status=0)
    assert document["skipped"] == 0
    assert document["counts"]["grammars"]["conflict"] >= 3
    assert document["counts"]["words"]["sentences"] > 10


def test_a_planted_fault_is_found_and_shrunk():
    faulty = toy("--class lalr --fault drops-empty-nodes")
    document = validate(faulty, "--grammar", "g.y", "--cases", 40, "--max-findings", 1, status=1)
    [finding] = document["findings"]
    assert finding["kind"] == "wrong-tree"
    assert len(finding["case"]["grammar"]["rules"]) <= 3


@pytest.mark.skipif(not shutil.which("bison"), reason="Bison is not installed")
def test_a_conflict_becomes_a_declared_shift_for_a_tool_with_precedence():
    document = run("validate", "bison-tables", "--grammar", "g.y", "--cases", 2, status=0)
    assert document["counts"]["grammars"] == {"built": 1, "conflict": 1}


def test_shards_of_different_grammars_do_not_merge():
    Path("other.bnf").write_text("S -> a S | b\n")
    for shard, grammar in [(1, "g.y"), (2, "other.bnf")]:
        flags = ["--cases", 12, "--shard", f"{shard}/2", "--out", f"out{shard}"]
        validate(toy(), "--grammar", grammar, *flags, status=0)
    done = parsecheck("report", "out1", "out2")
    assert done.returncode == 2
    assert "grammar" in done.stderr


@pytest.mark.parametrize("flags", [["--all"], ["bison-lalr", "--search", "exhaustive"]])
def test_flags_that_do_not_go_with_a_grammar_are_refused(flags):
    done = parsecheck("validate", "--grammar", "g.y", *flags)
    assert done.returncode == 2
    assert "--grammar" in done.stderr
