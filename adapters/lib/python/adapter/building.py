"""Compiles an adapter's own helper on first use, into the cache folder."""

import fcntl
import hashlib
import shlex
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from adapter.cache import folder_for_compiled


def place_for_compiled(source: Path, settings: object) -> Path:
    """A name that changes with the source and the settings."""
    key = hashlib.sha256(source.read_bytes() + repr(settings).encode())
    return folder_for_compiled("shims") / f"{source.parent.name}-{key.hexdigest()[:16]}"


@contextmanager
def locked(place: Path) -> Iterator[None]:
    """Every job starts at once; one compiles, and the others wait for it."""
    with place.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def build(command: list[str]) -> str:
    """The command's output. Exits if it fails, which is no defect of the tool."""
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    except OSError as error:
        sys.exit(f"cannot run {command[0]}: {error.strerror}")
    if done.returncode != 0:
        sys.exit(f"{shlex.join(command)} failed:\n{done.stderr.decode(errors='replace')[:2000]}")
    return done.stdout.decode(errors="replace")
