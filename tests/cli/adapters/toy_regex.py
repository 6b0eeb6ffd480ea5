"""A regex tool that follows the definition, but for named faults: toy_regex.py SEARCH A+B."""

import json
import sys

SEARCH, FAULT = sys.argv[1:]


def after(node, text, starts):
    kind = node["kind"]
    if kind == "bytes":
        inside = (at for at in starts if at < len(text))
        return {at + 1 for at in inside if any(a <= ord(text[at]) <= b for a, b in node["ranges"])}
    if kind in ("start", "end"):
        ignored = "ignores-anchors" in FAULT
        return starts if ignored else starts & {0 if kind == "start" else len(text)}
    if kind == "choice":
        parts = node["parts"][: 2 if "two-alternatives" in FAULT else None]
        return set().union(*(after(part, text, starts) for part in parts))
    if kind == "repeat" and "one-round-less" in FAULT and (node["max"] or 0) > max(node["min"], 1):
        node = node | {"max": node["max"] - 1}
    for part in node["parts"] * node.get("min", 1):
        starts = after(part, text, starts)
    reached, turns = set(starts), node.get("min")
    while kind == "repeat" and starts and turns != node["max"]:
        starts = after(node["parts"][0], text, starts) - reached
        reached |= starts
        turns += 1
    return reached


def result(tree, text):
    if len(text) > 20 or FAULT == "always-limit":
        return {"limit": True}
    spans = [(at, end) for at in range(len(text) + 1) for end in sorted(after(tree, text, {at}))]
    start = spans and spans[-1 if FAULT == "rightmost" else 0][0]
    ends = [end for at, end in spans if at == start]
    span = [start, ends[0 if FAULT == "shortest" else -1]] if spans else None
    if span and FAULT == "overshoots":
        span[1] = len(text)
    return {"full": (0, len(text)) in spans, "search": span}


for line in sys.stdin:
    request = json.loads(line)
    if request["op"] == "hello":
        reply = {"name": "toy", "version": "1", "kind": "regex", "search": SEARCH}
        reply["unsupported"] = ["anchors"] if "disclaims" in FAULT else []
    elif request["op"] == "regex":
        tree = request["tree"]
        refuses = "refuses-anchors" in FAULT and '"start"' in json.dumps(tree)
        reply = {"status": "refused" if refuses else "ok"}
        if FAULT == "wrong-dfa":
            reply["dfa"] = {"states": [{"accept": 0}]}
    elif FAULT == "dies" and tree["kind"] == "choice":
        sys.exit(1)
    else:
        reply = {"results": [result(tree, text) for text in request["texts"]]}
    print(json.dumps(reply), flush=True)
