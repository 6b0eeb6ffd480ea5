import json
import math
import subprocess
from pathlib import Path

import pytest

from harness import command_line, parsecheck, run

SUMS = "E -> E + E | a"
NESTED = "S -> ( S ) | a"
GENERAL = ["auto", "earley", "glr", "cyk"]
PDAS = ["item-pda", "shift-reduce-pda"]
DETERMINISTIC = ["ll", "strong-ll", "recursive-descent", "lr0", "slr", "lalr", "lr"]


def grammar(text):
    Path("g.bnf").write_text(text.replace("; ", "\n") + "\n")
    return ["parse", "g.bnf"]


def refusal(*arguments):
    done = parsecheck(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    return done.stderr


def rejection(error_at, *expected):
    return {"accept": False, "count": "0", "error_at": error_at, "expected": list(expected)}


@pytest.mark.parametrize("engine", ["optimized", "reference"])
@pytest.mark.parametrize("method", GENERAL + DETERMINISTIC + PDAS)
def test_every_method_gives_the_same_document(method, engine):
    command = [*grammar(NESTED), "--method", method, "--engine", engine]
    accepted = {"accept": True, "count": "1", "trees": [[0, "(", [1, "a"], ")"]]}
    assert run(*command, *"(a)", status=0) == accepted
    assert run(*command, *"(aa", status=1) == rejection(2, ")")
    assert run(*command, status=1) == rejection(0, "(", "a")


@pytest.mark.parametrize("method", GENERAL + PDAS)
def test_counts_and_lists_trees(method):
    command = [*grammar(SUMS), *"a+a+a+a", "--method", method]
    for asked, listed in [(0, 0), (2, 2), (9, 5)]:
        answer = run(*command, "--trees", asked, status=0)
        assert answer["count"] == "5"
        assert len(answer["trees"]) == len(set(map(str, answer["trees"]))) == listed
    endless = run(*grammar("S -> S | a"), "a", "--method", method, status=0)
    assert endless == {"accept": True, "count": "infinite", "trees": [[1, "a"]]}


def test_more_lookahead_keeps_the_error_position():
    command = grammar("S -> a A a a | b A b a; A -> b | ε")
    for method in ["ll", "lalr"]:
        assert run(*command, *"abb", "--method", method, "--k", 2, status=1) == rejection(2, "a")
    assert "not strong LL(2). It has a conflict before b a:\n  expand A -> b\n" in refusal(
        *command, "--method", "strong-ll", "--k", 2
    )
    assert "shift\n  reduce A -> ε" in refusal(*command, "--method", "slr", "--k", 2)
    assert "--k goes with" in refusal(*command, "--k", 2)


def test_precedence_is_followed_or_the_method_refused():
    command = [*grammar("%left +; " + SUMS), *"a+a+a"]
    left = [0, [0, [1, "a"], "+", [1, "a"]], "+", [1, "a"]]
    for method in ["auto", "glr", "slr", "lalr", "lr"]:
        assert run(*command, "--method", method, "--trees", 9, status=0)["trees"] == [left]
    assert "precedence" in refusal(*command, "--method", "earley")
    assert run(*command, "--method", "earley", "--ignore-precedence", status=0)["count"] == "2"
    assert run(*grammar("%nonassoc +; " + SUMS), *"a+a+a", status=1) == rejection(3)


def test_tokens_arrive_intact():
    tokens = ["-", "--", "[a]", "(", "a,b", "++", "-x", '"']
    command = grammar("S -> " + " ".join(f"'{token}'" for token in tokens))
    assert run(*command, *tokens, status=0)["trees"] == [[0, *tokens]]
    done = parsecheck(*grammar("S -> -- --json"), "--json", "--", "--", "--json")
    assert json.loads(done.stdout)["trees"] == [[0, "--", "--json"]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_reads_tokens_as_people_save_them(encoding):
    text = " (\r\n\ta\u00a0)".encode(encoding)
    Path("word").write_bytes(text)
    assert run(*grammar(NESTED), "--input", "word", status=0)["count"] == "1"
    piped = command_line(*grammar(NESTED), "--input", "-")
    assert subprocess.run(piped, input=text, capture_output=True, check=False).returncode == 0


def test_names_a_token_that_the_grammar_lacks():
    command = grammar("List -> name List | ε")
    assert "no token 'nane'. Did you mean 'name'?" in refusal(*command, "nane")
    assert "'List' is a nonterminal" in refusal(*command, "List")
    Path("word").write_text("name\nname nane\n")
    assert "word:2:6: the grammar has no token 'nane'" in refusal(*command, "--input", "word")
    assert "not both" in refusal(*command, "name", "--input", "word")


@pytest.mark.parametrize("method", GENERAL + DETERMINISTIC + PDAS)
def test_an_empty_language_is_said_to_be_empty(method):
    done = parsecheck(*grammar("S -> a S"), "a", "--method", method, "--json")
    warning = "the language is empty, so every word is rejected"
    assert done.returncode == 1 and warning in done.stderr
    assert json.loads(done.stdout) == rejection(0) | {"warnings": [warning]}


def test_start_and_budget():
    assert run(*grammar("S -> a B; B -> b"), "b", "--start", "B", status=0)["trees"] == [[1, "b"]]
    answer = run(*grammar(SUMS), *"a+a+a", "--budget", 10, status=3)
    assert answer["accept"] is None
    assert "budget" in answer["undecided"]["accept"]


def test_draws_the_tree_and_marks_the_error():
    drawn = "accepted: 1 tree\n\nS\n├ (\n├ S\n│ └ a\n└ )\n"
    assert parsecheck(*grammar(NESTED), *"(a)").stdout == drawn
    marked = "rejected: unexpected a after 2 tokens; expected )\n  ( a a\n      ^\n"
    assert parsecheck(*grammar(NESTED), *"(aa").stdout == marked
    Path("word").write_text("(\n a\n\n")
    assert "word:2:3: unexpected end" in parsecheck(*grammar(NESTED), "--input", "word").stdout


@pytest.mark.parametrize(
    ("method", "step"),
    [
        ("auto", "( a ) reduce S -> a"),
        ("ll", ") S a ) expand S -> a"),
        ("earley", "S -> ( · S ) from 0"),
        ("glr", "S -> a · from 1"),
        ("cyk", "S -> ( S · ) from 0"),
        ("shift-reduce-pda", "( a ) S -> a"),
    ],
)
def test_traces(method, step):
    lines = run(*grammar(NESTED), *"(a)", "--method", method, "--trace", status=0)["trace"]
    assert any(" ".join(line.split()).endswith(step) for line in lines), lines


def test_dot():
    tree = parsecheck(*grammar("""S -> '"' '\\N' '&lt;'"""), '"', "\\N", "&lt;", "--dot").stdout
    assert all(f'label="{label}"' in tree for label in ['\\"', "\\\\N", "&amp;lt;"])
    for method in GENERAL:
        forest = parsecheck(*grammar(SUMS), *"a+a+a", "--dot", "forest", "--method", method).stdout
        assert [forest.count(f"={shape}]") for shape in ["ellipse", "point", "box"]] == [6, 2, 5]
    cycle = parsecheck(*grammar("S -> S | a"), "a", "--dot", "forest").stdout
    assert " -> 0;" in cycle


@pytest.mark.parametrize("method", ["auto", "earley", "recursive-descent"])
def test_deep_trees(method):
    depth = 100_000
    Path("word").write_text("( " * depth + "a" + " )" * depth)
    command = [*grammar(NESTED), "--input", "word", "--method", method]
    tree = '[0,"(",' * depth + '[1,"a"]' + ',")"]' * depth
    assert (
        parsecheck(*command, "--json").stdout == f'{{"accept":true,"count":"1","trees":[{tree}]}}\n'
    )
    lines = parsecheck(*command).stdout.splitlines()
    assert len(lines) == 3 * depth + 4
    assert max(map(len, lines)) < 80
    assert "too large to draw" in refusal(*command, "--dot")


@pytest.mark.parametrize("method", ["earley", "glr", "cyk"])
def test_counts_of_many_machine_words_are_exact(method):
    Path("word").write_text(" + ".join("a" * 150))
    answer = run(*grammar(SUMS), "--input", "word", "--method", method, status=0)
    assert answer["count"] == str(math.comb(298, 149) // 150)


def test_tokens_that_differ_only_inside_stay_apart():
    word = ["axb", "ayb", "axb", "aéb", "aèb", "ayb"]
    Path("word").write_bytes(" \r\n\u00a0".join(word).encode())
    answer = run(*grammar("S -> " + " ".join(word)), "--input", "word", status=0)
    assert answer["trees"] == [[0, *word]]
