"""The program that is extracted from proofs/, and the commands that ask it."""

import json
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from toy_faults import FAULTS

from harness import ADAPTERS, PATIENCE, PROGRAM, ROOT, parsecheck, python, run, toy, validate
from test_shipped_tools import grammar

PROVED = Path(os.environ.get("PARSECHECK_PROVED") or ROOT / "build/proved/parsecheck-proved")
REQUIRED = "PARSECHECK_NEEDS_PROVED" in os.environ
with_proved = pytest.mark.skipif(not (PROVED.is_file() or REQUIRED), reason="run scripts/prove")
with_coq = pytest.mark.skipif(not (shutil.which("coqc") or REQUIRED), reason="Coq is missing")

STATEMENTS = [
    *["S -> if E then S", "S -> if E then S else S", "S -> id = E", "S -> { L }"],
    *["L -> L S ;", "L ->"],
    *["E -> E + T", "E -> T", "T -> T * F", "T -> F", "F -> ( E )", "F -> id"],
]


def ask(*requests):
    """The reply to the last request."""
    lines = "".join(json.dumps(request) + "\n" for request in requests)
    done = subprocess.run(
        PROVED, input=lines, capture_output=True, encoding="utf-8", timeout=PATIENCE, check=True
    )
    return json.loads(done.stdout.splitlines()[-1])


def about(*rules, **more):
    return {"op": "grammar", "grammar": grammar(*rules), **more}


def check_proofs(theorems):
    """Runs the check of scripts/prove on other theorems."""
    for folder in ["sources", "work"]:
        Path(folder).mkdir()
    Path("sources/_CoqProject").write_text("Theorems.v\n")
    Path("sources/Theorems.v").write_text(theorems)
    script = 'source "$0/scripts/lib/common.sh"; use_private_packages; check_proofs sources work'
    return subprocess.run(
        ["bash", "-c", script, ROOT], capture_output=True, text=True, timeout=PATIENCE, check=False
    )


@with_coq
@pytest.mark.parametrize(
    ("theorems", "status", "said"),
    [
        ("Theorem t : True. Proof. exact I. Qed.", 0, "Closed under the global context"),
        ("Theorem t : False. Proof. exact I. Qed.", 1, "Error"),
        ("Theorem t : False. Admitted.", 1, "t : False"),
        ("Axiom unused : False. Theorem t : True. Proof. exact I. Qed.", 1, "Axiom unused"),
        (
            "Require Import Classical_Prop. Theorem t P : P \\/ ~ P. Proof. apply classic. Qed.",
            1,
            "classic : forall",
        ),
        (
            "Unset Guard Checking. Fixpoint f (n : nat) : False := f n. Set Guard Checking.\n"
            "Theorem t : False. Proof. exact (f 0). Qed.",
            1,
            "assumed to be guarded",
        ),
        ("Lemma t : True. Proof. exact I. Qed.", 2, "no theorem"),
    ],
)
def test_only_a_proof_without_assumptions_passes(theorems, status, said):
    done = check_proofs(theorems + "\n")
    assert done.returncode == status
    assert said in done.stdout + done.stderr


def test_statements_use_only_the_specification_and_what_is_extracted():
    def text_of(path):
        return re.sub(r"(?s)\(\*.*?\*\)", "", path.read_text(encoding="utf-8"))

    texts = {path.stem: text_of(path) for path in (ROOT / "proofs").glob("*.v")}
    assert "Parsecheck" not in texts.pop("Spec")
    extracted = set(texts["Extract"].split('"proved.ml"')[1].replace(".", " ").split())
    statements = " ".join(re.findall(r"(?s)Theorem (.*?)Proof\.", texts.pop("Theorems")))
    pattern = r"(?:Definition|Fixpoint|Inductive|Record) (\w+)"
    elsewhere = {name for text in texts.values() for name in re.findall(pattern, text)}
    assert {"row", "diagnose"} <= elsewhere
    assert set(re.findall(r"(?<![\w.])\w+", statements)) & elsewhere <= extracted


@pytest.mark.parametrize("command", [["validate", "proved"], ["certify", "--regex", "a"]])
def test_a_missing_program_says_how_to_get_it(command):
    done = parsecheck(*command, env={"PARSECHECK_PROVED": "/no/such/program"})
    assert done.returncode == 2
    assert "scripts/prove" in done.stderr


