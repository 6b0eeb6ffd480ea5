"""The correct toy adapter with bad manners: unruly.py MANNER [FOLDER].

Each process that it starts, itself included, leaves a file named for its id in FOLDER.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

from toy import answer, make_tool

LIFETIME = 120  # seconds, so that a failing test leaves nothing for long


def record(process_id):
    if len(sys.argv) > 2:
        (Path(sys.argv[2]) / str(process_id)).touch()


def fails_hello(count, reply):
    sys.exit("unruly: no licence for this tool")


def silent(count, reply):
    time.sleep(LIFETIME)


def bad_hello(count, reply):
    return reply | {"class": "psychic"}


def nonsense(count, reply):
    if count > 0:
        print("Segmentation is a social construct", flush=True)
    return reply


def unknown_status(count, reply):
    return {"status": "splendid"} if "status" in reply else reply


def too_few_results(count, reply):
    return {"results": reply["results"][1:]} if "results" in reply else reply


def endless_line(count, reply):
    while count > 0:
        sys.stdout.write("x" * 65536)
    return reply


def floods_stderr(count, reply):
    sys.stderr.write("chatter\n" * 50_000)
    return reply


def never_reads(count, reply):
    print(json.dumps(reply), flush=True)
    time.sleep(LIFETIME)


def exits_mid_run(count, reply):
    """Dies of its age and not of the case."""
    if count == 25:
        sys.exit("unruly: worn out")
    return reply


def slow_once(count, reply):
    if count == 25:
        time.sleep(3)
    return reply


def slow(count, reply):
    time.sleep(0.05)
    return reply


def always_over_limit(count, reply):
    if "results" in reply:
        return {"results": [{"limit": True} for _ in reply["results"]]}
    return reply


def extra_keys(count, reply):
    return reply | {"mood": ["fine"]}


def leaves_child(count, reply, new_session=False):
    if count == 0:
        record(subprocess.Popen(["sleep", str(LIFETIME)], start_new_session=new_session).pid)
    return reply


def leaves_daemon(count, reply):
    return leaves_child(count, reply, new_session=True)


def main():
    manner = globals()[sys.argv[1].replace("-", "_")]
    record(os.getpid())
    tool = make_tool([])
    for count, line in enumerate(sys.stdin):
        print(json.dumps(manner(count, answer(tool, json.loads(line)))), flush=True)


if __name__ == "__main__":
    main()
