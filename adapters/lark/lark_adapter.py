"""Drives Lark: lark_adapter.py MODE. Put your own checkout on PYTHONPATH to test it."""

import logging
import string
import sys
from collections import defaultdict
from itertools import chain, islice, product
from typing import Any

from adapter.grammar import Grammar
from adapter.programs import chosen_mode
from adapter.protocol import (
    Accepted,
    Conflict,
    Crash,
    Limit,
    Parser,
    Refused,
    Rejected,
    Result,
    serve,
)
from adapter.shell import python_script
from adapter.trees import Tree, TreeStore

try:
    import lark
except ImportError as error:
    sys.exit(f"Lark is missing ({error}): install Debian's python3-lark, or set PYTHONPATH")

OPTIONS: dict[str, dict[str, Any]] = {
    "lalr": {"parser": "lalr", "lexer": "basic"},
    "earley": {"parser": "earley", "lexer": "basic", "ambiguity": "explicit"},
    "earley-dynamic": {"parser": "earley", "lexer": "dynamic", "ambiguity": "explicit"},
    "cyk": {"parser": "cyk", "lexer": "basic"},
}
CLAIMS: dict[str, dict[str, Any]] = {
    "lalr": {"class": "lalr", "trees": "one", "errors": True},
    "earley": {"class": "general", "trees": "all", "errors": True},
    "cyk": {"class": "general", "trees": "one", "unsupported": ["duplicate-rules", "empty-rules"]},
}
LONGEST_CYK_WORD = 24  # it always takes cubic time

BUILDING = """
print("building")
log = io.StringIO()
lark.logger.handlers = [logging.StreamHandler(log)]
lark.logger.setLevel(logging.WARNING)
try:
    parser = lark.Lark(grammar, {options})
except lark.GrammarError as error:
    print(error, "conflict" if "Reduce/Reduce" in str(error) else "refused", sep="\\n")
    sys.exit()
print(log.getvalue() + ("conflict" if "Shift/Reduce" in log.getvalue() else "built"))
"""
PARSING = """
def trees(node):
    if isinstance(node, lark.Token):
        return [node.type]
    choices = [trees(child) for child in node.children]
    if node.data == "_ambig":
        return sum(choices, [])
    return [node.data + "(" + " ".join(row) + ")" for row in itertools.product(*choices)]

text = {text!r}
try:
    found = sorted(trees(parser.parse(text)))
    print("accept", *found, "trees: %d" % len(found), sep="\\n")
except lark.UnexpectedInput as error:
    at_end = isinstance(error, lark.UnexpectedEOF) or "$END" in repr(getattr(error, "token", ""))
    print({rejection})
except lark.ParseError:
    print("reject")
"""


def spell(tokens: list[int]) -> str:
    """Each terminal is one letter, so an offset in the text is a position in the word."""
    plain = string.ascii_lowercase
    return "".join(plain[token] if token < len(plain) else chr(0x20000 + token) for token in tokens)


def grammar_source(grammar: Grammar, with_aliases: bool) -> str:
    """An alias, r0, r1..., names the rule of an alternative in Lark's trees."""
    alternatives = defaultdict(list)
    for rule in grammar.rules:
        alias = [f"-> r{rule.number}"] if with_aliases else []
        alternatives[rule.lhs].append(" ".join([*map(str, rule.rhs), *alias]))
    lines = [f"{lhs}: " + "\n  | ".join(bodies) for lhs, bodies in alternatives.items()]
    lines += [f'{symbol}: "{spell([symbol.number])}"' for symbol in grammar.terminals]
    return "\n".join(lines) + "\n"


def load(source: str, start: str, **options: Any) -> lark.Lark:
    try:
        return lark.Lark(source, start=start, **options)
    except lark.GrammarError as error:
        verdict = Conflict if str(error).startswith("Reduce/Reduce collision") else Refused
        raise verdict(str(error)) from error