@with_proved
def test_an_installed_program_is_found(tmp_path):
    for source, folder in [(PROGRAM, "bin"), (PROVED, "libexec/parsecheck")]:
        Path(folder).mkdir(parents=True)
        shutil.copy(source, folder)
    Path("adapters").mkdir()
    shutil.copy(ROOT / "adapters/tools.json", "adapters")
    command = ["bin/parsecheck", "certify", "--regex", "a"]
    environment = {"PARSECHECK_ADAPTERS": str(tmp_path / "adapters")}
    assert subprocess.run(command, env=environment, timeout=PATIENCE, check=False).returncode == 0


@with_proved
@pytest.mark.parametrize(
    ("name", "topics"),
    [
        ("proved", ["words", "First sets", "Follow sets", "trees", "ambiguities", "LR tables"]),
        ("proved", ["matches", "scans"]),
        ("proved-regex", ["matches", "minimal DFAs", "equivalent DFAs"]),
        ("proved-scanner", ["scans", "minimal DFAs"]),
        ("proved", ["complete LR tables", "languages of DFAs", "PEG matches", "first matches"]),
        ("proved-ebnf", ["words with operators"]),
        ("proved-peg", ["PEG matches"]),
        ("proved-dialect", ["first matches"]),
    ],
)
def test_both_engines_agree_with_the_theorems(name, topics):
    document = run("validate", name, "--cases", 240, "--seed", 1, "--jobs", 1, status=0)
    assert document["skipped"] == 0
    assert all(document["counts"]["optimized"][topic] > 0 for topic in topics)
    assert document["counts"]["reference"][topics[0]] > 0


@with_proved
def test_both_engines_have_the_proved_masks():
    document = run("validate", "proved-decoder", "--cases", 33, "--seed", 1, "--jobs", 1, status=0)
    assert all(document["counts"][engine]["masks"] > 0 for engine in ["optimized", "reference"])


@with_proved
@pytest.mark.parametrize(
    ("kind", "topic", "engines"),
    [
        ("parser", "words", ["optimized", "reference"]),
        ("parser", "nullable sets", ["optimized", "reference"]),
        ("parser", "First sets", ["optimized", "reference"]),
        ("parser", "Follow sets", ["optimized", "reference"]),
        ("parser", "trees", ["optimized"]),
        ("parser", "LR tables", ["optimized"]),
        ("regex", "matches", ["optimized", "reference"]),
        ("regex", "minimal DFAs", ["optimized"]),
        ("regex", "equivalent DFAs", ["optimized"]),
        ("scanner", "scans", ["optimized", "reference"]),
        ("scanner", "minimal DFAs", ["optimized"]),
        ("parser", "complete LR tables", ["optimized", "reference"]),
        ("regex", "languages of DFAs", ["optimized", "reference"]),
        ("ebnf", "words with operators", ["optimized", "reference"]),
        ("peg", "PEG matches", ["optimized", "reference"]),
        ("dialect", "first matches", ["optimized", "reference"]),
        ("decoder", "masks", ["optimized", "reference"]),
    ],
)
def test_a_disagreement_with_either_engine_is_a_finding(kind, topic, engines):
    liar = python(ADAPTERS / "lying_prover.py", topic, PROVED, kind)
    found = validate(liar, "--cases", 12, "--search", "exhaustive", status=1)["findings"]
    saved = [json.loads(Path(each["file"]).read_text(encoding="utf-8")) for each in found]
    assert {f"{engine} {topic}" for engine in engines} <= {each["signature"] for each in saved}
    assert parsecheck("replay", found[0]["file"], "--adapter", liar).returncode == 1
    honest = shlex.join([str(PROVED), kind])
    assert parsecheck("replay", found[0]["file"], "--adapter", honest).returncode == 0


@with_proved
@pytest.mark.parametrize(
    ("kind", "lie", "said"),
    [
        ("parser", "error positions", "an error at"),
        ("ebnf", "error positions", "an error at"),
        ("parser", "expected tokens", "expecting nothing"),
        ("parser", "conflicts", "has a conflict"),
        ("dialect", "whole matches", "the whole text does not match"),
    ],
)
def test_each_part_of_an_answer_is_compared(kind, lie, said):
    liar = python(ADAPTERS / "lying_prover.py", lie, PROVED, kind)
    flags = ["--cases", 24, "--search", "exhaustive", "--max-findings", 1]
    found = validate(liar, *flags, status=1)["findings"][0]
    assert said in json.loads(Path(found["file"]).read_text(encoding="utf-8"))["expected"]


