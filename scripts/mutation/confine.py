"""Runs a program that may loop, fork or allocate without end."""

import os
import resource
import signal
import subprocess
from contextlib import suppress
from pathlib import Path

ADDRESS_SPACE = 2 << 30  # bytes, for each process


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))


def confined(
    command: list[str], folder: Path, wall_seconds: float, caps_memory: bool = True
) -> subprocess.CompletedProcess[bytes]:
    """Its whole process group ends with it, or when the time is up."""
    # `timeout` keeps the time, so that the limit holds even if this script is killed.
    timed = ["timeout", "--signal=KILL", str(wall_seconds), *command]
    with subprocess.Popen(
        timed,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        preexec_fn=cap_memory if caps_memory else None,
    ) as process:
        output = b""
        try:
            with suppress(subprocess.TimeoutExpired):
                output = process.communicate(timeout=wall_seconds + 1)[0]
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
    return subprocess.CompletedProcess(command, process.returncode, output)
