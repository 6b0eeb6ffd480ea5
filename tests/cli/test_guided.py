import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import PATIENCE, PROGRAM, parsecheck, run

FUZZER = PROGRAM.parent / "fuzz" / "parsecheck-fuzz"
needs_fuzzer = pytest.mark.skipif(not FUZZER.is_file(), reason=f"{FUZZER} is not built")
GUIDED = ["campaign", "--search", "guided", "--seed", "1"]

# Stands in for a sanitized program with a fault: it dies on every pattern that has a b.
FAULTY = r"""#!/bin/bash
judge() {
  echo "{\"case\":$1,\"bred\":true}" >&3
  if [[ $1 =~ \"pattern\":\"[^\"]*b ]]; then
    echo 'SUMMARY: AddressSanitizer: heap-buffer-overflow nfa.cpp:1' >&2
    exit 1
  fi
  echo null >&3
}
case $* in
  *-merge=1*) exit 0 ;;
  */dev/stdin) judge "$(cat /dev/stdin)" ;;
  *) [[ $PARSECHECK_AVOID ]] || judge '{"pattern":"(a|b)*c","text":"ac"}'
     while :; do judge '{"pattern":"a","text":"a"}'; done ;;
esac
"""


def call(*words, **variables):
    return subprocess.run(
        words,
        env=os.environ | variables,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=PATIENCE,
        check=False,
    )


@needs_fuzzer
@pytest.mark.parametrize("group", ["sets", "regular", "scanner", "attribute", "translate", "peg"])
def test_a_run_counts_its_checks_and_keeps_a_corpus(group):
    Path("kept").mkdir()
    Path("kept/notes.txt").write_text("mine")
    flags = ["--check", f"{group}/*", "--cases", 20, "--jobs", 2, "--corpus", "kept"]
    result = run(*GUIDED, *flags, status=0)
    assert (result["search"], result["cases"]) == ("guided", 20)
    assert {name.partition("/")[0] for name in result["counts"]["checks"]} == {group}
    assert Path("kept/notes.txt").read_text() == "mine"
    stored = [file.read_text() for file in Path("kept").glob("?" * 40)]
    keys = {"grammar", "pattern", "scanner", "attribute_grammar", "program", "peg"}
    assert any(json.loads(text).keys() & keys for text in stored if text)


def test_a_fault_that_only_the_sanitizers_see_is_shrunk_and_replays():
    program = shutil.copy(PROGRAM, Path.cwd())
    fuzzer = Path("parsecheck-fuzz")
    fuzzer.write_text(FAULTY)
    fuzzer.chmod(0o755)
    checks = run("list", "checks", status=0)["checks"]
    check = next(each["name"] for each in checks if each["name"].startswith("regular/"))
    done = call(program, *GUIDED, "--check", check, "--cases", "5", "--json")
    assert done.returncode == 1, done.stderr
    result = json.loads(done.stdout)
    (finding,) = result["findings"]
    assert (result["cases"], finding["kind"], finding["case"]["pattern"]) == (5, "crash", "b")
    assert "heap-buffer-overflow" in finding["got"]
    assert call(program, "replay", finding["file"]).returncode == 1

    fuzzer.unlink()
    for words in (["replay", finding["file"]], GUIDED):
        refused = call(program, *words)
        assert refused.returncode == 2
        assert "cmake --preset fuzz" in refused.stderr


def test_validate_says_why_it_cannot_be_guided():
    done = parsecheck("validate", "--adapter", "true", "--search", "guided")
    assert done.returncode == 2
    assert "coverage" in done.stderr


@needs_fuzzer
def test_every_reader_survives_raw_bytes():
    readers = call(FUZZER, PARSECHECK_READER="?").stderr.rpartition(":")[2].split()
    assert {"bnf", "antlr", "antlr-lexicon", "flex-lexicon", "text"} <= set(readers)
    for reader in readers:
        done = call(FUZZER, "-seed=1", "-runs=300", PARSECHECK_READER=reader)
        assert done.returncode == 0, done.stderr