@with_proved
def test_a_prefix_must_start_a_whole_sentence():
    rules = about("S -> a B", "S -> a c", "S -> a c d", "B -> b B")
    reply = ask(rules, {"op": "parse", "words": [["a", "b"], ["a", "c", "c"]]})
    assert reply["results"] == [
        {"accept": False, "error_at": 1, "expected": ["c"]},
        {"accept": False, "error_at": 2, "expected": ["", "d"]},
    ]
    nothing = ask(about("S -> a S"), {"op": "parse", "words": [["a"]]})
    assert nothing["results"] == [{"accept": False}]


def rule_for_s(body):
    return {"start": "S", "rules": [{"lhs": "S", "body": body}]}


@with_proved
def test_a_mask_may_end_inside_a_character_but_not_in_a_surrogate():
    rules = rule_for_s({"kind": "set", "ranges": [[0, 127]], "negated": True})
    tokens = ["a", "\xc3", "\xa9", "\xc0", "\xed\x9f", "\xed\xa0", "\xf4\x8f", "\xf4\x90"]
    reply = ask(
        {"op": "decoder", "grammar": rules, "vocabulary": tokens},
        {"op": "masks", "prefixes": [[], [1], [1, 2], [1, 0]]},
    )
    assert reply["results"] == [
        {"allowed": [1, 4, 6], "end": False},
        {"allowed": [2], "end": False},
        {"allowed": [], "end": True},
        {"refused_at": 1},
    ]


@with_proved
def test_left_recursion_has_no_result_by_ford():
    rules = rule_for_s({"kind": "symbol", "name": "S"})
    reply = ask({"op": "peg", "grammar": rules}, {"op": "match", "texts": ["a"]})
    assert reply["results"] == [{"limit": True}]


@with_proved
def test_sets_count_only_what_derives_a_word():
    reply = ask(about("S -> a B", "S -> A c", "A ->", "A -> b", "B -> B A", k=2))
    assert reply["nullable"] == ["A"]
    assert sorted(reply["first"]["S"]) == [["b", "c"], ["c"]]
    assert reply["follow"] == {"S": [[]], "A": [["c"]], "B": []}


@with_proved
def test_words_are_recognized_through_cycles_and_empty_rules():
    rules = about("S -> S", "S -> A A S b", "S -> a", "A ->", "A -> A A")
    reply = ask(rules, {"op": "parse", "words": [["a", "b", "b"], ["b"], []]})
    assert [result["accept"] for result in reply["results"]] == [True, False, False]


@with_proved
@pytest.mark.parametrize(
    ("trees", "valid"),
    [
        ([[0, "a"]], True),
        ([[0, "a"], [1, [2, "a"]]], True),
        ([[0, "a"], [0, "a"]], False),
        ([[0, "a"], [1, [0, "a"]]], False),
        ([[2, "a"]], False),
        ([[3, "b"]], False),
        ([[9, "a"]], False),
        ([], False),
    ],
)
def test_trees_and_ambiguities_are_checked(trees, valid):
    request = {"op": "check-trees", "claims": [{"word": ["a"], "trees": trees}]}
    rules = about("S -> a", "S -> A", "A -> a", "S -> b")
    assert ask(rules, request)["results"] == [{"valid": valid}]


def ring(*accepting):
    """A DFA that counts the letter a round its states."""
    states = [{"edges": [[97, 97, (q + 1) % len(accepting)]]} for q in range(len(accepting))]
    for state, accepts in zip(states, accepting, strict=True):
        state["accept"] = 0 if accepts else None
    return {"states": states}


@with_proved
@pytest.mark.parametrize(
    ("other", "relation", "valid"),
    [
        (ring(1, 0, 1, 0), [[0, 0], [1, 1], [0, 2], [1, 3], [None, None]], True),
        (ring(1, 0, 1, 0), [[0, 0], [1, 1], [0, 2], [None, None]], False),
        (ring(1, 0, 1, 1), [[0, 0], [1, 1], [0, 2], [1, 3], [None, None]], False),
        (ring(0, 1), [[0, 1], [1, 0], [None, None]], False),
    ],
)
def test_a_relation_between_dfas_is_checked(other, relation, valid):
    request = {"op": "check-equivalent", "dfa": ring(1, 0), "other": other, "relation": relation}
    assert ask(request) == {"valid": valid}


