"""The proved program with some answers changed: lying_prover.py LIE COMMAND...

To whoever compares the two, that is the same as a fault in both engines.
"""

import json
import subprocess
import sys


def lose_empty_word(key):
    def lie(reply):
        for name, words in reply.get(key, {}).items():
            reply[key][name] = [word for word in words if word]

    return lie


def for_each_result(**changes):
    return lambda reply: [result.update(changes) for result in reply["results"]]


def misplace_errors(reply):
    for result in reply["results"]:
        if "error_at" in result:
            result["error_at"] += 1


def expect_nothing(reply):
    for result in reply["results"]:
        result["expected"] = []


# The request that each lie is about, and what it does to the reply.
LIES = {
    "words": ("parse", for_each_result(accept=True)),
    "nullable sets": ("grammar", lambda reply: reply.update(nullable=[])),
    "First sets": ("grammar", lose_empty_word("first")),
    "Follow sets": ("grammar", lose_empty_word("follow")),
    "trees": ("check-trees", for_each_result(valid=False)),
    "LR tables": ("check-table", lambda reply: reply.update(valid=False, state=0)),
    "error positions": ("parse", misplace_errors),
    "expected tokens": ("parse", expect_nothing),
    "complete LR tables": ("check-complete", lambda reply: reply.update(valid=False)),
    "conflicts": ("check-complete", lambda reply: reply.update(deterministic=False)),
    "languages of DFAs": ("check-language", lambda reply: reply.update(valid=False)),
    "words with operators": ("parse", for_each_result(accept=True)),
    "PEG matches": ("match", for_each_result(end=None)),
    "first matches": ("backtrack", for_each_result(search=None)),
    "whole matches": ("backtrack", for_each_result(full=False)),
    "masks": ("masks", for_each_result(allowed=[])),
    "matches": ("match", for_each_result(search=None)),
    "scans": ("scan", for_each_result(tokens=[])),
    "minimal DFAs": ("check-minimal", lambda reply: reply.update(valid=False)),
    "equivalent DFAs": ("check-equivalent", lambda reply: reply.update(valid=False)),
}


def serve(op, lie, command):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(command, **pipes) as proved:
        for line in sys.stdin:
            print(line, end="", file=proved.stdin, flush=True)
            request, reply = json.loads(line), json.loads(proved.stdout.readline())
            if request["op"] == op:
                lie(reply)
            print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    serve(*LIES[sys.argv[1]], sys.argv[2:])
