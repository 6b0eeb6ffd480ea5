"""`suite` against one long-lived parser, and its search past the covering tests."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from harness import ADAPTERS, ROOT, findings, parsecheck, python, run, toy

PARSERS = ADAPTERS / "lists_parser.py"
LISTS = """\
value  = list / hex / number / string / date
list   = "[" [ ws value *( "," ws value ) ] "]"
ws     = *( SP / HTAB )
number = [ "-" ] 1*3DIGIT
hex    = "0x" 1*HEXDIG
string = DQUOTE *plain DQUOTE
plain  = %x20-21 / %x23-7E / %x80-10FFFF
date   = "@" month
month  = 2DIGIT
"""
LINES = {line.split()[0]: number for number, line in enumerate(LISTS.splitlines(), 1)}


@pytest.fixture(autouse=True)
def this_python(monkeypatch):
    monkeypatch.setenv("PARSECHECK_PYTHON", sys.executable)


def written(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def search(function, *flags, status, cases=400, grammar=LISTS):
    flags = ["--python", f"{PARSERS}:{function}", "--cases", cases, "--seed", 1, *flags]
    return run("suite", written("lists.abnf", grammar), *flags, status=status)


def adapter(function):
    script = ROOT / "adapters" / "function" / "function_adapter.py"
    return f"{ROOT}/adapters/lib/python/run {script} {PARSERS}:{function}"


def blamed(document):
    return sorted((each["case"]["rule"], each["case"]["text"]) for each in document["findings"])


def as_bytes(text):
    return text.encode().decode("latin-1")


def test_a_right_parser_passes():
    counts = search("right", status=0)["counts"]["tests"]
    assert min(counts["sentences"], counts["near misses"]) > 1000


@pytest.mark.parametrize(
    ("function", "rule", "text"),
    [
        ("past_range", "plain", '"\x1f"'),
        ("short_range", "plain", '"\U00010000"'),
        ("past_count", "number", "0000"),
        ("any_digit", "month", "@0\u0660"),
        ("form_feed", "ws", "[\f0]"),
        ("one_case", "hex", "0X0"),
        ("plus", "number", "+0"),
        ("final_newline", "value", "0\n"),
        ("trailing_comma", "list", "[0,]"),
        ("shallow", "list", "[" * 41 + "]" * 41),
    ],
)
def test_a_drift_is_one_finding_with_its_rule_and_a_shortest_text(function, rule, text):
    [found] = search(function, status=1, cases=600)["findings"]
    assert (found["case"]["rule"], found["case"]["line"]) == (rule, LINES[rule])
    assert found["case"]["text"] == as_bytes(text)
    run("replay", found["file"], "--adapter", adapter(function), status=1)
    run("replay", found["file"], "--python", f"{PARSERS}:right", status=0)


def test_without_a_limit_only_the_covering_tests_are_run():
    document = run("suite", written("g.abnf", LISTS), "--adapter", adapter("past_range"), status=1)
    assert list(document["counts"]["strategies"]) == ["suite"]
    assert document["coverage"]["rules"] == document["coverage"]["covered_rules"] < 20


def test_a_plain_suite_has_the_ends_of_ranges_and_one_past_them():
    grammar = written("g.ebnf", "s ::= '\"' [#x20-#x21#x23-#x7E#x100-#x10400]* '\"'")
    suite = run("suite", grammar, status=0)
    assert {'"\x1f"', '"\x7f"', as_bytes('"\U00010401"')} <= {
        test["text"] for test in suite["near_misses"]
    }
    assert any(as_bytes("\U00010400") in test["text"] for test in suite["sentences"])
    assert "_list" not in json.dumps(suite)
    assert suite["coverage"]["rules"] == 1


def test_jobs_and_shards_find_the_same():
    whole = search("plus_and_form_feed", status=1)
    assert blamed(whole) == [("number", "+0"), ("ws", "[\f0]")]
    assert findings(search("plus_and_form_feed", "--jobs", 2, status=1)) == findings(whole)
    for shard in ("1/2", "2/2"):
        search("plus_and_form_feed", "--shard", shard, "--out", "shards", status=1)
    assert findings(run("report", "shards", status=1)) == findings(whole)


def test_a_baseline_accepts_its_defect_but_no_other_in_the_same_rule():
    search("plus", "--out", "base", status=1)
    assert len(search("plus", "--baseline", "base", status=0)["known"]) == 1
    assert "grammar" not in next(Path("base").glob("*.jsonl")).read_text()
    [found] = search("plus_and_count", "--baseline", "base", status=1)["findings"]
    assert len(found["case"]["text"].lstrip("-")) == 4


def test_an_earlier_build_excuses_only_what_it_gets_wrong():
    document = search("plus_and_count", "--against-adapter", adapter("plus"), status=1)
    assert blamed(document) == [("number", "0000")]
    assert [each["case"]["text"] for each in document["known"]] == ["+0"]


def test_a_command_is_searched_too():
    grammar = written("g.abnf", 'n = [ "-" ] 1*2%x30-31\n')
    lax, right = "grep -zqxE '[-+]?[01]{1,2}'", "grep -zqxE -e '-?[01]{1,2}'"
    flags = ["suite", grammar, "--run", f"tr '\\0' x | {lax}", "--near-misses", 0, "--cases", 300]
    document = run(*flags, "--seed", 1, "--jobs", 2, "--against-run", right, status=1)
    assert blamed(document) == [("n", "+0")]


def test_samples_excuse_other_texts_and_are_still_edited():
    assert "rejects-sentence" in {each["kind"] for each in search("months", status=1)["findings"]}
    samples = ["--samples", written("samples.json", '{"month": ["01", "12"]}')]
    counts = search("months", *samples, status=0)["counts"]["tests"]
    assert counts["skipped: rejected, but not made of the samples"] > 0
    assert blamed(search("lax_months", *samples, status=1)) == [("month", "@ 1")]
    for test in run("suite", "lists.abnf", *samples, status=0)["sentences"]:
        assert "@00" not in test["text"]


@pytest.mark.parametrize("samples", ['{"moth": ["01"]}', '{"month": ["1"]}', '{"month": []}'])
def test_bad_samples_are_refused(samples):
    done = parsecheck("suite", written("g.abnf", LISTS), "--samples", written("s.json", samples))
    assert done.returncode == 2
    assert "s.json:1" in done.stderr


def test_a_text_that_prose_may_allow_is_not_judged():
    grammar = 'date = "@" month\nmonth = <two digits>\n'
    samples = ["--samples", written("samples.json", '{"month": ["01", "12"]}')]
    document = search("final_newline", *samples, grammar=grammar, status=1, cases=50)
    assert document["counts"]["tests"]["sentences"] > 0
    assert not any(text.startswith("@") for _, text in blamed(document))


def test_given_texts_are_tested_and_varied():
    shutil.copy(PARSERS, "lists.py")
    written("p.py", "import lists\ndef parse(text): assert 'magik' not in text; lists.right(text)")
    flags = ["suite", written("g.abnf", LISTS), "--python", "p:parse", "--cases", 200, "--seed", 1]
    run(*flags, status=0)
    document = run(*flags, "--input", written("seed", '["maggik"]'), status=1)
    assert [text for _, text in blamed(document)] == ['"magik"']


def test_tokens_and_skipped_text_are_varied():
    flags = ["suite", ROOT / "examples" / "Json.g4", "--cases", 300, "--seed", 1, "--python"]
    run(*flags, "json:loads", status=0)
    body = "json.loads(text.replace('\\f', ' ') if '\"' not in text else text, strict=False)"
    written("lax.py", f"import json\ndef parse(text): {body}\n")
    rules = {rule for rule, _ in blamed(run(*flags, "lax:parse", status=1))}
    assert rules == {"STRING", "the text between tokens"}


def test_a_parser_that_dies_is_a_finding():
    written("p.py", "import json, os\ndef parse(t): '1' in t and os.abort(); json.loads(t)")
    flags = ["--python", "p:parse", "--cases", 2, "--seed", 1]
    [found] = run("suite", ROOT / "examples" / "json.abnf", *flags, status=1)["findings"]
    assert (found["kind"], found["case"]["text"]) == ("crash", "1")


@pytest.mark.skipif(not shutil.which("node"), reason="node is missing")
def test_a_javascript_function_rejects_by_throwing_or_by_its_result():
    grammar = ROOT / "examples" / "json.abnf"
    run("suite", grammar, "--javascript", "globalThis:JSON.parse", status=0)
    written("p.mjs", "export const valid = (text) => /^[01]\\n?$/.test(text);")
    document = run("suite", written("g.abnf", "b = BIT\n"), "--javascript=./p.mjs:valid?", status=1)
    assert blamed(document) == [("b", "0\n")]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--python", "json:nothing"], "json has no function nothing"),
        (["--adapter", toy()], "recognizer"),
        (["--time", "1s"], "needs a parser"),
        (["--run", "true", "--adapter", python(PARSERS)], "only one"),
    ],
)
def test_a_wrong_parser_is_bad_input(flags, message):
    done = parsecheck("suite", written("g.abnf", LISTS), *flags)
    assert done.returncode == 2
    assert message in done.stderr