@with_proved
@pytest.mark.parametrize(
    ("dfa", "access", "valid"),
    [
        (ring(1, 0), ["", "a"], True),
        (ring(1, 0), ["", "aa"], False),
        (ring(1, 0, 1, 0), ["", "a"], False),
        (ring(1, 0, 1, 0), ["", "a", "aa", "aaa"], False),
        (ring(0), [""], False),
    ],
)
def test_minimality_is_checked(dfa, access, valid):
    request = {"op": "check-minimal", "dfa": dfa, "access": access, "tests": ["", "a", "aa"]}
    assert ask(request) == {"valid": valid}


@with_proved
@pytest.mark.parametrize(
    "bad",
    [[], {"op": "parse", "words": []}, {"op": "regex", "tree": {"kind": "repeat", "parts": []}}],
)
def test_a_bad_request_is_refused(bad):
    assert ask(bad)["status"] == "refused"


@with_proved
def test_certify_checks_dfas():
    claims = run("certify", "--regex", "(a|b)*a(a|b){3}", status=0)["claims"]
    assert claims[0] == {"claim": "the DFA of 16 states is minimal", "accepted": True}
    run("certify", "--regex", "(ab)*a", "--equal", "a(ba)*", status=0)
    claims = run("certify", "--regex", "(ab)*a", "--equal", "a(ba)+", status=1)["claims"]
    assert [claim["accepted"] for claim in claims] == [True, True, False]
    assert claims[2]["fault"] == 'they differ on "a"'
    assert run("certify", "--regex", "a{50}", "--budget", 100, status=3)["verdict"] == "undecided"


@with_proved
@pytest.mark.parametrize("method", ["slr", "lalr", "lr"])
def test_certify_accepts_our_tables(method, save):
    assert run("certify", save("\n".join(STATEMENTS), "s.bnf"), "--method", method, status=0)[
        "claims"
    ]


@with_proved
@pytest.mark.parametrize("method", ["slr", "lalr", "lr"])
@pytest.mark.parametrize(("rules", "is_unambiguous"), [(STATEMENTS, False), (STATEMENTS[1:], True)])
def test_a_complete_table_without_conflicts_is_unambiguous(method, rules, is_unambiguous, save):
    file = save("\n".join([*rules, "S -> id U", "U -> U ;"]), "s.bnf")
    claims = run("certify", file, "--complete", "--method", method, status=0)["claims"]
    assert "accepts every sentence" in claims[1]["claim"]
    assert any("unambiguous" in claim["claim"] for claim in claims) == is_unambiguous


@with_proved
def test_a_table_that_rejects_every_word_is_not_complete(save):
    files = save("S -> a S | b", "s.bnf"), "--table", save('[{"on":{}}]', "t.json")
    run("certify", *files, status=0)
    claims = run("certify", *files, "--complete", status=1)["claims"]
    assert claims[1]["fault"] == "state 0 does not have a goto on S, and the table rejects b"


@with_proved
def test_a_canonical_table_needs_each_of_its_entries(save):
    rules = ["S -> ( L )", "S -> x", "L -> L S", "L ->"]
    file = save("\n".join(rules), "s.bnf")
    run("certify", file, "--method", "lr", "--save-table", "t.json", status=0)
    table = json.loads(Path("t.json").read_text(encoding="utf-8"))
    entries = [(number, name) for number, state in enumerate(table) for name in state["on"]]
    assert len(entries) > 25
    for number, name in entries:
        action = table[number]["on"].pop(name)
        reply = ask(about(*rules), {"op": "check-complete", "table": table})
        assert (reply["valid"], reply["state"], reply["on"]) == (False, number, name)
        parsed = ask(about(*rules), {"op": "parse", "words": [reply["word"]]})
        assert parsed["results"] == [{"accept": True}]
        table[number]["on"][name] = action


