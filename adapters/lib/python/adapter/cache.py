"""The folders that outlast an adapter."""

import os
import stat
import sys
from contextlib import suppress
from pathlib import Path


def cache_folder() -> Path:
    """Where packages are installed for us; a checkout's scripts make the same choice."""
    base = Path(os.environ.get("HOME") or "/nonexistent")
    checkout = Path(__file__).resolve().parents[4]
    if not os.access(base, os.W_OK) and (checkout / "scripts").is_dir():
        base = checkout
    caches = os.environ.get("XDG_CACHE_HOME") or base / ".cache"
    return Path(os.environ.get("PARSECHECK_CACHE") or Path(caches, "parsecheck")).absolute()


def _is_writable(folder: Path) -> bool:
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder.is_dir() and os.access(folder, os.W_OK)


def _is_private(folder: Path) -> bool:
    """Cached files are later run, so the folder must be ours and writable by nobody else."""
    try:
        folder.mkdir(mode=0o700, exist_ok=True)
        status = folder.lstat()
    except OSError:
        return False
    return status.st_uid == os.geteuid() and status.st_mode == stat.S_IFDIR | 0o700


def folder_for_compiled(name: str) -> Path:
    """In the cache folder; for a user who cannot write there, under /tmp."""
    usual = cache_folder() / name
    with suppress(OSError):
        if _is_writable(usual):
            return usual
    spare = Path(f"/tmp/parsecheck-cache-{os.geteuid()}")
    if _is_private(spare) and _is_writable(spare / name):
        return spare / name
    sys.exit(f"cannot write to {usual}: set PARSECHECK_CACHE to a folder of your own")
