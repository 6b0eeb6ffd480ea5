"""Pieces of the POSIX shell scripts that reproduce findings. Each fails until the tool is fixed."""

import os
import re
import shlex
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from adapter.loop import Reply


def asserting(script: str | None) -> Reply:
    return {"script": script, "asserts": True} if script else {}


def time_limit(request: dict[str, Any]) -> str:
    """Goes before each command that runs the tool, so that a hang is a failure too."""
    return "timeout 5 " if request["kind"] == "hang" else ""


def here_document(command: str, text: str | Iterable[str]) -> str:
    """The command with this text, or these lines, as its input. The shell expands nothing in it."""
    whole = text if isinstance(text, str) else "\n".join(filter(None, text))
    lines = whole.removesuffix("\n").split("\n")
    end = "EOF"
    while end in lines:
        end += "_"
    return "\n".join([f"{command} <<'{end}'", *lines, end, ""])


def _in_quotes(text: str) -> str:
    escaped = re.sub(r'[\\$"`]', r"\\\g<0>", text)
    return re.sub(f"^{re.escape(os.path.expanduser('~'))}/", "$HOME/", escaped)


def chosen(variable: str, tested: str) -> str:
    """A word for the build that the variable names when the script runs, or else the tested one."""
    given = os.environ.get(variable, "")
    if "}" in tested or (given and not os.path.isabs(given) and os.path.exists(given)):
        return f'"{_in_quotes(tested)}"'  # a relative path means nothing in the script's folder
    name = os.path.basename(tested)
    is_usual = not given and not variable.endswith("PYTHON") and shutil.which(name) == tested
    return f'"${{{variable}:-{_in_quotes(name if is_usual else tested)}}}"'


def python_script(lines: Iterable[str], limit: str, package: Path | None = None) -> str:
    """Runs a program as the adapter runs: its interpreter, its order of sets and its package."""
    command = f"{limit}{chosen('PARSECHECK_PYTHON', sys.executable)} -"
    if package:
        command = f"PYTHONHASHSEED={shlex.quote(os.environ.get('PYTHONHASHSEED', '0'))} {command}"
        entries = [os.path.abspath(each) for each in os.environ.get("PYTHONPATH", "").split(":")]
        if any(str(package.parent) in (entry, f"{entry}/src") for entry in entries):
            command = f'PYTHONPATH="$PYTHONPATH:{_in_quotes(str(package.parent))}" {command}'
    return here_document(command, lines)


def expect_output(command: str, *allowed: str) -> str:
    patterns = " | ".join(map(shlex.quote, allowed))
    return f'got=$({command})\ncase $got in {patterns}) ;; *) echo "got $got"; exit 1; esac\n'


def compiling(command: str, kind: str) -> str:
    """Starts a line. Unless the tool's code may be at fault, 125 says "cannot be judged"."""
    return f"{command} || exit{'' if kind in ('crash', 'refuses-supported') else ' 125'}; "