@with_proved
@pytest.mark.parametrize(("declaration", "status"), [("", 0), ("%left P", 3), ("%nonassoc P", 1)])
def test_a_settled_conflict_is_rejected_only_if_a_sentence_is_lost(declaration, status, save):
    file = save(f"%token N P\n{declaration}\n%%\ne : e P e | N ;\n", "e.y")
    claims = run("certify", file, "--complete", status=status)["claims"]
    assert [claim["accepted"] for claim in claims] == [True, status == 0]
    assert claims[1].get("fault", "").endswith("rejects N P N P N") == (status == 1)


@with_proved
def test_certify_rejects_a_table_with_any_one_reduction_changed(save):
    file = save("\n".join(STATEMENTS), "s.bnf")
    run("certify", file, "--save-table", "table.json", status=0)
    run("certify", file, "--table", "table.json", status=0)
    table = json.loads(Path("table.json").read_text(encoding="utf-8"))
    wrong = []
    for number, state in enumerate(table):
        action = state["on"].get(";", "")
        if not action.startswith("r"):
            continue
        for rule in set(range(len(STATEMENTS))) - {int(action[1:])}:
            state["on"][";"] = f"r{rule}"
            reply = ask(about(*STATEMENTS), {"op": "check-table", "table": table})
            assert reply == {"valid": False, "state": number, "rule": rule}
            wrong.append((json.dumps(table), f"state {number} reduces by rule {rule},"))
        state["on"][";"] = action
    assert len(wrong) > 100
    text, fault = wrong[0]
    [claim] = run("certify", file, "--table", save(text, "wrong.json"), status=1)["claims"]
    assert claim["fault"].startswith(fault)


@with_proved
@pytest.mark.parametrize(
    ("state", "entries", "status", "said"),
    [
        (1, {"default": "r1"}, 0, "certified"),
        (2, {"on": {"a": "accept"}}, 1, "state 2 may accept"),
        (3, {"on": {"": "accept"}}, 1, "state 3 may accept"),
        (0, {"on": {"a": "s0", "S": "s2"}}, 1, "rejected"),
        (0, {"on": {"a": "s9"}}, 2, "there is no state 9"),
        (0, {"on": {"b": "s1"}}, 2, "no symbol b"),
        (0, {"on": {"a": "r-1"}}, 2, "expected sSTATE"),
        (0, {"on": 1}, 2, "t.json"),
    ],
)
def test_certify_takes_the_tables_of_the_protocol(state, entries, status, said, save):
    table = [
        {"on": {"a": "s1", "S": "s2"}, "default": "r1"},
        {"on": {"a": "s1", "S": "s3"}, "default": "r1"},
        {"on": {"": "accept"}},
        {"on": {"": "r0"}},
    ]
    table[state] |= entries
    files = save("S -> a S | ε", "s.bnf"), save(json.dumps(table), "t.json")
    done = parsecheck("certify", files[0], "--table", files[1])
    assert done.returncode == status
    assert said in done.stdout + done.stderr


def proof_of(finding, *flags):
    Path("finding.json").write_text(json.dumps(finding), encoding="utf-8")
    done = parsecheck("replay", "finding.json", "--proved", "--json", *flags)
    [entry] = json.loads(done.stdout)["files"]
    return entry["proof"]["status"], done.returncode


GRAMMAR = grammar("S -> a", "S -> A", "A -> a", "A -> A b", "A ->")
SCANNER = {"rules": [{"pattern": "a"}, {"pattern": "a+"}]}
REJECTED = {"grammar": GRAMMAR, "word": ["b", "a"]}
TWO_OR_THREE = {"kind": "repeat", "min": 2, "max": 3, "parts": [{"kind": "symbol", "name": "a"}]}
EBNF = {
    "grammar": rule_for_s(TWO_OR_THREE) | {"terminals": ["a"], "nonterminals": ["S"]},
    "operators": ["counts"],
}
GROUPS = {"dialect": "ecmascript", "pattern": "(?:(a)|b)+?c", "text": "abc"}
PEG = {"peg": 'S <- "a"* "a"', "text": "aa"}
AB = {"kind": "text", "text": "ab"}
MASKS = {
    "grammar": {"start": "root", "rules": [{"lhs": "root", "body": AB}]},
    "vocabulary": ["a", "b"],
    "prefix": [0],
}


