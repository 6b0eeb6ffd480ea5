"""Bison in all its modes, Berkeley yacc and Lemon."""

import json
import subprocess

import pytest

from harness import PATIENCE, ROOT, run

TOOLS = json.loads((ROOT / "adapters" / "tools.json").read_text(encoding="utf-8"))["tools"]
FAMILIES = ("bison", "byacc", "lemon")
COMMANDS = {tool["name"]: tool["command"] for tool in TOOLS if tool["name"].startswith(FAMILIES)}
CORPUS = sorted(
    path for path in (ROOT / "corpus" / "tools").iterdir() if path.name.startswith(FAMILIES)
)
SUMS = {
    "start": "E",
    "terminals": ["p", "n"],
    "nonterminals": ["E"],
    "rules": [{"lhs": "E", "rhs": ["E", "p", "E"]}, {"lhs": "E", "rhs": ["n"]}],
}


def ask(name, *requests):
    done = subprocess.run(
        [part.replace("{adapters}", str(ROOT / "adapters")) for part in COMMANDS[name]],
        input="".join(json.dumps(request) + "\n" for request in requests),
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
        check=True,
    )
    return [json.loads(line) for line in done.stdout.splitlines()]


@pytest.mark.parametrize("name", COMMANDS)
def test_a_short_run_is_clean(name):
    document = run("validate", name, "--cases", 8, "--seed", 1, "--jobs", 1, status=0)
    assert document["skipped"] <= 2


@pytest.mark.parametrize("path", CORPUS, ids=[path.stem for path in CORPUS])
def test_a_saved_defect_is_still_there(path):
    saved = json.loads(path.read_text(encoding="utf-8"))
    [hello] = ask(saved["tool"], {"op": "hello", "protocol": 1})
    if hello["version"] != saved["adapter"]["version"]:
        pytest.skip(f"the defect is one of version {saved['adapter']['version']}")
    [finding] = run("replay", path, "--timeout", "2s", status=1)["findings"]
    assert finding["kind"] == saved["kind"]


def test_glr_gives_every_tree():
    words = {"op": "parse", "words": [list("npnpnpn")]}
    [result] = ask("bison-glr", {"op": "grammar", "grammar": SUMS}, words)[1]["results"]
    assert len(result["trees"]) == 5
