"""A PEG interpreter with planted faults: toy_peg.py FAULT [SUPPORTED...]."""

import json
import os
import sys

FAULT, *SUPPORTS = sys.argv[1:]


class Parse:
    def __init__(self, rules: dict, text: str) -> None:
        self.rules, self.subject = rules, text
        self.spans, self.farthest = [], 0
        self.seeds, self.used, self.memo = {}, set(), {}

    def match(self, node: dict, at: int) -> int | None:
        spans, farthest = len(self.spans), self.farthest
        is_predicate = node["kind"] in ("and", "not")
        end = getattr(self, "predicate" if is_predicate else node["kind"])(node, at)
        if end is None or (is_predicate and FAULT != "keeps-spans-of-predicates"):
            del self.spans[spans:]
        if is_predicate and FAULT != "blames-predicates":
            self.farthest = farthest
        elif end is None and "parts" not in node and "name" not in node:
            self.farthest = max(self.farthest, at)
        return end

    def text(self, node: dict, at: int) -> int | None:
        wanted = node["text"][:30] if FAULT == "cuts-long-texts" else node["text"]
        return at + len(wanted) if self.subject.startswith(wanted, at) else None

    def set(self, node: dict, at: int) -> int | None:
        if at >= len(self.subject):
            return at if FAULT == "negated-set-matches-the-end" and "negated" in node else None
        is_inside = any(first <= ord(self.subject[at]) <= last for first, last in node["ranges"])
        return at + 1 if is_inside != node.get("negated", False) else None

    def sequence(self, node: dict, at: int) -> int | None:
        for part in node["parts"]:
            if (at := self.match(part, at)) is None:
                break
        return at

    def choice(self, node: dict, at: int) -> int | None:
        for part in node["parts"]:
            end = self.match(part, at)
            if end is not None and (end > at or FAULT != "passes-over-empty-alternatives"):
                return end
        return None

    def predicate(self, node: dict, at: int) -> int | None:
        if FAULT == "dies" and node["parts"][0]["kind"] == "repeat":
            os.abort()
        end = self.match(node["parts"][0], at)
        return at if (end is None) == (node["kind"] == "not") else None

    def repeat(self, node: dict, at: int) -> int | None:
        rounds, most = 0, node["max"]
        if FAULT == "one-round-too-many" and most and most > 1:
            most += 1
        while rounds != most and (end := self.match(node["parts"][0], at)) is not None:
            rounds += end > at or FAULT != "empty-round-does-not-count"
            if end == at:
                break
            at = end
        return at if rounds >= node["min"] else None

    def symbol(self, node: dict, at: int) -> int | None:
        key = (node["name"], at)
        if FAULT == "forgets-the-end" and self.memo.get(key) is not None:
            return at
        if key not in self.seeds:
            self.seeds[key] = (None, [])
            self.grow(key)
            end, spans = self.seeds.pop(key)
            self.used.discard(key)
            self.memo[key] = end
        else:
            end, spans = self.seeds[key]
            self.used.add(key)
        self.spans += spans
        return end

    def grow(self, key: tuple[str, int]) -> None:
        before = len(self.spans)
        while True:
            end, seed = self.match(self.rules[key[0]], key[1]), self.seeds[key][0]
            spans, self.spans = self.spans[before:], self.spans[:before]
            if end is None or (seed is not None and end <= seed):
                return
            self.seeds[key] = (end, [*spans, [*key, end]])
            if key not in self.used or (FAULT == "grows-once" and seed is not None):
                return


def result(grammar: dict, text: str) -> dict:
    parse = Parse({rule["lhs"]: rule["body"] for rule in grammar["rules"]}, text)
    end = parse.match({"kind": "symbol", "name": grammar["start"]}, 0)
    if FAULT == "counts-bytes" and end:
        end = len(text[:end].encode())
    return {"end": end, "spans": parse.spans, "farthest": parse.farthest}


sys.setrecursionlimit(1_000_000)
for line in sys.stdin:
    request = json.loads(line)
    if request["op"] == "hello":
        reply = {"name": "toy", "version": "1", "kind": "peg", "supports": SUPPORTS}
        is_detailed = FAULT == "none" or FAULT.endswith("predicates")
        reply |= {"spans": is_detailed, "farthest": is_detailed}
    elif request["op"] == "peg":
        loaded = request["grammar"]
        is_refused = FAULT == "refuses-sets" and '"set"' in line
        reply = {"status": "refused" if is_refused else "ok"}
    else:
        reply = {"results": [result(loaded, text) for text in request["texts"]]}
    print(json.dumps(reply), flush=True)
