"""Faults planted in the toy tool. Each needs some feature of the grammar or the word to fire."""

import os
import time
from typing import NamedTuple

from toy_earley import EarleyParser
from toy_grammar import Conflict
from toy_ll import LlParser
from toy_lr import SHIFT, LrParser
from toy_tool import Tool, reductions


class Fault(NamedTuple):
    kind: str  # of the finding that it should cause
    flags: str  # of toy.py, under which it shows
    tool: type


FAULTS = {}


def fault(name, kind, flags):
    def register(tool):
        FAULTS[name] = Fault(kind, flags, tool)
        return tool

    return register


def has_rule(grammar, test):
    return any(test(lhs, rhs) for lhs, rhs in grammar.rules.values())


def map_nodes(tree, change):
    if isinstance(tree, str):
        return tree
    return change([tree[0], *(map_nodes(child, change) for child in tree[1:])])


@fault("ignores-last-token", "accepts-non-sentence", "--class lalr --trees none")
class IgnoresLastToken(Tool):
    """Accepts without looking for the end of the input, once two tokens are read."""

    def trees_of(self, word, max_trees):
        trees = super().trees_of(word, max_trees)
        return trees or (super().trees_of(word[:-1], max_trees) if len(word) > 2 else [])


@fault("late-empty-rule", "rejects-sentence", "--class general --trees none")
class LateEmptyRule(Tool):
    """The completer misses an item that waits for an empty rule finished earlier in its set."""

    class Parser(EarleyParser):
        def skips(self, symbol):
            return False

    def build(self):
        return self.Parser(self.grammar)

    def trees_of(self, word, max_trees):
        chart, grammar = self.parser.chart(word), self.grammar
        finished = {(r, len(grammar.rules[r][1]), 0) for r in grammar.alternatives[grammar.start]}
        accepted = len(chart) > len(word) and finished & chart[-1]
        return EarleyParser(grammar).trees(word, max_trees) if accepted else []


@fault("stops-at-nullable", "rejects-sentence", "--class ll")
class StopsAtNullable(Tool):
    """In a choice, an alternative that starts with a nullable symbol is not seen past it."""

    class Parser(LlParser):
        def _row(self, nonterminal, following):
            row, grammar = super()._row(nonterminal, following), self.grammar
            for lookahead, (rule, _) in list(row.items()):
                rhs = grammar.rules[rule][1]
                if len(grammar.alternatives[nonterminal]) > 1 and len(rhs) > 1:
                    if rhs[0] in grammar.nullable and lookahead not in grammar.first[rhs[0]]:
                        del row[lookahead]
            return row

    def build(self):
        return self.Parser(self.grammar, self.options.method)


def forgets(name, is_lost):
    """Plants a fault that rejects each sentence whose tree uses a certain sort of rule."""

    @fault(name, "rejects-sentence", "--class lalr")
    class Forgets(Tool):
        def trees_of(self, word, max_trees):
            def is_kept(rule):
                lhs, rhs = self.grammar.rules[rule]
                return not is_lost(lhs, rhs, self.grammar.alternatives[lhs].index(rule))

            trees = super().trees_of(word, max_trees)
            return [tree for tree in trees if all(map(is_kept, reductions(tree)))]


forgets("forgets-third-alternative", lambda lhs, rhs, place: place == 2)
forgets("forgets-long-rules", lambda lhs, rhs, place: len(rhs) > 3)
forgets("forgets-right-recursion", lambda lhs, rhs, place: len(rhs) > 1 and rhs[-1] == lhs)


@fault("drops-empty-nodes", "wrong-tree", "--class lalr")
class DropsEmptyNodes(Tool):
    """The node of an empty rule is left out where it ends a longer rule."""

    def trees_of(self, word, max_trees):
        def drop(node):
            ends_empty = len(node) > 2 and isinstance(node[-1], list) and len(node[-1]) == 1
            return node[:-1] if ends_empty else node

        return [map_nodes(tree, drop) for tree in super().trees_of(word, max_trees)]


@fault("confuses-equal-bodies", "wrong-tree", "--class lr --reductions")
class ConfusesEqualBodies(Tool):
    """Rules are looked up by their right side alone."""

    def trees_of(self, word, max_trees):
        rules = self.grammar.rules
        by_body = {rhs: number for number, (_, rhs) in rules.items()}

        def renumber(node):
            return [by_body[rules[node[0]][1]], *node[1:]]

        return [map_nodes(tree, renumber) for tree in super().trees_of(word, max_trees)]


@fault("one-tree-a-rule", "lost-tree", "--class general")
class OneTreeARule(Tool):
    """Trees that use the same rule at the root are taken for equal."""

    def trees_of(self, word, max_trees):
        return list({tree[0]: tree for tree in super().trees_of(word, max_trees)}.values())


