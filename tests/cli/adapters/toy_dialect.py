"""Python's re as an engine with a dialect, but for a named fault: toy_dialect.py FAULT."""

import json
import re
import sys
from typing import Any

FAULT = sys.argv[1]
SUPPORTS = """groups lazy lookahead lookbehind word-boundaries multiline caseless modifiers classes
    backreferences offsets unicode""".split()
REWRITES = {
    "all-lazy": (r"(?<=[a-c])([*+])(?![?+])", r"\1?"),
    "strict-dollar": (r"(?<!\\)\$", r"\\Z"),
    "ascii-case": (r"^\(\?i\)", "(?ai)"),
    "unset-is-empty": (r"(?<!\\)\\(\d)", r"(?(\1)\\\1)"),
}


def result(pattern: re.Pattern[str], text: str, start: int) -> dict[str, Any]:
    cut = start if FAULT == "cuts-the-text" else 0
    match = pattern.search(text[cut:], start - cut)
    if not match:
        return {"search": None}
    spans = [[a + cut, b + cut] if a >= 0 else None for a, b in match.regs]
    if FAULT == "empty-is-unset":
        spans[1:] = [span if span and span[0] < span[1] else None for span in spans[1:]]
    if FAULT == "cuts-groups" and "a*" in pattern.pattern:
        # These are two faults: a long group starts late, and an empty one is unset.
        spans[1:] = [[it[1] - 1, it[1]] if it and it[0] < it[1] else None for it in spans[1:]]
    if FAULT == "counts-bytes":
        spans = [span and [len(text[:at].encode()) for at in span] for span in spans]
    return {"search": spans[0], "groups": spans[1:]}


def main() -> None:
    pattern = re.compile("")
    for line in sys.stdin:
        request = json.loads(line)
        reply: dict[str, Any] = {"status": "ok"}
        if request["op"] == "hello":
            reply = {"name": "toy", "version": "1", "kind": "regex", "search": "first"}
            reply |= {"dialect": "python", "supports": SUPPORTS}
        elif request["op"] == "regex":
            assert request["flags"] == ""
            old, new = REWRITES.get(FAULT, ("^", ""))
            pattern = re.compile(re.sub(old, new, request["pattern"]))
        else:
            asked = zip(request["texts"], request["from"], strict=True)
            reply = {"results": [result(pattern, text, start) for text, start in asked]}
        print(json.dumps(reply), flush=True)


main()
