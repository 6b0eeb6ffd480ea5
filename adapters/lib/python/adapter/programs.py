"""For tools that are programs: finding them, running them, and a folder for their files."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from adapter.protocol import Crash


def find_program(name: str, package: str) -> str:
    """The program that $NAME chooses, or else the one on PATH. Exits if there is none."""
    variable = name.upper()
    wanted = os.environ.get(variable) or name
    path = shutil.which(wanted)
    if path is None:
        sys.exit(f"{wanted} is missing: install Debian's {package}, or set {variable} to its path")
    return os.path.abspath(path)


def chosen_mode(modes: Collection[str]) -> str:
    """The adapter's one argument. Exits unless it is one of these."""
    if len(sys.argv) != 2 or sys.argv[1] not in modes:
        sys.exit(f"usage: {os.path.basename(sys.argv[0])} {'|'.join(modes)}")
    return sys.argv[1]


def describe_exit(status: int) -> str:
    if status < 0:
        return f"died of signal {-status} ({signal.strsignal(-status)})"
    return f"exited with status {status}"


def run(command: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    """Runs a program with its messages in English. Raises Crash if a signal ends it."""
    done = subprocess.run(
        command,
        cwd=folder,
        env=os.environ | {"LC_ALL": "C"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        errors="replace",
        check=False,
    )
    if done.returncode < 0:
        raise Crash(f"{Path(command[0]).name} {describe_exit(done.returncode)}\n{done.stderr}")
    return done


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A folder under $TMPDIR, which parsecheck removes even if it has to kill the adapter."""
    with tempfile.TemporaryDirectory(prefix="adapter-") as folder:
        yield Path(folder)
