"""Regex engines: a toy with planted faults, and the shipped adapters with the real ones."""

import json

import pytest

from harness import ADAPTERS, ROOT, parsecheck, python, run, validate

ENGINES = ["re2", "re2-longest", "pcre2", "pcre2-jit", "pcre2-dfa", "glibc"]
ENGINES += ["std-regex", "std-regex-extended", "python-re", "javascript", "perl", "tre"]
SAVED = {
    path: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted((ROOT / "corpus" / "tools").glob("*.json"))
}
SLOW_START = ["--timeout", "60s"]  # a shim may have to be compiled
RE2 = SAVED[ROOT / "corpus" / "tools" / "re2-factoring-loses-a-case.json"]["adapter"]


def toy(search, fault):
    return python(ADAPTERS / "toy_regex.py", search, fault)


@pytest.mark.parametrize(
    ("search", "fault"),
    [
        ("longest", "none"),
        ("first", "shortest"),
        ("none", "rightmost"),
        ("longest", "disclaims-and-refuses-anchors"),
    ],
)
def test_a_tool_that_keeps_its_promises_is_cleared(search, fault):
    document = validate(toy(search, fault), "--cases", 90, status=0)
    assert document["counts"]["words"]["inner matches"] > 100


@pytest.mark.parametrize(
    ("search", "fault", "kind"),
    [
        ("longest", "shortest", "wrong-match"),
        ("first", "rightmost", "wrong-match"),
        ("first", "overshoots", "wrong-match"),
        ("none", "ignores-anchors", "wrong-match"),
        ("none", "wrong-dfa", "wrong-match"),
        ("first", "refuses-anchors", "refuses-supported"),
        ("first", "dies", "crash"),
    ],
)
def test_a_planted_fault_is_caught_and_shrunk(search, fault, kind):
    limits = ["--cases", 300, "--max-findings", 1]
    [finding] = validate(toy(search, fault), *limits, status=1)["findings"]
    assert finding["kind"] == kind
    assert len(finding["case"]["pattern"]) <= 8
    assert kind != "wrong-match" or "text" in finding["case"]


def test_an_empty_alternative_is_sent_as_a_group_and_shown_blank(tmp_path):
    case = ["--pattern", "a|", "--log", tmp_path / "log"]
    [finding] = run("shrink", "--adapter", toy("first", "dies"), *case, status=1)["findings"]
    assert finding["case"]["pattern"] == "a|"
    assert '"pattern":"a|()"' in (tmp_path / "log").read_text()


@pytest.mark.parametrize("name", ENGINES)
def test_an_engine_is_right_about_the_tiniest_patterns(name):
    cases = 6 if name in ("glibc", "tre") else 12  # both are wrong about a repeated anchor
    limits = ["--cases", cases, "--search", "exhaustive", "--seed", 1]
    document = run("validate", name, *limits, *SLOW_START, status=0)
    assert document["skipped"] == 0


@pytest.mark.parametrize("name", ["re2js", "javascript"])
def test_a_sound_engine_is_cleared(name):
    assert run("validate", name, "--cases", 200, "--seed", 1, status=0)["skipped"] < 10


@pytest.mark.parametrize(
    "path", [path for path in SAVED if SAVED[path].get("tool") in ENGINES], ids=lambda p: p.stem
)
def test_a_saved_defect_shows_again(path):
    finding = SAVED[path]
    limits = ["--cases", 1, "--search", "exhaustive"]
    installed = run("validate", finding["tool"], *limits, *SLOW_START, status=0)["adapter"]
    if installed["version"] != finding["adapter"]["version"]:
        pytest.skip("the defect is that of another version")
    assert run("replay", path, status=1)["verdict"] == "fail"


def test_exponential_backtracking_is_no_hang(tmp_path):
    case = {"pattern": "((((a*)+)+|b)*(()b))+", "texts": ["", "bbbBb"]}
    finding = {"format": "parsecheck-finding", "version": 1, "kind": "hang", "tool": "std-regex"}
    finding |= {"case": case, "expected": "", "got": ""}
    (tmp_path / "slow.json").write_text(json.dumps(finding))
    log = tmp_path / "log"
    parsecheck("replay", tmp_path / "slow.json", "--log", log, *SLOW_START)
    assert '"op":"regex"' in log.read_text()
    assert "bbbBb" not in log.read_text()


def test_what_alternatives_share_is_shrunk_away_in_all_at_once():
    installed = run("shrink", "re2", "--pattern", "a", "a", *SLOW_START, status=0)["adapter"]
    if installed["version"] != RE2["version"]:
        pytest.skip("the defect is that of another version")
    shared = "aacbbcbaaaaaaabcababbacbaabbcbcb"
    case = ["--pattern", f"{shared}a|{shared}[Aa]", f"{shared}A"]
    [finding] = run("shrink", "re2", *case, *SLOW_START, status=1)["findings"]
    assert finding["case"] == {"dialect": "re2", "pattern": "a|[Aa]", "flags": "", "text": "A"}
