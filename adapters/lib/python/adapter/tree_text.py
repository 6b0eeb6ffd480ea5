"""Reads the trees of tools that print symbols, and do not say which rule they used."""

import re

from adapter.grammar import Grammar
from adapter.loop import Crash
from adapter.protocol import Accepted
from adapter.trees import Tree, TreeStore


class TreeReader:
    """A nonterminal opens a node and a bracket closes it: n_s(T_A), (n_s T_A) or [n_s: T_A]."""

    def __init__(self, grammar: Grammar) -> None:
        self._leaves = grammar.given_terminals
        self._rules = {(str(r.lhs), *map(str, r.rhs)): r.number for r in grammar.rules}
        # A node that fits no rule is given some rule of its nonterminal, so the tree is judged
        # to be wrong.
        self._some_rule = {str(rule.lhs): rule.number for rule in grammar.rules}

    def read(self, text: str) -> Accepted:
        """The first tree of the grammar in the text."""
        store = TreeStore()
        unclosed: list[tuple[list[str], list[Tree]]] = []
        for name in re.findall(r"\w+|[])]", text):
            if name in self._some_rule:
                unclosed.append(([name], []))
            elif unclosed:
                if name in self._leaves:
                    tree: Tree = self._leaves[name]
                elif name in "])":
                    symbols, children = unclosed.pop()
                    name = symbols[0]
                    rule = self._rules.get(tuple(symbols), self._some_rule[name])
                    tree = store.node(rule, children)
                else:
                    break
                if not unclosed:
                    return Accepted(store, [tree])
                unclosed[-1][0].append(name)
                unclosed[-1][1].append(tree)
        raise Crash(f"the tool accepts, and prints no tree of this grammar: {text}")
