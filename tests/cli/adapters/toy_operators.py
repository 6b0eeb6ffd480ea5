"""The toy parser generator with EBNF operators: toy_operators.py FAULT [flags of toy.py].

It expands each operator to a helper rule, and takes the helpers out of its trees again.
"""

import json
import sys
import threading

from toy import answer, make_tool

OPERATORS = ["optional", "star", "plus", "counts", "groups"]
# Each fault, with the kinds of finding that it may cause.
OPERATOR_FAULTS = {
    "plus-matches-nothing": {"accepts-non-sentence", "wrong-error-position"},
    "high-count-is-one-short": {"rejects-sentence", "wrong-error-position"},
    "helper-ignores-its-operator": {"accepts-non-sentence", "rejects-sentence"},
    "drops-the-last-round": {"wrong-tree"},
    "refuses-an-option-in-a-list": {"refuses-supported"},
}


class Expansion:
    """Plain rules. `owners` has the number of each one's own rule, or None for a helper's."""

    def __init__(self, grammar, fault):
        self.fault, self.rules, self.owners, self.helpers = fault, [], [], {}
        self.names = list(grammar["nonterminals"])
        self.is_refused = False
        for number, rule in enumerate(grammar["rules"]):
            self.define(rule["lhs"], self.alternatives(rule["body"]), number)
        self.plain = grammar | {"nonterminals": self.names, "rules": self.rules}

    def define(self, lhs, sides, owner=None):
        self.rules += [{"lhs": lhs, "rhs": rhs} for rhs in sides]
        self.owners += [owner] * len(sides)
        return lhs

    def new_name(self):
        self.names.append(f"H{len(self.names)}")
        return self.names[-1]

    def alternatives(self, body):
        parts = body["parts"] if body["kind"] == "choice" else [body]
        rows = [part["parts"] if part["kind"] == "sequence" else [part] for part in parts]
        return [list(map(self.symbol, row)) for row in rows]

    def symbol(self, node):
        if node["kind"] == "symbol":
            return node["name"]
        is_repeat = node["kind"] == "repeat"
        confuses = is_repeat and self.fault == "helper-ignores-its-operator"
        key = json.dumps(node["parts"] if confuses else node)
        if key not in self.helpers:
            self.helpers[key] = (
                self.repeat(node["parts"][0], node["min"], node["max"])
                if is_repeat
                else self.define(self.new_name(), self.alternatives(node))
            )
        return self.helpers[key]

    def repeat(self, part, least, most):
        if self.fault == "plus-matches-nothing" and (least, most) == (1, None):
            least = 0
        if self.fault == "high-count-is-one-short" and most is not None and most > max(least, 40):
            most -= 1
        if self.fault == "refuses-an-option-in-a-list" and most is None and part.get("max") == 1:
            self.is_refused = True
        item = self.symbol(part) if most != 0 else None
        tail = []
        if most is None:
            name = self.new_name()
            tail = [self.define(name, [[item, name], []])]
        for _ in range(least, most or 0):
            tail = [self.define(self.new_name(), [[item, *tail], []])]
        return self.define(self.new_name(), [[item] * least + tail])

    def children(self, tree):
        """What stands for the tree among its siblings."""
        if isinstance(tree, str):
            return [tree]
        parts = [child for each in tree[1:] for child in self.children(each)]
        if self.owners[tree[0]] is not None:
            return [[self.owners[tree[0]], *parts]]
        return parts[:-1] if self.fault == "drops-the-last-round" and len(parts) > 2 else parts


def serve_operators(fault, tool):
    expansion = None
    for request in map(json.loads, sys.stdin):
        if request["op"] == "grammar":
            has_bodies = "body" in request["grammar"]["rules"][0]
            expansion = Expansion(request["grammar"], fault) if has_bodies else None
            request["grammar"] = expansion.plain if expansion else request["grammar"]
        reply = answer(tool, request)
        if request["op"] == "hello":
            reply.setdefault("operators", OPERATORS)
        elif expansion and expansion.is_refused:
            reply = {"status": "refused", "message": "an option in a list"}
        for result in reply.get("results", []) if expansion else []:
            result["trees"] = [expansion.children(tree)[0] for tree in result.get("trees", [])]
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    sys.setrecursionlimit(200_000)
    threading.stack_size(128 << 20)
    threading.Thread(target=serve_operators, args=[sys.argv[1], make_tool(sys.argv[2:])]).start()
