"""Builds of the toy tool that differ by their faults: builds.py FAULT...

Each fault gets a request, the right reply and the requests before it, and may change the reply.
"""

import json
import os
import sys
import time
from pathlib import Path

from toy import answer, make_tool


def change_results(request, reply, applies, result):
    if request["op"] == "parse":
        pairs = zip(request["words"], reply["results"], strict=True)
        reply["results"] = [result if applies(word, old) else old for word, old in pairs]


def rejects(applies):
    def fault(request, reply, _earlier):
        change_results(request, reply, lambda word, _: applies(word), {"accept": False})

    return fault


def skips(applies):
    return lambda request, reply, _earlier: change_results(request, reply, applies, {"limit": True})


def grammars(earlier):
    return [request["grammar"] for request in earlier if request["op"] == "grammar"]


def poisoned_by_long_rule(request, reply, earlier):
    """Rejects everything once some grammar before this one has had a rule of three symbols."""
    rules = [rule for grammar in grammars(earlier)[:-1] for rule in grammar["rules"]]
    if any(len(rule["rhs"]) >= 3 for rule in rules):
        rejects(lambda _: True)(request, reply, earlier)


def aborts_at_tenth_grammar(_request, _reply, earlier):
    if len(grammars(earlier)) == 10:
        sys.exit("the table of grammars is full")


def wrong_once(request, reply, earlier):
    if any(result["accept"] for result in reply.get("results", [])) and not Path("seen").exists():
        Path("seen").touch()
        rejects(lambda _: True)(request, reply, earlier)


def skips_most_grammars(request, reply, earlier):
    if request["op"] == "grammar" and len(grammars(earlier)) % 4 > 0:
        reply["status"] = "limit"


def hangs_early(_request, _reply, earlier):
    if len(grammars(earlier)) == 6:
        time.sleep(120)


def crashes_on_two_tokens(request, _reply, _earlier):
    if any(len(word) == 2 for word in request.get("words", [])):
        sys.exit("two tokens")


def writes_files(request, _reply, _earlier):
    if request["op"] == "grammar":
        Path(os.environ["TMPDIR"], "parser.c").write_bytes(bytes(3 << 20))


def starts_slowly(request, _reply, _earlier):
    if request["op"] == "hello":
        time.sleep(5.5)


def says_its_path(request, reply, _earlier):
    if request["op"] == "hello":
        reply |= {"path": "/opt/toy", "unsupported": ["cycles"]}


FAULTS = {
    "rejects-one-token": rejects(lambda word: len(word) == 1),
    "rejects-two-tokens": rejects(lambda word: len(word) == 2),
    "rejects-all": rejects(lambda _: True),
    "skips-sentences": skips(lambda _, result: result["accept"]),
    "skips-non-sentences": skips(lambda word, result: not result["accept"] and len(word) > 1),
    "skips-one-token": skips(lambda word, _: len(word) == 1),
}


def main():
    faults = [FAULTS.get(name) or globals()[name.replace("-", "_")] for name in sys.argv[1:]]
    tool, earlier = make_tool([]), []
    for line in sys.stdin:
        request = json.loads(line)
        reply = answer(tool, request)
        for fault in faults:
            fault(request, reply, earlier)
        earlier.append(request)
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
