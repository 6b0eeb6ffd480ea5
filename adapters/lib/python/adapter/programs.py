"""For tools that are programs: finding them, running them, and a folder for their files."""

import importlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType

from adapter import disk
from adapter.loop import Crash


def find_program(name: str, package: str, variable: str = "") -> str:
    """The program that $NAME chooses, or else the one on PATH. Exits if there is none."""
    variable = variable or name.upper()
    wanted = os.environ.get(variable) or name
    path = shutil.which(wanted)
    if path is None:
        sys.exit(f"{wanted} is missing: install Debian's {package}, or set {variable} to its path")
    return os.path.abspath(path)


def find_package(name: str, debian: str) -> ModuleType:
    """Exits on a mistake in PYTHONPATH, where Python would silently take the system's copy."""
    for entry in filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep)):
        folder = Path(entry).absolute()
        if not folder.exists():
            sys.exit(f"PYTHONPATH names {entry}, which does not exist")
        if folder.name == name and (folder / "__init__.py").exists():
            sys.exit(f"PYTHONPATH names the package {entry}: name the folder that holds it")
        if (folder / "src" / name / "__init__.py").exists():
            place = [os.path.abspath(each) for each in sys.path].index(os.path.abspath(entry))
            sys.path.insert(place, os.path.abspath(folder / "src"))
    try:
        return importlib.import_module(name)
    except ImportError as error:
        sys.exit(f"{name} is missing ({error}): install Debian's {debian}, or set PYTHONPATH")


def chosen_mode(modes: Collection[str]) -> str:
    """The adapter's one argument. Exits unless it is one of these."""
    if len(sys.argv) != 2 or sys.argv[1] not in modes:
        sys.exit(f"usage: {os.path.basename(sys.argv[0])} {'|'.join(modes)}")
    return sys.argv[1]


def describe_exit(status: int) -> str:
    if status < 0:
        return f"died of signal {-status} ({signal.strsignal(-status)})"
    return f"exited with status {status}"


def run(
    command: list[str], folder: Path, given: str | None = None
) -> subprocess.CompletedProcess[str]:
    """Runs a program with its messages in English. Raises Crash if a signal ends it."""
    done = subprocess.run(
        command,
        cwd=folder,
        env=os.environ | {"LC_ALL": "C"},
        stdin=subprocess.DEVNULL if given is None else None,
        input=given,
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
        disk.watched.append(Path(folder))
        yield Path(folder)
