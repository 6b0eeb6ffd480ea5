"""Regex dialects: `regex --dialect`, and an engine that declares one."""

import json

import pytest

from harness import ADAPTERS, parsecheck, python, run, validate


def toy(fault):
    return python(ADAPTERS / "toy_dialect.py", fault)


@pytest.mark.parametrize("engine", ["reference", "optimized"])
def test_a_match_has_its_groups(engine):
    asked = ["--dialect", "ecmascript", "--flags", "i", "--match", "éAa", "--match", "c"]
    assert run("regex", "(a+?)(b)?", *asked, "--engine", engine, status=0) == {
        "matches": [{"search": [1, 2], "groups": [[1, 2], None]}, {"search": None}]
    }


def test_several_dialects_show_where_they_part():
    asked = ["--dialect", "pcre", "--dialect", "re2", "--match", "a", "--match", "a\n"]
    document = run("regex", "a$", *asked, status=1)
    assert document["differ"] == [1]
    assert document["dialects"]["re2"]["matches"][1] == {"search": None}


def test_an_answer_that_is_not_promised_says_so():
    document = run("regex", "(a*)*", "--dialect", "java", "--match", "a", status=0)
    assert document["not_promised"] == [{"match": 0, "because": "a loop whose round may be empty"}]


@pytest.mark.parametrize(
    ("dialect", "pattern", "name"),
    [
        ("pcre", "(a(?1))", "recursion"),
        ("pcre", "(a)?(?(1)b)", "conditional"),
        ("pcre", r"a\Kb", r"\K"),
        ("re2", "(?=a)", "lookahead"),
        ("python", "(?<=a|bc)", "variable-lookbehind"),
        ("ecmascript", "a*+", "possessive"),
        ("java", "[a&&b]", "operation on sets"),
        ("oniguruma", "(?:^)*", "a repeat of an assertion"),
        ("python", "(?P<1>a)", "expected a name"),
        ("boost", "(?=)", "an empty lookaround"),
        ("boost", r"\p{Lu}", "properties"),
    ],
)
def test_what_is_not_modelled_is_refused_by_name(dialect, pattern, name):
    done = parsecheck("regex", pattern, "--dialect", dialect, "--match", "a")
    assert done.returncode == 2
    assert name in done.stderr


def test_exponential_backtracking_is_undecided_by_the_reference_alone():
    asked = ["regex", "(a+)+b", "--dialect", "pcre", "--match", "a" * 60, "--budget", 10**6]
    assert run(*asked, status=0)["matches"] == [{"search": None}]
    assert "matches" in run(*asked, "--engine", "reference", status=3)["undecided"]


def test_a_repeat_of_half_a_character_gets_a_warning():
    assert "--dialect" in parsecheck("regex", "é*").stderr
    assert parsecheck("regex", "(é)*").stderr == ""


def test_a_sound_engine_is_cleared():
    assert validate(toy("none"), "--cases", 400, status=0)["counts"]["words"]["non-matches"] > 500


@pytest.mark.parametrize(
    "fault",
    ["all-lazy", "strict-dollar", "ascii-case", "cuts-the-text", "empty-is-unset", "counts-bytes"],
)
def test_a_planted_fault_is_caught_and_shrunk(fault):
    [finding] = validate(toy(fault), "--cases", 5000, "--max-findings", 1, status=1)["findings"]
    assert finding["kind"] == "wrong-match"
    assert len(finding["case"]["pattern"]) <= 10


def shrunk(fault, pattern, text):
    case = ["--pattern", pattern, text]
    [finding] = run("shrink", "--adapter", toy(fault), *case, status=1)["findings"]
    return finding


def test_a_group_that_is_wrong_in_two_ways_is_two_defects():
    unset, short = (shrunk("cuts-groups", "(a*)", text) for text in ["", "aa"])
    assert unset["case"]["pattern"] == short["case"]["pattern"]
    assert unset["id"] != short["id"]


def test_every_way_to_leave_a_group_unset_is_one_defect():
    repeat, lookahead = (shrunk("unset-is-empty", it, "") for it in [r"(a)*\1", r"(?!(a))\1"])
    assert repeat["case"] != lookahead["case"]
    assert repeat["id"] == lookahead["id"]


def test_shrink_reads_the_dialect():
    case = ["--pattern", r"(?<!x)(b|)\w+?c", "ac"]
    [finding] = run("shrink", "--adapter", toy("empty-is-unset"), *case, status=1)["findings"]
    assert (finding["case"]["pattern"], finding["case"]["text"]) == ("()", "")


def test_a_finding_over_bytes_is_sent_in_the_dialect(tmp_path):
    finding = {"format": "parsecheck-finding", "version": 1, "kind": "wrong-match", "tool": "re2"}
    finding |= {"case": {"pattern": "a$", "texts": ["a\n", "a"]}, "expected": "", "got": ""}
    (tmp_path / "old.json").write_text(json.dumps(finding))
    log = tmp_path / "log"
    run("replay", tmp_path / "old.json", "--adapter", toy("none"), "--log", log, status=0)
    assert r'"pattern":"a\\Z"' in log.read_text()