@with_proved
@pytest.mark.parametrize(
    ("check", "case", "right", "wrong"),
    [
        ("sets/symbols", {"grammar": GRAMMAR}, "S is nullable", "S is not nullable"),
        ("sets/first", {"grammar": GRAMMAR}, "First_1(S) = {ε, a, b}", "First_1(S) = {a, b}"),
        ("sets/follow", {"grammar": GRAMMAR}, "Follow_2(A) has b b", "Follow_2(A) lacks b"),
        ("parse/default", {"grammar": GRAMMAR, "word": ["b"]}, "accept", "reject"),
        ("parse/default", {"grammar": GRAMMAR, "word": ["b", "a"]}, "reject", "1 tree: S(a)"),
        ("parse/default", {"grammar": GRAMMAR, "word": ["a"]}, "2 trees\nS(a)\nS(A(a))", "reject"),
        ("regular/lazy-dfa", {"pattern": "a+", "text": "ab"}, 'reject "ab"', 'accept "ab"'),
        ("regular/search", {"pattern": "a+", "text": "baa"}, "a match at 1-3", "a match at 1-2"),
        ("regular/search", {"pattern": "^a", "text": "ba"}, "no match", "a match at 1-2"),
        ("scanner/default", {"scanner": SCANNER, "text": "ab"}, "rule 0 at 0-1", "rule 1 at 0-1"),
        ("scanner/default", {"scanner": SCANNER, "text": "ab"}, "an error at 1", "the end"),
        ("parse/default", REJECTED, "an error at 1, the token a", "an error at 0, the token b"),
        ("parse/default", REJECTED, "an error at 1, expecting b", "an error at 1, expecting a b"),
        ("ebnf/expansion", EBNF | {"word": ["a"] * 3}, "accepted", "rejected at 2"),
        ("ebnf/expansion", EBNF | {"word": ["a"] * 4}, "rejected at 3", "rejected at 2"),
        ("peg/consumed", PEG, "S fails", "S consumes 2 characters"),
        ("regular/dialect-groups", GROUPS, "a search finds [0,3)", "a search finds [1,3)"),
        (
            "regular/dialect-groups",
            GROUPS,
            '{"search":[0,3],"groups":[null]}',
            "in the match [0,3), group 1 is [0,1)",
        ),
        ("decoder/masks", MASKS, 'the token "b" is allowed', 'the token "a" is allowed'),
        ("decoder/masks", MASKS, "the end is masked", "the end is allowed"),
    ],
)
def test_replay_confirms_a_right_expectation_and_refutes_a_wrong_one(check, case, right, wrong):
    finding = {"format": "parsecheck-finding", "version": 1, "kind": "disagreement"}
    finding |= {"check": check, "case": case}
    assert proof_of(finding | {"expected": right}) == ("confirmed", 0)
    assert proof_of(finding | {"expected": wrong}) == ("refuted", 3)
    assert proof_of(finding | {"expected": "the tree count 7"}) == ("not covered", 0)


@with_proved
def test_replay_does_not_refute_a_longest_match():
    finding = {"format": "parsecheck-finding", "version": 1, "kind": "disagreement"}
    finding |= {"check": "regular/dialect-groups", "expected": "a search finds [0,2)"}
    case = {"dialect": "re2", "pattern": "a|ab", "text": "ab"}
    assert proof_of(finding | {"case": case}) == ("not covered", 0)


@with_proved
def test_replay_does_not_confirm_trees_that_the_word_lacks():
    finding = {"format": "parsecheck-finding", "version": 1, "kind": "disagreement"}
    finding |= {"check": "parse/default", "case": {"grammar": GRAMMAR, "word": ["a"]}}
    for expected in ["3 trees", "1 tree: S(A(A(a)))"]:
        assert proof_of(finding | {"expected": expected}) == ("not covered", 0)


@with_proved
@pytest.mark.parametrize(
    "name",
    [
        "ignores-last-token",
        "late-empty-rule",
        "drops-empty-nodes",
        "one-tree-a-rule",
        "empty-word-leaks",
    ],
)
def test_replay_confirms_what_validate_expected_of_a_tool(name):
    adapter = toy(f"{FAULTS[name].flags} --fault {name}")
    [found] = validate(adapter, "--cases", 2000, "--max-findings", 1, status=1)["findings"]
    finding = json.loads(Path(found["file"]).read_text(encoding="utf-8"))
    assert proof_of(finding, "--adapter", adapter) == ("confirmed", 1)
