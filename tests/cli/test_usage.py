"""What a newcomer meets first: help, the version, typing mistakes and colour."""

import os
import pty
import re
import shlex
import subprocess
from contextlib import suppress
from pathlib import Path

import pytest

from harness import PATIENCE, PROGRAM, ROOT, command_line, commands, parsecheck, run, toy


@pytest.fixture(autouse=True)
def grammar_file(in_empty_folder):  # noqa: ARG001
    Path("g.bnf").write_text("S -> a S | a\n", encoding="utf-8")


def test_every_help_has_an_example_whose_options_exist():
    assert {"validate", "scan"} <= set(commands())
    for words in [[], *([name] for name in commands())]:
        done = parsecheck(*words, "--help")
        assert done.returncode == 0
        line = re.search(rf"\nExample:\n  {re.escape(str(PROGRAM))} (.+)", done.stdout)[1]
        example = shlex.split(line)
        assert example[: len(words)] == words
        assert parsecheck(*example, "--help").returncode == 0, example
        assert parsecheck(*example, "--unheard-of", "--help").returncode == 2
        assert parsecheck("help", *words).stdout == done.stdout


@pytest.mark.parametrize("typed", ["help foo bar", "help parse --unheard-of", "help help"])
def test_help_with_more_than_a_command_prints_the_overview(typed: str) -> None:
    done = parsecheck(*typed.split())
    assert (done.returncode, done.stdout) == (0, parsecheck("--help").stdout)


def test_a_value_joined_to_a_plain_flag_goes_by_position() -> None:
    assert run("parse", "g.bnf", "--ignore-precedence=a", status=0)["accept"]
    assert parsecheck("analyze", "g.bnf", "--json=yes").returncode == 2


def test_the_version_is_that_of_the_project():
    version = re.search(r"parsecheck VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
    assert parsecheck("--version").stdout == f"parsecheck {version}\n"
    assert run("--version", status=0) == {"version": version}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("valdiate", "validate"),
        ("analyse g.bnf", "analyze"),
        ("help sacn", "scan"),
        ("--verison", "--version"),
        ("version", "--version"),
        ("--generate bsah", "bash"),
        ("campaign --tiem 1s", "--time"),
        ("campaign -time 1s", "--time"),
        ("campaign --search randon", "random"),
        ("campaign --check lr-lalr", "lr/lalr"),
        ("campaign --check lr/larl", "lr/lalr"),
        ("campaign --check scaner/*", "scanner/*"),
        ("validate lark-larl", "lark-lalr"),
        ("shrink bision-lalr --grammar g.bnf", "bison-lalr"),
        ("list tool", "tools"),
        ("transform g.bnf --to left-factorized", "left-factored"),
        ("transform g.bnf --to CNF", "cnf"),
        ("parse g.bnf --method early", "earley"),
        ("parse g.bnf --engine optimised", "optimized"),
        ("parse g.bnf --dot=forrest", "forest"),
        ("regex a --dot glushkow", "glushkov"),
        ("analyze --dot LALR g.bnf", "lalr"),
    ],
)
def test_a_typing_mistake_gets_a_suggestion(typed, meant):
    done = parsecheck(*typed.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert f"Did you mean '{meant}'?" in done.stderr


@pytest.mark.parametrize("option", [["--timeout", "0s"], ["--log", "no/such/folder"]])
def test_a_bad_option_does_not_make_all_tools_look_missing(option):
    done = parsecheck("validate", "--all", "--cases", 1, *option)
    assert (done.returncode, done.stdout) == (2, "")


def test_an_out_folder_that_cannot_be_made_is_named_with_the_cause():
    done = parsecheck("campaign", "--cases", 1, "--out", "g.bnf/out")
    assert done.returncode == 2
    assert "g.bnf/out: cannot make the folder for --out: Not a directory" in done.stderr


def at_a_terminal(*arguments, **variables):
    screen, terminal = pty.openpty()
    variables = os.environ | {"TERM": "xterm", "NO_COLOR": ""} | variables
    shown = b""
    with subprocess.Popen(
        command_line(*arguments), stdout=terminal, stderr=terminal, env=variables
    ) as running:
        os.close(terminal)
        with suppress(OSError):  # this is how a terminal ends
            while more := os.read(screen, 4096):
                shown += more
        running.wait(PATIENCE)
    os.close(screen)
    return shown.decode()


@pytest.mark.parametrize(
    "arguments",
    [
        ["parse", "g.bnf", "a"],
        ["parse", "g.bnf"],
        ["compare", "g.bnf", "g.bnf"],
        ["suite", "g.bnf", "--run", "true"],
        ["validate", "--adapter", toy(), "--cases", 2],
    ],
)
def test_colour_is_for_a_terminal_that_wants_it(arguments):
    colour = re.compile("\x1b\\[[0-9;]*m")
    assert colour.search(at_a_terminal(*arguments))
    assert not colour.search(at_a_terminal(*arguments, NO_COLOR="1"))
    assert not colour.search(at_a_terminal(*arguments, "--json"))
    assert "\x1b" not in at_a_terminal(*arguments, TERM="dumb")
    piped = parsecheck(*arguments, env={"TERM": "xterm"})
    assert "\x1b" not in piped.stdout + piped.stderr


def test_list_alone_lists_checks_and_tools():
    Path("tools.json").write_text(
        '{"tools":[{"name":"gone","summary":"","command":["false"],"debian":["gone"]}]}'
    )
    done = parsecheck("list", env={"PARSECHECK_ADAPTERS": "."})
    assert done.returncode == 0
    assert "sets/first" in done.stdout
    assert "apt-get install gone" in done.stdout


def test_statistics_are_printed_only_when_asked_for():
    flags = ["validate", "--adapter", toy(), "--cases", 20, "--seed", 1]
    assert "strategies" not in parsecheck(*flags).stdout
    assert "strategies" in parsecheck(*flags, "--verbose").stdout


def test_a_printed_command_works_as_it_stands():
    faulty = toy("--fault drops-empty-nodes")
    done = parsecheck("validate", "--adapter", faulty, "--seed", 1, "--max-findings", 1)
    [line] = re.findall(r"^  replay +(.+)", done.stdout, re.MULTILINE)
    assert subprocess.run(line, shell=True, capture_output=True, check=False).returncode == 1