@fault("empty-tree-again", "repeated-tree", "--class general")
class EmptyTreeAgain(Tool):
    """An empty rule at the root is completed again and again."""

    def trees_of(self, word, max_trees):
        trees = super().trees_of(word, max_trees)
        return [tree for tree in trees for _ in range(max_trees if len(tree) == 1 else 1)]


@fault("follow-as-lookahead", "spurious-conflict", "--class lalr")
class FollowAsLookahead(Tool):
    """Says LALR, builds SLR."""

    def build(self):
        return LrParser(self.grammar, "slr")


@fault("overwrites-reduction", "missed-conflict", "--class lalr")
class OverwritesReduction(Tool):
    """A shift silently takes the table entry of a reduction."""

    class Parser(LrParser):
        def settle(self, one, other):
            if SHIFT not in (one, other):
                raise Conflict(f"{one} against {other}")
            return SHIFT

    def build(self):
        return self.Parser(self.grammar, self.options.method)


@fault("blames-last-token", "wrong-error-position", "--class lalr --errors")
class BlamesLastToken(Tool):
    """An input that ends too early is reported at its last token."""

    def error_at(self, word):
        return min(super().error_at(word), max(len(word) - 1, 0))


@fault("blames-next-token", "wrong-error-position", "--class lalr --errors")
class BlamesNextToken(Tool):
    """Reads on past an error, but accepts nothing that it should not."""

    def error_at(self, word):
        return min(super().error_at(word) + 1, len(word))


@fault("counts-from-minus-one", "wrong-error-position", "--class lalr --errors")
class CountsFromMinusOne(Tool):
    def error_at(self, word):
        return super().error_at(word) - 1


@fault("empty-word-leaks", "wrong-set", "--class ll --sets")
class EmptyWordLeaks(Tool):
    """ε leaks from a nullable first symbol into First of the whole rule."""

    def sets(self):
        first = dict(self.grammar.first)
        for lhs, rhs in self.grammar.rules.values():
            if rhs and rhs[0] in self.grammar.nullable:
                first[lhs] = first[lhs] | {()}
        return super().sets() | {"first": first}


@fault("refuses-unit-rules", "refuses-supported", "--class lalr")
class RefusesUnitRules(Tool):
    def load(self, request):
        reply = super().load(request)
        nonterminals = self.grammar.alternatives
        if has_rule(self.grammar, lambda _, rhs: len(rhs) == 1 and rhs[0] in nonterminals):
            return {"status": "refused", "message": "unit rule"}
        return reply


@fault("names-its-symbols", "crash", "--class lalr")
class NamesItsSymbols(Tool):
    """One fault, whose message differs from grammar to grammar."""

    def load(self, request):
        reply = super().load(request)
        for lhs, rhs in self.grammar.rules.values():
            if len(rhs) == 1 and rhs[0] in self.grammar.alternatives:
                return {"status": "crash", "message": f"no goto for {lhs} on {rhs[0]}"}
        return reply


@fault("dies-on-repeated-symbol", "crash", "--class lalr")
class DiesOnRepeatedSymbol(Tool):
    """The process dies while it builds a parser for a rule such as A -> B B."""

    def build(self):
        nonterminals = self.grammar.alternatives
        if has_rule(self.grammar, lambda _, rhs: any(rhs.count(s) > 1 for s in nonterminals)):
            os.write(2, b"toy: assertion failed\n")
            os._exit(70)
        return super().build()


@fault("overflows-stack", "crash", "--class lalr")
class OverflowsStack(Tool):
    """Reports an exception for a sentence whose tree is more than three nodes deep."""

    def parse(self, request):
        def depth(tree):
            return 0 if isinstance(tree, str) else 1 + max(map(depth, tree[1:]), default=0)

        reply = super().parse(request)
        if any(depth(tree) > 3 for result in reply["results"] for tree in result.get("trees", [])):
            return {"status": "crash", "message": "IndexError: the stack is full"}
        return reply


@fault("loops-on-left-recursion", "hang", "--class lalr")
class LoopsOnLeftRecursion(Tool):
    def trees_of(self, word, max_trees):
        while word and has_rule(self.grammar, lambda lhs, rhs: rhs[:1] == (lhs,)):
            time.sleep(60)
        return super().trees_of(word, max_trees)


@fault("never-expects-the-end", "wrong-expected", "--class lalr --expected")
class NeverExpectsTheEnd(Tool):
    def expected_after(self, prefix):
        return [name for name in super().expected_after(prefix) if name]


@fault("expects-what-came-before", "wrong-expected", "--class ll --errors --expected")
class ExpectsWhatCameBefore(Tool):
    """Keeps the list of the place before, once two tokens are read."""

    def expected_after(self, prefix):
        earlier = super().expected_after(prefix[:-1]) if len(prefix) > 1 else []
        return super().expected_after(prefix) + earlier
