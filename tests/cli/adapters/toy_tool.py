"""The correct toy parser generator, as the three requests of the protocol."""

from toy_earley import EarleyParser
from toy_grammar import Conflict, Grammar
from toy_ll import LlParser
from toy_lr import LrParser

PARSERS = {
    "lr0": LrParser,
    "slr": LrParser,
    "lalr": LrParser,
    "lr": LrParser,
    "ll": LlParser,
    "strong_ll": LlParser,
    "general": EarleyParser,
}


def reductions(tree):
    order, pending = [], [tree]
    while pending:
        node = pending.pop()
        if isinstance(node, list):
            order.append(node[0])
            pending += node[1:]
    return order[::-1]


class Tool:
    def __init__(self, options):
        self.options = options
        self.trees = options.trees or ("all" if options.method == "general" else "one")
        self.grammar = self.parser = None

    def hello(self, request):
        reply = {"name": "toy", "version": "1", "kind": "parser"}
        reply |= {"class": self.options.method, "trees": self.trees}
        if self.options.k != 1:
            reply["k"] = self.options.k
        if self.options.errors:
            reply["errors"] = True
        if self.options.expected:
            reply["expected"] = True
        if self.options.unsupported:
            reply["unsupported"] = self.options.unsupported
        return reply | self.options.hello

    def load(self, request):
        self.grammar = Grammar(request["grammar"], self.options.k)
        try:
            self.parser = self.build()
            reply = {"status": "ok"}
        except Conflict as conflict:
            reply = {"status": "conflict", "message": str(conflict)}
        if self.options.sets:
            for key, sets in self.sets().items():
                reply[key] = {symbol: sorted(words) for symbol, words in sets.items()}
        return reply

    def parse(self, request):
        max_trees = request.get("max_trees", 1000) if self.trees == "all" else 1
        return {"results": [self.result(tuple(word), max_trees) for word in request["words"]]}

    def build(self):
        return PARSERS[self.options.method](self.grammar, self.options.method)

    def sets(self):
        return {"first": self.grammar.first, "follow": self.grammar.follow}

    def trees_of(self, word, max_trees):
        return self.parser.trees(word, max_trees)

    def error_at(self, word):
        return EarleyParser(self.grammar).error_at(word)

    def expected_after(self, prefix):
        earley, length = EarleyParser(self.grammar), len(prefix)
        names = [it for it in self.grammar.terminals if earley.error_at((*prefix, it)) > length]
        return sorted(names) + [""] * len(earley.trees(prefix, 1))

    def result(self, word, max_trees):
        trees = self.trees_of(word, max(max_trees, 1))
        result = {"accept": bool(trees)}
        if not trees and self.options.errors:
            result["error_at"] = self.error_at(word)
        if not trees and self.options.expected:
            result["expected"] = self.expected_after(word[: self.error_at(word)])
        if trees and self.options.reductions:
            result["reductions"] = reductions(trees[0])
        elif trees and self.trees != "none":
            result["trees"] = trees[:max_trees]
        return result
