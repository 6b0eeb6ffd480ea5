"""Names that mean something to a compiler, a shell, Graphviz or a browser stay text everywhere."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from harness import PATIENCE, PROGRAM, parsecheck, python, run, toy, validate
from test_other_adapters import converse, load
from test_report import Page, sarif_run, write_all
from test_shrink import REFUSER

TERMINALS = [
    '"',
    "'\"'",
    '"""',
    "*/",
    "%}",
    "%s%n",
    "\\",
    "\\N\\l",
    "$(touch mark)",
    "`touch mark`",
    "'; touch mark; '",
    "```",
    "{}",
    "]]>",
    "&lt;",
    "</pre><script>alert(1)</script>",
    "__proto__",
]
UNPRINTABLE = ["\nEOF\ntouch mark\n", "\x1b[2J", "\0", "\uffff"]
START, INNER = '"]; /* $(touch mark) <script>', "\\" * 3
FAULTY = toy("--fault drops-empty-nodes")
needs_graphviz = pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")


def chain(terminals, *more_rules):
    """Its first sentence is all the terminals."""
    rules = [(START, [terminals[0], INNER]), (INNER, terminals[1:]), *more_rules]
    return {
        "start": START,
        "terminals": terminals,
        "nonterminals": [START, INNER],
        "rules": [{"lhs": lhs, "rhs": rhs} for lhs, rhs in rules],
    }


WORD = TERMINALS + UNPRINTABLE
GRAMMAR = chain(WORD, (INNER, []))


@pytest.fixture(autouse=True)
def nothing_is_run(in_empty_folder):  # noqa: ARG001
    Path("g.json").write_text(json.dumps(GRAMMAR))
    yield
    assert not list(Path().rglob("mark"))


def sh(script):
    variables = os.environ | {"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
    return subprocess.run(
        ["sh", "-c", script], env=variables, capture_output=True, text=True, timeout=PATIENCE
    )


@pytest.mark.parametrize(
    "name",
    "bison-lalr byacc lemon menhir antlr-ll tree-sitter lark-lalr ply-slr jison-lalr lezer "
    "nearley".split(),
)
def test_generated_parsers_and_reproducers_hold_none_of_them(name):
    case = {"grammar": chain(WORD), "word": WORD}
    right = {"status": "ok", "accept": True, "trees": [[0, WORD[0], [1, *WORD[1:]]]]}
    _, parsed, reproduced = converse(
        name,
        load(case["grammar"]),
        {"op": "parse", "words": [WORD]},
        {"op": "reproduce", "kind": "wrong-tree", "case": case, "right": right},
    )
    assert parsed["results"][0]["trees"] == right["trees"]
    assert not re.search("touch|<script>|%s%n|__proto__", reproduced["script"])
    if name != "antlr-ll":  # compiling Java takes long
        done = sh(reproduced["script"])
        assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("command", [["shrink"], ["validate", "--cases", 4, "--seed", 1]])
def test_an_adapter_is_sent_plain_names(command):
    flags = ["--adapter", FAULTY, "--grammar", "g.json", "--log", "log"]
    assert run(*command, *flags, status=1)["findings"]
    requests = [json.loads(line[2:]) for line in Path("log").open() if line.startswith(">")]
    grammars = [request["grammar"] for request in requests if request["op"] == "grammar"]
    names = {name for each in grammars for name in each["terminals"] + each["nonterminals"]}
    assert len(names) > len(WORD)
    assert all(re.fullmatch("[A-Za-z][A-Za-z0-9]*", name) for name in names)


def test_a_finding_with_them_replays():
    [finding] = validate(FAULTY, "--cases", 200, "--max-findings", 1, status=1)["findings"]
    finding["case"] = {"grammar": GRAMMAR, "word": WORD[:1]}
    Path("sent.json").write_text(json.dumps(finding))
    done = parsecheck("replay", "sent.json", "--adapter", FAULTY)
    assert done.returncode == 1
    assert "$(touch mark)" in done.stdout
    assert not re.search("[\0\x1b]", done.stdout)
    run("replay", "sent.json", "--tool", "bison-lalr", status=0)


def test_a_reproducer_is_never_tried_in_the_current_folder():
    Path("tmp").mkdir()
    line = ["shrink", "--adapter", python("-c", REFUSER, "touch mark; echo refused")]
    for place in ("tmp", "missing"):
        done = parsecheck(*line, "--grammar", "g.json", "--json", env={"TMPDIR": place})
        assert json.loads(done.stdout)["findings"][0]["reproducer"]["output"] == "refused"


def drawn(*arguments):
    """The texts that Graphviz shows."""
    done = parsecheck(*arguments)
    assert done.returncode == 0, done.stderr
    picture = subprocess.run(["dot", "-Tsvg"], input=done.stdout.encode(), capture_output=True)
    assert (picture.returncode, picture.stderr) == (0, b"")
    return [text.text for text in ElementTree.fromstring(picture.stdout).findall(".//{*}text")]


@needs_graphviz
@pytest.mark.parametrize("kind", ["tree", "forest"])
def test_a_drawn_tree_shows_them(kind):
    word = [name for name in WORD if name != "\0"]  # no argument can hold that one
    Path("g.json").write_text(json.dumps(chain(word)))
    texts = drawn("parse", "g.json", "--dot", kind, "--", *word)
    assert set(TERMINALS) <= set(texts)
    assert any(text.startswith(START) for text in texts)


@needs_graphviz
def test_a_drawn_automaton_shows_them():
    texts = drawn("analyze", "g.json", "--dot")
    assert {"*/", "&lt;", "\\N\\l", "</pre><script>alert(1)</script>"} <= set(texts)
    assert {'"', "\\\\", "&", "<"} <= set(drawn("regex", r'"\\&<', "--dot", "glushkov"))
    Path("s.l").write_text('%%\n"\\"\\\\&<" ;\n')
    assert {'"', "\\\\", "&", "<"} <= set(drawn("scan", "s.l", "--dot"))


@needs_graphviz
def test_a_label_that_graphviz_would_refuse_is_cut_short():
    name = "é" * 9000
    Path("g.json").write_text(json.dumps(chain(["a", name])))
    assert "é" * 1000 + "…" in drawn("parse", "g.json", "--dot", "--", "a", name)
    assert "é" * 1000 + "…" in drawn("analyze", "g.json", "--dot")


def test_a_suite_passes_them_as_text_and_its_reports_show_them():
    Path("g.json").write_text(json.dumps(chain(TERMINALS)))
    out, suffix = "--$(touch mark) <script>", "'; touch mark; '$(touch mark)"
    flags = ["--run", "cat {} >>seen; false", "--suffix", suffix, f"--out={out}"]
    done = parsecheck("suite", "g.json", "--near-misses", 2, *flags)
    assert done.returncode == 1
    assert " ".join(TERMINALS) in Path("seen").read_text()
    assert sh(re.search(f"replay +({PROGRAM} .*)", done.stdout)[1]).returncode == 1

    [report] = Path(out).glob("findings/*.md")
    outside = re.sub(r"(?ms)^(`{3,})\w+\n.*?^\1$", "", report.read_text())
    assert re.search(f"\ntext +{re.escape(' '.join(TERMINALS))}\n", report.read_text())
    assert not re.search("[<`$]", outside)

    write_all(f"./{out}", status=1)
    failure = ElementTree.parse("junit.xml").find(".//failure").text
    assert failure.endswith(" --run CMD\n")
    page = Page()
    for text in (failure, page.text, sarif_run()["results"][0]["message"]["text"]):
        assert "</pre><script>alert(1)</script>" in text
    assert "script" not in [tag for tag, _ in page.tags]
