"""PEG tools: a toy with planted faults, and the shipped adapters with the real ones."""

import json
import shutil
from pathlib import Path

import pytest

from harness import ADAPTERS, ROOT, parsecheck, python, run, validate
from test_other_adapters import converse
from test_reproducers import check

EVERYTHING = "counts unicode left-recursion nullable-repeats"
TOOLS = "peggy peggy-cache ohm parsimonious pyparsing arpeggio lpeg peg".split()


def toy(fault, supports=""):
    return python(ADAPTERS / "toy_peg.py", fault, *supports.split())


def shrink(adapter, rules, *words, status):
    Path("g.peg").write_text(rules, encoding="utf-8")
    return run("shrink", "--adapter", adapter, "--grammar", "g.peg", *words, status=status)


@pytest.mark.parametrize("supports", ["", EVERYTHING])
def test_a_right_tool_is_cleared(supports):
    words = validate(toy("none", supports), "--cases", 250, status=0)["counts"]["words"]
    assert min(words["whole matches"], words["prefix matches"], words["non-matches"]) > 300


@pytest.mark.parametrize(
    ("fault", "supports", "kind"),
    [
        ("passes-over-empty-alternatives", "", "wrong-match"),
        ("negated-set-matches-the-end", "", "wrong-match"),
        ("forgets-the-end", "", "wrong-match"),
        ("keeps-spans-of-predicates", "", "wrong-tree"),
        ("blames-predicates", "", "wrong-error-position"),
        ("refuses-sets", "", "refuses-supported"),
        ("dies", "", "crash"),
        ("one-round-too-many", "counts", "wrong-match"),
        ("counts-bytes", "unicode", "wrong-match"),
        ("grows-once", "left-recursion", "wrong-match"),
        ("empty-round-does-not-count", "nullable-repeats", "wrong-match"),
    ],
)
def test_a_planted_fault_is_caught_and_shrunk(fault, supports, kind):
    limits = ["--cases", 200, "--max-findings", 1]
    [finding] = validate(toy(fault, supports), *limits, status=1)["findings"]
    assert finding["kind"] == kind
    assert len(finding["case"]["peg"]) <= 30
    assert parsecheck("replay", finding["file"], "--adapter", toy(fault, supports)).returncode == 1


@pytest.mark.parametrize(
    "fault", ["one-round-too-many", "counts-bytes", "grows-once", "empty-round-does-not-count"]
)
def test_what_a_tool_does_not_claim_is_not_sent(fault):
    validate(toy(fault), "--cases", 150, status=0)


def test_one_fault_is_one_finding():
    document = validate(toy("keeps-spans-of-predicates"), "--cases", 200, status=1)
    assert len(document["findings"]) == 1


def test_a_fault_that_needs_a_large_case_is_shrunk_to_its_threshold():
    limits = ["--cases", 1000, "--max-findings", 1]
    [finding] = validate(toy("cuts-long-texts"), *limits, status=1)["findings"]
    assert finding["case"]["peg"] == f'S <- "{"a" * 31}"'


def test_a_finding_reads_back():
    adapter = toy("forgets-the-end")
    rules = "# Sums\nsum <- number '+' sum / number\nnumber <- [0-9]+\n"
    [first] = shrink(adapter, rules, "1+23", status=1)["findings"]
    [again] = shrink(adapter, first["case"]["peg"], first["case"]["text"], status=1)["findings"]
    assert again["case"] == first["case"]
    shrink(adapter, rules, "--start", "number", "23", status=0)
    validate(adapter, "--grammar", "g.peg", "--cases", 8, status=1)


def test_nested_left_recursion_is_judged_only_for_crashes():
    rules = 'S <- A "a" / "a"; A <- A "b" / S'
    shrink(toy("grows-once", EVERYTHING), rules, "aaaa", status=3)
    shrink(toy("dies", EVERYTHING), rules + ' !"b"+', "aaaa", status=1)


@pytest.mark.parametrize(
    ("rules", "supports", "message"),
    [
        ('S <- "a" B', "", "g.peg:1:10: no rule has this name"),
        ('S <- S "a" / "a"', "", "g.peg needs left-recursion"),
        ('S <- "a"', "lookbehind", "expected counts, unicode"),
    ],
)
def test_bad_input_is_named(rules, supports, message):
    Path("g.peg").write_text(rules, encoding="utf-8")
    done = parsecheck("shrink", "--adapter", toy("none", supports), "--grammar", "g.peg", "a")
    assert done.returncode == 2
    assert message in done.stderr


@pytest.mark.parametrize("name", TOOLS)
def test_a_tool_is_right_about_a_real_grammar(name):
    rules = """class <- item ("," item)* !.; item <- &[^,] ("[" class? "]" / [a-c\\\\"']+)"""
    Path("g.peg").write_text(rules, encoding="utf-8")
    document = run("shrink", name, "--grammar", "g.peg", "a,b\\\"'", "a,", "", "c\n", status=0)
    assert document["skipped"] == 0


@pytest.mark.parametrize("name", [name for name in TOOLS if name != "peggy-cache"])
def test_a_reproducer_asserts_the_end(name):
    body = {"kind": "repeat", "min": 1, "max": None, "parts": [{"kind": "text", "text": "a"}]}
    grammar = {"start": "S", "rules": [{"lhs": "S", "body": body}]}

    def trial(text, end):
        case = {"kind": "wrong-match", "case": {"text": text}}
        return case | {"grammar": grammar, "right": {"end": end}}

    check(name, (trial("aab", 2), True), (trial("b", None), True), (trial("aab", 1), False))


def test_a_fault_in_a_copy_of_peggy_is_found():
    folder = Path(converse("peggy", {"op": "hello"})[0]["path"])
    shutil.copytree(folder, "peggy")
    source = Path("peggy/lib/compiler/passes/generate-bytecode.js")
    right = source.read_text(encoding="utf-8")
    # An and-predicate no longer goes back to where it started.
    wrong = right.replace("[negative ? op.POP : op.POP_CURR_POS]", "[op.POP]")
    assert wrong != right
    source.write_text(wrong, encoding="utf-8")
    limits = ["--cases", 300, "--max-findings", 1, "--seed", 1, "--jobs", 1]
    done = parsecheck("validate", "peggy", *limits, "--json", env={"PEGGY": "peggy"})
    [finding] = json.loads(done.stdout)["findings"]
    assert finding["case"] == {"peg": 'S <- &"a"', "text": "a"}
    assert "reproducer" in finding


def test_a_range_around_the_surrogates_takes_no_half_of_a_character_in_ohm():
    Path("g.peg").write_text("S <- [a-\\uFFFD]\n", encoding="utf-8")
    assert parsecheck("shrink", "ohm", "--grammar", "g.peg", "\U0001f600").returncode == 0


@pytest.mark.parametrize(
    "stem", ["parsimonious-empty-round-at-the-end", "peggy-cache-forgets-a-failure"]
)
def test_a_saved_defect_replays(stem):
    assert parsecheck("replay", ROOT / "corpus" / "tools" / f"{stem}.json").returncode == 1
