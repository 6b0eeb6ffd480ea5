"""Notices a full disk or a limit on the size of files, which must not be blamed on the tool.

Tools show it in many ways: one dies, one complains of its input, and one silently cuts its output
short. So we ask the file system, and not the tool.
"""

import errno
import os
import resource
import tempfile
from pathlib import Path

ERRORS = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
# A tool that fails may remove its half-written output, and so leave some room.
ROOM_AFTER_SUCCESS, ROOM_AFTER_FAILURE = 1, 1 << 20

watched: list[Path] = []  # the folders in which the tool writes


def shortage(has_failed: bool) -> str | None:
    """The system's words for why the tool may have been unable to write, if there is a reason."""
    limit = resource.getrlimit(resource.RLIMIT_FSIZE)[0]
    for folder in watched:
        if limit != resource.RLIM_INFINITY:
            cut_short = [f for f in folder.rglob("*") if f.is_file() and f.stat().st_size >= limit]
            for file in cut_short:
                file.unlink()  # it says nothing about the next case
            if cut_short:
                return os.strerror(errno.EFBIG)
        try:
            with tempfile.TemporaryFile(dir=folder) as probe:
                room = ROOM_AFTER_FAILURE if has_failed else ROOM_AFTER_SUCCESS
                os.posix_fallocate(probe.fileno(), 0, room)
        except OSError as error:
            if error.errno in ERRORS:
                return error.strerror
    return None