class ShiftReduceWatch(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        if record.getMessage().startswith("Shift/Reduce conflict"):
            raise Conflict(record.getMessage())


class LarkParser(Parser):
    def __init__(self, grammar: Grammar, mode: str) -> None:
        source = grammar_source(grammar, with_aliases=True)
        if mode == "lalr":
            # Lark mentions shift/reduce conflicts only in the log of its debug mode.
            load(source, str(grammar.start), **OPTIONS[mode], debug=True)
        self._lark = load(source, str(grammar.start), **OPTIONS[mode])
        self._is_cyk = mode == "cyk"
        self._names = dict(zip(map(str, grammar.terminals), grammar.terminal_names))
        self._rules = {f"r{rule.number}": rule.number for rule in grammar.rules}

    def parse(self, tokens: list[int], max_trees: int) -> Result:
        if self._is_cyk and len(tokens) > LONGEST_CYK_WORD:
            raise Limit("the word is too long")
        try:
            root = self._lark.parse(spell(tokens))
        except lark.UnexpectedInput as error:
            at_end = isinstance(error, lark.UnexpectedEOF) or (
                isinstance(error, lark.UnexpectedToken) and error.token.type == "$END"
            )
            return Rejected(len(tokens) if at_end else error.pos_in_stream or 0)
        except lark.ParseError:
            if not self._is_cyk:
                raise
            return Rejected()
        store = TreeStore()
        return Accepted(store, self._expand(root, store, max_trees))

    def _expand(self, root: object, store: TreeStore, max_trees: int) -> list[Tree]:
        """Up to max_trees trees of a result, whose _ambig nodes list alternatives."""
        trees: dict[int, list[Tree]] = {}  # by id(), since Lark shares subtrees
        pending = [root]
        while pending:
            node = pending.pop()
            if id(node) in trees:
                continue
            if isinstance(node, lark.Token):
                trees[id(node)] = [self._names[node.type]]
            elif not isinstance(node, lark.Tree):
                raise Crash(f"Lark returned {node!r} in place of a tree")
            elif waiting := [child for child in node.children if id(child) not in trees]:
                pending += [node, *waiting]
            else:
                choices = [trees[id(child)] for child in node.children]
                trees[id(node)] = self._combine(node.data, choices, store, max_trees)
        return trees[id(root)]

    def _combine(
        self, label: str, choices: list[list[Tree]], store: TreeStore, max_trees: int
    ) -> list[Tree]:
        if label == "_ambig":
            return list(islice(chain(*choices), max_trees))
        if label not in self._rules:
            raise Crash(f"Lark returned a node named {label}, which is no rule of the grammar")
        return [store.node(self._rules[label], row) for row in islice(product(*choices), max_trees)]


def reproducer(grammar: Grammar, tokens: list[int] | None, mode: str) -> str:
    options: dict[str, Any] = {"start": str(grammar.start)} | OPTIONS[mode]
    if mode == "lalr":
        options["debug"] = True
    program = "import io, itertools, logging, sys\nimport lark\n\n"
    program += f'grammar = """\n{grammar_source(grammar, with_aliases=False)}"""\n'
    program += BUILDING.format(options=", ".join(f"{k}={v!r}" for k, v in options.items()))
    if tokens is not None:
        place = '"reject at", len(text) if at_end else error.pos_in_stream'
        rejection = '"reject"' if mode == "cyk" else place
        program += PARSING.format(text=spell(tokens), rejection=rejection)
    return python_script(program)


def main() -> None:
    mode = chosen_mode(OPTIONS)
    lark.logger.handlers = [ShiftReduceWatch()]
    lark.logger.setLevel(logging.WARNING)
    hello = {"name": f"lark-{mode}", "version": lark.__version__}
    serve(
        hello | {"unsupported": ["duplicate-rules"]} | CLAIMS[OPTIONS[mode]["parser"]],
        lambda grammar: LarkParser(grammar, mode),
        lambda grammar, tokens: reproducer(grammar, tokens, mode),
    )


if __name__ == "__main__":
    main()
