"""The commands of the README and of every page in docs/, run as a reader would."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from harness import PATIENCE, PROGRAM, ROOT, with_this_python
from manual import OURS, File, steps_of

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SAMPLES = ROOT / "tests" / "samples" / "manual"
LACKING = re.compile(r"To install it: .*|needs the sanitized program|(dot|parallel): .*not found")

# Stands in for parsecheck and scripts/run. The last of two options wins.
STAND_IN = """#!/bin/bash
program={program}
case $MANNER in
  whole) exec -a parsecheck "$program" "$@" ;;
  options) exec -a parsecheck "$program" "$@" --help ;;
esac
case " $* " in
  " validate "* | " campaign "*) set -- "$@" --cases 16 ;;
  *" --time "*) set -- "$@" --time 2s ;;
esac
"$program" "$@"
status=$?
[ $status = 1 ] || [ $status = 3 ] || exit $status
"""


def prepare(name):
    """The current folder gets what a reader of this page has at hand."""
    for folder in ("examples", "corpus"):
        Path(folder).symlink_to(ROOT / folder)
    if (SAMPLES / name).is_dir():
        shutil.copytree(SAMPLES / name, ".", dirs_exist_ok=True)
    Path("scripts").mkdir()
    for path in (Path("scripts/run"), Path("scripts/parsecheck")):
        path.write_text(STAND_IN.format(program=shlex.quote(str(PROGRAM))))
        path.chmod(0o755)
    # The first python3 on PATH may be a wrapper that takes long to start.
    Path("scripts/python3").symlink_to(sys.executable)


def shell(command, manner):
    variables = {"PATH": f"{Path.cwd()}/scripts:{os.environ['PATH']}", "MANNER": manner}
    return subprocess.run(
        ["bash", "-o", "pipefail", "-c", with_this_python(command)],
        env=os.environ | variables | {"PARSECHECK": "parsecheck"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        timeout=PATIENCE,
        check=False,
    )


def follow(page):
    """Returns the commands that need a program which is not installed."""
    lacking = []
    for step in steps_of(page):
        if isinstance(step, File):
            Path(step.name).write_text(step.text, encoding="utf-8")
            continue
        if step.is_run:
            done = shell(step.command, "whole" if step.output else "short")
        elif found := OURS.search(step.command):
            done = shell("parsecheck " + step.command[found.end() :].split(" | ")[0], "options")
        else:
            continue
        if LACKING.search(done.stdout):
            lacking.append(step.command)
        elif step.output:
            assert step.is_shown_by(done.stdout), f"{step.command}\n{done.stdout}"
        else:
            assert done.returncode == 0, f"{step.command}\n{done.stdout}"
    return lacking


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_commands_work_and_print_what_is_shown(page):
    prepare(page.stem)
    if lacking := follow(page.read_text(encoding="utf-8")):
        pytest.skip(f"a program is missing for {lacking}")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"(?ms)^```.*?^```|^    [^\n]*|`[^`\n]*`", "", page.read_text(encoding="utf-8"))
    for path, anchor in re.findall(r"\]\(([^):#]*)#?([^):]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8").lower())
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in titles]


GRAMMAR = "Text.\n\n<!-- file: g.bnf -->\n\n    S -> a\n\nText.\n\n"


def test_a_true_page_passes():
    prepare("none")
    page = GRAMMAR + "    $ parsecheck parse \\\n      g.bnf a\n    accepted: …\n\n    …\n    └ a\n"
    assert len(steps_of(page)) == 2
    assert follow(page) == []


@pytest.mark.parametrize(
    "block",
    [
        "    parsecheck parse h.bnf a",
        "    scripts/run parse g.bnf --tres 2",
        "```sh\nparsecheck parse g.bnf | false\n```",
        "    $ parsecheck parse g.bnf a --trees 0\n    accepted: 2 trees, 0 shown",
        "    $ parsecheck parse g.bnf a\n    accepted: 1 tree",
        "<!-- not run: it is slow -->\n\n    parsecheck parse h.bnf --tres 2",
        "<!-- part of the output of: parsecheck parse g.bnf a -->\n\n    └ b",
    ],
)
def test_an_outdated_page_fails(block):
    prepare("none")
    with pytest.raises(AssertionError):
        follow(GRAMMAR + block)
