"""A toy engine for constrained decoding: toy_decoder.py [FAULT].

It keeps every stack of what is still to be read, so it takes no left recursion.
"""

import json
import sys
from functools import cache
from typing import Any

FAULT = sys.argv[1] if len(sys.argv) > 1 else ""
Node = dict[str, Any]
Stack = tuple[Any, ...]  # of node numbers with rounds done, and of bytes
LENGTHS = [(0, 0x7F), (0x80, 0x7FF), (0x800, 0xD7FF), (0xE000, 0xFFFF), (0x10000, 0x10FFFF)]


def runs(node: Node) -> list[tuple[bytes, bytes]]:
    """The set as ranges of encodings that have one length."""
    ranges = sorted(node["ranges"])
    if node.get("negated"):
        gaps, start = [], 0
        for first, last in ranges:
            if FAULT == "negation" and first > 0x7F:
                continue
            gaps.append([start, first - 1])
            start = max(start, last + 1)
        ranges = [*gaps, [start, 0x10FFFF]]
    cut = [(max(a, low), min(b, high)) for a, b in ranges for low, high in LENGTHS]
    return [(chr(a).encode(), chr(b).encode()) for a, b in cut if a <= b]


class Engine:
    def __init__(self, grammar: Node) -> None:
        self.nodes: list[Node] = []
        self.rules = {rule["lhs"]: self.add(rule["body"]) for rule in grammar["rules"]}
        self.expand = cache(self._expand)
        self.step = cache(self._step)
        self.start = self.expand(((self.rules[grammar["start"]], 0),))

    def add(self, node: Node) -> int:
        self.nodes.append(node | {"parts": list(map(self.add, node.get("parts", [])))})
        return len(self.nodes) - 1

    def _expand(self, stack: Stack) -> frozenset[Stack]:
        """The stacks that are empty or have a range of encodings on top."""
        if not stack or isinstance(stack[0][0], bytes):
            return frozenset([stack])
        (number, done), rest = stack[0], stack[1:]
        node = self.nodes[number]
        parts = [(part, 0) for part in node["parts"]]
        if node["kind"] == "symbol":
            tops = [[(self.rules[node["name"]], 0)]]
        elif node["kind"] == "text":
            tops = [[(node["text"].encode(),) * 2]]
        elif node["kind"] == "set":
            tops = [[run] for run in runs(node)]
        elif node["kind"] == "choice":
            tops = [[part] for part in parts]
        elif node["kind"] == "sequence":
            tops = [parts]
        else:
            least, most = node["min"], node["max"]
            tops = [[]] if done >= least else []
            if most is None or done < most - (FAULT == "count" and most > least + 1):
                tops.append([*parts, (number, min(done + 1, least) if most is None else done + 1)])
        return frozenset().union(*(self.expand((*top, *rest)) for top in tops))

    def _step(self, stacks: frozenset[Stack], byte: int) -> frozenset[Stack]:
        if len(stacks) > 3000:
            raise RecursionError
        after: set[Stack] = set()
        for (low, high), *rest in filter(None, stacks):
            if low[0] <= byte <= high[0]:
                more = len(low) - 1
                low = low[1:] if byte == low[0] else b"\x80" * more
                high = high[1:] if byte == high[0] else b"\xbf" * more
                after |= self.expand((*[(low, high)] * bool(more), *rest))
        return frozenset(after)

    def after(self, stacks: frozenset[Stack], token: bytes) -> frozenset[Stack]:
        for byte in token:
            stacks = self.step(stacks, byte)
        return stacks


def result(engine: Engine, tokens: list[bytes], prefix: list[int], undone: list[int]) -> Node:
    states = [engine.start]
    for place, token in enumerate(prefix + undone):
        states.append(engine.after(states[-1], tokens[token]))
        if not states[-1] or (FAULT == "refusal" and place == 1):
            return {"refused_at": place}
    stacks = states[len(prefix) + (FAULT == "rollback" and len(undone) > 1)]
    allowed = [i for i, token in enumerate(tokens) if engine.after(stacks, token)]
    if FAULT == "partial":
        allowed = [i for i in allowed if tokens[i][-1] < 0xC0]
    return {"allowed": allowed, "end": () in stacks and not (FAULT == "end" and len(stacks) > 1)}


def main() -> None:
    hello = {"name": "toy", "version": "1", "kind": "decoder", "rollback": True}
    hello["unsupported"] = ["left-recursion", "nullable-repeats"]
    if FAULT == "whole-ascii":
        hello["unsupported"] += ["unicode", "partial-characters", "zero-repeats"]
    hello["single_bytes"] = FAULT == "single-bytes"
    tokens: list[bytes] = []
    for line in sys.stdin:
        request, reply = json.loads(line), hello
        if request["op"] == "decoder":
            tokens = [token.encode("latin-1") for token in request["vocabulary"]]
            assert len(set(tokens)) == len(tokens) and all(tokens)
            assert FAULT != "single-bytes" or sum(len(token) == 1 for token in tokens) == 256
            assert FAULT != "whole-ascii" or (b"".join(tokens).isascii() and "{0}" not in line)
            engine = Engine(request["grammar"])
            reply = {"status": "ok"}
        elif request["op"] == "masks":
            reply = {"results": []}
            for prefix, undone in zip(request["prefixes"], request["undone"]):
                try:
                    reply["results"].append(result(engine, tokens, prefix, undone))
                except RecursionError:
                    reply["results"].append({"limit": True})
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
